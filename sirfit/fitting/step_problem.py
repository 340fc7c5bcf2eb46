"""Removals from an outbreak whose transmission changes in steps, as a problem to be solved."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sircore._numerics import Array, Real
from sircore.model import SIR, Plan
from .. import tuning
from .optimise import Bounds
from .problem import Estimates, Problem, restarted

_LARGEST_EXPONENT = 150
# Within these shares of the population, a piece can always be placed on its curve.
_LEAST_SHARE, _MOST_SHARE = 1e-80, 0.9


def split(own: Array) -> tuple[Array, Array, Array]:
    """Return the level, the reproduction numbers and the times of the changes."""
    changes = own.shape[-1] // 2 - 1
    return own[..., :1], own[..., 1 : changes + 2], own[..., changes + 2 :]


class _Pieces(NamedTuple):
    """For each row, its level, and columns of its pieces. ``anchor`` is moved into each piece."""

    level: Array
    start: Array
    end: Array
    rate: Array
    anchor: Array

    def passed(self, times: Array) -> Array:
        """How much of each piece lies on the way from the anchor to each time."""
        return np.minimum(np.maximum(times, self.start), self.end) - self.anchor

    def log_rate(self, times: Array) -> Array:
        return self.level + (self.rate.mT @ self.passed(times))[:, 0]


@dataclass(frozen=True, kw_only=True)
class StepProblem(Problem):
    """Nobody runs out, so each piece is an exponential with the rate gamma (R - 1).

    The level is the logarithm of the removals in a usual report, at the time ``anchor``.
    """

    gamma: float
    population: float | None = None
    times_are_held: bool = False
    observable = "removals"

    @cached_property
    def anchor(self) -> float:
        """The middle of the counts, where the level depends least on the rates."""
        return float(np.average(self.reports.times, weights=self.reports.counts))

    @property
    def gap(self) -> float:
        """The least time between two changes."""
        apart = tuning.LEAST_DAYS_APART if self.reports.daily else tuning.LEAST_REPORTS_APART
        return self.reports.usual_length * apart

    @cached_property
    def window(self) -> tuple[float, float]:
        """When a change can be told: it needs counts on both sides."""
        reports = self.reports
        first, last = reports.times[np.flatnonzero(reports.counts)[[0, -1]]]
        first, last = max(first, reports.silence[0]) + self.gap / 2, last - self.gap
        return float(min(first, last)), float(last)

    def _pieces(self, own: Array) -> _Pieces:
        level, numbers, changes = split(own)
        edges = np.empty((len(own), changes.shape[1] + 2, 1))
        edges[:, 0], edges[:, -1] = -np.inf, np.inf
        edges[:, 1:-1, 0] = np.maximum.accumulate(changes, axis=1)
        start, end = edges[:, :-1], edges[:, 1:]
        anchor = np.minimum(np.maximum(start, self.anchor), end)
        return _Pieces(level, start, end, self.gamma * (numbers[:, :, None] - 1), anchor)

    def log_rate(self, own: Array, times: Array) -> Array:
        """The logarithm of the removals a usual report, at an instant, if nobody runs out."""
        return self._pieces(own).log_rate(times)

    def _overlaps(self, pieces: _Pieces, times: Array, lengths: Real) -> tuple[Real, ...]:
        """For each piece and report that overlap: the piece, counted through all the rows, and the
        report; the removals; and their mean time less the piece's anchor. Most reports have one.
        """
        opens = times - lengths
        overlap = (pieces.start < times) & (opens < pieces.end)
        piece, report = np.divmod(np.flatnonzero(overlap), times.size)
        start, end, rate, anchor = (each.take(piece) for each in pieces[1:])
        at_anchor = pieces.log_rate(pieces.anchor.mT).take(piece)
        opens = np.maximum(opens[report], start)
        width, since = np.minimum(times[report], end) - opens, opens - anchor
        exponent = np.minimum(at_anchor + rate * since, _LARGEST_EXPONENT)
        growth = np.minimum(rate * width, _LARGEST_EXPONENT)
        # At no growth the formulas below are 0/0. This much changes nothing.
        growth[np.abs(growth) < 1e-9] = 1e-9
        gain = np.expm1(growth)
        counts = np.exp(exponent) * gain / growth * (width / self.reports.usual_length)
        return piece, report, counts, since + width * (1 + 1 / gain - 1 / growth)

    def outbreak(self, own: Array, times: Array, lengths: Real) -> Array:
        _, report, counts, _ = self._overlaps(self._pieces(own[None]), times, lengths)
        return np.bincount(report, counts, times.size).astype(float)

    def estimates(self, parameters: Array) -> Estimates:
        """The peak is the highest expected count within the reports, found on ever finer grids."""
        _, numbers, changes = split(self.own(parameters))
        times = np.union1d(self.reports.times, changes)
        for _ in range(3):
            counts = self.expected(parameters, times, self.reports.usual_length)
            top = int(counts.argmax())
            peak = float(times[top]), float(counts[top])
            times = np.linspace(times[max(top - 1, 0)], times[min(top + 1, times.size - 1)], 41)
        return Estimates(float(numbers[0]), self.gamma, *peak, self.population)

    def _linearise(self, own: Array, times: Array, lengths: Real) -> tuple[Array, Array]:
        pieces = self._pieces(own)
        piece, report, counts, middle = self._overlaps(pieces, times, lengths)
        rows, count, _ = pieces.rate.shape
        by_piece = np.zeros((rows, count, times.size))
        by_piece.put(piece * times.size + report, counts)
        # How each parameter moves the logarithm of the removals at each piece's anchor.
        moves = np.ones((rows, 2 * count, count))
        moves[:, 1 : count + 1] = self.gamma * pieces.passed(pieces.anchor.mT)
        is_before = np.arange(count) <= np.arange(count - 1)[:, None]
        side = np.subtract(is_before, pieces.end[:, :-1] >= self.anchor, dtype=float)
        moves[:, count + 1 :] = (pieces.rate[:, 1:] - pieces.rate[:, :-1]) * side
        jacobian = moves @ by_piece
        row, number = np.divmod(piece, count)
        jacobian[row, 1 + number, report] += self.gamma * counts * middle
        return jacobian[:, 0].copy(), jacobian

    def _free(self, size: int) -> Real:
        return np.arange(size) < (size // 2 + 1 if self.times_are_held else size)

    def _bounds(self, size: int) -> Bounds:
        reports, changes = self.reports, size // 2 - 1
        top, (first, last) = np.log(reports.counts.max()), self.window
        columns = [
            [top - 40, top + 25, 2.5],
            [0, tuning.LARGEST_NUMBER, 1 + 3 / (self.gamma * reports.duration)],
            [first, last, max(self.gap, reports.duration / 8)],
        ]
        return Bounds(*np.repeat(columns, [1, changes + 1, changes], axis=0).T)

    def quadratic(self, rows: Array) -> tuple[Array, Array, Array]:
        """A quadratic penalty keeps the changes apart, which bounds on each could not do."""
        cost, descent, hessian = super().quadratic(rows)
        changes = split(self.own(rows))[2]
        short = np.maximum(self.gap - (changes[:, 1:] - changes[:, :-1]), 0)
        if not short.any():
            return cost, descent, hessian
        counts, count = self.reports.counts, changes.shape[1]
        size = (counts**2 / self.likelihood.variance(counts + 1e-9 * counts.max())).sum()
        weight = size / self.gap**2
        gaps = np.diff(np.eye(rows.shape[1])[count + 2 : 2 * count + 2], axis=0)
        active = weight * (short > 0)[:, :, None] * gaps
        penalty = weight * (short**2).sum(axis=1)
        return cost + penalty, descent + weight * short @ gaps, hessian + gaps.T @ active


@dataclass(frozen=True, kw_only=True)
class ClosedStepProblem(StepProblem):
    """Each piece is an exact SIR solution, and its reproduction number is beta / gamma.

    When the first report opens, all are susceptible but the infected, who are as many as the
    exponentials would have then.
    """

    population: float

    @property
    def opening(self) -> float:
        return float(self.reports.times[0] - self.reports.lengths[0])

    def first_piece(self, own: Array) -> SIR:
        """The model before any change, for each row, on a clock that starts at ``opening``."""
        removals = self.log_rate(own, np.array([self.opening]))
        share = removals - np.log(self.gamma * self.reports.usual_length * self.population)
        infected = self.population * np.exp(np.clip(share, *np.log([_LEAST_SHARE, _MOST_SHARE])))
        return SIR(self.gamma * own[:, 1:2], self.gamma, self.population - infected, infected)

    def model(self, parameters: Array) -> SIR | Plan:
        _, numbers, changes = split(self.own(parameters))
        state = (part.item() for part in self.first_piece(self.own(parameters)[None])(0))
        if changes.size and changes[0] < 0:
            raise ValueError("a model starts at time 0: count t from the first report")
        first = SIR(numbers[0] * self.gamma, self.gamma, *state)
        model: SIR | Plan = restarted(first, self.opening)
        for time, number in zip(changes, numbers[1:], strict=True):
            model = model.change(time, beta=number * self.gamma)
        return model

    def _removals(self, own: Array, times: Array, lengths: Real) -> Array:
        _, start, end, _, _ = self._pieces(own)
        piece, since = self.first_piece(own), np.full((len(own), 1), self.opening)
        opens, least = times - lengths, _LEAST_SHARE * self.population
        counts = np.zeros((len(own), times.size))
        for k in range(start.shape[1]):
            is_last = k + 1 == start.shape[1]
            within = np.flatnonzero((start[:, k].min() < times) & (opens < end[:, k].max()))
            edges, places = np.unique([opens[within], times[within]], return_inverse=True)
            elapsed = np.clip(edges, start[:, k], end[:, k]) - since
            state = piece(elapsed if is_last else np.hstack([elapsed, end[:, k] - since]))
            counts[:, within] += np.diff(state.R[:, places.reshape(2, -1)], axis=1)[:, 0]
            if not is_last:
                handed = (np.maximum(part[:, -1:], least) for part in state)
                piece, since = SIR(self.gamma * own[:, k + 2, None], self.gamma, *handed), end[:, k]
        return np.maximum(counts, 0)

    def outbreak(self, own: Array, times: Array, lengths: Real) -> Array:
        return self._removals(own[None], times, lengths)[0]

    def _linearise(self, own: Array, times: Array, lengths: Real) -> tuple[Array, Array]:
        size = own.shape[1]
        steps = tuning.DIFFERENCE_STEP * self._bounds(size).max_step
        shifted = own[:, None] + np.vstack([np.zeros(size), np.diag(steps)])
        values = self._removals(shifted.reshape(-1, size), times, lengths)
        values = values.reshape(len(own), size + 1, -1)
        return values[:, 0], (values[:, 1:] - values[:, :1]) / steps[:, None]
