import hashlib
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pandas as pd
import pytest

from sircore import data

CONTENT = b"day,cases\n" * 1000


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        self.send_response(404 if self.path == "/absent" else 200)
        self.send_header("Content-Length", len(CONTENT))
        self.end_headers()
        self.wfile.write(
            {"/cut": CONTENT[:100], "/altered": CONTENT.upper()}.get(self.path, CONTENT)
        )

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), Handler) as running:
        running.requests = 0
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()


@pytest.fixture
def offer(server, monkeypatch, tmp_path):
    """Make counts.csv the only public file, at a path on the loopback server."""
    monkeypatch.delenv("SIRCORE_DATA", raising=False)
    monkeypatch.setenv("SIRCORE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def at(path, port=server.server_port):
        row = {
            "url": f"http://127.0.0.1:{port}{path}",
            "sha256": hashlib.sha256(CONTENT).hexdigest(),
        }
        table = pd.DataFrame(row, index=["counts.csv"])
        monkeypatch.setattr(sys.modules["sircore.data.sources"], "sources", lambda: table)

    return at


def test_a_file_is_downloaded_once_and_again_if_it_is_spoilt(offer, server):
    offer("/good")
    assert data.fetch("counts.csv").read_bytes() == CONTENT
    data.fetch("counts.csv").write_bytes(b"spoilt")
    assert server.requests == 1
    assert data.fetch("counts.csv").read_bytes() == CONTENT


@pytest.mark.parametrize(
    "path, cause", [("/absent", "404"), ("/cut", "cut short"), ("/altered", "checksum")]
)
def test_a_failed_download_names_its_cause_and_leaves_nothing(offer, tmp_path, path, cause):
    offer(path)
    with pytest.raises(data.DataUnavailable, match=f"counts.csv.*{cause}.*SIRCORE_DATA"):
        data.fetch("counts.csv")
    assert not list((tmp_path / "cache").iterdir())


def test_nothing_listening(offer, closed_port):
    offer("/good", closed_port)
    with pytest.raises(data.DataUnavailable, match="could not be reached") as raised:
        data.fetch("counts.csv")
    assert raised.value.offline


def test_the_mirror_comes_first_and_is_verified(offer, server, monkeypatch, tmp_path):
    offer("/good")
    monkeypatch.setenv("SIRCORE_DATA", str(tmp_path))
    (tmp_path / "counts.csv").write_bytes(CONTENT)
    assert data.fetch("counts.csv") == tmp_path / "counts.csv"
    (tmp_path / "counts.csv").write_bytes(b"another vintage")
    with pytest.raises(data.DataUnavailable, match="wrong checksum"):
        data.fetch("counts.csv")
    assert server.requests == 0 and (tmp_path / "counts.csv").read_bytes() == b"another vintage"


def test_the_loaders_give_one_row_a_place_and_day(public):
    assert len(public) == 11
    for table, place in (
        (data.ecdc(), ["country"]),
        (data.jhu(), ["country", "province"]),
        (data.russia(), ["region"]),
        (data.canada(), ["region"]),
    ):
        assert table.date.between("2019-12-31", "2020-12-14").all()
        assert not table.duplicated([*place, "date"]).any() and table[place].notna().all(axis=None)
