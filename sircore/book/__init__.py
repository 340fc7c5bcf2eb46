"""What the chapters share: one style of figure and table, explorers, and the scorecard."""

from .explorer import Slider, Trace, explorer
from .scorecard import Scorecard
from .show import figure, table
from .style import DATA, FAINT, I, R, S, date_axis, line, panels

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
