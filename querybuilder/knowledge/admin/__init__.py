"""The admin site's pages. Importing a module registers them."""

from querybuilder.knowledge.admin import (
    databases,
    definitions,
    mapping,
    morphology,
    review,
    verbs,
    words,
)

__all__ = ["databases", "definitions", "mapping", "morphology", "review", "verbs", "words"]
