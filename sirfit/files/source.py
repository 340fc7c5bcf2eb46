"""A long or a wide table, brought into one shape: rows, each with a time and a window to be in."""

import math
import re
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from sircore._numerics import Array
from .. import tuning
from .._remarks import Remark, Step, note, warning
from . import headings
from .cells import Mask, is_missing, is_value, listed, quoted, text_of
from .grid import Column, Grid
from .layout import Table
from .request import Request
from .times.clock import Clock, by_rows
from .times.columns import YEARS, main_column, timing_of, with_guessed_headings
from .times.reading import read_clock
from .times.spellings import respelled
from .window import Window, window_of


class Reading(NamedTuple):
    series: pd.Series  # The counts by their periods' ends, as ordinals if the clock is dated.
    clock: Clock
    origin: str  # A sentence on the columns and rows that they come from.
    are_rates: bool = False


def timed(table: Table, grid: Grid, request: Request) -> Step["Source"]:
    shaped = table, grid, request
    grid, time, counts = _wide(*shaped) if table.across else (yield from _long(*shaped))
    timing = timing_of(grid, request, time) if time else None
    clock = yield from (read_clock(timing) if timing else by_rows(grid, request))
    columns = timing.columns if timing else []
    others = [column for column in _free(table, grid, request) if column not in columns]
    source = Source(request, grid, columns, counts, others, Window(clock), len(table.across))
    if not np.isfinite(clock.ends).any():
        raise ValueError(source.about_time(0))
    return replace(source, window=window_of(clock, request))


def _free(table: Table, grid: Grid, request: Request) -> list[Column]:
    claimed = {table.find(name)[0] for name in request.where}
    return [column for column in grid.columns if column.place not in claimed]


# The rows, and their columns of times and of counts as far as those are settled.
_Shaped = tuple[Grid, Column | None, Column | None]


def _long(table: Table, grid: Grid, request: Request) -> Step[_Shaped]:
    grid = replace(grid, columns=list(map(respelled, with_guessed_headings(grid.columns))))
    names = request.date_column, request.column
    time, counts = (grid.columns[table.find(name)[0]] if name else None for name in names)
    time = time or (yield from main_column(_free(table, grid, request), counts, request))
    return grid, time, counts


def _wide(table: Table, grid: Grid, request: Request) -> _Shaped:
    times = [grid.columns[k] for k in table.across]
    if (repeated := pd.Index([column.heading for column in times]).duplicated()).any():
        again = times[repeated.argmax()]
        place = f"row {grid.header_row}, column {again.place + 1}"
        raise ValueError(f"{place}: duplicate date {quoted(again.heading)}")
    kept = np.any([column.filled for column in times], axis=0)
    if not kept.any():
        raise ValueError("all the counts are empty")
    if name := request.column:
        kept &= grid.columns[0].holds(name)
        if not kept.any():
            names = listed(grid.columns[0].distinct)
            raise ValueError(f"no row is named {quoted(name)}; there are {names}")
    parts = kept.copy()
    for column in set(grid.columns) - set(times):
        parts &= ~column.says(headings.TOTAL_ROW)
    unit = "year" if re.fullmatch(r"\d{4}", times[0].heading) else ""
    grid = grid.only(parts if parts.any() else kept).stacked(table.across, unit)
    *labels, time, counts = grid.columns
    labels = [c.headed("year") if not c.heading and c.lies_within(*YEARS) else c for c in labels]
    return replace(grid, columns=[*labels, time, counts]), time, counts


