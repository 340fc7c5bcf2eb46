"""A server on loopback that misbehaves to a script, and a list of sources that points to it."""

import hashlib
import os
import socket
import struct
import sys
import threading
import time
from contextlib import ExitStack, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest

from sirbook.data import download

CONTENT = b"day,cases\n" * 1000
LOG_IN_PAGE = b"<!DOCTYPE html><html><form>Welcome to the campus network</form></html>"


class Handler(BaseHTTPRequestHandler):
    """The path /name/503,reset,good gets those answers in turn, and then the last for ever."""

    def do_GET(self):
        script = self.path.rpartition("/")[2].split(",")
        earlier = sum(path == self.path for path, _ in self.server.requests)
        self.server.requests.append((self.path, time.monotonic()))
        act, _, wait = script[min(earlier, len(script) - 1)].partition("+")
        if act == "reset":
            self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            return self.connection.close()
        if act == "hang":
            return self.server.closing.wait(10)
        body = {"altered": CONTENT.upper(), "login": LOG_IN_PAGE}.get(act, CONTENT)
        self.send_response(int(act) if act.isdigit() else 200)
        if wait:
            self.send_header("Retry-After", self.server.dates.get(wait, wait))
        self.send_header("Location", "/portal/login")
        self.send_header("Content-Length", len(body))
        self.end_headers()
        with suppress(ConnectionError):
            self.wfile.write(body[:100] if act == "cut" else body)

    def do_CONNECT(self):
        self.send_error(407)

    def log_message(self, *_):
        pass


@pytest.fixture
def serve():
    def start(tls=None):
        server = stack.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), Handler))
        server.requests, server.dates, server.closing = [], {}, threading.Event()
        server.content, server.handle_error = CONTENT, lambda *_: None
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.address = f"http{'s' * bool(tls)}://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        stack.callback(server.shutdown)
        stack.callback(server.closing.set)
        return server

    with ExitStack() as stack:
        yield start


@pytest.fixture
def server(serve):
    return serve()


@pytest.fixture
def offer(server, monkeypatch, tmp_path):
    """Make these the only public files. Each has a script or an address, or several."""
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("SIRCORE_DATA", raising=False)
    monkeypatch.setenv("SIRCORE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(download, "_FIRST_PAUSE", 0.01)

    def only(**files):
        rows = {}
        for name, scripts in files.items():
            url, *others = (
                s if "://" in s else f"{server.address}/{name}/{s}" for s in scripts.split()
            )
            checksum = hashlib.sha256(CONTENT).hexdigest()
            rows[name] = {"url": url, "other_urls": " ".join(others), "sha256": checksum}
        table = pd.DataFrame.from_dict(rows, orient="index")
        monkeypatch.setattr(sys.modules["sirbook.data.sources"], "sources", lambda: table)
        monkeypatch.setattr("sirbook.data.folder.sources", lambda: table)

    return only
