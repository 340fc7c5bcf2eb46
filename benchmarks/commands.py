"""Time ``sircore fit`` from a cold start, beside the import of pandas and ``scipy.optimize``."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import sircore
from sirbook import data

THREE_YEARS = 1096
_PERIOD = ["--infectious-period", "5"]
_LONG = {"`--waves`": ["--waves"], "`--changes`": ["--changes", *_PERIOD]}
_COUNTRIES = [
    ("Italy", "Germany", "Belgium", "Austria"),
    ("United Kingdom", "France", "Spain", "Poland"),
    ("Japan", "Australia", "Israel", "Canada"),
    ("India", "South Africa", "Peru", "Brazil"),
]
_WEEKDAYS = np.array([1.15, 1.15, 1.1, 1.1, 1, 0.8, 0.7])


def real_years() -> list[list[Any]]:
    """ECDC's daily cases in each of those countries, from 9 February to 14 December 2020."""
    table = data.ecdc().pivot_table("cases", "date", "country", fill_value=0)["2020-02-09":]
    return [[table[name].to_numpy(int) for name in names] for names in _COUNTRIES]


def simulated(seed: int, stretch: int = 1) -> Any:
    """Three years, or ``stretch`` times that, with six waves, a background and a weekly rhythm."""
    random, t = np.random.default_rng(seed), np.arange(THREE_YEARS * stretch + 1) / stretch
    starts = np.linspace(-20, 880, 6) + random.uniform(-30, 30, 6)
    waves = sircore.SIR(random.uniform(0.25, 0.33, 6), 0.2, 10 ** random.uniform(5, 6, 6), 10)
    mean = 20 + stretch * np.diff(waves(t[:, None] - starts).R.sum(axis=1))
    mean *= np.resize(_WEEKDAYS, mean.size)
    return random.negative_binomial(30, 30 / (30 + mean))


def _seconds(*arguments: str) -> float:
    # A user's BLAS takes as many threads as it likes.
    environment = {k: v for k, v in os.environ.items() if k != "OPENBLAS_NUM_THREADS"}
    started = time.perf_counter()
    subprocess.run([sys.executable, *arguments], env=environment, check=True, capture_output=True)
    return time.perf_counter() - started


def _timed(series: list[Any], options: list[str], rounds: int) -> tuple[Any, float]:
    """The median time for each series, and that of the imports, which are run in between."""
    with tempfile.TemporaryDirectory() as folder:
        file, imports, fits = Path(folder, "counts.csv"), [], []
        for counts in series * rounds:
            days = pd.date_range("2020-02-09", periods=len(counts), name="date")
            pd.Series(counts, days, name="cases").to_csv(file)
            imports.append(_seconds("-c", "import pandas, scipy.optimize"))
            fits.append(_seconds("-m", "sircore", "fit", str(file), *options))
    return np.median(np.reshape(fits, (rounds, -1)), axis=0), float(np.median(imports))


def measure() -> Iterator[dict[str, Any]]:
    years = real_years()
    short = [year[:150] for group in years for year in group[:2]]
    long = [np.concatenate(group)[:THREE_YEARS] for group in years] + list(map(simulated, range(4)))
    jobs = [("150 days", short, [], 2.5), ("150 days, with a period", short, _PERIOD, 2.5)]
    jobs += [(f"Three years, {name}", long, options, 8) for name, options in _LONG.items()]
    for work, series, options, target in jobs:
        each, imports = _timed(series, options, rounds=3)
        print(f"{work}: {np.round(each / imports, 1)} times the imports (target {target})")
        times = {"median": np.median(each), "slowest": each.max(), "imports": imports}
        yield {"work": work, "series": len(each), "target": target, **times}


def tenfold() -> dict[str, float]:
    """How many times as long the command takes on thirty years as on three."""
    pair = [simulated(0), simulated(0, stretch=10)]
    times = {name: _timed(pair, options, rounds=1)[0] for name, options in _LONG.items()}
    return {name.strip("`-"): longer / shorter for name, (shorter, longer) in times.items()}
