"""Taking in a new draft or a newer shipped pack while keeping local edits."""

import dataclasses
from typing import Any

from nlicore.domain.model import IDENTITY, SETTINGS, Domain, identify


def merge(base: Domain, local: Domain, new: Domain) -> Domain:
    """Apply to `local` whatever changed from `base` to `new`, except where `local` changed too."""
    merged = _fields(base, local, new, SETTINGS)
    for part in IDENTITY:
        old, ours, theirs = (
            {identify(part, entry): entry for entry in getattr(domain, part)}
            for domain in (base, local, new)
        )
        merged[part] = tuple(merge_entries(old, ours, theirs).values())
    return Domain(**merged)


def merge_entries(
    old: dict[Any, Any], ours: dict[Any, Any], theirs: dict[Any, Any]
) -> dict[Any, Any]:
    """A three-way merge of dataclass entries by identity. Local deletions are kept."""
    merged = {}
    for identity, entry in ours.items():
        if identity in old and identity in theirs:
            names = tuple(each.name for each in dataclasses.fields(entry))
            merged[identity] = type(entry)(**_fields(old[identity], entry, theirs[identity], names))
        elif old.get(identity) != entry:
            merged[identity] = entry
    fresh = {key: entry for key, entry in theirs.items() if key not in old and key not in ours}
    return merged | fresh


def _fields(base: Any, local: Any, new: Any, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: _field(name, *(getattr(e, name) for e in (base, local, new))) for name in names}


def _field(name: str, base: Any, local: Any, new: Any) -> Any:
    if name != "markers":
        return new if local == base else local
    # Each language's markers are edited apart, so an edit to one must not hold back another.
    versions = [dict(each) for each in (base, local, new)]
    codes = sorted({code for each in versions for code in each})
    merged = ((code, _field(code, *(each.get(code, "") for each in versions))) for code in codes)
    return tuple((code, text) for code, text in merged if text)
