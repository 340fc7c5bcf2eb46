"""Find the best single wave, or the best sum of waves, with no help from the user."""

from functools import cached_property
from typing import Any

import numpy as np

from .._arguments import one_of, positive, single, whole
from .likelihood import LIKELIHOODS, Likelihood
from .optimise import Minimum
from .problem import Problem
from .reports import Reports
from .result import Fit, Waves
from .starts import spikes, starts
from .sums import best_sum
from .wave import OBSERVABLES, SHAPE, Form

# A curve that leaves more than this share of the variance may be one of several local minima.
_CLEAR_FIT = 0.45
_MOST_WAVES = 6


def fit(
    t: Any,
    counts: Any = None,
    observable: str = "prevalence",
    likelihood: str = "least-squares",
    gamma: float | None = None,
) -> Fit:
    """Fit the exact SIR curve to counts. No starting values are needed.

    Parameters
    ----------
    t
        Times or dates, in any order; or a pandas Series of counts indexed by them.
    counts
        One count a time. NaN means missing.
    observable
        ``"prevalence"`` is proportional to I(t), and is the papers' curve. ``"incidence"`` and
        ``"removals"`` are the new infections and removals since the time before. The first
        report is taken to cover the median interval.
    likelihood
        ``"least-squares"``, ``"poisson"`` or ``"negative-binomial"``.
    gamma
        Fixes the removal rate, per unit of ``t`` (per day, for dates).

    Examples
    --------
    >>> import sircore
    >>> days = range(0, 60, 3)
    >>> ill = sircore.SIR(beta=0.5, gamma=0.2, susceptible=999, infected=1)(days).I
    >>> fit = sircore.fit(days, ill.round())
    >>> print(f"{fit.r0:.1f} {fit.gamma:.2f} {fit.peak_time:.1f} {fit.predict(24):.0f}")
    2.5 0.20 24.3 234
    >>> low, high = fit.interval("r0")
    >>> low < 2.5 < high, fit.converged, fit.warnings
    (True, True, [])
    """
    return Fit(*Search(t, counts, observable, likelihood, gamma).best)


def fit_waves(
    t: Any,
    counts: Any = None,
    observable: str = "prevalence",
    likelihood: str = "least-squares",
    gamma: float | None = None,
    *,
    waves: int | None = None,
    max_waves: int = _MOST_WAVES,
) -> Waves:
    """Find the waves of a series and fit their sum. The arguments are those of :func:`fit`.

    Waves are added while each lowers the deviance by more than chance would, up to
    ``max_waves``. Give ``waves`` to set their number yourself.

    >>> import numpy as np, sircore
    >>> t = np.arange(150)
    >>> ill = sircore.SIR(beta=0.5, gamma=0.2, susceptible=999, infected=1)
    >>> counts = np.random.default_rng(1).poisson(ill(t - 20).I + 2 * ill(t - 60).I)
    >>> waves = sircore.fit_waves(t, counts, likelihood="poisson")
    >>> [round(wave.peak_time) for wave in waves]
    [44, 85]
    """
    return Search(t, counts, observable, likelihood, gamma).sum_of(waves, max_waves)


class Search:
    """The stages of a fit, each worked out once. The arguments are those of :func:`fit`."""

    def __init__(
        self, t: Any, counts: Any, observable: str, likelihood: str, gamma: float | None
    ) -> None:
        observable = one_of("observable", observable, OBSERVABLES)
        scatter = Likelihood(one_of("likelihood", likelihood, LIKELIHOODS))
        rate = None if gamma is None else single("gamma", gamma, positive)
        reports = Reports.of(t, counts).with_negatives_settled(
            allowed=not scatter.is_for_counts, additive=observable != "prevalence"
        )
        form = Form(observable, reports.usual_length, rate is not None)
        self.problem = Problem(reports, form, scatter, rate)

    @cached_property
    def minima(self) -> Minimum:
        """The candidates for one wave, before any dispersion is estimated."""
        return _one_wave(self.problem)

    @cached_property
    def best(self) -> tuple[Problem, Minimum]:
        return _finish(self.problem, self.minima)

    def sum_of(self, waves: int | None, max_waves: int = _MOST_WAVES) -> Waves:
        waves = None if waves is None else whole("waves", waves, least=1)
        problem, room = self.problem, max((self.problem.reports.times.size - 2) // 4, 1)
        most = min(whole("max_waves", max_waves, least=1), room)
        if waves and waves > room:
            raise ValueError(f"too few points: {waves} waves need at least {4 * waves + 2} counts")
        best = best_sum(problem, self.minima.best(), waves, most)
        return Waves(*_finish(problem, problem.solve(best.parameters[None])))


def _one_wave(problem: Problem) -> Minimum:
    counts = problem.reports.counts
    rows = starts(problem, counts)
    if problem.form.observable == "incidence" and problem.gamma is None:
        # Its likelihood can have a ridge on each side of the most lopsided shape.
        return problem.solve(rows[np.argsort(rows[:, SHAPE])[[1, 2, 4]]])
    first = problem.solve(rows[:1])
    flat = problem.likelihood.deviances(counts, np.full_like(counts, counts.mean())).sum()
    if first.converged[0] and first.cost[0] < _CLEAR_FIT * flat:
        return first
    rivals = np.vstack([first.parameters, rows[1:], spikes(problem)])
    rough = problem.solve(rivals, slack=1e-5 * first.cost[0])
    return problem.solve(rough.best().parameters[None])


def _finish(problem: Problem, minima: Minimum) -> tuple[Problem, Minimum]:
    if problem.likelihood.name == "negative-binomial":
        problem, minima = problem.settle_dispersion(minima)
    return problem, minima.best()
