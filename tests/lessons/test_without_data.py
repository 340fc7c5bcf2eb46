"""A lesson that lacks its table shows its method on simulated counts, and says so."""

import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell

from lesson_runs import LESSONS, SIMULATED, blemishes, header, tags, verdicts, with_cells
from run_papermill import run
from sircore_builder import chapters, optional
from sircore_builder.messages import BuildError
from sircore_builder.plain import plain_notebook

NOTICE = "Simulated counts stand in for real ones"
REAL_COUNTRY = r"Belgi|Bulgaria|Dutch|German|Ital|Netherlands|Spain|Sweden"
LESSON = '''# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
#   sircore: {needs: [ecdc-2020-12-14.rda]}
# ---

# %% [markdown]
"""
# A lesson

It has {value}`1 + 1` versions.
"""

# %% tags=["parameters"]
country = "Belgium"

# %% tags=["parameters", "without-data"]
country = "Country A"

# %% tags=["with-data"]
total = 9000

# %% tags=["without-data"]
total = 100

# %% [markdown] reword={"reported deaths": "simulated deaths"}
"""
{value}`country` has {value}`total` reported
deaths.
"""
'''
each_simulated = pytest.mark.parametrize("name", SIMULATED)


def text_of(notebook):
    return "\n".join(cell.source for cell in notebook.cells)


def test_each_version_is_built_with_no_trace_of_the_other(tmp_path, monkeypatch):
    (source := tmp_path / "notebooks/data/lesson.py").parent.mkdir(parents=True)
    source.write_text(LESSON)
    (tmp_path / "_toc.yml").write_text("{}")
    [chapter] = chapters.find(tmp_path)
    with pytest.raises(BuildError, match=r"lesson\.py needs ecdc"):
        chapters.update([chapter], strict=True)

    chapters.update([chapter])
    assert chapter.missing and chapter.runnable == source
    text = text_of(simulated := chapter.executed())
    assert text.startswith(f"# A lesson\n\n```{{warning}}\n**{NOTICE}")
    assert "`ecdc-2020-12-14.rda`, from <https://" in text and "SIRCORE_DATA" in text
    assert "It has 2 versions" in text and "Country A has 100 simulated deaths" in text
    assert not re.search("Belgium|9000|with(out)?-data|reword", str(simulated))
    (tmp_path / "_config.yml").write_text("{}")
    (tmp_path / "book").mkdir()
    (tmp_path / "book/references.bib").touch()
    assert NOTICE in text_of(plain_notebook(simulated, tmp_path))

    monkeypatch.setattr(chapters, "fetch_all", lambda files: dict.fromkeys(files, source))
    chapters.update([chapter])
    assert "Belgium has 9000 reported\ndeaths" in text_of(real := chapter.executed())
    assert not re.search("(?i)simulated|Country A|with(out)?-data|reword", str(real))


def test_a_phrase_to_reword_that_has_gone_stops_even_a_build_with_data():
    cell = new_markdown_cell("Belgium's cases", metadata={"reword": {"Italy": "Country A"}})
    with pytest.raises(BuildError, match="no 'Italy' to reword"):
        optional.version([cell], simulated=False)


def test_only_two_lessons_give_way_whole():
    needy = {name for name in LESSONS if header(name).get("needs")}
    assert needy - set(SIMULATED) == {"reported-counts", "forecasts"}


@each_simulated
@pytest.mark.parametrize(
    "pattern",
    [
        r"(?m)^##+ .*",
        r"\{term\}`[^`]+`",
        r"\{exercise\} .*",
        r":label: .*|\(eq-[\w-]+\)",
        r"book\.(?:figure|table|explorer)\(",
    ],
    ids=["headings", "terms", "exercises", "labels", "pictures"],
)
def test_the_simulated_version_keeps(name, pattern):
    real, simulated = (re.findall(pattern, text_of(each[name])) for each in (LESSONS, SIMULATED))
    assert sorted(simulated) == sorted(real)


@each_simulated
def test_its_code_names_no_real_country_and_no_table(name):
    code = "\n".join(cell.source for cell in SIMULATED[name].cells if cell.cell_type == "code")
    assert not re.findall(rf"(?i)\b(?:{REAL_COUNTRY}|ecdc|jhu)", code)


def page_of(site, name):
    page = (site / f"book/generated/{name}.html").read_text("utf-8")
    return BeautifulSoup(page, "html.parser").article


@each_simulated
def test_its_page_has_the_notice_and_every_caption_is_labelled(site_without_data, name):
    page = page_of(site_without_data, name)
    notice = page.h1.find_next_sibling(class_="warning").text
    assert NOTICE in notice and "ecdc-2020-12-14.rda" in notice and "SIRCORE_DATA" in notice
    captions = [each.text for each in page.select("figcaption, caption")]
    real_or_simulated = (re.search("(?i)simulated|boys in bed", each) for each in captions)
    assert len(captions) >= 5 and all(real_or_simulated)
    assert not re.search(REAL_COUNTRY, " ".join(captions))


@each_simulated
def test_the_page_with_data_has_none_of_it(site, public, name):
    assert not re.search(f"{NOTICE}|Country A|invented countries", page_of(site, name).text)


@each_simulated
def test_its_download_runs_with_no_data(site_without_data, only_public, name, tmp_path):
    only_public([])
    download = nbformat.read(site_without_data / f"_sources/book/generated/{name}.ipynb", 4)
    assert NOTICE in download.cells[0].source and blemishes(download) == []
    shown = [cell for cell in download.cells if not tags(cell) & {"hide-input", "prose"}]
    alone = run(with_cells(download, shown), tmp_path)
    assert verdicts(alone) == {"not answered yet."} and blemishes(alone) == []
