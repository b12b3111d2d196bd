"""Columns, and figures: counts, sums, averages, extremes and measures."""

from dataclasses import replace
from typing import Any

from nlicore.domain.model import Path
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import narrow
from nlicore.meaning.form import (
    Aggregate,
    Expression,
    Field,
    Figure,
    Route,
    Statistic,
    Thing,
    Things,
    Totals,
)


@builder
def join(*parts: Any) -> tuple[Any, ...]:
    """One list of the items and lists given, without repeats."""
    lists = (part if isinstance(part, tuple) else (part,) for part in parts if part is not None)
    return tuple(dict.fromkeys(item for each in lists for item in each))


@builder
def first(*options: Any) -> Any:
    """The first option that is not None, which stands for an omitted part of the rule."""
    return next(option for option in options if option is not None)


@builder
def thing(view: View, path: Path) -> Thing:
    return Thing(view.ends(path[-1])[1], path)


@builder
def itself(entity: str) -> Thing:
    return Thing(entity)


@builder
def details(view: View, entity: str) -> tuple[Field, ...]:
    return tuple(Field(attribute.id) for attribute in view.attributes_of[entity])


@builder
def figure(function: str | Figure, value: Expression | None = None) -> Figure:
    return Figure(function, value) if isinstance(function, str) else replace(function, of=value)


@builder
def percentile(percent: int) -> Figure:
    """The function, for `figure` to give a value."""
    return Figure("percentile", percent=percent)


@builder
def measured(name: str) -> form.Measured:
    return form.Measured(name)


@builder
def usual(view: View, attribute: str) -> Totals:
    """The attribute's usual figure, over all the things that have it."""
    of = view.attributes[attribute]
    return Totals(Things(of.entity), (Figure(of.figure, Field(attribute)),))


@builder
def extreme(scale: tuple[str, bool]) -> Figure:
    return Figure("max" if scale[1] else "min", Field(scale[0]))


@builder
def figures(functions: tuple[str | Figure, ...], value: Expression) -> tuple[Figure, ...]:
    """Several functions of one value: `the minimum, maximum and average cost`."""
    return tuple(figure(function, value) for function in functions)


@builder
def totals(some: Things | str, *wanted: Statistic | tuple[Statistic, ...] | None) -> Totals:
    return Totals(Things(some) if isinstance(some, str) else some, join(*wanted))


@builder
def more_totals(known: Totals, *wanted: Statistic | tuple[Statistic, ...]) -> Totals:
    return Totals(known.things, join(known.figures, *wanted))


@builder
def totals_where(known: Totals, condition: Any) -> Totals:
    return Totals(narrow(known.things, condition), known.figures)


@builder
def count(some: Things) -> Totals:
    return Totals(some, (Figure("count"),))


@builder
def measure(way: Route | Path, total: Totals) -> Aggregate:
    """The first of the figures, for each thing, over those that it is related to."""
    return measures(way, total)[0]


@builder
def measures(way: Route | Path, total: Totals) -> tuple[Aggregate, ...]:
    way = way if isinstance(way, Route) else Route(way)
    return tuple(Aggregate(way, total.things, each) for each in total.figures)


@builder
def own_measure(total: Totals) -> Aggregate:
    """A figure over the one row of the thing itself."""
    return measure((), total)


@builder
def lookup(some: Things, value: Expression) -> form.Lookup:
    return form.Lookup(some, value)


@builder
def order(by: Expression | Statistic, direction: str | None = None) -> form.Order:
    return form.Order(by, direction == "up")


@builder
def order_on(scale: tuple[str, bool]) -> form.Order:
    return form.Order(Field(scale[0]), scale[1])
