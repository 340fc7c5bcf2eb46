"""Tell running totals from new counts."""

import numpy as np

from sircore._numerics import Array


def look_cumulative(counts: Array) -> bool:
    """Whether counts hardly ever fall, and end at their highest."""
    steps = np.diff(counts)
    rising = (steps > 0).sum() >= 4 and (steps < 0).mean() <= 0.05
    return bool(rising and counts[-1] >= 0.95 * counts.max())
