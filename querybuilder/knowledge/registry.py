"""This process's engine for each database, rebuilt when its revision or its schema changes."""

import gc
import logging
import math
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from datetime import datetime

from django.conf import settings

from nlicore import Database
from nlicore.errors import SourceError
from nlicore.facade.domains import WORD_TARGETS, Domain, meanings_of, problems, pruned
from nlicore.facade.sources import Source, check_schema, without_broken
from nlicore.morphology import Rules, check_rules
from querybuilder.knowledge.addresses import address_of
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.rules import LANGUAGE, edited_rules
from querybuilder.knowledge.store import load_domain
from querybuilder.knowledge.visibility import visible_part

# The time between checks of a schema. A file database is checked only if the file has changed too.
FILE_SECONDS = 1
SERVER_SECONDS = 60
# If a check is slow, the next waits this many times as long as it took: 2% of the time is spent.
CHECKING_SHARE = 50
NAMED_WORDS = 20
logger = logging.getLogger(__name__)


@dataclass
class _Slot:
    lock: threading.Lock = field(default_factory=threading.Lock)
    revision: int = -1
    database: Database | None = None
    # What the engine was built from. An edit that leaves this alone keeps its caches.
    basis: object = field(default=None, repr=False)
    warnings: list[str] = field(default_factory=list)
    stamp: str = ""
    trusted_until: float = math.inf

    def is_due(self) -> bool:
        if self.database is None or time.monotonic() < self.trusted_until:
            return False
        return not self.stamp or self.stamp != self.database.source.stamp()


_slots: dict[tuple[int, datetime], _Slot] = {}


def database_for(source: DataSource) -> Database:
    database = _current(source).database
    assert database is not None
    return database


def warnings_for(source: DataSource) -> list[str]:
    """Warnings for users about words that left the menus. They name no hidden entry or column."""
    return _current(source).warnings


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
    for deleted in {*_slots} - {*DataSource.objects.values_list("pk", "created")}:
        _slots.pop(deleted, None)
    if slot.revision > source.revision:
        source = DataSource.objects.get(pk=source.pk)
    stored = load_domain(source)
    domain = whole = pruned(stored) if problems(stored) else stored
    url, stamp = source.url, ""
    try:
        url = address_of(source)
        with connection_to(source) as connection:
            stamp = connection.stamp()
            if broken := check_schema(whole, connection):
                domain = without_broken(whole, broken)
    except SourceError as error:
        logger.warning("The schema of %s was not checked: %s", source.name, error)
        if slot.database and slot.revision == source.revision:
            domain = slot.database.domain
    rules, old = _rules_for(domain), slot.database
    if old and slot.basis == (url, domain, rules):
        database = old
    else:
        seconds = settings.QUERY_SECONDS
        database = Database(url, domain, cache=settings.CACHE, morphology=rules, seconds=seconds)
        if old:
            # Other threads may still be using it, so only its idle connections are closed.
            old.source.close()
            # A server seldom runs a full collection (see `prefer_short_pauses`), so free the
            # engines that were dropped earlier now.
            gc.collect()
    slot.warnings = _warnings(whole, database)
    now = time.monotonic()
    wait = max(FILE_SECONDS if stamp else SERVER_SECONDS, CHECKING_SHARE * (now - started))
    slot.database, slot.basis = database, (url, domain, rules)
    slot.stamp, slot.trusted_until, slot.revision = stamp, now + wait, source.revision


def _warnings(whole: Domain, database: Database) -> list[str]:
    if database.domain == whole and not database.warnings:
        return []
    meanings = meanings_of(database.view)
    holding = {"definition": meanings.definitions, "measure": meanings.measures}
    working = {
        word
        for word in visible_part(database.domain).words
        if word.target in holding.get(WORD_TARGETS[word.kind], [word.target])
    }
    lost = dict.fromkeys(word.text for word in visible_part(whole).words if word not in working)
    if not lost and database.domain == whole:
        return []
    named = ", ".join(list(lost)[:NAMED_WORDS]) + ", …" * (len(lost) > NAMED_WORDS)
    return [f"The database has changed, so these are left out: {named or 'some columns'}."]


def _rules_for(domain: Domain) -> Rules | None:
    rules = edited_rules() if LANGUAGE in domain.languages else None
    if rules and (faults := check_rules(rules)):
        logger.warning("The shipped morphology is used, as the edited one fails: %s", faults[0])
        return None
    return rules
