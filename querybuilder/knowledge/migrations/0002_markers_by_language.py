"""Moves a role's `en` and `tr` into `markers`, and takes language choices from the manifests."""

from typing import Any

from django.db import migrations, models

from querybuilder.knowledge.models.domain import language_names

CODES = ("en", "tr")


def gather_markers(apps: Any, schema_editor: Any) -> None:
    roles = apps.get_model("knowledge", "Role").objects.using(schema_editor.connection.alias)
    changed = list(roles.all())
    for role in changed:
        role.markers = {code: getattr(role, code) for code in CODES if getattr(role, code)}
    roles.bulk_update(changed, ["markers"], batch_size=500)


def spread_markers(apps: Any, schema_editor: Any) -> None:
    roles = apps.get_model("knowledge", "Role").objects.using(schema_editor.connection.alias)
    for role in roles.all():
        roles.filter(pk=role.pk).update(**{code: role.markers.get(code, "") for code in CODES})


class Migration(migrations.Migration):
    dependencies = [("knowledge", "0001_initial")]

    operations = [
        migrations.AddField("role", "markers", models.JSONField(blank=True, default=dict)),
        migrations.RunPython(gather_markers, spread_markers),
        *(migrations.RemoveField("role", code) for code in CODES),
        *(
            migrations.AlterField(model, "language", models.TextField(choices=language_names))
            for model in ("example", "word", "refused")
        ),
    ]
