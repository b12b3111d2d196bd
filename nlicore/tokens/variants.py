"""Other ways to say the name of an attribute or an entity, which no lexicon could list.

`opening date` and `date of opening` both say `date account opened`. A variant has the words of a
name in any order and form, may leave some out, and may add its owner's noun or a word for its type.
It is taken only where it fits one attribute of an entity better than any other.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache, reduce
from itertools import islice
from operator import and_, or_
from typing import NamedTuple

from nlicore.chart.masks import bits, mask_of
from nlicore.domain.model import Word
from nlicore.folding import TOKEN, fold
from nlicore.tokens.lexicon import Lexicon, Match
from nlicore.tokens.name_words import NameWords

_VARIANT = 0.35
_ADDED = 0.1
_OMITTED = 0.05
_MISSING = 0.35
_LONGEST = 6
_COMPLETIONS_TRIED = 30


class Name(NamedTuple):
    """The words of a name, without those that only join them or repeat its owner's noun."""

    base: str
    words: tuple[str, ...]
    head: str
    # The attribute's type, or the entity's kind.
    type: str


def words_of(word: Word) -> Iterator[tuple[str, ...]]:
    """The single words of a lexicon entry, and of each of its synonyms."""
    for text in (word.text, *word.synonyms):
        yield tuple(TOKEN.findall(text.replace("İ", "i").lower()))


def vocabulary_of(lexicon: Lexicon) -> set[str]:
    entries = (
        w
        for base in ("noun", "attribute", "measure")
        for e in lexicon.words[base].values()
        for w in e
    )
    return {part for word in entries for parts in words_of(word) for part in parts}


