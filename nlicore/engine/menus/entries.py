"""The menu entries for the terminals that a column expects."""

from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from itertools import islice
from math import inf
from typing import Any, NamedTuple

from nlicore.chart.masks import bits, lowest
from nlicore.domain.model import CLOCKED, Word
from nlicore.engine.results import Entry
from nlicore.engine.sublanguage import Sublanguage
from nlicore.folding import key_of
from nlicore.grammar.grounded import CYCLES, WORDS, base_of
from nlicore.meaning.periods import period_around
from nlicore.values.index import ValueIndex

_KINDS = {
    "noun": "thing",
    "class": "thing",
    "attribute": "attribute",
    "measure": "attribute",
    "role": "attribute",
    "unit": "attribute",
    "verb": "verb",
    "unit_verb": "verb",
    "doing": "verb",
    "happening": "verb",
    "first_part": "attribute",
    "adjective": "adjective",
    "flag": "adjective",
    "scale": "adjective",
    "marker": "word",
    "preposition": "word",
}
# How many attributes contribute values to a menu, without a search and with one.
_ATTRIBUTES_LISTED = 12
_ATTRIBUTES_SEARCHED = 400
_SHORT = 40
_LONGEST_VALUE = 20
_EXAMPLE_NUMBER = 3
_EXAMPLE_SECONDS = 3 * 3600
_EXAMPLE_DAY = date(2024, 1, 31)


class Offer(NamedTuple):
    """A menu entry with the terminal that it stands for, and its lexicon word if it has one."""

    entry: Entry
    family: str
    values: int = 1
    word: Word | None = None


def matches(search: str, key: str) -> bool:
    """Whether `search` is a prefix of `key`, or of `key` from one of its later words on."""
    return key.startswith(search) or f" {search}" in key


