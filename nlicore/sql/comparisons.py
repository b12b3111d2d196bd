"""Tests of a value: against text, a number, a period or another value."""

from datetime import date, timedelta
from decimal import Decimal

import sqlalchemy as sa

from nlicore.dialects.template import Sql, Template
from nlicore.domain.model import DATED
from nlicore.domain.view import FULL_NAME
from nlicore.mapping.formulas import COMPARISONS
from nlicore.mapping.rows import Row
from nlicore.meaning import form as f
from nlicore.meaning.periods import resolve
from nlicore.meaning.types import is_zero_over_nothing, type_of
from nlicore.sql.rounding import PLACES, is_inexact, without_rounding_error
from nlicore.sql.translation import Translation


def holds(translator: Translation, row: Row, test: f.Test) -> Sql:
    """The SQL condition for a test on a row."""
    dialect = translator.dialect
    match test:
        case f.Between(left, low, high):
            ends = (f.Compare(left, ">=", low), f.Compare(left, "<=", high))
            return sa.and_(*translator.conditions(row, ends))
        case f.Compare():
            return _comparison(translator, row, test)
        case f.Missing(left):
            return plain(translator, row, left).is_(None)
        case f.OneOf(left, values):
            exactly = dialect.spelled_as(_text(translator, row, left), values)
            return sa.and_(*_by_first_name(translator, row, test), exactly)
        case f.Matches(left, how, text):
            return dialect.matches(_text(translator, row, left), how, text)
        case f.Flag(left):
            value, attributes = plain(translator, row, left), translator.view.attributes
            yes = attributes[left.attribute].stored_as if isinstance(left, f.Field) else ""
            return dialect.spelled_as(value, [yes]) if yes else dialect.is_true(value)


def plain(translator: Translation, row: Row, expression: f.Expression) -> Sql:
    """A value's SQL without the exact collation or serial number that grouping needs."""
    view = translator.view
    match expression:
        case f.Field(attribute, path, period):
            return row.follow(path).value(view.attributes[attribute], period)
        case f.Thing(entity, path) if entity not in view.values_of:
            return row.follow(path).identity()[0]
        case f.Thing() | f.Aggregate():
            return translator.value(row, expression)


def _comparison(translator: Translation, row: Row, test: f.Compare) -> Sql:
    left, operator, right = test.left, test.operator, test.right
    match right:
        case f.Span() | f.Recent():
            return _with_period(translator, row, left, operator, resolve(right, translator.today))
        case int() | Decimal():
            return _with_number(translator, row, left, operator, right)
        case f.Field() | f.Aggregate() | f.Totals() | f.Lookup():
            return _with_value(translator, row, test, right)


def _text(translator: Translation, row: Row, expression: f.Expression) -> Sql:
    value = plain(translator, row, expression)
    textual = type_of(expression, translator.view) in ("text", "month", "quarter")
    return value if textual else translator.dialect.as_text(value)


def _by_first_name(translator: Translation, row: Row, test: f.OneOf) -> list[Sql]:
    """For a full name, a test of its first part, which an index can serve."""
    view, left = translator.view, test.left
    if not isinstance(left, f.Field) or view.attributes[left.attribute].name != FULL_NAME:
        return []
    first = view.names_of(view.attributes[left.attribute].entity)[0]
    if first.type != "text":
        return []
    starts = {v[:at] for v in test.values for at, letter in enumerate(v + " ") if letter == " "}
    value = row.follow(left.path).value(first)
    return [translator.dialect.spelled_as(value, sorted(starts)) | value.is_(None)]


def _compared(left: Sql, operator: str, right: Sql, inexact: bool) -> Sql:
    if inexact and operator == "=":
        return Template(f"(abs({{}} - {{}}) < 1e-{PLACES})", left, right)
    if inexact:
        sign = "+" if operator in (">", "<=") else "-"
        right = Template(f"({{}} {sign} 1e-{PLACES})", right)
    result: Sql = COMPARISONS[operator](left, right)
    return result


def _with_number(
    translator: Translation, row: Row, left: f.Expression, operator: str, number: int | Decimal
) -> Sql:
    value = translator.value(row, left)
    if type_of(left, translator.view) in (*DATED, "day"):
        value = translator.dialect.period(value, "year")
    elif isinstance(left, f.Aggregate) and is_zero_over_nothing(left):
        # If 0 fails the test, NULL gives the same result, so skip the COALESCE. The database can
        # then filter the groups before it joins them.
        value = value if COMPARISONS[operator](0, number) else translator.joined(row, left)
    constant = translator.dialect.constant(number)
    return _compared(value, operator, constant, is_inexact(translator.dialect, left))


def _with_period(
    translator: Translation, row: Row, left: f.Expression, operator: str, span: f.Span
) -> Sql:
    if isinstance(left, f.Field):
        left = f.Field(left.attribute, left.path)
    ends: tuple[date | int, ...] = (span.start, span.end)
    if type_of(left, translator.view) not in (*DATED, "day"):
        ends = (span.start.year, (span.end - timedelta(days=1)).year + 1)
    value, (start, end) = translator.value(row, left), map(translator.dialect.constant, ends)
    return {
        "=": sa.and_(value >= start, value < end),
        "<": value < start,
        "<=": value < end,
        ">": value >= end,
        ">=": value >= start,
    }[operator]


def _with_value(
    translator: Translation,
    row: Row,
    test: f.Compare,
    right: f.Field | f.Aggregate | f.Totals | f.Lookup,
) -> Sql:
    operator, dialect = test.operator, translator.dialect
    kinds = [type_of(each, translator.view) for each in (test.left, right)]

    def aligned(value: Sql, side: int) -> Sql:
        if kinds[side] not in (*DATED, "day"):
            return value
        return (
            dialect.period(value, "year") if kinds[1 - side] == "year" else dialect.instant(value)
        )

    left = aligned(translator.value(row, test.left), 0)
    match right:
        case f.Lookup(things, of) if operator == "=":
            other = translator.open(things, of)
            where = translator.keep(other, things)
            known = without_rounding_error(
                translator.dialect, aligned(translator.value(other, of), 1), test.left, right
            )
            probe = without_rounding_error(translator.dialect, left, test.left, right)
            return translator.statement.is_among([probe], other.select().where(*where), [known])
        case f.Lookup(things, of):
            bound = translator.total(things, f.Figure("max" if ">" in operator else "min", of))
        case f.Totals(things, figures):
            bound = translator.total(things, figures[0])
        case f.Field() | f.Aggregate():
            bound = translator.value(row, right)
    inexact = is_inexact(translator.dialect, test.left) or is_inexact(translator.dialect, right)
    return _compared(left, operator, aligned(bound, 1), inexact)
