"""The addresses of versions 0.1 and 1.0, which keep working, without a warning."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# An old module, and the one that holds its names now. Its submodules follow it.
MODULES = {
    "sircore.book": "sirbook",
    "sircore.book.explorer": "sirbook.explorers",
    "sircore.data": "sirbook.data",
    "sircore._source_tree": "sirbook._source_tree",
    "sircore.files": "sirfit",
    "sircore.fitting": "sirfit",
    "sircore.plan": "sircore.model",
}
# The names that left their module for sirfit.
IN_SIRFIT = {
    "sircore": ("Changes", "Fit", "Waves", "fit", "fit_changes", "fit_waves"),
    "sircore.data": ("Counts", "read_counts"),
}


def moved_to(module: str) -> str | None:
    parent, _, name = module.rpartition(".")
    return MODULES.get(module) or (f"{MODULES[parent]}.{name}" if parent in MODULES else None)


class _OldModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        home, left = import_module(moved_to(self.__name__) or ""), IN_SIRFIT.get(self.__name__, ())
        if name == "__all__":
            return [*home.__all__, *left]
        return getattr(import_module("sirfit") if name in left else home, name)

    def __dir__(self) -> list[str]:
        home = import_module(moved_to(self.__name__) or "")
        return [*dir(home), *IN_SIRFIT.get(self.__name__, ())]

    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the module sircore.data.sources must not hide the function of that name.
        if not isinstance(value, _OldModule):
            super().__setattr__(name, value)


class _Importer:
    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        home = moved_to(name)
        return ModuleSpec(name, self, is_package=True) if home and find_spec(home) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _OldModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """There is nothing to run."""


# First, since an updated checkout may still have the old folders, holding only caches.
sys.meta_path.insert(0, _Importer())
