"""What a user should be told before trusting a fit."""

from collections.abc import Iterator

import numpy as np

from .._numerics import Array
from .problem import Problem
from .reports import Reports

_WIDEST_USEFUL_RATIO = 3
_NOTABLE_CORRELATION = 0.25


def residuals(problem: Problem, parameters: Array) -> Array:
    """Deviance residuals; for least squares, the plain differences."""
    counts, mean = problem.reports.counts, problem.mean(parameters)
    return np.sign(counts - mean) * np.sqrt(problem.likelihood.deviances(counts, mean))


def about_r0(r0: float, interval: tuple[float, float], gamma_given: bool) -> Iterator[str]:
    low, high = interval
    remedy = "" if gamma_given else " Fixing the infectious period would pin it down."
    if r0 < 1.01 or r0 > 200:
        limit = "the symmetric curve of R0 = 1" if r0 < 2 else "where R0 grows without bound"
        yield f"R0 is not determined: the fit ran to a limit of the shape, {limit}.{remedy}"
    elif low == 1 or high > _WIDEST_USEFUL_RATIO * low:
        upper = "any larger value" if np.isinf(high) else f"{high:.3g}"
        reach = ", a limit of the shape" if low == 1 or np.isinf(high) else ""
        yield f"R0 is not determined: the data allow {low:.3g} to {upper}{reach}.{remedy}"


def about_peak(reports: Reports, interval: tuple[float, float]) -> Iterator[str]:
    if interval[1] >= reports.times[-1]:
        yield (
            "The peak has not been seen: it may lie after the last report, "
            "so its time and height are extrapolations."
        )
    elif interval[0] <= reports.times[0]:
        yield "The peak has not been seen: it may lie before the first report."


def about_residuals(problem: Problem, parameters: Array) -> Iterator[str]:
    reports, errors = problem.reports, residuals(problem, parameters)
    variance = problem.likelihood.variance(problem.mean(parameters))
    if errors @ errors < 1e-8 * np.sum(reports.counts**2 / variance.max()):
        return
    if problem.likelihood.name == "poisson" and errors @ errors > 2 * errors.size:
        yield (
            "The counts scatter far more than Poisson counts do, so the intervals are too narrow. "
            "Use the negative binomial likelihood."
        )
    # Quiet stretches at the ends would make any residuals look alike.
    busy = np.flatnonzero(reports.counts > 0.02 * reports.counts.max())
    errors = errors[busy[0] : busy[-1] + 1]
    notable = max(_NOTABLE_CORRELATION, 2.6 / np.sqrt(errors.size))
    causes = {1: "from one report to the next", 7: "from week to week, as in a weekly rhythm"}
    for lag in (1, 7) if reports.usual_length == 1 else (1,):
        correlation = errors[lag:] @ errors[:-lag] / (errors @ errors + 1e-300)
        if correlation > notable:
            yield (
                f"The residuals are correlated {causes[lag]} ({correlation:.2f}). "
                "The curve misses something, and the intervals are too narrow."
            )
            return


def about_waves(problem: Problem) -> Iterator[str]:
    """Look for a trough in the smoothed counts with a clear rise on both sides."""
    reports = problem.reports
    rate = np.maximum(reports.counts, 0)
    if problem.form.observable != "prevalence":
        rate = rate * reports.usual_length / reports.lengths
    window = int(np.clip(rate.size // 8, 1, 14 if reports.usual_length == 1 else 3))
    smooth = np.convolve(rate, np.ones(window) / window, "valid")
    rim = np.minimum(np.maximum.accumulate(smooth), np.maximum.accumulate(smooth[::-1])[::-1])
    noise = np.sqrt(rim / window) if problem.likelihood.is_for_counts else 0
    deep = (smooth < 0.6 * rim) & (rim - smooth > np.maximum(0.08 * smooth.max(), 4 * noise))
    if deep.any():
        trough = reports.times[np.argmax((rim - smooth) * deep) + window // 2]
        yield (
            f"The counts show several waves, with a trough near {reports.label(trough)}. One curve "
            "cannot describe them: fit one wave's dates, or a sum of waves."
        )
