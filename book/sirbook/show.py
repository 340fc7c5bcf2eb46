"""Show a figure or a table with its caption, in JupyterLab and in the book alike.

Each output carries a ``sircore`` entry in its metadata, from which the builder makes a numbered
figure or table of the book.
"""

import base64
import io
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import matplotlib as mpl
from IPython.display import display
from matplotlib.figure import Figure

from sircore._arguments import instance, refusal, texts
from sirfit._style import png_in_base64

if TYPE_CHECKING:
    import pandas as pd

BLANK = "□"
FOR_THE_SITE = "SIRCORE_FOR_THE_SITE"
"""Set in a kernel's environment by the builder, which offers each figure as SVG and PDF too."""
_MATHS = re.compile(r"(\$\$.+?\$\$|\$[^$]+\$)", re.DOTALL)
# JupyterLab would put a grey bar above a paragraph, for the folded code that writes it.
_NO_BAR = """<style class="sircore-prose">
.jp-CodeCell:has(.sircore-prose):has(.jp-InputPlaceholder) .jp-Cell-inputWrapper,
.jp-OutputArea-child:has(.sircore-prose) { display: none; }
</style>"""
_on_the_page: dict[str, str] = {}
_others: dict[str, dict[str, int]] = {"Figure": {}, "Table": {}}


def emit(content: Mapping[str, Any], **meaning: Any) -> None:
    display(dict(content), metadata={"sircore": meaning}, raw=True)


def number(numbers: Mapping[str, str]) -> None:
    """Give figures and tables their numbers in the book. Stored class notebooks call this."""
    _on_the_page.update(numbers)


def _caption(kind: str, name: str, caption: str) -> str:
    """One that the book does not have, such as a student's own, is counted from 1."""
    others = _others[kind]
    number = _on_the_page.get(name) or others.setdefault(name, len(others) + 1)
    return f"**{kind} {number}.** {caption}"


def figure(fig: Figure, name: str, caption: str, alt: str, **extra: Any) -> None:
    """Show a figure, one to a cell. The text refers to it as ``fig-`` and its name.

    ``alt`` describes the picture to someone who cannot see it. A paper's own figure also takes its
    ``item``, such as ``"Figure 4"``, and a short ``title``, which put it in the gallery.
    """
    instance("fig", fig, Figure, "a matplotlib figure")
    texts(name=name, caption=caption, alt=alt)
    show_figure(fig, name, caption, alt, extra, {})


def _vector_files(fig: Figure) -> dict[str, str]:
    """In base64, without the dates and random names that would make each build differ."""
    # The picture has been laid out already, and that takes longer than drawing it.
    fig.set_layout_engine(None)
    files = {}
    for form, date in ("svg", "Date"), ("pdf", "CreationDate"):
        with mpl.rc_context({"svg.hashsalt": "sircore", "figure.constrained_layout.use": False}):
            fig.savefig(file := io.BytesIO(), format=form, dpi=300, metadata={date: None})
        files[form] = base64.b64encode(file.getvalue()).decode()
    return files


def show_figure(
    fig: Figure, name: str, caption: str, alt: str, extra: dict[str, Any], live: dict[str, Any]
) -> None:
    """Jupyter shows the widget in ``live``, if it can, in place of the picture."""
    png = png_in_base64(fig)
    meaning = {"kind": "figure", "name": f"fig-{name}", "caption": caption, "alt": alt, **extra}
    if os.environ.get(FOR_THE_SITE):
        meaning["files"] = _vector_files(fig)
    metadata = {"sircore": meaning, "image/png": {"width": 740, "alt": alt}}
    display({**live, "image/png": png, "text/plain": alt}, metadata=metadata, raw=True)
    emit({"text/markdown": _caption("Figure", f"fig-{name}", caption)}, kind="caption")


def table(
    rows: Any, name: str, caption: str, formats: str | Mapping[str, str] = ",.4g", **extra: Any
) -> None:
    """Show a DataFrame, or a list of dicts. The text refers to it as ``tab-`` and its name.

    ``formats`` is one format for all floats, or one for each column that needs its own.
    ``widths`` in percent help a table of prose to fit the printed page. ``item`` and ``title`` are
    as for :func:`figure`.
    """
    import pandas as pd  # A browser need not load it for a lesson with no table.

    texts(name=name, caption=caption)
    instance("formats", formats, str | Mapping | pd.Series, "a format, or one for each column")
    instance("rows", rows, Iterable, "a table")
    try:
        frame = pd.DataFrame(rows)
    except (TypeError, ValueError) as error:
        raise ValueError(f"rows must be a table: {error}") from None
    if any(frame.index.names):
        frame = frame.reset_index()
    by_column = dict.fromkeys(frame, formats) if isinstance(formats, str) else formats
    columns = [
        ["–" if pd.isna(v) else _cell(v, by_column.get(column, ",.4g")) for v in frame[column]]
        for column in frame
    ]
    rules = ["--:" if _holds_numbers(frame[column]) else ":--" for column in frame]
    body = pipe_table(list(frame.columns), rules, list(zip(*columns, strict=True)))
    content = {"text/markdown": f"{_caption('Table', f'tab-{name}', caption)}\n\n{body}"}
    emit(content, kind="table", name=f"tab-{name}", caption=caption, body=body, **extra)


def prose(text: str, values: Sequence[str] = ()) -> None:
    """Show Markdown, with each □ in it replaced by the next of the formatted ``values``.

    The class notebooks use it for every paragraph that holds a computed number.
    """
    texts(text=text)
    instance("values", values, list | tuple, "a list of texts")
    if len(values) != text.count(BLANK) or not all(isinstance(each, str) for each in values):
        raise refusal("values", f"a text for each of the {text.count(BLANK)} blanks", values)
    emit({"text/markdown": filled(text, values).strip()})
    display({"text/html": _NO_BAR, "text/plain": ""}, raw=True)


def filled(text: str, values: Sequence[str]) -> str:
    parts, remaining = _MATHS.split(text), iter(values)
    for k, part in enumerate(parts):
        first, *others = part.split(BLANK)
        parts[k] = first + "".join(typeset(next(remaining), k % 2 == 1) + rest for rest in others)
    return "".join(parts)


def _holds_numbers(column: "pd.Series") -> bool:
    """Numbers line up on the right, also when they have been formatted already."""
    if column.dtype.kind in "biufc":
        return True
    return bool(column.dropna().astype(str).str.fullmatch(r"[\d,]+\.\d+").all())


def pipe_table(header: list[Any], rules: list[str], rows: list[Any]) -> str:
    lines = ([str(cell).replace("|", r"\|") for cell in row] for row in [header, rules, *rows])
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def typeset(text: str, in_maths: bool = False) -> str:
    """Write a formatted number as a book does: a true minus sign, and powers of ten."""
    if match := re.fullmatch(r"([-+]?[\d.]+)e([-+]\d+)", text):
        mantissa = "" if match[1] == "1" else rf"{match[1]}\times"
        latex = f"{mantissa}10^{{{int(match[2])}}}"
        return latex if in_maths else f"${latex}$"
    if in_maths:
        return re.sub(r"(?<=\d),(?=\d{3})", "{,}", text)
    return re.sub(r"^-(?=\d|inf$)", "−", text).replace(
        "inf", "∞" if text.endswith("inf") else "inf"
    )


def _cell(value: Any, spec: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        whole = spec == ",.4g" and 1e4 <= abs(value) < 1e9
        return (
            "0" if value == 0 and "e" in spec else typeset(format(value, ",.0f" if whole else spec))
        )
    return typeset(f"{value:,}") if isinstance(value, int) else str(value)
