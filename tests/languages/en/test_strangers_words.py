"""Names, verbs and sentences that a draft does not list, but general knowledge explains."""

import pytest

from nlicore import Refusal
from nlicore.languages.en import dictionary, wordnet
from tests.support.drafts import answer, asking, last_column, names
from tests.support.zoo import ZOO


@pytest.fixture(scope="module")
def zoo():
    with asking(ZOO) as database:
        yield database


@pytest.mark.parametrize(
    ("forms", "root"),
    [("arrivals arriving arrived", "arrive"), ("payments paid", "pay"), ("beds", "bed")],
)
def test_derived_forms_share_a_root(forms, root):
    assert set(map(dictionary.root, forms.split())) == {root}


def test_doers_keep_their_own_roots():
    assert len(set(map(dictionary.root, ["employer", "employee", "employment"]))) == 3


def test_what_the_dictionary_knows_of_nouns():
    assert dictionary.is_person("librarian") and not dictionary.is_person("library")
    assert dictionary.is_place("hotel") and not dictionary.is_place("reservation")
    assert "write" in dictionary.doings("author") and dictionary.doer("direct") == "director"
    assert "movie" in dictionary.synonyms("film")


@pytest.mark.parametrize("word", ["", " ", "zzzz", "!", "çığ", "a b c", "\ud800", "0" * 500])
def test_an_odd_word_is_not_in_wordnet(word):
    assert wordnet.senses(word, wordnet.NOUN) == []


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("the opening year of the enclosures", [1990, 2005, 2020]),
        ("the year of opening of Pond", [2005]),
        ("the joining date of Ann Martin", ["2019-02-01"]),
        ("the designer of Savanna", ["Okafor"]),
        ("the first and last names of the keepers in Leeds", ["Martin"]),
        ("which animals weigh less than 10? Give me their species.", ["otter"]),
        ("show all species and the corresponding number of animals", [1, 2]),
        ("show the keepers and the number of animals they inspected", [2, 1, 0]),
    ],
)
def test_other_wordings(zoo, question, expected):
    assert last_column(zoo, question) == expected


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("animals that have never been inspected", "Otto"),
        ("animals inspected more than once", "Zara"),
        ("the animals that live in Savanna", "Zara Zed"),
        ("enclosures designed by Lind", "Pond Cave"),
        ("Otto lives in which enclosure", "Pond"),
    ],
)
def test_verbs_that_only_link(zoo, question, expected):
    assert names(zoo, question) == expected


def test_columns_of_several_things_give_a_row_for_each_pair(zoo):
    question = "the home cities of keepers and the weights of the animals they inspected"
    pairs = {row[-2:] for row in answer(zoo, question).rows}
    assert pairs == {("Leeds", 300), ("Leeds", 340), ("York", 300)}


def test_groups_of_none_are_kept_and_the_reading_without_them_is_offered(zoo):
    results = zoo.ask("show the enclosures and the number of animals").results
    assert [[row[-1] for row in each.rows] for each in results[:2]] == [[2, 1, 0], [2, 1]]


@pytest.mark.parametrize(
    "question",
    [
        "the total sales of the keepers",  # there is only a sales tax
        "keepers who dislike animals",
        "keepers that have complaints",
        "show the enclosures. Give me the number.",
    ],
)
def test_what_is_only_likely_is_not_answered(zoo, question):
    assert isinstance(zoo.ask(question), Refusal)


def test_a_real_word_is_not_taken_for_a_slip(zoo):
    assert zoo.ask("keepers whose last name is margin").suggestions == ()
    assert zoo.ask("keepers whose last name is Martn").suggestions[0] == "Martin"
