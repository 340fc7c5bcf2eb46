r"""The Entropy paper's way from :math:`\tau(i)` to :math:`i(\tau)`: Newton's iteration."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._numerics import Real, finite, positive
from .quadrature import one_plus_w, time_of_i

__all__ = ["gumbel_guess", "iterate", "step"]

_MOST_STEPS = 30
_TOLERANCE = 1e-9


class Iteration(NamedTuple):
    """The last iterate, the steps taken, and whether it settled or left the range (0, i_m)."""

    value: Real
    steps: Real
    converged: Real
    left_branch: Real


def gumbel_guess(tau: ArrayLike, g: float, i_m: float, choice: int = 1) -> Real:
    r"""The paper's start :math:`i_m \exp(1 - k\tau - e^{-k\tau})`.

    ``choice`` 1 is :math:`k = \sqrt{2 g i_m}` and 2 is :math:`k = 2\sqrt{g i_m / e}`. After the
    peak, :math:`k` is divided by :math:`\sqrt e`. The preprint's start is
    :func:`sircore.asymptotics.i1`.

    >>> from sircore import newton
    >>> print(f"{newton.gumbel_guess(0.5, g=2, i_m=5.81):.4f}")
    2.9032
    """
    if choice not in (1, 2):
        raise ValueError(f"choice must be 1 or 2, not {choice!r}")
    rate = np.sqrt(positive("g", g) * positive("i_m", i_m) * (2 if choice == 1 else 4 / np.e))
    times = finite("tau", tau)
    x = np.maximum(rate * times * np.where(times > 0, np.exp(-0.5), 1), -700)
    return i_m * np.exp(-x - np.expm1(-x))


def step(i: ArrayLike, tau: ArrayLike, g: float, i_m: float, scheme: int = 1) -> Real:
    r"""One step :math:`i + g\,i\,(1 + W)(\tau(i) - \tau)`, on the branch that :math:`\tau` is on.

    Scheme 1 has :math:`W` inside the integral. Scheme 2, here with its signs corrected, has the
    elementary integrand.

    >>> from sircore import newton
    >>> print(f"{newton.step(3.0, 0.5, g=2, i_m=5.886294):.4f}")
    3.0651
    """
    if scheme not in (1, 2):
        raise ValueError(f"scheme must be 1 or 2, not {scheme!r}")
    given = np.broadcast_arrays(positive("i", i), finite("tau", tau), g, i_m)
    result = np.empty(given[0].shape)
    for branch, here in ((-1, given[1] <= 0), (1, given[1] > 0)):
        if here.any():
            level, time, rate, peak = (array[here] for array in given)
            late = time_of_i(level, rate, peak, branch, "double-exponential", scheme == 2) - time
            result[here] = level * (1 + rate * one_plus_w((peak - level) / rate, branch) * late)
    return result[()]


def iterate(start: ArrayLike, tau: ArrayLike, g: float, i_m: float, scheme: int = 1) -> Iteration:
    """Repeat :func:`step`. Returns ``value``, ``steps``, ``converged`` and ``left_branch``.

    >>> from sircore import newton
    >>> found = newton.iterate(3.0, 0.5, g=2, i_m=5.886294)
    >>> print(f"{found.value:.6f}", found.converged)
    3.065725 True
    """
    value, *fixed = np.broadcast_arrays(finite("start", start), finite("tau", tau), g, i_m)
    value, times, peaks = value.copy(), fixed[0], fixed[2]
    steps, converged = np.zeros(value.shape, int), np.array((times == 0) & (value == peaks))
    for _ in range(_MOST_STEPS):
        going = ~converged & (value > 0) & (value < peaks)
        if not going.any():
            break
        new = step(value[going], times[going], fixed[1][going], peaks[going], scheme)
        converged[going] = np.abs(new - value[going]) <= _TOLERANCE * new
        value[going], steps = new, steps + going
    left = ~converged & ((value <= 0) | (value >= peaks))
    return Iteration(value[()], steps[()], converged[()], left[()])
