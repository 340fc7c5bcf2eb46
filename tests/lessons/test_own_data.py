"""The first cells of "Your own data", with other values in them. No kernel is started."""

import json
import re
import shutil
import sys
from pathlib import Path

import pytest

from lesson_runs import LESSONS, ROOT, tags
from sirbook import data, show
from sirbook.own_data import files, options

INPUTS = ROOT / "tests/cli/inputs"
_CODE = [cell for cell in LESSONS["your-own-data"].cells if cell.cell_type == "code"]
_PLACE = next(k for k, cell in enumerate(_CODE) if "parameters" in tags(cell))
BUTTON, VALUES, READ, FIT = (cell.source for cell in _CODE[_PLACE - 1 : _PLACE + 3])


class Session(dict):
    """A notebook's variables, with the history that IPython keeps among them."""

    def __init__(self):
        super().__init__(In=[""])

    def run(self, *cells):
        for cell in cells:
            self["In"].append(cell)
            exec(cell, self)
        return self

    def read(self, *lines):
        return self.run(BUTTON, "\n".join([VALUES, *lines]), READ)

    def refusal(self, *lines, kind=ValueError):
        """What Jupyter shows."""
        with pytest.raises(kind) as raised:
            self.read(*lines).run(FIT)
        [line] = raised.value._render_traceback_()
        assert type(raised.value) is kind and "\n" not in line
        return line

    @property
    def total(self):
        return self["counts"].series.sum()


@pytest.fixture
def session(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(show, "display", lambda content, **_: print(content["text/plain"]))
    return Session()


def named(name):
    return f"file = {str(INPUTS / name)!r}"


def choose(name, content):
    upload = files._chooser().children[0].children[0]
    about = {"name": name, "type": "", "size": len(content), "last_modified": 0}
    upload.set_state({"value": [about | {"content": memoryview(content)}]})


def lines_in(advice):
    return re.findall(r"`(\w+ = [^`]+)`", advice)


def test_every_option_is_shown_in_the_cell_or_the_table_and_is_a_parameter(session):
    text = "\n".join(cell.source for cell in LESSONS["your-own-data"].cells)
    lines = re.findall(r"^\| `(\w+ = [^`]+)`", text, re.MULTILINE)
    own = session.run(BUTTON, "\n".join([VALUES, *lines]), READ.splitlines()[0])["own"]
    in_the_cell = re.findall(r"^(\w+) = None", VALUES, re.MULTILINE)
    assert sorted([*in_the_cell, *own.reading, *own.fitting]) == sorted(options.OPTIONS)
    # Papermill passes over a line that has a second equals sign.
    assert all(line.count("=") == 1 for line in VALUES.splitlines() if line[0] != "#")


@pytest.mark.parametrize(
    "line, said",
    [
        ('colum = "cases"', "`colum` is not an option; did you mean `column`?"),
        ("Population = 500", "did you mean `population`?"),
        ("lag = 3", "`lag` is not an option; there are file, column,"),
        ("start = 2025-1-20", '`start = "2025-1-20"`'),
        ('where = "North"', 'where must be like "country=Austria"'),
        ('where = "a=1", "a=2"', "two values for one column"),
        ("file = 7", "file must be"),
        ("request = 'cases.csv'", "request must be"),
        ("""request = '{"reading": 1}'""", "request must be"),
        ("""request = '{"fiel": "a.csv"}'""", "`fiel` is not a key of request; did you mean `file`?"),
        ("""request = '{"reading": {"colum": "a"}}'""", "did you mean `column`?"),
        ("""request = '{"column": "a"}'""", '`column` belongs under "reading"'),
        ("""request = '{"reading": {"waves": 1}}'""", '`waves` belongs under "fitting"'),
        ("""waves = 2; request = '{"fitting": {"waves": 1}}'""", "`waves` has one value here"),
        ('start = "soon"', "start must be a date"),
        ("changes = 1", "a generation interval (`generation_interval`)"),
    ],
)  # fmt: skip
def test_a_faulty_value_is_refused_by_name(session, line, said):
    assert said in session.refusal(line)


def test_a_misspelt_line_is_refused_when_it_is_the_only_one(session):
    with pytest.raises(ValueError, match="did you mean `file`"):
        session.run(BUTTON, 'fiel = "cases.csv"', READ)


def test_papermill_may_pass_a_foreign_name_but_not_a_misspelt_one(session):
    assert session.run(BUTTON, VALUES, "# Parameters\nrun_id = 7\n", READ)["own"].reading == {}
    with pytest.raises(ValueError, match="did you mean `column`"):
        session.run(BUTTON, VALUES, '# Parameters\ncolum = "cases"\n', READ)


def test_a_line_that_was_mended_or_deleted_no_longer_counts(session):
    whole = session.read().total
    session.refusal('ned = "2025-02-08"')
    assert session.run(f'{VALUES}\nend = "2025-02-08"', READ).total < whole
    session.run(f"{VALUES}\nned = 1", VALUES, READ, "skip, mine = 1, 2", READ)
    assert session.total == whole and session["own"].fitting == {}


def test_request_works_alone_after_other_values_and_beside_them(session):
    asked = {"file": str(INPUTS / "running-totals.csv"), "reading": {"cumulative": True}}
    request = f"request = {json.dumps(asked | {'fitting': {'generation_interval': [5, 2]}})!r}"
    assert Session().run(BUTTON, request, READ).total == 7950
    session.read('end = "2025-02-08"').run(BUTTON, f"text = {request[10:]}\nrequest = text", READ)
    assert session.total == 7950 and session["own"].fitting == {"generation_interval": [5, 2]}
    # As papermill does it.
    session.run(BUTTON, f"{VALUES}\nwaves = 1", f"# Parameters\n{request}\nsum = True", READ)
    assert session["own"].reading == {"cumulative": True, "sum": True}
    assert session["own"].fitting == {"generation_interval": [5, 2], "waves": 1}


@pytest.mark.parametrize(
    "content, said",
    [
        (b"", "the file is empty."),
        (b"date,cases\n", "no table of dates and counts."),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "save it as one."),
        (b"day,cases\n1,2\n2,3\n", "too few points"),
        (b"day,--sum,it's --from\n1,2,5\n2,3,7\n3,9,4\n", """`column`: '--sum', "it's --from"."""),
    ],
)
def test_a_bad_file_gets_one_line_with_its_name(session, content, said):
    Path("bad.csv").write_bytes(content)
    line = session.refusal('file = "bad.csv"')
    assert line.startswith("The file 'bad.csv': ") and said in line


