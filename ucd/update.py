#!/usr/bin/env python3
"""Replaces the data in this folder with a published version of the Unicode Character Database.

Everything is fetched, and the generator is run on it, before anything here changes.
"""

import argparse
import http.client
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
GENERATOR = FOLDER.parent / "generator"
LISTS = [GENERATOR / "files.txt", GENERATOR / "optional_files.txt"]
BASE_URL = "https://www.unicode.org/Public"


class UpdateError(Exception):
    pass


def places(name: str, version: str) -> list[str]:
    """Where a file may be under the base URL. The emoji sequences moved in version 17."""
    if name.startswith("emoji/") and name.endswith("sequences.txt"):
        return [f"{version}/{name}", f"emoji/{version.rpartition('.')[0]}/{Path(name).name}"]
    return [f"{version}/ucd/{name}"]


def fetch(urls: list[str]) -> bytes:
    failures = []
    for url in urls:
        try:
            with urllib.request.urlopen(url, timeout=60) as response:
                return bytes(response.read())
        except (OSError, ValueError, http.client.HTTPException) as error:
            failures.append(f"{url}: {error}")
    raise UpdateError("\n".join(failures))


def check(folder: Path, version: str, scratch: Path) -> None:
    if not (folder / "PropList.txt").read_bytes().startswith(f"# PropList-{version}.txt".encode()):
        raise UpdateError(f"the files that came are not of version {version}")
    groups = [f"--group={group}" for group in ("core", "properties", "emoji", "names", "case")]
    outputs = [str(scratch / "tables.hpp"), str(scratch / "tables.cpp")]
    command = [sys.executable, "-B", str(GENERATOR / "main.py"), str(folder), *outputs, *groups]
    if subprocess.run(command, check=False).returncode != 0:
        raise UpdateError("the generator cannot use these files")


def update(version: str, base_url: str) -> None:
    # Beside the folder, so that the swap is two renames on one file system.
    with tempfile.TemporaryDirectory(dir=FOLDER.parent, prefix=".ucd-") as name:
        scratch = Path(name)
        fresh = shutil.copytree(FOLDER, scratch / "new")
        for file in (file for path in LISTS for file in path.read_text().split()):
            urls = [f"{base_url.rstrip('/')}/{place}" for place in places(file, version)]
            (fresh / file).parent.mkdir(exist_ok=True)
            (fresh / file).write_bytes(fetch(urls))
        check(fresh, version, scratch)
        old = FOLDER.rename(scratch / "old")
        try:
            fresh.rename(FOLDER)
        except BaseException:
            old.rename(FOLDER)
            raise


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("version", help="such as 17.0.0")
    parser.add_argument("--base-url", default=BASE_URL, help="default: %(default)s")
    arguments = parser.parse_args()
    if not re.fullmatch(r"\d+\.\d+\.\d+", arguments.version):
        parser.error("a version has three numbers, such as 17.0.0")
    try:
        update(arguments.version, arguments.base_url)
    except (UpdateError, OSError) as error:
        print(f"error: {error}\n{FOLDER} is unchanged", file=sys.stderr)
        return 1
    print(f"{FOLDER} now holds Unicode {arguments.version}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
