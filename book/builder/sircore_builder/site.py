"""Build the site or the PDF, from a checkout or an installed package."""

import gc
import os
import shutil
import subprocess
from pathlib import Path

from sirfit._progress import doing, say
from . import chapters, pages, renderer, repository
from .browser import pyodide
from .messages import BuildError
from .workspace import book_root

_TEX_PROGRAMS = ("xelatex", "latexmk")


def build(
    out: Path | None, strict: bool, pdf: bool, record_verdicts: bool, solutions: bool = True
) -> None:
    if pdf and (absent := [name for name in _TEX_PROGRAMS if not shutil.which(name)]):
        raise BuildError(f"the PDF needs {', '.join(absent)}; see book/pages/building.md")
    out = (out or Path("_build", "pdf" if pdf else "html")).resolve()
    out.mkdir(parents=True, exist_ok=True)
    root = book_root()
    # A wrong setting is better found before the notebooks have run.
    repository.configured(root)
    if not pdf:
        pyodide.local_files()
    # The pages are millions of small objects, which the collector would search again and again.
    gc.set_threshold(200_000)
    with renderer.standing_by(root, "latex" if pdf else "html") as render:
        found = chapters.find(root)
        chapters.update(found, strict)
        doing("Checking the verdicts and writing the pages")
        pages.write(root, found, record_verdicts, solutions)
        if not (pdf or solutions):
            _forget_pages(root / "_build")
        render()
    if pdf:
        result = Path(shutil.copy(_typeset(root / "_build" / "latex"), out))
    else:
        if out != (site := (root / "_build" / "html").resolve()):
            shutil.copytree(site, out, dirs_exist_ok=True)
        result = out / "index.html"
    say(f"The book is at {result}")
    if summary := chapters.missing_summary(found):
        say(f"{summary}\nThe page of each says what is left out.")


def _forget_pages(folder: Path) -> None:
    """Sphinx never removes a file, so an earlier build's solutions would leave their traces."""
    for name in ".doctrees", "html/_images", "html/_downloads":
        if (folder / name).exists():
            shutil.rmtree(folder / name)


def _typeset(folder: Path) -> Path:
    say("Typesetting.")
    doing("LaTeX is at work")
    command = ["latexmk", "-pdf", "-dvi-", "-ps-", "-g", "-interaction=nonstopmode", "sircore.tex"]
    # TeX would break the log's lines at 79 letters, even within the words that we look for.
    unwrapped = os.environ | {"max_print_line": "10000"}
    failed = subprocess.run(command, cwd=folder, env=unwrapped, capture_output=True).returncode
    log = (folder / "sircore.log").read_text(errors="replace").splitlines()
    faults = [
        line for line in log if line.startswith(("!", "Missing char")) or " undefined on " in line
    ]
    if failed or faults:
        raise BuildError("\n".join([f"LaTeX failed; see {folder / 'sircore.log'}", *faults[:10]]))
    return folder / "sircore.pdf"
