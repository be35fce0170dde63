"""Writes the library as unirex.cpp, tables included, beside a folder of its public headers.

Options such as -Dtables=core or -Dheap=false are those of meson, and are fixed in the result.
"""

import argparse
import json
import re
import shutil
import tempfile
from collections import Counter
from pathlib import Path

from project import ROOT, run

INCLUDE = re.compile(r'^#include "(?!unirex/)(.*)".*\n', re.MULTILINE)
TOKEN = re.compile(r"""//.*|"(?:\\.|[^"\\\n])*"|'(?:\\.[^'\n]*|[^'\\\n])'|(?:\.|->|::)?\w+""")
UNNAMED_NAMESPACE = re.compile(r"^namespace \{\n(.*?)^\}  // namespace$", re.MULTILINE | re.DOTALL)
# clang-format starts each declaration of a namespace in the first column.
DECLARATION = re.compile(
    r"^(?:template <.*> )?(?:\[\[.*?\]\] )?"
    r"(?:(?:struct|class|enum class|enum|using|concept) (?!namespace|enum)(\w+)\b(?!::)"
    r"|(?!template|using|static_assert)(?:\w[^(=\n]*?[ *&]|\w.*\(\*)(\w+)(?:[({\[)]| =))",
    re.MULTILINE)


class Amalgam:
    def __init__(self, build: Path) -> None:
        self.folders = [ROOT / "lib", build / "lib"]
        self.headers: dict[Path, str] = {}  # each after those that it includes

    def read(self, path: Path) -> str:
        """The text without its private includes, which go into `headers`."""
        text = path.read_text(encoding="utf-8").replace("#pragma once\n", "")
        for name in INCLUDE.findall(text):
            header = next(folder / name for folder in self.folders if (folder / name).exists())
            if header not in self.headers:
                self.headers[header] = self.read(header)
        return INCLUDE.sub("", text)

    def label(self, path: Path) -> str:
        folder = next(folder for folder in self.folders if path.is_relative_to(folder))
        return path.relative_to(folder).as_posix()


def private_names(text: str) -> set[str]:
    return {kind or other for body in UNNAMED_NAMESPACE.findall(text)
            for kind, other in DECLARATION.findall(body)} - {"operator"}


def keep_apart(text: str, names: set[str], suffix: str) -> str:
    """In one translation unit, the names that were private to a file could meet another's."""
    text = TOKEN.sub(lambda token: token[0] + suffix * (token[0] in names), text)
    for name in names:  # the two places where one follows "::"
        text = re.sub(rf"\b(?:{name}{suffix}|detail)::{name}\b", rf"\g<0>{suffix}", text)
    macros = re.findall(r"^#define (\w+)", text, re.MULTILINE)
    return text + "".join(f"#undef {macro}\n" for macro in dict.fromkeys(macros))


def amalgamate(build: Path, options: list[str]) -> str:
    run("meson", "setup", build, ROOT, "-Dtests=disabled", "-Dcli=disabled", *options)
    run("ninja", "-C", build, "lib/unicode/tables.cpp")
    targets = json.loads((build / "meson-info/intro-targets.json").read_text())
    library = next(target for target in targets if target["name"] == "unirex")
    paths = [Path(name) for group in library["target_sources"]
             for name in group.get("generated_sources", []) + group.get("sources", [])
             if name.endswith(".cpp")]

    amalgam = Amalgam(build)
    sources = {path: amalgam.read(path) for path in paths}
    uses = Counter(token for text in [*sources.values(), *amalgam.headers.values()]
                   for token in set(TOKEN.findall(text)))
    parts = dict(amalgam.headers)
    for number, (path, text) in enumerate(sources.items()):
        shared = {name for name in private_names(text) if uses[name] > 1}
        parts[path] = keep_apart(text, shared, f"_{number}")
    opening = "// unirex in one file, written by ./dev amalgamate. Compile it as C++20.\n"
    return opening + "".join(f"\n// ---- {amalgam.label(path)} ----\n{text}"
                             for path, text in parts.items())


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
