"""Model-written questions on a drafted lexicon, with the rows worked out from garden.sql."""

import pytest

from nlicore import Answer, Refusal


def result(database, question, after=None):
    reply = database.ask(question, after=after)
    assert isinstance(reply, Answer), reply.message
    return reply.results[0]


def names(found):
    column = next(
        n for n, heading in enumerate(found.headings) if heading.role in ("name", "group")
    )
    return [row[column] for row in found.rows]


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("which plants have the lowest price", "Borage Cosmos"),
        ("show the tallest blue plant", "Borage"),
        ("show the plants whose height is greater than its spread", "Aster Cosmos Dahlia"),
        ("which plants are taller than Cosmos", "Elder"),
        ("show the plants with a price above the average", "Elder"),
        ("which gardeners are not retired", "Trowel Rake Hoe"),
        ("which gardeners have no mentor", "Spade"),
        ("show the mentor of the mentor of Hoe", "Spade"),
        ("show the gardeners whose mentor's age is not 61", "Spade Hoe"),
        ("which gardeners have only blue plants", "Trowel"),
        ("which gardeners have every blue plant", "Spade Trowel"),
        ("which gardeners have both Aster and Cosmos", "Spade"),
        ("which gardeners have Aster and Cosmos", "Spade"),
        ("which gardeners have Aster but not Cosmos", "Trowel"),
        ("which gardeners have neither Aster nor Elder", "Hoe"),
        ("which gardeners have fewer than 2 plants", "Hoe"),
        ("which gardeners have more plants than Trowel", "Spade"),
        ("which gardener in York has the tallest plant", "Rake"),
        ("which gardener in Leeds has the tallest plant", "Spade"),
        ("show the pink and red plants", "Cosmos Dahlia"),
        ("which colours have at least 2 plants", "blue"),
        ("what is the most common colour of the plants", "blue"),
        ("which of the 2 cheapest plants are blue", "Borage"),
        ("which beds are the destination of more than 1 transplant", "Long_Border Orchard"),
        ("for each bed show the plant with the highest price", "Rockery Long_Border Orchard"),
        ("which gardeners have a lower age than their mentor", "Hoe Rake Trowel"),
        ("which gardeners have the same mentor as Rake", "Trowel Rake"),
        ("plants with an above-average height", "Elder"),
        ("which beds have no transplants", "Pond_Side"),
        ("which plants have transplants from Rockery but not from Long Border", "Elder"),
        ("which plants have transplants from both Rockery and Long Border", "Borage"),
        ("which gardeners have more than 200 height", "Spade Rake"),
        ("which gardeners are not in Leeds or York", "Hoe"),
        ("show the gardeners except Rake and Hoe", "Spade Trowel"),
        ("gardeners outside Leeds", "Rake Hoe"),
        ("our unretired gardeners in Leeds", "Trowel"),
        ("show the gardeners with the same age as Rake", "Trowel Rake"),
    ],
)
def test_things(garden, question, expected):
    found = names(result(garden, question))
    assert sorted(name.replace(" ", "_") for name in found) == sorted(expected.split())


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("how many different colours are there", 4),
        ("what is the average number of plants per gardener", 1.75),
        ("what percentage of the gardeners are retired", 25),
        ("what is the total price of the plants of the gardeners in Leeds", 8.5),
        ("how many transplants are there whose day is 03/04/2024", 1),
        ("how many transplants are there in Q2 2024", 2),
        ("how many transplants are there whose day is not in 2024", 2),
        ("how many plants have a height of at least one hundred and twenty", 3),
        ("how tall is Elder", 400),
        ("how many transplants are from Orchard", 1),
        ("how many transplants to Orchard are there", 2),
        ("how many transplants does Orchard have", 3),
    ],
)
def test_figures(garden, question, expected):
    assert float(result(garden, question).rows[0][-1]) == expected


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("does Rake have the highest age", False),
        ("is Spade the oldest gardener", True),
        ("does every bed have a plant", False),
        ("are there any plants without a colour", True),
    ],
)
def test_yes_or_no(garden, question, expected):
    assert result(garden, question).truth is expected


def test_mixed_and_and_or_gives_both_scopes(garden):
    asked = "show the plants whose colour is red or whose colour is blue and whose price is below 3"
    found = [sorted(names(each)) for each in garden.ask(asked).results]
    assert found == [["Borage", "Dahlia"], ["Borage"]]


def test_the_exact_spelling_of_a_value_ranks_first(garden):
    found = [names(each) for each in garden.ask("show the beds whose city is San José").results]
    assert found == [["Rockery"], ["Rockery", "Long Border"]]


def test_a_place_is_not_taken_from_another_table_that_has_it(garden):
    found = result(garden, "show the beds in York")
    assert (found.reading.paraphrase, found.rows) == ("Show the beds whose city is “York”", [])


def test_two_keys_to_one_table_give_two_readings_that_differ_visibly(garden):
    readings = garden.understand("show the number of transplants for each bed")
    assert ["origin" in readings[0].paraphrase, "origin" in readings[1].paraphrase].count(True) == 1


def test_a_role_names_its_groups(garden):
    asked = "show the number of transplants per destination"
    assert garden.understand(asked)[0].paraphrase == asked.capitalize()


def test_one_meaning_is_one_reading(garden):
    assert len(garden.understand("who is the oldest gardener")) == 1


def test_paraphrases_spell_out_dates_and_unknowns(garden):
    said = result(garden, "show the transplants whose day is not 03/04/2024").reading.paraphrase
    assert said == "Show the transplants whose day is not on 4 March 2024 (or is unknown)"


def test_a_cut_tie_and_a_relative_period_are_noted(garden):
    assert "ties" in result(garden, "show the 2 tallest plants").notes[0]
    assert not result(garden, "show the 3 tallest plants").notes
    assert "“last year” is 20" in result(garden, "show the transplants last year").notes[0]


def test_questions_about_the_database_are_answered_as_rows(garden):
    assert ("colour", "text") in [
        row[:2] for row in result(garden, "what can I ask about plants").rows
    ]
    assert "gardener" in [row[0] for row in result(garden, "what can I ask").rows]


@pytest.mark.parametrize(
    "question",
    [
        "show the fragrant plants",
        "show the plants whose height is greater than blue",
        "what is the average colour of the plants",
        "show the plants quickly",
        "which gardeners have more than 2 mentors",
        "show the transplants in the 2025s",
    ],
)
def test_what_is_not_understood_is_refused(garden, question):
    assert isinstance(garden.ask(question), Refusal)


def test_a_group_leads_to_its_rows(garden):
    for asked in (
        "show the number of plants per colour",
        "show the number of plants for each gardener",
        "show the number of transplants per month",
        "show the number of plants per bed and colour",
        "which colours have the most plants",
    ):
        groups = result(garden, asked)
        for row in groups.rows:
            assert len(result(garden, garden.drill(groups.reading, row)).rows) == row[-1], (
                asked,
                row,
            )
