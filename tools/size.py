"""Builds and runs examples/firmware in each configuration, and prints flash, stack and RAM.

The table in docs/embedding.md is the record: a figure that has grown past it, or past its goal,
is a failure.
"""

import argparse
import json
import re
import sys
from typing import NamedTuple

from project import ROOT, run

RECORD = ROOT / "docs/embedding.md"
CROSS_FILE = ROOT / "examples/firmware/cortex-m4.ini"
COLUMNS = ["flash", "stack to compile", "stack to search", "buffer"]
HEADING = "| build | " + " | ".join(COLUMNS) + " |"
KB = 1024


class Build(NamedTuple):
    name: str
    folder: str
    program: str
    flash_goal: int

    def goals(self) -> list[int]:
        return [self.flash_goal, 3 * KB, 2 * KB, 8 * KB]


OPTIONS = {
    "bare": ["-Dtables=[]", "-Ddfa=false"],
    "core": ["-Dtables=core", "-Ddfa=false"],
    "most": ["-Dtables=core,properties,emoji"],
}
BUILDS = [
    Build("ahead of time", "bare", "ahead", 16 * KB),
    Build("no tables", "bare", "search", 32 * KB),
    Build("grapheme level", "core", "search", 120 * KB),
    Build("all but names", "most", "search", 240 * KB),
]

Reports = dict[str, dict[str, int]]  # for each program, the figures that it printed


def build_and_run(build: Build) -> Reports:
    folder = ROOT / f"build-m4-{build.folder}"
    if not (folder / "build.ninja").exists():
        run("meson", "setup", folder, ROOT, "--cross-file", CROSS_FILE,
            "-Dwerror=true", *OPTIONS[build.folder])
    run("meson", "test", "-C", folder, "--print-errorlogs")
    reports = {}
    for line in (folder / "meson-logs/testlog.json").read_text().splitlines():
        test = json.loads(line)
        printed = re.findall(r"^([a-z-]+) (\d+)$", test.get("stderr", ""), re.MULTILINE)
        image = folder / "examples/firmware" / f"{test['name']}.elf"
        text, data = run("arm-none-eabi-size", image).splitlines()[1].split()[:2]
        reports[test["name"]] = {"flash": int(text) + int(data), **{k: int(v) for k, v in printed}}
    cases = reports["cases"]
    print(f"{folder.name}: {cases['passed']} cases pass ({cases['passed-in-small-memory']} holding "
          f"at most 8 KB), {cases['left-out']} are refused as left out, "
          f"{cases['needs-newer-unicode']} need newer Unicode data", flush=True)
    return reports


def measure() -> dict[Build, list[int]]:
    folders: dict[str, Reports] = {}
    figures = {}
    for build in BUILDS:
        if build.folder not in folders:
            folders[build.folder] = build_and_run(build)
        own = folders[build.folder][build.program]
        stack = own if build.program == "ahead" else folders[build.folder]["cases"]
        figures[build] = [own["flash"], stack.get("compile-stack", 0), stack["search-stack"],
                          own["buffer"]]
    return figures


def as_table(figures: dict[Build, list[int]]) -> str:
    rows = [f"| {build.name} | " + " | ".join(f"{figure:,}" for figure in row) + " |"
            for build, row in figures.items()]
    return "\n".join([HEADING, "| --- |" + " ---: |" * len(COLUMNS), *rows]) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev size", description=__doc__)
    parser.add_argument("--record", action="store_true", help="write the figures into the record")
    record = parser.parse_args().record
    figures = measure()
    print("\n" + as_table(figures))

    page = RECORD.read_text(encoding="utf-8")
    old = re.search(re.escape(HEADING) + r"\n(\|.*\n)+", page)
    if old is None:
        sys.exit(f"{RECORD} has no table of sizes")
    table = as_table(figures) if record else old[0]
    if record:
        RECORD.write_text(page.replace(old[0], table), encoding="utf-8")
    recorded = {cells[1].strip(): [int(cell.replace(",", "")) for cell in cells[2:-1]]
                for cells in (line.split("|") for line in table.splitlines()[2:])}

    grown = False
    for build, row in figures.items():
        limits = recorded.get(build.name, [0] * len(COLUMNS))
        for column, figure, goal, limit in zip(COLUMNS, row, build.goals(), limits):
            if figure > goal:
                print(f"{build.name}, {column}: {figure:,} is over the goal of {goal:,}")
                grown = True
            if figure > limit:
                print(f"{build.name}, {column}: {figure:,} has GROWN past the recorded {limit:,}")
                grown = True
    if grown:
        print("If the growth is meant, run ./dev size --record")
    return int(grown)


if __name__ == "__main__":
    sys.exit(main())
