"""Collects tables and constants, and writes them as a C++ header and source file."""

from collections.abc import Iterable, Sequence

NOTICE = "// Generated from the Unicode Character Database by generator/main.py. Do not edit.\n"
NAMESPACE = "unirex::detail::unicode::tables"


def width(values: Iterable[int]) -> int:
    """The bytes of the narrowest unsigned type that holds them all."""
    largest = max(values, default=0)
    return next(size for size in (1, 2, 4, 8) if largest < 1 << 8 * size)


def varint(value: int) -> bytes:
    """Seven bits a byte, the low ones first. lib/unicode/packed.hpp reads these."""
    out = bytearray()
    while value >= 0x80:
        out.append(value & 0x7F | 0x80)
        value >>= 7
    out.append(value)
    return bytes(out)


def signed_varint(value: int) -> bytes:
    return varint(2 * value if value >= 0 else -2 * value - 1)


class Cursor:
    """Reads packed bytes back, for the checks."""

    def __init__(self, data: bytes, at: int = 0) -> None:
        self.data = data
        self.at = at

    def take(self, count: int) -> bytes:
        self.at += count
        return self.data[self.at - count:self.at]

    def varint(self) -> int:
        value = shift = 0
        while True:
            byte = self.data[self.at]
            self.at += 1
            value |= (byte & 0x7F) << shift
            shift += 7
            if byte < 0x80:
                return value

    def signed_varint(self) -> int:
        value = self.varint()
        return ~(value >> 1) if value & 1 else value >> 1


class Output:
    def __init__(self, compact: bool = False) -> None:
        self.compact = compact  # whether to choose the layouts that are smaller and slower
        self.notices: list[str] = []
        self.lacking: list[str] = []  # optional files
        self.group = ""  # what the next tables are counted under
        self.sizes: list[tuple[str, str, int]] = []
        self._declarations: list[str] = []
        self._definitions: list[str] = []

    def declare(self, text: str) -> None:
        self._declarations.append(text)

    def constant(self, name: str, value: int) -> None:
        self.declare(f"inline constexpr u32 k{name} = {value};")

    def flag(self, name: str, value: bool) -> None:
        self.declare(f"inline constexpr bool k{name} = {str(value).lower()};")

    def assertion(self, condition: str) -> None:
        self._definitions.append(
            f'static_assert({condition}, "unicode/exceptions.hpp must agree with the data");')

    def mark(self, name: str, symbol: str, present: bool) -> None:
        """Names a C symbol, and defines it if `present`."""
        self.declare(f'inline constexpr std::string_view k{name}Mark = "{symbol}";')
        if present:
            self._definitions.append(f'extern "C" UNIREX_API const char {symbol} = 0;')

    def array(self, name: str, values: Sequence[int], size: int = 0) -> None:
        """`size` fixes the width of an entry, where the library depends on it."""
        size = size or width(values)
        self.structs(name, f"u{8 * size}", size, list(map(str, values)))

    def structs(self, name: str, kind: str, size: int, items: Sequence[str]) -> None:
        self.sizes.append((self.group, name, size * len(items)))
        self.declare(f"UNIREX_HIDDEN extern const {kind} k{name}[];")
        self.constant(f"{name}Count", len(items))
        rows = (",".join(items[at:at + 24]) for at in range(0, len(items), 24))
        body = ",\n".join(rows) or "{}"  # C++ has no empty arrays
        self._definitions.append(f"const {kind} k{name}[] = {{\n{body}}};")

    def header(self) -> str:
        return "\n".join([
            NOTICE + "#pragma once\n", '#include "unicode/layout.hpp"',
            '#include "unicode/table.hpp"\n',
            f"namespace {NAMESPACE} {{\n", *self._declarations,
            f"\n}}  // namespace {NAMESPACE}\n"])

    def source(self) -> str:
        return "\n".join([
            NOTICE + '#include "unicode/tables.hpp"\n', "#include <type_traits>\n",
            '#include "unicode/exceptions.hpp"', '#include "unirex/version.h"\n',
            f"namespace {NAMESPACE} {{\n", *self._definitions, f"\n}}  // namespace {NAMESPACE}\n"])

    def report(self) -> str:
        lines = []
        for group in dict.fromkeys(group for group, _, _ in self.sizes):
            sizes = {name: size for owner, name, size in self.sizes if owner == group and size}
            if sizes:
                parts = ", ".join(f"{name} {size}" for name, size in sizes.items())
                lines.append(f"{group}: {sum(sizes.values())} bytes ({parts})")
        if self.lacking:
            lines.append(f"left out: what needs {', '.join(self.lacking)}, which the folder lacks")
        return "\n".join(lines)
