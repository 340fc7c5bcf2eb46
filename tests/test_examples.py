"""The examples of the library's reference."""

import doctest
import re

import pytest

from public_names import PUBLIC

# The tools of the chapters have one example a page, and the chapters themselves.
NEED_AN_EXAMPLE = [name for name in PUBLIC if not re.match(r"sirbook\.(?!data\.)", name)]
EXAMPLES = {
    name: [test for test in doctest.DocTestFinder().find(found, globs={}) if test.examples]
    for name, found in PUBLIC.items()
    if callable(found)
}


def on_a_page(name, root):
    """Names that are used together may share an example in the text of their page."""
    use = re.compile(rf"\b{re.escape('.'.join(name.split('.')[-2:]))}\b")
    for page in (root / "book/pages/library").glob("*.md"):
        test = doctest.DocTestParser().get_doctest(page.read_text("utf-8"), {}, page.name, None, 0)
        if any(use.search(example.source) for example in test.examples):
            yield test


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
def test_each_public_name_has_an_example_that_runs(name, request, root):
    if reads_public_data(name):
        request.getfixturevalue("public")
    runner = doctest.DocTestRunner()
    for example in EXAMPLES[name] or on_a_page(name, root):
        runner.run(example)
    assert runner.tries > 0 and runner.failures == 0


def test_the_front_page_lists_every_public_name(root):
    page = (root / "book/pages/library.md").read_text(encoding="utf-8")
    assert [name for name in PUBLIC if f"`~{name}`" not in page] == []
