"""No silent guesses: a paraphrase reads back as its own form, and every word counts."""

import random
from functools import cache
from itertools import islice

import pytest

from nlicore import Refusal, open_database
from tests.support.databases import scratch_database
from tests.support.judging import CASES
from tests.support.mutating import mutations
from tests.support.needs import SEED
from tests.support.walking import question_for_each_rule, walk

DATABASES = [
    *((name, "en") for name in ("garden", "traps", "parts", "catalog", "deliveries")),
    ("university", "tr"),
    ("shop-demo", "en"),
    ("shop-demo", "tr"),
]


@pytest.fixture(scope="module")
def named(demo, garden):
    with scratch_database("sqlite", CASES / "db" / "traps.sql") as url:
        drafted = {"garden": garden, "traps": open_database(url)}
        yield cache(lambda name: drafted.get(name) or demo(name))


def assert_reads_back(database, question, language=None):
    readings = database.understand(question, language)
    assert not isinstance(readings, Refusal), question
    for reading in readings:
        again = database.understand(reading.paraphrase, language)
        assert not isinstance(again, Refusal), (question, reading.paraphrase)
        assert again[0].form == reading.form, (question, reading.paraphrase)


@pytest.mark.parametrize(("name", "language"), DATABASES)
def test_what_the_menus_build_reads_back(named, name, language):
    database, chance = named(name), random.Random(SEED)
    for _ in range(100):
        assert_reads_back(database, walk(database, chance, language), language)


@pytest.mark.parametrize("name", ["garden", "deliveries"])
def test_what_each_rule_means_reads_back(named, name):
    database = named(name)
    for question in dict(question_for_each_rule(database, "en")).values():
        assert_reads_back(database, question, "en")


@pytest.mark.parametrize(
    "question",
    [
        'show the customers named "Ada Stone" and (whose city is Boston or whose region is MA)',
        "which customers are referred by the most active customers",
        "show the order id of the order lines",
        "show the average number of orders of the top 3 cities by number of customers",
        "show the customers whose credit limit is less than 900 and greater than 5",
        "show the customers in Boston or the customers",
    ],
)
def test_kinds_of_question_that_are_hard_to_say_back(named, question):
    assert_reads_back(named("traps"), question)


def test_a_typed_paraphrase_still_offers_its_other_readings(demo):
    ambiguous = "Show the courses that require courses whose credit hours is 3 and "
    ambiguous += "that require the course “AI”"
    readings = demo("catalog").understand(ambiguous)
    assert readings[0].paraphrase == ambiguous
    assert len(readings) > 1


@pytest.mark.parametrize(("name", "language"), DATABASES)
def test_another_value_attribute_or_operator_gives_another_form(named, name, language):
    database, chance, compared = named(name), random.Random(SEED), 0
    questions = [walk(database, chance, language) for _ in range(60)]
    by_rule = dict(islice(question_for_each_rule(database, language), 100))
    for question in [*questions, *by_rule.values()]:
        meaning = database.understand(question, language)[0].form
        for changed in mutations(database, question, language, chance):
            readings = database.understand(changed, language)
            if not isinstance(readings, Refusal):
                assert readings[0].form != meaning, (question, changed)
                compared += 1
    assert compared > 100


@pytest.mark.parametrize(
    ("key", "paraphrase", "column"),
    [
        ("city", "Show the number of orders for each customer sorted by city", "city"),
        (
            "freight",
            "Show the number of orders per customer and freight sorted by freight",
            "freight",
        ),
    ],
)
def test_groups_are_sorted_by_the_key_that_was_said(named, key, paraphrase, column):
    result = named("traps").ask(f"number of orders per customer sorted by {key}").results[0]
    assert result.reading.paraphrase == paraphrase
    place = [heading.label for heading in result.headings].index(column)
    known = [row[place] for row in result.rows if row[place] is not None]
    assert known == sorted(known) and len(set(known)) > 1
