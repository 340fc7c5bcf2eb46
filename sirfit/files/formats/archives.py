"""Read a file, and unpack it, within the limits on size."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from ... import tuning

_CHUNK = 1 << 20
# The module that unpacks each. Not every Python has all three.
PACKERS = {rb"\x1f\x8b": "gzip", rb"BZh\d1AY&SY": "bz2", rb"\xfd7zXZ\x00": "lzma"}


def content_of(path: Path) -> bytes:
    if path.is_dir():
        raise ValueError("this is a folder, not a file")
    content = io.BytesIO()
    with path.open("rb") as file:
        # A pipe has no size until it has been read.
        size = path.stat().st_size
        while size <= tuning.MOST_BYTES and content.write(file.read(_CHUNK)):
            size = content.tell()
    if size > tuning.MOST_BYTES:
        raise ValueError(f"the file is larger than the limit of {tuning.MOST_BYTES // 10**6} MB")
    return content.getvalue()


class _TooLarge(ValueError):
    pass


class Allowance:
    """How much one file may unpack to, over all its layers and members."""

    def __init__(self, size: int) -> None:
        self.limit = min(tuning.MOST_BYTES, tuning.ALWAYS_UNPACKED + tuning.MOST_COMPRESSION * size)
        self._spent = 0

    def spend(self, size: int, is_all: bool = True) -> None:
        self._spent += size
        if self._spent > self.limit:
            raise _TooLarge(
                f"the file unpacks to {'' if is_all else 'over '}{self._spent // 10**6} MB; the "
                f"limit is {tuning.MOST_COMPRESSION} times its size, and "
                f"{tuning.MOST_BYTES // 10**6} MB. Unpack it, or save the table as CSV"
            )


def cause_of(error: Exception) -> str:
    """Another library's message, cut to a part of one line."""
    return " ".join(str(error).split())[:200]


@contextmanager
def damage(what: str = "the archive or workbook is damaged or incomplete") -> Iterator[None]:
    try:
        yield
    except _TooLarge:
        raise
    except Exception as error:  # The libraries have no exception of their own for a malformed file.
        raise ValueError(f"{what} ({cause_of(error)})") from None


def unpacked(content: bytes, packer: str, allowance: Allowance) -> bytes:
    """These formats do not state their size, so it is first measured with nothing kept."""
    try:
        module = import_module(packer)
    except ImportError:
        message = f"this Python has no {packer} to unpack the file; save it as CSV"
        raise ValueError(message) from None
    with damage(), module.open(io.BytesIO(content)) as stream:
        while chunk := stream.read(_CHUNK):
            allowance.spend(len(chunk), is_all=False)
        stream.seek(0)
        return stream.read()


def opened_zip(content: bytes, allowance: Allowance) -> zipfile.ZipFile:
    with damage():
        archive = zipfile.ZipFile(io.BytesIO(content))
    parts = archive.infolist()
    if len(parts) > tuning.MOST_MEMBERS:
        raise ValueError(f"the archive holds more than the limit of {tuning.MOST_MEMBERS:,} files")
    allowance.spend(sum(part.file_size for part in parts))
    if any(part.flag_bits & 1 for part in parts):
        raise ValueError("the archive has a password; unpack it first")
    # zipfile keeps to the stated size only with these two methods.
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise ValueError("the archive is packed by a method other than deflate; unpack it first")
    return archive


def member(archive: zipfile.ZipFile, name: str) -> bytes:
    with damage(), archive.open(name) as stream:
        # In chunks, so that a member which understates its size is never unpacked whole.
        return b"".join(iter(lambda: stream.read(_CHUNK), b""))
