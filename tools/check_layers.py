"""Checks that each folder of lib/ includes only those below it, and the command only the public
interface."""

import re
import sys

from project import ROOT

LAYERS = ["base", "unicode", "syntax", "compile", "prefilter", "match", "regex_set", "api",
          "strings", "text", "set", "lexer", "builder", "inspect", "emit"]
ALLOWED = {f"lib/{name}": set(LAYERS[:index + 1]) for index, name in enumerate(LAYERS)}
for user in ("lib/compile", "lib/prefilter", "lib/match", "lib/api", "lib/emit"):
    ALLOWED[user].add("scan")
ALLOWED.update({"lib/scan": {"base", "scan"}, "include": set(), "cli": set()})


def main() -> int:
    faults = [f"{path.relative_to(ROOT)} includes from {layer}/"
              for folder, allowed in ALLOWED.items() for path in (ROOT / folder).rglob("*.[ch]*")
              for layer in re.findall(r'#include "(\w+)/', path.read_text(encoding="utf-8"))
              if layer in [*LAYERS, "scan"] and layer not in allowed
              and not (path.parent / layer).is_dir()]
    for fault in faults:
        print(fault)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
