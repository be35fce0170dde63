"""Runs the real `unirex` program, whose path is the first argument."""

import json
import os
import pty
import subprocess
import sys
import tempfile
import unicodedata
import unittest

PROGRAM = os.path.abspath(sys.argv.pop(1))

TEXT = "Mọi người đều có quyền tự do\ncafé 12\n\nthé, café; CAFÉ 345\nend\n"
RULES = r"""# Words, numbers and strings with code inside.
unicodeset greek = [:Greek:]
set letter = [[:alpha:] ^ [:greek:]]
regex word = [[:letter:]]+
token call = {{word}}
  followed-by \(
token word = {{word}}
token number = \d+
  syntax standard
skip blank = [\ \n()]+
token quote = '
  push string
mode string
token text = [^']+
token quote = '
  pop
"""


def saved_forms(text):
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
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name

    def write(self, name, content):
        with open(os.path.join(self.folder, name), "wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
        return name

    def run_raw(self, *arguments, data=TEXT, stdout=subprocess.PIPE, env=None):
        data = data.encode() if isinstance(data, str) else data
        return subprocess.run([PROGRAM, *arguments], input=data, stdout=stdout, env=env,
                              stderr=subprocess.PIPE, cwd=self.folder, check=False)

    def check(self, arguments, expected, data=TEXT, status=0):
        with self.subTest(arguments=arguments):
            result = self.run_raw(*arguments, data=data)
            expected = expected.encode() if isinstance(expected, str) else expected
            self.assertEqual((result.stdout, result.stderr, result.returncode),
                             (expected, b"", status))

    def failure(self, *arguments, data=TEXT):
        result = self.run_raw(*arguments, data=data)
        self.assertEqual(result.returncode, 2)
        return result.stderr.decode()


class Find(CommandTest):
    def test_flags(self):
        for arguments, expected in [
            (["café"], "café 12\nthé, café; CAFÉ 345\n"),
            (["-c", "café"], "2\n"),
            (["café", "-ino"], "2:café\n4:café\n4:CAFÉ\n"),
            (["-vn", r"\s"], "3:\n5:end\n"),
            (["-vc", "café"], "3\n"),
            (["-l", "end"], "(standard input)\n"),
            (["-q", "end"], ""),
            (["-Hn", "^e"], "(standard input):5:end\n"),
            (["-nx", r"\w*"], "3:\n5:end\n"),
            (["-o", r"\d*"], "12\n345\n"),
            (["-o", "-e", "(3)4", r"-e(?<d>\d)\1|\d\d\d", "--regexp=th"], "th\n345\n"),
            (["-o", "-e", "123", "-e", "2", "-e", "é 1|é;"], "é 1\n2\né;\n"),
            (["-o", "--syntax", "lexer", "[[:digit:]] {3}"], "345\n"),
            (["-o", "--syntax=icu", r"\y|12"], "y\n12\n"),
            (["--color=always", "-n", "n.$"], "\x1b[32m5\x1b[0m:e\x1b[1;31mnd\x1b[0m\n"),
        ]:
            self.check(["find", *arguments], expected)
        self.check(["find", "-F", "--", "-a.*"], "-a.*\n", data="-ab\n-a.*\n")
        self.check(["find", "-F", "."], "", status=1)
        self.check(["find", "-c", ""], "0\n", data="", status=1)

    def test_levels(self):
        for level, count in [("grapheme", 1), ("scalar", 2), ("byte", 3)]:
            self.check(["find", "-cx", "--level", level, f".{{{count}}}"], "1\n", data="e\u0301\n")

    def test_a_line_is_searched_as_if_it_stood_alone(self):
        data = "x\n" * 300 + "a \nb\n" + "x\n" * 300
        for pattern in [r"a\s(?!\s)", r"(?<!\n)b", r"\Ab\z", r"a\s*+(?!b)", r"a\s*+\b"]:
            self.check(["find", "-c", pattern], "1\n", data=data)
        self.check(["find", r"a\s+b"], "", data=data, status=1)
        self.check(["find", "-n", r"a\s+b|b"], "302:b\n", data=data)

    def test_a_kept_cr_ends_its_line(self):
        self.check(["find", "--keep-cr", "-n", r"\r"], "2:b\r\n", data="a\nb\r\nc\n")

    def test_lines_across_blocks(self):
        lines = [f"{n} {'é' * (n % 90)}" for n in range(9000)] + ["é" * 100000 + " 777"]
        expected = "".join(f"{n + 1}:{line}\n" for n, line in enumerate(lines) if "777" in line)
        for name, data in saved_forms("\n".join(lines) + "\n").items():
            if name != "nfd":
                self.check(["find", "-n", "777", self.write("big", data)], expected)

    def test_whole(self):
        for arguments, expected in [
            (["-n", r"12\s+thé"], "2:café 12\n3:\n4:thé, café; CAFÉ 345\n"),
            (["-no", r"do\nca|end"], "1:do\n2:ca\n5:end\n"),
            (["-n", r"12\n"], "2:café 12\n"),
            (["-c", r"\d+\n"], "2\n"),
            (["-vn", r"(?s)do.*thé"], "5:end\n"),
            (["-cx", r"(?s)M.*"], "1\n"),
        ]:
            self.check(["find", "--whole", *arguments], expected)
        self.check(["find", "--whole", "--keep-cr", "-c", r"(?u)\r"], "2\n", data="a\r\nb\r\n")

    def test_json(self):
        result = self.run_raw("find", "--json", r"(?<word>\w+)(x)?\"", data=b'-\n\xff\t\xc3\xa9"\0')
        word = {"span": [2, 4], "text": "é"}
        self.assertEqual(json.loads(result.stdout.decode()), {
            "file": "(standard input)", "line": 2, "text": '\ufffd\té"\0',
            "matches": [{"span": [2, 5], "text": 'é"', "groups": [word, None],
                         "named": {"word": word}}]})
        result = self.run_raw("find", "--json", "--level=byte", ".", data=bytes(range(256)))
        records = [json.loads(line) for line in result.stdout.decode().splitlines()]
        self.assertEqual([len(record["matches"]) for record in records], [10, 245])
        self.check(["find", "--json", "-c", "café"], '{"file":"(standard input)","count":2}\n')

    def test_several_files_and_one_that_cannot_be_read(self):
        first, second = self.write("a", "x\n"), self.write("b", "y\nx")
        self.check(["find", "x", first, second], "a:x\nb:x\n")
        self.check(["find", "-hc", "y", first, second], "0\n1\n")
        self.check(["find", "-l", "y", first, second], "b\n")
        result = self.run_raw("find", "x", "missing", ".", second)
        self.assertEqual((result.stdout, result.returncode), (b"b:x\n", 2))
        self.assertRegex(result.stderr.decode(), r"^unirex: missing: .*\nunirex: \.: .*\n$")
        self.assertEqual(self.run_raw("find", "-q", "x", "missing", second).returncode, 0)

    def test_colour_on_a_terminal(self):
        for env, coloured in [({}, True), ({"NO_COLOR": "1"}, False)]:
            ours, theirs = pty.openpty()
            self.run_raw("find", "end", stdout=theirs, env={**os.environ, "TERM": "xterm",
                                                            "NO_COLOR": "", **env})
            self.assertEqual(b"\x1b[" in os.read(ours, 100), coloured)
            os.close(ours)
            os.close(theirs)

    def test_a_pipe_is_answered_before_it_ends(self):
        with subprocess.Popen([PROGRAM, "find", "a"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, bufsize=0) as process:
            process.stdin.write(b"a\n")
            self.assertEqual(process.stdout.readline(), b"a\n")


class Files(CommandTest):
    def test_saved_forms_give_the_same_results(self):
        rules = self.write("rules", r"token any = \X" + "\nsyntax standard\nnot-followed-by \\z\n"
                           "skip last = [^]")
        for arguments in [["find", "-n", r"^M|\d$|quyền tự do|d$"], ["find", "-o", "caf."],
                          ["find", "--whole", "-no", r"12\n\nthé"], ["find", "-vc", "."]]:
            clean = self.run_raw(*arguments).stdout.decode()
            for name, data in saved_forms(TEXT).items():
                with self.subTest(arguments=arguments, form=name):
                    result = self.run_raw(*arguments, data=data)
                    self.assertEqual(unicodedata.normalize("NFC", result.stdout.decode()), clean)
                    self.assertEqual(result.stderr, b"")
        self.check(["lex", rules], self.run_raw("lex", rules).stdout,
                   data=b"\xff\xfe" + TEXT.replace("\n", "\r\n").encode("utf-16-le"))

    def test_named_encodings(self):
        for name, codec, text in [("latin-1", "latin-1", "café ÿ"), ("CP1252", "cp1252", "café €Ÿ"),
                                  ("utf-16", "utf-16-be", "café 😀"),
                                  ("utf-16le", "utf-16-le", "café 😀")]:
            data = (text + "\n").encode(codec)
            self.check(["find", "--encoding", name, "é"], text + "\n", data=data)
            self.check(["replace", "--encoding", name, "é", "è"],
                       (text.replace("é", "è") + "\n").encode(codec), data=data)
        self.assertIn("U+20AC", self.failure("replace", "--encoding=latin1", "a", "€"))
        self.assertIn("utf16le", self.failure("find", "--encoding=ebcdic", "a"))

    def test_ill_formed_text_is_searched_with_one_warning(self):
        name = self.write("old", b"x\n" * 40000 + b"caf\xe9 ok\n" * 20000)
        result = self.run_raw("find", "-c", "ok", name)
        self.assertEqual((result.stdout, result.returncode), (b"20000\n", 0))
        self.assertRegex(result.stderr.decode(), r"^unirex: old: .*offset 80003.*--encoding.*\n$")
        result = self.run_raw("find", "end", data="the end\n".encode("utf-16-le"))
        self.assertIn(b"UTF-16LE", result.stderr)
        self.assertIn(b"CR alone", self.run_raw("find", "b", data="a\rb\r").stderr)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_failed_write_is_an_error(self):
        for arguments in [["find", "."], ["replace", "a", "b"], ["set", "[a]"], ["--help"]]:
            with open("/dev/full", "wb") as full:
                result = self.run_raw(*arguments, stdout=full)
            self.assertEqual(result.returncode, 2)
            self.assertIn(b"cannot write", result.stderr)


class Rewrite(CommandTest):
    def test_replace(self):
        self.check(["replace", r"(?<y>\d+)-(\d+)", "$2/${y}"], "05/2024 2/1\n", "2024-05 1-2\n")
        self.check(["replace", "--first", "a", "$0$0"], "aaa\naa", "aa\na")
        self.check(["replace", "^|$", "|"], "|a|\r\n|\n|b|", "a\r\n\nb")
        self.check(["replace", "--whole", r"(a\n)b\n", "$1-"], "x\r\na\r\n-c\r\n",
                   "x\r\na\r\nb\r\nc\r\n")
        self.assertIn("  a $2\n    ^^\n", self.failure("replace", "(a)", "a $2", data=""))

    def test_other_bytes_pass_through(self):
        after = saved_forms(TEXT.replace("café", "tea"))
        for name, data in saved_forms(TEXT).items():
            for whole in [[], ["--whole"]]:
                self.check(["replace", *whole, "café", "tea"], after[name], data)
        for before, changed in [(b"\xffa\xc3\r", b"\xffb\xc3\r"),
                                (b"\xff\xfe\x00\xd8a\0\x00\xdc!", b"\xff\xfe\x00\xd8b\0\x00\xdc!")]:
            result = self.run_raw("replace", "a", "b", data=before)
            self.assertEqual((result.stdout, result.stderr.count(b"warning")), (changed, 1))

    def test_split(self):
        self.check(["split", r",\s*"], "\ufeffa\nb\r\n\nc", "\ufeffa, b\r\n,c")
        self.check(["split", "-z", ",*"], "a\0b\n", "a,,b\n")
        self.check(["split", "--whole", "-s|", r"\n\n"], "a\r\nb|c\r\n", "a\r\nb\r\n\r\nc\r\n")


class Set(CommandTest):
    def test_members(self):
        self.check(["set", r"[é\n{ch}]"], "U+000A\t␊\tLINE FEED\n"
                   "U+00E9\té\tLATIN SMALL LETTER E WITH ACUTE\nU+0063 U+0068\tch\n")
        self.check(["set", "-r", "[a-c x]"], "U+0061..U+0063\nU+0078\n")
        self.check(["set", "--count", "[[a-z]-[aeiou]{ch}]"], "22\n")
        self.check(["set", "--pattern", "[cab]"], "[a-c]\n")
        self.check(["set", "[:Greek:]", "λ"], "yes\n")
        self.check(["set", "[:Greek:]", "--test", "-"], "no\n", status=1)
        self.assertIn("  [a z-a]\n     ^^^\n", self.failure("set", "[a z-a]"))


class Lex(CommandTest):
    def test_tokens(self):
        expected = ('1:1\tcall\t"é"\n1:3\tnumber\t"12"\n2:1\tquote\t"\'"\n2:2\ttext\t"a\\n"\n'
                    '3:1\tquote\t"\'"\n3:2\tword\t"b"\n')
        for data in saved_forms(RULES).values():
            self.check(["lex", self.write("rules", data)], expected, "é(12)\n'a\n'b")
        self.check(["lex", "--json", "rules", self.write("text", " é")],
                   '{"token":"word","line":1,"column":2,"span":[1,3],"text":"é"}\n')

    def test_rules_match_by_clusters(self):
        rules = self.write("rules", "token known = é\ntoken other = [^]")
        self.check(["lex", rules], '1:1\tknown\t"e\u0301"\n', "e\u0301")
        self.check(["lex", "--level=scalar", rules], '1:1\tother\t"e"\n1:1\tother\t"\u0301"\n',
                   "e\u0301")

    def test_unmatched_text_is_reported_and_passed(self):
        result = self.run_raw("lex", self.write("rules", RULES), data="a λλ b")
        self.assertEqual((result.stdout, result.returncode),
                         (b'1:1\tword\t"a"\n1:6\tword\t"b"\n', 1))
        self.assertIn('(standard input):1:3: no rule matches "λλ"', result.stderr.decode())

    def test_bad_rules_name_their_line(self):
        for rules, message in [("\ntokn a = b", "rules:2: unknown keyword"),
                               ("token a b", "rules:1: expected NAME = PATTERN"),
                               ("pop", "rules:1: this line must follow"),
                               ("token a = a\n\npush b", "rules:3: no rule is in the mode 'b'"),
                               ("token a = a\nfollowed-by b)", "rules:2: this ) closes"),
                               ("regex a = {{b}}", "rules:1: there is no definition"),
                               ("# nothing", "rules: there is no token")]:
            self.assertIn(message, self.failure("lex", self.write("rules", rules)))


class Explain(CommandTest):
    def test_pattern_and_text(self):
        shown = self.run_raw("explain", "(?<n>é)+|x", b"ae\xcc\x81\xff").stdout.decode()
        for line in [r'named "n"', r"Engine: \w", r"Memory: \d+ bytes",
                     r"\n +0 +a +U\+0061 LATIN SMALL LETTER A\n", r"\n  #1 +1 +e\u0301 +U\+0065",
                     r"\n  #1 +2 +U\+0301 COMBINING ACUTE ACCENT\n", r"\n +4 +\ufffd +byte FF",
                     r"Match #1: 1-4", r"group 1 n: 1-4"]:
            self.assertRegex(shown, line)
        self.assertNotIn(b"Text:", self.run_raw("explain", "a").stdout)

    def test_a_near_miss_is_named(self):
        for pattern, text, advice in [("e", "e\u0301", "--level=scalar"), ("a", "A", "-i"),
                                      ("a$", "a\n", "(?m)"), (r"\bt", "can't", "(?-w)")]:
            shown = self.run_raw("explain", pattern, text).stdout.decode()
            self.assertIn("No match.\nIt would match with " + advice, shown)


class Messages(CommandTest):
    def test_the_caret_stands_under_the_fault(self):
        for before, columns in [("ab", 2), ("中文", 4), ("e\u0301e\u0301", 2), ("👩‍💻🇩🇪", 4),
                                ("\u1100\u1161", 2), ("(?x)\n a", 2), ("a" * 500, 63)]:
            lines = self.failure("find", before + r"\i").splitlines()
            self.assertEqual(lines[2], " " * (2 + columns) + "^^")

    def test_common_mistakes_get_a_hint(self):
        for pattern, hint in [("*.txt", "glob"), ("f(x", "-F"), ("[a", r"\["),
                              (r"C:\Users\me", r"\\"),
                              (r"\p{Greak}", "script"), ("[z-a]", "low to high"), ("+1", "-F"),
                              (r"a\Kb", "lookbehind"), ("(?<a>)(?<a>)", "(?J)")]:
            self.assertIn(hint, self.failure("find", pattern).partition("hint: ")[2], pattern)

    def test_a_warning_does_not_stop_the_search(self):
        result = self.run_raw("find", "(?-u)end")
        self.assertEqual(result.stdout, b"end\n")
        self.assertIn(b"warning", result.stderr)

    def test_help_has_an_example(self):
        overview = self.run_raw("--help").stdout.decode()
        for command in ["find", "replace", "split", "set", "lex", "explain", "emit"]:
            self.assertIn(f"\n  {command} ", overview)
            result = self.run_raw(command, "--help")
            self.assertEqual(result.returncode, 0)
            self.assertRegex(result.stdout.decode(), rf"(?si)Example.*unirex {command} ")

    def test_bad_usage(self):
        for arguments, message in [([], "Usage"), (["grep"], "unknown command"),
                                   (["find"], "PATTERN is missing"), (["find", "-Z", "a"], "'-Z'"),
                                   (["find", "-e"], "needs a value"),
                                   (["find", "--count=1", "a"], "takes no value"),
                                   (["find", "--level=word", "a"], "grapheme, scalar, byte"),
                                   (["lex", "a", "b", "c"], "unexpected operand")]:
            self.assertIn(message, self.failure(*arguments))


if __name__ == "__main__":
    unittest.main()
