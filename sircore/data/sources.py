"""Fetch the public data files and verify them."""

import os
import warnings
from pathlib import Path

import pandas as pd
import requests

from .._source_tree import SOURCE_TREE

with warnings.catch_warnings():
    # In a notebook, pooch's progress bar asks for widgets. It is never shown.
    warnings.filterwarnings("ignore", "IProgress not found")
    import pooch

_SECONDS_TO_CONNECT_AND_READ = (5, 30)


class DataUnavailable(OSError):
    """A public file is not on this machine and could not be fetched.

    ``offline`` is true if the server could not be reached at all.

    >>> from sircore import data
    >>> try:
    ...     table = data.classic("eyam")
    ... except data.DataUnavailable as error:
    ...     print(error.file, error.url)
    """

    def __init__(self, file: str, url: str, cause: str, offline: bool = False) -> None:
        super().__init__(
            f"{file} is not available: {cause}. Try again with a network connection, or download "
            f"{url} as {file} into a folder and name that folder in SIRCORE_DATA."
        )
        self.file, self.url, self.cause, self.offline = file, url, cause, offline


def sources() -> pd.DataFrame:
    """The public files, with their size, SHA-256, address, credit and licence.

    >>> from sircore import data
    >>> data.sources().loc["jhu-deaths.csv", "licence"]
    'CC BY 4.0'
    """
    return pd.read_csv(SOURCE_TREE / "data" / "sources.csv", index_col="file")


def cache_folder() -> Path:
    return Path(os.environ.get("SIRCORE_CACHE") or pooch.os_cache("sircore"))


def fetch(file: str, download: bool = True) -> Path:
    """Return the path of a verified copy of one of :func:`sources`.

    The folder named in ``SIRCORE_DATA`` is tried first, and never written to. Otherwise the file
    is downloaded once into the user's cache, or into ``SIRCORE_CACHE`` if that is set.

    >>> from sircore import data
    >>> data.fetch("eyam-1666.rda").stat().st_size
    250
    """
    table = sources()
    if file not in table.index:
        raise ValueError(f"{file!r} is not one of the public files: {', '.join(table.index)}")
    url, checksum = table.loc[file, ["url", "sha256"]]
    mirror = os.environ.get("SIRCORE_DATA")
    if mirror and (copy := Path(mirror, file)).is_file():
        if pooch.file_hash(copy) != checksum:
            raise DataUnavailable(file, url, "the copy in SIRCORE_DATA has the wrong checksum")
        return copy
    cached = cache_folder() / file
    if cached.is_file() and pooch.file_hash(cached) == checksum:
        return cached
    if not download:
        raise DataUnavailable(file, url, "it has not been downloaded", offline=True)
    downloader = pooch.HTTPDownloader(timeout=_SECONDS_TO_CONNECT_AND_READ)
    try:
        return Path(pooch.retrieve(url, checksum, file, cached.parent, downloader=downloader))
    except requests.HTTPError as error:
        status = getattr(error.response, "status_code", "an error")
        raise DataUnavailable(file, url, f"the server answered {status}") from error
    except requests.exceptions.ChunkedEncodingError as error:
        raise DataUnavailable(file, url, "the transfer was cut short") from error
    except requests.RequestException as error:
        raise DataUnavailable(file, url, "the server could not be reached", True) from error
    except ValueError as error:
        raise DataUnavailable(file, url, "the download has the wrong checksum") from error
