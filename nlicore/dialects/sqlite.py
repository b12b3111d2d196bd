"""SQLite."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from operator import methodcaller
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Engine, QueuePool, create_engine, event
from sqlalchemy.exc import DisconnectionError

from nlicore.dialects import date_formats
from nlicore.dialects.catalogue import ForeignKey, TableInfo, column_info
from nlicore.dialects.dialect import COMMON_PATTERNS, Dialect, anchored, spelled_out
from nlicore.dialects.driver import POOL, Driver
from nlicore.dialects.template import Sql, Template


class SQLiteDriver(Driver):
    is_file = True
    ignores_case_of_tables = True
    types_are_hints = True
    # SQLite opens any file, and looks inside only when it must.
    probe = Driver.probe.select_from(sa.table("sqlite_master")).limit(1)

    def _create(self) -> Engine:
        engine = create_engine("sqlite://", creator=self._open, poolclass=QueuePool, **POOL)
        event.listen(engine, "checkout", self._notice_replacement)
        return engine

    def _open(self) -> sqlite3.Connection:
        uri = f"{self._existing_file().as_uri()}?mode=ro"
        return sqlite3.connect(uri, uri=True, check_same_thread=False)

    def _prepare(self, raw: sqlite3.Connection) -> None:
        raw.execute("PRAGMA query_only = ON")
        raw.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)  # ATTACH would create files
        raw.text_factory = methodcaller("decode", "utf-8", "replace")

    def _notice_replacement(self, raw: Any, record: Any, proxy: Any) -> None:
        """Drop a pooled connection if an import has replaced the file that it has open."""
        inode = self._existing_file().stat().st_ino
        if record.info.setdefault("inode", inode) != inode:
            raise DisconnectionError

    def tables(self, connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
        run = connection.exec_driver_sql
        listing = (
            "SELECT name, type FROM sqlite_master "
            "WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_'"
        )
        columns = "SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden <> 1"
        references = (
            'SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id, seq'
        )
        for name, kind in run(listing).all():
            try:
                described = run(columns, (name,)).all()
            except sa.exc.OperationalError:  # a view of something that is gone
                continue
            pairs = defaultdict(list)
            for number, parent, own, other in run(references, (name,)):
                pairs[number, parent].append((own, other))
            yield TableInfo(
                name,
                schema,
                kind == "view",
                tuple(
                    column_info(column, declared, "unknown") for column, declared, _ in described
                ),
                tuple(each.name for each in sorted(described, key=lambda each: each.pk) if each.pk),
                tuple(
                    ForeignKey(tuple(a for a, _ in key), parent, "", tuple(b for _, b in key if b))
                    for (_, parent), key in pairs.items()
                ),
            )


class SQLiteDialect(Dialect):
    """Dates are ISO text, which sorts and compares as dates do."""

    prefers_in = True
    intersects = True
    nests_in_figures = True
    inexact = ("sum", "avg")
    patterns = COMMON_PATTERNS | {
        # Comparing with a number converts the text only if all of it is a number.
        "number": "CASE WHEN CAST({0} AS NUMERIC) = {0} THEN CAST({0} AS NUMERIC) END",
        "moment": "CASE WHEN {0} GLOB '[0-9][0-9][0-9][0-9]-[01][0-9]-*' THEN {0} END",
        "instant": "replace(substr({0} || ' 00:00:00', 1, 19), 'T', ' ')",
        "concatenated": "({} || {})",
        "year": "CAST(substr({}, 1, 4) AS INTEGER)",
        "quarter": "(substr({0}, 1, 5) || 'Q' || ((substr({0}, 6, 2) + 2) / 3))",
        "month": "substr({}, 1, 7)",
        "day": "substr({}, 1, 10)",
    }

    def identifier(self, name: str) -> str:
        # SQLAlchemy does not know these as keywords.
        return sa.quoted_name(name, True) if name in ("nothing", "returning") else name

    def constant(self, value: str | int | Decimal | date) -> Sql:
        if isinstance(value, Decimal):
            return sa.literal(float(value))
        return super().constant(value.isoformat() if isinstance(value, date) else value)

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        return date_formats.read_in_sqlite(text, form, with_time)

    def words(self, parts: Sequence[Sql]) -> Sql:
        spaced = " || ".join(["coalesce(' ' || {}, '')"] * len(parts))
        return Template(f"nullif(substr({spaced}, 2), '')", *parts)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc() if descending else value.nulls_last()]

    def _like(self, value: Sql, pattern: str) -> Sql:
        return value.like(pattern, escape="/" if "/" in pattern else None)

    def _matches_cases(self, value: Sql, how: str, text: str) -> Sql:
        body = spelled_out(text, lambda c: f"[{c}]" if c in "*?[" else c)
        return value.bool_op("GLOB")(anchored(body, how, "*"))
