"""Find the best single wave, from starts that match a small library of curves to the counts."""

from dataclasses import replace
from functools import cache

import numpy as np

from sircore._arguments import one_of, positive, refusal, single
from sircore._numerics import Array
from .. import tuning
from .._progress import doing
from .likelihood import LIKELIHOODS, Likelihood
from .optimise import Minimum
from .reports import Reports
from .table import SHAPE_LIMITS
from .wave import HEIGHT, OBSERVABLES, RATE, SHAPE, Form, Wave
from .wave_problem import WaveProblem

_SHAPES = np.log1p([0.05, 1.5, 3.5, 7, 20, 100])
_MOST_BINS = 64
_WIDTH_POWERS = np.linspace(-1, 0, 12)
# The library is sampled out to this many full widths at half height on each side of the peak.
_REACH, _SAMPLES_PER_WIDTH = 8, 64


def wave_problem(
    reports: Reports, observable: str, likelihood: str, gamma: float | None
) -> WaveProblem:
    observable = one_of("observable", observable, OBSERVABLES)
    family = Likelihood(one_of("likelihood", likelihood, LIKELIHOODS))
    rate = None if gamma is None else single("gamma", gamma, positive)
    reports = reports.with_negatives_settled(not family.is_for_counts, observable != "prevalence")
    form = Form(observable, reports.usual_length, "width" if rate is None else "gamma")
    return WaveProblem(reports, family, form=form, gamma=rate)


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
    rows = np.vstack([_for_population(closed, row) for row in minima.parameters])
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
    rivals = np.vstack([first.parameters, rows[1:], _spikes(problem)])
    rough = problem.solve(rivals, slack=tuning.ROUGH_WAVES * first.cost[0])
    return problem.solve(rough.best().parameters[None])


@cache
def _library(observable: str, power: float) -> tuple[Array, Array]:
    """Return a power of curves of unit height and width, and the log rate for that width."""
    rows, form = np.column_stack([_SHAPES, np.zeros((_SHAPES.size, 3))]), Form(observable, 1e-3)
    probe, step = np.linspace(-15, 15, 3001, retstep=True)
    widths = (Wave(rows, form).expected(probe, form.length) > 0.5).sum(axis=1) * step
    samples = np.linspace(-_REACH, _REACH, 2 * _REACH * _SAMPLES_PER_WIDTH + 1)
    rows[:, RATE] = np.log(widths)
    curves = Wave(rows, form).expected(samples, form.length) ** power
    return np.ascontiguousarray(curves.T), rows[:, RATE]


def _binned(problem: WaveProblem, counts: Array) -> tuple[Array, Array]:
    """Return a few mean times, and the mean count per usual interval at each."""
    reports = problem.reports
    times = reports.times
    if problem.additive:
        times, counts = times - reports.lengths / 2, counts * reports.usual_length / reports.lengths
    firsts = np.arange(0, times.size, -(-times.size // _MOST_BINS))
    sizes = np.add.reduceat(np.ones(times.size), firsts)
    return np.add.reduceat(times, firsts) / sizes, np.add.reduceat(counts, firsts) / sizes


def starts(problem: WaveProblem, counts: Array) -> Array:
    """Return the best match of each shape as rows of parameters, the best of all first."""
    times, values = _binned(problem, counts)
    values = np.maximum(values, 1e-9 * problem.reports.counts.max())
    # Square roots even out the variance of counts.
    power = 0.5 if problem.likelihood.is_for_counts else 1.0
    curves, log_rates = _library(problem.form.observable, power)
    duration = times[-1] - times[0]
    widths = 1.5 * duration * times.size**_WIDTH_POWERS
    at_top_and_beyond = times[values.argmax()], times[-1] + duration / 8
    centres = np.append(times[:: 1 + times.size // 33], at_top_and_beyond)
    offsets = (times - centres[:, None]) * (_SAMPLES_PER_WIDTH / widths[:, None, None])
    index = (offsets + (_REACH * _SAMPLES_PER_WIDTH + 0.5)).astype(int).reshape(-1, times.size)
    trials = curves.take(index.T, axis=0, mode="clip").reshape(times.size, -1)
    overlap = (values**power @ trials).reshape(-1, _SHAPES.size).T
    norm = np.einsum("ij,ij->j", trials, trials).reshape(-1, _SHAPES.size).T + 1e-3
    scores = overlap**2 / norm
    shapes, best = np.arange(_SHAPES.size), scores.argmax(axis=1)
    width, centre = np.divmod(best, centres.size)
    heights = np.log(overlap[shapes, best] / norm[shapes, best]) / power
    rows = np.column_stack([_SHAPES, log_rates - np.log(widths[width]), centres[centre], heights])
    rows = rows[np.argsort(-scores[shapes, best])]
    return rows if problem.gamma is None else _with_gamma(problem, rows[0], counts)


def _spikes(problem: WaveProblem) -> Array:
    """Narrow curves on the largest count, which the binned search cannot see."""
    reports = problem.reports
    if problem.gamma is not None:
        return np.empty((0, 4))
    top = reports.times[reports.counts.argmax()], np.log(reports.counts.max())
    return np.array([[shape, 0.5 - np.log(reports.usual_length), *top] for shape in (1, 4)])


def _for_population(problem: WaveProblem, parameters: Array) -> Array:
    """Rank many shapes at the peak and width of a fit that did not know the population."""
    rows = np.tile(parameters, (41, 1))
    rows[1:, SHAPE] = np.geomspace(SHAPE_LIMITS[0], 0.7 * SHAPE_LIMITS[1], len(rows) - 1)
    return rows[np.argsort(problem.quadratic(rows)[0])[:4]]


def _with_gamma(problem: WaveProblem, row: Array, counts: Array) -> Array:
    """With gamma given, the shape alone sets the width: rank many shapes at the same peak."""
    rows = np.tile(row, (24, 1))
    rows[:, SHAPE] = np.geomspace(10 * SHAPE_LIMITS[0], 0.7 * SHAPE_LIMITS[1], len(rows))
    rows[:, RATE] = np.log(problem.gamma or 1)
    trials = problem.waves(rows).expected(problem.reports.times, problem.reports.lengths)
    tiny = 1e-9 * problem.reports.counts.max()
    factors = (trials @ np.maximum(counts, 0) + tiny**2) / ((trials**2).sum(axis=1) + tiny**2)
    rows[:, HEIGHT] += np.log(factors)
    misfit = ((trials * factors[:, None] - counts) ** 2).sum(axis=1)
    return rows[np.argsort(misfit)[: _SHAPES.size]]
