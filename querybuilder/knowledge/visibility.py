"""What is left of a domain for those who may not see its hidden entries."""

from dataclasses import replace

from nlicore.domain.model import Domain
from nlicore.domain.validation import pruned


def visible_part(domain: Domain) -> Domain:
    shown = replace(
        domain,
        entities=tuple(each for each in domain.entities if not each.hidden),
        attributes=tuple(each for each in domain.attributes if not each.hidden),
        relationships=tuple(each for each in domain.relationships if not each.hidden),
    )
    return domain if shown == domain else pruned(shown)
