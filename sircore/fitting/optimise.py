"""Levenberg-Marquardt within bounds, from many starts at once.

SciPy's optimisers take one start at a time. Here the cost is in NumPy's overhead, not in its
arithmetic, so a dozen starts or the points of a profile come for the price of three.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgesv

from .._numerics import Array, Real

Quadratic = Callable[[Array], tuple[Array, Array, Array]]
"""Maps rows of parameters to the cost, minus half its gradient, and half its curvature."""

_MOST_STEPS = 300
# A cost that will only be compared with another is needed to this share of their difference.
_COMPARED = 0.03
# A step that gains less than this share of the cost is near the minimum.
_ENDGAME = 0.003
# A run of steps that together gain less than this share is crawling along a flat valley.
_CRAWL_STEPS, _CRAWL_GAIN = 10, 1e-4
_TETHER = 0.3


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
    """Descend from each row, until a step gains less than the relative plus absolute tolerance.

    A row whose cost is far from the ``goal`` stops sooner. By default that is the lowest cost yet.
    """
    low, high = np.where(free, box.low, starts), np.where(free, box.high, starts)
    x = np.minimum(np.maximum(starts, low), high)
    cost, pull, bowl = quadratic(x)
    found = Minimum(x.copy(), cost.copy(), np.ones(len(x), dtype=bool))
    rows, damping, earlier_cost = np.arange(len(x)), np.full(len(x), 1e-2), cost
    for count in range(1, _MOST_STEPS):
        step = _damped_step(pull, bowl, np.where(pull > 0, x < high, x > low), damping, box.stride)
        gap = np.abs(found.cost - (found.cost.min() if goal is None else goal))[rows]
        slack = tolerance[1] + _COMPARED * gap
        going = np.vecdot(step, pull) > tolerance[0] * cost + slack
        if count % _CRAWL_STEPS == 0:
            going &= (earlier_cost - cost > _CRAWL_GAIN * cost + 10 * slack) | (damping > 1e3)
            earlier_cost = cost
        if not going.all():
            if not going.any():
                return found
            rows, x, cost, pull, bowl, step, low, high, damping, earlier_cost = (
                each[going]
                for each in (rows, x, cost, pull, bowl, step, low, high, damping, earlier_cost)
            )
        step /= np.abs(step / box.stride).max(axis=1, keepdims=True, initial=1)
        trial = np.minimum(np.maximum(x + step, low), high)
        new_cost, new_pull, new_bowl = quadratic(trial)
        step, gain = trial - x, cost - new_cost
        promised = np.vecdot(step, 2 * pull - np.vecdot(bowl, step[:, None]))
        better, factor = gain > 0, np.where(gain > 0.3 * promised, 0.2, 2)
        if (near := better & (gain < _ENDGAME * new_cost)).any():
            new_bowl = _with_secant(new_bowl, step, pull - new_pull, near)
        if not better.all():
            worse = ~better
            trial[worse], new_cost[worse], factor[worse] = x[worse], cost[worse], 10
            new_pull[worse], new_bowl[worse] = pull[worse], bowl[worse]
        x, cost, pull, bowl = trial, new_cost, new_pull, new_bowl
        found.parameters[rows], found.cost[rows] = x, cost
        damping = np.maximum(damping * factor, 1e-12)
    found.converged[rows] = False
    return found


def _damped_step(pull: Array, bowl: Array, moving: Real, damping: Array, stride: Array) -> Array:
    """Each parameter is also tethered to a few strides.

    Else one that the data leave flat asks for a huge step, and cutting that down stalls the others.
    """
    diagonal = np.abs(bowl.diagonal(0, 1, 2)) + np.abs(pull) * (_TETHER / stride)
    unit = moving / np.sqrt(diagonal + 1e-300)
    system = bowl * unit[:, :, None] * unit[:, None, :]
    system.reshape(len(system), -1)[:, :: unit.shape[1] + 1] = 1 + damping[:, None]
    if len(system) == 1:
        # NumPy's checks take several times as long as the solving.
        return unit * dgesv(system[0], pull[0] * unit[0])[2]
    return unit * np.linalg.solve(system, (pull * unit)[:, :, None])[:, :, 0]


def _with_secant(bowl: Array, step: Array, change: Array, wanted: Real) -> Array:
    """Correct the curvature along the last step by the BFGS formula.

    Gauss-Newton's curvature leaves out the residuals. Those of real counts are large, and without
    this the last digits come slowly.
    """
    bent = np.vecdot(bowl, step[:, None])
    assumed, seen = np.vecdot(bent, step), np.vecdot(change, step)
    wanted = wanted & (assumed > 0) & (seen > 0.1 * assumed)
    old, new = (
        vector / np.sqrt(np.where(wanted, size, np.inf))[:, None]
        for vector, size in ((bent, assumed), (change, seen))
    )
    return bowl - old[:, :, None] * old[:, None] + new[:, :, None] * new[:, None]
