"""Whole questions."""

from dataclasses import replace
from typing import Any

from nlicore.domain.model import reverse
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import negate, settled
from nlicore.meaning.builders.figures import join, measures
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import narrow
from nlicore.meaning.form import Field, Figure, Listing, Order, Summary, Thing, Things, Totals


@builder
def listing(some: Things | str, *columns: Any) -> Listing:
    some = Things(some) if isinstance(some, str) else some
    inner = some.where[0] if len(some.where) == 1 and not some.rank else None
    if isinstance(inner, form.Related) and inner == form.Related(form.Route(), inner.things):
        some = inner.things  # those among the oldest are the oldest
    return showing(Listing(some), *columns)


@builder
def showing(question: Listing, *columns: Any) -> Listing:
    """More columns. The things themselves are always shown, unless only values were asked for."""
    wanted = join(question.columns, *columns)
    if not question.distinct:
        wanted = tuple(each for each in wanted if each != Thing(question.things.entity))
    figures_last = sorted(wanted, key=lambda each: isinstance(each, form.Aggregate))
    return replace(question, columns=tuple(figures_last))


@builder
def different(some: Things | str, columns: Any) -> Listing:
    return Listing(Things(some) if isinstance(some, str) else some, join(columns), distinct=True)


@builder
def in_each(question: Listing, groups: Any) -> Listing:
    return replace(question, each=join(groups))


@builder
def in_each_of(question: Listing, path: tuple[str, ...], groups: Things) -> Listing:
    """`the largest city in each state that …`."""
    some = question.things
    if groups.where or groups.rank:
        inside = replace(some, rank=None)
        some = replace(narrow(inside, form.Related(form.Route(path), groups)), rank=some.rank)
    return replace(question, things=some, each=(Thing(groups.entity, path),))


@builder
def sorted_by(question: Listing | Summary, orders: Any) -> Listing | Summary:
    """An order with no key of its own sorts by the last column, or else by name."""
    if orders is None:
        return question
    if isinstance(question, Listing):
        itself = Thing(question.things.entity)
        default: Any = question.columns[-1] if question.columns else itself
    else:
        default = question.totals[0].figures[0]
    keys = tuple(each if each.by else replace(each, by=default) for each in join(orders))
    if isinstance(question, Summary) and not question.groups:
        return question
    return replace(question, order=keys)


@builder
def summary(*totals: Totals | tuple[Totals, ...]) -> Summary:
    merged: dict[Things, tuple[Figure, ...]] = {}
    for each in join(*totals):
        merged[each.things] = join(merged.get(each.things), each.figures)
    return Summary(tuple(Totals(some, wanted) for some, wanted in merged.items()))


@builder
def grouped(total: Totals, groups: Any, orders: Any = None) -> Listing | Summary:
    """Figures for each group. Where the groups are things, those with none are included."""
    groups, orders = join(groups), join(orders)
    first = groups[0]
    if len(groups) == 1 and isinstance(first, Thing) and first.path:
        way = reverse(first.path)

        def key(by: Any) -> Any:
            if isinstance(by, Figure):
                return measures(way, Totals(total.things, (by,)))[0]
            return by and Thing(first.entity)

        question = Listing(Things(first.entity), measures(way, total))
        return sorted_by(question, tuple(replace(o, by=key(o.by)) for o in orders) or None)
    # Sorting by something that is not shown yet makes it one more figure, or one more group.
    extra = tuple(each.by for each in orders if isinstance(each.by, Figure))
    groups = join(groups, tuple(each.by for each in orders if isinstance(each.by, Field | Thing)))
    shown = Totals(total.things, join(total.figures, extra))
    return sorted_by(Summary((shown,), groups), orders or None)


@builder
def commonest(values: str, direction: str, some: Things, count: int | None) -> Listing:
    """`the most common country of the customers`."""
    how_many = form.Aggregate(form.Route((values + "^",)), some, Figure("count"))
    # The rarest value is one that these things have, not one that only others have.
    occurs = (form.Related(how_many.route, some),) if some.where or some.rank else ()
    return Listing(Things(values, occurs, form.Rank(how_many, direction == "up", count)))


@builder
def exists(some: Things, condition: Any = None) -> form.Truth:
    """A superlative in the predicate of a yes/no question ranks more than its subject."""
    return form.Truth(narrow(some, settled(condition)))


@builder
def none_exist(some: Things, condition: Any = None) -> form.Truth:
    return replace(exists(some, condition), exists=False)


@builder
def all_hold(some: Things, condition: Any) -> form.Truth:
    return none_exist(some, negate(condition))


@builder
def share(some: Things, condition: Any) -> form.Share:
    return form.Share(some, settled(condition))


@builder
def about(entity: str | None = None) -> form.About:
    return form.About(entity)


@builder
def unkeyed(direction: str) -> Order:
    missing: Any = None
    return Order(missing, direction == "up")
