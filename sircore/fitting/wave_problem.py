"""A sum of exact SIR curves, as a problem to be solved."""

from dataclasses import dataclass

import numpy as np

from .._numerics import Array, Real
from .atlas import SHAPE_LIMITS
from .optimise import Box
from .problem import Problem
from .wave import HEIGHT, PACE, Form, Wave


@dataclass(frozen=True, kw_only=True)
class WaveProblem(Problem):
    """The outbreak's parameters are the four of each wave in turn."""

    form: Form
    gamma: float | None = None

    @property
    def observable(self) -> str:
        return self.form.observable

    def waves(self, own: Array) -> Wave:
        return Wave(own.reshape(-1, 4), self.form)

    def outbreak(self, own: Array, times: Array, lengths: Real) -> Array:
        return self.waves(own).expected(times, lengths).sum(axis=0)

    def _free(self, size: int) -> Real:
        free = np.ones(size, dtype=bool)
        free[PACE::4], free[HEIGHT::4] = self.gamma is None, self.form.population is None
        return free

    def _linearise(self, own: Array, times: Array, lengths: Real) -> tuple[Array, Array]:
        jacobian = self.waves(own).derivatives(times, lengths).reshape(*own.shape, -1)
        return jacobian[:, HEIGHT::4].sum(axis=1), jacobian

    def _box(self, size: int) -> Box:
        reports = self.reports
        first, last, duration = reports.times[0], reports.times[-1], reports.duration
        top = np.log(reports.counts.max())
        slowest, fastest = np.log(1e-3 / duration), np.log(1e2 / reports.usual_length)
        low = [SHAPE_LIMITS[0], slowest, first - 2 * duration, top - 25]
        high = [SHAPE_LIMITS[1], fastest, last + 2 * duration, top + 25]
        stride = [2, 1.5, duration / 3, 2.5]
        return Box(*(np.array(each * (size // 4)) for each in (low, high, stride)))
