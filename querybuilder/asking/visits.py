"""Who is asking which database."""

import re
import secrets
from collections.abc import Mapping
from dataclasses import dataclass

from django.contrib.auth.models import AnonymousUser, User

from nlicore import Database
from querybuilder.knowledge import access, registry
from querybuilder.knowledge.models import DataSource

VISITOR_COOKIE = "visitor"
_TOKEN = re.compile(r"[0-9a-f]{32}")

Person = User | AnonymousUser


@dataclass(frozen=True, slots=True)
class Visit:
    source: DataSource
    database: Database
    user: Person
    # A random token from a cookie, which tells anonymous users apart. Empty without the cookie.
    visitor: str
    address: str

    @property
    def version(self) -> tuple[int, int, int]:
        """The key of cached fragments. A schema change keeps the revision, but not the engine."""
        return self.source.pk, self.source.revision, id(self.database)

    @property
    def asker(self) -> str:
        """Whom a query counts against, for the limit on running queries."""
        return f"user {self.user.pk}" if self.user.pk else self.visitor or self.address

    @property
    def default_language(self) -> str:
        return self.database.languages[0]


def new_visitor() -> str:
    return secrets.token_hex(16)


def visitor_in(cookies: Mapping[str, str]) -> str:
    token = cookies.get(VISITOR_COOKIE, "")
    return token if _TOKEN.fullmatch(token) else ""


def open_visit(user: Person, name: str, cookies: Mapping[str, str], address: str) -> Visit | None:
    """None if there is no such database or the user may not ask it; the two look alike."""
    source = access.source_for(user, name)
    if source is None:
        return None
    return Visit(source, registry.database_for(source), user, visitor_in(cookies), address)
