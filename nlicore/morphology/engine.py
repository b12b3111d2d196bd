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
from nlicore.morphology.lexicon import RootLexicon
from nlicore.morphology.order import Move, OrderAutomaton, State
from nlicore.morphology.roots import Root, root_list_of
from nlicore.morphology.rules import AFFIX, ROOT, Rules, shipped_rules
from nlicore.morphology.variation import Affix, Variation


class InflectionError(QuerybuilderError):
    """The rules give no such form."""


class Analysis(NamedTuple):
    stems: tuple[str, ...]  # the root and each derived stem, in dictionary form
    morphemes: tuple[str, ...]  # as spelled in the word
    tags: tuple[str, ...]
    rules: tuple[str, ...]  # the names of the order and variation rules that made it

    def as_json(self) -> dict[str, list[str]]:
        return {name: list(value) for name, value in self._asdict().items()}


_Parts = tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...], tuple[str, ...]]


class _Cut(NamedTuple):
    """A move that takes `length` letters, and the ways to finish the word from there."""

    move: Move
    length: int
    rest: "tuple[_Cut, ...]"


class Morphology:
    """Analyses and generates words by a set of rules, which should pass `check_rules`.

    It is immutable apart from its caches, and safe to share between threads.
    """

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        graph = CategoryGraph(rules.categories)
        morphemes = sorted(rules.morphemes, key=lambda morpheme: morpheme.name)
        self._affixes = {m.name: Affix(m, graph) for m in morphemes if m.kind == AFFIX}
        self._variation = Variation(rules.variation_rules, graph)
        self._order = OrderAutomaton(rules.order_rules, list(self._affixes.values()), graph)
        self.root_list = root_list_of(rules.language)(self.analyse)
        roots = (morpheme for morpheme in morphemes if morpheme.kind == ROOT)
        self._lexicon = RootLexicon(roots, self.root_list, graph, self._variation)
        remember = lru_cache(maxsize=50_000)
        self._join = remember(self._variation.join)
        self._cuts = remember(self._find_cuts)
        self._generated = remember(self._generate)

    def analyse(self, word: str) -> list[Analysis]:
        """Every analysis, the simplest first. A misspelling or an unknown root has none."""
        word = unicodedata.normalize("NFC", word.strip()).replace("’", "'")
        if not 0 < len(word) <= limits.WORD_LETTERS:
            return []
        found: dict[object, Analysis] = {}
        for spelling in self.root_list.spellings(word):
            for root, length in self._lexicon.beginning(spelling):
                member = self._lexicon.word_class(root.categories).member
                if cuts := self._cuts(self._order.after(member), spelling[length:]):
                    analyses = self._confirm(root, spelling, length, cuts)
                    for analysis in islice(analyses, limits.WORD_ANALYSES - len(found)):
                        found.setdefault(analysis[:3], analysis)
        return sorted(found.values(), key=lambda each: (len(each.stems), len(each.morphemes)))

    def generate(self, lemma: str, category: str, tags: Iterable[str] = ()) -> str:
        """Inflect a lemma, known or not. In a phrase, the last word is inflected.

        The tags are in the order of their affixes. Those of affixes without letters are optional.
        """
        return self._generated(lemma, category, tuple(tags))

    def clitic(self, word: str, category: str, affix: str) -> str:
        """Spell the named affix as a separate word after `word`, as with the question particle."""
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

    def _find_cuts(self, state: State, text: str) -> tuple[_Cut, ...]:
        moves = self._order.moves(state)
        if not text:
            return tuple(_Cut(move, 0, ()) for move in moves.get(None, ()))
        cuts: list[_Cut] = []
        for length in range(len(text), 0, -1):
            for affix in self._affixes_by_shape.get(text[:length], ()):
                if affix in moves:
                    rest = self._cuts(self._order.after(affix.member), text[length:])
                    cuts += [_Cut(move, length, rest) for move in moves[affix] if rest]
        return tuple(cuts)

    def _confirm(
        self, root: Root, word: str, length: int, cuts: Iterable[_Cut]
    ) -> Iterator[Analysis]:
        """Follow the cuts, depth first, for as long as generation gives the word."""
        member, tags = self._lexicon.word_class(root.categories)
        said = root.sound + word[length:] if root.sound else word
        shift = len(said) - len(word)
        start: _Parts = (root.lemma,), (), tags + root.tags, ()
        # Each entry claims that said[at:end] is the morpheme `last`, in the spelling that the next
        # affix gives it.
        waiting = [(0, length + shift, root.sound or root.form, member, cuts, start)]
        while waiting:
            at, end, last, member, cuts, so_far = waiting.pop()
            head, piece = said[:at], said[at:end]
            is_fixed = root.sound and not at
            stems, morphemes, tags, rules = so_far
            morphemes += (root.form if is_fixed else piece,)
            for move, length, rest in cuts:
                affix = move.affix
                if affix is None:
                    if piece == last:
                        used = tuple(dict.fromkeys(rules + move.rules))
                        yield Analysis(stems, morphemes, tags + move.tags, used)
                    continue
                joint = self._join(head, last, member, affix)
                if joint and (is_fixed or joint.stem_end == piece):
                    derived = (word[: end - shift] + joint.affix,) if affix.derives else ()
                    used = rules + move.rules + joint.rules
                    longer = stems + derived, morphemes, tags + move.tags, used
                    waiting.append((end, end + length, joint.affix, affix.member, rest, longer))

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
