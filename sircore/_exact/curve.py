"""The exact SIR curve: its time integral, tabulated and inverted.

Time is theta = gamma t, and people are counted in units of the threshold gamma N / beta.
The removed then run over an interval of length ``span`` from theta = -inf to +inf. With
``behind`` and ``ahead`` the distances to its two ends, z = ln(behind / ahead) is a coordinate in
which d(theta)/dz is smooth, bounded, and constant in both tails. The chapter "Inverting the
integral" derives the method.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from .._numerics import (
    LONG,
    SERIES_RADIUS,
    Array,
    Real,
    everywhere,
    exp_remainder,
    remainder_series,
    select,
)

_NODES_PER_PANEL = 12
# Panel edges in z, beyond the stretch where the curve bends. They thin out as the integrand
# settles exponentially, and stop where it is constant to rounding.
_TAIL_EDGES = np.cumsum([0.4, 0.45, 0.5, 0.6, 0.7, 0.85, 1.05, 1.3, 1.7, 2.2, 3, 4, 5.5, 7, 9])
_BEND_PANEL_WIDTH = 0.25


def _panel_rule() -> tuple[Array, Array]:
    """Chebyshev nodes on (0, 1), and the matrix that integrates from 0 to each and to 1."""
    nodes = chebyshev.chebpts1(_NODES_PER_PANEL)
    cardinal = np.linalg.inv(chebyshev.chebvander(nodes, _NODES_PER_PANEL - 1))
    integrals = chebyshev.chebval(np.append(nodes, 1), chebyshev.chebint(cardinal, lbnd=-1))
    return (nodes + 1) / 2, np.ascontiguousarray(integrals.T / 2)


_NODES, _INTEGRATE = _panel_rule()


@cache
def _edge_pattern(bend_panels: int) -> tuple[Array, Array]:
    """Panel edges are ``offset + share * ln(1 + span)``; return offset and share."""
    tail = np.zeros_like(_TAIL_EDGES)
    offset = np.concatenate([-_TAIL_EDGES[::-1], np.zeros(bend_panels + 1), _TAIL_EDGES])
    return offset, np.concatenate([tail - 1, np.linspace(-1, 0, bend_panels + 1), tail])


class Shape(NamedTuple):
    """The constants of a curve, all of which follow from its span."""

    span: Real
    r0: Real
    growth: Real
    decay: Real

    @classmethod
    def of(cls, span: Real) -> "Shape":
        attack = -np.expm1(-span)
        r0, growth = span / attack, exp_remainder(-span) / attack
        return cls(span, r0, growth, select(span < 1, span - growth, 1 - r0 * np.exp(-span)))

    def distances(self, z: Array) -> tuple[Array, Array]:
        """Return the distance to the nearer end, and to the farther one."""
        odds = np.exp(-np.abs(z))
        farther = self.span / (1 + odds)
        return odds * farther, farther

    def infected(self, nearer: Array, early: Real, susceptible: Array) -> Array:
        """Measure the infected from the nearer end, to keep their relative accuracy there."""
        infected = np.abs(nearer + select(early, self.r0, susceptible) * np.expm1(-nearer))
        if everywhere(self.span >= SERIES_RADIUS):
            return infected
        # Near the threshold those two terms cancel, so their linear parts go in analytically.
        rows = (..., self.span[:, 0] < SERIES_RADIUS, slice(None)) if self.span.ndim else ()
        _, r0, growth, decay = (field[rows] for field in self)
        nearer, early = nearer[rows], np.broadcast_to(early, nearer.shape)[rows]
        remainder = np.where(early, r0, 1 - decay) * remainder_series(
            np.where(early, -nearer, nearer)
        )
        infected[rows] = np.where(early, growth, decay) * nearer - remainder
        return infected

    def slowness(self, z: Array) -> Array:
        """Return d(theta)/dz, the integrand of the exact solution."""
        nearer, farther = self.distances(z)
        infected = self.infected(nearer, z < 0, self.r0 * np.exp(-farther))
        return nearer / infected * (farther / self.span)


class Curve:
    """z(theta) with z(0) = ``start``, as a piecewise polynomial.

    The fields of ``shape``, and ``start``, are scalars, or columns of shape (curves, 1).
    """

    def __init__(self, shape: Shape, start: Real) -> None:
        self.shape, self.start = shape, start
        edges = self._edges()
        widths = edges[:, 1:] - edges[:, :-1]
        nodes = edges[:, :-1] + _NODES[:, None, None] * widths
        slowness = self.shape.slowness(nodes).reshape(_NODES_PER_PANEL, -1)
        # Integrating only the departure from the first value keeps a constant exact.
        integrals = _INTEGRATE @ (slowness / slowness[0] - 1)
        knots = integrals[:-1] + _NODES[:, None]
        durations = widths * (slowness[0] * (1 + integrals[-1])).reshape(widths.shape)
        self._times = self._accumulate(durations, edges[:, :-1] < start)
        self._table = self._invert(edges, widths, slowness[0], knots)
        self._firsts = np.arange(0, self._table.shape[1], edges.shape[1] + 1)[:, None]

    def repeat(self, rows: Real) -> None:
        """Become the curves of these row numbers, without tabulating any of them again."""
        self.shape, self.start = Shape(*(field[rows] for field in self.shape)), self.start[rows]
        self._times, self._firsts = self._times[rows], self._firsts[rows]

    def _edges(self) -> Array:
        bend = np.log1p(self.shape.span)
        widest = bend.max() if bend.ndim else bend
        offset, share = _edge_pattern(1 + int(widest / _BEND_PANEL_WIDTH))
        edges = np.empty((np.size(bend), offset.size + 1))
        edges[:, 1:], edges[:, :1] = offset + share * bend, self.start
        edges.sort(axis=1)
        return edges

    @staticmethod
    def _accumulate(durations: Array, before_start: Real) -> Array:
        """Sum outwards from the start, so that small times are not differences of large ones."""
        times = np.zeros((durations.shape[0], durations.shape[1] + 1))
        earlier = durations * before_start
        times[:, 1:] = (durations - earlier).cumsum(axis=1)
        times[:, -2::-1] -= earlier[:, ::-1].cumsum(axis=1)
        return times

    def _invert(self, edges: Array, widths: Array, slowness: Array, knots: Array) -> Array:
        """Interpolate each panel's mean speed, (z - edge) / (theta - time), in Newton's form."""
        speeds = _NODES[:, None] / (knots * slowness)
        for k in range(1, _NODES_PER_PANEL):
            rest = speeds[k:]
            rest -= speeds[k - 1]
            rest /= knots[k:] - knots[k - 1]
        curves, panels = widths.shape
        # Columns: the left tail, the panels, the right tail. Rows: time, edge, scale, then the
        # knots and the coefficients. A tail is a straight line, so it has one coefficient.
        table = np.zeros((3 + 2 * _NODES_PER_PANEL, curves, panels + 2))
        table[0, :, 1:], table[0, :, 0] = self._times, self._times[:, 0]
        table[1, :, 1:], table[1, :, 0] = edges, edges[:, 0]
        np.divide(1, widths * slowness.reshape(widths.shape), table[2, :, 1:-1], where=widths > 0)
        table[3:, :, 1:-1] = np.concatenate([knots, speeds]).reshape(-1, curves, panels)
        table[-_NODES_PER_PANEL, :, :1] = self.shape.growth
        table[-_NODES_PER_PANEL, :, -1:] = self.shape.decay
        return table.reshape(table.shape[0], -1)

    def advance(self, theta: Array) -> tuple[Array, Array]:
        """Return z(theta), and z(theta) - z(0) with its relative accuracy at small theta > 0."""
        if len(self._times) > 1:
            rows = zip(self._times, theta, strict=True)
            panels = np.array([times.searchsorted(row, "right") for times, row in rows])
            return self._evaluate(self._table.take(panels + self._firsts, axis=1), theta)
        times = self._times[0]
        if theta.size > LONG and (theta[0, 1:] >= theta[0, :-1]).all():
            # Sorted times come in runs that share a polynomial, so nothing need be looked up.
            cuts = np.concatenate([[0], theta[0].searchsorted(times), [theta.size]])
            runs = [
                self._evaluate(self._table[:, k], theta[:, cuts[k] : cuts[k + 1]])
                for k in np.flatnonzero(cuts[1:] > cuts[:-1])
            ]
            return runs[0] if len(runs) == 1 else tuple(np.concatenate(runs, axis=-1))
        return self._evaluate(self._table.take(times.searchsorted(theta, "right"), axis=1), theta)

    def _evaluate(self, columns: Array, theta: Array) -> tuple[Array, Array]:
        time, edge, scale, *rest = columns
        knots, coefficients = rest[:_NODES_PER_PANEL], rest[_NODES_PER_PANEL:]
        elapsed = theta - time
        position = elapsed * scale
        step = coefficients[-1] * (position - knots[-2])
        for k in range(_NODES_PER_PANEL - 2, 0, -1):
            step += coefficients[k]
            step *= position - knots[k - 1]
        step += coefficients[0]
        step *= elapsed
        return edge + step, (edge - self.start) + step

    def time_of(self, z: Real) -> Array:
        """Return theta(z), one value a curve, for a z within the panels."""
        edges = self._table[1].reshape(len(self._times), -1)[:, 1:]
        panel = (edges <= z).sum(axis=1, keepdims=True) - 1
        edge = np.take_along_axis(edges, panel, axis=1)
        slowness = self.shape.slowness(edge + _NODES[:, None, None] * (z - edge))
        mean = np.tensordot(_INTEGRATE[-1], slowness, axes=1)
        return np.take_along_axis(self._times, panel, axis=1) + (z - edge) * mean
