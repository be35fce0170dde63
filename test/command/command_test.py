"""Tests the subcommands other than `find`, and the messages."""

from runner import TEXT, CommandTest, each_of, main, saved_forms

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


class Rewrite(CommandTest):
    def test_replace(self) -> None:
        self.check(["replace", r"(?<y>\d+)-(\d+)", "$2/${y}"], "05/2024 2/1\n", "2024-05 1-2\n")
        self.check(["replace", "--first", "a", "$0$0"], "aaa\naa", "aa\na")
        self.check(["replace", "^|$", "|"], "|a|\r\n|\n|b|", "a\r\n\nb")
        self.check(["replace", "--whole", r"(a\n)b\n", "$1-"], "x\r\na\r\n-c\r\n",
                   "x\r\na\r\nb\r\nc\r\n")
        self.assertIn("  a $2\n    ^^\n", self.failure("replace", "(a)", "a $2", data=""))

    def test_other_bytes_pass_through(self) -> None:
        after = saved_forms(TEXT.replace("café", "tea"))
        for name, data in saved_forms(TEXT).items():
            for whole in each_of("", "--whole"):
                self.check(["replace", *whole, "café", "tea"], after[name], data)
        for before, changed in [(b"\xffa\xc3\r", b"\xffb\xc3\r"),
                                (b"\xff\xfe\x00\xd8a\0\x00\xdc!", b"\xff\xfe\x00\xd8b\0\x00\xdc!")]:
            result = self.run_raw("replace", "a", "b", data=before)
            self.assertEqual((result.stdout, result.stderr.count(b"warning")), (changed, 1))

    def test_split(self) -> None:
        self.check(["split", r",\s*"], "\ufeffa\nb\r\n\nc", "\ufeffa, b\r\n,c")
        self.check(["split", "-z", ",*"], "a\0b\n", "a,,b\n")
        self.check(["split", "--whole", "-s|", r"\n\n"], "a\r\nb|c\r\n", "a\r\nb\r\n\r\nc\r\n")

    def test_perl_templates(self) -> None:
        self.check(["replace", "--template=perl", r"(\w+) (\w+)", r"\U\2\E\t\u${1}"],
                   "STRASSE\tÉté\n", "été straße\n")
        self.check(["replace", "-P", "a", r"$&\n"], "a\n\n", "a\n")
        self.check(["replace", "-sP", "--template=standard", "a", r"$&\n"], "$&n\n", "a\n")
        self.assertIn("$$ for a dollar", self.failure("replace", "-P", "a", "5$ ", data=""))

    def test_split_at_empty_matches(self) -> None:
        self.check(["split", "(?=[A-Z])"], "oneTwo\n", "oneTwo\n")
        self.check(["split", "--empty-matches", "(?=[A-Z])|$"], "One\nTwo\n", "OneTwo\n")


class Emit(CommandTest):
    def test_a_file_of_patterns(self) -> None:
        expected = self.run_raw("emit", "a=x", "b=y\\ ").stdout
        text = "# two\n\n \t\na=x\n  # indented\nb=y\\ \n"
        for data in [*saved_forms(text).values(), text.replace("\n", "\r").encode()]:
            self.check(["emit", "-f", self.write("patterns", data)], expected)

    def test_a_trailing_space_is_kept_with_a_warning(self) -> None:
        result = self.run_raw("emit", "-f", self.write("patterns", "\na=x \n"))
        self.assertEqual(result.stdout, self.run_raw("emit", "a=x ").stdout)
        self.assertRegex(result.stderr.decode(), "^unirex: patterns:2: warning: .*trailing space")

    def test_pcre_syntax(self) -> None:
        name = self.write("patterns", "nested=\\((?R)*\\)\n")
        self.assertIn(b"nested", self.run_raw("emit", "--syntax=pcre", "-f", name).stdout)
        self.assertIn("patterns:1: nested: bad pattern", self.failure("emit", "-f", name))


