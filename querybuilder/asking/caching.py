"""Rendered fragments, shared by every page of a process."""

import threading
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from cachetools import TTLCache

T = TypeVar("T")


class FragmentCache(Generic[T]):
    """A thread-safe cache that is bounded in both age and characters held."""

    def __init__(self, characters: int, seconds: float, size_of: Callable[[T], int]) -> None:
        self._items: TTLCache[Hashable, T] = TTLCache(characters, seconds, getsizeof=size_of)
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> T | None:
        with self._lock:
            return self._items.get(key)

    def keep(self, key: Hashable, item: T) -> T:
        with self._lock:
            if self._items.getsizeof(item) <= self._items.maxsize:
                self._items[key] = item
        return item
