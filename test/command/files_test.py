"""Tests how the command reads and writes files."""

import json
import os
import unicodedata
import unittest

from runner import TEXT, CommandTest, main, saved_forms


class Files(CommandTest):
    def test_saved_forms_give_the_same_results(self) -> None:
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

    def test_named_encodings(self) -> None:
        for name, codec, text in [("latin-1", "latin-1", "café ÿ"), ("CP1252", "cp1252", "café €Ÿ"),
                                  ("utf-16", "utf-16-be", "café 😀"),
                                  ("utf-16le", "utf-16-le", "café 😀")]:
            data = (text + "\n").encode(codec)
            self.check(["find", "--encoding", name, "é"], text + "\n", data=data)
            self.check(["replace", "--encoding", name, "é", "è"],
                       (text.replace("é", "è") + "\n").encode(codec), data=data)
        self.assertIn("U+20AC", self.failure("replace", "--encoding=latin1", "a", "€"))
        self.assertIn("utf16le", self.failure("find", "--encoding=ebcdic", "a"))

    def test_ill_formed_text_is_searched_with_one_warning(self) -> None:
        name = self.write("old", b"x\n" * 40000 + b"caf\xe9 ok\n" * 20000)
        result = self.run_raw("find", "-c", "ok", name)
        self.assertEqual((result.stdout, result.returncode), (b"20000\n", 0))
        self.assertRegex(result.stderr.decode(), r"^unirex: old: .*offset 80003.*--encoding.*\n$")
        result = self.run_raw("find", "end", data="the end\n".encode("utf-16-le"))
        self.assertIn(b"UTF-16LE", result.stderr)
        self.assertIn(b"CR alone", self.run_raw("find", "b", data="a\rb\r").stderr)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_failed_write_is_an_error(self) -> None:
        for arguments in [["find", "."], ["replace", "a", "b"], ["set", "[a]"], ["--help"]]:
            with open("/dev/full", "wb") as full:
                result = self.run_raw(*arguments, stdout=full)
            self.assertEqual(result.returncode, 2)
            self.assertIn(b"cannot write", result.stderr)


class Encodings(CommandTest):
    def test_the_byte_order_is_the_one_that_gives_plausible_text(self) -> None:
        for text in ["Привет\n", "Привет", "一个人，一本书，一杯茶，一天。\n", "一个人，一本书", "a\n",
                     "안녕하세요\n", "こんにちは", "مرحبا", "नमस्ते\r\n", "สวัสดี", "😀😀", "ĀĀ ĀĀ\n"]:
            for name in ["utf-16", "utf-32"]:
                for order in ["-le", "-be"]:
                    self.check(["find", "--encoding", name, ""], text.rstrip() + "\n",
                               data=text.encode(name + order))
        self.check(["find", "--encoding=utf-16", ""], "", data="", status=1)

    def test_an_unclear_byte_order_is_reported(self) -> None:
        result = self.run_raw("find", "--encoding=utf-16", ".", data="人".encode("utf-16-le"))
        self.assertRegex(result.stderr.decode(), "^unirex: .*unclear.*utf-16le or utf-16be\n$")

    def test_unmarked_wide_text_is_named(self) -> None:
        for text in ["Привет\n", "一个人，一本书，一杯茶，一天。\n", "the end"]:
            for name in ["utf-16le", "utf-16be", "utf-32le", "utf-32be"]:
                result = self.run_raw("find", "-c", "x", data=text.encode(name))
                self.assertTrue(result.stderr.decode().endswith(f"such as {name}\n"), (text, name))

    def test_what_cannot_be_decoded_is_printed_as_one_replacement_character(self) -> None:
        data = "\ufeffa\ud800b\udc00\n".encode("utf-16-le", "surrogatepass") + b"b\0!"
        self.assertEqual(self.run_raw("find", "b", data=data).stdout.decode(),
                         "a\ufffdb\ufffd\nb\ufffd\n")
        record = json.loads(self.run_raw("find", "--json", "a", data=data).stdout)
        self.assertEqual(record["text"], "a\ufffdb\ufffd")
        self.assertEqual(self.run_raw("find", "a.b", data=data).returncode, 1)

    def test_raw_bytes(self) -> None:
        data = b"\xff\xfeab\r\n\xef\xbb\xbf\n"
        self.check(["find", "--encoding=none", r"(?b)^\xFF\xFEab\x0D"], b"\xff\xfeab\r\n", data)
        self.check(["replace", "--encoding=none", "a", "é"], data.replace(b"a", b"\xc3\xa9"), data)

    def test_encodings_of_the_system(self) -> None:
        if "no iconv" in self.failure("find", "--encoding=unknown", "a"):
            self.skipTest("this build has no iconv")
        for name, codec, word, other in [("windows-1251", "cp1251", "Привет", "мир"),
                                         ("GBK", "gbk", "你好", "世界"),
                                         ("Shift JIS", "shift_jis", "表示", "ソフト"),
                                         ("iso-2022-jp", "iso2022_jp", "表示", "ソフト")]:
            text = f"a{word}\n" * 30000 + word
            options = ["--encoding", name, word]
            self.check(["find", "-o", *options], f"{word}\n" * 30001, text.encode(codec))
            self.check(["replace", *options, other], text.replace(word, other).encode(codec),
                       text.encode(codec))
            message = self.failure("replace", *options, "😀", data=word.encode(codec))
            self.assertIn("U+1F600", message)
        result = self.run_raw("replace", "--encoding=gbk", "a", "b", data=b"a\xffa\xc4")
        self.assertEqual(result.stdout, b"b\xffb\xc4")
        self.assertIn(b"offset 1", result.stderr)


if __name__ == "__main__":
    main()
