"""Profile-likelihood intervals: every value that some nearly best curve has."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from .._exact.curve import Shape
from .._numerics import Array
from .optimise import Box, Minimum
from .problem import Problem
from .wave import HEIGHT, PACE, SHAPE, SHAPE_LIMITS, TIME

QUANTITIES = {"r0": SHAPE, "gamma": PACE, "peak_time": TIME, "peak_height": HEIGHT}
_SCANNED_SHAPES = np.log1p([1e-3, 0.6, 1.3, 2.2, 3.3, 4.6, 6.5, 9, 13, 22, 60, 1e4])
_MOST_STEPS = 30
# A rate that removes less than this share over all the reports cannot be told from zero.
_NO_REMOVAL = 0.05
# Ends are found to this share of the half-width, and the deviance to this share of its allowance.
_END_TOLERANCE, _SLACK = 4e-3, 5e-4


class Profile:
    """The intervals for one wave of a fitted sum."""

    def __init__(self, problem: Problem, best: Minimum, wave: int) -> None:
        # Left free, another wave would take this one's place, and no interval would ever close.
        times = best.parameters[TIME::4]
        room = np.abs(times - times[wave]) / 2 + problem.reports.usual_length
        others = (k for k in range(times.size) if k != wave)
        fences = tuple((4 * k + TIME, times[k] - room[k], times[k] + room[k]) for k in others)
        self._problem, self._best, self._first = replace(problem, fences=fences), best, 4 * wave
        free = int(problem.free(best.parameters.size).sum())
        mean = problem.mean(best.parameters)
        # Even exact counts leave room for rounding.
        floor = 1e-18 * float(np.sum(mean**2 / problem.likelihood.variance(mean)))
        self.allowance = problem.likelihood.allowance(best.cost, mean, free) + floor

    def _distance(self, cost: Array) -> Array:
        """0 at the best fit and 1 at the end of an interval; nearly linear in between."""
        return np.sqrt(np.maximum(cost - self._best.cost, 0) / self.allowance)

    def _hold(self, problem: Problem, rows: Array, index: int) -> Minimum:
        return problem.solve(rows, hold=index, slack=_SLACK * self.allowance)

    @cached_property
    def _seeds(self) -> Minimum:
        """The best fit, and the acceptable fits of other shapes.

        New infections trace a symmetric curve both for R0 near 1 and for large R0, so the
        likelihood can have two ridges, and a search outwards from the best fit would miss one.
        """
        if self._problem.gamma is not None:
            return Minimum(*(np.array([field]) for field in self._best))
        rows = np.tile(self._best.parameters, (_SCANNED_SHAPES.size + 1, 1))
        rows[1:, self._first + SHAPE] = _SCANNED_SHAPES
        scan = self._hold(self._problem, rows, self._first + SHAPE)
        return Minimum(*(field[self._distance(scan.cost) < 1] for field in scan))

    def interval(self, name: str) -> tuple[float, float]:
        """Return the two ends. One that the data do not bound is the quantity's own limit."""
        kind, problem = QUANTITIES[name], self._problem
        if kind == PACE and problem.gamma is not None:
            return problem.gamma, problem.gamma
        form = problem.form._replace(
            by_gamma=problem.form.by_gamma or kind == PACE, by_peak=kind in (TIME, HEIGHT)
        )
        seeds = self._seeds
        rows = problem.waves(seeds.parameters).parameters(form).reshape(seeds.parameters.shape)
        index = self._first + kind
        # Walk each way from the best fit, and from the most extreme, which may be on another ridge.
        walks = sorted(
            {(-1, 0), (-1, rows[:, index].argmin()), (1, 0), (1, rows[:, index].argmax())}
        )
        direction, seed = np.array(walks).T
        found = self._ends(
            replace(problem, form=form), rows[seed], seeds.cost[seed], index, direction
        )
        low, high = found.min(), found.max()
        if kind == SHAPE:
            least, most = Shape.of(np.expm1(np.clip([low, high], *SHAPE_LIMITS))).r0
            return 1.0 if np.isinf(low) else float(least), np.inf if np.isinf(high) else float(most)
        if kind == PACE and rows[:, self._first + SHAPE].min() <= SHAPE_LIMITS[0]:
            high = np.inf
        if kind == PACE and np.exp(low) * problem.reports.duration < _NO_REMOVAL:
            low = -np.inf
        return (float(low), float(high)) if kind == TIME else (math.exp(low), math.exp(high))

    def _ends(
        self, problem: Problem, rows: Array, cost: Array, index: int, direction: Array
    ) -> Array:
        """Run the walks side by side, so that each round is one call of the optimiser."""
        box = problem.box(rows.shape[1])
        spread = covariance(problem, rows, self.allowance)[:, index]
        walks = [
            _Walk(row, distance, index, sign, own, box)
            for row, distance, sign, own in zip(
                rows, self._distance(cost), direction, spread, strict=True
            )
        ]
        while going := [walk for walk in walks if walk.end is None]:
            found = self._hold(problem, np.array([walk.propose() for walk in going]), index)
            for walk, row, distance in zip(
                going, found.parameters, self._distance(found.cost), strict=True
            ):
                walk.learn(row, distance)
        return np.array([walk.end for walk in walks])


