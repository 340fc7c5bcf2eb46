"""A link into the released site still leads there."""

import re

import pandas as pd


def test_every_page_and_download_is_at_its_address(released, site, public):
    assert [page for page in released["pages"] if not (site / page).is_file()] == []
    assert set(released["columns"]["scorecard"]) <= set(pd.read_csv(site / "scorecard.csv"))


def test_every_name_has_its_anchor_on_the_librarys_page(released, site):
    anchors = re.findall(r' id="([^"]+)"', (site / "book/pages/library.html").read_text("utf-8"))
    assert set(released["library_anchors"]) <= set(anchors)
