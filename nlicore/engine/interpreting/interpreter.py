"""Understanding text in one language: menus, readings and refusals."""

import math
import re
from collections.abc import Mapping
from typing import cast

from nlicore import limits
from nlicore.chart.forest import Tree
from nlicore.engine.answering.runner import Runner
from nlicore.engine.interpreting.refusals import Refusals, word_at
from nlicore.engine.menus.builder import MenuBuilder
from nlicore.engine.parsing.parser import Parser, ParserState
from nlicore.engine.results import Reading, Refusal
from nlicore.engine.sublanguage import Sublanguage
from nlicore.meaning import form
from nlicore.meaning.form import Question
from nlicore.sources.connection import Source
from nlicore.values.index import ValueIndex

_UNPRINTABLE = re.compile("[\0\ud800-\udfff]")
# A long paraphrase can have many readings. Its own is looked for among so many of the best.
_OWN_READING_AMONG = 40


class Interpreter:
    def __init__(
        self,
        sublanguage: Sublanguage,
        source: Source,
        index: ValueIndex,
        definitions: Mapping[str, form.Things],
    ) -> None:
        self.sublanguage = sublanguage
        self.parser = Parser(sublanguage, index)
        self.menus = MenuBuilder(self.parser)
        self.refusals = Refusals(self.parser, self.menus)
        self.runner = Runner(sublanguage, source, index, definitions)

    def earlier(self, after: str | None) -> Question | None:
        """The meaning of the question before, if it still reads."""
        if not after or self.beyond_limits(after):
            return None
        state, stuck = self.parser.read(after)
        found = [] if stuck else self._readings(state)
        return found[0][0].form if found else None

    def beyond_limits(self, text: str) -> Refusal | None:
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
        for may_look_up in (True, True, True, False):
            state, stuck = self.parser.read(text, earlier)
            if not stuck and self._stands(state, whole):
                return state
            last = stuck or (None if state.full else (state.start, len(state.text)))
            if not (last and may_look_up and self.refusals.find_new_names(text, state, last)):
                break
        return self.refusals.refuse(text, state, stuck)

    def _stands(self, state: ParserState, whole: bool) -> bool:
        if state.full:
            return state.full.complete or not whole
        return not whole and bool(self.menus.finish(state))

    def parses(
        self, text: str, earlier: Question | None
    ) -> tuple[ParserState, list[tuple[Reading, Tree]]] | Refusal:
        state = self.state(text, earlier, whole=True)
        if isinstance(state, Refusal):
            return state
        if found := self._readings(state):
            return state, found
        return Refusal(
            None,
            len(text),
            self.sublanguage.language.message("too_deep", depth=limits.QUESTION_DEPTH),
        )

    def _readings(self, state: ParserState) -> list[tuple[Reading, Tree]]:
        memo = state.remembered()
        if "readings" not in memo:
            memo["readings"] = self._ranked(state)[: limits.READINGS]
        readings: list[tuple[Reading, Tree]] = memo["readings"]
        return readings

    def _ranked(self, state: ParserState) -> list[tuple[Reading, Tree]]:
        """Cheapest first, except that a paraphrase first means the reading that it came from.

        Links and follow-ups carry paraphrases, and rest on that.
        """
        found = self._by_paraphrase(self.parser.trees(state))
        own = found.pop(state.text, None)
        # Searching further is costly, and needless for menu text, which has no capital to begin.
        if found and not own and not state.text[0].islower():
            more = self.parser.search(state, _OWN_READING_AMONG, margin=math.inf)
            own = self._by_paraphrase(more).get(state.text)
        return [own, *found.values()] if own else list(found.values())

    def _by_paraphrase(self, trees: list[Tree]) -> dict[str, tuple[Reading, Tree]]:
        found: dict[str, tuple[Reading, Tree]] = {}
        # If the best reading is too deep, a shallower one is not put in its place.
        if trees and form.depth(trees[0].meaning) <= limits.QUESTION_DEPTH:
            for tree in trees:
                if form.depth(tree.meaning) <= limits.QUESTION_DEPTH:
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
        """Of what follows the change, as much is kept as still reads."""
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
