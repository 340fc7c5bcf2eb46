"""The chapter "Your own data" in the browser, for a reader with a spreadsheet and no Python."""

import hashlib

import pandas as pd
import pytest
from playwright.sync_api import expect

from jupyter_lite import click_run, reader
from lesson_runs import tags
from sirbook import data
from site_pages import served


@pytest.fixture(scope="module")
def lesson(browser, site):
    if not (site / "lite/pyodide").is_dir():
        pytest.skip("Pyodide could not be downloaded")
    with served(site) as host, reader(browser, host.address) as profile:
        yield click_run(profile, "your-own-data")
        assert profile.outside == []
        assert {line.split()[0] for line in host.asked} == {"GET"}


class Chapter:
    """Its first cells: the button, the values, the reading and the fit."""

    def __init__(self, lesson):
        self.lesson = lesson
        lesson.turn_to("your-own-data")
        cells = lesson.notebook().cells
        self.values = next(k for k, cell in enumerate(cells) if "parameters" in tags(cell))
        self.fit = next(k for k, cell in enumerate(cells) if "counts.fit(" in cell.source)
        lesson.run_up_to(self.values)

    def button(self, name):
        return self.lesson.cell(self.values - 1).get_by_role("button", name=name)

    def expect_status(self, text):
        expect(self.lesson.cell(self.values - 1).get_by_role("status")).to_contain_text(
            text, timeout=60_000
        )

    def choose(self, path):
        with self.lesson.tab.expect_file_chooser(timeout=20_000) as dialog:
            self.button("Choose a file").click(timeout=20_000)
        dialog.value.set_files(path)
        self.expect_status(f"{path.name} is chosen. To fit it")

    def run(self, values):
        """Type the values, run as far as the fit, and return what the reading shows."""
        self.lesson.retype(self.values, values)
        self.lesson.run_up_to(self.fit + 1)
        return self.shown(self.values + 1)

    def shown(self, place):
        return self.lesson.cell(place).locator(".jp-OutputArea")

    def checksum(self):
        code = "import hashlib; print(hashlib.sha256(own.path.read_bytes()).hexdigest(), end='')"
        return self.lesson.execute(code)[0].text


def test_a_chosen_file_is_fitted_byte_for_byte_and_a_fault_is_one_line(lesson, december, tmp_path):
    table = pd.read_csv(data.simulated_example(), header=0, names=["date", "cas"])[:70]
    table["décès"] = table.cas // 3
    table.to_csv(windows := tmp_path / "private é.csv", sep=";", index=False, encoding="cp1252")
    table[:60].to_csv(wide := tmp_path / "private.txt", sep="\t", index=False, encoding="utf-16")
    (empty := tmp_path / "private <b>.csv").touch()
    chapter = Chapter(lesson)

    for path, rows in (windows, table), (wide, table[:60]):
        chapter.choose(path)
        read = chapter.run('column = "décès"')
        expect(read).to_contain_text(f"The chosen file '{path.name}', with column = \"décès\".")
        expect(read).to_contain_text(f"total {rows['décès'].sum():,}.")
        assert chapter.checksum() == hashlib.sha256(path.read_bytes()).hexdigest()
    report = chapter.shown(chapter.fit)
    expect(report).to_contain_text("fitted to 60 counts")
    expect(report).to_contain_text("Give `generation_interval = MEAN`.")

    misspelt = chapter.run('colum = "décès"')
    expect(misspelt).to_have_text("`colum` is not an option; did you mean `column`?")
    assert lesson.notebook().cells[chapter.fit].outputs == []

    chapter.choose(empty)
    expect(chapter.run("column = None")).to_have_text(
        f"The chosen file '{empty.name}': the file is empty."
    )
    assert lesson.notebook().cells[chapter.fit].outputs == []

    chapter.button("Forget the file").click()
    chapter.expect_status("No file is chosen.")
    austria = chapter.run(
        'file = "ecdc"; column = "deaths"; where = "country=Austria"; end = "2020-06-29"'
    )
    spring = december.query("country == 'Austria' and date <= '2020-06-29'")
    expect(austria).to_contain_text(f"total {spring.deaths.sum():,}.")


def test_the_page_has_no_trace_of_the_button(site):
    page = (site / "book/generated/your-own-data.html").read_text("utf-8")
    cell = page.partition("choose_file</span>")[2].partition("Replace None")[0]
    assert cell and "cell_output" not in cell
