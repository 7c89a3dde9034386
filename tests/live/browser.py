"""Headless Chromium, driven through its DevTools protocol on a pair of pipes."""

import base64
import contextlib
import itertools
import json
import os
import select
import signal
import subprocess
import tempfile
from pathlib import Path

from tests.live.lab import PATIENCE_S, tool, wait_for

_OPTIONS = [
    "--headless",
    "--no-sandbox",  # it refuses to run as root otherwise, and it only sees our own pages
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-first-run",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--remote-debugging-pipe",
]


class Browser:
    """One tab, for the length of a `with` block. What it downloads goes to `downloads`."""

    def __enter__(self):
        self._events, self._ids, self._unread, self._session = [], itertools.count(1), b"", {}
        chromium = tool("chromium", "Chromium")
        with contextlib.ExitStack() as stack:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
            # It wants its pipes as descriptors 3 and 4.
            command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", chromium, *_OPTIONS]
            command += [f"--user-data-dir={folder / 'profile'}", "about:blank"]
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
            self._process = stack.enter_context(subprocess.Popen(command, start_new_session=True, **pipes))
            stack.callback(os.killpg, self._process.pid, signal.SIGKILL)
            self.downloads = folder / "downloads"
            self.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.downloads))
            tab = self.call("Target.createTarget", url="about:blank")
            self._session = self.call("Target.attachToTarget", flatten=True, **tab)
            for domain in ("Network", "Runtime", "Log"):
                self.call(f"{domain}.enable")
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_error):
        self._cleanup.close()

    def call(self, method, **parameters):
        request = {"id": next(self._ids), "method": method, "params": parameters, **self._session}
        self._process.stdin.write(json.dumps(request).encode() + b"\0")
        while (message := self._receive()).get("id") != request["id"]:
            self._events.append(message)
        assert "error" not in message, message
        return message["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], 3 * PATIENCE_S)[0], "Chromium does not answer"
            piece = self._process.stdout.read(1 << 16)
            assert piece, "Chromium has ended"
            self._unread += piece
        message, _, self._unread = self._unread.partition(b"\0")
        return json.loads(message)

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def open(self, url):
        self.call("Page.navigate", url=url)
        wait_for(lambda: self.evaluate("document.readyState == 'complete' && location.href") == url)

    def text(self, selector):
        """What a reader sees of the first such element: nothing, if it is absent or hidden."""
        element = f"document.querySelector({json.dumps(selector)})"
        return self.evaluate(f"{element}?.checkVisibility() ? {element}.innerText ?? {element}.textContent : ''")

    def wait_for_text(self, selector, text):
        wait_for(lambda: text in self.text(selector), explain=lambda: self.text("body"))

    def click(self, selector):
        expression = f"document.querySelector({json.dumps(selector)}).click()"
        assert "exceptionDetails" not in self.call("Runtime.evaluate", expression=expression, userGesture=True)

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def _seen(self, method):
        self.evaluate("0")  # events are only read on the way to an answer
        return [event["params"] for event in self._events if event.get("method") == method]

    @property
    def requested_urls(self):
        return [each["request"]["url"] for each in self._seen("Network.requestWillBeSent")]

    @property
    def errors(self):
        """All that the console would show in red."""
        logged = [each["entry"] for each in self._seen("Log.entryAdded") if each["entry"]["level"] == "error"]
        printed = [each for each in self._seen("Runtime.consoleAPICalled") if each["type"] == "error"]
        return logged + printed + self._seen("Runtime.exceptionThrown")
