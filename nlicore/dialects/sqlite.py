"""SQLite."""

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal
from operator import methodcaller
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlalchemy import Engine, QueuePool, create_engine, event
from sqlalchemy.exc import DisconnectionError

from nlicore.dialects import date_formats
from nlicore.dialects.catalogue import ForeignKey, TableInfo, column_info
from nlicore.dialects.dialect import COMMON_PATTERNS, DIGITS, Dialect, anchored, spelled_out
from nlicore.dialects.driver import POOL, Driver
from nlicore.dialects.template import Sql, Template
from nlicore.errors import SourceError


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
        path = self._existing_file()
        address = f"{path.as_uri()}?mode=ro"
        raw = sqlite3.connect(address, uri=True, check_same_thread=False)
        try:
            raw.execute("PRAGMA schema_version")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorname.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN")):
                raw.close()
                return _open_without_log(path, address)
        except sqlite3.DatabaseError:
            pass  # the first query reports it
        return raw

    def _prepare(self, raw: sqlite3.Connection) -> None:
        raw.execute("PRAGMA query_only = ON")
        raw.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)  # ATTACH would create files
        raw.text_factory = methodcaller("decode", "utf-8", "replace")
        raw.create_function("at_time_zone", 2, _at_time_zone, deterministic=True)

    def _notice_replacement(self, raw: Any, record: Any, proxy: Any) -> None:
        """Drop a pooled connection that would not see the file as it is now.

        An import may have replaced the file, or a writer may have changed one that was opened as
        unchanging.
        """
        path = self._existing_file()
        status = path.stat()
        state: object = status.st_ino
        if isinstance(raw, _Unchanging):
            state = status.st_ino, status.st_size, status.st_mtime_ns, _has_log(path)
        if record.info.setdefault("state", state) != state:
            raise DisconnectionError

    def tables(self, connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
        run = connection.exec_driver_sql
        listing = (
            "SELECT name, type, sql FROM sqlite_master "
            "WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_'"
        )
        columns = "SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden <> 1"
        references = (
            'SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id, seq'
        )
        for name, kind, definition in run(listing).all():
            described: Sequence[Any] = ()
            with suppress(sa.exc.OperationalError):  # a view of something that is gone
                described = run(columns, (name,)).all()
            comments = _comments(definition or "") if kind == "table" else {}
            pairs = defaultdict(list)
            for number, parent, own, other in run(references, (name,)):
                pairs[number, parent].append((own, other))
            yield TableInfo(
                name,
                schema,
                kind == "view",
                tuple(
                    replace(column_info(own, declared, "unknown"), comment=comments.get(own, ""))
                    for own, declared, _ in described
                ),
                tuple(each.name for each in sorted(described, key=lambda each: each.pk) if each.pk),
                tuple(
                    ForeignKey(tuple(a for a, _ in key), parent, "", tuple(b for _, b in key if b))
                    for (_, parent), key in pairs.items()
                ),
                comments.get("", ""),
            )


class _Unchanging(sqlite3.Connection):
    """A connection that takes no locks, and assumes that nobody writes to its file."""


def _has_log(path: Path) -> bool:
    logs = (Path(f"{path}-{ending}") for ending in ("wal", "journal"))
    return any(each.is_file() and each.stat().st_size for each in logs)


def _open_without_log(path: Path, address: str) -> sqlite3.Connection:
    """Open a file in WAL mode whose folder is read only, so that SQLite cannot make its index."""
    if _has_log(path):
        raise SourceError(
            f"the log beside {path.name} holds changes that cannot be read without writing to its "
            "folder; allow that, or open and close the database once as its owner"
        )
    address += "&immutable=1"
    return sqlite3.connect(address, uri=True, check_same_thread=False, factory=_Unchanging)


def _at_time_zone(moment: str | None, zone: str) -> str | None:
    """SQLite has no time zones, so this SQL function turns a moment in UTC into local time."""
    with suppress(TypeError, ValueError, OverflowError):
        local = datetime.fromisoformat(moment or "").replace(tzinfo=UTC).astimezone(ZoneInfo(zone))
        return str(local.replace(tzinfo=None))
    return None


def _comments(definition: str) -> dict[str, str]:
    """The `--` comments in a CREATE TABLE, by the column on their line; the table's under ""."""
    found = {}
    for number, line in enumerate(definition.splitlines()):
        code, _, comment = line.partition("--")
        name = re.match(r"""[\s,(]*(?:["`\[]([^"`\]]+)|(\w+))""", code)
        if comment.strip() and name and code.count("'") % 2 == 0:
            is_first = not number and code.rstrip().endswith("(")
            found["" if is_first else name[1] or name[2]] = comment.strip()
    return found


# SQLite's own functions take 30 February, or a bare number, for a date.
_IS_DAY = (
    "date(substr({0}, 1, 10), '+0 days') = substr({0}, 1, 10) "
    "AND (substr({0}, 11) IN ('', ' ') OR substr({0}, 11) GLOB '[ T][0-2][0-9]:[0-5][0-9]*')"
)
_HAS_OFFSET = "substr({0}, 12) GLOB '*[-+Zz]*'"
# With a space and with seconds, so that moments compare as text.
_AS_WRITTEN = "(replace({0}, 'T', ' ') || substr(' 00:00:00', length({0}) - 9))"
# SQLite reads an offset only as +03:00, and not as +03 or +0300.
_FULL_OFFSET = (
    "CASE WHEN {0} GLOB '*[-+][0-9][0-9]' THEN {0} || ':00' "
    "WHEN {0} GLOB '*[-+][0-9][0-9][0-9][0-9]' "
    "THEN substr({0}, 1, length({0}) - 2) || ':' || substr({0}, -2) ELSE {0} END"
)
_IN_UTC = "replace(strftime('%Y-%m-%d %H:%M:%f', {}), '.000', '')"


class SQLiteDialect(Dialect):
    """Dates are ISO text, which sorts and compares as dates do."""

    prefers_in = True
    intersects = True
    has_small_parser = True
    overflows = False
    nests_in_figures = True
    inexact = ("sum", "avg")
    patterns = COMMON_PATTERNS | {
        # Comparing with a number converts the text only if all of it is a number.
        "number": "CASE WHEN CAST({0} AS NUMERIC) = {0} THEN CAST({0} AS NUMERIC) END",
        "instant": "replace(substr({0} || ' 00:00:00', 1, 19), 'T', ' ')",
        "concatenated": "({} || {})",
        "year": "CAST(substr({}, 1, 4) AS INTEGER)",
        "quarter": "(substr({0}, 1, 5) || 'Q' || ((substr({0}, 6, 2) + 2) / 3))",
        "month": "substr({}, 1, 7)",
        "day": "substr({}, 1, 10)",
        "week": "date({}, '-6 days', 'weekday 1')",
        "weekday": "((strftime('%w', {}) + 6) % 7 + 1)",
        "month_of_year": "CAST(substr({}, 6, 2) AS INTEGER)",
        "hour": "CAST(substr({}, 12, 2) AS INTEGER)",
        "time": "round(86400 * (julianday({0}) - julianday(substr({0}, 1, 10))))",
        "epoch": "round(86400 * (julianday({}) - 2440587.5))",
        "average moment": "datetime(avg({}), 'unixepoch')",
        "quotient": "CAST({} / {} AS INTEGER)",
        "integer": "({} + 0)",
        # Not every build of SQLite has logarithms and powers.
        "grid": f"CAST('1e' || ({DIGITS - 1} - substr(printf('%.0e', abs({{}})), 3)) AS REAL)",
        "unless number": "CASE typeof({0}) WHEN 'text' THEN {1} ELSE {0} END",
        "is_float": "(typeof({}) = 'real')",
        "after 1970": _IN_UTC.format("{}, 'unixepoch'"),
        "month and day": "substr({}, 6, 5)",
        "clock": "CASE WHEN {0} GLOB '[0-9]*:[0-5][0-9]*' AND {0} NOT GLOB '*[^0-9:.]*' "
        "THEN 3600 * {0} + 60 * substr({0}, instr({0}, ':') + 1, 2) "
        "+ substr({0}, instr({0}, ':') + 4) END",
    }

    def identifier(self, name: str) -> str:
        # SQLAlchemy does not know these as keywords.
        return sa.quoted_name(name, True) if name in ("nothing", "returning") else name

    def constant(self, value: str | int | Decimal | date) -> Sql:
        if isinstance(value, Decimal):
            return sa.literal(float(value))
        return super().constant(value.isoformat() if isinstance(value, date) else value)

    def iso_moment(self, text: Sql, zone: str) -> Sql:
        shifted = _local(Template(_IN_UTC.format(_FULL_OFFSET), text), zone)
        pattern = f"CASE WHEN {_HAS_OFFSET} THEN {{1}} ELSE {_AS_WRITTEN} END"
        return Template(f"CASE WHEN {_IS_DAY} THEN {pattern} END", text, shifted)

    def unix_time(self, seconds: Sql, zone: str) -> Sql:
        return _local(self.after_1970(seconds), zone)

    def as_seconds(self, text: Sql) -> Sql:
        return Template(self.patterns["clock"], text)

    def as_date(self, text: Sql, form: str, with_time: bool) -> Sql:
        return date_formats.read_in_sqlite(sa.func.trim(text), form, with_time)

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


def _local(moment: Sql, zone: str) -> Sql:
    return moment if zone == "UTC" else Template("at_time_zone({}, {})", moment, sa.literal(zone))
