"""Analysis and generation of words from a category graph and rules. See docs/morphology.md."""

from nlicore.languages.tr.morphology.words import (
    possessed_stem,
    question_particle,
    restore_accents,
    singular,
)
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
