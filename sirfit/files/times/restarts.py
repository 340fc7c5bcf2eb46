"""Week, month or day numbers that start again at New Year, told from the order of the rows."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from sircore._numerics import Array
from ... import tuning
from .. import headings
from ..grid import Column
from .columns import MOST_IN_A_YEAR

CYCLES = {"day": 365, "biweek": 26, "week": 52, "month": 12, "quarter": 4}


def _series(numbers: Array, others: Sequence[Column]) -> Iterator[np.ndarray]:
    """The rows of each stratum, in which a restart is a new year and not the next stratum."""
    known = np.isfinite(numbers)
    keys = [np.zeros(known.sum())]
    for column in others:
        is_label = column.kind == "text" or headings.NOT_A_COUNT(column.heading)
        sizes = np.bincount(column.codes[known])
        if is_label and known.any() and np.median(sizes[sizes > 0]) >= tuning.FEWEST_REPORTS:
            pairs = pd.DataFrame({"number": numbers[known], "label": column.codes[known]})
            if pairs.drop_duplicates().number.duplicated().any():
                keys.append(column.codes[known])
    positions = np.flatnonzero(known)
    for own in pd.Series(positions).groupby(keys).indices.values():
        yield positions[own]


def _turns(numbers: Array, cycle: int) -> Array | None:
    """How many New Years lie before each row, if the rows are in order, forwards or backwards."""
    for direction in 1, -1:
        steps = np.diff(numbers[::direction])
        mostly_rises = np.sum(steps > 0) >= np.sum(steps < 0)
        if mostly_rises and np.all((steps >= 0) | (steps <= -0.4 * cycle)):
            return np.cumsum(np.append(0, steps < 0))[::direction].astype(float)
    return None


def counted_on(numbers: Array, unit: str, others: Sequence[Column]) -> Array:
    """Number on past each restart, so that week 1 after week 52 becomes 53."""
    cycle, result = CYCLES[unit], numbers.copy()
    if not np.isfinite(numbers).any() or np.nanmax(numbers) > MOST_IN_A_YEAR[unit]:
        return numbers
    for rows in _series(numbers, others):
        turns = _turns(numbers[rows], cycle)
        if turns is not None and turns.any():
            tops = pd.Series(numbers[rows]).groupby(turns).max().to_numpy()
            # Numbers that stop well short of a year's end, and then recur, are another series.
            if tops[:-1].min() >= cycle - max(cycle // 10, 1):
                lengths = np.append(0, np.maximum(tops, cycle).cumsum())
                result[rows] += lengths[turns.astype(int)]
    # Rows in no order, or under one season's name, do not show where New Year falls. A gap does.
    known = numbers[np.isfinite(numbers)]
    is_season = _turns(known, cycle) is None or any(headings.SEASON(c.heading) for c in others)
    if is_season and not (result > numbers).any() and (first := opening(numbers, unit)):
        return numbers + (numbers < first) * max(known.max(), cycle)
    return result


def opening(numbers: Array, unit: str) -> float | None:
    """The number after a long gap, if there are some on both sides of New Year."""
    cycle, known = CYCLES[unit], np.unique(numbers[np.isfinite(numbers)])
    if known.size < 2 or known[-1] > cycle + 1:
        return None
    gaps, over_new_year = np.diff(known), known[0] + cycle - known[-1]
    is_split = gaps.max() >= cycle / 4 and gaps.max() > 3 * max(over_new_year, np.median(gaps))
    return float(known[gaps.argmax() + 1]) if is_split else None


def mended_years(years: Array, numbers: Array, unit: str, others: Sequence[Column]) -> Array:
    """Correct a year that stays the same across New Year.

    It may be a season's first year. Or it is the year of a week's first or last day, so that
    1 January 2021 is in week 53 of "2021".
    """
    cycle, result = CYCLES[unit], years.copy()
    for series in _series(np.where(np.isfinite(years), numbers, np.nan), others):
        for own in pd.Series(series).groupby(years[series]).indices.values():
            rows = series[own]
            turns = _turns(numbers[rows], cycle)
            if turns is None or turns.max() != 1:
                continue
            before, after = (set(numbers[rows][turns == k]) for k in (0, 1))
            if min(after) + cycle - max(before) > max(cycle // 10, 1):
                continue
            if unit == "week" and len(before) == 1 < len(after):
                result[rows] -= 1 - turns
            elif not before & after or (unit == "week" and len(after) == 1):
                result[rows] += turns
    return result
