"""The SQLite file of a value index. It is written once, and then only read."""

import json
import sqlite3
import threading
import time
import zlib
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any

from nlicore.folding import key_of
from nlicore.meaning.notation import read_number
from nlicore.values.reading import Bound, Content, Range, Strays, Unread, Value

FORMAT = 3
# Sorts after every character.
_END = "\U0010ffff"
_TAIL_CHARACTERS = 24
_FEW = 64
_SCHEMA = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA cache_size = -64000;
CREATE TABLE about (stamp TEXT, built REAL, seconds REAL, digest INTEGER, unread TEXT, strays TEXT);
CREATE TABLE attribute (id INTEGER PRIMARY KEY, name TEXT, size INTEGER, least TEXT, greatest TEXT);
CREATE TABLE value (attribute INTEGER, key TEXT, text TEXT, count INTEGER,
    PRIMARY KEY (attribute, key, text)) WITHOUT ROWID;
-- A key from each of its later words on.
CREATE TABLE word (attribute INTEGER, tail TEXT, key TEXT,
    PRIMARY KEY (attribute, tail, key)) WITHOUT ROWID;
CREATE TEMP TABLE new_value (attribute, key, text, count);
CREATE TEMP TABLE new_word (attribute, tail, key);
"""
_SORTING = """
INSERT OR IGNORE INTO value SELECT * FROM new_value ORDER BY 1, 2, 3;
INSERT OR IGNORE INTO word SELECT * FROM new_word ORDER BY 1, 2, 3;
DROP TABLE new_value;
DROP TABLE new_word;
CREATE INDEX value_by_key ON value (key);
CREATE INDEX value_by_count ON value (attribute, count DESC);
"""
_AMONG = "attribute IN (SELECT value FROM json_each(?))"
_COLUMNS = "attribute, key, text, count"

Keyed = tuple[str, Value]


def tails(key: str) -> Iterator[str]:
    """The key from each word after its first, truncated, for searching by a later word."""
    at = key.find(" ") + 1
    while at:
        if key[at].isalnum():
            yield key[at : at + _TAIL_CHARACTERS]
        at = key.find(" ", at) + 1


def write(db: sqlite3.Connection, contents: Iterable[Content], stamp: str) -> None:
    """Fill an empty database with an index of `contents`. `stamp` is the source's version."""
    started, digest = time.time(), 0
    ids: dict[str, int] = {}
    sizes: Counter[int] = Counter()
    ranges: dict[str, tuple[str, ...]] = {}
    unread: list[str] = []
    strays: list[Strays] = []

    def values() -> Iterator[tuple[int, str, str, int]]:
        nonlocal digest
        for item in contents:
            digest += zlib.crc32(repr(item).encode())
            number = ids.setdefault(item.attribute, len(ids))
            if isinstance(item, Unread):
                unread.append(item.attribute)
            elif isinstance(item, Strays):
                strays.append(item)
            elif isinstance(item, Range):
                ends = (item.least, item.greatest)
                ranges[item.attribute] = tuple(map(_write_bound, ends))
            elif key := key_of(item.text):
                sizes[number] += 1
                yield number, key, item.text, item.count

    db.executescript(_SCHEMA)
    db.executemany("INSERT INTO new_value VALUES (?, ?, ?, ?)", values())
    phrases = db.execute("SELECT attribute, key FROM new_value WHERE instr(key, ' ')")
    words = ((number, tail, key) for number, key in phrases for tail in tails(key))
    db.executemany("INSERT INTO new_word VALUES (?, ?, ?)", words)
    db.executescript(_SORTING)
    described = ((n, name, sizes[n], *ranges.get(name, (None, None))) for name, n in ids.items())
    db.executemany("INSERT INTO attribute VALUES (?, ?, ?, ?, ?)", described)
    now = time.time()
    about = (stamp, now, now - started, digest, json.dumps(unread), json.dumps(strays))
    db.execute("INSERT INTO about VALUES (?, ?, ?, ?, ?, ?)", about)
    db.commit()


def _write_bound(bound: Bound) -> str:
    return str(bound) if isinstance(bound, date | int) else format(bound, "f")


def _read_bound(text: str) -> Bound:
    return date.fromisoformat(text) if "-" in text[1:] else read_number(text)


