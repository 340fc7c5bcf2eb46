"""Tell running totals from new counts."""

import numpy as np

from sircore._numerics import Array
from .tuning import FEWEST_RISES, REVISIONS


def look_cumulative(counts: Array) -> bool:
    """Whether counts hardly ever fall, and end at their highest."""
    steps = np.diff(counts)
    rising = (steps > 0).sum() >= FEWEST_RISES and (steps < 0).mean() <= REVISIONS
    return bool(rising and counts[-1] >= (1 - REVISIONS) * counts.max())
