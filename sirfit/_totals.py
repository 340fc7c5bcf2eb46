"""Tell running totals from new counts."""

import numpy as np

from sircore._numerics import Array
from .tuning import FEWEST_RISES, REVISIONS, SMALL_REVISION


def look_cumulative(counts: Array) -> bool:
    """Whether counts end at their highest, and fall seldom, or by less than Poisson noise would."""
    steps = np.diff(counts)
    if (steps > 0).sum() < FEWEST_RISES or counts[-1] < (1 - REVISIONS) * counts.max():
        return False
    falls, levels = -steps[steps < 0], np.abs(counts[:-1][steps < 0])
    is_small = falls <= 1 + SMALL_REVISION * np.sqrt(levels)
    are_small = (
        is_small.sum() >= 3 * np.sum(~is_small) and falls.sum() <= 2 * REVISIONS * counts[-1]
    )
    return bool(falls.size <= REVISIONS * steps.size or are_small)
