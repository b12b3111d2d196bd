"""Analysis and generation of words from a category graph and rules. See docs/morphology.md."""

from nlicore.morphology.rules import (
    Category,
    Morpheme,
    OrderRule,
    Rules,
    VariationRule,
    shipped_rules,
)

__all__ = ["Category", "Morpheme", "OrderRule", "Rules", "VariationRule", "shipped_rules"]
