"""DuckDB."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine, NullPool, create_engine

from nlicore.dialects.catalogue import ColumnInfo, ForeignKey, TableInfo, column_info, enum_info
from nlicore.dialects.dialect import COMMON_PATTERNS, ISO_MOMENT
from nlicore.dialects.driver import Driver
from nlicore.dialects.postgresql import PostgreSQLDialect
from nlicore.dialects.template import Sql, Template

_NATIVE_TYPES = {
    "FLOAT": ("number", "single"),
    "DOUBLE": ("number", "double"),
    "INTERVAL": ("duration", "seconds"),
    "TIME": ("time", "seconds"),
}
_COLUMN_FIELDS = "column_name, data_type, comment"


class DuckDBDriver(Driver):
    extra = "duckdb"
    is_file = True
    ignores_case_of_tables = True
    has_native_types = True

    def _create(self) -> Engine:
        url = self.url.set(database=str(self._existing_file()), query={})
        options = {"read_only": True, "config": {"enable_external_access": False}}
        # No pool: an open connection locks the file against its owner's writes.
        return create_engine(url, connect_args=options, poolclass=NullPool)

    def _prepare(self, raw: Any) -> None:
        raw.execute("SET TimeZone = ?", [self.time_zone])

    def schemas(self, connection: Connection) -> tuple[str, list[str]]:
        listing = "SELECT schema_name FROM duckdb_schemas() WHERE NOT internal"
        return "main", list(connection.exec_driver_sql(listing).scalars())

    def columns(self, connection: Connection, schema: str, table: str) -> list[ColumnInfo]:
        query = sa.text(
            f"SELECT {_COLUMN_FIELDS} FROM duckdb_columns() WHERE database_name = "
            "current_database() AND schema_name = :schema AND lower(table_name) = lower(:table)"
        )
        rows = connection.execute(query, {"schema": schema or "main", "table": table})
        return [_column(*described) for described in rows]

    def tables(self, connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
        """Read DuckDB's own catalogue. SQLAlchemy's reflection needs PostgreSQL tables it lacks."""

        def listed(fields: str, catalogue: str, order: str = "1") -> Sequence[Any]:
            here = "database_name = current_database() AND schema_name = :schema"
            query = sa.text(f"SELECT {fields} FROM {catalogue}() WHERE {here} ORDER BY {order}")
            return connection.execute(query, {"schema": schema}).all()

        columns, keys, references = defaultdict(list), {}, defaultdict(list)
        fields = f"table_name, internal, {_COLUMN_FIELDS}"
        for table, internal, *described in listed(fields, "duckdb_columns", "column_index"):
            if not internal:
                columns[table].append(_column(*described))
        fields = (
            "table_name, constraint_type, constraint_column_names, "
            "referenced_table, referenced_column_names"
        )
        for table, kind, own, parent, others in listed(fields, "duckdb_constraints"):
            if kind == "PRIMARY KEY":
                keys[table] = tuple(own)
            elif kind == "FOREIGN KEY":
                references[table].append(ForeignKey(tuple(own), parent, schema, tuple(others)))
        views = dict(listed("view_name, comment", "duckdb_views"))
        comments = views | dict(listed("table_name, comment", "duckdb_tables"))
        for table, own in columns.items():
            key, links, comment = keys.get(table, ()), references[table], comments.get(table) or ""
            yield TableInfo(table, schema, table in views, tuple(own), key, tuple(links), comment)


def _column(name: str, declared: str, comment: str | None) -> ColumnInfo:
    is_enum = declared.startswith("ENUM(") and declared.endswith(")")
    column = (
        enum_info(name, declared) if is_enum else column_info(name, declared, native=_NATIVE_TYPES)
    )
    return replace(column, comment=comment or "")


class DuckDBDialect(PostgreSQLDialect):
    inexact = ("avg",)
    floating = ("single", "double", "converted")
    patterns = COMMON_PATTERNS | {
        "number": "CASE WHEN isfinite(TRY_CAST({0} AS DOUBLE)) THEN TRY_CAST({0} AS DOUBLE) END",
        "moment": f"CASE WHEN regexp_matches({{0}}, {ISO_MOMENT}) "
        "THEN CAST(TRY_CAST({0} AS TIMESTAMPTZ) AS TIMESTAMP) END",
        "regexp": "regexp_matches({}, {})",
        "true": "CAST({} AS BOOLEAN)",
        "year": "year({})",
        "quarter": "(year({0}) || '-Q' || quarter({0}))",
        "month": "CASE WHEN isfinite({0}) THEN strftime({0}, '%Y-%m') END",
        "week": "CAST(date_trunc('week', {}) AS DATE)",
        "weekday": "isodow({})",
        "month_of_year": "month({})",
        "hour": "hour({})",
        "time": "epoch(CAST(CAST({} AS TIMESTAMP) AS TIME))",
        "epoch": "epoch(CAST({} AS TIMESTAMP))",
        # Over decimals it would keep only as many places as they have.
        "percentile": "quantile_cont(CAST({} AS DOUBLE), {})",
        "unix": "CAST(to_timestamp({}) AS TIMESTAMP)",
        "after 1970": "(TIMESTAMP '1970-01-01' + to_seconds({}))",
        "month and day": "strftime({}, '%m-%d')",
        "century earlier": "({} - INTERVAL 100 YEAR)",
        "clock": "epoch(TRY_CAST({} AS INTERVAL))",
        "single": "nullif(CAST(CAST({} AS TEXT) AS DOUBLE), 'NaN')",
        "double": "nullif({}, 'NaN')",
        "seconds": "epoch({})",
    }

    def identifier(self, name: str) -> str:
        # Its driver knows only the keywords of PostgreSQL.
        return sa.quoted_name(name, True)

    def fits(self, text: Sql, pattern: str) -> Sql:
        return Template(self.patterns["regexp"], text, sa.literal(pattern))

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        return sa.cast(sa.func.try_strptime(text, form), sa.DateTime if with_time else sa.Date)
