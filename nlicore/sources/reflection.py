"""Reading a database's catalogue: its schemas, and their tables with keys that lead somewhere."""

from collections import defaultdict
from collections.abc import Sequence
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
    """The tables and views of some schemas: by default, of all in this database.

    One that is broken has no columns.
    """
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
    return _resolved(tables, default)


def _resolved(tables: list[TableInfo], default: str) -> list[TableInfo]:
    """Foreign keys spelt as their tables spell things. Those that lead nowhere are left out."""
    tables = [replace(each, schema="") if each.schema == default else each for each in tables]
    by_name = {(each.schema, each.name.lower()): each for each in tables}
    by_name |= {(each.schema, each.name): each for each in tables}

    def named(schema: str, name: str) -> TableInfo | None:
        schema = "" if schema == default else schema
        return by_name.get((schema, name), by_name.get((schema, name.lower())))

    def whole(table: TableInfo) -> TableInfo:
        """The table that a partition's rows belong to, however deeply it is nested."""
        parent = table.parent and named(*table.parent)
        return whole(parent) if parent else table

    def spelt(table: TableInfo, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(column.name for name in names if (column := table.column(name)))

    # A partition's keys, and those that lead to it, are taken for keys of the whole table.
    keys: dict[str, dict[ForeignKey, None]] = defaultdict(dict)
    for table in tables:
        for key in table.foreign_keys:
            if target := named(key.schema, key.table):
                source, target = whole(table), whole(target)
                own = spelt(source, key.columns)
                others = spelt(target, key.target_columns or target.key)
                if len(own) == len(others) == len(key.columns):
                    keys[source.full_name][ForeignKey(own, target.name, target.schema, others)] = (
                        None
                    )
    return [
        replace(
            each,
            key=each.key if all(map(each.column, each.key)) else (),
            foreign_keys=tuple(keys[each.full_name]),
            parent=None if whole(each) is each else each.parent,
        )
        for each in tables
    ]