class Set(CommandTest):
    def test_members(self) -> None:
        self.check(["set", r"[é\n{ch}]"], "U+000A\t␊\tLINE FEED\n"
                   "U+00E9\té\tLATIN SMALL LETTER E WITH ACUTE\nU+0063 U+0068\tch\n")
        self.check(["set", "-r", "[a-c x]"], "U+0061..U+0063\nU+0078\n")
        self.check(["set", "--count", "[[a-z]-[aeiou]{ch}]"], "22\n")
        self.check(["set", "--pattern", "[cab]"], "[a-c]\n")
        self.check(["set", "[:Greek:]", "λ"], "yes\n")
        self.check(["set", "[:Greek:]", "--test", "-"], "no\n", status=1)
        self.assertIn("  [a z-a]\n     ^^^\n", self.failure("set", "[a z-a]"))


class Lex(CommandTest):
    def test_tokens(self) -> None:
        expected = ('1:1\tcall\t"é"\n1:3\tnumber\t"12"\n2:1\tquote\t"\'"\n2:2\ttext\t"a\\n"\n'
                    '3:1\tquote\t"\'"\n3:2\tword\t"b"\n')
        for data in [*saved_forms(RULES).values(), RULES.replace("\n", "\r").encode()]:
            self.check(["lex", self.write("rules", data)], expected, "é(12)\n'a\n'b")
        self.check(["lex", "--json", "rules", self.write("text", " é")],
                   '{"token":"word","line":1,"column":2,"span":[1,3],"text":"é"}\n')

    def test_rules_match_by_clusters(self) -> None:
        rules = self.write("rules", "token known = é\ntoken other = [^]")
        self.check(["lex", rules], '1:1\tknown\t"e\u0301"\n', "e\u0301")
        self.check(["lex", "--level=scalar", rules], '1:1\tother\t"e"\n1:1\tother\t"\u0301"\n',
                   "e\u0301")

    def test_a_rule_in_the_pcre_syntax(self) -> None:
        rules = self.write("rules", "token mark = [[\\]]+\n  syntax pcre\n")
        self.check(["lex", rules], '1:1\tmark\t"[]"\n', "[]")

    def test_unmatched_text_is_reported_and_passed(self) -> None:
        result = self.run_raw("lex", self.write("rules", RULES), data="a λλ b")
        self.assertEqual((result.stdout, result.returncode),
                         (b'1:1\tword\t"a"\n1:6\tword\t"b"\n', 1))
        self.assertIn('(standard input):1:3: no rule matches "λλ"', result.stderr.decode())

    def test_bad_rules_name_their_line(self) -> None:
        for rules, message in [("\ntokn a = b", "rules:2: unknown keyword"),
                               ("token a b", "rules:1: expected NAME = PATTERN"),
                               ("pop", "rules:1: this line must follow"),
                               ("token a = a\n\npush b", "rules:3: no rule is in the mode 'b'"),
                               ("token a = a\nfollowed-by b)", "rules:2: this ) closes"),
                               ("regex a = {{b}}", "rules:1: there is no definition"),
                               ("# nothing", "rules: there is no token")]:
            self.assertIn(message, self.failure("lex", self.write("rules", rules)))


class Explain(CommandTest):
    def test_pattern_and_text(self) -> None:
        shown = self.run_raw("explain", "(?<n>é)+|x", "ae\u0301\udcff").stdout.decode()
        for line in [r'named "n"', r"Engine: \w", r"Memory: \d+ bytes",
                     r"32-bit target: \d+ bytes to compile, and \d+ to search any text",
                     r"\n +0 +a +U\+0061 LATIN SMALL LETTER A\n", r"\n  #1 +1 +e\u0301 +U\+0065",
                     r"\n  #1 +2 +U\+0301 COMBINING ACUTE ACCENT\n", r"\n +4 +\ufffd +byte FF",
                     r"Match #1: 1-4", r"group 1 n: 1-4"]:
            self.assertRegex(shown, line)
        self.assertNotIn(b"Text:", self.run_raw("explain", "a").stdout)

    def test_a_near_miss_is_named(self) -> None:
        for pattern, text, advice in [("e", "e\u0301", "--level=scalar"), ("a", "A", "-i"),
                                      ("a$", "a\n", "(?m)"), (r"\bt", "can't", "(?-w)"),
                                      ("cafe", "café", "-M,"), ("straße", "STRASSE", "-i and (?f)"),
                                      ("cafe", "CAFÉ", "-i and -M")]:
            shown = self.run_raw("explain", pattern, text).stdout.decode()
            self.assertIn("No match.\nIt would match with " + advice, shown)


