"""Writes a header that says where the UCD's own test files are, for the version being built.

They are in the UCD folder itself or in an installed package of the same version. Prints nothing
and writes nothing if neither has them.
"""

import bz2
import json
import sys
from pathlib import Path

INSTALLED = [Path("/usr/share/unicode"), Path("/usr/share/unicode/ucd")]


def heading(folder: Path) -> bytes:
    return (folder / "PropList.txt").read_bytes().split(b"\n")[0]


def main(ucd: Path, out: Path) -> None:
    for folder in [ucd, *INSTALLED]:
        has_tests = (folder / "auxiliary/GraphemeBreakTest.txt").exists()
        if has_tests and heading(folder) == heading(ucd):
            normalization = folder / "NormalizationTest.txt"
            if not normalization.exists():
                normalization = out / normalization.name
                normalization.write_bytes(
                    bz2.decompress((folder / "NormalizationTest.txt.bz2").read_bytes()))
            (out / "ucd_paths.hpp").write_text("#pragma once\n" + "".join(
                f"inline constexpr char {name}[] = {json.dumps(str(path), ensure_ascii=False)};\n"
                for name, path in [("kUcdFolder", folder), ("kNormalizationTest", normalization)]),
                encoding="utf-8")
            print(folder)
            return


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
