"""Tests of the table generator, and of ucd/update.py against a local folder."""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "generator"))

import dictionary  # noqa: E402
import layouts  # noqa: E402
import run_lists  # noqa: E402

from database import Database  # noqa: E402
from main import GROUPS, generate  # noqa: E402
from reader import DataError  # noqa: E402
from runs import Runs, paint, together  # noqa: E402

REQUIRED = (ROOT / "generator/files.txt").read_text().split()
OPTIONAL = (ROOT / "generator/optional_files.txt").read_text().split()


def run(*command: str | Path, **environment: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-B", *map(str, command)], capture_output=True,
                          text=True, env={**os.environ, **environment})


def contents(folder: Path) -> dict[Path, bytes]:
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class Encodings(unittest.TestCase):
    def test_later_spans_cover_earlier_ones(self) -> None:
        runs = paint("x", [(1, 5, "a"), (3, 4, "b"), (4, 6, "a")])
        self.assertEqual("".join(runs.expand(7)), "xaabaax")
        self.assertEqual(together(runs, Runs([(0, 0), (2, 1)]))[2], ("a", 1))

    def test_equal_blocks_are_stored_once(self) -> None:
        table = layouts.split([1, 2, 0, 0, 1, 2, 3], 1)
        self.assertEqual((table.numbers, table.blocks), ([0, 1, 0, 2], [1, 2, 0, 0, 3, 0]))

    def test_alternating_values_are_one_run(self) -> None:
        values = [0] * 251 + [1, 2] * 200 + [3] * 400 + [1, 2]
        table = layouts.pack_runs(values)
        self.assertEqual(table.pairs, [(2, 1)])
        self.assertLess(table.size(), 16)
        self.assertEqual(table.expand(), values)

    def test_a_property_that_follows_the_records_packs_small(self) -> None:
        rng = random.Random(1)
        records = Runs((start, rng.randrange(40)) for start in range(0, 9000, 3))
        for kinds in (2, 5):
            symbols = together(records, paint(0, [(500, 520, 1)])).map(
                lambda v: int(sum(v)) % kinds)
            packed = run_lists.pack(symbols, records)
            self.assertLess(len(packed), 100)
            self.assertEqual(run_lists.unpack(packed, records), symbols)

    def test_common_words_take_one_byte(self) -> None:
        entries = [(f"{letter} SMALL LETTER", 90 - ord(letter)) for letter in "ABCDEFG"]
        packed, offsets, words = dictionary.pack(entries, 4)
        self.assertEqual(sorted(words), ["LETTER", "SMALL "])
        self.assertEqual(dictionary.unpack(packed, offsets, words), entries)


class WithCopy(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.scratch)
        self.ucd = shutil.copytree(ROOT / "ucd", self.scratch / "ucd")


