"""Every public function takes lists, NumPy's integers and pandas objects, and refuses by name."""

import inspect
import re
from functools import cache

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure

import sirbook as book
import sircore
import sirfit
from public_names import PUBLIC
from sirbook import data, studies
from sircore import asymptotics, estimators, lambert, newton, phase, quadrature, series, variants
from sircore.model import Plan
from sircore.reference import ReferenceSIR


class Argument:
    """A good value, the forms in which it may come, and values that must be refused."""

    def __init__(self, value, forms=(), bad=()):
        self.value, self.forms, self.bad = value, [lambda same: same, *forms], list(bad)


def shuffled_series(values):
    """Its index must play no part."""
    return pd.Series(values, index=range(len(values), 0, -1))


INTEGERS = [np.int64, np.int32, np.uint8, np.int8]
NUMBERS = [*INTEGERS, float, np.float32, np.array]
LISTS = [
    tuple, np.array, pd.Index, shuffled_series, lambda v: np.array(v, np.int16),
    lambda v: pd.array(v, "Int64"), lambda v: pd.Series(v, dtype=object), lambda v: list(np.array(v)),
]  # fmt: skip
NO_NUMBER = ["many", object(), {"a": 1}, [1, [2]], ["a", "b"], pd.Timedelta(days=1), 10**400]
NOT_FINITE = [*NO_NUMBER, np.nan, np.inf, pd.NA, [1, None], pd.Series([1, np.nan])]
NO_CHOICE = ["other", 7.5, [1, 2], np.array([1, 2]), pd.Series(["a"]), {}, pd.NA]


def many(*values, bad=()):
    return Argument(list(values), LISTS, [*NOT_FINITE, None, 1j, *bad])


def sizes(*values, bad=()):
    return many(*values, bad=[-1, [1, -1], *bad])


def rates(*values, bad=()):
    return sizes(*values, bad=[0, *bad])


def one(value, bad=()):
    return Argument(value, NUMBERS, [*NOT_FINITE, 1j, [1, 2], -1, *bad])


def whole(value, bad=()):
    return Argument(value, INTEGERS, [*NO_CHOICE, np.nan, *bad])


def choice(value, bad=()):
    forms = [np.str_] if isinstance(value, str) else [np.int64, np.int8]
    return Argument(value, forms, [*NO_CHOICE, *bad])


def flag(value):
    return Argument(value, [np.bool_, int], NO_CHOICE)


def thing(value, forms=(), bad=()):
    return Argument(value, forms, [7.5, object(), *bad])


def text(value="words"):
    return thing(value, [np.str_], [None, ["a"]])


def result(value):
    """The book records results that are infinite or NaN as they are."""
    return Argument(value, NUMBERS, [*NO_NUMBER, [1, 2]])


T, Y = list(range(0, 60, 5)), [1, 4, 19, 72, 181, 233, 170, 96, 48, 23, 11, 5]
DATED = pd.Series(Y, pd.date_range("2020-03-01", periods=12))
TABLE = pd.DataFrame({"country": "A", "date": DATED.index, "cases": Y, "deaths": Y})
FIT, WAVES, COUNTS = sirfit.fit(T, Y), sirfit.fit_waves(T, Y), sirfit.Counts(DATED)
PROBLEMS = book.ProblemSet(1)
CARD, ROW = book.Scorecard("kudryashov"), {"g": 1, "R0": 1, "T": 14, "i_m": 100}
COMPARED = studies.CountryFit(ROW, ROW, "differs", T, estimators.Curve(1, 2, 3, 99), None, Y)
ABOUT = {"check": text(), "kind": choice("derived"), "whole": text()}
[CURVE] = Figure().subplots().plot([0, 1], [0, 1])
AXES = Figure().subplots(1, 2)
PEAK = {"g": rates(2, 3), "i_m": rates(6, 7)}
START = {"g": rates(2, 3), "s0": rates(9, 8), "i0": sizes(1, 2)}
TAU, BRANCH, RULE = many(0, 1), choice(-1, [0, None]), choice("double-exponential", [None])
FITTING = {
    "t": many(*T, bad=[[1, 2]]),
    "counts": Argument(Y, LISTS, [*NO_NUMBER, [1, 2], [np.inf] * 12, None]),
    "observable": choice("prevalence", [None]),
    "likelihood": choice("least-squares", [None]),
    "gamma": one(1, [0]),
    "background": flag(False),
}
STEPS = sirfit.fit_changes(T, Y, 0.2, changes=1)
PREDICTING = {"t": many(3, 4), "length": Argument([1, 2], LISTS, [*NOT_FINITE, 0, [1, 2, 3]])}
ITEM = {"item": text("Table 1")}

