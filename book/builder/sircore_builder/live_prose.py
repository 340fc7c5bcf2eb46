"""In a class notebook, the paragraphs that depend on the run are written by folded code."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby, islice

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from sirbook.show import BLANK, filled
from . import values
from .messages import TextError
from .optional import is_optional

TAG = "prose"
_IMPORT = "import sirbook as book\n\n"


def _tags(cell: NotebookNode) -> set[str]:
    return set(cell.metadata.get("tags", []))


def _writer(
    text: str, fields: list[str], texts: list[str] | None, condition: str, tags: set[str]
) -> NotebookNode:
    literal = repr(text) if '"""' in text else f'r"""\n{text}\n"""'
    call = f"book.prose({literal}, {values.formatted(fields)})"
    code = new_code_cell(_IMPORT + (f"if {condition}:\n    {call}" if condition else call))
    code.metadata.tags = sorted({TAG} | tags & {"optional"})
    if texts is not None:
        code.outputs.append(new_output("display_data", {"text/markdown": filled(text, texts)}))
    return code


def cells_for(cell: NotebookNode, rewrite: Callable[[str], str]) -> Iterator[NotebookNode]:
    """Turn the paragraphs that depend on the run into code. The others stay Markdown."""
    live, when = cell.metadata.live, cell.metadata.get("when")
    condition = f"({when})" if when and "guard" in cell.metadata else when
    condition = " and ".join(filter(None, [cell.metadata.get("guard"), condition]))
    fields, texts = iter(live["fields"]), iter(live["texts"] or [])
    plain = rewrite(live["text"])
    if plain.count(BLANK) < len(live["fields"]):
        fault = "a value in this cell stands where a hand-out shows nothing, as in a comment"
        raise TextError(f"{{value}}`{live['fields'][0]}`", fault)
    paragraphs = plain.split("\n\n")
    for varies, run in groupby(paragraphs, lambda paragraph: bool(when) or BLANK in paragraph):
        text = "\n\n".join(run)
        if not varies:
            yield new_markdown_cell(text, metadata={"tags": sorted(_tags(cell))})
            continue
        count = text.count(BLANK)
        shown = None if live["texts"] is None else list(islice(texts, count))
        yield _writer(text, list(islice(fields, count)), shown, condition, _tags(cell))


def _joined(cells: list[NotebookNode]) -> NotebookNode:
    source = _IMPORT + "\n".join(cell.source.removeprefix(_IMPORT) for cell in cells)
    outputs = [output for cell in cells for output in cell.outputs]
    return new_code_cell(source, outputs=outputs, metadata=cells[0].metadata)


def _take_paragraph(cell: NotebookNode, place: int, taker: NotebookNode) -> list[NotebookNode]:
    """A cell that writes the first or the last paragraph of this one, if that stands alone."""
    paragraphs = cell.source.split("\n\n")
    text = paragraphs.pop(place)
    is_whole = text[:1].isalpha() and not re.search(r"\$\$|~~~|```", text)
    if cell.cell_type != "markdown" or is_optional(cell) != is_optional(taker) or not is_whole:
        return []
    cell.source = "\n\n".join(paragraphs)
    return [_writer(text, [], [], "", _tags(cell))]


def gathered(cells: list[NotebookNode]) -> list[NotebookNode]:
    """Join each run of such cells. One that writes nothing in this run takes in a neighbour."""
    joined: list[NotebookNode] = []
    for tags, group in groupby(cells, _tags):
        run = list(group)
        joined += [_joined(run)] if TAG in tags else run
    for place, cell in enumerate(joined):
        if TAG not in _tags(cell) or cell.outputs:
            continue
        before, after = joined[place - 1], joined[min(place + 1, len(joined) - 1)]
        if taken := _take_paragraph(before, -1, cell):
            joined[place] = _joined([*taken, cell])
        elif taken := _take_paragraph(after, 0, cell):
            joined[place] = _joined([cell, *taken])
    return joined
