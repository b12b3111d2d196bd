"""What is left of a domain for those who may not see its hidden entries."""

from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from typing import Any

from django.db.models import Q, QuerySet

from nlicore.facade.domains import Domain, View, meanings_of, pruned
from querybuilder.knowledge.models import Attribute, DataSource, Entity, Measure, Relationship
from querybuilder.knowledge.store import load_domain, stored_entries

_CAN_HIDE = ("entities", "attributes", "relationships", "measures")


def visible_part(domain: Domain) -> Domain:
    """The domain without hidden entries, or the roles, meanings and words that use them."""
    parts = {part: getattr(domain, part) for part in _CAN_HIDE}
    if not any(entry.hidden for entries in parts.values() for entry in entries):
        return domain
    unhidden: dict[str, Any] = {
        part: tuple(replace(each, hidden=False) for each in entries)
        for part, entries in parts.items()
    }
    domain = pruned(domain)
    view, whole = View(domain), View(pruned(replace(domain, **unhidden)))
    holding, possible = meanings_of(view), meanings_of(whole)
    lost = possible.definitions.keys() - holding.definitions.keys()
    lost_measures = possible.measures.keys() - holding.measures.keys()
    shown = replace(
        domain,
        entities=tuple(each for each in domain.entities if each.name in view.entities),
        attributes=tuple(each for each in domain.attributes if each.id in view.attributes),
        relationships=tuple(each for each in domain.relationships if not each.hidden),
        definitions=tuple(each for each in domain.definitions if each.name not in lost),
        measures=tuple(m for m in view.measures.values() if m.name not in lost_measures),
    )
    return pruned(shown)


def hidden_rows(sources: QuerySet[DataSource], part: str) -> list[int]:
    """The primary keys of a part's rows that are about something hidden."""
    hiding = Q()
    for table in (Entity, Attribute, Relationship, Measure):
        hiding |= Q(pk__in=table.objects.filter(hidden=True).values("database"))
    return [
        pk
        for source in sources.filter(hiding)
        for pk in _hidden_rows(source, source.created, source.revision, part)
    ]


@lru_cache(maxsize=256)
def _hidden_rows(source: DataSource, created: datetime, revision: int, part: str) -> list[int]:
    shown = set(getattr(visible_part(load_domain(source)), part))
    return [pk for pk, _, entry in stored_entries(source, part) if entry not in shown]
