"""Levenberg-Marquardt within bounds, from many starts at once.

SciPy's optimisers take one start at a time. Here the cost is in NumPy's overhead, not in its
arithmetic, so a dozen starts or the points of a profile come for the price of three.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._numerics import Array, Real

Quadratic = Callable[[Array], tuple[Array, Array, Array]]
"""Maps rows of parameters to the cost, minus half its gradient, and half its curvature."""

_MOST_STEPS = 200


class Minimum(NamedTuple):
    parameters: Array
    cost: Real
    converged: Real

    def best(self) -> "Minimum":
        return Minimum(*(field[np.argmin(self.cost)] for field in self))


class Box(NamedTuple):
    """Bounds, and the longest step to trust, for each parameter."""

    low: Array
    high: Array
    stride: Array


def minimise(
    quadratic: Quadratic, starts: Array, free: Real, box: Box, tolerance: tuple[float, float]
) -> Minimum:
    """Descend from each row, until a step gains less than the relative plus absolute tolerance."""
    x = np.where(free, np.clip(starts, box.low, box.high), starts)
    cost, downhill, curvature = quadratic(x)
    damping, scale = np.full(len(x), 1e-3), np.zeros_like(x)
    active, diagonal = np.arange(len(x)), np.eye(x.shape[1])
    for _ in range(_MOST_STEPS):
        here, pull, bowl = x[active], downhill[active], curvature[active]
        moving = free & ~((here <= box.low) & (pull < 0)) & ~((here >= box.high) & (pull > 0))
        # Remembering some of each parameter's past curvature keeps flat directions in check.
        scale[active] = np.maximum(0.1 * scale[active], np.sqrt(bowl.diagonal(0, 1, 2)) + 1e-150)
        unit = moving / scale[active]
        system = bowl * unit[:, :, None] * unit[:, None, :] + damping[active, None, None] * diagonal
        step = unit * np.linalg.solve(system, (pull * unit)[:, :, None])[:, :, 0]
        enough = tolerance[0] * cost[active] + tolerance[1]
        worthwhile = (step * pull).sum(axis=1) > enough
        step /= np.maximum(np.abs(step / box.stride).max(axis=1, keepdims=True), 1)
        trial = np.where(free, np.clip(here + step, box.low, box.high), here)[worthwhile]
        active, step = active[worthwhile], trial - here[worthwhile]
        if not active.size:
            break
        bent = np.einsum("mij,mj->mi", curvature[active], step)
        promised = (step * (2 * downhill[active] - bent)).sum(axis=1)
        found = quadratic(trial)
        gain = cost[active] - found[0]
        better = gain > 0
        for kept, new in zip((x, cost, downhill, curvature), (trial, *found), strict=True):
            kept[active[better]] = new[better]
        factor = np.where(gain > 0.6 * promised, 0.1, np.where(gain > 0.25 * promised, 1, 4))
        damping[active] = np.maximum(damping[active] * np.where(better, factor, 10), 1e-12)
    converged = np.ones(len(x), dtype=bool)
    converged[active] = False
    return Minimum(x, cost, converged)
