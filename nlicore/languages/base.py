"""What the engine needs from a language."""

import re
import tomllib
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.folding import TOKEN
from nlicore.grammar.frames import VerbFacts
from nlicore.grammar.grounding import Sort
from nlicore.languages.wording import FunctionWords
from nlicore.manifests import manifests
from nlicore.meaning import form
from nlicore.tokens.clocks import ClockStyle
from nlicore.tokens.cycles import CycleNames
from nlicore.tokens.lexicon import Lexicon
from nlicore.tokens.numbers import NumberStyle

if TYPE_CHECKING:
    from nlicore.morphology import Rules
    from nlicore.tokens.speech import Speech


class Stem(NamedTuple):
    """Typed text with a possible ending removed, to be tried as a name, number or date."""

    text: str
    key: str
    ending: str | None = None
    cost: float = 0.0
    names_only: bool = False


class Paraphraser(Protocol):
    """Puts logical forms into words that the language's grammar reads back."""

    def question(self, question: form.Question) -> str: ...

    def nominal(self, things: form.Things) -> str:
        """A plural phrase without an article: `parts whose cost is less than 100`."""

    def absence(self, things: form.Things) -> str:
        """The sentence that says there are none."""

    def label(self, shown: form.Expression | form.Statistic | form.Totals) -> str:
        """The heading of a column."""

    def figures(self, totals: form.Totals) -> str:
        """The noun phrase for figures over things: `the total cost of the parts`."""


class Language(ABC):
    """The base class of a language: its literals, endings, lexicon and paraphraser.

    `rules` are the morphology as linguists have edited it, for a language that uses one.
    """

    numbers: NumberStyle
    # The terminals that are spelled as part of the word before them, such as +acc.
    endings: tuple[str, ...] = ()
    token: re.Pattern[str] = TOKEN
    # The folded words that dates can hold besides digits.
    date_words: frozenset[str] = frozenset()
    # Ways in which an unfinished number or date might end.
    literal_ends: tuple[str, ...] = ()
    # Common beginnings of several entries, which the first menu offers as one.
    first_phrases: tuple[str, ...] = ()
    # The relative periods that menus list.
    recent_periods: tuple[str, ...] = ()
    # Whether any fixed phrase that begins a question is listed as a question word.
    begins_with_question_word = False
    # Whether a follow-up may leave out its first pronoun, because an ending shows the person.
    drops_pronouns = False
    # The facts about verbs that the grammar's guards can use.
    verb_facts: type[VerbFacts] = VerbFacts

    def __init__(self, code: str, rules: "Rules | None" = None) -> None:
        self.code = code
        self.folder = manifests()[code].folder
        stated = self.messages.get("functions", {})
        self.function_words = FunctionWords(stated, f"{code}/messages.toml")

    @abstractmethod
    def lexicon(
        self, view: View, sorts: Mapping[str, Sort], phrases: Mapping[str, list[str]]
    ) -> Lexicon: ...

    @abstractmethod
    def paraphraser(self, lexicon: Any, routes: Routes) -> Paraphraser: ...

    @abstractmethod
    def read_period(self, key: str, locale: str) -> form.Span | form.Recent | None: ...

    @abstractmethod
    def read_recent(self, key: str) -> form.Recent | None:
        """Read a relative period that needs no preposition before it, such as `last month`."""

    @abstractmethod
    def write_period(self, period: form.Span | form.Recent) -> str: ...

    def read_ordinal(self, key: str) -> int | None:
        """Read `2nd` or `second`, up to 99."""
        return None

    def write_ordinal(self, number: int) -> str:
        return f"{number}."

    def stems(self, text: str, key: str) -> Iterator[Stem]:
        """Each way to split text into a stem and an ending. The first is the whole text."""
        yield Stem(text, key)

    def is_word(self, text: str) -> bool:
        """Whether a dictionary has this word in lower case, so that it is probably not misspelt."""
        return False

    def inflects(self, family: str) -> bool:
        """Whether an ending always follows this terminal."""
        return False

    def has_forms(self, family: str) -> bool:
        """Whether menus list a word of this terminal once, and its forms on a second click."""
        return self.inflects(family)

    def lower(self, text: str) -> str:
        return text.lower()

    def attach(self, text: str, ending: str | None) -> str:
        """Add an ending to a name, number or date."""
        return text

    @cached_property
    def clock(self) -> ClockStyle:
        """How durations and times are written: by default, only in figures."""
        return ClockStyle(self.numbers)

    @cached_property
    def cycles(self) -> CycleNames:
        return CycleNames(self.messages.get("cycles", {}))

    @cached_property
    def speech(self) -> "Speech":
        from nlicore.tokens.speech import Speech

        return Speech(self.folder / "speech.toml", self.numbers)

    @cached_property
    def literal_words(self) -> frozenset[str]:
        return self.date_words | self.numbers.vocabulary | set("-/.,")

    @cached_property
    def messages(self) -> dict[str, Any]:
        return tomllib.loads((self.folder / "messages.toml").read_text("utf-8"))

    def message(self, name: str, /, **parts: object) -> str:
        return str(self.messages[name]).format(**parts)


def language_for(code: str, rules: "Rules | None" = None) -> Language:
    """Import and create a language. `rules` are ignored if they are another language's."""
    own = rules if rules and rules.language == code else None
    language: Language = manifests()[code].load("language")(code, own)
    return language
