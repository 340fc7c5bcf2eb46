"""Choose the columns that hold the time: one, or a year with a week, a month or a day."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ... import tuning
from ..._remarks import Step, question, warning
from .. import headings
from ..cells import is_value, key_of, listed, quoted
from ..dates import BARE
from ..grid import Column, Grid
from ..request import Request

YEARS = (1500, 2200)
EXCEL_DAYS = (20_000, 80_000)  # From 1954 to 2119. No outbreak lasts that many days.
MOST_IN_A_YEAR = {"day": 366, "biweek": 27, "week": 53, "month": 12, "quarter": 4}
_PERIODS = ("week", "month", "quarter", "week or month", "month and number")
# Without a header, the first columns are these if their numbers allow it.
_UNHEADED = ("year month day", "day month year", "year month", "year week")
_RANGES = {"year": YEARS, "month": (1, 12), "day": (1, 31), "week": (1, 53)}


class Timing(NamedTuple):
    """What a clock is read from."""

    grid: Grid
    request: Request
    main: Column
    month: Column | None = None
    year: Column | None = None

    @property
    def columns(self) -> list[Column]:
        return [column for column in (self.year, self.month, self.main) if column is not None]

    @property
    def others(self) -> list[Column]:
        return [c for c in self.grid.columns if not headings.unit_named(c.heading)]


def unit_of(column: Column) -> str | None:
    if column.kind in ("number", "empty", "text"):
        return headings.unit_named(column.heading)
    return BARE.get(column.kind)


def is_coded(column: Column) -> bool:
    """Whether its numbers are a year and then a week or a month, as 202545 or 2025.45 is."""
    if column.lies_within(100 * YEARS[0], 100 * YEARS[1]) and column.is_whole:
        return bool(np.mean((column.values - 1) % 100 < 53) >= tuning.NEARLY_ALL)
    hundredths = np.round(100 * column.values, 6)
    steps = np.diff(np.unique(hundredths))
    is_dotted = column.lies_within(*YEARS) and steps.size > 0 and np.median(steps) == 1
    return bool(is_dotted and np.all((hundredths % 1 == 0) & ((hundredths - 1) % 100 < 53)))


def is_decimal_year(column: Column) -> bool:
    steps = np.diff(np.unique(column.values))
    is_fine = column.lies_within(*YEARS) and steps.size > 0 and np.median(steps) < 0.6
    return bool(is_fine and unit_of(column) not in ("day", "hour") and not is_coded(column))


def with_guessed_headings(columns: list[Column]) -> list[Column]:
    if any(column.heading for column in columns):
        return columns
    for units in map(str.split, _UNHEADED):
        pairs = list(zip(columns[:-1], units, strict=False))
        if len(pairs) == len(units) and all(
            c.is_whole and c.lies_within(*_RANGES[unit]) and not (unit == "year" and c.is_distinct)
            for c, unit in pairs
        ):
            return [c.headed(unit) for c, unit in pairs] + columns[len(units) :]
    return columns


def _may_be_time(column: Column) -> bool:
    return headings.names_time(column.heading) or not column.heading


# In order of preference. The first kind that the table has is taken.
_KINDS: list[Callable[[Column], bool]] = [
    lambda c: c.kind == "date",
    lambda c: c.kind in _PERIODS or (is_coded(c) and _may_be_time(c)),
    lambda c: is_decimal_year(c) and _may_be_time(c),
    *(
        lambda c, unit=unit: unit_of(c) == unit and c.kind not in ("text", "empty")  # type: ignore[misc]
        for unit in ("day", "week", "biweek", "month", "quarter", "hour")
    ),
    lambda c: c.kind == "number" and headings.names_time(c.heading) and not unit_of(c),
    lambda c: c.kind == "number" and unit_of(c) == "year",
]


def dated_rows(column: Column) -> int:
    return int(column.each(is_value, bool).sum())


def fullest(columns: Sequence[Column]) -> list[Column]:
    """Of a line list's dates, those that about the most cases have: a report's, if one is."""
    serials = [c for c in columns if c.lies_within(*EXCEL_DAYS) and headings.names_time(c.heading)]
    dates = [
        c for c in columns if (c.kind == "date" or c in serials) and not headings.BIRTH(c.heading)
    ]
    sizes = {c: dated_rows(c) for c in dates if c.variety >= tuning.FEWEST_REPORTS}
    full = [c for c in sizes if sizes[c] >= tuning.NEARLY_ALL * max(sizes.values())]
    return sorted(
        [c for c in full if headings.REPORTED(c.heading)] or full, key=lambda c: -sizes[c]
    )


def main_column(free: list[Column], counts: Column | None, request: Request) -> Step[Column | None]:
    """Choose among the columns outside ``--where``. None means that the rows are the time."""
    usable = [
        c for c in free if not headings.NOT_A_TIME(c.heading) or c.kind == "date" or unit_of(c)
    ]
    usable = [c for c in usable if c is not counts and not headings.BIRTH(c.heading)]
    usable = [c for c in usable if not _is_outdone(c, usable)]
    onsets = [c for c in usable if request.line_list and headings.ONSET(c.heading)]
    if any(is_of_kind(c) for c in onsets for is_of_kind in _KINDS):
        usable = onsets
    # A stamp of when the file was made is the same in every row, or nearly.
    for least in tuning.FEWEST_REPORTS, 2, 1:
        for is_of_kind in _KINDS:
            if found := [c for c in usable if c.variety >= least and is_of_kind(c)]:
                chosen = yield from _one_of(found, request)
                return (yield from _well_filled(chosen, free)) if request.line_list else chosen
        if least == 2 and (first := _unnamed(free)) not in (None, counts):
            return first
    named = [c for c in usable if headings.names_time(c.heading)]
    if len(named) == 1 or (len(free) == 1 and free[0].kind != "number"):
        return (named or free)[0]
    are_steps = request.time_unit or all(c.kind in ("number", "empty") for c in free)
    if are_steps and not (named or request.line_list):
        return None
    raise ValueError(
        "found no column of dates, weeks or day numbers. If each row is one step of time, give "
        "--time-unit; if there is such a column, name it with "
        f"--date-column: {listed([c.name for c in named or free])}"
    )


def _well_filled(chosen: Column, columns: Sequence[Column]) -> Step[Column]:
    full = next(iter(fullest(columns)), chosen)
    few, many = dated_rows(chosen), dated_rows(full)
    if 2 * few >= many:
        return chosen
    yield warning(
        f"Only {few:,} cases have a date under {quoted(chosen.name)}, so they were "
        f"dated by {quoted(full.name)}, which {many:,} have.",
        date_column=full.handle,
    )
    return full


def _is_outdone(column: Column, columns: Sequence[Column]) -> bool:
    """Whether a numbered column tells the time better than this weekday, stamp or yearless day."""
    numbered = [c for c in columns if c is not column and c.kind == "number" and unit_of(c)]
    if column.kind == "month and number":
        return any(c.is_distinct and c.is_in_order for c in numbered)
    if column.kind == "date":
        return any(unit_of(c) == "week" and c.variety > 2 * column.variety for c in numbered)
    is_weekday = unit_of(column) == "day" and column.lies_within(0, 7) and not column.is_distinct
    return is_weekday and any(unit_of(c) == "week" and c.variety > 1 for c in numbered)


def _unnamed(columns: Sequence[Column]) -> Column | None:
    """With no heading to go by, the first column of distinct numbers is the time."""
    numeric = [c for c in columns if c.kind == "number"]
    if len(numeric) < 2 or any(headings.names_time(c.heading) for c in columns):
        return None
    plain = [c for c in numeric if not (c.heading and headings.ROW_NUMBER(c.heading))]
    first = plain[0] if len(plain) > 1 and plain[0].is_in_order else numeric[0]
    if headings.ROW_NUMBER(first.heading):
        # In a table of places or people, the rows' numbers are no time.
        is_time = all(c.kind != "text" for c in columns) or not any(c.heading for c in columns)
    else:
        is_time = not (headings.COUNT(first.heading) or headings.NOT_A_COUNT(first.heading))
    is_regular = first.is_in_order or first.is_serial
    return first if is_time and first.is_distinct and is_regular else None


def _one_of(found: list[Column], request: Request) -> Step[Column]:
    is_list, calendar = request.line_list, headings.WEEK_SYSTEMS[request.week_system or "iso"]
    has_both_ends = any(headings.FIRST_DAY(c.heading) for c in found) and not is_list
    preferences: list[Callable[[Column], bool]] = [
        lambda c: key_of(c.heading) == "date",
        lambda c: has_both_ends and headings.LAST_DAY(c.heading),
        lambda c: c.kind == "date" and not is_list and bool(headings.unit_named(c.heading)),
        lambda c: c.kind != "date" and calendar(c.heading),
        lambda c: c.kind == "week",
        lambda c: c.kind != "date" and headings.names_time(c.heading),
        lambda c: c.kind == "number" and c.is_distinct,
    ]
    for is_preferred in preferences:
        found = [c for c in found if is_preferred(c)] or found
    # Two ways of writing the same weeks are no choice. Onset and report a day later are.
    same = "cells" if found[0].kind in ("date", "number") and not is_coded(found[0]) else "codes"
    if all(np.array_equal(getattr(c, same), getattr(found[0], same)) for c in found):
        return found[0]
    full = fullest(found) if is_list else []
    message = f"choose the column of dates with --date-column: {listed([c.name for c in found])}"
    yield question(message, len(full) == 1, date_column=(full or found)[0].handle)
    return (full or found)[0]


def _partner(main: Column, unit: str, columns: Sequence[Column]) -> Column | None:
    """The column of that unit whose heading is most like the main one's, as ISO_YEAR is."""
    limits = (0, YEARS[1] if unit == "year" else 12)
    found = [c for c in columns if unit_of(c) == unit]
    found = [c for c in found if c.kind == "month name" or c.is_whole and c.lies_within(*limits)]
    # Neither a year of birth, nor an age in years.
    found = [c for c in found if not (headings.BIRTH(c.heading) or headings.NOT_A_COUNT(c.heading))]
    own = set(headings.words_of(main.heading).split())
    shared = {c: own.intersection(headings.words_of(c.heading).split()) for c in found}
    return max(found, key=lambda c: len(shared[c]), default=None)


def timing_of(grid: Grid, request: Request, main: Column) -> Timing:
    """The main column, with those of its month and its year if it has such."""
    alone = Timing(grid, request, main)
    unit = "day" if main.kind == "month and number" else unit_of(main)
    if unit not in MOST_IN_A_YEAR or headings.ELAPSED(main.heading):
        return alone
    if main.kind == "number" and not (main.is_whole and main.lies_within(0, MOST_IN_A_YEAR[unit])):
        return alone
    is_in_month = unit == "day" and main.lies_within(1, 31)
    month = _partner(main, "month", grid.columns) if is_in_month else None
    year = _partner(main, "year", grid.columns)
    if month and month.variety == 1 and not year:
        return alone
    # Numbers that count on from an outbreak's start take no notice of the calendar.
    is_running = main.kind == "number" and main.is_in_order and main.values.size > 1
    if is_running and (main.values.min() == 0 or (month and month.variety > 1)):
        return alone
    if is_running and unit == "day" and not (month or headings.DAY_OF_YEAR(main.heading)):
        return alone
    return Timing(grid, request, main, month, year)
