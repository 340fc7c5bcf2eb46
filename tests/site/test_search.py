"""Search, as a student types it."""

import re

import pytest
from playwright.sync_api import expect

FIRST = {
    "Lambert": "generated/lambert-w.html",
    "herd immunity": "generated/outbreak.html#herd-immunity",
    "final size": "generated/lambert-w.html#the-final-size-relation",
    "MCMC": "generated/bayesian-inference.html",
    "vaccinations": "generated/vaccines-and-lockdowns.html",
    "Gillesp": "generated/chance.html",
    "read_counts": "library/files.html#sirfit.read_counts",
}


def search(page, query):
    page.goto("/search.html")
    field = page.locator("main input[name=q]")
    field.fill(query)
    field.press("Enter")
    expect(page.locator(".search-summary")).not_to_be_empty(timeout=30_000)
    return page.locator("ul.search > li")


@pytest.mark.parametrize("query", FIRST)
def test_the_page_that_teaches_a_term_comes_first_and_excerpts_are_prose(page, query):
    results = search(page, query)
    assert FIRST[query] in results.first.locator("a").first.get_attribute("href")
    expect(results.first.locator(".context")).not_to_be_empty()
    for excerpt in results.locator(".context").all_inner_texts():
        assert not re.search(r'[\\$#]|":|>>>|\bnp\.|Show code', excerpt)
    assert page.faults == []


def test_a_result_leads_to_its_section_with_the_word_marked(tab_on, each_site):
    page = tab_on(each_site)
    search(page, "trapezoidal rule").first.locator("a").first.click()
    expect(page.locator(":target > :is(h2, h3) .highlighted").first).to_be_in_viewport(
        timeout=30_000
    )


def test_a_query_that_finds_nothing_says_so(page):
    for query in "<img src=x onerror=zzqq>", "the", "((":
        expect(search(page, query)).to_have_count(0)
        expect(page.locator(".search-summary")).to_contain_text("No page")
    assert page.faults == []
