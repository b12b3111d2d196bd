"""PostgreSQL."""

from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine, create_engine

from nlicore import limits
from nlicore.dialects import date_formats
from nlicore.dialects.catalogue import TableInfo
from nlicore.dialects.dialect import COMMON_PATTERNS, ISO_DAY, NUMBER, Dialect, if_in_format
from nlicore.dialects.driver import SERVER_POOL, Driver
from nlicore.dialects.template import Sql


class PostgreSQLDriver(Driver):
    extra = "postgresql"
    url_scheme = "postgresql+psycopg"
    ignores_case_of_columns = False
    joins_text_to_numbers = False

    def _create(self) -> Engine:
        options = {
            "connect_timeout": str(limits.CONNECT_SECONDS),
            "application_name": "querybuilder",
            "client_encoding": "utf8",
            # A server that vanishes without closing the socket must not hold a query for ever.
            "keepalives_idle": "30",
            "tcp_user_timeout": "60000",
        }
        url = self.url
        return create_engine(url.set(query=options | dict(url.query)), **SERVER_POOL)

    def _prepare(self, raw: Any) -> None:
        with raw.cursor() as cursor:
            cursor.execute("SET default_transaction_read_only = on")
            # Compiling a deeply nested question takes seconds, even over a few rows.
            cursor.execute("SET jit = off")
            cursor.execute("SELECT set_config('TimeZone', %s, false)", [self.time_zone])
        raw.commit()

    def limit(self, connection: Connection, seconds: float) -> None:
        connection.exec_driver_sql(f"SET LOCAL statement_timeout = {round(seconds * 1000)}")

    def interrupt(self, raw: Any) -> None:
        getattr(raw, "cancel_safe", raw.cancel)()

    def tables(self, connection: Connection, schema: str) -> Iterator[TableInfo]:
        """Partitions are left out, since their rows are already those of another table."""
        query = sa.text(
            "SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace "
            "WHERE relispartition AND nspname = :schema"
        )
        partitions = set(connection.execute(query, {"schema": schema}).scalars())
        return (each for each in super().tables(connection, schema) if each.name not in partitions)


class PostgreSQLDialect(Dialect):
    nests_in_figures = True
    patterns = COMMON_PATTERNS | {
        # Unlike IS NOT DISTINCT FROM, this can be hashed.
        "same": "(ARRAY[{}] = ARRAY[{}])",
        "number": f"CASE WHEN {{0}} ~ {NUMBER} THEN CAST({{0}} AS NUMERIC) END",
        "moment": f"CASE WHEN {{0}} ~ {ISO_DAY} THEN CAST({{0}} AS TIMESTAMP) END",
        # An untyped '0' suits a boolean column and a number column alike.
        "true": "({} <> '0')",
        "round": "round(CAST({} AS NUMERIC), {})",
        "year": "CAST(date_part('year', {}) AS INTEGER)",
        "quarter": """to_char({}, 'YYYY-"Q"Q')""",
        "month": "to_char({}, 'YYYY-MM')",
    }

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        read = sa.func.to_timestamp(text, date_formats.for_postgresql(form))
        return if_in_format(text, form, read, with_time)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc().nulls_last() if descending else value]