DAILY = {"t": many(*T, bad=[[1, 2]]), "counts": many(*Y, bad=[[1, 2]])}
SEARCH = DAILY | {"start": many(2, 2, 2, 99, bad=[[1, 2]]), "form": thing(asymptotics.i1)}

CALLS = {
    estimators.apparent_peak: DAILY | {"g": one(1, [0]), "i_m": one(2, [0])},
    estimators.exact: {"tau": Argument([0, 1], LISTS[:1], NOT_FINITE)} | PEAK,
    estimators.simplex_search: SEARCH,
    estimators.three_steps: DAILY,
    **dict.fromkeys(
        [estimators.two_stages, estimators.least_squares],
        SEARCH | {"start": Argument([2, 2, 2, 99], LISTS, [*NOT_FINITE, [1, 2]])},
    ),
    estimators.Curve(1, 2, 3, 4).predict: {"t": many(1, 2), "form": thing(asymptotics.i1)},
    estimators.ratio_from_peak: {
        "N": rates(99, 80),
        "peak": rates(9, 8, bad=[100]),
        "M": rates(1, 2),
    },
    estimators.regression: {"model": thing(lambda t, a: a * t), "start": rates(1, bad=[[999]])}
    | {"days": many(*T, bad=[[1, 2]]), "counts": many(*Y, bad=[[1, 2], [0] * 12])},
    sircore.SIR: dict.fromkeys(
        ["beta", "gamma", "susceptible", "infected", "removed"], sizes(3, 1)
    ),
    sircore.SIR(3, 1, 9, 1).__call__: {"t": many(-1, 2)},
    sircore.SIR(3, 1, 9, 1).change: {"at": sizes(1, 2)}
    | {name: Argument([2, 0], LISTS, [*NOT_FINITE, -1]) for name in ("beta", "gamma")},
    sircore.SIR.from_peak: PEAK,
    sircore.SIR.from_constant: {"g": rates(2, 3), "c": many(7, 8, bad=[-9])},
    sirfit.fit: FITTING | {"population": Argument(1000, [np.int32, float], [*NOT_FINITE, 9])},
    sirfit.fit_changes: {k: FITTING[k] for k in ("t", "counts", "background")}
    | {"gamma": one(1, [0, None]), "changes": whole(1, [-1, 9]), "likelihood": choice("poisson")}
    | {"population": Argument(None, bad=[*NOT_FINITE, 9])},
    STEPS.interval: {"name": choice("change_times", [None])},
    STEPS.effective_r: {"t": many(10, 20)},
    STEPS.plot_effective_r: {"ax": thing(Figure().subplots(), bad=[AXES])},
    FIT.date: {"time": Argument(3, NUMBERS, [*NO_NUMBER, np.nan, [1, 2]])},
    sirfit.fit_waves: FITTING | {"waves": whole(1, [0]), "max_waves": whole(2, [0, None])},
    **{fit.interval: {"name": choice("r0", [None])} for fit in (FIT, WAVES)},
    **{method: PREDICTING for fit in (FIT, WAVES) for method in (fit.predict, fit.band)},
    **{fit.plot: {"ax": thing(AXES[0], bad=[AXES])} for fit in (FIT, WAVES)},
    **{
        fit.plot_residuals: {"axes": thing(AXES, [list], [AXES[0], [1, 2]])} for fit in (FIT, WAVES)
    },
    lambert.w_minus: {"x": sizes(0, 2)},
    lambert.w_plus: {"x": sizes(0, 2)},
    lambert.omega: {"x": many(-1, -2, bad=[0]), "side": BRANCH},
    phase.first_integral: {"s": rates(3, 4), "i": sizes(0, 1), "g": rates(2, 3)},
    phase.r_of_s: {"s": rates(3, 4), "g": rates(2, 3), "s0": rates(9, 8)},
    phase.i_of_s: {"s": rates(3, 4)} | START,
    phase.i_of_r: {"r": many(3, 4)} | START,
    phase.s_of_i: {"i": sizes(0, 4, bad=[99]), "branch": BRANCH} | PEAK,
    phase.most_new_cases: PEAK,
    quadrature.time_of_s: {"s": rates(1, 4, bad=[99]), "rule": RULE} | PEAK,
    quadrature.time_of_r: {"r": rates(1, 4, bad=[99]), "rule": RULE} | PEAK,
    quadrature.time_of_i: {"i": rates(1, 4, bad=[99]), "branch": BRANCH, "rule": RULE}
    | {"elementary": flag(True), **PEAK},
    quadrature.time_to_peak: START | {"rule": RULE},
    quadrature.kudryashov_time: {"infected": rates(1, 2, bad=[99]), "alpha": rates(1, 2)}
    | {"beta": rates(1, 2), "c1": many(9, 8, bad=[-9]), "branch": BRANCH},
    newton.gumbel_guess: {"tau": TAU, "choice": choice(2, [3])} | PEAK,
    newton.step: {"i": rates(1, 2, bad=[99]), "tau": TAU, "scheme": choice(2, [3])} | PEAK,
    newton.iterate: {"start": many(1, 1), "tau": TAU, "scheme": choice(2, [3])} | PEAK,
    series.taylor: {k: Argument(3, NUMBERS, [*NOT_FINITE, None, -1]) for k in ("g", "s0")}
    | {"i0": Argument([1, 2], LISTS, [*NOT_FINITE, -1]), "order": whole(40, [-1])},
    series.barlow_weinstein: {"tau": sizes(0, 1), "g": one(2, [0]), "s0": one(9), "i0": one(1)}
    | {"terms": whole(5, [0])},
    series.exponential: {"tau": many(2, 3), "terms": whole(40, [0]), "tolerance": one(1)} | PEAK,
    series.singularity: PEAK,
    **{getattr(asymptotics, form): {"tau": TAU} | PEAK for form in ("i1", "i2", "r1", "s2")},
    asymptotics.kermack_mckendrick: {"tau": TAU} | START,
    variants.sirm: {"t": sizes(2, 1), "beta": one(3), "gamma": one(1), "m": one(2), "p": one(1)}
    | {"start": sizes(9, 1, 0, bad=[5, [9, 1], [9, 1, 0, 0], [0, 0, 0]])},
    variants.seir: {"t": sizes(2, 1), "alpha": one(2), "beta": one(3), "gamma": one(1)}
    | {"start": sizes(9, 0, 1, 0, bad=[[9, 1, 0]]), "m": one(2, [None])},
    variants.planck: {
        "t": sizes(0, 90),
        "c1": rates(1, 2),
        "c2": rates(1, 2),
        "power": rates(1, 9),
    },
    variants.planck_peak: {"c1": rates(1, 2), "power": rates(1, 9, bad=[0.5])},
    ReferenceSIR: {
        name: Argument(3, NUMBERS, ["many", object(), np.nan, np.inf, pd.NA, None, 1j, -1, (1, 2)])
        for name in ("beta", "gamma", "susceptible", "infected", "removed")
    }
    | {"digits": whole(12, [0])},
    ReferenceSIR(3, 1, 9, 1, digits=12).states: {
        "times": Argument([1, 2], LISTS, [None, 1, "12", [np.inf], [np.nan], ["a"], [[1, 2]]])
    },
    data.ecdc: {"vintage": choice("december")},
    data.classic: {"outbreak": choice("eyam")},
    data.fetch: {"file": choice("eyam-1666.rda"), "download": flag(False)},
    data.printed: {"paper": choice("kudryashov", [".."]), "table": whole(1, [9])},
    sirfit.read_counts: {
        "path": thing(data.simulated_example(), [str], [None, 3]),
        "column": thing("simulated_cases", [np.str_], [["a"]]),
        "date_column": thing("date", [np.str_], [["a"]]),
        "where": thing({}, [pd.Series], ["a=b", ["a"]]),
        "start": thing("2025-01-10", [pd.Timestamp, np.datetime64], ["soon", pd.NaT]),
        "end": thing("2025-02-10", [pd.Timestamp, np.datetime64], ["soon", [1, 2]]),
        "cumulative": flag(False),
        "date_order": choice("day-first"),
        "decimal": choice("."),
        "line_list": flag(False),
        "sum": flag(False),
        "time_unit": choice("day"),
        "week_system": choice("iso"),
        "sheet": Argument(None, bad=[["a"], "a"]),
    },
    COUNTS.fit: {"observable": choice("prevalence", [""]), "likelihood": choice("poisson")}
    | {"infectious_period": one(2, [0]), "waves": whole(1, [-1]), "changes": whole(0, [-1])}
    | {"population": Argument(None, bad=[*NOT_FINITE, 9])}
    | dict.fromkeys(["background", "complete"], flag(False)),
    sirfit.Counts(DATED).fit: {"changes": whole(0)}
    | {"generation_interval": Argument([3, 2], LISTS, [*NOT_FINITE, 0, [3, 2, 1], [3, 99]])}
    | {"skip": Argument(["2020-03-04"], [tuple, np.array, pd.to_datetime], ["soon", 7.5, {}])},
    book.line: {"number": whole(2)},
    book.panels: {"rows": whole(1, [0]), "columns": whole(1, [0]), "height": one(3, [0])},
    book.date_axis: {"ax": thing(AXES[1])},
    book.compartments: {"ax": thing(Figure().subplots()), "boxes": thing({"I": "a", "R": "b"})}
    | {"arrows": thing({"c": "d"}, bad=[{}])},
    book.arrows: {"curve": thing(CURVE), "at": one(0.5, [-1, 2])},
    book.label: {"curve": thing(CURVE), "text": text(), "at": one(0.5, [-1, 2])}
    | {"side": choice("above")},
    book.figure: {"fig": thing(Figure((1, 1))), "name": text(), "caption": text(), "alt": text()},
    book.table: {"rows": thing({"a": [1, 2]}, [pd.DataFrame], [None, "a"]), "name": text()}
    | {"caption": text(), "formats": thing({"a": ".1f"}, [pd.Series])},
    book.explorer: {
        "sliders": thing(
            {"k": book.Slider("k", [1, 2], 1)},
            [lambda _: {"k": book.Slider("k", shuffled_series([1, 2]), np.int8(1))}],
            [{"k": 1}],
        ),
        "traces": thing([book.Trace("a", [1, 2], shuffled_series([1, 2]))], [tuple], [[1]]),
        "axes": thing([{"xlabel": "x"}], [tuple], [[1]]),
        "readout": thing(book.Readout(["k"], ["a", "b"]), bad=[book.Readout(["k"], ["a"])]),
    }
    | {"name": text(), "caption": text(), "alt": text()},
    book.prose: {"text": text("□ cases"), "values": thing(["7"], [tuple], [[7], []])},
    book.require: {"name": text("value"), "value": Argument(2, INTEGERS, ["two", np.nan, 9])}
    | dict.fromkeys(["above", "least"], Argument(1, NUMBERS, NOT_FINITE))
    | {"most": Argument(3, NUMBERS, NOT_FINITE), "among": thing(None), "whole": flag(True)},
    book.check: {"label": text(), "answer": Argument([1, 2], LISTS, [object(), np.nan, []])}
    | {"within": one(0, [1]), "key": thing(None)},
    book.confirm: {"what": text(), "ours": many(1, 2, bad=[[]]), "other": many(1, 3, bad=[[]])}
    | {"by": text(), "within": sizes(0, 1, bad=[[1, 1, 1]])},
    book.OwnData: {"variables": thing({"end": "2025-02-08"}, bad=[None, ["end"]])},
    book.OwnData({}).show: {"result": thing(COUNTS, bad=[None, DATED])},
    book.ProblemSet: {"seed": Argument(7, [*INTEGERS, str], [None, 7.5, [7]])},
    PROBLEMS.check: {"name": choice("cut"), "answer": Argument(1, NUMBERS)},
    book.Scorecard: {"paper": choice("kudryashov")},
    CARD.number: ITEM
    | {"quantity": text(), "published": result(2), "reproduced": result(3), "cause": text()}
    | {"within": one(1), "share": one(1), "near": one(1), "shown": flag(False)}
    | ABOUT,
    CARD.report: {"folded": flag(False)},
    CARD.formula: ITEM
    | ABOUT
    | {"quantity": text(), "share": one(1)}
    | dict.fromkeys(["value", "truth"], Argument([1, 2], LISTS, [*NO_NUMBER, [1, 2, 3]])),
    CARD.claim: ITEM
    | {"claim": text(), "holds": Argument(True, [np.bool_], [[True, False]]), "found": text()}
    | {"cause": text(), "shown": flag(False)}
    | ABOUT,
    CARD.unproved: ITEM | {"claim": text(), "gap": text()},
    CARD.misprint: ITEM
    | {"quantity": text(), "printed": result(1), "corrected": result(3), "truth": result(3)}
    | {"share": one(0), "printed_form": text(), "should_read": text()}
    | ABOUT,
    CARD.redrawn: ITEM | {"content": text(), "note": text()},
    CARD.erratum: ITEM | {name: text() for name in ("printed", "should_read", "reason")},
    CARD.keep: {"name": text(), "estimates": thing({"g": 1}), "share": one(1)},
    data.recorded: {"chapter": choice("second-wave", [".."])},
    studies.counts: {"table": thing(TABLE, bad=[DATED]), "country": thing("A", bad=["B"])}
    | {"series": choice("cases")}
    | dict.fromkeys(["start", "end"], thing("2020-03-02", [pd.Timestamp, np.datetime64], ["soon"])),
    studies.days: {"series": thing(DATED, bad=[Y, pd.Series(Y)])},
    studies.completed_first_waves: {"table": thing(TABLE, bad=[TABLE[["date"]]])},
    studies.table_row: {"gamma": rates(1, 2), "peak_day": many(7, 9), "peak_height": many(3, 4)},
    studies.fit_curve: {"form": thing(asymptotics.i1), "t": many(*T), "y": many(*Y, bad=[[1, 2]])}
    | {"start": Argument([1, 1, 25, 200], LISTS, [*NOT_FINITE, [1, 2]])},
    studies.score: {"card": thing(CARD), "label": text(), "causes": thing({"g": "a"}, [pd.Series])}
    | dict.fromkeys(["printed", "ours"], thing(ROW, [pd.Series], [{"g": 1}]))
    | {"shown": thing(["g"], [tuple]), "used": thing(["g"], [tuple], [["g", "T", "i_m"]])}
    | {"check": text()}
    | ITEM,
    studies.side_by_side: {
        "rows": thing([("A", ROW, ROW, "differs")], [tuple]),
        **{name: text() for name in ("name", "caption", "item", "title")},
    },
    studies.stalled: {"tau": many(-4, 1), "g": one(1, [0]), "i_m": one(2, [0])}
    | {"start": thing(asymptotics.i1)},
    studies.fit_holding: DAILY
    | {"g": one(1, [0]), "day": Argument(25, NUMBERS, NOT_FINITE), "height": one(99, [0])}
    | {"form": thing(asymptotics.i1)},
    studies.poisson_errors: {"t": DAILY["t"], "truth": rates(1, 2, 3, 99, bad=[[1, 2]])}
    | {"form": thing(asymptotics.i1)},
    COMPARED.keep: {"card": thing(CARD), "name": text(), "share": one(1)},
    COMPARED.draw: {"ax": thing(Figure().subplots())},
    COMPARED.recorded: {"chapter": choice("second-wave"), "name": choice("Table 1, Italy")}
    | {"printed": thing(ROW, [pd.Series], [{"g": 1}]), "form": thing(asymptotics.i1)},
    studies.explore_fits: {"fits": thing({("A",): COMPARED}, bad=[{}, {"A": COMPARED}])}
    | {"name": text(), "caption": text(), "menus": thing(["Country"], [tuple], ["Country", [1]])},
    studies.draw_pair: {"ax": thing(Figure().subplots()), "title": text()}
    | {"fits": thing(dict.fromkeys(["cases", "deaths"], (DATED, FIT)), bad=[{}])},
}
# These only hold what they are given. The functions that use them do the checking.
RECORDS = {sirfit.Counts, data.DataUnavailable, sirfit.Fit, sirfit.Waves, sirfit.Changes}
RECORDS |= {book.Readout, book.Slider, book.Trace, sirfit.Result, estimators.Curve}
RECORDS |= {studies.CountryFit}


