"""Layouts for a table with a small number for each code point. lib/unicode/table.hpp reads them.

Each writer declares a C++ type, NAMETable, so the library's code is the same for every layout.
"""

from collections import Counter
from collections.abc import Container, Sequence
from itertools import chain
from typing import NamedTuple

from output import Cursor, Output, varint, width
from reader import require
from runs import Numbering

BUCKET = 16  # packed runs between two points of their index
OFFSET_BITS = 14  # of such a point
VALUE_BITS = 11  # of an entry in a list of ranges

Pair = tuple[int, int]  # the values of the even and of the odd keys


class TwoStage(NamedTuple):
    """An index of blocks, then the blocks, each stored once."""
    shift: int
    numbers: list[int]  # of the block for each stretch of 1 << shift keys
    blocks: list[int]

    def size(self) -> int:
        return sum(len(part) * width(part) for part in (self.numbers, self.blocks))

    def expand(self) -> list[int]:
        values = []
        for number in self.numbers:
            values += self.blocks[number << self.shift:(number + 1) << self.shift]
        return values


def split(values: Sequence[int], shift: int) -> TwoStage:
    step = 1 << shift
    padded = tuple(values) + (0,) * (-len(values) % step)
    blocks: Numbering[tuple[int, ...]] = Numbering()
    numbers = [blocks[padded[at:at + step]] for at in range(0, len(padded), step)]
    return TwoStage(shift, numbers, [value for block in blocks for value in block])


def write_two_stage(out: Output, name: str, values: list[int]) -> None:
    """Measures each block size and writes the smallest table."""
    table = min((split(values, shift) for shift in range(3, 9)), key=TwoStage.size)
    require(table.expand()[:len(values)] == values, f"{name} reads back as it was written")
    out.array(f"{name}Index", table.numbers)
    out.array(f"{name}Blocks", table.blocks)
    out.declare(f"using {name}Table = "
                f"TwoStage<{len(values)}, k{name}Index, k{name}Blocks, {table.shift}>;")


class PackedRuns(NamedTuple):
    """Runs of one value, or of two in turn, as upper and lower case letters often come.

    A run has a length and a code: a value, or `first_pair` plus the number of a pair. It is stored
    as its number among the common runs, or as their count plus its length, and then its code.
    """
    packed: bytes
    buckets: list[int]  # the first key of each, above its offset
    common: list[tuple[int, int]]
    pairs: list[Pair]
    first_pair: int

    def size(self) -> int:
        return len(self.packed) + 2 * len(self.common)

    def expand(self) -> list[int]:
        values: list[int] = []
        cursor, starts = Cursor(self.packed), []
        while cursor.at < len(self.packed):
            starts.append(len(values) << OFFSET_BITS | cursor.at)
            head = cursor.varint()
            length, code = self.common[head] if head < len(self.common) else (
                head - len(self.common), cursor.take(1)[0])
            pair = (code, code) if code < self.first_pair else self.pairs[code - self.first_pair]
            values += [pair[key % 2] for key in range(len(values), len(values) + length)]
        require(starts[::BUCKET] == self.buckets, "the index of packed runs leads to their buckets")
        return values


def cut_runs(values: Sequence[int], allowed: Container[Pair] | None) -> list[tuple[int, int, Pair]]:
    """The start, end and values of each run. Only `allowed` pairs alternate; None allows all."""
    runs = []
    start = 0
    while start < len(values):
        here, following = values[start], values[min(start + 1, len(values) - 1)]
        pair = (following, here) if start % 2 else (here, following)
        if allowed is not None and pair not in allowed:
            pair = (here, here)
        end = start + 1
        while end < len(values) and values[end] == pair[end % 2]:
            end += 1
        if pair[0] != pair[1] and end - start < 4:
            pair, end = (here, here), start + 1
        runs.append((start, end, pair))
        start = end
    return runs


