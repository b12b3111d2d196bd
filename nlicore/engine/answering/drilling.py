"""From a row of a grouped answer to the question for the things in that group."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from nlicore.domain.model import CLOCKED, DATED, reverse
from nlicore.domain.view import View
from nlicore.folding import key_of
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import apply, conjoin, negate, untruth
from nlicore.meaning.builders.things import narrow, things, within
from nlicore.meaning.form import Field, Listing, Things
from nlicore.meaning.periods import period_around
from nlicore.sql import ResultColumn
from nlicore.tokens.clocks import read_clock

_WRITTEN_AS_DATES = ("year", "quarter", "month", "day")
Cells = list[tuple[ResultColumn, Any]]


def drill(view: View, question: form.Listing | form.Summary, cells: Cells) -> Listing | None:
    """The listing of the things behind one row of an answer, or None if none can be stated."""
    match question:
        case form.Summary():
            return _members(view, question, cells) if question.groups else None
        case Listing():
            shown = (column.expression for column, _ in cells)
            figures = (e for e in shown if isinstance(e, form.Aggregate) and e.route.path)
            figure = next(figures, None)
            return _related(view, question, figure, cells) if figure else None


def _members(view: View, question: form.Summary, cells: Cells) -> Listing | None:
    """The things in the group that a row of a summary stands for."""
    groups: dict[Field | form.Thing, Cells] = {}
    for column, cell in cells:
        if column.within:
            groups.setdefault(column.within, []).append((column, cell))
    conditions = [_group(view, group, own) for group, own in groups.items()]
    if None in conditions:
        return None
    return Listing(narrow(question.totals[0].things, conjoin(*conditions)))


def _related(view: View, question: Listing, figure: form.Aggregate, cells: Cells) -> Listing | None:
    """The things that a figure was taken over, for the thing in one row of a listing."""
    entity, back = question.things.entity, reverse(figure.route.path)
    own = [
        (c, cell) for c, cell in cells if isinstance(c.expression, Field) and not c.expression.path
    ]
    if entity in view.values_of:
        attribute, period = view.values_of[entity]
        condition = _equal(view, Field(attribute.id, period=period), cells[0][1])
        back = back[:-1]
        entity = attribute.entity
    else:
        condition = _identity(view, own)
    if condition is None:
        return None
    related = form.Related(form.Route(back, figure.route.via), things(entity, condition))
    return Listing(narrow(figure.things, related if back else condition))


def _group(view: View, group: Field | form.Thing, cells: Cells) -> Any:
    match group:
        case Field(attribute, _, period):
            condition = _equal(view, Field(attribute, period=period), cells[0][1])
        case form.Thing(entity, path):
            if all(cell is None for _, cell in cells):
                return negate(form.Related(form.Route(path), Things(entity)))
            condition = _identity(view, cells)
    return within(view, group.path, condition) if condition and group.path else condition


def _identity(view: View, cells: Cells) -> Any:
    """The condition that picks out one thing. It tests the key too, as names can repeat."""
    parts = [
        _equal(view, Field(column.expression.attribute), cell)
        for column, cell in cells
        if column.role in ("key", "name")
        and isinstance(column.expression, Field)
        and cell is not None
    ]
    return None if None in parts else conjoin(*parts)


def _equal(view: View, field: Field, cell: Any) -> Any:
    own, attribute = Field(field.attribute), view.attributes[field.attribute]
    if cell is None:
        return form.Missing(own)
    if attribute.falls_in(field.period) and field.period not in _WRITTEN_AS_DATES:
        return _in_period(own, field.period, cell, attribute.type)
    if attribute.type == "text":
        return form.OneOf(own, (str(cell),))
    if attribute.type == "boolean":
        true = cell == attribute.stored_as if attribute.stored_as else cell
        return form.Flag(own) if true else apply(untruth(), own)
    if attribute.type in DATED:
        is_infinite = str(cell).endswith(("infinity", "BC"))
        if is_infinite or (attribute.type == "moment" and not field.period):
            return None
        return form.Compare(own, "=", period_around(_first_day(cell), field.period or "day"))
    if attribute.type in CLOCKED:
        seconds = read_clock(key_of(cell))
        return None if seconds is None else form.Compare(own, "=", seconds)
    return (
        None
        if isinstance(cell, str)
        else form.Compare(own, "=", cell if isinstance(cell, int) else Decimal(str(cell)))
    )


def _in_period(field: Field, period: str, cell: Any, kind: str) -> Any:
    """The test for a period that is not written as one date."""
    if period == "week" and isinstance(cell, date):
        days = (period_around(cell + timedelta(days=n), "day") for n in (0, 6))
        return form.Between(field, *days)
    if not isinstance(cell, int):
        return None
    if period == "decade":
        return form.Compare(field, "=", period_around(date(max(cell, 1), 1, 1), period))
    if period != "hour":
        return form.Compare(field, "=", form.Cycle(period, (cell,)))
    times = [3600 * hour for hour in (cell, cell + 1)]
    start, end = (each if kind == "time" else form.Cycle("time", (each,)) for each in times)
    return conjoin(form.Compare(field, ">=", start), form.Compare(field, "<", end))


def _first_day(cell: Any) -> date:
    """The first day of a period, given as a date or as text: 2023, 2023-01 or 2023-Q1."""
    if isinstance(cell, date):
        return date(cell.year, cell.month, cell.day)
    year, _, part = str(cell).partition("-")
    month = 3 * int(part[1]) - 2 if part.startswith("Q") else int(part[:2] or 1)
    return date(int(year), month, int(part[3:5] or 1))
