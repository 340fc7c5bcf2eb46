"""Place initial values on the exact curve, and read S, I and R off it."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss

from .._numerics import SERIES_RADIUS, Array, Real, exp_remainder, scaled_time, select
from .curve import Curve, Shape
from .roots import log_of, rise, roots

_GAUSS_NODES, _GAUSS_WEIGHTS = leggauss(12)


class Outbreak(NamedTuple):
    """One outbreak as scalars, or several as columns. See ``curve`` for the scaled variables."""

    gamma: Real
    susceptible: Real
    infected: Real
    removed: Real
    threshold: Real
    excess: Real
    behind: Real
    ahead: Real

    @classmethod
    def starting_from(
        cls, gamma: Real, s: Real, i: Real, r: Real, threshold: Real, excess: Real
    ) -> "Outbreak":
        """``threshold`` is gamma N / beta, and ``excess`` is s / threshold - 1."""
        return cls(gamma, s, i, r, threshold, excess, *roots(s / threshold, excess, i / threshold))

    def curve(self) -> Curve:
        return Curve(Shape.of(self.behind + self.ahead), np.log(self.behind / self.ahead))

    def state(self, curve: Curve, t: Array) -> tuple[Array, Array, Array]:
        z, moved = curve.advance(scaled_time(self.gamma, t))
        nearer, farther = curve.shape.distances(z)
        backwards = moved < 0
        # The removals since t = 0 are a difference of two sigmoids, written here as a product.
        span = curve.shape.span
        lost = np.where(backwards, -self.behind / span, self.ahead / span)
        lost *= np.expm1(-np.abs(moved))
        lost *= np.where((z < 0) ^ backwards, nearer, farther)
        infected = self.threshold * curve.shape.infected(z, nearer)
        np.copyto(infected, self.infected, where=moved == 0)
        return self.susceptible * np.exp(lost), infected, self.removed - self.threshold * lost

    def _removals_to_peak(self) -> Real:
        return np.maximum(log_of(self.susceptible / self.threshold, self.excess), 0)

    def peak_infected(self) -> Real:
        removals = self._removals_to_peak()
        small = exp_remainder(np.minimum(removals, SERIES_RADIUS))
        gain = select(removals < SERIES_RADIUS, small, self.excess - removals)
        return self.infected + self.threshold * gain

    def peak_time(self, curve: Curve) -> Array:
        removals = self._removals_to_peak()
        rising = removals > 0
        z = select(rising, np.log((self.behind + removals) / (self.ahead - removals)), 0.0)
        # Just before the peak, z - z(0) has no digits left: integrate over the removals instead.
        nodes = removals * (_GAUSS_NODES[:, None, None] + 1) / 2
        x, y = self.susceptible / self.threshold, self.infected / self.threshold
        short = removals * np.tensordot(_GAUSS_WEIGHTS, 0.5 / (y - rise(x, self.excess, -nodes)), 1)
        close = removals < 0.5 * np.minimum(self.behind, 1)
        return np.where(close, short, curve.time_of(z)) / self.gamma

    def final_susceptible(self) -> Real:
        return self.susceptible * np.exp(-self.ahead)
