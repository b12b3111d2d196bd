"""Rule schemas: statements with closed features and optional parts written out, and checked."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from itertools import product
from math import prod
from typing import Any, NamedTuple

from nlicore import limits
from nlicore.errors import NotationError

START = "Sentence"
_CHOICE = re.compile(r"\{([^{}]*)\}")
# For each mark: whether a rule is listed with the element, and without it (None: not allowed).
_OPTIONS = {"": (True, None), "?": (True, True), "!": (True, False), "()": (False, True)}


class Symbol(NamedTuple):
    """A symbol in a rule: its family with any closed features (`Things.pl`), and its variable."""

    family: str
    variable: str | None = None


class Schema(NamedTuple):
    """One rule with its closed features and optional parts expanded, before grounding."""

    head: Symbol
    body: tuple[Symbol, ...]
    guards: tuple[tuple[str, tuple[str, ...]], ...]
    # ("child", position), ("variable", name), ("constant", value) or ("call", name, terms)
    meaning: tuple[Any, ...]
    cost: float
    listed: bool
    where: str


def spellings(pattern: str) -> list[str]:
    """Every phrase that `{a|b} c|d` stands for, in order."""
    choice = _CHOICE.search(pattern)
    if not choice:
        return [" ".join(each.split()) for each in pattern.split("|") if each.strip()]
    before, after = pattern[: choice.start()], pattern[choice.end() :]
    options = (spellings(before + option + after) for option in choice[1].split("|"))
    return list(dict.fromkeys(phrase for each in options for phrase in each))


def _check_size(choices: Iterable[int], where: str) -> None:
    if prod(choices) > limits.NOTATION_CHOICES:
        raise NotationError(f"{where}: this line stands for too many rules or phrases")


@dataclass
class Schemas:
    """All that a language's grammar files declare."""

    rules: list[Schema] = field(default_factory=list)
    # The spellings of each fixed phrase. Menus list the first.
    phrases: dict[str, list[str]] = field(default_factory=dict)
    panes: dict[str, str] = field(default_factory=dict)
    sorts: dict[str, str] = field(default_factory=dict)
    features: dict[str, list[str]] = field(default_factory=dict)

    def _symbol(self, stated: list[Any], chosen: dict[str, str], where: str) -> Symbol:
        name = stated[0]
        if name.startswith('"'):
            self._add_phrases(name, [name[1:-1]], where)
            return Symbol(name)
        closed = {value for values in self.features.values() for value in values}
        variables = [each for each in stated[1] if each in self.sorts]
        values = [chosen.get(each, each) for each in stated[1] if each not in self.sorts]
        if unknown := [value for value in values if value not in closed]:
            raise NotationError(f"{where}: {unknown[0]} is not a declared feature or variable")
        if len(variables) > 1:
            raise NotationError(f"{where}: {name} has more than one variable")
        return Symbol(".".join([name, *values]), *variables)

    def _add_phrases(self, family: str, patterns: list[str], where: str) -> None:
        if family not in self.phrases:
            for pattern in patterns:
                _check_size((each.count("|") + 1 for each in _CHOICE.findall(pattern)), where)
            self.phrases[family] = [each for pattern in patterns for each in spellings(pattern)]
        if not self.phrases[family]:
            raise NotationError(f"{where}: a phrase cannot be empty")

    def _term(
        self, stated: dict[str, Any], places: list[int | None], chosen: dict[str, str], where: str
    ) -> tuple[Any, ...]:
        ((kind, (value, *rest)),) = stated.items()
        if kind == "child":
            if not 1 <= int(value) <= len(places):
                raise NotationError(f"{where}: there is no ${value} in this rule")
            place = places[int(value) - 1]
            return ("constant", None) if place is None else ("child", place)
        if kind == "call":
            return ("call", value, tuple(self._term(t, places, chosen, where) for t in rest[0]))
        if kind == "number":
            return ("constant", int(float(value)))
        if kind == "name" and value in self.sorts:
            return ("variable", value)
        if kind == "name" and value not in ("none", *chosen):
            raise NotationError(f"{where}: {value} is not a declared feature or variable")
        return ("constant", value if kind == "text" else chosen.get(value))

    def _check_guards(self, guards: list[Any], where: str) -> None:
        known = {"_", *self.sorts, *self.features}.union(*self.features.values())
        bound: set[str] = set()
        for fact, names in guards:
            for name in names:
                if name not in known:
                    raise NotationError(f"{where}: {name} is not a declared feature or variable")
                if name in self.sorts and name not in bound and names.count(name) > 1:
                    raise NotationError(f"{where}: {fact} has {name} twice")
            bound.update(names)

    def _expand(self, head: list[Any], rule: list[Any], where: str) -> Iterator[Schema]:
        arrow, elements, guards, meaning, cost = rule
        symbols = [head, *(symbol for symbol, _ in elements if len(symbol) > 1)]
        named = [name for _, names in [*symbols, *guards] for name in names]
        closed = [name for name in dict.fromkeys(named) if name in self.features]
        options = [_OPTIONS[mark] for _, mark in elements]
        omissions = [(0, 1) if each[1] is not None else (0,) for each in options]
        _check_size(map(len, [*omissions, *(self.features[name] for name in closed)]), where)
        self._check_guards(guards, where)
        for values in product(*(self.features[name] for name in closed)):
            chosen = dict(zip(closed, values, strict=True))
            whole = [self._symbol(symbol, chosen, where) for symbol, _ in elements]
            tests = tuple((fact, tuple(chosen.get(n, n) for n in names)) for fact, names in guards)
            for left_out in product(*omissions):
                body = tuple(s for s, out in zip(whole, left_out, strict=True) if not out)
                if not body:
                    raise NotationError(f"{where}: every part of this rule is optional")
                places = [None if out else n - sum(left_out[:n]) for n, out in enumerate(left_out)]
                listed = all(option[out] for option, out in zip(options, left_out, strict=True))
                yield Schema(
                    self._symbol(head, chosen, where),
                    body,
                    tests,
                    self._term(meaning, places, chosen, where) if meaning else ("passed",),
                    float(cost),
                    listed and arrow == "->",
                    where,
                )

    def _declare(self, statement: dict[str, Any]) -> None:
        where = statement["where"]
        if "feature" in statement:
            self.features |= dict.fromkeys(*statement["feature"])
        elif "variable" in statement:
            self.sorts |= dict.fromkeys(statement["variable"][0], statement["variable"][1][0])
        elif "words" in statement:
            symbol, patterns = statement["words"]
            self._add_phrases(self._symbol(symbol, {}, where).family, patterns, where)
        elif "pane" in statement:
            self.panes |= dict.fromkeys(statement["pane"][1], statement["pane"][0])

    def _default_meaning(self, schema: Schema) -> Schema:
        """A rule without `=>` passes on the meaning of its one symbol that has any."""
        if schema.meaning != ("passed",):
            return schema
        places = [
            n
            for n, symbol in enumerate(schema.body)
            if symbol.family not in self.phrases and not symbol.family.startswith("+")
        ]
        if len(places) > 1:
            raise NotationError(f"{schema.where}: say with => what this rule means")
        return schema._replace(meaning=("child", places[0]) if places else ("constant", None))


