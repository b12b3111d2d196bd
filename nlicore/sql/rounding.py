"""Floating-point figures, which must not differ or tie by accident."""

from nlicore.dialects.dialect import Dialect
from nlicore.dialects.template import Sql, fixed
from nlicore.meaning import form as f
from nlicore.meaning.functions import FUNCTIONS

# Floating-point sums and averages that agree to this many decimal places are equal.
PLACES = 9


def is_inexact(dialect: Dialect, value: f.Computed | None) -> bool:
    """Whether the database computes a value in floating point."""
    match value:
        case f.Figure(function, of):
            is_count = FUNCTIONS[function].counts
            return not is_count and (function in dialect.inexact or is_inexact(dialect, of))
        case f.Aggregate(_, _, figure):
            return is_inexact(dialect, figure)
        case f.Totals(_, figures):
            return is_inexact(dialect, figures[0])
        case f.Lookup(_, of):
            return is_inexact(dialect, of)
        case f.Field() | f.Thing() | None:
            return False


def without_rounding_error(dialect: Dialect, value: Sql, *meanings: f.Computed) -> Sql:
    """The SQL for `meanings`, rounded if floating-point error could break their ties."""
    inexact = any(is_inexact(dialect, each) for each in meanings)
    return dialect.rounded(value, fixed(PLACES)) if inexact else value
