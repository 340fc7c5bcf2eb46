"""Which column holds the counts, and rows that are cases or strata."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from file_forms import days

COUNTS = np.array([10, 40, 120, 300, 550, 410, 200, 90, 30, 20])
DAYS = days(date(2031, 3, 1), 10)
AGES = [8, 15, 31, 27, 44, 62, 58, 49, 35, 22]


def columns(**named):
    return [
        ",".join(named),
        *(",".join(map(str, row)) for row in zip(*named.values(), strict=True)),
    ]


def strata(parts, heading="group"):
    rows = (f"{d},{label},{n}" for label in parts for d, n in zip(DAYS, parts[label], strict=True))
    return [f"date,{heading},cases", *(row for row in rows if not row.endswith("None"))]


@pytest.mark.parametrize(
    "heading, cells",
    [
        *((name, AGES) for name in ["age", "AgeYears", "Age at onset", "edad", "weight_kg", "Patient ID", "case_age"]),
        *((name, range(101, 111)) for name in ["serial", "case", "Case no.", "Lfd", "number"]),
    ],
)  # fmt: skip
def test_what_is_never_taken_for_counts_unasked(read, heading, cells):
    lines = columns(date=DAYS, **{heading: cells})
    with pytest.raises(ValueError, match="--line-list"):
        read(lines)
    assert list(read(lines, column=heading).series) == list(cells)


def test_a_line_list_with_an_unknown_measurement_or_a_yes_or_no(read):
    onsets = [DAYS[k] for k in (0, 1, 1, 3, 3, 3, 4, 6, 6, 9)]
    for extra in (
        {"crp": AGES},
        {"ill": [1, 1, 0, 1, 1, 1, 0, 1, 1, 1]},
        {"confirmed": ["yes"] * 10},
    ):
        with pytest.raises(ValueError, match="give --line-list"):
            read(columns(id=range(10), onset=onsets, **extra))


def test_counts_are_evident_beside_what_is_made_from_them(read):
    made = {
        "rate per 100,000".replace(",", ""): COUNTS / 7,
        "total": COUNTS.cumsum(),
        "tests": AGES,
    }
    assert list(
        read(columns(date=DAYS, cases=COUNTS, population=[9000] * 10, **made)).series
    ) == list(COUNTS)
    with pytest.raises(ValueError, match="--column"):
        read(columns(date=DAYS, deaths=AGES, total_cases=COUNTS.cumsum()))


@pytest.mark.parametrize(
    "heading, cells",
    [("cases per 100000", COUNTS), ("% positive", COUNTS), ("ili", [f"{n}%" for n in AGES]), ("x1", COUNTS / 8)],
)  # fmt: skip
def test_rates_are_noticed_and_not_added_up(read, heading, cells):
    counts = read(columns(date=DAYS, **{heading: cells}))
    assert counts.are_rates and "rates" in counts.warnings[0]
    with pytest.raises(ValueError, match="rates cannot be added up"):
        read([line.replace("cases", "rate") for line in strata({"a": COUNTS, "b": AGES})], sum=True)


def test_a_line_list(read):
    onsets = ["", "NA", *DAYS[:3], DAYS[2], "unknown", "2031-02-30", *DAYS[5:9], DAYS[8], DAYS[8]]
    lines = columns(
        name=["Someone"] * 14, born=days(date(1990, 1, 1), 14), onset=onsets, seen=days(DAYS[0], 14)
    )
    counts = read([*lines, "Source: a simulated ward"], line_list=True)
    assert list(counts.series) == [1, 1, 2, 0, 0, 1, 1, 1, 3]
    assert counts.warnings[0].startswith("4 cases have no date") and "row 9" in counts.warnings[0]
    for system, weekly in {"iso": [2, 8], "mmwr": [1, 6, 3]}.items():
        assert (
            list(read(lines, line_list=True, time_unit="week", week_system=system).series) == weekly
        )
    assert read(lines, line_list=True, time_unit="month").series.tolist() == [10]


def test_doubts_about_a_line_list(read):
    stray = read(["onset", *map(str, DAYS), "2030-03-05"], line_list=True)
    assert "wrong dates" in stray.warnings[0]
    with pytest.raises(ValueError, match="1900-01-01 and 2031-03-01 .* wrong dates"):
        read(["onset", *map(str, DAYS), *["1900-01-01"] * 3], line_list=True)
    assert "give --sum" in read(strata({"a": COUNTS, "b": AGES}), line_list=True).warnings[0]


PARTS = {"a": COUNTS // 5, "b": COUNTS * 2 // 5 - 1, "c": COUNTS * 2 // 5 + 1}


@pytest.mark.parametrize(
    "parts",
    [
        PARTS,
        *(PARTS | {name: COUNTS} for name in ["Total", "All ages", "Both sexes", "00+", "Ruritania", "", "0"]),
        {"a": PARTS["a"], "Total": COUNTS},
        PARTS | {"Subtotal a and b": PARTS["a"] + PARTS["b"]},
        PARTS | {"Total": [None, None, *COUNTS[2:]]},
        PARTS | {"North": PARTS["a"] + PARTS["b"], "South": PARTS["c"], "Ruritania": COUNTS},
        {"a": PARTS["a"], "All Saints": PARTS["b"], "All other places": PARTS["c"]},
        {"a": PARTS["a"], "All Saints": COUNTS - PARTS["a"]},
        {"female": COUNTS // 2, "male": COUNTS // 2},
        {"0-19": PARTS["a"], "20+": COUNTS - PARTS["a"], "female": COUNTS // 2, "male": COUNTS // 2},
        {"<20": PARTS["a"], "20 and over": COUNTS - PARTS["a"], "0-14": COUNTS // 9, "15-44": PARTS["b"], "45+": AGES},
        {"Both doses": PARTS["a"], "One dose": PARTS["b"], "None": PARTS["c"]},
        {"0-19": PARTS["a"], "20-59": PARTS["b"], "0-59": COUNTS - PARTS["c"], "60+": PARTS["c"]},
    ],
)  # fmt: skip
def test_each_case_is_counted_once(read, parts):
    counts = read(strata(parts), sum=True)
    assert list(counts.series) == list(COUNTS) and counts.warnings == []


def test_a_total_that_has_cases_of_no_stratum(read):
    counts = read(strata(PARTS | {"Ruritania": COUNTS + COUNTS // 40}), sum=True)
    assert (
        list(counts.series) == list(COUNTS + COUNTS // 40) and "their total" in counts.warnings[0]
    )
    odd = COUNTS + np.arange(10) % 2
    halves = read(
        strata({"a": odd - COUNTS // 2, "b": COUNTS // 5, "c": COUNTS * 3 // 10}), sum=True
    )
    assert list(halves.series) == list(odd) and "a part" in halves.warnings[0]


@pytest.mark.parametrize(
    "shares",
    [
        {"young,f": 1, "young,m": 2, "old,f": 3, "old,m": 4, "young,all": 3, "old,all": 7, "all,f": 4, "all,m": 6, "all,all": 10},
        {"young,all": 3, "old,all": 7, "all,f": 4, "all,m": 6},
        {"by age,young": 3, "by age,old": 7, "by sex,f": 4, "by sex,m": 6},
        {"young,f": 1, "young,m": 2, "old,f": 3, "old,m": 4, "young,total": 3},
    ],
)  # fmt: skip
def test_totals_in_two_columns(read, shares):
    parts = {label: share * COUNTS // 10 for label, share in shares.items()}
    assert list(read(strata(parts, "age,sex"), sum=True).series) == list(COUNTS)


def test_cases_are_not_added_to_deaths(read):
    with pytest.raises(ValueError, match="different things"):
        read(strata({"confirmed": COUNTS, "deaths": AGES}, "type"), sum=True)


def test_gaps_in_strata(read):
    late, totals = [None, None, 5, 5, None, 7, 7, "", 7, 7], COUNTS.cumsum()
    counts = read(strata({"a": totals, "b": late}), sum=True, cumulative=True)
    assert list(counts.series - COUNTS) == [0, 0, 5, 0, 0, 2, 0, 0, 0, 0]
    withheld = read(strata({"a": COUNTS, "b": ["<5", *AGES[1:]]}), sum=True)
    assert withheld.series.iloc[0] == COUNTS[0] and "may be too low" in withheld.warnings[0]


def test_canada_is_not_added_to_its_provinces(read, public):
    content, options = public["phac-2020-09-30.csv"].read_bytes(), {"column": "numtoday"}
    whole = read(content, where={"prname": "Canada"}, **options).series
    assert read(content, sum=True, **options).series.sum() == whole.sum()


def test_a_subtotal_that_only_its_numbers_betray(read):
    counts = read(strata(PARTS | {"Mainland": PARTS["a"] + PARTS["b"]}), sum=True)
    assert "'Mainland' equals the sum of 'b', 'a'" in counts.warnings[0]


def test_a_running_total_that_is_missing_for_a_day(read):
    totals = {label: part.cumsum() for label, part in PARTS.items()}
    whole = [None if k == 4 else total for k, total in enumerate(COUNTS.cumsum())]
    assert read(strata(totals | {"Total": whole}), sum=True, cumulative=True).series.sum() == sum(
        COUNTS
    )


@pytest.mark.parametrize(
    "heading",
    ["ILI visits (all ages)", "new onset", "Positive this week", "Long Beach", "age_0_17"],
)
def test_a_word_in_a_heading_does_not_rule_out_counts(read, heading):
    assert list(read(columns(date=DAYS, **{heading: COUNTS})).series) == list(COUNTS)
    with pytest.raises(ValueError, match="--column"):
        read(columns(date=DAYS, deaths=AGES, **{heading: COUNTS}))


def test_a_small_line_list_with_a_measurement_in_any_language(read):
    onsets = [date(2031, 3, day) for day in (1, 4, 5, 7, 11, 12, 14, 17, 22, 28)]
    jumpy = [64, 8, 31, 70, 12, 45, 80, 3, 52, 19]
    with pytest.raises(ValueError, match="give --line-list"):
        read(columns(nimi="ABCDEFGHIJ", onset=onsets, ikä=jumpy))
    with pytest.raises(ValueError, match="give --line-list"):
        read(columns(initials="ABCDEFGHIJ", onset=onsets, number_of_stools=AGES))
    assert read(columns(date=onsets, Guinea=jumpy)).series.sum() == sum(jumpy)
    assert read(columns(date=onsets, Guinea=COUNTS, report="ABCDEFGHIJ")).series.sum() == sum(
        COUNTS
    )


def test_a_line_list_is_timed_by_onset_however_that_is_written(read):
    lines = columns(
        date=DAYS, onset_week=[9] * 4 + [10] * 6, year_of_birth=range(1970, 1980), years=AGES
    )
    assert read(lines, line_list=True).series.to_dict() == {9: 4, 10: 6}


@pytest.mark.parametrize(
    "heading, parts, total, warning",
    [
        ("kind", {"nation": COUNTS, "district": COUNTS // 3}, COUNTS, "They differ"),
        ("geo_level", {"1": COUNTS, "2": COUNTS - COUNTS // 30}, COUNTS, ""),
        ("area_type", {"urban": COUNTS, "rural": COUNTS}, 2 * COUNTS, ""),
        ("area_type", {"coast": COUNTS, "inland": COUNTS // 2}, COUNTS * 3 // 2, "may be the same"),
        ("kind", {"a": COUNTS, "b": COUNTS}, 2 * COUNTS, "may be the same"),
        ("area_type", {"nation": [*COUNTS[:9], None], "region": COUNTS * 9 // 10, "town": COUNTS // 2}, [*COUNTS[:9], 18], "They differ"),
    ],
)  # fmt: skip
def test_a_column_that_may_name_levels(read, heading, parts, total, warning):
    counts = read(strata(parts, heading), sum=True)
    assert list(counts.series) == list(total) and len(counts.warnings) == bool(warning)
    assert all(warning in text and f"'{heading}'" in text for text in counts.warnings)


def test_rows_that_are_listed_twice_with_nothing_to_tell_them_apart(read):
    twice = read(columns(date=DAYS * 2, cases=[*COUNTS, *COUNTS]), sum=True)
    assert "more than once" in twice.warnings[0]
    assert read(columns(date=DAYS * 2, cases=[*COUNTS, *AGES]), sum=True).warnings == []


def test_countries_are_not_added_to_their_continents_or_the_world(read, public):
    table = pd.read_excel(public["ecdc-2020-07-01.xlsx"], header=1, engine="openpyxl")
    table = table.dropna(subset="geoId")
    by = [table.groupby(["dateRep", name]).cases.sum() for name in ("geoId", "continentExp")]
    world = table.assign(name="Earth").groupby(["dateRep", "name"]).cases.sum()
    for levels, within in (by[:1], 0), ([*by, world], 0), (by, 0.02):
        text = pd.concat(levels).to_csv(index_label=["date", "place"])
        total = read(text.encode(), sum=True).series.sum()
        assert total == pytest.approx(table.cases.sum(), rel=within)
