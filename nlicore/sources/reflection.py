"""A database's tables, columns and keys, described the same way for every dialect."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import sqlalchemy as sa
from sqlalchemy.engine import ObjectKind

from nlicore.errors import SourceError
from nlicore.sources.connection import Progress, Source

_SYSTEM_SCHEMAS = ("information_schema", "performance_schema", "mysql", "sys", "pg_catalog")
# The first pattern that a declared type matches gives its class.
_TYPE_CLASSES = {
    "other": r"\[|ARRAY|^(STRUCT|MAP|UNION|INTERVAL|POINT|JSON|BIT\b)|RANGE",
    "boolean": r"^BOOL|^TINYINT\(1\)",
    "moment": r"^(TIMESTAMP|DATETIME|SMALLDATETIME)",
    "date": r"^DATE\b",
    "integer": r"^(UNSIGNED BIG |U?(TINY|SMALL|MEDIUM|BIG|HUGE)?)(INT(EGER|\d*)|SERIAL)\b|^YEAR",
    "number": r"^(NUM|DEC|REAL|FLOAT|DOUBLE)",
    "text": r"^\w* ?(CHAR|TEXT|CLOB|STRING)",
    "binary": r"BLOB|BYTEA|BINARY|^IMAGE|GEOMETRY|VECTOR",
}


@dataclass(frozen=True, slots=True)
class ColumnInfo:
    name: str
    type: str  # a key of _TYPE_CLASSES, or "unknown" where only the values can tell
    declared: str = ""


@dataclass(frozen=True, slots=True)
class ForeignKey:
    columns: tuple[str, ...]
    table: str
    schema: str
    target_columns: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class TableInfo:
    name: str
    schema: str = ""  # empty for the connection's default schema
    is_view: bool = False
    columns: tuple[ColumnInfo, ...] = ()
    key: tuple[str, ...] = ()
    foreign_keys: tuple[ForeignKey, ...] = ()

    @property
    def full_name(self) -> str:
        return f"{self.schema}.{self.name}" if self.schema else self.name

    def column(self, name: str) -> ColumnInfo | None:
        """The column of that name, or failing that, of that name in another case."""
        alike = [each for each in self.columns if each.name.lower() == name.lower()]
        return next((each for each in alike if each.name == name), alike[0] if alike else None)


def table_clause(name: str, schema: str, columns: Sequence[str]) -> sa.TableClause:
    """A table to select from, whose values come as the driver gives them."""
    quoted: list[sa.ColumnClause[Any]] = [sa.column(sa.quoted_name(c, True)) for c in columns]
    owner = sa.quoted_name(schema, True) if schema else None
    return sa.table(sa.quoted_name(name, True), *quoted, schema=owner)


def schemas(source: Source) -> list[str]:
    """The schemas that hold users' tables, with the default one first."""
    with source.connect() as connection:
        if source.dialect == "duckdb":
            listing = "SELECT schema_name FROM duckdb_schemas() WHERE NOT internal"
            default, names = "main", list(connection.exec_driver_sql(listing).scalars())
        else:
            inspector = sa.inspect(connection)
            default, names = inspector.default_schema_name or "", inspector.get_schema_names()
    if not default and source.dialect == "mysql":
        raise SourceError("the URL names no database: end it with /NAME")
    return [default, *sorted(set(names) - {default, *_SYSTEM_SCHEMAS})]


_all_schemas = schemas


def reflect(
    source: Source, schemas: Sequence[str] | None = None, progress: Progress | None = None
) -> list[TableInfo]:
    """Every readable table and view of some schemas: by default, of all in this database."""
    known = _all_schemas(source)
    default = known[0]
    # MySQL's other schemas are other databases.
    wanted = schemas or (known[:1] if source.dialect == "mysql" else known)
    wanted = list(dict.fromkeys(each or default for each in wanted))
    if unknown := [each for each in wanted if each not in known]:
        raise SourceError(f"there is no schema “{unknown[0]}”; the schemas are {', '.join(known)}")
    read = {"sqlite": _sqlite_tables, "duckdb": _duckdb_tables}.get(source.dialect, _tables)
    tables: list[TableInfo] = []
    with source.connect() as connection:
        for done, schema in enumerate(wanted, 1):
            tables += sorted(read(connection, schema), key=lambda table: table.name)
            if progress:
                progress("Reading the schema", done, len(wanted))
    return _resolved([table for table in tables if table.columns], default)


