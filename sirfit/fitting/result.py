"""What every fit answers, whatever its kind: estimates, intervals, warnings, a table and plots."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from sircore._arguments import one_of
from sircore._numerics import Array
from .. import tuning
from .._progress import doing
from . import diagnostics, summary
from .curves import FittedCurve
from .optimise import Minimum
from .problem import Estimates, Problem

QUANTITIES = ("r0", "gamma", "peak_time", "peak_height")
_LISTS = ("change_times", "reproduction_numbers")


class Preface(NamedTuple):
    """What was decided and noticed before the fit."""

    chosen: str = ""
    warnings: Sequence[str] = ()
    explains_all: bool = False
    which: str = ""
    """Names a wave of a sum, in the line that shows progress."""


_EMPTY = Preface()


class Result(FittedCurve, ABC):
    """What :class:`Fit`, :class:`Changes` and :class:`Waves` all have.

    Attributes:
        r0: The reproduction number of the fitted curve, long before its peak or any change.
        gamma: The removal rate, per unit of ``t``.
        peak_time: When the fitted observable peaks. With dates, times are days from the first. The
            peak of weekly or monthly counts is the end of the highest interval in
            :func:`sirfit.fit`, and its middle day in :meth:`sirfit.Counts.fit`.
        peak_height: Its value there, with any background. A wave of a sum has only its own counts.
        peak_date: The day of the peak, or None without dates.
        background: The steady count a report, or 0 if none was fitted.
        beta: With a population, the transmission rate. Otherwise None.
        change_times: When transmission changed, if it did, on the clock of the reports. Any delay
            in reporting beyond 1/gamma makes them late by as much.
        change_dates: The same as days, or None without dates.
        reproduction_numbers: Before the first change, and after each. With a population they are
            beta/gamma, which the share of susceptibles has yet to multiply.
        chosen: What was decided from the counts, in one line. Empty if nothing was.
        converged: Whether the search met its tolerance.
        deviance: What the fit minimised; for least squares, the sum of squares.
        dispersion: The negative binomial's variance is mean + dispersion × mean². Otherwise 0.
        times: The times of the reports, as they were fitted.
        counts: Their counts.
    """

    def __init__(
        self, problem: Problem, best: Minimum, preface: Preface = _EMPTY, wave: int | None = None
    ) -> None:
        super().__init__(problem, best, wave)
        self._preface, self.chosen, self._found = preface, preface.chosen, dict[str, Any]()

    @cached_property
    def _estimates(self) -> Estimates:
        return self._problem.estimates(self._best.parameters)

    r0 = property(lambda self: self._estimates.r0)
    gamma = property(lambda self: self._estimates.gamma)
    beta = property(lambda self: self._estimates.population and self.r0 * self.gamma)
    peak_time = property(lambda self: self._estimates.peak_time - self._problem.lag)
    peak_date = property(lambda self: self.date(self.peak_time))
    peak_height = property(lambda self: self._estimates.peak_height)
    change_times = property(lambda self: np.empty(0))
    reproduction_numbers = property(lambda self: np.array([self.r0]))

    @property
    def change_dates(self) -> list[Any] | None:
        return None if self.peak_date is None else list(map(self.date, self.change_times))

    @cached_property
    def model(self) -> Any:
        """The fitted :class:`~sircore.SIR` on the fit's clock, or None without a population."""
        return self._problem.model(self._best.parameters)

    def interval(self, name: str) -> Any:
        """Return the 95% profile-likelihood interval of ``"r0"``, ``"gamma"``, ``"peak_time"``,
        ``"peak_height"``, ``"background"`` or, with a population, ``"beta"``.

        An end that the data do not bound is the quantity's own limit: 0, 1 or infinity.
        ``"change_times"`` and ``"reproduction_numbers"`` give an array, with two ends a row.
        """
        beta = [] if self.beta is None else ["beta"]
        name = one_of("name", name, [*QUANTITIES, "background", *beta, *_LISTS])
        if name in _LISTS:
            return self._list_interval(name)
        if name not in self._found:
            doing(f"Finding the interval of {name.replace('_', ' ')}{self._preface.which}")
            profile = self._profile
            ends = profile.background_interval() if name == "background" else profile.interval(name)
            low, high = (float(end) - self._problem.lag * (name == "peak_time") for end in ends)
            self._found[name] = min(low, getattr(self, name)), max(high, getattr(self, name))
        return self._found[name]

    def _list_interval(self, name: str) -> Array:
        return np.empty((0, 2)) if name == "change_times" else np.array([self.interval("r0")])

    @property
    def r0_determined(self) -> bool:
        """False if R0 ran to a limit, or its interval reaches one or spans a factor of 3."""
        return not any(self._about_r0())

    @property
    def peak_seen(self) -> bool:
        """Whether the whole interval of the peak's time lies within the reports."""
        return not any(self._about_peak())

    def _about_r0(self) -> Iterator[str]:
        return diagnostics.about_r0(self.r0, self.interval("r0"), self._problem.gamma is not None)

    def _about_peak(self) -> Iterator[str]:
        return diagnostics.about_peak(self._problem, self.interval("peak_time"))

    def _about_gap(self) -> Iterator[str]:
        if self._wave is None:
            peak = self._estimates.peak_time, self.peak_height
            yield from diagnostics.about_gap(self._problem, self._mean, *peak)

    def _explanation(self) -> str | None:
        """A fault that would bring on the other warnings, and so stands in for them."""
        return None if self.peak_seen else " ".join([*self._about_peak(), *self._about_r0()])

    def _doubts(self) -> list[str]:
        return [*self._about_gap(), *self._about_r0()]

    @cached_property
    def warnings(self) -> list[str]:
        """Reasons for doubt, in plain words. They are worked out on first use.

        One that explains the others comes without them. What was done about negative or missing
        counts is always said.
        """
        reports, first = self._problem.reports, list(self._preface.warnings)
        if self._preface.explains_all:
            return first
        if reports.left_out:
            first.append(diagnostics.about_incomplete(reports, self.peak_seen))
            if not self.peak_seen:
                return [*first, *reports.notes]
        if explanation := self._explanation():
            return [*first, explanation, *reports.notes]
        return [
            *first,
            *self._doubts(),
            *diagnostics.about_misfit(self._problem, self._mean),
            *["The search did not converge, so a better fit may exist."] * (not self.converged),
            *reports.notes,
            *diagnostics.about_residuals(self._problem, self._mean, self._profile.is_measured),
        ]

    def plot(self, ax: Any = None) -> Any:
        """Draw the counts, the curve and its :meth:`band`, and return the axes.

        It needs matplotlib. Without ``ax`` it makes a figure with pyplot. A report that covers a
        longer or shorter interval than usual is scaled to the usual one, like the curve.
        """
        from .plots import draw_fit

        waves = self if isinstance(self, Sequence) and len(self) > 1 else ()
        return draw_fit(self, waves, self.change_times, ax)

    def plot_residuals(self, axes: Any = None) -> Any:
        """Draw the :attr:`residuals` against time, and each against the one before.

        It takes and returns a pair of axes.
        """
        from .plots import draw_residuals

        return draw_residuals(self, axes)

    @abstractmethod
    def _table(self) -> tuple[str, list[summary.Row]]:
        """What was fitted, and the rows of its estimates."""

    def _r0_row(self, title: str) -> summary.Row:
        low, high = self.interval("r0")
        if low > tuning.LARGEST_USEFUL_R0:
            return title, summary.UNDETERMINED, ""
        high = np.inf if high > tuning.LARGEST_USEFUL_R0 else high
        return summary.row(title, self.r0, (low, high), self.r0_determined)

    def _rate_and_peak_rows(self) -> Iterator[summary.Row]:
        reports = self._problem.reports
        unit = f" (per {reports.unit})" if reports.unit else ""
        for rate, title in ("gamma", "removal rate"), ("beta", "transmission rate"):
            if rate == "gamma" and self._problem.gamma is not None:
                yield title + unit, summary.number(self.gamma), "fixed"
            elif getattr(self, rate) is not None:
                low, high = self.interval(rate)
                known = self.r0_determined or high < tuning.WIDEST_USEFUL_RATIO * low
                yield summary.row(title + unit, getattr(self, rate), (low, high), known)
        if not self.peak_seen:
            yield from [("peak time", "not seen", ""), ("peak height", "not seen", "")]
            return
        time, height = summary.peak_titles(reports, self.height_unit)
        yield summary.time_row(time, reports, self.peak_time, self.interval("peak_time"))
        yield summary.row(height, self.peak_height, self.interval("peak_height"))

    def _summary(self) -> tuple[list[str], list[summary.Row], list[str]]:
        reports, (title, rows) = self._problem.reports, self._table()
        how = "highest 7-day mean" if self._observed.window > 1 else "highest count"
        time, height = summary.peak_titles(reports, self.height_unit)
        rows += [
            (f"observed {time}", reports.label(self.observed_peak_time), f"({how})"),
            (f"observed {height}", summary.number(self.observed_peak_height), f"({how})"),
        ]
        if self._problem.background:
            rows.append(summary.row("background", self.background, self.interval("background")))
        heading = (
            f"{title} fitted to {self.times.size} counts, {reports.label(self.times[0])} "
            f"to {reports.label(self.times[-1])} ({self.observable}, {self.likelihood})"
        )
        return [heading, self.chosen] if self.chosen else [heading], rows, self.warnings

    def __repr__(self) -> str:
        return summary.as_text(*self._summary())

    def _repr_html_(self) -> str:
        return summary.as_html(*self._summary())
