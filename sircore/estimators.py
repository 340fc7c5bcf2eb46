r"""The four papers' own estimators, as their texts describe them.

Prodanov fits the count on day :math:`t` by :math:`N\,i(t/10 - T \mid g, i_m)`, by least squares.
There :math:`N` is a free factor, and the ``form`` :math:`i` is a function of tau, g and i_m.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize
from scipy.special import stdtr

from ._arguments import checked, finite, instance, positive, refusal, require, single
from ._numerics import Array, Real
from .asymptotics import i1
from .lambert import w_minus
from .model import SIR

__all__ = [
    "Curve", "apparent_peak", "exact", "least_squares", "ratio_from_peak", "regression",
    "simplex_search", "three_steps", "two_stages",
]  # fmt: skip

Form = Callable[..., Real]
TIME_FACTOR = 10


def exact(tau: Real, g: Real, i_m: Real) -> Real:
    """The exact form. The preprint's asymptotic one is :func:`sircore.asymptotics.i1`."""
    return SIR.from_peak(g, i_m)(finite("tau", tau)).I


class Curve(NamedTuple):
    """Prodanov's four parameters. His tables print ``peak_height``, N i_m, as i_m."""

    g: float
    i_m: float
    T: float
    N: float

    @property
    def peak_time(self) -> float:
        return TIME_FACTOR * self.T

    @property
    def peak_height(self) -> float:
        return self.N * self.i_m

    def predict(self, t: ArrayLike, form: Form = exact) -> Real:
        """The counts on the days ``t``."""
        instance("form", form, Callable, "a function of tau, g and i_m")
        return self.N * form(finite("t", t) / TIME_FACTOR - self.T, self.g, self.i_m)


def _given(t: Any, counts: Any, start: Any = (1, 1, 1, 1)) -> tuple[Any, ...]:
    t, counts = finite("t", t), finite("counts", counts)
    if not (t.ndim == 1 and t.shape == counts.shape and t.size):
        raise ValueError(f"t and counts must be lists of one length, not {t.shape}, {counts.shape}")
    if finite("start", start).shape != (4,):
        raise refusal("start", "the four numbers g, i_m, T and N", start)
    return t, counts, Curve(*finite("start", start))


def apparent_peak(t: ArrayLike, counts: ArrayLike, g: float, i_m: float) -> Curve:
    """A start for a search: the curve of this ``g`` and ``i_m`` whose peak is the highest count."""
    t, counts, _ = _given(t, counts)
    g, i_m = single("g", g, positive), single("i_m", i_m, positive)
    return Curve(g, i_m, t[counts.argmax()] / TIME_FACTOR, counts.max() / i_m)


def simplex_search(t: ArrayLike, counts: ArrayLike, start: ArrayLike, form: Form = exact) -> Curve:
    """Least squares by Nelder and Mead's simplex, with all four parameters kept positive."""
    t, counts, start = _given(t, counts, start)
    found = optimize.minimize(
        lambda p: np.sum((Curve(*p).predict(t, form) - counts) ** 2),
        start, method="Nelder-Mead", bounds=[(1e-6, None)] * 4, options={"maxfev": 3000},
    )  # fmt: skip
    return Curve(*found.x)


def two_stages(t: ArrayLike, counts: ArrayLike, start: Any = None, form: Form = exact) -> Curve:
    """The Entropy paper's Section 8.2: a search on the 3-day means, and then one on the counts.

    The default ``start`` is the apparent peak with g = 0.75, as in the text, and i_m = 1.5, as in
    the author's saved fits. The text takes N = 1 and i_m from the peak, which often fails.

    >>> from sircore.estimators import Curve, two_stages
    >>> counts = Curve(g=0.5, i_m=2, T=6, N=100).predict(range(150)).round()
    >>> print(*(f"{p:.1f}" for p in two_stages(range(150), counts)[:3]))
    0.5 2.0 6.0
    """
    start = apparent_peak(t, counts, g=0.75, i_m=1.5) if start is None else start
    t, counts, start = _given(t, counts, start)
    sums, days = (np.convolve(each, np.ones(3))[1:-1] for each in (counts, np.ones(t.size)))
    return simplex_search(t, counts, simplex_search(t, sums / days, start, form), form)


