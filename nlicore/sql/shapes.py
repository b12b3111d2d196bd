"""Facts about a form that decide which shape of SQL suits it."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from nlicore.domain.model import Path, is_backward
from nlicore.domain.view import View
from nlicore.meaning import form as f
from nlicore.meaning.dq import meanings_of
from nlicore.meaning.expansion import distributed, expanded


class Shapes:
    def __init__(self, view: View) -> None:
        self._view = view
        self._meanings = meanings_of(view)

    def own_aggregates(self, value: Any) -> Iterator[f.Aggregate]:
        """The plain aggregates computed for the current thing, and not for nested things."""
        if isinstance(value, f.Aggregate):
            term = distributed(value, self._meanings)
            yield from (value,) if term == value else self.own_aggregates(term)
        elif isinstance(value, tuple | list):
            for part in value:
                yield from self.own_aggregates(part)
        elif isinstance(value, f.Node) and not isinstance(value, f.Related | f.Totals | f.Lookup):
            names: tuple[str, ...] = value.__slots__
            yield from self.own_aggregates([getattr(value, name) for name in names])

    def depth(self, form: object) -> int:
        return f.depth(expanded(form, self._meanings))

    def is_cheap(self, *conditions: f.Condition) -> bool:
        """Whether conditions are small enough to be stated twice."""
        whole = expanded(conditions, self._meanings)
        costly = f.Aggregate | f.Totals | f.Lookup | f.Rank
        return f.depth(whole) <= 1 and not any(isinstance(node, costly) for node in f.walk(whole))

    def has_plain_best(self, things: f.Things) -> bool:
        """Whether to compare with MAX or MIN, which needs no sort but reads the things twice."""
        rank = things.rank
        if rank is None or rank.count is not None or rank.within:
            return False
        is_first = rank.place == 1 and self.is_cheap(f.Missing(rank.measure))
        return (is_first or isinstance(rank.measure, f.Field)) and self.is_cheap(*things.where)

    def repeats(self, path: Path) -> bool:
        """Whether a path can lead from one thing to another in more than one way."""
        steps = [step for step in path if step.rstrip("^") not in self._view.one_to_one]
        turns = any(is_backward(one) and not is_backward(two) for one, two in pairwise(steps))
        if len(steps) != 2 or not turns:
            return turns
        back, on = (self._view.relationships[step.rstrip("^")] for step in steps)
        key = self._view.entities[back.source].key
        return not (key and back.source == on.source and set(key) <= {*back.columns, *on.columns})

    def is_joinable(self, related: f.Related) -> bool:
        """Whether each step leads to a table's own key, so that a join cannot multiply rows."""
        route, view = related.route, self._view
        if not route.path or route.via or related.quantifier != "some":
            return False
        if any(is_backward(step) or step in view.values_of for step in route.path):
            return False
        links = [view.relationships[step] for step in route.path]
        return all(
            len(link.columns) == 1 and link.target_columns == view.entities[link.target].key
            for link in links
        )
