"""Summaries that set figures against each other: over several entities, groups or periods."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from nlicore.domain.model import Path, reverse
from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import as_condition, test_of
from nlicore.meaning.builders.figures import figure, join, measures, totals_where
from nlicore.meaning.builders.questions import grouped, keyed, summary
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import within
from nlicore.meaning.form import Field, Summary, Thing, Things, Totals
from nlicore.meaning.periods import period_around
from nlicore.meaning.types import type_of

Groups = tuple[Field | Thing, ...]


@dataclass(frozen=True, slots=True)
class Unanswerable(form.Node):
    """In place of a question whose parts do not fit together. `cause` names a message."""

    cause: str


@builder
def window(kind: str, total: Totals) -> Totals:
    return replace(total, figures=(form.Window(kind, total.figures[0]),))


@builder
def portion(total: Totals, condition: Any) -> Totals:
    return replace(total, figures=(form.Proportion(total.figures[0], as_condition(condition)),))


@builder
def contrast(total: Totals, periods: tuple[Field, Any, Any]) -> Totals:
    """`periods` holds a date, the period of it that is asked about, and the base."""
    when, period, base = periods
    spans = (
        period_around(date(p, 1, 1), "year") if isinstance(p, int) else p for p in (period, base)
    )
    return replace(total, figures=(form.Contrast(total.figures[0], when, *spans),))


@builder
def per_period(function: str | form.Figure, period: Field, total: Totals) -> Totals:
    """A figure over the totals of those periods that have any rows: `the average monthly …`."""
    periods = f"{period.attribute}#{period.period}"
    each = measures((periods + "^", *reverse(period.path)), total)[0]
    return Totals(Things(periods), (figure(function, each),))


@builder
def by_groups(
    view: View, parts: tuple[Any, ...], condition: Any = None, orders: Any = None
) -> form.Listing | Summary:
    """`parts` is a chain of totals and then their groups, if there are any."""
    total, groups = totals_where(parts[0], condition), join(*parts[1:])
    return grouped(view, total, groups, orders) if groups else summary(total)


def _changed(total: Totals, change: Callable[[Totals], Totals]) -> Totals:
    """The totals with a change made to them, and to any others that their arithmetic uses."""

    def within_arithmetic(part: Any) -> Any:
        if isinstance(part, form.Combined):
            sides = within_arithmetic(part.left), within_arithmetic(part.right)
            return form.Combined(part.operator, *sides)
        return _changed(part, change) if isinstance(part, Totals) else part

    return change(replace(total, figures=tuple(map(within_arithmetic, total.figures))))


@builder
def together(
    routes: Routes, totals: Any, groups: Any = None, when: Any = None, orders: Any = None
) -> form.Listing | Summary | Unanswerable:
    """Figures over several entities, by groups of the first, and each tested by its own date."""
    parts, wanted = summary(totals).totals, join(groups)
    source, faults = parts[0].things.entity, []

    def fitted(total: Totals) -> Totals:
        entity = total.things.entity
        if when is not None:
            if dated := routes.nearest_date(entity):
                test = test_of(dated[1].id, when)
                total = totals_where(
                    total, within(routes.view, dated[0], test) if dated[0] else test
                )
            else:
                faults.append("undated")
        by = regrouped(routes, source, wanted, entity) if wanted and entity != source else ()
        if by is None:
            faults.append("no_shared_group")
        return replace(total, by=by or ())

    parts = tuple(_changed(each, fitted) for each in parts)
    if faults:
        return Unanswerable(faults[0])
    if len(parts) == 1 and wanted:
        return grouped(routes.view, parts[0], wanted, orders)
    return _for_each(routes, parts, wanted, orders) or Summary(
        parts, wanted, keyed(orders, parts[0].figures[0])
    )


def _for_each(
    routes: Routes, parts: tuple[Totals, ...], groups: Groups, orders: Any
) -> form.Listing | None:
    """Figures by one related thing as a listing, which has those things with none too."""
    if len(groups) != 1 or not isinstance(groups[0], Thing):
        return None
    paths = [reverse((each.by or groups)[0].path) for each in parts]
    are_plain = all(isinstance(e, form.Figure | form.Measured) for p in parts for e in p.figures)
    if not are_plain or not all(path in routes.costs for path in paths):
        return None
    columns = join(*map(measures, paths, parts))
    return form.Listing(Things(groups[0].entity), columns, keyed(orders, columns[0]))


def regrouped(routes: Routes, source: str, groups: Groups, entity: str) -> Groups | None:
    """Groups of the source's things, as those of another entity reach them. None if they cannot."""
    view = routes.view

    def path_between(child: str, parent: str) -> Path | None:
        paths = (each for each in routes.parents(child) if view.reach("", each) == parent)
        return () if child == parent else next(paths, None)

    def one(group: Field | Thing) -> Field | Thing | None:
        if (path := path_between(entity, view.reach(source, group.path))) is not None:
            return replace(group, path=path)
        period = type_of(group, view)
        if isinstance(group, Field) and (group.period or period == "year"):
            if not (dated := routes.nearest_date(entity, period)):
                return None
            return Field(dated[1].id, dated[0], period if dated[1].falls_in(period) else "")
        down = path_between(source, entity)
        return None if down is None else replace(group, path=reverse(down) + group.path)

    found = tuple(filter(None, map(one, groups)))
    return found if len(set(found)) == len(groups) else None