class Entries:
    """Turns expected terminals into menu offers: phrases, words, stored values and slots."""

    def __init__(self, sublanguage: Sublanguage, index: ValueIndex) -> None:
        self._sublanguage = sublanguage
        self._view = sublanguage.view
        self._lexicon = sublanguage.lexicon
        self._language = sublanguage.language
        self._index = index
        self.words = lru_cache(maxsize=600)(self._words)
        self.phrase = lru_cache(maxsize=None)(self._phrase)
        self._values = lru_cache(maxsize=600)(self._list_values)
        self._word = lru_cache(maxsize=None)(self._spell_word)
        self._searchable = lru_cache(maxsize=None)(self._search_key)

    def kind_of(self, family: str, value: int = 0) -> str:
        """The menu pane, one of `KINDS`, in which a terminal is listed."""
        base = base_of(family)
        if family in self._sublanguage.schemas.phrases:
            return self._sublanguage.schemas.panes.get(
                self._sublanguage.schemas.phrases[family][0], "word"
            )
        if base == "noun" and value >= len(self._view.tables):
            return "attribute"
        return _KINDS.get(base, "value")

    def _phrase(self, family: str) -> Offer:
        return Offer(
            Entry(self._sublanguage.schemas.phrases[family][0], self.kind_of(family)), family
        )

    def noun(self, entity: str) -> str:
        return self._lexicon.words_for("noun", entity)[0].text

    def attribute_group(self, attribute: str) -> str:
        """The heading under which menus list the values of an attribute."""
        entity = self._view.attributes[attribute].entity
        noun, word = self.noun(entity), self._lexicon.words_for("attribute", attribute)[0].text
        if self._view.labels.get(entity) == attribute:
            return noun
        return word if word.startswith(noun) else f"{noun}: {word}"

    def _group(self, base: str, value: int) -> str:
        meaning = self._sublanguage.sorts[WORDS[base]].values[value]
        if base == "noun" and meaning in self._view.values_of:
            return self.noun(self._view.values_of[meaning][0].entity)
        if base == "role":
            return self.noun(self._view.ends(meaning[0])[0])
        if WORDS[base] in ("attribute", "scale"):
            return self.noun(
                self._view.attributes[meaning[0] if base == "scale" else meaning].entity
            )
        return ""

    def _spell_word(self, family: str, value: int) -> Offer:
        word = self._lexicon.words[base_of(family)][value][0]
        text, group = self._lexicon.spell(family, word), self._group(base_of(family), value)
        entry = Entry(text, self.kind_of(family, value), group, help=word.help)
        return Offer(entry, family, 1 << value, word)

    def _search_key(self, base: str, value: int) -> str:
        words = self._lexicon.words[base][value]
        return key_of(" ".join(text for word in words for text in (word.text, *word.synonyms)))

    def _words(self, family: str, values: int, search: str, size: int) -> list[Offer]:
        """Offers for a terminal's words. Words that are spelled alike share one entry.

        Up to `size + 1` are returned, so that the caller can tell that the list was cut.
        """
        base = base_of(family)
        words = self._lexicon.words[base]
        offers: dict[str, Offer] = {}
        for value in bits(values):
            if value not in words:
                continue
            text = words[value][0].text
            if search and not self._is_found(search, family, value):
                continue
            if known := offers.get(text):
                # A word of several entities belongs to no one group.
                entry = (
                    Entry(known.entry.text, known.entry.kind) if known.entry.group else known.entry
                )
                offers[text] = Offer(entry, family, known.values | 1 << value, known.word)
            elif len(offers) > size:
                break
            else:
                offers[text] = self._word(family, value)
        return list(offers.values())

    def _is_found(self, search: str, family: str, value: int) -> bool:
        """Whether a search matches the word, a synonym, or the start of an inflected form."""
        key = self._searchable(base_of(family), value)
        if matches(search, key):
            return True
        return matches(search[:2], key) and self._lexicon.may_begin(
            search, family, self._lexicon.words[base_of(family)][value][0]
        )

    def values(
        self, family: str, attributes: int, search: str, size: int, topic: str | None = None
    ) -> tuple[list[Offer], bool]:
        """The most frequent values, or those that match `search`, and whether there are more."""
        topic = topic if attributes.bit_count() > 1 else None
        return self._values(family, attributes, search, size, topic, self._index.version)

    def _likeliest(self, attributes: int, topic: str | None, most: int) -> list[str]:
        """The `most` attributes whose values the user is likeliest to want.

        With a topic, attributes that name things come first. Without one, those with few values do.
        Ties go to the nearer entity.
        """
        view, sort = self._view, self._sublanguage.sorts["attribute"]
        distances = self._sublanguage.routes.around(
            topic or self._sublanguage.sorts["entity"].values[0]
        )
        near = (each.id for entity in distances for each in view.attributes_of.get(entity, ()))
        names = [name for name in near if attributes >> sort.index[name] & 1]
        names += [sort.values[n] for n in islice(bits(attributes), most)]

        def place(name: str) -> tuple[bool, float]:
            entity = view.attributes[name].entity
            is_late = view.labels.get(entity) != name if topic else self._index.size(name) > _SHORT
            return is_late, distances.get(entity, inf)

        return sorted(dict.fromkeys(names), key=place)[:most]

    def _list_values(
        self,
        family: str,
        attributes: int,
        search: str,
        size: int,
        topic: str | None,
        version: object,
    ) -> tuple[list[Offer], bool]:
        most = _ATTRIBUTES_SEARCHED if search else _ATTRIBUTES_LISTED
        names = self._likeliest(attributes, topic, most)
        more = attributes.bit_count() > most
        if search:
            found = [
                (v.attribute, v.text, v.count) for v in self._index.search(names, search, size + 1)
            ]
            found += [
                (attribute, stored, 0)
                for key, senses in self._lexicon.value_names.items()
                for attribute, stored in senses
                if matches(search, key) and attribute in names
            ]
        else:
            share = max(2, min(size, 100) // len(names))
            common = (value for name in names for value in self._index.common(name, share))
            found = [(value.attribute, value.text, value.count) for value in common]
            more = more or any(self._index.size(name) > share for name in names)
        offers = []
        for attribute, stored, count in found:
            text = self._lexicon.name_of_value(attribute, stored) or " ".join(stored.split())
            if 0 < len(key_of(text).split()) <= _LONGEST_VALUE:
                entry = Entry(text, "value", self.attribute_group(attribute), count=count or None)
                offers.append(Offer(entry, family, self._lexicon.bit("attribute", attribute)))
        return offers, more

    def slots(self, family: str, values: int) -> Iterator[Offer]:
        """Entries for what the user supplies, each with an example."""
        language = self._language
        if family == "recent":
            yield from (
                Offer(Entry(text, "value"), family, values) for text in language.recent_periods
            )
        elif family in CYCLES.values():
            parts = (part for part, terminal in CYCLES.items() if terminal == family)
            names = language.cycles.of(next(parts))
            yield from (Offer(Entry(text, "value"), family, values) for text in names)
        elif family == "daytime":
            example = language.clock.write(_EXAMPLE_SECONDS, "time")
            yield Offer(Entry(example, "value", slot="time"), family, values)
        elif family == "ordinal":
            yield Offer(Entry(language.write_ordinal(_EXAMPLE_NUMBER), "value"), family, values)
        elif family in ("value", "name", "text"):
            example = f'"{language.message("example_text")}"'
            yield Offer(Entry(example, "value", slot="text"), family, values)
        elif family in ("number", "date"):
            yield Offer(self._ranged(family, values), family, values)
        else:
            yield Offer(Entry(str(_EXAMPLE_NUMBER), "value", slot="number"), family, values)

    def _ranged(self, family: str, values: int) -> Entry:
        attribute = self._view.attributes[
            self._sublanguage.sorts["attribute"].values[lowest(values)]
        ]
        is_day = attribute.type in ("date", "moment")
        ends = self._index.range(attribute.id)
        group = self.attribute_group(attribute.id) if values.bit_count() == 1 else ""
        is_clocked = attribute.type in CLOCKED

        def write(value: Any) -> str | None:
            if is_clocked:
                return self._language.clock.write(max(round(value), 0), attribute.type)
            return self._write(value, family)

        written = [text for end in ends or () if (text := write(end))]
        fallback = (
            _EXAMPLE_DAY if is_day else _EXAMPLE_DAY.year if family == "date" else _EXAMPLE_NUMBER
        )
        example = written[0] if written else write(_EXAMPLE_SECONDS if is_clocked else fallback)
        known = (written[0], written[1]) if group and len(written) == 2 else None
        slot = "date" if is_day else attribute.type if is_clocked else "number"
        return Entry(example or "", "value", group, slot, known)

    def _write(self, value: object, family: str) -> str | None:
        """A stored number or date as it would be typed, if it can be."""
        language = self._language
        if isinstance(value, date):
            day = date(value.year, value.month, value.day)
            return (
                language.write_period(period_around(day, "day"))
                if 1000 <= day.year < 3000
                else None
            )
        text = language.numbers.write(round(value, 6))  # type: ignore[call-overload]
        if family == "date" and not language.read_period(text, self._view.domain.locale):
            return None
        return text if language.numbers.read(key_of(text).split()) is not None else None
