"""The properties that a pattern can name: a dictionary of their names, and their run lists.

Each key of the dictionary opens with a byte that says what kind of name it is: one of SPACES, or
the number of the enumerated property whose value it names. That number is also its list's.
"""

from fractions import Fraction

import run_lists
from database import BIDI_BRACKETS, Database, loose
from dictionary import write_dictionary
from emoji import PARTS
from output import Output
from reader import require
from records import ALPHABETIC, ASCII, JOIN_CONTROL, traits_of
from runs import Numbering, Runs, paint, together

ENUMERATED = """age bc blk ccc dt ea GCB hst InCB InPC InSC jg jt lb NFC_QC NFD_QC NFKC_QC NFKD_QC
                nt SB vo WB""".split()
# The names that the library has for some of the numbers.
SPACES = {"": "Binary", "=": "Enumerated", "?": "Truth", "gc": "Category", "na": "Name",
          "sc": "Script", "scx": "ScriptExtensions", "nv": "NumericValue", "age": "Age",
          "blk": "Block", "nt": "NumericType"}
NUMBERS = {name: number for number, name in enumerate(dict.fromkeys([*SPACES, *ENUMERATED, "bpt"]))}
# In place of such a number, for the properties that have no list of values in the dictionary.
NAME_ALIAS, LEFT_OUT, FIRST_MAPPING = range(0x200, 0x203)
MAX_SYMBOLS = 512
ASCII_ONLY = Runs([(0, True), (ASCII, False)])

# A set in the dictionary: these bits, as lib/unicode/property.cpp reads them, under a number.
LIST, TRAITS, EMOJI = range(3)
SINGLE_ONLY = 4
DIGIT, SPACE, WORD, OTHER_POSIX = (posix << 3 for posix in range(1, 5))
NUMBER_SHIFT = 6


class Catalogue:
    def __init__(self, data: Database, records: Runs[int]) -> None:
        self.data = data
        self.records = records
        self.names: dict[str, int] = {}
        self.masks: Numbering[int] = Numbering()
        self.lists = [b""] * len(NUMBERS)

    def name(self, space: str, aliases: list[str], value: int) -> None:
        """The first meaning given to a name stays."""
        for alias in aliases:
            self.names.setdefault(chr(NUMBERS[space]) + loose(alias), value)

    def traits(self, mask: int) -> int:
        single = SINGLE_ONLY * (mask == traits_of("Nd"))
        return self.masks[mask] << NUMBER_SHIFT | TRAITS | single

    def list_number(self, scalars: Runs[bool]) -> int:
        packed = run_lists.pack(scalars.map(int), self.records)
        if packed not in self.lists:
            self.lists.append(packed)
        return self.lists.index(packed)

    def listed(self, scalars: Runs[bool]) -> int:
        return self.list_number(scalars) << NUMBER_SHIFT | LIST

    def binary(self, name: str) -> int:
        if name in ("Alpha", "Join_C"):
            return self.traits(ALPHABETIC if name == "Alpha" else JOIN_CONTROL)
        return self.listed(self.data.binary(name)) | SINGLE_ONLY * (name in ("Hex", "AHex"))

    def enumerated(self, name: str, symbols: Runs[int], may_guess: bool = True) -> None:
        require(max(symbols.values) < MAX_SYMBOLS - 1, f"{name} has under {MAX_SYMBOLS} values")
        self.lists[NUMBERS[name]] = run_lists.pack(symbols, self.records, may_guess)
        self.name("=", self.data.property_names[name], NUMBERS[name])

    def values(self, name: str, order: list[str]) -> dict[str, int]:
        for symbol, value in enumerate(order):
            self.name(name, self.data.value_names[name][value], symbol)
        return {value: symbol for symbol, value in enumerate(order)}


def add_posix(known: Catalogue) -> None:
    data = known.data
    blank = together(data.enumerated("gc"), paint(False, [(9, 10, True)]))
    visible = traits_of("L", "M", "N", "P", "S", "Cf", "Co")
    sets = {
        "any": known.listed(Runs([(0, True)])),
        "ascii": known.listed(ASCII_ONLY) | SINGLE_ONLY,
        "space": known.binary("WSpace") | SPACE,
        "blank": known.listed(blank.map(lambda v: bool(v[0] == "Zs" or v[1]))) | OTHER_POSIX,
        "xdigit": known.binary("Hex") | OTHER_POSIX,
        "digit": known.traits(traits_of("Nd")) | DIGIT,
        "word": known.traits(ALPHABETIC | JOIN_CONTROL | traits_of("M", "Nd", "Pc")) | WORD,
        "alpha": known.traits(ALPHABETIC) | OTHER_POSIX,
        "alnum": known.traits(ALPHABETIC | traits_of("Nd")) | OTHER_POSIX,
        "punct": known.traits(traits_of("P")) | OTHER_POSIX,
        "cntrl": known.traits(traits_of("Cc")) | OTHER_POSIX,
        "graph": known.traits(visible) | OTHER_POSIX,
        "print": known.traits(visible | traits_of("Zs")) | OTHER_POSIX,
        "lower": known.listed(data.binary("Lower")) | OTHER_POSIX,
        "upper": known.listed(data.binary("Upper")) | OTHER_POSIX,
    }
    for name, value in sets.items():
        known.name("", [name], value)
    known.name("?", ["N", "No", "F", "False"], 0)
    known.name("?", ["Y", "Yes", "T", "True"], 1)


def add_binary(known: Catalogue, names: list[str]) -> None:
    for name in names:
        known.name("", known.data.property_names[name], known.binary(name))


