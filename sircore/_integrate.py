"""The two rules of quadrature that the papers use, for arrays of integrals.

One is QUADPACK's adaptive Gauss-Kronrod rule. The other is the double-exponential rule (see Mori
2005): the trapezoidal rule in v, for x = tanh(pi/2 sinh v).
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.integrate import quad

from ._arguments import one_of
from ._numerics import Array, Real

RULES = ("quadpack", "double-exponential")
_TOLERANCE = 1e-13
# The preprint's own tolerance. An integral that is not known this well is an error.
_WORST_ERROR = 1e-8
# The trapezoidal rule has the step 2^-level. At its reach, nodes are 1e-275 from the ends.
_FIRST_LEVEL, _LAST_LEVEL, _REACH = 3, 11, 6
_POINTS_PER_BLOCK = 200_000

Integrand = Callable[..., Real]


def integrate(f: Integrand, a: Real, b: Real, args: tuple[Real, ...], rule: str) -> Real:
    """Integrate f(x, *args) from a to b; the limits and the arguments broadcast."""
    method = _quadpack if one_of("rule", rule, RULES) == "quadpack" else _double_exponential
    value, error = method(f, a, b, *args)
    if not np.all(error <= _WORST_ERROR * np.abs(value) + 1e-15):
        raise ArithmeticError("the quadrature did not converge, as happens far out in a tail")
    return value[()]


def _quadpack(f: Integrand, *given: Real) -> tuple[Array, Array]:
    def one(a: float, b: float, *args: float) -> tuple[float, float]:
        return quad(f, a, b, args, full_output=1, epsabs=0, epsrel=_TOLERANCE, limit=200)[:2]

    return np.vectorize(one, otypes=[float, float])(*given)


def _double_exponential(f: Integrand, *given: Real) -> tuple[Array, Array]:
    """Halve the step in v until each sum settles."""
    arrays = np.broadcast_arrays(*given)
    columns = np.reshape(arrays, (len(arrays), arrays[0].size, 1))
    value = _sum_over(f, columns, _FIRST_LEVEL)
    error, going = np.zeros_like(value), np.arange(value.size)
    for level in range(_FIRST_LEVEL + 1, _LAST_LEVEL + 1):
        finer = value[going] / 2 + _sum_over(f, columns[:, going], level)
        error[going], value[going] = np.abs(finer - value[going]), finer
        going = going[error[going] > _TOLERANCE * np.abs(finer)]
    return value.reshape(arrays[0].shape), error.reshape(arrays[0].shape)


def _sum_over(f: Integrand, columns: Array, level: int) -> Array:
    """The weighted sum over the nodes that are new at this level."""
    early, from_end, weights = _nodes(level)
    sums, rows = np.empty(columns.shape[1]), _POINTS_PER_BLOCK // weights.size
    for k in range(0, sums.size, rows):
        a, b, *args = columns[:, k : k + rows]
        # Measured from the nearer end, a node keeps its distance from a singularity there.
        x = np.where(early, a + (b - a) * from_end, b - (b - a) * from_end)
        sums[k : k + rows] = (f(x, *args) * ((b - a) * weights)).sum(axis=1)
    return sums


@cache
def _nodes(level: int) -> tuple[Real, Array, Array]:
    """On (0, 1): whether each node is in the first half, its distance from the end, its weight."""
    multiples = np.arange(-_REACH * 2**level, _REACH * 2**level + 1)
    v = (multiples if level == _FIRST_LEVEL else multiples[1::2]) / 2**level
    from_end = 1 / (1 + np.exp(np.pi * np.sinh(np.abs(v))))
    return v < 0, from_end, np.pi * np.cosh(v) * from_end * (1 - from_end) / 2**level
