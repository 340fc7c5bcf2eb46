import re
import subprocess
import sys

import matplotlib as mpl
import pytest

from sirbook import data
from sircore import cli
from sirfit import report
from sirfit.files import reader
from sirfit.fitting import search

EXAMPLE = str(data.simulated_example())


def test_a_report_is_self_contained_and_names_stay_text(tmp_path):
    name = "<img src=x>'\\ $\\frac$ {value}`1` é"
    file, page = tmp_path / "&lt;{0}.csv", tmp_path / "report.html"
    file.write_text(data.simulated_example().read_text().replace("simulated_cases", name), "utf-8")
    options = ["--column", name, "--to", "2025-02-01", "--report", str(page)]
    assert cli.main(["fit", str(file), *options]) == 0
    html = page.read_text("utf-8")
    assert "&lt;img src=x&gt;" in html and "&amp;lt;{0}.csv" in html and "{value}`1`" in html
    assert [source[:10] for source in re.findall(r"<img src=(\S+)", html)] == ['"data:imag'] * 2
    assert "peak has not been seen" in html and "95% interval" in html and "numpy" in html


def test_a_failed_run_leaves_the_old_report_and_the_input(tmp_path, monkeypatch):
    def fail(_):
        raise ValueError("no picture")

    page = tmp_path / "report.html"
    page.write_text("older")
    monkeypatch.setattr(report, "png_in_base64", fail)
    assert cli.main(["fit", EXAMPLE, "--report", str(page)]) == 1
    assert cli.main(["fit", str(page), "--report", str(page)]) == 1
    assert page.read_text() == "older"


@pytest.mark.parametrize(
    "options, searched",
    [
        ("", ["incidence", "removals"]),
        ("--waves 1", ["incidence", "removals"]),
        ("--observable removals", ["removals"]),
        ("--infectious-period 5", ["incidence", "removals"]),
    ],
)
def test_the_file_is_read_once_and_no_curve_is_sought_twice(
    tmp_path, monkeypatch, options, searched
):
    done, read, seek = [], reader.sheets, search.one_wave
    monkeypatch.setattr(reader, "sheets", lambda *given: done.append("read") or read(*given))
    monkeypatch.setattr(search, "one_wave", lambda p: done.append(p.form.observable) or seek(p))
    assert cli.main(["fit", EXAMPLE, "--report", str(tmp_path / "a.html"), *options.split()]) == 0
    assert done == ["read", *searched]


def test_it_needs_only_matplotlib_and_ignores_its_settings(tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nsavefig.facecolor: black")
    absent = "IPython ipykernel jupyter_client nbformat papermill jupytext sphinx sircore_builder"
    program = (
        f"import sys; sys.modules.update(dict.fromkeys({absent.split()}));"
        "from sircore.cli import main; sys.exit(main())"
    )
    command = [sys.executable, "-c", program, "fit", EXAMPLE, "--report", "theirs.html"]
    subprocess.run(command, cwd=tmp_path, check=True)
    with mpl.rc_context({"font.size": 30}):
        assert cli.main(["fit", EXAMPLE, "--report", str(tmp_path / "ours.html")]) == 0
        assert mpl.rcParams["font.size"] == 30
    assert (tmp_path / "theirs.html").read_bytes() == (tmp_path / "ours.html").read_bytes()
