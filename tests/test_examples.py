"""The examples of the reference page."""

import doctest
import importlib
import re

import pytest

MODULES = [
    "",
    ".data",
    ".lambert",
    ".phase",
    ".quadrature",
    ".newton",
    ".series",
    ".asymptotics",
    ".variants",
    ".reference",
]
PUBLIC = [
    (f"sircore{m}", name)
    for m in MODULES
    for name in importlib.import_module(f"sircore{m}").__all__
]


@pytest.mark.parametrize("module, name", PUBLIC)
def test_each_public_name_is_documented_with_an_example_that_runs(module, name, root, request):
    page = (root / "book/pages/library.md").read_text(encoding="utf-8")
    assert re.search(rf"auto\w+:: {module}(\.{name}(\(\))?)?\n", page)
    if module == "sircore.data":
        request.getfixturevalue("public")
    runner = doctest.DocTestRunner()
    for example in doctest.DocTestFinder().find(
        getattr(importlib.import_module(module), name), globs={}
    ):
        runner.run(example)
    assert runner.tries > 0 and runner.failures == 0
