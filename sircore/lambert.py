r"""The two real branches of Lambert's function, in the form that the SIR model needs.

The model only ever asks for :math:`W(-e^{-1-x})` with :math:`x \ge 0`. Forming that argument
loses half the digits near :math:`x = 0` and underflows beyond :math:`x = 744`, so these
functions take :math:`x` itself. The branches are numbered as by Corless et al. (1996).
"""

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import finite, non_negative, one_of, require
from ._exact.roots import roots
from ._numerics import Real, select

__all__ = ["omega", "w_minus", "w_plus"]

# Beyond this the lower branch is -x, and the upper one zero, to the last bit.
_HUGE = 1e300


def _logs_of_branches(x: Real) -> tuple[Real, Real]:
    """Return ln(-W) on the lower branch and -ln(-W) on the upper one."""
    lower, upper = roots(1.0, 0.0, select(x > 0, np.minimum(x, _HUGE), 1.0))
    return lower * (x > 0), upper * (x > 0)


def one_plus_w(x: Real, branch: int) -> Real:
    """Return 1 + W(-e^(-1-x)), which keeps its digits at the branch point x = 0."""
    lower, upper = roots(1.0, 0.0, np.maximum(x, 1e-300))
    return -np.expm1(-upper) if branch == 1 else -(x + lower)


def w_minus(x: ArrayLike) -> Real:
    r"""The lower branch :math:`W_{-1}(-e^{-1-x}) \le -1`, for :math:`x \ge 0`.

    >>> from sircore.lambert import w_minus
    >>> print(f"{w_minus(1e-10):.10f}  {w_minus(1000):.4f}")
    -1.0000141422  -1007.9156
    """
    depth = non_negative("x", x)
    return -(1 + (depth + _logs_of_branches(depth)[0]))


def w_plus(x: ArrayLike) -> Real:
    r"""The principal branch :math:`W_0(-e^{-1-x}) \ge -1`, for :math:`x \ge 0`.

    >>> from sircore.lambert import w_plus
    >>> print(w_plus(0), f"{w_plus(0.5):.6f}")
    -1.0 -0.301710
    """
    depth = non_negative("x", x)
    rough = np.exp(-_logs_of_branches(depth)[1])
    # The exponential magnifies the rounding of a large root; one pass of W = z e^(-W) undoes it.
    return -select(depth < 1, rough, np.exp(-depth) * np.exp(rough - 1))


def omega(x: ArrayLike, side: int) -> Real:
    r"""Wright's :math:`\Omega(x \pm \mathrm{j}\pi)` for :math:`x \le -1`, where it is real.

    ``side=+1`` gives :math:`W_0(-e^x)` and ``side=-1`` gives :math:`W_{-1}(-e^x)`.

    >>> from sircore.lambert import omega
    >>> print(f"{omega(-1.5, +1):.6f}  {omega(-1.5, -1):.6f}")
    -0.301710  -2.357677
    """
    one_of("side", side, (-1, 1), "+1 or -1")
    real_part = finite("x", x)
    require("x", real_part, real_part <= -1, "at most -1")
    return (w_plus if side == 1 else w_minus)(-1 - real_part)
