"""The roots of the rules and of the root list as one lexicon."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from nlicore.morphology.graph import CategoryGraph
from nlicore.morphology.roots import Root, RootList
from nlicore.morphology.rules import Morpheme
from nlicore.morphology.variation import Variation


class WordClass(NamedTuple):
    member: int
    tags: tuple[str, ...]


class RootLexicon:
    def __init__(
        self,
        roots: Iterable[Morpheme],
        root_list: RootList,
        graph: CategoryGraph,
        variation: Variation,
    ) -> None:
        self._root_list, self._graph, self._variation = root_list, graph, variation
        self.word_class = cache(self._word_class)
        self.root_for = lru_cache(maxsize=20_000)(self._root_for)
        self._by_shape = lru_cache(maxsize=256)(self._index)
        self._own = [
            Root(each.form, each.lemma or each.form, each.categories, each.sound, each.tags)
            for each in roots
        ]
        self._replaced: dict[str, set[tuple[str, ...]]] = {}
        for root in self._own:
            self._replaced.setdefault(root.form, set()).add(self.word_class(root.categories).tags)

    def _word_class(self, categories: tuple[str, ...]) -> WordClass:
        return WordClass(self._graph.membership(categories), self._graph.tags(categories))

    def _kept(self, roots: Iterable[Root]) -> Iterator[Root]:
        for root in roots:
            replaced = self._replaced.get(root.form)
            if not replaced or self.word_class(root.categories).tags not in replaced:
                yield root

    def _index(self, initial: str) -> dict[str, tuple[Root, ...]]:
        """The roots under one letter, by every spelling that an affix could give them."""
        index: dict[str, tuple[Root, ...]] = {}
        own = [root for root in self._own if root.form.startswith(initial)]
        for root in (*own, *self._kept(self._root_list.roots_under(initial))):
            member = self.word_class(root.categories).member
            shapes = [root.form] if root.sound else self._variation.stem_shapes(root.form, member)
            for shape in shapes:
                index[shape] = (*index.get(shape, ()), root)
        return index

    def beginning(self, word: str) -> Iterator[tuple[Root, int]]:
        """The roots that a word may begin with, each with its length there; longest first."""
        index = self._by_shape(word[0])
        for length in range(len(word), 0, -1):
            for root in index.get(word[:length], ()):
                yield root, length
        for root in self._kept(self._root_list.names(word)):
            yield root, len(root.form)

    def _root_for(self, lemma: str, category: str, before: str) -> Root:
        """The first known root of this lemma and word class, else one implied by its shape."""
        wanted = self._graph.any_of([category])
        tags = self.word_class((category,)).tags
        own = [root for root in self._own if root.form == lemma == root.lemma]
        for root in (*own, *self._root_list.roots_of(lemma)):
            found = self.word_class(root.categories)
            if found.member & wanted or (tags and found.tags == tags):
                return root
        return self._root_list.root_for(lemma, category, before)
