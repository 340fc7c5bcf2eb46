"""The tables that "Every country" computes on the 94 first waves meet the command's targets."""

import pytest

from lesson_runs import built
from sircore_builder.outputs import meanings

# The most median days off, the most over a week off, the least height, and the most misfit.
TARGETS = {"no options": (3, 18, 0.88, 20), "with a period": (2, 10, 0.9, 16)}


@pytest.fixture(scope="module")
def tables(public):
    return {
        about["name"]: [line.strip("| ").split(" | ") for line in about["body"].splitlines()[2:]]
        for about in meanings(built("every-country").executed())
        if about.get("kind") == "table"
    }


def numbers(rows, *labels):
    [row] = [row[len(labels) :] for row in rows if tuple(row[: len(labels)]) == labels]
    return [float(cell.rstrip("%")) for cell in row]


@pytest.mark.parametrize("method", TARGETS)
def test_peaks_and_misfit(tables, method):
    most_days, most_far, least_height, most_misfit = TARGETS[method]
    *averaged, misfit = numbers(tables["tab-methods"], method)
    assert misfit <= most_misfit
    for days, far, height in averaged, numbers(tables["tab-reported"], method):
        assert days <= most_days and far <= most_far and least_height <= height <= 1.1


def test_half_have_no_warning_and_those_are_good(tables):
    (quiet, good, *_), (warned, also_good, *_) = (
        numbers(tables["tab-warnings"], "with a period", which) for which in ("none", "some")
    )
    assert quiet + warned == 94 and quiet >= 47 and good == quiet and also_good < warned / 2
