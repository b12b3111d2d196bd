"""The cheapest terminals that complete a sentence from a column."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from nlicore.chart.column import Column
from nlicore.chart.masks import lowest
from nlicore.chart.rules import UNLISTED, Grammar, Rule

Symbol = tuple[str, int]


class _Ascent(NamedTuple):
    """An open rule to be finished from `dot`, after the one `below` it."""

    rule: Rule
    dot: int
    origin: Column
    rows: int
    below: _Ascent | None


def shortest_finish(column: Column) -> list[Symbol] | None:
    """The cheapest terminals that complete a sentence, or None if nothing can.

    This is Dijkstra's search, upward through the open rules.
    """
    grammar = column.grammar
    if column.complete:
        return []
    if column.position == 0:
        return list(shortest_derivation(grammar, grammar.start, 0)) if column.expected() else None
    queue: list[tuple[int, int, _Ascent]] = []
    order = count()

    def offer(spent: int, ascent: _Ascent) -> None:
        for cost, rows in grammar.remainder(ascent.rule, ascent.dot).items():
            if rows := rows & ascent.rows:
                heapq.heappush(queue, (spent + cost, next(order), ascent._replace(rows=rows)))

    for item, rows in column.items.items():
        offer(0, _Ascent(*item, rows, None))
    seen: dict[tuple[str, Column], int] = {}
    while queue:
        spent, _, ascent = heapq.heappop(queue)
        head, origin = ascent.rule.head, ascent.origin
        if head == grammar.start and origin.position == 0:
            return _spell_out(grammar, ascent, 0)
        known = seen.get((head, origin), 0)
        if fresh := ascent.rule.head_map.push(ascent.rows) & ~known:
            seen[head, origin] = known | fresh
            for parent in origin.parents(head, fresh):
                offer(spent, _Ascent(*parent, ascent))
    return None


def _spell_out(grammar: Grammar, ascent: _Ascent, value: int) -> list[Symbol]:
    rule, dot = ascent.rule, ascent.dot
    row = lowest(ascent.rows & rule.head_map.pull(1 << value))
    below = _spell_out(grammar, ascent.below, rule.maps[dot - 1].value(row)) if ascent.below else []
    return [*below, *derive_rest(grammar, rule, row, dot)]


def derive_rest(grammar: Grammar, rule: Rule, row: int, dot: int) -> Iterator[Symbol]:
    """The cheapest terminals for the symbols of a ground rule from `dot` on."""
    for family, projection in zip(rule.body[dot:], rule.maps[dot:], strict=True):
        yield from shortest_derivation(grammar, family, projection.value(row))


def shortest_derivation(grammar: Grammar, family: str, value: int) -> Iterator[Symbol]:
    """The cheapest terminals that a symbol derives."""
    if family in grammar.terminals:
        yield family, value
        return
    least = next(cost for cost, values in grammar.costs[family].items() if values >> value & 1)
    for rule in grammar.rules_of[family]:
        rows = grammar.remainder(rule, 0).get(least - (0 if rule.listed else UNLISTED), 0)
        if rows := rows & rule.head_map.pull(1 << value):
            yield from derive_rest(grammar, rule, lowest(rows), 0)
            return
