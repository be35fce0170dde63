"""Case folding and the default case mappings.

A cased scalar has a kind, which holds the distances to what it maps to. The few mappings to several
scalars are listed apart.
"""

from collections.abc import Sequence

from database import SPECIAL_CASING, Database, Mappings
from layouts import write_sparse_table
from output import Output
from reader import require
from runs import Numbering, together

PLANE = 0x10000
LONGEST = 3
CASES = ["lc", "uc", "tc"]  # in the order of Case in lib/unicode/case.hpp
IS_CASED, EXPANDS = 1, 2


def check_keeps_decomposed(data: Database) -> None:
    """KeyReader folds decomposed text and does not normalise it again."""
    combining = data.enumerated("ccc")
    highest = max(combining.values, key=int)
    for point, folded in [*data.mappings("scf").items(), *data.mappings("cf").items()]:
        for quick_check in map(data.enumerated, ["NFD_QC", "NFKD_QC"]):
            if quick_check[point] == "Y":
                require(combining[point] in ("0", highest)
                        and all(quick_check[to] == "Y" and combining[to] == "0" for to in folded),
                        f"folding U+{point:04X} leaves decomposed text decomposed")


def check_case_ignorable(data: Database) -> None:
    """The library works this property out from a scalar's record."""
    derived = together(data.enumerated("gc"), data.enumerated("WB")).map(
        lambda v: v[0] in ("Mn", "Me", "Cf", "Lm", "Sk") or v[1] in ("ML", "MB", "SQ"))
    require(derived == data.binary("CI"), "Case_Ignorable follows from gc and WB")


def write_kinds(out: Output, name: str, targets: dict[int, Sequence[int]], columns: int,
                flags: dict[int, int]) -> list[int]:
    """Writes each scalar's kind, and `columns` distances for each kind. Returns their flags.

    A distance is modulo 2^16 while every scalar maps within its plane, and else modulo 2^32.
    """
    crosses = any(to // PLANE != point // PLANE for point, row in targets.items() for to in row)
    size = 4 if crosses else 2
    kinds: Numbering[tuple[int, ...]] = Numbering({(0,) * (columns + 1): 0})
    write_sparse_table(out, name, {
        point: kinds[(*((to - point) % (1 << 8 * size) for to in row), flags.get(point, 0))]
        for point, row in sorted(targets.items())})
    out.array(f"{name}Distances", [distance for kind in kinds for distance in kind[:-1]], size)
    return [kind[-1] for kind in kinds]


def write_expansions(out: Output, name: str, columns: list[Mappings], points: list[int]) -> None:
    """For each of the sorted scalars, its mapping in each column, filled up with zeros."""
    parts: list[int] = []
    for point in points:
        for scalars in (column.get(point, (point,)) for column in columns):
            require(1 <= len(scalars) <= LONGEST, f"U+{point:04X} maps to at most three scalars")
            parts += scalars + (0,) * (LONGEST - len(scalars))
    out.array(f"{name}Scalars", points)
    out.array(f"{name}Parts", parts)


def write_folding(out: Output, data: Database, whole: bool) -> None:
    """A kind has the distances to the folding, and to the next scalar with that folding."""
    check_keeps_decomposed(data)
    simple = {point: to for point, (to,) in sorted(data.mappings("scf").items())}
    cycles: dict[int, list[int]] = {}
    for point, folded in simple.items() if whole else []:
        cycles.setdefault(folded, [folded]).append(point)
    write_kinds(out, "Fold", {point: (folded, following) for folded, cycle in cycles.items()
                              for point, following in zip(cycle, cycle[1:] + cycle[:1])}, 2, {})

    full = data.mappings("cf") if whole else {}
    expanding = [point for point in sorted(full) if len(full[point]) > 1]
    require(all(full.get(point, (point,)) == (simple.get(point, point),)
                for point in {*full, *(simple if whole else ())} - {*expanding}),
            "a full folding to one scalar is the simple one")
    write_expansions(out, "FullFold", [full], expanding)


def write_case_mappings(out: Output, data: Database, wanted: bool) -> None:
    whole = wanted and data.has(SPECIAL_CASING)
    out.flag("HasCaseMappings", whole)
    columns = [data.mappings(name) if whole else {} for name in CASES]
    flags = {}
    if whole:
        check_case_ignorable(data)
        flags = {point: IS_CASED for start, end, cased in data.binary("Cased").spans() if cased
                 for point in range(start, end)}
    expanding = sorted({point for column in columns for point in column if len(column[point]) != 1})
    for point in expanding:
        flags[point] = flags.get(point, 0) | EXPANDS
    targets: dict[int, Sequence[int]] = {
        point: [point if flags.get(point, 0) & EXPANDS else column.get(point, (point,))[0]
                for column in columns] for point in set(flags).union(*columns)}
    out.array("CaseFlags", write_kinds(out, "Case", targets, len(CASES), flags), 1)
    write_expansions(out, "FullCase", columns, expanding)
