"""Searching and recognising names in a column of a million different values, and in a tenth of it.

A keystroke is one call of `Database.menu`, as the page makes it. No name is typed twice.
Refusing a misspelt name, with suggestions, is timed too; it has no target.
"""

import argparse
import random
import sqlite3
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path

from benchmarks.support.schemas import made_up_words
from nlicore import Database, Refusal, read_pack

TARGET_MS, GROWTH_TARGET = 50.0, 3.0
NAMES_TYPED = 150
KEYSTROKES = ("search", "recognise")
PREFIX = "show the customers whose name is"
PACK = """
format: 1
entities:
  customer:
    table: customer
    key: id
    names: name
    attributes: {id: {column: id, type: code}, name: {column: name}}
"""


def write_names(path: Path, size: int, chance: random.Random) -> list[str]:
    """Two words each; as with people, few first words are shared by many."""
    words = [word.title() for word in made_up_words(chance)]
    names: dict[str, None] = {}
    while len(names) < size:
        names[f"{words[chance.randrange(500)]} {chance.choice(words)}"] = None
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("CREATE TABLE customer (id INTEGER PRIMARY KEY, name TEXT)")
        db.executemany("INSERT INTO customer (name) VALUES (?)", zip(names))
    return list(names)


def milliseconds(task: Callable[[], object]) -> float:
    started = time.perf_counter()
    task()
    return 1000 * (time.perf_counter() - started)


def is_found(database: Database, name: str) -> bool:
    """Whether a name is recognised in lower case, gives its row, and is offered by a search."""
    readings = database.understand(f"{PREFIX} {name.lower()}")
    if isinstance(readings, Refusal) or name not in database.run(readings[0]).rows[0]:
        return False
    menu = database.menu(PREFIX, search=name.lower()[:-1], size=40)
    return not isinstance(menu, Refusal) and name in [entry.text for entry in menu.entries]


def measure(size: int) -> tuple[dict[str, float], bool]:
    """The p99 of each kind of call, and whether every name was found."""
    chance = random.Random(size)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "names.sqlite"
        names = write_names(path, size, chance)
        database = Database(str(path), read_pack(PACK), cache=Path(folder))
        seconds = milliseconds(database.prepare) / 1000
        megabytes = next(Path(folder).glob("values-*")).stat().st_size / 2**20
        print(f"\n{size:,} values: indexed in {seconds:.1f} s, {megabytes:.0f} MB")
        database.understand(f"{PREFIX} warming up")
        times: dict[str, list[float]] = {"search": [], "recognise": [], "misspelt": []}
        for number, name in enumerate(chance.sample(names, NAMES_TYPED)):
            # Every other search starts from the second word.
            typed = name.split()[1] if number % 2 else name
            for length in range(1, len(typed) + 1):
                keystroke = partial(database.menu, PREFIX, search=typed[:length], size=40)
                times["search"].append(milliseconds(keystroke))
            for words in (name.split()[0], name):
                keystroke = partial(database.menu, f"{PREFIX} {words}", size=40)
                times["recognise"].append(milliseconds(keystroke))
            question = f"{PREFIX} {name[:-3]}q{name[-2:]}"
            times["misspelt"].append(milliseconds(partial(database.understand, question)))
        p99 = {kind: statistics.quantiles(each, n=100)[-1] for kind, each in times.items()}
        for kind, each in times.items():
            print(f"  {kind:<10} median {statistics.median(each):5.1f} ms, p99 {p99[kind]:5.1f} ms")
        last = is_found(database, names[-1]) and is_found(database, max(names))
        with closing(sqlite3.connect(path)) as db, db:
            db.execute("INSERT INTO customer (name) VALUES ('Newly Inserted')")
        inserted = is_found(database, "Newly Inserted")
        print(f"  the last value is found: {last}; one inserted after connecting: {inserted}")
        # The insertion began a renewal, which must not run on into the next measurement.
        database.prepare()
        database.close()
    return p99, last and inserted


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("values", nargs="?", type=int, default=1_000_000)
    size = parser.parse_args().values
    (small, found_in_small), (large, found_in_large) = measure(size // 10), measure(size)
    worst = max(large[kind] for kind in KEYSTROKES)
    growth = max(large[kind] / small[kind] for kind in KEYSTROKES)
    met = found_in_small and found_in_large and worst < TARGET_MS and growth <= GROWTH_TARGET
    print(
        f"\nKeystroke p99 {worst:.1f} ms (target {TARGET_MS:.0f}); at most {growth:.1f} times"
        f" the figure for a tenth (target {GROWTH_TARGET:.0f}): {'met' if met else 'missed'}"
    )
    return not met


if __name__ == "__main__":
    sys.exit(main())
