"""A family of curves, some reports and a likelihood, as a cost to be minimised."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from .._numerics import Array, Real
from .likelihood import Likelihood, best_dispersion
from .optimise import Box, Minimum, minimise
from .reports import Reports

DIFFERENCE_STEP = 1e-6
_RELATIVE_TOLERANCE = 3e-9
_DISPERSION_ROUNDS = 20
# Rows are taken in blocks that stay in the processor's cache and bound the memory used.
_DERIVATIVES_PER_BLOCK = 60_000
# Keeps the logarithm of an expected count finite far out in a tail.
_LEAST_MEAN = 1e-100
# A background this far below the largest count, in logarithms, cannot be told from none.
_FAINTEST_BACKGROUND = 18


@dataclass(frozen=True, kw_only=True)
class Problem(ABC):
    """A row of parameters holds those of the outbreak, then the logarithm of any background."""

    reports: Reports
    likelihood: Likelihood
    background: bool = False
    fences: tuple[tuple[int, float, float], ...] = ()
    """Further bounds: a parameter's index, and its lowest and highest value."""

    @property
    @abstractmethod
    def observable(self) -> str: ...

    @abstractmethod
    def outbreak(self, own: Array, times: Array, lengths: Real) -> Array:
        """The expected counts without the background, for one row of the outbreak's parameters."""

    @abstractmethod
    def _linearise(self, own: Array, times: Array, lengths: Real) -> tuple[Array, Array]: ...

    @abstractmethod
    def _box(self, size: int) -> Box: ...

    def _free(self, size: int) -> Real:
        return np.ones(size, dtype=bool)

    @property
    def additive(self) -> bool:
        """Whether a report counts the events of its whole interval."""
        return self.observable != "prevalence"

    @property
    def lag(self) -> float:
        """How many days the date of a usual report lies after the middle day of its interval."""
        reports = self.reports
        applies = reports.dates_peaks_midway and self.additive and reports.origin is not None
        return max(reports.usual_length - 1, 0) / 2 if applies else 0.0

    def own(self, rows: Array) -> Array:
        """The outbreak's parameters alone."""
        return rows[..., :-1] if self.background else rows

    def free(self, size: int) -> Real:
        return np.append(self._free(size - self.background), np.ones(int(self.background), bool))

    def box(self, size: int) -> Box:
        box = self._box(size - self.background)
        if self.background:
            top = np.log(self.reports.counts.max())
            box = Box(*np.column_stack([box, [top - _FAINTEST_BACKGROUND, top + 1, 2]]))
        for index, least, most in self.fences:
            box.low[index], box.high[index] = least, most
        return box

    def steady(self, rows: Array, times: Array, lengths: Real) -> tuple[Array, Array]:
        """The background's counts, and the part of them that is fitted.

        Over a long silence at the start of the reports, it is only the few counts of that time.
        """
        onset, before = self.reports.silence
        share = lengths / self.reports.usual_length if self.additive else 1.0
        fitted = np.exp(rows[..., -1:]) * share * (times >= onset)
        return fitted + before * share * (times < onset), fitted

    def expected(self, parameters: Array, times: Array, lengths: Real) -> Array:
        counts = self.outbreak(self.own(parameters), times, lengths)
        return counts + self.steady(parameters, times, lengths)[0] if self.background else counts

    def mean(self, parameters: Array) -> Array:
        """The expected counts of the reports, for one row of parameters."""
        return self.expected(parameters, self.reports.times, self.reports.lengths) + _LEAST_MEAN

    def linearise(self, rows: Array, times: Array, lengths: Real) -> tuple[Array, Array]:
        """Return each row's expected counts, and their derivatives in every parameter."""
        counts, jacobian = self._linearise(self.own(rows), times, lengths)
        if not self.background:
            return counts, jacobian
        steady, fitted = self.steady(rows, times, lengths)
        return counts + steady, np.concatenate([jacobian, fitted[:, None]], axis=1)

    def weighted(self, parameters: Array) -> tuple[Array, Array]:
        """The expected counts, and their derivatives in units of the likelihood's scatter."""
        reports = self.reports
        counts, jacobian = self.linearise(parameters[None], reports.times, reports.lengths)
        mean = counts[0] + _LEAST_MEAN
        return mean, jacobian[0] / np.sqrt(self.likelihood.variance(mean))

    def residuals(self, mean: Array) -> Array:
        """Deviance residuals; for least squares, the plain differences."""
        counts = self.reports.counts
        return np.sign(counts - mean) * np.sqrt(self.likelihood.deviances(counts, mean))

    def quadratic(self, rows: Array) -> tuple[Array, Array, Array]:
        """Each row's deviance, minus half its gradient, and half its expected curvature."""
        block = max(_DERIVATIVES_PER_BLOCK // (rows.shape[1] * self.reports.times.size), 1)
        if len(rows) <= block:
            return self._quadratic(rows)
        parts = (self._quadratic(rows[k : k + block]) for k in range(0, len(rows), block))
        cost, downhill, curvature = map(np.concatenate, zip(*parts, strict=True))
        return cost, downhill, curvature

    def _quadratic(self, rows: Array) -> tuple[Array, Array, Array]:
        expected, jacobian = self.linearise(rows, self.reports.times, self.reports.lengths)
        mean, counts = expected + _LEAST_MEAN, self.reports.counts
        errors = counts - mean
        if self.likelihood.is_for_counts:
            weights = 1 / np.sqrt(self.likelihood.variance(mean))
            jacobian *= weights[:, None]
            errors *= weights
        deviance = self.likelihood.deviances(counts, mean).sum(axis=1)
        return deviance, np.vecdot(jacobian, errors[:, None]), jacobian @ jacobian.mT

    def solve(
        self, starts: Array, hold: Real = -1, slack: float = 0.0, goal: Real = None
    ) -> Minimum:
        """Minimise the deviance from each start, with the parameter ``hold`` kept as it is.

        ``hold`` is one index, or one for each start. So is a ``goal``: a deviance that the result
        will only be compared with, so that one far from it may be rough.
        """
        size = starts.shape[1]
        free = self.free(size) & (np.arange(size) != np.reshape(hold, (-1, 1)))
        counts = self.reports.counts
        # A perfect fit has no cost to be relative to.
        rounding = (
            1e-13 * counts.sum() if self.likelihood.is_for_counts else 1e-24 * counts @ counts
        )
        tolerance = (_RELATIVE_TOLERANCE, slack + float(rounding))
        return minimise(self.quadratic, starts, free, self.box(size), tolerance, goal)

    def with_background(self, own: Array) -> tuple[Self, Array]:
        """The same problem with a background, and starts for it from rows that have none."""
        reports = self.reports
        rates = reports.rates(self.additive)[reports.times >= reports.silence[0]]
        level = np.log(max(np.quantile(rates, 0.15), 1e-3 * reports.counts.max()))
        return replace(self, background=True), np.column_stack([own, np.full(len(own), level)])

    def finish(self, minima: Minimum) -> tuple[Self, Minimum]:
        """Return the best of the minima, with any dispersion that the likelihood has."""
        if self.likelihood.name != "negative-binomial":
            return self, minima.best()
        problem, minima = self._settle_dispersion(minima)
        return problem, minima.best()

    def _settle_dispersion(self, minima: Minimum) -> tuple[Self, Minimum]:
        """Alternate between the curve and the dispersion, starting from Poisson fits."""
        problem, reports = self, self.reports
        for _ in range(_DISPERSION_ROUNDS):
            best = minima.best().parameters
            mean, jacobian = self.linearise(best[None], reports.times, reports.lengths)
            # In units of the longest step, every derivative is of a like size.
            scaled = (jacobian[0] * self.box(best.size).stride[:, None])[self.free(best.size)]
            dispersion = best_dispersion(reports.counts, mean[0] + _LEAST_MEAN, scaled)
            previous = problem.likelihood.dispersion
            if previous and abs(dispersion - previous) < 0.01 * (
                previous + 1 / reports.counts.max()
            ):
                return problem, minima
            problem = replace(self, likelihood=self.likelihood._replace(dispersion=dispersion))
            minima = problem.solve(minima.parameters)
        return problem, minima._replace(converged=np.zeros_like(minima.converged))
