"""The intervals of a fit with changes of transmission."""

from functools import cached_property

import numpy as np

from sircore._numerics import Array
from .._progress import doing
from .profile import ProfileLikelihood


class StepProfile(ProfileLikelihood):
    @cached_property
    def _parameter_ends(self) -> tuple[Array, Array, Array]:
        """The two ends for each reproduction number and for each time, and the fits there."""
        doing("Finding the intervals of the changes")
        own, times = self.problem.own(self.best.parameters), self.problem.reports.times
        ends, fits = self.ends(np.arange(1, own.size))
        ends = np.column_stack([np.minimum(ends[:, 0], own[1:]), np.maximum(ends[:, 1], own[1:])])
        numbers, changes = np.split(ends, [own.size // 2])
        return np.maximum(numbers, 0), np.clip(changes, times[0], times[-1]), fits

    def interval(self, name: str) -> Array:
        if name == "gamma":
            return np.full(2, self.problem.gamma)
        numbers, changes, _ = self._parameter_ends
        if name in ("r0", "beta"):
            return numbers[0] * (self.problem.gamma if name == "beta" else 1)
        if name in ("peak_time", "peak_height"):
            return self._peak_ends[int(name == "peak_height")]
        return np.array(changes if name == "change_times" else numbers)

    @cached_property
    def _peak_ends(self) -> Array:
        """The peak is no parameter, and it can jump from one corner of the curve to another.

        Its intervals hold the first-order ones, and the peaks at the ends of all the others.
        """
        row, times = self.best.parameters, self.problem.reports.times
        bounds, fits_at_ends = self.problem.bounds(row.size), self._parameter_ends[2]
        steps = 1e-3 * bounds.max_step
        rows = np.vstack([row, row + np.diag(steps), row - np.diag(steps), fits_at_ends])
        peaks = np.array([self.problem.estimates(r)[2:4] for r in np.maximum(rows, bounds.low)])
        peaks[:, 1] = np.log(peaks[:, 1] + 1e-300)
        up, down = (peaks[1 + k * row.size :][: row.size] - peaks[0] for k in (0, 1))
        # The gentler side, since the other may have jumped.
        gradients = np.where(np.abs(up) < np.abs(down), up, -down).T / steps
        half = np.minimum(self.wald_half_widths(gradients), [np.inf, 50])
        reached = np.vstack([peaks[0] - half, peaks[0] + half, peaks[1 + 2 * row.size :]])
        (early, low), (late, high) = reached.min(axis=0), reached.max(axis=0)
        before, after = early <= times[0], late >= times[-1]
        time = -np.inf if before else early, np.inf if after else late
        return np.array([time, (np.exp(low), np.inf if before or after else np.exp(high))])
