"""Find the best single wave, with no help from the user."""

from dataclasses import replace

import numpy as np

from sircore._arguments import one_of, positive, refusal, single
from sircore._numerics import Array
from .. import tuning
from .._progress import doing
from .likelihood import LIKELIHOODS, Likelihood
from .optimise import Minimum
from .reports import Reports
from .starts import for_population, spikes, starts
from .wave import OBSERVABLES, SHAPE, Form
from .wave_problem import WaveProblem


def wave_problem(
    reports: Reports, observable: str, likelihood: str, gamma: float | None
) -> WaveProblem:
    observable = one_of("observable", observable, OBSERVABLES)
    scatter = Likelihood(one_of("likelihood", likelihood, LIKELIHOODS))
    rate = None if gamma is None else single("gamma", gamma, positive)
    reports = reports.with_negatives_settled(
        allowed=not scatter.is_for_counts, additive=observable != "prevalence"
    )
    form = Form(observable, reports.usual_length, "width" if rate is None else "gamma")
    return WaveProblem(reports=reports, likelihood=scatter, form=form, gamma=rate)


def over_background(problem: WaveProblem, minima: Minimum) -> tuple[WaveProblem, Minimum]:
    """Seek the wave afresh in what stands above a background, which can hide it altogether."""
    lifted, rows = problem.with_background(minima.best().parameters[None])
    reports = problem.reports
    above = reports.counts - lifted.steady(rows[0], reports.times, reports.lengths)[0]
    fresh = starts(problem, above)
    fresh = _on_both_ridges(fresh) if _has_two_ridges(problem) else fresh[:2]
    return lifted, lifted.solve(np.vstack([rows, problem.with_background(fresh)[1]]))


def checked_population(population: float, reports: Reports) -> float:
    size = single("population", population, positive)
    if reports.counts.max() > size:
        raise refusal("population", f"at least the largest count, {reports.counts.max():g}", size)
    if size > tuning.LARGEST_POPULATION:
        raise refusal("population", f"at most {tuning.LARGEST_POPULATION:g}", size)
    return size


def in_population(
    problem: WaveProblem, minima: Minimum, population: float
) -> tuple[WaveProblem, Minimum]:
    size = checked_population(population, problem.reports)
    closed = replace(problem, form=problem.form._replace(population=size))
    rows = np.vstack([for_population(closed, row) for row in minima.parameters])
    return closed, closed.solve(rows)


def _has_two_ridges(problem: WaveProblem) -> bool:
    """The likelihood of incidence can have a ridge on each side of the most lopsided shape."""
    return problem.observable == "incidence" and problem.gamma is None


def _on_both_ridges(rows: Array) -> Array:
    """Of the six :func:`starts`, three whose shapes reach from one ridge to the other."""
    return rows[np.argsort(rows[:, SHAPE])[[1, 2, 4]]]


def one_wave(problem: WaveProblem) -> Minimum:
    """The candidates for one wave, before any dispersion is estimated."""
    doing(f"Fitting one curve as {problem.observable}")
    counts = problem.reports.counts
    rows = starts(problem, counts)
    if _has_two_ridges(problem):
        return problem.solve(_on_both_ridges(rows))
    first = problem.solve(rows[:1])
    flat = problem.likelihood.deviances(counts, np.full_like(counts, counts.mean())).sum()
    if first.converged[0] and first.cost[0] < tuning.CLEAR_FIT * flat:
        return first
    rivals = np.vstack([first.parameters, rows[1:], spikes(problem)])
    rough = problem.solve(rivals, slack=1e-5 * first.cost[0])
    return problem.solve(rough.best().parameters[None])
