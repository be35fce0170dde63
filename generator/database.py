"""The Unicode Character Database, parsed. Each file is read when it is first needed."""

import re
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from reader import DataError, Line, read_lines, read_text
from runs import Runs, paint, together

HANGUL = (0xAC00, 0xD7A4)

# The enumerated properties that have a file to themselves.
PROPERTY_FILES = {
    "age": "DerivedAge.txt",
    "bc": "extracted/DerivedBidiClass.txt",
    "blk": "Blocks.txt",
    "ea": "extracted/DerivedEastAsianWidth.txt",
    "GCB": "auxiliary/GraphemeBreakProperty.txt",
    "hst": "HangulSyllableType.txt",
    "InPC": "IndicPositionalCategory.txt",
    "InSC": "IndicSyllabicCategory.txt",
    "jg": "extracted/DerivedJoiningGroup.txt",
    "jt": "extracted/DerivedJoiningType.txt",
    "lb": "extracted/DerivedLineBreak.txt",
    "nt": "extracted/DerivedNumericType.txt",
    "SB": "auxiliary/SentenceBreakProperty.txt",
    "sc": "Scripts.txt",
    "vo": "VerticalOrientation.txt",
    "WB": "auxiliary/WordBreakProperty.txt",
}
# In these the second field names the property.
MIXED_FILES = ["PropList.txt", "DerivedCoreProperties.txt", "DerivedNormalizationProps.txt",
               "emoji/emoji-data.txt"]
CONJUNCT_SCRIPTS = {"Beng", "Deva", "Gujr", "Mlym", "Orya", "Telu"}
ZWNJ = 0x200C


def loose(name: str) -> str:
    """UAX #44 LM3, without its rule about a leading "is"."""
    return name.lower().replace(" ", "").replace("_", "").replace("-", "")


class Decomposition(NamedTuple):
    kind: str  # a value of Decomposition_Type
    scalars: tuple[int, ...]


