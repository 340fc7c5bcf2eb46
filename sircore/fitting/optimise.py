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

_MOST_STEPS = 300
_SHARE = 0.01
# A step that gains less than this share of the cost is near the minimum.
_ENDGAME = 0.003
# A run of steps that together gain less than this share is crawling along a flat valley.
_CRAWL_STEPS, _CRAWL_GAIN = 10, 1e-4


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
    quadratic: Quadratic,
    starts: Array,
    free: Real,
    box: Box,
    tolerance: tuple[float, float],
    goal: Real = None,
) -> Minimum:
    """Descend from each row, until a step gains less than the relative plus absolute tolerance."""
    free = np.broadcast_to(free, starts.shape)
    x = np.where(free, np.clip(starts, box.low, box.high), starts)
    low, high = np.where(free, box.low, -np.inf), np.where(free, box.high, np.inf)
    cost, downhill, curvature = quadratic(x)
    damping, scale, earlier_cost = np.full(len(x), 1e-3), np.zeros_like(x), cost.copy()
    active = np.arange(len(x))
    for count in range(1, _MOST_STEPS):
        here, pull, bowl = x[active], downhill[active], curvature[active]
        moving = free[active] & ((here > box.low) | (pull > 0)) & ((here < box.high) | (pull < 0))
        # Remembering some of each parameter's past curvature keeps flat directions in check.
        strength = np.sqrt(np.abs(bowl.diagonal(0, 1, 2))) + 1e-150
        scale[active] = strength = np.maximum(0.1 * scale[active], strength)
        step = _damped_step(pull, bowl, moving / strength, damping[active])
        slack = tolerance[1] + (0 if goal is None else _SHARE * np.abs(cost - goal)[active])
        going = (step * pull).sum(axis=1) > tolerance[0] * cost[active] + slack
        if count % _CRAWL_STEPS == 0:
            enough = _CRAWL_GAIN * cost[active] + 10 * slack
            going &= (earlier_cost[active] - cost[active] > enough) | (damping[active] > 1e3)
            earlier_cost = cost.copy()
        if not going.all():
            active, here, pull, bowl, step = (a[going] for a in (active, here, pull, bowl, step))
            if not active.size:
                break
        step /= np.maximum(np.abs(step / box.stride).max(axis=1, keepdims=True), 1)
        trial = np.minimum(np.maximum(here + step, low[active]), high[active])
        new_cost, new_pull, new_bowl = quadratic(trial)
        step, gain = trial - here, cost[active] - new_cost
        promised = (step * (2 * pull - (bowl @ step[:, :, None])[:, :, 0])).sum(axis=1)
        new_bowl = _with_secant(new_bowl, step, pull - new_pull, gain < _ENDGAME * new_cost)
        better = gain > 0
        rows = active[better]
        x[rows], cost[rows] = trial[better], new_cost[better]
        downhill[rows], curvature[rows] = new_pull[better], new_bowl[better]
        factor = np.where(better, np.where(gain > 0.3 * promised, 0.2, 2), 10)
        damping[active] = np.maximum(damping[active] * factor, 1e-12)
    converged = np.ones(len(x), dtype=bool)
    converged[active] = False
    return Minimum(x, cost, converged)


def _damped_step(pull: Array, bowl: Array, unit: Array, damping: Array) -> Array:
    system = bowl * unit[:, :, None] * unit[:, None, :]
    system += damping[:, None, None] * np.eye(unit.shape[1])
    return unit * np.linalg.solve(system, (pull * unit)[:, :, None])[:, :, 0]


def _with_secant(bowl: Array, step: Array, change: Array, wanted: Real) -> Array:
    """Correct the curvature along the last step by the BFGS formula.

    Gauss-Newton's curvature leaves out the residuals. Those of real counts are large, and without
    this the last digits come slowly.
    """
    bent = (bowl @ step[:, :, None])[:, :, 0]
    assumed, seen = (bent * step).sum(axis=1), (change * step).sum(axis=1)
    wanted = wanted & (assumed > 0) & (seen > 0.1 * assumed)
    old, new = (
        vector / np.sqrt(np.where(wanted, size, np.inf))[:, None]
        for vector, size in ((bent, assumed), (change, seen))
    )
    return bowl - old[:, :, None] * old[:, None] + new[:, :, None] * new[:, None]
