"""The SIR model and its exact solution, with constant rates or with rates that change in steps."""

from collections.abc import Callable, Iterator
from functools import cached_property
from math import prod
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as arguments
from ._exact import interpolation
from ._exact.curve import Curve
from ._exact.elementary import Elementary
from ._exact.outbreak import Outbreak
from ._exact.roots import roots
from ._numerics import Array, Real, everywhere, exact_product, exact_sum, select

# Work is done in pieces that stay in the processor's cache and bound the memory used.
_POINTS_PER_BLOCK = 16_000
_CURVES_PER_BLOCK = 64
# The scaled variables must leave room for their products within a double.
_SCALED_LIMIT, _FEWEST_SUSCEPTIBLE = 1e100, 1e-200
# With a group below this share of the population, a model could not be placed on its curve.
LEAST_SHARE = 1e-90


class State(NamedTuple):
    """The numbers of susceptible, infected and removed people."""

    S: Real
    I: Real
    R: Real


class SIR:
    r"""The solution of :math:`S' = -\beta SI/N`, :math:`I' = \beta SI/N - \gamma I`,
    :math:`R' = \gamma I`.

    The arguments are the two rates and the state at :math:`t = 0`; :math:`N` is the sum of the
    three groups. They may be arrays, which broadcast against each other and against ``t``.
    They can be read back as attributes. To change one, make a new model.

    >>> import sircore
    >>> model = sircore.SIR(beta=0.5, gamma=0.2, susceptible=999, infected=1)
    >>> S, I, R = model([0, 12, 24])
    >>> print(I.round(2))
    [  1.    33.4  233.52]
    >>> print(f"{model.peak_time:.2f} {model.peak_infected:.2f} {model.final_susceptible:.2f}")
    24.36 233.88 107.21
    >>> sweep = sircore.SIR(beta=[[0.3], [0.5]], gamma=0.2, susceptible=999, infected=1)
    >>> sweep([0, 12, 24]).I.shape
    (2, 3)
    """

    def __init__(
        self,
        beta: ArrayLike,
        gamma: ArrayLike,
        susceptible: ArrayLike,
        infected: ArrayLike,
        removed: ArrayLike = 0.0,
    ) -> None:
        given = (beta, gamma, susceptible, infected, removed)
        values = list(map(arguments.non_negative, Elementary._fields, given))
        if any(value.ndim for value in values):
            shapes = {name: v.shape for name, v in zip(Elementary._fields, values, strict=True)}
            shape = arguments.common_shape(shapes)
            values = [np.broadcast_to(value.copy(), shape) for value in values]
        self._given = Elementary(*values)
        self._shape: tuple[int, ...] = values[0].shape
        self._starts_at_peak = False

    beta = property(lambda self: self._given.beta)
    gamma = property(lambda self: self._given.gamma)
    susceptible = property(lambda self: self._given.susceptible)
    infected = property(lambda self: self._given.infected)
    removed = property(lambda self: self._given.removed)

    @classmethod
    def from_peak(cls, g: ArrayLike, i_m: ArrayLike) -> "SIR":
        r"""The solution of :math:`s' = -si`, :math:`i' = si - gi` that peaks at :math:`i(0) = i_m`.

        The removed are counted from :math:`r(-\infty) = 0`.

        >>> import sircore
        >>> print(f"{sircore.SIR.from_peak(g=2, i_m=5.81)(-100).S:.6f}")
        11.267562
        """
        rate, height = arguments.positive("g", g), arguments.positive("i_m", i_m)
        arguments.common_shape({"g": rate.shape, "i_m": height.shape})
        removed = rate * roots(1.0, 0.0, height / rate)[0]
        model = cls(rate + height + removed, rate, rate, height, removed)
        model._starts_at_peak = True
        return model

    @classmethod
    def from_constant(cls, g: ArrayLike, c: ArrayLike) -> "SIR":
        r"""Like :meth:`from_peak`, for the curve on which :math:`i + s - g \ln s = c`.

        >>> import sircore
        >>> print(f"{sircore.SIR.from_constant(g=2, c=6.5).peak_infected:.6f}")
        5.886294
        """
        rate, constant = arguments.positive("g", g), arguments.finite("c", c)
        arguments.common_shape({"g": rate.shape, "c": constant.shape})
        height = (constant - rate) + rate * np.log(rate)
        arguments.require("c", constant, height > 0, "above g - g ln g for the curve to exist")
        return cls.from_peak(rate, height)

    def change(
        self, at: ArrayLike, beta: ArrayLike | None = None, gamma: ArrayLike | None = None
    ) -> "Plan":
        """Return the exact solution whose rates take new values from the time ``at`` on.

        A rate that is not given stays as it was. Changes can be chained, in the order of their
        times, and their arguments broadcast like the model's.

        >>> import sircore
        >>> model = sircore.SIR(beta=0.5, gamma=0.2, susceptible=999, infected=1)
        >>> plan = model.change(at=15, beta=0.1).change(at=45, beta=0.5)
        >>> print(plan([15, 45, 60]).I.round(1))
        [72.1  2.2 43.6]
        >>> print(f"{plan.peak_time:.1f} {plan.peak_infected:.1f} {plan.final_susceptible:.1f}")
        72.5 136.7 153.4
        """
        return Plan((self,)).change(at, beta, gamma)

    def __repr__(self) -> str:
        given = (f"{name}={value}" for name, value in self._given._asdict().items())
        return f"SIR({', '.join(given)})"

    def __call__(self, t: ArrayLike) -> State:
        """Return the state at the times ``t``, which may be negative and in any order."""
        times = arguments.finite("t", t)
        if self._shape:
            return self._sweep(times)
        if times.size >= interpolation.FEWEST_TIMES:
            return State(*interpolation.in_runs(self._at, times.ravel()).reshape(3, *times.shape))
        return State(*self._at(times).reshape(3, *times.shape))

    def _at(self, times: Array) -> Array:
        row = times.reshape(1, -1)
        if self._general:
            return np.concatenate(self._outbreak.state(self._curve, row))
        return np.concatenate(self._given.state(row))

    @property
    def peak_time(self) -> Real:
        r"""When :math:`I` is largest over :math:`t \ge 0`; infinite if it rises for ever."""
        times = np.empty((prod(self._shape), 1))
        for rows, outbreak, curve in self._blocks():
            times[rows] = outbreak.peak_time(curve)
        return select(self._general, times.reshape(self._shape), self._given.peak_time())[()]

    @property
    def peak_infected(self) -> Real:
        r"""The largest value of :math:`I` over :math:`t \ge 0`."""
        return select(self._general, self._outbreak.peak_infected(), self._given.peak_infected())

    @property
    def final_susceptible(self) -> Real:
        r""":math:`S(\infty)`, the number who are never infected."""
        elementary = self._given.final_susceptible()[()]
        return select(self._general, self._outbreak.final_susceptible(), elementary)

    @cached_property
    def _general(self) -> Real:
        return (self.beta > 0) & (self.gamma > 0) & (self.susceptible > 0) & (self.infected > 0)

    @cached_property
    def _outbreak(self) -> Outbreak:
        # Ones stand in for the elementary cases, whose results are replaced afterwards.
        beta, gamma, s, i, r = (select(self._general, v, np.float64(1)) for v in self._given)
        partial, first_error = exact_sum(s, i)
        total, second_error = exact_sum(partial, r)
        threshold = gamma / beta * total
        for name, group, least in ("susceptible", s, _FEWEST_SUSCEPTIBLE), ("infected", i, 1e-100):
            within = (group > threshold * least) & (group / _SCALED_LIMIT < threshold)
            arguments.require(name, group, within, f"{least:g} to 1e100 times gamma N / beta")
        # Near the threshold the growth rate is the small difference beta S - gamma N.
        (gain, gain_error), (loss, loss_error) = exact_product(beta, s), exact_product(gamma, total)
        correction = gain_error - loss_error - gamma * (first_error + second_error)
        excess = ((gain - loss) + correction) / loss * (not self._starts_at_peak)
        threshold = s if self._starts_at_peak else threshold
        return Outbreak.starting_from(gamma, s, i, r, threshold, excess)

    @cached_property
    def _curve(self) -> Curve:
        return self._outbreak.curve()

    def _blocks(self) -> Iterator[tuple[slice, Outbreak, Curve]]:
        if not self._shape:
            yield slice(None), self._outbreak, self._curve
            return
        columns = [field.reshape(-1, 1) for field in self._outbreak]
        for k in range(0, prod(self._shape), _CURVES_PER_BLOCK):
            rows = slice(k, k + _CURVES_PER_BLOCK)
            outbreak = Outbreak(*(column[rows] for column in columns))
            yield rows, outbreak, outbreak.curve()

    def _sweep(self, times: Real) -> State:
        shape = arguments.common_shape({"the parameters": self._shape, "t": times.shape})
        if 0 in shape:
            return State(*np.empty((3, *shape)))
        grid, restore = _one_row_a_curve(np.broadcast_to(times, shape), self._shape)
        result = np.empty((3, *grid.shape))
        for rows, outbreak, curve in self._blocks():
            stride = _POINTS_PER_BLOCK // len(outbreak.gamma)
            for k in range(0, grid.shape[1], stride):
                block = slice(k, k + stride)
                result[:, rows, block] = outbreak.state(curve, grid[rows, block])
        if not everywhere(self._general):
            special = ~self._general.ravel()
            elementary = Elementary(*(field.reshape(-1, 1)[special] for field in self._given))
            result[:, special] = elementary.state(grid[special])
        return State(*map(restore, result))


