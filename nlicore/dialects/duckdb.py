"""DuckDB."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine, NullPool, create_engine

from nlicore.dialects.catalogue import ForeignKey, TableInfo, column_info
from nlicore.dialects.dialect import COMMON_PATTERNS
from nlicore.dialects.driver import Driver
from nlicore.dialects.postgresql import PostgreSQLDialect
from nlicore.dialects.template import Sql


class DuckDBDriver(Driver):
    extra = "duckdb"
    is_file = True
    ignores_case_of_tables = True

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

    def tables(self, connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
        """Read DuckDB's own catalogue. SQLAlchemy's reflection needs PostgreSQL tables it lacks."""

        def listed(fields: str, catalogue: str, order: str = "1") -> Sequence[Any]:
            here = "database_name = current_database() AND schema_name = :schema"
            query = sa.text(f"SELECT {fields} FROM {catalogue}() WHERE {here} ORDER BY {order}")
            return connection.execute(query, {"schema": schema}).all()

        columns, keys, references = defaultdict(list), {}, defaultdict(list)
        fields = "table_name, column_name, data_type, internal"
        for table, name, declared, internal in listed(fields, "duckdb_columns", "column_index"):
            if not internal:
                columns[table].append(column_info(name, declared))
        fields = (
            "table_name, constraint_type, constraint_column_names, "
            "referenced_table, referenced_column_names"
        )
        for table, kind, own, parent, others in listed(fields, "duckdb_constraints"):
            if kind == "PRIMARY KEY":
                keys[table] = tuple(own)
            elif kind == "FOREIGN KEY":
                references[table].append(ForeignKey(tuple(own), parent, schema, tuple(others)))
        views = {name for (name,) in listed("view_name", "duckdb_views")}
        for table, described in columns.items():
            key, foreign_keys = keys.get(table, ()), tuple(references[table])
            yield TableInfo(table, schema, table in views, tuple(described), key, foreign_keys)


class DuckDBDialect(PostgreSQLDialect):
    inexact = ("avg",)
    patterns = COMMON_PATTERNS | {
        "number": "TRY_CAST({} AS DOUBLE)",
        "moment": "TRY_CAST({} AS TIMESTAMP)",
        "regexp": "regexp_matches({}, {})",
        "true": "CAST({} AS BOOLEAN)",
        "year": "year({})",
        "quarter": "(year({0}) || '-Q' || quarter({0}))",
        "month": "strftime({}, '%Y-%m')",
    }

    def identifier(self, name: str) -> str:
        # Its driver knows only the keywords of PostgreSQL.
        return sa.quoted_name(name, True)

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        return sa.cast(sa.func.try_strptime(text, form), sa.DateTime if with_time else sa.Date)
