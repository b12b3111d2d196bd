"""A user's database: pooled, read only, and safe to share between threads."""

import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, partial
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import Connection, Engine, Executable, exc
from sqlalchemy.engine import Dialect
from sqlalchemy.sql import ClauseElement

from nlicore import limits
from nlicore.dialects.catalogue import ColumnInfo
from nlicore.dialects.driver import Driver
from nlicore.dialects.registry import driver_named
from nlicore.errors import QueryCancelledError, QueryError, QueryTimeoutError, SourceError
from nlicore.sources.addresses import Address, read_address

Progress = Callable[[str, int, int], None]  # what, done, total
T = TypeVar("T")

_BATCH_ROWS = 2000
_WATCH_SECONDS = 0.02
# How long the declared types of a table are trusted before they are read again.
_DECLARED_SECONDS = 60
# Drivers raise these, unwrapped, for a value that they cannot bind or convert.
_FAULTS = (exc.SQLAlchemyError, ArithmeticError, ValueError, TypeError, OSError)


class Cancellation:
    """Lets any thread stop the queries that were given it. `cancel` returns at once."""

    def __init__(self) -> None:
        self.cancelled = False

    def cancel(self) -> None:
        self.cancelled = True


class _Watch:
    """Interrupts a query once it is cancelled, or has kept its caller waiting for `seconds`.

    Time that the caller spends between batches does not count, so a slow download can finish.
    """

    def __init__(self, interrupt: Callable[[], None], cancel: Cancellation, seconds: float) -> None:
        self._interrupt = interrupt
        self._cancel = cancel
        self._seconds = self._left = seconds
        self.fired = False

    def run(self, step: Callable[[], T]) -> T:
        self._raise_if_over()
        started, finished = time.monotonic(), threading.Event()
        watcher = threading.Thread(
            target=self._watch, args=(started + self._left, finished), daemon=True
        )
        watcher.start()
        try:
            return step()
        finally:
            finished.set()
            watcher.join()
            self._left -= time.monotonic() - started
            # An interrupted query can also end without an error, and with only part of its rows.
            if self.fired:
                self._raise_if_over()

    def _watch(self, deadline: float, finished: threading.Event) -> None:
        while not finished.wait(_WATCH_SECONDS):
            if self._cancel.cancelled or time.monotonic() > deadline:
                self.fired = True
                # Repeated until it works: it may reach the server before the query does.
                with suppress(Exception):
                    self._interrupt()
                finished.wait(10 * _WATCH_SECONDS)

    def _raise_if_over(self) -> None:
        if self._cancel.cancelled:
            raise QueryCancelledError("the query was cancelled") from None
        if self._left <= 0:
            message = f"the query timed out: it was stopped after {self._seconds:g} seconds"
            raise QueryTimeoutError(message) from None


