"""MySQL and MariaDB."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlalchemy import Connection, Engine, NullPool, create_engine

from nlicore import limits
from nlicore.dialects import date_formats
from nlicore.dialects.catalogue import ColumnInfo, ForeignKey, TableInfo, column_info, enum_info
from nlicore.dialects.dialect import COMMON_PATTERNS, ISO_MOMENT, NUMBER, Dialect, if_in_format
from nlicore.dialects.driver import SERVER_POOL, Driver
from nlicore.dialects.template import Sql, Template
from nlicore.errors import SourceError

_NATIVE_TYPES = {
    r"FLOAT\b.*": ("number", "single"),
    r"DOUBLE\b.*": ("number", "double"),
    # A TIME is a time of day or a duration; only its values and its name can tell.
    r"TIME\b.*": ("time", "seconds"),
    r"BIT\(1\)": ("boolean", "bits"),
    r"BIT\(\d+\)": ("integer", "bits"),
    r"SET\(.*": ("other", ""),
}
_COLUMNS = """
SELECT table_name, column_name, column_type, collation_name, column_comment
FROM information_schema.columns WHERE {} ORDER BY ordinal_position
"""
_KEYS = """
SELECT table_name, constraint_name, column_name, referenced_table_name, referenced_table_schema,
    referenced_column_name
