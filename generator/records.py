"""The record of each scalar: everything that matching at the default level asks about it."""

from typing import Any, NamedTuple

from clusters import Kind, write_clusters
from database import HANGUL, Database
from layouts import write_ranges, write_table
from output import Output
from reader import CODE_POINTS, require
from runs import Numbering, Runs, together

# These orders and bits are those of lib/unicode/record.hpp and layout.hpp.
CATEGORIES = """Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe
                Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn""".split()
ALPHABETIC = 1 << 30
JOIN_CONTROL = 1 << 31
WORD_CLASSES = "XX CR LF NL Extend ZWJ RI KA HL LE SQ DQ MB ML MN NU EX WSegSpace XX+ LE+".split()

HIGH = 0x20000  # the planes from here on are a few ranges
ASCII = 0x80
NFC_UNSURE, DECOMPOSES = 1, 2


class Record(NamedTuple):
    traits: int
    cluster_class: int
    word_class: int
    combining_class: int
    flags: int


def traits_of(*prefixes: str) -> int:
    """The mask of the general categories whose names begin with one of the prefixes."""
    return sum(1 << bit for bit, name in enumerate(CATEGORIES) if name.startswith(prefixes))


def word_class(word_break: str, pictographic: bool) -> int:
    name = ("Extend" if word_break == "FO" else word_break) + "+" * pictographic
    require(name in WORD_CLASSES, f"the word rules know the class {name}")
    return WORD_CLASSES.index(name)


def write_unstable_leads(out: Output, records: Runs[Record]) -> None:
    """For each byte, the flags of the normal forms that may change a scalar that it begins."""
    leads = [0] * 0x100
    for start, end, record in records.spans():
        flags = (0xFF if record.combining_class else record.flags) & (NFC_UNSURE | DECOMPOSES)
        if flags:
            for lead in range(chr(start).encode()[0], chr(end - 1).encode()[0] + 1):
                leads[lead] |= flags
    out.array("UnstableLeads", leads, 1)


def drop_syllables(values: list[int]) -> None:
    """Every 28th Hangul syllable has no tail and the record of the first, as record.cpp knows."""
    start, end = HANGUL
    open_syllable, closed_syllable = values[start:start + 2]
    require(values[start:end] == ([open_syllable] + [closed_syllable] * 27) * (19 * 21),
            "the record of a Hangul syllable depends only on whether it has a tail")
    values[start + 1:end] = [closed_syllable] * (end - start - 1)


def write_records(out: Output, data: Database, whole: bool) -> Runs[int]:
    """Returns the number of each scalar's record. Unless `whole`, only ASCII is described."""
    kinds: Numbering[Kind] = Numbering()
    records: Numbering[Record] = Numbering()
    stray = records[Record(0, kinds[Kind("CN")], word_class("NL", False), 0, 0)]

    def number(values: tuple[Any, ...]) -> int:
        (category, cluster_break, conjunct, word_break, combining, nfc, nfd,
         alphabetic, join_control, pictographic, extends, described) = values
        if not described:
            return records[Record(traits_of("Cn"), kinds[Kind("XX")], 0, 0, 0)]
        require(category in CATEGORIES, f"the records know the general category {category}")
        flags = [nfc != "Y", nfd != "Y", extends or category == "Cf"]
        return records[Record(
            traits_of(category) | ALPHABETIC * alphabetic | JOIN_CONTROL * join_control,
            kinds[Kind(cluster_break, pictographic, conjunct)],
            word_class(word_break, pictographic), int(combining),
            sum(flag << bit for bit, flag in enumerate(flags)))]

    numbers = together(
        *map(data.enumerated, ["gc", "GCB", "InCB", "WB", "ccc", "NFC_QC", "NFD_QC"]),
        *map(data.binary, ["Alpha", "Join_C", "ExtPict", "Gr_Ext"]),
        Runs([(0, True), (ASCII, whole)])).map(number)

    limit = HIGH if whole else ASCII
    values = numbers.expand(limit)
    if out.compact:
        drop_syllables(values)
    write_table(out, "Record", values)
    high = [(max(start, limit), value) for start, end, value in numbers.spans() if end > limit]
    write_ranges(out, "HighRecord", high + [(CODE_POINTS, stray)])
    out.structs("Records", "Record", 8, ["{%d,%d,%d,%d,%d}" % record for record in records])
    write_unstable_leads(out, numbers.map(list(records).__getitem__))
    write_clusters(out, data, list(kinds))
    out.constant("FlagClusterClass", kinds.get(Kind("RI"), len(kinds)))
    return numbers
