"""Holds the lists of lib/unicode/exceptions.hpp to the data.

The lists are written only there. This finds what they must be and says so in assertions, which the
compiler checks when it reads the tables.
"""

from database import Database, Mappings
from decompositions import canonical_mappings, expand
from output import Output
from reader import require


def assert_twins(out: Output, name: str, mappings: Mappings) -> None:
    twins = sorted((point, scalars[0]) for point, scalars in mappings.items()
                   if len(scalars) == 1 and scalars[0] < 0x80 <= point)
    out.assertion(f"std::extent_v<decltype({name})> == {len(twins)}")
    for index, (point, to) in enumerate(twins):
        out.assertion(f"{name}[{index}].scalar == {point:#x} && {name}[{index}].ascii == {to:#x}")


def write_exceptions(out: Output, data: Database) -> None:
    canonical = canonical_mappings(data)
    folding = data.mappings("scf")
    assert_twins(out, "kAsciiSingletons", {point: expand(canonical, point) for point in canonical})
    assert_twins(out, "kAsciiFoldings", folding)

    combining = data.enumerated("ccc")
    marks = [point for point in folding if combining[point] != "0"]
    require(len(marks) == 1, "only one mark has a case folding")
    (iota,) = folding[marks[0]]
    out.assertion(f"kIotaSubscript == {marks[0]:#x} && kIota == {iota:#x}")
    cases = sorted({iota, *(point for point in folding if folding[point] == (iota,))})
    out.assertion(f"std::extent_v<decltype(kCasesOfIota)> == {len(cases)}")
    for index, point in enumerate(cases):
        out.assertion(f"kCasesOfIota[{index}] == {point:#x}")
