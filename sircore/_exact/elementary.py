"""The SIR model where one of its two processes is absent."""

from typing import NamedTuple

import numpy as np

from .._numerics import Array, Real, scaled_time


class Elementary(NamedTuple):
    """Logistic growth if nobody is removed; exponential decay if nobody can be infected."""

    beta: Real
    gamma: Real
    susceptible: Real
    infected: Real
    removed: Real

    def _logistic(self) -> Real:
        return (self.beta > 0) & (self.susceptible > 0) & (self.infected > 0)

    def state(self, t: Array) -> tuple[Array, Array, Array]:
        logistic, active = self._logistic(), self.susceptible + self.infected
        s, i = np.where(logistic, self.susceptible, 1), np.where(logistic, self.infected, 1)
        exponent = scaled_time(self.beta * (s + i) / (s + i + self.removed), t)
        s, i = s * np.exp(-np.maximum(exponent, 0)), i * np.exp(np.minimum(exponent, 0))
        decay = -scaled_time(self.gamma * (self.infected > 0), t)
        return (
            np.where(logistic, active * (s / (s + i)), self.susceptible),
            np.where(logistic, active * (i / (s + i)), self.infected * np.exp(decay)),
            self.removed - self.infected * np.expm1(decay),
        )

    def peak_time(self) -> Real:
        return np.where(self._logistic(), np.inf, 0.0)

    def peak_infected(self) -> Real:
        return self.infected + self.susceptible * self._logistic()

    def final_susceptible(self) -> Real:
        return np.where(self._logistic(), 0.0, self.susceptible)
