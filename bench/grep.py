"""Times `unirex find` beside GNU grep and ripgrep on a generated log.

The log is ASCII but for a few user names. Each tool writes to a file, because grep stops at the
first match when its output is /dev/null, and all must write the same. The figure is the least
processor time, user and system, of several runs in turn. grep runs in the C locale, its fastest.
The exit status is 1 if the outputs differ or unirex is slower in the geometric mean.
"""

import argparse
import filecmp
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

# Each is read alike by all three tools.
SEARCHES = [
    ("a word", ["ERROR"]),
    ("ignoring case", ["-i", "connection reset"]),
    ("a choice, numbered", ["-n", "timeout|refused|denied"]),
    ("addresses", ["-o", r"[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}"]),
    ("a count", ["-c", "POST /api/[a-z]+/[0-9]+ status=5[0-9][0-9]"]),
]
MORE_SEARCHES = [
    ("nothing", ["segfault"]),
    ("whole words", ["-w", "miss"]),
    ("line start", ["-c", "^2025-03-0[1-3].*WARN"]),
    ("line end", ["-c", "9[0-9][0-9]ms$"]),
    ("most lines", ["INFO"]),
    ("inverted", ["-v", "INFO"]),
    ("context", ["-C2", "ERROR"]),
    ("several patterns", ["-e", "timeout", "-e", "refused", "-e", "denied"]),
]

USERS = "alice bob carol dave erin frank grace heidi ivan judy mallory zoë".split()
THINGS = "users orders items sessions invoices reports".split()
TROUBLES = ["Connection reset by peer", "connection refused", "timeout after 30s", "disk is full",
            "permission denied", "retrying in 5s", "queue is nearly full", "certificate expires"]


def message(rng: random.Random) -> str:
    kind = rng.random()
    thing = f"{rng.choice(THINGS)}/{rng.randrange(100000)}"
    if kind < 0.6:
        method = rng.choices(["GET", "POST", "PUT", "DELETE"], [70, 20, 7, 3])[0]
        status = rng.choices([200, 201, 304, 404, 500, 503], [80, 5, 8, 5, 1, 1])[0]
        return (f"INFO  http {method} /api/{thing} status={status} bytes={rng.randrange(50000)} "
                f"id={rng.getrandbits(64):016x} took {rng.randrange(1000)}ms")
    if kind < 0.85:
        return f"DEBUG cache {rng.choices(['hit', 'miss'], [9, 1])[0]} for key {thing}"
    if kind < 0.96:
        address = ".".join(str(rng.randrange(256)) for _ in range(4))
        return f"INFO  auth user {rng.choice(USERS)} logged in from {address}"
    return f"{'WARN ' if kind < 0.99 else 'ERROR'} store {thing}: {rng.choice(TROUBLES)}"


def write_log(path: Path, size: int) -> None:
    rng = random.Random(1)
    messages = [f"[worker-{rng.randrange(16)}] {message(rng)}\n" for _ in range(100000)]
    with path.open("wb") as log:
        minute = 0
        while log.tell() < size:
            day = f"2025-03-{1 + minute // 1440 % 28:02}T{minute // 60 % 24:02}:{minute % 60:02}"
            lines = rng.choices(messages, k=60)
            log.write("".join(f"{day}:{second:02}.{len(line) * 7 % 1000:03}Z {line}"
                              for second, line in enumerate(lines)).encode())
            minute += 1


def seconds_of(command: list[str], output: Path) -> float:
    with output.open("wb") as file:
        process = subprocess.Popen(command, stdout=file, env={**os.environ, "LC_ALL": "C"})
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"{command[0]} failed")
    return float(usage.ru_utime + usage.ru_stime)


def race(tools: dict[str, list[str]], arguments: list[str], log: Path, runs: int) -> list[float]:
    outputs = {name: log.with_name(name) for name in tools}
    rounds = [[seconds_of([*command, *arguments, str(log)], outputs[name])
               for name, command in tools.items()] for _ in range(runs)]
    for name, output in outputs.items():
        if not filecmp.cmp(output, outputs["unirex"], shallow=False):
            sys.exit(f"unirex and {name} differ on {arguments}")
    return [min(times) for times in zip(*rounds)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("unirex", help="the path of an optimised build of the command")
    parser.add_argument("--megabytes", type=int, default=100)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--more", action="store_true", help="also time searches outside the mean")
    options = parser.parse_args()

    peers = {"grep": ["grep", "-E"], "ripgrep": ["rg", "--no-config"]}
    tools = {"unirex": [options.unirex, "find"]}
    tools.update({name: command for name, command in peers.items() if shutil.which(command[0])})
    if len(tools) == 1:
        sys.exit("neither grep nor ripgrep is installed")

    print(f"{'milliseconds':20}", *(f"{name:>8}" for name in tools), f"{'ratio':>8}")
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "server.log")
        write_log(log, options.megabytes * 10**6)
        for name, arguments in SEARCHES + (MORE_SEARCHES if options.more else []):
            times = race(tools, arguments, log, options.runs)
            ratios.append(times[0] / min(times[1:]))
            print(f"{name:20}", *(f"{1000 * time:8.1f}" for time in times), f"{ratios[-1]:8.2f}")
    mean = statistics.geometric_mean(ratios[:len(SEARCHES)])
    print(f"geometric mean of the first {len(SEARCHES)} ratios to the faster peer: {mean:.2f}")
    return int(mean > 1)


if __name__ == "__main__":
    sys.exit(main())
