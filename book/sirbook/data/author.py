"""The counts and curves that Prodanov saved from MATLAB while he wrote the Entropy paper."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from .._browser import IN_BROWSER
from . import browser_tables
from .sources import fetch

BELGIUM = "prodanov-belgium.fig"
# In a figure, the names of the counts and of their curve. The second is so spelt in the files.
_LINES = {"cases": ("morbidity", "sir1"), "deaths": ("moratlity", "sir2")}
_FIGURES = {"belgium": "Belgium", "belgium-wave2": "Belgium", "bulgaria-wave2": "Bulgaria"}
# In a workspace, the names of the counts, the start, the fitted parameters and their curve.
_VARIABLES = {
    ("deaths", True): ("yy", "sircoeffs", "c3", "z3"),
    ("deaths", False): ("yy", "c3", "c4", "z4"),
    ("cases", False): ("yy1", "sircoeffs1", "c5", "w1"),
}


def _load(file: str) -> dict[str, Any]:
    from scipy.io import loadmat

    return loadmat(fetch(file), simplify_cells=True)


def _lines(file: str) -> dict[str, Any]:
    drawn = (child["properties"] for child in _load(file)["hgS_070000"]["children"][0]["children"])
    return {line["DisplayName"]: line["YData"] for line in drawn if "YData" in line}


def author_belgium() -> pd.DataFrame:
    """Belgium's ``cases`` and ``deaths`` to 29 June 2020, from Prodanov's own MATLAB figure.

    ``fitted_cases`` and ``fitted_deaths`` are the curves that he drew through them. They are not
    openly licensed, so in the browser the table lacks them.

    >>> from sirbook import data
    >>> len(data.author_belgium())
    182
    """
    if IN_BROWSER:
        return browser_tables.read(BELGIUM)
    lines = _lines(BELGIUM)
    dates = pd.date_range("2019-12-31", periods=len(lines["sir1"])).astype("datetime64[s]")
    counts = {series: lines[name].astype(int) for series, (name, _) in _LINES.items()}
    curves = {f"fitted_{series}": lines[name] for series, (_, name) in _LINES.items()}
    return pd.DataFrame({"country": "Belgium", "date": dates} | counts | curves)


def _saved() -> Iterator[tuple[Any, ...]]:
    for country in "Italy", "Germany", "Netherlands":
        saved = _load(file := f"prodanov-{country.lower()}.mat")
        for (series, smoothed), names in _VARIABLES.items():
            yield file, country, series, smoothed, *(saved[name].astype(float) for name in names)
    for name, country in _FIGURES.items():
        lines = _lines(file := f"prodanov-{name}.fig")
        for series, pair in _LINES.items():
            counts, curve = (np.asarray(lines[line], float) for line in pair)
            yield file, country, series, False, counts, None, None, curve


def author_curves() -> pd.DataFrame:
    """The fifteen fitted curves in Prodanov's saved files, one to a row.

    ``counts`` and ``curve`` are arrays with one value a report. ``smoothed`` marks a fit to the
    3-day means of the counts. ``start`` and ``parameters`` are arrays (g, i_m, T, N), for the curve
    N i(t/10 - T) with t = 0, 1, 2, ...; they are None where only a figure was saved.

    >>> from sirbook import data
    >>> print(data.author_curves().query("country == 'Italy'").parameters[1][:3].round(4))
    [0.3737 1.5531 8.946 ]
    """
    columns = ["file", "country", "series", "smoothed", "counts", "start", "parameters", "curve"]
    return pd.DataFrame(_saved(), columns=columns)
