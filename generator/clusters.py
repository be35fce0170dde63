"""Turns the grapheme cluster rules of UAX #29 into the smallest state table that follows them."""

from typing import NamedTuple

from database import Database
from output import Output
from reader import require
from runs import Numbering, together

STRIDE = 32  # classes in a row of the table
BREAK = 0x80
CONTROLS = ("CN", "CR", "LF")
CLUSTER_BREAKS = (*CONTROLS, "XX", "EX", "ZWJ", "SM", "PP", "RI", "L", "V", "T", "LV", "LVT")
CONJUNCT_BREAKS = ("None", "Consonant", "Linker", "Extend")
FREE_LINKERS = (18, 0)  # from this version on, GB9c needs no consonant before the linker
# The scalars whose first byte lib/unicode/quiet.hpp calls quiet.
QUIET = [(0, 0x300), (0x380, 0x480), (0x4C0, 0x580), (0x4000, 0xA000)]


class Kind(NamedTuple):
    """All that the rules ask of a scalar."""
    cluster_break: str
    pictographic: bool = False
    conjunct: str = "None"


class State(NamedTuple):
    """All that the rules ask of the text before a position."""
    last: str = "CN"
    emoji: str = ""  # "base" after Extended_Pictographic Extend*, then "joiner" after a ZWJ
    conjunct: str = ""  # "consonant", then "linked" once a linker has followed
    odd_flag: bool = False


def joins(state: State, kind: Kind) -> bool:
    before, after = state.last, kind.cluster_break
    if before in CONTROLS or after in CONTROLS:
        return (before, after) == ("CR", "LF")  # GB3 to GB5
    return (before == "L" and after in ("L", "V", "LV", "LVT")  # GB6
            or before in ("LV", "V") and after in ("V", "T")  # GB7
            or before in ("LVT", "T") and after == "T"  # GB8
            or after in ("EX", "ZWJ", "SM")  # GB9, GB9a
            or before == "PP"  # GB9b
            or state.conjunct == "linked" and kind.conjunct == "Consonant"  # GB9c
            or state.emoji == "joiner" and kind.pictographic  # GB11
            or state.odd_flag and after == "RI")  # GB12, GB13


def advance(state: State, kind: Kind, free_linkers: bool) -> State:
    emoji = conjunct = ""
    if kind.pictographic:
        emoji = "base"
    elif state.emoji == "base":
        emoji = {"EX": "base", "ZWJ": "joiner"}.get(kind.cluster_break, "")
    if kind.conjunct == "Consonant":
        conjunct = "consonant"
    elif kind.conjunct == "Linker" and free_linkers:
        conjunct = "linked"
    elif state.conjunct:
        conjunct = {"Linker": "linked", "Extend": state.conjunct}.get(kind.conjunct, "")
    odd_flag = kind.cluster_break == "RI" and not state.odd_flag
    return State(kind.cluster_break, emoji, conjunct, odd_flag)


def state_table(kinds: list[Kind], free_linkers: bool) -> list[tuple[int, ...]]:
    """A row for each state, with the start first, and in it an entry for each kind."""
    states = [State()]
    after: dict[tuple[State, Kind], State] = {}
    for state in states:
        after.update({(state, k): advance(state, k, free_linkers) for k in kinds})
        states += [s for s in dict.fromkeys(after[state, k] for k in kinds) if s not in states]
    numbers = dict.fromkeys(states, 0)
    while True:  # split the states until those that share a number behave alike
        rows: Numbering[tuple[int, ...]] = Numbering()
        refined = {s: rows[tuple(numbers[after[s, k]] + BREAK * (not joins(s, k)) for k in kinds)]
                   for s in states}
        if refined == numbers:
            return list(rows)
        numbers = refined


def check_quiet(data: Database) -> None:
    for start, end, values in together(data.enumerated("GCB"), data.enumerated("InCB")).spans():
        if any(start < high and low < end for low, high in QUIET):
            require(values[0] in ("XX", *CONTROLS) and values[1] == "None",
                    f"U+{start:04X}..U+{end - 1:04X} join no cluster but as its base")


def write_clusters(out: Output, data: Database, kinds: list[Kind]) -> None:
    """The position of a kind in the list is its Record::cluster_class."""
    require(len(kinds) <= STRIDE, f"there are at most {STRIDE} cluster classes")
    for kind in kinds:
        require(kind.cluster_break in CLUSTER_BREAKS and kind.conjunct in CONJUNCT_BREAKS,
                f"the cluster rules know GCB={kind.cluster_break} and InCB={kind.conjunct}")
    check_quiet(data)
    rows = state_table(kinds, data.version >= FREE_LINKERS)
    require(all(step < BREAK or step == fresh for row in rows for step, fresh in zip(row, rows[0])),
            "the rules look back no further than the last cluster boundary")
    out.constant("ClusterStride", STRIDE)
    out.array("ClusterSteps", [e for row in rows for e in row + (0,) * (STRIDE - len(row))], 1)

    # For each class, masks of the classes that join it in some text, and in every text.
    may_join, must_join = [], []
    for before in range(len(kinds)):
        following = [rows[row[before] % BREAK] for row in rows]
        joined = [[row[after] < BREAK for row in following] for after in range(len(kinds))]
        may_join.append(sum(any(cases) << after for after, cases in enumerate(joined)))
        must_join.append(sum(all(cases) << after for after, cases in enumerate(joined)))
    out.array("ClusterMayJoin", may_join, 4)
    out.array("ClusterMustJoin", must_join, 4)
    out.constant("ExtendingClusterClasses", sum(
        1 << number for number, kind in enumerate(kinds)
        if kind.cluster_break in ("EX", "ZWJ") or kind.conjunct in ("Extend", "Linker")))
