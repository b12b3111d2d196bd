"""Random rows for world.yaml, with NULLs, ties, duplicates, dangling keys and empty tables."""

import random
from collections import Counter
from contextlib import contextmanager, suppress
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

from nlicore.domain.packs import parse_pack
from nlicore.domain.view import View
from nlicore.meaning.dq import load_definitions, write_dq
from nlicore.sources.connection import Source
from nlicore.sql import plan
from tests.support.databases import scratch_database
from tests.support.evaluator import Evaluator, Item

DOMAIN = parse_pack(Path(__file__).with_name("world.yaml").read_bytes())
VIEW = View(DOMAIN)
DEFINITIONS, _ = load_definitions(VIEW)
TODAY = date(2024, 3, 1)
TEXTS = ["Ada", "ada", "Adá", "İzmir", "ırmak", "Şile", "O'Neil", "50%", "a_b", "a*[b", "x\\y/z"]
DAYS = [date(2023, 12, 31), date(2024, 1, 1), date(2024, 2, 29), date(2024, 3, 1), date(2024, 4, 9)]
YEARS = [2023, 2024, 2025]
_TEXT, _INT = "VARCHAR(20)", "INTEGER"
_IDS, _SMALL, _CODES = range(1, 8), range(5), "abc"
_MONEY = [Decimal(each) for each in ("0.1", "0.2", "0.3", "1.5", "-1")]
_MOMENTS = [f"{day}{clock}" for day in DAYS[:4] for clock in (" 00:00:00", "T18:30:00")]
_AMERICAN = ["12/31/2023", "1/1/2024", "01/01/2024", "2/29/2024", "", "soon"]
# For each table, the values of its key columns, and the type and values of the others.
TABLES = {
    "region": ({"id": range(1, 4)}, {"name": (_TEXT, TEXTS[:2]), "area": (_INT, _SMALL)}),
    "Group": (
        {"Group Id": range(1, 6)},
        {
            "name": (_TEXT, TEXTS[:4]),
            "region_id": (_INT, range(1, 4)),
            "city": (_TEXT, TEXTS[:4]),
            "founded": (_INT, YEARS),
            "budget": (_TEXT, ["1", "2.5", "10", "-1", "", "null", "3x"]),
            "opened": (_TEXT, [*map(str, DAYS), "", "never"]),
        },
    ),
    "person": (
        {"id": range(1, 11)},
        {
            "first_name": (_TEXT, TEXTS),
            "last_name": (_TEXT, ["Ada", "Stone"]),
            "team_id": (_INT, range(1, 5)),
            "boss_id": (_INT, range(1, 5)),
            "age": (_INT, _SMALL),
            "pay": ("NUMERIC(8,2)", _MONEY),
            "active": ("BOOLEAN", [0, 1]),
            "member": (_TEXT, "YNy"),
            "seen": ("TIMESTAMP", _MOMENTS),
            "born": ("DATE", list(map(str, DAYS))),
            "hired": (_TEXT, _AMERICAN),
            "secret": (_TEXT, ["hunter two"]),
        },
    ),
    "badge": ({"person_id": _IDS}, {"colour": (_TEXT, ["red", "Red", "blue"])}),
    "desk": ({"person_id": _IDS}, {"floor": (_INT, _SMALL)}),
    "skill": ({"code": _CODES}, {"title": (_TEXT, TEXTS[:3])}),
    "exam": (
        {"person_id": range(1, 5), "code": _CODES, "year": YEARS[:2]},
        {"score": (_INT, _SMALL)},
    ),
    "wish": ({"person_id": range(1, 5), "code": _CODES}, {}),
    "appeal": (
        {"id": _IDS},
        {
            "person_id": (_INT, [1, 2]),
            "code": (_TEXT, "ab"),
            "year": (_INT, YEARS[:2]),
            "fee": ("NUMERIC(8,2)", _MONEY),
        },
    ),
    "visit": (
        {},
        {"person_id": (_TEXT, "123"), "url": (_TEXT, ["home", "faq"]), "seconds": (_INT, [1, 2])},
    ),
}


def random_tables(rng, empty):
    tables = {}
    for name, (key, others) in TABLES.items():
        keys = [each for each in product(*key.values()) if rng.random() < 0.8] if key else [()] * 12
        tables[name] = [
            dict(zip(key, each, strict=True))
            | {c: rng.choice(v) if rng.random() < 0.85 else None for c, (_, v) in others.items()}
            for each in rng.sample(keys, 0 if name in empty else len(keys))
        ]
    return tables


