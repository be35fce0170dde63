"""Builds and runs examples/firmware in each configuration, and prints flash, stack and RAM.

The table in docs/embedding.md is the record. A figure that has outgrown it by more than a little
room is a failure.
"""

import argparse
import json
import os
import re
import sys
from pathlib import Path
from typing import NamedTuple

from project import ROOT, run

RECORD = ROOT / "docs/embedding.md"
RECORDED_DATA = ROOT.parent / "shared/ucd-17.0.0"
CROSS_FILE = ROOT / "examples/firmware/cortex-m4.ini"
# Each column, with how far an ordinary fix may take a figure past the record.
ROOM = {"flash": 512, "stack to compile": 64, "stack to search": 64, "buffer": 128}
HEADING = "| build | " + " | ".join(ROOM) + " |"


class Build(NamedTuple):
    name: str
    folder: str
    program: str


OPTIONS = {
    "bare": ["-Dtables=[]", "-Ddfa=false"],
    "core": ["-Dtables=core", "-Ddfa=false", "-Dcompact=true"],
    "most": ["-Dtables=core,properties,emoji"],
}
BUILDS = [
    Build("ahead of time, no tables", "bare", "ahead"),
    Build("ahead of time, grapheme level", "core", "ahead"),
    Build("modem replies, no tables", "bare", "modem"),
    Build("no tables", "bare", "search"),
    Build("grapheme level", "core", "search"),
    Build("properties, emoji and the DFA", "most", "search"),
]

Reports = dict[str, dict[str, int]]  # for each program, the figures that it printed


def set_up(name: str, *options: str | Path) -> Path:
    folder = ROOT / f"build-m4-{name}"
    wanted = " ".join(map(str, options))
    stamp = folder / "options.txt"
    if not stamp.exists() or stamp.read_text(encoding="utf-8") != wanted:
        again = ["--reconfigure"] if (folder / "build.ninja").exists() else []
        run("meson", "setup", folder, ROOT, *again, *options)
        stamp.write_text(wanted, encoding="utf-8")
    return folder


def provide_command(data: str) -> None:
    """What `unirex emit` writes links only with the same Unicode data."""
    folder = set_up("host", data, "-Dsingle_file=true", "-Doptimization=0", "-Dtests=disabled")
    run("ninja", "-C", folder, "cli/unirex")
    os.environ["PATH"] = f"{folder / 'cli'}{os.pathsep}{os.environ['PATH']}"


def build_and_run(name: str, data: str) -> Reports:
    folder = set_up(name, "--cross-file", CROSS_FILE, data, *OPTIONS[name])
    run("meson", "test", "-C", folder, "--print-errorlogs")
    reports = {}
    for line in (folder / "meson-logs/testlog.json").read_text(encoding="utf-8").splitlines():
        test = json.loads(line)
        printed = re.findall(r"^([a-z-]+) (\d+)$", test.get("stderr", ""), re.MULTILINE)
        image = folder / "examples/firmware" / f"{test['name']}.elf"
        text, initial = run("arm-none-eabi-size", image).splitlines()[1].split()[:2]
        reports[test["name"]] = {"flash": int(text) + int(initial),
                                 **{key: int(value) for key, value in printed}}
    cases = reports["cases"]
    print(f"{folder.name}: {cases['passed']} cases pass ({cases['passed-in-small-memory']} holding "
          f"at most 8 KB), {cases['left-out']} are refused as left out, "
          f"{cases['needs-newer-unicode']} need newer Unicode data", flush=True)
    return reports


def measure(data: str) -> dict[str, list[int]]:
    provide_command(data)
    folders = {name: build_and_run(name, data) for name in OPTIONS}
    figures = {}
    for build in BUILDS:
        reports = folders[build.folder]
        own, cases = reports[build.program], reports["cases"]
        stacks = ([cases["compile-stack"], cases["search-stack"]] if build.program == "search"
                  else [0, own["stack"]])
        figures[build.name] = [own["flash"] - reports["empty"]["flash"], *stacks, own["buffer"]]
    return figures


def as_table(figures: dict[str, list[int]]) -> str:
    rows = [f"| {name} | " + " | ".join(f"{figure:,}" for figure in row) + " |"
            for name, row in figures.items()]
    return "\n".join([HEADING, "| --- |" + " ---: |" * len(ROOM), *rows]) + "\n"


def growth(figures: dict[str, list[int]], table: str) -> list[str]:
    recorded = {cells[1].strip(): [int(cell.replace(",", "")) for cell in cells[2:-1]]
                for cells in (line.split("|") for line in table.splitlines()[2:])}
    return [f"{name}, {column}: {figure:,} has outgrown the recorded {old:,}"
            for name, row in figures.items()
            for column, figure, old in zip(ROOM, row, recorded.get(name, [0] * len(ROOM)))
            if figure > old + ROOM[column]]


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev size", description=__doc__)
    parser.add_argument("--record", action="store_true", help="write the figures into the record")
    parser.add_argument("--ucd-dir", type=Path, metavar="DIR",
                        default=RECORDED_DATA if RECORDED_DATA.is_dir() else ROOT / "ucd",
                        help="the Unicode data; the record is for version 17 (%(default)s)")
    arguments = parser.parse_args()
    print(f"With the Unicode data in {arguments.ucd_dir}", flush=True)
    figures = measure(f"-Ducd_dir={arguments.ucd_dir.resolve()}")
    print("\n" + as_table(figures))

    page = RECORD.read_text(encoding="utf-8")
    old = re.search(re.escape(HEADING) + r"\n(\|.*\n)+", page)
    if old is None:
        sys.exit(f"{RECORD} has no table of sizes")
    if arguments.record:
        RECORD.write_text(page.replace(old[0], as_table(figures)), encoding="utf-8")
        return 0
    faults = growth(figures, old[0])
    if faults:
        print(*faults, "If the growth is meant, run ./dev size --record", sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
