"""Prepare a folder of the public files that many people can name in ``SIRCORE_DATA``."""

import itertools
import stat
import sys
from contextlib import suppress
from pathlib import Path

from sirfit._atomic import write_atomically
from sirfit._progress import doing, say
from .sources import downloads, is_intact, places, sources

_READ, _ENTER = stat.S_IRGRP | stat.S_IROTH, stat.S_IXGRP | stat.S_IXOTH


def prepare(folder: Path) -> None:
    """Put a verified copy of every file there, and say what was done."""
    doing("Fetching the public files")
    if not folder.is_dir():
        folder.mkdir(parents=True)
        _allow(folder, _READ | _ENTER)
    absent, failures = [], []
    for file, checksum in sources().sha256.items():
        if is_intact(folder / file, checksum):
            _allow(folder / file, _READ)
            say(f"{file}: verified")
        elif copy := next((path for path in places(file) if is_intact(path, checksum)), None):
            _store(folder / file, copy.read_bytes(), f"copied from {copy.parent}")
        else:
            absent.append(file)
    for file, got in downloads(absent):
        if isinstance(got, bytes):
            _store(folder / file, got, "downloaded")
        else:
            failures.append(f"  {file}, from {got.url}: {got.cause}")
    if failures:
        advice = "Run the command again, or download them into that folder under these names."
        raise ValueError("\n".join([f"{folder} still lacks these files:", *failures, advice]))
    say(f"The folder is complete. Set SIRCORE_DATA to {folder.resolve()}", sys.stdout)


def _store(path: Path, content: bytes, how: str) -> None:
    if path.exists():
        # It may be another vintage that the user wants, and not just a damaged copy.
        names = (path.with_name(f"{path.name}.old{k or ''}") for k in itertools.count())
        aside = path.rename(next(name for name in names if not name.exists()))
        how += f"; the different file that was there is now {aside.name}"
    write_atomically(path, content)
    _allow(path, _READ)
    say(f"{path.name}: {how}")


def _allow(path: Path, permissions: int) -> None:
    # Many shared drives set the permissions themselves, and refuse to have them changed.
    with suppress(OSError):
        path.chmod(path.stat().st_mode | permissions)
