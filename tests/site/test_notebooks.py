"""The notebooks and the data that the site hands out."""

import json
import re

import nbformat
import pytest

from lesson_runs import ROOT, SOURCES, said, tags
from sirbook import data


def notebooks(site, name):
    paths = site / f"_sources/book/generated/{name}.ipynb", site / f"lite/files/{name}.ipynb"
    return [nbformat.read(path, 4) for path in paths if path.is_file()]


def text_of(notebook):
    prose = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return "\n".join([*prose, *said(notebook)])


@pytest.mark.parametrize("name", SOURCES)
def test_a_notebook_has_the_numbers_of_its_page(each_site, name):
    page = (each_site / f"book/generated/{name}.html").read_text("utf-8")
    # A solution may have a figure, which the hand-out leaves out.
    unsolved = re.sub(
        r'(?s)<details class="admonition solution .*?(?=<div class="exercise |\Z)', "", page
    )
    numbered = r'caption-number">(\w+ [\d.]+)|class="eqno">\(([\d.]+)\)'
    every, wanted = ({a or b for a, b in re.findall(numbered, text)} for text in (page, unsolved))
    for notebook in notebooks(each_site, name):
        found = re.findall(r"\*\*(\w+ \d+\.\d+)\.|\\tag\{(\d+\.\d+)\}", text_of(notebook))
        assert wanted <= {a or b for a, b in found} <= every


@pytest.mark.parametrize("name", SOURCES)
def test_folded_code_is_named_and_folds_on_colab_and_no_paragraph_is_an_empty_cell(site, name):
    for notebook in notebooks(site, name):
        for cell in (c for c in notebook.cells if tags(c) & {"hide-input", "prose"}):
            title, form = cell.source.splitlines()[:2]
            assert cell.metadata.jupyter.source_hidden and re.match("# (Code|Text)", title)
            assert cell.metadata.cellView == "form" and form == "# @title"
            assert cell.outputs or "prose" not in tags(cell), cell.source


def test_the_site_holds_only_openly_licensed_counts_and_credits_each(site, public):
    folder = site / "lite/data"
    tables = {p.name for p in folder.iterdir()} - {"README.md", "GPL-3.0.txt", "loaders.txt"}
    assert {name for name in tables if "prodanov" in name} == {"prodanov-belgium.csv"}
    assert (folder / "prodanov-belgium.csv").read_text().startswith("country,date,cases,deaths\n")
    credits = dict(re.findall(r"(?m)^- `(.*?)`: (.*)", (folder / "README.md").read_text("utf-8")))
    assert credits.keys() == tables and len(tables) == 11
    for line in credits.values():
        source = data.sources().loc[re.search(r"\[(.*?)\]", line)[1]]
        assert source.credit in line and source.licence_url.startswith("https://")
        assert f"[{source.licence}]({source.licence_url})" in line
    assert credits["ecdc-2020-12-14.csv"] in notebooks(site, "first-wave")[1].cells[-1].source


def test_a_build_without_data_holds_none(site_without_data):
    assert not list((site_without_data / "lite/data").glob("*.csv"))


def test_a_passage_that_is_not_rerun_keeps_its_results(site, public):
    download, in_browser = notebooks(site, "second-wave")
    outputs = [o for c in download.cells if "optional" in tags(c) for o in c.get("outputs", [])]
    stored = "\n".join(cell.source for cell in in_browser.cells if cell.cell_type == "markdown")
    assert stored.count("**This passage is not rerun in the browser.**") == 2
    assert sum("image/png" in output.data for output in outputs) == 2
    for shown in (output.data for output in outputs):
        assert (
            shown.get("image/png") or shown["text/markdown"].split("](")[0][-40:]
        ).strip() in stored


def test_a_chapter_that_takes_over_a_minute_says_so(site, public):
    seconds = json.loads((ROOT / "data/browser-times.json").read_bytes())["seconds"]
    assert seconds.keys() == {path.stem for path in (site / "lite/files").iterdir()}
    for name, taken in seconds.items():
        page = (site / f"book/generated/{name}.html").read_text("utf-8")
        texts = page, notebooks(site, name)[1].cells[0].source
        says = {bool(re.search(r"cells take about (a|\d+) minutes? to run", t)) for t in texts}
        assert says == {taken > 45}, name
