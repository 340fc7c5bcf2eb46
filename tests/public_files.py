"""The public files that are on this machine. Tests never download them."""

import pytest

from sirbook import data


def fetched(files):
    """Their paths. Without one of them, the test cannot run."""
    try:
        return {file: data.fetch(file, download=False) for file in files}
    except data.DataUnavailable:
        pytest.skip("the public data could not be downloaded")
