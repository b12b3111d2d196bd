"""Follow-ups, refusals that help, empty answers that say why, and changing a word."""

import pytest

from nlicore import open_database
from tests.support.databases import execute, scratch_database


def meaning(database, question, after=None):
    return database.understand(question, after=after)[0].form


@pytest.mark.parametrize(
    ("after", "question", "whole"),
    [
        ("show the blue plants", "what about red", "show the red plants"),
        (
            "show the blue plants",
            "which of them have a price above 3",
            "show the blue plants with a price above 3",
        ),
        ("show the blue plants", "what is their height", "what is the height of the blue plants"),
        (
            "show the gardeners of Aster",
            "what is the price of that plant",
            "what is the price of Aster",
        ),
        ("how many transplants are there", "in 2025", "how many transplants are there in 2025"),
        ("gardeners older than 30", "and 50", "gardeners older than 50"),
        ("show the blue plants", "which is the cheapest", "show the cheapest blue plant"),
        ("show the transplants in 2024", "and in March 2024", "show the transplants in March 2024"),
    ],
)
def test_a_follow_up_means_the_whole_question(garden, after, question, whole):
    reading = garden.understand(question, after=after)[0]
    assert reading.form == meaning(garden, whole) == meaning(garden, reading.paraphrase)


def test_pronouns_are_offered_only_with_something_to_refer_to(garden):
    def offered(after):
        return {entry.text for entry in garden.menu("", after=after).entries}

    assert offered("show the blue plants") - offered(None) >= {"which of them", "what about"}


def test_a_refusal_points_at_the_word_and_says_what_can_stand_there(garden):
    refusal = garden.ask("show the plants whose hieght is above 100")
    assert (refusal.word, refusal.at, refusal.suggestions[0]) == ("hieght", 22, "height")
    assert refusal.corrections[0] == "show the plants whose height is above 100"
    assert "attribute" in dict(refusal.expected)


def test_a_slip_in_a_name_of_several_words_is_mended_whole(garden):
    assert (
        garden.ask("show the plants of Long Bordr").corrections[0]
        == "show the plants of Long Border"
    )


def test_a_question_that_stops_early_blames_no_word(garden):
    assert garden.ask("show the plants whose?").word is None


def test_a_known_name_in_the_wrong_role_is_explained(demo):
    assert (
        "INTEL is a manufacturer, not a supplier"
        in demo("parts").ask("which parts does INTEL supply").message
    )


def test_an_empty_answer_names_the_smallest_assumption_that_failed(garden):
    (found, *_) = garden.ask(
        "which retired gardeners have blue plants with a price above 500"
    ).results
    assert found.notes == ("There are no plants whose price is greater than 500.",)


def test_replacing_a_chip_keeps_what_still_reads(garden):
    text = "show the plants whose price is greater than 3"
    chips = garden.chips(text)
    assert [chip.text for chip in chips][3:] == ["whose", "price", "is", "greater than", "3"]
    start, end = chips[4].start, chips[4].end
    assert garden.splice(text, start, end, "height") == (text.replace("price", "height"), "")
    assert garden.splice(text, start, end, "colour") == (
        "show the plants whose colour is",
        "greater than 3",
    )


def test_a_name_added_after_connecting_is_found():
    script = """CREATE TABLE tool (id INTEGER PRIMARY KEY, name VARCHAR(20));
    INSERT INTO tool VALUES (1, 'Axe');"""
    with scratch_database("postgresql", script) as url:
        database = open_database(url)
        database.prepare()
        execute(url, "INSERT INTO tool VALUES (2, 'Bow Saw')")
        assert database.ask("what is the id of bow saw").results[0].rows == [(2, "Bow Saw")]
        database.close()


def test_a_foreign_key_does_not_show_a_hidden_column():
    script = """CREATE TABLE keeper (ssn TEXT PRIMARY KEY, name TEXT);
    CREATE TABLE shift (id INTEGER PRIMARY KEY, worker TEXT REFERENCES keeper (ssn), hours INTEGER);
    INSERT INTO keeper VALUES ('123-45-6789', 'Spade');
    INSERT INTO shift VALUES (1, '123-45-6789', 3);"""
    with scratch_database("sqlite", script) as url:
        database = open_database(url)
        for question in ("show the shifts of Spade", "what can I ask about shifts"):
            rows = database.ask(question).results[0].rows
            assert rows
            assert "6789" not in str(rows)
        assert database.ask("show the shifts of 123-45-6789").word == "123-45-6789"
