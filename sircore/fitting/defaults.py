"""The choices that are made for a series of counts whose owner has made none."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._arguments import one_of, positive, single, whole
from .._numerics import Array
from .likelihood import LIKELIHOODS
from .result import Fit, Waves
from .search import Search

LIKELIHOOD = "negative-binomial"
_DECISIVE_DEVIANCE = 10
_LOPSIDED = (
    "The counts fall too slowly to be the new infections of an unchecked SIR epidemic, so they "
    "were fitted as removals. That suits deaths, and cases that are reported after a delay. If "
    "measures turned the outbreak, R0 describes only the curve. Compare the fitted peak with the "
    "counts, as it is often too low. --observable overrides this."
)


def fit_series(
    series: Any,
    observable: str | None,
    likelihood: str,
    infectious_period: float | None,
    waves: int | None,
    days_per_step: float,
) -> Fit | Waves:
    """Fit a pandas Series. The options are those of :meth:`sircore.data.Counts.fit`."""
    one_of("likelihood", likelihood, LIKELIHOODS)
    waves = None if waves is None else whole("waves", waves, least=0)
    gamma, lopsided, search = None, False, None
    if infectious_period is not None:
        gamma = days_per_step / single("infectious_period", infectious_period, positive)
    if observable is None and gamma is None:
        incidence = Search(series, None, "incidence", LIKELIHOOD, None)
        removals = Search(series, None, "removals", LIKELIHOOD, None)
        lopsided = _fits_decisively_better(removals, incidence)
        observable, search = ("removals", removals) if lopsided else ("incidence", incidence)
    if search is None or likelihood != LIKELIHOOD:
        kind = "incidence" if observable is None else observable
        search = Search(series, None, kind, likelihood, gamma)
    result = Fit(*search.best) if waves is None else search.sum_of(waves or None)
    result.warnings[:0] = [_LOPSIDED] * lopsided
    return result


def _fits_decisively_better(removals: Search, incidence: Search) -> bool:
    """Whether the counts need the curve of removals, which can fall far more slowly."""
    settled, first = incidence.best
    # The same dispersion for both makes their deviances comparable.
    problem = replace(removals.problem, likelihood=settled.likelihood)
    second = Fit(problem, problem.solve(removals.minima.parameters).best())
    has_fallen = second.peak_time < second.times[-1] and second.r0 > 2
    return bool(has_fallen and first.cost - second.deviance > _DECISIVE_DEVIANCE)


def look_cumulative(counts: Array) -> bool:
    """Whether counts hardly ever fall, and end at their highest."""
    steps = np.diff(counts)
    rising = (steps > 0).sum() >= 4 and (steps < 0).mean() <= 0.05
    return bool(rising and counts[-1] >= 0.95 * counts.max())


def is_starting_level(totals: Array) -> bool:
    """Whether the first running total is too large, beside the next increases, for one report."""
    return bool(totals.size > 1 and totals[0] > 10 + 3 * np.diff(totals[:8]).max())
