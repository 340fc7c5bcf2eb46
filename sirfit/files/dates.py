"""Dates as people write them, with day-or-month decided once for a whole column."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from .._remarks import Step, question
from .request import DATE_ORDERS

DAYS = ("iso", "unordered", "iso week day")
"""The kinds that name one day."""
BARE = {"month name": "month", "week number": "week", "day number": "day"}
"""The kinds that have only a place in the year, and their units."""

# In English, German, Dutch, French, Spanish, Italian and Portuguese, without accents.
_MONTHS = [
    "january januar janner januari janvier enero gennaio janeiro",
    "february februar februari fevrier febrero febbraio fevereiro",
    "march marz maerz mrz maart mrt mars marzo marco",
    "april avril abril aprile",
    "may mai mei mayo maggio maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august augustus aout agosto",
    "september septembre septiembre setiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
]
_MONTH_OF = {
    name[:letters]: month
    for month, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for letters in range(3, len(name) + 1)
    if name[:letters] != "jui"
}
_CLOCK = re.compile(
    r"(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:z|[a-z]{3,4})? ?"
    r"(?:[-+]\d\d:?(?:\d\d)?)?(?= \d{4}$|$)"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_YEAR, _NUMBER, _GAP = r"(?P<a>(?:1[5-9]|2[01])\d\d)", r"(?P<b>\d\d?)", r"[-_/,. ]{0,2}"
_WEEK = r"(?:(?:epi|iso|mmwr)? ?w(?:ee)?k?|[kce]w|se?|sem(?:aine|ana)?|woche)[-_. ]{0,2}"
# Each form has up to three numbers, a, b and c. The first form that matches gives their meaning.
_FORMS = [
    ("iso", r"(?P<a>(?:1[6-9]|20)\d\d)(?P<b>0[1-9]|1[0-2])(?P<c>[0-3]\d)(?:t?\d{6}z?)?"),
    ("iso", r"x?(?P<a>\d{4})([-/._年]) ?(?P<b>\d\d?)(?:\2|月) ?(?P<c>\d\d?)[.日]?"),
    ("unordered", r"x?(?P<a>\d\d?)([-/.]) ?(?P<b>\d\d?)\2 ?(?P<c>\d{4}|\d\d?)\.?"),
    ("week", rf"{_YEAR}{_GAP}{_WEEK}{_NUMBER}(?:-?(?P<c>[1-7]))?"),
    ("week", rf"{_WEEK}{_NUMBER}(?:{_GAP}| of ){_YEAR}"),
    ("month", rf"{_YEAR}(?:{_GAP}m|年){_NUMBER}月?"),
    ("quarter", rf"{_YEAR}{_GAP}q(?P<b>[1-4])"),
    ("quarter", rf"q(?P<b>[1-4]){_GAP}{_YEAR}"),
    ("week or month", rf"{_YEAR}[-/_]{_NUMBER}"),
    ("week or month", rf"{_NUMBER}[-/_.]{_YEAR}"),
    ("week number", rf"{_WEEK}{_NUMBER}"),
    ("day number", r"day[-_ ]?(?P<b>\d{1,3})"),
]
_PATTERNS = [(kind, re.compile(form, re.ASCII)) for kind, form in _FORMS]
_LONGEST_DATE = 60


class Parts(NamedTuple):
    """Up to three numbers, and what is known of their meaning. Mostly the year is the first."""

    kind: str
    first: int
    second: int
    third: int = 0


def unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def _with_month_name(text: str) -> Parts | None:
    words = [w for w in re.findall("[a-z]+", text) if w not in ("de", "of", "st", "nd", "rd", "th")]
    figures = re.findall("[0-9]+", text)
    if len(words) != 1 or words[0] not in _MONTH_OF:
        return None
    month = _MONTH_OF[words[0]]
    match [len(figure) for figure in figures]:
        case []:
            return Parts("month name", 0, month)
        case [4]:
            return Parts("month", int(figures[0]), month)
        case [1 | 2]:
            return Parts("month and number", 0, month, int(figures[0]))
        case [4, 1 | 2] if text.startswith(figures[0]):
            return Parts("iso", int(figures[0]), month, int(figures[1]))
        case [1 | 2, 2 | 4]:
            return Parts("iso", int(figures[1]), month, int(figures[0]))
    return None


@lru_cache(maxsize=4096)
def date_parts(text: str) -> Parts | None:
    """Split a text that has the form of a date or a period. It need not exist."""
    if len(text) > _LONGEST_DATE:
        return None
    plain = " ".join(unaccented(text).lower().replace("–", "-").lstrip("'=").strip('"').split())
    plain = _CLOCK.sub("", _WEEKDAY.sub("", plain))
    for kind, pattern in _PATTERNS:
        if found := pattern.fullmatch(plain):
            parts = Parts(kind, *(int(found.groupdict().get(name) or 0) for name in "abc"))
            return parts._replace(kind="iso week day") if kind == "week" and parts.third else parts
    return _with_month_name(plain)


def full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 69 else 1900)


def to_date(parts: Parts, order: str) -> date | None:
    """Return the day that the parts mean in that order, if there is one."""
    kind, a, b, c = parts
    with suppress(ValueError, OverflowError):
        if kind == "iso week day":
            return date.fromisocalendar(a, b, c)
        if kind == "unordered" and order != "year-first":
            a, b, c = (c, b, a) if order == "day-first" else (c, a, b)
        return date(full_year(a), b, c) if kind in DAYS else None
    return None


def _spread(days: list[date]) -> int:
    return 0 if all(day.day == 1 for day in days) else (max(days) - min(days)).days


def date_order(texts: Iterable[str]) -> Step[str]:
    """Decide the order from every date of a column, or say that it cannot be told."""
    found = {t: parts for t in texts if (parts := date_parts(t)) and parts.kind == "unordered"}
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
        # Firsts of months are likelier than the first days of one January.
        best, second = sorted([best, second], key=lambda order: _spread(valid[order]))
        yield question(
            f"cannot tell whether {example!r} has the day or the month first; "
            "give --date-order day-first or --date-order month-first",
            2 * _spread(valid[best]) < _spread(valid[second]),
            date_order=best,
        )
    return best
