"""Builds the playground into build-web/site/, and serves that folder to this machine alone."""

import argparse
import functools
import http.server
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build-web"
SITE = BUILD / "site"


def build() -> None:
    if not (BUILD / "build.ninja").exists():
        subprocess.run(["meson", "setup", BUILD, ROOT, "--cross-file", ROOT / "tools/cross/wasm32.ini",
                        "-Dsingle_file=true", "-Doptimization=s", "-Dtests=disabled"],
                       check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["ninja", "-C", BUILD], check=True)
    shutil.rmtree(SITE, ignore_errors=True)
    shutil.copytree(ROOT / "web/page", SITE)
    (SITE / "licences.txt").write_bytes(
        b"\n".join((ROOT / name).read_bytes() for name in ("LICENSE", "ucd/LICENSE")))
    subprocess.run(["clang++", "--target=wasm32-wasi", "--sysroot=/usr", "-std=c++20", "-Os",
                    "-fno-exceptions", "-Wall", "-Wextra", "-mexec-model=reactor", "-Wl,--strip-all",
                    "-I", ROOT / "include", ROOT / "web/engine.cpp", BUILD / "lib/libunirex.a",
                    "-o", SITE / "unirex.wasm"], check=True)


class Handler(http.server.SimpleHTTPRequestHandler):
    extensions_map = {".js": "text/javascript", ".wasm": "application/wasm"}

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # so that a reload shows a new build
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        pass


def make_server(port: int) -> http.server.ThreadingHTTPServer:
    handler = functools.partial(Handler, directory=str(SITE))
    return http.server.ThreadingHTTPServer(("127.0.0.1", port), handler)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev web", description=__doc__)
    parser.add_argument("--port", type=int, default=8000, help="0 for any (%(default)s)")
    parser.add_argument("--build-only", action="store_true", help="do not serve it")
    arguments = parser.parse_args()
    try:
        build()
    except subprocess.CalledProcessError as error:
        print("failed:", *error.cmd, file=sys.stderr)
        return 1
    print(f"Wrote {SITE}")
    if arguments.build_only:
        return 0
    try:
        server = make_server(arguments.port)
    except (OSError, OverflowError) as error:
        print(f"Cannot use port {arguments.port} ({error}): try --port 0", file=sys.stderr)
        return 1
    print(f"Serving http://127.0.0.1:{server.server_port}/ until Ctrl-C", flush=True)
    with server:
        try:
            server.serve_forever()
        except KeyboardInterrupt:
            pass
    return 0


if __name__ == "__main__":
    sys.exit(main())
