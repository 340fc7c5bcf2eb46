"""What a date stands for. Each count is dated on the last day of the period that it covers."""

import numpy as np

from sircore._numerics import Array
from ... import tuning
from ..._remarks import Step, note
from ..._units import DAYS
from .. import headings
from ..request import Request
from .calendars import MONTHS, month_start, named_system
from .clock import Clock, known_days
from .columns import Timing

_MONDAY, _SUNDAY = 1, 0
# The gaps between the labels of such periods, in days.
_GAPS = dict(week=(7, 7), biweek=(14, 14), month=(28, 31), quarter=(89, 92), year=(365, 366))


def _unit(days: Array) -> str | None:
    gaps = np.diff(days)
    if gaps.size < 3:
        return None
    if np.mean(gaps % 7 == 0) >= tuning.MOST and np.mean(gaps == 7) >= tuning.SINGLE_WEEKS:
        return "week"
    shares = {unit: np.mean((a <= gaps) & (gaps <= b)) for unit, (a, b) in _GAPS.items()}
    return next((unit for unit, share in shares.items() if share >= tuning.REGULAR), None)


def _are_first_days(days: Array, unit: str | None, heading: str, request: Request) -> bool:
    if headings.FIRST_DAY(heading) != headings.LAST_DAY(heading):
        return headings.FIRST_DAY(heading)
    # A running total on the 1st, or on a Monday, is the total up to that day.
    if request.cumulative and not headings.unit_named(heading):
        return False
    if unit in MONTHS:
        return all(day == month_start(day) for day in days)
    system = request.week_system or named_system(heading)
    weekday = np.bincount(days.astype(int) % 7).argmax()
    return unit is not None and (weekday == _MONDAY or (weekday == _SUNDAY and system == "mmwr"))


def of_days(timing: Timing, ordinals: Array, fault: str = "is not a date") -> Step[Clock]:
    written, heading, request = known_days(ordinals), timing.main.heading, timing.request
    known = np.isfinite(written)
    days, places = np.unique(written[known], return_inverse=True)
    unit, gaps = _unit(days), np.diff(days)
    if gaps.size < 3 or np.median(gaps) < 2 or (request.line_list and unit is None):
        return Clock(written, written, is_dated=True, fault=fault)
    name, ends = "fortnight" if unit == "biweek" else unit or "period", days
    is_said = headings.FIRST_DAY(heading) or headings.LAST_DAY(heading)
    if is_first := _are_first_days(days, unit, heading, request):
        step = np.round(np.median(gaps)) if unit is None else DAYS[unit]
        ends = days + np.append(np.where(gaps < 1.5 * step, gaps, step), step).round() - 1
        if unit in MONTHS and all(day == month_start(day) for day in days):
            ends = np.array([month_start(day, MONTHS[unit]) - 1.0 for day in days])
        remedy = "; if it is the last, put 'end' in its heading"
        taken = f"as the first day of its {name}, and the count is dated on the last"
    elif unit == "month" and all(13 <= day - month_start(day) <= 15 for day in days):
        ends, remedy = np.array([month_start(day, 1) - 1.0 for day in days]), ""
        is_first, taken = True, "as the middle of its month, and the count is dated on the last day"
    else:
        is_sunday = unit == "week" and days[0] % 7 == _SUNDAY
        how = "give --week-system mmwr" if is_sunday else "put 'start' in its heading"
        taken, remedy = f"as the last day of its {name}", f"; if it is the first, {how}"
    yield note(f"Each date was taken {taken}{'' if is_said else remedy}.")
    moved = written.copy()
    moved[known] = ends[places]
    is_own = bool(unit and (is_first or is_said or headings.unit_named(heading)))
    return Clock(written, moved, is_dated=True, period=unit, is_own=is_own, fault=fault)


def completed(times: Array, unit: str | None) -> Array:
    """The sorted ends of periods, and all between them. Without a unit, the step is 1."""
    found = [times]
    step = 1 if unit is None else DAYS[unit]
    for k in np.flatnonzero(np.diff(times) >= 1.5 * step):
        later = np.arange(1, round((times[k + 1] - times[k]) / step))
        if unit in MONTHS:
            found.append(np.array([month_start(times[k], 1 + n * MONTHS[unit]) - 1 for n in later]))
        else:
            found.append(times[k] + step * later)
    return np.unique(np.concatenate(found))


def evened(times: Array) -> Array:
    """Undo the rounding of sorted decimal years, which would make equal intervals unequal."""
    gaps = np.diff(times)
    if gaps.size < 2:
        return times
    steps = np.append(0, np.maximum(np.round(gaps / np.median(gaps)), 1).cumsum())
    even = times[0] + (times[-1] - times[0]) * steps / steps[-1]
    digits = next((d for d in range(1, 8) if np.allclose(times, times.round(d), 0, 1e-9)), 8)
    return even if np.abs(even - times).max() <= 1.01 * 10.0**-digits else times
