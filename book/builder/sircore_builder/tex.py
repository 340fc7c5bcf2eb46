"""A formula as plain text, for where nothing typesets it: a spreadsheet, or an excerpt."""

import re
from collections.abc import Iterator

from docutils.utils.math import tex2unichar

# A space that only ends a command's name is part of it.
_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\[A-Za-z]+(?: (?=[A-Za-z]))?|\\.|.", re.DOTALL)
_STYLES = (
    "mathcal mathrm mathbf mathbb mathit mathsf boldsymbol operatorname text textrm left right "
    "big Big bigl bigr Bigl Bigr biggl biggr displaystyle textstyle limits overline !"
)
_SYMBOLS = {
    **tex2unichar.mathalpha,
    **tex2unichar.mathbin,
    **tex2unichar.mathclose,
    **tex2unichar.mathfence,
    **tex2unichar.mathop,
    **tex2unichar.mathopen,
    **tex2unichar.mathord,
    **tex2unichar.mathrel,
    **dict.fromkeys(_STYLES.split(), ""),
    **dict.fromkeys([",", ";", ":", " ", "quad", "qquad"], " "),
    **{"dots": "…", "bmod": " mod ", "\\": "; ", "lvert": "|", "rvert": "|", "{": "{", "}": "}"},
}
_CHARACTERS = {"-": "−", "~": " ", "&": " ", "'": "′"}
_DIGITS = "0123456789+−"
_SCRIPTS = {"^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "_": "₀₁₂₃₄₅₆₇₈₉₊₋"}
# A name, a number or a bracket, which needs no brackets of its own.
_WHOLE = re.compile(r"([a-z]{3}|[^\W\d]|[\d.]+|\([^()]*\)|[∞*±])[⁰-₉¹²³\u0300-\u036f]*")
# Beside a bracket, a sign or a script.
_NEEDLESS_SPACE = re.compile(
    r"(?<=[(\[/−])(?<! −) | (?=[)\]/,^_⁰-₉¹²³])(?!.√)|(?<=[a-z]{2}) (?=[({])"
)


def _bracketed(text: str) -> str:
    return text if _WHOLE.fullmatch(text) else f"({text})"


def _until(end: str, tokens: Iterator[str]) -> str:
    return "".join(_term(token, tokens) for token in iter(lambda: next(tokens, end), end)).strip()


def _argument(tokens: Iterator[str]) -> str:
    return _term(next((token for token in tokens if not token.isspace()), ""), tokens).strip()


def _script(mark: str, text: str) -> str:
    if set(text) <= set(_DIGITS):
        return text.translate(str.maketrans(_DIGITS, _SCRIPTS[mark]))
    # Otherwise nothing would show where it ends.
    return f"{mark}{_bracketed(text)} "


def _root(tokens: Iterator[str]) -> str:
    first = next(token for token in tokens if not token.isspace())
    if first == "[":
        return _script("^", _until("]", tokens)) + _root(tokens)
    return "√" + _bracketed(_term(first, tokens))


def _term(token: str, tokens: Iterator[str]) -> str:
    if token == "{":
        return _until("}", tokens)
    if token in _SCRIPTS:
        return _script(token, _argument(tokens))
    if not token.startswith("\\"):
        return _CHARACTERS.get(token, token)
    name = token[1:].strip() or " "
    if name in ("frac", "tfrac", "dfrac"):
        return f"{_bracketed(_argument(tokens))}/{_bracketed(_argument(tokens))} "
    if name == "binom":
        return f"({_argument(tokens)} choose {_argument(tokens)})"
    if name == "sqrt":
        return _root(tokens)
    if name in tex2unichar.mathaccent:
        return _argument(tokens) + tex2unichar.mathaccent[name]
    if name.startswith(("begin{", "end{")):
        return "[" if name.startswith("begin{") else "]"
    if name in tex2unichar.mathrel or name in tex2unichar.mathop:
        return _SYMBOLS[name] + " " * token.endswith(" ")
    # What has no symbol is the name of a function, such as log.
    return _SYMBOLS.get(name, f" {name} ")


def plain(formula: str) -> str:
    text = " ".join(_until("", iter(_TOKEN.findall(formula))).split())
    return _NEEDLESS_SPACE.sub("", text)


def without_markup(text: str) -> str:
    """A line of Markdown, with its formulas and its code as plain text."""
    return re.sub(r"\$(.+?)\$|`(.+?)`", lambda found: found[2] or plain(found[1]), text)