def test_the_counts_of_an_earlier_file_are_not_fitted_under_the_name_of_a_bad_one(session):
    Path("bad.csv").touch()
    session.read().refusal('file = "bad.csv"')
    with pytest.raises(ValueError, match="empty"):
        session.run(FIT)


def test_a_missing_file_gets_the_nearest_name(session):
    shutil.copy(data.simulated_example(), "cases.csv")
    [line] = lines_in(session.refusal('file = "case.csv"', kind=FileNotFoundError))
    assert session.read(line)["own"].path == Path("cases.csv")


@pytest.mark.parametrize("name", ["line-list.csv", "strata.csv", "three-levels.csv"])
def test_each_line_that_an_error_offers_gets_the_file_read(session, name):
    offered = lines_in(advice := session.refusal(named(name)))
    assert offered and "--" not in advice
    for line in offered:
        assert session.read(named(name), line).total > 0


@pytest.mark.parametrize(
    "name, given, line",
    [
        ("running-totals.csv", "", "cumulative = True"),
        ("incomplete-last-days.csv", "", "complete = True"),
        ("backlog-at-end.csv", "", 'skip = "2031-05-10"'),
        ("backlog-at-end.csv", 'skip = "2031-04-01"', 'skip = ["2031-04-01", "2031-05-10"]'),
        ("one-column.csv", "", 'time_unit = "week"'),
        ("year-and-week.csv", "", 'week_system = "mmwr"'),
    ],
)
def test_a_line_that_a_note_or_a_warning_offers_settles_it(session, capsys, name, given, line):
    session.read(named(name), given).run(FIT)
    assert line in lines_in(said := capsys.readouterr().out) and "--" not in said
    session.read(named(name), line).run(FIT)
    assert line not in lines_in(capsys.readouterr().out)


def test_a_second_condition_is_offered_with_the_first(session):
    rows = (f"{day},{area},{sex},{9 - day}" for day in range(1, 9) for area in "AB" for sex in "FM")
    Path("a.csv").write_text("\n".join(["day,area,sex,cases", *rows]))
    line = lines_in(session.refusal('file = "a.csv"', 'where = "area = B"'))[-1]
    assert line == 'where = ["area=B", "sex=F"]'
    assert session.read('file = "a.csv"', line).total == 36


def test_every_flag_in_the_librarys_messages_is_reworded(session):
    own, paths = session.read()["own"], ROOT.glob("sirfit/**/*.py")
    library = "".join(p.read_text("utf-8") for p in paths if p.stem not in ("command", "flags"))
    flags = set(re.findall(r"--[a-z][a-z-]+", library))
    offered = {re.match(r"`(\w+)", own._advice.reworded(flag))[1] for flag in flags}
    assert len(flags) > 15 and offered <= set(options.OPTIONS)
    assert (
        own._advice.reworded("give --decimal . or ,") == 'give `decimal = "."` or `decimal = ","`'
    )


def test_a_chosen_file_outlasts_a_restart_and_replaces_no_other(session, capsys):
    Path("cases.csv").write_text("mine")
    choose("cases.csv", content := (INPUTS / "latent.csv").read_bytes())
    assert Session().read()["own"].path.read_bytes() == content
    assert "The chosen file 'cases.csv'." in capsys.readouterr().out
    assert Path("cases.csv").read_text() == "mine"
    assert "another file, 'cases.csv', is chosen" in session.refusal('file = "cases.csv"')
    Path("cases.csv").unlink()
    assert session.read('file = "cases.csv"').total == 3916


def test_without_ipywidgets_a_named_file_is_read(session, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    assert session.read(named("latent.csv")).total == 3916
    assert "The button needs ipywidgets" in capsys.readouterr().out


def test_the_chapters_lines_open_a_country(public, session, december):
    text = "\n".join(cell.source for cell in LESSONS["your-own-data"].cells)
    session.read(*lines_in(text.partition("For Austria's")[2].partition("```")[0]))
    spring = december.query("country == 'Austria' and date <= '2020-06-29'")
    assert session.total == spring.deaths.sum()
