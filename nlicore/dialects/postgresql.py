"""PostgreSQL."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine, create_engine, event

from nlicore import limits
from nlicore.dialects import date_formats
from nlicore.dialects.catalogue import ColumnInfo, ForeignKey, TableInfo, column_info
from nlicore.dialects.dialect import COMMON_PATTERNS, ISO_MOMENT, NUMBER, Dialect, if_in_format
from nlicore.dialects.driver import SERVER_POOL, Driver
from nlicore.dialects.template import Sql, Template

_NATIVE_TYPES = {
    r"REAL": ("number", "single"),
    r"DOUBLE PRECISION": ("number", "double"),
    r"NUMERIC[(\d,)-]*": ("number", "numeric"),
    r"MONEY": ("number", "money"),
    r"INTERVAL[^\[]*": ("duration", "seconds"),
    r"TIME(\(\d\))? WITHOUT TIME ZONE": ("time", "seconds"),
    r"CHARACTER\(\d+\)|BPCHAR": ("text", "text"),
    r"BIT\(1\)": ("boolean", ""),
}
# A type that ignores case, and so stands for a collation here.
_CITEXT = "citext"
# Every setting ends with the transaction. Behind a pooler such as PgBouncer, one that lasted for
# the session would reach other clients, and be absent from our own next transaction.
# JIT is off because compiling a deeply nested question takes seconds, even over a few rows.
_BEGIN = sa.text("""
SELECT set_config('transaction_read_only', 'on', true), set_config('jit', 'off', true),
    set_config('TimeZone', :zone, true), set_config('application_name', :name, true)
""")
_IN_SCHEMA = """
SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE n.nspname = :schema AND c.relkind IN ('r', 'p', 'v', 'm', 'f')
"""
_NAMED = "SELECT to_regclass(concat(quote_ident(nullif(:schema, '')) || '.', quote_ident(:table)))"
_TABLES = f"""
SELECT c.oid, c.relname, c.relkind IN ('v', 'm'), obj_description(c.oid, 'pg_class'),
    n.nspname, parent.relname
FROM pg_class c
LEFT JOIN pg_inherits i ON i.inhrelid = c.oid AND i.inhseqno = 1
LEFT JOIN pg_class parent ON parent.oid = i.inhparent
LEFT JOIN pg_namespace n ON n.oid = parent.relnamespace
WHERE c.oid IN ({_IN_SCHEMA})
"""
# The recursion replaces each domain by the type that it is based on.
_COLUMNS = """
WITH RECURSIVE typed(owner, place, name, type, modifier) AS (
    SELECT attrelid, attnum, attname, atttypid, atttypmod FROM pg_attribute
    WHERE attrelid IN ({}) AND attnum > 0 AND NOT attisdropped
    UNION ALL
    SELECT owner, place, name, typbasetype, typtypmod
    FROM typed JOIN pg_type t ON t.oid = type AND typtype = 'd'
)
SELECT owner, name, format_type(type, modifier), typname,
    typnamespace = CAST('pg_catalog' AS regnamespace), col_description(owner, place),
    ARRAY(SELECT CAST(enumlabel AS TEXT) FROM pg_enum WHERE enumtypid = type ORDER BY enumsortorder)
FROM typed JOIN pg_type t ON t.oid = type AND typtype <> 'd'
ORDER BY owner, place
"""
_NAMES = """ARRAY(
    SELECT CAST(attname AS TEXT) FROM unnest({}) WITH ORDINALITY AS listed(number, place)
    JOIN pg_attribute ON attrelid = {} AND attnum = number ORDER BY place
)"""
_KEYS = f"""
SELECT conrelid, {_NAMES.format("conkey", "conrelid")}, target.relname, n.nspname,
    {_NAMES.format("confkey", "confrelid")}
