"""Generated SQL against reference SQL, on a shop whose largest table has a million rows.

Both statements go through the same connection and fetch every row, and the rows must be the same.
The last column is `Database.run`: planning, the first page, the notes and the SQL's text.
"""

import argparse
import statistics
import sys
import timeit
import tomllib
from collections import Counter
from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal
from pathlib import Path

import sqlalchemy as sa

from benchmarks.support import shop
from nlicore import Database, Refusal, open_database
from nlicore.sql import plan
from tests.support.databases import execute, scratch_database

MEAN_TARGET, WORST_TARGET = 1.2, 3.0
CASES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))["case"]
LEAST_RUNS, MOST_RUNS, SECONDS_A_CASE = 3, 40, 1.0


def fastest(*tasks: Callable[[], object]) -> list[float]:
    """The best time of each task. They take turns, so that a busy moment hits them alike."""
    times: list[list[float]] = []
    while len(times) < LEAST_RUNS or (
        len(times) < MOST_RUNS and sum(map(sum, times)) < SECONDS_A_CASE
    ):
        times.append([])
        for task in tasks:
            # timeit turns off Python's collector, whose pauses would fall on one task or the other.
            times[-1].append(timeit.timeit(task, number=1))
    return [min(each) for each in zip(*times, strict=True)]


def contents(rows: Iterable[tuple[object, ...]]) -> Counter[frozenset[object]]:
    """Rows without regard to the order or repetition of their columns."""
    numbers = int | float | Decimal
    return Counter(
        frozenset(round(float(c), 4) if isinstance(c, numbers) else c for c in row) for row in rows
    )


def ratio_for(database: Database, case: dict[str, str]) -> float | None:
    """Prints a line. None if the question is refused or its rows are wrong."""
    source, question = database.source, case["q"]
    readings = database.understand(question)
    if isinstance(readings, Refusal):
        print(f"{'refused':>40}  {question}")
        return None
    generated = plan(readings[0].form, database.view, source, date.today()).statement
    reference = sa.text(case.get(source.dialect) or case["sql"])
    if contents(source.rows(generated)) != contents(source.rows(reference)):
        print(f"{'other rows':>40}  {question}")
        return None
    ours, theirs = fastest(
        lambda: list(source.rows(generated)), lambda: list(source.rows(reference))
    )
    (page,) = fastest(lambda: database.run(readings[0]))
    figures = f"{1000 * ours:>10.1f}{1000 * theirs:>11.1f}{ours / theirs:>8.2f}{1000 * page:>11.1f}"
    print(f"{figures}  {question[:70]}", flush=True)
    return ours / theirs


def meets_target(dialect: str, rows: int) -> bool:
    with scratch_database(dialect) as url:
        execute(url, *shop.statements(rows, dialect))
        database = open_database(url)
        print(f"\n{dialect}, {rows:,} tracks; times in ms")
        print(f"{'generated':>10}{'reference':>11}{'ratio':>8}{'first page':>11}")
        results = [ratio_for(database, case) for case in CASES]
        database.close()
    ratios = [each for each in results if each is not None]
    mean, worst = statistics.geometric_mean(ratios), max(ratios)
    met = len(ratios) == len(CASES) and mean <= MEAN_TARGET and worst <= WORST_TARGET
    print(
        f"{len(ratios)} of {len(CASES)} right; geometric mean {mean:.2f} (target {MEAN_TARGET}),"
        f" worst {worst:.2f} (target {WORST_TARGET}): {'met' if met else 'missed'}"
    )
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="?", type=int, default=1_000_000)
    parser.add_argument("--only", choices=("sqlite", "postgresql"))
    options = parser.parse_args()
    dialects = [options.only] if options.only else ["sqlite", "postgresql"]
    return sum(not meets_target(dialect, options.rows) for dialect in dialects)


if __name__ == "__main__":
    sys.exit(main())
