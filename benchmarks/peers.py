"""The usual ways of solving and fitting the SIR equations, each written to be fast.

Two equations are enough, since R is what is left. ``tolist`` turns the state into plain floats, on
which Python's arithmetic is about three times as fast as on NumPy's.
"""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.integrate import ODEintWarning, odeint, solve_ivp
from scipy.optimize import least_squares

BETA, GAMMA, START, DAYS = 0.25, 0.1, (1 - 1e-6, 1e-6), 200
TIGHT = {"rtol": 1e-13, "atol": 1e-25}
# Of the logarithms of beta, gamma, the seed and the scale.
_LOWEST, _HIGHEST = np.array([[-7, -9, -200, -5], [3, 3, 0, 30]])


def rates(y: Any, _t: float, beta: float = BETA, gamma: float = GAMMA) -> tuple[float, float]:
    s, i = y.tolist()
    infections = beta * s * i
    return -infections, infections - gamma * i


def log_rates(y: Any, _t: float, beta: float = BETA, gamma: float = GAMMA) -> tuple[float, float]:
    """For S and ln I, in which both tails are straight lines."""
    s, log_i = y.tolist()
    return -beta * s * math.exp(min(log_i, 1.0)), beta * s - gamma


def _all_three(s: Any, i: Any) -> tuple[Any, Any, Any]:
    return s, i, 1 - s - i


def by_odeint(t: Any, **tolerances: float) -> Any:
    return _all_three(*odeint(rates, START, t, **tolerances).T)


def by_odeint_in_logs(t: Any) -> Any:
    s, log_i = odeint(log_rates, (START[0], math.log(START[1])), t, rtol=1e-13, atol=1e-13).T
    return _all_three(s, np.exp(log_i))


def by_solve_ivp(t: Any, method: str = "DOP853", **tolerances: float) -> Any:
    solution = solve_ivp(lambda t, y: rates(y, t), (0, DAYS), START, method, t, **tolerances)
    return _all_three(*solution.y)


def compiled_loop() -> Callable[[Any, Any], Any]:
    import numba
    from numbalsoda import lsoda, lsoda_sig

    @numba.cfunc(lsoda_sig)
    def compiled(_t: float, y: Any, dy: Any, p: Any) -> None:
        infections = p[0] * y[0] * y[1]
        dy[0], dy[1] = -infections, infections - GAMMA * y[1]

    address, start = compiled.address, np.array(START)

    def loop(t: Any, betas: Any) -> Any:
        return _all_three(*np.array([lsoda(address, start, t, b, **TIGHT)[0] for b in betas]).T)

    return loop


def by_heyoka() -> Callable[..., Any]:
    """Compile heyoka's Taylor method for S and ln I. On a grid, its batch mode is no faster."""
    import heyoka

    s, log_i = heyoka.make_vars("s", "log_i")
    system = [(s, -heyoka.par[0] * s * heyoka.exp(log_i)), (log_i, heyoka.par[0] * s - GAMMA)]
    start = [START[0], math.log(START[1])]
    stepper = heyoka.taylor_adaptive(system, start)

    def solve(t: Any, beta: float) -> Any:
        stepper.time, stepper.state[:], stepper.pars[0] = 0.0, start, beta
        return stepper.propagate_grid(t)[-1].T

    def curves(t: Any, betas: Any = None) -> Any:
        if betas is None:
            s, log_i = solve(t, BETA)
        else:
            s, log_i = np.stack([solve(t, beta) for beta in betas.ravel()], axis=1)
        return _all_three(s, np.exp(log_i))

    return curves


def fit(t: Any, y: Any, method: str, in_logs: bool = False) -> Any:
    """``odeint`` inside ``least_squares``, started from the weekly mean's peak and its width."""

    def residuals(p: Any) -> Any:
        beta, gamma, seed, scale = np.exp(np.minimum(np.maximum(p, _LOWEST), _HIGHEST)).tolist()
        if in_logs:
            found = odeint(log_rates, (1, math.log(seed)), t, (beta, gamma), rtol=1e-8, atol=1e-8)
            return scale * np.exp(np.minimum(found[:, 1], 1)) - y
        found = odeint(rates, (1, seed), t, (beta, gamma), rtol=1e-8, atol=1e-8 * seed)
        return scale * found[:, 1] - y

    mean = np.convolve(y, np.ones(7) / 7, "same")
    top = mean.argmax()
    # With R0 = 2.5, I peaks at 0.23 and stays above half of that for about 3 / gamma.
    gamma = 3 / max(np.sum(mean > mean[top] / 2), 3)
    log_seed = max(-1.5 * gamma * (t[top] - t[0]), -190)
    start = [math.log(2.5 * gamma), math.log(gamma), log_seed, math.log(mean[top] / 0.23)]
    with warnings.catch_warnings():
        # Wild trial steps make odeint give up, and the optimiser then turns back.
        warnings.simplefilter("ignore", ODEintWarning)
        return least_squares(residuals, start, method=method, diff_step=1e-5)


def standard_errors(found: Any) -> Any:
    """The intervals that come almost free with such a fit, from the curvature at its end."""
    variance = 2 * found.cost / (found.fun.size - found.x.size)
    return np.sqrt(np.abs(np.linalg.pinv(found.jac.T @ found.jac).diagonal()) * variance)
