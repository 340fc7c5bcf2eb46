"""What a fit returns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from .._arguments import common_shape, one_of, positive, refusal
from .._numerics import Array, Real
from . import diagnostics, summary
from .optimise import Minimum
from .problem import Problem
from .profile import QUANTITIES, Profile, covariance
from .wave import HEIGHT, TIME


class Curves:
    """Some or all of the waves of a fitted sum."""

    def __init__(self, problem: Problem, best: Minimum, waves: slice) -> None:
        self._problem, self._best, self._waves = problem, best, waves
        self.observable: str = problem.form.observable
        self.likelihood: str = problem.likelihood.name
        self.dispersion: float = problem.likelihood.dispersion
        self.deviance: float = float(best.cost)
        self.converged: bool = bool(best.converged)
        self.times: Array = problem.reports.times
        self.counts: Array = problem.reports.counts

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

    def predict(self, t: Any, length: Any = None) -> Real:
        """Return the expected counts at times or dates ``t``.

        Incidence and removals are counted over the ``length`` of time that ends at ``t``. By
        default that is each report's own interval if ``t`` holds only times of reports, and
        otherwise the median interval.
        """
        times, lengths = self._intervals(t, length)
        each = self._problem.waves(self._best.parameters).expected(times.ravel(), lengths)
        return each[self._waves].sum(axis=0).reshape(times.shape)[()]

    def band(self, t: Any, length: Any = None) -> tuple[Real, Real]:
        """Return a pointwise 95% band for :meth:`predict`, linearised in its logarithm.

        It bounds the curve. Single counts scatter more widely.
        """
        times, lengths = self._intervals(t, length)
        problem, rows = self._problem, self._best.parameters[None]
        each, jacobian = problem.linearise(rows, times.ravel(), lengths)
        own = np.zeros(each.shape[1])
        own[self._waves] = 1
        mean = own @ each[0]
        slopes = jacobian[0] * np.repeat(own, 4)[:, None] / (mean + 1e-300)
        spread = covariance(problem, rows, Profile(problem, self._best, 0).allowance)[0]
        reach = np.sqrt(np.maximum((slopes * (spread @ slopes)).sum(axis=0), 0))
        factor = np.exp(np.minimum(reach, 50))
        return (mean / factor).reshape(times.shape)[()], (mean * factor).reshape(times.shape)[()]

    @property
    def residuals(self) -> Array:
        """The deviance residuals at ``times``; for least squares, counts minus curve."""
        return diagnostics.residuals(self._problem, self._best.parameters)

    def plot(self, ax: Any = None) -> Any:
        """Draw the counts, the curve and its :meth:`band`, and return the axes.

        It needs matplotlib. Without ``ax`` it makes a figure with pyplot. A report that covers a
        longer or shorter interval than usual is scaled to the usual one, like the curve.
        """
        from .plots import draw_fit

        problem, reports = self._problem, self._problem.reports
        usual = replace(reports, lengths=np.full_like(reports.lengths, reports.usual_length))
        best = self._best.parameters
        shown = self.counts * (replace(problem, reports=usual).mean(best) / problem.mean(best))
        parts = list(self) if isinstance(self, Waves) and len(self) > 1 else []
        return draw_fit(self, parts, reports, shown, ax)

    def plot_residuals(self, axes: Any = None) -> Any:
        """Draw the :attr:`residuals` against time, and each against the one before.

        It takes and returns a pair of axes.
        """
        from .plots import draw_residuals

        return draw_residuals(self.residuals, self._problem.reports, axes)

    def _general_warnings(self) -> Iterator[str]:
        if not self.converged:
            yield "The search did not converge, so a better fit may exist."
        yield from self._problem.reports.notes
        yield from diagnostics.about_residuals(self._problem, self._best.parameters)

    def _heading(self, what: str) -> str:
        label = self._problem.reports.label
        return (
            f"{what} fitted to {self.times.size} counts, {label(self.times[0])} to "
            f"{label(self.times[-1])} ({self.observable}, {self.likelihood})"
        )


class Fit(Curves):
    """One fitted wave, as :func:`sircore.fit` returns it.

    Attributes
    ----------
    r0
        The reproduction number of the fitted curve, long before its peak.
    gamma
        The removal rate, per unit of ``t``.
    peak_time
        When the fitted observable peaks. With dates, times are days from the first.
    peak_height
        Its value there.
    peak_date
        The day of the peak, or None without dates.
    converged
        Whether the search met its tolerance.
    deviance
        What the fit minimised; for least squares, the sum of squares.
    dispersion
        The negative binomial's variance is mean + dispersion × mean². Otherwise 0.
    times
        The times of the reports, as they were fitted.
    counts
        Their counts.

    Examples
    --------
    >>> from sircore import data
    >>> fit = data.read_counts(data.simulated_example()).fit()
    >>> low, high = fit.band(fit.peak_date)
    >>> bool(low < fit.peak_height < high), fit.residuals.shape
    (True, (91,))
    >>> from matplotlib.figure import Figure
    >>> fit.plot(ax=Figure().subplots()).get_ylabel()
    'count a day'
    """

    def __init__(self, problem: Problem, best: Minimum, wave: int = 0) -> None:
        super().__init__(problem, best, slice(wave, wave + 1))
        curve = problem.waves(best.parameters[4 * wave : 4 * wave + 4])
        peak = curve.parameters(problem.form._replace(by_peak=True))[0]
        self.r0: float = curve.r0.item()
        self.gamma: float = problem.gamma or curve.gamma.item()
        self.peak_time: float = float(peak[TIME])
        self.peak_height: float = float(np.exp(peak[HEIGHT]))
        self.peak_date = problem.reports.date(self.peak_time)
        self._found: dict[str, tuple[float, float]] = {}

    @cached_property
    def _profile(self) -> Profile:
        return Profile(self._problem, self._best, self._waves.start)

    def interval(self, name: str) -> tuple[float, float]:
        """Return the 95% profile-likelihood interval of ``"r0"``, ``"gamma"``, ``"peak_time"``
        or ``"peak_height"``.

        An end that the data do not bound is the quantity's own limit: 0, 1 or infinity.
        """
        name = one_of("name", name, QUANTITIES)
        if name not in self._found:
            (low, high), estimate = self._profile.interval(name), getattr(self, name)
            self._found[name] = min(low, estimate), max(high, estimate)
        return self._found[name]

    def _own_warnings(self) -> Iterator[str]:
        yield from diagnostics.about_peak(self._problem.reports, self.interval("peak_time"))
        fixed = self._problem.gamma is not None
        yield from diagnostics.about_r0(self.r0, self.interval("r0"), fixed)

    @cached_property
    def warnings(self) -> list[str]:
        """Reasons for doubt, in plain words. They are worked out on first use."""
        alone = self._best.parameters.size == 4
        several = diagnostics.about_waves(self._problem) if alone else ()
        return [*several, *self._own_warnings(), *self._general_warnings()]

    def _rows(self) -> list[tuple[str, str, str]]:
        reports, fixed = self._problem.reports, self._problem.gamma is not None
        per_day = " (per day)" if reports.origin is not None else ""
        titles = ("R0 of the curve", f"removal rate{per_day}", "peak time", "peak height")
        rows = []
        for name, title in zip(QUANTITIES, titles, strict=True):
            show = reports.label if name == "peak_time" else summary.number
            low, high = ("unbounded" if np.isinf(end) else show(end) for end in self.interval(name))
            span = f"{low} to {high}"
            if name == "gamma" and fixed:
                span = "fixed"
            elif name == "peak_time" and per_day and low == high != "unbounded":
                span = "within that day"
            rows.append((title, show(getattr(self, name)), span))
        return rows

    def __repr__(self) -> str:
        return summary.as_text(self._heading("SIR curve"), self._rows(), self.warnings)

    def _repr_html_(self) -> str:
        return summary.as_html(self._heading("SIR curve"), self._rows(), self.warnings)


class Waves(Curves, Sequence[Fit]):
    """A fitted sum of waves: a sequence of :class:`Fit`, in the order of their peaks.

    Its own ``predict``, ``band``, ``residuals``, ``deviance`` and plots describe the sum.

    >>> from sircore import data
    >>> waves = data.read_counts(data.simulated_example()).fit(waves=0)
    >>> len(waves), waves[0].peak_date.month
    (1, 2)
    """

    def __init__(self, problem: Problem, best: Minimum) -> None:
        super().__init__(problem, best, slice(None))
        fits = (Fit(problem, best, wave) for wave in range(best.parameters.size // 4))
        self._fits = sorted(fits, key=lambda fit: fit.peak_time)

    def __len__(self) -> int:
        return len(self._fits)

    def __getitem__(self, index: Any) -> Any:
        return self._fits[index]

    @cached_property
    def warnings(self) -> list[str]:
        """Reasons for doubt, in plain words."""
        own = (f"Wave {k}. {w}" for k, fit in enumerate(self, 1) for w in fit._own_warnings())
        return [*own, *self._general_warnings()]

    def _parts(self) -> tuple[str, list[tuple[str, str, str]], list[str]]:
        rows = [
            (f"wave {k}: {a}", b, c) for k, fit in enumerate(self, 1) for a, b, c in fit._rows()
        ]
        what = "One SIR curve" if len(self) == 1 else f"A sum of {len(self)} SIR curves"
        return self._heading(what), rows, self.warnings

    def __repr__(self) -> str:
        return summary.as_text(*self._parts())

    def _repr_html_(self) -> str:
        return summary.as_html(*self._parts())
