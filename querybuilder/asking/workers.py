"""Thread pools for blocking work. Channels by default would run all of it on one thread."""

import asyncio
import gc
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db import close_old_connections
from django.utils import translation
from django.utils.translation import gettext as _

from nlicore.errors import QueryError
from nlicore.facade.sources import Cancellation
from querybuilder.asking import limits

T = TypeVar("T")

# Separate pools, so that menus still respond when slow queries fill the query pool.
_menus = ThreadPoolExecutor(1, "menu")
_overflow = ThreadPoolExecutor(16, "overflow")
_records = ThreadPoolExecutor(12, "record")
_queries = ThreadPoolExecutor(limits.QUERY_THREADS, "query")
# Touched only on the event loop.
_running: Counter[str] = Counter()
# Work for the menu thread, in order of arrival.
_drawing: dict[Future[Any], None] = {}
_PATIENCE_SECONDS = 0.2
_PAUSE_SECONDS = 0.12
_MOST_PAUSES = 12


class BusyError(QueryError):
    """The user has too many queries running."""


def prefer_short_pauses() -> None:
    """Tunes garbage collection and thread switching for a server, where a pause delays everyone."""
    # Cached parse charts are many long-lived objects. A full collection spends half a second on
    # them and frees none, so make it rare; the registry runs one when it drops an engine. The young
    # generations stay small, and `freeze` exempts the modules loaded so far.
    gc.set_threshold(1000, 5, 3000)
    gc.freeze()
    # After each system call, the event loop may wait this long for a busy thread to release the
    # GIL.
    sys.setswitchinterval(0.002)


async def in_engine(work: Callable[..., T], *arguments: Any) -> T:
    """Runs menu work on one thread, since threads that contend for the GIL slow each other.

    If the job at the head of the queue is still running after _PATIENCE_SECONDS, the jobs waiting
    behind it move to the overflow pool.
    """
    future = _menus.submit(work, *arguments)
    waiting = asyncio.wrap_future(future)
    _drawing[future] = None
    try:
        while True:
            first = next(iter(_drawing))
            if (await asyncio.wait([waiting], timeout=_PATIENCE_SECONDS))[0]:
                return waiting.result()
            if not first.done() and future.cancel():
                break
    finally:
        del _drawing[future]
        waiting.cancel()
    return await asyncio.wrap_future(_overflow.submit(work, *arguments))


async def give_way() -> None:
    """Delays a preview, in case the next word cancels it, and for longer while menus are queued."""
    for _pause in range(_MOST_PAUSES):
        await asyncio.sleep(_PAUSE_SECONDS)
        if len(_drawing) <= 1:
            return


async def in_orm(work: Callable[..., T], *arguments: Any) -> T:
    def with_fresh_connection() -> T:
        close_old_connections()
        try:
            return work(*arguments)
        finally:
            close_old_connections()

    return await asyncio.get_running_loop().run_in_executor(_records, with_fresh_connection)


class RunningQuery:
    """One query of a user, with its cancellation and cleanup. Its calls run one after another."""

    def __init__(self) -> None:
        self.cancellation = Cancellation()
        self._latest: Future[Any] | None = None
        self._cleanups: list[Callable[[], None]] = []

    async def call(self, work: Callable[..., T], *arguments: Any) -> T:
        future = _queries.submit(work, *arguments)
        self._latest = future
        return await asyncio.wrap_future(future)

    def at_end(self, cleanup: Callable[[], None]) -> None:
        self._cleanups.append(cleanup)

    def end(self) -> None:
        """Stops what still runs, and cleans up once it has stopped."""
        self.cancellation.cancel()
        if self._latest and self._cleanups:
            self._latest.add_done_callback(lambda _: _queries.submit(self._clean_up))

    def _clean_up(self) -> None:
        for cleanup in self._cleanups:
            cleanup()


@contextmanager
def running_query(asker: str, language: str) -> Iterator[RunningQuery]:
    """Leaving the block, as a cancelled task does, stops the query on the database."""
    if _running[asker] >= limits.QUERIES_PER_USER:
        with translation.override(language):
            message = _("You have %(count)s queries running. Wait for one, or cancel it.")
        raise BusyError(message % {"count": limits.QUERIES_PER_USER})
    query = RunningQuery()
    _running[asker] += 1
    try:
        yield query
    finally:
        _running[asker] -= 1
        if not _running[asker]:
            del _running[asker]
        query.end()
