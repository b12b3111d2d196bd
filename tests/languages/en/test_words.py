"""English numbers, dates and word forms, and what the workbench shows."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from nlicore import Database
from nlicore.domain.model import Word
from nlicore.folding import key_of
from nlicore.languages.en import inflection
from nlicore.languages.en.language import English
from nlicore.meaning.periods import resolve


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *(("1,500", 1500), ("-19.99", Decimal("-19.99")), (".5", Decimal("0.5")), ("$20", 20)),
        *(("2.5 million", 2_500_000), ("10k", 10_000), ("twenty-one", 21), ("zero", 0)),
        ("two thousand three hundred and five", 2305),
        *(("1,50", None), ("one two", None), ("five and six", None), ("9" * 30, None)),
    ],
)
def test_numbers(text, number):
    assert English.numbers.read(key_of(text).split()) == number


@pytest.mark.parametrize(
    ("text", "locale", "first", "days"),
    [
        ("03/04/2024", "en_US", "2024-03-04", 1),
        ("03/04/2024", "en_GB", "2024-04-03", 1),
        ("the 2nd of May 2021", "en_US", "2021-05-02", 1),
        ("Feb 2024", "en_US", "2024-02-01", 29),
        ("2023-11", "en_US", "2023-11-01", 30),
        ("last month", "en_US", "2024-02-01", 29),
        ("this week", "en_US", "2024-03-25", 7),
        ("the past 30 days", "en_US", "2024-03-02", 30),
        ("2 years ago", "en_US", "2022-01-01", 365),
        ("3 months ahead", "en_US", "2024-06-01", 30),
    ],
)
def test_periods(text, locale, first, days):
    english = English("en")
    period = english.read_period(key_of(text), locale)
    span = resolve(period, date(2024, 3, 31))
    assert (span.start.isoformat(), (span.end - span.start).days) == (first, days)
    assert english.read_period(key_of(english.write_period(period)), locale) == period


@pytest.mark.parametrize("text", ["30 February 2024", "13/13/2024", "24", "May"])
def test_what_is_no_period(text):
    assert English("en").read_period(key_of(text), "en_US") is None


def test_word_forms():
    nouns = ["city", "box", "status", "rate of pay", "sales person", "earnings"]
    assert list(map(inflection.plural, nouns)) == [
        "cities",
        "boxes",
        "statuses",
        "rates of pay",
        "sales people",
        "earnings",
    ]
    assert list(inflection.verb_forms("ship out").values()) == [
        "ships out",
        "ship out",
        "shipped out",
        "shipped out",
        "shipping out",
    ]
    assert [
        inflection.degrees(each)["superlative"] for each in ("big", "heavy", "large", "expensive")
    ] == ["biggest", "heaviest", "largest", "most expensive"]


def test_the_workbench_shows_a_sentence_in_every_notation(demo):
    (seen,) = demo("parts").inspect("who supplied IC8086 in 1988")

    def words(tree):
        return [word for child in tree.children for word in words(child)] or [tree.label]

    assert words(seen.tree) == ["who", "supplied", "IC8086", "in", "1988"]
    assert seen.f_structure["FOCUS"]["ADJUNCT 1"]["PRED"] == "‘supply⟨SUBJ, OBJ, OBL in⟩’"
    assert seen.question_frame["primary object of inquiry"] == "supplier"
    assert all("1988" in text for text in (seen.algebra, seen.dq, seen.sql))


def test_a_definition_is_written_and_shown_in_the_question_language(demo):
    university = demo("university")
    definition, _ = university.define("courses whose credit is at least 4")
    definition = replace(definition, name="heavy")
    domain = replace(
        university.domain,
        definitions=(definition,),
        words=(*university.domain.words, Word("en", "heavy", "adjective", "heavy")),
    )
    edited = Database(university.source.address.url.render_as_string(), domain)
    assert edited.describe(definition) == "courses whose credit is at least 4"
    assert (
        edited.ask("show the heavy courses").results[0].rows
        == edited.ask("show the courses whose credit is above 3").results[0].rows
    )


def test_words_that_are_unreachable_or_ambiguous_are_reported(demo):
    parts = demo("parts")
    added = (
        Word("en", "long", "high", "part.name"),
        Word("en", "price", "attribute", "part.stock"),
    )
    edited = Database("unused.sqlite", replace(parts.domain, words=parts.domain.words + added))
    new = set(edited.word_problems()) - set(parts.word_problems())
    assert new == {
        "“long” (high part.name) cannot be used in any question.",
        "“price” is ambiguous: it means part.cost and part.stock.",
    }
