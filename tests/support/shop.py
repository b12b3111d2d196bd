"""A small database with awkward values, and two tables that can be made very slow."""

import sqlite3
from contextlib import closing
from datetime import date, timedelta

from nlicore import write_pack
from nlicore.domain.model import Attribute, Domain, Entity, Example, Word
from tests.support.server import manage

MARKUP = "<img src=x onerror=alert(1)>"
SECRET = "Zanzibar"
PRODUCTS = 1200
_ODD_PRODUCTS = [
    (1, "=1+1", MARKUP, -5, None),
    (2, "Çay Şekeri", MARKUP, 1234.5, ""),
    (3, "<b>bold</b>", "tools", 7, "fragile"),
]
# Both read a real table, so a running query holds a lock on the file. `tick` never gives a row.
_ENDLESS = "WITH RECURSIVE n(i) AS (SELECT min(id) FROM product UNION ALL SELECT i + 1 FROM n)"
_SLOW_VIEWS = f"""
DROP TABLE tick;
CREATE VIEW tick AS {_ENDLESS} SELECT i AS id FROM n WHERE i < 0;
DROP TABLE drip;
CREATE VIEW drip AS {_ENDLESS} SELECT i AS id FROM n WHERE i < 5000 OR i % 100000 = 0;
"""

DOMAIN = Domain(
    title="Shop",
    entities=(
        Entity("product", "product", key=("id",), names=("name",)),
        Entity("tick", "tick", key=("id",)),
        Entity("drip", "drip", key=("id",)),
    ),
    attributes=(
        Attribute("product", "id", "id", "code"),
        Attribute("product", "name", "name"),
        Attribute("product", "category", "category", category=True),
        Attribute("product", "price", "price", "number"),
        Attribute("product", "remark", "remark"),
        Attribute("product", "launch", "launch", "date"),
        Attribute("product", "hideout", "hideout", category=True, hidden=True),
        # The index of values would read any other type of column to its end.
        Attribute("tick", "id", "id", "boolean"),
        Attribute("drip", "id", "id", "boolean"),
    ),
    words=(Word("en", "product", "entity", "product", help="Something that the shop sells"),),
    examples=(Example("en", "how many products are there"),),
)


def connect_shop(home, name, *options):
    """Connects a new copy under this name, and gives its file."""
    file, pack = home / f"{name}.sqlite", home / f"{name}.yaml"
    plain = [
        (n, f"Widget {n:04}", ("tools", "toys", "food")[n % 3], n, "plain")
        for n in range(len(_ODD_PRODUCTS) + 1, PRODUCTS + 1)
    ]
    with closing(sqlite3.connect(file)) as database:
        database.executescript("""
            CREATE TABLE product (id INTEGER PRIMARY KEY, name TEXT, category TEXT, price REAL,
                                  remark TEXT, launch DATE, hideout TEXT);
            CREATE TABLE tick (id INTEGER PRIMARY KEY);
            CREATE TABLE drip (id INTEGER PRIMARY KEY);
        """)
        rows = [
            (*row, str(date(2020, 1, 1) + timedelta(row[0])), SECRET)
            for row in (*_ODD_PRODUCTS, *plain)
        ]
        database.executemany("INSERT INTO product VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
        database.commit()
        pack.write_text(write_pack(DOMAIN), encoding="utf-8")
        manage(home, "connect", file, "--name", name, "--pack", pack, *options)
        database.executescript(_SLOW_VIEWS)
    return file


def is_being_read(file):
    with closing(sqlite3.connect(file, timeout=0)) as database:
        try:
            database.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            return True
    return False
