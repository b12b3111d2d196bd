"""The type of a value in a view."""

from nlicore.domain.model import DATED, Attribute
from nlicore.domain.view import View
from nlicore.meaning.form import Aggregate, Computed, Field, Figure, Lookup, Thing, Totals
from nlicore.meaning.functions import FUNCTIONS

# Types of one family are compared, and take functions, alike. A month is written as text: 2023-01.
FAMILIES = {
    **dict.fromkeys(("number", "code"), "number"),
    **dict.fromkeys(("date", "moment", "day"), "date"),
    **dict.fromkeys(("text", "month", "quarter"), "text"),
    **{kind: kind for kind in ("year", "duration", "time", "boolean", "thing")},
}


def as_field(thing: Thing, view: View) -> Field | None:
    """The value that a thing is, if it belongs to an entity of values."""
    if thing.entity not in view.values_of:
        return None
    attribute, period = view.values_of[thing.entity]
    return Field(attribute.id, thing.path[:-1], period)


def figure_in(value: Computed | None) -> Figure | None:
    """The figure that gives a value, if one does."""
    match value:
        case Figure():
            return value
        case Aggregate():
            return value.figure
        case Totals():
            return value.figures[0]
        case Field() | Thing() | Lookup() | None:
            return None


def is_zero_over_nothing(value: Computed) -> bool:
    """Whether a value is always known, as counts and sums are."""
    figure = figure_in(value)
    return figure is not None and FUNCTIONS[figure.function].zero_over_nothing


def type_of(value: Computed, view: View) -> str:
    """An attribute type, a period, or "thing": a key of FAMILIES."""
    match value:
        case Thing():
            field = as_field(value, view)
            return type_of(field, view) if field else "thing"
        case Field(attribute, _, period):
            kind = view.attributes[attribute].type
            return period if period and kind in DATED else kind
        case Figure(function, of):
            kind = type_of(of, view) if of else "number"
            return kind if FAMILIES[kind] in FUNCTIONS[function].keeps else "number"
        case Aggregate(_, _, figure):
            return type_of(figure, view)
        case Totals(_, figures):
            return type_of(figures[0], view)
        case Lookup(_, of):
            return type_of(of, view)


def family_of(value: Computed, view: View) -> str:
    return FAMILIES[type_of(value, view)]


def attribute_of(value: Computed | None, view: View) -> Attribute | None:
    """The attribute whose values these are, or from which a figure of the same type is taken."""
    match value:
        case Field(attribute):
            return view.attributes[attribute]
        case Thing():
            return attribute_of(as_field(value, view), view)
        case Figure(function, of):
            keeps_type = of and family_of(of, view) in FUNCTIONS[function].keeps
            return attribute_of(of, view) if keeps_type else None
        case Aggregate() | Totals():
            return attribute_of(figure_in(value), view)
        case Lookup(_, of):
            return attribute_of(of, view)
        case None:
            return None
