"""Add up rows by age, sex or region, without counting a case twice."""

import math
import re
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from sircore._numerics import Array
from .. import tuning
from .._remarks import Step, note, warning
from . import headings
from .cells import Mask, is_missing, key_of, listed, numbers, quoted, text_of
from .count_column import is_code
from .grid import Column
from .source import Source

_BAND = re.compile(r"\D{0,6}(\d{1,3}) ?(?:(?:-|–|_|to|bis) ?\D?(\d{1,3})|\+)( ?y\w*)?")


class Rows(NamedTuple):
    """What is to be added up."""

    labels: list[Column]
    times: Array
    counts: Array
    cumulative: bool


def labels_of(source: Source, counts: Column) -> list[Column]:
    """The columns that may tell apart the rows of one time."""

    def is_label(c: Column) -> bool:
        return c.is_whole and (headings.NOT_A_COUNT(c.heading) or is_code(c, source.clock.ends))

    repeating = [c for c in source.others if 1 < c.distinct.size <= c.cells.size / 2]
    return [c for c in repeating if c is not counts and (c.kind != "number" or is_label(c))]


def distinguishing(labels: list[Column], times: Array, among: Mask | bool = True) -> list[Column]:
    """As few of the labels as tell the rows apart. Names are preferred to codes."""
    chosen: list[Column] = []
    timed = np.isfinite(times) & among
    keys = pd.factorize(times[timed])[0]
    while labels:
        finer = {c: pd.factorize(keys * c.distinct.size + c.codes[timed])[0] for c in labels}
        merit = {c: (c.kind == "text", c.filled.sum(), -c.distinct.size) for c in labels}
        best = max(labels, key=lambda c: (finer[c].max(), merit[c]))
        if finer[best].max() == keys.max():
            break
        chosen, keys = [*chosen, best], finer[best]
    return chosen


def likeliest(labels: Column, counts: Column) -> str:
    """The label that speaks of cases, or that has the most."""
    totals = np.bincount(labels.codes, np.nan_to_num(numbers(counts.cells, None).values, posinf=0))
    texts = [" ".join(text_of(cell).split()) for cell in labels.distinct]
    return texts[max(range(len(texts)), key=lambda k: (headings.CASES(texts[k]), totals[k]))]


def mixes_measures(column: Column) -> bool:
    texts = [text_of(cell) for cell in column.distinct[:200]]
    others = [t for t in texts if any(says(t) for says in headings.OTHER_MEASURES.values())]
    others += [t for t in texts if headings.RATE(t) or headings.CUMULATIVE(t)]
    return bool(others) and any(headings.CASES(text) for text in set(texts) - set(others))


def _at_times_of(some: Mask, rows: Rows) -> Mask:
    """All rows of the times at which one of these has a count."""
    return np.isin(rows.times, rows.times[some & np.isfinite(rows.counts)])


def _is_too_small(column: Column, rows: Rows, is_all: Mask, kept: Mask) -> bool:
    """A label such as "Both doses" or "All Hallows" only sounds like a total."""
    shared = kept & _at_times_of(is_all, rows)
    own, rest = (np.nansum(rows.counts[shared & side]) for side in (is_all, ~is_all))
    is_plain = headings.PLAINLY_ALL(text_of(column.cells[is_all.argmax()]))
    return not is_plain and bool(own < (1 - tuning.UNASSIGNED) * rest)


def _total_by_name(column: Column, rows: Rows, kept: Mask) -> Mask | None:
    """The rows to keep, if some are labelled as a total."""
    is_all = kept & column.says(headings.names_all)
    if is_all.any() and _is_too_small(column, rows, is_all, kept):
        is_all[:] = False
    is_part = kept & ~is_all & ~column.says(headings.SUBTOTAL)
    if not is_part.any() or np.array_equal(is_part, kept):
        return None
    if np.unique(column.codes[is_all]).size != 1:
        return is_part
    for other in (each for each in rows.labels if each is not column):
        own, parts = ({*other.cells[side & other.filled]} for side in (is_all, is_part))
        if own < parts and not all(headings.names_all(text_of(cell)) for cell in own):
            return is_part  # Only some regions, say, have a total.
    return is_all


