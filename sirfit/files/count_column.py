"""Choose the column of counts. What may be an age or a serial number is never taken unasked."""

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from sircore._numerics import Array
from .._remarks import Step, question
from .._totals import look_cumulative
from ..tuning import EVEN_GAPS, FEW, JUMPY, MOST, MOST_BANDS
from . import headings
from .cells import NO_VALUES, listed, mostly, numbers, quoted
from .grid import Column
from .source import Source


def is_rate(column: Column) -> bool:
    in_percent = any(isinstance(cell, str) and cell.endswith("%") for cell in column.distinct[:100])
    return in_percent or headings.RATE(column.heading)


def is_code(column: Column, times: Array) -> bool:
    """Whether its numbers label strata: then nearly every time has a row for each of them."""
    _, slots = np.unique(times, return_inverse=True)
    pairs = np.unique(slots * column.distinct.size + column.codes).size
    is_full = pairs >= 0.9 * (slots.max() + 1) * column.distinct.size
    return bool(is_full and column.variety > 1 and not headings.COUNT(column.heading))


def _is_serial(column: Column) -> bool:
    by_name = column.heading and headings.SERIAL_IF_DISTINCT(column.heading) and column.is_distinct
    by_name = by_name and (column.is_in_order or headings.CASES(column.heading))
    is_named_count = headings.COUNT(column.heading) and not by_name
    return bool(by_name or (column.is_serial and not is_named_count))


def _is_never_counts(column: Column, times: Array) -> bool:
    heading = column.heading
    if _is_serial(column):
        return True
    if headings.COUNT(heading) or headings.RATE(heading):
        return False
    is_row_number = headings.ROW_NUMBER(heading) and heading and column.is_in_order
    # Under "new this week" or "onset" stand counts, unless the numbers advance like a time.
    steps = np.abs(np.diff(column.values))
    advances = steps.size > 0 and np.mean((steps <= 1) | (steps == np.median(steps))) >= MOST
    is_unit = bool(headings.unit_named(heading)) and len(headings.words_of(heading).split()) == 1
    is_time = is_unit or (headings.names_time(heading) and advances and not headings.CASES(heading))
    is_label = headings.NOT_A_COUNT(heading) or is_code(column, times)
    return bool(is_row_number or is_time or is_label)


def _is_secondary(
    column: Column, counts: Column, totals: Collection[tuple[Column, Column]]
) -> bool:
    """Whether it is a covariate, or is worked out from the counts."""
    is_other_thing = headings.COVARIATE(counts.heading) or headings.CASES(column.heading)
    if is_other_thing and not (headings.CASES(counts.heading) or headings.COUNTED(counts.heading)):
        return False
    is_covariate = headings.COVARIATE(column.heading) and not headings.CASES(column.heading)
    is_smoothed = headings.SMOOTHED(column.heading) and not column.is_whole
    return is_rate(column) or is_covariate or is_smoothed or (column, counts) in totals


def _best(found: list[Column], named: list[Column], times: Array) -> Step[Column]:
    """The column of all new cases. It is taken unasked only if no other is a count of its own."""
    values = {c: np.nan_to_num(numbers(c.cells, None).values, posinf=0) for c in found}
    sums = dict(zip(found, pd.DataFrame(values).groupby(times).sum().to_numpy().T, strict=True))
    running = [c for c in found if headings.RUNNING_TOTAL(c.heading) or look_cumulative(sums[c])]
    # Each running total with its new counts. Revisions, and strata that end, spoil some rises.
    totals = {
        (total, c)
        for total in running[:MOST_BANDS]
        for c in found
        if c is not total and mostly((np.diff(sums[total]) == sums[c][1:])[sums[c][1:] != 0])
    }

    def merit(c: Column) -> tuple[bool, ...]:
        names = [c.heading, *(total.heading for total, new in totals if new is c)]
        is_all = any(map(headings.ALL_CASES, names))
        is_count = c.is_whole and not (is_rate(c) or headings.SMOOTHED(c.heading))
        is_other = headings.COVARIATE(c.heading) or headings.OTHER_MEASURE(c.heading)
        kind = c.values.max(initial=0) > 1, is_count, is_all or not is_other
        return *kind, is_all, is_all and headings.NEW(c.heading), is_all and c not in running

    ranked = sorted(found, key=lambda c: (merit(c), headings.CASES(c.heading), c.variety))[::-1]
    for best in (c for c in ranked if c in named):
        if all(c is best or _is_secondary(c, best, totals) for c in found):
            return best
    best, *others = [c for c in ranked if all(c is not total for total, _ in totals)] or ranked
    is_sure = all(merit(best)[:3]) and all(merit(c) < merit(best) for c in others)
    text = f"choose the column of counts with --column: {listed([c.name for c in found])}"
    yield question(text, is_sure, column=best.handle)
    return best


