"""Case folding. A cased scalar has two distances: to its folding, and to the next of its kind."""

from database import Database
from output import Output
from reader import require
from runs import Numbering
from stages import write_ranks

PLANE = 0x10000


def check_keeps_decomposed(data: Database) -> None:
    """KeyReader folds decomposed text and does not normalise it again."""
    simple, full = data.foldings
    combining = data.enumerated("ccc")
    highest = max(combining.values, key=int)
    for point, folded in [*((point, (to,)) for point, to in simple.items()), *full.items()]:
        for quick_check in map(data.enumerated, ["NFD_QC", "NFKD_QC"]):
            if quick_check[point] == "Y":
                require(combining[point] in ("0", highest)
                        and all(quick_check[to] == "Y" and combining[to] == "0" for to in folded),
                        f"folding U+{point:04X} leaves decomposed text decomposed")


def write_folding(out: Output, data: Database, whole: bool) -> None:
    simple, full = data.foldings if whole else ({}, {})
    check_keeps_decomposed(data)
    require({point: to for point, to in data.foldings[0].items() if to < 0x80 <= point}
            == {0x17F: ord("s"), 0x212A: ord("k")}, "only two other scalars fold to ASCII")

    cycles: dict[int, list[int]] = {}
    for point, folded in sorted(simple.items()):
        require(point // PLANE == folded // PLANE, f"U+{point:04X} folds within its plane")
        cycles.setdefault(folded, [folded]).append(point)
    steps = {point: ((folded - point) % PLANE, (following - point) % PLANE)
             for folded, cycle in cycles.items()
             for point, following in zip(cycle, cycle[1:] + cycle[:1])}
    distinct: Numbering[tuple[int, int]] = Numbering()
    write_ranks(out, "Case", sorted(steps))
    out.array("CaseKinds", [distinct[steps[point]] for point in sorted(steps)])
    out.array("FoldDistances", [fold for fold, _ in distinct], 2)
    out.array("NextCaseDistances", [following for _, following in distinct], 2)

    for point, scalars in full.items():
        require(max(point, *scalars) < PLANE and len(scalars) in (2, 3),
                f"the full folding of U+{point:04X} is two or three scalars of plane 0")
    out.structs("FullFolds", "FullFold", 8, ["{%d,{%s}}" % (point, ",".join(map(str, scalars)))
                                             for point, scalars in sorted(full.items())])
