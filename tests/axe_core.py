"""axe-core, which checks a page's accessibility: fetching it from npm, and running it."""

import shutil
import subprocess
import tarfile
from functools import cache
from pathlib import Path

import pytest

from sirbook.data.sources import is_intact

VERSION = "4.14.1"
CHECKSUM = "e6b0ce02b84d892e2e33e403485e7f3d6c29e2be6df65daf44d89ba564139745"
PACKAGE = Path(__file__).resolve().parents[1] / "_build" / f"axe-core-{VERSION}.tgz"
# Every rule in the light theme, and then those that a change of colours can turn.
_RUN = """async withContrast => {
    const found = [];
    const colours = { runOnly: ['color-contrast', 'link-in-text-block'] };
    const runs = withContrast ? [['light', {}], ['dark', colours]]
        : [['light', { rules: { 'color-contrast': { enabled: false } } }]];
    for (const [theme, rules] of runs) {
        document.documentElement.dataset.theme = theme;
        const { violations } = await axe.run({ resultTypes: ['violations'], ...rules });
        for (const { id, nodes } of violations) {
            const serious = nodes.filter(({ impact }) => ['serious', 'critical'].includes(impact));
            found.push(...serious.map(node => `${id}, ${theme}: ${node.html}\\n${node.failureSummary}`));
        }
    }
    return found;
}"""


def fetch():
    """If it cannot be had, the tests say so."""
    if not is_intact(PACKAGE, CHECKSUM) and (npm := shutil.which("npm")):
        PACKAGE.parent.mkdir(exist_ok=True)
        subprocess.run([npm, "pack", "--loglevel=error", f"axe-core@{VERSION}"], cwd=PACKAGE.parent)


@cache
def _script():
    if not is_intact(PACKAGE, CHECKSUM):
        pytest.skip("axe-core has not been fetched (make test-all does that, with npm)")
    with tarfile.open(PACKAGE) as package:
        return package.extractfile("package/axe.min.js").read().decode()


def serious_findings(page, contrast=True):
    page.add_script_tag(content=_script())
    return page.evaluate(_RUN, contrast)