def pack_runs(values: Sequence[int]) -> PackedRuns:
    first_pair = max(values) + 1
    require(first_pair <= 0x100, "a compact table has at most 256 values")
    covered: Counter[Pair] = Counter()
    for start, end, pair in cut_runs(values, None):
        if pair[0] != pair[1]:
            covered[pair] += end - start
    # The most useful pairs take the codes that the plain values leave free.
    pairs = [pair for pair, _ in covered.most_common(0x100 - first_pair)]
    runs = [(end - start, pair[0] if pair[0] == pair[1] else first_pair + pairs.index(pair))
            for start, end, pair in cut_runs(values, pairs)]
    by_count = [run for run, _ in Counter(run for run in runs if run[0] < 0x100).most_common()]

    def pack(common: list[tuple[int, int]]) -> PackedRuns:
        heads = {run: varint(number) for number, run in enumerate(common)}
        packed, index, key = bytearray(), [], 0
        for number, (length, code) in enumerate(runs):
            if number % BUCKET == 0:
                index.append(key << OFFSET_BITS | len(packed))
            packed += heads.get((length, code)) or varint(len(common) + length) + bytes([code])
            key += length
        require(len(packed) < 1 << OFFSET_BITS, "the offsets of packed runs fit their index")
        return PackedRuns(bytes(packed), index, common, pairs, first_pair)

    return min((pack(by_count[:count]) for count in range(0, 0x80, 8)), key=PackedRuns.size)


def write_packed_runs(out: Output, name: str, values: list[int]) -> None:
    table = pack_runs(values)
    require(table.expand() == values, f"{name} reads back as it was written")
    out.array(f"{name}Index", table.buckets, 4)
    # Two counts and the highest value, the common runs, the pairs, and then the buckets.
    out.array(f"{name}Runs", [len(table.common), len(table.pairs), table.first_pair - 1,
                              *chain(*table.common, *table.pairs), *table.packed], 1)
    out.declare(f"using {name}Table = "
                f"PackedRuns<{len(values)}, k{name}Index, k{name}IndexCount, k{name}Runs>;")


def write_table(out: Output, name: str, values: list[int]) -> None:
    """In the layout that the build asks for."""
    (write_packed_runs if out.compact else write_two_stage)(out, name, values)


def write_sparse_table(out: Output, name: str, values: dict[int, int]) -> None:
    """The code points that are not listed have the value 0."""
    write_table(out, name, [values.get(key, 0) for key in range(max(values, default=0) + 1)])


def write_ranges(out: Output, name: str, changes: list[tuple[int, int]]) -> None:
    """A sorted list of (start, value), for a table that is seldom read or has few ranges."""
    require(all(value < 1 << VALUE_BITS for _, value in changes), f"{name} has few values")
    out.array(f"{name}Ranges", [start << VALUE_BITS | value for start, value in changes], 4)
    out.declare(f"using {name}Table = RangeList<k{name}Ranges, k{name}RangesCount, {VALUE_BITS}>;")


def write_ranks(out: Output, name: str, code_points: list[int]) -> None:
    """For a sparse property: maps each of the sorted code points to its position among them.

    A table leads from each 32 code points to their bitmap and to the count of members before
    them. Bitmap 0 is empty. The keys of the bitmaps give the way back.
    """
    numbers = [0] * (max(code_points, default=0) // 32 + 1)
    bitmaps, before, keys = [0], [0], [0]
    for rank, point in enumerate(code_points):
        if not numbers[point // 32]:
            numbers[point // 32] = len(bitmaps)
            bitmaps.append(0)
            before.append(rank)
            keys.append(point // 32)
        bitmaps[-1] |= 1 << point % 32
    found = [(32 * at + bit, before[number] + bin(bitmaps[number] % (1 << bit)).count("1"))
             for at, number in enumerate(numbers) if number
             for bit in range(32) if bitmaps[number] >> bit & 1]
    require(found == [(point, rank) for rank, point in enumerate(code_points)],
            f"{name} reads back as it was written")
    write_table(out, name, numbers)
    out.array(f"{name}Bitmaps", bitmaps, 4)
    out.array(f"{name}Before", before, 2)
    out.array(f"{name}Keys", keys, 2)
