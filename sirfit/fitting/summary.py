"""The table of a fit, as text and as HTML."""

import math
from collections.abc import Sequence
from html import escape

from .reports import Reports

Row = tuple[str, str, str]
_COLUMNS = ("", "estimate", "95% interval")
UNDETERMINED = "not determined"


def number(value: float) -> str:
    if math.isinf(value):
        return "unbounded"
    return f"{value:,.0f}" if 1000 <= value < 1e12 else f"{value:.4g}"


def changes_in_words(count: int) -> str:
    return f"{count or 'no'} change{'s' * (count > 1)} of transmission"


def peak_titles(reports: Reports, height_unit: str) -> tuple[str, str]:
    time = f"peak time ({reports.unit})" if reports.unit and reports.origin is None else "peak time"
    return time, f"peak height ({height_unit})" if height_unit else "peak height"


def row(title: str, value: float, interval: Sequence[float], known: bool = True) -> Row:
    return title, number(value) if known else UNDETERMINED, " to ".join(map(number, interval))


def time_row(title: str, reports: Reports, time: float, interval: Sequence[float]) -> Row:
    # Two digits beyond the interval's width are all that mean anything.
    width = min(interval[1] - interval[0], reports.duration)
    digits = 1 - math.floor(math.log10(max(width, 1e-3 * reports.usual_length)))
    low, high = ("unbounded" if math.isinf(t) else reports.label(t, digits) for t in interval)
    same_day = reports.origin is not None and low == high != "unbounded"
    return title, reports.label(time, digits), "within that day" if same_day else f"{low} to {high}"


def as_text(heading: list[str], rows: list[Row], warnings: list[str]) -> str:
    rows = [_COLUMNS, *rows]
    left, middle = (max(len(row[k]) for row in rows) for k in (0, 1))
    table = (f"  {a:<{left}}  {b:>{middle}}   {c}".rstrip() for a, b, c in rows)
    return "\n".join([*heading, *table, *(f"Warning: {warning}" for warning in warnings)])


def as_html(heading: list[str], rows: list[Row], warnings: list[str]) -> str:
    body = "".join(f"<tr>{_tagged('td', row)}</tr>" for row in rows)
    table = f"<table><thead><tr>{_tagged('th', _COLUMNS)}</tr></thead><tbody>{body}</tbody></table>"
    doubts = f"<ul>{_tagged('li', warnings)}</ul>" if warnings else ""
    return f'<div class="sircore-fit">{_tagged("p", heading)}{table}{doubts}</div>'


def _tagged(tag: str, texts: Sequence[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)
