"""The site, for a reader who has no mouse."""

from playwright.sync_api import expect

from site_pages import visit

NOTE_EACH_STOP = """() => {
    window.stops = [];
    addEventListener('focusin', ({ target }) => stops.push(target.type ?? target.localName));
}"""


def test_tab_passes_the_formulas_but_stops_at_one_that_scrolls(page):
    visit(page, "book/generated/outbreak")
    page.evaluate(NOTE_EACH_STOP)
    for _ in range(400):
        page.keyboard.press("Tab")
        if page.evaluate("stops.includes('range')"):
            break
    stops = page.evaluate("stops")
    assert stops[-1] == "range" and not {"mjx-container", "span", "div"} & set(stops), len(stops)

    formula = page.locator("#equation-eq-euler > mjx-container")
    page.add_style_tag(content="#equation-eq-euler mjx-math { font-size: 600% !important; }")
    expect(formula).to_have_attribute("tabindex", "0")
    formula.press("ArrowRight")
    expect(formula).not_to_have_js_property("scrollLeft", 0)


def test_a_table_is_a_stop_only_while_it_scrolls(page):
    visit(page, "book/pages/teachers")
    table = page.locator("#a-three-week-unit .pst-scrollable-table-container")
    expect(table).not_to_have_attribute("tabindex", "0")
    page.set_viewport_size({"width": 320, "height": 600})
    expect(table).to_have_attribute("tabindex", "0")
    table.press("ArrowRight")
    expect(table).not_to_have_js_property("scrollLeft", 0)
