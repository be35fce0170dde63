"""Runs seeded random commands through `unirex find` and GNU grep, on ASCII files, and compares."""

import os
import random
import re
import shutil
import subprocess
import sys

from runner import CommandTest, each_of, main

WORDS = ["foo", "Foo", "bar", "foobar", "foo_bar", "a", "ab", "42", "7,42", "x.y", "-", "", "a\rb"]
# grep takes the longest match and unirex the first, so each lists its longer choices first.
PATTERNS = ["foo", "foobar|foo", "a", "ba[rz]", "^foo", "bar$", "^$", "", "[0-9]+", "x.y", "a.b",
            "o*", "(o)\\1", "[^ ]+ 42", "a b*", "-", "nothing", "^[[:alpha:]]+$", "bar [^x]*foo"]
FLAGS = ["-i", "-v", "-w", "-x", "-o", "-c", "-l", "-L", "-q", "-n", "-n", "-s", "-a", "-A1", "-A0",
         "-B2", "-C1", "-2", "-m1", "-m3", "-m0", "--color", "--color=never"]
GLOBS = ["--include=*.log", "--include=[a-c]*", "--exclude=b*", "--exclude=*.[!l]??",
         "--exclude=sub/c.log", "--exclude-dir=deep", "--include=?.txt"]
FILES = ["a.txt", "b.log", "empty", "sub/c.log", "sub/.hidden", "sub/deep/d.txt"]
OPERANDS = each_of("", "a.txt", "a.txt b.log empty", "- sub/c.log", "missing a.txt", "-r",
                   "-r .", "-r sub/", "-r a.txt", "-r link b.log")


def text(rng: random.Random, lines: int) -> str:
    return "\n".join(" ".join(rng.choices(WORDS, k=rng.randrange(4))) for _ in range(lines))


class AgainstGrep(CommandTest):
    def patterns(self, rng: random.Random) -> list[str]:
        syntax = rng.choice(["-E", "-E", "-F", "-P"])
        chosen = rng.sample(PATTERNS, 1 if syntax == "-P" else rng.choice([1, 1, 2, 4]))
        if syntax != "-P" and rng.random() < 0.2:
            chosen += [f"absent{n}" for n in range(20)]
        if syntax == "-F" and rng.random() < 0.5:
            return [syntax, "-e", "\n".join(chosen)]
        if rng.random() < 0.3:
            return [syntax, "-f", self.write("patterns", "".join(p + "\n" for p in chosen))]
        return [syntax, *(word for pattern in chosen for word in ("-e", pattern))]

    def test_random_commands(self) -> None:
        rng = random.Random(1)
        for name in FILES:
            lines = 8000 if name == "b.log" else 30
            self.write(name, "" if name == "empty" else text(rng, lines) + rng.choice(["", "\n"]))
        (self.folder / "link").symlink_to("sub")
        data = (text(rng, 20) + "\n").encode()
        for _ in range(20 + 2 * int(os.environ.get("UNIREX_TEST_EFFORT", "100"))):
            flags = rng.sample(FLAGS, rng.randrange(5)) + rng.choice(each_of("", "", "-H", "-h"))
            arguments = [*flags, *self.patterns(rng),
                         *rng.sample(GLOBS, rng.choice([0, 0, 1, 2])), *rng.choice(OPERANDS)]
            theirs = subprocess.run(["grep", *arguments], input=data, capture_output=True,
                                    cwd=self.folder, env={**os.environ, "LC_ALL": "C"}, check=False)
            ours = self.run_raw("find", *arguments, data=data)
            with self.subTest(arguments=arguments):
                self.assertEqual(ours.returncode, theirs.returncode)
                self.assertEqual(ours.stdout, theirs.stdout)
                self.assertEqual(re.sub(b".*: warning: .*\n", b"", ours.stderr),
                                 theirs.stderr.replace(b"grep: ", b"unirex: "))


def has_gnu_grep() -> bool:
    return shutil.which("grep") is not None and b"GNU grep" in subprocess.run(
        ["grep", "--version"], capture_output=True, check=False).stdout


if __name__ == "__main__":
    if not has_gnu_grep():
        print("skipped: needs GNU grep")
        sys.exit(77)
    main()
