"""Random rows for world.yaml, with NULLs, ties, duplicates, dangling keys and empty tables."""

import random
from collections import Counter
from contextlib import contextmanager, suppress
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path
from zoneinfo import ZoneInfo

from nlicore.domain.packs import parse_pack
from nlicore.domain.view import View
from nlicore.meaning.dq import meanings_of, write_dq
from nlicore.sources.connection import Source
from nlicore.sql import plan
from tests.support.databases import execute, scratch_database
from tests.support.evaluator import Evaluator, Item
from tests.support.evaluator.values import Graded

DOMAIN = parse_pack(Path(__file__).with_name("world.yaml").read_bytes())
VIEW = View(DOMAIN)
DEFINITIONS, MEASURES = MEANINGS = meanings_of(VIEW)
TODAY = date(2024, 3, 1)
TEXTS = ["Ada", "ada", "Adá", "İzmir", "ırmak", "Şile", "O'Neil", "50%", "a_b", "a*[b", "x\\y/z"]
DAYS = [date(2023, 12, 31), date(2024, 1, 1), date(2024, 2, 29), date(2024, 3, 1), date(2024, 4, 9)]
YEARS = [2023, 2024, 2025]
_TEXT, _INT = "VARCHAR(20)", "INTEGER"
_IDS, _SMALL, _CODES = range(1, 8), range(5), "abc"
_MONEY = [Decimal(each) for each in ("0.1", "0.2", "0.3", "1.5", "-1")]
_MOMENTS = [f"{day}{clock}" for day in DAYS[:4] for clock in (" 00:00:00", "T18:30:00")]
_AMERICAN = ["12/31/2023", "1/1/2024", "01/01/2024", "2/29/2024", "", "soon"]
_LEVELS = ["low", "medium", "high"]
_ZONE = ZoneInfo(DOMAIN.time_zone)
_CALLS = ["2024-02-29T22:30:00Z", "2024-03-01 01:30:00", "2024-03-01T01:30:00+03:00"]
_CALLS += ["2023-12-31T20:00:00-05", "2024-01-01", "2023-02-30", "0000-00-00", "n/a"]
_SECONDS = [90, 5400, 86399]
# Columns that each server holds in a type of its own: the type, and how a value is turned into it.
_INTERVAL = "{} * INTERVAL '1 second'"
_NATIVE = {
    "postgresql": {
        "weight": ("REAL", "coalesce({}, 'NaN')"),
        "dose": ("DOUBLE PRECISION", "coalesce({}, 'NaN')"),
        "wage": ("MONEY", "{}"),
        "took": ("INTERVAL", _INTERVAL),
        "heard": ("TIME", f"TIME '00:00' + {_INTERVAL}"),
        "urgency": ("level", "CAST({} AS level)"),
        "desk": ("CHAR(12)", "{}"),
        "upheld": ("BIT(1)", "CAST({} AS BIT(1))"),
    },
    "mysql": {
        "weight": ("FLOAT", "{}"),
        "took": ("TIME", "sec_to_time({})"),
        "heard": ("TIME", "sec_to_time({})"),
        "urgency": ("ENUM('low', 'medium', 'high')", "{}"),
        "desk": ("CHAR(12) CHARACTER SET latin1 COLLATE latin1_bin", "{}"),
        "upheld": ("BIT(1)", "{}"),
    },
    "duckdb": {
        "weight": ("FLOAT", "coalesce({}, 'NaN')"),
        "dose": ("DOUBLE", "coalesce({}, 'NaN')"),
        "took": ("INTERVAL", _INTERVAL),
        "heard": ("TIME", f"TIME '00:00' + {_INTERVAL}"),
        "urgency": ("ENUM('low', 'medium', 'high')", "{}"),
    },
}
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
            "fee": (_TEXT, ["1,5 TL", "1.000,5 TL", "3", "-1 TL", "free"]),
            "tier": (_TEXT, [*_LEVELS, "other"]),
            "mascot": (_TEXT, ["Ada", " Ada", "Ada  ", "owl"]),
            "paid": (_INT, [0, 1709245800, 1704056399, 1704056400]),
            "audited": (_INT, [0, 45291, 45351]),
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
            "weight": ("REAL", [Decimal(each) for each in ("0.1", "0.2", "0.3", "1.5", "-0.3")]),
            "dose": ("DOUBLE", [Decimal(each) for each in ("1e-10", "2e-10", "3e-10")]),
            "wage": ("NUMERIC(12,2)", [Decimal(n * 100000001) / 10 for n in (1, 2, 3)]),
            "shift": (_TEXT, ["1:30:00", "01:30:00", "100:00:00", "0:00:01.5", "long"]),
            "wakes": (_TEXT, ["9:00:00", "10:00:00", "01:30:00", ""]),
            "called": ("VARCHAR(30)", _CALLS),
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
            "took": (_INT, [*_SECONDS, 360000]),
            "heard": (_INT, _SECONDS),
            "urgency": (_TEXT, _LEVELS),
            "desk": (_TEXT, TEXTS[:3]),
            "upheld": (_INT, [0, 1]),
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
    with suppress(AttributeError, TypeError, ValueError):
        return _read(attribute, stored)
    return None


