"""One time for each row, with its unit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from sircore._numerics import Array
from ..._remarks import Step, warning
from ..._units import DAYS
from ..cells import Cell, numbers, quoted, text_of
from ..dates import BARE, date_parts
from ..grid import Column, Grid
from ..request import Request
from .columns import is_decimal_year

_KNOWN_DAYS = (date(1000, 1, 1).toordinal(), date(9000, 1, 1).toordinal())


@dataclass(frozen=True)
class Clock:
    """Days are ordinals. A row whose time is missing or faulty has NaN."""

    written: Array  # The times that ``--from`` and ``--to`` refer to.
    ends: Array  # When each row's period ends.
    is_dated: bool = False
    unit: str | None = None  # The unit of times that are not dates, if it is known.
    period: str | None = None  # The calendar's period that a dated row covers.
    is_own: bool = False  # Whether a count covers only its period, even after one with no row.
    week_system: str = "iso"
    fault: str = "is not a date"

    @property
    def step(self) -> float:
        """The length of the period in days, or 1 without one."""
        return DAYS[self.period] if self.period else 1

    def plain(self, time: float) -> Any:
        if self.is_dated:
            return date.fromordinal(int(time)).isoformat()
        return int(time) if time == int(time) else float(time)


def as_dates(ordinals: Array) -> pd.DatetimeIndex:
    days = (ordinals - date(1970, 1, 1).toordinal()).astype(int).astype("datetime64[D]")
    return pd.DatetimeIndex(days.astype("datetime64[s]"))


def parts_of(column: Column, kind: str) -> Array:
    """Three rows: the first, second and third number of each cell that is of that kind."""

    def of(cell: Cell) -> Sequence[float]:
        parts = date_parts(text_of(cell))
        return parts[1:] if parts and parts.kind == kind else (math.nan,) * 3

    return column.each(of).T


def numbers_of(column: Column, request: Request) -> Array:
    if column.kind in BARE:
        return parts_of(column, column.kind)[1]
    read = numbers(column.cells, request.decimal)
    if read.doubtful.any() and not is_decimal_year(column):
        example = quoted(column.cells[read.doubtful.argmax()])
        text = f"cannot tell whether {example} has decimals or thousands; give --decimal . or ,"
        raise ValueError(text)
    return np.where(np.isfinite(read.values), read.values, np.nan)


def known_days(days: Array) -> Array:
    """NaN in place of a day so remote that it must be a fault."""
    return np.where((_KNOWN_DAYS[0] <= days) & (days < _KNOWN_DAYS[1]), days, np.nan)


def by_rows(grid: Grid, request: Request) -> Step[Clock]:
    """Counts without times follow each other."""
    gaps = np.diff(grid.rows)
    if gaps.size and (is_wider := gaps > gaps.min()).any():
        yield warning(
            f"Lines without a count were passed over, the first after row "
            f"{grid.rows[is_wider.argmax()]}. If they stand for missing counts, write NA in them."
        )
    times = np.arange(1.0, grid.rows.size + 1)
    return Clock(times, times, unit=request.time_unit)
