"""Tests of one value against constants, and comparisons that allow for rounding error."""

from datetime import date, timedelta
from decimal import Decimal

import sqlalchemy as sa

from nlicore.database.formulas import COMPARISONS
from nlicore.database.sql.dialects import Dialect
from nlicore.database.sql.template import Sql, Template
from nlicore.domain.model import DATED
from nlicore.meaning.form import Constant, Recent, Span
from nlicore.meaning.periods import resolve

# Floating-point sums and averages that agree to this many decimal places are equal.
PLACES = 9


def compared(left: Sql, operator: str, right: Sql, inexact: bool = False) -> Sql:
    if inexact and operator == "=":
        return Template(f"(abs({{}} - {{}}) < 1e-{PLACES})", left, right)
    if inexact:
        sign = "+" if operator in (">", "<=") else "-"
        right = Template(f"({{}} {sign} 1e-{PLACES})", right)
    result: Sql = COMPARISONS[operator](left, right)
    return result


def with_constant(
    left: Sql,
    kind: str,
    operator: str,
    constant: Constant,
    dialect: Dialect,
    today: date,
    inexact: bool,
) -> Sql:
    """`kind` is the type of `left`. Against a date, a number is a year."""
    if isinstance(constant, Span | Recent):
        span = resolve(constant, today)
    elif kind in DATED:
        return compared(dialect.period(left, "year"), operator, dialect.constant(constant))
    else:
        return compared(left, operator, dialect.constant(constant), inexact)
    ends: tuple[date | int | Decimal, ...] = (span.start, span.end)
    if kind not in DATED:
        ends = (span.start.year, (span.end - timedelta(days=1)).year + 1)
    start, end = map(dialect.constant, ends)
    return {
        "=": sa.and_(left >= start, left < end),
        "<": left < start,
        "<=": left < end,
        ">": left >= end,
        ">=": left >= start,
    }[operator]
