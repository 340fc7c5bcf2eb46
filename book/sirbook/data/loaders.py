"""The public files and the papers' printed values, as tidy tables."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from sircore._arguments import one_of
from .._browser import IN_BROWSER
from .._source_tree import SOURCE_TREE
from . import browser_tables
from .sources import fetch

# The tables in data/quoted, each with its columns of dates.
_QUOTED = {"school": ["date"], "eyam": []}
VINTAGES = {"june": "ecdc-2020-07-01.xlsx", "december": "ecdc-2020-12-14.rda"}
DOWNLOADED = {
    "bombay": "bombay-1906.RData",
    "philadelphia": "philadelphia-1918.rda",
    "london": "measles-london.rda",
}
_TOTALS = ["confirmed", "deaths", "recovered"]


def _r_table(file: str) -> pd.DataFrame:
    import rdata  # It brings in xarray, which the other loaders can do without.

    def dates(days: Any, _attributes: Mapping[str, Any]) -> Any:
        return pd.to_datetime(days, unit="D")

    classes = dict(rdata.conversion.DEFAULT_CLASS_MAP)
    classes |= {"Date": dates, "tbl_df": classes["data.frame"]}
    (table,) = rdata.read_rda(fetch(file), constructor_dict=classes).values()
    return table.rename(columns=str).reset_index(drop=True)


def _by_place(table: pd.DataFrame, *place: str) -> pd.DataFrame:
    table = table.astype({"date": "datetime64[s]"})
    return table.sort_values([*place, "date"], ignore_index=True)


def ecdc(vintage: str = "december") -> pd.DataFrame:
    """ECDC's daily new ``cases`` and ``deaths``, by ``country`` and ``date``.

    The vintage ``"june"`` is the file of 1 July 2020, and ``"december"`` that of 14 December.

    >>> from sirbook import data
    >>> data.ecdc("december").country.nunique()
    214
    """
    file = VINTAGES[one_of("vintage", vintage, VINTAGES)]
    if IN_BROWSER:
        return browser_tables.read(file)
    if file == VINTAGES["december"]:
        table = _r_table(file)
        columns = ["countries_and_territories", "date_reported", "cases", "deaths"]
    else:
        table = pd.read_excel(fetch(file), header=1, engine="openpyxl")
        columns = ["countriesAndTerritories", "dateRep", "cases", "deaths"]
    table = table[columns].set_axis(["country", "date", "cases", "deaths"], axis="columns")
    table = table.astype({"country": str, "cases": int, "deaths": int})
    return _by_place(table.assign(country=table.country.str.replace("_", " ")), "country")


def jhu() -> pd.DataFrame:
    """Johns Hopkins' running totals of ``confirmed``, ``deaths`` and ``recovered``.

    One row a ``country``, ``province`` (empty for a whole country) and ``date``. Where the three
    files divide a country differently, as they do Canada, the totals they lack are NaN.

    >>> from sirbook import data
    >>> int(data.jhu().query("province == 'Hubei'").set_index("date").confirmed["2020-05-22"])
    68135
    """
    place = {"Country/Region": "country", "Province/State": "province"}
    totals = {}
    for name in _TOTALS:
        wide = pd.read_csv(fetch(f"jhu-{name}.csv"), keep_default_na=False).rename(columns=place)
        wide = wide.drop(columns=["Lat", "Long"]).set_index(list(place.values()))
        wide.columns = pd.to_datetime(wide.columns, format="%m/%d/%y").rename("date")
        totals[name] = wide.stack()
    return _by_place(pd.concat(totals, axis="columns").reset_index(), *place.values())


def russia() -> pd.DataFrame:
    """Running totals of ``confirmed``, ``deaths`` and ``recovered``, by ``region`` and ``date``.

    >>> from sirbook import data
    >>> int(data.russia().query("region == 'Москва'").confirmed.max())
    180791
    """
    regions = json.loads(fetch("russia-regions.json").read_text(encoding="utf-8"))
    table = pd.DataFrame({"region": name} | day for name, days in regions.items() for day in days)
    table[_TOTALS] = table[_TOTALS].apply(pd.to_numeric)
    return _by_place(table, "region")


def canada() -> pd.DataFrame:
    """The Canadian agency's running totals, like :func:`russia`. ``"Canada"`` is a region too.

    >>> from sirbook import data
    >>> int(data.canada().query("region == 'Canada'").confirmed.max())
    156961
    """
    columns = ["prname", "date", "numconf", "numdeaths", "numrecover"]
    table = pd.read_csv(fetch("phac-2020-09-30.csv"))[columns]
    table = table.set_axis(["region", "date", *_TOTALS], axis="columns")
    return _by_place(table.assign(date=pd.to_datetime(table.date, format="%d-%m-%Y")), "region")


def classic(outbreak: str) -> pd.DataFrame:
    """The counts of the ``"school"`` influenza, or of the plague in ``"eyam"`` or ``"bombay"``.

    ``"philadelphia"`` is that city's daily ``deaths`` in the influenza pandemic of 1918, and
    ``"london"`` the ``cases`` of measles and the ``births`` in each fortnight of 1944 to 1964, by
    ``time`` in years. The first two come with the library, and the others are downloaded.

    >>> from sirbook import data
    >>> list(data.classic("school").columns)
    ['date', 'in_bed', 'convalescent']
    """
    outbreak = one_of("outbreak", outbreak, [*_QUOTED, *DOWNLOADED])
    if outbreak in _QUOTED:
        path = SOURCE_TREE / "data" / "quoted" / f"{outbreak}.csv"
        table = pd.read_csv(path, parse_dates=_QUOTED[outbreak])
    elif IN_BROWSER:
        return browser_tables.read(DOWNLOADED[outbreak])
    else:
        table = _r_table(DOWNLOADED[outbreak]).rename(columns={"mort": "deaths"})
    if outbreak == "london":
        table = pd.DataFrame({"time": 1900 + table.time, "cases": table.London, "births": table.B})
    return table.astype(dict.fromkeys(table.select_dtypes("number"), float))


def printed(paper: str, table: int) -> pd.DataFrame:
    """A table as one of the papers prints it.

    The papers are ``"prodanov-entropy"``, ``"prodanov-asymptotic"``, ``"kudryashov"`` and
    ``"jayatilaka"``.

    >>> from sirbook import data
    >>> data.printed("prodanov-entropy", 1).g.tolist()
    [0.738, 0.5009, 0.6109, 0.3734]
    """
    root = SOURCE_TREE / "data" / "printed"
    folder = root / one_of("paper", paper, sorted(each.name for each in root.glob("*/")))
    paths = {path.stem.removeprefix("table-"): path for path in sorted(folder.glob("table-*.csv"))}
    return pd.read_csv(paths[one_of("table", str(table), paths)])


def simulated_example() -> Path:
    """The path of a CSV file with a simulated outbreak, to try the reader and the fit on.

    >>> from sirbook import data
    >>> data.simulated_example().name
    'simulated-outbreak.csv'
    """
    return SOURCE_TREE / "data" / "simulated-outbreak.csv"
