"""Build the site, the PDF or a class's notebooks, from a checkout or an installed package."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
from nbformat.v4 import new_markdown_cell, new_notebook

from .._source_tree import SOURCE_TREE
from ..data.sources import cache_folder
from . import chapters, pages
from .execute import BuildError
from .extension import PAGES_ARE_WRITTEN
from .plain import plain_notebook

_SOURCES = ("_config.yml", "_toc.yml", "book", "data", "notebooks")
_TEX_PROGRAMS = ("xelatex", "latexmk")


def _root() -> Path:
    """The checkout that we are in, or else a working copy of the sources in the user's cache."""
    if all(Path(name).exists() for name in (*_SOURCES, "sircore")):
        return Path.cwd()
    root = cache_folder() / "book"
    wanted = _source_files(SOURCE_TREE)
    for stale in _source_files(root) - wanted:
        (root / stale).unlink()
    for name in wanted:
        content, copy = (SOURCE_TREE / name).read_bytes(), root / name
        if not copy.is_file() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
    return root


def _source_files(root: Path) -> set[Path]:
    paths = (path for name in _SOURCES for path in (root / name, *(root / name).rglob("*")))
    names = {path.relative_to(root) for path in paths if path.is_file()}
    return {name for name in names if not {"generated", "__pycache__"} & set(name.parts)}


def build(out: Path | None, strict: bool, pdf: bool, record_verdicts: bool) -> None:
    if pdf and (absent := [name for name in _TEX_PROGRAMS if not shutil.which(name)]):
        raise BuildError(f"the PDF needs {', '.join(absent)}; see book/pages/building.md")
    out = (out or Path("_build", "pdf" if pdf else "html")).resolve()
    out.mkdir(parents=True, exist_ok=True)
    root = _root()
    found = chapters.find(root)
    chapters.update(found, strict)
    pages.write(root, found, record_verdicts)
    if pdf:
        _render(root, "latex")
        result = Path(shutil.copy(_typeset(root / "_build" / "latex"), out))
    else:
        _render(root, "html")
        if out != (site := (root / "_build" / "html").resolve()):
            shutil.copytree(site, out, dirs_exist_ok=True)
        result = out / "index.html"
    chapters.say(f"The book is at {result}")
    if summary := chapters.missing_summary(found):
        chapters.say(f"{summary}\nA page that says so stands in the place of each.")


def _render(root: Path, builder: str) -> None:
    chapters.say("Rendering the pages.")
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    options = [str(root), "--builder", builder, "--nitpick", "--quiet"]
    environment = os.environ | {PAGES_ARE_WRITTEN: "1"}
    # Its standard output is a banner; the warnings, which name their pages, go to standard error.
    if subprocess.run(command + options, env=environment, stdout=subprocess.DEVNULL).returncode:
        raise BuildError("Sphinx gave the warnings or errors above")


def _typeset(folder: Path) -> Path:
    chapters.say("Typesetting.")
    command = ["latexmk", "-pdf", "-dvi-", "-ps-", "-g", "-interaction=nonstopmode", "sircore.tex"]
    failed = subprocess.run(command, cwd=folder, capture_output=True).returncode
    log = (folder / "sircore.log").read_text(errors="replace").splitlines()
    faults = [
        line for line in log if line.startswith(("!", "Missing char")) or " undefined on " in line
    ]
    if failed or faults:
        raise BuildError("\n".join([f"LaTeX failed; see {folder / 'sircore.log'}", *faults[:10]]))
    return folder / "sircore.pdf"


def write_class_notebooks(out: Path, solutions: bool) -> None:
    """Write each chapter that is not there yet. A file that exists may hold a student's work."""
    out.mkdir(parents=True, exist_ok=True)
    root = _root()
    every = chapters.find(root)
    due = [chapter for chapter in every if not os.path.lexists(out / f"{chapter.name}.ipynb")]
    chapters.update(due)
    ready = [chapter for chapter in due if not chapter.missing]
    for chapter in ready:
        text = nbformat.writes(plain_notebook(chapter.executed(), root, solutions))
        with (out / f"{chapter.name}.ipynb").open("x", encoding="utf-8") as file:
            file.write(text)
    _write_contents(out / "00-contents.ipynb", root, every)
    kept = len(every) - len(due)
    chapters.say(f"Wrote {len(ready)} notebooks to {out}; {kept} were there and are untouched.")
    if summary := chapters.missing_summary(due):
        chapters.say(summary)


def _write_contents(path: Path, root: Path, every: list[chapters.Chapter]) -> None:
    """A folder lists the chapters by name, so this gives them in the book's order."""
    if os.path.lexists(path):
        return
    titles = {chapter.name: chapter.title for chapter in every}
    names = re.findall(r"book/generated/(\S+)", (root / "_toc.yml").read_text(encoding="utf-8"))
    links = "\n".join(f"- [{titles[name]}]({name}.ipynb)" for name in names)
    nbformat.write(new_notebook(cells=[new_markdown_cell(f"# Contents\n\n{links}")]), path)
