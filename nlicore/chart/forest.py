"""Drawing the best few derivations from the packed forest, without listing them all."""

from __future__ import annotations

import heapq
from collections.abc import Hashable
from operator import attrgetter
from typing import NamedTuple, Protocol

from nlicore.chart.column import Column, Scan
from nlicore.chart.masks import bits
from nlicore.chart.rules import Rule

# Each token that a phrase must reach back over costs this much, so nearer attachment wins.
_DISTANCE = 0.01
# A family, a value, and the positions at which it starts and ends.
Place = tuple[str, int, int, int]


class Tree(NamedTuple):
    cost: float
    meaning: Hashable
    family: str
    value: int
    start: int
    end: int
    children: tuple[Tree, ...] = ()


class Semantics(Protocol):
    """Supplies the meanings of terminals and rules, and the costs of rules."""

    def of_terminal(self, scan: Scan, value: int) -> Hashable: ...

    def of_rule(self, rule: Rule, row: int, children: tuple[Tree, ...]) -> Hashable: ...

    def cost(self, rule: Rule, row: int) -> float: ...


class _Way(NamedTuple):
    """A way to derive a node: the rule's symbols before the last, and the last."""

    least: float
    own: float
    before: _Node
    last: _Node
    rule: Rule
    row: int


class _Node:
    """A forest node: a symbol over a span, or a prefix of a rule's body over a span.

    A prefix node has no `place`, and its trees serve only to carry their children.
    """

    __slots__ = ("least", "place", "queue", "taken", "trees", "tries", "ways")

    def __init__(self, ways: list[_Way], place: Place | None, trees: list[Tree]) -> None:
        self.ways = ways
        self.place = place
        self.trees = trees
        self.least = trees[0].cost if trees else min([way.least for way in ways])
        # Each candidate is a cost, a way's number, and which trees of its two parts to use.
        self.queue: list[tuple[float, int, int, int]] | None = None
        self.taken: tuple[int, int, int] | None = None
        self.tries = 0


_NOTHING = _Node([], None, [Tree(0.0, None, "", 0, 0, 0)])


class Forest:
    """Finds the least cost of every node, then builds trees and meanings only as they are needed.

    This is Huang and Chiang's lazy k-best search. For each symbol over each span, it keeps at most
    `width` trees that differ in meaning, and none that costs `margin` more than the best.
    """

    def __init__(self, semantics: Semantics, width: int, margin: float = float("inf")) -> None:
        self._semantics = semantics
        self._width = width
        self._margin = margin
        self._symbols: dict[tuple[str, int, Column, Column], _Node] = {}
        self._beginnings: dict[tuple[Rule, int, int, Column, Column], _Node] = {}

    def best(self, column: Column) -> list[Tree]:
        """The best parses of the sentence that ends at this column, cheapest first."""
        start = column.grammar.start
        for origin in column.spans.get(start, ()):
            if origin.position == 0:
                root = self._symbol(start, 0, origin, column)
                self._tree(root, self._width - 1)
                return root.trees
        return []

    def _symbol(self, family: str, value: int, origin: Column, end: Column) -> _Node:
        place = (family, value, origin.position, end.position)
        ways: list[_Way] = []
        trees: dict[Hashable, Tree] = {}
        if family in end.grammar.terminals:
            for scan in sorted(end.scans, key=attrgetter("cost")):
                if scan.family == family and scan.origin is origin and scan.values >> value & 1:
                    meaning = self._semantics.of_terminal(scan, value)
                    trees.setdefault(meaning, Tree(scan.cost, meaning, *place))
        else:
            for rule, rows in end.completed[family, origin].items():
                for row in bits(rows & rule.head_map.pull(1 << value)):
                    ways += self._ways(rule, row, len(rule.body), origin, end)
        node = self._symbols[family, value, origin, end] = _Node(ways, place, [*trees.values()])
        return node

    def _ways(self, rule: Rule, row: int, dot: int, origin: Column, end: Column) -> list[_Way]:
        """The ways to derive the first `dot` symbols of a ground rule."""
        family, value = rule.body[dot - 1], rule.maps[dot - 1].value(row)
        spans, item, is_whole = end.spans[family], (rule, dot - 1, origin), dot == len(rule.body)
        cost = self._semantics.cost(rule, row) if is_whole else 0.0
        ways = []
        for split in spans if dot > 1 else (origin,):
            before = _NOTHING
            if dot > 1:
                if not (split.items.get(item, 0) >> row & 1 and spans[split] >> value & 1):
                    continue
                key = (rule, row, dot - 1, origin, split)
                if key not in self._beginnings:
                    self._beginnings[key] = _Node(self._ways(*key), None, [])
                before = self._beginnings[key]
            symbol = (family, value, split, end)
            last = self._symbols.get(symbol) or self._symbol(*symbol)
            own = cost + _DISTANCE * (split.position - origin.position) if is_whole else 0.0
            ways.append(_Way(own + before.least + last.least, own, before, last, rule, row))
        return ways

    def _tree(self, node: _Node, rank: int) -> Tree | None:
        """A node's tree of this rank, counting from 0, if it has so many."""
        trees = node.trees
        if node.queue is None and node.ways:
            node.queue = sorted((way.least, n, 0, 0) for n, way in enumerate(node.ways))
        most = self._width if node.place else 2 * self._width
        # Many derivations may share one meaning, so limit the tries as well as the trees.
        while node.queue is not None and len(trees) <= rank < most and node.tries < 4 * self._width:
            if node.taken:
                self._offer_neighbours(node, *node.taken)
                node.taken = None
            if not node.queue or node.queue[0][0] > node.least + self._margin:
                break
            cost, number, first, second = heapq.heappop(node.queue)
            node.taken, node.tries = (number, first, second), node.tries + 1
            way = node.ways[number]
            before, last = self._tree(way.before, first), self._tree(way.last, second)
            assert before and last
            children = (*before.children, last)
            if node.place is None:
                trees.append(Tree(cost, None, "", 0, 0, 0, children))
            else:
                meaning = self._semantics.of_rule(way.rule, way.row, children)
                if all(meaning != tree.meaning for tree in trees):
                    trees.append(Tree(cost, meaning, *node.place, children))
        return trees[rank] if rank < len(trees) else None

    def _offer_neighbours(self, node: _Node, number: int, first: int, second: int) -> None:
        """Queue a candidate's successors, each of which takes the next tree of one part."""
        assert node.queue is not None
        way = node.ways[number]
        for ranks in [(first, second + 1), *([] if second else [(first + 1, 0)])]:
            before, last = self._tree(way.before, ranks[0]), self._tree(way.last, ranks[1])
            if before and last:
                heapq.heappush(node.queue, (way.own + before.cost + last.cost, number, *ranks))
