"""A domain as a pack states it. docs/packs.md describes every field."""

import re
from dataclasses import dataclass, field

TYPES = ("text", "number", "code", "year", "date", "moment", "boolean", "duration", "time")
NUMERIC = ("number", "code", "year")
DATED = ("date", "moment")
TEMPORAL = (*DATED, "year")
# Both are numbers of seconds in SQL and in the logical form. A time counts them from midnight.
CLOCKED = ("duration", "time")
USUAL_FIGURES = ("", "sum", "avg")
MEASURE_FORMATS = ("", "whole", "money", "percent")
# The periods that follow one another through time, and those that come round again.
CALENDAR_PERIODS = ("year", "quarter", "month", "day", "week", "decade")
_OF_A_YEAR = ("weekday", "month_of_year")
_OF_A_DAY = ("hour", "time_of_day")
# The periods that a value of each type falls in.
PERIODS_OF = {
    "date": (*CALENDAR_PERIODS, *_OF_A_YEAR),
    "moment": (*CALENDAR_PERIODS, *_OF_A_YEAR, *_OF_A_DAY),
    "year": ("decade",),
    "time": _OF_A_DAY,
}
PERIODS = PERIODS_OF["moment"]
ENTITY_KINDS = ("", "agent", "place", "link")

# What each kind of word points at.
WORD_TARGETS = {
    "entity": "entity",
    "attribute": "attribute",
    "measure": "measure",
    "role": "path",
    "preposition": "path",
    "verb": "verb",
    "adjective": "definition",
    "class": "definition",
    "flag": "attribute",
    "high": "attribute",
    "low": "attribute",
    "unit": "attribute",
    "unit_verb": "attribute",
    "value": "attribute",
}
WORD_FORMS = ("plural", "past", "participle", "gerund", "comparative", "superlative")

# Relationship names, each followed by ^ where it is walked from its target to its source.
Path = tuple[str, ...]
# In a formula: relationships and then an attribute, with full stops between them.
RELATED_ATTRIBUTE = r"[^\W\d]\w*(?:\.[^\W\d]\w*)+"
_IN_FORMULA = re.compile(rf"""'[^']*'|"[^"]*"|({RELATED_ATTRIBUTE})|\w+""")


def read_path(text: str) -> Path:
    return tuple(step.strip() for step in text.split("/")) if text else ()


def related_in(formula: str) -> list[tuple[Path, str]]:
    """The attributes of related things that a formula names, each as a path and a name."""
    names = (each.split(".") for each in _IN_FORMULA.findall(formula) if each)
    return list(dict.fromkeys((tuple(path), name) for *path, name in names))


def is_backward(step: str) -> bool:
    return step.endswith("^")


def reverse(path: Path) -> Path:
    return tuple(step[:-1] if is_backward(step) else step + "^" for step in reversed(path))


@dataclass(frozen=True, slots=True)
class Entity:
    name: str
    table: str
    schema: str = ""
    key: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    kind: str = ""
    distinct: bool = False
    filter: str = ""
    hidden: bool = False
    minor: bool = False
    amount: str = ""


@dataclass(frozen=True, slots=True)
class Attribute:
    entity: str
    name: str
    column: str = ""
    type: str = "text"
    stored_as: str = ""
    formula: str = ""
    through: str = ""
    category: bool = False
    place: bool = False
    hidden: bool = False
    order: tuple[str, ...] = ()
    figure: str = ""

    @property
    def id(self) -> str:
        return f"{self.entity}.{self.name}"

    def falls_in(self, period: str) -> bool:
        return period in PERIODS_OF.get(self.type, ())


@dataclass(frozen=True, slots=True)
class Relationship:
    """Each `source` has at most one `target`."""

    name: str
    source: str
    target: str
    columns: tuple[str, ...]
    target_columns: tuple[str, ...]
    guessed: bool = False
    hidden: bool = False


@dataclass(frozen=True, slots=True)
class Verb:
    """A verb's roles all hold on one row of `entity`."""

    name: str
    entity: str


@dataclass(frozen=True, slots=True)
class Role:
    """Filled by an attribute of the verb's row, or by the thing that `path` leads to from it."""

    verb: str
    name: str
    path: str = ""
    attribute: str = ""
    # For each language that can say the role, in the order of their codes: its markers as a list
    # with commas, such as ("en", "to, for").
    markers: tuple[tuple[str, str], ...] = ()
    required: bool = False

    def markers_in(self, language: str) -> list[str]:
        text = dict(self.markers).get(language, "")
        return [marker.strip() for marker in text.split(",") if marker.strip()]


@dataclass(frozen=True, slots=True)
class Definition:
    name: str
    entity: str
    meaning: str


@dataclass(frozen=True, slots=True)
class Measure:
    """A named figure over those rows of `entity` that pass `filter`. Both texts are D&Q."""

    name: str
    entity: str
    meaning: str
    filter: str = ""
    unit: str = ""
    format: str = ""
    guessed: bool = False
    hidden: bool = False


@dataclass(frozen=True, slots=True)
class Word:
    language: str
    text: str
    kind: str
    target: str
    value: str = ""
    synonyms: tuple[str, ...] = ()
    forms: tuple[tuple[str, str], ...] = ()
    listed: bool = True
    help: str = ""


@dataclass(frozen=True, slots=True)
class Example:
    language: str
    question: str


@dataclass(frozen=True, slots=True)
class Domain:
    title: str = ""
    description: str = ""
    languages: tuple[str, ...] = ("en",)
    locale: str = "en_US"
    time_zone: str = "UTC"
    entities: tuple[Entity, ...] = field(default=(), repr=False)
    attributes: tuple[Attribute, ...] = field(default=(), repr=False)
    relationships: tuple[Relationship, ...] = field(default=(), repr=False)
    verbs: tuple[Verb, ...] = field(default=(), repr=False)
    roles: tuple[Role, ...] = field(default=(), repr=False)
    definitions: tuple[Definition, ...] = field(default=(), repr=False)
    words: tuple[Word, ...] = field(default=(), repr=False)
    examples: tuple[Example, ...] = field(default=(), repr=False)
    measures: tuple[Measure, ...] = field(default=(), repr=False)


Entry = Entity | Attribute | Relationship | Verb | Role | Definition | Measure | Word | Example
SETTINGS = ("title", "description", "languages", "locale", "time_zone")

# The fields that tell the entries of each part of a domain apart.
IDENTITY = {
    "entities": ("name",),
    "attributes": ("entity", "name"),
    "relationships": ("name",),
    "verbs": ("name",),
    "roles": ("verb", "name"),
    "definitions": ("name",),
    "measures": ("name",),
    "words": ("language", "kind", "target", "value", "text"),
    "examples": ("language", "question"),
}


def identify(part: str, entry: Entry) -> tuple[str, ...]:
    return tuple(getattr(entry, name) for name in IDENTITY[part])
