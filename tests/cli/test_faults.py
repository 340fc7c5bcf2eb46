"""Where the report goes, and errors that a user can act on."""

import os
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

from sirbook import data
from sirfit.files.layout import Table

EXAMPLE = data.simulated_example()


@pytest.mark.posix
def test_a_report_keeps_a_link_and_its_permissions(run, tmp_path):
    (page := tmp_path / "page.html").write_text("older")
    page.chmod(0o600)
    (link := tmp_path / "link.html").symlink_to(page)
    assert run(EXAMPLE, "--report", link)[0] == 0
    assert link.is_symlink() and "95% interval" in page.read_text("utf-8")
    assert stat.S_IMODE(page.stat().st_mode) == 0o600


@pytest.mark.posix
def test_a_report_goes_down_a_pipe(run):
    reading, writing = os.pipe()
    with ThreadPoolExecutor() as pool, open(reading, "rb") as pipe:
        page = pool.submit(pipe.read)
        with open(writing, "wb"):
            assert run(EXAMPLE, "--report", f"/dev/fd/{writing}")[0] == 0
        assert page.result().endswith(b"</html>\n")


@pytest.mark.posix
def test_a_pipe_gets_a_command_too(run):
    reading, writing = os.pipe()
    with open(writing, "wb") as pipe:
        pipe.write(EXAMPLE.read_bytes())
    with open(reading, "rb"):
        error = run(f"/dev/fd/{reading}", "--column", "simulated_case", "--waves", 99)[2]
    assert error.endswith("--column simulated_cases --waves 22\n")


def test_an_error_passes_over_the_rows_once_and_fits_nothing(run, tmp_path, monkeypatch):
    rows = [f"{day:02}/03/2031,{place},{sex},{day % 7}" for place in ("Ayr", "Bath") for sex in "fm" for day in (1, 3, 6, 9, 11, 8, 5, 2)]  # fmt: skip
    (file := tmp_path / "a.csv").write_text("\n".join(["date,place,sex,cases", *rows]))
    passes, rows_of = [], Table.rows
    monkeypatch.setattr(Table, "rows", lambda table: passes.append(1) or rows_of(table))
    monkeypatch.setattr("sirfit.choices.fitted", None)
    error = run(file, "--where", "plase=Baht", "--column", "case")[2]
    guesses = error.partition("a.csv --")[2].strip().split(" --")
    assert sorted(guesses) == ["column cases", "date-order day-first", "sum", "where place=Bath"]
    assert passes == [1]


def test_running_out_of_memory_is_one_line(run, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("sirfit.files.reader.sheets", exhausted)
    status, _, error = run(EXAMPLE)
    assert status == 1 and "out of memory" in error and error.count("\n") == 1


@pytest.mark.parametrize(
    "more", [[], ["--infectious-period", 5], ["--likelihood", "least-squares"]]
)
def test_an_absurd_population_is_named(run, more):
    status, _, error = run(EXAMPLE, "--population", 1e300, *more)
    assert status == 1 and "population must be at most" in error