FROM pg_constraint
LEFT JOIN pg_class target ON target.oid = confrelid
LEFT JOIN pg_namespace n ON n.oid = target.relnamespace
WHERE contype IN ('p', 'f') AND conrelid IN ({_IN_SCHEMA})
ORDER BY conname
"""


class PostgreSQLDriver(Driver):
    extra = "postgresql"
    url_scheme = "postgresql+psycopg"
    ignores_case_of_columns = False
    joins_text_to_numbers = False
    has_native_types = True

    def _create(self) -> Engine:
        options = {
            "connect_timeout": str(limits.CONNECT_SECONDS),
            "client_encoding": "utf8",
            # A server that vanishes without closing the socket must not hold a query for ever.
            "keepalives_idle": "30",
            "tcp_user_timeout": "60000",
        }
        engine = create_engine(self.url.set(query=options | dict(self.url.query)), **SERVER_POOL)
        event.listen(engine, "begin", self._begin)
        return engine

    def _begin(self, connection: Connection) -> None:
        name = self.url.query.get("application_name", "querybuilder")
        connection.execute(_BEGIN, {"zone": self.time_zone, "name": name})

    def _prepare(self, raw: Any) -> None:
        if hasattr(raw, "adapters"):  # psycopg 3
            raw.prepare_threshold = None  # a prepared statement, too, outlives its transaction
            for name in ("date", "timestamp", "timestamptz"):
                usual = raw.adapters.get_loader(raw.adapters.types[name].oid, 0)
                raw.adapters.register_loader(name, _or_text(usual))

    def limit(self, connection: Connection, seconds: float) -> None:
        connection.exec_driver_sql(f"SET LOCAL statement_timeout = {round(seconds * 1000)}")

    def interrupt(self, raw: Any) -> None:
        getattr(raw, "cancel_safe", raw.cancel)()

    def search_path(self, connection: Connection) -> list[str]:
        listing = "SELECT CAST(unnest(current_schemas(false)) AS TEXT)"
        return list(connection.exec_driver_sql(listing).scalars())[1:]

    def columns(self, connection: Connection, schema: str, table: str) -> list[ColumnInfo]:
        rows = connection.execute(
            sa.text(_COLUMNS.format(_NAMED)), {"schema": schema, "table": table}
        )
        return [_column(*described) for _, *described in rows]

    def tables(self, connection: Connection, schema: str) -> Iterator[TableInfo]:
        """Read the catalogue itself. SQLAlchemy would add the tables of the whole search path."""

        def rows(query: str) -> Any:
            return connection.execute(sa.text(query), {"schema": schema}).all()

        columns, keys, references = defaultdict(list), {}, defaultdict(list)
        for table, *described in rows(_COLUMNS.format(_IN_SCHEMA)):
            columns[table].append(_column(*described))
        for table, own, target, owner, others in rows(_KEYS):
            if target:
                references[table].append(ForeignKey(tuple(own), target, owner, tuple(others)))
            else:
                keys[table] = tuple(own)
        for table, name, is_view, comment, owner, parent in rows(_TABLES):
            yield TableInfo(
                name,
                schema,
                is_view,
                tuple(columns[table]),
                keys.get(table, ()),
                tuple(references[table]),
                comment or "",
                (owner, parent) if parent else None,
            )


def _column(
    name: str, declared: str, base: str, is_built_in: bool, comment: str | None, labels: list[str]
) -> ColumnInfo:
    if is_built_in:
        column = column_info(name, declared.upper(), native=_NATIVE_TYPES)
    else:
        kind = {"citext": "text", "geometry": "binary", "geography": "binary", "vector": "binary"}
        column = ColumnInfo(name, kind.get(base, "other"), declared, labels=tuple(labels))
        column = replace(column, collation=_CITEXT * (declared == _CITEXT))
    return replace(column, comment=comment or "")


@cache
def _or_text(usual: Any) -> Any:
    """A loader that gives text for a date that Python cannot hold, such as `infinity`."""
    from psycopg import DataError
    from psycopg.adapt import Loader

    class LenientLoader(Loader):
        def __init__(self, oid: int, context: Any = None) -> None:
            super().__init__(oid, context)
            self._usual = usual(oid, context)

        def load(self, data: Any) -> Any:
            try:
                return self._usual.load(data)
            except DataError:
                return bytes(data).decode()

    return LenientLoader


# A cast fails the whole query on 30 February, so first test that the month has such a day.
_IS_DAY = (
    "to_char(make_date(CAST(substr({0}, 1, 4) AS INTEGER), CAST(substr({0}, 6, 2) AS INTEGER), 1)"
    " + CAST(substr({0}, 9, 2) AS INTEGER) - 1, 'DD') = substr({0}, 9, 2)"
)


class PostgreSQLDialect(Dialect):
    nests_in_figures = True
    patterns = COMMON_PATTERNS | {
        # Unlike IS NOT DISTINCT FROM, this can be hashed.
        "same": "(ARRAY[{}] = ARRAY[{}])",
        "number": f"CASE WHEN {{0}} ~ {NUMBER} THEN CAST({{0}} AS NUMERIC) END",
        "moment": f"CASE WHEN {{0}} ~ {ISO_MOMENT} THEN CASE WHEN {_IS_DAY} "
        "THEN CAST(CAST({0} AS TIMESTAMPTZ) AS TIMESTAMP) END END",
        # An untyped '0' suits a boolean column and a number column alike.
        "true": "({} <> '0')",
        "round": "round(CAST({} AS NUMERIC), {})",
        "year": "CASE WHEN isfinite({0}) THEN CAST(date_part('year', {0}) AS INTEGER) END",
        "quarter": """to_char({}, 'YYYY-"Q"Q')""",
        "month": "to_char({}, 'YYYY-MM')",
        "week": "CAST(date_trunc('week', CAST({} AS TIMESTAMP)) AS DATE)",
        "weekday": "date_part('isodow', {})",
        "month_of_year": "date_part('month', {})",
        "hour": "date_part('hour', CAST({} AS TIMESTAMP))",
        "time": "date_part('epoch', CAST(CAST({} AS TIMESTAMP) AS TIME))",
        "epoch": "CASE WHEN isfinite({0}) THEN date_part('epoch', CAST({0} AS TIMESTAMP)) END",
        "percentile": "percentile_cont({1}) WITHIN GROUP (ORDER BY {0})",
        # LIKE and regular expressions refuse a column whose collation ignores case.
        "searchable": '(CAST({} AS TEXT) COLLATE "default")',
        "unix": "CAST(to_timestamp({}) AS TIMESTAMP)",
        "after 1970": "(TIMESTAMP '1970-01-01' + {} * INTERVAL '1 second')",
        "month and day": "to_char({}, 'MM-DD')",
        "century earlier": "({} - INTERVAL '100 years')",
        "clock": "CAST(extract(epoch FROM CAST({} AS INTERVAL)) AS NUMERIC)",
        # Its text is the decimal that was stored: 1.1, where widening it would give 1.10000002.
        "single": "nullif(CAST(CAST({} AS TEXT) AS NUMERIC), 'NaN')",
        "double": "nullif({}, 'NaN')",
        # A literal such as 5e-13 is a decimal here, and decimal arithmetic is slow.
        "float": "CAST({} AS float8)",
        "numeric": "nullif({}, 'NaN')",
        "money": "CAST({} AS NUMERIC)",
        "seconds": "extract(epoch FROM {})",
    }
    floating: tuple[str, ...] = ("double",)

    def spelled_as(self, text: Sql, values: Sequence[str], collation: str = "") -> Sql:
        if collation != _CITEXT:
            return super().spelled_as(text, values, collation)
        # Compared with plain text, it would heed case.
        return text.in_([Template("CAST({} AS citext)", sa.literal(each)) for each in values])

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        read = sa.func.to_timestamp(text, date_formats.for_postgresql(form))
        return if_in_format(text, form, read, with_time)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc().nulls_last() if descending else value]
