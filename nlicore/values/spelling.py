"""The keys that a misspelt one may stand for, found in bounded time."""

import string
from collections.abc import Collection, Iterable, Iterator

from nlicore.values.store import Store

# Columns are compared whole, smallest first, until this many keys have been read.
_COMPARED = 15_000
_SAMPLED_COLUMNS = 100
_NEIGHBOURS = 500
_LONGEST_EDITED = 60


def candidates(store: Store, attributes: Collection[str], key: str) -> Iterator[str]:
    """Stored keys that may be near `key` in spelling.

    Small columns give all their keys. Large ones give the keys one edit away, and those that sort
    next to the key or to one of its words.
    """
    small: list[str] = []
    large: list[str] = []
    read = 0
    for attribute in sorted(attributes & store.sizes.keys(), key=store.sizes.__getitem__):
        read += store.sizes[attribute]
        (small if read <= _COMPARED else large).append(attribute)
    yield from store.keys(small)
    if large and len(key) <= _LONGEST_EDITED:
        yield from (found for found, _ in store.find_any(sorted(set(_slips(key)))))
    sampled = large[-_SAMPLED_COLUMNS:]
    for attribute in sampled:
        yield from store.keys_around(key, attribute, _NEIGHBOURS // len(sampled))


def _slips(key: str) -> Iterator[str]:
    letters = {*string.ascii_lowercase, *string.digits, " ", *key}
    for at in range(len(key) + 1):
        before, after = key[:at], key[at:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in letters:
            yield before + letter + after
            yield before + letter + after[1:]


def distances(key: str, others: Iterable[str]) -> dict[str, int]:
    """The edit distance of each key that is near enough: a third of the letters may be wrong."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    farthest = max(1, len(key) // 3)
    found = process.extract(
        key, list(set(others)), scorer=OSA.distance, score_cutoff=farthest, limit=None
    )
    return {other: int(distance) for other, distance, _ in found}
