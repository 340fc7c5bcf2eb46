r"""The preprint's approximations about the peak, and Kermack and McKendrick's.

Throughout, :math:`\kappa = g / i_m`, and :math:`\Gamma(\kappa, x)` is the upper incomplete gamma
function. It enters only divided by :math:`\Gamma(\kappa)`, so nothing overflows.
"""

import numpy as np
from scipy.special import gammainc, gammaincc, gammaln

from ._arguments import checked, finite, positive
from ._integrate import integrate
from ._numerics import Real, exp_remainder
from .phase import s_of_i

__all__ = ["i1", "i2", "kermack_mckendrick", "r1", "s2"]

# Further before the peak than this, in units of 1 / i_m, every approximation is at its limit.
_EARLIEST = -600


def _scaled(tau: Real, g: Real, i_m: Real) -> tuple[Real, Real]:
    return g / i_m, i_m * tau


def _share(kappa: Real, x: Real) -> Real:
    """Return Gamma(kappa, kappa e^(-x)) / Gamma(kappa)."""
    log_argument = np.log(kappa) - np.maximum(x, _EARLIEST)
    # For small kappa the argument underflows long before the share reaches 1.
    leading_term = -np.expm1(kappa * np.minimum(log_argument, 0) - gammaln(kappa + 1))
    return np.where(log_argument < -40, leading_term, gammaincc(kappa, np.exp(log_argument)))


def _log_s2(kappa: Real, x: Real) -> Real:
    area = np.exp(kappa - kappa * np.log(kappa) + gammaln(kappa))
    return area * (1 - gammainc(kappa, kappa) - _share(kappa, x))


@checked(tau=finite, g=positive, i_m=positive)
def i1(tau: Real, g: Real, i_m: Real) -> Real:
    r""":math:`i^{(1)} = i_m \exp(\kappa (1 - e^{-i_m \tau}) - g\tau)`, a lower bound on :math:`i`.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.i1(0.5, g=2, i_m=5.886294):.5f}")
    2.98767
    """
    kappa, x = _scaled(tau, g, i_m)
    return i_m * np.exp(-kappa * exp_remainder(-np.maximum(x, _EARLIEST)))


@checked(tau=finite, g=positive, i_m=positive)
def r1(tau: Real, g: Real, i_m: Real) -> Real:
    r""":math:`r^{(1)} = r(\infty)\,\Gamma(\kappa, \kappa e^{-i_m \tau}) / \Gamma(\kappa)`.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.r1(0, g=2, i_m=5.886294):.5f}")
    3.21781
    """
    return _share(*_scaled(tau, g, i_m)) * (s_of_i(0, g, i_m, -1) - s_of_i(0, g, i_m, +1))


@checked(tau=finite, g=positive, i_m=positive)
def s2(tau: Real, g: Real, i_m: Real) -> Real:
    r""":math:`s^{(2)} = g \exp(-\int_0^\tau i^{(1)})`, in closed form.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.s2(0, g=2, i_m=5.886294):.5f}")
    2.00000
    """
    return g * np.exp(_log_s2(*_scaled(tau, g, i_m)))


@checked(tau=finite, g=positive, i_m=positive)
def i2(tau: Real, g: Real, i_m: Real) -> Real:
    r""":math:`i^{(2)} = i_m \exp \int_0^\tau (s^{(2)} - g)`, an upper bound on :math:`i`.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.i2(0.5, g=2, i_m=5.886294):.5f}")
    3.06746
    """
    kappa, x = _scaled(tau, g, i_m)

    def growth(y: Real, kappa: Real) -> Real:
        return kappa * np.expm1(_log_s2(kappa, y))

    return i_m * np.exp(integrate(growth, 0, x, (kappa,), "double-exponential"))


@checked(tau=finite, g=positive, s0=positive, i0=positive)
def kermack_mckendrick(tau: Real, g: Real, s0: Real, i0: Real) -> Real:
    r"""The approximation :math:`i \approx A \operatorname{sech}^2(\omega\tau - \varphi)` of 1927.

    It starts from ``s0`` and ``i0`` at :math:`\tau = 0`, and holds while few have been removed.

    >>> from sircore import asymptotics
    >>> print(f"{asymptotics.kermack_mckendrick(0, g=0.9, s0=0.99, i0=0.01):.5f}")
    0.01000
    """
    ratio = s0 / g
    seed = 2 * ratio * i0 / g
    q = np.sqrt((ratio - 1) ** 2 + seed)
    # This is artanh((ratio - 1) / q), whose argument rounds to 1 for a small seed.
    shift = np.arcsinh((ratio - 1) / np.sqrt(seed))
    decay = np.exp(-2 * np.abs(g * q / 2 * tau - shift))
    return g * q**2 / (2 * ratio) * 4 * decay / (1 + decay) ** 2
