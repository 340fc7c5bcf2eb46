"""The pipeline, on a book of two small chapters."""

import os
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from hatchling.builders.wheel import WheelBuilder

HEADER = """# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
#   sircore: {needs: [NEEDS]}
# ---

"""
CHAPTER = '''# %% [markdown]
"""
# A chapter
"""

# %% tags=["parameters"]
ours = 2.0

# %%
from sircore import book

card = book.Scorecard("kudryashov")
card.number("Table 1", "a ratio", 2.0, ours, within=0.001)
card.show()

# %% [markdown]
"""
It is {value}`ours:.1f`, or $x = {value}`1000 * ours:.0e`$.

```{exercise} A question
:label: ex-LABEL

Why?
```

"""

# %% [markdown]
"""
```{solution-start} ex-LABEL
```

Because.

```{solution-end}
```
"""
'''


class Book:
    def __init__(self, folder, environment):
        self.folder, self.environment = folder, environment
        self.chapter = folder / "notebooks/part/one.py"

    def command(self, *arguments, program="sircore"):
        return {
            "args": [Path(sys.executable).with_name(program), *arguments],
            "cwd": self.folder,
            "env": self.environment,
        }

    def run(self, *arguments, program="sircore"):
        done = subprocess.run(
            **self.command(*arguments, program=program), capture_output=True, text=True
        )
        return done.returncode, done.stdout + done.stderr

    def edit(self, old, new):
        self.chapter.write_text(self.chapter.read_text().replace(old, new))

    def page(self, name):
        return (self.folder / f"_build/html/book/generated/{name}.html").read_text("utf-8")


@pytest.fixture
def book(tmp_path, root, closed_port):
    for name in "book/static", "data/verdicts", "notebooks/part", "sircore":
        (tmp_path / name).mkdir(parents=True)
    for name in "_config.yml", "book/references.bib":
        shutil.copy(root / name, tmp_path / name)
    chapters = "".join(f"- file: book/generated/{name}\n" for name in ("one", "two"))
    (tmp_path / "_toc.yml").write_text(f"format: jb-book\nroot: book/index\nchapters:\n{chapters}")
    (tmp_path / "book/index.md").write_text("# A book\n")
    (tmp_path / "data/verdicts/one.csv").write_text(
        "paper,item,quantity,verdict\nkudryashov,Table 1,a ratio,reproduced\n"
    )
    for name, needs in ("one", ""), ("two", "eyam-1666.rda"):
        source = HEADER.replace("NEEDS", needs) + CHAPTER.replace("LABEL", name)
        (tmp_path / f"notebooks/part/{name}.py").write_text(source)
    # No mirror, an empty cache, and every download sent to a port on loopback that refuses it.
    environment = {k: v for k, v in os.environ.items() if not k.lower().endswith("_proxy")}
    proxy = f"http://127.0.0.1:{closed_port}"
    environment |= {
        "SIRCORE_DATA": "",
        "SIRCORE_CACHE": str(tmp_path / ".cache"),
        "https_proxy": proxy,
    }
    return Book(tmp_path, environment)


def test_a_build_without_data(book):
    status, said = book.run("book")
    assert status == 0 and "[1/1] one.py" in said and "two.py needs eyam-1666.rda" in said
    assert "It is 2.0" in book.page("one") and r"x = 2\times10^{3}" in book.page("one")
    assert "eyam-1666.rda" in book.page("two") and "SIRCORE_DATA" in book.page("two")
    card = pd.read_csv(book.folder / "_build/html/scorecard.csv")
    assert card[["verdict", "page"]].values.tolist() == [["reproduced", "book/generated/one.html"]]

    (book.folder / "site").mkdir()
    (book.folder / "site/mine.txt").write_text("kept")
    status, said = book.run("book", "--out", "site")
    assert status == 0 and "Executing 0 notebooks" in said
    assert (book.folder / "site/index.html").exists() and (book.folder / "site/mine.txt").exists()

    status, said = book.run("book", "--strict")
    assert status == 1 and "eyam-1666.rda" in said


def test_a_failing_cell_names_its_notebook(book):
    book.edit("ours = 2.0", "ours = 2 / 0")
    for status, said in book.run("book"), book.run("build", ".", program="jupyter-book"):
        assert status != 0 and "one.py failed with ZeroDivisionError" in said


def test_a_worse_verdict_fails_until_it_is_recorded(book):
    book.edit("ours = 2.0", "ours = 2.05")
    status, said = book.run("book")
    assert status == 1 and "was reproduced, is now approached" in said
    assert book.run("book", "--record-verdicts")[0] == 0
    assert "approached" in (book.folder / "data/verdicts/one.csv").read_text()


def test_a_sphinx_warning_fails_every_time(book):
    book.edit("Why?", "See [this](nowhere.ipynb).")
    for status, said in book.run("build", ".", program="jupyter-book"), book.run("book"):
        assert status != 0 and "one.ipynb" in said and "nowhere" in said


def test_a_killed_build_is_not_taken_for_finished(book):
    flag = book.folder / "started"
    wait = f"from pathlib import Path; import time\nif not Path({str(flag)!r}).exists(): Path({str(flag)!r}).touch(); time.sleep(20)"
    book.edit("ours = 2.0", f"ours = 2.0\n{wait}")
    with subprocess.Popen(**book.command("book"), start_new_session=True) as running:
        while not flag.exists() and running.poll() is None:
            time.sleep(0.1)
        os.killpg(running.pid, signal.SIGKILL)
    status, said = book.run("book")
    assert status == 0 and "Executing 1 notebooks" in said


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
    for source in root / "_toc.yml", *root.glob("book/[ps]*/*"), *root.glob("data/*/*.csv"):
        assert tmp_path / "site/sircore/_source" / source.relative_to(root) in before
