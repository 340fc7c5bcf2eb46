import json
import subprocess
import sys

import numpy as np
import pytest

import sircore
from sirbook import data
from sircore import cli

EXAMPLE = str(data.simulated_example())


def fitted(capsys, *arguments):
    assert cli.main(["fit", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_the_example_gives_back_its_truth(capsys):
    found = fitted(capsys, EXAMPLE)
    assert (found["observations"], found["start"], found["end"]) == (91, "2025-01-06", "2025-04-06")
    assert found["r0_interval"][0] < 2 < found["r0_interval"][1]
    assert found["converged"] and found["warnings"] == [] and found["observable"] == "incidence"
    assert fitted(capsys, EXAMPLE, "--infectious-period", 5)["gamma"] == 0.2
    assert fitted(capsys, EXAMPLE, "--to", "2025-02-01")["r0_interval"][1] is None
    assert len(fitted(capsys, EXAMPLE, "--waves")["waves"]) == 1


@pytest.mark.parametrize(
    "file, options, total, month",
    [
        (
            "jhu-confirmed.csv",
            "--where Country/Region=Italy --cumulative --from 2020-02-21 --to 2020-06-29",
            240433,
            "03",
        ),
        (
            "phac-2020-09-30.csv",
            "--where prname=Canada --column numtoday --to 2020-07-15",
            108827,
            "04",
        ),
        (
            "ecdc-2020-07-01.xlsx",
            "--where geoId=NL --column deaths --observable removals",
            6113,
            "04",
        ),
    ],
)
def test_the_public_files_work_as_they_are(capsys, public, file, options, total, month):
    found = fitted(capsys, public[file], *options.split())
    assert found["total"] == total and found["peak_date"].startswith(f"2020-{month}")


@pytest.mark.parametrize(
    "content, words",
    [
        (None, "No such file"),
        ("day,n\n1,2\n2,3\n", "too few"),
        ("day,n\n" + "".join(f"{k},0\n" for k in range(9)), "zero"),
    ],
)
def test_an_error_is_one_line(capsys, tmp_path, content, words):
    if content:
        (tmp_path / "counts.csv").write_text(content)
    assert cli.main(["fit", str(tmp_path / "counts.csv")]) == 1
    out, err = capsys.readouterr()
    assert out == "" and words in err and err.count("\n") == 1


def test_without_the_extra_it_says_what_to_install(capsys, monkeypatch):
    monkeypatch.setattr(cli, "find_spec", lambda _: None)
    monkeypatch.setattr("sirfit.command.find_spec", lambda _: None)
    assert cli.main(["book"]) == 1 and "sircore[book]" in capsys.readouterr().err
    assert cli.main(["fit", EXAMPLE, "--report", "unwritten.html"]) == 1
    assert "--report needs matplotlib" in capsys.readouterr().err
    assert cli.main(["fit", EXAMPLE]) == 0


@pytest.mark.parametrize("end", ["2025-01-15", "2025-01-25", "2025-02-05", "2025-02-12"])
def test_an_outbreak_that_is_still_growing(capsys, end):
    found = fitted(capsys, EXAMPLE, "--to", end)
    assert found["observable"] == "incidence"
    assert any("peak has not been seen" in warning for warning in found["warnings"])


def test_lopsided_counts_are_fitted_as_removals_unless_told(capsys, tmp_path):
    deaths = np.diff(sircore.SIR(0.35, 0.05, 1e4, 1)(np.arange(151)).R).round()
    file = tmp_path / "deaths.csv"
    file.write_text("day,n\n" + "".join(f"{day},{n}\n" for day, n in enumerate(deaths)))
    found = fitted(capsys, file)
    assert found["observable"] == "removals" and found["r0"] == pytest.approx(7, rel=0.02)
    assert "fitted as removals" in found["chosen"]
    assert fitted(capsys, file, "--observable", "incidence")["observable"] == "incidence"


def test_ctrl_c_while_the_library_loads_gives_no_traceback():
    program = """
import sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "numpy":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
from sircore.cli import main
sys.exit(main(["book"]))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "sircore: interrupted\n")
