"""Every terminal that a stretch of text can be: the edges of the input lattice."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from nlicore.chart.masks import mask_of
from nlicore.domain.model import CLOCKED
from nlicore.engine.sublanguage import Sublanguage
from nlicore.folding import fold, key_of
from nlicore.grammar.grounded import CONTEXTUAL, CYCLES, base_of
from nlicore.languages.base import Stem
from nlicore.meaning import form
from nlicore.meaning.builders.followups import referents, replaceable
from nlicore.meaning.periods import unit_of
from nlicore.tokens.numbers import is_whole
from nlicore.values.index import ValueIndex

# What a value adds to the cost of a reading. Every value costs something, so one long name beats
# two short ones over the same words.
_VALUE = 0.3
_OTHER_SPELLINGS = 0.5
_VALUE_ELSEWHERE = 1.2
_UNKNOWN_VALUE = 1.0
_UNKNOWN_NAME = 5.0
_UNQUOTED_TEXT = 1.0
# More than a stored value that is spelled the same, such as Monday in a column of days.
_CYCLE = 0.9
_LONGEST_LITERAL = 14


class Edge(NamedTuple):
    """A terminal that some text can be. It is `exact` if menus would spell it that way."""

    family: str
    values: int = 1
    payload: Any = None
    cost: float = 0.0
    exact: bool = True
    ending: str | None = None


# For each contextual terminal, what each of its values refers to, and at what cost.
Context = dict[str, list[tuple[int, Any, float]]]


def context_of(sublanguage: Sublanguage, earlier: form.Question) -> Context:
    """What pronouns and ellipses in a follow-up can refer to in the earlier question."""
    bit = sublanguage.lexicon.bit
    things = [
        (bit("entity", entity), some, 1.0 * bool(place))
        for place, (entity, some) in enumerate(referents(sublanguage.view, earlier).items())
    ]
    attributes = [
        (bit("attribute", attribute), earlier, 0.0 if is_tested else 2.0)
        for attribute, is_tested in replaceable(sublanguage.view, earlier).items()
    ]
    return {name: things if sort == "entity" else attributes for name, sort in CONTEXTUAL.items()}


def is_open_quotation(key: str) -> bool:
    mark = key[:1]
    return mark in ('"', "'") and (mark == "'" or key.count(mark) == 1)


class Lattice:
    """Looks text up in the lexicon and the value index, and reads numbers and dates in it."""

    def __init__(self, sublanguage: Sublanguage, index: ValueIndex) -> None:
        self._sublanguage = sublanguage
        self._language = sublanguage.language
        self._lexicon = sublanguage.lexicon
        self._variants = sublanguage.variants
        self._index = index
        self._applies = sublanguage.grounded.applies
        self._years = self._applies["date"] & ~self._applies["recent"]
        self._alike = self._alike_attributes()
        attributes, places = sublanguage.view.attributes, sublanguage.sorts["attribute"].index
        self._durations, self._times = (
            mask_of(places[name] for name, each in attributes.items() if each.type == kind)
            for kind in CLOCKED
        )
        # Durations and times are read only where the domain has some.
        self._clocked = self._durations | self._times
        self._has_clocks = bool(self._clocked or self._applies["daytime"])
        clock_words = self._language.clock.vocabulary if self._has_clocks else set()
        self._literal_words = self._language.literal_words | clock_words

    def _alike_attributes(self) -> dict[str, int]:
        """For each place or category attribute, the mask of those that have the same word."""
        view, index = self._sublanguage.view, self._sublanguage.sorts["attribute"].index
        labels = set(view.labels.values())
        by_word: dict[str, list[str]] = defaultdict(list)
        for name, each in view.attributes.items():
            if each.type == "text" and (each.place or each.category) and name not in labels:
                word = self._lexicon.words_for("attribute", name)[0].text
                by_word[word.split()[-1] if each.place else word].append(name)
        masks = {word: mask_of(index[name] for name in names) for word, names in by_word.items()}
        return {name: masks[word] for word, names in by_word.items() for name in names}

    def edges(self, text: str, key: str, context: Context) -> list[Edge]:
        """Every terminal that the whole of `text` can be. `key` is its folded form."""
        edges = []
        variants = self._variants.match(key) if self._variants else []
        for match in (*self._lexicon.match(key), *variants):
            edge = Edge(match.family, match.values, None, match.cost, match.exact, match.ending)
            if base_of(match.family) in CONTEXTUAL:
                edges += [
                    edge._replace(values=bit, payload=meaning, cost=match.cost + cost)
                    for bit, meaning, cost in context.get(base_of(match.family), ())
                    if bit & match.values
                ]
            else:
                edges.append(edge if match.values > 0 else edge._replace(values=1))
        for stem in self._language.stems(text, key):
            edges += [
                edge._replace(ending=stem.ending, cost=edge.cost + stem.cost)
                for edge in self._supplied(stem)
            ]
        return edges

    def may_continue(self, key: str) -> bool:
        """Whether more words could extend this text to a phrase, name, quotation or literal."""
        return (
            self._lexicon.continues(key)
            or is_open_quotation(key)
            or self.is_literal(key)
            or bool(self._variants and self._variants.continues(key))
            or bool(self._index.continues(key))
        )

    def is_literal(self, key: str) -> bool:
        """Whether the text holds only what numbers and dates are made of."""
        words, known = key.split(), self._literal_words
        literal = all(word in known or word[0].isdigit() or word == "%" for word in words)
        return literal and len(words) <= _LONGEST_LITERAL

    def _supplied(self, stem: Stem) -> Iterator[Edge]:
        text, key = stem.text, stem.key
        yield from self._values(text, key, quoted=False)
        if stem.names_only:
            return
        yield from self._literals(key)
        if len(text) > 1 and key[:1] in ('"', "'") and fold(text[-1]) == key[0]:
            inner = text[1:-1]
            inner_key = key_of(inner)
            # An apostrophe within a word does not end a quotation in single marks.
            if not re.search('"' if key[0] == '"' else r"\s'|'\s", fold(inner)):
                yield from self._values(inner, inner_key, quoted=True)
                yield from self._literals(inner_key)
                yield Edge("text", payload=inner)
        elif text[-1:].isalnum() and self._language.token.fullmatch(text):
            yield Edge("text", payload=text, cost=_UNQUOTED_TEXT, exact=False)

    def _values(self, text: str, key: str, quoted: bool) -> Iterator[Edge]:
        stored = dict(self._index.find(key)) if key else {}
        for attribute, value in self._lexicon.value_names.get(key, ()):
            stored[attribute] = tuple(dict.fromkeys((*stored.get(attribute, ()), value)))
        # A grammar word such as `in` can also be a stored value (the country code IN). Take it as a
        # value only if it is spelled exactly as stored, or follows its attribute.
        common = not quoted and all(word in self._lexicon.core_words for word in key.split())
        named = key in self._lexicon.value_names
        known = 0
        for attribute, spellings in stored.items():
            bit = self._lexicon.bit("attribute", attribute)
            known |= bit
            exact = tuple(each for each in spellings if each.split() == text.split())
            for family in ("value", "name") if exact or named or not common else ("value",):
                cost = _VALUE + common
                if exact and exact != spellings:
                    yield Edge(family, bit, exact, cost)
                    cost += _OTHER_SPELLINGS
                yield Edge(family, bit, spellings, cost)
        # Accept a value for attributes of the same kind that do not hold it. `suppliers in France`
        # should give an empty answer if there are none, and not be read through some other table
        # that does have a France.
        for attribute, spellings in stored.items() if not common else ():
            if alike := self._alike.get(attribute, 0) & ~known:
                known |= alike
                yield from (
                    Edge(each, alike, spellings, _VALUE_ELSEWHERE) for each in ("value", "name")
                )
        if quoted:
            others = self._applies["value"] & ~known
            yield Edge("value", others, (text,), _UNKNOWN_VALUE + 3 * bool(known))
            yield Edge("name", others, (text,), _UNKNOWN_NAME)

    def _literals(self, key: str) -> Iterator[Edge]:
        if cycle := self._language.cycles.read(key):
            yield Edge(CYCLES[cycle.part], self._applies[CYCLES[cycle.part]], cycle, _CYCLE)
        if ordinal := self._language.read_ordinal(key):
            yield Edge("ordinal", payload=ordinal)
        if not key or not self.is_literal(key):
            return
        number = self._language.numbers.read(key.split())
        if number is not None:
            yield from self._numbers(number)
        if self._has_clocks:
            yield from self._clock_readings(key)
        period = self._language.read_period(key, self._sublanguage.view.domain.locale)
        if period:
            yield Edge("date", self._applies["recent"], period)
            unit = unit_of(period) if isinstance(period, form.Span) else period.unit
            if isinstance(period, form.Span) and unit == "year":
                yield Edge("date", self._years, period.start.year)
            elif unit in ("year", "decade") and not getattr(period, "rolling", False):
                yield Edge("date", self._years, period)
        if recent := self._language.read_recent(key):
            yearly = recent.unit == "year" and not recent.rolling
            yield Edge("recent", self._applies["recent"] | self._years * yearly, recent)

    def _clock_readings(self, key: str) -> Iterator[Edge]:
        clock = self._language.clock
        readings = (self._durations, clock.read_duration(key)), (self._times, clock.read_time(key))
        found = [(attributes, seconds) for attributes, seconds in readings if seconds is not None]
        yield from (Edge("number", attributes, seconds) for attributes, seconds in found)
        yield from (Edge("amount", payload=seconds) for _, seconds in found[:1] if self._clocked)
        if (time := readings[1][1]) is not None:
            yield Edge("daytime", self._applies["daytime"], form.Cycle("time", (int(time),)))

    def _numbers(self, number: int | Decimal) -> Iterator[Edge]:
        yield Edge("number", self._applies["number"] & ~self._clocked, number)
        yield Edge("amount", payload=number)
        if is_whole(number):
            yield Edge("whole", payload=number)
            if number:
                yield Edge("count", payload=number)
