"""Measures and formulas, as a DBA keeps them in the admin site."""

import pytest

from nlicore import read_pack, write_pack
from nlicore.errors import PackError
from querybuilder.knowledge.models import Attribute, DataSource, Measure
from querybuilder.knowledge.store import load_domain
from tests.knowledge.test_dba import SAVED, connect, finished
from tests.support.databases import execute
from tests.support.library import PACK
from tests.support.staff import address, fields_of, page_of

SALES = (
    """
CREATE TABLE sale (id INTEGER PRIMARY KEY, book_id INTEGER REFERENCES book (id), sold_on DATE,
    sent_on DATE, quantity INTEGER, price REAL)
""",
    """
INSERT INTO sale VALUES (1, 1, '2024-02-27', '2024-03-02', 2, 7.5),
    (2, 3, '2024-05-01', NULL, 1, 19)
""",
)


@pytest.fixture
def shop(dba, file):
    execute(str(file), *SALES)
    connect(dba, file)
    return DataSource.objects.get()


def test_a_measure_is_stated_in_words_previewed_and_asked(library, dba, ask):
    url = address("measure_add", database="library")
    phrase = "total price of the books with a price over 10"
    stated = {"language": "en", "word": "worth", "phrase": phrase}
    preview = dba.send(address("measure_preview", database="library"), stated)
    assert "<td>32" in preview
    assert "one figure" in dba.fill(url, **stated | {"phrase": "list the books"})
    assert SAVED in dba.fill(url, **stated, unit="GBP", format="money")
    assert ask("worth by author") >= {"Austen", 12, "Pamuk", 20}

    library.refresh_from_db()
    domain = load_domain(library)
    assert read_pack(write_pack(domain)).measures == domain.measures
    dba.fill(page_of(Attribute.objects.get(name="price")), hidden="on")
    assert ask("worth by author") is None


def test_drafting_again_adds_a_measure_once_and_keeps_its_edits(dba, file, ask):
    connect(dba, file)
    execute(str(file), *SALES)
    for expected in (34, 3):
        dba.fill(address("datasource_redraft", "library"))
        finished(dba)
        assert ask("what is the revenue") == {expected}
        dba.fill(page_of(Measure.objects.get()), phrase="total quantity of the sales")
    assert not Measure.objects.get().guessed


def add_formula(dba, shop, url, formula, kind="number"):
    fields = fields_of(dba.get(address("attribute_add", database="library")))
    entity = shop.entity_set.get(name="sale").pk
    stated = {"entity": entity, "name": "result", "formula": formula, "type": kind}
    return dba.send(address(url, database="library"), fields, **stated)


@pytest.mark.parametrize(
    ("formula", "result"), [("sent_on - sold_on", 4), ("{book}.price - price", 0.5)]
)
def test_a_formula_shows_its_results_and_is_asked(shop, dba, ask, formula, result):
    formula = formula.format(book=shop.relationship_set.get(source__name="sale").name)
    assert f"<td>{result}" in add_formula(dba, shop, "attribute_preview", formula)
    assert SAVED in add_formula(dba, shop, "attribute_add", formula)
    assert result in ask("list the results of the sales")


@pytest.mark.parametrize(
    ("formula", "kind", "cause"),
    [
        ("title", "text", "has no column “title”"),
        ("sold_on * 2", "number", "“*” needs a number, and is given a date"),
        ("quantity > 1", "date", "the attribute's type is date"),
        ("nowhere.price", "number", "nowhere"),
    ],
)
def test_a_formula_that_cannot_work_is_not_saved(shop, dba, formula, kind, cause):
    for url in ("attribute_preview", "attribute_add"):
        assert cause in add_formula(dba, shop, url, formula, kind)
    assert not Attribute.objects.filter(name="result")


def test_a_pack_without_measures_is_written_without_the_part():
    assert "measures" not in write_pack(read_pack(PACK))


@pytest.mark.parametrize(
    ("stated", "cause"),
    [
        ("{entity: shelf, meaning: sum(price)}", "shelf"),
        ("{entity: book, meaning: sum(price), format: roman}", "its format must be"),
    ],
)
def test_a_faulty_measure_is_named(stated, cause):
    with pytest.raises(PackError, match=cause):
        read_pack(f"{PACK}measures:\n  worth: {stated}\n")
