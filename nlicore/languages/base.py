"""What the engine needs from a language."""

import re
import tomllib
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.folding import TOKEN
from nlicore.grammar.grounding import Sort
from nlicore.languages.wording import FunctionWords
from nlicore.meaning import form
from nlicore.tokens.lexicon import Lexicon
from nlicore.tokens.numbers import NumberStyle


class Stem(NamedTuple):
    """Typed text without its ending: a name, a number or a date may be hiding in it."""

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

    def label(self, shown: form.Expression | form.Figure | form.Totals) -> str:
        """The heading of a column."""


class Language(ABC):
    code: str
    # Holds grammar/, messages.toml and speech.toml.
    folder: Path
    numbers: NumberStyle
    # The terminals that are spelled as part of the word before them, such as +acc.
    endings: tuple[str, ...] = ()
    token: re.Pattern[str] = TOKEN
    # The folded words that dates can hold besides digits.
    date_words: frozenset[str]
    # Ways in which an unfinished number or date might end.
    literal_ends: tuple[str, ...]
    # Common beginnings of several entries, which the first menu offers as one.
    first_phrases: tuple[str, ...] = ()
    # The relative periods that menus list.
    recent_periods: tuple[str, ...]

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
        """A relative period that needs no preposition before it: `last month`."""

    @abstractmethod
    def write_period(self, period: form.Span | form.Recent) -> str: ...

    def stems(self, text: str, key: str) -> Iterator[Stem]:
        yield Stem(text, key)

    def inflects(self, family: str) -> bool:
        """Whether an ending always follows this terminal."""
        return False

    def attach(self, text: str, ending: str | None) -> str:
        """A name, number or date with an ending."""
        return text

    @cached_property
    def literal_words(self) -> frozenset[str]:
        return self.date_words | self.numbers.vocabulary | set("-/.,")

    @cached_property
    def messages(self) -> dict[str, Any]:
        return tomllib.loads((self.folder / "messages.toml").read_text("utf-8"))

    @cached_property
    def function_words(self) -> FunctionWords:
        return FunctionWords(self.messages.get("functions", {}), f"{self.code}/messages.toml")

    def message(self, name: str, /, **parts: object) -> str:
        return str(self.messages[name]).format(**parts)
