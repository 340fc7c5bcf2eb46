"""Profile-likelihood intervals: every value that some nearly best curve has."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._numerics import Array, Real
from .optimise import Box, Minimum
from .problem import Problem
from .scatter import Scatter

_MOST_STEPS = 30
# This many steps in a row that fall short of an end cast doubt on it.
_SHORTFALLS = 2
# Ends are found to this share of the half-width, and the deviance to this share of its allowance.
_END_TOLERANCE, _SLACK = 4e-3, 5e-4


class Uncertainty:
    """How far the deviance may rise above its least value within a 95% interval."""

    def __init__(self, problem: Problem, best: Minimum) -> None:
        self._problem, self.best = problem, best
        name, size = problem.likelihood.name, best.parameters.size
        mean = problem.mean(best.parameters)
        # Even exact counts leave room for rounding.
        floor = 1e-18 * float(np.sum(mean**2 / problem.likelihood.variance(mean)))
        self.is_measured = name == "quasi-poisson" or (
            name == "negative-binomial" and self.scatter.is_correlated
        )
        """Whether the allowance comes from the residuals, and so differs between quantities."""
        if name == "quasi-poisson":
            self._least = self.scatter.quantile * self.scatter.least
        else:
            free = int(problem.free(size).sum())
            self._least = problem.likelihood.allowance(best.cost, mean, free) + floor
        self.usual = self._least
        if self.is_measured:
            self.usual = max(self._least, self.scatter.quantile * self.scatter.factor(mean**0.5))

    @cached_property
    def scatter(self) -> Scatter:
        return Scatter(self._problem, self.best.parameters)

    def allowances(self, problem: Problem, row: Array, gradients: Array) -> Array:
        """The allowance for each quantity, given its gradient in the parameters of ``problem``.

        To first order an estimate is a weighted sum of the counts. The allowance grows by the
        ratio of that sum's true variance to the one that the likelihood assumes.
        """
        if not self.is_measured:
            return np.full(len(gradients), self.usual)
        slopes = problem.weighted(row)[1]
        responses = gradients @ covariance(problem, row[None], self.usual)[0]
        responses /= np.abs(responses).max(axis=1, keepdims=True) + 1e-300
        actual, assumed = (
            ((responses @ matrix) * responses).sum(axis=1)
            for matrix in (self.scatter.covariance(slopes), slopes @ slopes.T)
        )
        ratio = actual / np.maximum(assumed, 1e-300)
        return np.maximum(self.scatter.quantile * ratio, self._least)

    def reach(self, gradients: Array) -> Array:
        """Half the width of each quantity's interval, to first order."""
        problem, row = self._problem, self.best.parameters
        spread = covariance(problem, row[None], self.usual)[0]
        squares = np.maximum(((gradients @ spread) * gradients).sum(axis=1), 0)
        return np.sqrt(squares * self.allowances(problem, row, gradients) / self.usual)

    def distance(self, cost: Array, allowance: Real) -> Array:
        """0 at the best fit and 1 at the end of an interval; nearly linear in between."""
        return np.sqrt(np.maximum(cost - self.best.cost, 0) / allowance)

    def hold(self, problem: Problem, rows: Array, index: Real, allowance: Real) -> Minimum:
        slack = _SLACK * float(np.min(allowance))
        return problem.solve(rows, hold=index, slack=slack, goal=self.best.cost + allowance)

    def walk(
        self, problem: Problem, seeds: Minimum, index: Real, sign: Array, allowance: Real
    ) -> tuple[Array, Array]:
        """From each seed, push one parameter one way to the end of its interval.

        Return the ends, and the fits there. The walks run side by side, so that each round is
        one call of the optimiser.
        """
        rows = seeds.parameters
        index, allowance = (np.broadcast_to(each, sign.shape) for each in (index, allowance))
        box = problem.box(rows.shape[1])
        spread = covariance(problem, rows, allowance[:, None, None])[np.arange(sign.size), index]
        distance = self.distance(seeds.cost, allowance)
        walks = [
            _Walk(*each, box) for each in zip(rows, distance, index, sign, spread, strict=True)
        ]
        while going := _unfinished(walks):
            trials = np.array([walks[k].propose() for k in going])
            found = self.hold(problem, trials, index[going], allowance[going])
            distance = self.distance(found.cost, allowance[going])
            for k, row, own in zip(going, found.parameters, distance, strict=True):
                walks[k].learn(row, own)
        ends = [walk.sign * math.inf if walk.end is None else walk.end for walk in walks]
        return np.array(ends), np.array([walk.row for walk in walks])

    def ends(self, problem: Problem, indices: NDArray[np.intp]) -> tuple[Array, Array]:
        """The two ends for each of these parameters, and the fits there, from the best fit."""
        row, count = self.best.parameters, 2 * len(indices)
        allowance = self.allowances(problem, row, np.eye(row.size)[indices])
        seeds = Minimum(*(np.array([field] * count) for field in self.best))
        signs = np.resize([-1, 1], count)
        ends, rows = self.walk(problem, seeds, np.repeat(indices, 2), signs, allowance.repeat(2))
        return ends.reshape(-1, 2), rows


