"""D&Q, the definitions that are stored in it, and relational algebra."""

import random
from dataclasses import replace
from datetime import date

import pytest

from nlicore.domain.model import Definition
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.meaning import form as f
from nlicore.meaning.algebra import write_algebra
from nlicore.meaning.dq import faults_in, meanings_of, read_dq, write_dq
from tests.support.needs import SEED
from tests.support.random_forms import Forms
from tests.support.world import DEFINITIONS, DOMAIN, VIEW

AGE, CITY = f.Field("person.age"), f.Field("team.city")
OLD, UNKNOWN = f.Compare(AGE, ">", 2), f.Missing(AGE)
IN_ROME = f.Related(f.Route(("person_team",)), f.Things("team", (f.OneOf(CITY, ("Rome",)),)))


def people(*where, rank=None):
    return f.Things("person", where, rank)


def loaded(**meanings):
    added = (Definition(name, "person", meaning) for name, meaning in meanings.items())
    view = View(replace(DOMAIN, definitions=(*DOMAIN.definitions, *added)))
    return meanings_of(view).definitions, faults_in(view)


@pytest.mark.parametrize(
    ("text", "things"),
    [
        ("any-N-qual(person(age > 2))", people(OLD)),
        ("any-N-qual(team(city = 'O''Neil'))", f.Things("team", (f.OneOf(CITY, ("O'Neil",)),))),
        ("any-N-qual(person(age <> 2))", people(f.Not(f.Compare(AGE, "=", 2)))),
        ("any-N-qual(person(not > 2))", people(f.Compare(f.Field("person.not"), ">", 2))),
        ("the-1-qual(person(), highest(age))", people(rank=f.Rank(AGE, True))),
        ("the-3-qual(person(), lowest(age))", people(rank=f.Rank(AGE, False, 3))),
        ("what-N-qual(person(age > 2) & person(missing(age)))", people(OLD, UNKNOWN)),
        (
            "any-N-qual(not person(age > 2) or person(missing(age)))",
            people(f.Or((f.Not(OLD), UNKNOWN))),
        ),
        (
            "any-N-qual(person(age > 2 or missing(age) & age > 2))",
            people(f.Or((OLD, f.And((UNKNOWN, OLD))))),
        ),
        (
            "any-N-qual(person(born = 2024-02-01..2024-02-29))",
            people(
                f.Compare(f.Field("person.born"), "=", f.Span(date(2024, 2, 1), date(2024, 3, 1)))
            ),
        ),
        ("any-N-qual(person(some(person_team, any-N-qual(team(city = 'Rome')))))", people(IN_ROME)),
    ],
)
def test_reading(text, things):
    assert read_dq(text) == things


def test_what_is_written_reads_back_and_is_a_valid_definition():
    forms = Forms(SEED)
    every = {f"d{n}": forms.things("person", 2) for n in range(150)}
    # D&Q has arithmetic on figures only in a measure, and a percentage only as such arithmetic.
    unstated = f.Proportion | f.Combined
    every = {k: v for k, v in every.items() if not any(isinstance(n, unstated) for n in f.walk(v))}
    valid, faults = loaded(**{name: write_dq(things) for name, things in every.items()})
    assert faults == []
    assert valid == DEFINITIONS | every


def test_different_questions_are_written_differently():
    forms = Forms(SEED)
    questions = {forms.question() for _ in range(200)} | {f.About(), f.About("person")}
    assert len(set(map(write_dq, questions))) == len(questions)
    for question in questions:
        algebra = write_algebra(question, VIEW)
        assert algebra.count("(") == algebra.count(")")


def test_algebra():
    assert write_algebra(f.Listing(people(OLD, f.Not(IN_ROME))), VIEW) == (
        "(project\n"
        "  (id first last)\n"
        "  (antijoin person_team (select ((> age 2)) person) (select ((= city 'Rome')) team)))"
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("person(age > 2)", "character 1: expected any-N-qual"),
        ("any-N-qual(person(age >))", "character 24: expected a value"),
        ("any-N-qual(person(age > 2)", "found the end"),
        ("any-N-qual(person(born = 2023-02-30))", "day is out of range"),
        ("any-3-qual(person())", "needs highest"),
        ("any-N-qual(person() & team())", "different entities"),
        ("any-N-qual(" + "(" * 100, "nested too deeply"),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_is_explained(text, message):
    with pytest.raises(NotationError, match=message):
        read_dq(text)


@pytest.mark.parametrize(
    ("selection", "message"),
    [
        ("secret = 'x'", "person.secret is unknown or hidden"),
        ("age = 'x'", "age is of type number"),
        ("first > 3", "first is of type text"),
        ("true(age)", "where boolean is needed"),
        ("born = calendar(year, 99999)", "beyond the calendar"),
        ("team.city = 'x'", "does not belong"),
        ("boss^/person.age > 1", "has many values"),
        ("some(team_region, any-N-qual(region()))", "starts at “team”"),
        ("some(boss, any-N-qual(team()))", "“person” is expected"),
        ("defined(staffed)", "has no “staffed”"),
        ("defined(bad)", "cycle"),
    ],
)
def test_a_definition_that_does_not_hold_is_left_out_with_those_that_use_it(selection, message):
    valid, faults = loaded(
        bad=f"any-N-qual(person({selection}))", worse="any-N-qual(person(defined(bad)))"
    )
    assert valid == DEFINITIONS
    assert faults[0].startswith("definition “bad”")
    assert message in faults[0]
    assert faults[1].startswith("definition “worse”: it uses “bad”")


def test_definitions_cannot_multiply_without_bound():
    doubling = {
        f"d{n + 1}": f"any-N-qual(person(defined(d{n}), not(defined(d{n}))))" for n in range(40)
    }
    valid, faults = loaded(d0="any-N-qual(person())", **doubling)
    assert "d5" in valid
    assert "too large" in faults[0]


def test_damaged_text_is_read_or_refused():
    rng, forms = random.Random(SEED), Forms(SEED)
    pieces = ["", *"()[]'\",.^/&-0\0", "not ", " or ", "9999-12-31", "count(", "thing(person)"]
    damaged = {}
    for number in range(400):
        text = write_dq(forms.things("person", 1))
        at = rng.randrange(len(text))
        damaged[f"d{number}"] = text[:at] + rng.choice(pieces) + text[at + rng.randrange(3) :]
    valid, faults = loaded(**damaged)
    assert len(valid) + len(faults) == len(damaged) + len(DEFINITIONS)
    assert len(faults) > 200
