r"""How :math:`s`, :math:`i` and :math:`r` depend on each other, with time eliminated.

The variables are the scaled ones: :math:`s' = -si`, :math:`i' = si - gi`, :math:`r' = gi`. For
people, put :math:`g = \gamma N / \beta`. A curve is fixed by any point ``s0``, ``i0`` on it, from
which ``r`` is counted; its peak is the point ``g``, ``i_m``.
"""

import numpy as np
from numpy.typing import ArrayLike

from ._numerics import Real, finite, non_negative, positive, require
from .lambert import w_minus, w_plus

__all__ = ["first_integral", "i_of_r", "i_of_s", "most_new_cases", "r_of_s", "s_of_i"]


def first_integral(s: ArrayLike, i: ArrayLike, g: float) -> Real:
    r"""The constant of the motion :math:`c = i + s - g \ln s`.

    >>> from sircore import phase
    >>> print(f"{phase.first_integral(s=2, i=5.81, g=2):.6f}")
    6.423706
    """
    return non_negative("i", i) + positive("s", s) - positive("g", g) * np.log(s)


def r_of_s(s: ArrayLike, g: float, s0: float) -> Real:
    r""":math:`r = g \ln(s_0 / s)`.

    >>> from sircore import phase
    >>> print(f"{phase.r_of_s(500, g=400, s0=999):.2f}")
    276.86
    """
    return positive("g", g) * np.log(positive("s0", s0) / positive("s", s))


def i_of_s(s: ArrayLike, g: float, s0: float, i0: float) -> Real:
    r""":math:`i = i_0 + s_0 - s - g \ln(s_0 / s)`; negative where the curve does not reach.

    >>> from sircore import phase
    >>> print(f"{phase.i_of_s(400, g=400, s0=999, i0=1):.2f}")
    233.88
    """
    return non_negative("i0", i0) + (s0 - positive("s", s)) - r_of_s(s, g, s0)


def i_of_r(r: ArrayLike, g: float, s0: float, i0: float) -> Real:
    r""":math:`i = i_0 + s_0 (1 - e^{-r/g}) - r`; negative where the curve does not reach.

    >>> from sircore import phase
    >>> print(f"{phase.i_of_r(366.12, g=400, s0=999, i0=1):.2f}")
    233.88
    """
    removed = finite("r", r)
    infections = -positive("s0", s0) * np.expm1(-removed / positive("g", g))
    return non_negative("i0", i0) + infections - removed


def require_branch(branch: int) -> None:
    if branch not in (-1, 1):
        raise ValueError(f"branch must be -1 (before the peak) or +1 (after it), not {branch!r}")


def s_of_i(i: ArrayLike, g: float, i_m: float, branch: int) -> Real:
    r""":math:`s = -g\,W_\pm(-e^{-1-(i_m - i)/g})`; ``branch`` is −1 before the peak, +1 after.

    >>> from sircore import phase
    >>> print(f"{phase.s_of_i(0, 2, 5.81, -1):.6f}  {phase.s_of_i(0, 2, 5.81, +1):.6f}")
    11.267562  0.041119
    """
    require_branch(branch)
    level = non_negative("i", i)
    require("i", level, level <= positive("i_m", i_m), "at most i_m")
    return -positive("g", g) * (w_plus if branch == 1 else w_minus)((i_m - level) / g)


def most_new_cases(g: float, i_m: float) -> tuple[Real, Real]:
    r"""The point :math:`(s, i)` at which new cases :math:`si` peak. There :math:`i = s - g`.

    >>> from sircore import phase
    >>> s, i = phase.most_new_cases(g=2, i_m=5.81)
    >>> print(f"{s:.4f} {i:.4f}")
    6.0043 4.0043
    """
    s = -positive("g", g) / 2 * w_minus(positive("i_m", i_m) / g + 1 - np.log(2))
    return s, s - g
