"""Which columns an answer has, and the Python values of its cells."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from nlicore.domain.model import CLOCKED, DATED, Attribute, Path
from nlicore.domain.storage import has_own_spelling
from nlicore.domain.view import FULL_NAME, View
from nlicore.meaning import form as f
from nlicore.meaning.expansion import filtered, sides
from nlicore.meaning.types import as_field, type_of
from nlicore.tokens.clocks import clock_text


@dataclass(frozen=True, slots=True)
class ResultColumn:
    """A column of an answer. `type` and `role` are as in `Heading`."""

    expression: f.Field | f.Aggregate | f.Arithmetic | f.Elapsed | f.Totals | None
    type: str
    role: str
    # The thing or the group that this column is part of.
    within: f.Thing | f.Field | None = None
    # Whether it shows the text that a value was read from, such as 25/03/2024 or $1,200.
    is_as_stored: bool = False
    # The period that its figure is for, where two are contrasted.
    period: f.Constant | None = None


def columns_for(
    expression: f.Expression, view: View, role: str = "value"
) -> Iterator[ResultColumn]:
    """The columns that show an expression. A thing is shown by its keys and names."""
    match expression:
        case f.Aggregate():
            yield ResultColumn(expression, type_of(expression, view), "figure")
        case f.Arithmetic() | f.Elapsed():
            yield ResultColumn(expression, "number", "figure")
        case f.Field():
            within = expression if role == "group" else None
            yield from (replace(each, within=within) for each in _field(expression, role, view))
        case f.Thing():
            yield from _thing(expression, role, view)


def _thing(thing: f.Thing, role: str, view: View) -> Iterator[ResultColumn]:
    if value := as_field(thing, view):
        yield ResultColumn(value, type_of(value, view), role if thing.path else "group", thing)
        return
    within = thing if thing.path or role == "group" else None
    own = list(_identifying(thing.entity, thing.path, view))
    for each in own or _attributes(thing.entity, thing.path, view):
        yield replace(each, within=within)


def _field(field: f.Field, role: str, view: View) -> Iterator[ResultColumn]:
    attribute = view.attributes[field.attribute]
    if attribute.name == FULL_NAME:
        yield from _fields(view.names_of(attribute.entity), field.path, role, view)
    elif attribute.type == "boolean" and attribute.stored_as:
        yield ResultColumn(field, "text", role)
    else:
        yield ResultColumn(field, type_of(field, view), role)
        if has_own_spelling(attribute) and not field.period and role != "group":
            yield ResultColumn(field, "text", "value", is_as_stored=True)


def _fields(
    attributes: Iterable[Attribute], path: Path, role: str, view: View
) -> Iterator[ResultColumn]:
    for attribute in attributes:
        yield from _field(f.Field(attribute.id, path), role, view)


def _identifying(entity: str, path: Path, view: View) -> Iterator[ResultColumn]:
    names = view.names_of(entity)
    yield from _fields((key for key in view.keys_of(entity) if key not in names), path, "key", view)
    yield from _fields(names, path, "name", view)


def _attributes(entity: str, path: Path, view: View) -> Iterator[ResultColumn]:
    return _fields(view.attributes_of.get(entity, ()), path, "value", view)


def _parents(entity: str, view: View) -> Iterator[ResultColumn]:
    """The names of the things whose keys are part of this entity's key."""
    key = set(view.entities[entity].key)
    for name, link in view.relationships.items():
        is_parent = link.source == entity and link.columns and set(link.columns) <= key
        if is_parent and not view.entities[link.target].minor:
            for each in _fields(view.names_of(link.target), (name,), "name", view):
                yield replace(each, within=f.Thing(link.target, (name,)))


def listing_columns(listing: f.Listing, view: View) -> list[ResultColumn]:
    things = listing.things
    columns = [each for group in listing.each for each in columns_for(group, view, "group")]
    shown: list[f.Expression] = list(listing.columns)
    if not (listing.distinct and shown):
        columns += columns_for(f.Thing(things.entity), view)
        if not shown and things.entity not in view.values_of and not view.names_of(things.entity):
            columns += [*_parents(things.entity, view), *_attributes(things.entity, (), view)]
        shown += [things.rank.measure] if things.rank else []
        shown += [each.by for each in listing.order if not isinstance(each.by, f.Statistic)]
    columns += [each for expression in shown for each in columns_for(expression, view)]
    return without_repeats(columns) or [ResultColumn(None, "number", "value")]


def summary_columns(summary: f.Summary, view: View) -> list[ResultColumn]:
    """The groups, then the figures, then any other figure that is sorted by."""
    groups = (column for each in summary.groups for column in columns_for(each, view, "group"))
    columns = without_repeats(groups)
    for totals in summary.totals:
        columns += [c for each in totals.figures for c in _figure_columns(totals, each, view)]
    first = summary.totals[0]
    keys = dict.fromkeys(each.by for each in summary.order if each.by not in first.figures)
    more = (each for each in keys if isinstance(each, f.Statistic))
    return columns + [c for each in more for c in _figure_columns(first, each, view)]


def _figure_columns(totals: f.Totals, figure: f.Statistic, view: View) -> list[ResultColumn]:
    """A figure that is derived from another is shown beside that."""

    def column(shown: f.Statistic, period: f.Constant | None = None) -> ResultColumn:
        own = replace(totals, figures=(shown,))
        return ResultColumn(own, type_of(shown, view), "figure", period=period)

    if isinstance(figure, f.Contrast):
        periods = zip(sides(figure), (figure.period, figure.base), strict=True)
        return [
            *(column(filtered(figure.of, test), when) for test, when in periods),
            column(figure),
        ]
    return [column(figure), column(figure.of)] if isinstance(figure, f.Window) else [column(figure)]


def without_repeats(columns: Iterable[ResultColumn]) -> list[ResultColumn]:
    first: dict[object, ResultColumn] = {}
    for column in columns:
        first.setdefault((column.expression, column.type), column)
    return list(first.values())


def convert(cell: Any, kind: str) -> Any:
    """A driver's value as a cell of this type. What does not fit the type is kept as text."""
    if cell is None:
        return None
    if isinstance(cell, bytes | memoryview):
        return any(cell) if kind == "boolean" else bytes(cell).decode(errors="replace")
    if kind in (*DATED, "day", "week"):
        return _dated(cell, kind == "moment")
    if isinstance(cell, int | float | Decimal) and kind != "text":
        if kind == "boolean":
            return bool(cell)
        if kind in CLOCKED:
            return clock_text(cell)
        whole = kind != "number" and Decimal(cell).is_finite() and cell == int(cell)
        return int(cell) if whole else cell
    return cell if isinstance(cell, str) else str(cell)


def _dated(cell: Any, with_time: bool) -> Any:
    if not isinstance(cell, date):
        try:
            cell = datetime.fromisoformat(cell)
        except (TypeError, ValueError):
            return str(cell)
    return cell.date() if isinstance(cell, datetime) and not with_time else cell
