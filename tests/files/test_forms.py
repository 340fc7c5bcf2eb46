"""One series, written in every format, with every clock and in every layout, reads back."""

from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sirfit
from file_forms import CLOCKS, FORMATS, LAYOUTS, days, delimited

FORMS = {"format": FORMATS, "clock": CLOCKS, "layout": LAYOUTS}


@pytest.mark.parametrize("kind, name", [(kind, name) for kind in FORMS for name in FORMS[kind]])
@settings(max_examples=6)
@given(
    names=st.fixed_dictionaries({kind: st.sampled_from(list(FORMS[kind])) for kind in FORMS}),
    first=st.dates(date(1975, 1, 1), date(2060, 1, 1)),
    counts=st.lists(st.integers(1, 25), min_size=8, max_size=30),
)
def test_a_series_reads_back(tmp_path_factory, kind, name, names, first, counts):
    names, counts = names | {kind: name}, [2, 40, *counts]
    periods, header, written, options = CLOCKS[names["clock"]]
    ends = periods(first, len(counts))
    rows, more = LAYOUTS[names["layout"]](header, list(map(written, ends)), counts)
    if "cumulative" in more and names["clock"] in ("Mondays", "month start"):
        # Under the plain heading "date", a running total is that up to the day itself.
        rows[0][0] = "first day"
    path = tmp_path_factory.getbasetemp() / "series"
    path.write_bytes(FORMATS[names["format"]](rows))
    series = sirfit.read_counts(path, **options, **more).series
    assert list(series) == counts and list(series.index.date) == ends


@st.composite
def districts(draw):
    """A simulated wave, with a column for each district, and the generator that made it."""
    random = np.random.default_rng(draw(st.integers(0, 10**6)))
    times, places = draw(st.integers(60, 90)), draw(st.sampled_from([6, 9, 16]))
    wave = 1 / np.cosh(np.linspace(-2.5, 3, times)) ** 2
    size = draw(st.sampled_from([30, 3000]))
    return random.poisson(np.outer(wave, random.uniform(size / 3, size, places))), random


def read_strata(path, strata, **options):
    """``strata`` maps each one's labels, as pairs of a heading and a value, to its numbers."""
    rows = [
        {"date": day, **dict(labels), "cases": number}
        for labels, numbers in strata.items()
        for day, number in zip(days(date(2030, 11, 20), len(numbers)), numbers, strict=True)
    ]
    path.write_bytes(delimited([list(rows[0]), *(row.values() for row in rows)]))
    return sirfit.read_counts(path, sum=True, **options)


# How a file tells a place, from its level, its region and its own name.
PLACES = {
    "a column of levels": lambda level, region, name: {"area": name, "area_type": level},
    "levels in code": lambda level, region, name: {"area": name, "k": level[1:3]},
    "names alone": lambda level, region, name: {"area": name},
    "empty cells": lambda level, region, name: {"a": region, "b": name * (level == "district")},
}


@pytest.mark.parametrize("form", PLACES)
@settings(max_examples=15)
@given(
    wave=districts(),
    levels=st.sets(st.sampled_from(["nation", "region", "district"]), min_size=1),
    unassigned=st.sampled_from([0, 0.02]),
    cumulative=st.booleans(),
)
def test_a_series_at_several_levels_is_counted_once(
    tmp_path_factory, form, wave, levels, unassigned, cumulative
):
    cases, random = wave
    places = {("district", f"R{k % 3}", f"D{k}"): own for k, own in enumerate(cases.T)}
    regions = [cases[:, k::3].sum(axis=1) for k in range(3)]
    regions = [own + random.poisson(unassigned * own) for own in regions]
    places |= {("region", f"R{k}", f"R{k}"): own for k, own in enumerate(regions)}
    places["nation", "", "Ruritania"] = sum(regions) + random.poisson(unassigned * sum(regions))
    strata = {
        tuple(PLACES[form](*place).items()): np.append(0, own.cumsum() if cumulative else own)
        for place, own in places.items()
        if place[0] in levels
    }
    path = tmp_path_factory.getbasetemp() / "levels"
    counts = read_strata(path, strata, cumulative=cumulative)
    widest = min(levels, key=["nation", "region", "district"].index)
    assert list(counts.series[1:]) == list(sum(n for p, n in places.items() if p[0] == widest))
    said = " ".join(counts.notes + counts.warnings)
    if len(levels) > 1:
        assert any(f"Under '{heading}'" in said for heading in PLACES[form]("", "", ""))
    else:
        assert counts.warnings == []


@settings(max_examples=40)
@given(
    wave=districts(), revisions=st.integers(0, 8), restarts=st.booleans(), parts=st.integers(1, 6)
)
def test_revised_totals_are_noticed_and_add_up(tmp_path_factory, wave, revisions, restarts, parts):
    cases, random = np.pad(wave[0][:, :parts], [(1, 0), (0, 0)]), wave[1]
    totals = cases.cumsum(axis=0)
    for day in random.choice([*range(5, 38, 2), *range(47, 53, 2)], revisions, replace=False):
        totals[day] = np.maximum(totals[day - 1] - 1, 0)
    if restarts:
        totals[42:] -= totals[41]  # The 43rd day is 1 January.
    # A stratum's rows may end early.
    strata = {(("area", f"D{k}"),): own[: len(own) - k] for k, own in enumerate(totals.T)}
    truth = sum(own[: len(own) - k].sum() for k, own in enumerate(cases.T))
    path = tmp_path_factory.getbasetemp() / "totals"
    assert read_strata(path, strata, cumulative=True).series.sum() == truth
    unasked = read_strata(path, strata, cumulative=None)
    assert "--cumulative" in unasked.warnings[0]
    assert unasked.series.sum() == truth or "give --cumulative" in unasked.warnings[0]
    new = {labels: own for labels, own in zip(strata, cases.T, strict=True)}
    assert "cumulative" not in str(read_strata(path, new, cumulative=None).warnings)
