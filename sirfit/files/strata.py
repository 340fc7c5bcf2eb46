"""Add up rows by age, sex or region, without counting a total twice."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from sircore._numerics import Array
from .. import tuning
from .._remarks import Step, note, warning
from . import headings, overlaps
from .cells import Mask, is_missing, key_of, listed, numbers, quoted, text_of
from .count_column import is_code
from .grid import Column


def labels_among(columns: Sequence[Column], times: Array) -> list[Column]:
    """The columns that may tell apart the rows of one time."""
    return [
        c
        for c in columns
        if 1 < c.distinct.size <= c.cells.size / 2
        and (
            c.kind != "number"
            or (c.is_whole and (headings.NOT_A_COUNT(c.heading) or is_code(c, times)))
        )
    ]


def distinguishing(labels: Sequence[Column], times: Array) -> list[Column]:
    """As few of the labels as tell the rows apart. Names are preferred to codes."""
    chosen: list[Column] = []
    timed = np.isfinite(times)
    keys = pd.factorize(times[timed])[0]
    while labels:
        finer = {c: pd.factorize(keys * c.distinct.size + c.codes[timed])[0] for c in labels}
        best = max(
            labels,
            key=lambda c: (finer[c].max(), c.kind == "text", c.filled.sum(), -c.distinct.size),
        )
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


def _is_too_small(column: Column, is_all: Mask, kept: Mask, times: Array, counts: Array) -> bool:
    """A label such as "Both doses" or "All Hallows" only sounds like a total."""
    shared = kept & np.isin(times, times[is_all & np.isfinite(counts)])
    own, rest = (np.nansum(counts[shared & rows]) for rows in (is_all, ~is_all))
    is_plain = headings.PLAINLY_ALL(text_of(column.cells[is_all.argmax()]))
    return not is_plain and bool(own < (1 - tuning.UNASSIGNED) * rest)


def _total_by_name(
    column: Column, labels: Sequence[Column], times: Array, counts: Array, kept: Mask
) -> Mask | None:
    """The rows to keep, if some are labelled as a total."""
    is_all = kept & column.each(lambda cell: headings.names_all(text_of(cell)), bool)
    if is_all.any() and _is_too_small(column, is_all, kept, times, counts):
        is_all[:] = False
    is_part = kept & ~is_all & ~column.each(lambda cell: headings.SUBTOTAL(text_of(cell)), bool)
    if not is_part.any() or np.array_equal(is_part, kept):
        return None
    if np.unique(column.codes[is_all]).size != 1:
        return is_part
    for other in labels:
        own, parts = ({*other.codes[rows & other.filled]} for rows in (is_all, is_part))
        if other is not column and own and own < parts and not _says_all(other, own):
            return is_part  # Only some regions, say, have a total.
    return is_all


def _says_all(column: Column, codes: set[int]) -> bool:
    return all(headings.names_all(text_of(column.distinct[code])) for code in codes)


def _total_by_value(
    column: Column, times: Array, counts: Array, kept: Mask, cumulative: bool
) -> Step[Mask | None]:
    """The rows of a label, such as a country among its provinces, that adds up the others."""
    sums = np.bincount(column.codes[kept], np.nan_to_num(counts[kept]))
    top, parts = sums.argmax(), np.unique(column.codes[kept]).size - 1
    if parts < 2 or sums[top] < tuning.FEWEST_CASES or np.sort(sums)[-2] >= sums[top]:
        return None
    is_top = column.codes == top
    table = pd.DataFrame({"top": counts * is_top, "rest": counts * ~is_top})[kept]
    table = table.groupby(times[kept]).sum()
    table = table.diff().dropna() if cumulative else table
    own, rest = table[table.any(axis=1)].to_numpy().T
    levels = max(round(rest.sum() / own.sum()), 1) if own.sum() > 0 else 0
    if own.size < tuning.FEWEST_TIMES or not 1 <= levels <= tuning.MOST_LEVELS:
        return None
    excess = own - rest / levels
    if np.mean(np.abs(excess) < 1e-9 * np.abs(own)) >= 0.8:
        return kept & is_top
    return None if levels > 1 else (yield from _doubtful_total(column, int(top), own, excess, kept))


def _doubtful_total(
    column: Column, top: int, own: Array, excess: Array, kept: Mask
) -> Step[Mask | None]:
    """Decide on a label that has about as many cases as all the others, or more, and say so."""
    label = text_of(column.distinct[top])
    is_near = np.abs(excess).sum() <= tuning.UNASSIGNED * own.sum()
    # A part that is half of the whole differs from the rest both ways, or only by rounding.
    is_above = np.mean(excess >= 0) >= 0.9 and excess.max() > column.distinct.size
    # Agencies often give a total the code 0.
    is_total = is_above and (is_near or set(label) == {"0"})
    if is_near or is_above:
        yield (warning if is_near or is_total else note)(
            f"Under {quoted(column.name)}, {quoted(label)} has {'about' if is_near else 'at least'}"
            " as many cases as all the others together. It was taken as "
            f"{'their total' if is_total else 'a part'}; if that is wrong, give --where."
        )
    return kept & (column.codes == top) if is_total else None


def without_totals(
    labels: Sequence[Column], times: Array, counts: Array, cumulative: bool
) -> Step[Mask]:
    """The rows that count each case once. A total is preferred, as it has the unassigned cases."""
    kept = np.isfinite(times)
    for by_name in True, False:
        for column in sorted(labels, key=lambda each: each.kind != "text"):
            if by_name:
                found = _total_by_name(column, labels, times, counts, kept)
            else:
                found = yield from _total_by_value(column, times, counts, kept, cumulative)
            if found is None:
                continue
            yield note(_about_total(column, found, kept))
            # At a time that lacks those rows, the others must serve. A running total can wait.
            if not cumulative:
                found = found | (kept & ~np.isin(times, times[found & np.isfinite(counts)]))
            kept = found
    for column in labels:
        kept = yield from overlaps.without_inner_bands(column, times, kept)
        kept = yield from overlaps.one_breakdown(column, times, counts, kept)
    for column in distinguishing(labels, np.where(kept, times, np.nan)):
        yield from overlaps.warn_of_subtotal(column, times, counts, kept)
    return kept


def _about_total(column: Column, found: Mask, kept: Mask) -> str:
    used, left = (column.distinct[np.unique(column.codes[rows])] for rows in (found, kept & ~found))
    if used.size == 1 and not (left.size == 1 and headings.SUBTOTAL(key_of(left[0]))):
        name = "the unnamed stratum" if is_missing(used[0]) else quoted(used[0])
        return f"Under {quoted(column.name)}, {name} is the total, so no part was added to it."
    return f"Under {quoted(column.name)}, totals were left out: {listed(list(left[:5]))}."


def added(
    labels: Sequence[Column], times: Array, counts: Array, kept: Mask, cumulative: bool
) -> Step[pd.Series]:
    """The sum at each time. A stratum's running total stands until its next one."""
    rows = pd.DataFrame({"time": times, "count": counts})
    sums = rows[kept].groupby("time")["count"].sum(min_count=1)
    telling = distinguishing(labels, times)
    over = f", over {listed([column.name for column in telling])}" * bool(telling)
    yield note(f"The rows of each time were added up{over}.")
    if not (cumulative and telling):
        return sums
    rows["stratum"] = rows.groupby([c.codes for c in telling]).ngroup()
    totals = rows[kept].dropna().groupby(["stratum", "time"])["count"].sum()
    rises = totals.groupby("stratum").diff().fillna(totals)
    return rises.groupby("time").sum().cumsum().reindex(sums.index)
