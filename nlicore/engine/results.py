"""What a `Database` answers with. `as_json` gives the documents in docs/api.md."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from nlicore.meaning.form import Question

# The kinds of word, in the order in which menus list them.
KINDS = (
    "question",
    "thing",
    "attribute",
    "verb",
    "adjective",
    "figure",
    "comparison",
    "value",
    "word",
)


@dataclass(frozen=True, slots=True)
class Entry:
    """One thing that can come next. `text`, added after a space, is accepted."""

    text: str
    kind: str
    group: str = ""
    # number, date or text: the user supplies the value, and `text` is a valid example.
    slot: str = ""
    # For a number or date slot, the least and greatest stored values, as they would be typed.
    range: tuple[str, str] | None = None
    # For a value, how many rows hold it.
    count: int | None = None
    help: str = ""
    # For a word that inflects, the form under which it is listed once.
    lemma: str = ""

    def as_json(self) -> dict[str, Any]:
        optional = ("slot", "range", "count", "help", "lemma")
        stated = {name: getattr(self, name) for name in optional if getattr(self, name)}
        return {"text": self.text, "kind": self.kind, "group": self.group, **stated}


@dataclass(frozen=True, slots=True)
class Menu:
    """What can come next, whether the question is complete, and its shortest finish."""

    entries: tuple[Entry, ...]
    complete: bool
    finish: str
    # The kinds of word whose lists were cut.
    cut: frozenset[str] = frozenset()

    def as_json(self) -> dict[str, Any]:
        return {
            "status": "open",
            "complete": self.complete,
            "finish": self.finish,
            "menu": [entry.as_json() for entry in self.entries],
            "more": bool(self.cut),
        }


@dataclass(frozen=True, slots=True)
class Nearest:
    """A question that runs, and how it differs from the text that was refused."""

    question: str
    left_out: tuple[str, ...] = ()
    # Each as (what was said, what it was taken for).
    changed: tuple[tuple[str, str], ...] = ()

    def as_json(self) -> dict[str, Any]:
        changed = [list(each) for each in self.changed]
        return {"question": self.question, "left_out": list(self.left_out), "changed": changed}


@dataclass(frozen=True, slots=True)
class Refusal:
    """Why text was not accepted.

    `word` is the first word that cannot be parsed, at offset `at`. It is None if the text stops
    early.
    """

    word: str | None
    at: int
    message: str
    suggestions: tuple[str, ...] = ()
    # For each suggestion, the whole text with it in the word's place.
    corrections: tuple[str, ...] = ()
    expected: tuple[tuple[str, tuple[str, ...]], ...] = ()
    # The first sentence of the message, where more follow it.
    cause: str = ""
    # Questions to ask instead, best first. Only `Database.ask` and `with_nearest` look for them.
    nearest: tuple[Nearest, ...] = ()
    # If none was found, the last sentences of the message, which say what the database is about.
    about: str = ""

    def as_json(self) -> dict[str, Any]:
        return {
            "status": "rejected",
            "word": self.word,
            "at": self.at,
            "suggestions": list(self.suggestions),
            "expected": [{"kind": kind, "examples": list(words)} for kind, words in self.expected],
            "message": self.message,
            "nearest": [each.as_json() for each in self.nearest],
        }


@dataclass(frozen=True, slots=True)
class Chip:
    """A word or phrase of the text so far: `text[start:end]`."""

    text: str
    kind: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Reading:
    """One meaning of a question. Its paraphrase is a question that stands alone."""

    form: Question
    paraphrase: str
    language: str


@dataclass(frozen=True, slots=True)
class Heading:
    label: str
    # An attribute type, or the period of a group, such as year, month or weekday.
    type: str
    # key, name, group, figure or value
    role: str
    # For a measure or a percentage: what it is counted in, and whole, money or percent.
    unit: str = ""
    format: str = ""


@dataclass(frozen=True, slots=True)
class Result:
    """The answer to one reading.

    Cells are None, bool, int, float, Decimal, str, date or datetime.
    """

    reading: Reading
    sql: str
    headings: tuple[Heading, ...]
    rows: list[tuple[Any, ...]] = field(repr=False)
    truncated: bool = False
    truth: bool | None = None
    notes: tuple[str, ...] = ()

    def as_json(self) -> dict[str, Any]:
        return {
            "paraphrase": self.reading.paraphrase,
            "sql": self.sql,
            "columns": [heading.label for heading in self.headings],
            "rows": [[_json_cell(cell) for cell in row] for row in self.rows],
            "truncated": self.truncated,
            "truth": self.truth,
            "notes": list(self.notes),
        }


@dataclass(frozen=True, slots=True)
class Answer:
    """The result of each reading, best first."""

    results: tuple[Result, ...]

    def as_json(self) -> dict[str, Any]:
        return {"status": "answered", "readings": [each.as_json() for each in self.results]}


@dataclass(frozen=True, slots=True)
class Failure:
    """The database did not answer: a time-out, a lost connection."""

    message: str

    def as_json(self) -> dict[str, Any]:
        return {"status": "failed", "message": self.message}


@dataclass(frozen=True, slots=True)
class Hearing:
    """What a transcript was taken to say. `text` is the whole question so far."""

    text: str
    # Each correction, as (what was heard, what it was taken for).
    changes: tuple[tuple[str, str], ...] = ()
    # run or help, if the transcript ends with that command. Back and clear are already applied.
    command: str = ""
    # Set if the transcript goes on, after `text`, with something that cannot be taken.
    refusal: Refusal | None = None


def _json_cell(cell: Any) -> Any:
    if isinstance(cell, Decimal) and cell.is_finite():
        return int(cell) if cell == cell.to_integral_value() else float(cell)
    if isinstance(cell, float | Decimal) and not Decimal(cell).is_finite():
        return str(cell)
    return cell.isoformat() if isinstance(cell, date) else cell
