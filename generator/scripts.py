"""The script of each scalar, for the text interface. Patterns use the lists of properties.py."""

from database import Database
from layouts import write_ranges
from output import Output
from reader import require
from runs import Numbering


def write_scripts(out: Output, data: Database, whole: bool) -> None:
    numbers: Numbering[str] = Numbering({"Zzzz": 0})
    runs = data.enumerated("sc").spans() if whole else [(0, 0, "Zzzz")]
    write_ranges(out, "Script", [(start, numbers[code]) for start, _, code in runs])
    require(all(len(code) == 4 for code in numbers), "the code of a script has four letters")
    out.array("ScriptCodes", "".join(code + "\0" for code in numbers).encode("ascii"), 1)
