"""The built book, in a real browser."""

import os
import re
import shutil
import subprocess
import sys
import threading
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pandas as pd
import pytest
import yaml
from bs4 import BeautifulSoup
from playwright.sync_api import expect, sync_playwright

import sircore
from public_names import PUBLIC

ROOT = Path(__file__).resolve().parents[2]
SITE = ROOT / "_build" / "html"
TOC = yaml.safe_load((ROOT / "_toc.yml").read_text())
CHAPTERS = [chapter for part in TOC["parts"] for chapter in part["chapters"]]
PAGES = [TOC["root"], *(page["file"] for c in CHAPTERS for page in [c, *c.get("sections", [])])]
PHONE = {"width": 375, "height": 700}


pytestmark = pytest.mark.usefixtures("site")


@pytest.fixture(scope="module")
def browser():
    names = [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    ]
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=["--disable-background-networking"]
        )


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def address():
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=SITE)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def page(browser, address):
    """A tab that notes failed scripts and missing files, and stops any request to the outside."""
    tab = browser.new_page(base_url=address)
    tab.faults = []
    tab.route(
        re.compile(rf"^(?!{address}/)https?:"),
        lambda route: (tab.faults.append(route.request.url), route.abort()),
    )
    tab.on("response", lambda response: response.ok or tab.faults.append(response.url))
    # Jupyter Book declares the settings of Thebe, which is not used, twice.
    tab.on("pageerror", lambda error: "THEBE" in error.message or tab.faults.append(error.message))
    yield tab
    tab.close()


def visit(page, name):
    page.goto(f"/{name}.html")
    page.evaluate("() => window.MathJax?.startup?.promise")