def build_schemas(statements: Iterable[dict[str, Any]]) -> Schemas:
    """Expand statements into schemas. Declarations are global; a rule takes the last head."""
    statements = list(statements)
    schemas = Schemas()
    for statement in sorted(statements, key=lambda each: "words" in each):
        schemas._declare(statement)
    head = None
    for statement in statements:
        head = statement["head"][0] if "head" in statement else head
        if "rule" in statement:
            if head is None:
                raise NotationError(f"{statement['where']}: a rule needs a head above it")
            expanded = schemas._expand(head, statement["rule"], statement["where"])
            schemas.rules += map(schemas._default_meaning, expanded)
    return schemas


def check_schemas(
    schemas: Schemas,
    terminals: Collection[str],
    contextual: Collection[str],
    builders: Collection[str],
) -> None:
    """Raise on a name that nothing defines, a variable of the wrong sort, or a unit cycle."""
    defined = {rule.head.family for rule in schemas.rules} | set(schemas.phrases)
    sorts: dict[str, str | None] = {}
    units: dict[str, set[str]] = {}
    for rule in schemas.rules:
        for place, (family, variable) in enumerate([rule.head, *rule.body]):
            name = family.split(".")[0]
            if family not in defined and name not in terminals and name not in contextual:
                raise NotationError(f"{rule.where}: nothing defines {family}")
            if name in contextual and place != 1:
                raise NotationError(f"{rule.where}: {family} can only begin a rule")
            sort = schemas.sorts[variable] if variable else None
            if sorts.setdefault(family, sort) != sort:
                raise NotationError(
                    f"{rule.where}: {family} takes {sorts[family] or 'no variable'}"
                )
        bound = {symbol.variable for symbol in (rule.head, *rule.body)}
        bound.update(*(names for _, names in rule.guards))
        for kind, name, *_ in _terms(rule.meaning):
            if kind == "call" and name not in builders:
                raise NotationError(f"{rule.where}: there is no builder named {name}")
            if kind == "variable" and name not in bound:
                raise NotationError(f"{rule.where}: {name} is not bound in this rule")
        if len(rule.body) == 1:
            units.setdefault(rule.head.family, set()).add(rule.body[0].family)
    try:
        TopologicalSorter(units).prepare()
    except CycleError as error:
        cycle = error.args[1]
        where = next(rule.where for rule in schemas.rules if rule.head.family == cycle[0])
        raise NotationError(f"{where}: {' -> '.join(cycle)} derives itself") from None


def _terms(term: tuple[Any, ...]) -> Iterator[tuple[Any, ...]]:
    yield term
    if term[0] == "call":
        for argument in term[2]:
            yield from _terms(argument)
