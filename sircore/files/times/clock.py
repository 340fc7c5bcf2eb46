"""Turn the columns of the time into one time for each row, with its unit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from ..._needs import Needs
from ..._numerics import Array
from .. import headings
from ..cells import NO_VALUES, Cell, is_number, numbers, quoted, text_of
from ..dates import Parts, date_order, date_parts, full_year, to_date
from ..grid import Column, Grid
from ..request import Request
from . import calendars, restarts
from .columns import YEARS, TimeColumns, is_coded, is_decimal_year, unit_of
from .periods import periods_of
from .spellings import NO_YEAR

# Day numbers from 1954 to 2119 are Excel's; no outbreak lasts that many days.
_EXCEL_DAYS = (20_000, 80_000)
_UNIX_EPOCH = date(1970, 1, 1).toordinal()
# From 1973 to 2128, and how many make a day.
_UNIX_TIMES = {"seconds": (1e8, 5e9, 86_400), "milliseconds": (1e11, 5e12, 86_400_000)}
_DAYS = (date(1000, 1, 1).toordinal(), date(9000, 1, 1).toordinal())


@dataclass(frozen=True)
class Clock:
    """Days are ordinals. A row whose time is missing or faulty has NaN."""

    written: Array
    """The times that ``--from`` and ``--to`` refer to."""
    ends: Array
    """When each row's period ends."""
    is_dated: bool = False
    unit: str | None = None
    """The unit of times that are not dates, if it is known."""
    period: str | None = None
    """The calendar's period that a dated row covers."""
    is_own: bool = False
    """Whether a count covers only its own period, even if the one before has no row."""
    week_system: str = "iso"
    fault: str = "is not a date"

    def plain(self, time: float) -> Any:
        if self.is_dated:
            return date.fromordinal(int(time)).isoformat()
        return int(time) if time == int(time) else float(time)


def _parts(column: Column, kind: str) -> tuple[Array, Array, Array]:
    def of(cell: Cell) -> Sequence[float]:
        parts = date_parts(text_of(cell))
        return parts[1:] if parts and parts.kind == kind else (math.nan,) * 3

    first, second, third = column.each(of).T
    return first, second, third


def _numbers(column: Column, request: Request) -> Array:
    if column.kind in ("month name", "week number", "day number"):
        return _parts(column, column.kind)[1]
    read = numbers(column.cells, request.decimal)
    if read.doubtful.any() and not is_decimal_year(column):
        example = quoted(column.cells[read.doubtful.argmax()])
        message = f"cannot tell whether {example} has decimals or thousands; give --decimal . or ,"
        raise Needs(message, decimal=".")
    return np.where(np.isfinite(read.values), read.values, np.nan)


def _filled_down(values: Array, column: Column) -> Array:
    """A year or a month is often written only where it changes."""
    is_blank = column.cells == ""
    if is_blank.mean() < 0.5:
        return values
    return values[np.maximum.accumulate(np.where(is_blank, 0, np.arange(values.size)))]


