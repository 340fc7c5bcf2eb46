"""The three kinds of result: one wave, changing transmission, and a sum of waves."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from . import diagnostics, observed, summary
from .optimise import Minimum
from .problem import Estimates, Problem
from .result import NO_PREFACE, Preface, Result
from .step_problem import split
from .step_profile import StepProfile
from .wave_profile import WaveProfile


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

    def __init__(
        self,
        problem: Problem,
        best: Minimum,
        preface: Preface = NO_PREFACE,
        wave: int | None = None,
    ) -> None:
        super().__init__(
            problem, best, preface, None if wave is None else slice(4 * wave, 4 * wave + 4)
        )
        self._wave, self._estimates = wave, self._problem.estimates(best.parameters, wave)

    @cached_property
    def _profile(self) -> WaveProfile:
        return WaveProfile(self._problem, self._likelihood, self._wave)

    def _explanation(self) -> str | None:
        alone = self._problem.own(self._best.parameters).size == 4
        for several in diagnostics.about_waves(self._problem) if alone else ():
            return " ".join(
                [several, *(self._about_gap() if self.peak_seen else self._about_peak())]
            )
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

    def __init__(self, problem: Problem, best: Minimum, preface: Preface = NO_PREFACE) -> None:
        super().__init__(problem, best, preface)
        self._estimates = problem.estimates(best.parameters)

    reproduction_numbers = property(lambda self: self._split()[1])
    change_times = property(lambda self: self._split()[2])

    def _split(self) -> Sequence[Any]:
        return split(self._problem.own(self._best.parameters).copy())

    @cached_property
    def _profile(self) -> StepProfile:
        return StepProfile(self._problem, self._likelihood)

    def _list_ends(self) -> Sequence[Any]:
        return self._profile.changes, self._profile.numbers

    def _about_r0(self) -> Iterator[str]:
        return diagnostics.about_first_number(self.interval("r0"))

    def _table(self) -> tuple[str, list[summary.Row]]:
        rows = [self._r0_row("R before any change" if self.change_times.size else "R")]
        times, numbers = self._list_ends()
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

    def __init__(self, problem: Problem, best: Minimum, preface: Preface = NO_PREFACE) -> None:
        super().__init__(problem, best, preface)
        fits = (Fit(problem, best, wave=k) for k in range(best.parameters.size // 4))
        self._parts: list[Fit] = sorted(fits, key=lambda fit: fit.peak_time)

    def __len__(self) -> int:
        return len(self._parts)

    def __getitem__(self, index: Any) -> Any:
        return self._parts[index]

    @cached_property
    def highest(self) -> Fit:
        """The highest wave whose peak has been seen; if none has, the highest of all."""
        by_height = sorted(self, key=lambda fit: -fit.peak_height)
        return next((fit for fit in by_height if fit.peak_seen), by_height[0])

    @property
    def _estimates(self) -> Estimates:  # type: ignore[override]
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
        rows = [
            (f"wave {k}: {a}", b, c) for k, fit in enumerate(self, 1) for a, b, c in fit._table()[1]
        ]
        return "One SIR curve" if len(self) == 1 else f"A sum of {len(self)} SIR curves", rows
