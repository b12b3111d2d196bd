"""Parsing text a token at a time. States are only a cache, and can be rebuilt from the text."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from typing import Any, NamedTuple

from cachetools import LRUCache

from nlicore import limits
from nlicore.chart.column import Column, Scan, advance
from nlicore.chart.finish import Symbol, shortest_finish
from nlicore.chart.forest import Forest, Tree
from nlicore.domain.model import Word
from nlicore.engine.parsing.lattice import Context, Edge, Lattice, context_of, is_open_quotation
from nlicore.engine.sublanguage import Sublanguage
from nlicore.folding import TOKEN, key_of
from nlicore.grammar.grounded import CONTEXTUAL, DATA, base_of, is_ending
from nlicore.meaning.form import Question
from nlicore.meaning.normal_form import normal_form
from nlicore.values.index import ValueIndex

# The capacity of the state cache. A state weighs 1, plus 1 for each `_ITEMS_OF_A_STATE` chart items
# that it holds.
_STATES_KEPT = 1500
_ITEMS_OF_A_STATE = 100
# A reading that costs this much more than the best is too far-fetched to offer.
_MARGIN = 2.2
_CONTINUATIONS = 30
# The cost of supplying an omitted pronoun. It exceeds `_MARGIN`, so that such a reading is offered
# only where the words alone have none.
_UNSAID = 2.3


class Phrase(NamedTuple):
    """A possible multi-word terminal, begun at offset `start` after state `origin`."""

    origin: ParserState
    start: int
    key: str


@dataclass(eq=False, slots=True)
class ParserState:
    """The parser's state after `text`, whose last token begins at `start`.

    `full` is the chart column for all rules. It is None in the middle of a multi-word phrase.
    `listed` is the column for the rules that menus offer, and is also None once the text has needed
    an unlisted rule.
    """

    previous: ParserState | None
    text: str
    start: int
    position: int
    earlier: Question | None
    context: Context
    full: Column | None
    listed: Column | None
    phrases: tuple[Phrase, ...] = ()
    # Caches costly results for this state, such as its trees and its finish.
    memo: dict[Any, Any] | None = None

    def history(self) -> Iterator[ParserState]:
        """This state and all those before it, the latest first."""
        state: ParserState | None = self
        while state:
            yield state
            state = state.previous

    def remembered(self) -> dict[Any, Any]:
        if self.memo is None:
            self.memo = {}
        return self.memo

    def finishing(self) -> list[Symbol]:
        """The terminals of the shortest finish, for a state after a whole word."""
        memo = self.remembered()
        if "finishing" not in memo:
            column = self.offering()
            memo["finishing"] = (column and shortest_finish(column)) or []
        symbols: list[Symbol] = memo["finishing"]
        return symbols

    def offering(self) -> Column | None:
        """The column that menus and the finish are drawn from."""
        if self.listed or not self.full:
            return self.listed
        part = self.full.listed_part()
        return part if part.items else self.full.lenient_part()


class Continuation(NamedTuple):
    """The rest of a phrase that has been begun."""

    text: str
    family: str
    values: int
    exact: bool = True
    word: Word | None = None


class Parser:
    """Advances the charts over text, and caches the state after each token."""

    def __init__(self, sublanguage: Sublanguage, index: ValueIndex) -> None:
        self.sublanguage = sublanguage
        self.index = index
        self.lattice = Lattice(sublanguage, index)
        self._states: LRUCache[tuple[Any, ...], ParserState] = LRUCache(_STATES_KEPT, _weight)
        self._lock = threading.Lock()

    def apart(self) -> Parser:
        """The same parser with a cache of its own."""
        other = copy(self)
        other._states, other._lock = LRUCache(_STATES_KEPT, _weight), threading.Lock()
        return other

    def read(
        self, text: str, earlier: Question | None = None
    ) -> tuple[ParserState, tuple[int, int] | None]:
        """Parse as far as possible: the last state, and the refused token's span, if any."""
        spans = [token.span() for token in self.sublanguage.language.token.finditer(text)]
        version = self.index.version
        keys = [(version, earlier, text[:end]) for _, end in [(0, 0), *spans]]
        with self._lock:
            known = next((n for n in reversed(range(len(keys))) if keys[n] in self._states), None)
            state = None if known is None else self._states[keys[known]]
        if state is None:
            state = self._keep(keys[0], self._start(earlier))
        for start, end in spans[state.position :]:
            following = self._step(state, text[:end], start)
            if following is None:
                if state.previous and self._was_only_free_text(state, text[start:end]):
                    return state.previous, (state.start, len(state.text))
                return state, (start, end)
            state = self._keep(keys[following.position], following)
        return state, None

    def _was_only_free_text(self, state: ParserState, following: str) -> bool:
        """Whether the last word was accepted only as free text, and so is the real fault.

        In Turkish the text to search for comes before `içeren` (contains). Any unknown word passes
        for such text, and the parse fails only at the next word.
        """
        if not state.full or not state.text[state.start :][:1].isalnum():
            return False
        if not all(is_ending(scan.family) for scan in state.full.scans):
            return False
        stems = {stem.family for ending in state.full.scans for stem in ending.origin.scans}
        return stems == {"text"} and bool(self.sublanguage.lexicon.match(key_of(following)))

    def after(self, state: ParserState, words: str) -> ParserState | None:
        """The state after more words, if all of them are taken."""
        following, stuck = self.read(f"{state.text} {words}".strip(), state.earlier)
        return None if stuck else following

    def _keep(self, key: tuple[Any, ...], state: ParserState) -> ParserState:
        with self._lock:
            self._states[key] = state
        return state

    def _start(self, earlier: Question | None) -> ParserState:
        grammar = self.sublanguage.grounded.grammar
        context = context_of(self.sublanguage, earlier) if earlier else {}
        columns = Column(grammar, grammar.accepted), Column(grammar, grammar.listed)
        return ParserState(None, "", 0, 0, earlier, context, *columns)

    def _step(self, before: ParserState, text: str, start: int) -> ParserState | None:
        key = key_of(text[start:])
        phrases = [each._replace(key=f"{each.key} {key}") for each in before.phrases]
        if before.full:
            phrases.append(Phrase(before, start, key))
        found = [
            (phrase.origin, edge)
            for phrase in phrases
            for edge in self.lattice.edges(text[phrase.start :], phrase.key, before.context)
        ]
        position = before.position + 1
        taken = [(origin.full, edge) for origin, edge in found]
        full = _advance([*taken, *self._with_unsaid_owner(found, position)], position)
        as_listed = [(origin.listed, edge) for origin, edge in found]
        exact = [each for each in as_listed if each[1].exact]
        listed = full and (_advance(exact, position) or _advance(as_listed, position))
        unfinished = tuple(each for each in phrases if self.lattice.may_continue(each.key))
        state = ParserState(
            before, text, start, position, before.earlier, before.context, full, listed, unfinished
        )
        return state if full or next(self.continuations(state), None) else None

    def _with_unsaid_owner(
        self, found: list[tuple[ParserState, Edge]], position: int
    ) -> list[tuple[Column | None, Edge]]:
        """Extra edges that read a follow-up's first word as if `their` came before it.

        Turkish can drop that pronoun, because the possessive ending shows it: `adları` for
        `onların adları`.
        """
        first = [(origin, edge) for origin, edge in found if not origin.position and origin.context]
        if not first or not self.sublanguage.language.drops_pronouns:
            return []
        start = first[0][0]
        assert start.full
        owners = [
            Scan(start.full, "their", bit, meaning, cost + _UNSAID)
            for bit, meaning, cost in start.context["their"]
        ]
        after = advance(owners, position)
        return [(after, edge) for _, edge in first]

    def continuations(self, state: ParserState) -> Iterator[Continuation]:
        """The ways to complete each unfinished phrase, as a terminal expected at its start."""
        for phrase in state.phrases:
            assert phrase.origin.full
            wanted = phrase.origin.full.wanted
            for rest, match in self.sublanguage.lexicon.continuations(phrase.key):
                values = match.values & wanted.get(match.family, 0)
                if base_of(match.family) in CONTEXTUAL:
                    values &= sum(bit for bit, *_ in state.context.get(base_of(match.family), ()))
                if values:
                    yield Continuation(rest, match.family, values, match.exact, match.word)
            if attributes := wanted.get("value", 0) | wanted.get("name", 0):
                yield from self._longer_values(phrase.key, attributes)
            if not state.full:
                yield from self._literal_ends(state, phrase)
                if variants := self.sublanguage.variants:
                    for rest, match in variants.continuations(phrase.key, wanted):
                        yield Continuation(rest, match.family, match.values, exact=False)

    def is_in_listed_phrase(self, state: ParserState) -> bool:
        """Whether the text ends inside a value, or inside a phrase that menus would offer."""
        offering = [phrase.origin.offering() for phrase in state.phrases]
        return any(
            each.values & column.wanted.get(each.family, 0) or each.family in DATA
            for each in self.continuations(state)
            for column in offering
            if column
        )

    def _longer_values(self, key: str, attributes: int) -> Iterator[Continuation]:
        bit = self.sublanguage.lexicon.bit
        names = [name for name in self.index.continues(key) if bit("attribute", name) & attributes]
        for value in self.index.continuing(key, names, _CONTINUATIONS) if names else ():
            rest = list(TOKEN.finditer(value.text))[len(key.split()) :]
            if rest:
                text = " ".join(value.text[rest[0].start() :].split())
                yield Continuation(text, "value", bit("attribute", value.attribute))

    def _literal_ends(self, state: ParserState, phrase: Phrase) -> Iterator[Continuation]:
        assert phrase.origin.full
        # The apostrophe of `who's` opens no quotation.
        is_apart = not state.text[: phrase.start][-1:].isalnum()
        ends: tuple[str, ...] = (phrase.key[:1],) * (is_apart and is_open_quotation(phrase.key))
        if not ends and self.lattice.is_literal(phrase.key):
            ends = self.sublanguage.language.literal_ends
        for end in ends:
            text = f"{state.text[phrase.start :]} {end}"
            for edge in self.lattice.edges(text, key_of(text), state.context):
                if values := edge.values & phrase.origin.full.wanted.get(edge.family, 0):
                    yield Continuation(end, edge.family, values)
                    return

    def trees(self, state: ParserState) -> list[Tree]:
        """The best parses that differ in meaning."""
        memo = state.remembered()
        if "trees" not in memo:
            memo["trees"] = self.search(state, limits.READINGS + 1, _MARGIN)
        trees: list[Tree] = memo["trees"]
        return trees

    def search(self, state: ParserState, most: int, margin: float) -> list[Tree]:
        """The best parses that cost at most `margin` more than the first."""
        forest = Forest(self.sublanguage.grounded, most, margin)
        try:
            trees = forest.best(state.full) if state.full else []
            return [tree._replace(meaning=self.normal_form(tree.meaning)) for tree in trees]
        except RecursionError:
            # Only phrases nested far beyond the limit get this deep, and they are refused.
            return []

    def normal_form(self, question: Any) -> Question:
        def is_stored(attribute: str, text: str) -> bool:
            return text in self.index.find(key_of(text)).get(attribute, ())

        return normal_form(question, self.sublanguage.view, is_stored)


def _weight(state: ParserState) -> int:
    items = len(state.full.items) if state.full else 0
    return min(1 + items // _ITEMS_OF_A_STATE, _STATES_KEPT // limits.QUESTION_TOKENS)


def _advance(found: list[tuple[Column | None, Edge]], position: int) -> Column | None:
    """The column after these edges. A word and its ending are scanned as two terminals."""
    scans: dict[str | None, list[Scan]] = {}
    for origin, edge in found:
        if origin and edge.family in origin.wanted:
            scan = Scan(origin, edge.family, edge.values, edge.payload, edge.cost)
            scans.setdefault(edge.ending, []).append(scan)
    last = scans.pop(None, [])
    for ending, stems in scans.items():
        if ending and (between := advance(stems, position)):
            last.append(Scan(between, ending))
    return advance(last, position)