@dataclass(frozen=True)
class ClockReader:
    grid: Grid
    columns: TimeColumns
    request: Request

    @property
    def _main(self) -> Column:
        return self.columns.main

    @property
    def _others(self) -> list[Column]:
        return [c for c in self.grid.columns if not headings.unit_named(c.heading)]

    def read(self) -> Clock:
        main = self._main
        if any(column.kind == "uncalculated" for column in self.columns.all):
            raise ValueError(NO_VALUES)
        if main.kind in ("date", "text", "empty"):
            return self._dates()
        if main.kind == "month and number":
            return self._month_and_number()
        if main.kind in ("week", "month", "quarter"):
            return self._numbered(main.kind, *_parts(main, main.kind)[:2])
        if main.kind == "week or month":
            return self._weeks_or_months(*_parts(main, main.kind)[:2])
        values = _numbers(main, self.request)
        if is_coded(main):
            return self._weeks_or_months(
                *np.divmod(np.round(values * (1 if main.is_whole else 100)), 100)
            )
        if self.columns.month is not None:
            months = _filled_down(_numbers(self.columns.month, self.request), self.columns.month)
            return self._days_of_months(months, values)
        return self._in_years(values) or self._plain(values)

    def _of_days(self, days: Array, fault: str = "is not a date") -> Clock:
        days = np.where((_DAYS[0] <= days) & (days < _DAYS[1]), days, np.nan)
        ends, period, is_own = periods_of(days, self._main.heading, self.request)
        return Clock(days, ends, is_dated=True, period=period, is_own=is_own, fault=fault)

    def _dates(self) -> Clock:
        texts = (text_of(c).strip() for c in [*self._main.distinct, *self._main.dates_in_all_rows])
        order = self.request.date_order or date_order(sorted(set(texts)))

        def day(cell: Cell) -> float:
            if parts := date_parts(text_of(cell)):
                return found.toordinal() if (found := to_date(parts, order)) else math.nan
            serial = numbers([cell], ".").values[0] if is_number(cell) else 0
            is_serial = _EXCEL_DAYS[0] < serial < _EXCEL_DAYS[1]
            return self.grid.epoch.toordinal() + math.floor(serial) if is_serial else math.nan

        kinds = {parts.kind for c in self._main.distinct if (parts := date_parts(text_of(c)))}
        how = f" when read {order}" * ("unordered" in kinds)
        days = self._main.each(day)
        if np.any(days >= date(NO_YEAR, 1, 1).toordinal()):
            found = [date.fromordinal(int(each)) if each > 0 else None for each in days]
            if all(each.year == NO_YEAR for each in found if each):
                pairs = [(each.month, each.day) if each else (math.nan,) * 2 for each in found]
                return self._days_of_months(*np.array(pairs, dtype=float).T)
        stored = [cell for cell in self._main.distinct if isinstance(cell, date)]
        if "unordered" in kinds and stored and all(cell.day <= 12 for cell in stored):
            self.request.warnings.append(
                "Some dates are text, and the others all lie before the 13th. A spreadsheet may "
                "have swapped their day and month: check them."
            )
        return self._of_days(days, f"is not a date{how}")

    def _month_and_number(self) -> Clock:
        """Mar-20 is a day if its month has other numbers too, as years would not give it."""
        _, months, figures = _parts(self._main, "month and number")
        changed = np.diff([months, figures]) != 0
        if np.sum(changed[1]) >= np.sum(changed[0]) and np.nanmax(figures) <= 31:
            return self._days_of_months(months, figures)
        years = np.array([full_year(int(f)) if f >= 0 else math.nan for f in figures])
        return self._numbered("month", years, months)

    def _years(self) -> Array | None:
        column = self.columns.year
        if column is None:
            return None
        years = _filled_down(_numbers(column, self.request), column)
        last = np.nanmax(years)
        if last < 100 and (last > 12 or headings.words_of(column.heading) == "yy"):
            wraps = np.nanmin(years) < 40 and last > 90
            years = years + np.where((years < 40) if wraps else (last < 40), 2000, 1900)
            self.request.notes.append(f"The first year was taken to be {np.nanmin(years):.0f}.")
        return years

    def _days_of_months(self, months: Array, days: Array) -> Clock:
        years = self._years()
        is_dated = years is not None and np.nanmedian(years) >= YEARS[0]
        if years is None or not is_dated:
            years = np.full(days.size, 2000 if np.any((months == 2) & (days == 29)) else 2001)

        def ordinal(*parts: float) -> float:
            is_whole = all(part % 1 == 0 for part in parts)
            found = is_whole and to_date(Parts("iso", *map(int, parts)), "")
            return found.toordinal() if found else math.nan

        triples, places = np.unique(
            np.nan_to_num([years, months, days], nan=-1), axis=1, return_inverse=True
        )
        ordinals = np.array([ordinal(*triple) for triple in triples.T])[places.ravel()]
        if is_dated:
            return self._of_days(ordinals)
        self.request.notes.append("The dates have no year, so the days are counted from 1 January.")
        return self._without_years("day", ordinals - date(int(years[0]), 1, 1).toordinal() + 1)

    def _weeks_or_months(self, years: Array, places: Array) -> Clock:
        pairs = set(zip(years, places, strict=True))
        said = self.request.time_unit or headings.unit_named(self._main.heading)
        if np.mean(places[np.isfinite(places)] > 12) > 0.1:
            said = "week"
        elif said not in ("week", "month") and any(
            (y + 1, 1) in pairs for y, p in pairs if p == 12
        ):
            said = "month"
        if said not in ("week", "month"):
            example = quoted(self._main.cells[np.isfinite(places).argmax()])
            message = f"cannot tell whether {example} is a week or a month; give --time-unit"
            raise Needs(message, time_unit="month")
        return self._numbered(said, years, places)

    def _in_years(self, values: Array) -> Clock | None:
        """The clock of a week, month or day with its year beside it, if that is what this is."""
        unit, years = unit_of(self._main), self._years()
        if years is None or unit is None:
            return None
        known = np.isfinite(years) & np.isfinite(values)
        order = np.lexsort([values[known], years[known]])
        if np.unique(years[known]).size > 1 and np.all(np.diff(values[known][order]) >= 0):
            return None  # It counts on from an outbreak's start, whatever the year.
        mended = restarts.mended_years(years, values, unit, self._others)
        if (moved := known & (mended != years)).any():
            self.request.notes.append(
                f"The year stays the same across New Year, so from the order of the rows, "
                f"{self.grid.place(int(moved.argmax()))} was put in {mended[moved][0]:.0f}."
            )
        cycle = restarts.CYCLES[unit]
        if np.nanmedian(years) < YEARS[0]:
            times = (mended - np.nanmin(mended)) * cycle + values
            return Clock(times, times, unit=unit, is_own=unit != "day")
        if unit == "biweek":
            times = mended + (values - 1) / cycle
            return Clock(times, times, unit="year")
        return self._numbered(unit, mended, values)

    def _numbered(self, unit: str, years: Array, places: Array) -> Clock:
        pairs = list(
            zip(np.nan_to_num(years).tolist(), np.nan_to_num(places).tolist(), strict=True)
        )
        system = "iso"
        if unit == "week":
            system = calendars.week_system(set(pairs), self._main.heading, self.request)
        ends = np.array([calendars.days_of(unit, *pair, system)[1] for pair in pairs], dtype=float)
        if unit == "day":
            return self._of_days(ends)
        ends[~((_DAYS[0] <= ends) & (ends < _DAYS[1]))] = math.nan
        self.request.notes.append(f"Each count is dated on the last day of its {unit}.")
        fault = f"is not a {unit} of the calendar"
        return Clock(ends, ends, True, period=unit, is_own=True, week_system=system, fault=fault)

    def _without_years(self, unit: str, values: Array) -> Clock:
        times = restarts.counted_on(values, unit, self._others)
        if not (times > values).any() and restarts.opening(values, unit):
            self.request.warnings.append(
                f"The {unit}s leave out the middle of the year, and were kept in their order. If "
                "they are one season over New Year, sort the rows by time, or add the year."
            )
        if (moved := times > values).any():
            k = int(np.where(moved, times, np.inf).argmin())
            self.request.notes.append(
                f"The {unit}s start again at New Year, and were counted on: "
                f"{self.grid.place(k)} is {unit} {times[k]:.0f}."
            )
        return Clock(
            times, times, unit=unit, is_own=unit != "day", fault=f"is not a {unit}'s number"
        )

    def _plain(self, values: Array) -> Clock:
        main, request = self._main, self.request
        if main.lies_within(*_EXCEL_DAYS):
            system = " of the 1904 calendar" * (self.grid.epoch.year == 1904)
            request.notes.append(f"The times were read as Excel's day numbers{system}.")
            if np.nanmax(values) < _UNIX_EPOCH - self.grid.epoch.toordinal():
                request.warnings.append(
                    "As Excel's day numbers, the times lie before 1970. If they are R's, Stata's "
                    "or SAS's, the dates are decades too early: save them as dates."
                )
            is_serial = (_EXCEL_DAYS[0] < values) & (values < _EXCEL_DAYS[1])
            days = self.grid.epoch.toordinal() + np.floor(values)
            return self._of_days(np.where(is_serial, days, np.nan))
        for name, (least, most, in_a_day) in _UNIX_TIMES.items():
            if main.lies_within(least, most):
                request.notes.append(f"The times were read as {name} since 1970, in UTC.")
                return self._of_days(_UNIX_EPOCH + np.floor(values / in_a_day))
        if is_decimal_year(main):
            # With these, a unit that was given can only mean the time between the reports.
            return Clock(values, values, unit="year", fault="is not a decimal year")
        unit = request.time_unit or unit_of(main)
        clock = Clock(values, values, unit=unit, fault="is not a time")
        if unit in restarts.CYCLES and main.is_whole:
            return replace(self._without_years(unit, values), fault=clock.fault)
        return clock


def by_rows(grid: Grid, request: Request) -> Clock:
    """Counts without times follow each other."""
    gaps = np.diff(grid.rows)
    if gaps.size and (is_wider := gaps > gaps.min()).any():
        request.warnings.append(
            f"Lines without a count were passed over, the first after row "
            f"{grid.rows[is_wider.argmax()]}. If they stand for missing counts, write NA in them."
        )
    times = np.arange(1.0, grid.rows.size + 1)
    return Clock(times, times, unit=request.time_unit)
