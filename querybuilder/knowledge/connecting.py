"""Connecting a database and drafting it again. Each changes everything or nothing."""

import secrets
import shutil
import time
from collections.abc import Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from nlicore import Database, write_pack
from nlicore.errors import PackError, SourceError
from nlicore.facade.domains import Domain, parse_pack
from nlicore.facade.drafts import SUFFIXES, ImportOptions, draft, import_files
from nlicore.facade.sources import Progress, Source, check_schema, poor_matches, without_broken
from querybuilder.knowledge import registry
from querybuilder.knowledge.addresses import address_of, checked_address, own_file, set_address
from querybuilder.knowledge.changes import lock
from querybuilder.knowledge.models import DataSource, Draft
from querybuilder.knowledge.redrafting import redrafted
from querybuilder.knowledge.store import load_domain, save_domain

SCRATCH = ".unfinished-"
ABANDONED_SECONDS = 24 * 3600


@dataclass(frozen=True)
class ConnectionPlan:
    """What to connect: a `url` or `files`. With `replace`, an existing name gets the new data."""

    name: str
    url: str = field(default="", repr=False)
    files: Sequence[Path] = ()
    options: ImportOptions = field(default_factory=ImportOptions)
    pack: Domain | None = None
    language: str | None = None
    schemas: list[str] | None = None
    tables: list[str] | None = None
    public: bool = False
    groups: Sequence[Group] = ()
    replace: bool = False


def connect(plan: ConnectionPlan, progress: Progress) -> tuple[DataSource, list[str]]:
    """Connect and draft a database. Returns it, with warnings for its DBA."""
    source = _source_for(plan)
    superseded = own_file(source)
    with ExitStack() as undo:
        notes: list[str] = []
        if plan.files:
            file = settings.FILES / f"{plan.name}-{secrets.token_hex(6)}.sqlite"
            undo.callback(file.unlink, missing_ok=True)
            with scratch_folder() as scratch:
                notes += import_files(plan.files, Path(scratch, file.name), plan.options, progress)
                Path(scratch, file.name).rename(file)
        url = str(file) if plan.files else checked_address(plan.url)
        with closing(Source(url, seconds=settings.QUERY_SECONDS)) as connection:
            notes += check_fit(plan.pack, connection) if plan.pack else []
            drafted, record, warnings = _draft(source, connection, plan, progress)
        notes += [] if plan.pack else warnings
        _try_out(url, plan.pack or drafted, progress)
        progress("Saving", 0, 0)
        with transaction.atomic():
            _save_source(source, plan, url)
            notes += _save_draft(source, drafted, record, plan.pack)
        undo.pop_all()
    if superseded:
        superseded.unlink(missing_ok=True)
    return source, notes + _review(source, progress)


def redraft(
    source: DataSource, plan: ConnectionPlan, progress: Progress
) -> tuple[DataSource, list[str]]:
    with registry.connection_to(source) as connection:
        drafted, record, notes = _draft(source, connection, plan, progress)
    _try_out(address_of(source), drafted, progress)
    progress("Saving", 0, 0)
    with transaction.atomic():
        lock(source)
        notes += _save_draft(source, drafted, record, None)
    return source, notes + _review(source, progress)


def import_pack(source: DataSource, pack: Domain) -> list[str]:
    with registry.connection_to(source) as connection:
        notes = check_fit(pack, connection)
    save_domain(source, pack)
    return notes


def remove(source: DataSource) -> None:
    """Forget a database. Of its data, only a copy made from uploaded files is deleted."""
    file = own_file(source)
    source.delete()
    if file:
        transaction.on_commit(lambda: file.unlink(missing_ok=True))


def check_fit(pack: Domain, connection: Source) -> list[str]:
    """Refuse a pack for another database. One that partly fits is taken, with warnings."""
    broken = check_schema(pack, connection)
    if broken and all(each.hidden for each in without_broken(pack, broken).entities):
        raise PackError(f"the pack does not fit this database: {broken[0].message}")
    return [problem.message for problem in broken]


def is_table_file(name: str) -> bool:
    """Whether to import it as a file. .xls counts, so the importer can say how to convert it."""
    return "://" not in name and name.lower().endswith((*SUFFIXES, ".xls"))


def scratch_folder() -> TemporaryDirectory[str]:
    """A temporary folder for an import. First deletes old ones that killed imports left behind."""
    settings.FILES.mkdir(exist_ok=True)
    for remains in settings.FILES.glob(f"{SCRATCH}*"):
        with suppress(OSError):
            if remains.stat().st_mtime < time.time() - ABANDONED_SECONDS:
                shutil.rmtree(remains)
    return TemporaryDirectory(prefix=SCRATCH, dir=settings.FILES)


def _source_for(plan: ConnectionPlan) -> DataSource:
    try:
        DataSource._meta.get_field("name").clean(plan.name, None)
    except ValidationError:
        raise SourceError("a name has 1 to 50 ASCII letters, digits, - or _") from None
    source = DataSource.objects.filter(name=plan.name).first()
    if source and not plan.replace:
        raise SourceError(f"“{plan.name}” is already connected; choose another name, or --replace")
    return source or DataSource(name=plan.name)


def _save_source(source: DataSource, plan: ConnectionPlan, url: str) -> None:
    set_address(source, url)
    source.demo = False
    source.public |= plan.public
    if source.pk:
        lock(source)
        source.save(update_fields=["url", "sealed_url", "demo", *["public"] * plan.public])
        return
    try:
        source.save()
    except IntegrityError:
        raise SourceError(f"“{plan.name}” was connected meanwhile by someone else") from None
    if plan.groups:
        source.groups.set(plan.groups)


def _draft(
    source: DataSource, connection: Source, plan: ConnectionPlan, progress: Progress
) -> tuple[Domain, Draft, list[str]]:
    """A draft, its record and its warnings. The plan's options default to the last draft's.

    A draft is made even when the plan has a pack. The pack's differences from it then count as
    edits, so drafting again adds only what is new in the schema.
    """
    record = Draft.objects.filter(database=source.pk).first() or Draft(language="en")
    record.language = plan.language or record.language
    if plan.schemas or plan.tables:
        record.schemas, record.tables = plan.schemas, plan.tables
    warnings: list[str] = []
    chosen = {"schemas": record.schemas, "tables": record.tables}
    drafted = draft(connection, record.language, **chosen, progress=progress, warn=warnings.append)
    if not drafted.entities:
        raise SourceError("the database has no table or view that can be read")
    return replace(drafted, title=drafted.title or plan.name), record, warnings


def _save_draft(
    source: DataSource, drafted: Domain, record: Draft, pack: Domain | None
) -> list[str]:
    last = Draft.objects.filter(database=source).first()
    domain, notes = pack or drafted, list[str]()
    if not pack and source.revision:
        base = parse_pack(last.pack) if last else drafted
        domain, notes = redrafted(base, load_domain(source), drafted)
    save_domain(source, domain)
    record.database, record.pack = source, write_pack(drafted)
    record.save()
    return notes


def _try_out(url: str, domain: Domain, progress: Progress) -> None:
    """Index the values and build the first menus, so that what cannot be asked is never saved."""
    with closing(Database(url, domain, cache=settings.CACHE)) as database:
        database.prepare(progress)
        for language in database.languages:
            database.menu("", language)


def _review(source: DataSource, progress: Progress) -> list[str]:
    """Warnings about the domain as it was saved, with the DBA's edits."""
    try:
        database = registry.database_for(source)
        database.prepare(progress)
        return [each.message for each in poor_matches(database.domain, database.source)]
    except SourceError as error:
        return [f"The values will be indexed on first use, because for now {error}"]
