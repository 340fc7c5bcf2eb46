"""Give a class notebook to papermill, in a folder, and return the result."""

import os
import subprocess
import sys

import nbformat
import papermill
import yaml

from forked_kernel import manager_class

# Another test may take a port between Jupyter's choosing it and the kernel's start.
_STARTS = 3
# By default it writes the whole notebook again after every cell.
_SAVE_ONCE = ("--no-request-save-on-cell-execute", "--autosave-cell-every", "0")


def run(notebook, folder, parameters=None, starts=_STARTS):
    """In a kernel that has NumPy and its kin loaded already."""
    nbformat.write(notebook, given := folder / "given.ipynb")
    started = []
    try:
        return papermill.execute_notebook(
            given, None, parameters, kernel_name="python3", progress_bar=False,
            kernel_manager_class=manager_class(folder),
            on_notebook_start=lambda **_: started.append(True),
        )  # fmt: skip
    except RuntimeError:
        if started or starts == 1:
            raise
    return run(notebook, folder, parameters, starts - 1)


def run_as_command(notebook, folder, parameters=None, python=sys.executable):
    """From the command line, as a reader does."""
    nbformat.write(notebook, folder / "given.ipynb")
    command = [python, "-m", "papermill", "given.ipynb", "ran.ipynb", *_SAVE_ONCE]
    command += ["-y", yaml.safe_dump(parameters or {})]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    for _ in range(_STARTS):
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True)
        if not (done.returncode and b"ZMQError: Address already in use" in done.stderr):
            break
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-2500:]
    return nbformat.read(folder / "ran.ipynb", 4)
