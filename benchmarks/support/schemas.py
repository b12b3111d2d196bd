"""Databases of any number of tables, with made-up names that both languages can inflect."""

import random
import sqlite3
from contextlib import closing
from dataclasses import replace
from itertools import product
from pathlib import Path

from nlicore import open_database
from nlicore.domain.model import Domain, Role, Verb, Word

ROWS = 12
LINK_EVERY = 10
# The columns that real tables tend to share.
SHARED = {"en": ("name", "status"), "tr": ("ad", "durum")}


def made_up_words(chance: random.Random) -> list[str]:
    syllables = [c + v for c in "bdfklmnprstvz" for v in "aou"]
    words = ["".join(each) for each in product(syllables, syllables, syllables, "lmn")]
    chance.shuffle(words)
    return words


def large_domain(path: Path, tables: int, language: str) -> Domain:
    """Writes the database. The domain is its draft, with a verb for each link table."""
    _write_database(path, tables, language)
    domain = open_database(str(path), None, language).domain
    verbs, roles, words = [], [], []
    for link in (each.name for each in domain.entities if each.key != ("id",)):
        name = f"{link}_verb"
        first, second = (each.name for each in domain.relationships if each.source == link)
        day = next(a.name for a in domain.attributes if a.entity == link and a.type == "date")
        verbs.append(Verb(name, link))
        words.append(Word(language, f"{link}at", "verb", name))
        roles += [
            Role(name, "doer", first, markers=(("en", "subject"), ("tr", "nom"))),
            Role(name, "done", second, markers=(("en", "object"), ("tr", "acc"))),
            Role(name, "time", attribute=day, markers=(("en", "on"), ("tr", "loc"))),
        ]
    return replace(
        domain,
        verbs=(*domain.verbs, *verbs),
        roles=(*domain.roles, *roles),
        words=(*domain.words, *words),
    )


def _write_database(path: Path, tables: int, language: str) -> None:
    """Each table has 10 columns, two of them foreign keys. Every tenth is a link table."""
    chance = random.Random(0)
    words = made_up_words(chance)
    name, status = SHARED[language]
    things: list[str] = []
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("BEGIN")
        for number in range(1, tables + 1):
            table = words.pop()
            # Early tables are referred to most, like the central tables of a real schema.
            parents = chance.sample(things, min(2, len(things)))
            keys = [f"{parent}_id" for parent in parents]
            is_link = number % LINK_EVERY == 0
            columns = {} if is_link else {"id": "INTEGER", name: "TEXT"}
            columns |= {key: f"INTEGER REFERENCES {key[:-3]} (id)" for key in keys}
            columns[status] = "TEXT"
            kinds = ("DATE", "REAL", "TEXT", "INTEGER", "BOOLEAN", "REAL", "INTEGER")
            columns |= {words.pop(): kind for kind in kinds[: 10 - len(columns)]}
            declared = ", ".join(f"{column} {kind}" for column, kind in columns.items())
            key = ", ".join(keys) if is_link else "id"
            connection.execute(f"CREATE TABLE {table} ({declared}, PRIMARY KEY ({key}))")
            states = [words.pop() for _ in range(3)]
            for row in range(1, ROWS + 1):
                cells = [
                    states[row % 3] if column == status else _cell(kind, row, words, chance)
                    for column, kind in columns.items()
                ]
                connection.execute(f"INSERT INTO {table} VALUES ({','.join('?' * 10)})", cells)
            things += [] if is_link else [table]


def _cell(kind: str, row: int, words: list[str], chance: random.Random) -> object:
    if kind == "TEXT":
        return words.pop().title()
    if kind == "DATE":
        return f"20{row + 10}-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}"
    return {"REAL": round(chance.uniform(1, 500), 2), "BOOLEAN": row % 2}.get(kind, row)
