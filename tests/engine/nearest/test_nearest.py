"""Nearest questions: what they keep, what they own up to, and that each of them runs."""

import random

import pytest

from nlicore import Answer, Refusal, limits
from nlicore.engine.interpreting import strain
from tests.support.drafts import asking
from tests.support.needs import SEED
from tests.support.walking import walk
from tests.support.zoo import ZOO


@pytest.fixture(scope="module")
def zoo():
    with asking(ZOO) as database:
        yield database


def rows_of(database, refusal, language=None):
    return [database.ask(each.question, language).results[0].rows for each in refusal.nearest]


def test_an_unknown_verb_is_left_out_and_said_to_be(zoo):
    refusal = zoo.ask("which keeper cuddled the most animals")
    assert refusal.as_json()["nearest"][0] == {
        "question": refusal.nearest[0].question,
        "left_out": ["cuddled"],
        "changed": [],
    }
    assert rows_of(zoo, refusal)[0][0][1:3] == ("Ann", "Martin")


def test_a_word_of_like_meaning_is_shown_as_a_change(zoo):
    nearest = zoo.ask("the average area of the pens").nearest[0]
    assert nearest.question == "Show the average area in km of the enclosures"
    assert (nearest.changed, nearest.left_out) == ((("pens", "enclosure"),), ())


@pytest.mark.parametrize("keywords", ["zebra weight average", "weight zebra average"])
def test_bare_keywords_in_any_order(zoo, keywords):
    assert [(320,)] in rows_of(zoo, zoo.ask(keywords))


def test_turkish_keywords(demo):
    refusal = demo("university").ask("kredi ortalama ders acaba şey", "tr")
    assert any("ortalama kredi" in each.question for each in refusal.nearest)


def test_a_spoken_refusal_has_them_too(zoo):
    refusal = zoo.ask("how many zebra gizmos | how many zebra gismos", spoken=True)
    assert [(2,)] in rows_of(zoo, refusal)


@pytest.mark.parametrize("text", ["will it rain tomorrow", "asdf qwer", "?"])
def test_with_nothing_close_it_says_what_the_database_is_about(zoo, text):
    refusal = zoo.ask(text)
    assert refusal.nearest == ()
    assert "This database is about animals, " in refusal.message


def test_a_long_text_is_not_searched(zoo):
    assert zoo.ask("zebra weight " * limits.NEAREST_TOKENS).nearest == ()


def test_the_search_runs_no_query_and_leaves_the_cache_alone(zoo, monkeypatch):
    question = "which keeper cuddled the most animals in Savanna"
    refusal, states = zoo.understand(question), zoo._interpreter("en").parser._states
    before = set(states)
    monkeypatch.setattr(zoo.source, "rows", None)
    assert zoo.with_nearest(refusal, [question]).nearest
    assert set(states) == before


def test_a_far_fetched_reading_is_offered_and_not_answered(zoo, monkeypatch):
    question = "What are the home cities of the keepers having inspections with weight above 10?"
    reading = zoo.understand(question)[0]
    monkeypatch.setattr(strain, "MOST", 0.5)
    refusal = zoo.ask(question)
    assert reading.paraphrase in [each.question for each in refusal.nearest]
    assert isinstance(zoo.ask(reading.paraphrase), Answer)


@pytest.mark.parametrize(("name", "language"), [("shop-demo", "en"), ("university", "tr")])
def test_whatever_is_offered_for_shuffled_words_runs_as_it_reads(demo, name, language):
    database, chance, offered = demo(name), random.Random(SEED), 0
    for _ in range(25):
        words = walk(database, chance, language, most=7).split()
        chance.shuffle(words)
        reply = database.ask(" ".join(words), language)
        for each in reply.nearest if isinstance(reply, Refusal) else ():
            assert database.understand(each.question, language)[0].paraphrase == each.question
            assert isinstance(database.ask(each.question, language), Answer)
            offered += 1
    assert offered > 15
