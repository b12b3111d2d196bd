"""A grounded grammar with its dead ends removed, and the cost of finishing each symbol."""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from nlicore.chart.masks import Projection

# The cost of a rule or word that menus do not list. A derivation that costs less than this uses
# only listed rules and words.
UNLISTED = 1000
# For each cost, the values or rows that have it.
Costs = dict[int, int]


@dataclass(eq=False, slots=True)
class Rule:
    """`head -> body`, with one ground instance for each bit of `rows`. A body is never empty."""

    head: str
    body: tuple[str, ...]
    head_map: Projection
    maps: tuple[Projection, ...]
    rows: int
    listed: bool = True
    source: Any = None
    remainders: dict[int, Costs] = field(default_factory=dict)


class Selection:
    """Some of a grammar's ground rules, indexed for prediction and completion."""

    def __init__(self, rows: Mapping[Rule, int], memo_size: int = 1500) -> None:
        self.rows = {rule: mask for rule, mask in rows.items() if mask}
        self.starting_with: dict[str, list[tuple[Rule, int]]] = defaultdict(list)
        merged: dict[tuple[str, str, Projection, Projection], int] = defaultdict(int)
        for rule, mask in self.rows.items():
            self.starting_with[rule.body[0]].append((rule, mask))
            merged[rule.head, rule.body[0], rule.head_map, rule.maps[0]] |= mask
        self._corners: dict[str, list[tuple[str, Projection, Projection, int]]] = {}
        for (head, first, head_map, first_map), mask in merged.items():
            self._corners.setdefault(head, []).append((first, head_map, first_map, mask))
        self._order = {family: n for n, family in enumerate(self._parents_first())}
        self._memo: dict[frozenset[tuple[str, int]], dict[str, int]] = {}
        self._memo_size = memo_size

    def _parents_first(self) -> list[str]:
        seen: set[str] = set()
        finished: list[str] = []

        def visit(family: str) -> None:
            if family not in seen and family in self._corners:
                seen.add(family)
                for corner in self._corners[family]:
                    visit(corner[0])
                finished.append(family)

        for family in self._corners:
            visit(family)
        return finished[::-1]

    def predict(self, demands: dict[str, int]) -> dict[str, int]:
        """The symbols that can begin any of `demands`: a left-corner set, not items."""
        key = frozenset(demands.items())
        wanted = self._memo.get(key)
        if wanted is None:
            wanted = dict(demands)
            stale = {family for family in demands if family in self._corners}
            while stale:
                family = min(stale, key=self._order.__getitem__)
                stale.remove(family)
                values = wanted[family]
                for first, head_map, first_map, mask in self._corners[family]:
                    rows = mask & head_map.pull(values)
                    known = wanted.get(first, 0)
                    if rows and (grown := known | first_map.push(rows)) != known:
                        wanted[first] = grown
                        if first in self._corners:
                            stale.add(first)
            if len(self._memo) >= self._memo_size:
                self._memo.clear()
            self._memo[key] = wanted
        return wanted


class Grammar:
    """The productive rules of a grounded grammar, in three selections.

    `accepted` is all of them. `listed` is what menus offer. `lenient` is `listed` plus the unlisted
    rules of symbols that have no listed derivation. A `contextual` terminal may be missing at run
    time, so it makes no symbol productive, and it may only begin a rule.
    """

    def __init__(
        self,
        rules: Sequence[Rule],
        terminals: Mapping[str, Costs],
        start: str,
        contextual: Iterable[str] = (),
    ) -> None:
        self.start = start
        self.contextual = frozenset(contextual)
        self.terminals = frozenset(terminals) | self.contextual
        self.costs: dict[str, Costs] = defaultdict(dict, terminals)
        self.rules_of: dict[str, list[Rule]] = defaultdict(list)
        self._settle_costs(rules)
        accepted, listed, lenient = {}, {}, {}
        for rule in rules:
            costs = self.remainder(rule, 1 if rule.body[0] in self.contextual else 0)
            accepted[rule] = _within(costs)
            listed[rule] = _within(costs, UNLISTED) if rule.listed else 0
            has_listed_way = rule.head_map.pull(_within(self.costs[rule.head], UNLISTED))
            lenient[rule] = listed[rule] | (accepted[rule] & ~has_listed_way)
            if accepted[rule]:
                self.rules_of[rule.head].append(rule)
        self.accepted = Selection(accepted)
        self.listed = Selection(listed)
        self.lenient = Selection(lenient, memo_size=100)

    def _settle_costs(self, rules: Sequence[Rule]) -> None:
        users: dict[str, list[Rule]] = defaultdict(list)
        for rule in rules:
            for family in set(rule.body):
                users[family].append(rule)
        queue = deque(rule for rule in rules if all(self.costs[each] for each in rule.body))
        queued = set(queue)
        while queue:
            rule = queue.popleft()
            queued.remove(rule)
            penalty = 0 if rule.listed else UNLISTED
            known = self.costs[rule.head]
            offered = dict(known)
            for cost, rows in self._add_up(rule, 0).items():
                offered[cost + penalty] = offered.get(cost + penalty, 0) | rule.head_map.push(rows)
            if (best := _cheapest(offered)) != known:
                self.costs[rule.head] = best
                for user in users[rule.head]:
                    if user not in queued and all(self.costs[each] for each in user.body):
                        queued.add(user)
                        queue.append(user)

    def _add_up(self, rule: Rule, dot: int) -> Costs:
        total = {0: rule.rows}
        for family, projection in zip(rule.body[dot:], rule.maps[dot:], strict=True):
            extended: Costs = {}
            for extra, values in self.costs[family].items():
                having = projection.pull(values)
                for cost, rows in total.items():
                    if both := rows & having:
                        extended[cost + extra] = extended.get(cost + extra, 0) | both
            total = extended
        return total

    def remainder(self, rule: Rule, dot: int) -> Costs:
        """The least cost of the symbols from `dot` on, for each row that can finish."""
        if dot not in rule.remainders:
            rule.remainders[dot] = self._add_up(rule, dot)
        return rule.remainders[dot]

    def listed_values(self, family: str) -> int:
        return _within(self.costs[family], UNLISTED)


def _within(costs: Costs, bound: float = float("inf")) -> int:
    mask = 0
    for cost, each in costs.items():
        if cost < bound:
            mask |= each
    return mask


def _cheapest(costs: Costs) -> Costs:
    """Keep each value under its least cost alone."""
    best, seen = {}, 0
    for cost in sorted(costs):
        if fresh := costs[cost] & ~seen:
            best[cost] = fresh
            seen |= fresh
    return best
