"""Creating and upgrading the product's own tables."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

import axes
import django
from django.conf import settings
from django.core.files import locks
from django.core.management import call_command
from django.db import DatabaseError, connection

from querybuilder.knowledge.models import Shipment
from querybuilder.knowledge.roles import ROLES, install_roles

# Any number that other users of a PostgreSQL database are unlikely to lock.
ADVISORY_LOCK = 0x5175_6572


def prepare() -> None:
    """Create or migrate the product's tables, and install the groups.

    Loading the migrations is slow, so it is skipped if their digest matches the stored one.
    """
    digest = sha256(f"{django.__version__} {axes.__version__} {ROLES}".encode())
    for migration in sorted((Path(__file__).parent / "migrations").glob("*.py")):
        digest.update(migration.read_bytes())
    if _is_installed(digest.hexdigest()):
        return
    with exclusively():
        if _is_installed(digest.hexdigest()):
            return
        print(f"Setting up {settings.HOME}", file=sys.stderr)
        if connection.vendor == "sqlite":
            connection.cursor().execute("PRAGMA journal_mode=WAL")
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        install_roles()
        Shipment.objects.update_or_create(name="tables", defaults={"digest": digest.hexdigest()})


def _is_installed(digest: str) -> bool:
    connection.ensure_connection()
    try:
        return Shipment.objects.filter(name="tables", digest=digest).exists()
    except DatabaseError:
        return False


@contextmanager
def exclusively() -> Iterator[None]:
    """A lock across processes, for those that start together. It is released if its holder dies."""
    if connection.vendor == "postgresql":
        connection.cursor().execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
        try:
            yield
        finally:
            connection.cursor().execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])
    else:
        with (settings.HOME / "lock").open("w") as file:
            locks.lock(file, locks.LOCK_EX)
            yield
