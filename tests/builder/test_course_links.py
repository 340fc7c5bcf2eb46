"""The roles that name a chapter's sections and exercises."""

import re

import pytest

pytestmark = pytest.mark.extended

PLAN = """# A book

Read [one](generated/one.ipynb) and [two](generated/two.ipynb): {section}`Euler's reason`,
{exercise}`A question <one>` and {exercise}`A question <two>`.
"""


@pytest.fixture
def planned(book):
    book.edit("Why?\n```\n", "Why?\n```\n\n## Euler's reason\n")
    (book.folder / "book/index.md").write_text(PLAN)
    return book


def test_a_title_is_a_link_until_it_changes(planned):
    status, said = planned.run("book")
    assert status == 0, said
    page = (planned.folder / "_build/html/book/index.html").read_text("utf-8")
    links = re.findall(r'href="generated/([^"]*)"><(?:em|span)>', page)
    # The second chapter lacks its data, and its page says so.
    assert links == ["one.html#euler-s-reason", "one.html#ex-one", "two.html"]

    planned.edit("Euler's reason", "Euler's reasons")
    status, said = planned.run("book")
    assert status == 1 and "index.md:3" in said and 'Is it "Euler\'s reasons"?' in said


def test_a_title_that_is_shared_or_wrong_fails_even_without_data(planned):
    wrong = PLAN.replace("A question <one>", "A question").replace("question <two>", "query <two>")
    (planned.folder / "book/index.md").write_text(wrong)
    status, said = planned.run("book")
    assert status == 1 and "one and two share this title" in said
    assert "there is no such exercise in two" in said


def test_each_link_has_its_label_in_print(planned):
    assert planned.run("build", ".", "--builder", "latex", program="jupyter-book")[0] == 0
    text = (planned.folder / "_build/latex/sircore.tex").read_text("utf-8")
    for place in "one:euler-s-reason", "one:ex-one", "two::doc":
        name = rf"\detokenize{{book/generated/{place}}}"
        assert rf"\hyperref[{name}]" in text and text.count(rf"\label{{{name}}}") == 1
