"""Menus and the shortest finish. Whatever is offered leads to a question that runs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from nlicore import limits
from nlicore.chart.column import Column, Scan, advance
from nlicore.chart.masks import lowest
from nlicore.engine.menus.entries import Entries, Offer, matches
from nlicore.engine.parsing.parser import Continuation, Parser, ParserState
from nlicore.engine.results import KINDS, Entry, Menu
from nlicore.folding import key_of
from nlicore.grammar.grounded import CONTEXTUAL, WORDS, base_of, is_ending
from nlicore.meaning import form

# Room for one more entry and the words that would then finish the question. With less than this
# left before a limit, a menu offers only the shortest finish.
_SPARE_TOKENS = 50
_SPARE_CHARACTERS = 600
_SPARE_DEPTH = 4
# Finding the endings that a word can take needs a parser step, so a menu that spells out endings
# lists at most this many words of each kind.
_INFLECTED = 150
_VARIANT_ENDS = 8


class MenuBuilder:
    """Lists what can follow a parser state, and finds the shortest way to finish it."""

    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._sublanguage = parser.sublanguage
        self._language = parser.sublanguage.language
        self.entries = Entries(parser.sublanguage, parser.index)

    def menu(
        self,
        state: ParserState,
        search: str = "",
        size: int = 500,
        kind: str | None = None,
        endings: bool = True,
    ) -> Menu:
        finish = self.finish(state)
        complete = bool(state.full and state.full.complete)
        if self._is_near_a_limit(state, finish):
            return Menu(tuple(finish[:1]), complete, _join(finish))
        search = key_of(search)
        size = min(size, _INFLECTED) if endings and self._language.endings else size
        panes: dict[str, dict[str, list[Offer]]] = {name: {} for name in KINDS}
        cut: set[str] = set()
        for offer in self._offers(state, search, size, kind, cut):
            pane = panes[offer.entry.kind]
            name = offer.word.text if offer.word and self._language.endings else offer.entry.text
            if name in pane or len(pane) < size or offer.entry.slot:
                pane.setdefault(name, []).append(offer)
            else:
                cut.add(offer.entry.kind)
        listed: dict[str, Entry] = {}
        for name, pane in panes.items():
            for lemma, offers in pane.items() if kind in (None, name) else ():
                for entry in self._spelled(state, lemma, offers, endings):
                    listed.setdefault(entry.text, entry)
        return Menu(tuple(listed.values()), complete, _join(finish), frozenset(cut))

    def endings(self, state: ParserState, lemma: str) -> tuple[Entry, ...]:
        """The forms of one word that can come next."""
        searches = (key_of(lemma), "")
        offers = [
            each for search in searches for each in self._offers(state, search, 50, None, set())
        ]
        own = [
            each for each in offers if (each.word.text if each.word else each.entry.text) == lemma
        ]
        if not own:
            # A number, a date or a quotation that the user supplied.
            edges = self._parser.lattice.edges(lemma, key_of(lemma), state.context)
            own = [Offer(Entry(lemma, "value"), edge.family, edge.values) for edge in edges]
        return tuple({each.text: each for each in self._spelled(state, lemma, own, True)}.values())

    def _spelled(
        self, state: ParserState, lemma: str, offers: list[Offer], endings: bool
    ) -> Iterator[Entry]:
        if not self._language.endings:  # then all the offers of a lemma are spelled alike
            offers = offers[:1]
        for offer in offers:
            inflects = self._language.inflects(offer.family) and offer.values
            has_forms = offer.values and self._language.has_forms(offer.family)
            if has_forms and not endings:
                yield replace(offer.entry, text=lemma, lemma=lemma)
            elif not inflects:
                yield self._agreeing(state.text, offer.entry)
            else:
                for ending in self._endings_after(state, offer):
                    yield replace(offer.entry, text=self._inflect(offer, ending), lemma=lemma)

    def _agreeing(self, before: str, entry: Entry) -> Entry:
        text = self._sublanguage.lexicon.after(before, entry.text)
        return entry if text == entry.text else replace(entry, text=text)

    def _endings_after(self, state: ParserState, offer: Offer) -> list[str]:
        memo, key = state.remembered(), (offer.family, offer.values)
        if key not in memo:
            column = state.offering()
            after = column and advance([Scan(column, *key)], state.position + 1)
            expected = after.expected() if after else {}
            memo[key] = [ending for ending in self._language.endings if ending in expected]
        endings: list[str] = memo[key]
        return endings

    def _inflect(self, offer: Offer, ending: str) -> str:
        if offer.word:
            return self._sublanguage.lexicon.spell(offer.family, offer.word, ending)
        if offer.family in self._sublanguage.schemas.phrases:
            return self._sublanguage.lexicon.spell_phrase(offer.family, ending)
        return self._language.attach(offer.entry.text, ending)

    def _offers(
        self, state: ParserState, search: str, size: int, kind: str | None, cut: set[str]
    ) -> Iterator[Offer]:
        column = state.offering()
        for text in () if state.previous else self._language.first_phrases:
            if matches(search, text) and self._parser.after(state, text):
                yield Offer(Entry(text, "question"), "", 0)
        for offer in self._unfinished(state, column, bool(search)):
            if matches(search, key_of(offer.entry.text)):
                yield offer
        expected = column.expected() if column else {}
        grammar, phrases = self._sublanguage.grounded.grammar, self._sublanguage.schemas.phrases
        has_values = False
        for family in sorted(expected, key=self._sublanguage.place_of):
            values, base = expected[family], base_of(family)
            if base in CONTEXTUAL:
                values &= sum(bit for bit, *_ in state.context.get(base, ()))
            if not values:
                continue
            if family in phrases:
                offer = self.entries.phrase(family)
                if not state.previous and self._language.begins_with_question_word:
                    offer = offer._replace(entry=replace(offer.entry, kind="question"))
                if not search or self._is_found(search, offer):
                    yield offer if values == 1 else offer._replace(values=values)
            elif base in WORDS:
                words = values & grammar.listed_values(family) or values
                yield from self.entries.words(family, words, search, size)
            elif kind in (None, "value"):
                if family in ("value", "name"):
                    offers, more = self._values(state, family, values, search, size)
                    cut |= {"value"} if more else set()
                    has_values = has_values or bool(offers)
                    yield from offers
                # Any text can be a name, but it is offered only where no name is known.
                if family != "name" or not (has_values or search):
                    slots = self.entries.slots(family, values)
                    yield from (
                        o for o in slots if o.entry.slot or matches(search, key_of(o.entry.text))
                    )

    def _is_found(self, search: str, phrase: Offer) -> bool:
        lexicon, text = self._sublanguage.lexicon, phrase.entry.text
        return matches(search, key_of(text)) or (
            self._language.inflects(phrase.family)
            and lexicon.may_begin(search, phrase.family, lexicon.made_up(text))
        )

    def _values(
        self, state: ParserState, family: str, values: int, search: str, size: int
    ) -> tuple[list[Offer], bool]:
        """The values that match a search, and whether there are more.

        If nothing matches, the search may include a case ending (`Ankara'da`), so its stems are
        tried too.
        """
        searches = [search]
        if search and self._language.inflects(family):
            stems = self._language.stems(search, search)
            searches += [search.rpartition(" '")[0] or search, *(stem.key for stem in stems)]
        for each in dict.fromkeys(searches):
            found = self.entries.values(family, values, each, size, self._topic(state))
            if found[0]:
                break
        return found

    def _topic(self, state: ParserState) -> str | None:
        """The entity of the most recent noun in the text."""
        for earlier in state.history():
            for scan in earlier.full.scans if earlier.full else ():
                if base_of(scan.family) == "noun":
                    return str(self._sublanguage.sorts["entity"].values[lowest(scan.values)])
        return None

    def _unfinished(
        self, state: ParserState, column: Column | None, searching: bool = False
    ) -> list[Offer]:
        """Offers that complete a multi-word phrase which the text has begun.

        If the text also parses as it stands (`column` is given), only longer stored values are
        offered.
        """
        found = list(self._parser.continuations(state)) if state.phrases else []
        if column:
            words = self._sublanguage.lexicon.known_words
            begun = any(word not in words for each in state.phrases for word in each.key.split())
            found = [each for each in found if each.family == "value" and (begun or searching)]
        elif any(each.exact for each in found):
            found = [each for each in found if each.exact]
        offers = []
        for each in found if any(each.exact for each in found) else found[:_VARIANT_ENDS]:
            kind = self.entries.kind_of(each.family, lowest(each.values))
            texts = [self._rest(each, "") if each.word else each.text]
            if self._language.inflects(each.family):
                texts = self._ways_to_end(state, each)
            offers += [Offer(Entry(text, kind), each.family, 0) for text in texts]
        return offers

    def _ways_to_end(self, state: ParserState, begun: Continuation) -> list[str]:
        texts = dict.fromkeys(self._rest(begun, ending) for ending in self._language.endings)
        reached = {text: to for text in texts if (to := self._parser.after(state, text))}
        listed = [text for text, to in reached.items() if to.listed]
        return listed if listed or state.listed else [t for t, to in reached.items() if to.full]

    def _rest(self, begun: Continuation, ending: str) -> str:
        if not begun.word:
            return self._language.attach(begun.text, ending)
        whole = self._sublanguage.lexicon.spell(begun.family, begun.word, ending)
        return whole[len(begun.word.text) - len(begun.text) :]

    def finish(self, state: ParserState) -> list[Entry]:
        """The entries of the shortest completion of the question. Empty if it is complete."""
        memo = state.remembered()
        if "finish" not in memo:
            memo["finish"] = self._finish(state)
        finish: list[Entry] = memo["finish"]
        return finish

    def finished(self, state: ParserState) -> ParserState:
        """The state after the shortest finish."""
        return self._parser.after(state, _join(self.finish(state))) or state

    def _finish(self, state: ParserState) -> list[Entry]:
        if state.full and state.full.complete:
            return []
        if state.full is None:
            for offer in self._unfinished(state, None)[:1]:
                if following := self._parser.after(state, offer.entry.text):
                    return [offer.entry, *self.finish(following)]
            return []
        finish = self.spell(state.finishing())
        before = [state.text, *(entry.text for entry in finish)]
        return list(map(self._agreeing, before, finish))

    def spell(self, terminals: Iterable[tuple[str, int]]) -> list[Entry]:
        """An entry for each terminal; an ending joins the entry before it."""
        finish: list[Entry] = []
        offer = None
        for family, value in terminals:
            if is_ending(family) and offer:
                finish[-1] = replace(offer.entry, text=self._inflect(offer, family))
            else:
                offer = self._example(family, 1 << value)
                finish.append(offer.entry)
        return finish

    def _example(self, family: str, values: int) -> Offer:
        if family in self._sublanguage.schemas.phrases:
            return self.entries.phrase(family)
        if base_of(family) in WORDS:
            return self.entries.words(family, values, "", 1)[0]
        known = self.entries.values(family, values, "", 2)[0] if family in ("value", "name") else []
        return next(iter(known), None) or next(self.entries.slots(family, values))

    def _is_near_a_limit(self, state: ParserState, finish: list[Entry]) -> bool:
        whole = f"{state.text} {_join(finish)}"
        if state.position < 2 * (limits.QUESTION_DEPTH - _SPARE_DEPTH) and not state.earlier:
            return len(whole) > limits.QUESTION_CHARACTERS - _SPARE_CHARACTERS
        end = self.finished(state)
        depths = [form.depth(tree.meaning) for tree in self._parser.trees(end)]
        return (
            end.position > limits.QUESTION_TOKENS - _SPARE_TOKENS
            or len(whole) > limits.QUESTION_CHARACTERS - _SPARE_CHARACTERS
            or max(depths, default=0) > limits.QUESTION_DEPTH - _SPARE_DEPTH
        )


def _join(entries: Iterable[Entry]) -> str:
    return " ".join(entry.text for entry in entries)
