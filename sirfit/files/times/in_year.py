"""Times that are places in a year, such as a week or a month, with that year or without.

Where their numbers start again at New Year is told from the order of the rows.
"""

import math
from collections.abc import Iterator, Sequence
from datetime import date
from functools import cache

import numpy as np
import pandas as pd

from sircore._numerics import Array
from ..._remarks import Step, note, question, warning
from ...tuning import FEW, FEWEST_REPORTS, NEW_YEAR_STEP
from .. import headings
from ..cells import quoted
from ..dates import Parts, full_year, to_date
from ..grid import Column
from ..request import Request
from . import calendars
from .clock import Clock, known_days, numbers_of, parts_of
from .columns import MOST_IN_A_YEAR, YEARS, Timing, unit_of
from .periods import of_days

CYCLES = {"day": 365, "biweek": 26, "week": 52, "month": 12, "quarter": 4}


def filled_down(column: Column, request: Request) -> Array:
    """The numbers of a year or a month, which is often written only where it changes."""
    values, is_blank = numbers_of(column, request), column.cells == ""
    if is_blank.mean() < 0.5:
        return values
    return values[np.maximum.accumulate(np.where(is_blank, 0, np.arange(values.size)))]


def month_and_number(timing: Timing) -> Step[Clock]:
    """Mar-20 is a day if its month has other numbers too, as years would not give it."""
    _, months, figures = parts_of(timing.main, "month and number")
    changed = np.diff([months, figures]) != 0
    if np.sum(changed[1]) >= np.sum(changed[0]) and np.nanmax(figures) <= 31:
        return (yield from days_of_months(timing, months, figures))
    years = np.array([full_year(int(f)) if f >= 0 else math.nan for f in figures])
    return (yield from numbered(timing, "month", years, months))


def _years(timing: Timing) -> Step[Array | None]:
    column = timing.year
    if column is None:
        return None
    years = filled_down(column, timing.request)
    last = np.nanmax(years)
    if last < 100 and (last > 12 or headings.words_of(column.heading) == "yy"):
        wraps = np.nanmin(years) < 40 and last > 90
        years = years + np.where((years < 40) if wraps else (last < 40), 2000, 1900)
        yield note(f"The first year was taken to be {np.nanmin(years):.0f}.")
    return years


def days_of_months(timing: Timing, months: Array, days: Array) -> Step[Clock]:
    years = yield from _years(timing)
    is_dated = years is not None and np.nanmedian(years) >= YEARS[0]
    if years is None or not is_dated:
        years = np.full(days.size, 2000 if np.any((months == 2) & (days == 29)) else 2001)

    @cache
    def ordinal(*parts: float) -> float:
        is_whole = all(part % 1 == 0 for part in parts)
        found = is_whole and to_date(Parts("iso", *map(int, parts)), "")
        return found.toordinal() if found else math.nan

    ordinals = np.array(list(map(ordinal, *np.nan_to_num([years, months, days], nan=-1))))
    if is_dated:
        return (yield from of_days(timing, ordinals))
    yield note("The dates have no year, so the days are counted from 1 January.")
    new_year = date(int(years[0]), 1, 1).toordinal()
    return (yield from without_years(timing, "day", ordinals - new_year + 1, "a day's number"))


def weeks_or_months(timing: Timing, years: Array, places: Array) -> Step[Clock]:
    pairs = set(zip(years, places, strict=True))
    said = timing.request.time_unit or headings.unit_named(timing.main.heading)
    if np.mean(places[np.isfinite(places)] > 12) > FEW:
        said = "week"
    elif said not in ("week", "month") and any((y + 1, 1) in pairs for y, p in pairs if p == 12):
        said = "month"
    if said not in ("week", "month"):
        example = quoted(timing.main.cells[np.isfinite(places).argmax()])
        message = f"cannot tell whether {example} is a week or a month; give --time-unit"
        yield question(message, False, time_unit=(said := "month"))
    return (yield from numbered(timing, said, years, places))


def beside_year(timing: Timing, values: Array) -> Step[Clock | None]:
    """The clock of a week, month or day with its year beside it, if that is what this is."""
    unit, years = unit_of(timing.main), (yield from _years(timing))
    if years is None or unit is None:
        return None
    known = np.isfinite(years) & np.isfinite(values)
    order = np.lexsort([values[known], years[known]])
    steps = np.diff(values[known][order])
    if np.unique(years[known]).size > 1 and np.all((steps >= 0) & (steps <= NEW_YEAR_STEP)):
        return None  # It counts on from an outbreak's start, whatever the year.
    mended = _mended_years(years, values, unit, timing.others)
    if (moved := known & (mended != years)).any():
        yield note(
            f"The year stays the same across New Year, so from the order of the rows, "
            f"{timing.grid.place(int(moved.argmax()))} was put in {mended[moved][0]:.0f}."
        )
    cycle = CYCLES[unit]
    if np.nanmedian(years) < YEARS[0]:
        times = (mended - np.nanmin(mended)) * cycle + values
        return Clock(times, times, unit=unit, is_own=unit != "day")
    if unit == "biweek":
        times = mended + (values - 1) / cycle
        return Clock(times, times, unit="year")
    return (yield from numbered(timing, unit, mended, values))