def _column(name: str, declared: str, fallback: str = "other") -> ColumnInfo:
    matches = (kind for kind, mark in _TYPE_CLASSES.items() if re.search(mark, declared.upper()))
    return ColumnInfo(name, next(matches, fallback), declared)


def _sqlite_tables(connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
    run = connection.exec_driver_sql
    listing = (
        "SELECT name, type FROM sqlite_master "
        "WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_'"
    )
    columns = "SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden <> 1"
    references = 'SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id, seq'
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
            tuple(_column(column, declared, "unknown") for column, declared, _ in described),
            tuple(each.name for each in sorted(described, key=lambda each: each.pk) if each.pk),
            tuple(
                ForeignKey(tuple(a for a, _ in key), parent, "", tuple(b for _, b in key if b))
                for (_, parent), key in pairs.items()
            ),
        )


def _duckdb_tables(connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
    """SQLAlchemy's reflection asks DuckDB for parts of PostgreSQL's catalogue that it lacks."""

    def listed(fields: str, catalogue: str, order: str = "1") -> Sequence[Any]:
        here = "database_name = current_database() AND schema_name = :schema"
        query = sa.text(f"SELECT {fields} FROM {catalogue}() WHERE {here} ORDER BY {order}")
        return connection.execute(query, {"schema": schema}).all()

    columns, keys, references = defaultdict(list), {}, defaultdict(list)
    fields = "table_name, column_name, data_type, internal"
    for table, name, declared, internal in listed(fields, "duckdb_columns", "column_index"):
        if not internal:
            columns[table].append(_column(name, declared))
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


def _tables(connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
    inspector = sa.inspect(connection)
    owner = None if schema == inspector.default_schema_name else schema
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sa.exc.SAWarning)  # about types that it does not know
        columns = inspector.get_multi_columns(owner)
        keys = inspector.get_multi_pk_constraint(owner)
        references = inspector.get_multi_foreign_keys(owner)
        views = {}
        with suppress(NotImplementedError):
            views = inspector.get_multi_columns(owner, kind=ObjectKind.ANY_VIEW)
    partitions = _partitions(connection, schema)
    for place, described in (columns | views).items():
        if place[1] in partitions:
            continue
        yield TableInfo(
            place[1],
            schema,
            place in views,
            tuple(_column(each["name"], _declared(each["type"], connection)) for each in described),
            tuple(keys[place]["constrained_columns"]) if place in keys else (),
            tuple(
                ForeignKey(
                    tuple(each["constrained_columns"]),
                    each["referred_table"],
                    each["referred_schema"] or "",
                    tuple(each["referred_columns"]),
                )
                for each in references.get(place, ())
            ),
        )


def _declared(column_type: Any, connection: sa.Connection) -> str:
    column_type = getattr(column_type, "data_type", column_type)  # a domain's underlying type
    if isinstance(column_type, sa.Enum):
        return "ENUM"
    try:
        return str(column_type.compile(connection.dialect))
    except sa.exc.CompileError:
        return ""


def _partitions(connection: sa.Connection, schema: str) -> set[str]:
    """Tables whose rows are already those of another."""
    if connection.dialect.name != "postgresql":
        return set()
    query = sa.text(
        "SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace "
        "WHERE relispartition AND nspname = :schema"
    )
    return set(connection.execute(query, {"schema": schema}).scalars())


def _resolved(tables: list[TableInfo], default: str) -> list[TableInfo]:
    """Foreign keys spelt as their tables spell things. Those that lead nowhere are left out."""
    tables = [replace(each, schema="") if each.schema == default else each for each in tables]
    by_name = {(each.schema, each.name.lower()): each for each in tables}
    by_name |= {(each.schema, each.name): each for each in tables}

    def spelt(table: TableInfo, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(column.name for name in names if (column := table.column(name)))

    def keys_of(table: TableInfo) -> Iterator[ForeignKey]:
        for key in table.foreign_keys:
            schema = "" if key.schema == default else key.schema
            if parent := by_name.get((schema, key.table), by_name.get((schema, key.table.lower()))):
                own = spelt(table, key.columns)
                others = spelt(parent, key.target_columns or parent.key)
                if len(own) == len(others) == len(key.columns):
                    yield ForeignKey(own, parent.name, schema, others)

    return [replace(each, foreign_keys=tuple(dict.fromkeys(keys_of(each)))) for each in tables]
