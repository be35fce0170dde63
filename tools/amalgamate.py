"""Writes the library as unirex.cpp, tables included, beside a folder of its public headers.

Options such as -Dtables=core or -Dheap=false are those of meson, and are fixed in the result.
"""

import argparse
import re
import shutil
import tempfile
from pathlib import Path

from project import ROOT, run


def amalgamate(build: Path, options: list[str]) -> str:
    run("meson", "setup", build, ROOT, "-Dsingle_file=true", "-Dtests=disabled", "-Dcli=disabled",
        *options)
    run("ninja", "-C", build, "lib/unirex.cpp")
    text = (build / "lib/unirex.cpp").read_text(encoding="utf-8")
    # The original files do not travel with it, so their names become headings.
    folders = "|".join(re.escape(folder.as_posix()) for folder in (build, ROOT))
    text = re.sub(rf'^#line 1 "(?:{folders})/lib/(.*)"$', r"// ---- \1 ----", text,
                  flags=re.MULTILINE)
    return re.sub(r"\n{3,}", "\n\n", text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev amalgamate", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "build-amalgamation")
    parser.add_argument("-D", dest="options", action="append", default=[], metavar="OPTION=VALUE")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as build:
        source = amalgamate(Path(build).resolve(), [f"-D{option}" for option in arguments.options])
    folder = arguments.folder
    shutil.copytree(ROOT / "include/unirex", folder / "unirex", dirs_exist_ok=True)
    shutil.copy(ROOT / "LICENSE", folder / "unirex/LICENSE")
    shutil.copy(ROOT / "ucd/LICENSE", folder / "unirex/LICENSE-unicode")
    (folder / "unirex.cpp").write_text(source, encoding="utf-8")
    print(f"Wrote {folder / 'unirex.cpp'} and {folder / 'unirex'}/")


if __name__ == "__main__":
    main()
