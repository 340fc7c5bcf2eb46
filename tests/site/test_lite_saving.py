"""No work is lost in the browser. These readers only type, so no Python is started."""

import re
from urllib.parse import urlsplit

import nbformat
import papermill
import pytest

from jupyter_lite import Lesson, expect, open_address, reader, typist

pytestmark = pytest.mark.xdist_group("lite-saving")


@pytest.fixture(scope="module")
def lesson(browser, site):
    with typist(browser, site) as profile:
        opened = open_address(profile, "outbreak")
        # So that no test passes by the luck of an autosave.
        opened.choose("Settings", "Autosave Documents")
        yield opened


def answer_in(lesson):
    return lesson.notebook().cells[lesson.first("stub")].source


def write(lesson, answer):
    lesson.retype(lesson.first("stub"), answer)


def stored(lesson, name):
    read = "async name => (await jupyterapp.serviceManager.contents.get(name, {content: true})).content"
    return [cell["source"] for cell in lesson.tab.evaluate(read, name)["cells"]]


@pytest.mark.parametrize("way", ["toolbar", "menu", "right click"])
def test_a_download_holds_the_last_keystroke(lesson, way):
    click = {
        "toolbar": lesson.button("Download").click,
        "menu": lambda: lesson.choose("File", "Download"),
        "right click": lambda: lesson.choose_for_file("outbreak.ipynb", "Download"),
    }[way]
    write(lesson, answer := f"mine = 'by the {way}, café'")
    assert answer in [cell.source for cell in nbformat.reads(lesson.download(click), 4).cells]
    lesson.wait_until_saved()
    assert answer in stored(lesson, "outbreak.ipynb")


def test_a_download_runs_under_papermill_and_can_come_back(lesson, tmp_path):
    write(lesson, "delay = height_ratio = ...; print(6 * 7)")
    work = tmp_path / "outbreak.ipynb"
    work.write_bytes(lesson.download(lambda: lesson.choose_for_file(work.name, "Download")))
    nbformat.validate(nbformat.read(work, 4))
    ran = papermill.execute_notebook(work, work, progress_bar=False)
    assert ran.metadata.kernelspec.name == "python3"
    write(lesson, "later = True")
    lesson.choose("File", "Save Notebook")
    lesson.wait_until_saved()
    lesson.upload(work)
    lesson.answer("Overwrite")
    lesson.wait_until_holding("print(6 * 7)")
    expect(lesson.cell(lesson.first("stub")).locator(".jp-OutputArea")).to_have_text("42")


def test_a_keystroke_is_saved_when_the_tab_is_hidden_and_a_reload_warns_before_that(lesson):
    write(lesson, "just = 'typed'")
    with lesson.tab.expect_event("dialog") as warning:
        lesson.tab.evaluate("setTimeout(() => location.reload())")
    assert warning.value.type == "beforeunload"
    warning.value.dismiss()
    # A browser without a screen hides no tab by itself.
    lesson.tab.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    lesson.wait_until_saved()
    assert "just = 'typed'" in stored(lesson, "outbreak.ipynb")


def test_a_full_storage_is_reported_and_a_download_still_holds_the_work(lesson):
    refuse = """() => {
        const {put} = IDBObjectStore.prototype;
        IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); };
        return () => IDBObjectStore.prototype.put = put;
    }"""
    mend = lesson.tab.evaluate_handle(refuse)
    write(lesson, "room = None")
    assert b"room = None" in lesson.download()
    expect(lesson.dialog).to_contain_text("Your work is not saved")
    lesson.answer("Close")
    mend.evaluate("mend => void mend()")


@pytest.mark.parametrize(
    ("name", "encoding", "shown_in"),
    [
        ("windows.txt", "cp1252", ".jp-FileEditor"),
        ("wide.txt", "utf-16", ".jp-FileEditor"),
        ("marked.json", "utf-8-sig", ".jp-RenderedJSON"),
    ],
)
def test_an_uploaded_text_opens_and_downloads_as_it_was(lesson, tmp_path, name, encoding, shown_in):
    (file := tmp_path / name).write_bytes('{"town":\r\n"Zürich"}'.encode(encoding))
    lesson.upload(file)
    lesson.listed(name).dblclick()
    expect(lesson.tab.locator(f"{shown_in}:visible")).to_contain_text("Zürich")
    assert lesson.download(lambda: lesson.choose_for_file(name, "Download")) == file.read_bytes()
    lesson.choose("File", "Close Tab")
    lesson.listed("outbreak.ipynb").dblclick()