class Database:
    """Properties and their values go by their first, short names."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._enumerated: dict[str, Runs[str]] = {}

    def lines(self, name: str, min_fields: int, defaults: bool = False) -> list[Line]:
        return read_lines(self.folder / name, min_fields, defaults)

    @cached_property
    def version(self) -> str:
        path = self.folder / "PropList.txt"
        found = re.match(r"# PropList-((\d+)\.\d+\.\d+)", read_text(path))
        if not found or int(found[2]) < 15:
            raise DataError(f"{path}:1: expected the heading of version 15.0.0 or later")
        return found[1]

    @cached_property
    def property_names(self) -> dict[str, list[str]]:
        names = {line.fields[0]: line.fields for line in self.lines("PropertyAliases.txt", 2)}
        names.setdefault("InCB", ["InCB", "Indic_Conjunct_Break"])
        return names

    @cached_property
    def value_names(self) -> dict[str, dict[str, list[str]]]:
        names: dict[str, dict[str, list[str]]] = {}
        for line in self.lines("PropertyValueAliases.txt", 3):
            names.setdefault(line.fields[0], {})[line.fields[1]] = line.fields[1:]
        names.setdefault("InCB", {v: [v] for v in ["Consonant", "Extend", "Linker", "None"]})
        return names

    @cached_property
    def _short_values(self) -> dict[tuple[str, str], str]:
        return {(name, spelling): value for name, values in self.value_names.items()
                for value, aliases in values.items()
                for alias in aliases for spelling in (alias, loose(alias))}

    def value(self, name: str, text: str, line: Line) -> str:
        found = self._short_values.get((name, text)) or self._short_values.get((name, loose(text)))
        if found is None:
            raise line.error(f"'{text}' is not a value of {name}")
        return found

    @cached_property
    def characters(self) -> list[tuple[int, int, Line]]:
        """The lines of UnicodeData.txt, with each First and Last pair as one span."""
        spans: list[tuple[int, int, Line]] = []
        for line in self.lines("UnicodeData.txt", 15):
            point = line.code_point(line.fields[0])
            if spans and point < spans[-1][1]:
                raise line.error("the code points are out of order")
            is_open = bool(spans) and spans[-1][2].fields[1].endswith("First>")
            if is_open != line.fields[1].endswith("Last>"):
                raise line.error("a range needs both its First and its Last line")
            spans.append((spans.pop()[0] if is_open else point, point + 1, line))
        return spans

    @cached_property
    def decompositions(self) -> dict[int, Decomposition]:
        """One step each, and without Hangul."""
        found = {}
        for point, _, line in self.characters:
            if line.fields[5]:
                tag, _, scalars = line.fields[5].rpartition(">")
                kind = self.value("dt", tag[1:] or "Can", line)
                found[point] = Decomposition(kind, line.code_points(scalars))
        return found

    @cached_property
    def _mixed(self) -> dict[str, list[Line]]:
        short = {alias: name for name, aliases in self.property_names.items() for alias in aliases}
        found: dict[str, list[Line]] = {}
        for file in MIXED_FILES:
            for line in self.lines(file, 2, defaults=True):
                if line.fields[1] not in short:
                    raise line.error(f"'{line.fields[1]}' is not a property")
                found.setdefault(short[line.fields[1]], []).append(line)
        return found

    @cached_property
    def binary_names(self) -> list[str]:
        listed = [name for name, lines in self._mixed.items() if len(lines[0].fields) == 2]
        return sorted(listed + ["Bidi_M", "CE"])

    def binary(self, name: str) -> Runs[bool]:
        if name == "Bidi_M":
            spans = [span[:2] for span in self.characters if span[2].fields[9] == "Y"]
        elif name == "CE":
            spans = [line.span() for line in self.lines("CompositionExclusions.txt", 1)]
        elif name in self._mixed:
            spans = [line.span() for line in self._mixed[name]]
        else:
            raise DataError(f"{self.folder}: none of {', '.join(MIXED_FILES)} lists {name}")
        return paint(False, ((start, end, True) for start, end in spans))

    def enumerated(self, name: str) -> Runs[str]:
        if name not in self._enumerated:
            self._enumerated[name] = self._read_enumerated(name)
        return self._enumerated[name]

    def _read_enumerated(self, name: str) -> Runs[str]:
        if name in ("gc", "ccc"):
            field, default = (2, "Cn") if name == "gc" else (3, "0")
            return self._from_characters(name, field, default)
        if name == "dt":
            spans = [(point, point + 1, d.kind) for point, d in self.decompositions.items()]
            return paint("None", spans + [(*HANGUL, "Can")])
        if name == "InCB" and name not in self._mixed:
            return self._derive_conjunct_break()
        if name in PROPERTY_FILES:
            lines = self.lines(PROPERTY_FILES[name], 2, defaults=True)
        else:
            lines = self._mixed[name]
        lines.sort(key=lambda line: not line.is_default)
        runs = paint("", ((*line.span(), self.value(name, line.fields[-1], line))
                          for line in lines))
        if "" in runs.values:
            raise lines[0].error(f"no @missing line gives the default of {name}")
        return runs

    def _from_characters(self, name: str, field: int, default: str) -> Runs[str]:
        changes = [(0, default)]
        for start, end, line in self.characters:
            changes += [(start, self.value(name, line.fields[field], line)), (end, default)]
        return Runs(changes)

    def _derive_conjunct_break(self) -> Runs[str]:
        """Unicode 15.0 has no Indic_Conjunct_Break, but GB9c needs it."""
        def derive(values: tuple[str, ...]) -> str:
            script, syllabic, cluster_break, zwnj = values
            if script in CONJUNCT_SCRIPTS and syllabic in ("Virama", "Consonant"):
                return "Linker" if syllabic == "Virama" else "Consonant"
            return "Extend" if cluster_break in ("EX", "ZWJ") and not zwnj else "None"

        columns = [self.enumerated(name) for name in ("sc", "InSC", "GCB")]
        return together(*columns, paint(False, [(ZWNJ, ZWNJ + 1, True)])).map(derive)

    @cached_property
    def foldings(self) -> tuple[dict[int, int], dict[int, tuple[int, ...]]]:
        """The simple foldings, and the full ones that differ from them."""
        simple, full = {}, {}
        for line in self.lines("CaseFolding.txt", 3):
            point, status = line.code_point(line.fields[0]), line.fields[1]
            if status in ("C", "S"):
                simple[point] = line.code_point(line.fields[2])
            elif status == "F":
                full[point] = line.code_points(line.fields[2])
            elif status != "T":
                raise line.error(f"'{status}' is not a status of a folding")
        return simple, full
