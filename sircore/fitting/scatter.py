"""How the counts really scatter about a fitted curve, whatever its likelihood assumed.

The residuals are given a variance that grows linearly with the expected count, and a correlation
that is ``share * memory**lag``. Both are estimated by restricted maximum likelihood, which allows
for what the fit itself has absorbed. A weekly rhythm is taken out first and treated apart: it
cancels over each week, and so moves only the estimates that rest on a few days.
"""

import numpy as np
from scipy.linalg import solveh_banded
from scipy.linalg.lapack import dptsv
from scipy.special import ndtri, stdtrit

from .._numerics import Array, Real
from .likelihood import LEVEL
from .problem import Problem
from .reports import FEWEST_FOR_RHYTHM

# The variance at the highest expected count over that at the lowest, less one.
_SLOPES = np.array([0, 0.7, 2, 5, 12, 30, 80, 250, 1000])
_SHARES, _MEMORIES = (0.25, 0.5, 0.75, 1.0), (0.3, 0.55, 0.75, 0.88)
_CORRELATIONS = [(share, memory) for memory in _MEMORIES for share in _SHARES]
# How much likelier the residuals must be with a correlation than without.
_EVIDENCE = 2
_FEWEST_FOR_CORRELATION = 10


class Scatter:
    """The covariance of a fit's residuals, in units of its likelihood's own scatter."""

    def __init__(self, problem: Problem, parameters: Array) -> None:
        reports = problem.reports
        mean, slopes = problem.weighted(parameters)
        slopes = slopes[problem.free(parameters.size)]
        errors = problem.residuals(mean)
        # Where hardly anything is expected, the residuals are all small and all alike.
        busy = mean > (1 if reports.whole else 2e-3 * mean.max())
        busy[np.argsort(-mean)[: len(slopes) + 3]] = True
        scale = np.sqrt(problem.likelihood.variance(mean))
        self._rhythms = np.empty((0, mean.size))
        if reports.daily and busy.sum() >= FEWEST_FOR_RHYTHM:
            slopes = np.vstack([slopes, (reports.weekdays == np.arange(6)[:, None]) * mean / scale])
            swing = reports.rhythm(mean) - 1
            shifted = [np.roll(swing, days)[reports.weekdays] for days in range(7)]
            self._rhythms = np.array(shifted) * mean / scale / np.sqrt(7)
        columns = np.column_stack([_basis(slopes[:, busy].T), errors[busy]])
        self._freedom = max(len(columns) - columns.shape[1] + 1, 1)

        spreads = np.sqrt(1 + _SLOPES[:, None] * mean / mean.max())
        scaled = columns / spreads[:, busy, None]
        whites, variances = self._restricted(scaled.mT @ scaled, 0.0)
        scores = whites - np.log(spreads[:, busy]).sum(axis=1)
        white, variance = whites[scores.argmax()], variances[scores.argmax()]
        self._spread = spreads[scores.argmax()]
        self._terms = [(variance, 0.0, 0.0)]
        rounding = 1e-12 * float(np.mean((mean / scale) ** 2))
        self.least = 1.0 if reports.whole else rounding
        """No counts scatter less than Poisson's, and no other numbers less than their rounding."""
        self.is_correlated = False
        is_exact = np.mean(errors[busy] ** 2) < 0.2 * self.least
        if self._freedom >= _FEWEST_FOR_CORRELATION and not is_exact:
            self._look_for_correlation(scaled[scores.argmax()], white)

    def _restricted(self, products: Array, log_sizes: Real) -> tuple[Array, Array]:
        """The log-likelihood and variance of the last column, with the others fitted to it.

        For each form of the scatter, it takes the columns' products and the log of its determinant.
        """
        products = products + np.eye(products.shape[1]) * (1e-11 * products + 1e-200)
        pivots = np.linalg.cholesky(products).diagonal(0, 1, 2)
        variances = pivots[:, -1] ** 2 / self._freedom
        scores = -(log_sizes + self._freedom * np.log(variances)) / 2
        return scores - np.log(pivots[:, :-1]).sum(axis=1), variances

    def _look_for_correlation(self, columns: Array, white: float) -> None:
        """Average over the correlations by their likelihood, since none is known well."""
        scores, variances = self._restricted(*_decorrelated_products(columns))
        total = np.logaddexp.reduce(scores)
        self.is_correlated = bool(total - white > np.log(_EVIDENCE * scores.size))
        if self.is_correlated:
            weighted = zip(np.exp(scores - total) * variances, _CORRELATIONS, strict=True)
            self._terms = [(variance, *correlation) for variance, correlation in weighted]

    def covariance(self, weights: Array) -> Array:
        """The covariance of sums of the residuals, with one row of weights for each sum.

        The weekly rhythm counts as if the outbreak could have begun on any day of the week.
        """
        swayed = weights @ self._rhythms.T
        return self._without_rhythm(weights) + swayed @ swayed.T

    def _without_rhythm(self, weights: Array) -> Array:
        scaled = weights * self._spread
        white = sum(variance * (1 - share) for variance, share, _ in self._terms)
        spread = white * scaled
        for memory in sorted({memory for _, share, memory in self._terms if share}):
            size = sum(v * share for v, share, own in self._terms if own == memory)
            bands = _inverse_correlation(scaled.shape[1], memory)
            spread = spread + size * solveh_banded(bands, scaled.T, lower=True).T
        return scaled @ spread.T

    def factor(self, weights: Array) -> float:
        """How many times the noise in one such sum exceeds the variance that was assumed."""
        actual = self._without_rhythm(weights[None]).item()
        return max(float(actual / (weights @ weights + 1e-300)), self.least)

    @property
    def doubt(self) -> float:
        """How much more a test must demand, because the scatter is known from so few residuals."""
        return float(stdtrit(self._freedom, (1 + LEVEL) / 2) / ndtri((1 + LEVEL) / 2)) ** 2

    @property
    def quantile(self) -> float:
        """The square of Student's t. Half the freedom is put down to the form of the scatter."""
        return float(stdtrit(max(self._freedom / 2, 3), (1 + LEVEL) / 2) ** 2)


