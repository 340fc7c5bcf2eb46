"""The notebooks that a class was given run on today's library."""

import os
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from run_papermill import run_papermill

ARCHIVE = zipfile.Path(Path(__file__).with_name("799453c") / "class-notebooks.zip")
# Alberta's estimated mixing factor dips below zero, which Ontario's never does.
RUNS = [*(file.stem for file in ARCHIVE.iterdir()), "canada -p region Alberta"]


@pytest.fixture(scope="module")
def runs(request, tmp_path_factory, public):
    """Start the selected runs, side by side."""
    folder = tmp_path_factory.mktemp("class")
    ARCHIVE.root.extractall(folder)
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}

    def start(run):
        name, *options = run.split()
        files = f"{name}.ipynb", f"{run}.out.ipynb"
        return pool.submit(run_papermill, *files, *options, cwd=folder, env=environment)

    items = (item for item in request.session.items if item.module is request.module)
    with ThreadPoolExecutor(2) as pool:
        yield {run: start(run) for run in (item.callspec.params["run"] for item in items)}
        pool.shutdown(cancel_futures=True)


@pytest.mark.parametrize("run", RUNS)
def test_it_runs_to_its_end_with_every_check(runs, run):
    done = runs[run].result()
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-2000:]