@cache
def parsed(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


@pytest.mark.parametrize("name", PAGES)
def test_a_page_renders_offline_and_fits_a_phone(page, name):
    page.set_viewport_size(PHONE)
    visit(page, name)
    assert page.faults == []
    assert page.locator("mjx-merror, mjx-mtext[style*='color: red']").count() == 0
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.locator(".stderr").count() == 0
    prose = page.evaluate("""() => {
        const article = document.querySelector('article').cloneNode(true);
        article.querySelectorAll('pre, code, script, .math').forEach(node => node.remove());
        return article.textContent;
    }""")
    assert not re.search(r"\$|\\[a-z]{2}|\{\w+\}|\bnan\b", prose)


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere_and_figures_are_described(name):
    path = SITE / f"{name}.html"
    for link in parsed(path).select("a[href]"):
        address = urlsplit(link["href"])
        if not address.scheme:
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            assert target.is_file(), link
            assert not address.fragment or parsed(target).find(id=unquote(address.fragment)), link
    for image in parsed(path).select("article img"):
        assert len(image["alt"].split()) > 4 and image.find_parent("figure").figcaption.text.strip()


def test_every_public_function_and_class_links_to_its_source():
    pages = [SITE / f"{name}.html" for name in PAGES if "/library/" in name]
    entries = {dt["id"]: dt for path in pages for dt in parsed(path).select("dt.sig[id]")}
    for name, found in PUBLIC.items():
        assert name in entries
        if callable(found):
            link = entries[name].select_one("a[href*='_modules']")["href"]
            source = (pages[0].parent / link.partition("#")[0]).resolve()
            assert found.__name__ in parsed(source).find(id=link.partition("#")[2]).text


def test_a_fits_table_can_be_read_in_the_dark(page):
    page.emulate_media(color_scheme="dark")
    visit(page, "book/generated/your-own-data")
    box = page.locator(".text_html:has(.sircore-fit)").first
    expect(box).to_have_css("background-color", "rgba(0, 0, 0, 0)")


def test_search_finds_lambert(page):
    page.goto("/search.html?q=Lambert")
    expect(page.locator("#search-results a[href*='lambert-w']").first).to_be_visible(timeout=20_000)


def test_the_sliders_move_the_curve_to_the_right_peak_with_no_server(page):
    page.goto((SITE / "book/generated/outbreak.html").as_uri())
    for name, position in ("r0", 14), ("period", 8), ("seed", 2):
        page.locator(f"input[name={name}]").fill(str(position))
    assert page.locator(".explorer output").all_inner_texts() == ["4", "10", "100"]
    model = sircore.SIR(0.4, 0.1, 9900, 100)
    in_time, in_plane = (
        panel.evaluate("plot => plot.data") for panel in page.locator(".js-plotly-plot").all()
    )
    for curve, x in (in_time[1], model.peak_time), (in_plane[0], 2500):
        top = max(zip(curve["y"], curve["x"], strict=True))
        assert top == pytest.approx((model.peak_infected, x), rel=1e-4)
    page.emulate_media(media="print")
    expect(page.locator("#fig-sliders img")).to_be_visible()
    expect(page.locator(".explorer")).to_be_hidden()


def test_a_fit_by_hand_comes_close_to_least_squares(page, public):
    visit(page, "book/generated/first-wave")
    for name, position in ("day", 104), ("height", 53), ("width", 13), ("r0", 7):
        page.locator(f"input[name={name}]").fill(str(position))
    assert 32.9 <= float(page.locator(".explorer-report").inner_text().split()[-1]) < 34


def test_the_menu_opens_on_a_phone(page):
    page.set_viewport_size(PHONE)
    visit(page, "book/index")
    link = page.locator(".bd-sidebar-primary a", has_text="Phase planes")
    expect(link).not_to_be_in_viewport()
    page.locator(".primary-toggle:visible").first.click()
    expect(link).to_be_in_viewport()


def test_the_scorecard_holds_every_figure_and_table(public):
    card = pd.read_csv(SITE / "scorecard.csv")
    sizes = {
        "prodanov-entropy": (6, 4),
        "prodanov-asymptotic": (7, 4),
        "kudryashov": (7, 1),
        "jayatilaka": (7, 3),
    }
    for paper, (figures, tables) in sizes.items():
        items = {f"Figure {k + 1}" for k in range(figures)} | {
            f"Table {k + 1}" for k in range(tables)
        }
        assert items <= set(card[card.paper == paper]["item"])
    assert card[card.verdict == "differs"].note.notna().all()
    part_five = {f"{chapter['file']}.html" for chapter in TOC["parts"][4]["chapters"]}
    assert set(card.page) <= part_five
    assert set(card.kind) == {"fitted", "derived", "read", "formula", "claim", "figure"}
    assert card[card.kind != "figure"].check.notna().all()
    assert card[card.verdict == "explained"].note.fillna("unknown").ne("unknown").all()
    assert card[card.verdict == "misprint"][["printed_form", "should_read"]].notna().all(axis=None)
    assert not card.duplicated(["paper", "item", "quantity"]).any()


def test_the_readme_claims_the_fits_that_the_scorecard_counts(public):
    card = pd.read_csv(SITE / "scorecard.csv").query("kind == 'fitted'")
    met = (card.verdict == "reproduced").groupby([card.paper, card.whole], sort=False).all()
    counts = [f"{fits.sum()} of {len(fits)}" for _, fits in met.groupby("paper", sort=False)]
    assert re.findall(r"\d+ of \d+", (ROOT / "README.md").read_text("utf-8")) == counts
    rows = parsed(SITE / "book/index.html").select("article table")[0].select("tbody tr")
    assert [row.select("td")[1].text.strip() for row in rows[:4]] == counts


def test_downloads_are_plain_notebooks_that_run_elsewhere(tmp_path):
    downloads = SITE / "_sources/book/generated"
    for path in downloads.glob("*.ipynb"):
        prose = (
            cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"
        )
        assert not re.search(r"```\{|\{[\w:]+\}`|\(eq-|<!--", "\n".join(prose)), path
    command = [
        sys.executable,
        "-m",
        "papermill",
        downloads / "outbreak.ipynb",
        "ran.ipynb",
        "-p",
        "beta",
        "0.6",
    ]
    subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": ""}, check=True, capture_output=True
    )
    assert "days later" in (tmp_path / "ran.ipynb").read_text("utf-8")