def numbered(timing: Timing, unit: str, years: Array, places: Array) -> Step[Clock]:
    pairs = list(zip(np.nan_to_num(years).tolist(), np.nan_to_num(places).tolist(), strict=True))
    system = "iso"
    if unit == "week":
        system = yield from calendars.week_system(set(pairs), timing.main.heading, timing.request)
    ends = np.array([calendars.days_of(unit, *pair, system)[1] for pair in pairs], dtype=float)
    if unit == "day":
        return (yield from of_days(timing, ends))
    ends = known_days(ends)
    yield note(f"Each count is dated on the last day of its {unit}.")
    fault = f"is not a {unit} of the calendar"
    return Clock(ends, ends, True, period=unit, is_own=True, week_system=system, fault=fault)


def without_years(timing: Timing, unit: str, values: Array, what: str = "a time") -> Step[Clock]:
    times = _counted_on(values, unit, timing.others)
    if (moved := times > values).any():
        k = int(np.where(moved, times, np.inf).argmin())
        yield note(
            f"The {unit}s start again at New Year, and were counted on: "
            f"{timing.grid.place(k)} is {unit} {times[k]:.0f}."
        )
    elif _opening(values, unit):
        yield warning(
            f"The {unit}s leave out the middle of the year, and were kept in their order. If "
            "they are one season over New Year, sort the rows by time, or add the year."
        )
    return Clock(times, times, unit=unit, is_own=unit != "day", fault=f"is not {what}")


def _series(numbers: Array, others: Sequence[Column]) -> Iterator[np.ndarray]:
    """The rows of each stratum, in which a restart is a new year and not the next stratum."""
    known = np.isfinite(numbers)
    keys = [np.zeros(known.sum())]
    for column in others:
        is_label = column.kind == "text" or headings.NOT_A_COUNT(column.heading)
        sizes = np.bincount(column.codes[known])
        if is_label and known.any() and np.median(sizes[sizes > 0]) >= FEWEST_REPORTS:
            pairs = pd.DataFrame({"number": numbers[known], "label": column.codes[known]})
            if pairs.drop_duplicates().number.duplicated().any():
                keys.append(column.codes[known])
    positions = np.flatnonzero(known)
    for own in pd.Series(positions).groupby(keys).indices.values():
        yield positions[own]


def _turns(numbers: Array, cycle: int) -> Array | None:
    """How many New Years lie before each row, if the rows are in order, forwards or backwards."""
    for direction in 1, -1:
        steps = np.diff(numbers[::direction])
        mostly_rises = np.sum(steps > 0) >= np.sum(steps < 0)
        if mostly_rises and np.all((steps >= 0) | (steps <= -0.4 * cycle)):
            return np.cumsum(np.append(0, steps < 0))[::direction].astype(float)
    return None


def _counted_on(numbers: Array, unit: str, others: Sequence[Column]) -> Array:
    """Number on past each restart, so that week 1 after week 52 becomes 53."""
    cycle, result = CYCLES[unit], numbers.copy()
    if not np.isfinite(numbers).any() or np.nanmax(numbers) > MOST_IN_A_YEAR[unit]:
        return numbers
    for rows in _series(numbers, others):
        turns = _turns(numbers[rows], cycle)
        if turns is not None and turns.any():
            tops = pd.Series(numbers[rows]).groupby(turns).max().to_numpy()
            # Numbers that stop well short of a year's end, and then recur, are another series.
            if tops[:-1].min() >= cycle - max(cycle // 10, 1):
                lengths = np.append(0, np.maximum(tops, cycle).cumsum())
                result[rows] += lengths[turns.astype(int)]
    # Rows in no order, or under one season's name, do not show where New Year falls. A gap does.
    known = numbers[np.isfinite(numbers)]
    is_season = _turns(known, cycle) is None or any(headings.SEASON(c.heading) for c in others)
    if is_season and not (result > numbers).any() and (first := _opening(numbers, unit)):
        return numbers + (numbers < first) * max(known.max(), cycle)
    return result


def _opening(numbers: Array, unit: str) -> float | None:
    """The number after a long gap, if there are some on both sides of New Year."""
    cycle, known = CYCLES[unit], np.unique(numbers[np.isfinite(numbers)])
    if known.size < 2 or known[-1] > cycle + 1:
        return None
    gaps, over_new_year = np.diff(known), known[0] + cycle - known[-1]
    is_split = gaps.max() >= cycle / 4 and gaps.max() > 3 * max(over_new_year, np.median(gaps))
    return float(known[gaps.argmax() + 1]) if is_split else None


def _mended_years(years: Array, numbers: Array, unit: str, others: Sequence[Column]) -> Array:
    """Correct a year that stays the same across New Year.

    It may be a season's first year. Or it is the year of a week's first or last day, so that
    1 January 2021 is in week 53 of "2021".
    """
    cycle, result = CYCLES[unit], years.copy()
    for series in _series(np.where(np.isfinite(years), numbers, np.nan), others):
        for own in pd.Series(series).groupby(years[series]).indices.values():
            rows = series[own]
            turns = _turns(numbers[rows], cycle)
            if turns is None or turns.max() != 1:
                continue
            before, after = (set(numbers[rows][turns == k]) for k in (0, 1))
            if min(after) + cycle - max(before) > max(cycle // 10, 1):
                continue
            if unit == "week" and len(before) == 1 < len(after):
                result[rows] -= 1 - turns
            elif not before & after or (unit == "week" and len(after) == 1):
                result[rows] += turns
    return result
