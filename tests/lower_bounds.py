"""Print each lower bound of pyproject.toml as an exact pin, for ``make test-oldest``."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))[
    "project"
]
groups = project["dependencies"], *project["optional-dependencies"].values()
for requirement in sorted({each for group in groups for each in group if ">=" in each}):
    print(requirement.replace(">=", "=="))
