"""The days of numbered weeks, months and quarters. Days are ordinals, as in ``date.toordinal``."""

import math
from datetime import date
from functools import lru_cache

from epiweeks import Week, Year

from ..._remarks import Step, note, question
from .. import headings
from ..request import WEEK_SYSTEMS, Request

MONTHS = {"month": 1, "quarter": 3, "year": 12}
_LIBRARY_NAMES = {"iso": "iso", "mmwr": "cdc"}
_WEEKDAYS = {"iso": "Monday to Sunday", "mmwr": "Sunday to Saturday"}


def month_start(day: float, later: int = 0) -> int:
    """The first day of the month that lies that many after the one of ``day``."""
    own = date.fromordinal(int(day))
    year, month = divmod(12 * own.year + own.month - 1 + later, 12)
    return date(year, month + 1, 1).toordinal()


@lru_cache(maxsize=4096)
def days_of(unit: str, year: float, number: float, system: str = "iso") -> tuple[float, float]:
    """The first and last day of a numbered period, or NaN if that year has none such."""
    try:
        if year % 1 or number % 1:
            raise ValueError
        if unit == "week":
            week = Week(int(year), int(number), _LIBRARY_NAMES[system])
            return week.startdate().toordinal(), week.enddate().toordinal()
        if unit == "day":
            day = date(int(year), 1, 1).toordinal() + int(number) - 1
            return (day, day) if date.fromordinal(day).year == year else (math.nan, math.nan)
        first = date(int(year), (int(number) - 1) * MONTHS[unit] + 1, 1).toordinal()
        return first, month_start(first, MONTHS[unit]) - 1
    except (ValueError, OverflowError):
        return math.nan, math.nan


def _faults(weeks: set[tuple[float, float]], system: str) -> tuple[int, int]:
    """How many of the weeks a calendar lacks, and how many of its 53rd weeks the file skips."""
    lacking = sum(math.isnan(days_of("week", *week, system)[0]) for week in weeks)
    turns = (int(y) for y, week in weeks if week == 52 and (y + 1, 1) in weeks and 0 < y < 9999)
    long_years = (y for y in turns if Year(y, _LIBRARY_NAMES[system]).totalweeks() == 53)
    return lacking, sum((year, 53) not in weeks for year in long_years)


def named_system(heading: str) -> str | None:
    return next((name for name, says in headings.WEEK_SYSTEMS.items() if says(heading)), None)


def week_system(weeks: set[tuple[float, float]], heading: str, request: Request) -> Step[str]:
    """Decide on the calendar of these years and weeks, and note it."""
    named, faults = named_system(heading), {each: _faults(weeks, each) for each in WEEK_SYSTEMS}
    system = min(WEEK_SYSTEMS, key=lambda each: (faults[each][0], each != named, faults[each][1]))
    if request.week_system:
        if faults[request.week_system][0] > faults[system][0]:
            text = f"the file has a week 53 that the {request.week_system.upper()} calendar lacks"
            yield question(text, week_system=system)
            return system
        system, why = request.week_system, ", as asked"
    elif system == named:
        why = ", as the heading suggests; --week-system changes that"
    elif faults["iso"] != faults["mmwr"]:
        why = ", which suits where the file has a week 53"
    else:
        why = "; --week-system mmwr changes that"
    yield note(f"The weeks are those of the {system.upper()} calendar, {_WEEKDAYS[system]}{why}.")
    return system
