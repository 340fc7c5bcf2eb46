r"""The preprint's approximations about the peak, and Kermack and McKendrick's.

Throughout, :math:`\kappa = g / i_m`, and :math:`\Gamma(\kappa, x)` is the upper incomplete gamma
function. It enters only divided by :math:`\Gamma(\kappa)`, so nothing overflows.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc, gammaincc, gammaln

from ._numerics import Real, exp_remainder, finite, positive
from .phase import s_of_i
from .quadrature import integrate

__all__ = ["i1", "i2", "kermack_mckendrick", "r1", "s2"]

# Further before the peak than this, in units of 1 / i_m, every approximation is at its limit.
_EARLIEST = -600


def _scaled(tau: ArrayLike, g: float, i_m: float) -> tuple[Real, Real]:
    return positive("g", g) / positive("i_m", i_m), i_m * finite("tau", tau)


def _share(kappa: Real, x: Real) -> Real:
    """Return Gamma(kappa, kappa e^(-x)) / Gamma(kappa)."""
    log_argument = np.log(kappa) - np.maximum(x, _EARLIEST)
    # For small kappa the argument underflows long before the share reaches 1.
    leading_term = -np.expm1(kappa * np.minimum(log_argument, 0) - gammaln(kappa + 1))
    return np.where(log_argument < -40, leading_term, gammaincc(kappa, np.exp(log_argument)))


def _log_s2(kappa: Real, x: Real) -> Real:
    area = np.exp(kappa - kappa * np.log(kappa) + gammaln(kappa))
    return area * (1 - gammainc(kappa, kappa) - _share(kappa, x))


def i1(tau: ArrayLike, g: float, i_m: float) -> Real:
    r""":math:`i^{(1)} = i_m \exp(\kappa (1 - e^{-i_m \tau}) - g\tau)`, a lower bound on :math:`i`.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.i1(0.5, g=2, i_m=5.886294):.5f}")
    2.98767
    """
    kappa, x = _scaled(tau, g, i_m)
    return i_m * np.exp(-kappa * exp_remainder(-np.maximum(x, _EARLIEST)))


def r1(tau: ArrayLike, g: float, i_m: float) -> Real:
    r""":math:`r^{(1)} = r(\infty)\,\Gamma(\kappa, \kappa e^{-i_m \tau}) / \Gamma(\kappa)`.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.r1(0, g=2, i_m=5.886294):.5f}")
    3.21781
    """
    return _share(*_scaled(tau, g, i_m)) * (s_of_i(0, g, i_m, -1) - s_of_i(0, g, i_m, +1))


def s2(tau: ArrayLike, g: float, i_m: float) -> Real:
    r""":math:`s^{(2)} = g \exp(-\int_0^\tau i^{(1)})`, in closed form.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.s2(0, g=2, i_m=5.886294):.5f}")
    2.00000
    """
    return g * np.exp(_log_s2(*_scaled(tau, g, i_m)))


def i2(tau: ArrayLike, g: float, i_m: float) -> Real:
    r""":math:`i^{(2)} = i_m \exp \int_0^\tau (s^{(2)} - g)`, an upper bound on :math:`i`.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.i2(0.5, g=2, i_m=5.886294):.5f}")
    3.06746
    """
    kappa, x = _scaled(tau, g, i_m)

    def growth(y: Real, kappa: Real) -> Real:
        return kappa * np.expm1(_log_s2(kappa, y))

    return i_m * np.exp(integrate(growth, 0, x, (kappa,), "double-exponential"))


def kermack_mckendrick(tau: ArrayLike, g: float, s0: float, i0: float) -> Real:
    r"""The approximation :math:`i \approx A \operatorname{sech}^2(\omega\tau - \varphi)` of 1927.

    It starts from ``s0`` and ``i0`` at :math:`\tau = 0`, and holds while few have been removed.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.kermack_mckendrick(0, g=0.9, s0=0.99, i0=0.01):.5f}")
    0.01000
    """
    ratio = positive("s0", s0) / positive("g", g)
    seed = 2 * ratio * positive("i0", i0) / g
    q = np.sqrt((ratio - 1) ** 2 + seed)
    # This is artanh((ratio - 1) / q), whose argument rounds to 1 for a small seed.
    shift = np.arcsinh((ratio - 1) / np.sqrt(seed))
    decay = np.exp(-2 * np.abs(g * q / 2 * finite("tau", tau) - shift))
    return g * q**2 / (2 * ratio) * 4 * decay / (1 + decay) ** 2
