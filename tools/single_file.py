"""Joins the library's sources, private headers and generated tables into one C++ file.

The builds run this for their option single_file. #line directives keep messages, stack traces and
coverage pointing at the original files.
"""

import argparse
import re
from collections import Counter
from pathlib import Path

from project import ROOT

INCLUDE = re.compile(r'^#include "(?!unirex/)(.*?)".*$', re.MULTILINE)
TOKEN = re.compile(r"""//.*|"(?:\\.|[^"\\\n])*"|\d[\w']*|'(?:\\.[^'\n]*|[^'\\\n])'"""
                   r"""|(?:\.|->|::)?\w+""")
UNNAMED_NAMESPACE = re.compile(r"^namespace \{\n(.*?)^\}  // namespace$", re.MULTILINE | re.DOTALL)
# clang-format starts each declaration of a namespace in the first column.
DECLARATION = re.compile(
    r"^(?:template <.*> )?(?:\[\[.*?\]\] |UNIREX_\w+(?:\(.*?\))? )*"
    r"(?:(?:struct|class|enum class|enum|using|concept) (?!namespace|enum)(\w+)\b(?!::)"
    r"|(?!template|using|static_assert)(?:\w[^(=\n]*?[ *&]|\w.*\(\*)(\w+)(?:[({\[)]| =))",
    re.MULTILINE)
OPENS_DETAIL = re.compile(r"^using namespace (unirex::)?detail;", re.MULTILINE)
OPENING = """\
// unirex in one file. Compile it as C++20.

// Some toolchains put a header with these macros before every file.
#undef min
#undef max
#undef abs
"""


class Reader:
    def __init__(self, generated: Path) -> None:
        self.folders = [ROOT / "lib", generated]
        self.headers: dict[Path, str] = {}  # each after those that it includes

    def find(self, name: str) -> Path:
        for folder in self.folders:
            if (folder / name).exists():
                return folder / name
        raise SystemExit(f"error: there is no lib/{name}")

    def read(self, path: Path) -> str:
        """The text without its private includes, which go into `headers`."""
        text = path.read_text(encoding="utf-8").replace("#pragma once\n", "\n")
        for header in map(self.find, INCLUDE.findall(text)):
            if header not in self.headers:
                self.headers[header] = self.read(header)
        return INCLUDE.sub("", text)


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


def read_parts(generated: Path, without: tuple[str, ...]) -> dict[Path, str]:
    reader = Reader(generated)
    names = ["unicode/tables.cpp", *(ROOT / "lib/sources.txt").read_text(encoding="utf-8").split()]
    paths = [reader.find(name) for name in names if not name.startswith(without)]
    # A using-directive outlasts its file, and `detail` shares some names with the public interface.
    sources = dict(sorted(((path, reader.read(path)) for path in paths),
                          key=lambda source: OPENS_DETAIL.search(source[1]) is not None))
    uses = Counter(token for text in [*sources.values(), *reader.headers.values()]
                   for token in set(TOKEN.findall(text)))
    parts = dict(reader.headers)
    for number, (path, text) in enumerate(sources.items()):
        shared = {name for name in private_names(text) if uses[name] > 1}
        parts[path] = keep_apart(text, shared, f"_{number}")
    return parts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="beside config.hpp and unicode/tables.cpp")
    parser.add_argument("--without", nargs="*", default=[], metavar="PREFIX",
                        help="leave out the sources whose names start so")
    arguments = parser.parse_args()
    output = arguments.output
    parts = read_parts(output.resolve().parent, tuple(arguments.without))
    body = "".join(f'\n#line 1 "{path.as_posix()}"\n{text}' for path, text in parts.items())
    output.write_text(OPENING + body, encoding="utf-8")
    rule = [f"{output.as_posix()}:", *(path.as_posix() for path in [Path(__file__), *parts])]
    output.with_suffix(".d").write_text(
        " ".join(word.replace(" ", "\\ ") for word in rule) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
