"""What the command's tests share. Their arguments are the words that start the real program."""

import os
import subprocess
import sys
import tempfile
import unicodedata
import unittest
from collections.abc import Sequence
from pathlib import Path
from typing import IO

PROGRAM = [*sys.argv[1:-1], os.path.abspath(sys.argv[-1])]

TEXT = "Mọi người đều có quyền tự do\ncafé 12\n\nthé, café; CAFÉ 345\nend\n"

Data = str | bytes


def as_bytes(data: Data) -> bytes:
    return data.encode() if isinstance(data, str) else data


def each_of(*options: str) -> list[list[str]]:
    return [words.split() for words in options]


def saved_forms(text: str) -> dict[str, bytes]:
    """The ways in which people save one text."""
    return {
        "mark": b"\xef\xbb\xbf" + text.encode(),
        "utf-16le": b"\xff\xfe" + text.encode("utf-16-le"),
        "utf-16be": b"\xfe\xff" + text.encode("utf-16-be"),
        "utf-32le": b"\xff\xfe\0\0" + text.encode("utf-32-le"),
        "crlf": text.replace("\n", "\r\n").encode(),
        "no final newline": text.rstrip("\n").encode(),
        "nfd": unicodedata.normalize("NFD", text).encode(),
    }


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, content: Data) -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(as_bytes(content))
        return name

    def run_raw(self, *arguments: str, data: Data = TEXT, stdout: int | IO[bytes] = subprocess.PIPE,
                env: dict[str, str] | None = None) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run([*PROGRAM, *arguments], input=as_bytes(data), stdout=stdout,
                              env={**os.environ, **(env or {})}, stderr=subprocess.PIPE,
                              cwd=self.folder, timeout=120, check=False)

    def run_on_terminal(self, *arguments: str, data: Data = TEXT,
                        env: dict[str, str] | None = None) -> tuple[bytes, str]:
        """What a terminal that is standard output shows, and the messages."""
        ours, theirs = os.openpty()
        result = self.run_raw(*arguments, data=data, stdout=theirs,
                              env={"TERM": "dumb", **(env or {})})
        os.write(theirs, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(ours, 4096)
        os.close(ours)
        os.close(theirs)
        return shown[:-1].replace(b"\r\n", b"\n"), result.stderr.decode()

    def check(self, arguments: Sequence[str], expected: Data, data: Data = TEXT,
              status: int = 0) -> None:
        with self.subTest(arguments=arguments):
            result = self.run_raw(*arguments, data=data)
            self.assertEqual((result.stdout, result.stderr, result.returncode),
                             (as_bytes(expected), b"", status))

    def failure(self, *arguments: str, data: Data = TEXT) -> str:
        result = self.run_raw(*arguments, data=data)
        self.assertEqual(result.returncode, 2)
        return result.stderr.decode()


def main() -> None:
    unittest.main(argv=sys.argv[:1])
