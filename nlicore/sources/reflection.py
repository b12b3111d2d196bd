"""Reading a database's catalogue: its schemas, and their tables with keys that lead somewhere."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nlicore.dialects.catalogue import ForeignKey, TableInfo
from nlicore.errors import SourceError
from nlicore.sources.connection import Progress, Source

_SYSTEM_SCHEMAS = ("information_schema", "performance_schema", "mysql", "sys", "pg_catalog")


def schemas(source: Source) -> list[str]:
    """The schemas that hold users' tables, with the default one first."""
    with source.connect() as connection:
        default, names = source.driver.schemas(connection)
    return [default, *sorted(set(names) - {default, *_SYSTEM_SCHEMAS})]


_all_schemas = schemas


def reflect(
    source: Source, schemas: Sequence[str] | None = None, progress: Progress | None = None
) -> list[TableInfo]:
    """Every readable table and view of some schemas: by default, of all in this database."""
    known = _all_schemas(source)
    default = known[0]
    wanted = schemas or (known[:1] if source.driver.schemas_are_databases else known)
    wanted = list(dict.fromkeys(each or default for each in wanted))
    if unknown := [each for each in wanted if each not in known]:
        raise SourceError(f"there is no schema “{unknown[0]}”; the schemas are {', '.join(known)}")
    tables: list[TableInfo] = []
    with source.connect() as connection:
        for done, schema in enumerate(wanted, 1):
            tables += sorted(source.driver.tables(connection, schema), key=lambda table: table.name)
            if progress:
                progress("Reading the schema", done, len(wanted))
    return _resolved([table for table in tables if table.columns], default)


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
