"""Whether a domain's mapping still fits its database, and what is lost where it does not."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from nlicore.dialects.catalogue import ColumnInfo, TableInfo
from nlicore.dialects.driver import Driver
from nlicore.domain import model
from nlicore.domain.model import Domain, identify, read_path
from nlicore.domain.validation import Problem, entry_name
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.mapping.formulas import columns_of
from nlicore.sources.connection import Source
from nlicore.sources.reflection import reflect, schemas

_NUMBERS = ("integer", "number")
# The classes of column that can hold each type of attribute without `stored_as`.
_HOLDERS = {
    "text": ("text", "other", "duration", "time"),
    "number": _NUMBERS,
    "code": (*_NUMBERS, "text"),
    "year": _NUMBERS,
    "date": ("date", "moment"),
    "moment": ("date", "moment"),
    "boolean": ("boolean", "integer"),
    "duration": ("duration", "time", *_NUMBERS),
    "time": ("time", "duration", *_NUMBERS),
}
_ALIKE = 60  # percent, for a new name to be offered as a renaming


def check_schema(domain: Domain, source: Source) -> list[Problem]:
    """The entries whose table or column was dropped, renamed or retyped. Hidden ones are exempt."""
    present = schemas(source)
    with source.connect() as connection:
        path = [present[0], *source.driver.search_path(connection)]
    wanted = {name for each in domain.entities for name in ([each.schema] if each.schema else path)}
    wanted &= set(present)
    tables = [each for each in reflect(source, sorted(wanted)) if each.columns] if wanted else []
    found = _Comparison(domain, tables, path, source.driver).faults()
    return [
        Problem(
            f"{entry_name(part, identify(part, entry))}: {fault}",
            part,
            identify(part, entry),
            _words_lost(domain, entry),
        )
        for part, entry, fault in found
    ]


def without_broken(domain: Domain, problems: Iterable[Problem]) -> Domain:
    """The domain with those entries hidden, so that the rest keeps working."""
    broken = {(problem.part, problem.identity) for problem in problems}
    parts: dict[str, Any] = {
        part: tuple(
            replace(entry, hidden=True) if (part, identify(part, entry)) in broken else entry
            for entry in getattr(domain, part)
        )
        for part in ("entities", "attributes", "relationships")
    }
    return replace(domain, **parts)


class _Comparison:
    def __init__(
        self, domain: Domain, tables: list[TableInfo], path: list[str], driver: Driver
    ) -> None:
        """`path` holds the schemas in which a table is looked for, the default one first."""
        self.view = View(domain)
        self.tables = tables
        self.driver = driver
        self.default = path[0]
        places = {self._place(each.schema, each.name): each for each in tables}
        self.found = {
            entity.name: places[place]
            for entity in domain.entities
            for schema in ([entity.schema] if entity.schema else reversed(path))
            if (place := self._place(schema, entity.table)) in places
        }
        self.hidden = {(each.entity, each.column) for each in domain.attributes if each.hidden}

    def _place(self, schema: str, table: str) -> tuple[str, str]:
        ignores_case = self.driver.ignores_case_of_tables
        return schema or self.default, table.lower() if ignores_case else table

    def faults(self) -> Iterator[tuple[str, model.Entry, str]]:
        sound = set()
        for name in self.view.tables:
            entity = self.view.entities[name]
            if fault := self._entity_fault(entity):
                yield "entities", entity, fault
            else:
                sound.add(name)
        broken = set()
        for link in self.view.domain.relationships:
            if not link.hidden and {link.source, link.target} <= sound:
                fault = self._relationship_fault(link)
                if fault:
                    broken.add(link.name)
                    yield "relationships", link, fault
        for attribute in self.view.domain.attributes:
            if attribute.entity in sound and attribute.id in self.view.attributes:
                fault = self._attribute_fault(attribute, sound, broken)
                if fault:
                    yield "attributes", attribute, fault

    def _entity_fault(self, entity: model.Entity) -> str:
        if entity.name not in self.found:
            mapped = set(map(id, self.found.values()))
            unmapped = [each for each in self.tables if id(each) not in mapped]
            columns = {each.column for each in self.view.attributes_of[entity.name]} - {""}
            same = [t.name for t in unmapped if columns and all(map(t.column, columns))]
            new_name = same[0] if same else _closest(entity.table, [t.name for t in unmapped])
            return _gone(f"the table {entity.table}", new_name)
        return self._missing(entity.name, [*entity.key, *_columns_in(entity.filter)])

    def _column(self, entity: str, name: str) -> ColumnInfo | None:
        column = self.found[entity].column(name)
        is_same = column and (column.name == name or self.driver.ignores_case_of_columns)
        return column if is_same else None

    def _missing(self, entity: str, columns: Sequence[str]) -> str:
        table = self.found[entity]
        for name in columns:
            if not self._column(entity, name):
                mapped = {each.column for each in self.view.attributes_of[entity]}
                unmapped = [
                    each.name
                    for each in table.columns
                    if each.name not in mapped and (entity, each.name) not in self.hidden
                ]
                return _gone(f"the column {table.name}.{name}", _closest(name, unmapped))
        return ""

    def _relationship_fault(self, link: model.Relationship) -> str:
        missing = self._missing(link.source, link.columns)
        if missing := missing or self._missing(link.target, link.target_columns):
            return missing
        for own, other in zip(link.columns, link.target_columns, strict=False):
            ends = self._column(link.source, own), self._column(link.target, other)
            types = {end.type for end in ends if end}
            if not self.driver.joins_text_to_numbers and "text" in types and types & set(_NUMBERS):
                return f"{own} and {other} no longer have the same type, and cannot be joined"
        return ""

    def _attribute_fault(
        self, attribute: model.Attribute, sound: set[str], broken: set[str]
    ) -> str:
        path = read_path(attribute.through)
        if not self.view.knows(path):
            return ""
        owner = self.view.reach(attribute.entity, path)
        if owner not in sound or any(step.rstrip("^") in broken for step in path):
            return f"it is reached through {attribute.through}, which is broken"
        if attribute.formula:
            return self._missing(owner, _columns_in(attribute.formula))
        column = self._column(owner, attribute.column)
        if column is None:
            return self._missing(owner, [attribute.column])
        if self._can_hold(column, attribute):
            return ""
        return (
            f"the column {self.found[owner].name}.{column.name} is now {column.declared}, "
            f"which does not hold a {attribute.type}; change the type or how it is stored"
        )

    def _can_hold(self, column: ColumnInfo, attribute: model.Attribute) -> bool:
        holders = _HOLDERS[attribute.type]
        if attribute.stored_as or column.type in (*holders, "unknown"):
            return True
        if attribute.type == "text" and (column.reading == "money" or "BIT" in column.declared):
            return True  # it is read as text
        if self.driver.types_are_hints:
            return column.type != "text" or attribute.type in model.DATED
        return column.type == "boolean" and column.declared.startswith("TINYINT")


def _columns_in(formula: str) -> list[str]:
    try:
        return columns_of(formula) if formula else []
    except NotationError:  # which is for the domain's own check to report
        return []


def _gone(what: str, new_name: str) -> str:
    if new_name:
        return f"{what} is gone; it may have been renamed to {new_name}"
    return f"{what} is gone"


def _closest(name: str, candidates: list[str]) -> str:
    from rapidfuzz import process

    best = process.extractOne(name, candidates, processor=str.lower, score_cutoff=_ALIKE)
    return best[0] if best else ""


def _words_lost(domain: Domain, entry: model.Entry) -> tuple[str, ...]:
    """The words that point at an entry, or at something that rests on it."""
    lost: dict[str, set[str]] = {kind: set() for kind in model.WORD_TARGETS.values()}
    meanings: dict[str, Sequence[model.Definition | model.Measure]] = {
        "definition": domain.definitions,
        "measure": domain.measures,
    }
    if isinstance(entry, model.Entity):
        lost["entity"] = {entry.name}
        lost["attribute"] = {each.id for each in domain.attributes if each.entity == entry.name}
        lost["path"] = {r.name for r in domain.relationships if entry.name in (r.source, r.target)}
        lost["verb"] = {verb.name for verb in domain.verbs if verb.entity == entry.name}
        for kind, entries in meanings.items():
            lost[kind] = {each.name for each in entries if each.entity == entry.name}
    elif isinstance(entry, model.Attribute):
        lost["attribute"], mention = {entry.id}, rf"\b{re.escape(entry.name)}\b"
        for kind, entries in meanings.items():
            own = (each for each in entries if each.entity == entry.entity)
            lost[kind] = {each.name for each in own if re.search(mention, each.meaning)}
    elif isinstance(entry, model.Relationship):
        lost["path"] = {entry.name}

    def uses_lost_step(path: str) -> bool:
        return any(step.rstrip("^") in lost["path"] for step in read_path(path))

    lost["verb"] |= {role.verb for role in domain.roles if uses_lost_step(role.path)}
    texts = (
        word.text
        for word in domain.words
        if (
            uses_lost_step(word.target)
            if model.WORD_TARGETS[word.kind] == "path"
            else word.target in lost[model.WORD_TARGETS[word.kind]]
        )
    )
    return tuple(dict.fromkeys(texts))