class Messages(CommandTest):
    def test_the_caret_stands_under_the_fault(self) -> None:
        for before, columns in [("ab", 2), ("中文", 4), ("e\u0301e\u0301", 2), ("👩‍💻🇩🇪", 4),
                                ("\u1100\u1161", 2), ("(?x)\n a", 2), ("a" * 500, 63)]:
            lines = self.failure("find", before + r"\i").splitlines()
            self.assertEqual(lines[2], " " * (2 + columns) + "^^")

    def test_common_mistakes_get_a_hint(self) -> None:
        for pattern, hint in [("*.txt", "glob"), ("f(x", "-F"), ("[a", r"\["),
                              (r"C:\Users\me", r"\\"),
                              (r"\p{Greak}", "script"), ("[z-a]", "low to high"), ("+1", "-F"),
                              (r"a\Kb", "lookbehind"), ("(?<a>)(?<a>)", "(?J)"),
                              ("(a(?R)?b)", "-P")]:
            self.assertIn(hint, self.failure("find", pattern).partition("hint: ")[2], pattern)

    def test_no_hint_points_away_from_the_fault(self) -> None:
        for pattern, cause in [("(?<1a>x)", "digit"), (r"\ud83d\ude00", "surrogate")]:
            message = self.failure("find", pattern)
            self.assertIn(cause, message)
            self.assertNotIn("hint", message)

    def test_findings_are_shown_once(self) -> None:
        rules = self.write("rules", "token a = #.*")
        for arguments in [["find", "-e", r"a\|b", "-e", r"c\|d"], ["replace", "a", r"\n"],
                          ["split", r"\<a"], ["explain", r"\<a"], ["emit", r"a=\<a"],
                          ["set", "-c", "[-a-z]"], ["lex", rules]]:
            message = self.run_raw(*arguments, data="").stderr.decode()
            self.assertRegex(message, r"^unirex: .*warning: .*\n.*\n +\^+\n  hint: .*\n$")
            self.assertEqual(self.run_raw(*arguments, "--no-messages", data="").stderr, b"")

    def test_a_warning_does_not_stop_the_search(self) -> None:
        result = self.run_raw("find", "(?-u)end")
        self.assertEqual(result.stdout, b"end\n")
        self.assertIn(b"warning", result.stderr)

    def test_help_has_an_example(self) -> None:
        overview = self.run_raw("--help").stdout.decode()
        for command in ["find", "replace", "split", "set", "lex", "explain", "emit"]:
            self.assertIn(f"\n  {command} ", overview)
            result = self.run_raw(command, "--help")
            self.assertEqual(result.returncode, 0)
            self.assertRegex(result.stdout.decode(), rf"(?si)Example.*unirex {command} ")

    def test_bad_usage(self) -> None:
        for words, message in [("", "Usage"), ("grep", "unknown command"),
                               ("find", "PATTERN is missing"), ("find -Z a", "'-Z'"),
                               ("find ->", "put -- before"), ("find -Ax a", "needs a number"),
                               ("find -e", "needs a value"), ("find --count=1 a", "takes no value"),
                               ("find --level=word a", "grapheme, scalar, byte"),
                               ("lex a b c", "unexpected operand")]:
            self.assertIn(message, self.failure(*words.split()))
        self.assertNotIn("put --", self.failure("find", "-rZ", "a"))


if __name__ == "__main__":
    main()
