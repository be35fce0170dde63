"""The record of each scalar: everything that matching at the default level asks about it."""

from typing import Any, NamedTuple

from clusters import Kind, write_clusters
from database import Database
from output import Output
from reader import require
from runs import Numbering, Runs, members, together
from stages import write_two_stage

# These orders and bits are those of lib/unicode/record.hpp and layout.hpp.
CATEGORIES = """Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe
                Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn""".split()
ALPHABETIC = 1 << 30
JOIN_CONTROL = 1 << 31
WORD_CLASSES = "XX CR LF NL Extend ZWJ RI KA HL LE SQ DQ MB ML MN NU EX WSegSpace XX+ LE+".split()

STAGED = 0x20000  # the planes above these are a few ranges
ASCII = 0x80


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


def write_records(out: Output, data: Database, whole: bool) -> Runs[int]:
    """Returns the number of each scalar's record. Unless `whole`, only ASCII is described."""
    kinds: Numbering[Kind] = Numbering()
    records: Numbering[Record] = Numbering()
    stray = records[Record(0, kinds[Kind("CN")], word_class("NL", False), 0, 0)]

    def number(values: tuple[Any, ...]) -> int:
        (category, cluster_break, conjunct, word_break, combining, nfc, nfd,
         alphabetic, join_control, pictographic, extends, has_case, described) = values
        if not described:
            return records[Record(traits_of("Cn"), kinds[Kind("XX")], 0, 0, 0)]
        flags = [nfc != "Y", nfd != "Y", has_case, extends or category == "Cf"]
        return records[Record(
            traits_of(category) | ALPHABETIC * alphabetic | JOIN_CONTROL * join_control,
            kinds[Kind(cluster_break, pictographic, conjunct)],
            word_class(word_break, pictographic), int(combining),
            sum(flag << bit for bit, flag in enumerate(flags)))]

    simple = data.foldings[0]
    numbers = together(
        *map(data.enumerated, ["gc", "GCB", "InCB", "WB", "ccc", "NFC_QC", "NFD_QC"]),
        *map(data.binary, ["Alpha", "Join_C", "ExtPict", "Gr_Ext"]),
        members([*simple, *simple.values()]), Runs([(0, True), (ASCII, whole)])).map(number)

    limit = STAGED if whole else ASCII
    write_two_stage(out, "Record", numbers.expand(limit))
    high = [(max(start, limit), value) for start, end, value in numbers.spans() if end > limit]
    out.array("HighStarts", [start for start, _ in high] + [0x110000], 4)
    out.array("HighRecords", [value for _, value in high] + [stray])
    out.structs("Records", "Record", 8, ["{%d,%d,%d,%d,%d}" % record for record in records])
    write_clusters(out, list(kinds))
    out.constant("FlagClusterClass", kinds.get(Kind("RI"), len(kinds)))
    return numbers
