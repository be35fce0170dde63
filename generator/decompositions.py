"""Canonical decompositions one step at a time, their inverse, and the compatibility ones."""

from itertools import accumulate

from database import HANGUL, Database, Mappings
from layouts import write_ranks
from output import Cursor, Output, signed_varint, varint
from reader import require

PLANES = 3
BUCKET = 32  # compatibility entries between two points of the index
HAS_GAP, IS_RUN = 1, 2
HASH_BITS = 11
HASH_FACTOR = 0x9E3779B1  # 2^32 over the golden ratio


def expand(mappings: Mappings, point: int) -> tuple[int, ...]:
    if HANGUL[0] <= point < HANGUL[1]:
        syllable, tail = divmod(point - HANGUL[0], 28)
        return (0x1100 + syllable // 21, 0x1161 + syllable % 21) + (0x11A7 + tail,) * (tail > 0)
    if point not in mappings:
        return (point,)
    return tuple(scalar for part in mappings[point] for scalar in expand(mappings, part))


def canonical_mappings(data: Database) -> Mappings:
    return {point: d.scalars for point, d in data.decompositions.items() if d.kind == "Can"}


def write_composite_indexes(out: Output, mappings: Mappings, primary: list[int]) -> None:
    """The composites in order of their parts, and a hash table of those that NFC makes."""
    composites = sorted(mappings, key=lambda point: (point >> 16, mappings[point], point))
    out.array("Composites", [point & 0xFFFF for point in composites], 2)
    out.array("CompositePlanes",
              [sum(point >> 16 < plane for point in composites) for plane in range(PLANES + 1)], 2)

    slots = [0] * (1 << HASH_BITS) if primary else []
    require(len(primary) <= len(slots) * 3 // 4 and all(point & 0xFFFF for point in primary),
            "the composites fit their hash table")
    for point in primary:
        first, second = mappings[point]
        slot = ((first << 16) + second) * HASH_FACTOR % (1 << 32) >> 32 - HASH_BITS
        while slots[slot]:
            slot = (slot + 1) % len(slots)
        slots[slot] = point & 0xFFFF
    out.constant("CompositeHashBits", HASH_BITS)
    out.constant("CompositeHashFactor", HASH_FACTOR)
    out.array("CompositeSlots", slots, 2)


def write_canonical(out: Output, data: Database, whole: bool) -> None:
    mappings = canonical_mappings(data) if whole else {}
    excluded = data.binary("Comp_Ex")
    tails = []
    for point, (first, *rest) in mappings.items():
        require(point >> 16 < PLANES and len(expand(mappings, point)) <= 4 and len(rest) <= 1
                and all(second not in mappings and first >> 16 == point >> 16 for second in rest),
                f"U+{point:04X} decomposes to one scalar, or to a pair that starts in its plane")
        tails.append(sum(rest) << 8 | first >> 16 << 1 | excluded[point])
    distinct = sorted(set(tails))
    write_ranks(out, "Canonical", list(mappings))
    out.array("CanonicalFirsts", [scalars[0] & 0xFFFF for scalars in mappings.values()], 2)
    out.array("CanonicalTailNumbers", list(map(distinct.index, tails)))
    out.array("CanonicalTails", distinct, 4)

    # A compact build has no index, and searches from the first entry with a tail to the last.
    indexed = {} if out.compact else mappings
    write_composite_indexes(out, indexed, [point for point in indexed if not excluded[point]])
    out.array("CanonicalTailSpans", [
        edge for tail in distinct if out.compact
        for edge in (tails.index(tail), len(tails) - tails[::-1].index(tail))], 2)


def pack_compatible(mappings: Mappings) -> tuple[bytes, list[int], list[int]]:
    """Returns the entries, and the first code point and the offset of each bucket.

    An entry is a count with two flags, perhaps a gap since the last entry, and scalars as
    differences. It is one mapping of `count` scalars, or a run of `count` mappings to one scalar.
    """
    entries: list[tuple[int, int, tuple[int, ...]]] = []
    for point, scalars in mappings.items():
        start, count, first = entries[-1] if entries else (0, 0, ())
        if len(first) == 1 and (point, scalars) == (start + count, (first[0] + count,)):
            entries[-1] = (start, count + 1, first)
        else:
            entries.append((point, 1, scalars))
    packed = bytearray()
    starts, offsets = [], []
    at = previous = 0
    for number, (start, count, scalars) in enumerate(entries):
        if number % BUCKET == 0:
            starts.append(start)
            offsets.append(len(packed))
            at, previous = start, 0
        head = count << 2 | IS_RUN if len(scalars) == 1 else len(scalars) << 2
        packed += varint(head | HAS_GAP) + varint(start - at) if start > at else varint(head)
        for scalar in scalars:
            packed += signed_varint(scalar - previous)
            previous = scalar
        at = start + count
    return bytes(packed), starts, offsets + [len(packed)]


def unpack_compatible(packed: bytes, starts: list[int], offsets: list[int]) -> Mappings:
    mappings: Mappings = {}
    for at, offset, end in zip(starts, offsets, offsets[1:]):
        cursor, scalars = Cursor(packed, offset), [0]
        while cursor.at < end:
            head = cursor.varint()
            at += cursor.varint() if head & HAS_GAP else 0
            count, length = (head >> 2, 1) if head & IS_RUN else (1, head >> 2)
            differences = [cursor.signed_varint() for _ in range(length)]
            scalars = list(accumulate(differences, initial=scalars[-1]))[1:]
            mappings.update({at + i: (scalars[0] + i, *scalars[1:]) for i in range(count)})
            at += count
    return mappings


def write_compatible(out: Output, data: Database, whole: bool) -> None:
    """The full compatibility decompositions, where they differ from the canonical ones."""
    every = {point: d.scalars for point, d in data.decompositions.items()} if whole else {}
    canonical = canonical_mappings(data)
    mappings = {point: scalars for point in every
                if (scalars := expand(every, point)) != expand(canonical, point)}
    packed, starts, offsets = pack_compatible(mappings)
    require(unpack_compatible(packed, starts, offsets) == mappings,
            "the compatibility decompositions read back as they were written")
    out.constant("LongestMapping", max([4, *map(len, mappings.values())]))
    out.array("Compatible", packed, 1)
    out.array("CompatibleStarts", starts, 4)
    out.array("CompatibleOffsets", offsets)
