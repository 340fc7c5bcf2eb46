"""The examples of the library's reference."""

import doctest
import re

import pytest

from public_names import PUBLIC

# The tools of the chapters have one example a page, and the chapters themselves.
NEED_AN_EXAMPLE = [name for name in PUBLIC if not re.match(r"sirbook\.(?!data\.)", name)]
# The parts of which the papers' estimators are made appear in the examples of those.
_PARTS = "Curve apparent_peak exact least_squares simplex_search"
NEED_AN_EXAMPLE = set(NEED_AN_EXAMPLE) - {f"sircore.estimators.{n}" for n in _PARTS.split()}
NEED_AN_EXAMPLE -= {"sirfit.Result"}
EXAMPLES = {
    name: [test for test in doctest.DocTestFinder().find(found, globs={}) if test.examples]
    for name, found in PUBLIC.items()
    if callable(found)
}


def reads_public_data(name):
    return name.startswith(("sirbook.data.", "sirbook.studies."))


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.extended] * reads_public_data(name))
        for name in EXAMPLES
        if EXAMPLES[name] or name in NEED_AN_EXAMPLE
    ],
)
def test_each_public_name_has_an_example_that_runs(name, request):
    if reads_public_data(name):
        request.getfixturevalue("public")
    runner = doctest.DocTestRunner()
    for example in EXAMPLES[name]:
        runner.run(example)
    assert runner.tries > 0 and runner.failures == 0


def test_the_front_page_lists_every_public_name(root):
    page = (root / "book/pages/library.md").read_text(encoding="utf-8")
    assert [name for name in PUBLIC if f"`~{name}`" not in page] == []
