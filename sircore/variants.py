"""The other models of Jayatilaka and colleagues. SIRm and SEIR have no exact solution."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import odeint

from ._numerics import Array, Real, exp_remainder, non_negative, positive, require
from .lambert import w_plus

__all__ = ["planck", "planck_peak", "seir", "sirm"]

Factor = float | Callable[[float], float]


def _function(factor: Factor) -> Callable[[float], float]:
    return factor if callable(factor) else lambda _t: factor


def _solve(rates: Callable[..., Any], start: Array, t: ArrayLike) -> Array:
    times = non_negative("t", t)
    ordered, places = np.unique(np.append(0, times), return_inverse=True)
    states, report = odeint(
        rates, start, ordered, rtol=1e-10, atol=1e-10, mxstep=100_000, full_output=True
    )
    if ordered.size > 1 and not (
        report["message"].endswith("successful.") and np.isfinite(states).all()
    ):
        raise ArithmeticError("the equations could not be integrated with these rates")
    return states[places[1:]].T.reshape(len(start), *times.shape)


def sirm(
    t: ArrayLike, beta: float, gamma: float, start: Sequence[float], m: Factor = 1, p: Factor = 1
) -> Array:
    r"""S, I and R with the rates :math:`m\beta` and :math:`p\gamma`, from ``start`` at t = 0.

    The factors ``m`` and ``p`` are numbers or functions of time.

    >>> from sircore.variants import sirm
    >>> S, I, R = sirm([24, 30], 0.5, 0.2, (999, 1, 0), m=lambda t: 1 if t < 24 else 0)
    >>> print(I.round(1))
    [233.5  70.3]
    """
    state, mixing, removal = non_negative("start", start), _function(m), _function(p)
    contact, rate = (
        float(non_negative("beta", beta) / state.sum()),
        float(non_negative("gamma", gamma)),
    )

    def rates(y: Array, time: float) -> tuple[float, ...]:
        infections, removals = mixing(time) * contact * y[0] * y[1], removal(time) * rate * y[1]
        return -infections, infections - removals, removals

    return _solve(rates, state, t)


def seir(
    t: ArrayLike, alpha: float, beta: float, gamma: float, start: Sequence[float], m: Factor = 1
) -> Array:
    r"""S, E, I and R, where the exposed become infectious at the rate :math:`\alpha`.

    With a function ``m``, this is the SEIRm model.

    >>> from sircore.variants import seir
    >>> print(seir(1000, 0.3, 0.5, 0.2, (999, 0, 1, 0))[0].round(2))
    107.21
    """
    state, mixing, onset = (
        non_negative("start", start),
        _function(m),
        float(non_negative("alpha", alpha)),
    )
    contact, rate = (
        float(non_negative("beta", beta) / state.sum()),
        float(non_negative("gamma", gamma)),
    )

    def rates(y: Array, time: float) -> tuple[float, ...]:
        infections, onsets, removals = (
            mixing(time) * contact * y[0] * y[2],
            onset * y[1],
            rate * y[2],
        )
        return -infections, infections - onsets, onsets - removals, removals

    return _solve(rates, state, t)


def planck(t: ArrayLike, c1: float, c2: float, power: float = 9) -> Real:
    r"""The Planck-like curve :math:`C_2 t^\alpha / (e^{C_1 t} - 1)`, with ``power`` above 1.

    >>> from sircore.variants import planck
    >>> print(f"{planck(129.687, 0.0693891, 2.7832e-11):.0f}")
    35687
    """
    require("power", power, power > 1, "above 1")
    times = non_negative("t", t)
    safe = np.where(times > 0, times, 1)
    exponent = positive("c1", c1) * safe
    return (
        positive("c2", c2)
        * (times > 0)
        * np.exp(power * np.log(safe) - exponent)
        / -np.expm1(-exponent)
    )


def planck_peak(c1: float, power: float = 9) -> Real:
    r"""The time :math:`(\alpha + W_0(-\alpha e^{-\alpha})) / C_1` at which :func:`planck` peaks.

    >>> from sircore.variants import planck_peak
    >>> print(f"{planck_peak(0.0693891):.3f}")
    129.687
    """
    require("power", power, power > 1, "above 1")
    return (power + w_plus(exp_remainder(np.log(power)))) / positive("c1", c1)
