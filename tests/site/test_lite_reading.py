"""A notebook in the browser reads as well as its page. No Python is started."""

import base64
import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from jupyter_lite import expect, open_address, prose_cell, typist
from sirbook.explorers import WIDGET

pytestmark = pytest.mark.xdist_group("lite-reading")
PHONE = {"width": 390, "height": 800}


def shown(data, **metadata):
    output = new_output("display_data", data, metadata=metadata)
    return new_code_cell("show()", outputs=[output], metadata={"trusted": True})


@pytest.fixture(scope="module")
def _desk(browser, site, root, tmp_path_factory):
    """Work that was saved with its widgets, on a desktop's screen."""
    png = (root / "book/static/picture.png").read_bytes()
    picture = {"image/png": base64.b64encode(png).decode()}
    widget = {WIDGET: {"model_id": "gone", "version_major": 2, "version_minor": 0}}
    cells = [
        new_markdown_cell("One."),
        new_markdown_cell("Two."),
        prose_cell("pass", "Three."),
        prose_cell("pass"),
        new_markdown_cell("Four. [Onwards](births.ipynb)"),
        shown(widget | picture | {"text/plain": "Its <b>text</b>"}, **{"image/png": {"width": 99}}),
        shown(picture | {"text/plain": "<Figure>"}, **{"image/png": {"width": 99, "alt": "Alt"}}),
        shown(widget | {"text/plain": "IntSlider(value=3)"}),
        shown({"text/markdown": "A text\nof several lines."}),
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    file = tmp_path_factory.mktemp("work") / "saved.ipynb"
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), file)
    with typist(browser, site) as profile:
        lesson = open_address(profile, "outbreak")
        lesson.upload(file)
        yield lesson


@pytest.fixture
def saved(_desk):
    _desk.listed("saved.ipynb").dblclick()
    expect(_desk.tab.get_by_role("link", name="Onwards")).to_be_visible()
    return _desk


def test_prose_is_set_like_markdown(saved):
    saved.cell(0)
    notebook = saved.tab.locator(".jp-Notebook:visible")
    expect(notebook.locator(".jp-InputPlaceholder:visible")).to_have_count(0)
    boxes = [
        notebook.locator("p", has_text=w).bounding_box() for w in ("One", "Two", "Three", "Four")
    ]
    assert [box["x"] for box in boxes] == pytest.approx([boxes[0]["x"]] * 4, abs=1)
    steps = [below["y"] - above["y"] for above, below in zip(boxes, boxes[1:], strict=False)]
    assert steps == pytest.approx([steps[0]] * 3, abs=1)


def test_a_widget_without_its_python_shows_its_picture_or_its_text(saved):
    expect(saved.cell(5).locator("img")).to_be_visible()
    expect(saved.cell(7)).to_contain_text("IntSlider(value=3)")
    assert WIDGET.encode() not in saved.download()


def test_an_output_that_was_saved_as_a_list_of_lines_is_whole(saved):
    expect(saved.cell(8).locator(".jp-RenderedMarkdown")).to_have_text("A text of several lines.")


def test_a_figure_has_its_alt_text(saved):
    expect(saved.cell(6).locator("img")).to_have_attribute("alt", "Alt")
    expect(saved.cell(5).locator("img")).to_have_attribute("alt", "Its <b>text</b>")


def test_links_lead_to_another_chapter_and_back_to_the_book(saved):
    book = saved.tab.get_by_role("link", name="Book", exact=True)
    expect(book).to_have_attribute("href", "../../index.html")
    saved.tab.get_by_role("link", name="Onwards").click()
    expect(saved.tab).to_have_url(re.compile(r"path=births\.ipynb$"))
    saved.tab.context.route("**/mathjax/**/*.js", lambda route: route.abort())
    with saved.tab.context.expect_page() as opened:
        book.click()
    expect(opened.value).to_have_url(re.compile(r"/book/generated/births\.html$"))
    expect(opened.value.get_by_role("link", name="Run in your browser")).to_be_visible()
    opened.value.close()


def test_a_lesson_can_be_read_on_a_phone(browser, site):
    with typist(browser, site) as profile:
        lesson = open_address(profile, "outbreak", viewport=PHONE)
        files, notebook = lesson.listed("births.ipynb"), lesson.tab.locator(".jp-Notebook")
        expect(files).to_be_hidden()
        for label in "Run", "Run all", "Stop", "Download":
            expect(lesson.button(label)).to_be_in_viewport(ratio=1)
        assert notebook.bounding_box()["width"] > 340

        wide = " + ".join(f"x_{{{k}}}" for k in range(30))
        table = "\n".join("|".join([text] * 12) for text in ("heading", "---", "123456.789"))
        figure = next(c for c in lesson.notebook().cells if "image/png" in str(c.get("outputs")))
        text = new_markdown_cell(f"Text.\n\n$${wide} \\tag{{1}}$$\n\n$${wide}$$\n\n{table}")
        lesson.show([text, new_code_cell(f"total = {wide}"), figure])
        expect(notebook.locator("mjx-container[display]")).to_have_count(2)
        expect(notebook.locator("img")).to_be_visible()
        parts = "p, img, .cm-line, .jp-Placeholder-content, mjx-container[display], table"
        for part in notebook.locator(parts).filter(visible=True).all():
            box = part.bounding_box()
            assert box["x"] + box["width"] <= PHONE["width"], part.evaluate("e => e.outerHTML")[:99]
        for part in notebook.locator("mjx-container[display], table").all():
            assert part.evaluate("part => (part.scrollLeft = 100, part.scrollLeft)") == 100

        lesson.tab.get_by_role("tab", name="File Browser").click()
        files.dblclick()
        expect(lesson.tab).to_have_url(re.compile("births"))
        expect(files).to_be_hidden()
