"""The forms, derivations and synonyms of the words in English names."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from nlicore.folding import fold
from nlicore.languages.en import dictionary
from nlicore.languages.en.inflection import singular
from nlicore.tokens.name_words import DERIVED, SYNONYM, NameWords

_PREPOSITIONS = ("of", "in", "for", "by", "at", "on", "per", "from", "to", "out", "as", "(")
_OTHER_NUMBER = 0.3


class EnglishNameWords(NameWords):
    def __init__(self, vocabulary: Collection[str], known: Collection[str]) -> None:
        """A `known` word has a meaning in the sublanguage, and so is no synonym of another."""
        super().__init__(Path(__file__).with_name("names.toml"), vocabulary)
        self._known = known
        self._by_root: dict[str, list[str]] = defaultdict(list)
        self._by_singular: dict[str, list[str]] = defaultdict(list)
        for word in sorted(self.vocabulary):
            self._by_root[dictionary.root(fold(word))].append(word)
            self._by_singular[singular(fold(word))].append(word)
        self._senses = lru_cache(maxsize=20_000)(self._find_senses)

    def senses(self, token: str, is_last: bool) -> dict[str, float]:
        return self._senses(token)

    def _find_senses(self, token: str) -> dict[str, float]:
        noun = singular(token)
        synonyms = [f"{noun}s"]  # some names have no singular: `headquarters`
        synonyms += [*self.alike.get(noun, ()), *self.alike.get(dictionary.root(token), ())]
        if token not in self._known and noun not in self._known:
            synonyms += dictionary.synonyms(noun)
        found = {
            w: SYNONYM for each in synonyms for w in self._by_root.get(dictionary.root(each), ())
        }
        for word in self._by_root.get(dictionary.root(token), ()):
            found[word] = DERIVED * (singular(fold(word)) != noun)
        return found

    def head(self, words: Sequence[str]) -> int:
        end = next((n for n, word in enumerate(words) if n and word in _PREPOSITIONS), len(words))
        nouns = [n for n, word in enumerate(words[:end]) if self._can_be_head(word)]
        return nouns[-1] if nouns else end - 1

    def _can_be_head(self, word: str) -> bool:
        is_participle = not word.endswith("ing") and dictionary.inflected_verb(word)
        return word.isalpha() and not is_participle and not self.is_listed(word, self.units)

    def forms(self, base: str, tokens: Sequence[str]) -> Iterator[tuple[str, None, float]]:
        head = tokens[self.head(tokens)]
        if not self._can_be_head(head):
            return
        number = "sg" if singular(head) == head else "pl"
        for form in ("sg", "pl"):
            yield f"{base}.{form}", None, _OTHER_NUMBER * (base == "noun" and form != number)

    def is_listed(self, word: str, among: Collection[str]) -> bool:
        return word in among or singular(word) in among

    def is_reserved(self, tokens: Sequence[str]) -> bool:
        is_count = singular(tokens[0]) in ("number", "count") and tokens[1:2] in ([], ["of"])
        # Alone, a word that is only akin to a name may well be another: a state is no statement.
        akin = self._senses(tokens[0]) if len(tokens) == 1 else {}
        nouns = (each for each in akin if not dictionary.inflected_verb(each))
        return is_count or (set(akin.values()) == {DERIVED} and any(nouns))

    def like(self, token: str) -> dict[str, float]:
        others = dictionary.neighbours(token).items()
        return {
            word: likeness for each, likeness in others for word in self._by_singular.get(each, ())
        }
