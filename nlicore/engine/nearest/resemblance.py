"""Names and stored values that some words only resemble, in meaning or in spelling."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA

from nlicore.chart.masks import bits
from nlicore.engine.parsing.parser import Parser
from nlicore.folding import fold, key_of, shared_letters
from nlicore.tokens.variants import Name

Span = tuple[int, int]
# The doubt that each way of resembling adds.
_LOOSE = 0.3
_MISSING_WORDS = 0.6
_MISSING_HEAD = 0.15
_MISSPELT = 0.25
_SAME_BEGINNING = 0.35
_PART_OF_A_VALUE = 0.8
_COMMON_WORD = 0.7
_LONGEST_NAME = 4
_STRETCHES = 12
_ATTRIBUTES_SEARCHED = 200


class Resemblance:
    def __init__(self, parser: Parser) -> None:
        self._sublanguage, self._index = parser.sublanguage, parser.index
        self._variants = parser.sublanguage.variants
        self._spelt = {
            fold(word): word for word in (self._variants.holding if self._variants else ())
        }
        # The measures that a single word names: `spent` is like `spend`.
        self._measures: dict[str, list[str]] = defaultdict(list)
        for value, words in self._sublanguage.lexicon.words["measure"].items():
            for text in (text for word in words for text in (word.text, *word.synonyms)):
                self._measures[text].append(self._sublanguage.sorts["measure"].values[value])
        self._words_like = lru_cache(maxsize=5000)(self._find_words_like)

    def _find_words_like(self, word: str, is_new: bool) -> dict[str, float]:
        """The words of names that a word may be. Only one that is new is taken for another."""
        assert self._variants
        style = self._variants.style
        found = {each: 1 - likeness for each, likeness in style.like(word).items() if is_new}
        if is_new and len(word) > 3:
            most = 1 + (len(word) > 7)
            for each, distance, _ in process.extract(
                word, list(self._spelt), scorer=OSA.distance, score_cutoff=most
            ):
                found[self._spelt[each]] = _MISSPELT * distance
        for each, spelt in self._spelt.items():
            shared = shared_letters(word, each)
            if shared >= max(3 + (not is_new), min(len(word), len(each)) - 2, len(each) // 2):
                found[spelt] = min(
                    found.get(spelt, 1.0), _SAME_BEGINNING + 0.1 * (shared < len(each))
                )
        return found | style.senses(key_of(word), True)

    def names(
        self, words: Sequence[str], is_idle: Sequence[bool], is_new: Sequence[bool]
    ) -> Iterator[tuple[str, Span, Any, float]]:
        """Each noun and attribute that some of the words are a part of, and the doubt in that."""
        if not self._variants:
            return
        like = [
            {} if is_idle[n] else self._words_like(word, is_new[n]) for n, word in enumerate(words)
        ]
        for start in (n for n, each in enumerate(like) if each):
            for word in like[start].keys() & self._measures:
                for measure in self._measures[word]:
                    yield "measure", (start, start + 1), measure, _LOOSE + like[start][word] / 2
            names = {name for word in like[start] for name in self._variants.holding.get(word, ())}
            for name in sorted(names):
                sort = self._sublanguage.sorts["entity" if name.base == "noun" else name.base]
                for end, doubt in _stretches_of(name, like, is_idle, start):
                    for value in bits(self._variants.names[name]):
                        yield name.base, (start, end), sort.values[value], doubt

    def values(
        self, stretches: Mapping[Span, str]
    ) -> Iterator[tuple[Span, str, tuple[str, ...], float]]:
        """For some words, the stored values that hold them or are spelt much like them."""
        texts = self._sublanguage.attributes_in(self._sublanguage.grounded.applies["value"])
        attributes = texts[:_ATTRIBUTES_SEARCHED]
        for span, said in islice(stretches.items(), _STRETCHES):
            stems = self._sublanguage.language.stems(said, key_of(said))
            key = min((stem.key for stem in stems if "'" in said), key=len, default=key_of(said))
            holding = defaultdict(list)
            for value in self._index.search(attributes, key, 6) if len(key) > 2 else ():
                if f" {key} " in f" {key_of(value.text)} ":
                    holding[value.attribute].append(value.text)
            # Any common word is part of some value or other.
            doubt = _PART_OF_A_VALUE + _COMMON_WORD * self._sublanguage.language.is_word(said)
            for attribute, stored in holding.items():
                yield span, attribute, tuple(stored[:3]), doubt + 0.1 * len(stored)
            for value in self._index.near(attributes, key, 3) if len(key) > 3 else ():
                distance = OSA.distance(key, key_of(value.text))
                if 0 < distance <= 1 + len(key) // 7:
                    yield span, value.attribute, (value.text,), _LOOSE + _MISSPELT * distance


def _stretches_of(
    name: Name, like: list[dict[str, float]], is_idle: Sequence[bool], start: int
) -> Iterator[tuple[int, float]]:
    """Where a run of a name's words can end, and the doubt that the run is that name."""
    left, doubt = list(name.words), _LOOSE
    for place in range(start, min(start + _LONGEST_NAME, len(like))):
        if own := [word for word in left if word in like[place]]:
            word = min(own, key=like[place].__getitem__)
            left.remove(word)
            doubt += like[place][word]
            missing = _MISSING_WORDS * len(left) / len(name.words)
            yield place + 1, doubt + missing + _MISSING_HEAD * (name.head in left)
        elif not is_idle[place]:
            return
