"""The Turkish forms of a domain's words, generated lazily when typed text starts like one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from nlicore.chart.masks import mask_of
from nlicore.domain.model import TEMPORAL, Word
from nlicore.domain.view import View
from nlicore.folding import TOKEN, fold, key_of, turkish_lower
from nlicore.grammar.grounding import Sort
from nlicore.languages.tr.endings import SAMPLE_NOUNS, TAGS
from nlicore.languages.tr.inflection import Inflection, Lemma, beginning_of, inflects
from nlicore.languages.tr.literals import PERIOD_NAMES
from nlicore.languages.tr.morphology.words import question_particle
from nlicore.languages.tr.names import TurkishNameWords
from nlicore.morphology import Morphology
from nlicore.tokens.lexicon import SYNONYM_COST, Lexicon, Match

_NOUN = ("sg.bare", "pl.bare", "sg.own", "pl.own")
_VERB = ("finite", "doer", "done", "plural", "passive", "undergoer", "converb")
_FAMILIES = {
    "noun": [f"noun.{form}" for form in _NOUN],
    "class": [f"class.{form}" for form in _NOUN],
    "attribute": ["attribute.bare", "attribute.own"],
    "measure": ["measure.bare", "measure.own"],
    "role": ["role.bare", "role.own"],
    "unit": ["unit.bare"],
    "first_part": ["first_part"],
    "verb": [f"verb.{form}.{polarity}" for form in _VERB for polarity in ("yes", "no")],
    **{base: [base] for base in ("adjective", "flag", "unit_verb")},
}
_FORM_NAMES = {
    "sg.bare": "singular",
    "pl.bare": "plural",
    "sg.own": "possessed",
    "pl.own": "plural possessed",
}
_VERB_NAMES = {
    "finite": "finite",
    "passive": "passive",
    "doer": "subject participle",
    "done": "object participle",
    "undergoer": "passive participle",
    "converb": "converb",
}
_CASES = ("+nom", "+acc", "+dat", "+loc", "+abl", "+gen", "+ins")
_SHORT_WORD = 3
_PARTICLE = "mı"


class _Sense(NamedTuple):
    word: Word
    families: list[str]
    values: int
    exact: bool
    cost: float


class TurkishLexicon(Lexicon):
    full_name = ("tam ad", "ad soyad", "ad", "isim")

    def __init__(
        self,
        view: View,
        sorts: Mapping[str, Sort],
        phrases: Mapping[str, list[str]],
        morphology: Morphology,
    ) -> None:
        self._morphology = morphology
        self._inflection = Inflection(morphology)
        self._by_beginning: dict[str, list[_Sense]] = defaultdict(list)
        self._by_first_words: dict[str, list[tuple[str, _Sense]]] = defaultdict(list)
        self._inflected = lru_cache(maxsize=20_000)(self._match_inflected)
        self._events = {
            verb
            for verb, roles in view.roles.items()
            for role in roles
            if role.attribute and view.attributes[view.role_attribute(role)].type in TEMPORAL
        }
        super().__init__(view, "tr", sorts, phrases)
        # Keep only short grammar words as core words. Once folded, longer ones collide with real
        # values: müdür (manager) with the particle mudur.
        self.core_words = {word for word in self.core_words if len(word) <= _SHORT_WORD}
        for base, entries in self.words.items():
            if base != "preposition":
                self._index_words(base, entries)

    def _add_implied_words(self) -> None:
        """Also give each definition that has no Turkish word an adjective made from its name."""
        super()._add_implied_words()
        for name in self.sorts["definition"].values:
            if not self.words_for("adjective", name) and not self.words_for("class", name):
                self.add("adjective", name, self.made_up(name.replace("_", " "), listed=False))

    def _index_words(self, base: str, entries: dict[int, list[Word]]) -> None:
        senses: dict[tuple[Lemma, float], tuple[Word, list[int]]] = {}
        for value, words in entries.items():
            for place, word in enumerate(words):
                synonyms = (replace(word, text=text, forms=()) for text in word.synonyms)
                for each in (word, *synonyms):
                    cost = SYNONYM_COST * bool(place or each is not word)
                    senses.setdefault((self._lemma(each), cost), (each, []))[1].append(value)
        for (_, cost), (word, values) in senses.items():
            if base == "scale":
                for text, form, exact in self._inflection.degrees(word.text):
                    self.index(text, Match(f"scale.{form}", mask_of(values), exact, cost))
            elif base in _FAMILIES and key_of(word.text):
                self._add_sense(_Sense(word, _FAMILIES[base], mask_of(values), True, cost))

    def index(self, text: str, match: Match) -> None:
        if inflects(match.family):
            word = self.made_up(text)
            self._add_sense(_Sense(word, [match.family], match.values, match.exact, match.cost))
        else:
            super().index(text, match)

    def _add_sense(self, sense: _Sense) -> None:
        text = sense.word.text
        self._by_beginning[beginning_of(text)].append(sense)
        if plural := self._lemma(sense.word).plural:
            self._by_beginning[beginning_of(plural)].append(sense)
        for token in () if text.isalpha() else list(TOKEN.finditer(text))[1:]:
            first, rest = text[: token.start()], text[token.start() :]
            self._by_first_words[key_of(first)].append((rest, sense))

    def _lemma(self, word: Word) -> Lemma:
        is_event = word.kind == "verb" and word.target in self._events
        return Lemma(word.text, dict(word.forms).get("plural", "") if word.forms else "", is_event)

    def match(self, key: str) -> list[Match]:
        return [*super().match(key), *self._inflected(key), *self._set_off(key)]

    def _set_off(self, key: str) -> Iterator[Match]:
        """A word whose ending follows an apostrophe, as an abbreviation's does: ID'si, KDV'nin.

        How it is pronounced is not known, so the ending may be that of any noun.
        """
        stem, mark, suffix = key.rpartition(" ' ")
        senses = self._by_beginning.get(beginning_of(stem), ()) if mark and stem else ()
        for sense in (each for each in senses if key_of(each.word.text) == stem):
            forms = {
                (family, form.ending)
                for family, sample in product(sense.families, SAMPLE_NOUNS)
                for form in self._inflection.read(family, Lemma(sample), fold(sample) + suffix)
                if family.startswith(("noun", "attribute", "measure", "role", "unit."))
            }
            yield from (Match(f, sense.values, False, sense.cost, end) for f, end in sorted(forms))

    def _match_inflected(self, key: str) -> list[Match]:
        starts = range(key.rfind(" ") + 1, len(key) + 1)
        return [
            Match(family, sense.values, sense.exact and form.exact, sense.cost, form.ending)
            for end in (starts if "'" not in key else range(len(key) + 1))
            for sense in self._by_beginning.get(key[:end], ())
            for family in sense.families
            for form in self._inflection.read(family, self._lemma(sense.word), key)
        ]

    def continues(self, key: str) -> bool:
        return key in self._by_first_words or super().continues(key)

    def continuations(self, key: str) -> Iterator[tuple[str, Match]]:
        yield from super().continuations(key)
        for rest, sense in self._by_first_words.get(key, ()):
            for family in sense.families:
                yield rest, Match(family, sense.values, sense.exact, word=sense.word)

    @cached_property
    def known_words(self) -> dict[str, str]:
        texts = [text for spellings in self.phrases.values() for text in spellings]
        texts += [sense.word.text for senses in self._by_beginning.values() for sense in senses]
        return super().known_words | {fold(word): word for text in texts for word in text.split()}

    def name_words(self, vocabulary: set[str]) -> TurkishNameWords:
        return TurkishNameWords(vocabulary, self._morphology, self._inflection)

    def inflected_like(self, noun: Word, typed: str) -> str:
        for analysis in self._morphology.analyse(turkish_lower(typed.split()[-1]))[:1]:
            tags = analysis.tags[-3:]
            family = f"noun.{'pl' if 'pl' in tags else 'sg'}.{'own' if 'p3sg' in tags else 'bare'}"
            return self.spell(family, noun, next((f"+{t}" for t in tags if f"+{t}" in TAGS), None))
        return noun.text

    def compound(self, modifier: Word, head: Word) -> Word:
        text = f"{modifier.text} {self.spell('noun.sg.own', head)}"
        return replace(head, text=text, forms=(), synonyms=())

    def period_of(self, word: Word, period: str) -> Word:
        unit = self.made_up(PERIOD_NAMES[period])
        return replace(self.compound(word, unit), synonyms=(unit.text,))

    def spell(self, family: str, word: Word, ending: str | None = None) -> str:
        return self._inflection.spell(family, self._lemma(word), ending)

    def spell_phrase(self, family: str, ending: str) -> str:
        return self._inflection.spell(family, Lemma(self.phrases[family][0]), ending)

    def after(self, before: str, phrase: str) -> str:
        return question_particle(before, self._morphology) if phrase == _PARTICLE else phrase

    def one(self, word: Word) -> str:
        return f"bir {word.text}"

    def many(self, word: Word) -> str:
        return self.spell("noun.pl.bare", word)

    def may_begin(self, search: str, family: str, word: Word) -> bool:
        if not search.startswith(beginning_of(word.text)):
            return False
        endings = TAGS if inflects(family) else (None,)
        return any(key_of(self.spell(family, word, each)).startswith(search) for each in endings)

    def forms(self, word: Word) -> list[tuple[str, str]]:
        if word.kind in ("high", "low"):
            return [
                (form, text) for text, form, exact in self._inflection.degrees(word.text) if exact
            ]
        if word.kind in ("verb", "unit_verb"):
            return [
                (
                    f"{'negative ' * (polarity == 'no')}{name}",
                    self.spell(f"verb.{form}.{polarity}", word),
                )
                for form, name in _VERB_NAMES.items()
                for polarity in ("yes", "no")
            ]
        if word.kind in ("adjective", "flag", "value"):
            return [("plain", word.text)]
        return [
            (f"{name} {case[1:]}", self.spell(f"noun.{form}", word, case))
            for form, name in _FORM_NAMES.items()
            for case in _CASES
        ]
