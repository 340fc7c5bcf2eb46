"""The intervals of a fit with changes of transmission."""

from functools import cached_property

import numpy as np

from sircore._numerics import Array
from .._progress import doing
from .profile import ProfileLikelihood
from .step_problem import StepProblem


class StepProfile:
    """``numbers`` and ``changes`` have the two ends for each reproduction number and each time."""

    def __init__(self, problem: StepProblem, likelihood: ProfileLikelihood) -> None:
        doing("Finding the intervals of the changes")
        self._problem, self._likelihood = problem, likelihood
        own, times = problem.own(likelihood.best.parameters), problem.reports.times
        ends, self._fits_at_ends = likelihood.ends(problem, np.arange(1, own.size))
        ends = np.column_stack([np.minimum(ends[:, 0], own[1:]), np.maximum(ends[:, 1], own[1:])])
        numbers, changes = np.split(ends, [own.size // 2])
        self.numbers, self.changes = np.maximum(numbers, 0), np.clip(changes, times[0], times[-1])

    def interval(self, name: str) -> Array:
        if name == "gamma":
            return np.full(2, self._problem.gamma)
        if name in ("r0", "beta"):
            return self.numbers[0] * (self._problem.gamma if name == "beta" else 1)
        return self._peak_ends[int(name == "peak_height")]

    @cached_property
    def _peak_ends(self) -> Array:
        """The peak is no parameter, and it can jump from one corner of the curve to another.

        Its intervals hold the first-order ones, and the peaks at the ends of all the others.
        """
        row, times = self._likelihood.best.parameters, self._problem.reports.times
        steps = 1e-3 * self._problem.bounds(row.size).max_step
        rows = np.vstack([row, row + np.diag(steps), row - np.diag(steps), self._fits_at_ends])
        rows = np.maximum(rows, self._problem.bounds(row.size).low)
        peaks = np.array([self._problem.estimates(each)[2:4] for each in rows])
        peaks[:, 1] = np.log(peaks[:, 1] + 1e-300)
        up, down = (peaks[1 + k * row.size :][: row.size] - peaks[0] for k in (0, 1))
        # The gentler side, since the other may have jumped.
        gradients = np.where(np.abs(up) < np.abs(down), up, -down).T / steps
        reach = np.minimum(self._likelihood.wald_half_widths(gradients), [np.inf, 50])
        reached = np.vstack([peaks[0] - reach, peaks[0] + reach, peaks[1 + 2 * row.size :]])
        (early, low), (late, high) = reached.min(axis=0), reached.max(axis=0)
        before, after = early <= times[0], late >= times[-1]
        return np.array([
            [-np.inf if before else early, np.inf if after else late],
            [np.exp(low), np.inf if before or after else np.exp(high)],
        ])  # fmt: skip
