"""Whole questions."""

from dataclasses import replace
from typing import Any

from nlicore.domain.model import is_backward, reverse
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import as_condition, negate
from nlicore.meaning.builders.figures import join, measures
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import narrow, through
from nlicore.meaning.form import (
    Field,
    Figure,
    Listing,
    Order,
    Statistic,
    Summary,
    Thing,
    Things,
    Totals,
)


@builder
def listing(some: Things | str, *columns: Any) -> Listing:
    return showing(Listing(Things(some) if isinstance(some, str) else some), *columns)


@builder
def showing(question: Listing, *columns: Any) -> Listing:
    """Add columns to a listing.

    A column for the things themselves is dropped, since any listing but a distinct one shows them.
    """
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
    return replace(question, each=join(question.each, groups))


@builder
def in_each_of(question: Listing, path: tuple[str, ...], groups: Things) -> Listing:
    """Rank within each of some restricted groups: `the largest city in each state that …`."""
    some = question.things
    if groups.where or groups.rank:
        inside = replace(some, rank=None)
        some = replace(narrow(inside, form.Related(form.Route(path), groups)), rank=some.rank)
    return replace(question, things=some, each=join(question.each, Thing(groups.entity, path)))


def keyed(orders: Any, default: form.Expression | Statistic) -> tuple[Order, ...]:
    return tuple(each if each.by else replace(each, by=default) for each in join(orders))


@builder
def sorted_by(question: Listing, orders: Any) -> Listing:
    """Add sort orders. One that has no key sorts by the last column, or else by name."""
    default = question.columns[-1] if question.columns else Thing(question.things.entity)
    return replace(question, order=keyed(join(question.order, orders), default))


@builder
def summary(*totals: Totals | tuple[Totals, ...]) -> Summary:
    merged: dict[Things, tuple[Statistic, ...]] = {}
    for each in join(*totals):
        merged[each.things] = join(merged.get(each.things), each.figures)
    return Summary(tuple(Totals(some, wanted) for some, wanted in merged.items()))


@builder
def grouped(view: View, total: Totals, groups: Any, orders: Any = None) -> Listing | Summary:
    """Figures for each group. For plain figures by related thing, those with none are included.

    Sorting by something that is not shown yet makes it one more figure, or one more group.
    """
    groups, orders = join(groups), keyed(orders, total.figures[0])
    are_plain = all(isinstance(each, Figure) for each in total.figures)
    if are_plain and len(groups) == 1 and isinstance(groups[0], Thing) and groups[0].path:
        keys = [_key_of_group(view, each.by, groups[0], total.things) for each in orders]
        if None not in keys:
            order = (replace(each, by=key) for each, key in zip(orders, keys, strict=True) if key)
            columns = measures(reverse(groups[0].path), total)
            return Listing(Things(groups[0].entity), columns, tuple(order))
    more_figures = tuple(each.by for each in orders if isinstance(each.by, Statistic))
    more_groups = tuple(each.by for each in orders if not isinstance(each.by, Statistic))
    shown = Totals(total.things, join(total.figures, more_figures))
    return Summary((shown,), join(groups, more_groups), orders)


def _key_of_group(
    view: View, key: form.Expression | Statistic, group: Thing, members: Things
) -> form.Expression | None:
    """A sort key of the members as a value of their group, if the whole group shares it.

    Of invoices per customer, the customer's country is such a key. The invoice's date is not.
    """
    match key:
        case Figure() | form.Measured():
            return form.Aggregate(form.Route(reverse(group.path)), members, key)
        case Field() | Thing():
            for own in view.keys_of(group.entity):
                if through(view, group.path, Field(own.id)) == key:  # the members' foreign key
                    return Field(own.id)
            within, rest = key.path[: len(group.path)], key.path[len(group.path) :]
            is_shared = within == group.path and not any(map(is_backward, rest))
            return replace(key, path=rest) if is_shared else None
        case _:
            return None


def as_summary(view: View, question: Listing) -> Summary | None:
    """The inverse of `grouped`: the summary that it would turn into this listing, or None."""
    figures = [each for each in question.columns if isinstance(each, form.Aggregate)]
    if not figures:
        return None
    group = Thing(question.things.entity, reverse(figures[0].route.path))
    order = tuple(replace(each, by=_key_of_members(each.by, group)) for each in question.order)
    total = Totals(figures[0].things, tuple(each.figure for each in figures))
    return (
        Summary((total,), (group,), order)
        if grouped(view, total, group, order) == question
        else None
    )


def _key_of_members(key: form.Expression | Statistic, group: Thing) -> form.Expression | Statistic:
    match key:
        case form.Aggregate():
            return key.figure
        case Field() | Thing():
            return replace(key, path=group.path + key.path)
        case _:
            return key


@builder
def commonest(values: str, direction: str, some: Things, count: int | None) -> Listing:
    """The most or least frequent values: `the most common country of the customers`."""
    how_many = form.Aggregate(form.Route((values + "^",)), some, Figure("count"))
    # The rarest value is one that these things have, not one that only others have.
    occurs = (form.Related(how_many.route, some),) if some.where or some.rank else ()
    return Listing(Things(values, occurs, form.Rank(how_many, direction == "up", count)))


@builder
def exists(some: Things, condition: Any = None) -> form.Truth:
    """The yes/no question whether any of the things meets the condition.

    A superlative in the condition ranks the whole entity, not just the subject. Otherwise
    `does HCL have the highest rating` would always be true.
    """
    return form.Truth(narrow(some, as_condition(condition)))


@builder
def none_exist(some: Things, condition: Any = None) -> form.Truth:
    return replace(exists(some, condition), exists=False)


@builder
def all_hold(some: Things, condition: Any) -> form.Truth:
    return none_exist(some, negate(condition))


@builder
def share(some: Things, condition: Any) -> form.Share:
    return form.Share(some, as_condition(condition))


@builder
def about(entity: str | None = None) -> form.About:
    return form.About(entity)


@builder
def unkeyed(direction: str | None) -> Order:
    missing: Any = None
    return Order(missing, direction == "up")
