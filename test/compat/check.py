"""Checks that what was written for each release still builds and gives the same output.

A release's folder holds only what that release added or changed. Its examples/ and include/ are
copies from the release, and expected/ is what the release printed for each program. They stay as
they are. The C functions are also called through the old headers, as by a program that is only
linked again.

In commands.txt, a blank line ends a case. Its lines that start with $ are shell commands, and each
of them must give the rest: the standard output, and then the exit status in brackets. Each starts
in a new copy of files/. Control characters other than tab and LF, and bytes that are not UTF-8, are
written as \\xHH.

A … stands for wording that may change: part of a line or, on a line of its own, one or more lines.
"""

import argparse
import difflib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
RELEASES = [HERE / "1.0", HERE / "1.1"]
WARNINGS = ["-Wall", "-Wextra", "-Wno-missing-field-initializers", "-Werror"]
C = [*shlex.split(os.environ.get("CC", "cc")), "-std=c99", *WARNINGS]
# Since 1.1 a temporary Result gives its value by value, so a std::move around that is needless.
CPP = [*shlex.split(os.environ.get("CXX", "c++")), "-std=c++20", *WARNINGS, "-Wno-pessimizing-move"]


class Build(NamedTuple):
    """The version of unirex that is being checked."""
    library: Path
    command: Path
    include: Path


class Check(NamedTuple):
    name: str
    expected: str
    produce: Callable[[Path], str]  # It is given an empty folder to work in.


class Failure(Exception):
    pass


def run(*command: str | Path) -> str:
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                            encoding="utf-8", errors="replace", timeout=300)
    if result.returncode != 0:
        raise Failure(f"{result.stderr}status {result.returncode}: {shlex.join(map(str, command))}")
    return result.stdout


def up_to(release: Path) -> list[Path]:
    return RELEASES[:RELEASES.index(release) + 1]


def copy_whole(release: Path, part: str, target: Path) -> None:
    """Copies a folder as the release had it, with the files that it kept from earlier ones."""
    for each in up_to(release):
        if (each / part).is_dir():
            shutil.copytree(each / part, target, dirs_exist_ok=True)


def run_program(build: Build, main: Path, folder: Path) -> str:
    """A program of C files alone is linked by the C compiler, as its users link it."""
    sources, flags = [main], [f"-I{build.include}", f"-I{folder}"]
    if main.parent.name == "firmware":
        sources.append(HERE / "board.c")
        flags += ["-DWITH_TABLES", f"-I{RELEASES[0] / 'examples/firmware'}"]
    if '#include "patterns.h"' in main.read_text("utf-8"):
        sources.append(folder / "patterns.c")
        run(build.command, "emit", "--file", main.with_name("patterns.txt"),
            "--output", sources[-1], "--header", folder / "patterns.h")
    objects = [folder / f"{index}.o" for index in range(len(sources))]
    for source, output in zip(sources, objects):
        run(*(C if source.suffix == ".c" else CPP), *flags, "-c", source, "-o", output)
    run(*(C if main.suffix == ".c" else CPP), *objects, build.library, "-o", folder / "program")
    return run(folder / "program")


def run_linked_again(build: Build, release: Path, main: Path, folder: Path) -> str:
    copy_whole(release, "include", folder / "include")
    return run_program(build._replace(include=folder / "include"), main, folder)


def run_command(build: Build, release: Path, line: str, folder: Path) -> str:
    """Besides unirex, the line may call run_c, which builds C files and runs the program."""
    copy_whole(release, "files", folder)
    script = f"""
        unirex() {{ {shlex.quote(str(build.command))} "$@"; }}
        run_c() {{ {shlex.join([*C, f"-I{build.include}"])} "$@" {shlex.quote(str(build.library))} \
                   -o program && ./program; }}
        {line}"""
    result = subprocess.run(["sh", "-c", script], cwd=folder, stdin=subprocess.DEVNULL,
                            capture_output=True, timeout=300)
    output = re.sub(r"[\x00-\x08\x0b-\x1f]", lambda control: f"\\x{ord(control[0]):02x}",
                    result.stdout.decode("utf-8", "backslashreplace"))
    return f"{output}[{result.returncode}]\n"


def list_checks(build: Build, release: Path) -> Iterator[Check]:
    def expected(owner: Path, main: Path) -> str:
        return (owner / "expected" / f"{main.stem}.txt").read_text("utf-8")

    for main in [*release.glob("*.c"), *release.glob("*.cpp"), *release.glob("examples/**/*.c*")]:
        yield Check(str(main.relative_to(HERE)), expected(release, main),
                    partial(run_program, build, main))
    for owner in up_to(release):
        main = owner / "functions.c"
        yield Check(f"{main.relative_to(HERE)} with the headers of {release.name}",
                    expected(owner, main), partial(run_linked_again, build, release, main))
    for case in (release / "commands.txt").read_text("utf-8").split("\n\n"):
        lines = [line for line in case.strip("\n").split("\n") if not line.startswith("# ")]
        output = "".join(f"{line}\n" for line in lines if not line.startswith("$ "))
        for command in (line[2:] for line in lines if line.startswith("$ ")):
            yield Check(f"{release.name}/commands.txt: {command}", output,
                        partial(run_command, build, release, command))


def uncalled_functions(release: Path) -> list[str]:
    headers = "".join(path.read_text("utf-8") for path in release.glob("include/unirex/c/*.h"))
    programs = "".join((each / "functions.c").read_text("utf-8") for each in up_to(release))
    return [name for name in re.findall(r"UNIREX_API [^(;]*?(\w+)\(", headers)
            if f"{name}(" not in programs]


def find_fault(check: Check) -> str:
    try:
        with tempfile.TemporaryDirectory() as folder:
            output = check.produce(Path(folder))
    except Failure as failure:
        return f"{check.name}: {failure}\n"
    expected = check.expected.splitlines(True)
    pattern = "".join("(?s:.+)\n" if line == "…\n" else re.escape(line).replace("…", ".+")
                      for line in expected)
    if re.fullmatch(pattern, output):
        return ""
    return "".join(difflib.unified_diff(expected, output.splitlines(True), check.name, "now"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("library", type=Path, help="libunirex.a, with the default tables")
    parser.add_argument("command", type=Path, help="the unirex command, built with iconv")
    parser.add_argument("--include", type=Path, default=HERE.parents[1] / "include")
    given = parser.parse_args()

    build = Build(given.library.resolve(), given.command.resolve(), given.include.resolve())
    checks = [check for release in RELEASES for check in list_checks(build, release)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for fault in pool.map(find_fault, checks) if fault]
    uncalled = [f"{release.name}/functions.c does not call {name}\n"
                for release in RELEASES for name in uncalled_functions(release)]
    print(*faults, *uncalled, sep="", end="")
    print(f"{len(checks) - len(faults)} of {len(checks)} cases pass")
    return 1 if faults or uncalled else 0


if __name__ == "__main__":
    sys.exit(main())
