"""The files that describe the project agree with each other and with the code."""

import ast
import tomllib
from importlib.util import resolve_name

import pytest
import yaml
from packaging.requirements import Requirement

# Each may import only from its own layer and from those after it.
LAYERS = [
    ("sircore.cli", "sircore.__main__"),
    ("sircore_builder",),
    ("sirbook",),
    ("sirbook.data", "sirfit.files"),
    ("sirfit.fitting", "sircore.__init__"),
    ("sircore",),
]


@pytest.fixture(scope="module")
def declared(root):
    """What the library, the book and JupyterLab need, by name."""
    project = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    lines = project["dependencies"] + extras["book"] + extras["lab"] + extras["plot"]
    return {each.name: each.specifier for each in map(Requirement, lines)}


def test_condas_environment_is_in_step_with_pyproject(root, declared):
    *conda, by_pip = yaml.safe_load((root / "environment.yml").read_text("utf-8"))["dependencies"]
    *pip, itself = by_pip["pip"]
    # Binder reads no other form, and the pins are made for this version.
    conda.remove("python=3.11")
    listed = {each.name: each.specifier for each in map(Requirement, conda + pip)}
    assert itself == "-e ." and not listed.pop("pip")
    assert listed == declared
    expected = {"jupyter-book", "jupytext", "numpy", "scipy", "matplotlib", "papermill", "mpmath"}
    assert expected <= {Requirement(line).name for line in conda}


def test_the_pins_meet_the_bounds(root, declared):
    pins = [
        Requirement(line) for line in (root / "requirements.txt").read_text("utf-8").splitlines()
    ]
    assert declared.keys() <= {pin.name for pin in pins}
    for pin in pins:
        [exact] = pin.specifier
        assert pin.name not in declared or exact.version in declared[pin.name], pin


def layer(module):
    return next(
        k
        for k, names in enumerate(LAYERS)
        if f"{module}.".startswith(tuple(f"{n}." for n in names))
    )


def imports(path, package):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_imports_point_one_way(root):
    wrong, seen = [], set()
    for base, package in (root, "sircore"), (root / "book/builder", "sircore_builder"):
        for path in (base / package).rglob("*.py"):
            module = ".".join(path.relative_to(base).with_suffix("").parts)
            seen.add(layer(module))
            ours = (n for n in imports(path, module.rpartition(".")[0]) if n.startswith("sircore"))
            wrong += [(module, name) for name in ours if layer(name) < layer(module)]
    assert wrong == [] and len(seen) == len(LAYERS)


def test_no_chapter_imports_the_builder(root):
    chapters = list(root.glob("notebooks/*/*.py"))
    assert chapters and not [
        path for path in chapters if "sircore_builder" in path.read_text("utf-8")
    ]
