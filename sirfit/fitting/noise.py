"""The covariance of the residuals, whatever the fit's likelihood assumed.

Their variance grows linearly with the expected count. They are white noise plus an AR(1) process,
so their correlation is ``share * phi**lag``. Both are estimated by restricted maximum likelihood
(Patterson and Thompson 1971, known to us from citations), which allows for what the fit has
absorbed. Day-of-week effects are taken out first and treated apart: they cancel over each week,
and so move only the estimates that rest on a few days.
"""

import numpy as np
from scipy.linalg import solveh_banded
from scipy.linalg.lapack import dptsv
from scipy.special import ndtri, stdtrit

from sircore._numerics import Array, Real
from .. import tuning
from .likelihood import UPPER_TAIL
from .problem import Problem

_CORRELATIONS = [(share, phi) for phi in tuning.AR_COEFFICIENTS for share in tuning.AR_SHARES]


class Noise:
    """The covariance of a fit's residuals, in units of the variance that its likelihood assumes."""

    def __init__(self, problem: Problem, parameters: Array) -> None:
        reports = problem.reports
        mean, jacobian = problem.weighted(parameters)
        jacobian = jacobian[problem.free(parameters.size)]
        errors = problem.residuals(mean)
        # Where hardly anything is expected, the residuals are all small and all alike.
        busy = mean > (1 if reports.whole else tuning.QUIET_RATE * mean.max())
        busy[np.argsort(-mean)[: len(jacobian) + 3]] = True
        scale = np.sqrt(problem.likelihood.variance(mean))
        self._weekday_terms = np.empty((0, mean.size))
        if reports.daily and busy.sum() >= tuning.FEWEST_FOR_WEEKDAYS:
            indicators = reports.weekdays == np.arange(6)[:, None]
            jacobian = np.vstack([jacobian, indicators * mean / scale])
            effects = reports.weekday_effects(mean) - 1
            shifted = [np.roll(effects, days)[reports.weekdays] for days in range(7)]
            self._weekday_terms = np.array(shifted) * mean / scale / np.sqrt(7)
        columns = np.column_stack([_basis(jacobian[:, busy].T), errors[busy]])
        self._freedom = freedom = max(len(columns) - columns.shape[1] + 1, 1)
        self.small_sample_factor = float(stdtrit(freedom, UPPER_TAIL) / ndtri(UPPER_TAIL)) ** 2
        """How much more a test must demand, because the variance rests on so few residuals."""
        self.quantile = float(stdtrit(max(freedom / 2, tuning.LEAST_FREEDOM), UPPER_TAIL) ** 2)
        """The square of Student's t. Half the freedom is put down to the form of the noise."""

        spreads = np.sqrt(1 + np.outer(tuning.VARIANCE_SLOPES, mean) / mean.max())
        scaled = columns / spreads[:, busy, None]
        whites, variances = self._restricted(scaled.mT @ scaled, 0.0)
        best = np.argmax(whites - np.log(spreads[:, busy]).sum(axis=1))
        self._spread, self._terms = spreads[best], [(variances[best], 0.0, 0.0)]
        rounding = 1e-12 * float(np.mean((mean / scale) ** 2))
        self.least = 1.0 if reports.whole else rounding
        """No counts vary less than Poisson's, and no other numbers less than their rounding."""
        self.is_correlated = False
        is_exact = np.mean(errors[busy] ** 2) < tuning.EXACT_VARIANCE * self.least
        if freedom >= tuning.FEWEST_FOR_CORRELATION and not is_exact:
            self._look_for_correlation(scaled[best], whites[best])

    def _restricted(self, products: Array, log_dets: Real) -> tuple[Array, Array]:
        """The log-likelihood and variance of the last column, with the others fitted to it.

        For each form of the noise, it takes the columns' products and the log of its determinant.
        """
        products = products + np.eye(products.shape[1]) * (1e-11 * products + 1e-200)
        pivots = np.linalg.cholesky(products).diagonal(0, 1, 2)
        variances = pivots[:, -1] ** 2 / self._freedom
        scores = -(log_dets + self._freedom * np.log(variances)) / 2
        return scores - np.log(pivots[:, :-1]).sum(axis=1), variances

    def _look_for_correlation(self, columns: Array, white: float) -> None:
        """Average over the correlations by their likelihood, since none is known well."""
        scores, variances = self._restricted(*_decorrelated_products(columns))
        total = np.logaddexp.reduce(scores)
        self.is_correlated = bool(total - white > np.log(tuning.BAYES_FACTOR * scores.size))
        if self.is_correlated:
            weighted = zip(np.exp(scores - total) * variances, _CORRELATIONS, strict=True)
            self._terms = [(variance, *correlation) for variance, correlation in weighted]

    def covariance(self, weights: Array) -> Array:
        """The covariance of sums of the residuals, with one row of weights for each sum.

        The weekly rhythm counts as if the outbreak could have begun on any day of the week.
        """
        rhythm = weights @ self._weekday_terms.T
        return self._without_weekdays(weights) + rhythm @ rhythm.T

    def _without_weekdays(self, weights: Array) -> Array:
        scaled = weights * self._spread
        white = sum(variance * (1 - share) for variance, share, _ in self._terms)
        spread = white * scaled
        for phi in sorted({phi for _, share, phi in self._terms if share}):
            size = sum(v * share for v, share, own in self._terms if own == phi)
            bands = _inverse_correlation(scaled.shape[1], phi)
            spread = spread + size * solveh_banded(bands, scaled.T, lower=True).T
        return scaled @ spread.T

    def factor(self, weights: Array) -> float:
        """How many times the noise in one such sum exceeds the variance that was assumed."""
        actual = self._without_weekdays(weights[None]).item()
        return max(float(actual / (weights @ weights + 1e-300)), self.least)


def _basis(columns: Array) -> Array:
    """Orthonormal columns with the same span."""
    unit = columns / (np.linalg.norm(columns, axis=0) + 1e-300)
    axes, singular, _ = np.linalg.svd(unit, full_matrices=False)
    return axes[:, singular > 1e-5]


def _inverse_correlation(n: int, phi: float) -> Array:
    """The diagonal and the subdiagonal of Q, whose inverse has the entries ``phi**lag``."""
    bands = np.array([np.full(n, 1 + phi**2), np.full(n, -phi)])
    bands[0, [0, -1]] = 1
    return bands / (1 - phi**2)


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
    for phi in tuning.AR_COEFFICIENTS:
        diagonal, below = _inverse_correlation(n, phi)
        q_times_x = (diagonal * rows + below * neighbours).T
        for share in tuning.AR_SHARES:
            mixed = (1 - share) * diagonal + share, (1 - share) * below[1:]
            pivots, _, solved, _ = dptsv(*mixed, q_times_x)
            found.append((rows @ solved, np.log(pivots).sum() + (n - 1) * np.log(1 - phi**2)))
    products, log_dets = map(np.array, zip(*found, strict=True))
    return products, log_dets
