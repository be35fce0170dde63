"""The properties whose values are strings, as packed lists that lib/unicode/mapping.cpp reads.

An entry is a gap since the entry before, a count with a kind, and scalars as differences. A list
may hold only what differs from another list, its base.
"""

from database import MAPPING_FILES, Database, Mappings
from output import Cursor, Output, signed_varint, varint
from reader import require

# One mapping to `count` scalars; `count` mappings to single scalars, with a step of 1 or of 2 on
# both sides; or `count` scalars that map to nothing.
STRING, STEP_1, STEP_2, REMOVED = range(4)
LONGEST = 18

# By the group that they need beside `properties`.
PROPERTIES = {"properties": ["bmg", "bpb", "EqUIdeo"],
              "case": "slc suc stc scf lc uc tc cf NFKC_CF NFKC_SCF".split()}
BASES = {"lc": "slc", "uc": "suc", "tc": "stc", "cf": "scf", "NFKC_SCF": "NFKC_CF"}


def run_length(mappings: Mappings, points: list[int], at: int, step: int) -> int:
    start, scalars = points[at], mappings[points[at]]
    count = 1
    while (at + count < len(points) and points[at + count] == start + count * step
           and mappings[points[at + count]] == tuple(s + count * step for s in scalars)):
        count += 1
    return count


def pack(mappings: Mappings) -> bytes:
    packed = bytearray()
    points = sorted(mappings)
    at = last_point = last_scalar = 0
    while at < len(points):
        scalars = mappings[points[at]]
        if len(scalars) > 1:
            covered, head = 1, len(scalars) << 2 | STRING
        elif scalars:
            covered, step = max((run_length(mappings, points, at, step), step) for step in (1, 2))
            head = covered << 2 | step
        else:
            covered = run_length(mappings, points, at, 1)
            head = covered << 2 | REMOVED
        packed += varint(points[at] - last_point) + varint(head)
        for scalar in scalars:
            packed += signed_varint(scalar - last_scalar)
            last_scalar = scalar
        at += covered
        last_point = points[at - 1]
    return bytes(packed)


def unpack(packed: bytes) -> Mappings:
    mappings: Mappings = {}
    cursor, point, scalar = Cursor(packed), 0, 0
    while cursor.at < len(packed):
        start = point + cursor.varint()
        count, kind = divmod(cursor.varint(), 4)
        scalars = []
        for _ in range({STRING: count, REMOVED: 0}.get(kind, 1)):
            scalar += cursor.signed_varint()
            scalars.append(scalar)
        for number in range(1 if kind == STRING else count):
            offset = number * (2 if kind == STEP_2 else 1)
            point = start + offset
            mappings[point] = tuple(part + offset for part in scalars)
    return mappings


def write_mapping_lists(out: Output, data: Database, groups: set[str]) -> dict[str, int | None]:
    """Returns the number of each property's list, or None if the build leaves it out."""
    numbers: dict[str, int | None] = {}
    lists, bases, defaults = [b""], [0], [0]  # list 0 is the base of those that have none
    for group, names in PROPERTIES.items():
        for name in (name for name in names if name in data.property_names):
            numbers[name] = None
            if not {"properties", group} <= groups or not data.has(MAPPING_FILES.get(name)):
                continue
            own = data.mappings(name)
            base = data.mappings(BASES[name]) if name in BASES else {}
            changes = {point: own.get(point, (point,)) for point in {*own, *base}
                       if own.get(point) != base.get(point)}
            require(max(map(len, own.values())) <= LONGEST, f"the values of {name} are short")
            numbers[name] = len(lists)
            lists.append(pack(changes))
            require(unpack(lists[-1]) == changes, f"{name} reads back as it was written")
            bases.append(numbers.get(BASES.get(name, "")) or 0)
            defaults.append(group == "case")
    out.constant("LongestMappedValue", LONGEST)
    out.array("MappingLists", b"".join(lists), 1)
    out.array("MappingOffsets", [sum(map(len, lists[:n])) for n in range(len(lists) + 1)])
    out.array("MappingBases", bases, 1)
    out.array("MapsOthersToThemselves", list(map(int, defaults)), 1)
    return numbers
