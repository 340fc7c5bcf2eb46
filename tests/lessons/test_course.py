"""The plan of the twelve-week course. The build checks the titles that it names."""

import re
from collections import Counter

import pytest

import sirbook
import sirfit
from lesson_runs import LESSONS, ROOT, SOURCES, TAUGHT

PAGE = (ROOT / "book/pages/teachers.md").read_text("utf-8")
WEEKS = [section for section in re.split(r"\n##+ ", PAGE) if section.startswith("Week ")]


def chapters_of(week):
    return re.findall(r"generated/([\w-]+)\.ipynb", week)


def found_in(names, pattern):
    texts = (cell.source for name in names for cell in LESSONS[name].cells)
    return [each for text in texts for each in re.findall(pattern, text, re.MULTILINE)]


def sections_named(text):
    return re.findall(r"\{section\}`(.*?)(?: <.*?>)?`", text)


def exercises_named(text):
    return re.findall(r"\{exercise\}`(.*?)(?: <.*?>)?`", text)


@pytest.mark.parametrize("number", range(1, 13))
def test_a_week_has_three_lectures_a_class_and_homework_from_its_chapters(number):
    week = WEEKS[number - 1]
    heading, _reading, lectures, computer_class, homework = week.strip().split("\n\n")[:5]
    assert heading.startswith(f"Week {number}:")
    assert [bool(sections_named(line)) for line in lectures.splitlines()] == [True] * 3
    kinds = dict(found_in(chapters_of(week), r"\{exercise\} (.*) · (\w+)"))
    assert {kinds[title] for title in exercises_named(computer_class)} == {"computer"}
    assert exercises_named(homework)


def test_no_exercise_is_set_twice():
    assert max(Counter(exercises_named("".join(WEEKS))).values()) == 1


def test_the_values_for_the_report_open_a_real_wave(december):
    exec(PAGE.partition("```python")[2].partition("```")[0], {}, values := {})
    own = sirbook.OwnData(values)
    counts = sirfit.read_counts(own.path, **own.reading)
    spring = december.query("country == 'Austria' and date <= '2020-06-29'")
    assert counts.series.sum() == spring.deaths.sum()


def test_every_section_of_part_three_is_taught_or_said_to_be_left_out():
    beyond = [name for name, path in SOURCES.items() if path.parent.name == "beyond"]
    left_out = set(found_in(beyond, r"^## (.*)")) - set(sections_named("".join(WEEKS)))
    closing = {"In the literature", "What survives", "Summary", "Further reading", "Exercises"}
    assert left_out == closing


@pytest.mark.parametrize("page", ["book/index.md", "book/pages/teachers.md"])
def test_the_stated_number_of_lessons_is_right(page):
    assert re.findall(r"(\d+) lessons", (ROOT / page).read_text("utf-8")) == [str(len(TAUGHT))]
