"""What the tools share: where the project is, and how to run a step of a build."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(*command: str | Path) -> str:
    """Returns the output. If the command fails, shows that output and exits."""
    result = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
    if result.returncode != 0:
        sys.exit(f"{result.stdout}failed: {' '.join(map(str, command))}")
    return result.stdout
