"""Tests what differs on Windows. It passes on any system.

usage: windows_test.py [wine] PROGRAM
"""

from runner import CommandTest, main


class Windows(CommandTest):
    def test_bytes_pass_unchanged(self) -> None:
        data = b"a\n\x1a\r\nb\x1a\na"
        self.check(["replace", "a", "c"], data.replace(b"a", b"c"), data)
        self.check(["find", "-n", "a|b", self.write("file", data)], b"1:a\n3:b\x1a\n4:a\n")
        self.assertEqual(self.failure("find", "a", "missing"),
                         "unirex: missing: No such file or directory\n")

    def test_arguments_and_paths_are_unicode(self) -> None:
        name = self.write("données 日本😀.txt", 'café "😀*"\\\n')
        self.check(["find", "-HoF", 'café "😀*"\\', name], f'{name}:café "😀*"\\\n')
        self.check(["replace", "é", ""], "caf\n", "café\n")

    def test_directories(self) -> None:
        self.write("папка/глубже/файл.txt", "x\n")
        self.write("папка/other.log", "x\n")
        self.check(["find", "-r", "--include=ф*", "x"], "папка/глубже/файл.txt:x\n")
        self.check(["find", "-rc", "--exclude-dir=глубже", "x", "папка/"], "папка/other.log:1\n")
        self.assertEqual(self.failure("find", "x", "папка"), "unirex: папка: Is a directory\n")

    def test_written_files(self) -> None:
        self.write("é.c", "old" * 100000)
        self.check(["emit", "-o", "é.c", "name=é"], "")
        self.assertEqual((self.folder / "é.c").read_bytes(), self.run_raw("emit", "name=é").stdout)


if __name__ == "__main__":
    main()
