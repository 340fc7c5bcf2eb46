"""With every dependency at its lower bound. The lessons' turn comes in lessons/test_runs.py."""

import json
import subprocess

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from oldest import lower_bounds

pytestmark = pytest.mark.oldest
VERSIONS = (
    "import importlib.metadata as m, json; "
    "print(json.dumps({each.name: each.version for each in m.distributions()}))"
)
# They read the project's files, or drive a browser or a kernel, and have been run already.
NOT_THE_LIBRARY = ["builder", "lessons", "replications", "site", "test_oldest.py"]
# It measures a method, on thousands of outbreaks. Other tests show that the same code runs.
NOT_THE_LIBRARY += ["fitting/test_calibration.py"]
NOT_THE_LIBRARY += ["released/test_addresses.py", "released/test_class_notebooks.py"]


def assert_pass(python, root, *arguments):
    command = [python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *arguments]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-20_000:] + done.stderr


def test_each_dependency_is_at_its_bound(oldest):
    installed = json.loads(subprocess.check_output([oldest, "-c", VERSIONS]))
    versions = {canonicalize_name(name): version for name, version in installed.items()}
    bounds = [each for each in map(Requirement, lower_bounds()) if each.name != "jupyterlab"]
    assert bounds and [each for each in bounds if versions[each.name] not in each.specifier] == []


@pytest.mark.long
@pytest.mark.exhaustive
def test_the_librarys_tests_pass(oldest, root):
    assert_pass(oldest, root, *(f"--ignore=tests/{path}" for path in NOT_THE_LIBRARY))


def test_a_small_book_builds(oldest, root):
    assert_pass(oldest, root, "tests/builder/test_build.py::test_a_build_without_data")
