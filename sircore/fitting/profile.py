"""Profile-likelihood intervals: every value that some nearly best curve has."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from .._curve import Shape
from .._numerics import Array
from .optimise import Minimum
from .problem import Problem
from .wave import HEIGHT, PACE, SHAPE, SHAPE_LIMITS, TIME

QUANTITIES = {"r0": SHAPE, "gamma": PACE, "peak_time": TIME, "peak_height": HEIGHT}
_SCANNED_SHAPES = np.log1p([1e-3, 0.6, 1.3, 2.2, 3.3, 4.6, 6.5, 9, 13, 22, 60, 1e4])
_MOST_STEPS = 40
# Ends are found to this share of the half-width, and the deviance to this share of its allowance.
_END_TOLERANCE, _SLACK = 2e-3, 3e-4


class Profile:
    """The intervals for one wave of a fitted sum."""

    def __init__(self, problem: Problem, best: Minimum, wave: int) -> None:
        self._problem, self._best, self._first = problem, best, 4 * wave
        free = int(problem.free(best.parameters.size).sum())
        mean = problem.mean(best.parameters)
        floor = 1e-18 * float(mean @ problem.likelihood.variance(mean) ** -1.0 * mean.max())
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
        extremes = [rows[:, index].argmin(), rows[:, index].argmax()]
        ends = self._ends(replace(problem, form=form), rows[extremes], seeds.cost[extremes], index)
        if kind == SHAPE:
            low, high = Shape.of(np.expm1(np.clip(ends, *SHAPE_LIMITS))).r0
            return 1.0 if ends[0] < 0 else float(low), float(max(high, ends[1]))
        if kind == PACE and rows[:, self._first + SHAPE].min() <= SHAPE_LIMITS[0]:
            ends[1] = np.inf
        low, high = ends if kind == TIME else np.exp(ends)
        return float(low), float(high)

    def _ends(self, problem: Problem, inside: Array, cost: Array, index: int) -> Array:
        """Walk outwards from two acceptable fits until the allowance is crossed, then close in."""
        box, direction = problem.box(inside.shape[1]), np.array([-1.0, 1.0])
        limit = np.array([box.low[index], box.high[index]])
        near, near_distance = inside[:, index].copy(), self._distance(cost)
        far, far_distance = direction * np.inf, np.full(2, np.inf)
        tangent, step = self._tangent(problem, inside, index)
        step = np.minimum(step * (1 - near_distance), box.stride[index] / 2)
        ends = np.where(direction * (near - limit) >= 0, far, np.nan)
        for round_ in range(_MOST_STEPS):
            for_both = np.clip(near + direction * step, *limit)
            share = np.clip((1 - near_distance) / (far_distance - near_distance), 0.02, 0.98)
            # False position can creep up on one side, so every third late step bisects.
            share = np.full(2, 0.5) if round_ > 3 and round_ % 3 == 0 else share
            bracketed = np.isfinite(far)
            trial = np.where(bracketed, near + share * (np.nan_to_num(far) - near), for_both)
            sides = np.flatnonzero(np.isnan(ends))
            if not sides.size:
                return ends
            rows = (inside + tangent * (trial - near)[:, None])[sides]
            found = self._hold(problem, rows, index)
            for k, row, distance in zip(sides, found[0], self._distance(found.cost), strict=True):
                if abs(distance - 1) < _END_TOLERANCE:
                    ends[k] = trial[k]
                elif distance > 1:
                    far[k], far_distance[k] = trial[k], distance
                elif trial[k] == limit[k]:
                    ends[k] = direction[k] * np.inf
                else:
                    climb = max(distance - near_distance[k], 1e-9)
                    step[k] *= min((1 - distance) / climb, 3)
                    tangent[k] = (row - inside[k]) / (trial[k] - near[k])
                    inside[k], near[k], near_distance[k] = row, trial[k], distance
                if (
                    np.isnan(ends[k])
                    and min(abs(far[k] - near[k]), step[k]) < 1e-9 * box.stride[index]
                ):
                    ends[k] = trial[k]
        return np.where(np.isnan(ends), far, ends)

    def _tangent(self, problem: Problem, rows: Array, index: int) -> tuple[Array, Array]:
        """Return how the other parameters follow this one, and its half-width, to first order."""
        spread = covariance(problem, rows, self.allowance)[:, index]
        return spread / spread[:, index, None], np.sqrt(spread[:, index])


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
