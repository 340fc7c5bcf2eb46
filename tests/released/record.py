"""Record what a commit releases. README.md, beside this file, says how to run it."""

import argparse
import ast
import json
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import nbformat
import pandas as pd

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import sircore  # noqa: E402
from jupyter_lite import click_run, reader  # noqa: E402
from released import interface  # noqa: E402
from sirbook import data  # noqa: E402
from sircore import cli  # noqa: E402
from site_pages import chromium, served  # noqa: E402

# What a reader links to. Styles, scripts and pictures are the pages' own affair.
_ADDRESSES = (
    *("*.html", "*.csv", "book/**/*.html", "_modules/**/*.html", "_downloads/*/*"),
    *("_sources/**/*.ipynb", "lite/lab/index.html", "lite/files/*"),
)


def _git(root, *arguments):
    return subprocess.check_output(["git", "-C", root, *arguments], text=True).strip()


def _code_alone(path):
    """The outputs would hold the public data, which are not ours to keep."""
    notebook = nbformat.read(path, 4)
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for number, cell in enumerate(notebook.cells):
        cell.update(outputs=[], execution_count=None, id=f"cell-{number}")
    return notebook


def _class_notebooks(*options):
    with tempfile.TemporaryDirectory() as folder:
        if cli.main(["notebooks", folder, *options]):
            sys.exit("the class notebooks could not be written")
        notebooks = {path.name: _code_alone(path) for path in sorted(Path(folder).iterdir())}
    return {name: notebook for name, notebook in notebooks.items() if notebook.cells}


def _pack(notebooks, path):
    with zipfile.ZipFile(path, "x") as archive:
        for name, notebook in notebooks.items():
            archive.writestr(zipfile.ZipInfo(name), nbformat.writes(notebook), zipfile.ZIP_DEFLATED)


def _imported(notebooks):
    """A stored notebook depends on whatever it imports, be that exported or not."""
    cells = (cell for notebook in notebooks.values() for cell in notebook.cells)
    return {
        f"{node.module}:{alias.name}"
        for cell in cells
        for node in ast.walk(ast.parse(cell.source))
        if isinstance(node, ast.ImportFrom)
        and node.module.startswith(("sircore.", "sirfit.", "sirbook."))
        for alias in node.names
    }


def _interface(root, site, notebooks):
    made, library = interface.results(), site / "book/pages/library.html"
    pages = {path.relative_to(site).as_posix() for each in _ADDRESSES for path in site.glob(each)}
    article = library.read_text("utf-8").partition("<article")[2].partition("</article")[0]
    return {
        "names": interface.names(_imported(notebooks)),
        "attributes": interface.attributes(made),
        "fields": interface.fields(made),
        "flags": interface.flags(),
        "json": {options: interface.fit_json(options) for options in interface.FIT_OPTIONS},
        "pages": sorted(pages),
        "library_anchors": re.findall(r' id="([^"]+)"', article),
        "chapters": interface.parameters(root),
        "columns": {
            "sources": list(data.sources()),
            "scorecard": list(pd.read_csv(site / "scorecard.csv")),
        },
        "data_folder": data.sources().sha256.to_dict(),
    }


def _saved_work(site):
    """The browser's databases, once a student has answered the problem set's first stub."""
    with (
        chromium() as browser,
        served(site.parent) as host,
        reader(browser, f"{host.address}/{site.name}") as profile,
    ):
        lesson = click_run(profile, "problem-set")
        stubs = ("stub" in cell.metadata.get("tags", []) for cell in lesson.notebook().cells)
        lesson.retype(list(stubs).index(True), "never_infected = 4242  # a student's answer")
        lesson.wait_until_saved()
        [origin] = profile.storage_state(indexed_db=True)["origins"]
    return origin["indexedDB"]


def _write_lines(path, items):
    lines = ",\n".join(json.dumps(item, ensure_ascii=False) for item in items)
    path.write_text(f"[\n{lines}\n]\n", "utf-8")


def main():
    argparse.ArgumentParser(description=__doc__).parse_args()
    root = Path(sircore.__file__).parents[1]
    site = root / "_build/html"
    if Path.cwd() != root or _git(root, "status", "--porcelain"):
        sys.exit(f"run this in {root}, whose sircore is installed, with nothing uncommitted")
    if cli.main(["book", "--strict"]):
        sys.exit("the whole book must build")
    folder = Path(__file__).with_name(_git(root, "rev-parse", "--short=7", "HEAD"))
    if folder.exists():
        sys.exit(f"{folder} is recorded already")
    solved, hand_outs = _class_notebooks("--solutions"), _class_notebooks()
    described, in_browser = _interface(root, site, solved), _saved_work(site)
    seeds = [{"seed": seed, **interface.problem_set(seed)} for seed in interface.SEEDS]
    folder.mkdir()
    _pack(solved, folder / "class-notebooks.zip")
    _pack(hand_outs, folder / "hand-outs.zip")
    _write_lines(folder / "problem-sets.json", seeds)
    _write_lines(folder / "browser-storage.json", in_browser)
    (folder / "interface.json").write_text(json.dumps(described, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