@dataclass(frozen=True)
class Source:
    """``counts`` is their column, if that is already settled. ``others`` excludes the time."""

    request: Request
    grid: Grid
    time_columns: list[Column]
    counts: Column | None
    others: list[Column]
    window: Window
    across: int  # How many columns the times run across, if the table is wide.

    @property
    def clock(self) -> Clock:
        return self.window.clock

    def where(self, column: Column, label: str) -> "Source":
        """The rows that a further ``--where`` would keep."""
        request = self.request._replace(where={**self.request.where, column.handle: label})
        grid = self.grid.only(kept := column.holds(label))
        new = dict(zip(self.grid.columns, grid.columns, strict=True))
        times, counts = [new[c] for c in self.time_columns], self.counts and new[self.counts]
        clock = replace(self.clock, written=self.clock.written[kept], ends=self.clock.ends[kept])
        others = [new[c] for c in self.others if c is not column]
        window = replace(self.window, clock=clock)
        return Source(request, grid, times, counts, others, window, self.across)

    def about_time(self, k: int) -> str:
        text = " ".join(text_of(column.cells[k]) for column in self.time_columns)
        return f"{self.grid.place(k)}: {quoted(text)} {self.clock.fault}"

    def origin(self, counts: str) -> str:
        asked, rows = self.request.where, np.unique(self.grid.rows)
        terms = (f"{quoted(name)} is {quoted(value)}" for name, value in asked.items())
        where = " where " + " and ".join(terms) if asked else ""
        if self.across:
            source = f"row {rows[0]}" if rows.size == 1 else f"{rows.size:,} rows"
            return f"Times are from {self.across} columns, and counts from {source}{where}."
        times = listed([column.name for column in self.time_columns]) or "the rows' order"
        return f"Times are from {times} and {counts}, in {rows.size:,} rows{where}."

    def timeless(self, counts: Array | None) -> Step[tuple[Mask, Mask]]:
        """Of the rows without a time, those that are undated and those whose time is faulty.

        The others are totals and remarks. Without ``counts``, each row is a case.
        """
        undated, faulty = np.zeros((2, self.grid.rows.size), dtype=bool)
        for k in np.flatnonzero(np.isnan(self.clock.ends)):
            cells = [text_of(column.cells[k]) for column in self.grid.columns]
            written = [text_of(column.cells[k]) for column in self.time_columns]
            is_unknown = any(is_missing(text) or headings.UNKNOWN(text) for text in written)
            if counts is None:
                is_total, is_counted = headings.TOTAL_ROW(cells[0]), not self._is_remark(int(k))
                is_unknown = is_unknown or not re.search(r"\d", written[-1])
            else:
                is_last = 2 < int(k) + 1 == counts.size and written[-1] == ""
                is_total = is_last and math.isclose(2 * counts[k], np.nansum(counts))
                is_total = is_total or any(map(headings.TOTAL_ROW, cells))
                # Some tables have an empty week 53 in every year.
                count = float(counts[k])
                is_counted = abs(count) > 0 or (count == 0 and self.clock.period != "week")
            if is_total and not self.across:
                yield note(f"Row {self.grid.rows[k]} is a total and was left out.")
            elif is_counted and not is_total:
                undated[k], faulty[k] = is_unknown, not is_unknown
        return undated, faulty

    def _is_remark(self, k: int) -> bool:
        """Whether a row of a line list is a footnote or a row of units, and no case."""
        cells = [column.cells[k] for column in self.grid.columns]
        if any(map(is_value, cells)):
            return False
        is_sentence = all(cell == "" for cell in cells[1:]) and len(text_of(cells[0]).split()) > 2
        return is_sentence or any(column.is_serial for column in self.others)


def of_undated(cases: float, more: str = "") -> Remark:
    have, were = ("case has", "was") if cases == 1 else ("cases have", "were")
    return warning(f"{cases:,.10g} {have} no date, and {were} left out.{more}")


def require_short(times: Array, clock: Clock, length: float | None = None) -> None:
    """Without a ``length``, the series will have every period from the first to the last."""
    if (length or np.ptp(times) / clock.step) > tuning.MOST_COUNTS:
        raise ValueError(
            f"{clock.plain(times.min())} to {clock.plain(times.max())} is more than the limit of "
            f"{tuning.MOST_COUNTS:,} times; give --from and --to"
        )
