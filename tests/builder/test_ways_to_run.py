"""The buttons, the repository's address, and what goes into the browser."""

import hashlib
import json
import os
import subprocess
import sys
import zipfile
from functools import partial

import nbformat
import pytest
from bs4 import BeautifulSoup

import pyodide_copy
from sircore_builder import repository
from sircore_builder.browser import pyodide, wheels
from sircore_builder.messages import BuildError
from site_pages import served


def buttons(path):
    links = BeautifulSoup(path.read_text("utf-8"), "html.parser").select("a.run-button")
    return {link.text: link["href"] for link in links}


@pytest.mark.extended
def test_an_address_adds_binder_colab_and_a_cell_that_installs(book):
    book.edit(", not_in_browser: JupyterLite takes seconds to unpack.", "")
    site = book.folder / "_build/html"
    one, two = (site / f"book/generated/{name}.html" for name in ("one", "two"))
    download = site / "_sources/book/generated/one.ipynb"
    assert book.run("book")[0] == 0
    lite = {"Run in your browser": "../../lite/lab/index.html?path=one.ipynb"}
    assert buttons(one) == lite and buttons(two) == buttons(site / "book/index.html") == {}
    assert "%pip" not in download.read_text("utf-8")

    book.environment["GITHUB_REPOSITORY"] = "OWNER/NAME"
    assert book.run("book")[0] == 0
    binder = "https://mybinder.org/v2/gh/OWNER/NAME/main?urlpath=lab/tree/class/{}.ipynb".format
    colab = "https://colab.research.google.com/github/OWNER/NAME/blob/hand-outs"
    assert buttons(one) == lite | {"Binder": binder("one"), "Colab": f"{colab}/one.ipynb"}
    assert buttons(two) == {"Binder": binder("two"), "Colab": f"{colab}/two.ipynb"}
    assert buttons(site / "book/index.html") == {"Binder": binder("00-contents"), "Colab": colab}
    first = next(cell for cell in nbformat.read(download, 4).cells if cell.cell_type == "code")
    assert '"sircore[notebook] @ git+https://github.com/OWNER/NAME@main"' in first.source
    assert [path.name for path in (site / "lite/files").iterdir()] == ["one.ipynb"]
    assert "%pip" not in (site / "lite/files/one.ipynb").read_text("utf-8")


def configured(folder, **given):
    (folder / "_config.yml").write_text(json.dumps({"repository": given}))
    return repository.configured(folder)


@pytest.mark.parametrize(
    "url, is_a_checkout, address",
    [
        ("", True, "https://github.com/OWNER/NAME"),
        ("https://github.com/OTHER/NAME.git", True, "https://github.com/OTHER/NAME"),
        ("", False, None),
    ],
)
def test_a_workflow_gives_a_checkout_the_address_that_it_lacks(
    tmp_path, monkeypatch, url, is_a_checkout, address
):
    monkeypatch.setenv("GITHUB_REPOSITORY", "OWNER/NAME")
    if is_a_checkout:
        (tmp_path / "sircore").mkdir()
    assert configured(tmp_path, url=url) == (address and (address, "main"))


def test_a_repository_elsewhere_has_binder_but_no_colab(tmp_path):
    hosted = configured(tmp_path, url="https://example.org/a/b/", branch="term/2")
    assert "/v2/git/https%3A%2F%2Fexample.org%2Fa%2Fb/term%2F2?" in hosted.binder("one")
    assert hosted.colab("one") is None


@pytest.mark.parametrize(
    "given",
    [
        {"url": "example.org/a"},
        {"url": 'https://example.org/a"; echo "'},
        {"url": "https://example.org/a", "branch": "{1 + 1}"},
    ],
)
def test_an_address_that_would_not_stay_text_is_refused(tmp_path, given):
    with pytest.raises(BuildError, match="_config.yml is no plain"):
        configured(tmp_path, **given)


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """A folder in the form of Pyodide, where each package needs openblas and none needs astropy."""
    names = [
        "matplotlib",
        "numpy",
        "pandas",
        "scipy",
        "ipython",
        "jedi",
        "micropip",
        "sqlite3",
        "ssl",
        "openblas",
        "astropy",
    ]
    packages = {
        name: {
            "file_name": f"{name}.whl",
            "sha256": hashlib.sha256(name.encode()).hexdigest(),
            "depends": ["openblas"] * (name != "openblas"),
        }
        for name in names
    }
    for name in names:
        (tmp_path / f"{name}.whl").write_text(name)
    for name in "pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip":
        (tmp_path / name).touch()
    lock = {"info": {"version": "0.27.7"}, "packages": packages}
    (tmp_path / "pyodide-lock.json").write_text(json.dumps(lock))
    monkeypatch.setenv("SIRCORE_PYODIDE", str(tmp_path))
    return tmp_path


def test_only_what_is_needed_is_taken_from_a_local_pyodide(copy):
    assert set(copy.iterdir()) - set(pyodide.local_files()) == {copy / "astropy.whl"}


@pytest.mark.parametrize(
    ("file", "content", "cause"),
    [
        ("pyodide.asm.wasm", None, "has no pyodide.asm.wasm"),
        ("scipy.whl", None, "has no intact scipy.whl"),
        ("openblas.whl", "cut sho", "has no intact openblas.whl"),
        ("pyodide-lock.json", '{"info": {"version": "0.28.0"}}', "holds version 0.28.0"),
        ("pyodide-lock.json", "<html>", "has a damaged pyodide-lock.json"),
    ],
)
def test_a_faulty_local_pyodide_is_named(copy, file, content, cause):
    (copy / file).unlink()
    if content:
        (copy / file).write_text(content)
    with pytest.raises(BuildError, match=f"SIRCORE_PYODIDE must .* {cause}"):
        pyodide.local_files()


def test_the_tests_own_pyodide_is_fetched_by_checksum(copy, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("SIRCORE_CACHE", str(tmp_path_factory.mktemp("cache")))
    core = {
        name: hashlib.sha256((copy / name).read_bytes()).hexdigest() for name in pyodide_copy.CORE
    }
    with served(copy) as host:
        fetch = partial(pyodide_copy.fetch, core, f"{host.address}/", f"{host.address}/npm/")
        (copy / "scipy.whl").write_text("another build")
        assert fetch() is None
        (copy / "scipy.whl").write_text("scipy")
        host.asked.clear()
        monkeypatch.setenv("SIRCORE_PYODIDE", str(folder := fetch()))
    assert [line.split()[1] for line in host.asked] == ["/scipy.whl"]
    assert set(pyodide.local_files()) == set(folder.iterdir())


def test_the_browsers_wheel_holds_the_library_and_its_example_but_not_the_book(tmp_path):
    folder = tmp_path / "wheels"
    folder.mkdir()
    (folder / "sircore-0.0.1-py3-none-any.whl").touch()
    names = wheels.write(folder)
    later = {path.name for path in folder.iterdir()} - set(names)
    assert {"sympy", "openpyxl"} <= {name.partition("-")[0] for name in later}
    assert not [name for name in later if name.startswith("sircore")]
    with zipfile.ZipFile(folder / names[-1]) as wheel:
        assert not [name for name in wheel.namelist() if "notebooks" in name]
        wheel.extractall(tmp_path)
    code = "import sirfit; from sirbook import data; print(sirfit.read_counts(path := data.simulated_example()), path)"
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    said = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment)
    assert str(tmp_path) in os.fsdecode(said)
