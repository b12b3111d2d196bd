"""Advance one word and list the next, on the grounded grammars at 10, 100 and 1,000 tables.

Every parser runs in a new process, on the same rules and sentences, and must give the same sets of
words. Times are processor time, with no warm-up. A peer that runs out of time is compared on the
words that it reached. Exits 1 if a target is missed.
"""

import argparse
import multiprocessing
import pickle
import random
import resource
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.support.ground import ground, random_sentence
from benchmarks.support.schemas import large_domain
from nlicore import Database
from nlicore.chart.column import Column, Scan, advance
from nlicore.chart.masks import bits

COMPARED_AT, BOUNDED_AT = 100, 1000
LEAST_RATIOS = {"NLTK": 20, "Lark": 20, "llguidance": 1}
MOST_MILLISECONDS, MOST_SECONDS, MOST_MEGABYTES = 25, 10, 500
SENTENCES = 100
WALKS, CLICKS = 25, 10
PEER_MEMORY = 4 * 2**30


class Steps(NamedTuple):
    """For each word, the time taken and a digest of the words that can follow."""

    seconds: list[float]
    digests: list[int]


class Product(NamedTuple):
    ready_seconds: float
    menu_seconds: list[float]
    megabytes: float


def apart(task: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(task, *arguments).result()


def keep(folder: Path, name: str, contents: object) -> None:
    (folder / name).write_bytes(pickle.dumps(contents))


def kept(folder: Path, name: str) -> Any:
    return pickle.loads((folder / name).read_bytes())


def opened(folder: Path) -> Database:
    return Database(str(folder / "database"), kept(folder, "domain"), cache=folder.parent / "cache")


def prepare(folder: Path, tables: int, language: str, for_peers: bool) -> int:
    """Does what `connect` does, and writes the sentences. Gives the number of ground rules."""
    keep(folder, "domain", large_domain(folder / "database", tables, language))
    database = opened(folder)
    database.prepare()
    grammar, chance = database._interpreter(None).sublanguage.grounded.grammar, random.Random(0)
    keep(folder, "sentences", [random_sentence(grammar, chance) for _ in range(SENTENCES)])
    if for_peers:
        keep(folder, "ground", ground(grammar))
    return sum(rows.bit_count() for rows in grammar.listed.rows.values())


def measure_chart(folder: Path, for_peers: bool) -> Steps:
    grammar = opened(folder)._interpreter(None).sublanguage.grounded.grammar
    numbers = {word: n for n, word in enumerate(kept(folder, "ground").words)} if for_peers else {}
    steps = Steps([], [])
    for sentence in kept(folder, "sentences"):
        column = Column(grammar, grammar.listed)
        column.expected()
        for position, (family, value) in enumerate(sentence, 1):
            began = time.process_time()
            column = advance([Scan(column, family, 1 << value)], position)
            expected = column.expected()
            steps.seconds.append(time.process_time() - began)
            if for_peers:
                words = (numbers[each, n] for each, mask in expected.items() for n in bits(mask))
                steps.digests.append(hash(frozenset(words)))
    return steps


def measure_product(folder: Path) -> Product:
    """From opening the database to its first menu; then whole menus, along random clicks."""
    began = time.process_time()
    database = opened(folder)
    database.menu("", endings=False)
    ready, seconds, chance = time.process_time() - began, [], random.Random(0)
    for _ in range(WALKS):
        text, menu = "", database.menu("", endings=False)
        for _ in range(CLICKS):
            if not menu.entries:
                break
            kind = chance.choice(sorted({entry.kind for entry in menu.entries}))
            entry = chance.choice([entry for entry in menu.entries if entry.kind == kind])
            if entry.lemma:
                entry = chance.choice(database.endings(text, entry.lemma))
            text = f"{text} {entry.text}".strip()
            began = time.process_time()
            menu = database.menu(text, endings=False)
            seconds.append(time.process_time() - began)
    return Product(ready, seconds, peak_megabytes())


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2 ** (
        20 if sys.platform == "darwin" else 10
    )


def measure_peer(folder: Path, name: str, limit: int) -> Steps:
    """Stops after `limit` seconds of parsing. The system ends a peer that takes far longer."""
    from benchmarks.support.peers import PEERS

    resource.setrlimit(resource.RLIMIT_CPU, (10 * limit, 10 * limit))
    resource.setrlimit(resource.RLIMIT_AS, (PEER_MEMORY, PEER_MEMORY))
    grammar = kept(folder, "ground")
    numbers = {word: n for n, word in enumerate(grammar.words)}
    peer, steps = PEERS[name](grammar), Steps([], [])
    deadline = time.process_time() + limit
    for sentence in kept(folder, "sentences"):
        words = [numbers[word] for word in sentence]
        peer.begin(words)
        for word in words:
            began = time.process_time()
            following = peer.step(word)
            steps.seconds.append(time.process_time() - began)
            steps.digests.append(hash(frozenset(peer.numbers(following))))
            if time.process_time() > deadline:
                return steps
    return steps


def mean(seconds: list[float]) -> float:
    return 1000 * statistics.fmean(seconds)


def p99(seconds: list[float]) -> float:
    return 1000 * statistics.quantiles(seconds, n=100, method="inclusive")[-1]


def compare(folder: Path, tables: int, chart: Steps, name: str, limit: int) -> list[str]:
    """Prints the peer's line, and gives the targets missed."""
    try:
        peer = apart(measure_peer, folder, name, limit)
    except (BrokenProcessPool, MemoryError, RuntimeError) as error:
        cause = "it crashed or ran out of time" if isinstance(error, BrokenProcessPool) else error
        print(f"  {name:<14}no result: {cause!s:.80}")
        return [f"no comparison with {name}"] if tables == COMPARED_AT else []
    count = len(peer.seconds)
    ratio, same = (
        mean(peer.seconds) / mean(chart.seconds[:count]),
        peer.digests == chart.digests[:count],
    )
    print(
        f"  {name:<14}mean {mean(peer.seconds):8.3f} ms  {ratio:7.1f} times the chart's"
        f" on {count} words; word sets {'equal' if same else 'DIFFER'}"
    )
    missed = [] if same else [f"{name} gives other words"]
    if tables == COMPARED_AT and ratio < LEAST_RATIOS[name]:
        missed.append(f"{ratio:.1f} times as fast as {name}, not {LEAST_RATIOS[name]}")
    return missed


def run(folder: Path, language: str, tables: int, options: argparse.Namespace) -> list[str]:
    for_peers = tables <= options.peers_up_to
    rules = apart(prepare, folder, tables, language, for_peers)
    chart, product = apart(measure_chart, folder, for_peers), apart(measure_product, folder)
    print(f"{language}, {tables} tables: {rules:,} ground rules, {len(chart.seconds)} words")
    print(f"  {'ready':<14}in {product.ready_seconds:.2f} s; at most {product.megabytes:.0f} MB")
    for name, seconds in (("Database.menu", product.menu_seconds), ("chart", chart.seconds)):
        print(f"  {name:<14}mean {mean(seconds):8.3f} ms  p99 {p99(seconds):.2f} ms")
    missed = []
    for name in LEAST_RATIOS if for_peers else ():
        missed += compare(folder, tables, chart, name, options.peer_seconds)
    bounds = (
        (p99(chart.seconds), MOST_MILLISECONDS, "ms a word at p99"),
        (product.ready_seconds, MOST_SECONDS, "s to be ready"),
        (product.megabytes, MOST_MEGABYTES, "MB"),
    )
    if tables == BOUNDED_AT:
        missed += [f"{got:.0f} {unit}, over {most}" for got, most, unit in bounds if got >= most]
    return [f"{language}, {tables} tables: {each}" for each in missed]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--languages", nargs="+", default=["en", "tr"])
    parser.add_argument("--tables", nargs="+", type=int, default=[10, COMPARED_AT, BOUNDED_AT])
    parser.add_argument("--peers-up-to", type=int, default=COMPARED_AT, metavar="TABLES")
    parser.add_argument("--peer-seconds", type=int, default=5)
    options = parser.parse_args()
    sys.stdout.reconfigure(line_buffering=True)
    missed = []
    with tempfile.TemporaryDirectory() as scratch:
        for language in options.languages:
            for tables in options.tables:
                folder = Path(scratch) / f"{language}{tables}"
                folder.mkdir()
                missed += run(folder, language, tables, options)
    print("\n".join(f"MISSED {each}" for each in missed) or "No target was missed.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
