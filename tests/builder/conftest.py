"""A book of two small chapters, and a way to build it."""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

HEADER = """# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
#   sircore: {needs: [NEEDS], not_in_browser: JupyterLite takes seconds to unpack.}
# ---

"""
CHAPTER = '''# %% [markdown]
"""
# A chapter
"""

# %% tags=["parameters"]
ours = 2.0

# %%
import sirbook as book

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
            "args": [Path(sysconfig.get_path("scripts"), program), *arguments],
            "cwd": self.folder,
            "env": self.environment,
        }

    def run(self, *arguments, program="sircore"):
        done = subprocess.run(
            **self.command(*arguments, program=program),
            capture_output=True,
            text=True,
            errors="replace",
        )
        return done.returncode, done.stdout + done.stderr

    def edit(self, old, new):
        self.chapter.write_text(self.chapter.read_text().replace(old, new))

    def page(self, name):
        return (self.folder / f"_build/html/book/generated/{name}.html").read_text("utf-8")


@pytest.fixture
def book(tmp_path, root):
    for name in "book/static", "data/verdicts", "notebooks/part", "sircore":
        (tmp_path / name).mkdir(parents=True)
    for name in "book/references.bib", "book/static/favicon.svg":
        shutil.copy(root / name, tmp_path / name)
    config = (root / "_config.yml").read_text("utf-8")
    (tmp_path / "_config.yml").write_text(re.sub(r"(?m)^  url: .*", '  url: ""', config), "utf-8")
    chapters = "".join(f"- file: book/generated/{name}\n" for name in ("one", "two"))
    (tmp_path / "_toc.yml").write_text(f"format: jb-book\nroot: book/index\nchapters:\n{chapters}")
    (tmp_path / "book/index.md").write_text("# A book\n")
    (tmp_path / "data/verdicts/one.csv").write_text(
        "paper,item,quantity,verdict\nkudryashov,Table 1,a ratio,reproduced\n"
    )
    for name, needs in ("one", ""), ("two", "eyam-1666.rda"):
        source = HEADER.replace("NEEDS", needs) + CHAPTER.replace("LABEL", name)
        (tmp_path / f"notebooks/part/{name}.py").write_text(source)
    environment = os.environ | {
        "SIRCORE_DATA": "",
        "SIRCORE_PYODIDE": "",
        "SIRCORE_CACHE": str(tmp_path / ".cache"),
    }
    return Book(tmp_path, environment)
