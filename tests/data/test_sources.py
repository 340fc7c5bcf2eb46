"""Where copies are looked for and kept."""

import os
import stat

import pytest

from sirbook import data
from sircore import cli


def test_a_file_is_downloaded_once_and_again_if_it_is_spoilt(offer, server):
    offer(counts="good")
    assert data.fetch("counts").read_bytes() == server.content
    data.fetch("counts").write_bytes(b"spoilt")
    assert len(server.requests) == 1
    assert data.fetch("counts").read_bytes() == server.content


def test_a_download_has_the_permissions_of_any_new_file(offer, tmp_path):
    offer(counts="good")
    (tmp_path / "usual").touch()
    assert data.fetch("counts").stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_the_mirror_comes_first_and_is_verified(offer, server, monkeypatch, tmp_path):
    offer(counts="good")
    monkeypatch.setenv("SIRCORE_DATA", str(tmp_path))
    (tmp_path / "counts").write_bytes(server.content)
    assert data.fetch("counts") == tmp_path / "counts"
    (tmp_path / "counts").write_bytes(b"another vintage")
    with pytest.raises(data.DataUnavailable, match="wrong checksum"):
        data.fetch("counts")
    assert not server.requests and (tmp_path / "counts").read_bytes() == b"another vintage"


def test_a_cache_that_cannot_be_made_is_named(offer, server, tmp_path):
    offer(counts="good")
    (tmp_path / "cache").write_text("a file in the way")
    with pytest.raises(data.DataUnavailable, match="cache.*cannot be written.*SIRCORE_CACHE"):
        data.fetch("counts")
    assert not server.requests


def test_a_class_folder_is_filled_from_wherever_the_files_are(offer, server, tmp_path, monkeypatch):
    offer(cached="good", new="503,good", kept="404", other="good")
    folder = tmp_path / "for the class"
    folder.mkdir()
    data.fetch("cached")
    (folder / "kept").write_bytes(server.content)
    (folder / "other").write_text("another vintage")
    monkeypatch.setenv("SIRCORE_DATA", str(folder))
    assert cli.main(["data", str(folder)]) == 0
    assert (folder / "other.old").read_text() == "another vintage"
    asked = [path.split("/")[1] for path, _ in server.requests]
    assert sorted(asked) == ["cached", "new", "new", "other"]
    for name in "cached", "new", "kept", "other":
        assert data.fetch(name, download=False) == folder / name


def test_a_class_folder_keeps_what_it_got_and_can_be_completed(offer, tmp_path, capsys):
    offer(first="404,good", second="good")
    assert cli.main(["data", str(tmp_path / "class")]) == 1
    assert "first, from http" in capsys.readouterr().err
    assert os.listdir(tmp_path / "class") == ["second"]
    assert cli.main(["data", str(tmp_path / "class")]) == 0
    assert "SIRCORE_DATA" in capsys.readouterr().out


@pytest.mark.posix
def test_a_class_can_read_its_folder_whatever_the_teachers_umask(offer, tmp_path):
    offer(counts="good")
    umask = os.umask(0o077)
    try:
        assert cli.main(["data", str(tmp_path / "class")]) == 0
    finally:
        os.umask(umask)
    modes = [stat.S_IMODE((tmp_path / name).stat().st_mode) for name in ("class", "class/counts")]
    assert modes == [0o755, 0o644]
