"""Every change to a domain calls `lock` first, and `publish` last to increment its revision."""

from functools import partial

from django.db import transaction
from django.db.models import F

from querybuilder.knowledge.announcements import announce
from querybuilder.knowledge.models import DataSource


def lock(source: DataSource) -> None:
    """Make other editors wait until this transaction ends. SQLite's transactions already do."""
    list(DataSource.objects.select_for_update().filter(pk=source.pk).values_list("pk"))


def publish(source: DataSource) -> None:
    """Have every worker rebuild the menus, and tell open pages once the change commits."""
    DataSource.objects.filter(pk=source.pk).update(revision=F("revision") + 1)
    source.refresh_from_db(fields=["revision"])
    message = {"type": "source.changed", "revision": source.revision}
    transaction.on_commit(partial(announce, f"source.{source.pk}", message))
