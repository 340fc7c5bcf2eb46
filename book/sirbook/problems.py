"""The outbreaks of the problem set, drawn from a seed."""

import random
from functools import cached_property
from typing import Any

import numpy as np
import scipy  # It loads scipy.stats on first use, which spares the other chapters half a second.
from scipy.optimize import brentq, minimize

from sircore._arguments import instance, one_of
from sircore._numerics import Real
from sircore.model import SIR
from .answers import check, key_of

# The narrow ones refuse a whole day for the peak, and least squares for the school.
_WITHIN = {
    "never_infected": 0.005,
    "overshoot": 0.005,
    "peak_day": 0.0005,
    "cut": 0.005,
    "school_rates": 0.0005,
}


class ProblemSet:
    """One student's simulated outbreaks. The ``seed`` is a whole number or a text, such as a name.

    A town has a ``population``, ``first_cases``, the rates ``beta`` and ``gamma``, a share
    ``vaccinated`` that could be protected, and ``beds``. An island has an ``attack_rate``. A school
    has ``pupils``, and ``counts`` of those ill on ``days`` after its one first case.

    >>> import sirbook as book
    >>> book.ProblemSet(17).population == book.ProblemSet("17").population
    True
    """

    def __init__(self, seed: int | str) -> None:
        instance("seed", seed, int | np.integer | str, "a whole number or a text")
        # Of all generators, only this method is promised to give the same stream in every version.
        uniform = random.Random(str(seed)).random

        def draw(low: float, high: float, digits: int) -> float:
            return round(low + (high - low) * uniform(), digits)

        self.population = int(draw(20_000, 200_000, -3))
        self.first_cases = int(draw(2, 20, 0))
        self.gamma = 1 / draw(3, 9, 0)
        self.beta = round(draw(2, 4, 2) * self.gamma, 2)
        self.vaccinated = draw(0.15, 0.35, 2)
        self.beds = int(round(draw(0.25, 0.6, 2) * self._town(self.beta).peak_infected, -2))
        self.attack_rate = draw(0.35, 0.9, 2)
        self.pupils = int(draw(500, 1500, -1))
        gamma = draw(0.3, 0.5, 3)
        self._school_rates = draw(2.5, 4, 3) * gamma, gamma
        self.days = np.arange(1, 25)
        chances = [uniform() for _ in self.days]
        self.counts = scipy.stats.poisson.ppf(chances, self._in_bed(self._school_rates)).astype(int)

    def _town(self, beta: float) -> SIR:
        return SIR(beta, self.gamma, self.population - self.first_cases, self.first_cases)

    def _in_bed(self, rates: Any) -> Real:
        return SIR(rates[0], rates[1], self.pupils - 1, 1)(self.days).I

    @cached_property
    def _answers(self) -> dict[str, Any]:
        town = self._town(self.beta)
        safe = brentq(lambda b: self._town(b).peak_infected - self.beds, self.gamma, self.beta)
        best = minimize(
            lambda logs: -scipy.stats.poisson.logpmf(self.counts, self._in_bed(np.exp(logs))).sum(),
            np.log(self._school_rates),
            method="Nelder-Mead",
            options={"xatol": 1e-6},
        )
        return {
            "never_infected": town.final_susceptible,
            "overshoot": self.population * self.gamma / self.beta - town.final_susceptible,
            "peak_day": town.peak_time,
            "cut": 1 - safe / self.beta,
            "school_rates": np.exp(best.x),
        }

    def check(self, name: str, answer: Any) -> None:
        """Say whether the answer of that name is right."""
        within = _WITHIN[one_of("name", name, _WITHIN)]
        check(name, answer, within, key_of(name, self._answers[name], within))
