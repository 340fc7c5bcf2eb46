"""Every SIR curve in one table: a piecewise Chebyshev interpolant in shape and time.

A fit needs thousands of curves that differ in one number, the shape ln(1 + span). So the exact
curves are tabulated once, as sums of c[j, k] shape^j time^k on a grid of panels, and the table
gives their derivatives too. They interpolate the curve at Chebyshev points.

The clock is u = growth * gamma * t, counted from the peak of the new infections. What is tabulated
is a logarithm, which in both tails is a straight line in u. Without those lines it is smooth in
ln(1 + |u|), whatever the shape.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import exprel

from sircore._exact.curve import Curve, Shape
from sircore._numerics import Array, powers_of

SHAPE_LIMITS = (np.log1p(1e-3), np.log1p(1e4))
_SHAPE_PANELS, _SHAPE_NODES = 16, 17
_SHAPE_WIDTH = 1.001 * SHAPE_LIMITS[1] / _SHAPE_PANELS
_TIME_NODES, _PANELS_PER_UNIT = 8, 6
# This many e-folds from the peak, a tail is straight to rounding.
_STRAIGHT = 50
_PANELS_BEFORE, _PANELS_AFTER = (
    int(_PANELS_PER_UNIT * np.log1p(_STRAIGHT * span)) + 1 for span in (1, 1e4)
)
_TIME_PANELS = _PANELS_BEFORE + _PANELS_AFTER
_SHAPE_POWERS = np.abs(np.arange(_SHAPE_NODES) - np.array([[0.0], [1.0]]))
_SHAPE_FACTORS = np.array([np.ones(_SHAPE_NODES), np.arange(_SHAPE_NODES) / _SHAPE_WIDTH])
_TIME_FACTORS = _PANELS_PER_UNIT * np.arange(1.0, _TIME_NODES)[:, None, None]


class Constants(NamedTuple):
    """Columns that depend on the shape alone. Those that vanish with it are divided by it."""

    log_growth: Array
    log_attack: Array
    log_r0: Array
    log_asymmetry: Array
    """The asymmetry is the rate of decay over that of growth."""
    peak: Array
    """The u at which the rate peaks."""
    log_top: Array
    """The rate there, as a share of the whole outbreak for each unit of u."""


def behind_at_peak(shape: Shape, of_infections: bool) -> Array:
    """The removals so far, when the new infections peak, or else when the infected do."""
    if not of_infections:
        return np.log1p(shape.growth)
    # Solve 2 R0 exp(-p) + p = R0 + 1, from a start that is exact at both limits of R0.
    behind = np.log1p(shape.growth / shape.r0)
    for _ in range(4):
        lost = 2 * shape.r0 * np.expm1(-behind)
        behind = behind + (lost + behind + shape.growth) / (lost + 2 * shape.r0 - 1)
    return behind


def _logarithms(shape: Shape, z: Array, of_infections: bool) -> tuple[Array, Array]:
    """The log of the rate, and the log-odds of the share that has been counted."""
    nearer, farther = shape.distances(z)
    behind, ahead = np.where(z < 0, [nearer, farther], [farther, nearer])
    infected = shape.infected(z, nearer)
    rate = np.log(infected / (shape.span * shape.growth))
    if not of_infections:
        return rate, z
    return rate + np.log(shape.r0) - behind, z + behind + np.log(exprel(-behind) / exprel(-ahead))


def _polynomials(nodes: Array, values: Array) -> Array:
    """Interpolate along the last axis but one. The lowest power comes first."""
    level = values[..., :1, :]
    basis = chebyshev.chebvander(2 * nodes, nodes.size - 1)
    to_powers = np.linalg.solve(np.vander(nodes, increasing=True), basis)
    # In two steps, and without the level, rounding stays as small as the high terms are.
    found = to_powers @ (np.linalg.inv(basis) @ (values - level))
    found[..., :1, :] += level
    return found


@cache
def _patch(panel: int, of_infections: bool) -> list[Array]:
    """Polynomials in one panel of shapes: of the constants, the log rate and the log-odds."""
    across = chebyshev.chebpts1(_SHAPE_NODES) / 2
    shapes = (panel + 0.5 + across[:, None]) * _SHAPE_WIDTH
    shape = Shape.of(np.expm1(shapes))
    peaks = behind_at_peak(shape, True), behind_at_peak(shape, of_infections)
    origin, top = (np.log(behind / (shape.span - behind)) for behind in peaks)
    curve, asymmetry = Curve(shape, origin), shape.decay / shape.growth
    constants = np.hstack([
        np.log(np.hstack([shape.growth / shapes, shape.span / shape.r0 / shapes, shape.r0])),
        np.log(asymmetry),
        curve.time_of(top) * shape.growth,
        _logarithms(shape, top, of_infections)[0],
    ])  # fmt: skip

    # Nodes on the panels' edges make the pieces meet.
    along = chebyshev.chebpts2(_TIME_NODES) / 2
    places = (along[:, None] + np.arange(-_PANELS_BEFORE, _PANELS_AFTER) + 0.5).ravel()
    u = np.sign(places) * np.expm1(np.abs(places) / _PANELS_PER_UNIT)
    u = np.clip(u, -_STRAIGHT, _STRAIGHT / asymmetry)
    rate, odds = _logarithms(shape, curve.advance(u / shape.growth)[0], of_infections)
    before, after = np.minimum(u, 0), asymmetry * np.maximum(u, 0)
    bends = rate - before + after, odds - before - after
    in_time = (_polynomials(along, each.reshape(-1, _TIME_NODES, _TIME_PANELS)) for each in bends)
    return [_polynomials(across, each.reshape(_SHAPE_NODES, -1)) for each in (constants, *in_time)]


class TabulatedCurves:
    """The curves of these shapes, for new infections or else for the infected.

    ``constants`` stacks the :class:`Constants`, each with its derivative in the shape beside it.
    """

    def __init__(self, shapes: Array, of_infections: bool) -> None:
        panels, places = np.divmod(shapes / _SHAPE_WIDTH, 1)
        self._patches = [_patch(int(panel), of_infections) for panel in panels.tolist()]
        self._weights = (places[:, None, None] - 0.5) ** _SHAPE_POWERS * _SHAPE_FACTORS
        constants = self._weights @ np.array([patch[0] for patch in self._patches])
        self.constants = constants.transpose(2, 0, 1)
        self._log_asymmetry = self.constants[Constants._fields.index("log_asymmetry")]
        self._in_time: dict[bool, Array] = {}

    def _polynomials_in_time(self, cumulative: bool) -> Array:
        """Axes: the value and its derivative in the shape; the powers; each curve's panels."""
        if cumulative not in self._in_time:
            pairs = zip(self._weights, self._patches, strict=True)
            rows = [(w @ patch[1 + cumulative]).reshape(2, _TIME_NODES, -1) for w, patch in pairs]
            self._in_time[cumulative] = np.concatenate(rows, axis=2) if rows[1:] else rows[0]
        return self._in_time[cumulative]

    def read(self, u: Array, cumulative: bool) -> tuple[Array, Array, Array]:
        """The logarithm of the rate, and its derivatives in the shape and in u. A row a curve.

        If ``cumulative``, the same for the log-odds of the share of the outbreak before u.
        """
        stretch = np.abs(u) + 1
        place = np.copysign(np.log(stretch) * _PANELS_PER_UNIT, u) + _PANELS_BEFORE
        place = np.minimum(np.maximum(place, 0), _TIME_PANELS - 1e-9)
        panel = place.astype(np.intp)
        late_slope = np.exp(self._log_asymmetry[:, :1]) * (1 if cumulative else -1)
        slope = np.where(panel < _PANELS_BEFORE, 1.0, late_slope)
        powers = powers_of(place - panel - 0.5, _TIME_NODES)
        if len(u) > 1:
            panel += np.arange(0, len(u) * _TIME_PANELS, _TIME_PANELS)[:, None]
        terms = self._polynomials_in_time(cumulative).take(panel, axis=2, mode="clip")
        value, by_shape = np.einsum("dkct,kct->dct", terms, powers)
        powers[:-1] *= _TIME_FACTORS
        by_place = np.einsum("kct,kct->ct", terms[0, 1:], powers[:-1])
        value += slope * u
        by_shape += np.maximum(u, 0) * (late_slope * self._log_asymmetry[:, 1:])
        return value, by_shape, by_place / stretch + slope
