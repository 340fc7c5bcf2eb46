"""What a hand-out writes for a reference: to a label, to another page, or to the bibliography."""

import re
from collections import Counter
from difflib import get_close_matches
from functools import cache
from pathlib import Path, PurePosixPath

import pybtex.database
from nbformat import NotebookNode

from .messages import TextError
from .myst_blocks import Block, blocks
from .outputs import meaning

EQUATION = re.compile(r"\$\$ *\(([^()\s]+)\) *$", re.MULTILINE)
_HEADING = re.compile(r"^(?:# )?#+ +(.*)", re.MULTILINE)
_CITED = re.compile(r"\s*(?:\{([^}]*)\})?([^{},\s]+)(?:\{([^}]*)\})?\s*(?:,|$)")


def is_numbered(block: Block) -> bool:
    return block.kind.startswith(("{exercise}", "{prf:")) and block.kind != "{prf:proof}"


def kind_of(block: Block) -> str:
    return block.kind.strip("{}").removeprefix("prf:")


class Labels:
    """A chapter's labels. Its figures, equations and theorems are numbered as on its page."""

    def __init__(self, notebook: NotebookNode) -> None:
        self._names, self._counts = dict[str, str](), Counter[str]()
        chapter = notebook.metadata.get("sircore", {}).get("number")
        self._prefix = f"{chapter}." if chapter else ""
        for cell in notebook.cells:
            for about in map(meaning, cell.get("outputs", [])):
                if "name" in about:
                    self._number(about["kind"], about["name"])
            if cell.cell_type == "markdown":
                self._note(cell.source)

    def _note(self, text: str) -> None:
        found = blocks(text)
        for place, block in enumerate(found):
            if block.kind == "prose":
                for label in EQUATION.findall(block.written):
                    self._number("equation", label)
            elif block.kind == "target":
                heading = _HEADING.match("".join(b.written for b in found[place + 1 :]).lstrip())
                self._names |= {block.label: heading[1]} if heading else {}
            elif is_numbered(block):
                self._number(kind_of(block), block.label or block.written)
            elif block.label and block.kind == "{math}":
                self._number("equation", block.label)
            elif block.label:
                self._names[block.label] = f"“{block.title or kind_of(block).title()}”"
            if block.body and "code" not in block.kind:
                self._note(block.body)

    def _number(self, kind: str, label: str) -> None:
        self._counts[kind] += 1
        number = f"{self._prefix}{self._counts[kind]}"
        self._names[label] = number if kind == "equation" else f"{kind.title()} {number}"

    def heading(self, block: Block) -> str:
        """Such as "Theorem 7.2". One that the run's values or conditions alter has no number."""
        return self._names.get(block.label or block.written, kind_of(block).title())

    def name(self, label: str, written: str) -> str:
        if label not in self._names:
            near = "".join(f" Is it {each}?" for each in get_close_matches(label, self._names, 1))
            raise TextError(written, f"this chapter has no label {label}.{near}")
        return self._names[label]


def page_link(root: Path, target: str, text: str, written: str) -> str:
    """A link to a chapter. Other pages are not among the hand-outs, so they are only named."""
    path = PurePosixPath(target.partition("#")[0])
    folder = root if path.is_absolute() else root / "book" / "generated"
    page = (folder / str(path).lstrip("/")).resolve().with_suffix(".md")
    chapters = root.glob(f"notebooks/*/{path.stem}.py") if page.parent.name == "generated" else ()
    source = next(iter(chapters), page)
    if not text:
        if not source.is_file():
            raise TextError(written, f"the book has no page {target}")
        # A notebook's header is in comments, which look like headings.
        heading = _HEADING.search(source.read_text("utf-8").split("# %% [markdown]\n", 1)[-1])
        text = heading[1] if heading else path.stem
    return f"[{text}]({path.stem}.ipynb)" if source.suffix == ".py" else text


@cache
def _bibliography(root: Path) -> dict[str, tuple[str, str]]:
    """The authors and the year of each entry."""
    found = {}
    for key, entry in pybtex.database.parse_file(root / "book" / "references.bib").entries.items():
        people = entry.persons.get("author") or entry.persons.get("editor", [])
        names = [" ".join(p.prelast_names + p.last_names).strip("{}") for p in people]
        authors = " and ".join(names) if len(names) < 3 else f"{names[0]} et al."
        found[key] = authors or entry.fields.get("title", key), entry.fields.get("year", "n.d.")
    return found


def citation(root: Path, style: str, keys: str, written: str) -> str:
    """``style`` is what follows ``cite:`` in the role's name."""
    forms = {"t": "{0} ({1}{2})", "ct": "{0} ({1}{2})", "author": "{0}", "year": "{1}"}
    form, cited = forms.get(style.removesuffix("s")), []
    for before, key, after in _CITED.findall(keys):
        if key not in _bibliography(root):
            raise TextError(written, f"book/references.bib has no entry {key}")
        text = (form or "{0} {1}{2}").format(*_bibliography(root)[key], after and f", {after}")
        cited.append(f"{before} {text}".strip())
    return "; ".join(cited) if form else f"({'; '.join(cited)})"
