"""The public tables as the site holds them for a browser, which has no reader of R's formats."""

import io
from pathlib import PurePath

import pandas as pd

from .sources import from_the_site


def name_of(file: str) -> str:
    return PurePath(file).with_suffix(".csv").name


def parsed(content: bytes) -> pd.DataFrame:
    table = pd.read_csv(io.BytesIO(content), float_precision="round_trip")
    return table.astype({"date": "datetime64[s]"} if "date" in table else {})


def read(file: str) -> pd.DataFrame:
    """The table that the build took from this public file."""
    return parsed(from_the_site(file, name_of(file)))
