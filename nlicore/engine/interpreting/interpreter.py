"""Understanding text in one language: menus, readings and refusals."""

import math
import re
from typing import cast

from nlicore import limits
from nlicore.chart.forest import Tree
from nlicore.domain.model import CLOCKED
from nlicore.engine.answering.runner import Runner
from nlicore.engine.interpreting import strain
from nlicore.engine.interpreting.refusals import Refusals, word_at
from nlicore.engine.menus.builder import MenuBuilder
from nlicore.engine.parsing.parser import Parser, ParserState
from nlicore.engine.results import Reading, Refusal
from nlicore.engine.sublanguage import Sublanguage
from nlicore.meaning import form
from nlicore.meaning.builders.lists import without_empty_groups
from nlicore.meaning.builders.summaries import Unanswerable
from nlicore.meaning.form import Question
from nlicore.meaning.types import type_of
from nlicore.sources.connection import Source
from nlicore.tokens.clocks import Seconds
from nlicore.values.index import ValueIndex

_UNPRINTABLE = re.compile("[\0\ud800-\udfff]")
# A long paraphrase can have many readings. Search this many of the best for the one that it was
# written from.
_OWN_READING_AMONG = 40


class Interpreter:
    """The parser, menus, refusals and runner of one sublanguage."""

    def __init__(self, sublanguage: Sublanguage, source: Source, index: ValueIndex) -> None:
        self.sublanguage = sublanguage
        self.parser = Parser(sublanguage, index)
        self.menus = MenuBuilder(self.parser)
        self.refusals = Refusals(self.parser, self.menus)
        self.runner = Runner(sublanguage, source, index)

    def earlier(self, after: str | None) -> Question | None:
        """The best reading of the previous question, or None if there is none or it fails."""
        if not after or self.beyond_limits(after):
            return None
        state, stuck = self.parser.read(after)
        found = [] if stuck else self.readings(state)
        return found[0][0].form if found else None

    def beyond_limits(self, text: str) -> Refusal | None:
        """A refusal if the text is too long or has unprintable characters, otherwise None."""
        language = self.sublanguage.language
        if odd := _UNPRINTABLE.search(text):
            return Refusal("\ufffd", odd.start(), language.message("unprintable"))
        head = text[: limits.QUESTION_CHARACTERS + 1]
        tokens = [each.span() for each in language.token.finditer(head)]
        if len(tokens) <= limits.QUESTION_TOKENS and len(text) <= limits.QUESTION_CHARACTERS:
            return None
        start, end = word_at(head, tokens[: limits.QUESTION_TOKENS + 1][-1]) if tokens else (0, 0)
        most = {"tokens": limits.QUESTION_TOKENS, "characters": limits.QUESTION_CHARACTERS}
        return Refusal(head[start:end][:50], start, language.message("too_long", **most))

    def state(
        self, text: str, earlier: Question | None, whole: bool = False
    ) -> ParserState | Refusal:
        """The state after all of the text; with `whole`, only if that is a complete question."""
        if refusal := self.beyond_limits(text):
            return refusal
        # A name may be newer than the value index. Look it up in the database and parse again, at
        # most three times.
        for may_look_up in (True, True, True, False):
            state, stuck = self.parser.read(text, earlier)
            if not stuck and self._is_acceptable(state, whole):
                return state
            last = stuck or (None if state.full else (state.start, len(state.text)))
            if not (last and may_look_up and self.refusals.find_new_names(text, state, last)):
                break
        return self.refusals.refuse(text, state, stuck)

    def _is_acceptable(self, state: ParserState, whole: bool) -> bool:
        """Whether the state is a complete question or, unless `whole`, can become one."""
        if state.full:
            return state.full.complete or not whole
        return not whole and bool(self.menus.finish(state))

    def parses(
        self, text: str, earlier: Question | None
    ) -> tuple[ParserState, list[tuple[Reading, Tree]]] | Refusal:
        """The final state and each reading with its parse tree, best first, or a refusal."""
        state = self.state(text, earlier, whole=True)
        if isinstance(state, Refusal):
            return state
        if found := self.readings(state):
            if self._is_strained(state, *found[0]):
                return Refusal(None, len(text), self.sublanguage.language.message("strained"))
            return state, found
        faults = (self._fault(tree.meaning) for tree in self.parser.trees(state))
        cause = next(filter(None, faults), "too_deep")
        message = self.sublanguage.language.message(cause, depth=limits.QUESTION_DEPTH)
        return Refusal(None, len(text), message)

    def _is_strained(self, state: ParserState, reading: Reading, tree: Tree) -> bool:
        """What the menus build, and a paraphrase, mean just what they say."""
        if state.listed or reading.paraphrase == state.text:
            return False
        return strain.strain(tree, self.sublanguage.view) > strain.MOST

    def _fault(self, meaning: object) -> str | None:
        """The name of the message for what is wrong with a parse, if anything is."""
        if isinstance(meaning, Unanswerable):
            return meaning.cause
        if any(isinstance(n, form.Elapsed) and n.start == n.end for n in form.walk(meaning)):
            return "same_date"
        return None if self._units_fit(meaning) else "not_a_duration"

    def _units_fit(self, meaning: object) -> bool:
        """Whether `2 hours` is compared only with durations. The grammar does not type figures."""
        return all(
            type_of(test.left, self.sublanguage.view) in CLOCKED
            for test in form.walk(meaning)
            if isinstance(test, form.Compare | form.Between)
            if any(isinstance(getattr(test, part), Seconds) for part in test.__slots__)
        )

    def readings(self, state: ParserState) -> list[tuple[Reading, Tree]]:
        memo = state.remembered()
        if "readings" not in memo:
            memo["readings"] = self._ranked(state)[: limits.READINGS]
        readings: list[tuple[Reading, Tree]] = memo["readings"]
        return readings

    def _ranked(self, state: ParserState) -> list[tuple[Reading, Tree]]:
        """The readings, cheapest first, except that one whose paraphrase is the text leads.

        Links and follow-ups carry a paraphrase, and rely on it to mean the reading that it came
        from.
        """
        found = self._by_paraphrase(self.parser.trees(state))
        own = found.pop(state.text, None)
        # The wider search is costly, so skip it for text that starts in lower case. Menu text does,
        # and a paraphrase never does.
        if found and not own and not state.text[0].islower():
            more = self.parser.search(state, _OWN_READING_AMONG, margin=math.inf)
            own = self._by_paraphrase(more).get(state.text)
        if own:
            return [own, *found.values()]
        ranked = list(found.values())
        is_built = state.listed and state.listed.complete
        if ranked and not is_built and (other := without_empty_groups(ranked[0][0].form)):
            second = self.reading(other)
            if second.paraphrase not in found:
                ranked.insert(1, (second, ranked[0][1]))
        return ranked

    def _by_paraphrase(self, trees: list[Tree]) -> dict[str, tuple[Reading, Tree]]:
        found: dict[str, tuple[Reading, Tree]] = {}
        # If the best reading is nested too deeply, return none. A shallower reading would answer a
        # question that the user probably did not mean.
        if trees and form.depth(trees[0].meaning) <= limits.QUESTION_DEPTH:
            for tree in trees:
                is_shallow = form.depth(tree.meaning) <= limits.QUESTION_DEPTH
                if is_shallow and not self._fault(tree.meaning):
                    reading = self.reading(cast(Question, tree.meaning))
                    found.setdefault(reading.paraphrase, (reading, tree))
        return found

    def reading(self, question: Question) -> Reading:
        return Reading(
            question,
            self.sublanguage.paraphraser.question(question),
            self.sublanguage.language.code,
        )

    def splice(
        self, text: str, start: int, end: int, new: str, earlier: Question | None
    ) -> tuple[str, str]:
        """Replace `text[start:end]` with `new`. Returns what still parses, and the remainder."""
        head = f"{text[:start].rstrip()} {new}".strip()
        whole = f"{head} {text[end:].lstrip()}".strip()
        if self.beyond_limits(whole):
            return text, ""
        state, stuck = self.parser.read(whole, earlier)
        if not stuck:
            return whole, ""
        at = word_at(whole, stuck)[0]
        kept = next(each.text for each in state.history() if each.full and len(each.text) <= at)
        return kept, whole[len(kept) :].strip()
