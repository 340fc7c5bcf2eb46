"""Workbooks: xlsx through openpyxl, which can see formulas, and the others through calamine."""

import io
import json
import re
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import cache, partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from ...fitting.reports import FEWEST_REPORTS
from ..cells import UNCALCULATED, Cell
from .archives import member
from .sheet import EXCEL_EPOCH, MAC_EPOCH, Row, Sheet

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
# The first record that sets the calendar in an xls file, and the setting in an ods file.
_XLS_CALENDAR = re.compile(rb"\x22\x00\x02\x00([\x00\x01])\x00")
_ODS_1904 = re.compile(rb'null-date[^>]*date-value="1904')
_CALAMINE_BYTES, _CALAMINE_BYTES_PER_BYTE, _CALAMINE_SECONDS = 200_000_000, 40, 120


def _cell(value: object) -> Cell:
    if isinstance(value, date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        return float(value)
    return "" if value is None else str(value)


@contextmanager
def _openpyxl() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # These are about styles and extensions, or about a cell that is then marked as faulty.
            warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")
            yield
    except Exception as error:  # openpyxl has no exception of its own for a malformed file.
        cause = " ".join(str(error).split())[:200]
        raise ValueError(f"the workbook is damaged, or is not an xlsx file ({cause})") from None


def xlsx(content: bytes, archive: ZipFile) -> Iterator[Sheet]:
    import openpyxl

    @cache
    def book(values: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values)

    # Reading every part also proves that none is larger than it claims.
    has_formulas = any([_FORMULA.search(member(archive, name)) for name in archive.namelist()])
    budget = 10**6 + sum(part.file_size for part in archive.infolist())
    with _openpyxl():
        found, epoch = book(True).worksheets, book(True).epoch.date()
    for k, sheet in enumerate(found):
        rows = cache(partial(_xlsx_rows, book, k, has_formulas, budget))
        hidden = sheet.sheet_state != "visible"
        yield Sheet(rows, sheet.title, is_hidden=hidden, is_worksheet=True, epoch=epoch)


def _xlsx_rows(book: Callable[[bool], Any], k: int, has_formulas: bool, budget: int) -> list[Row]:
    rows: list[Row] = []
    zeros, others = [], 0
    with _openpyxl():
        sheets = [book(values).worksheets[k] for values in (True, False)[: 1 + has_formulas]]
        for sheet in sheets:
            sheet.reset_dimensions()
        for number, both in enumerate(zip(*(each.rows for each in sheets), strict=True), 1):
            # A few bytes can place a cell far to the right or far down, and so cost many.
            budget -= 1 + len(both[0])
            if budget < 0:
                break
            cells = [_cell(cell.value) for cell in both[0]]
            for place in (p for p, cell in enumerate(both[-1]) if cell.data_type == "f"):
                if cells[place] == "" and both[0][place].data_type != "str":
                    cells[place] = UNCALCULATED
                elif cells[place] == 0:
                    zeros.append((cells, place))
                else:
                    others += 1
            rows += [(number, cells)] * bool(cells)
    if budget < 0:
        raise ValueError("the sheet is nearly all gaps; save it as CSV")
    # Some programs that cannot calculate store 0 for every formula.
    for cells, place in zeros if len(zeros) >= FEWEST_REPORTS and not others else ():
        cells[place] = UNCALCULATED
    return rows


def by_calamine(content: bytes, archive: ZipFile | None = None) -> Iterator[Sheet]:
    """A damaged file can make calamine take all memory or abort, so it has its own process."""
    if not find_spec("python_calamine"):
        raise ValueError("xls and ods files need python-calamine; install it, or save as xlsx")
    if archive is None:
        calendar = _XLS_CALENDAR.search(content)
        is_1904, size = bool(calendar and ord(calendar[1])), len(content)
    else:
        is_1904 = any([_ODS_1904.search(member(archive, name)) for name in archive.namelist()])
        size = sum(part.file_size for part in archive.infolist())
    memory = _CALAMINE_BYTES + _CALAMINE_BYTES_PER_BYTE * size
    command = [sys.executable, "-P", str(Path(__file__).with_name("calamine_process.py"))]
    try:
        done = subprocess.run(
            [*command, str(memory)], input=content, capture_output=True, timeout=_CALAMINE_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise ValueError("the workbook takes too long to open; save the sheet as CSV") from None
    if done.returncode:
        raise ValueError(
            "the workbook is damaged, has a password, or is past the limit on size when opened; "
            "save the sheet as CSV"
        )
    epoch = MAC_EPOCH if is_1904 else EXCEL_EPOCH
    for name, hidden, rows in json.loads(done.stdout):
        source = partial(_numbered, rows)
        yield Sheet(source, name, is_hidden=hidden, is_worksheet=True, epoch=epoch)


def _numbered(rows: list[Any]) -> Iterator[Row]:
    return ((number, list(map(_cell, cells))) for number, cells in rows)
