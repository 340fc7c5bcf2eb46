"""Segmented regression: find the days on which transmission changed, by forward selection.

A new change starts where the score test of a hinge max(t - day, 0) is largest, and all are then
fitted together. Muggeo (2003), as cited by R's package segmented, also fits the breakpoints.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sircore._arguments import refusal
from sircore._numerics import Array
from .. import tuning
from .._progress import doing
from .optimise import Minimum
from .step_problem import ClosedStepProblem, StepProblem, split


def most_changes(problem: StepProblem, wanted: int | None = None) -> int:
    """As many as leave room between them, and three counts for each. Refuse to fit more."""
    first, last = problem.window
    room = int((last - first) // problem.gap) + (last > first)
    room = max(min(room, (problem.reports.times.size - 2 - problem.background) // 3), 0)
    if wanted and wanted > room:
        raise refusal("changes", f"at most {room} for so few counts", wanted)
    return room


def forward_selection(
    problem: StepProblem, plain: Iterator[Minimum] | None = None
) -> Iterator[Minimum]:
    """Yield the best fit with no change, with one, with two, and so on.

    A background can swallow the wave while the changes are too few, and never give it back. So a
    problem that has one also starts from the ``plain`` fits, which have none.
    """

    def hints() -> list[Array]:
        if plain is None:
            return []
        row = problem.with_background(next(plain).parameters[None])[1][0]
        return [row, np.append(row[:-1], row[-1] - tuning.FAINTER_BACKGROUND)]

    best = problem.solve(np.array([*_unchanged(problem), *hints()])).best()
    yield best
    for changes in range(1, most_changes(problem) + 1):
        doing(f"Placing change {changes}{' over a background' * problem.background}")
        slack = tuning.ROUGH_CHANGES * best.cost
        rows = [*_with_one_more(problem, best.parameters), _evenly_spread(problem, best, changes)]
        best = _descend(problem, [*rows, *hints()], slack)
        if changes > 1:
            # A change that was placed early may have been a compromise between two.
            days = split(problem.own(best.parameters))[2]
            rows = [_through(problem, best.parameters, np.delete(days, k)) for k in range(changes)]
            fewer = problem.solve(np.array(rows), slack=10 * slack)
            rows = [row for own in fewer.parameters for row in _with_one_more(problem, own, 1)]
            best = _descend(problem, [best.parameters, *rows], slack / 10)
        yield best


def _descend(problem: StepProblem, rows: list[Array], slack: float) -> Minimum:
    """Until a new change bends the curve, nothing says where it should move."""
    bent = replace(problem, times_are_held=True).solve(np.array(rows), slack=100 * slack)
    return problem.solve(bent.parameters, slack=slack).best()


def _unchanged(problem: StepProblem) -> Array:
    reports = problem.reports
    level = np.log(reports.rates(additive=True).mean())
    rows = np.array([[level, 1.0]])
    if isinstance(problem, ClosedStepProblem):
        # The level is where the counts would be had nobody run out, which is above them.
        top = np.log(reports.counts.max())
        rows = np.array([[top + lift, r] for lift in (-1, 1, 3) for r in (1.05, 1.5, 2.5, 5)])
    return problem.with_background(rows)[1] if problem.background else rows


def _through(problem: StepProblem, parameters: Array, changes: Array) -> Array:
    """A row with these changes, whose exponentials follow those of ``parameters``."""
    own, times = problem.own(parameters), problem.reports.times
    knots = np.concatenate([[times[0] - problem.gap], changes, [times[-1] + problem.gap]])
    heights = problem.log_rate(own[None], knots)[0]
    numbers = 1 + np.diff(heights) / np.maximum(np.diff(knots), 1e-9) / problem.gamma
    level = np.interp(problem.anchor, knots, heights)
    return np.concatenate([[level], numbers, changes, parameters[own.size :]])


def _with_one_more(
    problem: StepProblem, parameters: Array, most: int = tuning.PROMISING_DAYS
) -> Iterator[Array]:
    """Put a new change where, to first order, a breakpoint would lower the deviance most."""
    reports, changes = problem.reports, split(problem.own(parameters))[2]
    mean, jacobian = problem.weighted(parameters)
    scale = np.sqrt(problem.likelihood.variance(mean))
    days = np.linspace(*problem.window, tuning.CANDIDATE_DAYS)
    hinges = np.maximum(reports.times - reports.lengths / 2 - days[:, None], 0)
    hinges *= problem.outbreak(problem.own(parameters), reports.times, reports.lengths) / scale
    axes = np.linalg.qr(jacobian.T)[0]
    hinges -= hinges @ axes @ axes.T
    gains = (hinges @ problem.residuals(mean)) ** 2 / ((hinges**2).sum(axis=1) + 1e-200)
    taken = list(changes)
    for _ in range(most):
        room = np.abs(days[:, None] - np.array([np.inf, *taken])).min(axis=1)
        day = days[np.argmax(np.where(room >= problem.gap, gains, -1 / (room + 1e-9)))]
        yield _through(problem, parameters, np.sort([*changes, day]))
        taken.append(day)


def _evenly_spread(problem: StepProblem, best: Minimum, changes: int) -> Array:
    """Spread the changes evenly over the counts, whatever the fit before had."""
    first, last = problem.window
    days = problem.reports.quantiles(np.arange(1, changes + 1) / (changes + 1.5))
    offsets = problem.gap * np.arange(changes)
    days = np.maximum.accumulate(np.clip(days - offsets, first, last - offsets[-1])) + offsets
    return _through(problem, best.parameters, days)
