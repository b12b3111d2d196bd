"""The type of a value in a view."""

from nlicore.domain.model import Attribute
from nlicore.domain.view import View
from nlicore.meaning import form as f
from nlicore.meaning.functions import FUNCTIONS

# Types of one family are compared, and take functions, alike. A month is written as text, 2023-01,
# and a week as its Monday.
FAMILIES = {
    **dict.fromkeys(("number", "code", "hour"), "number"),
    **dict.fromkeys(("date", "moment", "day", "week"), "date"),
    **dict.fromkeys(("text", "month", "quarter"), "text"),
    **dict.fromkeys(("year", "decade"), "year"),
    **dict.fromkeys(("weekday", "month_of_year", "time_of_day"), "cycle"),
    **{kind: kind for kind in ("duration", "time", "boolean", "thing")},
}


def as_field(thing: f.Thing, view: View) -> f.Field | None:
    """The value that a thing is, if it belongs to an entity of values."""
    if thing.entity not in view.values_of:
        return None
    attribute, period = view.values_of[thing.entity]
    return f.Field(attribute.id, thing.path[:-1], period)


def figure_in(value: f.Computed | None) -> f.Statistic | None:
    """The figure that gives a value, if one does."""
    if isinstance(value, f.Aggregate):
        return value.figure
    if isinstance(value, f.Totals):
        return value.figures[0]
    return value if isinstance(value, f.Statistic) else None


def is_zero_over_nothing(value: f.Computed) -> bool:
    """Whether a value is sure to be known, as counts and sums are."""
    figure = figure_in(value)
    return isinstance(figure, f.Figure) and FUNCTIONS[figure.function].zero_over_nothing


def type_of(value: f.Computed, view: View) -> str:
    """An attribute type, a period, or "thing": a key of FAMILIES."""
    match value:
        case f.Thing():
            field = as_field(value, view)
            return type_of(field, view) if field else "thing"
        case f.Field(name, _, period):
            attribute = view.attributes[name]
            return period if attribute.falls_in(period) else attribute.type
        case f.Figure(function, of):
            kind = type_of(of, view) if of else "number"
            return kind if FAMILIES[kind] in FUNCTIONS[function].keeps else "number"
        case f.Aggregate(_, _, inner) | f.Totals(_, (inner, *_)) | f.Window("running", inner):
            return type_of(inner, view)
        case f.Lookup(_, of):
            return type_of(of, view)
        case _:  # arithmetic, measures and percentages
            return "number"


def family_of(value: f.Computed, view: View) -> str:
    return FAMILIES[type_of(value, view)]


def attribute_of(value: f.Computed | None, view: View) -> Attribute | None:
    """The attribute whose values these are, or from which a figure of the same type is taken."""
    match value:
        case f.Field(attribute):
            return view.attributes[attribute]
        case f.Thing():
            return attribute_of(as_field(value, view), view)
        case f.Figure(function, of):
            keeps_type = of and family_of(of, view) in FUNCTIONS[function].keeps
            return attribute_of(of, view) if keeps_type else None
        case f.Aggregate() | f.Totals():
            return attribute_of(figure_in(value), view)
        case f.Lookup(_, of):
            return attribute_of(of, view)
        case _:
            return None
