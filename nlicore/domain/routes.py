"""The paths by which one entity is taken to be related to another when a question names none."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import permutations

from nlicore.domain.model import TEMPORAL, Attribute, Path, is_backward, read_path, reverse
from nlicore.domain.view import View

_LONGEST = 5
_NEAREST = 14
_RIVALS = 4
_TIE = 0.15
# Going up to a shared parent and down again relates things only loosely.
_SIDEWAYS = 1.5
# A relationship that has a word of its own is less likely to be left unsaid.
_OWN_WORD = 0.18
# For going through a view or an empty table, so that any other way wins.
_THROUGH_MINOR = 2.0
_HUB = 12
_VALUES_REACH = 2.3


class Routes:
    """Each route's cost (lower is nearer), and its rivals between the same two entities."""

    def __init__(self, view: View) -> None:
        self.view = view
        self.costs: dict[Path, float] = {}
        self.between: dict[tuple[str, str], list[Path]] = defaultdict(list)
        self.typed_only: set[Path] = set()
        self._steps: dict[str, list[str]] = defaultdict(list)
        for name, link in view.relationships.items():
            if name not in view.values_of:
                self._steps[link.source].append(name)
                self._steps[link.target].append(name + "^")
        self._step_costs = {s: self._step_cost(s) for each in self._steps.values() for s in each}
        for name in self._with_own_word():
            self._step_costs[name] += _OWN_WORD
            self._step_costs[name + "^"] += _OWN_WORD
        for entity in view.tables:
            for path, cost, sideways in self._search(entity):
                self._add_both_ways(path, cost, typed_only=sideways)
        for path in self._stated_paths():
            self._add_both_ways(path, sum(map(self._step_costs.__getitem__, path)) + 0.5)
        self._add_measure_routes()
        self._add_value_routes()

    def _with_own_word(self) -> set[str]:
        links, words = self.view.relationships, self.view.domain.words
        nouns = {(word.target, word.text) for word in words if word.kind == "entity"}
        return {
            word.target
            for word in words
            if word.kind == "role" and word.target in links
            if (links[word.target].target, word.text) not in nouns
            and self.view.entities[links[word.target].source].kind != "link"
        }

    def _step_cost(self, step: str) -> float:
        """A step's cost: about half if it touches a link table or one that extends another."""
        ends = [self.view.entities[end] for end in self.view.ends(step)]
        extends = step.rstrip("^") in self.view.one_to_one and not all(end.names for end in ends)
        return 0.55 if extends or any(end.kind == "link" for end in ends) else 1.0

    def _add(self, path: Path, cost: float, typed_only: bool = False) -> None:
        if path not in self.costs:
            self.costs[path] = cost
            self.between[self.ends(path)].append(path)
            if typed_only:
                self.typed_only.add(path)

    def _add_both_ways(self, path: Path, cost: float, typed_only: bool = False) -> None:
        self._add(path, cost, typed_only)
        self._add(reverse(path), cost, typed_only)

    def ends(self, path: Path) -> tuple[str, str]:
        return self.view.ends(path[0])[0], self.view.ends(path[-1])[1]

    def _search(self, start: str) -> Iterator[tuple[Path, float, bool]]:
        """Each route from an entity, cheapest first, with its cost and whether it goes sideways.

        A route changes direction at most once.
        """
        found: dict[str, list[float]] = {}
        queue: list[tuple[float, Path, str, tuple[str, ...]]] = [(0.0, (), "", (start,))]
        while queue:
            cost, path, shape, visited = heapq.heappop(queue)
            here = visited[-1]
            if path:
                rivals = found.get(here, [])
                beaten = rivals and (cost > rivals[0] + _TIE or len(rivals) >= _RIVALS)
                crowded = not rivals and len(found) >= _NEAREST and cost > 1.2
                if len(path) > 1 and (beaten or crowded):
                    continue
                found[here] = [*rivals, cost]
                yield path, cost, shape == "FB"
                if here == start or len(path) == _LONGEST:
                    continue
            for step in self._steps[here]:
                there = self.view.ends(step)[1]
                turned = self._shape_after(shape, step)
                sideways = turned == "FB" and shape == "F"
                round_trip = there == start and len(path) < 2 and turned != "FB"
                if len(turned) > 2 or path[-1:] == reverse((step,)):
                    continue
                if (there in visited and not round_trip) or (
                    sideways and len(self._steps[here]) > _HUB
                ):
                    continue
                extra = self._step_costs[step] + _SIDEWAYS * sideways
                extra += _THROUGH_MINOR * bool(path and self.view.entities[here].minor)
                heapq.heappush(queue, (cost + extra, (*path, step), turned, (*visited, there)))

    def _shape_after(self, shape: str, step: str) -> str:
        """A path's runs of forward and backward steps, such as BF through a link table."""
        direction = "B" if is_backward(step) else "F"
        if step.rstrip("^") in self.view.one_to_one or shape.endswith(direction):
            return shape
        return shape + direction

    def _stated_paths(self) -> Iterator[Path]:
        yield from self.view.named_paths
        for roles in self.view.roles.values():
            paths = [read_path(role.path) for role in roles if not role.attribute]
            for first, second in permutations([(), *paths], 2):
                if first != second:
                    yield reverse(first) + second

    def _add_measure_routes(self) -> None:
        """A measure reaches further than other things: to whatever its parents are linked with."""
        across = defaultdict(list)
        for path in self.costs:
            is_across = len(path) == 2 and is_backward(path[0]) and not is_backward(path[1])
            if is_across and self.view.entities[self.view.ends(path[0])[1]].kind == "link":
                across[self.ends(path)[0]].append(path)
        for entity in dict.fromkeys(each.entity for each in self.view.measures.values()):
            for up in self.parents(entity):
                for onward in across[self.ends(up)[1]]:
                    target = self.ends(onward)[1]
                    if target != entity and (entity, target) not in self.between:
                        self._add_both_ways(up + onward, self.costs[up] + self.costs[onward])

    def _add_value_routes(self) -> None:
        onward = defaultdict(list)
        for path, cost in self.costs.items():
            source, target = self.ends(path)
            if cost <= _VALUES_REACH and source != target and path not in self.typed_only:
                onward[source].append((cost, path))
        measured = defaultdict(list)
        for entity in dict.fromkeys(each.entity for each in self.view.measures.values()):
            for path in self.parents(entity):
                measured[self.ends(path)[1]].append(reverse(path))
        for name, (attribute, period) in self.view.values_of.items():
            self._add_both_ways((name,), 1.0)
            # A measure can be taken for the values of anything that its rows lead to.
            for path in measured[attribute.entity]:
                self._add((name + "^", *path), self.costs[path] + 1.0)
            if not period:
                for cost, path in sorted(onward[attribute.entity])[:5]:
                    # Skip a target that has an attribute of the same name. `cities with no vets` is
                    # about the vets' own city, not about the cities of owners who have no vet.
                    if f"{self.ends(path)[1]}.{attribute.name}" not in self.view.attributes:
                        self._add((name + "^", *path), cost + 1.0)

    def parents(self, entity: str) -> list[Path]:
        """The routes that lead from a thing to at most one of another entity, the nearest first."""
        return self._parents.get(entity, [])

    @cached_property
    def _parents(self) -> dict[str, list[Path]]:
        found = defaultdict(list)
        for path in sorted(self.costs, key=self.costs.__getitem__):
            source, target = self.ends(path)
            if source != target and self.view.to_one(path) and target not in self.view.values_of:
                found[source].append(path)
        return found

    def nearest_date(self, entity: str, period: str = "") -> tuple[Path, Attribute] | None:
        """The date that says when a thing was: its own first, or else that of the nearest parent.

        The lines of an order take the order's, whatever dates they have. With a `period`, only a
        date that falls in one will do.
        """
        parents = self.parents(entity)
        for path in (*filter(self._leads_to_header, parents), (), *parents):
            for each in self.view.attributes_of.get(self.view.reach(entity, path), ()):
                is_year = each.type == "year" and period == "year"
                if each.type in TEMPORAL and (not period or is_year or each.falls_in(period)):
                    return path, each
        return None

    def _leads_to_header(self, path: Path) -> bool:
        """Whether a path is one step to a nameless thing whose key is part of this one's."""
        link = self.view.relationships.get(path[0]) if len(path) == 1 else None
        if link is None or link.target in self.view.labels:
            return False
        return set(link.columns) < set(self.view.entities[link.source].key)

    def around(self, entity: str) -> dict[str, float]:
        """An entity and those that it has a route to, each with its distance."""
        return {entity: 0.0} | self._distances.get(entity, {})

    @cached_property
    def _distances(self) -> dict[str, dict[str, float]]:
        distances: dict[str, dict[str, float]] = defaultdict(dict)
        for (source, target), paths in self.between.items():
            if source != target and target not in self.view.values_of:
                distances[source][target] = min(self.costs[path] for path in paths)
        return distances

    def is_default(self, path: Path) -> bool:
        """Whether naming the two entities alone means this route and no other."""
        rivals = self.between[self.ends(path)]
        return all(rival == path or self.costs[rival] > self.costs[path] + _TIE for rival in rivals)

    def needs_naming(self, path: Path, counted: bool = False) -> bool:
        """Whether a question must say which route it means.

        Counting along a to-one route is unusual, so if things are `counted` any rival would be
        preferred, and even a default route must be named.
        """
        has_rivals = len(self.between[self.ends(path)]) > 1
        return (counted and has_rivals and self.view.to_one(path)) or not self.is_default(path)

    def mark(self, path: Path) -> str | None:
        """A relationship on this route that tells it from its rivals."""
        rivals = [rival for rival in self.between[self.ends(path)] if rival != path]
        steps = [step for step in reversed(path) if step.rstrip("^") not in self.view.values_of]
        own = [step for step in steps if not any(step in rival for rival in rivals)]
        return next((step.rstrip("^") for step in own or steps), None)


def turning_point(path: Path) -> int | None:
    """How many backward steps lead to the row from which the rest of a path goes forward."""
    back = next((n for n, step in enumerate(path) if not is_backward(step)), 0)
    return back if back and not any(map(is_backward, path[back:])) else None
