"""Count the rows of a line list, one for each case, by day or by a longer period."""

from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from .. import tuning
from .._remarks import Step, doubt, question, warning
from .._units import DAYS
from . import headings
from .cells import quoted
from .request import Request
from .source import Reading, Source, of_undated, require_short
from .times.calendars import MONTHS, days_of, week_system
from .times.clock import Clock
from .times.columns import dated_rows, fullest
from .times.periods import completed


def read(source: Source) -> Step[Reading]:
    """Times without a case count as zero, from the first case to the last."""
    undated, faulty = yield from source.timeless(None)
    first_fault = source.about_time(int(faulty.argmax()))
    if faulty.mean() > tuning.SLIPS:
        raise ValueError(first_fault)
    if lost := int(undated.sum() + faulty.sum()):
        some = f" In {faulty.sum():,} of those rows it cannot be read, as in {first_fault}."
        fuller = [c for c in fullest(source.others) if faulty.size - dated_rows(c) < lost / 2]
        more = "".join(f" {quoted(c.name)} is fuller; see --date-column." for c in fuller[:1])
        yield of_undated(lost, some * bool(faulty.any()) + more)
    named = (c for c in source.others if c.kind == "number" and headings.COUNT(c.heading))
    if weights := [c.name for c in named if c.values.max(initial=0) > 1 and not c.is_serial]:
        yield doubt(
            f"Each row was counted as one case, although there is a column {quoted(weights[0])}. "
            "If that holds counts, give --sum and not --line-list."
        )
    clock = yield from _binned(source.clock, source.request)
    times = clock.ends[source.window.inside]
    require_short(times, clock)
    cases = pd.Series(times).value_counts().sort_index().astype(float)
    if clock.is_dated:
        cases = yield from _without_placeholders(cases, clock)
    every = completed(cases.index.to_numpy(), clock.period)
    series = cases.reindex(every, fill_value=0.0).rename("cases")
    # A case has no date of its own beside that of its period.
    clock = replace(clock, written=clock.ends)
    return Reading(series, clock, source.origin("each row is one case"))


def _binned(clock: Clock, request: Request) -> Step[Clock]:
    """Put each case at the end of its day, or of the period that ``--time-unit`` names."""
    unit, times = request.time_unit, clock.ends
    if clock.unit == "year" and np.any(times % 1 > 0):
        first, last = np.array([days_of("year", year, 1) for year in np.floor(times)]).T
        times = first + np.floor(times % 1 * (last + 1 - first) + 1e-3)  # A decimal year's day.
        clock = Clock(times, times, is_dated=True)
    if not clock.is_dated:
        return replace(clock, ends=np.floor(times))
    if unit is None or unit == "day" or clock.period is not None:
        return clock
    if unit in MONTHS:
        ends = np.array([_end_of_months(day, unit) for day in times])
    else:
        weekday = 0 if (yield from week_system(set(), "", request)) == "mmwr" else 1
        first = np.nanmin(times) - (np.nanmin(times) - weekday) % 7
        ends = times + (first - 1 - times) % DAYS[unit]
    return replace(clock, ends=ends, period=unit)


def _end_of_months(day: float, unit: str) -> float:
    if np.isnan(day):
        return day
    own = date.fromordinal(int(day))
    return days_of(unit, own.year, (own.month - 1) // MONTHS[unit] + 1)[1]


def _without_placeholders(cases: pd.Series, clock: Clock) -> Step[pd.Series]:
    times, before = cases.index.to_numpy(), cases.cumsum().to_numpy()[:-1]
    gaps, beyond = np.diff(times), np.minimum(before, cases.sum() - before)
    are_few = beyond <= max(tuning.STRAY_SHARE * cases.sum(), 1)
    is_far = gaps > tuning.PLACEHOLDER_GAP
    for k in np.flatnonzero(is_far | ((gaps > tuning.STRAY_GAP) & are_few))[:2]:
        last, first = clock.plain(times[k]), clock.plain(times[k + 1])
        text = f"{last} and {first} have no case between them. If those beyond that gap have"
        text += " wrong dates, leave them out with --from or --to"
        if is_far[k]:
            are_early = before[k] == beyond[k]
            yield question(
                text,
                beyond[k] < tuning.SLIPS * cases.sum(),
                **({"start": first} if are_early else {"end": last}),
            )
            rest = cases.iloc[k + 1 :] if are_early else cases.iloc[: k + 1]
            return (yield from _without_placeholders(rest, clock))
        yield warning(f"{text}.")
    return cases
