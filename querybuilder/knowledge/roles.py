"""The groups Linguists and DBAs, each with only its own permissions."""

from django.contrib.auth.models import Group, Permission


def _managing(*models: str) -> list[str]:
    return [f"{act}_{model}" for model in models for act in ("view", "add", "change", "delete")]


ROLES = {
    "Linguists": [
        *_managing("word", "synonym", "verb", "role", "definition", "example"),
        *_managing("category", "morpheme", "variationrule", "orderrule"),
        *("view_refused", "change_refused", "delete_refused", "use_workbench"),
    ],
    "DBAs": _managing("datasource", "entity", "attribute", "relationship"),
}


def install_roles() -> None:
    for name, codenames in ROLES.items():
        granted = Permission.objects.filter(
            content_type__app_label="knowledge", codename__in=codenames
        )
        Group.objects.get_or_create(name=name)[0].permissions.add(*granted)
