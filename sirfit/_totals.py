"""Tell running totals from new counts, and turn them into those."""

from typing import Any

import numpy as np

from sircore._numerics import Array


def look_cumulative(counts: Array) -> bool:
    """Whether counts hardly ever fall, and end at their highest."""
    steps = np.diff(counts)
    rising = (steps > 0).sum() >= 4 and (steps < 0).mean() <= 0.05
    return bool(rising and counts[-1] >= 0.95 * counts.max())


def new_counts(totals: Any) -> Any:
    """Difference a pandas Series. A first total far above the next increases is no report."""
    new = totals.diff().fillna(totals)
    is_level = new.size > 1 and new.iloc[0] > 10 + 3 * new.iloc[1:8].max()
    return new.iloc[1:] if is_level else new
