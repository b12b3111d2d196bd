"""Floating-point figures, which must not differ or tie by accident."""

from decimal import Decimal

import sqlalchemy as sa

from nlicore.dialects.dialect import DIGITS, Dialect
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.mapping.formulas import COMPARISONS
from nlicore.mapping.rows import TableMapping
from nlicore.meaning import form as f
from nlicore.meaning.dq import meanings_of
from nlicore.meaning.expansion import as_arithmetic
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.types import family_of

_TOLERANCE = f"5e-{DIGITS}"


def is_inexact(mapping: TableMapping, value: f.Computed | f.Number | None) -> bool:
    """Whether the database works a value out in floating point. A stored float is as it is."""
    match value:
        case f.Figure(function, of):
            if FUNCTIONS[function].counts or family_of(value, mapping.view) == "date":
                return False
            adds_floats = not FUNCTIONS[function].ignores_repeats and _is_floating(mapping, of)
            is_always = function in mapping.dialect.inexact or FUNCTIONS[function].by_place
            return is_always or adds_floats or is_inexact(mapping, of)
        case f.Aggregate(_, _, inner) | f.Totals(_, (inner, *_)):
            return is_inexact(mapping, inner)
        case f.Lookup(_, of):
            return is_inexact(mapping, of)
        case f.Measured():
            return is_inexact(mapping, as_arithmetic(value, meanings_of(mapping.view)))
        case f.Field() | f.Thing() | int() | Decimal() | None:
            return False
        case f.Arithmetic(operator, left, right) if operator != "/":
            # A database that adds decimals exactly also multiplies them exactly.
            sides = (each for each in (left, right) if not isinstance(each, f.Number))
            has_floats = any(is_inexact(mapping, e) or _is_floating(mapping, e) for e in sides)
            return has_floats or "sum" in mapping.dialect.inexact
        case _:
            return True


def _is_floating(mapping: TableMapping, value: f.Computed | None) -> bool:
    if isinstance(value, f.Aggregate) and isinstance(figure := value.figure, f.Figure):
        return not FUNCTIONS[figure.function].counts and _is_floating(mapping, figure.of)
    if not isinstance(value, f.Field):
        return False
    attribute, floating = mapping.view.attributes[value.attribute], mapping.dialect.floating
    is_converted = bool(attribute.stored_as or attribute.formula)
    if is_converted and "converted" in floating:
        return True
    return any(each.reading in floating for each in mapping.sources_of(attribute))


def without_rounding_error(mapping: TableMapping, value: Sql, *meanings: f.Computed) -> Sql:
    """The SQL for `meanings`, rounded if floating-point error could break their ties."""
    inexact = any(is_inexact(mapping, each) for each in meanings)
    return mapping.dialect.significant(value, value) if inexact else value


def without_residue(mapping: TableMapping, value: Sql, figure: f.Figure, operand: Sql) -> Sql:
    """A sum or average without what is left over when its terms cancel, as 0.1 + 0.2 - 0.3 do.

    That error is small beside the terms, but not beside the result.
    """
    if FUNCTIONS[figure.function].ignores_repeats or not is_inexact(mapping, figure):
        return value
    least = sa.func.min(operand)
    cancels = Template("(-100e0 * abs({}) > {})", value, least)
    return sa.case((cancels, mapping.dialect.significant(value, least)), else_=value)


def nearly(
    dialect: Dialect,
    left: Sql,
    operator: str,
    right: Sql,
    applies: Sql | None = None,
    scale: Sql | None = None,
) -> Sql:
    """A comparison in which values that agree in `DIGITS` digits are equal, where `applies`.

    The digits are those of `scale`, or else of `left`. `right` may be a whole subquery, so it is
    mentioned once.
    """
    tolerance = dialect.patterns.get("float", "{}").format(_TOLERANCE)
    slack: Sql = Template(f"({tolerance} * abs({{}}))", left if scale is None else scale)
    slack = slack if applies is None else sa.case((applies, slack), else_=fixed(0))
    if operator in ("=", "<>"):
        pattern = "(abs({} - {}) <= {})" if operator == "=" else "(abs({} - {}) > {})"
        return Template(pattern, left, right, slack)
    sign = "-" if operator in (">", "<=") else "+"
    result: Sql = COMPARISONS[operator](Template(f"({{}} {sign} {{}})", left, slack), right)
    return result


def are_tied(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return f"{one:.{DIGITS}g}" == f"{other:.{DIGITS}g}"
    return one == other
