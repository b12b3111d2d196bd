"""Loading an nlicore domain from the tables, and saving one to them, in bulk."""

import dataclasses
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import Model

from nlicore.facade.domains import Domain, model
from querybuilder.knowledge import models
from querybuilder.knowledge.changes import lock, publish
from querybuilder.knowledge.models import DataSource, Synonym

BATCH = 500
# Each part of a domain, after the parts it refers to: its table and its class of entry.
PARTS: dict[str, tuple[Any, Any]] = {
    "entities": (models.Entity, model.Entity),
    "attributes": (models.Attribute, model.Attribute),
    "relationships": (models.Relationship, model.Relationship),
    "verbs": (models.Verb, model.Verb),
    "roles": (models.Role, model.Role),
    "definitions": (models.Definition, model.Definition),
    "measures": (models.Measure, model.Measure),
    "words": (models.Word, model.Word),
    "examples": (models.Example, model.Example),
}


def load_domain(source: DataSource) -> Domain:
    """The domain as it is now. It is read again if an edit commits in the meantime."""
    current = DataSource.objects.filter(pk=source.pk)
    while True:
        revision, *stated = current.values_list("revision", *model.SETTINGS).get()
        fields = dict(zip(model.SETTINGS, map(frozen, stated), strict=True))
        for part in PARTS:
            fields[part] = tuple(entry for _, _, entry in stored_entries(source, part))
        if current.filter(revision=revision).exists():
            return Domain(**fields)


@transaction.atomic
def save_domain(source: DataSource, domain: Domain) -> None:
    """Store `domain`. Entries that remain keep their primary keys, so open forms still save."""
    lock(source)
    for name in model.SETTINGS:
        setattr(source, name, thawed(name, getattr(domain, name)))
    source.save(update_fields=model.SETTINGS)
    for part in PARTS:
        _save_part(source, part, getattr(domain, part))
    publish(source)


def frozen(value: Any) -> Any:
    """A JSON field's value with its lists and dicts as tuples, as the engine's entries hold it."""
    if isinstance(value, dict):
        return tuple(sorted(value.items()))
    return tuple(map(frozen, value)) if isinstance(value, list) else value


def thawed(name: str, value: Any) -> Any:
    if name in ("forms", "markers"):
        return dict(value)
    return list(value) if isinstance(value, tuple) else value


def _columns(part: str) -> dict[str, type[Model] | None]:
    """The fields that a row shares with its entry, each with the table that it refers to."""
    table, cls = PARTS[part]
    names = (each.name for each in dataclasses.fields(cls) if each.name != "synonyms")
    return {name: table._meta.get_field(name).related_model for name in names}


def stored_entries(source: DataSource, part: str) -> list[tuple[int, int, Any]]:
    """The primary key, position and entry of each row, in order."""
    table, cls = PARTS[part]
    columns = _columns(part)
    lookups = [f"{name}__name" if related else name for name, related in columns.items()]
    synonyms = defaultdict(list)
    if part == "words":
        for word, text in Synonym.objects.filter(word__database=source).values_list("word", "text"):
            synonyms[word].append(text)
    entries = []
    rows = table.objects.filter(database=source).values_list("pk", "position", *lookups)
    for pk, position, *values in rows:
        fields = dict(zip(columns, map(frozen, values), strict=True))
        if pk in synonyms:
            fields["synonyms"] = tuple(synonyms[pk])
        entries.append((pk, position, cls(**fields)))
    return entries


def _save_part(source: DataSource, part: str, entries: Iterable[Any]) -> None:
    table, columns = PARTS[part][0], _columns(part)
    keys = {
        related: dict(related._default_manager.filter(database=source).values_list("name", "pk"))
        for related in set(columns.values())
        if related
    }
    stored = defaultdict(list)
    for each in stored_entries(source, part):
        stored[model.identify(part, each[2])].append(each)
    changed = []
    for position, entry in enumerate(entries):
        same = stored[model.identify(part, entry)]
        pk, *was = same.pop(0) if same else (None,)
        if was != [position, entry]:
            fields = {}
            for name, related in columns.items():
                value = thawed(name, getattr(entry, name))
                fields[f"{name}_id" if related else name] = (
                    keys[related][value] if related else value
                )
            changed.append(
                (table(pk=pk, database_id=source.pk, position=position, **fields), entry)
            )
    delete_rows(table, "pk", [pk for left in stored.values() for pk, _, _ in left])
    rewritten = [row.pk for row, _ in changed if row.pk]
    table.objects.bulk_create(
        [row for row, _ in changed],
        BATCH,
        update_conflicts=True,
        unique_fields=["pk"],
        update_fields=["position", *columns],
    )
    if part == "words":
        delete_rows(Synonym, "word", rewritten)
        synonyms = [Synonym(word=row, text=text) for row, word in changed for text in word.synonyms]
        Synonym.objects.bulk_create(synonyms, BATCH)


def delete_rows(table: Any, field: str, keys: list[int]) -> None:
    for start in range(0, len(keys), BATCH):
        table.objects.filter(**{f"{field}__in": keys[start : start + BATCH]}).delete()