def _total_by_value(column: Column, rows: Rows, kept: Mask) -> Step[Mask | None]:
    """The rows of a label, such as a country among its provinces, that adds up the others."""
    sums = np.bincount(column.codes[kept], np.nan_to_num(rows.counts[kept]))
    top, parts = sums.argmax(), np.unique(column.codes[kept]).size - 1
    if parts < 2 or sums[top] < tuning.FEWEST_CASES or np.sort(sums)[-2] >= sums[top]:
        return None
    is_top = column.codes == top
    table = pd.DataFrame({"top": rows.counts * is_top, "rest": rows.counts * ~is_top})[kept]
    table = table.groupby(rows.times[kept]).sum()
    table = table.diff().dropna() if rows.cumulative else table
    own, rest = table[table.any(axis=1)].to_numpy().T
    levels = max(round(rest.sum() / own.sum()), 1) if own.sum() > 0 else 0
    if own.size < tuning.FEWEST_TIMES or not 1 <= levels <= tuning.MOST_LEVELS:
        return None
    excess = own - rest / levels
    is_total = np.mean(np.abs(excess) < 1e-9 * np.abs(own)) >= tuning.MOST
    if not is_total and levels == 1:
        is_total = yield from _is_rough_total(column, int(top), own, excess)
    return kept & is_top if is_total else None


def _is_rough_total(column: Column, top: int, own: Array, excess: Array) -> Step[bool]:
    """Decide on a label that has about as many cases as all the others, or more, and say so."""
    label = text_of(column.distinct[top])
    is_near = np.abs(excess).sum() <= tuning.UNASSIGNED * own.sum()
    # A part that is half of the whole differs from the rest both ways, or only by rounding.
    is_above = np.mean(excess >= 0) >= tuning.NEARLY_ALL and excess.max() > column.distinct.size
    # Agencies often give a total the code 0.
    is_total = is_above and (is_near or set(label) == {"0"})
    if is_near or is_above:
        yield (warning if is_near or is_total else note)(
            f"Under {quoted(column.name)}, {quoted(label)} has {'about' if is_near else 'at least'}"
            " as many cases as all the others together. It was taken as "
            f"{'their total' if is_total else 'a part'}; if that is wrong, give --where."
        )
    return bool(is_total)


def without_totals(rows: Rows) -> Step[Mask]:
    """The rows that count each case once. A total is preferred, as it has the unassigned cases."""
    kept = np.isfinite(rows.times)
    for by_name in True, False:
        for column in sorted(rows.labels, key=lambda each: each.kind != "text"):
            if by_name:
                found = _total_by_name(column, rows, kept)
            else:
                found = yield from _total_by_value(column, rows, kept)
            if found is not None:
                yield note(_about_total(column, found, kept))
                # At a time that lacks those rows, the others must serve. A running total can wait.
                kept = found if rows.cumulative else found | (kept & ~_at_times_of(found, rows))
    # Strata can hold some of the same cases, although none of them is the total.
    for column in rows.labels:
        kept = yield from _without_inner_bands(column, rows.times, kept)
        kept = yield from _one_breakdown(column, rows, kept)
    for column in distinguishing(rows.labels, rows.times, kept):
        yield from _warn_of_subtotal(column, rows, kept)
    return kept


def _about_total(column: Column, found: Mask, kept: Mask) -> str:
    used, left = (column.distinct[np.unique(column.codes[rows])] for rows in (found, kept & ~found))
    if used.size == 1 and not (left.size == 1 and headings.SUBTOTAL(key_of(left[0]))):
        name = "the unnamed stratum" if is_missing(used[0]) else quoted(used[0])
        return f"Under {quoted(column.name)}, {name} is the total, so no part was added to it."
    return f"Under {quoted(column.name)}, totals were left out: {listed(left[:5])}."


