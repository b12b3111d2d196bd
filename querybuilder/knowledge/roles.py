"""The groups Linguists and DBAs, each with only its own permissions."""

from typing import Any

from django.contrib.auth.models import Group, Permission, User
from django.db.models.signals import m2m_changed


def _managing(*models: str) -> list[str]:
    return [f"{act}_{model}" for model in models for act in ("view", "add", "change", "delete")]


ROLES = {
    "Linguists": [
        *_managing("word", "synonym", "verb", "role", "definition", "example"),
        *_managing("category", "morpheme", "variationrule", "orderrule"),
        *("view_refused", "change_refused", "delete_refused", "use_workbench"),
    ],
    "DBAs": _managing("datasource", "entity", "attribute", "relationship", "measure"),
}


def install_roles() -> None:
    for name, codenames in ROLES.items():
        granted = Permission.objects.filter(
            content_type__app_label="knowledge", codename__in=codenames
        )
        Group.objects.get_or_create(name=name)[0].permissions.add(*granted)


def watch_roles() -> None:
    m2m_changed.connect(_admit, User.groups.through)


def _admit(instance: Any, action: str, reverse: bool, pk_set: Any, **_: Any) -> None:
    """Make a new linguist or DBA staff, so that joining the group is enough to use the admin."""
    if action == "post_add":
        users, groups = (pk_set, [instance.pk]) if reverse else ([instance.pk], pk_set)
        if Group.objects.filter(pk__in=groups, name__in=ROLES).exists():
            User.objects.filter(pk__in=users).update(is_staff=True)
