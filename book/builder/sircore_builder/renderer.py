"""Jupyter Book in a process of its own, which loads while the pages are being made."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from sirfit._progress import doing, say
from .extension import PAGES_ARE_WRITTEN
from .messages import BuildError

# With the system's own handling of Ctrl-C, it ends at once and says nothing. Its imports are the
# slow ones. If the build dies, its input is closed with nothing in it, and it ends too.
_PROGRAM = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_DFL)
import jupyter_book.sphinx, myst_nb.sphinx_ext, scipy.integrate, sirbook.show
from jupyter_book.cli.main import main
if sys.stdin.read():
    main()
"""


@contextmanager
def standing_by(root: Path, builder: str) -> Iterator[Callable[[], None]]:
    """Yield the function that renders the book."""
    options = ["build", str(root), "--builder", builder, "--nitpick", "--quiet"]
    # Its standard output is a banner; the warnings, which name their pages, go to standard error.
    with subprocess.Popen(
        [sys.executable, "-c", _PROGRAM, *options],
        env=os.environ | {PAGES_ARE_WRITTEN: "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
    ) as process:
        try:
            yield partial(_render, process)
        finally:
            process.kill()


def _render(process: subprocess.Popen[bytes]) -> None:
    say("Rendering the pages.")
    doing("Sphinx is at work")
    process.communicate(b"begin")
    if process.returncode < 0:
        raise BuildError(f"Sphinx was killed by signal {-process.returncode}")
    if process.returncode:
        raise BuildError("Sphinx gave the warnings or errors above")
