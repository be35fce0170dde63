"""Checks that a build of the library needs no runtime and has no writable data.

usage: check_archive.py LIBRARY [TOOL_PREFIX]
"""

import re
import sys

from project import ROOT, run

MEMORY = {"memcpy", "memmove", "memset", "memcmp"}
HEAP = {"malloc", "free"}
# What a compiler calls by itself: arithmetic, processor detection, and hardening where that is on.
HELPER = re.compile(r"__aeabi_(?!unwind|atexit)\w+|__\w+[sdt]i[234]|__cpu_(model|features2)|bcmp"
                    r"|_GLOBAL_OFFSET_TABLE_|__stack_chk_\w+|__mem(cpy|move|set)_chk")
# .data.rel.ro is written only by the loader.
WRITABLE = re.compile(r"\.(t?data(?!\.rel\.ro)|t?bss|sdata|sbss|init_array|fini_array|ctors)")


def archive_faults(path: str, prefix: str) -> list[str]:
    symbols = [line.split() for line in run(prefix + "nm", "-A", "-P", "-g", path).splitlines()]
    defined = {fields[1] for fields in symbols if len(fields) > 2 and fields[2] != "U"}
    faults = [f"{member} needs {name}" for member, name, kind, *_ in symbols
              if kind == "U" and name not in defined | MEMORY and not HELPER.fullmatch(name)
              and not (name in HEAP and "heap" in member)]
    member = ""
    for line in run(prefix + "size", "-A", path).splitlines():
        if line.endswith(":"):
            member = line.split()[0]
        elif WRITABLE.match(line) and int(line.split()[1]) != 0:
            faults.append(f"{member} has writable data in {line.split()[0]}")
    return faults


def public_names() -> re.Pattern[str]:
    """Of `detail`, only what the public headers declare for their own inline code."""
    headers = "".join(path.read_text("utf-8") for path in (ROOT / "include").rglob("*.hpp"))
    declared = "|".join(re.findall(r"UNIREX_API [^(;{]*?(\w+)\(", headers))
    return re.compile(rf"unirex_\w+|unirex::(?!detail::).*|unirex::detail::({declared})\(.*")


def shared_faults(path: str) -> list[str]:
    exported = [line.split(maxsplit=2)[2]
                for line in run("nm", "-D", "-C", "--defined-only", path).splitlines()]
    public = public_names()
    needed = re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "-d", path))
    return ([f"exports {name}" for name in exported if not public.fullmatch(name)]
            + [f"depends on {name}" for name in needed if not name.startswith(("libc.", "ld-"))])


def main(path: str, prefix: str = "") -> int:
    faults = archive_faults(path, prefix) if path.endswith(".a") else shared_faults(path)
    for fault in faults:
        print(fault)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
