r"""Time as an integral, by the papers' own methods.

Times are scaled, :math:`\tau = \beta t`, and counted from the peak. These functions are the subject
of their chapters. To compute a curve, use :class:`sircore.SIR`, which is far faster.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import quad, tanhsinh

from ._numerics import Real, exp_remainder, finite, positive, require
from ._roots import roots
from .phase import require_branch, s_of_i

__all__ = ["kudryashov_time", "time_of_i", "time_of_r", "time_of_s", "time_to_peak"]

RULES = ("quadpack", "double-exponential")
_TOLERANCE = 1e-13
# The preprint's own tolerance. An integral that is not known this well is an error.
_WORST_ERROR = 1e-8


def integrate(f: Callable[..., Real], a: Real, b: Real, args: tuple[Real, ...], rule: str) -> Real:
    """Integrate f(x, *args) from a to b; the limits and the arguments broadcast."""
    if rule == "quadpack":

        def one(a: float, b: float, *args: float) -> tuple[float, float]:
            return quad(f, a, b, args, full_output=1, epsabs=0, epsrel=_TOLERANCE, limit=200)[:2]

        value, error = np.vectorize(one, otypes=[float, float])(a, b, *args)
    elif rule == "double-exponential":
        result = tanhsinh(f, a, b, args=args, rtol=_TOLERANCE, atol=1e-300, minlevel=4)
        value, error = result.integral, result.error
    else:
        raise ValueError(f"rule must be one of {', '.join(RULES)}, not {rule!r}")
    if not np.all(error <= _WORST_ERROR * np.abs(value) + 1e-15):
        raise ArithmeticError("the quadrature did not converge, as happens far out in a tail")
    return value[()]


def one_plus_w(x: Real, branch: int) -> Real:
    """Return 1 + W(-e^(-1-x)), which keeps its digits at the branch point x = 0."""
    lower, upper = roots(1.0, 0.0, np.maximum(x, 1e-300))
    return -np.expm1(-upper) if branch == 1 else -(x + lower)


def time_of_s(s: ArrayLike, g: float, i_m: float, rule: str = "quadpack") -> Real:
    r""":math:`\tau(s) = -\int_g^s dy / (y\,i(y))`, with an elementary integrand.

    ``rule`` is ``"quadpack"`` or ``"double-exponential"``, here and below.

    >>> from sircore import quadrature
    >>> print(f"{quadrature.time_of_s(0.2, g=2, i_m=5.886294):.5f}")
    0.49722
    """
    log_s = np.log(positive("s", s) / positive("g", g))
    inside = g * exp_remainder(log_s) < positive("i_m", i_m)
    require("s", s, inside, "between the two ends of the curve")
    return -integrate(lambda u, g, i_m: 1 / (i_m - g * exp_remainder(u)), 0, log_s, (g, i_m), rule)


def time_of_r(r: ArrayLike, g: float, i_m: float, rule: str = "quadpack") -> Real:
    r""":math:`\tau(r) = \int dr / (g\,i(r))`, for :math:`r(-\infty) = 0`.

    >>> from sircore import quadrature
    >>> print(f"{quadrature.time_of_r(8, g=2, i_m=5.886294):.5f}")
    0.48453
    """
    first, last = s_of_i(0, g, i_m, -1), s_of_i(0, g, i_m, +1)
    removed = positive("r", r)
    require("r", removed, removed < first - last, "less than its final value")

    def slowness(y: Real, g: Real, first: Real) -> Real:
        return 1 / (g * (-first * np.expm1(-y / g) - y))

    return integrate(slowness, g * np.log(first / g), removed, (g, first), rule)


def time_of_i(
    i: ArrayLike,
    g: Real,
    i_m: Real,
    branch: int,
    rule: str = "quadpack",
    elementary: bool = False,
) -> Real:
    r""":math:`g\tau(i) = -\int_{i_m}^i dz / (z\,(1 + W_\pm))`; ``branch`` is −1 before the peak.

    With ``elementary``, it is found as :math:`\tau(s(i))`, which needs one value of :math:`W`.

    >>> from sircore import quadrature
    >>> print(f"{quadrature.time_of_i(3.065725, g=2, i_m=5.886294, branch=+1):.5f}")
    0.50000
    """
    require_branch(branch)
    level, g, i_m = positive("i", i), positive("g", g), positive("i_m", i_m)
    require("i", level, level <= i_m, "at most i_m")
    if elementary:
        return time_of_s(s_of_i(level, g, i_m, branch), g, i_m, rule)

    # Over ln(i_m / z), the singular end is exactly at zero and the pole at z = 0 is gone.
    def slowness(drop: Real, g: Real, i_m: Real) -> Real:
        return 1 / (g * one_plus_w(-i_m * np.expm1(-drop) / g, branch))

    near_peak = -np.log1p((np.maximum(level, i_m / 2) - i_m) / i_m)
    drop = np.where(level > i_m / 2, near_peak, np.log(i_m) - np.log(level))
    return integrate(slowness, 0, drop, (g, i_m), rule)


def time_to_peak(g: float, s0: float, i0: float, rule: str = "quadpack") -> Real:
    r"""The scaled time from the point :math:`(s_0, i_0)` to the peak; negative if that is past.

    >>> from sircore import quadrature
    >>> print(f"{quadrature.time_to_peak(g=0.5, s0=0.99, i0=0.01):.6f}")
    8.757537
    """
    g, s0, i0 = positive("g", g), positive("s0", s0), positive("i0", i0)

    def slowness(u: Real, g: Real, s0: Real, i0: Real) -> Real:
        return 1 / (s0 * np.expm1(u) - g * u - i0)

    return integrate(slowness, 0, np.log(g / s0), (g, s0, i0), rule)


def kudryashov_time(infected: ArrayLike, alpha: float, beta: float, c1: float, branch: int) -> Real:
    r"""Kudryashov's quadrature, corrected: :math:`t = -\int dI / (\beta I (1 + W))` from the peak.

    Their :math:`\alpha` is the contact rate, :math:`\beta` the removal rate, and :math:`C_1`
    the first integral :math:`\beta + I'/I - \beta \ln(\beta + I'/I) + \alpha I`.

    >>> from sircore import quadrature
    >>> print(f"{quadrature.kudryashov_time(1.9, 0.1, 0.2, 2.813411, -1):.3f}")
    -1.948
    """
    alpha, beta = positive("alpha", alpha), positive("beta", beta)
    peak = (finite("c1", c1) - beta + beta * np.log(beta)) / alpha
    require("c1", c1, peak > 0, "above beta - beta ln beta")
    return time_of_i(infected, beta / alpha, peak, branch) / alpha
