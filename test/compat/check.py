"""Checks that what was written for version 1.0 still builds and gives the same output.

examples/ and include/ are copies from that release, and expected/ is what the release printed.
They stay as they are, but for a … in place of an error's wording, which may change. The C
functions are also called through the old headers, as by a program that is only linked again.
"""

import argparse
import difflib
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
FIRMWARE = HERE / "examples/firmware"
WARNINGS = ["-Wall", "-Wextra", "-Wno-missing-field-initializers", "-Werror"]


class Failure(Exception):
    pass


def run(*command: str | Path) -> str:
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                            encoding="utf-8", errors="replace", timeout=300)
    if result.returncode != 0:
        raise Failure(f"{result.stderr}status {result.returncode}: {shlex.join(map(str, command))}")
    return result.stdout


def build_and_run(library: Path, include: Path, folder: Path, *sources: Path) -> str:
    """A program of C files alone is linked by the C compiler, as its users link it."""
    c = shlex.split(os.environ.get("CC", "cc")) + ["-std=c99", *WARNINGS]
    # A temporary Result now gives its value by value, so a std::move around that is needless.
    cpp = shlex.split(os.environ.get("CXX", "c++"))
    cpp += ["-std=c++20", *WARNINGS, "-Wno-pessimizing-move"]
    objects = [folder / f"{index}.o" for index in range(len(sources))]
    for source, output in zip(sources, objects):
        run(*(c if source.suffix == ".c" else cpp), "-DWITH_TABLES", f"-I{include}",
            f"-I{folder}", "-c", source, "-o", output)
    linker = c if all(source.suffix == ".c" for source in sources) else cpp
    run(*linker, *objects, library, "-o", folder / "program")
    return run(folder / "program")


def uncalled_functions() -> list[str]:
    headers = "".join(path.read_text("utf-8") for path in HERE.glob("include/unirex/c/*.h"))
    program = (HERE / "functions.c").read_text("utf-8")
    return [name for name in re.findall(r"UNIREX_API [^(;]*?(\w+)\(", headers)
            if f"{name}(" not in program]


# A check has a name, which is that of its expected output, and gives its output in a new folder.
Check = tuple[str, Callable[[Path], str]]


def list_checks(library: Path, command: Path, include: Path) -> list[Check]:
    def program(*sources: Path, headers: Path = include, patterns: Path | None = None) -> Check:
        def check(folder: Path) -> str:
            emitted = []
            if patterns is not None:
                emitted = [folder / "patterns.c"]
                run(command, "emit", "--file", patterns, "--output", emitted[0],
                    "--header", folder / "patterns.h")
            return build_and_run(library, headers, folder, *sources, *emitted)
        return sources[0].stem, check

    files = HERE / "files"
    return [
        program(HERE / "usage.cpp"),
        *(program(path) for path in sorted(HERE.glob("examples/*.c*"))),
        program(FIRMWARE / "search.cpp", HERE / "board.c"),
        program(FIRMWARE / "ahead.c", HERE / "board.c", patterns=FIRMWARE / "patterns.txt"),
        program(HERE / "functions.c"),
        program(HERE / "functions.c", headers=HERE / "include"),
        program(HERE / "emitted.c", patterns=files / "patterns.txt"),
        ("lex", lambda _: run(command, "lex", files / "all.rules", files / "all.txt")),
    ]


def find_fault(check: Check) -> str:
    name, produce = check
    expected_file = HERE / "expected" / f"{name}.txt"
    expected = expected_file.read_text("utf-8")
    try:
        with tempfile.TemporaryDirectory() as folder:
            output = produce(Path(folder))
    except Failure as failure:
        return f"{name}: {failure}\n"
    if re.fullmatch(re.escape(expected).replace("…", ".+"), output):
        return ""
    return "".join(difflib.unified_diff(expected.splitlines(True), output.splitlines(True),
                                        str(expected_file), "now"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="libunirex.a, with the default tables")
    parser.add_argument("command", type=Path, help="the unirex command")
    parser.add_argument("--include", type=Path, default=HERE.parents[1] / "include")
    given = parser.parse_args()

    checks = list_checks(given.library.resolve(), given.command.resolve(), given.include)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for fault in pool.map(find_fault, checks) if fault]
    uncalled = [f"functions.c does not call {name}\n" for name in uncalled_functions()]
    print(*faults, *uncalled, sep="", end="")
    print(f"{len(checks) - len(faults)} of {len(checks)} cases pass")
    return 1 if faults or uncalled else 0


if __name__ == "__main__":
    sys.exit(main())
