"""Downloads over a bad network. Every address here is on loopback."""

import ssl
import time
from email.utils import formatdate
from itertools import pairwise
from pathlib import Path

import pytest
import trustme

from sirbook import data
from sirbook.data import download
from sirbook.data.sources import fetch_all


@pytest.mark.parametrize("fault", ["reset", "cut", "altered", "408", "429", "500", "503+soon"])
def test_a_passing_fault_is_outlasted_with_growing_pauses(offer, server, fault):
    offer(counts=f"{fault},{fault},{fault},good")
    assert data.fetch("counts").read_bytes() == server.content
    pauses = [b - a for (_, a), (_, b) in pairwise(server.requests)]
    assert all(pause >= least for pause, least in zip(pauses, [0.01, 0.02, 0.04], strict=True))


@pytest.mark.parametrize("wait", ["1", "date"])
def test_the_whole_server_gets_the_pause_it_asks_for(offer, server, wait):
    server.dates["date"] = formatdate(time.time() + 2.5, usegmt=True)
    offer(first=f"429+{wait},good", second="good")
    assert all(isinstance(got, Path) for got in fetch_all(["first", "second"]).values())
    (_, refused), *later = server.requests
    assert len(later) == 2 and all(moment - refused > 0.98 for _, moment in later)


@pytest.mark.parametrize(
    "script, cause, requests",
    [
        ("404", "answered 404", 1),
        ("503", "answered 503", 4),
        ("429+3600", "429 and asked for a pause of 3600 s", 1),
        ("cut", "cut short", 4),
        ("reset", "dropped the connection", 4),
        ("altered", "wrong checksum", 4),
        ("login", "web page.*log-in page", 1),
        ("302", "web page.*log-in page", 2),
        ("511", "511.*log-in page", 1),
    ],
)
def test_a_lasting_fault_is_named_and_leaves_nothing(
    offer, server, tmp_path, script, cause, requests
):
    offer(counts=script)
    with pytest.raises(data.DataUnavailable, match=f"counts.*{cause}.*SIRCORE_DATA") as raised:
        data.fetch("counts")
    assert len(server.requests) == requests and not raised.value.offline
    assert not list((tmp_path / "cache").iterdir())


@pytest.mark.parametrize(
    "fault", ["404", "reset", "altered", "login", "429+3600", "hang", "closed"]
)
def test_a_bad_address_costs_neither_its_file_nor_another(offer, monkeypatch, closed_port, fault):
    monkeypatch.setattr(download, "_SECONDS_TO_CONNECT_AND_READ", (1, 0.5))
    fault = f"http://127.0.0.1:{closed_port}/" if fault == "closed" else fault
    offer(lost=fault, saved=f"{fault} good", last="good")
    found = fetch_all(["lost", "saved", "last"])
    assert [isinstance(got, Path) for got in found.values()] == [False, True, True]


def test_a_server_that_never_answers_is_not_waited_for_file_by_file(offer, server, monkeypatch):
    monkeypatch.setattr(download, "_SECONDS_TO_CONNECT_AND_READ", (1, 0.1))
    names = [f"file{k}" for k in range(10)]
    offer(**dict.fromkeys(names, "hang"))
    assert {error.cause for error in fetch_all(names).values()} == {
        "the server did not answer in time"
    }
    assert len(server.requests) == 4


def test_nothing_listening(offer, closed_port):
    offer(counts=f"http://127.0.0.1:{closed_port}/")
    with pytest.raises(
        data.DataUnavailable, match="server (could not be reached|did not answer)"
    ) as raised:
        data.fetch("counts")
    assert raised.value.offline


def test_an_unknown_certificate_is_named_and_the_advice_works(offer, serve, monkeypatch, tmp_path):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    offer(counts=f"{serve(tls).address}/counts/good")
    with pytest.raises(data.DataUnavailable, match="certificate of 127.0.0.1.*REQUESTS_CA_BUNDLE"):
        data.fetch("counts")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "campus.pem"))
    with pytest.raises(data.DataUnavailable, match="certificate bundle.*campus.pem"):
        data.fetch("counts")
    authority.cert_pem.write_to_path(tmp_path / "campus.pem")
    assert data.fetch("counts").is_file()


@pytest.mark.parametrize(
    "proxy, cause",
    [
        ("http://me:secret@127.0.0.1:{closed}", "could not be reached"),
        ("http://me:secret@127.0.0.1:{open}", "407; it needs a user name"),
        ("ftp://me:secret@127.0.0.1:{closed}", "cannot be used"),
    ],
)
def test_a_proxy_is_named_without_its_password(
    offer, server, closed_port, monkeypatch, proxy, cause
):
    offer(counts=f"https://127.0.0.1:{closed_port}/")
    monkeypatch.delenv("no_proxy")
    monkeypatch.setenv("https_proxy", proxy.format(closed=closed_port, open=server.server_port))
    with pytest.raises(data.DataUnavailable, match=rf"the proxy 127.0.0.1:\d+ .*{cause}") as raised:
        data.fetch("counts")
    assert "secret" not in str(raised.value)
