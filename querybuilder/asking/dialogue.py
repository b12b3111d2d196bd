"""The engine's `Database`, bound to one page's language and preceding question."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from nlicore import Database, Entry, Menu, Reading, Refusal
from nlicore.facade.questions import Chip
from querybuilder.asking.state import PageState


def question_language(database: Database, interface_language: str) -> str:
    """The interface's language if the database has words in it, or else the database's first."""
    spoken = database.languages
    return interface_language if interface_language in spoken else spoken[0]


@dataclass(frozen=True, slots=True)
class Dialogue:
    """The engine's calls, with the language and the preceding question filled in."""

    database: Database
    language: str
    after: str | None

    @classmethod
    def at(cls, database: Database, state: PageState) -> "Dialogue":
        return cls(database, question_language(database, state.lang), state.after or None)

    def menu(self, prefix: str, **options: Any) -> Menu | Refusal:
        return self.database.menu(prefix, self.language, self.after, **options)

    def refusal(self, prefix: str) -> Refusal | None:
        menu = self.menu(prefix, size=1, kind="word", endings=False)
        return menu if isinstance(menu, Refusal) else None

    def endings(self, prefix: str, lemma: str) -> tuple[Entry, ...]:
        return self.database.endings(prefix, lemma, self.language, self.after)

    def chips(self, text: str) -> tuple[Chip, ...]:
        return self.database.chips(text, self.language, self.after)

    def splice(self, text: str, span: tuple[int, int], new: str) -> tuple[str, str]:
        return self.database.splice(text, *span, new, self.language, self.after)

    def understand(self, question: str) -> tuple[Reading, ...] | Refusal:
        return self.database.understand(question, self.language, self.after)

    def with_nearest(self, refusal: Refusal, texts: Sequence[str]) -> Refusal:
        return self.database.with_nearest(refusal, texts, self.language, self.after)

    def reading(self, state: PageState) -> Reading | Refusal:
        readings = self.understand(state.q)
        return readings if isinstance(readings, Refusal) else chosen(readings, state)


def chosen(readings: tuple[Reading, ...], state: PageState) -> Reading:
    return readings[state.reading - 1 if state.reading <= len(readings) else 0]


def refused_span(text: str, refusal: Refusal) -> tuple[int, int]:
    end = refusal.at + len(refusal.word) if refusal.word else len(text)
    return min(refusal.at, len(text)), min(end, len(text))
