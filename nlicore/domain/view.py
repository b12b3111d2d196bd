"""What users may ask about: the visible part of a domain, and what follows from it."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property

from nlicore.domain.model import (
    DATED,
    PERIODS_OF,
    WORD_TARGETS,
    Attribute,
    Domain,
    Entity,
    Path,
    Relationship,
    Role,
    is_backward,
    read_path,
    related_in,
)

FULL_NAME = "#name"


def _hidden_columns(domain: Domain) -> set[tuple[str, str]]:
    """Each hidden (entity, column), with the foreign keys that hold the same values."""
    hidden = {
        (a.entity, a.column) for a in domain.attributes if a.hidden and a.column and not a.through
    }
    keys = [
        ((link.source, own), (link.target, other))
        for link in domain.relationships
        for own, other in zip(link.columns, link.target_columns, strict=False)
    ]
    while copies := {own for own, other in keys if other in hidden} - hidden:
        hidden |= copies
    return hidden


class View:
    """Hidden entries are absent from a view, so nothing built on one can show them.

    A view also holds an entity for the values of each attribute that things can be grouped by.
    That makes `countries with more than 4 customers` an ordinary question about things.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.entities = {each.name: each for each in domain.entities if not each.hidden}
        self.relationships = {
            each.name: each
            for each in domain.relationships
            if not each.hidden and each.source in self.entities and each.target in self.entities
        }
        hidden = _hidden_columns(domain)
        self.attributes = {
            each.id: each
            for each in domain.attributes
            if each.entity in self.entities and not each.hidden and self._is_reachable(each, hidden)
        }
        self.attributes = {n: each for n, each in self.attributes.items() if self._can_read(each)}
        self.verbs = {each.name: each for each in domain.verbs if each.entity in self.entities}
        self.measures = {
            each.name: each
            for each in domain.measures
            if each.entity in self.entities and not each.hidden
        }
        self.roles: dict[str, list[Role]] = defaultdict(list)
        for role in domain.roles:
            if role.verb in self.verbs and self._is_visible(role):
                self.roles[role.verb].append(role)
        self.attributes_of: dict[str, list[Attribute]] = defaultdict(list)
        for attribute in self.attributes.values():
            self.attributes_of[attribute.entity].append(attribute)
        self.tables = list(self.entities)
        # For each entity of values, its attribute and, for a date, its period.
        self.values_of: dict[str, tuple[Attribute, str]] = {}
        for attribute in self.attributes.values():
            self._add_values(attribute)
        self.labels: dict[str, str] = {}
        for name in self.tables:
            self._add_label(name)

    def _is_reachable(self, attribute: Attribute, hidden: set[tuple[str, str]]) -> bool:
        path = read_path(attribute.through)
        return (
            self.knows(path)
            and (self.reach(attribute.entity, path), attribute.column) not in hidden
        )

    def _can_read(self, attribute: Attribute) -> bool:
        """Whether all that its formula takes from related things is visible."""
        return all(
            self.knows(path) and f"{self.reach('', path)}.{name}" in self.attributes
            for path, name in related_in(attribute.formula)
        )

    def _is_visible(self, role: Role) -> bool:
        if role.attribute:
            return self.role_attribute(role) in self.attributes
        return self.knows(read_path(role.path))

    def _add_values(self, attribute: Attribute) -> None:
        owner = self.entities[attribute.entity]
        if attribute.type == "boolean" or owner.key == (attribute.column,):
            return
        is_grouped = attribute.category and attribute.type not in DATED
        whole = ("",) if is_grouped or attribute.type == "year" else ()
        for period in (*whole, *PERIODS_OF.get(attribute.type, ())):
            name = f"{attribute.id}#{period}"
            self.values_of[name] = (attribute, period)
            self.entities[name] = Entity(name, "", key=("value",))
            self.relationships[name] = Relationship(name, owner.name, name, (), ("value",))

    def _add_label(self, entity: str) -> None:
        parts = self.names_of(entity)
        if len(parts) == 1:
            self.labels[entity] = parts[0].id
        elif parts:
            whole = replace(Attribute(entity, FULL_NAME), place=parts[0].place)
            self.attributes[whole.id] = whole
            self.labels[entity] = whole.id

    def names_of(self, entity: str) -> list[Attribute]:
        ids = (f"{entity}.{name}" for name in self.entities[entity].names)
        return [self.attributes[each] for each in ids if each in self.attributes]

    def keys_of(self, entity: str) -> list[Attribute]:
        key = self.entities[entity].key
        return [a for a in self.attributes_of[entity] if a.column in key and not a.through]

    def foreign_key(self, step: str, attribute: str) -> str | None:
        """The attribute on the near side of a step that holds the same value as one beyond it."""
        link, far = self.relationships.get(step), self.attributes[attribute]
        if link is None or step in self.values_of or far.through or far.formula:
            return None
        if far.column not in link.target_columns:
            return None
        column = link.columns[link.target_columns.index(far.column)]
        held = (column, far.type, far.stored_as, "", "")
        copies = (
            each.id
            for each in self.attributes_of[link.source]
            if (each.column, each.type, each.stored_as, each.formula, each.through) == held
        )
        return next(copies, None)

    @cached_property
    def keys_to_names(self) -> dict[str, tuple[str, str]]:
        """Each foreign key that holds the name of a thing: its relationship, and that label."""
        labels = ((n, self.labels.get(link.target)) for n, link in self.relationships.items())
        return {
            key: (step, label)
            for step, label in labels
            if len(self.relationships[step].columns) == 1
            if label and (key := self.foreign_key(step, label))
        }

    def role_attribute(self, role: Role) -> str:
        return f"{self.verbs[role.verb].entity}.{role.attribute}"

    def role_entity(self, role: Role) -> str:
        return self.reach(self.verbs[role.verb].entity, read_path(role.path))

    def knows(self, path: Path) -> bool:
        return all(step.rstrip("^") in self.relationships for step in path)

    def ends(self, step: str) -> tuple[str, str]:
        """The entity that a step leaves, and the one it reaches."""
        link = self.relationships[step.rstrip("^")]
        return (link.target, link.source) if is_backward(step) else (link.source, link.target)

    def reach(self, entity: str, path: Path) -> str:
        return self.ends(path[-1])[1] if path else entity

    @cached_property
    def one_to_one(self) -> frozenset[str]:
        return frozenset(
            name
            for name, link in self.relationships.items()
            if link.columns and set(link.columns) == set(self.entities[link.source].key)
        )

    def to_one(self, path: Path) -> bool:
        """Whether a path leads from a thing to at most one other."""
        return all(not is_backward(step) or step[:-1] in self.one_to_one for step in path)

    @cached_property
    def named_paths(self) -> dict[Path, None]:
        """The paths that a role word can name: each relationship, and any the lexicon adds."""
        words = (word for word in self.domain.words if WORD_TARGETS[word.kind] == "path")
        stated = (read_path(word.target) for word in words)
        single = ((name,) for name in self.relationships if name not in self.values_of)
        inverse = ((name + "^",) for name in self.relationships if name in self.one_to_one)
        return dict.fromkeys(
            [*single, *inverse, *(path for path in stated if path and self.knows(path))]
        )
