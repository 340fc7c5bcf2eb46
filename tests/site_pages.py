"""The pages of the built book."""

import shutil
import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import yaml
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
TOC = yaml.safe_load((ROOT / "_toc.yml").read_text())
CHAPTERS = [chapter for part in TOC["parts"] for chapter in part["chapters"]]
PAGES = [TOC["root"], *(page["file"] for c in CHAPTERS for page in [c, *c.get("sections", [])])]
DESKTOP = {"width": 1280, "height": 720}
_BROWSERS = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
]
CHROMIUM = next(filter(None, map(shutil.which, _BROWSERS)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        # No name resolves, so not even a request that a test fails to notice can get out.
        closed = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(
            executable_path=CHROMIUM,
            args=["--disable-gpu", "--disable-background-networking", closed],
        )


class _Handler(SimpleHTTPRequestHandler):
    def copyfile(self, *files):
        # A tab may close while it is loading.
        with suppress(ConnectionError):
            super().copyfile(*files)

    def log_message(self, *_):
        self.server.asked.append(self.requestline)


@contextmanager
def served(folder):
    """A server on loopback, with its ``address`` and all that it was ``asked``."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=folder)) as server:
        server.address, server.asked = f"http://127.0.0.1:{server.server_port}", []
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.shutdown()


def lacks_data(site, chapter):
    """Whether the page says that the chapter, or a part of it, was left out."""
    page = (site / f"book/generated/{chapter}.html").read_text("utf-8")
    notes = "This chapter was not built", "Nothing on this page was refitted", "is left out here"
    return any(note in page for note in notes)


def visit(page, name):
    page.goto(f"/{name}.html")
    page.evaluate("() => window.MathJax?.startup?.promise")
