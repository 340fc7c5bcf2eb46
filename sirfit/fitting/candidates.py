"""The fits that a set of options leaves to be chosen from, each with its penalty."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import tee
from typing import Any

import numpy as np

from .. import tuning
from . import choice, search
from .choice import QUASI_POISSON, Candidate
from .reports import Reports
from .step_problem import ClosedStepProblem, StepProblem
from .steps import forward_selection, most_changes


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


def wave_candidates(reports: Reports, options: Options) -> Iterator[Candidate]:
    for observable in [options.observable] if options.observable else ["incidence", "removals"]:
        is_rival = observable == "removals" and options.observable is None
        penalty = is_rival * (
            tuning.REMOVALS_PENALTY_WITH_PERIOD if options.gamma else tuning.REMOVALS_PENALTY
        )
        plain = search.wave_problem(reports, observable, QUASI_POISSON.name, options.gamma)
        found = search.one_wave(plain)
        for background in options.backgrounds:
            problem, minima = search.over_background(plain, found) if background else (plain, found)
            if options.population is not None:
                problem, minima = search.in_population(problem, minima, options.population)
            fit = problem.estimates(minima.best().parameters)
            is_lopsided = fit.r0 > tuning.TOO_LOPSIDED or options.gamma or options.population
            if not is_rival or (is_lopsided and fit.peak_time < problem.reports.times[-1]):
                own = penalty + choice.background_penalty(problem)
                yield Candidate(problem, minima.best(), own, minima.parameters)


def step_problems(reports: Reports, options: Options) -> list[StepProblem]:
    """The problem without a background, with one, or both."""
    settled = reports.with_negatives_settled(allowed=False, additive=True)
    kind: Any = StepProblem if options.population is None else ClosedStepProblem
    plain = kind(
        reports=settled,
        likelihood=QUASI_POISSON,
        gamma=options.gamma,
        population=options.population,
    )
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
        found = choice.with_changes(problem, fits, options.changes)
        # Beside a single curve, which has no change, only a change is worth choosing.
        candidates += found[1:] if options.single_curve else found
    penalty = tuning.STEPS_PENALTY * options.single_curve
    return [replace(each, penalty=each.penalty + penalty) for each in candidates]
