"""The product's own tables: the source of truth for every domain."""

from querybuilder.knowledge.models.domain import (
    Attribute,
    Definition,
    Entity,
    Example,
    Measure,
    Relationship,
    Role,
    Synonym,
    Verb,
    Word,
)
from querybuilder.knowledge.models.morphology import Category, Morpheme, OrderRule, VariationRule
from querybuilder.knowledge.models.review import Proposal, Refused
from querybuilder.knowledge.models.sources import DataSource, Draft, Job, Shipment

__all__ = [
    "Attribute",
    "Category",
    "DataSource",
    "Definition",
    "Draft",
    "Entity",
    "Example",
    "Job",
    "Measure",
    "Morpheme",
    "OrderRule",
    "Proposal",
    "Refused",
    "Relationship",
    "Role",
    "Shipment",
    "Synonym",
    "VariationRule",
    "Verb",
    "Word",
]
