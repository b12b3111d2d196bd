"""The admin site's pages. Importing a module registers them."""

from querybuilder.knowledge.admin import (
    databases,
    definitions,
    mapping,
    measures,
    morphology,
    review,
    verbs,
    words,
)

__all__ = [
    "databases",
    "definitions",
    "mapping",
    "measures",
    "morphology",
    "review",
    "verbs",
    "words",
]
