"""Reads the semicolon-separated UCD files. Every complaint names its file and line."""

from pathlib import Path
from typing import NamedTuple

CODE_POINTS = 0x110000
MISSING = "# @missing:"


class DataError(Exception):
    """The input is missing, malformed, or breaks an assumption of the library."""


def require(condition: bool, claim: str) -> None:
    if not condition:
        raise DataError(f"this data breaks an assumption of the tables: {claim}")


class Line(NamedTuple):
    path: Path
    number: int
    fields: list[str]
    is_default: bool  # an @missing line

    def error(self, message: str) -> DataError:
        return DataError(f"{self.path}:{self.number}: {message}")

    def code_point(self, text: str) -> int:
        try:
            if text.isalnum() and int(text, 16) < CODE_POINTS:
                return int(text, 16)
        except ValueError:
            pass
        raise self.error(f"'{text}' is not a code point")

    def code_points(self, text: str) -> tuple[int, ...]:
        return tuple(self.code_point(word) for word in text.split() or [""])

    def span(self) -> tuple[int, int]:
        """The first field as a half-open range."""
        first, dots, last = self.fields[0].partition("..")
        start = self.code_point(first)
        end = (self.code_point(last) if dots else start) + 1
        if end <= start:
            raise self.error(f"the range {self.fields[0]} is reversed")
        return start, end


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise DataError(f"{path}: {error.strerror}") from error
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        number = data.count(b"\n", 0, error.start) + 1
        raise DataError(f"{path}:{number}: not valid UTF-8") from error


def read_lines(path: Path, fields: int, optional: int = 0, defaults: bool = False) -> list[Line]:
    """The lines that hold data, and with `defaults` the @missing lines too.

    Each has `fields` fields and up to `optional` more. Data past those would be lost, so it is an
    error.
    """
    lines = []
    for number, text in enumerate(read_text(path).split("\n"), 1):
        is_default = defaults and text.startswith(MISSING)
        text = text[len(MISSING):] if is_default else text.partition("#")[0]
        if not text or text.isspace():
            continue
        line = Line(path, number, [field.strip() for field in text.split(";")], is_default)
        if len(line.fields) < fields or any(line.fields[fields + optional:]):
            raise line.error(f"expected {fields} fields, found {len(line.fields)}")
        lines.append(line)
    if not lines:
        raise DataError(f"{path}:1: the file holds no data")
    return lines
