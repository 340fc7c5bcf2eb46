"""What the repository's address makes possible: Binder, Colab and pip."""

import os
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import yaml

from .messages import BuildError

INSTALL_TAG = "install"
# Colab opens only notebooks that are in a repository. The workflow pages.yml fills this branch.
_HAND_OUTS_BRANCH = "hand-outs"
_GITHUB = "https://github.com/"
# Both go into links and into a command, so they may hold nothing that has a meaning there.
_URL = re.compile(r"https://[\w.-]+(:\d+)?(/[\w.~-]+)+", re.ASCII)
_BRANCH = re.compile(r"\w[\w./-]*", re.ASCII)
_INSTALL = """# Install sircore if it is missing, as it is on Colab.
from importlib.util import find_spec

if not find_spec("sircore"):
    %pip install --quiet "sircore[notebook] @ git+{url}@{branch}"
"""


class Repository(NamedTuple):
    url: str
    branch: str

    def install_code(self) -> str:
        return _INSTALL.format(url=self.url, branch=self.branch).strip()

    def binder(self, chapter: str | None) -> str:
        """The address of a class notebook that ``postBuild`` writes, or of their list."""
        source = f"git/{quote(self.url, safe='')}"
        if self.url.startswith(_GITHUB):
            source = f"gh/{self.url.removeprefix(_GITHUB)}"
        path = quote(f"lab/tree/class/{chapter or '00-contents'}.ipynb")
        return f"https://mybinder.org/v2/{source}/{quote(self.branch, safe='')}?urlpath={path}"

    def colab(self, chapter: str | None) -> str | None:
        """The address of a chapter's hand-out, or of their list. Colab knows GitHub alone."""
        if not self.url.startswith(_GITHUB):
            return None
        folder = f"{self.url.removeprefix(_GITHUB)}/blob/{_HAND_OUTS_BRANCH}"
        file = f"/{quote(chapter)}.ipynb" if chapter else ""
        return f"https://colab.research.google.com/github/{folder}{file}"


def _on_github(root: Path) -> str | None:
    """In a workflow, the project's own address. A working copy may be in another project's."""
    name, server = os.environ.get("GITHUB_REPOSITORY"), os.environ.get("GITHUB_SERVER_URL", _GITHUB)
    return f"{server.rstrip('/')}/{name}" if name and (root / "sircore").is_dir() else None


@cache
def configured(root: Path) -> Repository | None:
    """Jupyter Book's own reading will not do: it takes its own repository for the default."""
    config = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8")) or {}
    given = config.get("repository") or {}
    if not isinstance(given, dict):
        raise BuildError("repository in _config.yml must have the keys url and branch")
    if not (address := given.get("url") or _on_github(root)):
        return None
    url = str(address).rstrip("/").removesuffix(".git")
    branch = str(given.get("branch") or "main")
    if not _URL.fullmatch(url):
        place = "_config.yml" if given.get("url") else "GITHUB_REPOSITORY"
        raise BuildError(f"the repository's url in {place} is no plain https address: {url!r}")
    if not _BRANCH.fullmatch(branch):
        raise BuildError(f"the repository's branch in _config.yml is no plain name: {branch!r}")
    return Repository(url, branch)
