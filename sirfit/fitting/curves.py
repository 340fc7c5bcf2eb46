"""A fitted curve beside its counts: predictions, a band, residuals and the observed peak."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from sircore._arguments import common_shape, floats, positive, refusal, single
from sircore._numerics import Array, Real
from . import diagnostics, observed
from .optimise import Minimum
from .problem import Problem
from .profile import ProfileLikelihood
from .wave_problem import WaveProblem
from .wave_profile import WaveProfile


class FittedCurve:
    """A fitted curve, or with ``wave`` one wave of a sum."""

    def __init__(self, problem: Problem, best: Minimum, wave: int | None) -> None:
        self._problem, self._best, self._wave = problem, best, wave
        self._part = slice(None) if wave is None else slice(4 * wave, 4 * wave + 4)
        self._own_size, self._found = problem.own(best.parameters).size, dict[str, Any]()
        self._rivals: list[tuple[FittedCurve, float]] = []
        self.observable: str = problem.observable
        self.likelihood: str = problem.likelihood.name
        self.dispersion: float = problem.likelihood.dispersion
        self.deviance: float = float(best.cost)
        self.converged: bool = bool(best.converged)
        self.times: Array = problem.reports.times
        self.counts: Array = problem.reports.counts
        self.background: float = problem.level(best.parameters)

    @cached_property
    def _profile(self) -> ProfileLikelihood:
        if isinstance(self._problem, WaveProblem):
            return WaveProfile(self._problem, self._best, self._wave)
        return ProfileLikelihood(self._problem, self._best)

    def _among_rivals(self, find: Callable[[Any], Real], alike: bool = False) -> Array:
        """Widen the estimate and two ends that ``find`` gives, to hold those of the rivals.

        With ``alike``, only rivals with as many changes have a say.
        """
        value, low, high = find(self)
        for rival, share in self._rivals:
            if not alike or rival._own_size == self._own_size:
                its, below, above = find(rival)
                low = np.minimum(low, its + share * (below - its))
                high = np.maximum(high, its + share * (above - its))
        return np.array([value, low, high])

    @cached_property
    def _observed(self) -> observed.Peak:
        return observed.peak(self._problem.reports, self._problem.additive)

    @property
    def observed_peak_time(self) -> float:
        """When the counts themselves peak.

        For three weeks or more of daily counts, that is the highest centred 7-day mean. Otherwise
        it is the highest count, with a long report scaled down to the usual interval.
        """
        return self._observed.time - self._problem.lag

    @property
    def observed_peak_date(self) -> Any:
        """The day of :attr:`observed_peak_time`, or None without dates."""
        return self._problem.reports.date(self.observed_peak_time)

    @property
    def observed_peak_height(self) -> float:
        """The mean or count at :attr:`observed_peak_time`."""
        return self._observed.height

    @property
    def height_unit(self) -> str:
        """What a height is counted over, as in ``"a week"``. For prevalence it is empty."""
        return self._problem.reports.per_report if self._problem.additive else ""

    def date(self, time: float) -> Any:
        """Return the day nearest to a time of the fit, such as an interval's end.

        It is None if the fit has no dates, or if the time is infinite.
        """
        time = single("time", time, floats)
        if math.isnan(time):
            raise refusal("time", "a number", time)
        return self._problem.reports.date(time) if math.isfinite(time) else None

    @property
    def weekly_misfit(self) -> float:
        """The sum of the curve's errors in each week's total, over the sum of the counts.

        Counts that are not daily are compared one by one.
        """
        return diagnostics.misfit(self._problem.reports, self._mean)

    @cached_property
    def _mean(self) -> Array:
        return self._problem.mean(self._best.parameters)

    def _intervals(self, t: Any, length: Any) -> tuple[Real, Real]:
        reports = self._problem.reports
        times = reports.numbers(t)
        if length is not None:
            lengths = positive("length", length)
            if common_shape({"t": times.shape, "length": lengths.shape}) != times.shape:
                raise refusal("length", "one number, or one for each t", length)
            return times, np.broadcast_to(lengths, times.shape).ravel()
        index = np.searchsorted(reports.times[:-1], times.ravel())
        reported = np.array_equal(reports.times[index], times.ravel())
        return times, reports.lengths[index] if reported else reports.usual_length

    def _expected(self, times: Array, lengths: Real) -> Array:
        if self._wave is None:
            return self._problem.expected(self._best.parameters, times, lengths)
        return self._problem.outbreak(self._best.parameters[self._part], times, lengths)

    def predict(self, t: Any, length: Any = None) -> Real:
        """Return the expected counts at times or dates ``t``.

        Incidence and removals are counted over the ``length`` of time that ends at ``t``. By
        default that is each report's own interval if ``t`` holds only times of reports, and
        otherwise the median interval.
        """
        times, lengths = self._intervals(t, length)
        return self._expected(times.ravel(), lengths).reshape(times.shape)[()]

    def band(self, t: Any, length: Any = None) -> tuple[Real, Real]:
        """Return a pointwise 95% band for :meth:`predict`, linearised in its logarithm.

        It bounds the curve. Single counts scatter more widely.
        """
        times, lengths = self._intervals(t, length)
        _, low, high = self._among_rivals(lambda fit: fit._band(times.ravel(), lengths))
        return low.reshape(times.shape)[()], high.reshape(times.shape)[()]

    def _spread(self, times: Array, lengths: Real) -> tuple[Array, Array]:
        """The expected counts, and the half-width of their linearised 95% band."""
        jacobian = self._problem.linearise(self._best.parameters[None], times, lengths)[1][0]
        moves = jacobian[self._part].T @ self._profile.axes[self._part]
        return self._expected(times, lengths), np.hypot.reduce(moves, axis=1)

    def _band(self, times: Array, lengths: Real) -> Array:
        mean, spread = self._spread(times, lengths)
        factor = np.exp(np.minimum(spread, 50 * mean) / (mean + 1e-300))
        return np.array([mean, mean / factor, mean * factor])

    @property
    def residuals(self) -> Array:
        """The deviance residuals at ``times``; for least squares, counts minus curve."""
        return self._problem.residuals(self._mean)
