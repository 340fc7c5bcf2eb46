"""A lesson in JupyterLite, opened and worked as a reader would."""

import re
from contextlib import contextmanager

import nbformat
from playwright.sync_api import Expect

from site_pages import served

expect = Expect()
expect.set_options(timeout=60_000)

_PANEL = "window.jupyterapp?.shell.currentWidget"
_LONGEST_RUN = 600_000
_EXECUTE = f"""async code => {{
    const outputs = [], asked = {_PANEL}.sessionContext.session.kernel.requestExecute({{code}});
    asked.onIOPub = ({{header, content}}) => outputs.push({{output_type: header.msg_type, ...content}});
    const silence = new Promise((_, fail) => setTimeout(fail, 300_000, new Error("no answer")));
    await Promise.race([asked.done, silence]);
    return outputs.filter(output => output.data || output.text || output.ename);
}}"""
_FORGET = """
import sys
for name in [name for name in sys.modules if name.partition(".")[0] in ("sircore", "sirfit", "sirbook")]:
    del sys.modules[name]
if "mpmath" in sys.modules:
    sys.modules["mpmath"].mp.prec = 53
get_ipython().reset(new_session=False)
"""
# With no graphics card, the processor draws each frame of a spinner.
_NO_ANIMATIONS = """addEventListener("DOMContentLoaded", () => document.head.insertAdjacentHTML(
    "beforeend", "<style>*, ::before, ::after { animation: none !important; }</style>"))"""
_DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    // Only a drag from the desktop has entries, and JupyterLab uploads nothing else.
    DataTransferItem.prototype.webkitGetAsEntry = function () {
        const file = this.getAsFile();
        return {isFile: true, isDirectory: false, name, file: done => done(file)};
    };
    const drop = new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true});
    document.querySelector(".jp-DirListing-content").dispatchEvent(drop);
}"""

_SLOW_SAVES = """seconds => {
    const {put} = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (file, path) {
        const {transaction} = this, report = transaction.oncomplete;
        if (this.name === "files") transaction.oncomplete = () => {
            window.written = JSON.stringify(file.content);
            setTimeout(report, 1000 * seconds);
        };
        return put.call(this, file, path);
    };
}"""


class Lesson:
    def __init__(self, tab):
        self.tab = tab
        self.wait_until_open()

    def wait_until_open(self):
        has_kernel = f"{_PANEL}?.sessionContext?.session?.kernel"
        self.tab.wait_for_function(has_kernel, timeout=120_000, polling=200)

    def turn_to(self, name):
        """Show the site's copy of another lesson, to the same Python, which forgets the last one.

        Starting Python takes longer than running most lessons.
        """
        assert self.execute(_FORGET) == []
        self.tab.evaluate(
            f"""async name => {{
                const lesson = await (await fetch(`../files/${{name}}.ipynb`)).json();
                {_PANEL}.model.fromJSON(lesson);
            }}""",
            name,
        )

    def notebook(self):
        return nbformat.from_dict(self.tab.evaluate(f"{_PANEL}.model.toJSON()"))

    def reload(self):
        self.tab.reload()
        self.wait_until_open()

    def choose(self, menu, item):
        self.tab.get_by_role("menuitem", name=menu, exact=True).click()
        self._pick(item)

    def choose_for_file(self, name, item):
        self.listed(name).click(button="right")
        self._pick(item)

    def _pick(self, item):
        self.tab.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()

    def listed(self, name):
        return self.tab.locator(".jp-DirListing-itemText").get_by_text(name, exact=True)

    def button(self, label):
        toolbar = self.tab.locator(".jp-NotebookPanel-toolbar:visible")
        return toolbar.get_by_role("button", name=label, exact=True)

    @property
    def dialog(self):
        return self.tab.locator(".jp-Dialog")

    def answer(self, label):
        self.dialog.get_by_role("button", name=label).click()

    def download(self, click=None):
        """The bytes that a click downloads, by default one on the toolbar."""
        with self.tab.expect_download() as download:
            (click or self.button("Download").click)()
        return download.value.path().read_bytes()

    def upload(self, *paths):
        with self.tab.expect_file_chooser() as chooser:
            self.tab.get_by_role("button", name="Upload Files").click()
        chooser.value.set_files(paths)

    def wait_until_holding(self, text):
        holds = f"text => JSON.stringify({_PANEL}.model.toJSON()).includes(text)"
        self.tab.wait_for_function(holds, arg=text, polling=200)

    def show(self, cells):
        """Replace the notebook's cells, for the same Python."""
        notebook = nbformat.v4.new_notebook(cells=cells, metadata=self.notebook().metadata)
        self.tab.evaluate(f"notebook => {_PANEL}.model.fromJSON(notebook)", notebook)

    def first(self, tag):
        cells = enumerate(self.notebook().cells)
        return next(place for place, cell in cells if tag in cell.metadata.get("tags", []))

    def run_all(self):
        return self._run("Run All Cells", len(self.notebook().cells))

    def run_up_to(self, number):
        self.cell(number)
        return self._run("Run All Above Selected Cell", number)

    def _run(self, item, count):
        """Choose from the menu, and return the notebook once that many cells have run, or one fails."""
        self.choose("Run", item)
        ended = f"""() => {{
            const cells = [...{_PANEL}.model.cells].slice(0, {count}).filter(cell => cell.type === "code");
            const failed = cell => cell.outputs.toJSON().some(output => output.ename);
            return cells.some(failed) || cells.every(
                cell => cell.executionCount || !cell.sharedModel.getSource().trim());
        }}"""
        # So that the notebook is not drawn again after each cell.
        hidden = self.tab.add_style_tag(content="body { content-visibility: hidden; }")
        self.tab.wait_for_function(ended, timeout=_LONGEST_RUN, polling=500)
        hidden.evaluate("style => style.remove()")
        return self.notebook()

    def execute(self, code):
        return nbformat.from_dict(self.tab.evaluate(_EXECUTE, code))

    def cell(self, number):
        """Scroll to a cell, since JupyterLab draws only those in view."""
        self.tab.evaluate(
            f"""async number => {{
                const notebook = {_PANEL}.content;
                notebook.activeCellIndex = number;
                await notebook.scrollToItem(number, "start");
            }}""",
            number,
        )
        return self.tab.locator(".jp-Notebook:visible .jp-Cell.jp-mod-active")

    def retype(self, number, text):
        self.cell(number).locator(".cm-content").click()
        self.tab.keyboard.press("ControlOrMeta+a")
        self.tab.keyboard.insert_text(text)

    def slow_down_saving(self, seconds):
        """As on a busy computer. Each save is written, and reports so only later."""
        self.tab.evaluate(_SLOW_SAVES, seconds)

    def wait_until_written(self, text):
        self.tab.wait_for_function("text => window.written?.includes(text)", arg=text, polling=100)

    def wait_until_saved(self):
        self.tab.wait_for_function(f"!{_PANEL}.model.dirty", timeout=30_000, polling=100)

    def delete(self, name):
        self.tab.locator(".jp-DirListing-item", has_text=name).click(button="right")
        self.tab.locator(".lm-Menu-item[data-command='filebrowser:delete']").click()
        self.tab.locator(".jp-Dialog .jp-mod-accept").click()
        self.tab.locator(".jp-Dialog").wait_for(state="detached")

    def drop(self, path):
        self.tab.evaluate(_DROP, [path.name, list(path.read_bytes())])
        self.tab.locator(".jp-DirListing-item", has_text=path.name).wait_for()


