"""From a row of a grouped answer to the question for the things in that group."""

from datetime import date
from decimal import Decimal
from typing import Any

from nlicore.domain.model import DATED, reverse
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import apply, conjoin, negate, untruth
from nlicore.meaning.builders.things import narrow, things, within
from nlicore.meaning.form import Field, Listing, Things
from nlicore.meaning.periods import period_around
from nlicore.sql import ResultColumn

Cells = list[tuple[ResultColumn, Any]]


def drill(view: View, question: form.Question, cells: Cells) -> Listing | None:
    if isinstance(question, form.Summary) and question.groups:
        shown = [each for each in cells if each[0].within]
        groups = {
            each[0].within: [cell for cell in shown if cell[0].within == each[0].within]
            for each in shown
        }
        conditions = [_group(view, group, own) for group, own in groups.items() if group]
        if None in conditions:
            return None
        return Listing(narrow(question.totals[0].things, conjoin(*conditions)))
    figure = next(
        (c.expression for c, _ in cells if isinstance(c.expression, form.Aggregate)), None
    )
    if not isinstance(question, Listing) or not figure:
        return None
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
    if isinstance(group, Field):
        condition = _equal(view, Field(group.attribute, period=group.period), cells[0][1])
    elif all(cell is None for _, cell in cells):
        return negate(form.Related(form.Route(group.path), Things(group.entity)))
    else:
        condition = _identity(view, cells)
    return within(view, group.path, condition) if condition and group.path else condition


def _identity(view: View, cells: Cells) -> Any:
    """Things with the same name stay apart, so the key is said as well as the name."""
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
    if attribute.type == "text":
        return form.OneOf(own, (str(cell),))
    if attribute.type == "boolean":
        true = cell == attribute.stored_as if attribute.stored_as else cell
        return form.Flag(own) if true else apply(untruth(), own)
    if attribute.type in DATED:
        if attribute.type == "moment" and not field.period:
            return None
        return form.Compare(own, "=", period_around(_first_day(cell), field.period or "day"))
    return (
        None
        if isinstance(cell, str)
        else form.Compare(own, "=", cell if isinstance(cell, int) else Decimal(str(cell)))
    )


def _first_day(cell: Any) -> date:
    """A group's period is a date, or is written 2023, 2023-01 or 2023-Q1."""
    if isinstance(cell, date):
        return date(cell.year, cell.month, cell.day)
    year, _, part = str(cell).partition("-")
    month = 3 * int(part[1]) - 2 if part.startswith("Q") else int(part[:2] or 1)
    return date(int(year), month, int(part[3:5] or 1))
