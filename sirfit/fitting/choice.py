"""Choose between fits by a penalised quasi-likelihood, in the manner of AIC.

A more elaborate fit is taken if its fall in deviance, over the variance of the noise, exceeds the
rise in penalty. The penalties are our own; the chapter "Every country" measures their effect.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sircore._numerics import Array
from .. import tuning
from . import diagnostics, observed
from .likelihood import Likelihood
from .noise import Noise
from .optimise import Minimum
from .problem import Problem
from .step_problem import StepProblem

QUASI_POISSON = Likelihood("quasi-poisson")


def background_penalty(problem: Problem) -> float:
    """A background that sets in after a silence has a second thing taken from the counts."""
    sets_in = np.isfinite(problem.reports.silence[0])
    return problem.background * tuning.BACKGROUND_PENALTY * (2 if sets_in else 1)


@dataclass(frozen=True)
class Candidate:
    problem: Problem
    best: Minimum
    penalty: float = 0.0
    rivals: Array | None = None
    """Other minima, one of which may be the best under another likelihood."""

    @cached_property
    def mean(self) -> Array:
        return self.problem.mean(self.best.parameters)

    @cached_property
    def noise(self) -> Noise:
        return Noise(self.problem, self.best.parameters)

    @cached_property
    def misses_peak(self) -> bool:
        problem, reports = self.problem, self.problem.reports
        usual = problem.expected(self.best.parameters, reports.times, reports.usual_length)
        peaks = [
            (reports.times[usual.argmax()], usual.max()),
            observed.highest(reports, self.mean, problem.additive)[:2],
        ]
        return any(diagnostics.is_far(problem, self.mean, *peak) for peak in peaks)

    @cached_property
    def faults(self) -> int:
        """How many it has of two: that it misses the peak, and that it fits poorly."""
        return self.misses_peak + any(diagnostics.about_misfit(self.problem, self.mean))

    @cached_property
    def deviance(self) -> float:
        """Without any weekly rhythm, which a supple curve would otherwise gain by following."""
        reports, mean = self.problem.reports, self.mean
        if reports.weekdays is not None:
            mean = mean * reports.weekday_effects(mean)[reports.weekdays]
        return float(QUASI_POISSON.deviances(reports.counts, mean).sum())

    def gain_over(self, other: "Candidate") -> float:
        """The fall in deviance, over the scatter in the direction in which the curves differ.

        The closer fit has absorbed some noise, and the other counts its misfit as noise. So the
        scatter is taken between the two.
        """
        fall = other.deviance - self.deviance
        closer, further = (self, other) if fall > 0 else (other, self)
        direction = np.sqrt(self.mean) - np.sqrt(other.mean)
        low, high = (each.noise.factor(direction) for each in (closer, further))
        # At the least scatter that counts can have, there is nothing left to doubt.
        doubt = min(closer.noise.small_sample_factor, low / closer.noise.least)
        return fall / (low * doubt * max(high / low, 1) ** (1 / 3))

    def under(self, likelihood: str) -> "Candidate":
        """The same kind of curve, fitted with another likelihood."""
        problem = replace(self.problem, likelihood=Likelihood(likelihood))
        rows = self.best.parameters[None] if self.rivals is None else self.rivals
        return Candidate(*problem.finish(problem.solve(rows)), self.penalty, self.rivals)


def choose(candidates: Sequence[Candidate]) -> Candidate:
    """The fit that best earns its penalty. Where that has a fault, sounder ones come cheap."""
    first = _best_value(candidates)
    if not first.faults:
        return first

    def pays(rival: Candidate) -> bool:
        dearer = rival.penalty - first.penalty
        return rival.gain_over(first) > min(tuning.REDUCED_SHARE * dearer, dearer - tuning.REBATE)

    sounder = (
        each
        for each in candidates
        if each.faults < first.faults and each.misses_peak <= first.misses_peak
    )
    return _best_value([each for each in sounder if pays(each)] or [first])


def _best_value(candidates: Sequence[Candidate]) -> Candidate:
    """Go up from the cheapest, and change to any that is worth the difference in penalty."""
    chosen, *dearer = sorted(candidates, key=lambda each: (each.penalty, float(each.best.cost)))
    for rival in dearer:
        better = rival.best.cost < chosen.best.cost
        if better and rival.gain_over(chosen) > rival.penalty - chosen.penalty:
            chosen = rival
    return chosen


def with_changes(
    problem: StepProblem, fits: Iterator[Minimum], changes: int | None
) -> list[Candidate]:
    """The fit with that many changes; or without a number, all that are worth a look."""
    found: list[Candidate] = []
    for count, best in enumerate(fits):
        found.append(
            Candidate(problem, best, count * tuning.CHANGE_PENALTY + background_penalty(problem))
        )
        if count == changes:
            return found[-1:]
        if changes is None and count > tuning.LOOK_AHEAD:
            chosen = choose(found)
            # A misfit can pass for correlated noise, so then look further, as if the peak is off.
            further = max(tuning.LOOK_AHEAD * chosen.misses_peak, chosen.noise.is_correlated)
            latest = found[-tuning.LOOK_AHEAD - further :]
            if count == tuning.MOST_CHANGES or not any(chosen is each for each in latest):
                break
    return found


def finished(chosen: Candidate, likelihood: str | None) -> Candidate:
    """Fit the chosen curve under the likelihood that was asked for, if any was."""
    if likelihood == "least-squares" and (given := chosen.problem.reports.as_given):
        # Least squares takes negative counts as they are.
        reports = given.with_negatives_settled(allowed=True, additive=chosen.problem.additive)
        chosen = replace(chosen, problem=replace(chosen.problem, reports=reports))
    return chosen.under(likelihood) if likelihood else _settled(chosen)


def _settled(chosen: Candidate) -> Candidate:
    """Polish a quasi-Poisson fit, and make it negative binomial if the counts allow that.

    Where the curve is right, the negative binomial uses the counts better. Where it is not, that
    likelihood lets the tails steer it away from the peak.
    """
    chosen = chosen.under("quasi-poisson")
    if chosen.noise.is_correlated or not chosen.problem.reports.whole:
        return chosen
    other = chosen.under("negative-binomial")
    moved = chosen.gain_over(Candidate(chosen.problem, other.best))
    before, after = (
        diagnostics.misfit(each.problem.reports, each.mean) for each in (chosen, other)
    )
    agrees = (
        other.best.converged
        and moved < chosen.problem.free(other.best.parameters.size).sum()
        and after < before + tuning.SAME_MISFIT
        and other.misses_peak <= chosen.misses_peak
    )
    is_white = not (other.noise.is_correlated or diagnostics.correlation(other.problem, other.mean))
    return other if agrees and is_white else chosen
