"""What every kind of fit offers: predictions, a band, residuals, plots and a summary."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .._arguments import common_shape, floats, positive, refusal, single
from .._numerics import Array, Real
from . import diagnostics, observed, summary
from .optimise import Minimum
from .problem import Problem
from .profile import Uncertainty


def _with_unit(title: str, unit: str | None) -> str:
    return f"{title} ({unit})" if unit else title


class Curves(ABC):
    """A fitted curve. ``part`` picks the parameters of one wave in a sum."""

    def __init__(self, problem: Problem, best: Minimum, part: slice | None = None) -> None:
        self._problem, self._best, self._part = problem, best, part
        self.observable: str = problem.observable
        self.likelihood: str = problem.likelihood.name
        self.dispersion: float = problem.likelihood.dispersion
        self.deviance: float = float(best.cost)
        self.converged: bool = bool(best.converged)
        self.times: Array = problem.reports.times
        self.counts: Array = problem.reports.counts
        self.background: float = math.exp(best.parameters[-1]) if problem.background else 0.0
        self.chosen: str = ""

    @cached_property
    def _uncertainty(self) -> Uncertainty:
        return Uncertainty(self._problem, self._best)

    @cached_property
    def _observed(self) -> observed.Peak:
        return observed.peak(self._problem.reports, self._problem.additive)

    @property
    def observed_peak_time(self) -> float:
        """When the counts themselves peak.

        For three weeks or more of daily counts, that is the highest centred 7-day mean. Otherwise
        it is the highest count.
        """
        return self._observed.time - self._problem.lag

    @property
    def observed_peak_date(self) -> Any:
        """The day of :attr:`observed_peak_time`, or None without dates."""
        return self._problem.reports.date(self.observed_peak_time)

    @property
    def observed_peak_height(self) -> float:
        """The mean or count at :attr:`observed_peak_time`."""
        return self._observed.height

    @property
    def height_unit(self) -> str:
        """What a height is counted over, as in ``"a week"``. For prevalence it is empty."""
        return self._problem.reports.per_report if self._problem.additive else ""

    def date(self, time: float) -> Any:
        """Return the day nearest to a time of the fit, such as an interval's end.

        It is None if the fit has no dates, or if the time is infinite.
        """
        time = single("time", time, floats)
        if math.isnan(time):
            raise refusal("time", "a number", time)
        return self._problem.reports.date(time) if math.isfinite(time) else None

    @property
    def weekly_misfit(self) -> float:
        """The sum of the curve's errors in each week's total, over the sum of the counts.

        Counts that are not daily are compared one by one.
        """
        return diagnostics.misfit(self._problem.reports, self._mean)

    @cached_property
    def _mean(self) -> Array:
        return self._problem.mean(self._best.parameters)

    def _intervals(self, t: Any, length: Any) -> tuple[Real, Real]:
        reports = self._problem.reports
        times = reports.numbers(t)
        if length is not None:
            lengths = positive("length", length)
            if common_shape({"t": times.shape, "length": lengths.shape}) != times.shape:
                raise refusal("length", "one number, or one for each t", length)
            return times, np.broadcast_to(lengths, times.shape).ravel()
        index = np.searchsorted(reports.times[:-1], times.ravel())
        reported = np.array_equal(reports.times[index], times.ravel())
        return times, reports.lengths[index] if reported else reports.usual_length

    def _expected(self, times: Array, lengths: Real) -> Array:
        if self._part is None:
            return self._problem.expected(self._best.parameters, times, lengths)
        return self._problem.outbreak(self._best.parameters[self._part], times, lengths)

    def predict(self, t: Any, length: Any = None) -> Real:
        """Return the expected counts at times or dates ``t``.

        Incidence and removals are counted over the ``length`` of time that ends at ``t``. By
        default that is each report's own interval if ``t`` holds only times of reports, and
        otherwise the median interval.
        """
        times, lengths = self._intervals(t, length)
        return self._expected(times.ravel(), lengths).reshape(times.shape)[()]

    def band(self, t: Any, length: Any = None) -> tuple[Real, Real]:
        """Return a pointwise 95% band for :meth:`predict`, linearised in its logarithm.

        It bounds the curve. Single counts scatter more widely.
        """
        times, lengths = self._intervals(t, length)
        row, mean = self._best.parameters, self._expected(times.ravel(), lengths)
        own = np.zeros(row.size)
        own[self._part or slice(None)] = 1
        jacobian = self._problem.linearise(row[None], times.ravel(), lengths)[1][0]
        reach = self._uncertainty.reach((jacobian * own[:, None] / (mean + 1e-300)).T)
        factor = np.exp(np.minimum(reach, 50))
        return (mean / factor).reshape(times.shape)[()], (mean * factor).reshape(times.shape)[()]

    def _background_interval(self) -> tuple[float, float]:
        if not self._problem.background:
            return 0.0, 0.0
        last = np.array([self._best.parameters.size - 1])
        low, high = np.exp(self._uncertainty.ends(self._problem, last)[0][0])
        return min(float(low), self.background), max(float(high), self.background)

    @property
    def residuals(self) -> Array:
        """The deviance residuals at ``times``; for least squares, counts minus curve."""
        return self._problem.residuals(self._mean)

    def _waves_to_draw(self) -> Sequence["Curves"]:
        return []

    def _changes_to_draw(self) -> Array:
        return np.empty(0)

    def plot(self, ax: Any = None) -> Any:
        """Draw the counts, the curve and its :meth:`band`, and return the axes.

        It needs matplotlib. Without ``ax`` it makes a figure with pyplot. A report that covers a
        longer or shorter interval than usual is scaled to the usual one, like the curve.
        """
        from .plots import draw_fit

        problem, reports = self._problem, self._problem.reports
        usual = problem.expected(self._best.parameters, self.times, reports.usual_length)
        shown = self.counts * ((usual + 1e-100) / self._mean)
        return draw_fit(self, self._waves_to_draw(), self._changes_to_draw(), problem, shown, ax)

    def plot_residuals(self, axes: Any = None) -> Any:
        """Draw the :attr:`residuals` against time, and each against the one before.

        It takes and returns a pair of axes.
        """
        from .plots import draw_residuals

        return draw_residuals(self.residuals, self._problem, axes)

    @abstractmethod
    def _explanation(self) -> str | None:
        """A fault that would bring on the other warnings, and so stands in for them."""

    @abstractmethod
    def _doubts(self) -> list[str]: ...

    @cached_property
    def warnings(self) -> list[str]:
        """Reasons for doubt, in plain words. They are worked out on first use.

        One that explains the others comes without them. What was done about negative or missing
        counts is always said.
        """
        notes = self._problem.reports.notes
        if explanation := self._explanation():
            return [explanation, *notes]
        return [
            *self._doubts(),
            *diagnostics.about_misfit(self._problem, self._mean),
            *["The search did not converge, so a better fit may exist."] * (not self.converged),
            *notes,
            *diagnostics.about_residuals(self._problem, self._mean, self._uncertainty),
        ]

    @abstractmethod
    def _title(self) -> str: ...

    @abstractmethod
    def _rows(self) -> list[summary.Row]: ...

    def _peak_titles(self) -> tuple[str, str]:
        reports = self._problem.reports
        time = reports.unit if reports.origin is None else None
        return _with_unit("peak time", time), _with_unit("peak height", self.height_unit)

    def _summary(self) -> summary.Summary:
        reports, rows = self._problem.reports, self._rows()
        how = "highest 7-day mean" if self._observed.window > 1 else "highest count"
        time, height = self._peak_titles()
        rows += [
            (f"observed {time}", reports.label(self.observed_peak_time), f"({how})"),
            (f"observed {height}", summary.number(self.observed_peak_height), f"({how})"),
        ]
        if self._problem.background:
            rows.append(summary.row("background", self.background, self._background_interval()))
        heading = (
            f"{self._title()} fitted to {self.times.size} counts, {reports.label(self.times[0])} "
            f"to {reports.label(self.times[-1])} ({self.observable}, {self.likelihood})"
        )
        return summary.Summary(heading, self.chosen, rows, self.warnings)

    def __repr__(self) -> str:
        return self._summary().as_text()

    def _repr_html_(self) -> str:
        return self._summary().as_html()