def test_a_notebook_is_saved_under_another_name(lesson):
    write(lesson, "second = 'try'")
    lesson.choose("File", "Save Notebook As…")
    lesson.dialog.locator("input").fill("mine.ipynb")
    lesson.answer("Save")
    expect(lesson.listed("mine.ipynb")).to_be_visible()
    assert "second = 'try'" in stored(lesson, "mine.ipynb")


def test_a_second_click_returns_to_the_open_copy(browser, site):
    with typist(browser, site) as profile:
        page = profile.new_page()
        page.route("**/mathjax/**", lambda route: route.abort())
        page.goto("book/generated/outbreak.html")
        button = page.get_by_role("link", name="Run in your browser")
        with profile.expect_page() as opened:
            button.click()
        lesson = Lesson(opened.value)
        write(lesson, "mine = 1")
        lesson.listed("births.ipynb").dblclick()
        expect(lesson.tab).to_have_url(re.compile("births"))
        lesson.tab.evaluate("window.neverReloaded = true")
        button.click()
        expect(lesson.tab).to_have_url(re.compile("outbreak"))
        assert lesson.tab.evaluate("window.neverReloaded")
        assert len(profile.pages) == 2 and answer_in(lesson) == "mine = 1"


@pytest.fixture(scope="module")
def two_tabs(browser, site):
    """Two chapters, over plain HTTP as if from another computer, where a page is given no locks."""

    def from_the_folder(route):
        address = urlsplit(route.request.url)
        if address.hostname == "classroom.test" and not address.path.endswith("/pyodide.js"):
            file = site / address.path[1:]
            route.fulfill(path=file) if file.is_file() else route.fulfill(status=404)

    with reader(browser, "http://classroom.test", answer=lambda route: None) as profile:
        profile.route("**", from_the_folder)
        tabs = open_address(profile, "outbreak"), open_address(profile, "births")
        assert not tabs[0].tab.evaluate("isSecureContext")
        yield tabs


def test_a_second_copy_warns_and_the_work_can_move_to_it(two_tabs):
    first, second = two_tabs
    first.choose("Settings", "Autosave Documents")
    write(first, "mine = 1")
    assert second.tab.locator(".jp-NotebookPanel").count() == 1
    expect(second.dialog).to_have_count(0)

    second.listed("outbreak.ipynb").dblclick()
    expect(second.dialog).to_contain_text("open in another tab")
    second.answer("Close this copy")
    expect(second.tab.locator(".jp-NotebookPanel")).to_have_count(1)
    assert answer_in(first) == "mine = 1"

    second.listed("outbreak.ipynb").dblclick()
    second.answer("Work here")
    expect(first.dialog).to_contain_text("moved to another tab")
    first.answer("OK")
    expect(first.tab.locator(".jp-NotebookPanel")).to_have_count(0)
    second.wait_until_holding("mine = 1")


def test_two_copies_that_missed_each_other_and_save_at_once_are_both_kept(two_tabs):
    answers = ["mine = 'first'", "mine = 'second'"]
    for lesson in two_tabs:
        # A tab that is asleep, or has crashed, is as silent.
        lesson.tab.evaluate("() => { BroadcastChannel.prototype.postMessage = () => {}; }")
        lesson.listed("chance.ipynb").dblclick()
        expect(lesson.tab).to_have_url(re.compile("chance"))
        lesson.wait_until_open()
    for lesson, answer in zip(two_tabs, answers, strict=True):
        write(lesson, answer)
    for lesson in two_tabs:
        lesson.tab.evaluate("void jupyterapp.commands.execute('docmanager:save')")
    for lesson in two_tabs:
        lesson.wait_until_saved()
    names = [lesson.tab.url.partition("=")[2] for lesson in two_tabs]
    assert sorted(names) == ["chance-2.ipynb", "chance.ipynb"]
    for lesson, name, answer in zip(two_tabs, names, answers, strict=True):
        assert answer in stored(lesson, name)
    expect(two_tabs[names.index("chance-2.ipynb")].dialog).to_contain_text("two copies")