def arguments_of(function):
    named = inspect.signature(function).parameters.values()
    return {each.name for each in named if each.kind != each.VAR_KEYWORD} - {"self"}


def test_the_table_has_every_argument_of_every_public_function():
    expected = set()
    for found in filter(callable, PUBLIC.values()):
        members = (getattr(found, k) for k in dir(found) if k == "__call__" or k[0] != "_")
        methods = [m for m in members if inspect.isfunction(m) or inspect.ismethod(m)]
        for function in [found, *methods] if inspect.isclass(found) else [found]:
            if function not in RECORDS and function.__module__.startswith("sir"):
                expected |= {(function.__qualname__, name) for name in arguments_of(function)}
    assert expected == {(f.__qualname__, name) for f, names in CALLS.items() for name in names}


def numbers_in(found):
    """What a result says, as one flat list."""
    if isinstance(found, sircore.SIR | Plan):
        found = found(1)
    elif isinstance(found, ReferenceSIR):
        found = found.states([1])
    elif isinstance(found, sirfit.Fit):
        found = found.r0, found.peak_time
    elif isinstance(found, sirfit.Counts):
        found = found.series
    elif isinstance(found, np.ndarray) and np.iscomplexobj(found):
        found = found.real, found.imag
    if isinstance(found, dict):
        found = list(found.values())
    if isinstance(found, list | tuple | sirfit.Waves):
        return [number for part in found for number in numbers_in(part)]
    if isinstance(found, pd.DataFrame):
        found = found.select_dtypes("number")
    return [float(x) for x in np.ravel(found) if hasattr(x, "__float__") and not isinstance(x, str)]


