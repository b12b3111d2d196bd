"""The words of one language in one domain, by the terminals that they spell."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from nlicore.chart.masks import mask_of
from nlicore.chart.rules import UNLISTED, Costs
from nlicore.domain.model import Word, read_path
from nlicore.domain.view import FULL_NAME, View
from nlicore.folding import TOKEN, key_of
from nlicore.grammar.facts import made_up_roles, scale_of
from nlicore.grammar.grounded import WORDS, base_of
from nlicore.grammar.grounding import Sort
from nlicore.grammar.linking_facts import siblings
from nlicore.tokens.name_words import NameWords

# The kinds of word whose terminal has another name.
TERMINALS = {"entity": "noun", "high": "scale", "low": "scale"}
# The extra cost of a synonym, so that a reading in which the word is the listed one ranks first.
SYNONYM_COST = 0.15


class Match(NamedTuple):
    """A terminal that some text can be. It is `exact` if menus would spell it that way."""

    family: str
    values: int = 1
    exact: bool = True
    cost: float = 0.0
    ending: str | None = None
    # In a continuation of a begun phrase: the lexicon word, whose last part is still to be
    # inflected.
    word: Word | None = None


class Lexicon(ABC):
    """Maps folded text to terminals, and meanings to words.

    Each language's subclass adds how words inflect, and the few words that it makes up itself.
    """

    # The word for all of a thing's naming attributes together, then its synonyms.
    full_name: tuple[str, ...]

    def __init__(
        self,
        view: View,
        language: str,
        sorts: Mapping[str, Sort],
        phrases: Mapping[str, list[str]],
    ) -> None:
        self.view = view
        self.language = language
        self.sorts = sorts
        self.phrases = phrases
        # For each terminal's name and each of its values, the words; the one to say comes first.
        self.words: dict[str, dict[int, list[Word]]] = {base: {} for base in WORDS}
        self.value_names: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self._name_of_value: dict[tuple[str, str], str] = {}
        self._matches: dict[str, dict[tuple[str, bool, float], int]] = defaultdict(dict)
        self._longer: dict[str, dict[tuple[str, str, bool], int]] = defaultdict(dict)
        for word in sorted(view.domain.words, key=lambda word: not word.listed):
            if word.language == language:
                self._add_word(word)
        self._add_implied_words()
        for family, spellings in phrases.items():
            for place, spelling in enumerate(spellings):
                self.index(spelling, Match(family, -1, exact=not place))
        self.core_words = {word for key in self._matches for word in key.split()}

    def _add_word(self, word: Word) -> None:
        if word.kind == "value":
            if word.target in self.view.attributes:
                if word.listed:
                    self._name_of_value.setdefault((word.target, word.value), word.text)
                for text in (word.text, *word.synonyms):
                    self.value_names[key_of(text)].append((word.target, word.value))
                    for family in ("value", "name"):
                        self._index_beginnings(
                            text, Match(family, self.bit("attribute", word.target))
                        )
            return
        base = TERMINALS.get(word.kind, word.kind)
        meaning: object = word.target
        if WORDS[base] in ("role", "scale"):
            meaning = scale_of(word) if base == "scale" else read_path(word.target)
        self.add(base, meaning, word)

    def add(self, base: str, meaning: object, word: Word) -> None:
        value = self.sorts[WORDS[base]].index.get(meaning)
        if value is not None and key_of(word.text):
            self.words[base].setdefault(value, []).append(word)

    def bit(self, sort: str, meaning: object) -> int:
        return 1 << self.sorts[sort].index[meaning]

    def words_for(self, base: str, meaning: object) -> list[Word]:
        return self.words[base].get(self.sorts[WORDS[base]].index.get(meaning, -1), [])

    def _add_implied_words(self) -> None:
        """Make up words for whatever can appear in an answer but has none in the domain."""
        view = self.view
        for name in view.tables:
            if not self.words_for("noun", name):
                listed = view.entities[name].kind != "link"
                self.add("noun", name, self.made_up(name.replace("_", " "), listed=listed))
        for name, attribute in view.attributes.items():
            if attribute.name == FULL_NAME:
                self.add("attribute", name, self.made_up(*self.full_name))
            elif not self.words_for("attribute", name):
                self.add("attribute", name, self.made_up(attribute.name.replace("_", " ")))
        for name in self.sorts["measure"].values:
            if not self.words_for("measure", name):
                self.add("measure", name, self.made_up(name.replace("_", " ")))
        made_up = made_up_roles(view, (w for w in view.domain.words if w.language == self.language))
        for path in view.named_paths:
            if not self.words_for("role", path):
                own = [self.made_up(made_up[path])] if path in made_up else []
                for word in (*own, *self.words_for("noun", view.ends(path[-1])[1])):
                    self.add("role", path, word)
        for each in siblings(view, self.language):
            for name, text in each.items():
                self.add("first_part", name, self.made_up(text, listed=False))
        owners = defaultdict(set)
        for attribute, _ in view.values_of.values():
            owners[self.words_for("attribute", attribute.id)[0].text].add(attribute.entity)
        for name, (attribute, period) in view.values_of.items():
            words = self.words_for("attribute", attribute.id)
            shared = len(owners[words[0].text]) > 1
            owner = self.words_for("noun", attribute.entity)[0]
            for word in self.words_for_values(words, owner, period, shared):
                self.add("noun", name, word)
        self._add_doings()

    def _add_doings(self) -> None:
        """Give each entity the verbs that its noun, and the roles that start from it, suggest."""
        view, nouns = self.view, defaultdict[str, list[Word]](list)
        roles = {word.target for word in view.domain.words if word.kind == "role"}
        for name in view.tables:
            nouns[name] += self.words_for("noun", name)
        for name, link in view.relationships.items():
            if name not in view.values_of:
                nouns[link.source] += self.words_for("role", (name,))[:1] * (name in roles)
            elif not view.values_of[name][1]:
                nouns[name] += self.words_for("attribute", view.values_of[name][0].id)[:1]
        for name, words in nouns.items():
            if verbs := dict.fromkeys(verb for word in words for verb in self.doings(word)):
                for base in ("doing", "happening"):  # with an object, and without one
                    self.add(base, name, self.made_up(*verbs, listed=False))

    def doings(self, noun: Word) -> Iterable[str]:
        """The verbs that a noun suggests: `pay` for `payment`, `write` for `author`."""
        return ()

    def made_up(self, text: str, *synonyms: str, listed: bool = True) -> Word:
        return Word(self.language, text, "", "", synonyms=synonyms, listed=listed)

    def words_for_values(
        self, words: list[Word], owner: Word, period: str, shared: bool
    ) -> Iterator[Word]:
        """The nouns for an attribute's values. If `shared`, the first names their owner too."""
        own = words[0]
        whole = own if own.text.startswith(owner.text) else self.compound(owner, own)
        said = whole if shared else own
        if period:
            yield replace(self.period_of(said, period), listed=period in ("year", "month"))
        else:
            yield from (replace(each, listed=own.listed) for each in (said, whole, *words))

    @abstractmethod
    def compound(self, modifier: Word, head: Word) -> Word: ...

    @abstractmethod
    def period_of(self, word: Word, period: str) -> Word:
        """The noun for the years (or months, …) of a date attribute."""

    @abstractmethod
    def spell(self, family: str, word: Word, ending: str | None = None) -> str:
        """A word in the form that a terminal's family names."""

    @abstractmethod
    def forms(self, word: Word) -> list[tuple[str, str]]:
        """The name and spelling of each form, for a linguist to check."""

    def name_words(self, vocabulary: set[str]) -> NameWords | None:
        """How the words of names vary, in a language that knows."""
        return None

    def spell_phrase(self, family: str, ending: str) -> str:
        """A fixed phrase that takes an ending."""
        return self.phrases[family][0]

    def after(self, before: str, phrase: str) -> str:
        """A fixed phrase as it is spelled after some text, with which it may have to agree."""
        return phrase

    def inflected_like(self, noun: Word, typed: str) -> str:
        """A noun with the endings of the typed word that it replaces."""
        return noun.text

    def one(self, word: Word) -> str:
        """A noun as it is said of one thing: `a supplier`."""
        return word.text

    def many(self, word: Word) -> str:
        """A noun as it is said of several things."""
        return word.text

    def may_begin(self, search: str, family: str, word: Word) -> bool:
        """Whether a search is the beginning of an inflected form of the word."""
        return key_of(self.spell(family, word)).startswith(search)

    def say(self, family: str, meaning: object, ending: str | None = None) -> str:
        return self.spell(family, self.words_for(base_of(family), meaning)[0], ending)

    def name_of_value(self, attribute: str, stored: str) -> str | None:
        return self._name_of_value.get((attribute, stored))

    def costs(self, families: Iterable[str]) -> dict[str, Costs]:
        """For each word terminal, the masks of its listed and unlisted values, by cost."""
        by_base = {
            base: {
                cost: mask
                for cost, listed in ((1, True), (UNLISTED, False))
                if (mask := mask_of(n for n, each in words.items() if each[0].listed == listed))
            }
            for base, words in self.words.items()
        }
        return {family: by_base[base_of(family)] for family in families if base_of(family) in WORDS}

    def index(self, text: str, match: Match) -> None:
        senses = self._matches[key_of(text)]
        sense = (match.family, match.exact, match.cost)
        senses[sense] = senses.get(sense, 0) | match.values
        self._index_beginnings(text, match)

    def _index_beginnings(self, text: str, match: Match) -> None:
        if text.isalpha():
            return
        for token in list(TOKEN.finditer(text))[1:]:
            rests = self._longer[key_of(text[: token.start()])]
            rest = (text[token.start() :], match.family, match.exact)
            rests[rest] = rests.get(rest, 0) | match.values

    def match(self, key: str) -> list[Match]:
        senses = self._matches.get(key, {})
        return [Match(family, bits, exact, cost) for (family, exact, cost), bits in senses.items()]

    def continues(self, key: str) -> bool:
        return key in self._longer

    def continuations(self, key: str) -> Iterator[tuple[str, Match]]:
        """The rest of each phrase that begins so."""
        for (rest, family, exact), values in self._longer.get(key, {}).items():
            yield rest, Match(family, values, exact)

    @cached_property
    def known_words(self) -> dict[str, str]:
        """Every word that some phrase holds, by its folded spelling."""
        return {word: word for key in (*self._matches, *self.value_names) for word in key.split()}
