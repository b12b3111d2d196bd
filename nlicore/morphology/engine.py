"""Analysis and generation.

Analysis cuts a word into spellings that its morphemes could have, in an order that the order rules
allow. It keeps a cut only if generating it gives the word back, so the two never disagree.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from nlicore import limits
from nlicore.errors import QuerybuilderError
from nlicore.morphology.graph import CategoryGraph
from nlicore.morphology.lexicon import Lexicon
from nlicore.morphology.order import Move, Order, State
from nlicore.morphology.rules import AFFIX, ROOT, Rules, shipped_rules
from nlicore.morphology.tr.vocabulary import TurkishVocabulary
from nlicore.morphology.variation import Affix, Variation
from nlicore.morphology.vocabulary import Root, Vocabulary

_VOCABULARIES = {"tr": TurkishVocabulary}


class InflectionError(QuerybuilderError):
    """The rules give no such form."""


class Analysis(NamedTuple):
    stems: tuple[str, ...]  # the root and each derived stem, in dictionary form
    morphemes: tuple[str, ...]  # as spelled in the word
    tags: tuple[str, ...]
    rules: tuple[str, ...]  # the names of the order and variation rules that made it

    def as_json(self) -> dict[str, list[str]]:
        return {name: list(value) for name, value in self._asdict().items()}


class _Cut(NamedTuple):
    """A move that takes `length` letters, and the ways to finish the word from there."""

    move: Move
    length: int
    rest: "tuple[_Cut, ...]"


class Morphology:
    """Immutable but for caches, and safe in threads. The rules should pass `check_rules`."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        graph = CategoryGraph(rules.categories)
        morphemes = sorted(rules.morphemes, key=lambda morpheme: morpheme.name)
        self._affixes = {m.name: Affix(m, graph) for m in morphemes if m.kind == AFFIX}
        self._variation = Variation(rules.variation_rules, graph)
        self._order = Order(rules.order_rules, list(self._affixes.values()), graph)
        kind = _VOCABULARIES.get(rules.language)
        self.vocabulary = kind(self.analyse) if kind else Vocabulary()
        roots = (morpheme for morpheme in morphemes if morpheme.kind == ROOT)
        self._lexicon = Lexicon(roots, self.vocabulary, graph, self._variation)
        remember = lru_cache(maxsize=50_000)
        self._join = remember(self._variation.join)
        self._cuts = remember(self._find_cuts)
        self._affixes_at = remember(self._find_affixes)
        self._generated = remember(self._generate)

    def analyse(self, word: str) -> list[Analysis]:
        """Every analysis, longest root first. None for a misspelling or an unknown root."""
        word = unicodedata.normalize("NFC", word.strip()).replace("’", "'")
        if not 0 < len(word) <= limits.WORD_LETTERS:
            return []
        found: dict[object, Analysis] = {}
        for spelling in self.vocabulary.spellings(word):
            for root, length in self._lexicon.beginning(spelling):
                member, tags = self._lexicon.word_class(root.categories)
                if cuts := self._cuts(self._order.after(member), spelling[length:]):
                    start = Analysis((root.lemma,), (), tags + root.tags, ())
                    analyses = self._confirm_root(root, member, spelling, length, cuts, start)
                    for analysis in islice(analyses, limits.WORD_ANALYSES - len(found)):
                        found.setdefault(analysis[:3], analysis)
        return list(found.values())

    def generate(self, lemma: str, category: str, tags: Iterable[str] = ()) -> str:
        """The form of any lemma, known or not. Of a phrase, the last word is inflected.

        The tags are in the order of their affixes; those of affixes without letters are optional.
        """
        return self._generated(lemma, category, tuple(tags))

    def clitic(self, word: str, category: str, affix: str) -> str:
        """The spelling after a word of an affix that is written apart, given by its name."""
        _, root = self._head_of(word, category)
        member = self._lexicon.word_class(root.categories).member
        known = self._affixes.get(affix)
        joint = known and self._join("", root.sound or root.form, member, known)
        if not joint:
            raise InflectionError(f'The rules have no affix "{affix}" to follow "{word}".')
        return joint.affix

    @cached_property
    def _affixes_by_shape(self) -> dict[str, list[Affix]]:
        index: dict[str, list[Affix]] = {}
        for affix in self._affixes.values():
            for shape in self._variation.affix_shapes(affix) if affix.form else ():
                index.setdefault(shape, []).append(affix)
        return index

    def _find_affixes(self, text: str) -> list[tuple[Affix, int]]:
        index = self._affixes_by_shape
        lengths = range(len(text), 0, -1)
        return [(affix, length) for length in lengths for affix in index.get(text[:length], ())]

    def _find_cuts(self, state: State, text: str) -> tuple[_Cut, ...]:
        moves = self._order.moves(state)
        if not text:
            return tuple(_Cut(move, 0, ()) for move in moves.get(None, ()))
        cuts: list[_Cut] = []
        for affix, length in self._affixes_at(text):
            if affix in moves and (
                rest := self._cuts(self._order.after(affix.member), text[length:])
            ):
                cuts += [_Cut(move, length, rest) for move in moves[affix]]
        return tuple(cuts)

    def _confirm_root(
        self, root: Root, member: int, word: str, length: int, cuts: Iterable[_Cut], start: Analysis
    ) -> Iterator[Analysis]:
        if not root.sound:
            yield from self._confirm(word, 0, length, root.form, member, cuts, start)
            return
        said = root.sound + word[length:]
        for found in self._confirm(said, 0, len(root.sound), root.sound, member, cuts, start, True):
            derived = (root.form + stem[len(root.sound) :] for stem in found.stems[1:])
            yield found._replace(
                stems=(root.lemma, *derived), morphemes=(root.form, *found.morphemes[1:])
            )

    def _confirm(
        self,
        word: str,
        start: int,
        end: int,
        last: str,
        member: int,
        cuts: Iterable[_Cut],
        so_far: Analysis,
        fixed: bool = False,
    ) -> Iterator[Analysis]:
        """Follow the cuts while generation gives the word.

        `word[start:end]` should be the morpheme `last` as the next affix leaves it. A `fixed`
        morpheme keeps its spelling whatever follows.
        """
        head, piece = word[:start], word[start:end]
        morphemes = (*so_far.morphemes, piece)
        for move, length, rest in cuts:
            stems, tags, rules = so_far.stems, so_far.tags + move.tags, so_far.rules + move.rules
            affix = move.affix
            if affix is None:
                if piece == last:
                    yield Analysis(stems, morphemes, tags, tuple(dict.fromkeys(rules)))
                continue
            joint = self._join(head, last, member, affix)
            if joint and (fixed or joint.stem_end == piece):
                if affix.derives:
                    stems += (word[:end] + joint.affix,)
                longer = Analysis(stems, morphemes, tags, rules + joint.rules)
                yield from self._confirm(
                    word, end, end + length, joint.affix, affix.member, rest, longer
                )

    def _head_of(self, phrase: str, category: str) -> tuple[str, Root]:
        """The text before a phrase's last word, and the root of that word."""
        before, space, word = phrase.rstrip().rpartition(" ")
        return before + space, self._lexicon.root_for(word, category, before)

    def _generate(self, lemma: str, category: str, tags: tuple[str, ...]) -> str:
        before, root = self._head_of(lemma, category)
        member = self._lexicon.word_class(root.categories).member
        for path in self._order.paths(self._order.after(member), tags):
            if (form := self._spell(root, member, path)) is not None:
                return before + form
        raise InflectionError(f'The rules give the {category} "{lemma}" no form {"+".join(tags)}.')

    def _spell(self, root: Root, member: int, path: tuple[Affix, ...]) -> str | None:
        head, last = "", root.sound or root.form
        for affix in path:
            joint = self._join(head, last, member, affix)
            if joint is None:
                return None
            head += root.sound if root.sound and not head else joint.stem_end
            last, member = joint.affix, affix.member
        return root.form + (head + last)[len(root.sound) :] if root.sound else head + last


def shipped_morphology(language: str = "tr") -> Morphology:
    """One shared instance over the shipped rules."""
    return _shipped_morphology(language)


@cache
def _shipped_morphology(language: str) -> Morphology:
    return Morphology(shipped_rules(language))