FROM information_schema.key_column_usage WHERE table_schema = :schema
ORDER BY constraint_name, ordinal_position
"""
_TABLES = """
SELECT table_name, table_type, table_comment FROM information_schema.tables
WHERE table_schema = :schema AND table_type <> 'SEQUENCE'
"""


class MySQLDriver(Driver):
    extra = "mysql"
    url_scheme = "mysql+pymysql"
    schemas_are_databases = True
    has_zero_dates = True
    has_native_types = True
    escapes_with_backslash = True

    def _create(self) -> Engine:
        options = {"charset": "utf8mb4", "connect_timeout": str(limits.CONNECT_SECONDS)}
        url = self.url.difference_update_query(["local_infile"])
        url = url.set(query=options | dict(url.query))
        # Stopping a query takes a second connection, which must not wait for the pool.
        self._unpooled = create_engine(url, poolclass=NullPool)
        return create_engine(url, **SERVER_POOL)

    def _prepare(self, raw: Any) -> None:
        with closing(raw.cursor()) as cursor:
            cursor.execute("SET SESSION TRANSACTION READ ONLY")
            cursor.execute("SET div_precision_increment = 16")  # averages are cut at 4 places
            offset = datetime.now(ZoneInfo(self.time_zone)).strftime("%z")
            cursor.execute("SET time_zone = %s", [f"{offset[:3]}:{offset[3:5]}"])
            # A zone's name also gives its summer time, but many servers have not loaded the names.
            with suppress(raw.Error):
                cursor.execute("SET time_zone = %s", [self.time_zone])

    def limit(self, connection: Connection, seconds: float) -> None:
        if connection.info.get("seconds") == seconds:
            return
        if getattr(connection.dialect, "is_mariadb", False):
            connection.exec_driver_sql(f"SET max_statement_time = {seconds:.3f}")
        else:
            connection.exec_driver_sql(f"SET max_execution_time = {round(seconds * 1000)}")
        connection.info["seconds"] = seconds

    def interrupt(self, raw: Any) -> None:
        with self._unpooled.connect() as other:
            other.exec_driver_sql(f"KILL QUERY {int(raw.thread_id())}")

    def abandon(self, connection: Connection, cursor: Any) -> None:
        """Closing reads every remaining row, so first have the server stop sending them."""
        if cursor is None or connection.invalidated:
            return
        self.interrupt(connection.connection.driver_connection)
        with suppress(connection.dialect.loaded_dbapi.Error):
            cursor.close()
        connection.invalidate()

    def schemas(self, connection: Connection) -> tuple[str, list[str]]:
        default, names = super().schemas(connection)
        if not default:
            raise SourceError("the URL names no database: end it with /NAME")
        return default, names

    def columns(self, connection: Connection, schema: str, table: str) -> list[ColumnInfo]:
        query = sa.text(_COLUMNS.format("table_schema = :schema AND table_name = :table"))
        place = {"schema": schema or connection.dialect.default_schema_name, "table": table}
        return [_column(connection, *each[1:]) for each in connection.execute(query, place)]

    def tables(self, connection: Connection, schema: str) -> Iterator[TableInfo]:
        """SQLAlchemy uses SHOW CREATE TABLE, which is refused if only some columns are granted."""

        def rows(query: str) -> Any:
            return connection.execute(sa.text(query), {"schema": schema}).all()

        columns, keys = defaultdict(list), defaultdict(list)
        for table, *described in rows(_COLUMNS.format("table_schema = :schema")):
            columns[table].append(_column(connection, *described))
        pairs: dict[str, dict[tuple[str, str, str], list[tuple[str, str]]]] = defaultdict(dict)
        for table, constraint, own, target, owner, other in rows(_KEYS):
            if target:
                pairs[table].setdefault((constraint, target, owner), []).append((own, other))
            elif constraint == "PRIMARY":
                keys[table].append(own)
        for table, kind, comment in rows(_TABLES):
            references = tuple(
                ForeignKey(tuple(a for a, _ in key), target, owner, tuple(b for _, b in key))
                for (_, target, owner), key in pairs[table].items()
            )
            described, is_view = tuple(columns[table]), "VIEW" in kind
            comment = "" if is_view else comment or ""  # a view's is always VIEW
            yield TableInfo(
                table, schema, is_view, described, tuple(keys[table]), references, comment
            )


def _column(
    connection: Connection, name: str, declared: str, collation: str | None, comment: str
) -> ColumnInfo:
    if declared.startswith("enum("):
        return replace(enum_info(name, declared), comment=comment)
    column = column_info(name, declared.upper(), native=_NATIVE_TYPES)
    is_mariadb = getattr(connection.dialect, "is_mariadb", False)
    case_blind = _case_blind(collation or "", is_mariadb)
    return replace(column, own_collation=collation or "", collation=case_blind, comment=comment)


def _case_blind(collation: str, is_mariadb: bool) -> str:
    """For a collation that ignores case, one over utf8mb4 that ignores no more than that.

    The usual ones also take Ş for S, and some take every emoji for the same.
    """
    if not collation.endswith("_ci"):
        return ""
    own = re.fullmatch(r"utf8(?:mb[34])?_(?!general|unicode|0900_ai|uca1400_ai)(\w+)", collation)
    if own:  # made for one language
        return f"utf8mb4_{own[1]}"
    # Despite its name, MariaDB's is the plain Unicode order for every script but Thai.
    return "utf8mb4_thai_520_w2" if is_mariadb else "utf8mb4_0900_as_ci"


def _to_digits(digits: int) -> str:
    return f"round({{0}} * 1e0, {digits - 1} - floor(log10(abs({{0}}))))"


# The shortest decimal that gives the same four-byte float: 1.1, and not 1.10000002.
_SINGLE = (
    "CASE WHEN {0} = 0 THEN 0e0 "
    + "".join(
        f"WHEN CAST({_to_digits(n)} AS FLOAT) = {{0}} THEN {_to_digits(n)} " for n in (6, 7, 8)
    )
    + "ELSE {0} * 1e0 END"
)
# A cast ignores the offset of a moment in text, so take it apart. Z, +03 and +0300 become +03:00.
_OFFSET = "regexp_substr(substr({0}, 12), '[-+Z][0-9:]*')"
_DIGITS = f"rpad(replace(replace({_OFFSET}, 'Z', '+'), ':', ''), 5, '0')"
_FULL_OFFSET = f"insert({_DIGITS}, 4, 0, ':')"
# Adding nothing makes 30 February NULL. The cast alone lets it through to comparisons and HOUR.
_WALL_CLOCK = (
    "(CAST(regexp_substr({0}, '^[0-9-]+([ T][0-9:.]+)?') AS DATETIME(6)) + INTERVAL 0 SECOND)"
)


class MySQLDialect(Dialect):
    prefers_in = True
    most_common_tables = 64
    most_merged = 3
    inexact = ("avg",)
    floating = ("single", "double", "converted")
    matches_grouped = False  # under ONLY_FULL_GROUP_BY
    patterns = {
        "untrue": COMMON_PATTERNS["untrue"],
        "beginning": COMMON_PATTERNS["beginning"],
        "text": "CAST({} AS CHAR)",
        # The usual collations take é for e and A for a.
        "exact": "(CONVERT({} USING utf8mb4) COLLATE utf8mb4_bin)",
        # Exact division keeps only four more decimal places.
        "fraction": "({} * 1e0)",
        "avg": "avg({} * 1e0)",
        "number": f"CASE WHEN {{0}} REGEXP {NUMBER} THEN {{0}} * 1e0 END",
        "moment": f"CASE WHEN {{0}} REGEXP {ISO_MOMENT} THEN CASE WHEN {_OFFSET} <> '' "
        f"THEN convert_tz({_WALL_CLOCK}, {_FULL_OFFSET}, @@time_zone) ELSE {_WALL_CLOCK} END END",
        "concatenated": "concat({}, {})",
        "year": "year({})",
        "quarter": "concat(year({0}), '-Q', quarter({0}))",
        "month": "date_format({}, '%Y-%m')",
        "week": "(CAST({0} AS DATE) - INTERVAL weekday({0}) DAY)",
        "weekday": "(weekday({}) + 1)",
        "month_of_year": "nullif(month({}), 0)",
        "hour": "hour({})",
        "time": "time_to_sec({})",
        "epoch": "timestampdiff(SECOND, '1970-01-01', {})",
        # Subtracting from an unsigned number fails where the result is negative.
        "integer": "CAST({} AS SIGNED)",
        "regexp": "({} REGEXP {})",
        "grid": COMMON_PATTERNS["grid"],
        # FROM_UNIXTIME knows only the years 1970 to 2038.
        "unix": "convert_tz(TIMESTAMP '1970-01-01 00:00:00' + INTERVAL {} SECOND, "
        "'+00:00', @@time_zone)",
        "after 1970": "(TIMESTAMP '1970-01-01 00:00:00' + INTERVAL {} SECOND)",
        "month and day": "date_format({}, '%m-%d')",
        "century earlier": "({} - INTERVAL 100 YEAR)",
        "clock": "time_to_sec({})",
        "single": _SINGLE,
        "seconds": "time_to_sec({})",
        "bits": "({} + 0)",
    }

    def exact(self, text: Sql, collation: str = "") -> Sql:
        if not collation:
            return super().exact(text)
        return Template("({})", sa.collate(Template("CONVERT({} USING utf8mb4)", text), collation))

    def words(self, parts: Sequence[Sql]) -> Sql:
        return super().words([self.exact(part) for part in parts])  # their collations may clash

    def spelled_as(self, text: Sql, values: Sequence[str], collation: str = "") -> Sql:
        exactly = super().spelled_as(text, values, collation)
        # The loose test can use an index, but fails on letters outside the column's character set.
        return sa.and_(self.one_of(text, values), exactly) if "".join(values).isascii() else exactly

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        read = sa.func.str_to_date(text, date_formats.for_mysql(form))
        return if_in_format(text, form, read, with_time)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc()] if descending else [value.is_(None), value]