class Plan:
    """A chain of exact solutions, as :meth:`sircore.SIR.change` returns it.

    Each piece starts from the state in which the one before it ended. It is used like a model.

    Attributes:
        change_times: When each change takes effect.
        pieces: One :class:`~sircore.SIR` more than there are changes. Each has its own clock,
            which starts at its change.
    """

    def __init__(self, pieces: tuple[SIR, ...], change_times: tuple[Real, ...] = ()) -> None:
        self.pieces, self.change_times = pieces, change_times
        self._starts = (np.float64(0), *change_times)

    def change(
        self, at: ArrayLike, beta: ArrayLike | None = None, gamma: ArrayLike | None = None
    ) -> "Plan":
        """Return a new plan with one more change, no earlier than the last."""
        if beta is None and gamma is None:
            raise ValueError("a change needs a new beta, a new gamma, or both")
        last, since, time = self.pieces[-1], self._starts[-1], arguments.non_negative("at", at)
        beta = last.beta if beta is None else arguments.non_negative("beta", beta)
        gamma = last.gamma if gamma is None else arguments.non_negative("gamma", gamma)
        given = {"the model": last.beta, "at": time, "beta": beta, "gamma": gamma}
        arguments.common_shape({name: np.shape(value) for name, value in given.items()})
        arguments.require("at", time, time >= since, "no earlier than the change before it")
        state = last(time - since)
        # Rounding the last infected down to nobody would lose the next wave in silence.
        fading = (self.pieces[0].infected > 0) & (LEAST_SHARE * sum(state) > state.I)
        wording = f"before the infected have fallen to {LEAST_SHARE:g} of the population"
        arguments.require("at", time, ~(fading & (beta > 0)), wording)
        # So few susceptibles can change neither I nor R.
        left = state.S * (LEAST_SHARE**2 * sum(state) < state.S)
        return Plan((*self.pieces, SIR(beta, gamma, left, *state[1:])), (*self.change_times, time))

    def __repr__(self) -> str:
        changes = zip(self.change_times, self.pieces[1:], strict=True)
        calls = (f".change(at={at}, beta={p.beta}, gamma={p.gamma})" for at, p in changes)
        return repr(self.pieces[0]) + "".join(calls)

    def __call__(self, t: ArrayLike) -> State:
        """Return the state at the times ``t``. The first piece also covers negative times."""
        times = arguments.finite("t", t)
        arguments.common_shape({"the plan": np.shape(self.pieces[-1].beta), "t": times.shape})
        state = self.pieces[0](times)
        for start, piece in zip(self.change_times, self.pieces[1:], strict=True):
            later = zip(piece(np.maximum(times - start, 0)), state, strict=True)
            state = State(*(np.where(times >= start, new, old)[()] for new, old in later))
        return state

    def _peak(self) -> tuple[Real, Real]:
        """Go back from the last piece, so that the earliest of equal peaks is kept."""
        last = self.pieces[-1]
        time, height = self._starts[-1] + last.peak_time, last.peak_infected
        for k in reversed(range(len(self.change_times))):
            piece, following = self.pieces[k : k + 2]
            top, end = self._starts[k] + piece.peak_time, self._starts[k + 1]
            own = np.where(top <= end, piece.peak_infected, following.infected)
            time = np.where(own >= height, np.minimum(top, end), time)
            height = np.maximum(own, height)
        return time[()], height[()]

    @property
    def peak_time(self) -> Real:
        r"""When :math:`I` is largest over all the pieces, for :math:`t \ge 0`."""
        return self._peak()[0]

    @property
    def peak_infected(self) -> Real:
        r"""The largest value of :math:`I` over all the pieces, for :math:`t \ge 0`."""
        return self._peak()[1]

    @property
    def final_susceptible(self) -> Real:
        r""":math:`S(\infty)`, if the last rates hold for ever."""
        return self.pieces[-1].final_susceptible


def _one_row_a_curve(times: Real, curves: tuple[int, ...]) -> tuple[Real, Callable[[Real], Real]]:
    """Rearrange broadcast times into one row a parameter set; also return the way back."""
    padded = (1,) * (times.ndim - len(curves)) + curves
    order = np.argsort([size == 1 for size in padded], kind="stable")
    moved = times.transpose(order)
    back = np.argsort(order)
    return moved.reshape(prod(curves), -1), lambda rows: rows.reshape(moved.shape).transpose(back)
