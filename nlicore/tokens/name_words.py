"""What a language knows of the single words that names are made of."""

import tomllib
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from nlicore.folding import fold

# What it costs to say a word of a name as a derived form, or as a synonym.
DERIVED = 0.15
SYNONYM = 0.3


@cache
def _stated(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text("utf-8"))


class NameWords(ABC):
    """The lists of a language's names.toml. Its subclass adds how words inflect and derive.

    `vocabulary` holds the words of one domain's names, in lower case.
    """

    def __init__(self, path: Path, vocabulary: Collection[str]) -> None:
        stated = _stated(path)
        self.joints = set(fold(stated["joints"]).split())
        self.units, self.omitted, self.vague, self.empty_heads = (
            set(stated[name].split()) for name in ("units", "omitted", "vague", "empty_heads")
        )
        self.added = {kind: set(words.split()) for kind, words in stated["added"].items()}
        groups = [each.split() for each in stated["alike"]]
        self.alike: dict[str, list[str]] = {word: [] for group in groups for word in group}
        for group in groups:
            for word in group:
                self.alike[word] += [each for each in group if each != word]
        light = (word for words in self.added.values() for word in words)
        self.vocabulary = {*vocabulary, *light, *self.empty_heads, *self.alike}

    @abstractmethod
    def senses(self, token: str, is_last: bool) -> dict[str, float]:
        """The words of the vocabulary that a typed word is a form of, each with its cost."""

    @abstractmethod
    def head(self, words: Sequence[str]) -> int:
        """The place of the main noun: of `date` in `date of birth`."""

    @abstractmethod
    def forms(self, base: str, tokens: Sequence[str]) -> Iterator[tuple[str, str | None, float]]:
        """Each family and ending with which the words spell a noun or attribute, and its cost."""

    @abstractmethod
    def is_listed(self, word: str, among: Collection[str]) -> bool:
        """Whether a word of a name is a form of one in a list."""

    def is_reserved(self, tokens: Sequence[str]) -> bool:
        """Whether the grammar gives these words another meaning, as it does `number of orders`."""
        return False

    def like(self, token: str) -> dict[str, float]:
        """The words of the vocabulary that a typed word may mean, each with a likeness up to 1."""
        return {}
