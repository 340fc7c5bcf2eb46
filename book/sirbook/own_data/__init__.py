"""The reader's file and options in the chapter "Your own data"."""

from .files import choose_file
from .values import OwnData

__all__ = ["OwnData", "choose_file"]
