"""The fits that a set of options leaves to be chosen from, each with its price."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import tee
from typing import Any

import numpy as np

from .._arguments import refusal
from .._needs import Needs
from . import choice, search
from .choice import QUASI_POISSON, Candidate
from .reports import Reports
from .result import Fit
from .step_problem import ClosedStepProblem, StepProblem
from .steps import ladder, most_changes

# Incidence is the default, so removals must earn their place like a parameter.
_REMOVALS_PRICE = 2.0
_REMOVALS_PRICE_WITH_PERIOD = 6.0
# Beside a single curve, changes have the further freedom to be removals.
_STEPS_PRICE = 3.0
# New infections are never as lopsided as removals with a larger R0 than this.
_TOO_LOPSIDED = 2


@dataclass(frozen=True)
class Options:
    """Checked options. None leaves the matter to the counts."""

    observable: str | None = None
    likelihood: str | None = None
    gamma: float | None = None
    population: float | None = None
    background: bool | None = None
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
        price = is_rival * (_REMOVALS_PRICE_WITH_PERIOD if options.gamma else _REMOVALS_PRICE)
        plain = search.wave_problem(reports, observable, QUASI_POISSON.name, options.gamma)
        found = search.one_wave(plain)
        for background in options.backgrounds:
            problem, minima = search.over_background(plain, found) if background else (plain, found)
            if options.population is not None:
                problem, minima = search.in_population(problem, minima, options.population)
            fit = Fit(problem, minima.best())
            is_lopsided = fit.r0 > _TOO_LOPSIDED or options.gamma or options.population
            if not is_rival or (is_lopsided and fit.peak_time + problem.lag < fit.times[-1]):
                own = price + choice.background_price(problem)
                yield Candidate(problem, minima.best(), own, minima.parameters)


def step_candidates(reports: Reports, options: Options) -> list[Candidate]:
    assert options.gamma is not None
    settled = reports.with_negatives_settled(allowed=False, additive=True)
    common: dict[str, Any] = {"reports": settled, "likelihood": QUASI_POISSON}
    plain = (
        StepProblem(**common, gamma=options.gamma)
        if options.population is None
        else ClosedStepProblem(**common, gamma=options.gamma, population=options.population)
    )
    candidates, (rungs, hints) = [], tee(ladder(plain))
    # After a silence, a background would swallow the first counts, which show R before any change.
    # A level tail is then a change to R = 1.
    is_silent = options.background is None and np.isfinite(settled.silence[0])
    for background in (False,) if is_silent else options.backgrounds:
        problem = replace(plain, background=background)
        if (options.changes or 0) > (room := most_changes(problem)):
            error = refusal("changes", f"at most {room} for so few counts", options.changes)
            raise Needs(str(error), changes=room)
        own = ladder(problem, hints) if background else rungs
        found = choice.with_changes(problem, own, options.changes)
        # Beside a single curve, which has no change, only a change is worth choosing.
        candidates += found[1:] if options.single_curve else found
    price = _STEPS_PRICE * options.single_curve
    return [replace(each, price=each.price + price) for each in candidates]
