"""Drives headless Chromium through chromedriver, with only the standard library."""

import base64
import json
import os
import re
import shutil
import subprocess
import time
import urllib.error
import urllib.request
from pathlib import Path
from typing import Any

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update"]
TAB, CONTROL, END, DOWN = "\ue004", "\ue009", "\ue010", "\ue015"


class Browser:
    def __init__(self) -> None:
        chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
        if chromium is None or shutil.which("chromedriver") is None:
            raise SystemExit("This needs chromedriver, and chromium on the PATH or in $CHROMIUM.")
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE,
                                       text=True)
        try:
            self.address = f"http://127.0.0.1:{self.read_port()}/session"
            as_root = hasattr(os, "geteuid") and os.geteuid() == 0
            options = {"binary": chromium, "args": FLAGS + ["--no-sandbox"] * as_root}
            wanted = {"goog:chromeOptions": options, "goog:loggingPrefs": {"browser": "SEVERE"}}
            session = self.send("", {"capabilities": {"alwaysMatch": wanted}})
        except BaseException:
            self.stop_driver()
            raise
        self.address += f"/{session['sessionId']}"

    def read_port(self) -> str:
        for line in self.driver.stdout or []:
            if started := re.search(r"successfully on port (\d+)", line):
                return started[1]
        raise RuntimeError("chromedriver did not start")

    def stop_driver(self) -> None:
        self.driver.terminate()
        self.driver.communicate()

    def close(self) -> None:
        try:
            self.send("", None, "DELETE")
        finally:
            self.stop_driver()

    def send(self, path: str, body: object, method: str = "POST") -> Any:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        try:
            with self.opener.open(request, timeout=120) as response:
                return json.load(response)["value"]
        except urllib.error.HTTPError as error:
            raise RuntimeError(json.load(error)["value"]["message"]) from None

    def devtools(self, command: str, **parameters: object) -> Any:
        return self.send("/goog/cdp/execute", {"cmd": command, "params": parameters})

    def open(self, url: str) -> None:
        self.send("/url", {"url": "about:blank"})  # or a new fragment would not load the page anew
        self.send("/url", {"url": url})

    def evaluate(self, expression: str, *arguments: object) -> Any:
        return self.send("/execute/sync", {"script": f"return {expression}", "args": arguments})

    def wait_for(self, expression: str) -> None:
        deadline = time.monotonic() + 60
        while not self.evaluate(expression):
            if time.monotonic() > deadline:
                raise AssertionError(f"never true: {expression}; the console has {self.errors()}")
            time.sleep(0.02)

    def press(self, keys: str, holding: str = "") -> None:
        actions = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        if holding:
            actions = [{"type": "keyDown", "value": holding}, *actions,
                       {"type": "keyUp", "value": holding}]
        self.send("/actions", {"actions": [{"type": "key", "id": "keys", "actions": actions}]})

    def emulate(self, width: int, height: int, scheme: str = "light") -> None:
        self.devtools("Emulation.setDeviceMetricsOverride", width=width, height=height,
                      deviceScaleFactor=1, mobile=width < 500)
        self.devtools("Emulation.setEmulatedMedia",
                      features=[{"name": "prefers-color-scheme", "value": scheme}])

    def errors(self) -> list[str]:
        """What has gone wrong in the console since the last call."""
        return [entry["message"] for entry in self.send("/se/log", {"type": "browser"})]

    def save_screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.send("/screenshot", None, "GET")))
