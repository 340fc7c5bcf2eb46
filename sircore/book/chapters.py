"""Execute the chapters that have changed, side by side."""

import hashlib
import os
import sys
import time
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

from .._source_tree import PACKAGE, SOURCE_TREE
from ..data import DataUnavailable, fetch
from .execute import BuildError, execute, write_atomically

_RESULTS_DEPEND_ON = ("numpy", "scipy", "pandas", "matplotlib", "mpmath", "sympy")
_MOST_WORKERS = 8


@dataclass
class Chapter:
    """A notebook, whose header may say which files it ``needs`` and that it is ``slow``."""

    source: Path
    title: str
    needs: list[str]
    slow: bool
    stored: Path
    missing: list[DataUnavailable]

    @property
    def name(self) -> str:
        return self.source.stem

    def executed(self) -> NotebookNode:
        return nbformat.reads(self.stored.read_text(encoding="utf-8"), as_version=4)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def _fingerprint() -> bytes:
    """A digest of the library and the data. The public files enter by their checksums."""
    tables = (path for path in (SOURCE_TREE / "data").rglob("*") if path.parent.name != "verdicts")
    digest = hashlib.sha256(" ".join(map(version, _RESULTS_DEPEND_ON)).encode())
    for path in sorted([*PACKAGE.rglob("*.py"), *filter(Path.is_file, tables)]):
        digest.update(path.name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.digest()


def find(root: Path) -> list[Chapter]:
    shared, chapters = _fingerprint(), []
    for source in sorted((root / "notebooks").glob("*/*.py")):
        notebook = jupytext.read(source)
        header = notebook.metadata.get("sircore", {})
        title = notebook.cells[0].source.partition("\n")[0].lstrip("# ")
        key = hashlib.sha256(shared + source.read_bytes()).hexdigest()[:20]
        stored = root / "_build" / "executed" / f"{source.stem}.{key}.ipynb"
        needs, slow = header.get("needs", []), header.get("slow", False)
        chapters.append(Chapter(source, title, needs, slow, stored, []))
    return chapters


def _gather_data(chapters: list[Chapter]) -> None:
    failures: dict[str, DataUnavailable] = {}
    offline = False
    for file in sorted({file for chapter in chapters for file in chapter.needs}):
        try:
            # One failure to connect is enough; waiting for ten more helps nobody.
            fetch(file, download=not offline)
        except DataUnavailable as error:
            failures[file], offline = error, offline or error.offline
    for chapter in chapters:
        chapter.missing = [failures[file] for file in chapter.needs if file in failures]


def missing_summary(chapters: Iterable[Chapter]) -> str:
    """Say which chapters lack which data. Empty if none does."""
    lacking = [chapter for chapter in chapters if chapter.missing]
    lines = [f"  {c.source.name} needs {', '.join(e.file for e in c.missing)}" for c in lacking]
    if not lines:
        return ""
    return "\n".join(["These chapters lack their data:", *lines, str(lacking[0].missing[0])])


def _run(source: Path, stored: Path) -> float:
    started = time.perf_counter()
    write_atomically(stored, nbformat.writes(execute(source)))
    for older in set(stored.parent.glob(f"{source.stem}.*.ipynb")) - {stored}:
        older.unlink(missing_ok=True)
    return time.perf_counter() - started


def update(chapters: list[Chapter], strict: bool = False) -> None:
    """Fetch the data, and execute every chapter that has them and no stored result."""
    _gather_data(chapters)
    if strict and (summary := missing_summary(chapters)):
        raise BuildError(summary)
    able = [chapter for chapter in chapters if not chapter.missing]
    due = sorted((c for c in able if not c.stored.is_file()), key=lambda c: not c.slow)
    say(f"Executing {len(due)} notebooks; {len(able) - len(due)} are unchanged.")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    failures = []
    pool = ProcessPoolExecutor(min(cores or 1, _MOST_WORKERS), get_context("spawn"))
    try:
        running = {pool.submit(_run, c.source, c.stored): c for c in due}
        for count, future in enumerate(as_completed(running), 1):
            try:
                outcome = f"{future.result():.0f} s"
            except BuildError as error:
                outcome = "FAILED"
                failures.append(str(error))
            say(f"  [{count}/{len(due)}] {running[future].source.name}: {outcome}")
    finally:
        pool.shutdown(cancel_futures=True)
    if failures:
        raise BuildError("\n\n".join(failures))
