"""Evaluate a smooth function at very many times, by piecewise Chebyshev interpolation."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev

from .._numerics import Array, powers_of

FEWEST_TIMES = 10_000
_RUNS, _LONGEST_RUN = 256, 4000
_POINTS_PER_BLOCK = 16_000
# With a node at each end of a run, no outbreak can pass unseen, since S only falls.
_NODES = chebyshev.chebpts2(12)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, _NODES.size - 1)).T
_TO_POWERS = np.array([
    np.pad(chebyshev.cheb2poly([0] * k + [1]), (0, _NODES.size - 1 - k)) for k in range(_NODES.size)
])  # fmt: skip
# A series whose last terms are this small, beside the least value, has reached rounding.
_ROUNDING = 4e-15


def in_runs(function: Callable[[Array], Array], times: Array) -> Array:
    """Return ``function(times)``, which has three rows.

    The times are cut into runs. A run is read off one polynomial if that is as good as the function
    itself, which it will not be if the run's times lie far apart or a value passes near zero.
    """
    length = min(times.size // _RUNS, _LONGEST_RUN)
    whole = times.size - times.size % length
    runs = times[:whole].reshape(-1, length)
    low, high = runs.min(axis=1, keepdims=True) / 2, runs.max(axis=1, keepdims=True) / 2
    middle, reach = low + high, high - low + 1e-300
    values = function((middle + reach * _NODES).ravel()).reshape(3, len(runs), -1)
    series = (values - values[..., :1]) @ _TO_SERIES
    errors, least = np.abs(series[..., -2:]).max(axis=2), np.abs(values).min(axis=2)
    is_exact = (errors <= _ROUNDING * least).all(axis=0)
    coefficients = series @ _TO_POWERS
    coefficients[..., 0] += values[..., 0]

    result = np.empty((3, times.size))
    result[:, whole:] = function(times[whole:])
    by_run = result[:, :whole].reshape(3, *runs.shape).transpose(1, 0, 2)
    stride = _POINTS_PER_BLOCK // length
    for rows in (slice(k, k + stride) for k in range(0, len(runs), stride)):
        if is_exact[rows].all():
            powers = powers_of((runs[rows] - middle[rows]) / reach[rows], _NODES.size)
            np.matmul(coefficients[:, rows].swapaxes(0, 1), powers.swapaxes(0, 1), out=by_run[rows])
        else:
            by_run[rows] = function(runs[rows].ravel()).reshape(3, -1, length).transpose(1, 0, 2)
    return result