def least_squares(t: ArrayLike, counts: ArrayLike, start: Any = None, form: Form = exact) -> Curve:
    """As :func:`simplex_search`, by SciPy's quicker trust regions, and by default from g = 1."""
    start = apparent_peak(t, counts, g=1, i_m=1) if start is None else start
    t, counts, start = _given(t, counts, start)

    # The day and the height of the peak depend far less on g and i_m than T and N do.
    def curve(g: float, i_m: float, day: float, height: float) -> Curve:
        return Curve(g, i_m, day / TIME_FACTOR, height / i_m)

    found = optimize.least_squares(
        lambda p: curve(*p).predict(t, form) - counts,
        [start.g, start.i_m, start.peak_time, start.peak_height],
        bounds=([1e-4, 1e-4, -np.inf, 0], np.inf), x_scale="jac", ftol=1e-12,
    )  # fmt: skip
    return curve(*found.x)


def three_steps(t: ArrayLike, counts: ArrayLike) -> tuple[Curve, Curve, Curve]:
    """The preprint's Section 8: a guess with g = 1, a fit of equation 25, and the exact fit.

    >>> from sircore.estimators import Curve, three_steps
    >>> counts = Curve(g=0.5, i_m=2, T=6, N=100).predict(range(150))
    >>> print(*(f"{step.i_m:.1f}" for step in three_steps(range(150), counts)))
    1.0 1.5 2.0
    """
    guess = apparent_peak(t, counts, g=1, i_m=1)
    asymptotic = least_squares(t, counts, guess, i1)
    return guess, asymptotic, least_squares(t, counts, asymptotic, exact)


@checked(N=positive, peak=positive, M=positive)
def ratio_from_peak(N: Real, peak: Real, M: Real = 1) -> Real:
    r"""Kudryashov's :math:`\alpha/\beta`, for ``N`` people of whom ``M`` are infected at first.

    His equation 25 for the ``peak`` :math:`I_p` gives :math:`-W_-(-\rho/e) / (N - I_p)`, where
    :math:`\rho = (N - I_p) / (N - M)`.

    >>> from sircore.estimators import ratio_from_peak
    >>> print(f"{ratio_from_peak(N=1000, peak=233.88):.5f}")
    0.00250
    """
    require("peak", peak, (peak >= M) & (peak < N), "at least M, and below N")
    return -w_minus(np.log((N - M) / (N - peak))) / (N - peak)


class Regression(NamedTuple):
    estimate: Array
    standard_error: Array
    t: Array
    p: Array


def regression(model: Form, days: ArrayLike, counts: ArrayLike, start: ArrayLike) -> Regression:
    r"""Jayatilaka's least squares for ``model(days, *rates)``, without the counts that are zero.

    It returns each rate's ``estimate``, ``standard_error``, ``t`` and ``p``, from the covariance
    :math:`\sigma^2 (J^\top J)^{-1}`. The search is over their logarithms, from −40 to 5.

    >>> from sircore.estimators import regression
    >>> print(regression(lambda t, slope: slope * t, [1, 2, 3], [2, 4, 7], [1]).t.round(1))
    [19.6]
    """
    instance("model", model, Callable, "a function of the days and the rates")
    days, counts = finite("days", days), finite("counts", counts)
    logs = np.log(positive("start", start))
    require("start", np.exp(logs), (logs > -40) & (logs < 5), "between e^-40 and e^5")
    freedom = np.sum(counts > 0) - logs.size
    if freedom < 1 or counts.shape[-1:] != days.shape:
        raise refusal("counts", "one for each of the days, and more than start has", counts.shape)
    found = optimize.least_squares(
        lambda logs: (np.asarray(model(days, *np.exp(logs))) - counts)[counts > 0],
        logs, bounds=(-40, 5), diff_step=1e-6, xtol=1e-12,
    )  # fmt: skip
    covariance = found.fun @ found.fun / freedom * np.linalg.pinv(found.jac.T @ found.jac)
    estimate, t = np.exp(found.x), 1 / np.sqrt(np.diag(covariance))
    return Regression(estimate, estimate / t, t, 2 * stdtr(freedom, -t))