def _basis(columns: Array) -> Array:
    """Orthonormal columns with the same span."""
    unit = columns / (np.linalg.norm(columns, axis=0) + 1e-300)
    axes, strengths, _ = np.linalg.svd(unit, full_matrices=False)
    return axes[:, strengths > 1e-5]


def _inverse_correlation(n: int, memory: float) -> Array:
    """The diagonal and the subdiagonal of Q, whose inverse has the entries ``memory**lag``."""
    bands = np.array([np.full(n, 1 + memory**2), np.full(n, -memory)])
    bands[0, [0, -1]] = 1
    return bands / (1 - memory**2)


def _decorrelated_products(columns: Array) -> tuple[Array, Array]:
    """For each correlation matrix C, the products X' C^-1 X and the logarithm of its determinant.

    C is (1 - share) I + share / Q for a tridiagonal Q, so the work is linear in its size.
    """
    n, found = len(columns), []
    # LAPACK wants each column in one piece.
    rows = np.ascontiguousarray(columns.T)
    neighbours = np.zeros_like(rows)
    neighbours[:, 1:] += rows[:, :-1]
    neighbours[:, :-1] += rows[:, 1:]
    for memory in _MEMORIES:
        diagonal, below = _inverse_correlation(n, memory)
        bent = (diagonal * rows + below * neighbours).T
        for share in _SHARES:
            pivots, _, solved, _ = dptsv(
                (1 - share) * diagonal + share, (1 - share) * below[1:], bent
            )
            found.append((rows @ solved, np.log(pivots).sum() + (n - 1) * np.log(1 - memory**2)))
    products, log_sizes = map(np.array, zip(*found, strict=True))
    return products, log_sizes
