"""How a database is opened read only, how a query is stopped, and how its catalogue is read."""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Engine, create_engine, event
from sqlalchemy.engine import ObjectKind

from nlicore import limits
from nlicore.dialects.catalogue import ColumnInfo, ForeignKey, TableInfo, column_info
from nlicore.errors import SourceError

POOL: dict[str, Any] = {
    "pool_size": 5,
    "max_overflow": limits.CONNECTIONS - 5,
    "pool_timeout": limits.CONNECT_SECONDS,
}
SERVER_POOL = POOL | {"pool_pre_ping": True, "pool_recycle": 3600}


class Driver:
    """Opens any SQLAlchemy database. It never commits, but only the account can forbid writes."""

    # The extra of this package that installs the driver, and how a URL names that driver.
    extra = ""
    url_scheme = ""
    is_file = False
    # Whether the other schemas of a server are other people's databases, and so not drafted.
    schemas_are_databases = False
    ignores_case_of_tables = False
    ignores_case_of_columns = True
    joins_text_to_numbers = True
    # Whether a column may hold values of another type than it declares.
    types_are_hints = False
    # Whether a column of dates may hold 0000-00-00.
    has_zero_dates = False
    # Whether the SQL for a column depends on its declared type.
    has_native_types = False
    escapes_with_backslash = False
    # A query that fails unless the database can be read.
    probe = sa.select(sa.literal_column("1", sa.Integer))

    def __init__(self, url: sa.URL, file: Path | None, time_zone: str) -> None:
        self.url = url
        self.file = file
        self.time_zone = time_zone

    def engine(self) -> Engine:
        engine = self._create()
        # First, so that SQLAlchemy's own look at the server is already read only.
        event.listen(engine, "connect", lambda raw, _: self._prepare(raw), insert=True)
        return engine

    def _create(self) -> Engine:
        return create_engine(self.url, pool_pre_ping=True)

    def _prepare(self, raw: Any) -> None:
        """Set up a new connection."""

    def limit(self, connection: Connection, seconds: float) -> None:
        """Have the server stop the next query itself, should this process die. 0 is no limit."""

    def interrupt(self, raw: Any) -> None:
        """Stop the query that another thread is running on `raw`."""
        stop = getattr(raw, "interrupt", None) or getattr(raw, "cancel", None)
        if stop:
            stop()

    def abandon(self, connection: Connection, cursor: Any) -> None:
        """Prepare to close a stream whose remaining rows are not wanted."""

    def schemas(self, connection: Connection) -> tuple[str, list[str]]:
        """The default schema, and all of them."""
        inspector = sa.inspect(connection)
        return inspector.default_schema_name or "", inspector.get_schema_names()

    def search_path(self, connection: Connection) -> list[str]:
        """The schemas besides the default in which a table is looked for, if none is named."""
        return []

    def columns(self, connection: Connection, schema: str, table: str) -> list[ColumnInfo]:
        """One table's columns, for their `reading` and `collation`. Needs `has_native_types`."""
        return []

    def tables(self, connection: sa.Connection, schema: str) -> Iterator[TableInfo]:
        """The tables and views of a schema, with their keys as the database spells them.

        One that is broken, such as a view of something that is gone, has no columns.
        """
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
        for place, described in (columns | views).items():
            yield TableInfo(
                place[1],
                schema,
                place in views,
                tuple(
                    column_info(each["name"], _declared(each["type"], connection))
                    for each in described
                ),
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

    def _existing_file(self) -> Path:
        path = self.file
        if path is None or not path.is_file():
            raise SourceError(f"there is no database file at {path}")
        return path


def _declared(column_type: Any, connection: sa.Connection) -> str:
    if isinstance(column_type, sa.Enum):
        return "ENUM"
    try:
        return str(column_type.compile(connection.dialect))
    except sa.exc.CompileError:
        return ""
