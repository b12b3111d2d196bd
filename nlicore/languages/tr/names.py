"""The forms and synonyms of the words in Turkish names."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from nlicore.folding import fold, shared_letters
from nlicore.languages.tr.inflection import Inflection, Lemma
from nlicore.languages.tr.morphology.words import possessed_stem
from nlicore.morphology import Morphology
from nlicore.tokens.name_words import SYNONYM, NameWords

_NOUN_FORMS = ("sg.bare", "pl.bare", "sg.own", "pl.own")
_BEGINNING = 2
# The endings that a word can have inside a name.
_INNER = ("+nom", "+gen")


class TurkishNameWords(NameWords):
    def __init__(
        self, vocabulary: Collection[str], morphology: Morphology, inflection: Inflection
    ) -> None:
        super().__init__(Path(__file__).with_name("names.toml"), vocabulary)
        self._morphology, self._inflection = morphology, inflection
        self._by_beginning: dict[str, list[str]] = defaultdict(list)
        for word in sorted(self.vocabulary):
            self._by_beginning[fold(word)[:_BEGINNING]].append(word)
        self._stem = lru_cache(maxsize=None)(self._find_stem)
        self._forms = lru_cache(maxsize=20_000)(self._find_forms)
        self._senses = lru_cache(maxsize=20_000)(self._find_senses)

    def _find_stem(self, word: str) -> str:
        """A word without the possessive that the last word of a compound has."""
        if word in self.alike or fold(word[-1]) not in "iu":
            return word
        return (possessed_stem(f"ad {word}", self._morphology) or word).removeprefix("ad ")

    def _akin(self, token: str) -> list[str]:
        """The words that begin enough like a token to be worth inflecting."""
        words = self._by_beginning.get(token[:_BEGINNING], ())
        return [each for each in words if shared_letters(token, fold(each)) >= len(each) - 4]

    def _find_forms(self, token: str) -> list[tuple[str, str, str]]:
        """Each word that a token is a form of, with that form and its ending."""
        return [
            (word, form, each.ending)
            for word in self._akin(token)
            if word.isalpha()
            for form in _NOUN_FORMS
            for each in self._inflection.read(f"noun.{form}", Lemma(self._stem(word)), token)
            if each.ending
        ]

    def senses(self, token: str, is_last: bool) -> dict[str, float]:
        return self._senses(token, is_last)

    def _find_senses(self, token: str, is_last: bool) -> dict[str, float]:
        own = {word for word, _, ending in self._forms(token) if is_last or ending in _INNER}
        own |= {word for word in self._akin(token) if fold(word) == token}
        synonyms = {other for word in own for other in self.alike.get(self._stem(word), ())}
        forms = (
            w for each in sorted(synonyms) for w in self._akin(fold(each)) if self._stem(w) == each
        )
        return dict.fromkeys(forms, SYNONYM) | dict.fromkeys(sorted(own), 0.0)

    def head(self, words: Sequence[str]) -> int:
        nouns = [n for n, word in enumerate(words) if not self.is_listed(word, self.units)]
        return nouns[-1] if nouns else len(words) - 1

    def forms(self, base: str, tokens: Sequence[str]) -> Iterator[tuple[str, str, float]]:
        for form, ending in sorted({each[1:] for each in self._forms(tokens[-1])}):
            number, _, possession = form.partition(".")
            # The possessive of a compound shows no possessor.
            is_compound = possession == "own" and len(tokens) > 1
            for each in (possession, *("bare",) * is_compound):
                yield (f"noun.{number}.{each}" if base == "noun" else f"{base}.{each}"), ending, 0.0

    def is_listed(self, word: str, among: Collection[str]) -> bool:
        return word in among or self._stem(word) in among

    def is_reserved(self, tokens: Sequence[str]) -> bool:
        return len(tokens) == 1 and tokens[0].startswith(("sayi", "adet", "aded"))

    def like(self, token: str) -> dict[str, float]:
        """Words with the same first letters mostly have the same root."""
        shared = (
            (w, shared_letters(token, fold(w)))
            for w in self._by_beginning.get(token[:_BEGINNING], ())
        )
        return {word: min(0.1 * letters + 0.1, 0.7) for word, letters in shared if letters >= 4}
