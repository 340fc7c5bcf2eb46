"""Floating-point building blocks that work on scalars and arrays alike."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Real = Any
"""A NumPy float or an array of them; NumPy's own types cannot express the pair usefully."""

SERIES_RADIUS = 0.5
_REMAINDER_SERIES = [1 / math.factorial(k) for k in range(15, 1, -1)]


def everywhere(condition: Real) -> bool:
    """``np.all``, without its cost on a scalar."""
    return bool(condition.all() if isinstance(condition, np.ndarray) else condition)


def select(condition: Real, if_true: Real, if_false: Real) -> Real:
    """``np.where``, without its cost on a scalar."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def library(x: Real) -> Any:
    """NumPy, or for a scalar the ``math`` module, which is several times as fast on one."""
    return np if isinstance(x, np.ndarray) else math


def scaled_time(rate: Real, t: Real) -> Real:
    """Return rate * t, but no more than 1e200 either way, where every curve is at its limit."""
    horizon = 1e200 / (rate + 1e-100)
    return rate * np.minimum(np.maximum(t, -horizon), horizon)


def powers_of(x: Array, count: int) -> Array:
    """Stack 1, x, x^2 and so on along a new first axis, without the cost of ``**``."""
    powers = np.empty((count, *x.shape))
    powers[0], powers[1] = 1, x
    last = x
    for power in powers[2:]:
        last = np.multiply(last, x, power)
    return powers


def remainder_series(x: Real) -> Real:
    """Return e^x - 1 - x for x within ``SERIES_RADIUS`` of zero."""
    total = _REMAINDER_SERIES[0] * x
    for coefficient in _REMAINDER_SERIES[1:]:
        total += coefficient
        total *= x
    return total * x


def exp_remainder(x: Real) -> Real:
    """Return e^x - 1 - x without cancellation near zero."""
    far = abs(x) > SERIES_RADIUS
    if everywhere(far):
        return library(x).expm1(x) - x
    if not isinstance(x, np.ndarray):
        return remainder_series(x)
    return np.where(far, np.expm1(x) - x, remainder_series(np.where(far, 0.0, x)))


def exact_sum(a: Real, b: Real) -> tuple[Real, Real]:
    """Return a + b and its rounding error (Knuth's two-sum)."""
    total = a + b
    b_part = total - a
    return total, (a - (total - b_part)) + (b - b_part)


def exact_product(a: Real, b: Real) -> tuple[Real, Real]:
    """Return a * b and its rounding error (Dekker's two-product)."""
    (a_high, a_low), (b_high, b_low) = _split(a), _split(b)
    product = a * b
    return product, ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low


def _split(a: Real) -> tuple[Real, Real]:
    stretched = (2**27 + 1) * a
    high = stretched - (stretched - a)
    return high, a - high
