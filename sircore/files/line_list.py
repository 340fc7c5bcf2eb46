"""Count the rows of a line list, one for each case, by day or by a longer period."""

from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from .._needs import Needs
from .._numerics import Array
from ..fitting.units import DAYS
from . import headings
from .cells import quoted
from .request import Request
from .source import SLIPS, Reading, Source, require_short
from .times.calendars import MONTHS, days_of, week_system
from .times.clock import Clock
from .times.periods import completed

# Beyond this many days without a case, a few cases at an end look like slips of the pen.
_STRAY_GAP, _STRAY_SHARE = 300, 0.02
# Beyond this many they are placeholders, such as 1900-01-01, or years of birth.
_ABSURD_GAP = 3000


def read(source: Source) -> Reading:
    """Times without a case count as zero, from the first case to the last."""
    request = source.request
    undated, faulty = source.timeless(None)
    first_fault = source.about_time(int(faulty.argmax()))
    if faulty.mean() > SLIPS:
        raise ValueError(first_fault)
    if lost := int(undated.sum() + faulty.sum()):
        some = f" In {faulty.sum():,} of those rows it cannot be read, as in {first_fault}."
        source.warn_of_undated(lost, some * bool(faulty.any()))
    weights = (c for c in source.others if c.kind == "number" and headings.COUNT(c.heading))
    if column := next(
        (c for c in weights if c.values.max(initial=0) > 1 and not c.is_serial), None
    ):
        request.warnings.append(
            f"Each row was counted as one case, although there is a column {quoted(column.name)}. "
            "If that holds counts, give --sum and not --line-list."
        )
    source.note("each row is one case")
    clock = _binned(source.clock, request)
    times = clock.ends[source.window.inside]
    require_short(times, clock)
    cases = pd.Series(times).value_counts().sort_index().astype(float)
    if clock.is_dated:
        _check_strays(cases, clock, request)
    every = completed(cases.index.to_numpy(), clock.period)
    return Reading(cases.reindex(every, fill_value=0.0), clock, "cases")


def _binned(clock: Clock, request: Request) -> Clock:
    """Put each case at the end of its day, or of the period that ``--time-unit`` names."""
    unit, times = request.time_unit, clock.ends
    if clock.unit == "year" and np.any(times % 1 > 0):
        days = _days_of_decimal_years(times)
        clock, times = Clock(days, days, is_dated=True), days
    if not clock.is_dated:
        return replace(clock, ends=np.floor(times))
    if unit is None or unit == "day" or clock.period is not None:
        return clock
    if unit in MONTHS:
        ends = np.array([_end_of_months(day, unit) for day in times])
    else:
        weekday = 0 if week_system(set(), "", request) == "mmwr" else 1
        first = np.nanmin(times) - (np.nanmin(times) - weekday) % 7
        ends = times + (first - 1 - times) % DAYS[unit]
    return replace(clock, ends=ends, period=unit)


def _days_of_decimal_years(times: Array) -> Array:
    first, last = np.array([days_of("year", year, 1) for year in np.floor(times)]).T
    return first + np.floor(times % 1 * (last + 1 - first) + 1e-3)


def _end_of_months(day: float, unit: str) -> float:
    if np.isnan(day):
        return day
    own = date.fromordinal(int(day))
    return days_of(unit, own.year, (own.month - 1) // MONTHS[unit] + 1)[1]


def _check_strays(cases: pd.Series, clock: Clock, request: Request) -> None:
    times, before = cases.index.to_numpy(), cases.cumsum().to_numpy()[:-1]
    gaps, beyond = np.diff(times), np.minimum(before, cases.sum() - before)
    are_few = beyond <= max(_STRAY_SHARE * cases.sum(), 1)
    for k in np.flatnonzero((gaps > _ABSURD_GAP) | ((gaps > _STRAY_GAP) & are_few))[:2]:
        last, first = clock.plain(times[k]), clock.plain(times[k + 1])
        message = f"{last} and {first} have no case between them. If those beyond that gap have"
        message += " wrong dates, leave them out with --from or --to"
        if gaps[k] > _ABSURD_GAP:
            raise Needs(message, **({"start": first} if before[k] == beyond[k] else {"end": last}))
        request.warnings.append(f"{message}.")
