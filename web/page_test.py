"""Uses the playground in headless Chromium. Build it first, with ./dev web --build-only."""

import argparse
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path
from urllib.parse import urlencode

from browser import CONTROL, DOWN, TAB, Browser
from build import ROOT, make_server

FAMILY = "👨\u200D👩\u200D👧"
# It runs until the page's time limit, or on a very fast machine until the step budget.
SLOW = {"pattern": r"(a*)(a*)(a*)\3\2\1(?!a|$)", "text": "a" * 200_000}


class PageTest(unittest.TestCase):
    library: Path
    screenshots: Path | None
    browser: Browser
    address: str

    @classmethod
    def setUpClass(cls) -> None:
        server = make_server(0)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        cls.addClassCleanup(server.server_close)
        cls.addClassCleanup(server.shutdown)
        cls.address = f"http://127.0.0.1:{server.server_port}/"
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        self.browser.emulate(1000, 700)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.errors(), [])

    def open(self, **state: str) -> None:
        self.browser.open(f"{self.address}#{urlencode(state)}")
        self.settle()

    def settle(self) -> None:
        self.browser.wait_for("document.getElementById('playground').ariaBusy === 'false'")

    def fill(self, field: str, value: str) -> None:
        self.browser.evaluate("Object.assign(document.getElementById(arguments[0]), "
                              "{value: arguments[1]})"
                              ".dispatchEvent(new Event('input', {bubbles: true}))", field, value)

    def texts(self, selector: str) -> list[str]:
        return list(self.browser.evaluate(
            "[...document.querySelectorAll(arguments[0])].map((n) => n.textContent)", selector))

    def text(self, selector: str) -> str:
        return "".join(self.texts(selector))

    def rows(self, table: str) -> list[list[str]]:
        cells = self.texts(f"#{table} td")
        return [cells[first:first + 4] for first in range(0, len(cells), 4)]

    def photograph(self, name: str) -> None:
        if self.screenshots is not None:
            self.browser.save_screenshot(self.screenshots / f"{name}.png")

    def test_matches_groups_clusters_words_and_replacement(self) -> None:
        self.open(pattern="(?<word>é+)(x)?", text="ae\u0301 é", replacement="<${word}>")
        self.assertEqual(self.text("#status"), "2 matches")
        self.assertEqual(self.texts("#text-marks mark.group1"), ["e\u0301", "é"])
        self.assertEqual(self.rows("matches")[:3], [["1", "whole", "1–4", "e\u0301"],
                                                    ["", "1 word", "1–4", "e\u0301"],
                                                    ["", "2", "", "unset"]])
        self.assertEqual(self.rows("clusters")[1:3],
                         [["1", "e\u0301", "U+0065", "LATIN SMALL LETTER E"],
                          ["", "", "U+0301", "COMBINING ACUTE ACCENT"]])
        self.assertIn("word", self.text("#words"))
        self.assertEqual(self.text("#replaced"), "a<e\u0301> <é>")

    def test_three_levels(self) -> None:
        self.open(pattern=".", text=FAMILY)
        self.assertEqual(self.texts("#levels .count"), ["1 match", "5 matches", "18 matches"])
        self.assertEqual(self.texts("#level-byte .byte")[:4], ["F0", "9F", "91", "A8"])
        self.open(pattern="e", text="e\u0301", level="scalar")
        self.assertEqual(self.texts("#text-marks mark.part"), ["e\u0301"])

    def test_each_flag_and_syntax(self) -> None:
        for flag, pattern, text in [("i", "a", "A"), ("m", "^b", "a\nb"), ("s", "a.b", "a\nb"),
                                    ("P", r"\W", "é"), ("x", "a b", "ab"), ("M", "e", "é")]:
            self.open(pattern=pattern, text=text)
            self.assertEqual(self.text("#status"), "No match", flag)
            self.browser.evaluate("document.getElementById(arguments[0]).click()", f"flag-{flag}")
            self.settle()
            self.assertEqual(self.text("#status"), "1 match", flag)
        for syntax, pattern in [("pcre", r"a\Kb"), ("icu", r"\0142"), ("lexer", "( b )")]:
            self.open(pattern=pattern, text="ab", syntax=syntax)
            self.assertEqual(self.texts("#text-marks mark"), ["b"], syntax)

    def test_problems_are_underlined_in_place(self) -> None:
        self.open(pattern=r"é\p{Nope}", text="a")
        self.assertIn("Nope", self.text("#pattern-marks mark.error"))
        self.assertNotIn("é", self.text("#pattern-marks mark.error"))
        self.assertEqual(len(self.texts("#pattern-problems .error")), 1)
        self.open(pattern="é(?:a|\u0301)", text="éa", replacement="é$7")
        self.assertEqual(self.texts("#pattern-marks mark.finding"), ["\u0301"])
        self.assertEqual(self.text("#status"), "1 match")
        self.assertEqual(self.texts("#replacement-marks mark.error"), ["$7"])

    def test_every_example_matches_cleanly(self) -> None:
        self.open()
        for number in range(len(self.texts("#example option")) - 1):
            self.fill("example", str(number))
            self.settle()
            self.assertRegex(self.text("#status"), r"^\d+ match", number)
            self.assertEqual(self.texts(".problems li"), [], number)
            self.photograph(f"example-{number}")

    def test_markup_stays_text(self) -> None:
        markup = "<img src=x><b>a</b>&amp;"
        for pattern in (markup, f"[{markup}"):
            self.open(pattern=pattern, text=markup, replacement=markup, syntax=markup, level=markup)
            self.assertEqual(self.texts("img, b"), [])
            self.assertEqual(self.text("#text-marks"), markup + "\n")
        self.open(pattern=markup, text=markup, replacement="$0$0")
        self.assertEqual(self.text("#replaced"), markup * 2)

    def test_loads_only_its_own_files(self) -> None:
        self.open()
        loaded = self.browser.evaluate(
            "performance.getEntriesByType('resource').map((entry) => entry.name)")
        self.assertIn(f"{self.address}unirex.wasm", loaded)
        self.assertEqual([url for url in loaded if not url.startswith(self.address)], [])

    def test_keyboard_and_fragment(self) -> None:
        self.open(text="x")
        self.browser.press(TAB * 3 + DOWN + TAB + "a+ &#%" + TAB + " " + TAB * 6)
        self.browser.press("a", holding=CONTROL)
        self.browser.press("AA &#%")
        self.browser.wait_for("location.hash.includes('text=AA+%26%23%25')")
        self.browser.open(self.browser.evaluate("location.href"))
        self.settle()
        self.assertEqual(self.texts("#level-scalar.chosen .sample"), ["AA &#%"])

    def test_a_slow_search_leaves_the_page_usable(self) -> None:
        self.open(text="a")
        self.fill("text", SLOW["text"])
        self.fill("pattern", SLOW["pattern"])
        self.settle()
        self.assertIn("stopped after", self.text("#status").lower())
        self.fill("pattern", SLOW["pattern"] + "a")
        self.fill("pattern", "a")  # takes the place of the search under way
        self.settle()
        self.assertEqual(self.text("#status"), "200,000 matches, of which 4,000 are highlighted")

    def test_phone_dark_and_right_to_left(self) -> None:
        self.browser.emulate(360, 740, "dark")
        self.open(pattern=r"\b(\w)\w{3}\b",
                  text="שָׁלוֹם עולם יפה\n" + "كِتَاب جديد هنا " * 3 + "x" * 80)
        self.assertEqual(self.browser.evaluate("document.documentElement.scrollWidth"), 360)
        self.assertEqual(self.browser.evaluate("getComputedStyle(document.body).backgroundColor"),
                         "rgb(21, 23, 26)")
        # The first letter stands at the right, and the text box wraps as its marks do.
        self.assertGreater(self.browser.evaluate(
            "document.querySelector('#text-marks mark').getBoundingClientRect().left"), 300)
        self.assertTrue(self.browser.evaluate(
            "[...document.querySelectorAll('textarea')].every((box) => "
            "box.scrollHeight === box.previousElementSibling.offsetHeight)"))
        self.photograph("phone")

    def test_snippets_compile_and_find_the_same(self) -> None:
        states = [{"pattern": r'(?:"\w+)"|e??/', "text": '"Ab" "e\u0301" ??/\t\x01 \\'},
                  {"pattern": r"A\Kb|\x01.", "text": f"ab \x01{FAMILY}", "syntax": "pcre",
                   "level": "grapheme", "flags": "imsPx"},
                  {"pattern": r"\w?E", "text": "e\u0301 né", "flags": "iM"}]
        for state in states:
            self.open(**state)
            found = [row[3].replace("␁", "\x01") for row in self.rows("matches") if row[0]]
            self.assertGreater(len(found), 1)
            for language, compiler in [("c", ["cc", "-std=c11"]), ("cpp", ["c++", "-std=c++20"])]:
                with tempfile.TemporaryDirectory() as folder:
                    source = Path(folder, f"snippet.{language}")
                    source.write_text(self.text(f"#{language}"), encoding="utf-8")
                    subprocess.run([*compiler, "-Wall", "-Werror", "-I", ROOT / "include", source,
                                    self.library, "-o", f"{folder}/snippet"], check=True)
                    output = subprocess.check_output(f"{folder}/snippet", encoding="utf-8")
                self.assertEqual(output.splitlines(), found)

    def test_copying(self) -> None:
        self.open()
        self.browser.devtools("Browser.grantPermissions",
                              permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        self.browser.evaluate("document.querySelector('[data-copy=c]').focus()")
        self.browser.press(" ")
        self.browser.wait_for("document.activeElement.textContent === 'Copied'")
        self.assertEqual(self.browser.evaluate("navigator.clipboard.readText()"), self.text("#c"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", type=Path, default=ROOT / "build/lib/libunirex.a",
                        help="a build for this machine, to try the snippets with")
    parser.add_argument("--screenshots", type=Path, metavar="DIR", help="where to save some")
    arguments, rest = parser.parse_known_args()
    PageTest.library, PageTest.screenshots = arguments.library, arguments.screenshots
    unittest.main(argv=[sys.argv[0], *rest])


if __name__ == "__main__":
    main()
