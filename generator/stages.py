"""Two-stage tables: an index of blocks, then the blocks, each stored once."""

from collections.abc import Sequence
from typing import NamedTuple

from output import Output, width
from reader import require
from runs import Numbering


class TwoStage(NamedTuple):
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
    out.constant(f"{name}Shift", table.shift)
    out.constant(f"{name}Limit", len(values))
    out.array(f"{name}Index", table.numbers)
    out.array(f"{name}Blocks", table.blocks)


def write_ranks(out: Output, name: str, code_points: list[int]) -> None:
    """For a sparse property: maps each of the sorted code points to its position among them.

    The two stages lead to a bitmap of 32 code points and the count of members before it. Bitmap 0
    is empty.
    """
    numbers = [0] * (max(code_points, default=0) // 32 + 1)
    bitmaps, before = [0], [0]
    for rank, point in enumerate(code_points):
        if not numbers[point // 32]:
            numbers[point // 32] = len(bitmaps)
            bitmaps.append(0)
            before.append(rank)
        bitmaps[-1] |= 1 << point % 32
    found = [(32 * at + bit, before[number] + bin(bitmaps[number] % (1 << bit)).count("1"))
             for at, number in enumerate(numbers) if number
             for bit in range(32) if bitmaps[number] >> bit & 1]
    require(found == [(point, rank) for rank, point in enumerate(code_points)],
            f"{name} reads back as it was written")
    write_two_stage(out, name, numbers)
    out.array(f"{name}Bitmaps", bitmaps, 4)
    out.array(f"{name}Before", before, 2)
