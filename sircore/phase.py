r"""How :math:`s`, :math:`i` and :math:`r` depend on each other, with time eliminated.

The variables are the scaled ones: :math:`s' = -si`, :math:`i' = si - gi`, :math:`r' = gi`. For
people, put :math:`g = \gamma N / \beta`. A curve is fixed by any point ``s0``, ``i0`` on it, from
which ``r`` is counted; its peak is the point ``g``, ``i_m``.
"""

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import checked, common_shape, finite, non_negative, one_of, positive, require
from ._numerics import Real
from .lambert import w_minus, w_plus

__all__ = ["first_integral", "i_of_r", "i_of_s", "most_new_cases", "r_of_s", "s_of_i"]


def first_integral(s: Real, i: ArrayLike, g: ArrayLike) -> Real:
    r"""The constant of the motion :math:`c = i + s - g \ln s`.

    >>> from sircore import phase
    >>> print(f"{phase.first_integral(s=2, i=5.81, g=2):.6f}")
    6.423706
    """
    size, level, rate = positive("s", s), non_negative("i", i), positive("g", g)
    common_shape({"s": size.shape, "i": level.shape, "g": rate.shape})
    # A pandas Series hands its index on to the result.
    size = s.astype(float) if hasattr(s, "iloc") else size
    return level + size - rate * np.log(size)


@checked(s=positive, g=positive, s0=positive)
def r_of_s(s: Real, g: Real, s0: Real) -> Real:
    r""":math:`r = g \ln(s_0 / s)`.

    >>> from sircore import phase
    >>> print(f"{phase.r_of_s(500, g=400, s0=999):.2f}")
    276.86
    """
    return g * np.log(s0 / s)


@checked(s=positive, g=positive, s0=positive, i0=non_negative)
def i_of_s(s: Real, g: Real, s0: Real, i0: Real) -> Real:
    r""":math:`i = i_0 + s_0 - s - g \ln(s_0 / s)`; negative where the curve does not reach.

    >>> from sircore import phase
    >>> print(f"{phase.i_of_s(400, g=400, s0=999, i0=1):.2f}")
    233.88
    """
    return i0 + (s0 - s) - r_of_s(s, g, s0)


@checked(r=finite, g=positive, s0=positive, i0=non_negative)
def i_of_r(r: Real, g: Real, s0: Real, i0: Real) -> Real:
    r""":math:`i = i_0 + s_0 (1 - e^{-r/g}) - r`; negative where the curve does not reach.

    >>> from sircore import phase
    >>> print(f"{phase.i_of_r(366.12, g=400, s0=999, i0=1):.2f}")
    233.88
    """
    return i0 - s0 * np.expm1(-r / g) - r


def a_branch(name: str, value: int) -> int:
    return one_of(name, value, (-1, 1), "-1 (before the peak) or +1 (after it)")


@checked(i=non_negative, g=positive, i_m=positive, branch=a_branch)
def s_of_i(i: Real, g: Real, i_m: Real, branch: int) -> Real:
    r""":math:`s = -g\,W_\pm(-e^{-1-(i_m - i)/g})`; ``branch`` is −1 before the peak, +1 after.

    >>> from sircore import phase
    >>> print(f"{phase.s_of_i(0, 2, 5.81, -1):.6f}  {phase.s_of_i(0, 2, 5.81, +1):.6f}")
    11.267562  0.041119
    """
    require("i", i, i <= i_m, "at most i_m")
    return -g * (w_plus if branch == 1 else w_minus)((i_m - i) / g)


@checked(g=positive, i_m=positive)
def most_new_cases(g: Real, i_m: Real) -> tuple[Real, Real]:
    r"""The point :math:`(s, i)` at which new cases :math:`si` peak. There :math:`i = s - g`.

    >>> from sircore import phase
    >>> s, i = phase.most_new_cases(g=2, i_m=5.81)
    >>> print(f"{s:.4f} {i:.4f}")
    6.0043 4.0043
    """
    s = -g / 2 * w_minus(i_m / g + 1 - np.log(2))
    return s, s - g
