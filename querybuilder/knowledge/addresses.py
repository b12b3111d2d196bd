"""Database addresses: encrypting their passwords, and refusing the product's own database."""

import base64
import os
import re
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings

from nlicore.errors import SourceError
from querybuilder.knowledge.models import DataSource, Shipment

if TYPE_CHECKING:
    from cryptography.fernet import Fernet

    from nlicore.facade.sources import Source

# The prefix of a path relative to settings.FILES, so that the home folder can be moved.
OWN_FILE = "files:"
VARIABLE = re.compile(r"\$\{(\w+)\}")
_PASSWORD = re.compile(r"(://[^:/]*:)(.+)(?=@)", re.DOTALL)
_SECRET_OPTION = re.compile(
    r"([?&][^=&]*(?:pass|pwd|secret|token|odbc_connect)[^=&]*=)([^&]+)", re.I
)
_OWN_VARIABLE = re.compile(r"QUERYBUILDER_SECRET_KEY|DATABASE_URL|REDIS_URL|PGPASSWORD")


def masked(url: str) -> str:
    def mask(found: re.Match[str]) -> str:
        return found[0] if VARIABLE.fullmatch(found[2]) else f"{found[1]}***"

    return _SECRET_OPTION.sub(mask, _PASSWORD.sub(mask, url))


def _cipher() -> "Fernet":
    from cryptography.fernet import Fernet

    key = sha256(f"database passwords {settings.SECRET_KEY}".encode()).digest()
    return Fernet(base64.urlsafe_b64encode(key))


def seal(url: str) -> str:
    return _cipher().encrypt(url.encode()).decode()


def unseal(sealed: str) -> str:
    from cryptography.fernet import InvalidToken

    try:
        return _cipher().decrypt(sealed).decode()
    except InvalidToken:
        raise SourceError(
            "the stored password cannot be read, because the secret key has changed: "
            "restore the key, or enter the address again"
        ) from None


def set_address(source: DataSource, url: str) -> None:
    if Path(url).parent == settings.FILES:
        url = OWN_FILE + Path(url).name
    source.url = masked(url)
    source.sealed_url = "" if source.url == url else seal(url)


def own_file(source: DataSource) -> Path | None:
    name = source.url.removeprefix(OWN_FILE)
    return settings.FILES / name if name != source.url else None


def address_of(source: DataSource) -> str:
    return unseal(source.sealed_url) if source.sealed_url else str(own_file(source) or source.url)


def check_variables(url: str) -> None:
    """Allows ${NAME} only as the password, in an address entered in the admin site.

    Anywhere else, such as in the host, a connection error could reveal the variable's value.
    """
    password = _PASSWORD.search(url)
    for found in VARIABLE.finditer(url):
        if not password or password.span(2) != found.span():
            raise SourceError("here, an environment variable can stand only for the password")
        if _OWN_VARIABLE.fullmatch(found[1]):
            raise SourceError(f"{found[1]} is one of Querybuilder's own settings")


def checked_address(url: str) -> str:
    """The address as it is to be stored, once it is known to work and to be a user's database."""
    from nlicore.facade.sources import Source

    url = url.strip()
    if "://" not in url and re.search(r":.*@|password=", url, re.I) and not os.path.exists(url):
        # This looks like a mistyped URL. Treated as a path, it would appear in the error for a
        # missing file, password and all.
        raise SourceError("a URL has the form dialect://user:password@host:port/database")
    connection = Source(url, seconds=settings.QUERY_SECONDS)
    try:
        path = connection.address.file
        if path and {settings.FILES.resolve(), settings.CACHE.resolve()} & {
            *path.resolve().parents
        }:
            raise SourceError("that is one of Querybuilder's own files, and cannot be connected")
        connection.check()
        if _holds_own_tables(connection):
            raise SourceError("that is Querybuilder's own database, and cannot be connected")
    finally:
        connection.close()
    if not path or VARIABLE.search(url):
        return url
    # Store the absolute path, since workers may start in another folder.
    return f"{connection.dialect}:///{path}" if connection.dialect != "sqlite" else str(path)


def _holds_own_tables(connection: "Source") -> bool:
    """Whether it is the product's own database, or a copy.

    This looks for one of its tables. Comparing addresses would miss other routes to the same
    database, and backups, which hold the same secrets.
    """
    import sqlalchemy as sa

    catalogues = {"sqlite": ("sqlite_master", "name"), "postgresql": ("pg_class", "relname")}
    if connection.dialect not in catalogues:
        return False
    table, column = catalogues[connection.dialect]
    names = sa.table(table, sa.column(column)).c[column]
    return bool(list(connection.rows(sa.select(names).where(names == Shipment._meta.db_table))))
