"""Any legal schema, holding any text in any script, connects and can be asked about."""

import random
from contextlib import closing

import pytest
import sqlalchemy as sa

from nlicore import Answer, Database, read_pack, write_pack
from tests.support.databases import KINDS, scratch_database, writer
from tests.support.drafts import draft_of
from tests.support.needs import SEED
from tests.support.walking import walk

# Blocks of scripts, marks, symbols, spaces and controls.
BLOCKS = [
    *((0x01, 0x7F), (0x20, 0x7E), (0xA0, 0x17F), (0x2B0, 0x36F), (0x370, 0x52F), (0x590, 0x6FF)),
    *((0x900, 0x97F), (0xE00, 0xE5B), (0x1100, 0x11FF), (0x2000, 0x218F), (0x2460, 0x24FF)),
    *((0x3000, 0x33FF), (0x4E00, 0x4EFF), (0xFB00, 0xFEFF), (0xFF00, 0xFFEF), (0x1F300, 0x1F64F)),
]
PARTS = """id name of to by is has no num count year hired owner like tbl list s X 2 % # date birth
    header detail first last price age kg m dk sayısı adı mi süre izleyiciler tarihi İL
    Order select"""
CELLS = [
    None,
    1,
    0,
    -1,
    2001,
    45376,
    1709640000,
    1.5,
    float("inf"),
    "Y",
    "N",
    "",
    " ",
    "1.5",
    "1,5",
]
CELLS += ["2024-01-31", "2024-02-30", "2024-01-31T10:00Z", "31/01/24", "10:30:00", "$5", b"\xff"]
TYPES = ["INT", "TEXT", "DATE", "DATETIME", "BOOLEAN", "REAL", "TIME", ""]


def any_text(chance, most=6):
    low, high = chance.choice(BLOCKS)
    letters = (chr(chance.randint(low, high)) for _ in range(chance.randint(1, most)))
    return "".join(letter + " " * (chance.random() < 0.2) for letter in letters)


def any_names(chance, count):
    def part():
        return any_text(chance) if chance.random() < 0.2 else chance.choice(PARTS.split())

    drawn = (
        chance.choice("_ ").join(part() for _ in range(chance.randint(1, 3))) for _ in range(count)
    )
    return ['"' + name.replace('"', '""') + '"' for name in {n.lower(): n for n in drawn}.values()]


def fill_with_any_schema(connection, chance):
    tables = any_names(chance, chance.choice([1, 2, 6]))
    for table in tables:
        columns = any_names(chance, 5)
        links = ["", "", "", f"REFERENCES {chance.choice(tables)}"]
        fields = [f"{each} {chance.choice(TYPES)} {chance.choice(links)}" for each in columns]
        if key := ", ".join(columns[: chance.randint(0, 2)]):
            fields.append(f"PRIMARY KEY ({key})")
        connection.exec_driver_sql(f"CREATE TABLE {table} ({', '.join(fields)})")
        cells = [chance.sample([*CELLS, any_text(chance)], chance.randint(1, 3)) for _ in columns]
        insert = f"INSERT OR IGNORE INTO {table} VALUES ({', '.join('?' * len(columns))})"
        for _ in range(chance.randint(0, 5)):
            connection.exec_driver_sql(insert, tuple(map(chance.choice, cells)))
    return tables


def assert_menus_lead_to_answers(url, domain, chance, walks):
    with closing(Database(url, domain)) as database:
        for _ in range(walks):
            question = walk(database, chance, most=8)
            reply = database.ask(question)
            assert isinstance(reply, Answer), (question, reply.message)


@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize("number", range(12))
def test_any_schema(language, number):
    chance = random.Random(f"{SEED} {language} {number}")
    with scratch_database("sqlite") as url:
        with writer(url) as connection:
            tables = fill_with_any_schema(connection, chance)
        warnings = []
        domain = draft_of(url, language, warnings)
        assert len(domain.entities) >= len(tables)
        assert not [each for each in warnings if each.startswith("Left out")]
        assert read_pack(write_pack(domain)) == domain
        assert_menus_lead_to_answers(url, domain, chance, 4)


@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize("kind", [*KINDS, "duckdb"])
def test_any_text(kind, language):
    chance = random.Random(f"{SEED} {kind} {language}")
    texts = ["ใหญ่", "\u0e48", "a \u0301", "¨", *(any_text(chance, 12) for _ in range(300))]
    notes = sa.table("notes", sa.column("id"), sa.column("name"), sa.column("town"))
    rows = [{"id": n, "name": text, "town": texts[n % 20]} for n, text in enumerate(texts)]
    with scratch_database(
        kind, "CREATE TABLE notes (id INT PRIMARY KEY, name TEXT, town TEXT)"
    ) as url:
        with writer(url) as connection:
            connection.execute(notes.insert(), rows)
        assert_menus_lead_to_answers(url, draft_of(url, language), chance, 15)
