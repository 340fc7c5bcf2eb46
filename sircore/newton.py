r"""The Entropy paper's way from :math:`\tau(i)` to :math:`i(\tau)`: Newton's iteration.

It is :math:`i \leftarrow i - (\tau(i) - \tau) / \tau'(i)`, with :math:`1/\tau' = -g\,i\,(1 + W)`.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ._arguments import checked, finite, one_of, positive, require
from ._numerics import Real
from .lambert import one_plus_w
from .quadrature import time_of_i

__all__ = ["gumbel_guess", "iterate", "step"]

_MOST_STEPS = 30
_TOLERANCE = 1e-9


class Iteration(NamedTuple):
    """The last iterate, the steps taken, and whether it settled or left the range (0, i_m)."""

    value: Real
    steps: Real
    converged: Real
    left_branch: Real


def _first_or_second(name: str, value: int) -> int:
    return one_of(name, value, (1, 2), "1 or 2")


@checked(tau=finite, g=positive, i_m=positive, choice=_first_or_second)
def gumbel_guess(tau: Real, g: Real, i_m: Real, choice: int = 1) -> Real:
    r"""The paper's start :math:`i_m \exp(1 - k\tau - e^{-k\tau})`.

    ``choice`` 1 is :math:`k = \sqrt{2 g i_m}` and 2 is :math:`k = 2\sqrt{g i_m / e}`. After the
    peak, :math:`k` is divided by :math:`\sqrt e`. The preprint's start is
    :func:`sircore.asymptotics.i1`.

    >>> from sircore import newton
    >>> print(f"{newton.gumbel_guess(0.5, g=2, i_m=5.81):.4f}")
    2.9032
    """
    rate = np.sqrt(g * i_m * (2 if choice == 1 else 4 / np.e))
    x = np.maximum(rate * tau * np.where(tau > 0, np.exp(-0.5), 1), -700)
    return i_m * np.exp(-x - np.expm1(-x))


@checked(i=positive, tau=finite, g=positive, i_m=positive, scheme=_first_or_second)
def step(i: Real, tau: Real, g: Real, i_m: Real, scheme: int = 1) -> Real:
    r"""One step :math:`i + g\,i\,(1 + W)(\tau(i) - \tau)`, on the branch that :math:`\tau` is on.

    Scheme 1 has :math:`W` inside the integral. Scheme 2, here with its signs corrected, has the
    elementary integrand.

    >>> from sircore import newton
    >>> print(f"{newton.step(3.0, 0.5, g=2, i_m=5.886294):.4f}")
    3.0651
    """
    require("i", i, i <= i_m, "at most i_m")
    return _step(np.broadcast_arrays(i, tau, g, i_m), scheme)[0][()]


def _step(given: Sequence[Real], scheme: int) -> tuple[Real, Real]:
    """Return the next iterate, and by how much this one missed its time."""
    result, late = np.empty(given[0].shape), np.empty(given[0].shape)
    for branch, here in ((-1, given[1] <= 0), (1, given[1] > 0)):
        if here.any():
            i, tau, g, i_m = (array[here] for array in given)
            late[here] = time_of_i(i, g, i_m, branch, "double-exponential", scheme == 2) - tau
            result[here] = i * (1 + g * one_plus_w((i_m - i) / g, branch) * late[here])
    return result, late


@checked(start=finite, tau=finite, g=positive, i_m=positive, scheme=_first_or_second)
def iterate(start: Real, tau: Real, g: Real, i_m: Real, scheme: int = 1) -> Iteration:
    """Repeat :func:`step`. Returns ``value``, ``steps``, ``converged`` and ``left_branch``.

    >>> from sircore import newton
    >>> found = newton.iterate(3.0, 0.5, g=2, i_m=5.886294)
    >>> print(f"{found.value:.6f}", found.converged)
    3.065725 True
    """
    value, tau, g, i_m = np.broadcast_arrays(start, tau, g, i_m)
    value, steps, pace = value.copy(), np.zeros(value.shape, int), np.sqrt(g) * np.sqrt(i_m)
    # Within this many widths of the peak, i is i_m to the tolerance.
    flat = np.sqrt(2 * _TOLERANCE)
    at_peak = (value >= i_m) & (value <= i_m * (1 + _TOLERANCE))
    converged = np.array(at_peak & (pace * np.abs(tau) <= flat))
    for _ in range(_MOST_STEPS):
        going = ~converged & (value > 0) & (value < i_m)
        if not going.any():
            break
        new, late = _step([array[going] for array in (value, tau, g, i_m)], scheme)
        # Just below the peak every step is short, however wrong the time.
        on_time = pace[going] * np.abs(late) <= flat
        converged[going] = on_time & (np.abs(new - value[going]) <= _TOLERANCE * new)
        value[going], steps = new, steps + going
    left = ~converged & ((value <= 0) | (value >= i_m))
    value = np.where(converged, np.minimum(value, i_m), value)
    return Iteration(value[()], steps[()], converged[()], left[()])