def prose_cell(code, text=None):
    """A cell as the builder makes it of a paragraph with a computed number."""
    metadata = {"tags": ["prose"], "jupyter": {"source_hidden": True}}
    outputs = [nbformat.v4.new_output("display_data", {"text/markdown": text})] if text else []
    return nbformat.v4.new_code_cell(code, metadata=metadata, outputs=outputs)


@contextmanager
def reader(browser, address, answer=lambda route: route.abort(), databases=()):
    """A new browser profile. It notes each request to the ``outside``, and by default refuses it."""
    origin = "/".join(address.split("/")[:3])
    stored = {"origin": origin, "localStorage": [], "indexedDB": list(databases)}
    context = browser.new_context(
        base_url=f"{address}/",
        viewport={"width": 1300, "height": 1000},
        storage_state={"cookies": [], "origins": [stored]} if databases else None,
    )
    context.set_default_timeout(60_000)
    context.add_init_script(_NO_ANIMATIONS)
    context.outside = []
    context.route(
        re.compile(rf"^(?!{re.escape(origin)}/)https?:"),
        lambda route: (context.outside.append(route.request.url), answer(route)),
    )
    yield context
    context.close()


@contextmanager
def typist(browser, site, databases=()):
    """A new reader of the site, whose Python is kept waiting for its files, and costs nothing."""
    # In a folder of its host, as on GitHub Pages. The browser's storage is named after that.
    with (
        served(site.parent) as host,
        reader(browser, f"{host.address}/{site.name}", lambda _: None, databases) as profile,
    ):
        profile.route("**/pyodide.js", lambda route: None)
        yield profile


def open_address(context, name, viewport=None):
    """As from a bookmark, or in a duplicate of a tab."""
    tab = context.new_page()
    tab.set_viewport_size(viewport or tab.viewport_size)
    tab.goto(f"lite/lab/index.html?path={name}.ipynb")
    return Lesson(tab)


def click_run(context, name):
    page = context.new_page()
    # Typesetting takes seconds, and test_pages.py sees to it.
    page.route("**/mathjax/**", lambda route: route.abort())
    page.goto(f"book/generated/{name}.html", wait_until="networkidle")
    assert context.outside == []
    with context.expect_page() as opened:
        page.get_by_role("link", name="Run in your browser").click()
    page.close()
    return Lesson(opened.value)
