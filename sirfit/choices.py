"""The choices that are made for a series of counts whose owner has made none."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from sircore._arguments import flag, none_or_one_of, positive, single, whole
from . import tuning
from ._remarks import Step, question
from .fitting import choice, observed, search, summary
from .fitting.candidates import Options, step_candidates, step_problems, wave_candidates
from .fitting.choice import QUASI_POISSON, Candidate
from .fitting.kinds import Changes, Fit, Waves
from .fitting.likelihood import LIKELIHOODS
from .fitting.reports import Reports
from .fitting.result import Preface, Result
from .fitting.step_problem import StepProblem, split
from .fitting.steps import most_changes
from .fitting.sums import best_sum, criterion, most_waves
from .fitting.wave import OBSERVABLES

OPTIONS = (
    "observable", "likelihood", "infectious_period", "waves", "population", "background",
    "changes", "complete",
)  # fmt: skip


def checked(reports: Reports, asked: dict[str, Any]) -> Step[tuple[Reports, Options]]:
    """The reports to fit and the options to go on with, given those of ``Counts.fit``."""
    observable, likelihood, period, waves, population, background, changes, complete = map(
        asked.get, OPTIONS
    )
    options = Options(
        observable=none_or_one_of("observable", observable, OBSERVABLES),
        likelihood=none_or_one_of("likelihood", likelihood, LIKELIHOODS),
        gamma=None
        if period is None
        else reports.days_per_step / single("infectious_period", period, positive),
        background=None if background is None else flag("background", background),
        waves=None if waves is None else whole("waves", waves, least=0),
    )
    if population is not None:
        if text := _refusal(search.checked_population, population, reports):
            yield question(text, population=None)
        elif waves is not None:
            yield question(
                "a population holds a single outbreak, not a sum of waves", population=None
            )
        else:
            options = replace(options, population=single("population", population))
    options = yield from _with_changes(options, changes)
    if not flag("complete", complete) and options.observable != "prevalence":
        reports = reports.without_last(observed.incomplete(reports))
    # Settling the negative counts leaves fewer, and may fail.
    is_additive = options.observable != "prevalence"
    settled = reports.with_negatives_settled(allowed=False, additive=is_additive)
    if text := _refusal(most_waves, settled, options.waves):
        yield question(text, waves=most_waves(settled))
    if options.changes:
        problem = step_problems(reports, options)[-1]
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
    if changes is None:
        return replace(options, steps=not any(obstacles.values()))
    is_flag = isinstance(changes, bool | np.bool_)
    count = (
        None if is_flag and changes else whole("changes", changes + 0 if is_flag else changes, 0)
    )
    if count == 0:
        return options
    for need in (need for need, unmet in obstacles.items() if unmet):
        yield question(f"changes need {need}", changes=None)
        return options
    return replace(options, steps=True, changes=count, single_curve=count is None)


def fitted(
    reports: Reports, options: Options, warnings: Sequence[str], explain_all: bool
) -> Result:
    """``warnings`` are the reader's."""

    def result(chosen: Candidate) -> Result:
        is_steps = isinstance(chosen.problem, StepProblem)
        kind = Waves if options.waves is not None else Changes if is_steps else Fit
        preface = Preface(_what_was_chosen(chosen, options), warnings, explain_all)
        return kind(chosen.problem, chosen.best, preface)

    if options.waves is not None:
        return result(_sum(reports, options))
    candidates = list(wave_candidates(reports, options)) if options.single_curve else []
    candidates += step_candidates(reports, options) if options.steps else []
    first = result(choice.finished(choice.choose(candidates), options.likelihood))
    is_unasked = isinstance(first, Changes) and first.background and options.background is None
    if not is_unasked or first.r0_determined:
        return first
    # The background has swallowed the first counts, which show R before any change.
    rest = [
        c for c in candidates if not (isinstance(c.problem, StepProblem) and c.problem.background)
    ]
    return result(choice.finished(choice.choose(rest), options.likelihood))


def _sum(reports: Reports, options: Options) -> Candidate:
    singles = list(wave_candidates(reports, replace(options, background=False)))
    observable = choice.choose(singles).problem.observable
    likelihood = options.likelihood or QUASI_POISSON.name
    plain = search.wave_problem(reports, observable, likelihood, options.gamma)
    same = [each.best for each in singles if each.problem.observable == observable]
    found = (
        plain.solve(same[0].parameters[None])
        if plain.likelihood.is_for_counts
        else search.one_wave(plain)
    )
    sums = []
    for background in options.backgrounds:
        problem, minima = search.over_background(plain, found) if background else (plain, found)
        best = best_sum(problem, minima.best(), options.waves or None, tuning.MOST_WAVES).best()
        sums.append(Candidate(problem, best))
    chosen = min(sums, key=lambda each: criterion(each.problem, each.best.parameters))
    return choice.finished(chosen, options.likelihood)


def _what_was_chosen(chosen: Candidate, options: Options) -> str:
    problem, own, parts = chosen.problem, chosen.problem.own(chosen.best.parameters), []
    if options.observable is None and options.changes is None:
        is_lopsided = problem.observable == "removals" and (options.gamma, options.waves) == (
            None,
            None,
        )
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
