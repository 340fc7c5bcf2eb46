"""List the fits that the options leave open, and choose by a penalised quasi-likelihood, like AIC.

A more elaborate fit is taken if its fall in deviance, over the variance of the noise, exceeds the
rise in penalty. The penalties are our own; the chapter "Every country" measures their effect.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import tee
from typing import Any

import numpy as np

from sircore._numerics import Array
from .. import tuning
from . import diagnostics, observed, search
from .likelihood import Likelihood
from .noise import Noise
from .optimise import Minimum
from .problem import Problem
from .reports import Reports
from .step_problem import ClosedStepProblem, StepProblem
from .steps import forward_selection, most_changes

QUASI_POISSON = Likelihood("quasi-poisson")


@dataclass(frozen=True)
class Options:
    """Checked options. None leaves the matter to the counts."""

    observable: str | None = None
    likelihood: str | None = None
    gamma: float | None = None
    population: float | None = None
    background: bool | None = None
    waves: int | None = None
    changes: int | None = None
    single_curve: bool = True
    """Whether one curve with constant rates is a candidate."""
    steps: bool = False
    """Whether changes of transmission are."""

    @property
    def backgrounds(self) -> tuple[bool, ...]:
        return (False, True) if self.background is None else (self.background,)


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
        smoothed = observed.highest(reports, self.mean, problem.additive)
        peaks = (reports.times[usual.argmax()], usual.max()), (smoothed.time, smoothed.height)
        return any(diagnostics.is_far(problem, self.mean, *peak) for peak in peaks)

    @cached_property
    def faults(self) -> int:
        """How many it has of two: that it misses the peak, and that it fits poorly."""
        return self.misses_peak + any(diagnostics.about_misfit(self.problem, self.mean))

    @cached_property
    def deviance(self) -> float:
        """Without any weekly rhythm, which a flexible curve would otherwise gain by following."""
        reports, mean = self.problem.reports, self.mean
        if reports.weekdays is not None:
            mean = mean * reports.weekday_effects(mean)[reports.weekdays]
        return float(QUASI_POISSON.deviances(reports.counts, mean).sum())

    def gain_over(self, other: "Candidate") -> float:
        """The fall in deviance, over the noise in the direction in which the curves differ.

        The closer fit has absorbed some noise, and the other counts its misfit as noise. So the
        variance is taken between the two.
        """
        fall = other.deviance - self.deviance
        closer, further = (self, other) if fall > 0 else (other, self)
        direction = np.sqrt(self.mean) - np.sqrt(other.mean)
        low, high = (each.noise.factor(direction) for each in (closer, further))
        # At the least variance that counts can have, there is nothing left to doubt.
        doubt = min(closer.noise.small_sample_factor, low / closer.noise.least)
        return fall / (low * doubt * max(high / low, 1) ** tuning.NOISE_BETWEEN)

    def under(self, likelihood: str) -> "Candidate":
        """The same kind of curve, fitted with another likelihood."""
        problem = replace(self.problem, likelihood=Likelihood(likelihood))
        rows = self.best.parameters[None] if self.rivals is None else self.rivals
        return Candidate(*problem.finish(problem.solve(rows)), self.penalty, self.rivals)


def _background_penalty(problem: Problem) -> float:
    """A background that sets in after a silence has a second thing taken from the counts."""
    sets_in = np.isfinite(problem.reports.silence[0])
    return problem.background * tuning.BACKGROUND_PENALTY * (2 if sets_in else 1)


def wave_candidates(reports: Reports, options: Options) -> Iterator[Candidate]:
    penalty = tuning.REMOVALS_PENALTY_WITH_PERIOD if options.gamma else tuning.REMOVALS_PENALTY
    for observable in [options.observable] if options.observable else ["incidence", "removals"]:
        is_rival = observable == "removals" and options.observable is None
        plain = search.wave_problem(reports, observable, QUASI_POISSON.name, options.gamma)
        found = search.one_wave(plain)
        for background in options.backgrounds:
            problem, minima = search.over_background(plain, found) if background else (plain, found)
            if options.population is not None:
                problem, minima = search.in_population(problem, minima, options.population)
            fit = problem.estimates(minima.best().parameters)
            is_lopsided = fit.r0 > tuning.TOO_LOPSIDED or options.gamma or options.population
            if not is_rival or (is_lopsided and fit.peak_time < problem.reports.times[-1]):
                own = is_rival * penalty + _background_penalty(problem)
                yield Candidate(problem, minima.best(), own, minima.parameters)


def step_problems(reports: Reports, options: Options) -> list[StepProblem]:
    """The problem without a background, with one, or both."""
    settled = reports.with_negatives_settled(allowed=False, additive=True)
    kind: Any = StepProblem if options.population is None else ClosedStepProblem
    plain = kind(settled, QUASI_POISSON, gamma=options.gamma, population=options.population)
    # After a silence, a background would swallow the first counts, which show R before any change.
    # A level tail is then a change to R = 1.
    is_silent = options.background is None and np.isfinite(settled.silence[0])
    return [replace(plain, background=b) for b in ((False,) if is_silent else options.backgrounds)]


def step_candidates(reports: Reports, options: Options) -> list[Candidate]:
    problems, candidates = step_problems(reports, options), []
    most_changes(problems[-1], options.changes)
    plain, hints = tee(forward_selection(replace(problems[0], background=False)))
    for problem in problems:
        fits = forward_selection(problem, hints) if problem.background else plain
        found = _shortlist(problem, fits, options)
        # Beside a single curve, which has no change, only a change is worth choosing.
        candidates += found[1:] if options.single_curve else found
    return candidates


def _shortlist(problem: Problem, fits: Iterator[Minimum], options: Options) -> list[Candidate]:
    """The fit with the number of changes asked for; or without one, all that are worth a look."""
    found: list[Candidate] = []
    least = _background_penalty(problem) + tuning.STEPS_PENALTY * options.single_curve
    for count, best in enumerate(fits):
        found.append(Candidate(problem, best, least + count * tuning.CHANGE_PENALTY))
        if count == options.changes:
            return found[-1:]
        if options.changes is None and count > tuning.LOOK_AHEAD:
            chosen = choose(found)
            # A misfit can pass for correlated noise, so then look further, as if the peak is off.
            further = max(tuning.LOOK_AHEAD * chosen.misses_peak, chosen.noise.is_correlated)
            latest = found[-tuning.LOOK_AHEAD - further :]
            if count == tuning.MOST_CHANGES or not any(chosen is each for each in latest):
                break
    return found


def choose(candidates: Sequence[Candidate]) -> Candidate:
    """The fit that best earns its penalty. If it has a fault, sounder ones are penalised less."""
    first = _step_up(candidates)
    if not first.faults:
        return first

    def is_preferred(rival: Candidate) -> bool:
        extra = rival.penalty - first.penalty
        reduced = min(tuning.REDUCED_SHARE * extra, extra - tuning.REDUCTION)
        is_sounder = rival.faults < first.faults and rival.misses_peak <= first.misses_peak
        return is_sounder and rival.gain_over(first) > reduced

    return _step_up(list(filter(is_preferred, candidates)) or [first])


def _step_up(candidates: Sequence[Candidate]) -> Candidate:
    """Go up from the least penalty, and change to any fit whose gain exceeds the difference."""
    chosen, *others = sorted(candidates, key=lambda each: (each.penalty, float(each.best.cost)))
    for rival in others:
        better = rival.best.cost < chosen.best.cost
        if better and rival.gain_over(chosen) > rival.penalty - chosen.penalty:
            chosen = rival
    return chosen


def finished(chosen: Candidate, likelihood: str | None) -> Candidate:
    """Fit the chosen curve under the likelihood that was asked for, if any was."""
    if likelihood == "least-squares" and (given := chosen.problem.reports.as_given):
        # Least squares takes negative counts as they are.
        reports = given.with_negatives_settled(allowed=True, additive=chosen.problem.additive)
        chosen = replace(chosen, problem=replace(chosen.problem, reports=reports))
    return chosen.under(likelihood) if likelihood else _under_default(chosen)


def _under_default(chosen: Candidate) -> Candidate:
    """Polish a quasi-Poisson fit, and make it negative binomial if the counts allow that.

    Where the curve is right, the negative binomial uses the counts better. Where it is not, that
    likelihood lets the tails steer it away from the peak.
    """
    chosen = chosen.under("quasi-poisson")
    if chosen.noise.is_correlated or not chosen.problem.reports.whole:
        return chosen
    other = chosen.under("negative-binomial")
    moved = chosen.gain_over(Candidate(chosen.problem, other.best))
    before, after = (diagnostics.misfit(chosen.problem.reports, c.mean) for c in (chosen, other))
    agrees = (
        other.best.converged
        and moved < chosen.problem.free(other.best.parameters.size).sum()
        and after < before + tuning.SAME_MISFIT
        and other.misses_peak <= chosen.misses_peak
    )
    is_white = not (other.noise.is_correlated or diagnostics.correlation(other.problem, other.mean))
    return other if agrees and is_white else chosen
