"""Sets of things, and how many of them another thing is related to."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, TypeVar

from nlicore.domain.model import Path, reverse
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import (
    Best,
    among,
    apply,
    as_condition,
    conjoin,
    conjuncts,
    disjoin,
    in_order,
    negate,
    test_of,
)
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.form import Expression, Field, Rank, Related, Route, Things
from nlicore.meaning.types import as_field

V = TypeVar("V", Field, form.Thing)


@dataclass(frozen=True, slots=True)
class Amount:
    """A quantified phrase, such as `at least 2 parts`.

    `kind` is `some`, `only`, `every`, `most` or `fewest`; or `counted`, with a test of the count as
    `detail`; or `not`, `and`, `both` or `or`, which combine the amounts in `parts`.
    """

    kind: str
    things: Things | None = None
    detail: Any = None
    parts: tuple[Amount, ...] = ()


@builder
def things(entity: str, *conditions: Any) -> Things:
    return restrict(Things(entity), *conditions)


@builder
def named(entity: str, attribute: str, test: Any) -> Things:
    return things(entity, test_of(attribute, test))


@builder
def restrict(some: Things, *conditions: Any) -> Things:
    """Add conditions from within the phrase, which apply before its superlative ranks."""
    where, rank = list(some.where), some.rank
    for condition in conjuncts(conjoin(*conditions)):
        if isinstance(condition, Best) and not rank:
            rank = condition.rank
        else:
            where.append(as_condition(condition))
    return Things(some.entity, in_order(where), rank)


@builder
def narrow(some: Things, condition: Any) -> Things:
    """Add a condition from outside the phrase, which applies after its superlative ranks."""
    if some.rank and condition is not None:
        return things(some.entity, among(some), condition)
    return restrict(some, condition)


@builder
def through(view: View, path: Path, value: V) -> V:
    """A value of the thing that a path leads to.

    If that value is the key which the last step refers to, the foreign key is used instead: the id
    of a line's track is the line's own `track id`.
    """
    path += value.path
    if path and isinstance(value, Field) and (own := view.foreign_key(path[-1], value.attribute)):
        return replace(value, attribute=own, path=path[:-1])
    return replace(value, path=path)


@builder
def best(entity: str, direction: str, measure: Expression) -> Best:
    return Best(entity, Rank(measure, direction == "up"))


@builder
def best_on(view: View, entity: str, scale: tuple[str, bool], path: Path | None = None) -> Best:
    return Best(entity, Rank(through(view, path or (), Field(scale[0])), scale[1]))


@builder
def opposite(scale: tuple[str, bool]) -> tuple[str, bool]:
    return scale[0], not scale[1]


@builder
def top(count: int | None, some: Things, superlative: Best) -> Things:
    return narrow(some, _reranked(superlative, count=count))


def _reranked(condition: Any, **changes: Any) -> Any:
    parts = conjuncts(condition)
    return conjoin(
        *(replace(e, rank=replace(e.rank, **changes)) if isinstance(e, Best) else e for e in parts)
    )


@builder
def first_few(how_many: int, condition: Any) -> Any:
    """The condition, with its superlative keeping that many."""
    return _reranked(condition, count=how_many)


@builder
def placed(place: int, condition: Any) -> Any:
    """The condition, with its superlative keeping those in that place: `the second highest`."""
    return _reranked(condition, place=place)


@builder
def per_group(condition: Any, groups: Any) -> Any:
    """The condition, with its superlative taken within each group, if any are given."""
    within = groups if isinstance(groups, tuple) else (groups,) if groups else ()
    return _reranked(condition, within=within)


@builder
def own_best(view: View, path: Path, some: Things, superlative: Best, condition: Any) -> Any:
    """The condition holds of the best of those that the path leads to: `whose cheapest book …`."""
    owner = form.Thing(view.ends(path[0])[0], reverse(path))
    best_ones = top(None, some, per_group(superlative, as_field(owner, view) or owner))
    return relate(view, path, narrow(best_ones, condition))


@builder
def amount(kind: str, some: Things | None = None, detail: Any = None) -> Amount:
    return Amount(kind, some, detail)


@builder
def combine(kind: str, *parts: Amount) -> Amount:
    return Amount(kind, parts=parts)


@builder
def quantify(quantifier: Amount, some: Things) -> Amount:
    if quantifier.parts:
        return replace(quantifier, parts=tuple(quantify(part, some) for part in quantifier.parts))
    return replace(quantifier, things=some)


@builder
def route(path: Path, via: Things | None = None) -> Route:
    return Route(path, conjuncts(among(via)) if via else ())


@builder
def back(path: Path) -> Path:
    return reverse(path)


@builder
def relate(view: View, way: Route | Path, how_many: Amount | Things) -> Any:
    """The condition that a thing is related to this amount of others."""
    way = way if isinstance(way, Route) else Route(way)
    how_many = how_many if isinstance(how_many, Amount) else Amount("some", how_many)
    kind, some = how_many.kind, how_many.things
    if some is None:
        parts = [relate(view, way, part) for part in how_many.parts]
        if kind == "not":
            return negate(parts[0])
        alternatives = all(part.kind in ("some", "and") for part in how_many.parts)
        either = kind == "or" or (kind == "and" and alternatives and view.to_one(way.path))
        return (disjoin if either else conjoin)(*parts)
    count = form.Aggregate(way, some, form.Figure("count"))
    if kind in ("most", "fewest"):
        source = view.ends(way.path[0])[0] if way.path else some.entity
        return Best(source, Rank(count, kind == "most"))
    if kind == "counted":
        return apply(how_many.detail, count)
    return _related(way, some, kind)


@builder
def either_way(view: View, one: Path, other: Path, how_many: Amount) -> Any:
    """Related by either of two keys: an airport's flights leave it or reach it."""
    if how_many.kind == "not":
        return negate(either_way(view, one, other, how_many.parts[0]))
    if how_many.kind == "both":
        return conjoin(*(either_way(view, one, other, part) for part in how_many.parts))
    return disjoin(relate(view, one, how_many), relate(view, other, how_many))