class Source:
    """A database at a SQLAlchemy URL or a file's path. Nothing is opened until first use."""

    def __init__(
        self, url: str, *, time_zone: str = "UTC", seconds: float = limits.QUERY_SECONDS
    ) -> None:
        self._url = str(url)
        self.time_zone = time_zone
        self.seconds = seconds
        self._lock = threading.Lock()
        self._engine: Engine | None = None
        self._declared: dict[tuple[str, str], tuple[float, dict[str, ColumnInfo]]] = {}

    @cached_property
    def address(self) -> Address:
        return read_address(self._url)

    @property
    def dialect(self) -> str:
        return self.address.dialect

    @cached_property
    def driver(self) -> Driver:
        return driver_named(self.dialect)(self.address.url, self.address.file, self.time_zone)

    @property
    def engine(self) -> Engine:
        with self._lock:
            if self._engine is None:
                try:
                    self._engine = self.driver.engine()
                except (ImportError, exc.NoSuchModuleError) as error:
                    raise SourceError(self._missing_driver(error)) from None
                except _FAULTS as error:
                    raise SourceError(f"the URL is not valid: {self._cause(error)}") from None
            return self._engine

    def _missing_driver(self, error: Exception) -> str:
        module = getattr(error, "name", None) or self.address.url.drivername
        message = f"the database driver {module} is not installed"
        if extra := self.driver.extra:
            return (
                f"{message}; the “{extra}” extra has one for {extra}:// URLs. "
                f'In the Querybuilder checkout, run: pip install ".[{extra}]"'
            )
        return f"{message}; install the SQLAlchemy dialect and driver for {self.dialect} with pip"

    def _cause(self, error: Exception) -> str:
        """The driver's own words, without the statement that SQLAlchemy appends, or any secret."""
        cause = getattr(error, "orig", None) or error
        numbered = len(cause.args) == 2 and isinstance(cause.args[0], int)
        lines = self.address.masked(str(cause.args[1] if numbered else cause)).strip().splitlines()
        return lines[0] if lines else type(cause).__name__

    @contextmanager
    def connect(self) -> Iterator[Connection]:
        """A connection from the pool. Whatever goes wrong on it becomes a QueryError."""
        try:
            connection = self.engine.connect()
        except exc.TimeoutError:
            raise QueryError("the database is busy with other queries; try again") from None
        except (*_FAULTS, SourceError) as error:
            cause = str(error) if self._engine is None else self._cause(error)
            raise QueryError(f"cannot connect to the database: {cause}") from None
        # Turn off the statement cache. Questions seldom repeat, and evicted statements would only
        # slow the garbage collector.
        connection.execution_options(compiled_cache=None)
        try:
            with connection:
                yield connection
        except (*_FAULTS, connection.dialect.loaded_dbapi.Error) as error:
            if getattr(error, "connection_invalidated", False):
                raise QueryError("the connection to the database was lost; try again") from None
            raise QueryError(f"the database reported: {self._cause(error)}") from None

    def declared(self, schema: str, table: str, column: str) -> ColumnInfo | None:
        """What the catalogue says of a column, where the dialect's SQL depends on that."""
        if not self.driver.has_native_types:
            return None
        expiry, columns = self._declared.get((schema, table), (0.0, {}))
        if time.monotonic() >= expiry:
            with self.connect() as connection:
                found = self.driver.columns(connection, schema, table)
            columns = {each.name.lower(): each for each in found} | {c.name: c for c in found}
            self._declared[schema, table] = time.monotonic() + _DECLARED_SECONDS, columns
        return columns.get(column) or columns.get(column.lower())

    def rows(
        self,
        statement: Executable,
        *,
        cancel: Cancellation | None = None,
        seconds: float | None = None,
        stream: bool = False,
    ) -> Generator[tuple[Any, ...], None, None]:
        """Run a statement with a time limit, and yield its rows.

        With `stream`, rows are fetched as they are used: close the generator to stop early.
        """
        seconds = seconds or self.seconds
        with self.connect() as connection:
            interrupt = partial(self.driver.interrupt, connection.connection.driver_connection)
            watch = _Watch(interrupt, cancel or Cancellation(), seconds)
            # The server's own limit is a backstop. On a stream it would count the reader's time.
            self.driver.limit(connection, 0 if stream else seconds + 1)
            if stream:
                yield from self._stream(connection, statement, watch)
                return
            try:
                found = watch.run(lambda: connection.execute(statement).all())
            finally:
                if watch.fired:  # a late interrupt must not reach the connection's next query
                    connection.invalidate()
        yield from map(tuple, found)

    def _stream(
        self, connection: Connection, statement: Executable, watch: _Watch
    ) -> Iterator[tuple[Any, ...]]:
        options = {"stream_results": True, "max_row_buffer": _BATCH_ROWS}
        result, drained = None, False
        try:
            result = watch.run(lambda: connection.execute(statement, execution_options=options))
            while batch := watch.run(partial(result.fetchmany, _BATCH_ROWS)):
                yield from map(tuple, batch)
            drained = True
        finally:
            if result is not None:
                with suppress(*_FAULTS):
                    if not drained:
                        self.driver.abandon(connection, result.cursor)
                    result.close()
            if watch.fired:
                connection.invalidate()

    @cached_property
    def _printing_dialect(self) -> Dialect:
        # Drivers that mark parameters with % would have every literal % doubled.
        kind: Any = type(self.engine.dialect)
        dialect = kind(paramstyle="named")
        dialect._backslash_escapes = self.driver.escapes_with_backslash
        printing: Dialect = dialect
        return printing

    def text(self, statement: ClauseElement) -> str:
        """SQL with its values written out, to be read or copied. It is never what is run."""
        options = {"literal_binds": True}
        return str(statement.compile(dialect=self._printing_dialect, compile_kwargs=options))

    def stamp(self) -> str:
        """Text that changes when a file database does. Empty for a server."""
        path = self.address.file
        marks = []
        for each in (path, Path(f"{path}-wal"), Path(f"{path}.wal")) if path else ():
            with suppress(OSError):
                status = each.stat()
                if status.st_size:  # merely reading can leave an empty log
                    marks.append(f"{status.st_ino}-{status.st_size}-{status.st_mtime_ns}")
        return "-".join(marks)

    def check(self) -> None:
        """Raise SourceError unless the database can be read."""
        list(self.rows(self.driver.probe))

    def close(self) -> None:
        """Close the idle connections. The source can still be used."""
        if self._engine is not None:
            self._engine.dispose()
