"""Where a value index is kept. Processes share the file, so it is only ever replaced whole."""

import hashlib
import os
import sqlite3
import tempfile
import time
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path

from nlicore.domain.view import View
from nlicore.values.store import FORMAT, Store

_DAY = 24 * 3600
_UNUSED_DAYS = 7


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode(errors="replace")).hexdigest()[:16]


def path_for(cache: Path, url: str, view: View) -> Path:
    """The index's path, from hashes of the URL and of the mapping that decides its contents."""
    domain = view.domain
    attributes = view.attributes.values()
    parts: tuple[list[tuple[object, ...]], ...] = (
        [(FORMAT, domain.time_zone)],
        [
            (e.name, e.table, e.schema, e.key, e.names, e.distinct, e.filter)
            for e in domain.entities
        ],
        [(a.id, a.column, a.type, a.stored_as, a.formula, a.through) for a in attributes],
        [(r.name, r.source, r.target, r.columns, r.target_columns) for r in domain.relationships],
    )
    return cache / f"values-{_digest(url)}-{_digest(list(map(sorted, parts)))}.sqlite"


def load(path: Path | None) -> Store | None:
    """Open the index at a path and mark it as recently used. None if it cannot be opened."""
    if path:
        with suppress(OSError, ValueError, sqlite3.Error):
            store = Store.open(path)
            os.utime(path)
            return store
    return None


def create(path: Path | None, fill: Callable[[sqlite3.Connection], None]) -> Store:
    """Build an index with `fill`. Without a writable path, it is a temporary database."""
    if path:
        with suppress(OSError, sqlite3.OperationalError):
            return _create_file(path, fill)
    db = sqlite3.connect("", check_same_thread=False)
    fill(db)
    return Store(db)


def _create_file(path: Path, fill: Callable[[sqlite3.Connection], None]) -> Store:
    path.parent.mkdir(parents=True, exist_ok=True)
    _remove_unused(path)
    handle, name = tempfile.mkstemp(".part", path.stem, path.parent)
    try:
        with closing(sqlite3.connect(name)) as db:
            fill(db)
        os.fsync(handle)
        os.replace(name, path)
    finally:
        os.close(handle)
        Path(name).unlink(missing_ok=True)
    return Store.open(path)


def _remove_unused(path: Path) -> None:
    """Delete this database's long-unused index files, and those of interrupted builds."""
    for other in path.parent.glob(f"{path.name.rsplit('-', 1)[0]}-*"):
        days = 1 if other.suffix == ".part" else _UNUSED_DAYS
        with suppress(OSError):
            if other != path and time.time() - other.stat().st_mtime > days * _DAY:
                other.unlink()
