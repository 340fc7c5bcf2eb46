"""The pipeline."""

import os
import re
import subprocess
import sys
import zipfile

import nbformat
import pandas as pd
import pytest
from hatchling.builders.wheel import WheelBuilder


def test_a_build_without_data(book):
    book.edit("card.show()", 'card.show()\nprint("half", end="", flush=True)\nprint("way")')
    status, said = book.run("book")
    assert status == 0 and "[1/1] one.py" in said and "two.py needs eyam-1666.rda" in said
    assert "Could not get eyam-1666.rda: the proxy 127.0.0.1" in said
    assert "It is 2.0" in book.page("one") and r"x = 2\times10^{3}" in book.page("one")
    assert "halfway" in book.page("one"), "a line printed in two pieces must stay one line"
    assert "eyam-1666.rda" in book.page("two") and "SIRCORE_DATA" in book.page("two")
    card = pd.read_csv(book.folder / "_build/html/scorecard.csv")
    [(verdict, address)] = card[["verdict", "page"]].values
    page, anchor = address.split("#")
    assert (verdict, page) == ("reproduced", "book/generated/one.html")
    assert f'id="{anchor}"' in book.page("one")

    (book.folder / "site").mkdir()
    (book.folder / "site/mine.txt").write_text("kept")
    status, said = book.run("book", "--out", "site")
    assert status == 0 and "Executing 0 notebooks" in said
    assert (book.folder / "site/index.html").exists() and (book.folder / "site/mine.txt").exists()

    status, said = book.run("book", "--strict")
    assert status == 1 and "eyam-1666.rda" in said


@pytest.mark.extended
def test_a_failing_cell_names_its_notebook(book):
    book.edit("ours = 2.0", "ours = 2 / 0")
    for status, said in book.run("book"), book.run("build", ".", program="jupyter-book"):
        assert status != 0 and "one.py failed with ZeroDivisionError" in said
        assert "Traceback" not in said


@pytest.mark.extended
def test_a_worse_verdict_fails_until_it_is_recorded(book):
    book.edit("ours = 2.0", "ours = 2.05")
    status, said = book.run("book")
    assert status == 1 and "was reproduced, is now approached" in said
    assert book.run("book", "--record-verdicts")[0] == 0
    assert "approached" in (book.folder / "data/verdicts/one.csv").read_text()


@pytest.mark.extended
def test_a_sphinx_warning_fails_every_time(book):
    book.edit("Why?", "See [this](nowhere.ipynb).")
    for status, said in book.run("build", ".", program="jupyter-book"), book.run("book"):
        assert status != 0 and "one.ipynb" in said and "nowhere" in said


@pytest.mark.extended
def test_class_notebooks_never_overwrite(book):
    def text(folder):
        return " ".join(
            cell.source for cell in nbformat.read(book.folder / folder / "one.ipynb", 4).cells
        )

    assert (
        book.run("notebooks", "handout")[0]
        == book.run("notebooks", "answers", "--solutions")[0]
        == 0
    )
    assert "**Exercise 1. A question.**" in text("handout") and "```{" not in text("answers")
    assert "Because" in text("answers") and "Because" not in text("handout")
    assert "[A chapter](one.ipynb)" in (book.folder / "handout/00-contents.ipynb").read_text()
    (book.folder / "handout/one.ipynb").write_text("a student's work")
    assert book.run("notebooks", "handout", "--solutions")[0] == 0
    assert (book.folder / "handout/one.ipynb").read_text() == "a student's work"


@pytest.mark.extended
def test_a_site_without_solutions_keeps_no_trace_of_an_earlier_one(book):
    drawn = 'book.figure(book.panels()[0], "answer", "The answer.", alt="A picture")'
    book.edit("Because.\n", f'Zebras.\n"""\n\n# %%\n{drawn}\n\n# %% [markdown]\n"""')
    book.edit(", not_in_browser: JupyterLite takes seconds to unpack.", "")
    site = book.folder / "_build/html"

    def traces():
        ours = [p for p in site.rglob("*") if not {"_static", "lite"} & set(p.parts)]
        files = [path for path in [*ours, *site.glob("lite/files/*")] if path.is_file()]
        return {
            path.suffix
            for path in files
            if b"zebra" in path.read_bytes().lower() or path.suffix == ".png"
        }

    assert book.run("book")[0] == 0
    assert traces() == {".html", ".js", ".png"}
    assert book.run("book", "--no-solutions")[0] == 0
    assert traces() == set() and "A question" in book.page("one")


@pytest.mark.extended
def test_print_gathers_the_solutions_at_the_end(book):
    book.edit("Why?\n```\n", "Why?\n```\n\n(sec-reason)=\n## A reason\n")
    book.edit("Because.\n", "Because. See {ref}`sec-reason`.\n")
    assert book.run("build", ".", "--builder", "latex", program="jupyter-book")[0] == 0
    text = (book.folder / "_build/latex/sircore.tex").read_text("utf-8")
    places = [text.index(part) for part in ("Why?", "was not built", "{Solutions}", "Because.")]
    assert places == sorted(places) and text.count("Because.") == 1
    assert "sphinxadmonition" not in text[text.index("{Solutions}") :]
    labels = set(re.findall(r"detokenize\{([^}]*:sec-reason)\}", text))
    assert labels == {"book/generated/one:sec-reason"}


@pytest.mark.extended
def test_the_wheel_carries_the_book_and_is_not_written_to(root, tmp_path):
    wheel = next(WheelBuilder(str(root)).build(directory=str(tmp_path), versions=["standard"]))
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    before = set((tmp_path / "site").rglob("*"))
    (tmp_path / "out").mkdir()
    for source in root.glob("notebooks/*/*.py"):
        if source.stem != "phase-planes":
            (tmp_path / f"out/{source.stem}.ipynb").touch()
    environment = os.environ | {
        "PYTHONPATH": str(tmp_path / "site"),
        "PYTHONDONTWRITEBYTECODE": "1",
        "SIRCORE_CACHE": str(tmp_path / "cache"),
    }
    subprocess.run(
        [sys.executable, "-m", "sircore", "notebooks", "out"],
        cwd=tmp_path,
        env=environment,
        check=True,
    )
    assert (tmp_path / "out/phase-planes.ipynb").stat().st_size > 10_000
    assert set((tmp_path / "site").rglob("*")) == before
    assert tmp_path / "site/sircore_builder/site.py" in before
    carried = "_toc.yml", "book/pages/**/*.*", "book/static/**/*.*", "data/*/*.*"
    for source in (path for pattern in carried for path in root.glob(pattern)):
        assert tmp_path / "site/sirbook/_source" / source.relative_to(root) in before
