"""Sorted names with a number each, as lib/unicode/dictionary.cpp searches them.

An entry is the length that it shares with the name before, the size of the rest, that rest, and
the difference between the two numbers. A byte from 0x80 on stands for a common word. The first
entry of each bucket depends on no other, so that a binary search can start there.
"""

import re
from collections import Counter
from os.path import commonprefix

from output import Cursor, Output, signed_varint
from reader import require

LONGEST = 96  # kMaxNameLength
FIRST_WORD = 0x80
WORD = re.compile(r"[A-Z]{2,} ?")


def sort_key(name: str) -> str:
    """Spaces and underscores are kept in a name, but take no part in its order."""
    return name.replace(" ", "").replace("_", "")


def pack(entries: list[tuple[str, int]], bucket: int) -> tuple[bytes, list[int], list[str]]:
    """Returns the entries, the offsets of the buckets and of their end, and the common words."""
    shared = [len(commonprefix([entries[at - 1][0], name])) if at % bucket else 0
              for at, (name, _) in enumerate(entries)]
    rests = [name[length:] for (name, _), length in zip(entries, shared)]
    savings = {word: (count - 1) * (len(word) - 1) - 3
               for word, count in Counter(WORD.findall("\n".join(rests))).items()}
    words = sorted((word for word in savings if savings[word] > 0),
                   key=lambda word: (-savings[word], word))[:0x100 - FIRST_WORD]
    codes = {word: chr(FIRST_WORD + number) for number, word in enumerate(words)}

    packed = bytearray()
    offsets = []
    previous = 0
    for at, ((_, value), length, rest) in enumerate(zip(entries, shared, rests)):
        if at % bucket == 0:
            offsets.append(len(packed))
            previous = 0
        coded = WORD.sub(lambda found: codes.get(found[0], found[0]), rest).encode("latin-1")
        packed += bytes([length, len(coded)]) + coded + signed_varint(value - previous)
        previous = value
    return bytes(packed), offsets + [len(packed)], words


def unpack(packed: bytes, offsets: list[int], words: list[str]) -> list[tuple[str, int]]:
    spelled = {FIRST_WORD + number: word for number, word in enumerate(words)}
    entries = []
    for offset, end in zip(offsets, offsets[1:]):
        cursor, name, value = Cursor(packed, offset), "", 0
        while cursor.at < end:
            length, size = cursor.take(2)
            name = name[:length] + cursor.take(size).decode("latin-1").translate(spelled)
            value += cursor.signed_varint()
            entries.append((name, value))
    return entries


def write_dictionary(out: Output, name: str, values: dict[str, int], bucket: int) -> None:
    entries = sorted(values.items(), key=lambda entry: sort_key(entry[0]))
    require(len(set(map(sort_key, values))) == len(values), f"the names of {name} differ loosely")
    require(all(len(key) <= LONGEST and key.isascii() for key in values),
            f"the names of {name} are ASCII and at most {LONGEST} long")
    packed, offsets, words = pack(entries, bucket)
    require(unpack(packed, offsets, words) == entries, f"{name} reads back as it was written")
    out.array(f"{name}Entries", packed, 1)
    out.array(f"{name}Buckets", offsets, 4)
    write_strings(out, f"{name}Words", words)


def write_strings(out: Output, name: str, strings: list[str]) -> None:
    """The strings end to end, and the offset of each and of their end."""
    offsets = [0]
    for string in strings:
        offsets.append(offsets[-1] + len(string))
    out.array(name, "".join(strings).encode("ascii"), 1)
    out.array(f"{name}Offsets", offsets, 2)
