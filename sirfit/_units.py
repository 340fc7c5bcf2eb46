"""Units of time, and their names."""

import math

DAYS = {
    "hour": 1 / 24, "day": 1, "week": 7, "biweek": 14, "month": 30.4375, "quarter": 91.3125,
    "year": 365.25,
}  # fmt: skip
# Enough for a month of 31 days, or a year of 52 weeks, but not to take four weeks for a month.
_SLACK = 0.025


def unit_near(days: float) -> str | None:
    """The unit that lasts about that many days."""
    return next((unit for unit in DAYS if math.isclose(days, DAYS[unit], rel_tol=_SLACK)), None)


def in_words(days: float) -> str:
    """A length of time, as in "a week" or "3 days"."""
    unit = unit_near(days)
    named = {"hour": "an hour", "biweek": "a fortnight", None: f"{days:.3g} days"}
    return named.get(unit, f"a {unit}")