class Inputs(WithCopy):
    def test_the_output_depends_only_on_the_listed_files(self) -> None:
        outputs = []
        for seed in ("1", "2"):
            folder = self.scratch / seed
            folder.mkdir()
            result = run(ROOT / "generator/main.py", self.ucd, folder / "h", folder / "c",
                         *(f"--group={group}" for group in GROUPS), PYTHONHASHSEED=seed)
            self.assertIn("RecordBlocks", result.stdout)
            outputs.append(contents(folder))
        self.assertTrue(outputs[0] == outputs[1])
        self.assertCountEqual([path.relative_to(self.ucd).as_posix()
                               for path in self.ucd.rglob("*.txt")], REQUIRED + OPTIONAL)

    def test_a_missing_file_is_named(self) -> None:
        (self.ucd / "UnicodeData.txt").unlink()
        with self.assertRaisesRegex(DataError, "UnicodeData.txt: No such file"):
            generate(self.ucd, set())

    def test_a_malformed_line_is_named(self) -> None:
        path = self.ucd / "Scripts.txt"
        good = path.read_bytes()
        number = good.count(b"\n") + 1
        for line in (b"0041", b"00G1; Latin", b"110000; Latin", b"0042..0041; Latin",
                     b"0041..; Latin", b"0041; Klingon", b"0041; Lat\xffin"):
            path.write_bytes(good + line)
            with self.subTest(line), self.assertRaisesRegex(DataError, f"Scripts.txt:{number}: "):
                Database(self.ucd).enumerated("sc")

    @contextmanager
    def edited(self, name: str, old: str, new: str) -> Iterator[None]:
        path = self.ucd / name
        good = path.read_bytes()
        self.assertIn(old.encode(), good)
        path.write_bytes(good.replace(old.encode(), new.encode(), 1))
        yield
        path.write_bytes(good)

    def test_data_that_is_not_understood_is_an_error(self) -> None:
        for name, old, new, complaint in [
            ("UnicodeData.txt", "<Tangut Ideograph, L", "<Klingon, L", "names of the range"),
            ("SpecialCasing.txt", "03A3; Final_Sigma;", "03A3; Medial;", "condition 'Medial'"),
            ("PropList.txt", "; Dash #", "; Dash; Maybe #", "Dash in this form"),
            ("Scripts.txt", "; Latin #", "; Latin; Greek #", "expected 2 fields"),
            ("auxiliary/GraphemeBreakProperty.txt", "; SpacingMark #", "; E_Base #", "GCB=EB"),
            ("auxiliary/GraphemeBreakProperty.txt", "0300..036F", "02FF..036F", "U.02FF"),
        ]:
            with self.subTest(new), self.edited(name, old, new):
                with self.assertRaisesRegex(DataError, complaint):
                    generate(self.ucd, {"core", "names", "case"})

    def test_a_new_exception_reaches_the_assertions(self) -> None:
        count = "std::extent_v<decltype(kAsciiFoldings)>"
        self.assertIn(f"{count} == 2", generate(self.ucd, set()).source())
        with self.edited("CaseFolding.txt", "2126; C; 03C9;", "2126; C; 0077;"):
            self.assertIn(f"{count} == 3", generate(self.ucd, set()).source())

    def test_only_a_newer_version_gets_a_notice(self) -> None:
        for version, notices in [("18.0.1", 0), ("18.1.0", 1)]:
            with self.edited("PropList.txt", "# PropList-", f"# PropList-{version} "):
                self.assertEqual(len(generate(self.ucd, set()).notices), notices)

    def test_the_optional_files_may_be_missing(self) -> None:
        for name in OPTIONAL:
            (self.ucd / name).unlink()
        out = generate(self.ucd, set(GROUPS), compact=True)
        self.assertEqual(out.lacking, OPTIONAL)
        self.assertIn("kHasCaseMappings = false", out.header())

    def test_an_old_version_is_refused(self) -> None:
        (self.ucd / "PropList.txt").write_text("# PropList-14.0.0.txt\n")
        with self.assertRaisesRegex(DataError, "PropList.txt:1: .*15.0.0 or later"):
            generate(self.ucd, set())


class Update(WithCopy):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "generator", self.scratch / "generator")
        self.site = self.scratch / "site"
        self.published = shutil.copytree(self.ucd, self.site / "99.1.0/ucd")
        (self.site / "emoji/99.1").mkdir(parents=True)
        for path in self.published.glob("emoji/*sequences.txt"):
            path.rename(self.site / "emoji/99.1" / path.name)
        path = self.published / "PropList.txt"
        path.write_bytes(b"# PropList-99.1.0.txt\n" + path.read_bytes())

    def update(self, version: str) -> subprocess.CompletedProcess[str]:
        return run(self.ucd / "update.py", version, "--base-url", self.site.as_uri())

    def test_the_files_are_replaced(self) -> None:
        before = contents(self.ucd)
        self.assertEqual(self.update("99.1.0").returncode, 0)
        self.assertEqual(Database(self.ucd).version, (99, 1, 0))
        self.assertEqual(contents(self.ucd).keys(), before.keys())

    def test_a_failure_changes_nothing(self) -> None:
        before = contents(self.ucd)
        (self.published / "UnicodeData.txt").write_text("<html>")
        for version, complaint in [("99.1.0", "UnicodeData.txt:1"), ("98.0.0", "98.0.0/ucd/"),
                                   ("latest", "three numbers")]:
            result = self.update(version)
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(complaint, result.stderr)
        self.assertTrue(contents(self.ucd) == before)
        self.assertEqual(sorted(os.listdir(self.scratch)), ["generator", "site", "ucd"])


if __name__ == "__main__":
    unittest.main()
