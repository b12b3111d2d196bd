"""Whatever one language can mean, the other says in words that it reads back as the same form."""

import random
from itertools import islice

import pytest

from nlicore import Refusal
from tests.languages.tr.databases import BILINGUAL, NAMES
from tests.support.needs import SEED
from tests.support.walking import question_for_each_rule, walk


def assert_said_back(database, question, source, target):
    readings = database.understand(question, source)
    assert not isinstance(readings, Refusal), question
    said = database.say(readings[0], target)
    again = database.understand(said, target)
    assert not isinstance(again, Refusal), f"{question}\n{said}"
    assert again[0].form == readings[0].form, f"{question}\n{said}"


@pytest.mark.parametrize("name", BILINGUAL)
def test_english_clicks_are_said_in_turkish(turkish_database, name):
    database, chance = turkish_database(name), random.Random(SEED)
    for _ in range(50):
        assert_said_back(database, walk(database, chance, "en", most=12), "en", "tr")


@pytest.mark.parametrize(
    ("name", "target"),
    [*((name, "tr") for name in NAMES), ("university", "en"), ("deliveries", "en")],
)
def test_turkish_clicks_are_said_in_both_languages(turkish_database, name, target):
    database, chance = turkish_database(name), random.Random(SEED)
    for _ in range(25):
        assert_said_back(database, walk(database, chance, "tr", most=8), "tr", target)


@pytest.mark.parametrize("language", ["en", "tr"])
def test_what_rules_outside_the_menus_mean_is_said_in_turkish(turkish_database, language):
    database = turkish_database("shop")
    for _, question in islice(question_for_each_rule(database, language), 120):
        assert_said_back(database, question, language, "tr")