def add_core(known: Catalogue) -> None:
    add_binary(known, ["Alpha", "Hex", "AHex", "Join_C", "Lower", "Upper", "WSpace"])
    known.name("", ["Assigned"], known.traits(traits_of("") & ~traits_of("Cn")))
    known.name("", ["Alphanumeric"], known.traits(ALPHABETIC | traits_of("Nd")))
    known.name("", ["Decimal"], known.traits(traits_of("Nd")))
    known.name("=", known.data.property_names["gc"], NUMBERS["gc"])
    for value, aliases in known.data.value_names["gc"].items():
        if value == "LC":
            known.name("gc", [*aliases, "L&"], known.traits(traits_of("Lu", "Ll", "Lt")))
        else:
            known.name("gc", aliases, known.traits(traits_of(value)))


def add_enumerated(known: Catalogue, name: str) -> None:
    runs = known.data.enumerated(name)
    order = list(dict.fromkeys([*runs.values, *known.data.value_names[name]]))
    if name == "age":  # by version, so that "assigned by" is a comparison
        order.sort(key=lambda age: (age == "NA", len(age), age))
    known.enumerated(name, runs.map(known.values(name, order).__getitem__))


def add_scripts(known: Catalogue) -> list[int]:
    """One list serves Script and Script_Extensions. Past the plain scripts, its symbols stand for
    the mixtures that are returned: each is a script, a count, and that many extensions."""
    data = known.data
    scripts = known.values("sc", list(dict.fromkeys(
        [*data.enumerated("sc").values, *data.value_names["sc"]])))
    extensions: Runs[tuple[int, ...]] = paint((), (
        (*line.span(), tuple(scripts[data.value("sc", v, line)] for v in line.fields[1].split()))
        for line in data.lines("ScriptExtensions.txt", 2)))
    mixtures: Numbering[tuple[int, ...]] = Numbering()
    symbols = together(data.enumerated("sc").map(scripts.__getitem__), extensions).map(
        lambda v: len(scripts) + mixtures[(v[0], len(v[1]), *v[1])] if v[1] else int(v[0]))
    known.enumerated("sc", symbols, may_guess=False)  # common in patterns, so kept quick
    known.name("=", data.property_names["scx"], NUMBERS["scx"])
    return [number for mixture in mixtures for number in mixture]


def add_numeric_values(known: Catalogue) -> list[str]:
    """Symbol 0 is NaN, and the rest are the numbers returned, in order."""
    spans: list[tuple[int, int, Fraction | None]] = []
    for line in known.data.lines("extracted/DerivedNumericValues.txt", 4):
        try:
            spans.append((*line.span(), Fraction(line.fields[3])))
        except (ValueError, ZeroDivisionError):
            raise line.error(f"'{line.fields[3]}' is not a number") from None
    numbers = sorted({n for _, _, n in spans if n is not None}, key=lambda n: (n.denominator, n))
    symbols = {number: symbol for symbol, number in enumerate([None, *numbers])}
    known.enumerated("nv", paint(None, spans).map(symbols.__getitem__))
    known.name("nv", ["NaN"], 0)
    items = []
    for number in numbers:
        digits, zeros = abs(number.numerator), 0
        while digits and digits % 10 == 0:
            digits, zeros = digits // 10, zeros + 1
        require(max(digits, number.denominator) < 0x10000, f"{number} has few significant digits")
        items.append(f"{{{digits},{number.denominator},{zeros},{str(number < 0).lower()}}}")
    return items


def write_properties(out: Output, data: Database, records: Runs[int], groups: set[str],
                     mapping_lists: dict[str, int | None]) -> None:
    require(len(NUMBERS) <= ord(" "), "a key's first byte is a control character")
    known = Catalogue(data, records)
    mixtures, numbers = [], []
    out.constant("AsciiList", known.list_number(ASCII_ONLY))
    if "core" in groups:
        add_posix(known)
        add_core(known)
        known.name("=", data.property_names["na"], NUMBERS["na"])
        known.name("", ["RGI_Emoji"], ((1 << len(PARTS)) - 1) << NUMBER_SHIFT | EMOJI)
        for bit, part in enumerate(PARTS):
            known.name("", [part], 1 << bit << NUMBER_SHIFT | EMOJI)
    if "properties" in groups:
        add_binary(known, data.binary_names)
        for name in ENUMERATED:
            add_enumerated(known, name)
        mixtures, numbers = add_scripts(known), add_numeric_values(known)
        if data.has(BIDI_BRACKETS):
            add_enumerated(known, "bpt")
        else:
            known.name("=", data.property_names["bpt"], LEFT_OUT)
        known.name("=", data.property_names["Name_Alias"], NAME_ALIAS)
        for name, number in mapping_lists.items():
            known.name("=", data.property_names[name],
                       LEFT_OUT if number is None else FIRST_MAPPING + number)
    require(len(known.lists) <= NAME_ALIAS, f"there are at most {NAME_ALIAS} lists")

    for name, constant in SPACES.items():
        out.constant(f"{constant}Space", NUMBERS[name])
    out.constant("NameAliasSpace", NAME_ALIAS)
    out.constant("LeftOutSpace", LEFT_OUT)
    out.constant("FirstMappingSpace", FIRST_MAPPING)
    out.constant("MaxSymbols", MAX_SYMBOLS)
    out.constant("Scripts", len(data.value_names["sc"]))
    out.constant("UnassignedAge", len(data.value_names["age"]) - 1)
    write_dictionary(out, "Property", known.names, bucket=8)
    out.array("TraitMasks", list(known.masks), 4)
    out.array("Lists", b"".join(known.lists), 1)
    out.array("ListOffsets", [sum(map(len, known.lists[:n])) for n in range(len(known.lists))])
    out.array("ScriptMixtures", mixtures)
    out.structs("Numbers", "Number", 6, numbers)