def script_for(tables):
    def literal(value):
        if isinstance(value, str):
            return "'" + value.replace("'", "''") + "'"
        return "NULL" if value is None else str(value)

    lines = []
    for name, (key, others) in TABLES.items():
        columns = [f'"{c}" {_TEXT if values is _CODES else _INT}' for c, values in key.items()]
        columns += [f'"{c}" {kind}' for c, (kind, _) in others.items()]
        columns += ['PRIMARY KEY ("' + '", "'.join(key) + '")'] if key else []
        lines.append(f'CREATE TABLE "{name}" ({", ".join(columns)});')
        rows = (", ".join(map(literal, row.values())) for row in tables[name])
        lines += [f'INSERT INTO "{name}" VALUES ({row});' for row in rows]
    return "\n".join(lines)


def _typed(attribute, stored):
    with suppress(TypeError, ValueError):
        if "%" in attribute.stored_as:
            return datetime.strptime(stored, attribute.stored_as).date()
        if attribute.type in ("date", "moment"):
            return (date if attribute.type == "date" else datetime).fromisoformat(stored)
        return Fraction(stored) if attribute.type in ("number", "code") else stored
    return None


def items_of(tables):
    """The things of each entity, by a reading of the mapping that is written out here."""
    badges = {row["person_id"]: row["colour"] for row in tables["badge"]}
    cities = {row["Group Id"]: row["city"] for row in tables["Group"]}
    computed = {
        "person.share": lambda r: (
            None if r["age"] in (None, 2) else Fraction(r["age"] + 1, r["age"] - 2)
        ),
        "region.area": lambda r: 9 if r["area"] is None else r["area"],
        "person.colour": lambda r: badges.get(r["id"]),
        "senior.city": lambda r: cities.get(r["team_id"]),
        "page.letters": lambda r: len(r["url"]),
    }
    rows = {name: tables[VIEW.entities[name].table] for name in VIEW.tables}
    rows["senior"] = [r for r in rows["senior"] if (r["age"] or 0) >= 2 and r["last_name"] != "Ada"]
    rows["page"] = [{"url": url} for url in {row["url"] for row in rows["page"]} - {None}]
    rows["visit"] = [
        r | {"person_id": r["person_id"] and int(r["person_id"])} for r in rows["visit"]
    ]

    def item(entity, row):
        values = {
            a.name: computed[a.id](row) if a.id in computed else _typed(a, row[a.column])
            for a in VIEW.attributes_of[entity]
        }
        return Item(entity, values, row)

    return {entity: [item(entity, row) for row in own] for entity, own in rows.items()}


def plain(row):
    numbers = int | float | Decimal | Fraction
    return tuple(round(float(c) + 1e-10, 6) if isinstance(c, numbers) else c for c in row)


class World:
    def __init__(self, url, tables):
        self.url = url
        self.source = Source(url)
        self.evaluator = Evaluator(VIEW, items_of(tables), DEFINITIONS, TODAY)

    def plan(self, question, **options):
        return plan(question, VIEW, DEFINITIONS, self.source.dialect, TODAY, **options)

    def rows(self, question):
        planned = self.plan(question)
        return [plain(planned.convert(row)) for row in self.source.rows(planned.statement)]

    def check(self, question):
        """Assert that the SQL and the evaluator agree, on order too. Gives the rows."""
        planned = self.plan(question)
        try:
            rows = [plain(planned.convert(row)) for row in self.source.rows(planned.statement)]
            expected = self.evaluator.answer(question, planned.columns)
            assert len(rows) == sum(map(len, expected)), (rows, expected)
            remaining = iter(rows)
            for run in expected:
                assert Counter(next(remaining) for _ in run) == Counter(map(plain, run))
        except Exception as error:
            error.add_note(f"{write_dq(question)}\n{self.source.text(planned.statement)}")
            raise
        return rows


@contextmanager
def random_world(kind, seed, empty=()):
    tables = random_tables(random.Random(seed), empty)
    with scratch_database(kind, script_for(tables)) as url:
        world = World(url, tables)
        try:
            yield world
        finally:
            world.source.close()
