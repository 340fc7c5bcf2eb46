"""Cut a cell's text into blocks, with the parser that Sphinx will use on it."""

import re
from functools import cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from myst_parser.config.main import MdParserConfig
from myst_parser.parsers.mdit import create_md_parser

_OPENING = re.compile(r"\s*\{([^}\s]+)\}(.*)")
_OPTIONS = re.compile(r"---\n(?:.*\n)*?---\n|(?:[ \t]*:[\w-]+:.*\n)*")
_OPTION = re.compile(r"^[ \t]*:?([\w-]+):(.*)", re.MULTILINE)
_KINDS = {
    "fence": "code", "code_block": "code", "colon_fence": "div", "myst_target": "target",
    "myst_line_comment": "comment", "myst_block_break": "comment",
}  # fmt: skip


class Block(NamedTuple):
    """Its ``kind`` is "prose", "code", "target", "comment", or a directive's name in braces."""

    kind: str
    written: str
    body: str = ""
    title: str = ""
    label: str = ""
    margin: str = ""
    """What precedes it on its first line, in a list or a quotation."""

    def replaced_by(self, text: str) -> str:
        """The lines that put ``text`` in its place."""
        below = re.sub(r"[^>\s]", " ", self.margin)
        return self.margin + text.replace("\n", f"\n{below}") + "\n"


@cache
def _parser() -> MarkdownIt:
    config = MdParserConfig(enable_extensions={"amsmath", "colon_fence", "deflist", "dollarmath"})
    return create_md_parser(config, RendererHTML).disable("inline")


def _block(token: Token, written: str) -> Block:
    kind, margin = _KINDS[token.type], written.partition(token.markup or "(")[0]
    if not (opening := _OPENING.match(token.info)):
        if kind == "div":
            return Block("{div}", written, token.content, margin=margin)
        return Block(kind, written, label=token.content if kind == "target" else "")
    head = _OPTIONS.match(token.content)
    assert head
    options = {name: value.strip(" \"'") for name, value in _OPTION.findall(head[0])}
    label, body = options.get("label") or options.get("name", ""), token.content[head.end() :]
    return Block(f"{{{opening[1]}}}", written, body, opening[2].strip(), label, margin)


@cache
def blocks(text: str) -> list[Block]:
    """A directive is one block. Give its body to this function again for what it holds."""
    lines, found, done = re.findall(r".*\n", text + "\n"), [], 0
    for token in _parser().parse(text + "\n"):
        if token.type in _KINDS and token.map:
            start, end = token.map
            found.append(Block("prose", "".join(lines[done:start])))
            found.append(_block(token, "".join(lines[start:end])))
            done = end
    return [*found, Block("prose", "".join(lines[done:]))]
