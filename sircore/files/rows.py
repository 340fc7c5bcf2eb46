"""Turn a text file or a workbook into numbered rows of cells."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path
from xml.etree.ElementTree import ParseError

import openpyxl

from .cells import Cell, is_value

Row = tuple[int, list[Cell]]

MOST_BYTES = 500_000_000
_MOST_COMPRESSION = 100
_MOST_COLUMNS = 20_000
_SAMPLE_CHARACTERS = 200_000
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1251, *range(1253, 1259), 932, 936, 949)]
_INVISIBLE = "\ufeff\u200b\u200e\u200f\x1a\x00"


def sheets(path: Path, names: Iterable[str], notes: list[str]) -> Iterator[Iterator[Row]]:
    """Yield the non-empty rows of each sheet; a text file is one sheet.

    ``names`` are texts that the user expects in the file. They help to tell its code page.
    """
    if path.is_dir():
        raise ValueError("this is a folder, not a file")
    with path.open("rb") as file:
        too_large = path.stat().st_size > MOST_BYTES
        content = b"" if too_large else file.read(MOST_BYTES + 1)
    if too_large or len(content) > MOST_BYTES:
        raise ValueError(f"the file is larger than the limit of {MOST_BYTES // 10**6} MB")
    if content.startswith(b"PK\x03\x04"):
        yield from _workbook(content, notes)
    else:
        yield _tidy(_text_rows(content, _encoding(content, names, notes)))


def _tidy(rows: Iterable[Row]) -> Iterator[Row]:
    for number, cells in rows:
        if len(cells) > _MOST_COLUMNS:
            raise ValueError(f"row {number} has more than the limit of {_MOST_COLUMNS:,} columns")
        if any(cell != "" for cell in map(clean, cells)):
            yield number, cells


def clean(cell: Cell) -> Cell:
    return cell.strip().strip(_INVISIBLE).strip() if isinstance(cell, str) else cell


def _decodes(content: bytes, encoding: str) -> bool:
    try:
        content.decode(encoding)
    except UnicodeError:
        return False
    return True


def _encoding(content: bytes, names: Iterable[str], notes: list[str]) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    for zeros, others, encoding in (head[1::2], head[::2], "le"), (head[::2], head[1::2], "be"):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 20:
            return f"utf-16-{encoding}"
    if re.search(rb"[\x00-\x08\x0e-\x19]", head.rstrip(b"\x00")):
        raise ValueError("this is not a CSV, TSV or xlsx file; unpack it, or save it as one")
    if _decodes(content, "utf-8"):
        return "utf-8"
    wanted = [unicodedata.normalize("NFC", name).lower() for name in names if not name.isascii()]
    for page in _CODE_PAGES:
        if _decodes(content, page) and all(name in content.decode(page).lower() for name in wanted):
            notes.append(f"The text is not Unicode; it was read as Windows code page {page[2:]}.")
            return page
    return "latin-1"


def _delimiter(sample: str) -> str:
    """The right delimiter is the one that sets free the most numbers and dates."""

    def values(delimiter: str) -> int:
        lines = sample.splitlines()[:100]
        rows = (next(csv.reader([line[:5000]], delimiter=delimiter), []) for line in lines)
        return sum(is_value(clean(cell)) for row in rows if len(row) > 1 for cell in row)

    return max("\t;,|", key=values)


def _text_rows(content: bytes, encoding: str) -> Iterator[Row]:
    text = io.TextIOWrapper(io.BytesIO(content), encoding, newline="")
    line = 0
    try:
        sample = text.read(_SAMPLE_CHARACTERS)
        text.seek(0)
        reader = csv.reader(text, delimiter=_delimiter(sample), skipinitialspace=True)
        for cells in reader:
            if reader.line_num - line > 20:
                raise ValueError(f"row {line + 1} opens a quotation mark and does not close it")
            yield line + 1, list(cells)
            line = reader.line_num
    except csv.Error as error:
        raise ValueError(f"row {line + 1} cannot be read: {error}") from None
    except UnicodeError:
        raise ValueError(f"the file is marked as {encoding} but is damaged") from None


def _cell(value: object) -> Cell:
    if isinstance(value, date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def _workbook(content: bytes, notes: list[str]) -> Iterator[Iterator[Row]]:
    try:
        parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except zipfile.BadZipFile:
        raise ValueError("the workbook is damaged or incomplete") from None
    unpacked = sum(part.file_size for part in parts)
    if unpacked > min(MOST_BYTES, 10**7 + _MOST_COMPRESSION * len(content)):
        raise ValueError(
            f"the workbook unpacks to {unpacked // 10**6} MB; the limit is {_MOST_COMPRESSION} "
            f"times its size and {MOST_BYTES // 10**6} MB. Save the sheet as CSV"
        )
    try:
        with warnings.catch_warnings():
            # These are about styles and extensions, which hold no counts.
            warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except Exception as error:  # openpyxl has no exception of its own for a malformed file.
        raise ValueError(f"this is not a readable xlsx workbook ({error})") from None
    earlier = len(notes)
    for sheet in book.worksheets:
        notes[earlier:] = [f"Read the sheet {sheet.title!r}."] * (len(book.worksheets) > 1)
        sheet.reset_dimensions()
        yield _tidy(_sheet_rows(sheet.iter_rows(values_only=True), 10**6 + unpacked))


def _sheet_rows(rows: Iterable[tuple[object, ...]], budget: int) -> Iterator[Row]:
    try:
        for number, values in enumerate(rows, 1):
            # A few bytes can place a cell far to the right or far down, and so cost many.
            budget -= 1 + len(values)
            if budget < 0:
                raise ValueError(f"row {number}: the sheet is nearly all gaps; save it as CSV")
            yield number, [_cell(value) for value in values]
    except (ParseError, zipfile.BadZipFile, LookupError, EOFError) as error:
        raise ValueError(f"the workbook is damaged ({error})") from None
