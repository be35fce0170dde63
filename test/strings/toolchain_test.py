"""What only a compiler or a linker can show. Usage: toolchain_test.py LIBUNIREX.A"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
INCLUDE = f"-I{HERE.parents[1] / 'include'}"


def run(*command: str | Path, source: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=source, capture_output=True, text=True, timeout=120)


class Toolchain(unittest.TestCase):
    library = ""

    def test_clang_warns_of_what_dangles(self) -> None:
        result = run("clang++", "-std=c++20", INCLUDE, "-fsyntax-only", "-Xclang", "-verify",
                     HERE / "dangling.cpp")
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_an_old_standard_gets_a_plain_error(self) -> None:
        for compiler in ("g++", "clang++"):
            for header, count in [("unirex", 1), ("hosted", 1), ("regex", 2), ("builder", 2)]:
                with self.subTest(compiler=compiler, header=header):
                    result = run(compiler, "-std=c++17", INCLUDE, "-fsyntax-only", "-xc++", "-",
                                 source=f"#include <unirex/{header}.hpp>\n")
                    errors = [line for line in result.stderr.splitlines() if " error: " in line]
                    self.assertEqual(["needs C++20" in line for line in errors], [True] * count)

    def symbols_of_a_caller(self, function: str) -> str:
        source = f"#include <unirex/unirex.h>\nvoid* used = {function};\nint main(void) {{}}\n"
        with tempfile.TemporaryDirectory() as folder:
            program = Path(folder) / "program"
            result = run("cc", INCLUDE, "-xc", "-", "-xnone", self.library, "-o", program,
                         source=source)
            self.assertEqual(result.returncode, 0, result.stderr)
            return run("nm", program).stdout

    def test_a_program_links_only_what_it_calls(self) -> None:
        for lean, full, symbol in [("unirex_replace", "unirex_replace_perl", "map_case"),
                                   ("unirex_compile_standard", "unirex_compile", "kPcreSyntax"),
                                   ("unirex_compile", "unirex_lint_pattern", "transcribe")]:
            with self.subTest(symbol=symbol):
                self.assertFalse(symbol in self.symbols_of_a_caller(lean))
                self.assertTrue(symbol in self.symbols_of_a_caller(full))


if __name__ == "__main__":
    Toolchain.library = sys.argv.pop(1)
    unittest.main()
