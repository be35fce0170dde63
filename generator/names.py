"""Character names. Those that end in their own code point, and Hangul, are left to arithmetic."""

import re

from database import Database
from dictionary import write_dictionary, write_strings
from output import Output
from reader import require

# A name's number is a scalar, a scalar plus ALIAS, or SEQUENCE plus an offset in NamedSequences.
ALIAS = 0x200000
SEQUENCE = 0x400000
LONGEST_SEQUENCE = 8
# By the start of its label in UnicodeData.txt: the prefix of a range's names, or None if the range
# has no names of that form.
RANGE_PREFIXES = {
    "<CJK Ideograph": "CJK UNIFIED IDEOGRAPH",
    "<Tangut Ideograph": "TANGUT IDEOGRAPH",
    "<Jurchen Character": "JURCHEN CHARACTER",
    "<Seal Character": "SMALL SEAL CHARACTER",
    "<Hangul Syllable": None,
    "<control>": None,
}
UNNAMED_CATEGORIES = ("Cs", "Co")
MEDIAL_HYPHEN = re.compile(r"(?<=[A-Z0-9])-(?=[A-Z0-9])")


def stored(name: str) -> str:
    """Writes the hyphens that UAX #44 LM2 ignores as underscores, which the dictionary skips."""
    if "-" not in name or name == "HANGUL JUNGSEONG O-E":
        return name
    return MEDIAL_HYPHEN.sub("_", name)


def read_characters(data: Database) -> tuple[dict[str, int], list[tuple[int, int, str]]]:
    """Returns the plain names, and the ranges that are named by a prefix and the code point."""
    names = {}
    ranges: list[tuple[int, int, str]] = []
    for start, end, line in data.characters:
        name = line.fields[1]
        if name.startswith("<"):
            known = [prefix for label, prefix in RANGE_PREFIXES.items() if name.startswith(label)]
            if not known and line.fields[2] not in UNNAMED_CATEGORIES:
                raise line.error(f"the generator does not know the names of the range {name}")
            ranges += [(start, end, prefix) for prefix in known if prefix]
        elif name.endswith("-" + line.fields[0]):
            prefix = name.rpartition("-")[0]
            continues = bool(ranges) and ranges[-1][1:] == (start, prefix)
            ranges.append((ranges.pop()[0] if continues else start, end, prefix))
        else:
            names[stored(name)] = start
    return names, ranges


def write_names(out: Output, data: Database, whole: bool) -> None:
    names, ranges = read_characters(data) if whole else ({}, [])
    sequences: list[int] = []
    jamo: list[str] = []
    if whole:
        categories = data.enumerated("gc")
        aliased = set()
        for line in data.lines("NameAliases.txt", 3):
            point = line.code_point(line.fields[0])
            stands_for_name = categories[point] == "Cc" and point not in aliased
            names[stored(line.fields[1])] = point if stands_for_name else point + ALIAS
            aliased.add(point)
        for line in data.lines("NamedSequences.txt", 2):
            scalars = line.code_points(line.fields[1])
            require(len(scalars) <= LONGEST_SEQUENCE, f"{line.fields[0]} fits a Named")
            names[stored(line.fields[0])] = SEQUENCE + len(sequences)
            sequences += [len(scalars), *scalars]
        jamo = [line.fields[1] for line in data.lines("Jamo.txt", 2)]
        require(len(jamo) == 19 + 21 + 27, "Jamo.txt lists 67 jamo")
        jamo.insert(19 + 21, "")  # no final consonant

    prefixes = list(dict.fromkeys(prefix for _, _, prefix in ranges))
    out.constant("AliasName", ALIAS)
    out.constant("SequenceName", SEQUENCE)
    write_dictionary(out, "Name", names, bucket=32)
    out.array("NamedSequences", sequences)
    out.structs("NameRanges", "NameRange", 12, [f"{{{start},{end - 1},{prefixes.index(prefix)}}}"
                                                for start, end, prefix in ranges])
    write_strings(out, "NamePrefixes", prefixes)
    write_strings(out, "Jamo", jamo)
