"""Writes the library's Unicode tables from the files of a Unicode Character Database.

Every table is always declared. Those of a group that is left out are empty, and the records then
describe ASCII alone.
"""

import argparse
import gc
import sys
from pathlib import Path

from database import Database
from decompositions import write_canonical, write_compatible
from emoji import write_emoji
from folding import write_folding
from names import write_names
from output import Output
from properties import write_properties
from reader import DataError
from records import write_records

GROUPS = ["core", "properties", "emoji", "names", "case"]


def generate(folder: Path, groups: set[str]) -> Output:
    data = Database(folder)
    out = Output()
    out.declare(f'inline constexpr char kVersion[] = "{data.version}";')
    for group in ("core", "properties", "emoji"):  # what a file from `unirex emit` links against
        symbol = f"unirex_{group}_tables_{data.version.replace('.', '_')}"
        out.mark(group.title(), symbol, group in groups)
    out.group = "core"
    records = write_records(out, data, "core" in groups)
    write_folding(out, data, "core" in groups)
    write_canonical(out, data, "core" in groups)
    out.group = "properties" if "properties" in groups else "core"
    write_properties(out, data, records, groups)
    write_compatible(out, data, "properties" in groups)
    out.group = "emoji"
    write_emoji(out, data, "emoji" in groups)
    out.group = "names"
    write_names(out, data, "names" in groups)
    return out


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ucd", type=Path, help="the folder that holds UnicodeData.txt")
    parser.add_argument("header", type=Path)
    parser.add_argument("source", type=Path)
    parser.add_argument("--group", action="append", choices=GROUPS, default=[])
    parser.add_argument("--compact", action="store_true", help="smaller tables, slower to read")
    arguments = parser.parse_args()
    if arguments.group and "core" not in arguments.group:
        parser.error("the other groups need core")
    gc.disable()  # nearly all that is parsed stays in use, so collecting only costs time
    try:
        out = generate(arguments.ucd, set(arguments.group))
        arguments.header.write_bytes(out.header().encode())
        arguments.source.write_bytes(out.source().encode())
    except (DataError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    print(out.report())
    return 0


if __name__ == "__main__":
    sys.exit(main())
