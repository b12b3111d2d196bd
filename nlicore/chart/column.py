"""One column of the chart. Columns never change, so backtracking just reuses an earlier one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from nlicore.chart.rules import Grammar, Rule, Selection

Item = tuple[Rule, int, "Column"]


class Scan(NamedTuple):
    """An edge of the input lattice: a terminal, with any of `values`, that starts at `origin`."""

    origin: Column
    family: str
    values: int = 1
    payload: Any = None
    cost: float = 0.0


class Column:
    """The Earley items at one position.

    `items`, `completed` and `scans` together are this column's share of the packed forest.
    """

    __slots__ = (
        "_listed",
        "_wanted",
        "completed",
        "grammar",
        "items",
        "position",
        "scans",
        "selection",
        "spans",
        "waiting",
    )

    def __init__(self, grammar: Grammar, selection: Selection, position: int = 0) -> None:
        self.grammar = grammar
        self.selection = selection
        self.position = position
        self.items: dict[Item, int] = {}
        self.waiting: dict[str, list[Item]] = {}
        self.spans: dict[str, dict[Column, int]] = {}
        self.completed: dict[tuple[str, Column], dict[Rule, int]] = {}
        self.scans: list[Scan] = []
        self._wanted: dict[str, int] | None = None
        self._listed: Column | None = None

    @property
    def wanted(self) -> dict[str, int]:
        """Every symbol that can start here."""
        if self._wanted is None:
            demands = {} if self.position else {self.grammar.start: 1}
            for family, items in self.waiting.items():
                values = 0
                for item in items:
                    values |= item[0].maps[item[1]].push(self.items[item])
                demands[family] = values
            self._wanted = self.selection.predict(demands)
        return self._wanted

    def expected(self) -> dict[str, int]:
        """The terminals that can come next."""
        terminals = self.grammar.terminals
        return {family: values for family, values in self.wanted.items() if family in terminals}

    @property
    def complete(self) -> bool:
        return any(origin.position == 0 for origin in self.spans.get(self.grammar.start, ()))

    def parents(self, family: str, values: int) -> Iterator[tuple[Rule, int, Column, int]]:
        """The items that a symbol starting here advances, each with its surviving rows."""
        for item in self.waiting.get(family, ()):
            rule, dot, origin = item
            if rows := self.items[item] & rule.maps[dot].pull(values):
                yield rule, dot + 1, origin, rows
        wanted = self.wanted
        for rule, allowed in self.selection.starting_with.get(family, ()):
            if rule.head in wanted:
                rows = allowed & rule.maps[0].pull(values)
                if rows and (rows := rows & rule.head_map.pull(wanted[rule.head])):
                    yield rule, 1, self, rows

    def _keep(self, item: Item, rows: int) -> None:
        known = self.items.get(item)
        if known is None:
            self.waiting.setdefault(item[0].body[item[1]], []).append(item)
        self.items[item] = rows | (known or 0)

    def listed_part(self) -> Column:
        """A copy with only the items whose rule is listed, as are all the rules above it."""
        if self._listed is None:
            listed = self.grammar.listed
            part = Column(self.grammar, listed, self.position)
            for (rule, dot, origin), rows in self.items.items():
                if rows := rows & listed.rows.get(rule, 0):
                    above = origin.listed_part()
                    if rows := rows & rule.head_map.pull(above.wanted.get(rule.head, 0)):
                        part._keep((rule, dot, above), rows)
            self._listed = part
        return self._listed

    def lenient_part(self) -> Column:
        """A copy with all the items. It predicts unlisted rules only where there is no other."""
        part = Column(self.grammar, self.grammar.lenient, self.position)
        for item, rows in self.items.items():
            # All that the start symbol adds to a complete sentence is punctuation and politeness.
            if not (self.complete and item[0].head == self.grammar.start):
                part._keep(item, rows)
        return part


def advance(scans: Iterable[Scan], position: int) -> Column | None:
    """The column in which all these edges end, or None if none of them is expected."""
    taken = [scan for scan in scans if scan.values & scan.origin.wanted.get(scan.family, 0)]
    if not taken:
        return None
    column = Column(taken[0].origin.grammar, taken[0].origin.selection, position)
    column.scans = taken
    agenda: dict[tuple[str, Column], int] = {}
    for scan in taken:
        key = (scan.family, scan.origin)
        agenda[key] = agenda.get(key, 0) | scan.values
    while agenda:
        family, start = key = next(iter(agenda))
        values = agenda.pop(key)
        spans = column.spans.setdefault(family, {})
        known = spans.get(start, 0)
        if not values & ~known:
            continue
        spans[start] = known | values
        for rule, dot, origin, rows in start.parents(family, values & ~known):
            if dot < len(rule.body):
                column._keep((rule, dot, origin), rows)
            else:
                key = (rule.head, origin)
                rules = column.completed.setdefault(key, {})
                rules[rule] = rules.get(rule, 0) | rows
                agenda[key] = agenda.get(key, 0) | rule.head_map.push(rows)
    return column
