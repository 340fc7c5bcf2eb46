"""Every public name of the library, by the path under which it is documented."""

import importlib

from sircore._released import IN_SIRFIT

_SUBJECTS = "lambert phase quadrature newton series asymptotics variants reference estimators"
MODULES = ["sircore", "sirfit", "sirbook", "sirbook.data", "sirbook.studies"]
MODULES += [f"sircore.{name}" for name in _SUBJECTS.split()]
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in map(importlib.import_module, MODULES)
    for name in module.__all__
    if name not in IN_SIRFIT.get(module.__name__, ())
}
