"""A link into the released site still leads there."""

import re
from pathlib import Path

import pandas as pd

from site_pages import lacks_data


def test_every_page_and_download_is_at_its_address(released, each_site):
    gone = {Path(page).name for page in released["pages"] if not (each_site / page).is_file()}
    assert gone <= ({"every-country.csv"} if lacks_data(each_site, "every-country") else set())
    assert set(released["columns"]["scorecard"]) <= set(pd.read_csv(each_site / "scorecard.csv"))


def test_every_name_has_its_anchor_on_the_librarys_page(released, site):
    anchors = re.findall(r' id="([^"]+)"', (site / "book/pages/library.html").read_text("utf-8"))
    assert set(released["library_anchors"]) <= set(anchors)
