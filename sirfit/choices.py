"""The choices that are made for a series of counts whose owner has made none."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from sircore._arguments import flag, none_or_one_of, positive, single, whole
from . import tuning
from ._remarks import Step, question
from .fitting import candidates, observed, search, summary
from .fitting.candidates import QUASI_POISSON, Candidate, Options, choose
from .fitting.kinds import Changes, Fit, Waves
from .fitting.likelihood import LIKELIHOODS
from .fitting.reports import Reports
from .fitting.result import Preface, Result
from .fitting.step_problem import StepProblem, split
from .fitting.steps import most_changes
from .fitting.sums import best_sum, criterion, most_waves
from .fitting.wave import OBSERVABLES


def checked(reports: Reports, asked: dict[str, Any]) -> Step[tuple[Reports, Options]]:
    """The reports to fit and the options to go on with, given those of ``Counts.fit``."""
    observable = none_or_one_of("observable", asked["observable"], OBSERVABLES)
    likelihood = none_or_one_of("likelihood", asked["likelihood"], LIKELIHOODS)
    period, waves = asked["infectious_period"], asked["waves"]
    population, background = asked["population"], asked["background"]
    period = None if period is None else single("infectious_period", period, positive)
    gamma = None if period is None else reports.days_per_step / period
    background = None if background is None else flag("background", background)
    waves = None if waves is None else whole("waves", waves, least=0)
    options = Options(observable, likelihood, gamma, background=background, waves=waves)
    if population is not None:
        in_a_sum = "a population holds a single outbreak, not a sum of waves"
        text = _refusal(search.checked_population, population, reports)
        if text or waves is not None:
            yield question(text or in_a_sum, population=None)
        else:
            options = replace(options, population=single("population", population))
    options = yield from _with_changes(options, asked["changes"])
    is_additive = observable != "prevalence"
    if not flag("complete", asked["complete"]) and is_additive:
        reports = reports.without_last(observed.incomplete(reports))
    # Settling the negative counts leaves fewer, and may fail.
    settled = reports.with_negatives_settled(likelihood == "least-squares", is_additive)
    if text := _refusal(most_waves, settled, waves):
        yield question(text, waves=most_waves(settled))
    if options.changes:
        problem = candidates.step_problems(reports, options)[-1]
        if text := _refusal(most_changes, problem, options.changes):
            yield question(text, changes=most_changes(problem))
    return reports, options


def _refusal(check: Callable[..., Any], *given: Any) -> str | None:
    try:
        check(*given)
    except ValueError as error:
        return str(error)
    return None


def _with_changes(options: Options, changes: int | bool | None) -> Step[Options]:
    obstacles = {
        "an infectious period (--infectious-period)": options.gamma is None,
        "the observable to be removals": options.observable not in (None, "removals"),
        "a single outbreak, not a sum of waves": options.waves is not None,
    }
    unmet = [need for need, is_unmet in obstacles.items() if is_unmet]
    if changes is None:
        return replace(options, steps=not unmet)
    is_flag = isinstance(changes, bool | np.bool_)
    count = (None if changes else 0) if is_flag else whole("changes", changes, least=0)
    if count == 0:
        return options
    if unmet:
        yield question(f"changes need {unmet[0]}", changes=None)
        return options
    return replace(options, steps=True, changes=count, single_curve=count is None)


def fitted(reports: Reports, options: Options, warnings: list[str], explain_all: bool) -> Result:
    """``warnings`` are the reader's."""

    def result(chosen: Candidate) -> Result:
        chosen = candidates.finished(chosen, options.likelihood)
        is_steps = isinstance(chosen.problem, StepProblem)
        kind = Waves if options.waves is not None else Changes if is_steps else Fit
        preface = Preface(_what_was_chosen(chosen, options), warnings, explain_all)
        return kind(chosen.problem, chosen.best, preface)

    if options.waves is not None:
        return result(_sum(reports, options))
    fits = list(candidates.wave_candidates(reports, options)) if options.single_curve else []
    fits += candidates.step_candidates(reports, options) if options.steps else []
    first = result(choose(fits))
    is_unasked = isinstance(first, Changes) and first.background and options.background is None
    if not is_unasked or first.r0_determined:
        return first
    # The background has swallowed the first counts, which show R before any change.
    rest = [c for c in fits if not (isinstance(c.problem, StepProblem) and c.problem.background)]
    return result(choose(rest))


def _sum(reports: Reports, options: Options) -> Candidate:
    singles = list(candidates.wave_candidates(reports, replace(options, background=False)))
    observable = choose(singles).problem.observable
    likelihood = options.likelihood or QUASI_POISSON.name
    plain = search.wave_problem(reports, observable, likelihood, options.gamma)
    start = next(c.best.parameters for c in singles if c.problem.observable == observable)
    found = plain.solve(start[None]) if plain.likelihood.is_for_counts else search.one_wave(plain)
    sums = []
    for background in options.backgrounds:
        problem, minima = search.over_background(plain, found) if background else (plain, found)
        best = best_sum(problem, minima.best(), options.waves or None, tuning.MOST_WAVES).best()
        sums.append(Candidate(problem, best))
    return min(sums, key=lambda each: criterion(each.problem, each.best.parameters))


def _what_was_chosen(chosen: Candidate, options: Options) -> str:
    problem, own, parts = chosen.problem, chosen.problem.own(chosen.best.parameters), []
    if options.observable is None and options.changes is None:
        is_plain = options.gamma is None and options.waves is None
        is_lopsided = is_plain and problem.observable == "removals"
        hint = " (the counts are lopsided: give an infectious period to look for changes)"
        parts.append(f"fitted as {problem.observable}{hint * is_lopsided}")
    if options.waves == 0:
        parts.append(f"{own.size // 4} wave{'s' * (own.size > 4)}")
    if options.background is None:
        parts.append("a steady background" if problem.background else "no background")
    if options.steps and options.changes is None:
        count = split(own)[2].size if isinstance(problem, StepProblem) else 0
        parts.append(summary.changes_in_words(count))
    if options.likelihood is None:
        names = {"negative-binomial": "negative binomial", "quasi-poisson": "quasi-Poisson"}
        ending = ", with intervals widened for correlated residuals" * chosen.noise.is_correlated
        parts.append(f"{names[problem.likelihood.name]} scatter{ending}")
    return f"Chosen from the counts: {'; '.join(parts)}." if parts else ""
