"""One series, written in every format, with every clock and in every layout, reads back."""

from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sirfit
from file_forms import CLOCKS, FORMATS, LAYOUTS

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
