"""Turn MyST into the plain Markdown that JupyterLab shows. What has no plain form is refused."""

import re
import textwrap
from html import escape
from pathlib import Path

from . import references
from .messages import TextError
from .myst_blocks import Block, blocks
from .references import EQUATION, Labels, is_numbered, kind_of

# A role or a stretch of code. Code is matched so that a role quoted in it is left alone.
_ROLE = re.compile(r"\\.|(?:\{([\w:+-]+)\})?(`+)(?!`)(.+?)(?<!`)\2(?!`)", re.DOTALL)
_LINK = re.compile(r"!?\[([^\]]*)\]\(((?:\.\./|/book/|#)[^)\s]+)\)|\[\]\(([\w-]+\.ipynb)\)")
_SPAN = re.compile(r"\[([^\]]+)\]\{[.#][a-z][^}]*\}")
_TITLED = re.compile(r"(?:(.*?)\s*<(?=.*>$))?(.*?)>?", re.DOTALL)

_TAGS = {"kbd": "kbd", "sub": "sub", "subscript": "sub", "sup": "sup", "superscript": "sup"}
_MARKS = {
    "math": "$", "emphasis": "*", "strong": "**", "guilabel": "**", "menuselection": "**",
    "abbr": "", **dict.fromkeys(["code", "literal", "file", "samp", "command"], "`"),
}  # fmt: skip
_OBJECTS = ("attr", "class", "data", "exc", "func", "meth", "mod", "obj")
_NOTES = ("attention", "caution", "danger", "error", "important", "note", "tip", "warning")
_BOXES = ("admonition", "margin", "sidebar", "topic", "rubric", "table", "proof")
_NO_PLAIN_FORM = "a hand-out cannot show this. book/pages/writing.md lists what it can"


class Rewriter:
    def __init__(self, labels: Labels, root: Path) -> None:
        self._labels, self._root = labels, root

    def rewrite(self, text: str) -> str:
        return "".join(map(self._block, blocks(text))).strip()

    def _block(self, block: Block) -> str:
        if block.kind == "prose":
            return self._inline(block.written)
        if block.kind in ("target", "comment"):
            return ""
        return block.written if block.kind == "code" else block.replaced_by(self._directive(block))

    def _directive(self, block: Block) -> str:
        kind, title, body = kind_of(block), block.title, block.body
        if kind in ("solution-end", "anchor", "index", "tabularcolumns"):
            return ""
        if kind == "math":
            tag = rf"\tag{{{self._labels.heading(block)}}}" if block.label else ""
            return f"$$\n{f'{title} {body}'.strip()}\n{tag}$$"
        if kind in ("code", "code-block", "sourcecode"):
            return "\n".join([f"~~~~{title}", body.strip("\n"), "~~~~"])
        if kind in ("only", "raw"):
            shown = self.rewrite(body) if kind == "only" else body.strip()
            return shown if re.search(r"(?<!not )html|not latex", title) else ""
        return self._box(block, kind)

    def _box(self, block: Block, kind: str) -> str:
        title, body = self._inline(block.title), self.rewrite(block.body)
        if kind in ("container", "div") or (kind == "table" and not title):
            return body
        if kind in ("epigraph", "highlights", "pull-quote"):
            return textwrap.indent(body, "> ", lambda _: True)
        if kind in (*_NOTES, "hint", "seealso"):
            # These take no title, so their text may begin on the first line.
            title, body = "See also" if kind == "seealso" else "", f"{title}\n{body}".strip()
        elif kind == "solution-start":
            title = "Solution"
        elif is_numbered(block):
            title = f"{self._labels.heading(block)}. {title}".removesuffix(". ")
        elif kind not in (*_BOXES, "dropdown", "toggle"):
            advice = "use {solution-start} and {solution-end}, which a hand-out can leave out"
            opening = re.search(r"[`:~]{3}.*?\}", block.written)
            fault = advice if kind == "solution" else _NO_PLAIN_FORM
            raise TextError(opening[0] if opening else block.kind, fault)
        title = title or kind.title()
        if kind in ("hint", "dropdown", "toggle"):
            return f"<details><summary>{title}</summary>\n\n{body}\n\n</details>"
        stop = "" if title.endswith("?") else "."
        return f"**{title}{stop}**\n\n{body}"

    def _inline(self, text: str) -> str:
        text = EQUATION.sub(lambda end: rf"\tag{{{self._labels.name(end[1], end[0])}}}$$", text)
        text = _ROLE.sub(lambda match: self._role(match) if match[1] else match[0], text)
        return _LINK.sub(self._link, _SPAN.sub(r"\1", text))

    def _link(self, match: re.Match[str]) -> str:
        text, target = match[1] or "", match[2] or match[3]
        if target.startswith("#"):
            return text or self._labels.name(target[1:], match[0])
        return references.page_link(self._root, target, text, match[0])

    def _role(self, match: re.Match[str]) -> str:
        written, role, content = match[0], match[1], match[3]
        if role in _MARKS:
            return f"{_MARKS[role]}{content.strip()}{_MARKS[role]}"
        if role in _TAGS:
            return f"<{_TAGS[role]}>{escape(content)}</{_TAGS[role]}>"
        if role.partition(":")[0] == "cite":
            return references.citation(self._root, role.partition(":")[2], content, written)
        parts = _TITLED.fullmatch(content)
        assert parts
        text, target = parts.groups("")
        if role in ("term", "index", "download") or (text and role in ("ref", "prf:ref")):
            return text or target
        if role == "doc":
            return references.page_link(self._root, target, text, written)
        if role.removeprefix("py:") in _OBJECTS:
            return f"`{text or (target.rpartition('.')[2] if target[:1] == '~' else target)}`"
        if role not in ("eq", "math:numref", "numref", "ref", "prf:ref"):
            raise TextError(written, _NO_PLAIN_FORM)
        name = self._labels.name(target, written)
        if text:
            return re.sub(r"%s|\{number\}", name.rpartition(" ")[2], text)
        return f"({name})" if name.replace(".", "").isdigit() else name
