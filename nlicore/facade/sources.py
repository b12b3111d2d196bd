"""A user's database without its domain: connections, its catalogue, and whether a mapping fits."""

from nlicore.dialects.catalogue import TableInfo, table_clause
from nlicore.mapping.checking import check_schema, without_broken
from nlicore.mapping.matching import poor_matches
from nlicore.mapping.trying import try_formula
from nlicore.replacing import replacing
from nlicore.sources.connection import Cancellation, Progress, Source
from nlicore.sources.reflection import reflect, schemas

__all__ = [
    "Cancellation",
    "Progress",
    "Source",
    "TableInfo",
    "check_schema",
    "poor_matches",
    "reflect",
    "replacing",
    "schemas",
    "table_clause",
    "try_formula",
    "without_broken",
]
