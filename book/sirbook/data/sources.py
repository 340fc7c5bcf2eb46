"""Fetch the public data files and verify them."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryFile

import pandas as pd
import platformdirs

from sircore._arguments import flag, one_of
from sirfit._atomic import write_atomically
from .. import _browser
from .._browser import IN_BROWSER
from .._source_tree import SOURCE_TREE

SITE_FOLDER = "data"
"""In JupyterLite's folder, with the openly licensed files."""


class DataUnavailable(OSError):
    """A public file is not on this machine and could not be fetched.

    ``offline`` is true if the server could not be reached at all.

    >>> from sirbook import data
    >>> try:
    ...     table = data.classic("bombay")
    ... except data.DataUnavailable as error:
    ...     print(error.file, error.url)
    """

    def __init__(self, file: str, url: str, cause: str, offline: bool = False) -> None:
        advice = (
            f"Try again, or download {url} as {file} into a folder "
            "and name that folder in SIRCORE_DATA."
        )
        if IN_BROWSER:
            advice = "Check your connection, or run" if offline else "To use it, run"
            advice += " this notebook with sircore installed."
        super().__init__(f"{file} is not available: {cause}. {advice}")
        self.file, self.url, self.cause, self.offline = file, url, cause, offline


def sources() -> pd.DataFrame:
    """The public files, with their size, SHA-256, address, credit and licence.

    ``other_urls`` holds the addresses of identical copies, with spaces between them.
    ``licence_url`` is empty unless the counts are openly licensed.

    >>> from sirbook import data
    >>> data.sources().loc["jhu-deaths.csv", "licence"]
    'CC BY 4.0'
    """
    return pd.read_csv(SOURCE_TREE / "data" / "sources.csv", index_col="file", na_filter=False)


def cache_folder() -> Path:
    return Path(
        os.environ.get("SIRCORE_CACHE") or platformdirs.user_cache_dir("sircore")
    ).expanduser()


def places(file: str) -> list[Path]:
    """Where a copy may be: in the folder ``SIRCORE_DATA``, if there is one, and in the cache."""
    mirror = os.environ.get("SIRCORE_DATA")
    return [*([Path(mirror, file).expanduser()] if mirror else []), cache_folder() / file]


def is_intact(path: Path, checksum: str) -> bool:
    return os.path.isfile(path) and hashlib.sha256(path.read_bytes()).hexdigest() == checksum


def fetch(file: str, download: bool = True) -> Path:
    """Return the path of a verified copy of one of :func:`sources`.

    The folder named in ``SIRCORE_DATA`` is tried first, and never written to. Otherwise the file
    is downloaded once into the user's cache, or into ``SIRCORE_CACHE`` if that is set.

    >>> from sirbook import data
    >>> data.fetch("eyam-1666.rda").stat().st_size
    250
    """
    file = one_of("file", file, sources().index)
    found = fetch_all([file], flag("download", download))[file]
    if isinstance(found, DataUnavailable):
        raise found
    return found


def fetch_all(files: Iterable[str], download: bool = True) -> dict[str, Path | DataUnavailable]:
    """Like :func:`fetch`, but a file that cannot be had gives its error and stops no other."""
    table, cache = sources(), cache_folder()
    found = {file: _on_this_machine(table.loc[one_of("file", file, table.index)]) for file in files}
    absent = [file for file, copy in found.items() if copy is None]
    results = {file: copy for file, copy in found.items() if copy is not None}
    cause = "it has not been downloaded"
    try:
        if absent and download:
            cache.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=cache).close()
            for file, got in downloads(absent):
                if isinstance(got, bytes):
                    write_atomically(cache / file, got)
                results[file] = cache / file if isinstance(got, bytes) else got
    except OSError as error:
        cause = f"the cache {cache} cannot be written ({error.strerror}); set SIRCORE_CACHE"
    return {
        file: results.get(file) or DataUnavailable(file, table.url[file], cause, not download)
        for file in found
    }


def _on_this_machine(source: pd.Series) -> Path | DataUnavailable | None:
    *mirrors, cached = places(source.name)
    for copy in mirrors:
        try:
            if copy.is_file():
                if is_intact(copy, source.sha256):
                    return copy
                cause = "the copy in SIRCORE_DATA has the wrong checksum"
                return DataUnavailable(source.name, source.url, cause)
        except PermissionError:
            return DataUnavailable(source.name, source.url, f"you may not read {copy}")
    return cached if os.access(cached, os.R_OK) and is_intact(cached, source.sha256) else None


def is_text(file: str) -> bool:
    """Whether the site can hold the file as it is."""
    return file.endswith((".csv", ".json"))


def from_the_site(file: str, name: str) -> bytes:
    """In a browser: what the site holds of a public file, under that name."""
    try:
        return _browser.get(f"{SITE_FOLDER}/{name}")
    except OSError as error:
        raise DataUnavailable(file, sources().url[file], str(error), offline=True) from None


def _site_copy(file: str, row: dict[str, str]) -> bytes | DataUnavailable:
    if not (row["licence_url"] and is_text(file)):
        return DataUnavailable(file, row["url"], "the site does not hold this file")
    try:
        content = from_the_site(file, file)
    except DataUnavailable as error:
        return error
    if hashlib.sha256(content).hexdigest() != row["sha256"]:
        return DataUnavailable(file, row["url"], "the site's copy has the wrong checksum")
    return content


def downloads(files: Iterable[str]) -> Iterator[tuple[str, bytes | DataUnavailable]]:
    """Download the files, and yield each with its verified content or its error."""
    rows = sources().loc[list(files)].to_dict("index")
    if IN_BROWSER:
        # Its reader is promised that nothing but Python itself is asked of another server.
        yield from ((file, _site_copy(file, row)) for file, row in rows.items())
        return
    from .download import download  # Reading a copy needs none of the network's libraries.

    wanted = {
        file: (row["sha256"], [row["url"], *row.get("other_urls", "").split()])
        for file, row in rows.items()
    }
    for file, got in download(wanted):
        if isinstance(got, bytes):
            yield file, got
        else:
            cause = "; at another address, ".join(dict.fromkeys(each.cause for each in got))
            offline = all(each.offline for each in got)
            yield file, DataUnavailable(file, rows[file]["url"], cause, offline)
