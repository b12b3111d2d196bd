"""The morphology of a language as immutable data. Each field's `help` is written for a linguist."""

from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any

from nlicore.errors import PackError
from nlicore.manifests import manifests

ROOT, AFFIX = "root", "affix"
STEM_END, LAST_IN_STEM = "end of stem", "last in stem"
AFFIX_START, IN_AFFIX = "start of affix", "anywhere in affix"
KINDS = (AFFIX, ROOT)
PLACES = (STEM_END, LAST_IN_STEM, AFFIX_START, IN_AFFIX)

_PATTERN = (
    " Write letters, or [a category of letters]; * after either means any number of them,"
    " ? means one or none, and # is the edge of the word."
)


def _about(text: str, **more: Any) -> dict[str, Any]:
    """Field metadata: `help`, and either `choices` or `categories` (the items name categories)."""
    return {"help": text, **more}


def _categories(text: str) -> dict[str, Any]:
    return _about(text, categories=True)


@dataclass(frozen=True)
class Category:
    """A class of roots, affixes or letters. Its members also belong to all its ancestors."""

    name: str
    parents: tuple[str, ...] = field(
        default=(), metadata=_categories("Wider categories. Their rules hold for this one too.")
    )
    letters: str = field(
        default="", metadata=_about("For a category of letters: its letters, such as aı.")
    )
    tags: tuple[str, ...] = field(
        default=(), metadata=_about("Tags that every member adds to an analysis, such as noun.")
    )
    derives: bool = field(default=False, metadata=_about("Its affixes make a new stem."))
    description: str = ""


@dataclass(frozen=True)
class Morpheme:
    """An affix, or a root that the root list lacks or has wrong."""

    name: str
    kind: str = field(
        default=AFFIX,
        metadata=_about(
            "A root replaces the root list's entries of the same spelling and word class.",
            choices=KINDS,
        ),
    )
    form: str = field(
        default="",
        metadata=_about("Its spelling before variation, such as lAr. An affix may have none."),
    )
    categories: tuple[str, ...] = field(
        default=(), metadata=_categories("They decide which order and variation rules apply.")
    )
    tags: tuple[str, ...] = field(
        default=(), metadata=_about("What it adds to an analysis, such as pl.")
    )
    lemma: str = field(
        default="", metadata=_about("For a root: its dictionary form, if that is not the form.")
    )
    sound: str = field(
        default="",
        metadata=_about("For a root: how it is said, if affixes follow that and not its spelling."),
    )
    only_after: str = field(
        default="", metadata=_about("For an affix: how the stem must end." + _PATTERN)
    )
    description: str = ""


@dataclass(frozen=True)
class VariationRule:
    """A change of letters where an affix joins a stem."""

    name: str
    step: int = field(
        default=50,
        metadata=_about(
            "Lower steps apply first. Within a step, the first rule by name that fits a place wins."
        ),
    )
    place: str = field(
        default=STEM_END, metadata=_about("Where to look for the letters.", choices=PLACES)
    )
    change: tuple[str, ...] = field(
        default=(),
        metadata=_about("Letters to replace, such as p, ç, t, or [a category]. None: insert."),
    )
    to: tuple[str, ...] = field(
        default=(),
        metadata=_about(
            "One replacement for each, or one for all; & stands for what was there. None: delete."
        ),
    )
    left: str = field(default="", metadata=_about("What must stand just before them." + _PATTERN))
    right: str = field(default="", metadata=_about("What must stand just after them." + _PATTERN))
    stem_is: tuple[str, ...] = field(
        default=(), metadata=_categories("The stem's last morpheme is in one of these. None: any.")
    )
    stem_is_not: tuple[str, ...] = field(
        default=(), metadata=_categories("The stem's last morpheme is in none of these.")
    )
    affix_is: tuple[str, ...] = field(
        default=(), metadata=_categories("The affix is in one of these. None: any.")
    )
    affix_is_not: tuple[str, ...] = field(
        default=(), metadata=_categories("The affix is in none of these.")
    )
    description: str = ""


@dataclass(frozen=True)
class OrderRule:
    """What may follow what."""

    name: str
    first: tuple[str, ...] = field(
        default=(), metadata=_categories("After a morpheme in one of these...")
    )
    then: tuple[str, ...] = field(
        default=(), metadata=_categories("...may come an affix in one of these.")
    )
    may_end: bool = field(default=False, metadata=_about("The word may also end there."))
    unless: tuple[str, ...] = field(
        default=(),
        metadata=_categories("But not if the last morpheme that has letters is in one of these."),
    )
    description: str = ""


@dataclass(frozen=True)
class Rules:
    """A language's morphology, in any order. `language` chooses the root list; "" has none."""

    categories: tuple[Category, ...] = ()
    morphemes: tuple[Morpheme, ...] = ()
    variation_rules: tuple[VariationRule, ...] = ()
    order_rules: tuple[OrderRule, ...] = ()
    language: str = "tr"


_PARTS = {
    "categories": Category,
    "morphemes": Morpheme,
    "variation_rules": VariationRule,
    "order_rules": OrderRule,
}


def _typed(value: Any, default: object) -> object:
    if isinstance(default, tuple):
        return (value,) if isinstance(value, str) else tuple(value)
    if isinstance(default, bool):
        return bool(value == "true")
    return int(value) if isinstance(default, int) else value


def read_rules(text: str, language: str = "") -> Rules:
    """Rules from YAML that maps each part to its entries by name."""
    import yaml

    # The base loader keeps words such as "on" as text.
    document = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    parts: dict[str, Any] = {}
    for part, kind in _PARTS.items():
        defaults = {each.name: each.default for each in fields(kind)}
        parts[part] = tuple(
            kind(name, **{key: _typed(value, defaults[key]) for key, value in entry.items()})
            for name, entry in document.get(part, {}).items()
        )
    return Rules(**parts, language=language)


def shipped_rules(language: str = "tr") -> Rules:
    return _shipped_rules(language)


@cache
def _shipped_rules(language: str) -> Rules:
    manifest = manifests().get(language)
    files = sorted((manifest.folder / "morphology").glob("*.yaml")) if manifest else []
    if not files:
        raise PackError(f'There is no morphology for the language "{language}".')
    return read_rules("\n".join(file.read_text(encoding="utf-8") for file in files), language)
