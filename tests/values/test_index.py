"""The value index."""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from nlicore.domain.model import Attribute, Domain, Entity, Word
from nlicore.domain.view import View
from nlicore.errors import QueryError, SourceError
from nlicore.sources.connection import Source
from nlicore.values import index as values
from nlicore.values import reading, spelling
from nlicore.values.index import Value, ValueIndex
from tests.support.databases import KINDS, execute, scratch_database

SCRIPT = f"""
CREATE TABLE person (id INTEGER, first_name TEXT, last_name TEXT, city TEXT, secret TEXT,
    pay NUMERIC(8,2), born DATE);
INSERT INTO person VALUES
    (1, 'Ada', 'Stone', 'San José', 'hunter2', 1.5, '1990-05-01'),
    (2, 'Ada', NULL, 'San Jose', NULL, -3, NULL),
    (3, 'Cem', 'Işık', 'San José', NULL, NULL, '1985-01-31'),
    (4, 'Ben', 'O''Neil', 'Old San Juan', NULL, 20, NULL),
    (5, 'Dee', 'Marsh', '{"long " * 45}text', NULL, NULL, NULL);
"""
CITY, NAME = "person.city", "person.#name"
DOMAIN = Domain(
    entities=(Entity("person", "person", names=("first", "last")), Entity("gone", "gone")),
    attributes=(
        Attribute("gone", "name", "name"),
        Attribute("person", "first", "first_name"),
        Attribute("person", "last", "last_name"),
        Attribute("person", "city", "city"),
        Attribute("person", "secret", "secret", hidden=True),
        Attribute("person", "pay", "pay", "number"),
        Attribute("person", "born", "born", "date"),
    ),
)
INSERT = "INSERT INTO person (id, city) VALUES (9, 'Port Vila')"


@pytest.fixture
def opened(tmp_path):
    sources = []

    def open_index(url, domain=DOMAIN):
        sources.append(Source(url))
        return ValueIndex(sources[-1], View(domain), tmp_path / "cache")

    yield open_index
    for source in sources:
        source.close()


@pytest.fixture
def url():
    with scratch_database("sqlite", SCRIPT) as made:
        yield made


def texts(found):
    return [value.text for value in found]


