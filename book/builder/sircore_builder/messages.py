"""How the build speaks to its user."""

import sys


class BuildError(ValueError):
    """The build cannot go on. The message says where and why."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
