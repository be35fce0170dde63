"""The Unicode Character Database, parsed. Each file is read when it is first needed."""

import re
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from reader import DataError, Line, read_lines, read_text
from runs import Runs, paint, together

OLDEST, NEWEST = (15, 0), (18, 0)  # the versions whose rules are written here
HANGUL = (0xAC00, 0xD7A4)

# These are in optional_files.txt. What needs a file that a folder lacks is left out.
SPECIAL_CASING = "SpecialCasing.txt"
BIDI_BRACKETS = "BidiBrackets.txt"
MAPPING_FILES = {"lc": SPECIAL_CASING, "tc": SPECIAL_CASING, "uc": SPECIAL_CASING,
                 "bmg": "BidiMirroring.txt", "bpb": BIDI_BRACKETS,
                 "EqUIdeo": "EquivalentUnifiedIdeograph.txt"}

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
# Their properties that are not binary. FC_NFKC is deprecated, and no pattern can name it.
MIXED_VALUED = {"InCB", "NFC_QC", "NFD_QC", "NFKC_QC", "NFKD_QC", "NFKC_CF", "NFKC_SCF", "FC_NFKC"}
ALIASES = 8  # the most names that a property or a value may have
FINAL_SIGMA = ["03A3", "03C2", "03A3", "03A3", "Final_Sigma"]  # lib/unicode/case.cpp has this rule
CONJUNCT_SCRIPTS = {"Beng", "Deva", "Gujr", "Mlym", "Orya", "Telu"}
ZWNJ = 0x200C

Mappings = dict[int, tuple[int, ...]]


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
        self.lacking: set[str] = set()  # the optional files that were wanted and are not there
        self._enumerated: dict[str, Runs[str]] = {}
        self._mappings: dict[str, Mappings] = {}

    def has(self, name: str | None) -> bool:
        """Whether an optional file is there. None stands for no file."""
        if name is not None and not (self.folder / name).exists():
            self.lacking.add(name)
        return name not in self.lacking

    def lines(self, name: str, fields: int, optional: int = 0,
              defaults: bool = False) -> list[Line]:
        return read_lines(self.folder / name, fields, optional, defaults)

    @cached_property
    def version(self) -> tuple[int, ...]:
        path = self.folder / "PropList.txt"
        found = re.match(r"# PropList-(\d+)\.(\d+)\.(\d+)", read_text(path))
        version = tuple(map(int, found.groups())) if found else ()
        if version < OLDEST:
            raise DataError(f"{path}:1: expected the heading of version 15.0.0 or later")
        return version

    @cached_property
    def property_names(self) -> dict[str, list[str]]:
        names = {line.fields[0]: line.fields
                 for line in self.lines("PropertyAliases.txt", 2, ALIASES)}
        names.setdefault("InCB", ["InCB", "Indic_Conjunct_Break"])
        return names

    @cached_property
    def value_names(self) -> dict[str, dict[str, list[str]]]:
        names: dict[str, dict[str, list[str]]] = {}
        for line in self.lines("PropertyValueAliases.txt", 3, ALIASES):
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
            for line in self.lines(file, 2, optional=1, defaults=True):
                if line.fields[1] not in short:
                    raise line.error(f"'{line.fields[1]}' is not a property")
                name = short[line.fields[1]]
                if (len(line.fields) > 2) != (name in MIXED_VALUED):
                    raise line.error(f"the generator does not know {line.fields[1]} in this form")
                found.setdefault(name, []).append(line)
        return found

    @cached_property
    def binary_names(self) -> list[str]:
        return sorted({*self._mixed, "Bidi_M", "CE"} - MIXED_VALUED)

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
        if name == "bpt":
            return paint("n", ((*line.span(), self.value(name, line.fields[2], line))
                               for line in self.lines(BIDI_BRACKETS, 3)))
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

    def mappings(self, name: str) -> Mappings:
        """A property whose values are strings, without the scalars that map to themselves."""
        if name not in self._mappings:
            found = self._read_mappings(name)
            self._mappings[name] = {point: to for point, to in found.items() if to != (point,)}
        return self._mappings[name]

    def _read_mappings(self, name: str) -> Mappings:
        if name in ("slc", "suc", "stc"):
            own, fallback = {"suc": (12, 12), "slc": (13, 13), "stc": (14, 12)}[name]
            return {point: (line.code_point(text),) for point, _, line in self.characters
                    if (text := line.fields[own] or line.fields[fallback])}
        if name in ("lc", "tc", "uc"):
            field = 1 + ["lc", "tc", "uc"].index(name)
            return self.mappings("s" + name) | {
                line.code_point(line.fields[0]): line.code_points(line.fields[field])
                for line in self._unconditional_casings}
        if name in ("scf", "cf"):
            return self._read_foldings("S" if name == "scf" else "F")
        if name in MAPPING_FILES:
            lines, field = self.lines(MAPPING_FILES[name], 3 if name == "bpb" else 2), 1
        else:
            lines, field = [line for line in self._mixed.get(name, []) if not line.is_default], 2
            if not lines:
                raise DataError(f"{self.folder}: none of {', '.join(MIXED_FILES)} lists {name}")
        return {point: line.code_points(line.fields[field]) if line.fields[field] else ()
                for line in lines for point in range(*line.span())}

    @cached_property
    def _unconditional_casings(self) -> list[Line]:
        """The default mappings have one condition. Those for a language are not default ones."""
        lines = self.lines(SPECIAL_CASING, 5)
        for line in lines:
            conditions = line.fields[4]
            if (conditions and line.fields[:5] != FINAL_SIGMA
                    and not re.fullmatch(r"[a-z]{2,3}([-_ ].*)?", conditions)):
                raise line.error(f"the generator does not know the condition '{conditions}'")
        return [line for line in lines if not line.fields[4]]

    def _read_foldings(self, own_status: str) -> Mappings:
        found = {}
        for line in self.lines("CaseFolding.txt", 3):
            point, status, text = line.code_point(line.fields[0]), line.fields[1], line.fields[2]
            if status not in ("C", "S", "F", "T"):
                raise line.error(f"'{status}' is not a status of a folding")
            if status in ("C", own_status):
                found[point] = line.code_points(text) if status == "F" else (line.code_point(text),)
        return found
