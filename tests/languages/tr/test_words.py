from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from nlicore import Database
from nlicore.domain.model import Word
from nlicore.folding import key_of
from nlicore.languages.tr.language import Turkish
from nlicore.meaning.form import Recent
from nlicore.meaning.periods import UNITS, period_around
from nlicore.morphology import Morpheme, shipped_rules
from tests.languages.tr.databases import open_database

TURKISH = Turkish("tr")


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1.000", 1000),
        ("12,5", Decimal("12.5")),
        ("12.5", Decimal("12.5")),
        ("1.250,75 TL", Decimal("1250.75")),
        ("on beş", 15),
        ("onbeş", 15),
        ("iki bin yirmi dört", 2024),
        ("2,5 milyon", 2_500_000),
        ("üç buçuk", Decimal("3.5")),
        ("eksi sıfır virgül sıfır beş", Decimal("-0.05")),
        ("beş on", None),
        ("virgül", None),
        ("buçuk", None),
        ("iki virgül", None),
    ],
)
def test_numbers(text, number):
    assert TURKISH.numbers.read(key_of(text).split()) == number


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("5 Mart 2024", "day"),
        ("05.03.2024", "day"),
        ("5/3/2024", "day"),
        ("beş mart iki bin yirmi dört", "day"),
        ("2024 yılının Mart ayı", "month"),
        ("2024'ün ilk çeyreği", "quarter"),
        ("2024 yılı", "year"),
    ],
)
def test_the_day_comes_first_in_any_locale(text, unit):
    assert TURKISH.read_period(key_of(text), "en_US") == period_around(date(2024, 3, 5), unit)


def test_periods_are_read_as_they_are_written():
    periods = [period_around(date(2024, 2, 29), unit) for unit in UNITS if unit != "week"]
    periods += [Recent(unit, count) for unit in UNITS for count in (-3, -1, 0, 1, 2)]
    periods += [Recent(unit, count, True) for unit in UNITS for count in (-30, -1, 7)]
    for period in periods:
        assert TURKISH.read_period(key_of(TURKISH.write_period(period)), "tr_TR") == period


@pytest.mark.parametrize(
    ("text", "ending", "whole"),
    [
        ("Ahmet", "+abl", "Ahmet'ten"),
        ("CMPE100", "+gen", "CMPE100'ün"),
        ("Van Gölü", "+loc", "Van Gölü'nde"),
        ("12,5", "+abl", "12,5'ten"),
        ("çiçek", "+acc", "çiçeği"),
        ("şehir", "+dat", "şehre"),
        ("hak", "+acc", "hakkı"),
        ("çay bardağı", "+acc", "çay bardağını"),
        ("“ev”", "+abl", "“ev”den"),
    ],
)
def test_endings_go_on_and_come_off(text, ending, whole):
    assert TURKISH.attach(text, ending) == whole
    stems = TURKISH.stems(whole, key_of(whole))
    assert (key_of(text), ending) in {(stem.key, stem.ending) for stem in stems}


@pytest.mark.parametrize(
    "name",
    ["Ahmetten", "Ahmet'den", "ahmetdan", "AHMET’TEN", "“Ahmet”ten", '"Ahmet"\'ten', "'Ahmet'ten"],
)
def test_a_name_is_known_however_its_ending_is_typed(turkish_database, name):
    (reading,) = turkish_database("university").understand(f"{name} ders alanlar", "tr")
    assert reading.paraphrase == "“Ahmet” adlı hocadan ders alan öğrencileri göster"


@pytest.mark.parametrize(
    ("question", "word", "suggestion"),
    [
        ("ögrencleri göster", "ögrencleri", "öğrencileri"),
        ("Ahmt'ten ders alanlar", "Ahmt'ten", "Ahmet'ten"),
        ("bölümü kimyaa olan hocalar", "kimyaa", "kimya"),
        ("adı A ile başlyan hocalar", "başlyan", "başlayan"),
    ],
)
def test_a_slip_gets_a_suggestion(turkish_database, question, word, suggestion):
    refusal = turkish_database("university").understand(question, "tr")
    assert (refusal.word, refusal.suggestions[0]) == (word, suggestion)


def test_explanations_are_in_turkish(turkish_database):
    database = turkish_database("university")
    refusal = database.understand("Zeynep CMPE100 alıyor mu", "tr")
    assert refusal.message.startswith("Zeynep bir hoca; burada bir öğrenci gerekiyor.")
    result = database.ask("kredisi 9 olan dersleri alan öğrenciler", "tr").results[0]
    assert result.notes == ("Kredisi 9 olan ders yok.",)


def test_headings_are_in_turkish(turkish_database):
    result = turkish_database("deliveries").ask("ay bazında toplam ücreti göster", "tr").results[0]
    assert [heading.label for heading in result.headings] == ["ay", "toplam ücret"]


def test_a_linguist_sees_the_forms_of_a_word(turkish_database):
    forms = dict(turkish_database("university").forms(Word("tr", "doğum yılı", "attribute", "")))
    assert (forms["singular dat"], forms["plural gen"]) == ("doğum yılına", "doğum yıllarının")


@pytest.mark.parametrize("name", ["university", "deliveries", "shop"])
def test_every_word_of_a_pack_can_be_used(turkish_database, name):
    assert turkish_database(name).word_problems("tr") == []


def test_a_plural_can_be_replaced(turkish_database):
    domain = turkish_database("university").domain
    word = Word("tr", "şahıs", "entity", "student", forms=(("plural", "eşhas"),))
    file = turkish_database("university").source.address.file
    database = Database(str(file), replace(domain, words=(word, *domain.words)))
    assert database.understand("eşhası listele", "tr")[0].paraphrase == "Eşhası göster"


def test_edited_morphology_changes_what_is_said_and_read(tmp_path):
    rules = shipped_rules("tr")
    root = Morpheme(name="kayıt", kind="root", form="kayıt", categories=("noun", "no voicing"))
    edited = replace(rules, morphemes=(*rules.morphemes, root))
    database = open_database("university", tmp_path, morphology=edited)
    (reading,) = database.understand("kayıtı olmayan öğrenciler", "tr")
    assert reading.paraphrase == "Kayıtı olmayan öğrencileri göster"
