"""MySQL and MariaDB."""

from collections.abc import Sequence
from contextlib import closing, suppress
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlalchemy import Connection, Engine, NullPool, create_engine

from nlicore import limits
from nlicore.dialects import date_formats
from nlicore.dialects.dialect import COMMON_PATTERNS, ISO_DAY, NUMBER, Dialect, if_in_format
from nlicore.dialects.driver import SERVER_POOL, Driver
from nlicore.dialects.template import Sql
from nlicore.errors import SourceError


class MySQLDriver(Driver):
    extra = "mysql"
    url_scheme = "mysql+pymysql"
    schemas_are_databases = True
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


class MySQLDialect(Dialect):
    prefers_in = True
    most_common_tables = 64
    most_merged = 3
    inexact = ("avg",)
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
        "moment": f"CASE WHEN {{0}} REGEXP {ISO_DAY} THEN CAST({{0}} AS DATETIME) END",
        "concatenated": "concat({}, {})",
        "year": "year({})",
        "quarter": "concat(year({0}), '-Q', quarter({0}))",
        "month": "date_format({}, '%Y-%m')",
    }

    def spelled_as(self, text: Sql, values: Sequence[str]) -> Sql:
        exactly = super().spelled_as(text, values)
        # The loose test can use an index, but fails on letters outside the column's character set.
        return sa.and_(self.one_of(text, values), exactly) if "".join(values).isascii() else exactly

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        read = sa.func.str_to_date(text, date_formats.for_mysql(form))
        return if_in_format(text, form, read, with_time)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc()] if descending else [value.is_(None), value]
