"""Find a sheet's header, the names of its columns, and where its rows begin."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, pairwise

import numpy as np

from ..tuning import FEWEST_REPORTS, HEAD_ROWS, NEARLY_ALL
from . import headings
from .cells import Cell, clean, is_date, is_missing, is_value, key_of, mostly, on_one_line, text_of
from .dates import date_parts
from .formats.sheet import Row, Sheet
from .grid import Column

NO_TABLE = "found no table of dates and counts"


def _is_period(cell: Cell) -> bool:
    return date_parts(text_of(cell)) is not None


def _times_across(cells: Sequence[Cell]) -> list[int]:
    """The places of the times, if this is the header of a table with a column for each time."""
    dated = [k for k, cell in enumerate(cells) if _is_period(cell)]
    filled = [cell for cell in cells if not is_missing(cell)]
    if sum(k < 50 for k in dated) >= FEWEST_REPORTS and 2 * len(dated) > len(filled):
        is_varied = len({text_of(cells[k]) for k in dated}) > NEARLY_ALL * len(dated)
        return dated if is_varied else []
    # These could be years, or the numbers of weeks or days.
    steps = {k: int(t) for k, t in enumerate(map(text_of, cells)) if re.fullmatch("[0-9]{1,4}", t)}
    gaps = set(np.diff(list(steps.values())))
    in_turn = len(steps) >= FEWEST_REPORTS and gaps in ({1}, {-1})
    is_labelled = not (is_value(cells[0]) or headings.names_time(text_of(cells[0])))
    return list(steps) if in_turn and is_labelled else []


def _header_and_start(rows: Sequence[list[Cell]]) -> tuple[int | None, int]:
    """Return the positions of the header, if any, and of the first row of data."""
    least = 2 if mostly(len(cells) > 1 for cells in rows if any(map(is_value, cells[:50]))) else 1
    has_values = [len(cells) >= least and any(map(is_value, cells[:50])) for cells in rows]
    runs = [list(run) for holds, run in groupby(range(len(rows)), has_values.__getitem__) if holds]
    if not runs:
        raise ValueError(NO_TABLE)
    needed = min(FEWEST_REPORTS, max(map(len, runs)))
    run = next(run for run in runs if len(run) >= needed)
    start = run[0]
    for k in range(max(start - 1, 0), start + min(len(run), 5)):
        if _times_across(rows[k]):
            return k, k + 1
    if start == 0 and [len(cells) - len(rows[0]) for cells in rows[1:4]] == [1] * 3 and rows[1][-1]:
        return 0, 1  # R's header over rows with names, even if its own names are numbers.
    # A line list can open with cases that have no date, or break off for one.
    shape = len(rows[start])
    while start > 1 and _is_data(rows[start - 1], rows[start - 2], rows[run[0]], shape):
        start -= 1
    if start == 1 < run[0] and has_values[0]:
        start = 0
    dated = [any(map(is_date, rows[k])) for k in run[:FEWEST_REPORTS]]
    first = text_of(rows[start][0])
    named = headings.names_time(first) and not _is_period(first) and len(first.split()) < 3
    above = range(start - 1, max(start - 4, -1), -1)
    # A row with only its first cell is a title, unless the table has a single column.
    past_title = 1 if shape > 2 or least > 1 else 0
    titled = [k for k in above if any(cell != "" for cell in rows[k][past_title:])]
    titled = titled or [k for k in above[:1] if len(rows[k]) == shape - 1 and rows[start][0] != ""]
    if titled and not named:
        return max(titled, key=lambda k: sum(cell != "" for cell in rows[k])), start
    is_header = named or (not dated[0] and mostly(dated) and not is_missing(rows[start][0]))
    return (start, start + 1) if is_header else (None, start)


def _is_data(row: list[Cell], above: list[Cell], data: list[Cell], width: int) -> bool:
    """Whether a row over the data belongs to them, with a gap or a fault for their values."""
    if len(row) != width or len(above) != width or sum(cell != "" for cell in above) < width - 1:
        return False
    if width == 1 and re.search(r"^#|^inf$| \d+$", text_of(row[0])):
        return True
    valued = [cell for cell, below in zip(row, data, strict=True) if is_value(below)]
    return all(is_missing(cell) or is_value(cell) for cell in valued)


class Table:
    """The named columns of a sheet."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        head = [(k, list(map(clean, cells))) for k, cells in islice(sheet.rows(), HEAD_ROWS)]
        if not head:
            raise ValueError("the file is empty")
        rows = [cells for _, cells in head]
        header, self._start = (None, 0) if sheet.header else _header_and_start(rows)
        self.header = sheet.header or ([] if header is None else rows[header])
        self.header_row, self._joined = head[header or 0][0], 1
        self.head = rows[self._start :]
        valued = sum(any(map(is_value, cells[:200])) for cells in self.head)
        if not valued:
            raise ValueError(NO_TABLE)
        widths = sorted(map(len, self.head))
        self.headings = self._aligned(widths[len(widths) // 10])
        self.names = [text_of(name) or f"column {k}" for k, name in enumerate(self.headings, 1)]
        self.across = _times_across(self.headings)
        self.is_long_enough = bool(self.across) or valued >= FEWEST_REPORTS

    @property
    def has_times(self) -> bool:
        is_dated = any(map(is_date, self.head[0]))
        return bool(self.across) or is_dated or any(map(headings.names_time, self.names))

    def _aligned(self, width: int) -> list[Cell]:
        """The heading of each column, where the rows have more cells than the header."""
        header, extra = self.header, width - len(self.header)
        rows = [cells for cells in self.head if len(cells) == width]
        if not header or extra <= 0:
            return header + [""] * extra
        joined = (" ".join(map(text_of, cells[: extra + 1])) for cells in rows)
        # "1" and "May" are a row's name and a month if the next row has "2" and "June".
        changing = mostly(a[1] != b[1] for a, b in pairwise(rows))
        is_numbered = extra == 1 and text_of(rows[0][0]) == "1" and changing
        are_apart = is_numbered or is_date(rows[0][1])
        if self.sheet.is_spaced and not are_apart and mostly(map(is_date, joined)):
            self._joined = extra + 1
            return header
        if extra == 1 and self._has_row_names(rows):
            return ["", *header]
        if self.sheet.is_spaced:
            raise ValueError(
                f"the header has {len(header)} names but the rows have {width} cells; "
                "separate the cells with commas or tabs"
            )
        return header + [""] * extra

    def _has_row_names(self, rows: Sequence[list[Cell]]) -> bool:
        """R's ``write.table`` gives the rows' names no heading."""
        first, second = ([cells[k] for cells in rows] for k in (0, 1))
        if len(set(first)) < len(first) or all(cells[-1] == "" for cells in rows):
            return False
        if self.sheet.is_spaced or not headings.names_time(text_of(self.header[0])):
            return True
        column = Column("", np.array(second, dtype=object))
        return not mostly(map(is_date, first)) and (column.kind != "number" or column.is_in_order)

    def find(self, name: str) -> list[int]:
        """The columns of that name. Any column can also be called by its place."""
        for same in str, key_of, lambda text: key_of(text).lstrip("# "):
            if matches := [k for k, own in enumerate(self.names) if same(own) == same(name)]:
                return matches
        return [k for k in range(len(self.names)) if key_of(name) == f"column {k + 1}"]

    def handle(self, k: int) -> str:
        """A name for the column that can be typed, and means no other."""
        name = on_one_line(self.names[k])
        is_sound = name.isprintable() and "=" not in name and self.find(name) == [k]
        return name if is_sound else f"column {k + 1}"

    def rows(self) -> Iterator[Row]:
        for number, cells in islice(self.sheet.rows(), self._start, None):
            if self._joined > 1:
                cells = [" ".join(map(text_of, cells[: self._joined])), *cells[self._joined :]]
            yield number, cells
