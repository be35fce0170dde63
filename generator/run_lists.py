"""A property as a packed list of runs, which lib/unicode/run_list.cpp unpacks for a pattern.

Each run is its length and one of four codes for its symbol. Most properties nearly follow from a
scalar's record, so a list may open with a guess for each record, and one run then covers a whole
stretch in which the guesses are right.
"""

from bisect import bisect_right
from collections import Counter

from output import Cursor, varint
from reader import CODE_POINTS, require
from runs import Runs

EXPLICIT, AS_BEFORE_LAST, NEXT, GUESSED = range(4)
NO_GUESSES, BIT_GUESSES, BYTE_GUESSES = range(3)
GUESS = -1  # in place of a symbol
WORTH_GUESSING = 400  # bytes; a shorter list stays in the form that is quicker to unpack


def pack_runs(changes: list[tuple[int, int]]) -> bytes:
    packed = bytearray()
    before_last, last = 0, 1
    for (start, symbol), (end, _) in zip(changes, changes[1:] + [(CODE_POINTS, 0)]):
        code = {last + 1: NEXT, before_last: AS_BEFORE_LAST, GUESS: GUESSED}.get(symbol, EXPLICIT)
        packed += varint((end - start) << 2 | code)
        if code == EXPLICIT:
            packed += varint(symbol)
        if code != GUESSED:
            before_last, last = last, symbol
    return bytes(packed)


def pack_with_guesses(symbols: Runs[int], records: Runs[int]) -> bytes:
    edges = sorted({*symbols.starts, *records.starts})
    actual, numbers = symbols.sample(edges), records.sample(edges)
    guesses = [0] * (max(numbers) + 1)
    for (record, symbol), _ in reversed(Counter(zip(numbers, actual)).most_common()):
        guesses[record] = symbol

    changes = []
    at = 0
    while at < len(edges):  # take whichever kind of run reaches further
        same = guessed = at
        while same < len(edges) and actual[same] == actual[at]:
            same += 1
        while guessed < len(edges) and actual[guessed] == guesses[numbers[guessed]]:
            guessed += 1
        changes.append((edges[at], GUESS if guessed > same else actual[at]))
        at = max(same, guessed)

    if max(guesses) > 1:
        return bytes([BYTE_GUESSES, *guesses]) + pack_runs(changes)
    bits = sum(guess << record for record, guess in enumerate(guesses))
    size = (len(guesses) + 7) // 8
    return bytes([BIT_GUESSES]) + bits.to_bytes(size, "little") + pack_runs(changes)


def unpack(packed: bytes, records: Runs[int]) -> Runs[int]:
    cursor, count = Cursor(packed, 1), max(records.values) + 1
    guesses = list(cursor.take(count)) if packed[0] == BYTE_GUESSES else []
    if packed[0] == BIT_GUESSES:
        guesses = [byte >> bit & 1 for byte in cursor.take((count + 7) // 8) for bit in range(8)]
    changes = []
    start, before_last, last = 0, 0, 1
    while start < CODE_POINTS:
        length, code = divmod(cursor.varint(), 4)
        if code == GUESSED:
            inside = slice(bisect_right(records.starts, start) - 1,
                           bisect_right(records.starts, start + length - 1))
            changes += [(max(at, start), guesses[record])
                        for at, record in zip(records.starts[inside], records.values[inside])]
        else:
            symbol = cursor.varint() if code == EXPLICIT else (
                last + 1 if code == NEXT else before_last)
            before_last, last = last, symbol
            changes.append((start, symbol))
        start += length
    return Runs(changes)


def pack(symbols: Runs[int], records: Runs[int], may_guess: bool = True) -> bytes:
    packed = bytes([NO_GUESSES]) + pack_runs(list(zip(symbols.starts, symbols.values)))
    if may_guess and len(packed) > WORTH_GUESSING and max(symbols.values) < 0x100:
        packed = min(packed, pack_with_guesses(symbols, records), key=len)
    require(unpack(packed, records) == symbols, "each run list reads back as it was written")
    return packed
