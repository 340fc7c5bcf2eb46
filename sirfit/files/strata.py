"""Rows by age, sex or region: what tells them apart, and the totals that their labels name."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from sircore._numerics import Array
from .. import tuning
from .._remarks import Step, note
from . import headings
from .cells import Mask, key_of, listed, quoted, text_of
from .count_column import is_code
from .grid import Column
from .source import Source

_BAND = re.compile(r"\D{0,6}(\d{1,3}) ?(?:(?:-|–|_|to|bis) ?\D?(\d{1,3})|\+)( ?y\w*)?")


class Rows(NamedTuple):
    """What is to be added up. Running totals have been turned into new counts."""

    labels: list[Column]
    slots: Any  # The place of each row's time among the times, or -1.
    counts: Array
    cumulative: bool

    def at_times_of(self, some: Mask) -> Mask:
        """All rows of the times at which one of these has a count."""
        return np.isin(self.slots, self.slots[some & np.isfinite(self.counts)])

    def in_place_of(self, whole: Mask, parts: Mask, kept: Mask) -> Mask:
        """At a time that lacks the whole, its parts must serve. A running total can wait."""
        is_covered = self.at_times_of(kept & whole) | (self.cumulative and np.any(kept & whole))
        return kept & ~(parts & is_covered)


def labels_of(source: Source, counts: Column) -> list[Column]:
    """The columns that may tell apart the rows of one time."""

    def is_label(c: Column) -> bool:
        return c.is_whole and (headings.NOT_A_COUNT(c.heading) or is_code(c, source.clock.ends))

    repeating = [c for c in source.others if 1 < c.distinct.size <= c.cells.size / 2]
    return [c for c in repeating if c is not counts and (c.kind != "number" or is_label(c))]


def distinguishing(labels: list[Column], times: Array, among: Mask) -> list[Column]:
    """As few of the labels as tell the rows apart. Names are preferred to codes."""
    chosen: list[Column] = []
    keys = pd.factorize(times[among])[0]
    while labels and keys.size:
        finer = {c: pd.factorize(keys * c.distinct.size + c.codes[among])[0] for c in labels}
        merit = {c: (c.kind == "text", c.filled.sum(), -c.distinct.size) for c in labels}
        best = max(labels, key=lambda c: (finer[c].max(), merit[c]))
        if finer[best].max() == keys.max():
            break
        chosen, keys = [*chosen, best], finer[best]
    return chosen


def numbered(columns: Sequence[Column], size: int) -> Any:
    """Give each row the number of its stratum, however the labels are typed."""
    keys = np.zeros(size, dtype=int)
    for column in columns:
        codes = pd.factorize(column.each(lambda cell: key_of(cell).rstrip("."), object))[0]
        keys = pd.factorize(keys * column.distinct.size + codes)[0]
    return keys


def mixes_measures(column: Column) -> bool:
    texts = [text_of(cell) for cell in column.distinct[:200]]
    kinds = headings.OTHER_MEASURE, headings.RATE, headings.CUMULATIVE
    others = {text for text in texts if any(says(text) for says in kinds)}
    return bool(others) and any(headings.CASES(text) for text in set(texts) - others)


def _named_total(column: Column, rows: Rows, kept: Mask) -> Mask | None:
    """The rows to keep, if some are labelled as a total."""
    is_all = kept & column.says(headings.names_all)
    # A label such as "Both doses" or "All Hallows" only sounds like a total.
    if is_all.any() and not headings.PLAINLY_ALL(text_of(column.cells[is_all.argmax()])):
        shared = kept & rows.at_times_of(is_all)
        total, rest = (np.nansum(rows.counts[shared & side]) for side in (is_all, ~is_all))
        is_all &= total >= (1 - tuning.UNASSIGNED) * rest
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


def without_named_totals(column: Column, rows: Rows, kept: Mask) -> Step[Mask]:
    """A total is preferred to its parts, as it has the unassigned cases."""
    if (found := _named_total(column, rows, kept)) is None:
        return kept
    used, left = (pd.unique(column.cells[side]) for side in (found, kept & ~found))
    if used.size == 1 and not (left.size == 1 and headings.SUBTOTAL(key_of(left[0]))):
        text = f"{quoted(used[0])} is the total, so no part was added to it"
    else:
        text = f"totals were left out: {listed(left, 5)}"
    yield note(f"Under {quoted(column.name)}, {text}.")
    return rows.in_place_of(found, ~found, kept)


def without_overlapping_bands(column: Column, rows: Rows, kept: Mask) -> Step[Mask]:
    """Of ages such as 60+, 60 to 69 and 65 to 74, keep those that begin first and are widest."""
    codes, before = np.unique(column.codes[kept])[: tuning.MOST_BANDS], kept
    texts = {k: headings.as_band(text_of(column.distinct[k])) for k in codes}
    found = {k: match for k, text in texts.items() if (match := _BAND.fullmatch(text))}
    bands = sorted((float(m[1]), -float(m[2] or math.inf), k) for k, m in found.items())
    for place, (low, high, code) in enumerate(bands):
        if later := [k for a, b, k in bands[place + 1 :] if a < -high and (a, b) != (low, high)]:
            is_covered = rows.at_times_of(kept & (column.codes == code))
            kept = kept & ~(is_covered & np.isin(column.codes, later))
    if left := listed(pd.unique(column.cells[before & ~kept]), 5):
        yield note(f"Under {quoted(column.name)}, bands that overlap others were left out: {left}.")
    return kept
