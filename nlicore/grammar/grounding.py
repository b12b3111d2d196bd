"""Grounding rule schemas in the facts of a domain."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nlicore.chart.masks import CONSTANT, IDENTITY, Projection, TableProjection, mask_of
from nlicore.chart.rules import UNLISTED, Rule
from nlicore.errors import NotationError
from nlicore.grammar.schemas import Schema, Schemas, Symbol

Row = tuple[Any, ...]
# The rows of a fact, each with what it adds to the cost of a reading.
Fact = Mapping[Row, float]
Guards = tuple[tuple[str, tuple[Any, ...]], ...]


class Sort:
    """The values of an open feature, numbered."""

    def __init__(self, values: Any) -> None:
        self.values: list[Any] = list(values)
        self.index: dict[Hashable, int] = {value: n for n, value in enumerate(self.values)}


@dataclass
class BindingTable:
    """The bindings that satisfy some guards. Rules with like guards share one table."""

    columns: list[list[Any]]
    costs: list[float]
    rows: int
    typed_only: int = 0
    maps: dict[int, Projection] = field(default_factory=dict)


class RuleOrigin(NamedTuple):
    """What a ground rule came from."""

    schema: Schema
    table: BindingTable
    places: dict[str, int]

    def binding(self, variable: str, row: int) -> Any:
        return self.table.columns[self.places[variable]][row]


class Grounder:
    """Turns rule schemas into chart rules, by joining the facts that their guards name."""

    def __init__(
        self, schemas: Schemas, sorts: Mapping[str, Sort], facts: Callable[[str], Fact | None]
    ) -> None:
        self._schemas = schemas
        self._sorts = sorts
        self._facts = facts
        self._tables: dict[tuple[Guards, tuple[str, ...]], BindingTable] = {}

    def ground(self, schema: Schema) -> list[Rule]:
        """Up to two rules for a schema: one for the rows that menus list, one for the others."""
        sort_of = self._schemas.sorts
        named = [name for _, names in schema.guards for name in names if name in sort_of]
        named += [symbol.variable for symbol in (schema.head, *schema.body) if symbol.variable]
        places = {name: n for n, name in enumerate(dict.fromkeys(named))}
        guards = tuple(
            (fact, tuple(places.get(name, name) for name in names)) for fact, names in schema.guards
        )
        key = (guards, tuple(sort_of[name] for name in places))
        if key not in self._tables:
            table = self._tables[key] = self._table(*key, schema.where)
            table.typed_only = mask_of(n for n, cost in enumerate(table.costs) if cost >= UNLISTED)
        table = self._tables[key]

        def projection(symbol: Symbol) -> Projection:
            if symbol.variable is None:
                return CONSTANT
            place = places[symbol.variable]
            if place not in table.maps:
                index = self._sorts[sort_of[symbol.variable]].index
                table.maps[place] = TableProjection(
                    [index[value] for value in table.columns[place]]
                )
            return table.maps[place]

        listed = table.rows & ~table.typed_only if schema.listed else 0
        body = tuple(symbol.family for symbol in schema.body)
        maps = projection(schema.head), tuple(map(projection, schema.body))
        source = RuleOrigin(schema, table, places)
        return [
            Rule(schema.head.family, body, *maps, rows, is_listed, source)
            for rows, is_listed in ((listed, True), (table.rows & ~listed, False))
            if rows
        ]

    def _table(self, guards: Guards, sorts: tuple[str, ...], where: str) -> BindingTable:
        if unknown := [sort for sort in sorts if sort not in self._sorts]:
            raise NotationError(f"{where}: there is no sort named {unknown[0]}")
        bindings: dict[Row, float] = {(): 0.0}
        bound = 0
        for name, arguments in guards:
            fact = self._facts(name)
            if fact is None:
                raise NotationError(f"{where}: there is no fact named {name}")
            if fact and len(next(iter(fact))) != len(arguments):
                raise NotationError(f"{where}: {name} takes {len(next(iter(fact)))} arguments")
            bindings = _join(bindings, bound, fact, arguments)
            bound = max([bound, *(each + 1 for each in arguments if isinstance(each, int))])
        for sort in sorts[bound:]:
            values = self._sorts[sort].values
            bindings = {(*row, value): cost for row, cost in bindings.items() for value in values}
        if len(sorts) == 1:
            return _table_over(self._sorts[sorts[0]], bindings)
        columns = [list(column) for column in zip(*bindings, strict=True)] or [[] for _ in sorts]
        return BindingTable(columns, list(bindings.values()), (1 << len(bindings)) - 1)


def _table_over(sort: Sort, bindings: dict[Row, float]) -> BindingTable:
    """The table for one variable. Row n is value n of its sort, so it needs no projection."""
    costs = [bindings.get((value,), 0.0) for value in sort.values]
    rows = mask_of(sort.index[value] for (value,) in bindings)
    return BindingTable([sort.values], costs, rows, maps={0: IDENTITY})


def _join(
    bindings: dict[Row, float], bound: int, fact: Fact, arguments: tuple[Any, ...]
) -> dict[Row, float]:
    """Join the bindings so far with a fact's rows, adding their costs.

    An argument is a variable's number, `_` for anything, or a closed feature's value. Variables
    numbered below `bound` already have values.
    """
    if not bound and arguments == tuple(range(len(arguments))) and bindings:
        return dict(fact)
    variables = [(n, each) for n, each in enumerate(arguments) if isinstance(each, int)]
    shared = [(n, each) for n, each in variables if each < bound]
    fresh = [n for n, each in variables if each >= bound]
    fixed = [(n, each) for n, each in enumerate(arguments) if isinstance(each, str) and each != "_"]
    matches: dict[Row, list[tuple[Row, float]]] = defaultdict(list)
    for row, cost in fact.items():
        if not fixed or all(row[n] == value for n, value in fixed):
            matches[tuple([row[n] for n, _ in shared])].append(
                (tuple([row[n] for n in fresh]), cost)
            )
    return {
        row + more: cost + extra
        for row, cost in bindings.items()
        for more, extra in matches.get(tuple([row[each] for _, each in shared]), ())
    }
