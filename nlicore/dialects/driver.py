"""What differs between databases in opening them read only and in stopping a query."""

import sqlite3
from contextlib import closing, suppress
from datetime import datetime
from operator import methodcaller
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, Engine, NullPool, QueuePool, create_engine, event
from sqlalchemy.exc import DisconnectionError

from nlicore import limits
from nlicore.errors import SourceError
from nlicore.sources.addresses import Address

_POOL: dict[str, Any] = {
    "pool_size": 5,
    "max_overflow": limits.CONNECTIONS - 5,
    "pool_timeout": limits.CONNECT_SECONDS,
}
_SERVER_POOL = _POOL | {"pool_pre_ping": True, "pool_recycle": 3600}


class Driver:
    """Any SQLAlchemy dialect. Nothing is ever committed, but only the account can forbid writes."""

    extra = ""  # of this package, which installs the driver

    def __init__(self, address: Address, time_zone: str) -> None:
        self.address = address
        self.time_zone = time_zone

    def engine(self) -> Engine:
        engine = self._create()
        # First, so that SQLAlchemy's own look at the server is already read only.
        event.listen(engine, "connect", lambda raw, _: self._prepare(raw), insert=True)
        return engine

    def _create(self) -> Engine:
        return create_engine(self.address.url, pool_pre_ping=True)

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

    def _existing_file(self) -> Path:
        path = self.address.file
        if path is None or not path.is_file():
            raise SourceError(f"there is no database file at {path}")
        return path


class SQLite(Driver):
    def _create(self) -> Engine:
        engine = create_engine("sqlite://", creator=self._open, poolclass=QueuePool, **_POOL)
        event.listen(engine, "checkout", self._notice_replacement)
        return engine

    def _open(self) -> sqlite3.Connection:
        uri = f"{self._existing_file().as_uri()}?mode=ro"
        return sqlite3.connect(uri, uri=True, check_same_thread=False)

    def _prepare(self, raw: sqlite3.Connection) -> None:
        raw.execute("PRAGMA query_only = ON")
        raw.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)  # ATTACH would create files
        raw.text_factory = methodcaller("decode", "utf-8", "replace")

    def _notice_replacement(self, raw: Any, record: Any, proxy: Any) -> None:
        """An open connection would go on reading a file that an import has since replaced."""
        inode = self._existing_file().stat().st_ino
        if record.info.setdefault("inode", inode) != inode:
            raise DisconnectionError


class PostgreSQL(Driver):
    extra = "postgresql"

    def _create(self) -> Engine:
        options = {
            "connect_timeout": str(limits.CONNECT_SECONDS),
            "application_name": "querybuilder",
            "client_encoding": "utf8",
            # A server that vanishes without closing the socket must not hold a query for ever.
            "keepalives_idle": "30",
            "tcp_user_timeout": "60000",
        }
        url = self.address.url
        return create_engine(url.set(query=options | dict(url.query)), **_SERVER_POOL)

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


class MySQL(Driver):
    extra = "mysql"

    def _create(self) -> Engine:
        options = {"charset": "utf8mb4", "connect_timeout": str(limits.CONNECT_SECONDS)}
        url = self.address.url.difference_update_query(["local_infile"])
        url = url.set(query=options | dict(url.query))
        # Stopping a query takes a second connection, which must not wait for the pool.
        self._unpooled = create_engine(url, poolclass=NullPool)
        return create_engine(url, **_SERVER_POOL)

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


class DuckDB(Driver):
    extra = "duckdb"

    def _create(self) -> Engine:
        url = self.address.url.set(database=str(self._existing_file()), query={})
        options = {"read_only": True, "config": {"enable_external_access": False}}
        # No pool: an open connection locks the file against its owner's writes.
        return create_engine(url, connect_args=options, poolclass=NullPool)

    def _prepare(self, raw: Any) -> None:
        raw.execute("SET TimeZone = ?", [self.time_zone])


DRIVERS: dict[str, type[Driver]] = {
    "sqlite": SQLite,
    "postgresql": PostgreSQL,
    "mysql": MySQL,
    "duckdb": DuckDB,
}
