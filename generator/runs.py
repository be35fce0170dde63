"""A value for every code point, held as runs, so that no step loops over a million entries."""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, Generic, TypeVar

from reader import CODE_POINTS

T = TypeVar("T", bound=Hashable)
U = TypeVar("U", bound=Hashable)


class Runs(Generic[T]):
    """Neighbouring runs differ, so two of these are equal when they agree on every code point."""

    def __init__(self, changes: Iterable[tuple[int, T]]) -> None:
        """Takes (start, value) in order from 0. Of two with one start, the later holds."""
        self.starts: list[int] = []
        self.values: list[T] = []
        for start, value in dict(changes).items():
            if start < CODE_POINTS and (not self.values or self.values[-1] != value):
                self.starts.append(start)
                self.values.append(value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Runs) and (self.starts, self.values) == (
            other.starts, other.values)

    def __getitem__(self, code_point: int) -> T:
        return self.values[bisect_right(self.starts, code_point) - 1]

    def spans(self) -> Iterator[tuple[int, int, T]]:
        return zip(self.starts, self.starts[1:] + [CODE_POINTS], self.values)

    def map(self, function: Callable[[T], U]) -> "Runs[U]":
        results = {value: function(value) for value in dict.fromkeys(self.values)}
        return Runs(zip(self.starts, map(results.__getitem__, self.values)))

    def expand(self, limit: int) -> list[T]:
        """One value for each code point below `limit`."""
        values: list[T] = []
        for start, end, value in self.spans():
            values += [value] * (min(end, limit) - start)
        return values

    def sample(self, points: list[int]) -> list[T]:
        """The values at sorted points, which must include every start."""
        changes = dict(zip(self.starts, self.values))
        values = self.values[:1]
        for point in points:
            values.append(changes.get(point, values[-1]))
        return values[1:]


def paint(default: T, spans: Iterable[tuple[int, int, T]]) -> Runs[T]:
    """Later spans cover earlier ones."""
    layers = list(spans)
    edges = sorted({0, *(span[0] for span in layers), *(span[1] for span in layers)})
    position = {edge: index for index, edge in enumerate(edges)}
    values = [default] * len(edges)
    for start, end, value in layers:
        values[position[start]:position[end]] = [value] * (position[end] - position[start])
    return Runs(zip(edges, values))


def together(*columns: Runs[Any]) -> Runs[tuple[Any, ...]]:
    edges = sorted({start for column in columns for start in column.starts})
    return Runs(zip(edges, zip(*(column.sample(edges) for column in columns))))


class Numbering(dict[T, int]):
    """Gives each new key the next number."""

    def __missing__(self, key: T) -> int:
        self[key] = len(self)
        return self[key]
