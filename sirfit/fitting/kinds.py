"""The three kinds of result: one wave, changing transmission, and a sum of waves."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from sircore._numerics import Array, Real
from . import diagnostics, observed, summary
from .problem import Estimates
from .result import Preface, Result
from .step_problem import split
from .wave_problem import WaveProblem


class Fit(Result):
    """One fitted wave, as :func:`sirfit.fit` returns it.

    >>> import sirfit, sirbook.data
    >>> fit = sirfit.read_counts(sirbook.data.simulated_example()).fit()
    >>> low, high = fit.band(fit.peak_date)
    >>> bool(low < fit.peak_height < high), fit.residuals.shape
    (True, (91,))
    >>> from matplotlib.figure import Figure
    >>> fit.plot(ax=Figure().subplots()).get_ylabel()
    'count a day'
    """

    _problem: WaveProblem

    @cached_property
    def _estimates(self) -> Estimates:
        return self._problem.estimates(self._best.parameters, self._wave)

    def _explanation(self) -> str | None:
        is_alone = self._problem.own(self._best.parameters).size == 4
        if is_alone and (several := diagnostics.about_waves(self._problem)):
            about_peak = self._about_gap() if self.peak_seen else self._about_peak()
            return " ".join([several, *about_peak])
        if self.beta is not None and self.peak_seen:
            return next(diagnostics.about_population(self._problem, self._mean, self.r0), None)
        return super()._explanation()

    def _table(self) -> tuple[str, list[summary.Row]]:
        return "SIR curve", [self._r0_row("R0 of the curve"), *self._rate_and_peak_rows()]


@Fit.register  # Programs written for version 1.0 may ask whether it is a Fit.
class Changes(Result):
    """A fit with changing transmission, as :func:`sirfit.fit_changes` returns it.

    Its ``r0`` and ``beta`` are those before the first change, and its ``model`` is a chain of
    exact solutions, as from :meth:`sircore.SIR.change`.

    >>> import numpy as np, sircore, sirfit
    >>> lockdown = sircore.SIR(0.5, 0.2, 1e8, 10).change(at=25, beta=0.14)
    >>> counts = np.random.default_rng(1).poisson(np.diff(lockdown(range(71)).R))
    >>> steps = sirfit.fit_changes(range(1, 71), counts, gamma=0.2, changes=1)
    >>> [(early, late)] = steps.interval("change_times")
    >>> bool(early < 25 < late), round(steps.peak_time)
    (True, 26)
    """

    reproduction_numbers = property(lambda self: self._split()[1])
    change_times = property(lambda self: self._split()[2])

    def _split(self) -> Sequence[Array]:
        return split(self._problem.own(self._best.parameters).copy())

    def _list_interval(self, name: str) -> Real:
        return self._profile.interval(name)

    def _about_r0(self) -> Iterator[str]:
        return diagnostics.about_first_number(self.interval("r0"))

    def _table(self) -> tuple[str, list[summary.Row]]:
        rows = [self._r0_row("R before any change" if self.change_times.size else "R")]
        times, numbers = self.interval("change_times"), self.interval("reproduction_numbers")
        for k, time in enumerate(self.change_times):
            number, ends = self.reproduction_numbers[k + 1], numbers[k + 1]
            rows += [
                summary.time_row(f"change {k + 1}", self._problem.reports, time, times[k]),
                summary.row("R after it", number, ends, not diagnostics.is_wide(ends)),
            ]
        title = f"SIR model with {summary.changes_in_words(len(times))}"
        return title, [*rows, *self._rate_and_peak_rows()]


class Waves(Result, Sequence[Fit]):
    """A fitted sum of waves: a sequence of :class:`Fit`, in the order of their peaks.

    Its own ``predict``, ``band``, ``residuals``, ``deviance`` and plots describe the sum, with
    any ``background``. Its estimates and intervals are those of the wave that is ``highest``.

    >>> import sirfit, sirbook.data
    >>> waves = sirfit.read_counts(sirbook.data.simulated_example()).fit(waves=0)
    >>> len(waves), waves[0].peak_date.month, waves.interval("r0") == waves[0].interval("r0")
    (1, 2, True)
    """

    _problem: WaveProblem

    @cached_property
    def _waves(self) -> list[Fit]:
        problem, best, count = self._problem, self._best, self._best.parameters.size // 4
        order = sorted(range(count), key=lambda k: problem.estimates(best.parameters, k).peak_time)
        prefaces = (Preface(which=f" for wave {k + 1} of {count}") for k in range(count))
        return [Fit(problem, best, *each) for each in zip(prefaces, order, strict=True)]

    def __len__(self) -> int:
        return len(self._waves)

    def __getitem__(self, index: Any) -> Any:
        return self._waves[index]

    @cached_property
    def highest(self) -> Fit:
        """The highest wave whose peak has been seen; if none has, the highest of all."""
        by_height = sorted(self, key=lambda fit: -fit.peak_height)
        return next((fit for fit in by_height if fit.peak_seen), by_height[0])

    @cached_property
    def _estimates(self) -> Estimates:
        return self.highest._estimates

    def interval(self, name: str) -> Any:
        return self.highest.interval(name)

    def _explanation(self) -> None:
        return None

    def _doubts(self) -> list[str]:
        top = observed.highest(self._problem.reports, self._mean, self._problem.additive)
        own = (
            f"Wave {k}. {doubt}"
            for k, fit in enumerate(self, 1)
            for doubt in (fit._about_r0() if fit.peak_seen else [Result._explanation(fit)])
        )
        return [*own, *diagnostics.about_gap(self._problem, self._mean, top.time, top.height)]

    def _table(self) -> tuple[str, list[summary.Row]]:
        tables = enumerate((fit._table()[1] for fit in self), 1)
        rows = [(f"wave {k}: {a}", b, c) for k, table in tables for a, b, c in table]
        return "One SIR curve" if len(self) == 1 else f"A sum of {len(self)} SIR curves", rows