@builder
def twice(view: View, path: Path, some: Things, pair: tuple[Any, Any], second: str) -> Any:
    """Relate once for each of two conditions, which different things may meet.

    In `flights from A but not from B` and `flights from both A and B`, each condition is about its
    own flights.
    """
    one, other = (relate(view, path, restrict(some, condition)) for condition in pair)
    return conjoin(one, negate(other) if second == "not" else other)


@builder
def pair(one: Any, other: Any) -> tuple[Any, Any]:
    return one, other


def _related(way: Route, some: Things, quantifier: str) -> Any:
    if not way.path and quantifier == "some" and some.where:
        return among(some)
    return Related(way, some, quantifier)


@builder
def within(view: View, path: Path, condition: Any) -> Any:
    """A condition on what a path leads to, such as `whose album title is not …`."""
    entity = view.ends(path[-1])[1]
    if len(path) == 1 and (on_key := _on_foreign_key(view, path[0], condition)):
        return on_key
    if isinstance(condition, form.Not):
        if view.to_one(path):
            return negate(within(view, path, condition.condition))
    elif isinstance(condition, form.Missing) and view.to_one(path):
        return negate(Related(Route(path), things(entity, negate(condition))))
    if isinstance(condition, Best):
        return _best_within(view, path, condition)
    return Related(Route(path), things(entity, condition))


def _on_foreign_key(view: View, step: str, condition: Any) -> Any:
    """A test of a related thing's key, moved to the foreign key. None if it cannot be.

    For example, `whose office code is 5` tests the employee's own `office code`.
    """
    value = None if isinstance(condition, Best) else form.tested(condition)
    if not isinstance(value, Field) or value.path or value.period:
        return None
    # A comparison with another attribute of the office cannot move to the employee.
    mentioned = {node for node in form.walk(condition) if isinstance(node, Field)}
    own = mentioned == {value} and view.foreign_key(step, value.attribute)
    return apply(condition, Field(own)) if own else None


def _best_within(view: View, path: Path, superlative: Best) -> Any:
    rank, others = superlative.rank, Things(superlative.entity)
    if not isinstance(rank.measure, Field):
        return Related(Route(path), replace(others, rank=rank))
    measure: Expression = through(view, path, rank.measure)
    if not view.to_one(path):
        figure = form.Figure("max" if rank.descending else "min", rank.measure)
        measure = form.Aggregate(Route(path), others, figure)
    return Best(view.ends(path[0])[0], replace(rank, measure=measure))


@builder
def period_with(view: View, periods: str, condition: Any) -> Related:
    """Being a period in which something meets the condition: `months in 2024`."""
    return Related(Route((periods + "^",)), things(view.ends(periods)[0], condition))


@builder
def reached(view: View, path: Path, sources: Amount | Things | None = None) -> Things:
    """What a path leads to from some things: `the prerequisite of …`."""
    sources = sources or Things(view.ends(path[0])[0])
    return things(view.ends(path[-1])[1], relate(view, reverse(path), sources))
