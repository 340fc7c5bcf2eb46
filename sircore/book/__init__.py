"""What the chapters share: one style of figure and table, explorers, and the scorecard."""

from .._style import DATA, FAINT, date_axis, line, panels
from .explorer import Slider, Trace, explorer
from .scorecard import Scorecard
from .show import figure, table

S, I, R = line(0), line(1), line(2)

__all__ = [
    "DATA",
    "FAINT",
    "I",
    "R",
    "S",
    "Scorecard",
    "Slider",
    "Trace",
    "date_axis",
    "explorer",
    "figure",
    "line",
    "panels",
    "table",
]
