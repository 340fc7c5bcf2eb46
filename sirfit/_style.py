"""The one style of the figures, in the book, in a report and in ``Fit.plot``.

The colours are Okabe and Ito's, which colour-blind readers can tell apart. Each comes with its own
dash, for print in grey. The background is white, so a figure reads the same in dark mode.
"""

import base64
import io
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from sircore._arguments import instance, positive, single, whole

COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#333333"]
_DASHES = ["-", "--", "-.", ":", (0, (7, 2, 1, 2, 1, 2)), (0, (9, 3))]
_DOTS_PER_INCH = 170

DATA: dict[str, Any] = {"color": "#666666", "linestyle": "none", "marker": "o", "markersize": 2.3}
FAINT: dict[str, Any] = {"color": "#999999", "linestyle": "-", "linewidth": 0.8, "zorder": 1}

_SETTINGS: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=_DASHES),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "font.size": 9.5,
    "legend.fontsize": 8.5,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "lines.linewidth": 1.7,
    "image.cmap": "cividis",
}


def line(number: int) -> dict[str, Any]:
    """The colour and dash of a figure's line of that number.

    >>> import sirbook as book
    >>> book.line(1)
    {'color': '#D55E00', 'linestyle': '--'}
    """
    place = whole("number", number) % len(COLOURS)
    return {"color": COLOURS[place], "linestyle": _DASHES[place]}


def panels(rows: int = 1, columns: int = 1, height: float | None = None, **options: Any) -> Any:
    """Return a figure of the page's width and its axes: one, or a flat array of them.

    It replaces matplotlib's settings with the book's, whatever your ``matplotlibrc`` says.

    >>> import sirbook as book
    >>> fig, (left, right) = book.panels(1, 2, sharey=True)
    """
    rows, columns = whole("rows", rows, least=1), whole("columns", columns, least=1)
    height = 0.9 + 2.3 * rows if height is None else single("height", height, positive)
    mpl.rcdefaults()
    mpl.rcParams.update(_SETTINGS)
    fig = Figure(figsize=(7.4, height), layout="constrained", facecolor="white")
    axes = fig.subplots(rows, columns, squeeze=False, **options).ravel()
    return fig, axes[0] if axes.size == 1 else axes


def date_axis(ax: Any) -> None:
    """Label a horizontal axis of dates without crowding.

    >>> import sirbook as book
    >>> book.date_axis(book.panels()[1])
    """
    instance("ax", ax, Axes, "matplotlib's axes")
    locator = AutoDateLocator(minticks=3, maxticks=7)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(ConciseDateFormatter(locator, show_offset=False))


def png_in_base64(fig: Figure) -> str:
    image = io.BytesIO()
    fig.savefig(image, format="png", dpi=_DOTS_PER_INCH, metadata={"Software": None})
    return base64.b64encode(image.getvalue()).decode()
