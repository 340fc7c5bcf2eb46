"""A sum of waves, some reports and a likelihood, as a cost to be minimised."""

from dataclasses import dataclass, replace

import numpy as np

from .._numerics import Array, Real
from .likelihood import Likelihood, best_dispersion
from .optimise import Box, Minimum, minimise
from .reports import Reports
from .wave import HEIGHT, PACE, SHAPE_LIMITS, Form, Wave

_DIFFERENCE_STEP = 1e-6
_RELATIVE_TOLERANCE = 3e-9
_DISPERSION_ROUNDS = 20
# Keeps the logarithm of an expected count finite far out in a tail.
_LEAST_MEAN = 1e-100


@dataclass(frozen=True)
class Problem:
    """A row of parameters holds the four of each wave in turn."""

    reports: Reports
    form: Form
    likelihood: Likelihood
    gamma: float | None = None
    fences: tuple[tuple[int, float, float], ...] = ()
    """Further bounds: a parameter's index, and its lowest and highest value."""

    def free(self, size: int) -> Real:
        return (np.arange(size) % 4 != PACE) | (self.gamma is None)

    def waves(self, parameters: Array) -> Wave:
        return Wave(parameters.reshape(-1, 4), self.form)

    def mean(self, parameters: Array) -> Array:
        """The expected counts of the reports, for one row of parameters."""
        each = self.waves(parameters).expected(self.reports.times, self.reports.lengths)
        return each.sum(axis=0) + _LEAST_MEAN

    def linearise(self, rows: Array, times: Array, lengths: Real) -> tuple[Array, Array]:
        """Return each wave's expected counts, and their derivatives in every parameter."""
        waves = rows.reshape(-1, 4)
        steps = _DIFFERENCE_STEP * np.array([1, 1, self.reports.usual_length])
        shifted = np.repeat(waves[:, None], 4, axis=1)
        shifted[:, range(3), range(3)] += steps
        values = self.waves(shifted).expected(times, lengths).reshape(len(waves), 4, -1)
        # The height is a factor, so the counts are their own derivative in its logarithm.
        values[:, :HEIGHT] = (values[:, :HEIGHT] - values[:, HEIGHT:]) / steps[:, None]
        jacobian = values.reshape(*rows.shape, -1)
        return jacobian[:, HEIGHT::4], jacobian

    def quadratic(self, rows: Array) -> tuple[Array, Array, Array]:
        each, jacobian = self.linearise(rows, self.reports.times, self.reports.lengths)
        mean, counts = each.sum(axis=1) + _LEAST_MEAN, self.reports.counts
        weighted = jacobian / self.likelihood.variance(mean)[:, None]
        downhill = (weighted @ (counts - mean)[:, :, None])[:, :, 0]
        deviance = self.likelihood.deviances(counts, mean).sum(axis=1)
        return deviance, downhill, weighted @ jacobian.transpose(0, 2, 1)

    def box(self, size: int) -> Box:
        reports = self.reports
        first, last, duration = reports.times[0], reports.times[-1], reports.duration
        top = np.log(reports.counts.max())
        slowest, fastest = np.log(1e-3 / duration), np.log(1e2 / reports.usual_length)
        low = [SHAPE_LIMITS[0], slowest, first - 2 * duration, top - 25]
        high = [SHAPE_LIMITS[1], fastest, last + 2 * duration, top + 25]
        stride = [2, 1.5, duration / 3, 2.5]
        box = Box(*np.tile([low, high, stride], size // 4))
        for index, least, most in self.fences:
            box.low[index], box.high[index] = least, most
        return box

    def solve(self, starts: Array, hold: int | None = None, slack: float = 0.0) -> Minimum:
        """Minimise the deviance from each start, with the parameter ``hold`` kept as it is."""
        size = starts.shape[1]
        free = self.free(size) & (np.arange(size) != hold)
        counts = self.reports.counts
        # A perfect fit has no cost to be relative to.
        rounding = (
            1e-13 * counts.sum() if self.likelihood.is_for_counts else 1e-24 * counts @ counts
        )
        tolerance = (_RELATIVE_TOLERANCE, slack + float(rounding))
        return minimise(self.quadratic, starts, free, self.box(size), tolerance)

    def settle_dispersion(self, minima: Minimum) -> tuple["Problem", Minimum]:
        """Alternate between the curve and the dispersion, starting from Poisson fits."""
        problem, reports = self, self.reports
        for _ in range(_DISPERSION_ROUNDS):
            best = minima.best().parameters
            each, jacobian = self.linearise(best[None], reports.times, reports.lengths)
            # In units of the longest step, every derivative is of a like size.
            scaled = (jacobian[0] * self.box(best.size).stride[:, None])[self.free(best.size)]
            dispersion = best_dispersion(reports.counts, each[0].sum(axis=0) + _LEAST_MEAN, scaled)
            previous = problem.likelihood.dispersion
            if previous and abs(dispersion - previous) < 0.01 * (
                previous + 1 / reports.counts.max()
            ):
                return problem, minima
            problem = replace(self, likelihood=self.likelihood._replace(dispersion=dispersion))
            minima = problem.solve(minima.parameters)
        return problem, minima._replace(converged=np.zeros_like(minima.converged))
