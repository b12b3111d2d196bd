"""The notation for the letters around a change: `#[consonant]*[vowel]k`."""

import re

from nlicore.errors import NotationError
from nlicore.morphology.graph import CategoryGraph

_ITEM = re.compile(r"(?:\[([^\[\]]+)\]|([^\[\]*?#\s]))([*?]?)")
# Matching time grows with the power of the number of repeated items.
MOST_REPEATS = 4


def letters_of(name: str, graph: CategoryGraph) -> str:
    if name not in graph.categories:
        raise NotationError(f'there is no category "{name}"')
    if not graph.letters(name):
        raise NotationError(f'the category "{name}" has no letters')
    return graph.letters(name)


def _items(pattern: str, graph: CategoryGraph) -> list[str]:
    items, at = [], 0
    while at < len(pattern):
        found = _ITEM.match(pattern, at)
        if not found:
            raise NotationError(f'"{pattern[at]}" is out of place in "{pattern}"')
        category, letter, repeat = found.groups()
        items.append(f"[{re.escape(letter or letters_of(category, graph))}]{repeat}")
        at = found.end()
    if sum(not item.endswith("]") for item in items) > MOST_REPEATS:
        raise NotationError(f'"{pattern}" has more than {MOST_REPEATS} of * and ?')
    return items


def right_context(pattern: str, graph: CategoryGraph) -> re.Pattern[str] | None:
    """Compile a pattern to match at the start of the following text. None if it is empty."""
    edge = r"\Z" if pattern.endswith("#") else ""
    items = _items(pattern.removesuffix("#"), graph)
    return re.compile("".join(items) + edge) if pattern else None


def left_context(pattern: str, graph: CategoryGraph) -> re.Pattern[str] | None:
    """Compile a pattern reversed, to match the reversed preceding text without a search."""
    edge = r"\Z" if pattern.startswith("#") else ""
    items = _items(pattern.removeprefix("#"), graph)
    return re.compile("".join(reversed(items)) + edge) if pattern else None
