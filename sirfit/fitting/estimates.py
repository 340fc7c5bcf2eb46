"""What a fit estimates, and the interval of each estimate."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from sircore._arguments import one_of
from sircore._numerics import Array, Real
from .. import tuning
from .._progress import doing
from .curves import FittedCurve
from .problem import Estimates
from .renewal import NUMBERS, RenewalProblem, split
from .wave_profile import WaveProfile

QUANTITIES = ("r0", "gamma", "peak_time", "peak_height", "growth_rate", "doubling_time")
_LISTS = ("change_times", "reproduction_numbers")


def doubling_time(rate: float) -> float:
    return math.log(2) / rate if rate > 0 else math.inf


class Estimated(FittedCurve):
    """:class:`Result` describes the attributes."""

    _which = ""
    """Names a wave of a sum, in the line that shows progress."""

    @cached_property
    def _estimates(self) -> Estimates:
        return self._problem.estimates(self._best.parameters, self._wave)

    def _transmission(self, row: Array, times: Array | None = None) -> Array:
        """R with all susceptible, the effective R, and the growth rate.

        Without times, they are for the start of each phase and then for the last report.
        """
        problem, own = self._problem, self._problem.own(row)[self._part]
        times = np.append(problem.phases(own), self.times[-1]) if times is None else times
        basic, susceptible = problem.transmission(own, times)
        effective = basic * susceptible
        return np.array([basic, effective, problem.generation(own).growth_rate(effective)])

    @cached_property
    def _phases(self) -> Array:
        return self._transmission(self._best.parameters)

    @cached_property
    def _phase_ends(self) -> Array:
        return self._profile.derived(self._transmission)

    @cached_property
    def _growing(self) -> int:
        """The first phase in which infections double; or the one that comes nearest to it."""
        starts = self._problem.phases(self._problem.own(self._best.parameters))
        gains = self._phases[2, :-1] * np.diff(starts, append=self.times[-1])
        return int(np.argmax(gains >= np.clip(gains.max(), 1e-9, math.log(2))))

    @property
    def _shown(self) -> int:
        """Between changes, R with all susceptible means something only in a known population."""
        return int(self.change_times.size > 0 and self._estimates.population is None)

    reproduction_numbers = property(lambda self: self._phases[self._shown, :-1].copy())
    r0 = property(lambda self: float(self.reproduction_numbers[self._growing]))
    r_latest = property(lambda self: self._problem.gamma and float(self._phases[1, -1]))
    growth_rate = property(lambda self: float(self._phases[2, self._growing]))
    doubling_time = property(lambda self: doubling_time(self.growth_rate))
    gamma = property(lambda self: self._estimates.gamma)
    beta = property(lambda self: self._estimates.population and self.r0 * self.gamma)
    peak_time = property(lambda self: self._estimates.peak_time - self._problem.lag)
    peak_date = property(lambda self: self.date(self.peak_time))
    peak_height = property(lambda self: self._estimates.peak_height)
    change_duration = property(lambda self: self._problem.duration(self._best.parameters))

    @property
    def change_times(self) -> Array:
        problem = self._problem
        if not isinstance(problem, RenewalProblem):
            return np.empty(0)
        # A report's time is the end of its day, and new infections show a change from the next.
        is_next = problem.reports.origin is not None and not problem.removals
        return split(problem.own(self._best.parameters))[1] + is_next

    @property
    def change_dates(self) -> list[Any] | None:
        return None if self.peak_date is None else list(map(self.date, self.change_times))

    @cached_property
    def model(self) -> Any:
        """The fitted :class:`~sircore.SIR` on the fit's clock, or None without a population."""
        return self._problem.model(self._best.parameters)

    def effective_r(self, t: Any) -> tuple[Real, Real, Real]:
        """Return the effective reproduction number at times or dates, and its pointwise 95% band.

        It needs a generation interval, or ``gamma``.
        """
        if self._problem.gamma is None:
            raise ValueError("the effective R needs a generation interval, or gamma")
        times = self._problem.reports.numbers(t)

        def at(fit: Any) -> Array:
            ends = fit._profile.derived(lambda row: fit._transmission(row, times.ravel())[1])
            # Where a change may or may not have come yet, R is still that of one of its phases.
            numbers, lows, highs = fit._phase_ends[:, 1]
            least = lows.min() * np.minimum(ends[0] / (numbers.min() + 1e-300), 1)
            return np.clip(ends, least, np.maximum(highs.max(), ends[0]))

        value, low, high = np.maximum(self._among_rivals(at), 0).reshape(3, *times.shape)
        return value, low, high

    def interval(self, name: str) -> Any:
        """Return the 95% interval of ``"r0"``, ``"gamma"``, ``"peak_time"``, ``"peak_height"``,
        ``"growth_rate"``, ``"doubling_time"``, ``"background"``, ``"r_latest"`` or ``"beta"``.

        An end that the data do not bound is the quantity's own limit: 0, 1 or infinity.
        ``"change_times"`` and ``"reproduction_numbers"`` give an array, with two ends a row.
        """
        known = [name for name in ("beta", "r_latest") if getattr(self, name) is not None]
        name = one_of("name", name, [*QUANTITIES, "background", *known, *_LISTS])
        if name == "reproduction_numbers":
            ends = self._by_phase(self._shown)
            ends[self._growing] = self.interval("r0")
            return ends
        if name == "change_times":
            return self._dated(self._among_rivals(lambda fit: fit._change_ends, alike=True)).T
        if name == "doubling_time":
            return tuple(map(doubling_time, self.interval("growth_rate")[::-1]))
        if name not in self._found:
            doing(f"Finding the interval of {name.replace('_', ' ')}{self._which}")
            value, low, high = found = self._among_rivals(lambda fit: fit._alone(name))
            low, high = self._dated(found) if name == "peak_time" else (low, high)
            self._found[name] = float(min(low, value)), float(max(high, value))
        return self._found[name]

    def _dated(self, found: Array) -> Array:
        """The ends of dates' intervals. None is narrower than the report in which its date lies."""
        reports, (times, low, high) = self._problem.reports, found
        days = reports.lengths[np.searchsorted(reports.times[:-1], times)]
        reach = np.maximum(days - 1, 0) / 2 * self._problem.is_dated_midway
        return np.array([np.minimum(low, times - reach), np.maximum(high, times + reach)])

    def _by_phase(self, kind: int) -> Array:
        """Every rival has a phase that grows first, but only some have the same other phases."""
        ends = self._among_rivals(lambda fit: fit._phase_ends[:, kind, :-1], alike=True)
        ends[:, self._growing] = self._among_rivals(lambda f: f._phase_ends[:, kind, f._growing])
        return np.maximum(ends[1:].T, 0)

    def _alone(self, name: str) -> Real:
        """An estimate and its ends, if this model is the right one."""
        profile, lag = self._profile, self._problem.lag
        if name == "background":
            return self.background, *profile.background_interval()
        if name == "growth_rate":
            return self._phase_ends[:, 2, self._growing]
        if name == "r_latest":
            return np.maximum(self._phase_ends[:, 1, -1], 0)
        if isinstance(profile, WaveProfile) and not (name == "peak_height" and self.beta):
            ends = np.subtract(profile.interval(name), lag * (name == "peak_time"))
            return getattr(self, name), *ends
        if name in ("peak_time", "peak_height"):
            return self._peak_ends[:, 0] - lag if name == "peak_time" else self._peak_ends[:, 1]
        r0 = np.maximum(self._phase_ends[:, self._shown, self._growing], 0)
        return {"r0": r0, "beta": r0 * self.gamma, "gamma": np.full(3, self.gamma)}[name]

    @cached_property
    def _peak_ends(self) -> Array:
        """The peak's time and height, where they are no parameters."""

        def peak(row: Array) -> Array:
            found = self._problem.estimates(row)
            return np.array([found.peak_time, math.log(found.peak_height + 1e-300)])

        time, log_height = self._profile.derived(peak).T
        # A peak that jumps would carry the delta method beyond where the band lets it be.
        mean, spread = self._spread(self.times, self._problem.reports.usual_length)
        first, last = np.flatnonzero(mean + spread >= (mean - spread).max())[[0, -1]]
        around = np.pad(self.times, 1, constant_values=(-np.inf, np.inf))
        time[1:] = np.clip(time[1:], min(around[first], time[0]), max(around[last + 2], time[0]))
        before, after = time[1] <= self.times[0], time[2] >= self.times[-1]
        height = np.minimum(
            np.exp(np.minimum(log_height, 700)), self._estimates.population or np.inf
        )
        time[1:] = np.where([before, after], [-np.inf, np.inf], time[1:])
        height[2] = np.inf if (before or after) and self.beta is None else height[2]
        return np.column_stack([time, height])

    @cached_property
    def _change_ends(self) -> Array:
        times = self.change_times
        if not times.size:
            return np.empty((3, 0))
        doing("Finding the intervals of the changes")
        places = NUMBERS + times.size + 1 + np.arange(times.size)
        if times.size > tuning.MOST_PROFILED:
            ends = self._profile.derived(lambda row: row[places])[1:]
        else:
            ends = self._profile.ends(places).T
        low, high = np.clip(ends + times - self._best.parameters[places], *self.times[[0, -1]])
        return np.array([times, np.minimum(low, times), np.maximum(high, times)])
