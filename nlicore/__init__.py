"""The query engine. It imports nothing from Django.

Only the names in `__all__` are offered; docs/api.md says which of their methods are public.
"""

from nlicore.domain.packs import write_pack
from nlicore.engine.database import Database
from nlicore.engine.loading import check_domain, open_database, read_pack
from nlicore.engine.results import Answer, Entry, Failure, Menu, Nearest, Reading, Refusal, Result
from nlicore.errors import QuerybuilderError

__all__ = [
    "Answer",
    "Database",
    "Entry",
    "Failure",
    "Menu",
    "Nearest",
    "QuerybuilderError",
    "Reading",
    "Refusal",
    "Result",
    "check_domain",
    "open_database",
    "read_pack",
    "write_pack",
]
