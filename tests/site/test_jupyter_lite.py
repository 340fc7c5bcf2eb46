"""The lessons that need no download, run in the browser from their buttons."""

import gzip
import json
import re
from contextlib import contextmanager
from functools import partial

import pandas as pd
import pytest
import rdata
from playwright.sync_api import expect

import sircore
import sirfit
from jupyter_lite import click_run, reader
from lesson_runs import (
    LESSONS,
    ROOT,
    SOURCES,
    answers_to,
    blemishes,
    built,
    header,
    said,
    solved,
    tags,
    verdicts,
)
from sirbook import data
from sirbook.explorers import WIDGET
from sircore_builder.browser import pyodide
from site_pages import served

IN_BROWSER = [name for name in LESSONS if not header(name).get("needs")]
in_one_python = pytest.mark.xdist_group("pyodide")


@pytest.fixture(scope="module")
def runtime(site):
    if not (folder := site / "lite/pyodide").is_dir():
        pytest.skip("Pyodide could not be downloaded")
    return folder


@contextmanager
def visiting(browser, site, **options):
    """A reader of the site, which is in a folder of its host, as it is on GitHub Pages."""
    with served(site.parent) as host:
        with reader(browser, f"{host.address}/{site.name}", **options) as profile:
            profile.asked = host.asked
            yield profile
        assert {line.split()[0] for line in host.asked} == {"GET"}


@pytest.fixture(scope="module")
def _running(browser, site, runtime):
    with visiting(browser, site) as profile:
        yield profile, click_run(profile, "phase-planes")


@pytest.fixture
def lesson(_running):
    """JupyterLite, with its Python started once for all the tests that run code."""
    profile, opened = _running
    yield opened
    assert profile.outside == []
    assert not [line for line in profile.asked if "private" in line]


@pytest.fixture
def editing(browser, site_without_data):
    """A new reader who only types. Python is kept waiting for its files, and costs nothing."""
    return partial(visiting, browser, site_without_data, answer=lambda route: None)


def errors(outputs):
    return [f"{output.ename}: {output.evalue}" for output in outputs if "ename" in output]


def run_cleanly(lesson):
    notebook = lesson.run_all()
    assert errors(output for cell in notebook.cells for output in cell.get("outputs", [])) == []
    assert blemishes(notebook) == []
    return notebook


def move_the_sliders(lesson, notebook):
    places = [k for k, cell in enumerate(notebook.cells) if WIDGET in str(cell.get("outputs"))]
    for place in places:
        cell = lesson.cell(place)
        picture, handle = cell.locator("img.widget-image"), cell.locator(".noUi-handle").first
        before = picture.get_attribute("src")
        track = cell.locator(".noUi-base").first
        end = (
            track.bounding_box()["width"] - 1
            if handle.get_attribute("aria-valuenow") == "0.0"
            else 0
        )
        handle.drag_to(track, target_position={"x": end, "y": 1})
        expect(picture).not_to_have_attribute("src", before, timeout=60_000)
    return len(places)


def solve_the_exercises(lesson, answers):
    found = set()
    for cell in answers:
        outputs = lesson.execute(cell.source)
        assert errors(outputs) == [], cell.source
        if "answered" in tags(cell):
            found |= {each.data["text/plain"].rpartition(": ")[2] for each in outputs}
    return found


@in_one_python
@pytest.mark.parametrize("name", IN_BROWSER)
def test_a_lesson_runs_to_its_end_with_its_sliders_and_checks(lesson, name):
    lesson.turn_to(name)
    notebook = run_cleanly(lesson)
    assert notebook.cells[0].source.startswith(f"# {built(name).title}\n")
    assert verdicts(notebook) == {"not answered yet."}
    skipped = "nothing is downloaded in the browser" in " ".join(said(notebook))
    assert skipped == ("wants" in header(name) and not built(name).wanting)
    assert move_the_sliders(lesson, notebook) > 0 or name == "problem-set"
    assert solve_the_exercises(lesson, answers_to(notebook, solved(name))) == {"right."}


