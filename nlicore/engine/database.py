"""`Database`: a user's database with its domain, ready for questions."""

import threading
from collections.abc import Generator, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nlicore import limits
from nlicore.domain.model import Definition, Domain, Measure, Word
from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.engine.answering.drilling import drill
from nlicore.engine.interpreting.interpreter import Interpreter
from nlicore.engine.menus.chips import chips_of
from nlicore.engine.results import (
    Answer,
    Chip,
    Entry,
    Failure,
    Heading,
    Hearing,
    Menu,
    Reading,
    Refusal,
    Result,
)
from nlicore.engine.sublanguage import Sublanguage
from nlicore.errors import QuerybuilderError, SourceError
from nlicore.folding import key_of
from nlicore.languages.base import language_for
from nlicore.meaning import form
from nlicore.meaning.dq import faults_in, meanings_of, read_dq, write_dq
from nlicore.meaning.measures import as_measure, as_totals
from nlicore.sources.connection import Cancellation, Progress, Source
from nlicore.values.index import ValueIndex

if TYPE_CHECKING:
    from nlicore.engine.workbench.inspection import Inspection
    from nlicore.morphology import Rules


class Database:
    """The engine's entry point: menus, readings and answers for one database and its domain.

    It is safe to share between threads. For a changed domain, make a new one.

    `language` defaults to the domain's first, and `after` is the question that this one follows.
    Every method that reads the database or its values can raise `SourceError`, except `ask`.
    """

    def __init__(
        self,
        url: str,
        domain: Domain,
        *,
        cache: Path | None = None,
        morphology: "Rules | None" = None,
        seconds: float = limits.QUERY_SECONDS,
    ) -> None:
        self.domain = domain
        self.languages = domain.languages
        self.view = View(domain)
        self.source = Source(url, time_zone=domain.time_zone, seconds=seconds)
        self._index = ValueIndex(self.source, self.view, cache)
        self._cache = cache
        self._morphology = morphology
        self._interpreters: dict[str, Interpreter] = {}
        self._lock = threading.Lock()

    @cached_property
    def _routes(self) -> Routes:
        return Routes(self.view)

    @property
    def warnings(self) -> list[str]:
        """A message for each definition or measure that is left out because it no longer fits."""
        return faults_in(self.view)

    def _interpreter(self, language: str | None) -> Interpreter:
        code = language or self.languages[0]
        if code not in self._interpreters:
            if code not in self.languages:
                spoken = ", ".join(self.languages)
                raise QuerybuilderError(
                    f"this database has no words in “{code}”; it speaks {spoken}"
                )
            with self._lock:
                if code not in self._interpreters:
                    sublanguage = Sublanguage(
                        language_for(code, self._morphology), self._routes, self._cache
                    )
                    self._interpreters[code] = Interpreter(sublanguage, self.source, self._index)
        return self._interpreters[code]

    def prepare(self, progress: Progress | None = None) -> None:
        """Index the values now, instead of at the first question."""
        self._index.prepare(progress)

    def close(self) -> None:
        self.source.close()

    def menu(
        self,
        prefix: str,
        language: str | None = None,
        after: str | None = None,
        *,
        search: str = "",
        size: int = 500,
        kind: str | None = None,
        endings: bool = True,
    ) -> Menu | Refusal:
        """What can follow `prefix`: at most `size` entries of each kind, or of one `kind`.

        Without `endings`, a word that inflects is listed once, and `endings()` gives its forms.
        """
        interpreter = self._interpreter(language)
        state = interpreter.state(prefix, interpreter.earlier(after))
        if isinstance(state, Refusal):
            return state
        return interpreter.menus.menu(
            state, search[: limits.QUESTION_CHARACTERS], size, kind, endings
        )

    def endings(
        self, prefix: str, lemma: str, language: str | None = None, after: str | None = None
    ) -> tuple[Entry, ...]:
        """The inflected forms of `lemma` that can follow `prefix`."""
        interpreter = self._interpreter(language)
        state = interpreter.beyond_limits(lemma) or interpreter.state(
            prefix, interpreter.earlier(after)
        )
        return () if isinstance(state, Refusal) else interpreter.menus.endings(state, lemma)

    def chips(
        self, prefix: str, language: str | None = None, after: str | None = None
    ) -> tuple[Chip, ...]:
        """The words and phrases of as much of `prefix` as is accepted."""
        interpreter = self._interpreter(language)
        if interpreter.beyond_limits(prefix):
            return ()
        return chips_of(
            interpreter.parser,
            interpreter.menus,
            interpreter.parser.read(prefix, interpreter.earlier(after))[0],
        )

    def splice(
        self,
        text: str,
        start: int,
        end: int,
        new: str,
        language: str | None = None,
        after: str | None = None,
    ) -> tuple[str, str]:
        """Replace the chip `text[start:end]` with `new`.

        Returns the part of the new text that still parses, and the remainder that does not.
        """
        interpreter = self._interpreter(language)
        return interpreter.splice(text, start, end, new, interpreter.earlier(after))

    def understand(
        self, question: str, language: str | None = None, after: str | None = None
    ) -> tuple[Reading, ...] | Refusal:
        """The readings of a question, best first, or the reason why it has none."""
        interpreter = self._interpreter(language)
        parsed = interpreter.parses(question, interpreter.earlier(after))
        return parsed if isinstance(parsed, Refusal) else tuple(reading for reading, _ in parsed[1])

    def run(
        self,
        reading: Reading,
        *,
        limit: int = limits.ROWS,
        offset: int = 0,
        sort: tuple[int, bool] | None = None,
        paged: bool = False,
        cancel: Cancellation | None = None,
    ) -> Result:
        """Run a reading and return one page of its rows.

        `sort` is a column's index and whether it descends. `paged` makes the order deterministic,
        so that pages do not overlap.
        """
        return self._interpreter(reading.language).runner.run(
            reading, limit, offset, sort, paged, cancel
        )

    def count(self, reading: Reading, *, cancel: Cancellation | None = None) -> int:
        """The number of rows in a reading's whole answer."""
        return self._interpreter(reading.language).runner.count(reading.form, cancel)

    def stream(
        self, reading: Reading, *, cancel: Cancellation | None = None
    ) -> tuple[tuple[Heading, ...], Generator[tuple[Any, ...], None, None]]:
        """The headings, and a generator of every row. Closing the generator stops the query."""
        return self._interpreter(reading.language).runner.stream(reading.form, cancel)

    def ask(
        self,
        question: str,
        language: str | None = None,
        after: str | None = None,
        *,
        limit: int = limits.ROWS,
        spoken: bool = False,
    ) -> Answer | Refusal | Failure:
        """Run every reading. If `spoken`, ` | ` separates a recogniser's alternatives."""
        try:
            heard = (
                self.hear("", question.split(" | "), language, after)
                if spoken
                else Hearing(question)
            )
            readings = heard.refusal or self.understand(heard.text, language, after)
            if isinstance(readings, Refusal):
                said = question.split(" | ") if spoken else [question]
                return self.with_nearest(readings, said, language, after)
            message = self._interpreter(language).sublanguage.language.message
            notes = tuple(
                message("heard", heard=said, taken=taken) for said, taken in heard.changes if taken
            )
            results = (self.run(reading, limit=limit) for reading in readings)
            return Answer(tuple(replace(each, notes=notes + each.notes) for each in results))
        except SourceError as error:
            return Failure(str(error))

    def with_nearest(
        self,
        refusal: Refusal,
        texts: Sequence[str],
        language: str | None = None,
        after: str | None = None,
    ) -> Refusal:
        """The refusal with its nearest questions or, if there are none, with what can be asked.

        `texts` holds the text that was refused, or a recogniser's alternatives.
        """
        from nlicore.engine.nearest.helping import with_nearest

        interpreter = self._interpreter(language)
        return with_nearest(interpreter, refusal, texts, interpreter.earlier(after))

    def hear(
        self,
        prefix: str,
        alternatives: Sequence[str],
        language: str | None = None,
        after: str | None = None,
        *,
        choices: Sequence[str] = (),
    ) -> Hearing:
        """Decode a speech recogniser's `alternatives` as a continuation of `prefix`.

        `choices` are the menu entries that the user can pick by saying a number.
        """
        from nlicore.engine.repair.speech import hear

        interpreter = self._interpreter(language)
        return hear(interpreter, prefix, alternatives, interpreter.earlier(after), choices)

    def reading_number(self, transcript: str, language: str | None = None) -> int | None:
        """The number of the reading that a spoken command such as `reading two` picks."""
        return self._interpreter(language).sublanguage.language.speech.reading_number(transcript)

    def option_number(self, text: str, language: str | None = None) -> int | None:
        """The number that a command such as `option one` picks, if that is all the text says."""
        speech = self._interpreter(language).sublanguage.language.speech
        return speech.option_number(key_of(text.rstrip(".!?")).split())

    def say(self, reading: Reading, language: str) -> str:
        """The same question in another language."""
        return self._interpreter(language).reading(reading.form).paraphrase

    def drill(self, reading: Reading, row: Sequence[Any]) -> str | None:
        """The question for the things in one row of a grouped answer."""
        if not isinstance(reading.form, form.Listing | form.Summary):
            return None
        interpreter = self._interpreter(reading.language)
        question = drill(self.view, reading.form, interpreter.runner.cells(reading.form, row))
        return interpreter.reading(question).paraphrase if question else None

    def define(
        self, phrase: str, language: str | None = None
    ) -> tuple[Definition, Reading] | Refusal:
        """The unnamed definition that a phrase states, and a reading that lists its things."""
        readings = self.understand(phrase, language)
        if isinstance(readings, Refusal):
            return readings
        for reading in readings:
            question = reading.form
            things = question.things if isinstance(question, form.Listing) else None
            if things and question == form.Listing(things) and things.entity in self.view.tables:
                return Definition("", things.entity, write_dq(things)), reading
        return Refusal(
            None,
            len(phrase),
            self._interpreter(language).sublanguage.language.message("not_a_definition"),
        )

    def describe(self, definition: Definition, language: str | None = None) -> str:
        """A definition in the question language, or as it is stored if it no longer holds."""
        known = meanings_of(self.view).definitions.get(definition.name)
        if known is None or known != read_dq(definition.meaning):
            return definition.meaning
        return self._interpreter(language).sublanguage.paraphraser.nominal(known)

    def define_measure(
        self, phrase: str, language: str | None = None
    ) -> tuple[Measure, Reading] | Refusal:
        """The unnamed measure that a phrase states, and a reading that gives its figure."""
        readings = self.understand(phrase, language)
        if isinstance(readings, Refusal):
            return readings
        if found := as_measure(self._routes, readings[0].form):
            return found, readings[0]
        message = self._interpreter(language).sublanguage.language.message("not_a_measure")
        return Refusal(None, len(phrase), message)

    def describe_measure(self, name: str, language: str | None = None) -> str | None:
        """A measure in the question language, or None if it is hidden or no longer holds."""
        figure = meanings_of(self.view).measures.get(name)
        if figure is None:
            return None
        totals = as_totals(self.view.measures[name].entity, figure)
        return self._interpreter(language).sublanguage.paraphraser.figures(totals)

    def forms(self, word: Word) -> list[tuple[str, str]]:
        """The name and spelling of each form of a word."""
        return self._interpreter(word.language).sublanguage.lexicon.forms(word)

    def word_problems(self, language: str | None = None) -> list[str]:
        """Messages about words that no question can use, or that are ambiguous."""
        from nlicore.engine.workbench.word_problems import word_problems

        return word_problems(self._interpreter(language).sublanguage)

    def inspect(
        self, question: str, language: str | None = None
    ) -> "tuple[Inspection, ...] | Refusal":
        """Each reading's parse tree, structures, algebra, D&Q and SQL, for the workbench."""
        from nlicore.engine.workbench.inspection import inspect

        interpreter = self._interpreter(language)
        parsed = interpreter.parses(question, None)
        return parsed if isinstance(parsed, Refusal) else inspect(interpreter, self.source, *parsed)
