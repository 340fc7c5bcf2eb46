"""What the chapters share: figures and tables, explorers, checks of answers, and the scorecard."""

from sircore._lazy import on_first_use
from . import _browser  # noqa: F401  (It must come before matplotlib.)

# On first use, so that sirbook.data needs neither matplotlib nor IPython.
_HOMES = {
    **dict.fromkeys(["DATA", "FAINT", "I", "R", "S", "date_axis", "line", "panels"], ".style"),
    **dict.fromkeys(["figure", "prose", "table"], ".show"),
    **dict.fromkeys(["Readout", "Slider", "Trace", "explorer"], ".explorers"),
    **dict.fromkeys(["arrows", "label"], ".marks"),
    **dict.fromkeys(["OwnData", "choose_file"], ".own_data"),
    "ProblemSet": ".problems",
    "Scorecard": ".scorecard",
    "check": ".answers",
    "compartments": ".diagram",
    "confirm": ".agreement",
    "require": ".parameters",
}
__getattr__, __dir__ = on_first_use(__name__, _HOMES)
__all__ = sorted(_HOMES)
