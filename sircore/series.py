"""Power series of the scaled model, and an approximant built on them."""

from fractions import Fraction
from math import factorial, prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._numerics import Real, non_negative, positive
from .model import SIR

__all__ = ["barlow_weinstein", "taylor"]


class Taylor(NamedTuple):
    s: list[Any]
    i: list[Any]
    log_i: list[Any]


def taylor(g: Any, s0: Any, i0: Any, order: int) -> Taylor:
    r"""The coefficients of :math:`\tau^0` to :math:`\tau^\text{order}` about the point (s0, i0).

    They come as the lists ``s``, ``i`` and ``log_i``, the last for :math:`\ln(i / i_0)`. For the
    peak, give ``s0=g``. The arithmetic is that of the arguments: floats, mpmath's numbers, or,
    exactly, integers, fractions and SymPy's symbols.

    >>> from sircore.series import taylor
    >>> print(*taylor(g=2, s0=2, i0=1, order=5).i)
    1 0 -1 1/3 7/12 -29/60
    """
    if not isinstance(order, int | np.integer) or order < 0:
        raise ValueError(f"order must be a whole number from 0 up, not {order!r}")
    for name, value in (("g", g), ("s0", s0), ("i0", i0)):
        if isinstance(value, int | float | Fraction):
            non_negative(name, float(value))
    g, s0, i0 = (Fraction(value) if isinstance(value, int) else value for value in (g, s0, i0))
    s, i, log_i = [s0], [i0], [0 * i0]
    for k in range(order):
        infections = sum(a * b for a, b in zip(s, reversed(i), strict=True))
        log_i.append((s[k] - g) if k == 0 else s[k] / (k + 1))
        s.append(_expanded(-infections / (k + 1)))
        i.append(_expanded((infections - g * i[k]) / (k + 1)))
    if isinstance(i[-1], float) and not np.isfinite(i[-1]):
        raise OverflowError(f"the coefficients overflow before order {order}; use fractions")
    return Taylor(s, i, log_i)


def _expanded(value: Any) -> Any:
    # Unexpanded symbolic coefficients double in size with every order.
    return value.expand() if hasattr(value, "expand") else value


def barlow_weinstein(tau: ArrayLike, g: float, s0: float, i0: float, terms: int) -> Real:
    r"""The approximant :math:`s \approx s_\infty / (1 + \sum_n A_n e^{n\kappa\tau})`.

    Here :math:`\kappa = s_\infty - g`, and the ``terms`` numbers :math:`A_n` match as many Taylor
    coefficients at :math:`\tau = 0`. Their system is so ill-conditioned that it is solved, and the
    sum taken, in exact fractions.

    >>> from sircore.series import barlow_weinstein
    >>> print(f"{barlow_weinstein(5, g=0.5, s0=0.9, i0=0.1, terms=15):.3f}")
    0.374
    """
    if not isinstance(terms, int | np.integer) or terms < 1:
        raise ValueError(f"terms must be a whole number from 1 up, not {terms!r}")
    g, s0, i0 = positive("g", g), positive("s0", s0), positive("i0", i0)
    final = Fraction(float(SIR(s0 + i0, g, s0, i0).final_susceptible))
    rate = final - Fraction(g)
    s = taylor(Fraction(g), Fraction(s0), Fraction(i0), terms - 1).s
    ratio = [final / s[0]]
    for k in range(1, terms):
        ratio.append(-sum(a * b for a, b in zip(s[1 : k + 1], reversed(ratio), strict=True)) / s[0])
    ratio[0] -= 1
    moments = [factorial(k) * coefficient / rate**k for k, coefficient in enumerate(ratio)]
    amplitudes = [_amplitude(n, moments) for n in range(terms, 0, -1)]

    def approximant(decay: float) -> float:
        total = Fraction(0)
        for amplitude in amplitudes:
            total = (total + amplitude) * Fraction(decay)
        return float(final / (1 + total))

    return np.vectorize(approximant, [float])(np.exp(float(rate) * non_negative("tau", tau)))[()]


def _amplitude(n: int, moments: list[Fraction]) -> Fraction:
    """Solve sum_n A_n n^k = moments[k] for one A_n, by Lagrange's polynomial on 1, 2, 3, ..."""
    others = [m for m in range(1, len(moments) + 1) if m != n]
    for m in others:
        moments = [higher - m * lower for lower, higher in zip(moments, moments[1:], strict=False)]
    # A few hundred bits are ample, and keep the sum quick.
    exact = moments[0] / prod(n - m for m in others)
    return Fraction(round(exact * 2**200), 2**200)
