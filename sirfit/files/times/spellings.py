"""Short spellings of a time that only a heading can explain, rewritten into ones that are plain."""

import re
from dataclasses import replace
from typing import NamedTuple

from .. import headings
from ..cells import Cell, text_of
from ..dates import full_year
from ..grid import Column

NO_YEAR = 2996
"""Stands for the year of a day that has none. It is a leap year."""

_MONTH, _DAY, _WEEK = r"(0[1-9]|1[0-2])", r"(0[1-9]|[12]\d|3[01])", r"(0[1-9]|[1-4]\d|5[0-3])"
_YEAR, _DATE = r"((?:19|20)\d\d)", r"[\d./-]{8,10}"


class _Spelling(NamedTuple):
    under: str  # What the heading must name: a unit, a "date", or "any" time.
    form: str
    plain: str  # The same time, with a field for each group of the form. {year} is group y in full.
    sign: str = ""  # What some cell must end in, where the form could also mean something else.


_RANGE = _Spelling("any", rf"{_DATE} (?:to|-|–|bis|au|al) ({_DATE})", "{0}")
_SPELLINGS = [
    _RANGE,
    _Spelling("date", rf"(?P<y>\d\d){_MONTH}{_DAY}", "{year}-{1}-{2}", "(2[89]|3[01])"),
    _Spelling("date", rf"(\d\d?)(\d\d){_YEAR}", "{0}/{1}/{2}"),
    _Spelling("date", r"(\d\d?)/(\d\d?)", "{0}/{1}/{year}"),
    _Spelling("date", rf"{_DAY}\.{_MONTH}\.?", "{year}-{1}-{0}"),
    # 2023.1 may be week 10 with its zero dropped, but 2023.6 cannot be week 60.
    _Spelling("week", rf"{_YEAR}\.?([1-9]\d?)", "{0}-W{1}", r"^\d{4}(\d|\.[6-9])"),
    _Spelling("week", rf"(?P<y>[1-9]\d){_WEEK}", "{year}-W{1}"),
    _Spelling("week", r"(\d\d?)/(?P<y>\d\d)", "{year}-W{0}"),
    _Spelling("month", r"(0?[1-9]|1[0-2])/(?P<y>\d\d)", "{year}M{0}"),
]


def respelled(column: Column) -> Column:
    if not headings.names_time(column.heading) or column.kind not in ("number", "text"):
        return column
    texts = [text_of(cell) for cell in column.distinct[:1000]]
    named = headings.unit_named(column.heading) or ("date" if headings.DATE(column.heading) else "")
    for spelling in (each for each in _SPELLINGS if each.under in ("any", named)):
        fitting = [text for text in texts if re.fullmatch(spelling.form, text)]
        is_signed = any(re.search(f"{spelling.sign}$", text) for text in fitting)
        if is_signed and len(fitting) > 0.9 * min(column.variety, len(texts)):
            return _rewritten(column, spelling)
    return column


def _rewritten(column: Column, spelling: _Spelling) -> Column:
    def rewrite(cell: Cell) -> Cell:
        found = re.fullmatch(spelling.form, text_of(cell))
        if not found:
            return cell
        year = full_year(int(found.groupdict().get("y", NO_YEAR)))
        return spelling.plain.format(*found.groups(), year=year)

    # The end of a range is the last day of its period.
    heading = f"{column.heading} end" if spelling is _RANGE else column.heading
    return replace(column, cells=column.each(rewrite, object), heading=heading)