def _read(attribute, stored):
    kind, way = attribute.type, attribute.stored_as
    if way == "unix":
        return datetime.fromtimestamp(stored or None, _ZONE).replace(tzinfo=None)
    if way == "excel":
        return date(1899, 12, 30) + timedelta(days=stored or None)
    if "%" in way:
        return datetime.strptime(stored, way).date()
    if kind == "moment":
        moment = datetime.fromisoformat(stored)
        return moment.astimezone(_ZONE).replace(tzinfo=None) if moment.tzinfo else moment
    if kind == "date":
        return date.fromisoformat(stored)
    if kind in ("duration", "time"):
        hours, minutes, seconds = map(Fraction, stored.split(":") if way else (0, 0, stored))
        return 3600 * hours + 60 * minutes + seconds
    if "," in way:
        return Fraction(stored.removesuffix(" TL").replace(".", "").replace(",", "."))
    if kind in ("number", "code"):
        return Fraction(stored)
    if attribute.order and stored is not None:
        return Graded(stored, attribute.order)
    return stored.strip() if way == "padded" else stored


def items_of(tables):
    """The things of each entity, by a reading of the mapping that is written out here."""
    badges = {row["person_id"]: row["colour"] for row in tables["badge"]}
    cities = {row["Group Id"]: row["city"] for row in tables["Group"]}
    ages = {row["id"]: row["age"] for row in tables["person"]}

    def hired(row):
        return _typed(VIEW.attributes["person.hired"], row["hired"])

    computed = {
        "person.share": lambda r: (
            None if r["age"] in (None, 2) else Fraction(r["age"] + 1, r["age"] - 2)
        ),
        "region.area": lambda r: 9 if r["area"] is None else r["area"],
        "person.colour": lambda r: badges.get(r["id"]),
        "senior.city": lambda r: cities.get(r["team_id"]),
        "person.years": lambda r: (
            r["born"] and (20240301 - int(r["born"].replace("-", ""))) // 10000
        ),
        "person.waited": lambda r: (
            r["born"] and hired(r) and (hired(r) - date.fromisoformat(r["born"])).days
        ),
        "exam.points": lambda r: (
            None
            if None in (r["score"], ages.get(r["person_id"]))
            else r["score"] * ages[r["person_id"]]
        ),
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
    """Cells with their numbers to 9 digits. What is left when 0.1 + 0.2 - 0.3 is added is 0."""

    def cell(each):
        if not isinstance(each, int | float | Decimal | Fraction):
            return str(each) if isinstance(each, str) else each
        return 0.0 if abs(each) < 1e-15 else float(f"{float(each) * (1 + 1e-12):.9g}")

    return tuple(map(cell, row))


def _written(row, columns):
    """The evaluator's row, with its seconds as an answer shows them."""

    def clock(seconds):
        minutes, rest = divmod(round(Fraction(seconds), 6), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:" + f"{float(rest):09.6f}".rstrip("0").rstrip(
            "."
        )

    pairs = zip(row, columns, strict=True)
    return plain(
        clock(c) if c is not None and of.type in ("duration", "time") else c for c, of in pairs
    )


class World:
    def __init__(self, url, tables):
        self.url = url
        self.source = Source(url, time_zone=DOMAIN.time_zone)
        self.evaluator = Evaluator(VIEW, items_of(tables), MEANINGS, TODAY)

    def plan(self, question, **options):
        return plan(question, VIEW, self.source, TODAY, **options)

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
                assert Counter(next(remaining) for _ in run) == Counter(
                    _written(row, planned.columns) for row in run
                )
        except Exception as error:
            error.add_note(f"{write_dq(question)}\n{self.source.text(planned.statement)}")
            raise
        return rows


def _with_native_types(kind):
    quote = "`" if kind == "mysql" else '"'
    if kind == "postgresql":
        yield "CREATE TYPE level AS ENUM ('low', 'medium', 'high')"
    for name, (_, columns) in TABLES.items():
        table = f"{quote}{name}{quote}"
        if kind == "mysql":  # so that Ada and ada differ, as they do elsewhere
            yield f"ALTER TABLE {table} CONVERT TO CHARACTER SET utf8mb4 COLLATE utf8mb4_bin"
        for column in columns.keys() & _NATIVE[kind].keys():
            declared, converted = _NATIVE[kind][column]
            if kind == "mysql":
                yield f"UPDATE {table} SET {column} = {converted.format(column)}"
                yield f"ALTER TABLE {table} MODIFY {column} {declared}"
            else:
                using = converted.format(column)
                yield f"ALTER TABLE {table} ALTER {column} TYPE {declared} USING {using}"


@contextmanager
def random_world(kind, seed, empty=()):
    tables = random_tables(random.Random(seed), empty)
    with scratch_database(kind, script_for(tables)) as url:
        if kind != "sqlite":
            execute(url, *_with_native_types(kind))
        world = World(url, tables)
        try:
            yield world
        finally:
            world.source.close()
