"""The data as a lexicon of names: a folded index of every visible text attribute."""

import sqlite3
import threading
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from nlicore import limits
from nlicore.domain.view import View
from nlicore.errors import SourceError
from nlicore.folding import key_of
from nlicore.sources.connection import Progress, Source
from nlicore.values import files, spelling
from nlicore.values.reading import Bound, Content, Strays, Value, ValueReader, by_entity
from nlicore.values.store import Keyed, Store, write

__all__ = ["Value", "ValueIndex"]

# A server does not say when it changes, so its index is renewed at this age.
FRESH_SECONDS = 600.0
# Renewal runs in the background. If the last build was this quick, its caller waits a little.
QUICK_SECONDS = 0.5
_WAIT_SECONDS = 2.0
# Between slow builds, and after a failed one, wait this many times as long as a build takes.
_REST = 10
_MOST_ADDED = 1000
_SEARCHED_APART = 30


class ValueIndex:
    """Looks up stored values by folded text, and rebuilds itself when the data changes.

    Keys are made by `key_of`, and attributes are named by their ids. The first use builds the
    index, and so may raise SourceError.
    """

    def __init__(self, source: Source, view: View, cache: Path | None = None) -> None:
        self._source = source
        self._view = view
        self._cache = cache
        self._reader = ValueReader(source, view)
        self._building = threading.Lock()
        self._changing = threading.Lock()
        self._current: Store | None = None
        # What `look_up` has found since the index was built.
        self._added: tuple[Keyed, ...] = ()
        self._version = 0
        self._resting_until = 0.0

    @cached_property
    def _path(self) -> Path | None:
        address = self._source.address
        url = str(address.file or address.url.render_as_string(hide_password=True))
        return files.path_for(self._cache, url, self._view) if self._cache else None

    @property
    def _store(self) -> Store:
        if self._current is None:
            with self._building:
                self._current = self._current or files.load(self._path) or self._build(None)
        return self._current

    def prepare(self, progress: Progress | None = None) -> None:
        """Bring the index up to date now."""
        with self._building:
            self._renew(progress)

    @property
    def version(self) -> int:
        """Changes whenever the contents do. Reading it renews an index that is out of date."""
        first_use, store = self._current is None, self._store
        due = time.monotonic() >= self._resting_until and self._is_stale(store)
        if due and self._building.acquire(blocking=False):
            renewal = threading.Thread(target=self._renew_quietly, daemon=True)
            renewal.start()
            # Wait for a quick rebuild of a file database, which has a stamp. An unreachable server
            # can take long to fail, so wait for a server only on first use.
            if store.seconds <= QUICK_SECONDS and (store.stamp or first_use):
                renewal.join(_WAIT_SECONDS)
        return self._version

    def _is_stale(self, store: Store) -> bool:
        if stamp := self._source.stamp():
            return stamp != store.stamp
        return time.time() - store.built > max(FRESH_SECONDS, _REST * store.seconds)

    def _renew(self, progress: Progress | None) -> None:
        if self._current and not self._is_stale(self._current):
            return
        # Another process may have done the work already.
        store = files.load(self._path)
        if store is None or self._is_stale(store):
            store = self._build(progress)
        with self._changing:
            old, added, self._current, self._added = self._current, self._added, store, ()
            self._version += bool(old and (added or old.digest != store.digest))

    def _renew_quietly(self) -> None:
        """Renew, keeping the old index if the database is unreachable. Releases `_building`."""
        rest = _REST * max(self._store.seconds, QUICK_SECONDS)
        try:
            with suppress(SourceError):
                self._renew(None)
                rest = _REST * self._store.seconds * (self._store.seconds > QUICK_SECONDS)
        finally:
            self._resting_until = time.monotonic() + rest
            self._building.release()

    def _build(self, progress: Progress | None) -> Store:
        self._source.check()
        stamp = self._source.stamp()
        tables = by_entity(a for a in self._view.attributes.values() if a.type != "boolean")

        def contents() -> Iterator[Content]:
            for done, attributes in enumerate(tables.values(), 1):
                yield from self._reader.contents(attributes)
                if progress:
                    progress("indexing values", done, len(tables))

        try:
            return files.create(self._path, lambda db: write(db, contents(), stamp))
        except sqlite3.Error as error:
            raise SourceError(f"the index of values cannot be written: {error}") from None

    def _added_values(
        self, attributes: Collection[str] | None, fits: Callable[[str], bool]
    ) -> list[Keyed]:
        added = (each for each in self._added if fits(each[0]))
        return [each for each in added if attributes is None or each[1].attribute in attributes]

    def find(self, key: str) -> dict[str, tuple[str, ...]]:
        """The stored spellings of a key in each attribute, the most frequent first."""
        found: dict[str, tuple[str, ...]] = {}
        for value in _best(self._store.find(key) + self._added_values(None, key.__eq__)):
            found[value.attribute] = (*found.get(value.attribute, ()), value.text)
        return found

    def continues(self, key: str) -> set[str]:
        """The attributes in which some value has these words and then more."""
        added = self._added_values(None, lambda other: other.startswith(key + " "))
        return self._store.attributes_starting(key + " ") | {each.attribute for _, each in added}

    def continuing(
        self, key: str, attributes: Collection[str] | None = None, limit: int = 100
    ) -> list[Value]:
        """Values that have these words and then more."""
        added = self._added_values(attributes, lambda other: other.startswith(key + " "))
        return _best(self._store.starting(key + " ", attributes, limit) + added)[:limit]

    def common(self, attribute: str, limit: int) -> list[Value]:
        return _best(self._store.common(attribute, limit) + self._added_values([attribute], bool))[
            :limit
        ]

    def search(self, attributes: Collection[str], text: str, limit: int) -> list[Value]:
        """Values that equal the text, then those that start with it or have a word that does."""
        store, key = self._store, key_of(text)
        found = self._added_values(attributes, lambda other: f" {key}" in f" {other}")
        # Search each attribute separately, so that a large column cannot fill the limit on its own.
        apart = len(attributes) <= _SEARCHED_APART
        for some in [[each] for each in attributes] if apart else [list(attributes)]:
            starting = store.starting(key, some, limit)
            found += starting + (store.with_word(key, some, limit) if len(starting) < limit else [])
        found += [each for each in store.find(key) if each[1].attribute in attributes]
        return _best(found, lambda other: (other != key) + (not other.startswith(key)))[:limit]

    def near(self, attributes: Collection[str], key: str, limit: int) -> list[Value]:
        """Values that are spelt much like the key, the nearest first."""
        store, wanted, added = self._store, set(attributes), self._added_values(attributes, bool)
        keys = [*spelling.candidates(store, wanted, key), *(other for other, _ in added)]
        distances = spelling.distances(key, keys)
        nearest = sorted(distances, key=lambda other: (distances[other], other))[: 20 * limit]
        found = [each for each in store.find_any(nearest) if each[1].attribute in wanted]
        found += [each for each in added if each[0] in distances]
        return _best(found, distances.__getitem__)[:limit]

    def size(self, attribute: str) -> int:
        """How many different values a text attribute has."""
        return self._store.sizes.get(attribute, 0) + len(self._added_values([attribute], bool))

    def range(self, attribute: str) -> tuple[Bound, Bound] | None:
        """The least and the greatest value of a number, code, year or date attribute."""
        return self._store.range(attribute)

    def strays(self, attribute: str) -> Strays | None:
        return self._store.strays.get(attribute)

    def look_up(self, attributes: Collection[str], texts: Iterable[str]) -> bool:
        """Ask the database for names that the index lacks. True if it has gained any."""
        store = self._store
        wanted = [text for text in texts if text.isprintable()]
        is_short = all(len(text) <= limits.INDEXED_CHARACTERS for text in wanted)
        if is_short and store.stamp and not self._is_stale(store):
            # The index of a file that has not changed lacks only what could not be read.
            attributes = store.unread.intersection(attributes)
        known = (self._view.attributes.get(each) for each in attributes if wanted)
        found = self._reader.named([a for a in known if a and a.type == "text"], wanted)
        keyed = [(key_of(value.text), value) for value in found]
        with self._changing:
            new = [
                (k, v) for k, v in keyed if k and v.text not in self.find(k).get(v.attribute, ())
            ]
            self._added = (*self._added, *new)[-_MOST_ADDED:]
            self._version += bool(new)
        return bool(new)


def _best(found: list[Keyed], rank: Callable[[str], int] = lambda _: 0) -> list[Value]:
    ordered = sorted(set(found), key=lambda each: (rank(each[0]), -each[1].count, each))
    return [value for _, value in ordered]
