"""An infectious period is in days. Can it be applied to times whose unit the file does not name?"""

import math

from ..._arguments import positive, single
from ..._needs import Needs
from ...fitting import Fit, defaults, units
from ...fitting.reports import Reports
from ..request import TIME_UNITS


def require_days(reports: Reports, period: float, observable: str | None) -> str:
    """Ask for the unit, unless the curve's own removal rate rules out weeks. Then return a warning.

    Without a period the fit finds the rate per step, and that times the period is a step's days.
    """
    period = single("infectious_period", period, positive)
    free = defaults.fit_series(reports, observable=observable, complete=True)
    assert isinstance(free, Fit)
    step, longest = period * free.gamma, period * free.interval("gamma")[1]
    guess = min(TIME_UNITS, key=lambda unit: abs(math.log(step / units.DAYS[unit])))
    if guess != "day" or longest >= units.DAYS["week"]:
        raise Needs(
            "the period is in days, but the file does not name its own unit of time, and R0 "
            f"depends on it; give --time-unit, which is one of {', '.join(TIME_UNITS)}",
            time_unit=guess if free.r0_determined else "day",
        )
    return (
        "The file does not name its unit of time, and R0 depends on it. The times were taken as "
        "days, since the curve's shape would not suit weeks. To settle it, give --time-unit."
    )
