"""Converting between the morphology tables and the engine's `Rules`, and upgrading the tables."""

import dataclasses
import json
from functools import lru_cache
from hashlib import sha256
from typing import Any

from django.db import transaction
from django.db.models import F

from nlicore import morphology
from nlicore.facade.domains import merge_entries
from nlicore.morphology import Rules
from querybuilder.knowledge import models
from querybuilder.knowledge.changes import publish
from querybuilder.knowledge.models import DataSource, Shipment
from querybuilder.knowledge.store import frozen

# The tables hold the morphology of one language. Any other uses the rules that it ships.
LANGUAGE = "tr"
SHIPMENT = f"rules-{LANGUAGE}"
PARTS: dict[str, tuple[Any, Any]] = {
    "categories": (models.Category, morphology.Category),
    "morphemes": (models.Morpheme, morphology.Morpheme),
    "variation_rules": (models.VariationRule, morphology.VariationRule),
    "order_rules": (models.OrderRule, morphology.OrderRule),
}


def edited_rules() -> Rules | None:
    """The rules in force, or None while nobody has edited the shipped ones."""
    edited = Shipment.objects.filter(name=SHIPMENT, revision__gt=0).values_list(
        "revision", "digest"
    )
    return _rules_at(version) if (version := edited.first()) else None


@lru_cache(maxsize=1)
def _rules_at(version: tuple[int, str]) -> Rules:
    install_rules()
    return load_rules()


def load_rules() -> Rules:
    rows = {
        part: table.objects.values(*(each.name for each in dataclasses.fields(cls)))
        for part, (table, cls) in PARTS.items()
    }
    return _rules_from(rows)


def _rules_from(rows: dict[str, Any]) -> Rules:
    parts: dict[str, Any] = {
        part: tuple(cls(**{k: frozen(v) for k, v in row.items()}) for row in rows.get(part, ()))
        for part, (_, cls) in PARTS.items()
    }
    return Rules(**parts, language=LANGUAGE)


def lock_rules() -> Shipment:
    return Shipment.objects.select_for_update().get_or_create(name=SHIPMENT)[0]


def publish_rules() -> None:
    Shipment.objects.filter(name=SHIPMENT).update(revision=F("revision") + 1)
    for source in DataSource.objects.all():
        if LANGUAGE in source.languages:
            publish(source)


def install_rules(shipped: Rules | None = None) -> None:
    """Fill the tables, or bring them up to this release while keeping local edits."""
    shipped = shipped or morphology.shipped_rules(LANGUAGE)
    content = json.dumps(dataclasses.asdict(shipped), ensure_ascii=False)
    digest = sha256(content.encode()).hexdigest()
    if Shipment.objects.filter(name=SHIPMENT, digest=digest).exists():
        return
    with transaction.atomic():
        shipment = lock_rules()
        versions = (_rules_from(json.loads(shipment.content or "{}")), load_rules(), shipped)
        for part, (table, _) in PARTS.items():
            old, ours, new = ({e.name: e for e in getattr(rules, part)} for rules in versions)
            merged = merge_entries(old, ours, new)
            table.objects.filter(name__in=ours.keys() - merged.keys()).delete()
            changed = [dataclasses.asdict(e) for name, e in merged.items() if ours.get(name) != e]
            if changed:
                table.objects.bulk_create(
                    [table(**fields) for fields in changed],
                    update_conflicts=True,
                    unique_fields=["name"],
                    update_fields=changed[0].keys() - {"name"},
                )
        shipment.digest, shipment.content = digest, content
        shipment.save()
        if shipment.revision:
            publish_rules()
