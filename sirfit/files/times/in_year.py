"""Times that are places in a year, such as a week or a month, with that year or without."""

import math
from datetime import date
from functools import cache

import numpy as np

from sircore._numerics import Array
from ..._remarks import Step, note, question, warning
from ...tuning import FEW, NEW_YEAR_STEP
from .. import headings
from ..cells import quoted
from ..dates import Parts, full_year, to_date
from ..grid import Column
from ..request import Request
from . import calendars, restarts
from .clock import Clock, known_days, numbers_of, parts_of
from .columns import YEARS, Timing, unit_of
from .periods import of_days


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
    return (yield from without_years(timing, "day", ordinals - new_year + 1))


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
        yield question(message, time_unit=(said := "month"))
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
    mended = restarts.mended_years(years, values, unit, timing.others)
    if (moved := known & (mended != years)).any():
        yield note(
            f"The year stays the same across New Year, so from the order of the rows, "
            f"{timing.grid.place(int(moved.argmax()))} was put in {mended[moved][0]:.0f}."
        )
    cycle = restarts.CYCLES[unit]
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


def without_years(timing: Timing, unit: str, values: Array) -> Step[Clock]:
    times = restarts.counted_on(values, unit, timing.others)
    if (moved := times > values).any():
        k = int(np.where(moved, times, np.inf).argmin())
        yield note(
            f"The {unit}s start again at New Year, and were counted on: "
            f"{timing.grid.place(k)} is {unit} {times[k]:.0f}."
        )
    elif restarts.opening(values, unit):
        yield warning(
            f"The {unit}s leave out the middle of the year, and were kept in their order. If "
            "they are one season over New Year, sort the rows by time, or add the year."
        )
    return Clock(times, times, unit=unit, is_own=unit != "day", fault=f"is not a {unit}'s number")
