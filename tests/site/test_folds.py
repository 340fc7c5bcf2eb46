"""Folded boxes open for a finger, a mouse, a key and a link."""

import pytest
from playwright.sync_api import expect

from site_pages import served, visit

LESSON = "book/generated/problem-set"


@pytest.fixture
def phone(browser, site):
    screen = {"viewport": {"width": 390, "height": 800}, "has_touch": True}
    with served(site) as server, browser.new_page(base_url=server.address, **screen) as tab:
        yield tab


def test_a_bar_opens_its_own_box_wherever_it_is_tapped(phone):
    visit(phone, LESSON)
    solutions, hints = phone.locator(".solution"), phone.locator(".hint")
    for box in solutions.nth(1), hints.nth(2):
        bar, text = box.locator(".admonition-title").first, box.locator("p:not([class])").first
        width = bar.bounding_box()["width"]
        for x, press in (8, bar.click), (width / 2, bar.tap), (width - 20, bar.tap):
            expect(text).to_be_hidden()
            press(position={"x": x, "y": 18})
            expect(text).to_be_visible()
            expect(
                phone.locator(":is(.solution, .hint):has(p:not([class]):visible)")
            ).to_have_count(1)
            bar.press("Enter")
    assert "#" not in phone.url


def test_a_link_into_a_folded_box_opens_it_and_shows_its_target(page):
    visit(page, "book/generated/lambert-w")
    # Each kind of box gets a place that a link can name.
    for number, kind in enumerate(
        [".hint > p:last-child", ".solution p:last-child", "details.hide pre"]
    ):
        target = page.locator(kind).last
        target.evaluate(f"place => place.id = 'place-{number}'")
        expect(target).to_be_hidden()
        page.goto(f"/book/generated/lambert-w.html#place-{number}")
        expect(target).to_be_visible()
        expect(target).to_be_in_viewport()


def test_a_link_of_the_index_opens_the_solution_that_it_leads_into(page, site):
    visit(page, "book/pages/subject-index")
    address = page.evaluate("""async () => {
        const links = [...document.querySelectorAll('.subject-index a')].filter(a => /Exercises$/.test(a.text));
        for (const link of links) {
            const chapter = new DOMParser().parseFromString(await (await fetch(link)).text(), 'text/html');
            if (chapter.querySelector(`.solution ${link.hash}`)) return link.getAttribute('href');
        }
    }""")
    page.locator(f".subject-index a[href='{address}']").click()
    paragraph = page.locator("p:has(:target), p:target")
    expect(paragraph).to_be_visible(timeout=30_000)
    expect(paragraph).to_be_in_viewport(timeout=30_000)


def test_the_arrow_of_a_bar_keeps_its_size_when_the_bar_is_tapped(page):
    visit(page, "book/generated/outbreak")
    bar = page.locator("details.solution > summary").first
    width = "bar => getComputedStyle(bar, '::before').width"
    before = bar.evaluate(width)
    bar.click()
    assert bar.evaluate(width) == before


def test_a_page_is_printed_with_its_solutions(page):
    visit(page, LESSON)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator(".solution section").first).to_be_visible()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(page.locator(".solution section").first).to_be_hidden()