@in_one_python
def test_a_dropped_file_is_fitted_and_sent_nowhere(lesson, tmp_path):
    counts = sirfit.read_counts(data.simulated_example()).series.iloc[:70] * 3
    table = pd.DataFrame({"date": counts.index, "cases": counts.to_numpy()})
    table.to_csv(text := tmp_path / "private.csv", index=False)
    table.to_excel(tmp_path / "private.xlsx", index=False, engine="openpyxl")
    table.to_json(tmp_path / "private.json", orient="records", date_format="iso")
    (tmp_path / "private.csv.gz").write_bytes(gzip.compress(text.read_bytes()))
    table.to_csv(tmp_path / "private.csv.bz2", index=False)
    table.to_csv(tmp_path / "private.zip", index=False)
    readable = list(tmp_path.iterdir())
    table.to_csv(packed := tmp_path / "private.csv.xz", index=False)
    rdata.write_rds(saved := tmp_path / "private.rds", pd.read_csv(text))
    refused = [packed, saved, ROOT / "tests/files/saved/calendar-1904.ods"]
    lesson.turn_to("your-own-data")
    for path in readable + refused:
        lesson.drop(path)
    cells = lesson.notebook().cells
    place = next(k for k, cell in enumerate(cells) if "parameters" in tags(cell))
    lesson.retype(place, f"request = {json.dumps({'file': text.name})!r}")
    lesson.run_up_to(next(k for k, cell in enumerate(cells) if "## When the counts" in cell.source))
    here, there = sirfit.read_counts(text), said(lesson.notebook())
    assert f"{here}\n" in there
    [r0] = lesson.execute("print(fit.r0, end='')")
    assert float(r0.text) == pytest.approx(here.fit().r0, rel=1e-6)
    for path in readable:
        [total] = lesson.execute(f"print(sirfit.read_counts({path.name!r}).series.sum(), end='')")
        assert float(total.get("text", "nan")) == counts.sum(), (path.name, total)
    for path in refused:
        [error] = errors(lesson.execute(f"sirfit.read_counts({path.name!r})"))
        assert "ValueError" in error and "csv" in error.lower()


def test_an_edit_survives_a_slow_save_and_a_reload_until_the_notebook_is_deleted(editing):
    with editing() as profile:
        lesson = click_run(profile, "outbreak")
        cells = lesson.notebook().cells
        place = next(k for k, cell in enumerate(cells) if "stub" in tags(cell))
        lesson.slow_down_saving(3)
        lesson.retype(place, "mine = 41")
        lesson.wait_until_written("mine = 41")
        lesson.tab.keyboard.insert_text(" + 1")
        lesson.tab.wait_for_timeout(4000)
        assert lesson.tab.locator(".jp-Dialog").all_inner_texts() == []
        lesson.wait_until_written("mine = 41 + 1")
        lesson.wait_until_saved()
        lesson.reload()
        assert lesson.notebook().cells[place].source == "mine = 41 + 1"
        lesson.delete("outbreak.ipynb")
        lesson.tab.close()
        profile.outside.clear()
        assert click_run(profile, "outbreak").notebook().cells[place].source == cells[place].source


@pytest.mark.parametrize(
    "record",
    sorted(ROOT.glob("tests/released/*/browser-storage.json")),
    ids=lambda path: path.parent.name,
)
def test_work_that_was_saved_under_a_release_opens_whole(editing, record):
    databases = json.loads(record.read_bytes())
    with editing(databases=databases) as profile:
        opened = [cell.source for cell in click_run(profile, "problem-set").notebook().cells]
    [files] = (json.dumps(s) for each in databases for s in each["stores"] if s["name"] == "files")
    assert len(opened) == files.count('"cell_type"')
    assert [source for source in opened if json.dumps(source) not in files] == []
    assert "never_infected = 4242  # a student's answer" in opened


def test_by_default_only_pyodide_comes_from_outside_and_only_after_the_click(
    browser, site_without_data, runtime
):
    def from_the_local_copy(route):
        file = runtime / route.request.url.removeprefix(pyodide.CDN)
        if not file.is_file():
            return route.abort()
        route.fulfill(path=file, headers={"Access-Control-Allow-Origin": "*"})

    with visiting(browser, site_without_data, answer=from_the_local_copy) as context:
        [peak] = click_run(context, "outbreak").execute(
            "import sircore, mpmath, sympy; float(sircore.SIR(0.5, 0.2, 999, 1).peak_time)"
        )
        assert float(peak.data["text/plain"]) == pytest.approx(
            sircore.SIR(0.5, 0.2, 999, 1).peak_time
        )
    cdn = "https://cdn.jsdelivr.net/pyodide/v0.27.7/full/"
    assert set(context.outside) == {cdn + file.name for file in runtime.iterdir()}


@pytest.mark.parametrize("name", SOURCES)
def test_a_chapter_has_the_button_or_says_how_to_run_it(each_site, name):
    page = (each_site / f"book/generated/{name}.html").read_text("utf-8")
    row = page.partition('<div class="run-row">')[2].partition("</div>")[0]
    button = rf'href="../../lite/lab/index.html\?path={name}.ipynb"[^>]*>Run in your browser'
    assert bool(re.search(button, row)) == (name in IN_BROWSER)
    assert (each_site / f"lite/files/{name}.ipynb").is_file() == (name in IN_BROWSER)
    assert ("How to run it" in row) != (name in IN_BROWSER) and "pages/running.html" in row


def test_a_page_opened_as_a_file_says_that_the_button_needs_a_server(page, site):
    page.goto((site / "book/generated/outbreak.html").as_uri())
    page.get_by_role("link", name="Run in your browser").click()
    expect(page.locator(".run-note")).to_contain_text("http.server")