def _without_inner_bands(column: Column, times: Array, kept: Mask) -> Step[Mask]:
    """Leave out ages such as 60 to 69 at the times when the file has 60+ too."""
    codes = np.unique(column.codes[kept])[: tuning.MOST_BANDS]
    found = {code: _BAND.fullmatch(text_of(column.distinct[code]).lower()) for code in codes}
    bands = {code: (float(m[1]), float(m[2] or math.inf)) for code, m in found.items() if m}
    is_inner = np.zeros_like(kept)
    for code, own in bands.items():
        outer = [k for k, b in bands.items() if b != own and b[0] <= own[0] and own[1] <= b[1]]
        if outer:
            covered = times[kept & np.isin(column.codes, outer)]
            is_inner |= kept & (column.codes == code) & np.isin(times, covered)
    if is_inner.any():
        yield note(
            f"Under {quoted(column.name)}, bands that lie within others were left out: "
            f"{listed(pd.unique(column.cells[is_inner])[:5])}."
        )
    return kept & ~is_inner


def _by_label(column: Column, rows: Rows, kept: Mask) -> pd.DataFrame | None:
    """The sums with a column for each label, if there are few labels and enough cases."""
    if np.unique(column.codes[kept]).size > tuning.MOST_COMPARED:
        return None
    table = pd.Series(rows.counts[kept]).groupby([rows.times[kept], column.codes[kept]]).sum()
    table = table.unstack().fillna(0).loc[:, lambda sums: sums.sum() >= tuning.FEWEST_CASES]
    return table if table.shape[1] > 1 and table.nunique().max() >= tuning.FEWEST_TIMES else None


def _one_breakdown(column: Column, rows: Rows, kept: Mask) -> Step[Mask]:
    """Where the same cases are listed by age and again by sex, keep the first listing."""
    table = _by_label(column, rows, kept)
    if table is None or table.nunique(axis=1).max() > 1:
        return kept
    # Equal strata have the same rows, whereas breakdowns differ in them.
    by_label = pd.Series(rows.counts[kept]).groupby(column.codes[kept])
    if by_label.agg(lambda own: tuple(sorted(own))).nunique() == 1:
        return kept
    first = table.columns[0]
    yield note(
        f"Under {quoted(column.name)}, each label has the same cases, so only "
        f"{quoted(column.distinct[first])} was used."
    )
    return kept & (column.codes == first)


def _warn_of_subtotal(column: Column, rows: Rows, kept: Mask) -> Step[None]:
    table = _by_label(column, rows, kept)
    if table is None:
        return
    totals = table.sum().to_dict()
    for group in (g for size in range(2, len(totals)) for g in combinations(totals, size)):
        total = sum(totals[code] for code in group)
        for code in (code for code in totals if totals[code] == total):
            if table[code].equals(table[list(group)].sum(axis=1)):
                yield warning(
                    f"Under {quoted(column.name)}, {quoted(column.distinct[code])} equals the sum "
                    f"of {listed(column.distinct[list(group)])}, so those cases may have "
                    "been counted twice. If so, pick the rows with --where."
                )
                return


def added(rows: Rows, kept: Mask) -> Step[pd.Series]:
    """The sum at each time. A stratum's running total stands until its next one."""
    table = pd.DataFrame({"time": rows.times, "count": rows.counts})
    sums = table[kept].groupby("time")["count"].sum(min_count=1)
    telling = distinguishing(rows.labels, rows.times)
    over = f", over {listed([column.name for column in telling])}" * bool(telling)
    yield note(f"The rows of each time were added up{over}.")
    if not (rows.cumulative and telling):
        return sums
    table["stratum"] = table.groupby([c.codes for c in telling]).ngroup()
    totals = table[kept].dropna().groupby(["stratum", "time"])["count"].sum()
    rises = totals.groupby("stratum").diff().fillna(totals)
    return rises.groupby("time").sum().cumsum().reindex(sums.index)