def eventually(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize("kind", [*KINDS, "duckdb"])
def test_small_and_large_tables_are_read_alike(kind, monkeypatch):
    with scratch_database(kind, SCRIPT) as url:
        source = Source(url)
        for small_rows in (100, 2):
            monkeypatch.setattr(reading, "_SMALL_ROWS", small_rows)
            index = ValueIndex(source, View(DOMAIN), None)
            assert index.find("san jose") == {CITY: ("San José", "San Jose")}
            assert index.find("cem isik") == {NAME: ("Cem Işık",)}
            assert index.find("ada") == {"person.first": ("Ada",), NAME: ("Ada",)}
            assert index.common(CITY, 1) == [Value(CITY, "San José", 2)]
            assert (index.size(CITY), index.size("gone.name")) == (3, 0)
            assert index.range("person.pay") == (-3, Decimal(20))
            assert index.range("person.born") == (date(1985, 1, 31), date(1990, 5, 1))
            assert index.range(CITY) is None
        source.close()


def test_continuing_and_searching(url, opened):
    index = opened(url)
    assert index.continues("ben o") == {NAME}
    assert index.continues("sa") == index.continues("san jose") == set()
    assert texts(index.continuing("san")) == ["San José", "San Jose"]
    assert index.continuing("san", [NAME]) == []
    assert texts(index.search([CITY], "SAN J", 9)) == ["San José", "San Jose", "Old San Juan"]
    assert texts(index.search([CITY, NAME], "o", 9)) == ["Old San Juan", "Ben O'Neil"]
    assert index.search([CITY], "an", 9) == index.search([CITY], "\ud800", 9) == []


def test_a_crowded_first_word_does_not_hide_another_attribute(url, opened):
    rows = ", ".join(f"('Ada {n}')" for n in range(200))
    execute(url, f"INSERT INTO person (city) VALUES {rows}")
    assert opened(url).continues("ada") == {CITY, NAME}


@pytest.mark.parametrize("compared", [1000, 0], ids=["small", "large"])
def test_spelling_neighbours(url, opened, monkeypatch, compared):
    monkeypatch.setattr(spelling, "_COMPARED", compared)
    index = opened(url)
    assert texts(index.near([CITY], "asn jose", 1)) == ["San José"]
    assert texts(index.near([CITY, NAME], "olde sam juan", 5)) == ["Old San Juan"]
    assert index.near([NAME], "san jose", 5) == []


def test_hidden_values_never_reach_the_file(url, opened, tmp_path):
    assert opened(url).find("hunter2") == {}
    (file,) = (tmp_path / "cache").iterdir()
    assert b"Marsh" in file.read_bytes()
    assert b"hunter2" not in file.read_bytes()


def test_only_a_change_of_mapping_builds_it_again(url, opened):
    def builds(domain):
        steps = []
        opened(url, domain).prepare(lambda *step: steps.append(step))
        return bool(steps)

    assert builds(DOMAIN)
    assert not builds(replace(DOMAIN, words=(Word("en", "town", "attribute", CITY),)))
    assert builds(replace(DOMAIN, attributes=DOMAIN.attributes[:3]))


def test_a_damaged_file_is_built_again(url, opened, tmp_path):
    opened(url).prepare()
    (file,) = (tmp_path / "cache").iterdir()
    file.write_bytes(file.read_bytes()[:500])
    assert opened(url).size(CITY) == 3


def test_a_cache_that_cannot_be_written_is_done_without(url, opened, tmp_path):
    (tmp_path / "cache").write_text("not a folder")
    assert opened(url).size(CITY) == 3


def test_a_missing_column_leaves_the_others(url, opened):
    execute(url, "ALTER TABLE person DROP COLUMN last_name")
    assert opened(url).size(CITY) == 3


def test_a_view_that_never_ends_is_left_out(url, opened, monkeypatch):
    monkeypatch.setattr(reading, "FIRST_ROWS_SECONDS", 1.0)
    endless = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n"
    execute(url, f"CREATE VIEW gone (name) AS {endless}")
    index = opened(url)
    assert (index.size("gone.name"), index.size(CITY)) == (0, 3)


def test_a_column_that_was_too_slow_to_read_is_still_looked_up(url, opened, monkeypatch):
    def too_slow(*_):
        raise QueryError("the query timed out")

    monkeypatch.setattr(reading.ValueReader, "_first_rows", too_slow)
    index = opened(url)
    assert index.find("old san juan") == {}
    assert index.look_up([CITY], ["old san juan"])
    assert index.find("old san juan") == {CITY: ("Old San Juan",)}


def test_a_missing_database_is_an_error_and_is_not_remembered(opened, tmp_path):
    with pytest.raises(SourceError):
        opened(str(tmp_path / "none.sqlite")).find("ada")
    assert not list(tmp_path.glob("cache/*"))


@pytest.mark.parametrize("quick_seconds", [60, -1], ids=["at once", "in the background"])
def test_a_changed_file_renews_it(url, opened, monkeypatch, quick_seconds):
    monkeypatch.setattr(values, "QUICK_SECONDS", quick_seconds)
    index = opened(url)
    before = index.version
    execute(url, INSERT, "DELETE FROM person WHERE id = 4")
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda _: (index.version, index.find("ada"))[1], range(40)))
    eventually(lambda: index.version != before)
    assert index.find("port vila")
    assert not index.find("old san juan")


def test_a_server_is_read_again_when_the_index_is_old(opened, monkeypatch):
    with scratch_database("postgresql", SCRIPT) as url:
        index = opened(url)
        before = index.version
        execute(url, INSERT)
        assert (index.version, index.find("port vila")) == (before, {})
        monkeypatch.setattr(values, "FRESH_SECONDS", 0)
        monkeypatch.setattr(values, "_REST", 0)
        eventually(lambda: index.version != before)
        monkeypatch.undo()
        index.prepare()
        assert index.find("port vila")


@pytest.mark.parametrize("kind", KINDS)
def test_a_name_that_it_lacks_is_looked_up(kind, opened):
    with scratch_database(kind, SCRIPT) as url:
        index = opened(url)
        index.prepare()
        execute(url, INSERT)
        assert not index.look_up(
            [CITY, "person.secret", "gone.name"], ["hunter2", "San José", "\0"]
        )
        assert index.look_up([NAME, CITY], ["PORT", "PORT vila"])
        assert index.find("port vila") == {CITY: ("Port Vila",)}
        assert index.continues("port") == {CITY}
        assert texts(index.search([CITY], "vi", 5)) == ["Port Vila"]
        assert index.version > 0
        assert index.look_up([CITY], ["long " * 45 + "text"])
