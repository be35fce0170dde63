"""Writes the library's Unicode tables from the files of a Unicode Character Database.

Every table is always declared. Those of a group that is left out are empty, and the records then
describe ASCII alone.
"""

import argparse
import gc
import sys
from pathlib import Path

from database import NEWEST, Database
from decompositions import write_canonical, write_compatible
from emoji import write_emoji
from exceptions import write_exceptions
from folding import write_case_mappings, write_folding
from mapping_lists import write_mapping_lists
from names import write_names
from output import Output
from properties import write_properties
from reader import DataError
from records import write_records
from scripts import write_scripts

GROUPS = ["core", "properties", "emoji", "names", "case"]


def generate(folder: Path, groups: set[str], compact: bool = False) -> Output:
    data = Database(folder)
    out = Output(compact and "core" in groups)
    version = ".".join(map(str, data.version))
    out.declare(f'inline constexpr char kVersion[] = "{version}";')
    for group in ("core", "properties", "emoji"):  # what a file from `unirex emit` links against
        symbol = f"unirex_{group}_tables_{version.replace('.', '_')}"
        out.mark(group.title(), symbol, group in groups)
    out.group = "core"
    records = write_records(out, data, "core" in groups)
    write_folding(out, data, "core" in groups)
    write_canonical(out, data, "core" in groups)
    write_exceptions(out, data)
    write_scripts(out, data, "core" in groups)
    out.group = "properties" if "properties" in groups else "core"
    write_properties(out, data, records, groups, write_mapping_lists(out, data, groups))
    write_compatible(out, data, "properties" in groups)
    out.group = "emoji"
    write_emoji(out, data, "emoji" in groups)
    out.group = "names"
    write_names(out, data, "names" in groups)
    out.group = "case"
    write_case_mappings(out, data, "case" in groups)

    if data.version[:2] > NEWEST:
        out.notices.append(
            f"Unicode {version} is newer than {NEWEST[0]}.{NEWEST[1]}, whose rules for clusters "
            "and words are used; run the tests with its test files in the same folder")
    out.lacking = sorted(data.lacking)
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
        out = generate(arguments.ucd, set(arguments.group), arguments.compact)
        arguments.header.write_bytes(out.header().encode())
        arguments.source.write_bytes(out.source().encode())
    except (DataError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    for notice in out.notices:
        print(f"notice: {notice}", file=sys.stderr)
    print(out.report())
    return 0


if __name__ == "__main__":
    sys.exit(main())
