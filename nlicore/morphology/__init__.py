"""Analysis and generation of words from a category graph and rules. See docs/morphology.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from nlicore.morphology.checking import check_rules
from nlicore.morphology.engine import Analysis, InflectionError, Morphology, shipped_morphology
from nlicore.morphology.rules import (
    Category,
    Morpheme,
    OrderRule,
    Rules,
    VariationRule,
    read_rules,
    shipped_rules,
)

if TYPE_CHECKING:
    from nlicore.languages.tr.morphology.words import (
        possessed_stem,
        question_particle,
        restore_accents,
        singular,
    )

__all__ = [
    "Analysis",
    "Category",
    "InflectionError",
    "Morpheme",
    "Morphology",
    "OrderRule",
    "Rules",
    "VariationRule",
    "check_rules",
    "possessed_stem",
    "question_particle",
    "read_rules",
    "restore_accents",
    "shipped_morphology",
    "shipped_rules",
    "singular",
]


def __getattr__(name: str) -> Any:
    """Four Turkish helpers are public under this package's name. They load on first use."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("nlicore.languages.tr.morphology.words"), name)
