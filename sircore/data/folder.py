"""Prepare a folder of the public files that many people can name in ``SIRCORE_DATA``."""

import itertools
import stat
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from .._atomic import write_atomically
from .sources import DataUnavailable, downloads, is_intact, places, sources

_READ, _ENTER = stat.S_IRGRP | stat.S_IROTH, stat.S_IXGRP | stat.S_IXOTH


def prepare(folder: Path) -> Iterator[tuple[str, str | DataUnavailable]]:
    """Put a verified copy of every file there. Yield each name with what was done, or its error."""
    if not folder.is_dir():
        folder.mkdir(parents=True)
        _allow(folder, _READ | _ENTER)
    absent = []
    for file, checksum in sources().sha256.items():
        if is_intact(folder / file, checksum):
            _allow(folder / file, _READ)
            yield file, "verified"
        elif copy := next((path for path in places(file) if is_intact(path, checksum)), None):
            yield file, _store(folder / file, copy.read_bytes(), f"copied from {copy.parent}")
        else:
            absent.append(file)
    for file, got in downloads(absent):
        yield file, _store(folder / file, got, "downloaded") if isinstance(got, bytes) else got


def _store(path: Path, content: bytes, how: str) -> str:
    if path.exists():
        # It may be another vintage that the user wants, and not just a damaged copy.
        names = (path.with_name(f"{path.name}.old{k or ''}") for k in itertools.count())
        aside = path.rename(next(name for name in names if not name.exists()))
        how += f"; the different file that was there is now {aside.name}"
    write_atomically(path, content)
    _allow(path, _READ)
    return how


def _allow(path: Path, permissions: int) -> None:
    # Many shared drives set the permissions themselves, and refuse to have them changed.
    with suppress(OSError):
        path.chmod(path.stat().st_mode | permissions)
