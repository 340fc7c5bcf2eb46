"""The table of a fit, as text and as HTML."""

import math
from collections.abc import Iterator, Sequence
from html import escape

from .problem import Problem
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


def notes(problem: Problem, is_exponential: bool, has_population: bool) -> Iterator[str]:
    if skipped := ", ".join(map(problem.reports.label, problem.reports.skipped)):
        yield f"Left out, as asked: {skipped}."
    if problem.reports.are_batches:
        yield (
            "Some rows are times without a report of their own. So each count was taken to cover "
            "the time since the last report."
        )
    if problem.gamma is None and not has_population:
        yield (
            "Without a generation interval, counts give the growth rate and not R0. The curve's R0 "
            "is a shape, which a latent period, a delay or a change of behaviour can alter "
            "severalfold. Give --generation-interval."
        )
    if problem.gamma is not None and is_exponential:
        yield (
            "The generation interval is taken as exponential. In the SIR model that is the "
            "infectious period, but wherever there is a latent period the infectious period is too "
            "short, and puts R too near 1. Then give --generation-interval MEAN,DEVIATION."
        )
    if problem.gamma is not None and problem.background:
        yield "R is that of the wave alone. Where it sinks into the background, R is extrapolated."
    if problem.gamma is not None and not has_population:
        yield (
            "Without a population, a change of transmission cannot be told from running out of "
            "susceptibles, whichever was fitted. R is on the clock of the reports, delays and all."
        )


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


def as_text(heading: list[str], rows: list[Row], warnings: list[str], notes: list[str]) -> str:
    rows = [_COLUMNS, *rows]
    left, middle = (max(len(row[k]) for row in rows) for k in (0, 1))
    table = (f"  {a:<{left}}  {b:>{middle}}   {c}".rstrip() for a, b, c in rows)
    return "\n".join([*heading, *table, *remarks(warnings, notes)])


def remarks(warnings: list[str], notes: list[str]) -> list[str]:
    return [*(f"Warning: {text}" for text in warnings), *(f"Note: {text}" for text in notes)]


def as_html(heading: list[str], rows: list[Row], warnings: list[str], notes: list[str]) -> str:
    body = "".join(f"<tr>{_tagged('td', row)}</tr>" for row in rows)
    table = f"<table><thead><tr>{_tagged('th', _COLUMNS)}</tr></thead><tbody>{body}</tbody></table>"
    doubts = f"<ul>{_tagged('li', warnings)}</ul>" if warnings else ""
    above, below = _tagged("p", heading), _tagged("p", remarks([], notes))
    return f'<div class="sircore-fit">{above}{table}{doubts}{below}</div>'


def _tagged(tag: str, texts: Sequence[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)
