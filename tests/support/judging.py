"""Judging case files in this process, by the rules of ../shared/check."""

import json
import sqlite3
import tomllib
from collections import defaultdict
from contextlib import closing
from functools import cache

from nlicore import Answer, open_database
from tests.support.databases import scratch_database
from tests.support.needs import ROOT, shared_cases


@cache
def _judge():
    script = (shared_cases().parent / "check").read_text(encoding="utf-8")
    names = {}
    exec(script.removesuffix("main()\n"), names)
    return names["judge"]


def verdicts(name, kind="sqlite", reworded=None):
    """The questions of a shared case file under each verdict, on a database of this kind."""
    path = shared_cases() / f"{name}.toml"
    suite = tomllib.loads(path.read_text(encoding="utf-8"))
    source, language = path.parent / suite["database"], suite.get("lang", "en")
    contents = {"script": source} if source.suffix == ".sql" else {"copy_of": source}
    found = defaultdict(list)
    with scratch_database(kind, **contents) as url, closing(_reference(source)) as reference:
        database = open_database(url, suite.get("pack") and ROOT / suite["pack"], language)
        for number, case in enumerate(suite["case"], 1):
            after = None
            asked = (reworded or {}).get(path.stem, {}).get(str(number), case["q"])
            for question in [*case.get("after", []), asked]:
                spoken = suite.get("spoken", False)
                reply = database.ask(question, language, after, limit=100_000, spoken=spoken)
                after = reply.results[0].reading.paraphrase if isinstance(reply, Answer) else after
            found[_judge()(case, json.loads(json.dumps(reply.as_json())), reference)].append(asked)
        database.close()
    return found


def _reference(source):
    if source.suffix != ".sql":
        return sqlite3.connect(f"file:{source}?immutable=1", uri=True)
    connection = sqlite3.connect(":memory:")
    connection.executescript(source.read_text(encoding="utf-8"))
    return connection
