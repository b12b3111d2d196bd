"""The type of an expression in a view."""

from nlicore.domain.model import DATED
from nlicore.domain.view import View
from nlicore.meaning.form import Aggregate, Expression, Field, Figure, Lookup, Thing, Totals


def as_field(thing: Thing, view: View) -> Field | None:
    """The value that a thing is, if it belongs to an entity of values."""
    if thing.entity not in view.values_of:
        return None
    attribute, period = view.values_of[thing.entity]
    return Field(attribute.id, thing.path[:-1], period)


def figure_in(value: object) -> Figure | None:
    if isinstance(value, Aggregate):
        return value.figure
    if isinstance(value, Totals):
        return value.figures[0]
    return value if isinstance(value, Figure) else None


def type_of(value: Expression | Figure | Totals | Lookup, view: View) -> str:
    """An attribute type, a period, or "thing"."""
    if isinstance(value, Thing):
        field = as_field(value, view)
        return type_of(field, view) if field else "thing"
    if isinstance(value, Field):
        kind = view.attributes[value.attribute].type
        return value.period if value.period and kind in DATED else kind
    if isinstance(value, Lookup):
        return type_of(value.of, view)
    figure = figure_in(value)
    if figure and figure.of and figure.function in ("min", "max"):
        return type_of(figure.of, view)
    return "number"
