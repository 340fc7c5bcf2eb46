"""Levenberg-Marquardt within bounds, from many starts at once.

With the weighted residuals r and their Jacobian J, a step s solves (H + damping D) s = J'r. H is
J'J, the Gauss-Newton Hessian, and D its diagonal; J'r is the ``descent``. Near the minimum, BFGS
corrects H. See Moré (1977) and Nocedal and Wright (2006), both as cited in SciPy's manual.

SciPy's optimisers take one start at a time. Here the cost is in NumPy's overhead, not in its
arithmetic, so a dozen starts or the points of a profile take the time of three.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgesv

from sircore._numerics import Array, Real
from .. import tuning

Quadratic = Callable[[Array], tuple[Array, Array, Array]]
"""Maps rows of parameters to the cost, minus half its gradient, and half its Hessian."""


class Minimum(NamedTuple):
    parameters: Array
    cost: Real
    converged: Real

    def best(self) -> "Minimum":
        return Minimum(*(field[np.argmin(self.cost)] for field in self))


class Bounds(NamedTuple):
    """Bounds, and the longest step to trust, for each parameter."""

    low: Array
    high: Array
    max_step: Array


def minimise(
    quadratic: Quadratic, starts: Array, free: Real, bounds: Bounds, slack: float, goal: Real
) -> Minimum:
    """Descend from each row, until a step gains less than the relative tolerance plus ``slack``.

    A row whose cost is far from the ``goal`` stops sooner. None stands for the lowest cost yet.
    """
    low, high = np.where(free, bounds.low, starts), np.where(free, bounds.high, starts)
    x = np.minimum(np.maximum(starts, low), high)
    cost, descent, hessian = quadratic(x)
    found = Minimum(x.copy(), cost.copy(), np.ones(len(x), dtype=bool))
    rows, damping, earlier_cost = np.arange(len(x)), np.full(len(x), tuning.FIRST_DAMPING), cost
    good, poor, failed = tuning.DAMPING_FACTORS
    for count in range(1, tuning.MOST_STEPS):
        moving = np.where(descent > 0, x < high, x > low)
        step = _damped_step(descent, hessian, moving, damping, bounds.max_step)
        gap = np.abs(found.cost - (found.cost.min() if goal is None else goal))[rows]
        margin = slack + tuning.COMPARED * gap
        going = np.vecdot(step, descent) > tuning.RELATIVE_TOLERANCE * cost + margin
        if count % tuning.STALL_STEPS == 0:
            is_gaining = earlier_cost - cost > tuning.STALL_GAIN * cost + 10 * margin
            going &= is_gaining | (damping > 1e3)
            earlier_cost = cost
        if not going.all():
            if not going.any():
                return found
            rows, low, high, damping = rows[going], low[going], high[going], damping[going]
            x, step, descent, hessian = x[going], step[going], descent[going], hessian[going]
            cost, earlier_cost = cost[going], earlier_cost[going]
        step /= np.abs(step / bounds.max_step).max(axis=1, keepdims=True, initial=1)
        trial = np.minimum(np.maximum(x + step, low), high)
        new_cost, new_descent, new_hessian = quadratic(trial)
        step, gain = trial - x, cost - new_cost
        predicted = np.vecdot(step, 2 * descent - np.vecdot(hessian, step[:, None]))
        better, factor = gain > 0, np.where(gain > tuning.GOOD_GAIN_RATIO * predicted, good, poor)
        if (near := better & (gain < tuning.BFGS_GAIN * new_cost)).any():
            new_hessian = _bfgs_update(new_hessian, step, descent - new_descent, near)
        if not better.all():
            worse = ~better
            trial[worse], new_cost[worse], factor[worse] = x[worse], cost[worse], failed
            new_descent[worse], new_hessian[worse] = descent[worse], hessian[worse]
        x, cost, descent, hessian = trial, new_cost, new_descent, new_hessian
        found.parameters[rows], found.cost[rows] = x, cost
        damping = np.maximum(damping * factor, 1e-12)
    found.converged[rows] = False
    return found


def _damped_step(
    descent: Array, hessian: Array, moving: Real, damping: Array, max_step: Array
) -> Array:
    """Without the floor, a flat parameter asks for a huge step, whose cut stalls the others."""
    floor = np.abs(descent) * (tuning.DIAGONAL_FLOOR / max_step)
    unit = moving / np.sqrt(np.abs(hessian.diagonal(0, 1, 2)) + floor + 1e-300)
    system = hessian * unit[:, :, None] * unit[:, None, :]
    system.reshape(len(system), -1)[:, :: unit.shape[1] + 1] = 1 + damping[:, None]
    if len(system) == 1:
        # NumPy's checks take several times as long as the solving.
        return unit * dgesv(system[0], descent[0] * unit[0])[2]
    return unit * np.linalg.solve(system, (descent * unit)[:, :, None])[:, :, 0]


def _bfgs_update(hessian: Array, step: Array, y: Array, wanted: Real) -> Array:
    """Correct the Hessian along the last step by the BFGS formula.

    Gauss-Newton's Hessian leaves out the residuals. Those of real counts are large, and without
    this the last digits come slowly.
    """
    hs = np.vecdot(hessian, step[:, None])
    shs, sy = np.vecdot(hs, step), np.vecdot(y, step)
    wanted = wanted & (shs > 0) & (sy > 0.1 * shs)
    old = hs / np.sqrt(np.where(wanted, shs, np.inf))[:, None]
    new = y / np.sqrt(np.where(wanted, sy, np.inf))[:, None]
    return hessian - old[:, :, None] * old[:, None] + new[:, :, None] * new[:, None]