def call(function, **changes):
    return function(**{name: each.value for name, each in CALLS[function].items()} | changes)


@cache
def usual(function):
    return numbers_in(call(function))


READ_PUBLIC_DATA = (data.ecdc, data.classic, data.fetch)


@pytest.fixture(
    scope="module",
    params=[pytest.param(f, marks=[pytest.mark.extended] * (f in READ_PUBLIC_DATA)) for f in CALLS],
    ids=lambda function: function.__qualname__,
)
def function(request):
    if request.param in READ_PUBLIC_DATA:
        request.getfixturevalue("public")
    return request.param


@settings(max_examples=15)
@given(st.data())
def test_the_form_of_the_arguments_does_not_matter(function, draws):
    changes = {
        name: draws.draw(st.sampled_from(each.forms), name)(each.value)
        for name, each in CALLS[function].items()
    }
    assert numbers_in(call(function, **changes)) == pytest.approx(usual(function), rel=1e-12)


def test_each_bad_argument_is_refused_by_name(function):
    for name, each in CALLS[function].items():
        for value in each.bad:
            with pytest.raises(ValueError) as raised:
                call(function, **{name: value})
                pytest.fail(f"{name}={value!r} was accepted")
            assert re.search(rf"\b{name}\b", str(raised.value)), (name, value)


def pairs_of(function):
    return [k for k, a in CALLS[function].items() if a.forms[1:] == LISTS and len(a.value) == 2]


@pytest.mark.parametrize(
    "function",
    [f for f in CALLS if len(pairs_of(f)) > 1],
    indirect=True,
    ids=lambda function: function.__qualname__,
)
def test_arrays_that_do_not_match_are_named(function):
    for name in pairs_of(function):
        with pytest.raises(ValueError, match=rf"\b{name}\b"):
            call(function, **{name: CALLS[function][name].value[:1] * 3})
