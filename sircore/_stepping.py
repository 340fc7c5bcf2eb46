"""Step differential equations whose rates are scaled by a user's functions of time.

Such a function may jump, and may depart from its usual value only briefly. A solver that chooses
its own steps can stride over the departure, and loses digits at a jump. So the functions are
sampled first, and time is cut into segments over which all of them are continuous. Each
is solved by LSODA (Petzold 1983, as cited in SciPy's manual).
"""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from ._arguments import finite, non_negative, single
from ._numerics import Array

_TOLERANCE, _LOOSEST_TOLERANCE = 1e-13, 1e-9
# After this many steps the step grows with the time, so that any horizon stays affordable.
_STEPS_PER_SECTION = 20_000
_MOST_JUMPS = 20_000
# A smaller jump, relative to the function, is left to the solver's own control of errors.
_LEAST_JUMP = 1e-6
_INSTANT = 1e-30


class Factor:
    """A number, or a function of time, by which a rate is multiplied."""

    def __init__(self, name: str, given: Any) -> None:
        self.name, self.varies = name, callable(given)
        self._given: Any = given if self.varies else single(name, given, non_negative)
        self._lowest, self._highest = (0.0, 0.0), -math.inf

    def __call__(self, time: float) -> float:
        if not self.varies:
            return self._given
        value = self._given(time)
        if not (isinstance(value, float | int) and -math.inf < value < math.inf):
            value = single(f"{self.name}({time:g})", value, finite)
        if value > self._highest:
            self._highest = value
        if value < 0:
            self._lowest = min(self._lowest, (value, time))
            return 0.0
        return float(value)

    def report_negatives(self) -> None:
        """A factor estimated from counts can dip below zero. One that stays there is a mistake."""
        value, time = self._lowest
        fault = f"{self.name} must be non-negative, but {self.name}({time:g}) is {value:g}"
        if value < 0 and self._highest <= 0:
            raise ValueError(fault)
        if value < 0:
            warnings.warn(f"{fault}; it was taken as 0 where it is negative", stacklevel=4)

    def noise_level(self, start: float, end: float, step: float) -> float:
        """The relative size of the rounding in the values, as from single precision."""
        # Each row has its own spacing, since at some spacings rounded values lie on a line.
        offsets = (
            min(step, end - start) / 1000 * np.sqrt([[2], [3], [5], [7], [11]]) * np.arange(24)
        )
        places = np.linspace(start, end, 7)[1:-1, None] + offsets
        # An eighth difference removes a smooth function, and magnifies rounding a hundredfold.
        left = np.diff([[self(time) for time in row] for row in places.tolist()], 8)
        return float(np.median(np.abs(left).mean(axis=1))) / 100 / max(self._highest, 1e-300)

    def jumps(self, start: float, end: float, step: float) -> Iterator[float]:
        """Yield the first time after each jump, and after each arrival at zero or exit from it."""
        grid = np.linspace(start, end, math.ceil((end - start) / step) + 1).tolist()
        cells = [(*a, *b, 0.0) for a, b in pairwise((time, self(time)) for time in grid)]
        found = 0
        while cells:
            a, at_a, b, at_b, earlier = cells.pop()
            middle = (a + b) / 2
            if a < middle < b and b - a > _INSTANT:
                # Halving quarters the second difference of a smooth function, not a jump's.
                at_middle = self(middle)
                diff2 = abs(at_middle - (at_a + at_b) / 2)
                least = max(0.6 * earlier, _LEAST_JUMP * max(at_a, at_b))
                if diff2 > least or (at_a == 0) != (at_b == 0):
                    cells += (
                        (a, at_a, middle, at_middle, diff2),
                        (middle, at_middle, b, at_b, diff2),
                    )
            elif at_a != at_b:
                if (found := found + 1) > _MOST_JUMPS:
                    raise ValueError(f"{self.name} must jump at most {_MOST_JUMPS:,} times")
                yield b


class Segment(NamedTuple):
    """The times from ``start`` up to ``end``. A step of 0 sets no limit."""

    start: float
    end: float
    step: float
    tolerance: float

    def clock(self) -> Callable[[float], float]:
        """From the time elapsed to the time itself, which never reaches the next segment."""
        start, last = self.start, math.nextafter(self.end, 0)
        return lambda elapsed: min(start + elapsed, last)

    def solve(
        self, rates: Callable[..., Any], state: Sequence[float], atol: Sequence[float], times: Array
    ) -> Array:
        """Return the states at these sorted times, and then at the end."""
        elapsed = np.concatenate([[0], times - self.start, [self.end - self.start]])
        elapsed[elapsed < _INSTANT**3] = 0
        with warnings.catch_warnings():
            warnings.simplefilter("error", ODEintWarning)
            try:
                states = odeint(
                    rates,
                    state,
                    elapsed,
                    rtol=self.tolerance,
                    atol=atol,
                    hmax=self.step,
                    mxstep=10**6,
                )
            except ODEintWarning:
                states = np.array(np.nan)
        if not np.isfinite(states).all():
            raise ArithmeticError(
                f"the equations could not be integrated from t = {self.start:g} to {self.end:g} "
                "with these rates"
            )
        return states[1:]


def segments(factors: Sequence[Factor], end: float, step: float) -> Iterator[Segment]:
    """Cover the times from 0 to ``end``, looking at the factors at least once a ``step``."""
    varying, start = [factor for factor in factors if factor.varies], 0.0
    while start < end:
        stop = min(start + _STEPS_PER_SECTION * step, end) if varying else end
        jumps = {time for factor in varying for time in factor.jumps(start, stop, step)}
        for a, b in pairwise(sorted({start, stop, *jumps})):
            # A solver that asks for more than the factors hold would chase their rounding.
            noise = max((factor.noise_level(a, b, step) for factor in varying), default=0)
            tolerance = min(max(_TOLERANCE, noise / 10), _LOOSEST_TOLERANCE)
            yield Segment(a, b, step if varying else 0.0, tolerance)
        start, step = stop, stop / _STEPS_PER_SECTION
