"""This process's engine for each database, rebuilt when its revision or its schema changes."""

import logging
import math
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field

from django.conf import settings

from nlicore import Database
from nlicore.database.checking import check_schema, without_broken
from nlicore.database.connection import Source
from nlicore.domain.model import Domain
from nlicore.domain.validation import problems, pruned
from nlicore.errors import SourceError
from nlicore.morphology import Rules, check_rules
from querybuilder.knowledge.addresses import address_of
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.rules import LANGUAGE, edited_rules
from querybuilder.knowledge.store import load_domain
from querybuilder.knowledge.visibility import visible_part

# How long a schema is trusted. A file is looked at again only if it has changed.
FILE_SECONDS = 1
SERVER_SECONDS = 60
# Checking a large schema takes at most one part in this many of the time.
CHECKING_SHARE = 50
logger = logging.getLogger(__name__)


@dataclass
class _Slot:
    lock: threading.Lock = field(default_factory=threading.Lock)
    revision: int = -1
    database: Database | None = None
    warnings: list[str] = field(default_factory=list)
    stamp: str = ""
    trusted_until: float = math.inf

    def is_due(self) -> bool:
        if self.database is None or time.monotonic() < self.trusted_until:
            return False
        return not self.stamp or self.stamp != self.database.source.stamp()


_slots: dict[object, _Slot] = {}


def database_for(source: DataSource) -> Database:
    database = _current(source).database
    assert database is not None
    return database


def warnings_for(source: DataSource) -> list[str]:
    """What is left out of the menus, and why. Nothing hidden is named."""
    return [*_current(source).warnings, *database_for(source).warnings]


@contextmanager
def connection_to(source: DataSource) -> Iterator[Source]:
    """For looking at a schema without building an engine."""
    with closing(Source(address_of(source), seconds=settings.QUERY_SECONDS)) as connection:
        yield connection


def _current(source: DataSource) -> _Slot:
    slot = _slots.setdefault((source.pk, source.created), _Slot())
    if slot.revision < source.revision:
        with slot.lock:
            if slot.revision < source.revision:
                _build(slot, source)
    # Others go on with the present engine while one thread looks at the schema.
    elif slot.is_due() and slot.lock.acquire(blocking=False):
        try:
            _build(slot, source)
        finally:
            slot.lock.release()
    return slot


def _build(slot: _Slot, source: DataSource) -> None:
    started = time.monotonic()
    if slot.revision > source.revision:
        source = DataSource.objects.get(pk=source.pk)
    stored = load_domain(source)
    domain = pruned(stored) if problems(stored) else stored
    url, stamp = source.url, ""
    warnings: list[str] = []
    try:
        url = address_of(source)
        with connection_to(source) as connection:
            stamp = connection.stamp()
            domain, warnings = _working_part(domain, connection)
    except SourceError as error:
        logger.warning("The schema of %s was not checked: %s", source.name, error)
        if slot.database and slot.revision == source.revision:
            domain, warnings = slot.database.domain, slot.warnings
    old = slot.database
    if old is None or slot.revision < source.revision or old.domain != domain:
        slot.database = Database(
            url,
            domain,
            cache=settings.CACHE,
            morphology=_rules_for(domain),
            seconds=settings.QUERY_SECONDS,
        )
        if old:
            old.source.close()
    now = time.monotonic()
    wait = max(FILE_SECONDS if stamp else SERVER_SECONDS, CHECKING_SHARE * (now - started))
    slot.warnings, slot.stamp, slot.trusted_until = warnings, stamp, now + wait
    slot.revision = source.revision


def _working_part(domain: Domain, connection: Source) -> tuple[Domain, list[str]]:
    broken = check_schema(domain, connection)
    if not broken:
        return domain, []
    # Users are told the words that went. Tables and columns are for the DBA's schema check.
    shown = {word.text for word in visible_part(domain).words}
    lost = [word for problem in broken for word in problem.words if word in shown]
    message = f"The database has changed, so these are left out: {', '.join(dict.fromkeys(lost))}."
    return without_broken(domain, broken), [message] if lost else []


def _rules_for(domain: Domain) -> Rules | None:
    rules = edited_rules() if LANGUAGE in domain.languages else None
    if rules and (faults := check_rules(rules)):
        logger.warning("The shipped morphology is used, as the edited one fails: %s", faults[0])
        return None
    return rules
