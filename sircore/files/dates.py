"""Dates as people write them, with day-or-month decided once for a whole column."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import NamedTuple

DATE_ORDERS = ("day-first", "month-first", "year-first")

# Beginnings of the months' names in English, German, Dutch, French, Spanish, Italian, Portuguese.
_MONTHS = [
    "jan|ene|gen", "feb|fev", "mar|maa|mrz|mrt|mae", "apr|avr|abr", "may|mai|mei|mag",
    "jun|juin|giu", "jul|juil|lug", "aug|aou|ago", "sep|set", "oct|okt|ott|out", "nov",
    "dec|dez|dic",
]  # fmt: skip
_CLOCK = re.compile(
    r"(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:z|[a-z]{3,4})? ?"
    r"(?:[-+]\d\d:?(?:\d\d)?)?(?= \d{4}$|$)"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_WEEK = re.compile(r"(\d{4})[- ]?w(?:eek)? ?(\d\d?)(?:-?([1-7]))?")
_YEAR_AND_NUMBER = re.compile(r"((?:19|20)\d\d)-(\d\d)")
_COMPACT = re.compile(r"((?:1[6-9]|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:t?\d{6}z?)?")
_THREE_NUMBERS = re.compile(r"(\d{4}|\d\d?)([-/.年]) ?(\d\d?)(?:\2|月) ?(\d{4}|\d\d?)[.日]?")
_LONGEST_DATE = 60


class Parts(NamedTuple):
    """Three numbers, and what is known of their meaning."""

    kind: str
    first: int
    second: int
    third: int


def _with_month_name(text: str) -> Parts | None:
    words = [w for w in re.findall("[a-z]+", text) if w not in ("de", "of", "st", "nd", "rd", "th")]
    figures = re.findall(r"\d+", text)
    if len(words) != 1 or len(figures) != 2:
        return None
    day, year = figures[::-1] if len(figures[0]) == 4 else figures
    for month, names in enumerate(_MONTHS, 1):
        if re.match(names, words[0]) and len(day) <= 2 and len(year) in (2, 4):
            return Parts("iso", int(year), month, int(day))
    return None


@lru_cache(maxsize=4096)
def date_parts(text: str) -> Parts | None:
    """Split a text that has the form of a date. The date need not exist."""
    if len(text) > _LONGEST_DATE:
        return None
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    plain = " ".join(plain.lower().replace("–", "-").lstrip("'=").strip('"').split())
    plain = _CLOCK.sub("", _WEEKDAY.sub("", plain))
    if match := _WEEK.fullmatch(plain):
        # A week's count belongs to the interval that ends on its Sunday.
        return Parts("week", int(match[1]), int(match[2]), int(match[3] or 7))
    if match := _YEAR_AND_NUMBER.fullmatch(plain):
        return Parts("week or month", int(match[1]), int(match[2]), 7)
    if match := _COMPACT.fullmatch(plain):
        return Parts("iso", *map(int, match.groups()))
    if match := _THREE_NUMBERS.fullmatch(plain):
        kind = "iso" if len(match[1]) == 4 else "unordered"
        return Parts(kind, int(match[1]), int(match[3]), int(match[4]))
    return _with_month_name(plain)


def to_date(parts: Parts, order: str) -> date | None:
    """Return the date that the parts mean in that order, if there is one."""
    kind, a, b, c = parts
    with suppress(ValueError):
        if kind.startswith("week"):
            return date.fromisocalendar(a, b, c)
        if kind == "unordered" and order != "year-first":
            a, b, c = (c, b, a) if order == "day-first" else (c, a, b)
        return date(a if a >= 100 else a + (2000 if a < 69 else 1900), b, c)
    return None


def date_order(texts: Iterable[str]) -> str:
    """Decide the order from every date of a column, or say that it cannot be told."""
    found = {text: parts for text in texts if (parts := date_parts(text))}
    unsure = [parts.second for parts in found.values() if parts.kind == "week or month"]
    if unsure and max(unsure) <= 12:
        raise ValueError(
            f"cannot tell whether {next(iter(found))!r} is a week or a month; "
            "write weeks as 2020-W03, or give the last day of each period"
        )
    found = {text: parts for text, parts in found.items() if parts.kind == "unordered"}
    readings = {order: [to_date(parts, order) for parts in found.values()] for order in DATE_ORDERS}
    valid = {order: [day for day in days if day] for order, days in readings.items()}
    spread = {order: len({day.year for day in days}) for order, days in valid.items()}
    # 20-03-14 puts the year first only if that keeps the dates in fewer years.
    if spread["year-first"] >= min(spread["day-first"] or 99, spread["month-first"] or 99):
        del valid["year-first"]
    elif len(valid["year-first"]) == len(found):
        return "year-first"
    best, second = sorted(valid, key=lambda order: -len(valid[order]))[:2]
    if len(valid[second]) == len(found) and readings[best] != readings[second]:
        pairs = zip(found, readings[best], readings[second], strict=True)
        example = next(text for text, one, other in pairs if one != other)
        raise ValueError(
            f"cannot tell whether {example!r} has the day or the month first; "
            "give --date-order day-first or --date-order month-first"
        )
    return best