class Store:
    """Read-only queries on an index file. Keys are folded text, and look-ups use an index."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._lock = threading.Lock()
        ((stamp, built, seconds, digest, unread, strays),) = self._rows("SELECT * FROM about")
        self.stamp: str = stamp
        self.built: float = built
        self.seconds: float = seconds
        self.digest: int = digest
        self.unread: frozenset[str] = frozenset(json.loads(unread))
        self.strays = {each[0]: Strays(*each) for each in json.loads(strays)}
        attributes = self._rows("SELECT * FROM attribute")
        self._names: dict[int, str] = {row[0]: row[1] for row in attributes}
        self._ids = {name: number for number, name in self._names.items()}
        self.sizes: dict[str, int] = {row[1]: row[2] for row in attributes if row[2]}
        self._ranges = {row[1]: row[3:] for row in attributes if row[3]}
        # Cache look-ups: questions repeat a few common words, and each SQLite call releases the
        # GIL, which is slow to get back under load.
        self.find = lru_cache(maxsize=2000)(self._find)
        self.attributes_starting = lru_cache(maxsize=2000)(self._attributes_starting)
        self._crowded = lru_cache(maxsize=1000)(self._probe_each_attribute)

    @classmethod
    def open(cls, path: Path) -> "Store":
        address = f"{path.resolve().as_uri()}?mode=ro&immutable=1"
        return cls(sqlite3.connect(address, uri=True, check_same_thread=False))

    def _rows(self, query: str, *parameters: object) -> list[Any]:
        with self._lock:
            try:
                return self._db.execute(query, parameters).fetchall()
            except UnicodeEncodeError:  # half of a surrogate pair, which no value holds
                return []

    def _values(self, query: str, *parameters: object) -> list[Keyed]:
        rows = self._rows(query, *parameters)
        return [(key, Value(self._names[number], text, count)) for number, key, text, count in rows]

    def _numbers(self, attributes: Iterable[str]) -> str:
        return json.dumps([self._ids[name] for name in attributes if name in self.sizes])

    def range(self, attribute: str) -> tuple[Bound, Bound] | None:
        ends = self._ranges.get(attribute)
        return (_read_bound(ends[0]), _read_bound(ends[1])) if ends else None

    def _find(self, key: str) -> list[Keyed]:
        return self._values(f"SELECT {_COLUMNS} FROM value WHERE key = ?", key)

    def find_any(self, keys: Sequence[str]) -> list[Keyed]:
        query = f"SELECT {_COLUMNS} FROM value WHERE key IN (SELECT value FROM json_each(?))"
        return self._values(query, json.dumps(keys, ensure_ascii=False))

    def common(self, attribute: str, limit: int) -> list[Keyed]:
        query = f"SELECT {_COLUMNS} FROM value WHERE attribute = ? ORDER BY count DESC, key, text"
        return self._values(f"{query} LIMIT ?", self._ids.get(attribute), limit)

    def starting(self, prefix: str, attributes: Collection[str] | None, limit: int) -> list[Keyed]:
        query = f"SELECT {_COLUMNS} FROM value WHERE key >= ? AND key < ?"
        if attributes is None:
            return self._values(f"{query} LIMIT ?", prefix, prefix + _END, limit)
        numbers = self._numbers(attributes)
        return self._values(f"{query} AND {_AMONG} LIMIT ?", prefix, prefix + _END, numbers, limit)

    def _attributes_starting(self, prefix: str) -> set[str]:
        query = f"SELECT attribute FROM value WHERE key >= ? AND key < ? LIMIT {_FEW}"
        rows = self._rows(query, prefix, prefix + _END)
        return {
            self._names[row[0]] for row in (rows if len(rows) < _FEW else self._crowded(prefix))
        }

    def _probe_each_attribute(self, prefix: str) -> list[Any]:
        probe = "SELECT 1 FROM value WHERE attribute = id AND key >= ? AND key < ?"
        query = f"SELECT id FROM attribute WHERE size AND EXISTS ({probe})"
        return self._rows(query, prefix, prefix + _END)

    def with_word(self, prefix: str, attributes: Collection[str], limit: int) -> list[Keyed]:
        """Values in which a word after the first starts with the prefix."""
        start = prefix[:_TAIL_CHARACTERS]
        query = (
            f"SELECT {_COLUMNS} FROM word CROSS JOIN value USING (attribute, key)"
            f" WHERE {_AMONG} AND tail >= ? AND tail < ? AND instr(key, ?) LIMIT ?"
        )
        return self._values(query, self._numbers(attributes), start, start + _END, prefix, limit)

    def keys(self, attributes: Collection[str]) -> list[str]:
        query = f"SELECT key FROM value WHERE {_AMONG}"
        return [row[0] for row in self._rows(query, self._numbers(attributes))]

    def keys_around(self, key: str, attribute: str, each_way: int) -> list[str]:
        """The keys that sort next to this one, or have a word that sorts next to one of its own."""
        places = [("value", "key", key), *(("word", "tail", tail) for tail in list(tails(key))[:3])]
        return [
            row[0]
            for table, column, text in places
            for side, order in ((">=", ""), ("<", "DESC"))
            for row in self._rows(
                f"SELECT key FROM {table} WHERE attribute = ? AND {column} {side} ?"
                f" ORDER BY {column} {order} LIMIT ?",
                *(self._ids[attribute], text, each_way),
            )
        ]
