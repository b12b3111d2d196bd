"""Asking the questions of a case file, and judging the replies as docs/accuracy.md says."""

import math
import re
import sqlite3
import tomllib
from collections import Counter
from contextlib import closing, contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from nlicore import Answer, Refusal, open_database
from nlicore.importing import SUFFIXES, import_files
from querybuilder.demos import build_demo
from tests.support.databases import native_database, scratch_database
from tests.support.needs import ROOT

CASES = ROOT / "tests" / "cases"
MOST_ROWS = 100_000
OFFERED_READINGS = 3
_SERVERS = {".pg.sql": "postgresql", ".my.sql": "mysql"}
_WRITTEN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")
_WRITTEN_MOMENT = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9:.]+")


class Outcome(NamedTuple):
    # right, offered, near, refused, wrong or failed
    verdict: str
    question: str
    # The first paraphrase, or else the message.
    reply: str


def comparable(cell):
    """A cell in one form, however a driver or a case file writes it."""
    if isinstance(cell, str) and _WRITTEN_NUMBER.fullmatch(cell):
        cell = Decimal(cell)
    elif isinstance(cell, str) and _WRITTEN_MOMENT.fullmatch(cell):
        try:
            cell = datetime.fromisoformat(cell)
        except ValueError:
            return cell
    if isinstance(cell, datetime):
        return str(cell.date() if cell.time() == time() else cell)
    if isinstance(cell, float | Decimal) and math.isfinite(cell):
        # Sums differ in their last digits with the order of adding, so those are dropped first.
        number = float(f"{cell:.12g}")
        return int(number) if number.is_integer() else float(f"{number:.7g}")
    return str(cell) if isinstance(cell, date) else cell


def gives_rows(rows, expected, ordered=False):
    """Whether some of the answer's columns hold the expected rows. Repeats are not compared."""
    rows, expected = ([tuple(map(comparable, row)) for row in each] for each in (rows, expected))
    if not (rows and expected):
        return rows == expected
    if len(rows) > len(expected) and len(rows) > len(set(rows)):
        return False  # a join has multiplied the rows
    distinct = (lambda each: list(dict.fromkeys(each))) if ordered else set
    columns = list(zip(*rows, strict=True))
    candidates = [
        [column for column in columns if set(column) == set(wanted)]
        for wanted in zip(*expected, strict=True)
    ]
    choices = (zip(*chosen, strict=True) for chosen in product(*candidates))
    return any(distinct(each) == distinct(expected) for each in choices)


def _meets(case, result, reference):
    if "truth" in case:
        return result.truth is case["truth"]
    if "empty" in case:
        return not result.rows and any(case["empty"] in note for note in result.notes)
    if "rows" in case:
        return gives_rows(result.rows, case["rows"], case.get("ordered"))
    queries = [case["sql"]] if isinstance(case["sql"], str) else case["sql"]
    expected = (reference.execute(sql).fetchall() for sql in queries)
    return any(gives_rows(result.rows, each, case.get("ordered")) for each in expected)


def verdict_on(case, reply, reference):
    if isinstance(reply, Refusal):
        stops_there = case.get("reject", "") in ("*", reply.word)
        suggests = "suggest" not in case or case["suggest"] in reply.suggestions[:3]
        return "right" if stops_there and suggests else "refused"
    if not isinstance(reply, Answer):
        return "failed"
    if "reject" in case:
        return "wrong"
    if "readings" in case:
        wanted = (case | {"sql": sql} for sql in case["readings"])
        found = (any(_meets(each, r, reference) for r in reply.results) for each in wanted)
        return "right" if all(found) else "wrong"
    met = [_meets(case, result, reference) for result in reply.results[:OFFERED_READINGS]]
    return "right" if met[0] else "offered" if any(met) else "wrong"


@contextmanager
def connected(source, kind="sqlite"):
    """The address of a database that holds a file: SQL, SQLite, or a table to import.

    SQL in a file named `.pg.sql` or `.my.sql` is for that server, whatever the `kind`.
    """
    if server := _SERVERS.get("".join(source.suffixes)):
        with native_database(server, source.read_text(encoding="utf-8")) as url:
            yield url
    elif source.suffix in SUFFIXES:
        with TemporaryDirectory() as folder:
            import_files([source], Path(folder, "imported.sqlite"))
            yield f"{folder}/imported.sqlite"
    else:
        contents = {"script": source} if source.suffix == ".sql" else {"copy_of": source}
        with scratch_database(kind, **contents) as url:
            yield url


@contextmanager
def _source_of(suite, folder):
    """The file that a case file names as its `database`, or one that holds its `demo`."""
    if "demo" not in suite:
        yield folder / suite["database"]
        return
    with TemporaryDirectory() as scratch:
        build_demo(suite["demo"], Path(scratch, "demo.sqlite"))
        yield Path(scratch, "demo.sqlite")


@contextmanager
def opened_suite(path, kind="sqlite"):
    """A case file's settings and cases, with its database on a server of this kind."""
    suite = tomllib.loads(path.read_text(encoding="utf-8"))
    pack = ROOT / suite["pack"] if "pack" in suite else None
    with (
        _source_of(suite, path.parent) as source,
        connected(source, kind) as url,
        closing(open_database(url, pack, suite.get("lang", "en"))) as database,
    ):
        yield suite | {"source": source}, database


def outcomes(path, kind="sqlite", reworded=None, nearest=False):
    """The outcome of each case. `reworded` gives other questions, by the number of the case.

    Nearest questions take longer to find than answers, so they are judged only with `nearest`.
    """
    with (
        opened_suite(path, kind) as (suite, database),
        closing(reference_of(suite["source"])) as reference,
    ):
        return [
            outcome_of(
                suite | case | {"q": (reworded or {}).get(str(number), case["q"])},
                database,
                reference,
                nearest,
            )
            for number, case in enumerate(suite["case"], 1)
        ]


def outcome_of(case, database, reference=None, nearest=False):
    language, spoken, said = case.get("lang", "en"), case.get("spoken", False), None
    for question in [*case.get("after", []), case["q"]]:
        reply = None if nearest or spoken else database.understand(question, language, said)
        if not isinstance(reply, Refusal):
            reply = database.ask(question, language, said, limit=MOST_ROWS, spoken=spoken)
        said = reply.results[0].reading.paraphrase if isinstance(reply, Answer) else said
    verdict = verdict_on(case, reply, reference)
    if verdict == "refused" and nearest and "reject" not in case:
        replies = (database.ask(e.question, language, limit=MOST_ROWS) for e in reply.nearest)
        verdicts = {verdict_on(case, each, reference) for each in replies}
        fails = verdicts & {"refused", "failed"}
        verdict = "failed" if fails else "near" if "right" in verdicts else "refused"
    return Outcome(verdict, case["q"], said if isinstance(reply, Answer) else reply.message)


def reference_of(source):
    if source.suffix != ".sql":
        connection = sqlite3.connect(f"file:{source}?immutable=1", uri=True)
    else:
        connection = sqlite3.connect(":memory:")
        connection.executescript(source.read_text(encoding="utf-8"))
    return connection


def share_of_words_analysed(morphology, path):
    """Each line has a word, its lemma and its case. The lemma of an ill-formed word is `*`."""

    def is_right(word, lemma, case):
        analyses = morphology.analyse(word)
        if lemma == "*":
            return not analyses
        return any(
            lemma.lower() in map(str.lower, each.stems) and (not case or case in each.tags)
            for each in analyses
        )

    lines = path.read_text(encoding="utf-8").splitlines()
    return Counter(is_right(*line.split("\t")) for line in lines)[True] / len(lines)
