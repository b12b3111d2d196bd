"""What the engine asks of a language besides its rules: a root list, and ways to read names."""

from collections.abc import Callable, Iterable, Sequence, Set
from typing import Any, NamedTuple

from nlicore.manifests import manifests


class Root(NamedTuple):
    form: str
    lemma: str
    categories: tuple[str, ...]
    sound: str = ""  # if set, rules work on this, and the form never changes
    tags: tuple[str, ...] = ()


class RootList:
    """An empty root list. A language that has one subclasses this."""

    # What edited rules must keep: the categories of the listed roots, and the forms and clitics
    # that the question grammar generates, each with a lemma and its category.
    categories: Set[str] = frozenset()
    needed_forms: Sequence[tuple[str, str, tuple[str, ...]]] = ()
    needed_clitics: Sequence[tuple[str, str, str]] = ()

    def __init__(self, analyse: Callable[[str], Sequence[Any]]) -> None:
        """`analyse` is the morphology's own, for roots that are found by analysing a word."""

    def spellings(self, word: str) -> Iterable[str]:
        """The spellings under which to look a word up, such as without its capital."""
        return (word,)

    def roots_under(self, initial: str) -> Iterable[Root]:
        """The listed roots that begin with this letter."""
        return ()

    def roots_of(self, lemma: str) -> Iterable[Root]:
        """The listed roots of this lemma, its first meaning first."""
        return ()

    def names(self, word: str) -> Iterable[Root]:
        """The names, abbreviations and numerals with which a word may begin."""
        return ()

    def root_for(self, lemma: str, category: str, before: str) -> Root:
        """A root for generating from an unknown lemma, which follows the words `before`."""
        return Root(lemma, lemma, (category,))


def root_list_of(language: str) -> type[RootList]:
    manifest = manifests().get(language)
    found: type[RootList] = manifest.load("roots", RootList) if manifest else RootList
    return found
