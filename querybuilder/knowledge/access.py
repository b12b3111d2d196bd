"""Who may ask and edit each database."""

from functools import partial
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.models import AnonymousUser, Group, User
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.signals import m2m_changed, post_delete, post_save

from querybuilder.knowledge.announcements import announce
from querybuilder.knowledge.models import DataSource

Visitor = AbstractBaseUser | AnonymousUser
Grant = DataSource.groups.through


def _granted(user: Visitor) -> Q:
    """A filter for the databases that this user is granted.

    It reads the account again, because a user object may be hours old on an open socket.
    """
    if not user.is_authenticated:
        return Q(pk__in=[])
    account = User.objects.filter(pk=user.pk, is_active=True)
    member = Exists(Grant.objects.filter(datasource=OuterRef("pk"), group__user=user.pk))
    superuser = Exists(account.filter(is_superuser=True))
    return Q(Exists(account)) & (Q(restricted=False) | Q(member) | Q(superuser))


def visible_sources(user: Visitor) -> QuerySet[DataSource]:
    return DataSource.objects.filter(Q(public=True) | _granted(user))


def editable_sources(user: Visitor) -> QuerySet[DataSource]:
    """The databases that the admin site shows this user. Being public does not allow editing."""
    return DataSource.objects.filter(_granted(user))


def source_for(user: Visitor, name: str) -> DataSource | None:
    # PostgreSQL refuses a NUL even in a comparison.
    named = DataSource.objects.filter(name=name.replace("\0", " "))
    source = named.first()
    if source is None or source.public:
        return source
    return named.filter(_granted(user)).first()


def watch_access() -> None:
    for table in (User, Group, DataSource):
        post_delete.connect(_access_changed, table)
        post_save.connect(_access_changed, table)
    m2m_changed.connect(_access_changed, User.groups.through)
    m2m_changed.connect(_groups_changed, Grant)


def _access_changed(update_fields: Any = None, action: str = "post", **_: Any) -> None:
    # A save with `update_fields` usually records a login or a domain's settings. Of those, only
    # `public` and `is_active` affect access.
    if action.startswith("post") and (not update_fields or update_fields & {"public", "is_active"}):
        transaction.on_commit(partial(announce, "access", {"type": "access.changed"}))


def _groups_changed(instance: Any, action: str, reverse: bool, pk_set: Any, **_: Any) -> None:
    if action.startswith("post"):
        changed = DataSource.objects.filter(pk__in=(pk_set or ()) if reverse else [instance.pk])
        changed.update(restricted=Exists(Grant.objects.filter(datasource=OuterRef("pk"))))
        if not reverse:
            instance.refresh_from_db(fields=["restricted"])
        _access_changed()