class _Walk:
    """Step outwards from an acceptable fit until the allowance is crossed, and then close in."""

    def __init__(
        self, row: Array, distance: float, index: int, sign: int, spread: Array, box: Box
    ) -> None:
        self._row, self._distance, self._index, self._sign = row, distance, index, sign
        self._limit, self._stride = (box.high if sign > 0 else box.low)[index], box.stride[index]
        # To first order: how the other parameters follow this one, and how far it can go.
        self._tangent = spread / spread[index]
        self._step = min(math.sqrt(spread[index]) * (1 - distance), self._stride / 2)
        self._outside: tuple[float, float] | None = None
        self._rounds = 0
        self.end = sign * math.inf if sign * (row[index] - self._limit) >= 0 else None

    def propose(self) -> Array:
        here = self._row[self._index]
        if self._outside is None:
            self._step = min(self._step, abs(self._limit - here))
            return self._row + self._tangent * self._sign * self._step
        there, distance = self._outside
        share = min(max((1 - self._distance) / (distance - self._distance), 0.02), 0.98)
        # False position can creep up from one side, so every third late step bisects.
        share = 0.5 if self._rounds > 3 and self._rounds % 3 == 0 else share
        return self._row + self._tangent * share * (there - here)

    def learn(self, row: Array, distance: float) -> None:
        value, moved = row[self._index], row[self._index] - self._row[self._index]
        self._rounds += 1
        if distance < 1 and abs(value - self._limit) < 1e-9 * self._stride:
            self.end = self._sign * math.inf
        elif abs(distance - 1) < _END_TOLERANCE or abs(moved) < 1e-9 * self._stride:
            self.end = value
        elif self._rounds == _MOST_STEPS:
            self.end = self._outside[0] if self._outside else self._sign * math.inf
        elif distance > 1:
            self._outside = value, distance
        else:
            self._step *= min((1 - distance) / max(distance - self._distance, 1e-9), 3)
            self._tangent = (row - self._row) / moved
            self._row, self._distance = row, distance


def covariance(problem: Problem, rows: Array, allowance: float) -> Array:
    """The parameters' covariance from the curvature, scaled so that one deviation spans 95%.

    A direction that the data leave flat is limited to a few of the optimiser's longest steps.
    """
    size = rows.shape[1]
    unit = 3 * problem.box(size).stride * problem.free(size)
    scaling = np.outer(unit, unit)
    strengths, axes = np.linalg.eigh(problem.quadratic(rows)[2] * scaling / allowance)
    inverse = (axes / np.maximum(strengths, 1)[:, None]) @ axes.transpose(0, 2, 1)
    return inverse * scaling
