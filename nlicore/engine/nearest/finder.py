"""Ranking the candidates of both searches, and offering those that read back."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby, islice
from typing import NamedTuple, cast

from nlicore import limits
from nlicore.engine.interpreting.interpreter import Interpreter
from nlicore.engine.nearest.assembly import Assembly
from nlicore.engine.nearest.cues import Cues, Features
from nlicore.engine.nearest.mending import Mended, mended
from nlicore.engine.nearest.mentions import Text
from nlicore.engine.nearest.parts import selections
from nlicore.engine.nearest.plans import Outline, Planner
from nlicore.engine.nearest.resemblance import Resemblance
from nlicore.engine.parsing.parser import Parser
from nlicore.engine.results import Nearest
from nlicore.meaning import form

_BUILT = 60
_READ_BACK = 8
# A mention with more doubt than this is shown as a change.
_PLAIN = 0.25
# A question is near only if it accounts for this share of the words that say something.
_LEAST_KEPT = 0.34
_LATER_ALTERNATIVE = 0.5


class Built(NamedTuple):
    """A candidate's form, the words that it accounts for, and those that it takes for others."""

    form: form.Question
    mask: int
    changed: tuple[tuple[str, str], ...]


class Candidate(NamedTuple):
    score: float
    features: Features
    text: Text
    # Building is put off, since few candidates are ever looked at.
    build: Callable[[], Built]


class Finder:
    """Finds nearest questions in one sublanguage. It is safe to share between threads."""

    def __init__(self, interpreter: Interpreter, cues: Cues) -> None:
        self._interpreter, self._cues = interpreter, cues
        self._routes = interpreter.sublanguage.routes
        self._resemblance = Resemblance(interpreter.parser)

    def nearest(self, texts: Sequence[str], earlier: form.Question | None) -> tuple[Nearest, ...]:
        """`texts` is what was typed, or else a recogniser's alternatives."""
        # What is tried here would only crowd the states of other users out of the cache.
        parser = self._interpreter.parser.apart()
        deadline = time.monotonic() + limits.NEAREST_SECONDS
        found: list[Nearest] = []
        offered: list[form.Question] = []
        tries = 0
        for candidate, built in self.ranked(texts, earlier, parser, deadline):
            if len(found) == limits.NEAREST or tries == _READ_BACK or time.monotonic() > deadline:
                break
            if not _is_near(candidate.text, built.mask) or any(
                _shows(e, built.form) for e in offered
            ):
                continue
            tries += 1
            if question := self._read_back(built.form, parser):
                found.append(
                    Nearest(question, _left_out(candidate.text, built.mask), built.changed)
                )
                offered.append(built.form)
        # The grammar's own reading, which was too strained to answer, is always among them.
        state, stuck = parser.read(texts[0], earlier) if texts else (None, True)
        for reading, _ in self._interpreter.readings(state)[:1] if state and not stuck else ():
            if all(each.question != reading.paraphrase for each in found):
                found[limits.NEAREST - 1 :] = [Nearest(reading.paraphrase)]
        return tuple(found)

    def ranked(
        self, texts: Sequence[str], earlier: form.Question | None, parser: Parser, deadline: float
    ) -> Iterator[tuple[Candidate, Built]]:
        """The best candidates that differ in form."""
        candidates = [
            each._replace(score=each.score - _LATER_ALTERNATIVE * place)
            for place, text in enumerate(texts)
            if time.monotonic() < deadline
            for each in self._candidates(text, earlier, parser)
        ]
        seen = set()
        for candidate in islice(sorted(candidates, key=lambda each: -each.score), 4 * _BUILT):
            built = candidate.build()
            if isinstance(built.form, form.Question) and built.form not in seen:
                seen.add(built.form)
                yield candidate, built

    def _candidates(
        self, said: str, earlier: form.Question | None, parser: Parser
    ) -> Iterator[Candidate]:
        text = Text(said, parser, self._cues, self._resemblance)
        for each in mended(text, parser, earlier):
            yield Candidate(
                self._cues.score(each.features),
                each.features,
                text,
                partial(_from_mended, each, text),
            )
        planner = Planner(text, self._routes)
        for selection in selections(text, self._routes.view):
            for plan in planner.plans(selection):
                features = (*plan.features, *(f for each in plan.bindings for f in each.features))
                yield Candidate(plan.score, features, text, partial(self._from_plan, plan, text))

    def _from_plan(self, plan: Outline, text: Text) -> Built:
        assembly = Assembly(plan, text, self._routes)
        question = self._interpreter.parser.normal_form(assembly.question())
        changed = (
            (text.said(word.start, word.end), text.wording(word, target))
            for binding in plan.bindings
            for word, target in binding.doubtful(_PLAIN)
            if word.mask & assembly.mask
        )
        return Built(
            question,
            assembly.mask,
            tuple(dict.fromkeys(e for e in changed if e[0].lower() != e[1].lower())),
        )

    def _read_back(self, question: form.Question, parser: Parser) -> str | None:
        """The paraphrase of a form, if asking it gives that form first."""
        if form.depth(question) > limits.QUESTION_DEPTH:
            return None
        try:
            paraphrase = self._interpreter.reading(question).paraphrase
        except (AssertionError, LookupError):
            return None  # a paraphraser need only say what a grammar can build
        if self._interpreter.beyond_limits(paraphrase):
            return None
        state, stuck = parser.read(paraphrase)
        readings = [] if stuck else self._interpreter.readings(state)
        return paraphrase if readings and readings[0][0].paraphrase == paraphrase else None


def _from_mended(mended: Mended, text: Text) -> Built:
    mask = -1
    for edit in mended.edits:
        mask &= ~((1 << edit.end) - (1 << edit.start)) if not edit.new else -1
    changed = (
        (text.said(e.start, e.end), e.new) for e in mended.edits if e.new and e.end > e.start
    )
    return Built(cast(form.Question, mended.tree.meaning), mask, tuple(changed))


def _left_out(text: Text, mask: int) -> tuple[str, ...]:
    """Each run of words that say something and are not accounted for, as it was typed."""
    is_lost = [bool(each and not mask >> n & 1) for n, each in enumerate(text.classes)]
    runs = (list(run) for lost, run in groupby(range(len(is_lost)), is_lost.__getitem__) if lost)
    return tuple(dict.fromkeys(text.said(run[0], run[-1] + 1) for run in runs))


def _is_near(text: Text, mask: int) -> bool:
    """Whether enough of the text is kept, and some of that is plainly of this database."""
    kept = [each for n, each in enumerate(text.classes) if each and mask >> n & 1]
    of_domain = text.of_kind("noun", "attribute", "measure", "value", "scale", "flag")
    is_anchored = any(each.doubt < 0.8 and each.mask & mask == each.mask for each in of_domain)
    return is_anchored and len(kept) >= _LEAST_KEPT * sum(map(bool, text.classes))


def _shows(offered: form.Question, other: form.Question) -> bool:
    """Whether a question that is offered already shows all that another would."""
    if isinstance(offered, form.Listing) and isinstance(other, form.Listing):
        same_rows = replace(other, columns=offered.columns, distinct=offered.distinct) == offered
        return (
            same_rows
            and set(other.columns) <= set(offered.columns)
            and bool(other.columns or not offered.distinct)
        )
    return False
