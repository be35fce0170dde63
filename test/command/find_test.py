"""Tests `unirex find`."""

import json
import os
import subprocess

from runner import PROGRAM, TEXT, CommandTest, each_of, main, saved_forms


class Find(CommandTest):
    def test_flags(self) -> None:
        for arguments, expected in [
            (["café"], "café 12\nthé, café; CAFÉ 345\n"),
            (["-c", "café"], "2\n"),
            (["café", "-ino"], "2:café\n4:café\n4:CAFÉ\n"),
            (["-vn", r"\s"], "3:\n5:end\n"),
            (["-vc", "café"], "3\n"),
            (["-cm-1", "café"], "2\n"),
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

    def test_levels(self) -> None:
        for level, count in [("grapheme", 1), ("scalar", 2), ("byte", 3)]:
            self.check(["find", "-cx", "--level", level, f".{{{count}}}"], "1\n", data="e\u0301\n")

    def test_a_line_is_searched_as_if_it_stood_alone(self) -> None:
        data = "x\n" * 300 + "a \nb\n" + "x\n" * 300
        for pattern in [r"a\s(?!\s)", r"(?<!\n)b", r"\Ab\z", r"a\s*+(?!b)", r"a\s*+\b"]:
            self.check(["find", "-c", pattern], "1\n", data=data)
        self.check(["find", "-cP", r"a\s+b(*SKIP)(*F)|b"], "1\n", data=data)
        self.check(["find", r"a\s+b"], "", data=data, status=1)
        self.check(["find", "-n", r"a\s+b|b"], "302:b\n", data=data)

    def test_a_kept_cr_ends_its_line(self) -> None:
        self.check(["find", "--keep-cr", "-n", r"\r"], "2:b\r\n", data="a\nb\r\nc\n")

    def test_lines_across_blocks(self) -> None:
        lines = [f"{n} {'é' * (n % 90)}" for n in range(9000)] + ["é" * 100000 + " 777"]
        expected = "".join(f"{n + 1}:{line}\n" for n, line in enumerate(lines) if "777" in line)
        for name, data in saved_forms("\n".join(lines) + "\n").items():
            if name != "nfd":
                self.check(["find", "-n", "777", self.write("big", data)], expected)

    def test_whole(self) -> None:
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

    def test_json(self) -> None:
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

    def test_several_files_and_one_that_cannot_be_read(self) -> None:
        first, second = self.write("a", "x\n"), self.write("b", "y\nx")
        self.check(["find", "x", first, second], "a:x\nb:x\n")
        self.check(["find", "-hc", "y", first, second], "0\n1\n")
        self.check(["find", "-l", "y", first, second], "b\n")
        result = self.run_raw("find", "x", "missing", ".", second)
        self.assertEqual((result.stdout, result.returncode), (b"b:x\n", 2))
        self.assertRegex(result.stderr.decode(), r"^unirex: missing: .*\nunirex: \.: .*\n$")
        self.assertEqual(self.run_raw("find", "-q", "x", "missing", second).returncode, 0)

    def test_colour_on_a_terminal(self) -> None:
        for option, no_color, coloured in [("-h", "", True), ("--color", "", True),
                                           ("-h", "1", False), ("--colour=never", "", False)]:
            shown, _ = self.run_on_terminal("find", option, "end",
                                            env={"TERM": "xterm", "NO_COLOR": no_color})
            self.assertEqual(shown, b"\x1b[1;31mend\x1b[0m\n" if coloured else b"end\n")
        self.check(["find", "--color", "end"], "end\n")
        self.check(["find", "--color", "never", "end"], "end\n")
        self.check(["find", "--color", "always", "d$"], "en\x1b[1;31md\x1b[0m\n")

    def test_a_pipe_is_answered_before_it_ends(self) -> None:
        with subprocess.Popen([*PROGRAM, "find", "a"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, bufsize=0) as process:
            assert process.stdin and process.stdout
            process.stdin.write(b"a\n")
            self.assertEqual(process.stdout.readline(), b"a\n")

    def test_only_lf_ends_a_line(self) -> None:
        for inside in "\r\f\v\x85\u2028\u2029":
            line = f"start{inside}done\n"
            for options in each_of("", "--whole", "-P", "--syntax=icu", "--level=scalar"):
                self.check(["find", *options, "start.*done"], line, data=line)
            self.check(["find", "-c", "^done|start$"], "0\n", data=line, status=1)
            self.check(["replace", "t.d", "-"], "star-one\n", data=line)

    def test_anchors_see_each_line(self) -> None:
        lines = ["x"] * 300 + ["a b", "", "b a"] + ["x"] * 300
        for end in ["\n", "\r\n"]:
            for syntax in ["standard", "icu", "pcre"]:
                for pattern, expected in [("^a", "301:a b\n"), ("a$", "303:b a\n"),
                                          ("^$", "302:\n"), ("(?-m)^b", "303:b a\n"),
                                          (r"b\s*$", "301:a b\n"), (r"^\B", "302:\n"),
                                          (r"^b|b\s", "303:b a\n")]:
                    self.check(["find", "-n", "--syntax", syntax, pattern], expected,
                               data=end.join(lines) + end)

    def test_ignoring_marks(self) -> None:
        for options in each_of("", "-P", "-F", "-e tea"):
            self.check(["find", "-oiM", *options, "-e", "cafe"], "café\ncafé\nCAFÉ\n")
        self.assertIn("grapheme", self.failure("find", "-M", "--level=scalar", "cafe"))

    def test_pcre_syntax(self) -> None:
        self.check(["find", "-oP", r"café \K\d+"], "12\n")
        self.check(["find", "-o", "--syntax=pcre", r"\((?:[^()]|(?R))*\)"], "(a(b))\n", "((a(b))\n")
        self.check(["find", "-oE", "1|2"], "1\n2\n")


class Words(CommandTest):
    def test_no_word_character_is_on_either_side(self) -> None:
        data = "x.size\nsize_t\nsizeé\nsize\u0301\n7,42,9\n"
        for options in each_of("", "-F", "-P", "--syntax=icu", "--syntax=lexer"):
            self.check(["find", "-w", *options, "size"], "x.size\n", data)
            self.check(["find", "-wo", *options, "-e", "42", "-e", "siz"], "42\n", data)

    def test_the_pattern_is_taken_whole(self) -> None:
        for pattern in ["a|ab", r"a\Qb", "(?x) a b # comment", r"(a)(?<n>b)\1?", "(?u)ab"]:
            self.check(["find", "-wo", pattern], "ab\n", "abc ab\n")
        self.check(["find", "-wo", "(a)(?<n>b)", "--replace", "${n}$1"], "ba\n", "abc ab\n")
        self.assertIn("offset 1", self.failure("find", "-w", "a)(b"))

    def test_the_default_boundary_gets_a_note_on_a_terminal(self) -> None:
        _, message = self.run_on_terminal("find", "-e", r"\bend\b", "-e", r"\bdo")
        self.assertRegex(message, r"^unirex: .* -w,.*\n$")
        for arguments in [[r"(?-w)\bend"], ["-P", r"\bend"], ["-F", r"\b"], [r"\\b"], [r"[\b]"],
                          [r"\b{w}end"], ["-s", r"\bend"]]:
            self.assertEqual(self.run_on_terminal("find", *arguments)[1], "", arguments)
        self.check(["find", r"\bend"], "end\n")


class SeveralPatterns(CommandTest):
    def test_a_file_of_patterns_however_it_is_saved(self) -> None:
        for data in [*saved_forms("thé\n^end$\n").values(), "thé\r^end$\r".encode()]:
            self.check(["find", "-of", self.write("patterns", data)], "thé\nend\n")
        self.check(["find", "-f", "-", self.write("text", TEXT)], "end\n", data="end\n")
        self.check(["find", "-f", self.write("empty", "")], "", status=1)
        self.assertIn("bad:2: bad pattern", self.failure("find", "-f", self.write("bad", "a\n(\n")))
        self.assertIn("missing: ", self.failure("find", "-sf", "missing"))

    def test_what_is_hard_to_see_counts_with_a_warning(self) -> None:
        for patterns, count, warning in [("end\n\n\n", b"5\n", "2: warning: a blank line"),
                                         ("end \n12 \n", b"0\n", "1: warning: a trailing space")]:
            result = self.run_raw("find", "-cf", self.write("patterns", patterns))
            self.assertEqual(result.stdout, count)
            self.assertRegex(result.stderr.decode(), f"^unirex: patterns:{warning}.*\n$")
        self.check(["find", "-cxf", self.write("blank", "\n")], "1\n")

    def test_patterns_need_not_share_the_encoding_of_the_text(self) -> None:
        for codec in ["utf-8", "utf-16-le"]:
            patterns = self.write("patterns", "Привет".encode(codec))
            self.check(["find", "--encoding=utf-16le", "-f", patterns], "Привет\n",
                       data="Привет\n".encode("utf-16-le"))

    def test_each_line_of_plain_text_is_a_pattern(self) -> None:
        self.check(["find", "-oF", "12\r\nend"], "12\nend\n")
        self.check(["find", "--whole", "-cF", "345\nend"], "1\n")

    def test_each_keeps_its_groups_among_few_and_among_many(self) -> None:
        for others in [0, 30]:
            patterns = [r"^(?<c>a)\1", r"(x)?(?<c>b)\2$", *(f"other{n}" for n in range(others))]
            self.check(["find", "-n", *(f"-e{pattern}" for pattern in patterns)],
                       "302:aab\n304:abb\n", "ab\n" * 300 + "baa\naab\nbba\nabb\n")

    def test_many_words(self) -> None:
        words = self.write("words", "".join(f"é{n}\n" for n in range(3000)))
        data = "none\n" * 20000 + "e\u03012999 É12\né30000\n"
        self.check(["find", "-of", words], "e\u03012999\né300\n", data)
        self.check(["find", "--whole", "-oif", words], "e\u03012999\nÉ12\né300\n", data)
        self.check(["find", "-nwFf", words], "20001:e\u03012999 É12\n", data)


class Context(CommandTest):
    def test_groups_and_separators(self) -> None:
        data = "".join(f"{n}\n" for n in range(1, 10))
        for options in each_of("", "--whole"):
            self.check(["find", *options, "-nC1", "[247]"],
                       "1-1\n2:2\n3-3\n4:4\n5-5\n6-6\n7:7\n8-8\n", data)
            self.check(["find", *options, "-B1", "[28]"], "1\n2\n--\n7\n8\n", data)
            self.check(["find", *options, "-nm1", "-A2", "[34]"], "3:3\n4-4\n5-5\n", data)
            self.check(["find", *options, "-nv1", "[1-8]"], "8-8\n9:9\n", data)

    def test_context_across_blocks(self) -> None:
        lines = [f"{n:0999}\n" for n in range(400)]
        self.check(["find", "-B150", "-A100", "0200$"], "".join(lines[50:301]), "".join(lines))

    def test_json(self) -> None:
        result = self.run_raw("find", "--json", "-A1", "12")
        records = [json.loads(line) for line in result.stdout.splitlines()]
        self.assertEqual([(record["line"], record.get("context")) for record in records],
                         [(2, None), (3, True)])

    def test_max_count_leaves_the_rest_of_standard_input(self) -> None:
        with open(self.folder / self.write("text", "\ufeffa\nb\nc\n"), "rb", buffering=0) as file:
            subprocess.run([*PROGRAM, "find", "-m1", "-A1", "a"], stdin=file,
                           stdout=subprocess.PIPE, check=True)
            self.assertEqual(file.read(), b"b\nc\n")


class Replacing(CommandTest):
    def test_replace(self) -> None:
        data = "a=1 b=2\nnone\n"
        self.check(["find", r"(\w)=(\d)", "--replace", "$2:$1"], "1:a 2:b\n", data)
        self.check(["find", "-no", r"\w=(?<n>\d)", "--replace=${n}"], "1:1\n1:2\n", data)
        self.check(["find", "-oP", r"(\w)=", r"--replace=\U\1"], "A\nB\n", data)
        self.check(["find", "-o", "-e", "a=(.)", "-e", "(b)=", "--replace=$1"], "1\nb\n", data)
        self.check(["find", "^(?=n)", "--replace", "> "], "> none\n", data)
        self.check(["find", "--whole", "-no", r"2\n(n)|(e)", "--replace=$1$2"], "1:n\n2:e\n", data)
        result = self.run_raw("find", "--json", "n(o)", "--replace=$1", data=data)
        self.assertEqual(json.loads(result.stdout)["matches"][0]["replacement"], "o")
        self.assertIn("bad template", self.failure("find", "-e(a)", "-eb", "--replace=$1", data=""))


class Trees(CommandTest):
    def found(self, *arguments: str) -> list[str]:
        result = self.run_raw("find", "-l", "x", *arguments)
        self.assertEqual(result.stderr, b"")
        return sorted(result.stdout.decode().splitlines())

    def test_recursion_and_globs(self) -> None:
        for name in ["a.c", "d/é.c", "d/b.h", "d/e/c.c"]:
            self.write(name, "x\n")
        (self.folder / "d/loop").symlink_to("..")
        os.mkfifo(self.folder / "d/pipe")
        self.assertEqual(self.found("-r"), ["a.c", "d/b.h", "d/e/c.c", "d/é.c"])
        self.assertEqual(self.found("-r", "d/", "--include=?.c"), ["d/e/c.c", "d/é.c"])
        self.assertEqual(self.found("-r", ".", "--exclude=*.[!h]"), ["./d/b.h"])
        self.assertEqual(self.found("-r", "--exclude-dir=e", "--include=*.c", "--exclude=a*"),
                         ["d/é.c"])
        self.check(["find", "-r", "x", "d/e"], "d/e/c.c:x\n")
        self.check(["find", "-r", "x", "a.c"], "x\n")
        self.check(["find", "-L", "y", "a.c"], "a.c\n", status=1)
        self.check(["find", "-s", "x", "missing", "d"], "", status=2)

    def test_the_output_is_not_searched(self) -> None:
        self.write("a", "x\n" * 100000)
        with open(self.folder / "out", "wb") as out:
            result = self.run_raw("find", "-h", "x", "a", "out", stdout=out)
        self.assertEqual(result.stderr, b"unirex: out: input file is also the output\n")
        self.assertEqual((self.folder / "out").stat().st_size, 200000)

    def test_binary_files(self) -> None:
        name = self.write("program", b"\x7fELF\0\xff\x1b[2J main\nmain\n")
        raw = b"\x7fELF\0\xff\x1b[2J main\nmain\n"
        self.assertEqual(self.run_on_terminal("find", "main", name),
                         (b"", "unirex: program: binary file matches\n"))
        self.assertEqual(self.run_on_terminal("find", "-a", "main", name), (raw, ""))
        self.assertEqual(self.run_on_terminal("find", "-c", "main", name), (b"2\n", ""))
        self.assertEqual(self.run_on_terminal("find", "other", name), (b"", ""))
        self.check(["find", "main", name], raw)
        self.check(["find", "-I", "main", name], "", status=1)


if __name__ == "__main__":
    main()