class _Walk:
    """Step outwards from an acceptable fit until the allowance is crossed, and then close in."""

    def __init__(
        self, row: Array, distance: float, index: int, sign: int, spread: Array, box: Box
    ) -> None:
        self.row, self._distance, self.index, self.sign = row, distance, index, sign
        self._limit, self._stride = (box.high if sign > 0 else box.low)[index], box.stride[index]
        # To first order: how the other parameters follow this one, and how far it can go.
        self._tangent = spread / spread[index]
        self._step = min(math.sqrt(spread[index]) * (1 - distance), self._stride / 2)
        self._seed = row[index]
        self._outside: tuple[float, float] | None = None
        self._rounds = self._shortfalls = 0
        self.end = sign * math.inf if sign * (row[index] - self._limit) >= 0 else None

    def propose(self) -> Array:
        here = self.row[self.index]
        if self._outside is None:
            self._step = min(self._step, abs(self._limit - here))
            return self.row + self._tangent * self.sign * self._step
        there, distance = self._outside
        share = min(max((1 - self._distance) / (distance - self._distance), 0.02), 0.98)
        # False position can creep up from one side, so every third late step bisects.
        share = 0.5 if self._rounds > 3 and self._rounds % 3 == 0 else share
        return self.row + self._tangent * share * (there - here)

    def learn(self, row: Array, distance: float) -> None:
        value, moved = row[self.index], row[self.index] - self.row[self.index]
        self._rounds += 1
        if distance < 1 and abs(value - self._limit) < 1e-9 * self._stride:
            self.end, self.row = self.sign * math.inf, row
        elif abs(distance - 1) < _END_TOLERANCE or abs(moved) < 1e-9 * self._stride:
            self.end, self.row = value, row
        elif self._rounds == _MOST_STEPS:
            self.end = self._outside[0] if self._outside else self.sign * math.inf
        elif distance > 1:
            self._outside, self._shortfalls = (value, distance), 0
            if abs(moved) < _END_TOLERANCE * abs(value - self._seed):
                self.end = value
        else:
            self._advance(row, distance, moved)

    def _advance(self, row: Array, distance: float, moved: float) -> None:
        self._step *= min((1 - distance) / max(distance - self._distance, 1e-9), 3)
        self._tangent = (row - self.row) / moved
        self.row, self._distance = row, distance
        self._shortfalls += 1
        if self._outside and self._shortfalls == _SHORTFALLS:
            # The fit out there may have been a poor one, from afar. Try again from here.
            self._step, self._outside = abs(self._outside[0] - row[self.index]), None


def _unfinished(walks: list[_Walk]) -> list[int]:
    """Once one walk has found no bound, others that go the same way have nothing to add."""
    unbounded = {(walk.index, walk.sign) for walk in walks if walk.end == walk.sign * math.inf}
    return [
        k
        for k, walk in enumerate(walks)
        if walk.end is None and (walk.index, walk.sign) not in unbounded
    ]


def covariance(problem: Problem, rows: Array, allowance: Real) -> Array:
    """The parameters' covariance from the curvature, scaled so that one deviation spans 95%.

    A direction that the data leave flat is limited to a few of the optimiser's longest steps.
    """
    size = rows.shape[1]
    unit = 3 * problem.box(size).stride * problem.free(size)
    scaling = np.outer(unit, unit)
    strengths, axes = np.linalg.eigh(problem.quadratic(rows)[2] * scaling / allowance)
    inverse = (axes / np.maximum(strengths, 1)[:, None]) @ axes.transpose(0, 2, 1)
    return inverse * scaling
