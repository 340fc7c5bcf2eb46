"""Every public name of the library, by the path under which it is documented."""

import importlib

MODULES = [
    "sircore",
    *(
        f"sircore.{name}"
        for name in [
            "data",
            "lambert",
            "phase",
            "quadrature",
            "newton",
            "series",
            "asymptotics",
            "variants",
            "reference",
            "book",
            "book.studies",
        ]
    ),
]
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in map(importlib.import_module, MODULES)
    for name in module.__all__
}
