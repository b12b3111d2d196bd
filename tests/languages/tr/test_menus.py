import random

import pytest

from nlicore import Answer
from tests.languages.tr.databases import NAMES
from tests.support.needs import SEED
from tests.support.walking import walk


def texts(entries):
    return [entry.text for entry in entries]


@pytest.mark.parametrize("name", NAMES)
def test_clicks_end_in_a_question_that_runs(turkish_database, name):
    database, chance = turkish_database(name), random.Random(SEED + 1)
    for _ in range(15):
        question = walk(database, chance, "tr", most=10)
        assert isinstance(database.ask(question, "tr", limit=3), Answer), question


def test_clicks_after_a_question_end_in_one_that_runs(turkish_database):
    database, chance, after = (
        turkish_database("university"),
        random.Random(SEED),
        "kim CMPE100 alıyor",
    )
    assert {"onları", "bu", "peki"} <= {*texts(database.menu("", "tr", after).entries)}
    assert "onları" not in texts(database.menu("", "tr").entries)
    for _ in range(10):
        question = walk(database, chance, "tr", after, most=5)
        assert isinstance(database.ask(question, "tr", after, limit=3), Answer), question


@pytest.mark.parametrize("prefix", ["kaç", "çekiç", "Van", "doğum", "Van Gölü Oteli çay", "geçen"])
def test_every_entry_is_accepted_and_can_be_finished(turkish_database, prefix):
    database = turkish_database("shop")
    entries = database.menu(prefix, "tr", size=4).entries
    assert entries
    for entry in entries:
        finish = database.menu(f"{prefix} {entry.text}", "tr", size=1).finish
        assert database.menu(f"{prefix} {entry.text} {finish}", "tr", size=1).complete


def test_a_word_is_listed_once_and_then_offers_its_endings(turkish_database):
    database = turkish_database("university")
    listed = database.menu("Zeynep'in", "tr", endings=False).entries
    assert [entry.lemma for entry in listed if entry.text.startswith("ders")] == ["ders"]
    assert {"derslerini", "derslerinin"} <= {*texts(database.endings("Zeynep'in", "ders", "tr"))}
    assert texts(database.endings("Zeynep'in", "ver", "tr")) == ["verdiği", "vermediği"]


def test_a_number_that_the_user_supplies_takes_endings(turkish_database):
    assert texts(turkish_database("university").endings("kredisi", "40", "tr")) == ["40", "40'tan"]


@pytest.mark.parametrize(
    ("name", "prefix", "particle"),
    [
        ("university", "Ayşe fizik alıyor", "mu"),
        ("deliveries", "Ali kitap götürdü", "mü"),
        ("deliveries", "teslimat var", "mı"),
        ("shop", "Umut Çelik kilit tamir etti", "mi"),
    ],
)
def test_the_question_particle_agrees(turkish_database, name, prefix, particle):
    menu = turkish_database(name).menu(prefix, "tr")
    assert (texts(menu.entries), menu.finish) == ([particle], particle)


@pytest.mark.parametrize(
    ("prefix", "search", "entry"),
    [
        ("", "ogrencileri", "öğrencileri"),
        ("", "Ahmet'te", "Ahmet'ten"),
        ("", "ahmetten", "Ahmet'ten"),
        ("öğrencilerin", "sayısın", "sayısını"),
    ],
)
def test_a_search_may_run_on_into_an_ending(turkish_database, prefix, search, entry):
    assert entry in texts(turkish_database("university").menu(prefix, "tr", search=search).entries)


def test_menus_list_one_way_to_say_a_thing(turkish_database):
    database = turkish_database("university")
    assert "talebe" not in texts(database.menu("kaç", "tr").entries)
    assert database.menu("kaç talebe", "tr").finish == "var"


def test_chips_are_whole_words(turkish_database):
    chips = turkish_database("shop").chips("Van Gölü Oteli'nin kaç siparişi", "tr")
    assert texts(chips) == ["Van Gölü Oteli'nin", "kaç", "siparişi"]
