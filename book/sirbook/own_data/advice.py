"""The library's advice, with the lines to type in a notebook in place of the command's flags."""

import argparse
import ast
import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from sirfit.flags import add_flags
from .options import conditions

add_flags(_parser := argparse.ArgumentParser(add_help=False))
_FLAGS = {flag: action for action in _parser._actions for flag in action.option_strings}
_CHOICE = "|".join(re.escape(c) for action in _FLAGS.values() for c in action.choices or ())
# The library quotes all that comes from a file, and that must stay as it is.
_QUOTED = r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_VALUE = rf"{_QUOTED}|-?\d(?:[\w.+-]*\d)?|[A-Z]+,[A-Z]+|(?:{_CHOICE})(?: or (?:{_CHOICE}))?(?!\w)"
_ADVICE = re.compile(rf"{_QUOTED}|(?P<flag>--[a-z-]+)(?: (?P<value>{_VALUE}))?")


def as_typed(value: Any) -> str:
    if isinstance(value, Mapping):
        value = [f"{column}={label}" for column, label in value.items()]
    if isinstance(value, list):
        return as_typed(value[0]) if len(value) == 1 else f"[{', '.join(map(as_typed, value))}]"
    is_plain = isinstance(value, str) and '"' not in value
    return f'"{repr(str(value))[1:-1]}"' if is_plain else repr(value)


class Advice(NamedTuple):
    given: Mapping[str, Any]
    """The options that have a value."""
    lines: Collection[str]
    """Those that have a line in the reader's cell."""

    def reworded(self, text: str) -> str:
        text = _ADVICE.sub(lambda found: self._line(*found.groups()) or found[0], text)
        return re.sub(r"\b(\w+) \(`\1`\)", r"\1", text)

    def _line(self, flag: str | None, value: str | None) -> str | None:
        """What to type in place of a flag. Its name is enough if the cell has its line already."""
        if flag not in _FLAGS:
            return None
        action, name = _FLAGS[flag], _FLAGS[flag].dest
        before = self.given.get(name)
        if action.nargs == 0:
            is_on = not flag.startswith("--no-")
            return f"`{name}`" if before is is_on else f"`{name} = {is_on}`"
        if value is None and (name in self.lines or before is not None):
            return f"`{name}`"
        if action.choices:
            choices = value.split(" or ") if value else action.choices
            return " or ".join(f"`{name} = {as_typed(choice)}`" for choice in choices)
        value = value or str(action.metavar).partition("[")[0]
        if action.type and name != "where":
            return f"`{name} = {value.replace(',', ', ')}`"
        text = ast.literal_eval(value) if value[0] in "'\"" else value
        # A flag that is repeated adds to the earlier ones, where a line replaces them.
        if name == "where":
            return f"`where = {as_typed(dict(before or {}) | conditions(text))}`"
        if name == "skip" and before is not None:
            text = [*(before if isinstance(before, list | tuple) else [before]), text]
        return f"`{name} = {as_typed(text)}`"
