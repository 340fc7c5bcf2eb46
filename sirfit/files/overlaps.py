"""Strata that hold some of the same cases, although none of them is the total."""

import math
import re
from itertools import combinations

import numpy as np
import pandas as pd

from sircore._numerics import Array
from .. import tuning
from .._remarks import Step, note, warning
from .cells import Cell, Mask, listed, quoted, text_of
from .grid import Column

_MOST_BANDS = 200
_BAND = re.compile(r"\D{0,6}(\d{1,3}) ?(?:(?:-|–|_|to|bis) ?\D?(\d{1,3})|\+)( ?y\w*)?")


def _band(cell: Cell) -> tuple[float, float] | None:
    found = _BAND.fullmatch(text_of(cell).lower())
    return (float(found[1]), float(found[2] or math.inf)) if found else None


def without_inner_bands(column: Column, times: Array, kept: Mask) -> Step[Mask]:
    """Leave out ages such as 60 to 69 at the times when the file has 60+ too."""
    codes = np.unique(column.codes[kept])[:_MOST_BANDS]
    bands = {code: band for code in codes if (band := _band(column.distinct[code]))}
    is_inner = np.zeros_like(kept)
    for code, own in bands.items():
        outer = [k for k, b in bands.items() if b != own and b[0] <= own[0] and own[1] <= b[1]]
        if outer:
            covered = times[kept & np.isin(column.codes, outer)]
            is_inner |= kept & (column.codes == code) & np.isin(times, covered)
    if is_inner.any():
        yield note(
            f"Under {quoted(column.name)}, bands that lie within others were left out: "
            f"{listed(list(pd.unique(column.cells[is_inner])[:5]))}."
        )
    return kept & ~is_inner


def _by_label(column: Column, times: Array, counts: Array, kept: Mask) -> pd.DataFrame | None:
    """The sums with a column for each label, if there are few labels and enough cases."""
    if np.unique(column.codes[kept]).size > tuning.MOST_COMPARED:
        return None
    table = pd.Series(counts[kept]).groupby([times[kept], column.codes[kept]]).sum().unstack()
    table = table.fillna(0).loc[:, lambda sums: sums.sum() >= tuning.FEWEST_CASES]
    return table if table.shape[1] > 1 and table.nunique().max() >= tuning.FEWEST_TIMES else None


def one_breakdown(column: Column, times: Array, counts: Array, kept: Mask) -> Step[Mask]:
    """Where the same cases are listed by age and again by sex, keep the first listing."""
    table = _by_label(column, times, counts, kept)
    if table is None or table.nunique(axis=1).max() > 1:
        return kept
    # Equal strata have the same rows, whereas breakdowns differ in them.
    rows = pd.Series(counts[kept]).groupby(column.codes[kept]).agg(lambda own: tuple(sorted(own)))
    if rows.nunique() == 1:
        return kept
    first = table.columns[0]
    yield note(
        f"Under {quoted(column.name)}, each label has the same cases, so only "
        f"{quoted(column.distinct[first])} was used."
    )
    return kept & (column.codes == first)


def warn_of_subtotal(column: Column, times: Array, counts: Array, kept: Mask) -> Step[None]:
    table = _by_label(column, times, counts, kept)
    if table is None:
        return
    totals = table.sum().to_dict()
    groups = (g for size in range(2, len(totals)) for g in combinations(totals, size))
    for group in groups:
        total = sum(totals[code] for code in group)
        for code in (code for code in totals if totals[code] == total):
            if table[code].equals(table[list(group)].sum(axis=1)):
                yield warning(
                    f"Under {quoted(column.name)}, {quoted(column.distinct[code])} equals the sum "
                    f"of {listed(list(column.distinct[list(group)]))}, so those cases may have "
                    "been counted twice. If so, pick the rows with --where."
                )
                return