def has_people(columns: Sequence[Column]) -> bool:
    return any(
        headings.PERSON(c.heading)
        or (c.heading and not headings.ROW_NUMBER(c.heading) and _is_serial(c))
        or (c.kind == "text" and c.is_distinct and headings.NOT_A_COUNT(c.heading))
        for c in columns
    )


def _looks_like_line_list(columns: Sequence[Column], times: Array) -> bool:
    """It lists people at uneven or repeated times, and is no table of counts by strata."""
    gaps = np.diff(np.sort(times[np.isfinite(times)]))
    is_uneven = gaps.size > 0 and (gaps.min() == 0 or np.mean(gaps == np.median(gaps)) < EVEN_GAPS)
    # Under "ill" or "cases", noughts and ones may be one person's answers.
    named = (c for c in columns if c.kind == "number" and headings.COUNT(c.heading))
    is_counted = any(c.values.max(initial=0) > 1 and not _is_serial(c) for c in named)
    codes = [column.codes for column in columns if is_code(column, times)]
    is_crossed = codes and pd.DataFrame(np.transpose([times, *codes])).duplicated().mean() < FEW
    is_roll = any(headings.NAME(c.heading) and 1 < c.variety == c.cells.size for c in columns)
    if is_uneven and is_roll:
        return not any(headings.COUNTED(c.heading) for c in columns)
    if not is_uneven or is_counted or is_crossed:
        return False
    # One person's measurement says nothing of the next one's, whereas counts follow a curve.
    numeric = [c for c in columns if c.kind == "number" and not headings.ROW_NUMBER(c.heading)]
    are_jumpy = all(_is_jumpy(c.values) and not headings.COUNT(c.heading) for c in numeric)
    has_names = any(c.kind == "text" and c.is_distinct and c.filled.all() for c in columns)
    has_details = gaps.min() > 0 and any(c.variety > 1 for c in columns if c not in numeric)
    return has_people(columns) or (bool(numeric) and are_jumpy and (has_names or has_details))


def _is_jumpy(values: Array) -> bool:
    return values.size > 5 and bool(np.mean(np.diff(values) ** 2) > JUMPY * np.var(values))


def count_column(source: Source) -> Step[Column | None]:
    """Choose among the columns that are neither the time nor in ``--where``. None: a line list."""
    columns, times = source.others, source.clock.ends
    if any(column.kind == "uncalculated" for column in columns):
        raise ValueError(NO_VALUES)
    numeric = [c for c in columns if c.kind == "number"]
    fixed = [c for c in numeric if c.variety == 1 and c.values.size > 2]
    found = [c for c in numeric if c not in fixed and not _is_never_counts(c, times)]
    named = [c for c in columns if headings.COUNT(c.heading) and not _is_serial(c)]
    is_list = not source.request.sum and _looks_like_line_list(columns, times)
    if not (is_list or found) and named and not has_people(columns):
        return named[0]  # Its cells will show what is wrong with it.
    for c in () if is_list or found else fixed:
        if source.request.cumulative or headings.RUNNING_TOTAL(c.heading):
            raise ValueError(f"the total under {quoted(c.name)} never rises, so no cases are new")
    if is_list or not found:
        text = "found no column of counts beside the times. "
        text += "If each row is one case, give --line-list"
        if names := listed([c.name for c in numeric]):
            text += f"; if the counts are in one of {names}, name it with --column"
        is_sure = is_list or has_people(columns) or not (numeric or pd.Index(times).is_unique)
        yield question(text, is_sure, line_list=True, sum=False, cumulative=None)
        return None
    blank, names = [c for c in named if c.kind == "empty"], listed([c.name for c in found])
    if blank and not any(c in named for c in found):
        raise ValueError(
            f"the column {quoted(blank[0].name)} is empty. If it has formulas, {NO_VALUES}. "
            f"Or choose another with --column: {names}"
        )
    return (yield from _best(found, named, times)) if found[1:] else found[0]
