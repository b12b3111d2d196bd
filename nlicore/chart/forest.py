"""Drawing the best few derivations from the packed forest, without listing them all."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from operator import itemgetter
from typing import NamedTuple, Protocol

from nlicore.chart.column import Column, Scan
from nlicore.chart.masks import bits
from nlicore.chart.rules import Rule

# Each token that a phrase must reach back over costs this much, so nearer attachment wins.
_DISTANCE = 0.01


class Tree(NamedTuple):
    cost: float
    meaning: Hashable
    family: str
    value: int
    start: int
    end: int
    children: tuple[Tree, ...] = ()


class Semantics(Protocol):
    def of_terminal(self, scan: Scan, value: int) -> Hashable: ...

    def of_rule(self, rule: Rule, row: int, children: tuple[Tree, ...]) -> Hashable: ...

    def cost(self, rule: Rule, row: int) -> float: ...


Partial = tuple[float, tuple[Tree, ...]]


class Forest:
    """Keeps, for each symbol over each span, the `width` cheapest trees that differ in meaning.

    A tree that costs `margin` more than the best of its span is dropped.
    """

    def __init__(self, semantics: Semantics, width: int, margin: float = float("inf")) -> None:
        self._semantics = semantics
        self._width = width
        self._margin = margin
        self._trees: dict[tuple[str, int, Column, Column], list[Tree]] = {}
        self._partials: dict[tuple[Rule, int, int, Column, Column], list[Partial]] = {}

    def best(self, column: Column) -> list[Tree]:
        start = column.grammar.start
        origins = [origin for origin in column.spans.get(start, ()) if origin.position == 0]
        return self._symbol(start, 0, origins[0], column) if origins else []

    def _symbol(self, family: str, value: int, origin: Column, end: Column) -> list[Tree]:
        key = (family, value, origin, end)
        if key not in self._trees:
            place = (family, value, origin.position, end.position)
            found: dict[Hashable, Tree] = {}
            if family in end.grammar.terminals:
                for scan in sorted(end.scans, key=lambda scan: scan.cost):
                    if scan.family == family and scan.origin is origin and scan.values >> value & 1:
                        meaning = self._semantics.of_terminal(scan, value)
                        found.setdefault(meaning, Tree(scan.cost, meaning, *place))
            else:
                candidates = sorted(self._candidates(key), key=itemgetter(0))
                # Meanings are built last, and only for candidates that may be kept.
                for cost, rule, row, children in candidates[: 4 * self._width]:
                    if len(found) == self._width or cost > candidates[0][0] + self._margin:
                        break
                    meaning = self._semantics.of_rule(rule, row, children)
                    found.setdefault(meaning, Tree(cost, meaning, *place, children))
            self._trees[key] = list(found.values())
        return self._trees[key]

    def _candidates(
        self, key: tuple[str, int, Column, Column]
    ) -> Iterable[tuple[float, Rule, int, tuple[Tree, ...]]]:
        family, value, origin, end = key
        for rule, rows in end.completed[family, origin].items():
            for row in bits(rows & rule.head_map.pull(1 << value)):
                own = self._semantics.cost(rule, row)
                for cost, children in self._partial(rule, row, len(rule.body), origin, end):
                    yield cost + own, rule, row, children

    def _partial(
        self, rule: Rule, row: int, dot: int, origin: Column, end: Column
    ) -> list[Partial]:
        """The cheapest ways to derive the first `dot` symbols of a ground rule."""
        if dot == 0:
            return [(0.0, ())]
        key = (rule, row, dot, origin, end)
        if key not in self._partials:
            family, value = rule.body[dot - 1], rule.maps[dot - 1].value(row)
            found: list[Partial] = []
            spans = end.spans[family]
            for split in spans if dot > 1 else (origin,):
                if spans.get(split, 0) >> value & 1 and (
                    dot == 1 or split.items.get((rule, dot - 1, origin), 0) >> row & 1
                ):
                    trees = self._symbol(family, value, split, end)
                    reach = split.position - origin.position if dot == len(rule.body) else 0
                    for cost, children in self._partial(rule, row, dot - 1, origin, split):
                        cost += _DISTANCE * reach
                        found += [(cost + tree.cost, (*children, tree)) for tree in trees]
            if len(found) > 1:
                found.sort(key=itemgetter(0))
                worst = found[0][0] + self._margin
                found = [each for each in found[: 2 * self._width] if each[0] <= worst]
            self._partials[key] = found
        return self._partials[key]
