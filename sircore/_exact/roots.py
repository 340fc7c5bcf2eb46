"""The two real roots of x (e^d - 1) - d = y: the ends of an epidemic, and Lambert's W.

The left side is convex and vanishes at d = 0, so for y > 0 one root lies on each side of zero.
``excess`` is x - 1, passed on its own because near the threshold it is known far better than x.
Each is found by Halley's method, d -= f / (f' - f f'' / 2f'), from an upper bound.
"""

import numpy as np

from .._numerics import SERIES_RADIUS, Real, everywhere, exp_remainder, library, select

_HALLEY_STEPS = 12
# Halley's method cubes the error, so a step this small leaves none.
_LAST_STEP = 1e-6


def log_of(x: Real, excess: Real) -> Real:
    """Return ln x, from whichever of x and x - 1 holds it more accurately."""
    return select(x < 0.5, np.log(x), np.log1p(select(x < 0.5, 0.0, excess)))


def rise(x: Real, excess: Real, d: Real) -> Real:
    """Return x (e^d - 1) - d, accurately for small d too."""
    far, plain = abs(d) > SERIES_RADIUS, x * library(d).expm1(d) - d
    return plain if everywhere(far) else select(far, plain, excess * d + x * exp_remainder(d))


def roots(x: Real, excess: Real, y: Real) -> tuple[Real, Real]:
    """Return the positive root, and the size of the negative one, each to a few ulp."""
    log_x = log_of(x, excess)
    depth = y + select(abs(log_x) < SERIES_RADIUS, exp_remainder(log_x), excess - log_x)
    reach = (2 * depth) ** 0.5
    # Each start is the smaller of two upper bounds. The tangent at zero gives the second,
    # which is sharp for a root too small to survive the subtraction in the first.
    above = np.log1p(depth + reach) - log_x
    below = _smaller(1 + depth, reach + depth / 2) + log_x
    rounding = 1e-14 * abs(log_x)
    above = _under_tangent(above + rounding, excess, y)
    below = _under_tangent(below + rounding, -excess, y)
    if isinstance(above, np.ndarray):
        return _halley(x, excess, y, above), -_halley(x, excess, y, -below)
    # Python's own floats are the faster.
    x, excess, y, above, below = map(float, (x, excess, y, above, below))
    return np.float64(_halley(x, excess, y, above)), np.float64(-_halley(x, excess, y, -below))


def _smaller(a: Real, b: Real) -> Real:
    return select(a < b, a, b)


def _under_tangent(bound: Real, slope: Real, y: Real) -> Real:
    sharper = slope * bound > y
    return select(sharper, y, bound) / select(sharper, slope, 1.0)


def _halley(x: Real, excess: Real, y: Real, d: Real) -> Real:
    for _ in range(_HALLEY_STEPS):
        height = rise(x, excess, d)
        curvature = x * library(d).exp(d)
        slope = select(abs(d) < 1, excess + height + d, curvature - 1)
        newton = (height - y) / slope
        step = newton / (1 - 0.5 * newton * (curvature / slope))
        d = d - step
        if everywhere(abs(step) <= _LAST_STEP * select(d > 1, 1.0, abs(d))):
            return d
    raise ArithmeticError("the ends of the epidemic curve were not found")
