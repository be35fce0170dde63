"""Compiles and runs each ```cpp and ```c block of the README and the manual.

usage: check_docs.py LIBRARY

A ```text block right after one is the output that it must give.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from project import ROOT

BLOCK = re.compile(r"^```(cpp|c)\n(.*?)^```\n(?:\n*```text\n(.*?)^```$)?", re.MULTILINE | re.DOTALL)
COMPILERS = {"cpp": ["c++", "-std=c++20"], "c": ["cc", "-std=c11"]}


class Example(NamedTuple):
    place: str
    language: str
    source: str
    output: str | None


def find_examples() -> list[Example]:
    examples = []
    for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]:
        text = page.read_text(encoding="utf-8")
        for block in BLOCK.finditer(text):
            line = text.count("\n", 0, block.start()) + 1
            examples.append(Example(f"{page.relative_to(ROOT)}:{line}", *block.group(1, 2, 3)))
    return examples


def fault_of(example: Example, library: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, f"example.{example.language}")
        source.write_text(example.source, encoding="utf-8")
        build = [*COMPILERS[example.language], "-Wall", "-Werror", f"-I{ROOT / 'include'}",
                 source.name, str(library), "-o", "example"]
        for command in (build, ["./example"]):
            result = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, timeout=300,
                                    capture_output=True, encoding="utf-8", errors="replace")
            if result.returncode != 0:
                return f"{command[0]} exited with {result.returncode}\n{result.stderr}"
    if example.output not in (None, result.stdout):
        return f"expected\n{example.output}but got\n{result.stdout}"
    return ""


def main(library: str) -> int:
    examples = find_examples()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = list(pool.map(lambda e: fault_of(e, Path(library).resolve()), examples))
    for example, fault in zip(examples, faults):
        print(f"{example.place}: {fault or 'ok'}")
    return int(any(faults) or not examples)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