class Variants:
    """Matches folded text with the names of a lexicon. Every match is inexact, and has a cost."""

    def __init__(self, lexicon: Lexicon, style: NameWords) -> None:
        self._lexicon, self._view, self.style = lexicon, lexicon.view, style
        self._attributes = lexicon.sorts["attribute"].values
        # The attributes or entities that each name is of, and the names that hold each word.
        self.names: dict[Name, int] = defaultdict(int)
        self.holding: dict[str, set[Name]] = defaultdict(set)
        # For each word of an entity's noun, that entity's attributes.
        self._owned: dict[str, int] = defaultdict(int)
        self._of_type: dict[str, int] = defaultdict(int)
        for entity in self._view.tables:
            self._add_entity(entity)
        for label in self._view.labels.values():
            self._add_attribute(label, set())
        self.match = lru_cache(maxsize=20_000)(self._match)
        self._explained = lru_cache(maxsize=20_000)(self._explained_by)

    def _add_entity(self, entity: str) -> None:
        lexicon = self._lexicon
        nouns = [each for word in lexicon.words_for("noun", entity) for each in words_of(word)]
        for noun in nouns:
            self._add("noun", noun, self._view.entities[entity].kind, lexicon.bit("entity", entity))
        owner = {word for noun in nouns for word in noun}
        own = [each.id for each in self._view.attributes_of[entity]]
        for word in owner:
            self._owned[word] |= mask_of(lexicon.sorts["attribute"].index[each] for each in own)
        for attribute in own:
            self._add_attribute(attribute, owner)

    def _add_attribute(self, attribute: str, owner: set[str]) -> None:
        bit, kind = self._lexicon.bit("attribute", attribute), self._view.attributes[attribute].type
        self._of_type[kind] |= bit
        for word in self._lexicon.words_for("attribute", attribute):
            for words in words_of(word):
                own = tuple(each for each in words if each not in owner)
                self._add("attribute", own if set(own) - self.style.joints else words, kind, bit)

    def _add(self, base: str, words: tuple[str, ...], kind: str, bit: int) -> None:
        # A last preposition tells names apart: `check in` from `check out`.
        kept = [each for each in words[:-1] if fold(each) not in self.style.joints] + [*words[-1:]]
        if kept:
            name = Name(base, tuple(kept), words[self.style.head(words)], kind)
            self.names[name] |= bit
            for word in kept:
                self.holding[word].add(name)

    def _senses(self, tokens: list[str]) -> list[dict[str, float]]:
        return [self.style.senses(t, n == len(tokens)) for n, t in enumerate(tokens, 1)]

    def _match(self, key: str) -> list[Match]:
        tokens = key.split()
        if not 0 < len(tokens) <= _LONGEST or tokens[0] in self.style.joints:
            return []
        senses = self._senses(tokens)
        if not all(
            each or token in self.style.joints for token, each in zip(tokens, senses, strict=True)
        ):
            return []
        if not senses[-1] or self.style.is_reserved(tokens):
            return []
        costs: dict[str, dict[int, float]] = {"noun": {}, "attribute": {}}
        for name in {
            name for each in senses for word in each for name in self.holding.get(word, ())
        }:
            mask, cost = self._fit(name, tokens, senses)
            for value in bits(mask):
                costs[name.base][value] = min(cost, costs[name.base].get(value, cost))
        listed = self._lexicon.match(key)
        nouns = {} if any(m.family.startswith("noun") for m in listed) else costs["noun"]
        found = {"noun": _best(nouns), "attribute": self._best_of_each(costs["attribute"], listed)}
        for value, cost in found["attribute"].items():
            values = self._lexicon.sorts["entity"].index.get(f"{self._attributes[value]}#")
            found["noun"] |= {} if values is None else {values: cost}
        return [
            Match(family, mask, False, cost + more, ending)
            for base, values in found.items()
            for cost, mask in _by_cost(values).items()
            for family, ending, more in self.style.forms(base, tokens)
        ]

    def _fit(
        self, name: Name, tokens: list[str], senses: list[dict[str, float]]
    ) -> tuple[int, float]:
        """Those bearers of a name for which the words are a variant of it, and at what cost."""
        style, mask, cost = self.style, self.names[name], _VARIANT
        light = style.empty_heads if name.base == "noun" else style.added.get(name.type, set())
        head, said, is_joined, is_retyped = style.head(tokens), set[str](), False, False
        for place, (token, words) in enumerate(zip(tokens, senses, strict=True)):
            if own := [each for each in name.words if each in words and each not in said]:
                said.add(min(own, key=words.__getitem__))
                cost += min(map(words.__getitem__, own))
            elif token in style.joints and place < len(tokens) - 1:
                is_joined = True
            elif place == head and any(not words[each] for each in light & words.keys()):
                cost, is_retyped = cost + _ADDED, True
            elif name.base == "attribute" and place != head and not is_joined:
                mask &= reduce(or_, (self._owned.get(each, 0) for each in words), 0)
            else:
                return 0, 0.0
        missing = [each for each in name.words if each not in said]
        weighty = [each for each in missing if not self._can_omit(each)]
        # An `agent name` is no `agent code`.
        replaces_head = is_retyped and name.head in missing and name.type == "text"
        if replaces_head or not self._says_enough(name, said, weighty, senses):
            return 0, 0.0
        return mask, cost + _OMITTED * len(missing) + _MISSING * len(weighty)

    def _can_omit(self, word: str) -> bool:
        style = self.style
        return (
            len(word) == 1
            or style.is_listed(word, style.omitted)
            or style.is_listed(word, style.units)
        )

    def _says_enough(
        self, name: Name, said: set[str], weighty: list[str], senses: list[dict[str, float]]
    ) -> bool:
        """`sales` is not the `sales tax`, nor is a `name` the `login name`."""
        style = self.style
        telling = [w for w in said if not style.is_listed(w, style.units) and w not in style.joints]
        if not telling or name.head in weighty or (name.type == "code" and name.head not in said):
            return False
        if len(said) == len(name.words):
            return True
        is_vague = all(style.is_listed(word, style.vague) for word in telling)
        if is_vague and (weighty or name.head not in said):
            return False
        if name.base == "noun":  # a link table's noun is made of those of other things
            return name.type != "link" or len(said) > 1
        return len(senses) > 1 or not all(word in self._owned for word in telling)

    def _best_of_each(self, costs: dict[int, float], listed: list[Match]) -> dict[int, float]:
        """The one best attribute of each entity that has none which the lexicon calls so."""
        by_entity: dict[str, dict[int, float]] = defaultdict(dict)
        for value, cost in costs.items():
            by_entity[self._view.attributes[self._attributes[value]].entity][value] = cost
        exact = reduce(or_, (m.values for m in listed if m.family.startswith("attribute")), 0)
        for value in bits(exact):
            by_entity.pop(self._view.attributes[self._attributes[value]].entity, None)
        return {value: cost for each in by_entity.values() for value, cost in _best(each).items()}

    def _explained_by(self, token: str) -> tuple[int, int]:
        """The entities, and the attributes, that a variant holding this word can be of."""
        if token in self.style.joints:
            return -1, -1
        masks = {"noun": 0, "attribute": 0}
        for word in self.style.senses(token, False):
            for name in self.holding.get(word, ()):
                masks[name.base] |= self.names[name]
            masks["attribute"] |= self._owned.get(word, 0)
            for kind, light in self.style.added.items():
                masks["attribute"] |= self._of_type[kind] * (word in light)
        return masks["noun"], masks["attribute"]

    def _begun(self, key: str) -> dict[str, int]:
        tokens = key.split()
        if not 0 < len(tokens) < _LONGEST or tokens[0] in self.style.joints:
            return {}
        nouns, attributes = (
            reduce(and_, each) for each in zip(*map(self._explained, tokens), strict=True)
        )
        return {"noun": nouns, "attribute": attributes}

    def continues(self, key: str) -> bool:
        return any(self._begun(key).values())

    def continuations(self, key: str, wanted: Mapping[str, int]) -> Iterator[tuple[str, Match]]:
        """A few ways to end a variant as one of the `wanted` terminals."""
        begun = self._begun(key)
        said = {word for token in key.split() for word in self.style.senses(token, False)}
        names = (name for name, mask in self.names.items() if mask & begun.get(name.base, 0))
        rests = (" ".join(each for each in name.words if each not in said) for name in names)
        for rest in islice(dict.fromkeys(filter(None, rests)), _COMPLETIONS_TRIED):
            for match in self.match(f"{key} {fold(rest)}"):
                if values := match.values & wanted.get(match.family, 0):
                    yield rest, match._replace(values=values)


def _best(costs: dict[int, float]) -> dict[int, float]:
    """The value that costs least, unless another costs as little."""
    least = min(costs.values(), default=0.0)
    best = {value: cost for value, cost in costs.items() if cost < least + _OMITTED / 2}
    return best if len(best) == 1 else {}


def _by_cost(costs: dict[int, float]) -> dict[float, int]:
    masks: dict[float, int] = defaultdict(int)
    for value, cost in costs.items():
        masks[round(cost, 2)] |= 1 << value
    return masks
