"""Domains as data: their entries, packs, checks and merges."""

from nlicore.domain import model
from nlicore.domain.merging import merge, merge_entries
from nlicore.domain.model import (
    IDENTITY,
    TYPES,
    WORD_FORMS,
    WORD_TARGETS,
    Domain,
    Relationship,
    Word,
    identify,
    read_path,
)
from nlicore.domain.packs import parse_pack
from nlicore.domain.validation import entry_name, problems, pruned
from nlicore.domain.view import View
from nlicore.meaning.dq import meanings_of

__all__ = [
    "IDENTITY",
    "TYPES",
    "WORD_FORMS",
    "WORD_TARGETS",
    "Domain",
    "Relationship",
    "View",
    "Word",
    "entry_name",
    "identify",
    "meanings_of",
    "merge",
    "merge_entries",
    "model",
    "parse_pack",
    "problems",
    "pruned",
    "read_path",
]
