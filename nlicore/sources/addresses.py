"""Turning what a user gives as a database's address into a URL, and keeping its secrets."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from nlicore.dialects.registry import ALIASES, driver_named
from nlicore.errors import SourceError

_VARIABLE = re.compile(r"\$\{(\w+)\}")
_SECRET_OPTION = re.compile("pass|pwd|secret|token|odbc_connect", re.IGNORECASE)


@dataclass(frozen=True, repr=False)
class Address:
    url: URL
    secrets: dict[str, str]  # each with what a message shows in its place

    @property
    def dialect(self) -> str:
        name = self.url.get_backend_name()
        return ALIASES.get(name, name)

    @property
    def file(self) -> Path | None:
        if not driver_named(self.dialect).is_file:
            return None
        name = self.url.database or ""
        return Path(unquote(name[5:]) if name.startswith("file:") else name).expanduser().absolute()

    def masked(self, message: str) -> str:
        if not self.secrets:
            return message
        longest_first = sorted(self.secrets, key=len, reverse=True)
        pattern = "|".join(map(re.escape, longest_first))
        return re.sub(pattern, lambda found: self.secrets[found[0]], message)


def read_address(text: str) -> Address:
    """A SQLAlchemy URL or a file's path, in which `${NAME}` stands for an environment variable."""
    secrets: dict[str, str] = {}
    text = _expanded(text.strip(), secrets)
    if "://" not in text:
        dialect = "duckdb" if text.lower().endswith((".duckdb", ".ddb")) else "sqlite"
        return Address(URL.create(dialect, database=text), secrets)
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise SourceError(
            "the address is not a URL of the form dialect://user:password@host:port/database"
        ) from None
    if "@" in (url.host or "") or (url.password and "@" in (url.database or "")):
        # Part of the password would be taken for the host, and so appear in messages.
        raise SourceError("the URL has more than one @; write one in a password as %40")
    options = (url.normalized_query[key] for key in url.query if _SECRET_OPTION.search(key))
    for secret in (url.password, *(value for values in options for value in values)):
        if secret:
            secrets[secret] = secrets[quote(secret, safe="")] = "***"
    # A URL that names no driver gets the one that this package's extra installs.
    scheme = driver_named(ALIASES.get(url.drivername, url.drivername)).url_scheme
    return Address(url.set(drivername=scheme or url.drivername), secrets)


def _expanded(text: str, secrets: dict[str, str]) -> str:
    def value_of(variable: re.Match[str]) -> str:
        value = os.environ.get(variable[1])
        if value is None:
            raise SourceError(f"the environment variable {variable[1]} is not set")
        if value:
            secrets[value] = variable[0]
        before, after = text[: variable.start()], text[variable.end() :]
        is_one_field = "://" in before and ("@" in after or "?" in before)
        return quote(value, safe="") if is_one_field else value

    return _VARIABLE.sub(value_of, text)
