"""One message says all that is needed, and its command line runs in a real shell."""

import json
import os
import subprocess
from datetime import date
from itertools import accumulate

import pytest

from file_forms import days, delimited, zipped
from sirfit.files import reader

COUNTS = [1, 4, 12, 30, 55, 41, 20, 9, 3, 2]
DAYS = days(date(2031, 3, 1), 10)
PLAIN = [["date", "cases"], *zip(DAYS, COUNTS, strict=True)]
pytestmark = pytest.mark.posix


@pytest.fixture
def pasted(run, tmp_path, monkeypatch):
    """The message for a file, and the result of the command line with which it ends."""
    monkeypatch.chdir(tmp_path)

    def follow(content, *options, name="my file.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else delimited(content))
        status, out, error = run(os.path.join(".", name), "--json", *options)
        assert (status, out, error.count("\n")) == (1, "", 1)
        command = error.rpartition("For example: ")[2]
        script = f"sircore() {{ printf '%s\\0' \"$@\"; }}; {command}"
        words = subprocess.run(
            ["sh", "-c", script], capture_output=True, text=True, check=True
        ).stdout
        first, *words = words.split("\0")[:-1]
        status, out, _ = run(*words)
        assert (first, status) == ("fit", 0) and os.listdir() == [name]
        return error, json.loads(out)

    return follow


def test_all_needs_come_at_once(pasted):
    totals = [sum(COUNTS[: k + 1]) for k in range(10)]
    rows = [["reported", "sex", "confirmed", "deaths"]]
    rows += [
        [f"{d:%d/%m/%Y}", sex, n, n // 9] for d, n in zip(DAYS, totals, strict=True) for sex in "fm"
    ]
    error, found = pasted(
        zipped(
            {
                "a.csv": delimited(rows),
                "b.csv": delimited([["place", "people"], *zip("abcdefghij", COUNTS, strict=True)]),
            }
        ),
        "--changes",
    )
    message = error.partition("For example")[0]
    for option in (
        "--sheet",
        "--date-order",
        "--column",
        "--sum",
        "--cumulative",
        "--generation-interval",
    ):
        assert option in message
    assert (found["total"], found["start"]) == (2 * sum(COUNTS), "2031-03-01")


@pytest.mark.parametrize(
    "options",
    [
        "--column casse", "--date-column dat", "--sheet one",
        "--population 3", "--waves 5", "--waves --population 900",
        "--changes 9 --infectious-period 2 --no-background", "--column date --date-column date",
        "--generation-interval 2,1 --waves 1", "--generation-interval 2,1 --observable prevalence",
        "--column casse --generation-interval 2,1.5 --skip 2031-03-02 --skip 2031-03-09",
    ],
)  # fmt: skip
def test_a_wrong_option_is_put_right(pasted, options):
    assert pasted(PLAIN, *options.split())[1]["total"] == sum(COUNTS)


@pytest.mark.parametrize(
    "row", [[DAYS[8], "many"], ["2031-03-99", 3], [DAYS[9], 3], [DAYS[8], 1, 234]]
)
def test_a_faulty_row_is_named_and_can_be_left_out(pasted, row):
    error, found = pasted([*PLAIN[:9], row, PLAIN[10]])
    assert "row 10" in error and found["end"] == "2031-03-08"


@pytest.mark.parametrize(
    "text", ["$(touch a); `touch b` 'c' \"d\" *", "-x", "a=b", "two\nlines", "\x1b[2J"]
)
def test_names_from_the_file_stay_text(pasted, text):
    label = text.replace("\x1b", "")
    rows = [["date", f"{text} area", f"{text} cases", "deaths"]]
    kinds = (1, "district"), (2, f"{label} nation")
    rows += [[d, name, n * k, n // 9] for d, n in PLAIN[1:] for k, name in kinds]
    error, found = pasted(rows, "--where", f"column 2={label} natoin", name="-$HOME's.csv")
    assert error[:-1].isprintable() and found["total"] == 2 * sum(COUNTS)


TOTALS, HALVES = list(accumulate(COUNTS)), [n // 2 for n in COUNTS]


def wide(**columns):
    return [["date", *columns], *zip(DAYS, *columns.values(), strict=True)]


def long(heading, **series):
    rows = ([d, name, n] for name in series for d, n in zip(DAYS, series[name], strict=True))
    return [["date", heading, "value"], *rows]


@pytest.mark.parametrize(
    "rows, chosen",
    [
        (wide(deaths=HALVES, cases=COUNTS), "--column cases"),
        (wide(deaths=HALVES, flu_cases=COUNTS), "--column flu_cases"),
        (wide(cases=TOTALS, new_cases=COUNTS, deaths=HALVES), "--column new_cases"),
        (wide(cum_cases=TOTALS, inc=COUNTS, late_cases=HALVES), "--column inc"),
        (wide(active_cases=HALVES, total_cases=TOTALS), "--column total_cases --cumulative"),
        (wide(male_cases=HALVES, cases=COUNTS), "--column cases"),
        (long("type", deaths=HALVES, confirmed=COUNTS), "--where type=confirmed"),
        (long("metric", cumulative_cases=TOTALS, new_cases=COUNTS), "--where metric=new_cases"),
    ],
)
def test_the_command_picks_all_the_new_cases(pasted, rows, chosen):
    error, found = pasted(rows)
    assert error.endswith(f" {chosen} --json\n") and found["total"] == sum(COUNTS)


@pytest.mark.parametrize(
    "rows, options, choices",
    [
        (wide(Guinea=COUNTS, Liberia=HALVES), "", "'Guinea', 'Liberia'"),
        (wide(deaths=HALVES, admissions=COUNTS), "", "'deaths', 'admissions'"),
        (wide(cases=[2**k for k in range(10)], deaths=HALVES), "", "--cumulative"),
        (long("disease", flu=COUNTS, measles=HALVES), "", "'flu', 'measles'"),
        (long("kind", x=COUNTS, y=COUNTS), "", "under 'kind', 'x', 'y'"),
        (long("place", Iran=COUNTS, Peru=HALVES), "--where place=Iraq", "'Iran'"),
        ([["onset", "report", "cases"], *zip(DAYS, days(DAYS[2], 10), COUNTS, strict=True)], "", "'onset', 'report'"),
        ([["cases", "remarks"], *([n, "checked"] for n in COUNTS)], "", "--time-unit"),
        ([["period", "cases"], *([f"2031-{k:02}", n] for k, n in enumerate(COUNTS, 1))], "", "week or a month"),
        ([*PLAIN[:4], [DAYS[3], "many"], *PLAIN[5:]], "", "row 5"),
        (zipped({"a.csv": delimited(PLAIN), "b.csv": delimited(PLAIN)}), "", "'a.csv', 'b.csv'"),
        ([row[:1] for row in PLAIN], "", "--line-list"),
        (PLAIN, "--column deaths", "'date', 'cases'"),
        (PLAIN, "--where region=x", "'date', 'cases'"),
        (PLAIN, "--from 14/03/2031", "2020-03-14"),
        (PLAIN, "--from 2040-01-01", "2031-03-01 to 2031-03-10"),
        (PLAIN, "--to 2031-03-03", "too few"),
    ],
)  # fmt: skip
def test_a_guess_that_matters_gets_the_choices_and_no_command(
    run, tmp_path, rows, options, choices
):
    (tmp_path / "a").write_bytes(rows if isinstance(rows, bytes) else delimited(rows))
    status, _, error = run(tmp_path / "a", *options.split())
    assert status == 1 and choices in error and "sircore fit" not in error


def test_the_command_does_not_overrule_the_user(pasted):
    error, found = pasted(wide(cases=TOTALS, deaths=HALVES), "--no-cumulative")
    assert "--no-cumulative" in error and found["total"] == sum(TOTALS)


def test_the_file_is_read_once_however_much_it_needs(run, tmp_path, monkeypatch):
    opened, sheets = [], reader.sheets
    monkeypatch.setattr(reader, "sheets", lambda *given: opened.append(given) or sheets(*given))
    (tmp_path / "a.csv").write_bytes(delimited(PLAIN))
    error = run(tmp_path / "a.csv", "--column", "casse", "--population", "3", "--waves", "5")[2]
    assert error.endswith("--column cases --waves 2\n") and len(opened) == 1


def test_no_command_is_offered_unless_it_works(run, tmp_path):
    (tmp_path / "short.csv").write_bytes(delimited([[*row, row[1]] for row in PLAIN[:5]]))
    status, _, error = run(tmp_path / "short.csv")
    assert status == 1 and "--column" in error and "too few" in error and "sircore fit" not in error
