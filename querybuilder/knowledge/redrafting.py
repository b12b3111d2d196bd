"""Merging a new draft into a domain without losing edits, even if tables were renamed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from nlicore.facade.domains import (
    IDENTITY,
    Domain,
    entry_name,
    identify,
    merge,
    model,
    problems,
    pruned,
    read_path,
)

Key = tuple[str, tuple[str, ...]]  # a part and an identity
# The fields that say which piece of the schema an entry maps.
_MAPPED = {
    "entities": ("schema", "table"),
    "attributes": ("entity", "through", "column", "formula"),
    "relationships": ("source", "target", "columns"),
}


def redrafted(base: Domain, local: Domain, new: Domain) -> tuple[Domain, list[str]]:
    """`local` with the changes from the draft `base` to the draft `new`, and notes for the DBA.

    An entry that an edit depends on is kept even if its table or column is gone. That may be a
    rename, and the DBA can then point the entry at the new name. Once they have, the entry that
    `new` drafts for that name is a duplicate, and is left out.
    """
    old, ours, theirs = map(_entries, (base, local, new))
    edited = [key for key, entry in ours.items() if old.get(key) != entry]
    kept = (_foundations(edited, ours) & old.keys()) - theirs.keys()
    mapped = {_mapping(key, entry) for key, entry in ours.items()} - {None}
    fresh = theirs.keys() - old.keys() - ours.keys()
    duplicates = {key for key in fresh if _mapping(key, theirs[key]) in mapped}
    merged = merge(_without(base, kept), local, _without(new, duplicates))
    notes = [
        f"The draft no longer has the {entry_name(*key)}. It is kept for the sake of your edits."
        for key in sorted(kept)
        if key[0] in _MAPPED and (key[0] != "attributes" or ("entities", key[1][:1]) not in kept)
    ]
    notes += [f"Left out {problem.message}" for problem in problems(merged)]
    return pruned(merged), notes


def _entries(domain: Domain) -> dict[Key, Any]:
    return {(part, identify(part, e)): e for part in IDENTITY for e in getattr(domain, part)}


def _mapping(key: Key, entry: Any) -> tuple[Any, ...] | None:
    return tuple(getattr(entry, name) for name in _MAPPED[key[0]]) if key[0] in _MAPPED else None


def _without(domain: Domain, keys: set[Key]) -> Domain:
    parts: dict[str, Any] = {
        part: tuple(e for e in getattr(domain, part) if (part, identify(part, e)) not in keys)
        for part in IDENTITY
    }
    return pruned(replace(domain, **parts)) if keys else domain


def _foundations(keys: list[Key], entries: dict[Key, Any]) -> set[Key]:
    """Those entries, and all that they refer to, directly or indirectly."""
    found: set[Key] = set()
    while keys:
        key = keys.pop()
        if key in entries and key not in found:
            found.add(key)
            keys += _references(entries[key], entries)
    return found


def _references(entry: model.Entry, entries: dict[Key, Any]) -> Iterator[Key]:
    path = ""
    match entry:
        case model.Attribute():
            yield "entities", (entry.entity,)
            path = entry.through
        case model.Relationship():
            yield from (("entities", (end,)) for end in (entry.source, entry.target))
        case model.Verb() | model.Definition() | model.Measure():
            yield "entities", (entry.entity,)
        case model.Role():
            yield "verbs", (entry.verb,)
            yield "attributes", (entries["verbs", (entry.verb,)].entity, entry.attribute)
            path = entry.path
        case model.Word():
            about = model.WORD_TARGETS.get(entry.kind)
            yield "entities" if about == "entity" else f"{about}s", tuple(entry.target.split("."))
            path = entry.target if about == "path" else ""
        case model.Entity() | model.Example():
            pass
    yield from (("relationships", (step.rstrip("^"),)) for step in read_path(path))
