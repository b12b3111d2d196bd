"""Tests of a value: against text, a number, a period or another value."""

from datetime import date, timedelta
from decimal import Decimal

import sqlalchemy as sa

from nlicore.dialects.template import Sql, Template, fixed
from nlicore.domain.view import FULL_NAME, View
from nlicore.mapping.conversions import without_place
from nlicore.mapping.formulas import COMPARISONS
from nlicore.mapping.rows import Row
from nlicore.meaning import form as f
from nlicore.meaning.expansion import distributed
from nlicore.meaning.periods import resolve
from nlicore.meaning.types import FAMILIES, attribute_of, family_of, is_zero_over_nothing, type_of
from nlicore.sql.rounding import is_inexact, nearly, without_rounding_error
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
            collation = translator.mapping.collation(attribute_of(left, translator.view))
            exactly = dialect.spelled_as(_text(translator, row, left), values, collation)
            return sa.and_(*_by_first_name(translator, row, test), exactly)
        case f.Matches(left, how, text):
            return dialect.matches(_text(translator, row, left), how, text)
        case f.Flag(left):
            return _is_true(translator, row, left)


def plain(translator: Translation, row: Row, expression: f.Expression) -> Sql:
    """A value's SQL without the exact collation or serial number that grouping needs."""
    view = translator.view
    match expression:
        case f.Field(attribute, path, period):
            return row.follow(path).value(view.attributes[attribute], period)
        case f.Thing(entity, path) if entity not in view.values_of:
            return row.follow(path).identity()[0]
        case _:
            return as_shown(translator.value(row, expression), expression, view)


def as_shown(value: Sql, meaning: f.Computed | None, view: View) -> Sql:
    """A value from `Translator.value`, without the place that text with an order has before it."""
    attribute = attribute_of(meaning, view)
    return without_place(value) if attribute and attribute.order else value


def _is_true(translator: Translation, row: Row, flag: f.Expression) -> Sql:
    if not isinstance(flag, f.Field):
        return translator.dialect.is_true(plain(translator, row, flag))
    attribute, dialect = translator.view.attributes[flag.attribute], translator.dialect
    stored = row.follow(flag.path).stored(attribute)
    if not attribute.stored_as:
        return dialect.is_true(stored)
    is_text = all(each.type == "text" for each in translator.mapping.sources_of(attribute))
    return dialect.spelled_as(stored if is_text else dialect.as_text(stored), [attribute.stored_as])


def _comparison(translator: Translation, row: Row, test: f.Compare) -> Sql:
    left, operator, right = test.left, test.operator, test.right
    match right:
        case f.Span() | f.Recent():
            return _with_period(translator, row, left, operator, resolve(right, translator.today))
        case int() | Decimal():
            return _with_number(translator, row, test, right)
        case f.Cycle(part, values):
            left = f.Field(left.attribute, left.path) if isinstance(left, f.Field) else left
            value = translator.value(row, left)
            value = translator.dialect.period(value, part, type_of(left, translator.view))
            tests = (COMPARISONS[operator](value, fixed(each)) for each in values)
            return value.in_(list(map(fixed, values))) if operator == "=" else sa.and_(*tests)
        case _:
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
    collation = translator.mapping.collation(first)
    return [translator.dialect.spelled_as(value, sorted(starts), collation) | value.is_(None)]


def _compared(
    translator: Translation,
    row: Row,
    test: f.Compare,
    left: Sql,
    right: Sql,
    other: f.Computed | None,
) -> Sql:
    """`other` is the meaning of `right`, unless that is a constant."""
    if isinstance(test.left, f.Arithmetic) and test.left.operator in "+-":
        # What is left of two terms that nearly cancel has the error of the terms.
        scale = Template("(abs({}) + abs({}))", left, translator.value(row, test.left.left))
        return nearly(translator.dialect, left, test.operator, right, scale=scale)
    if is_inexact(translator.mapping, other):
        return nearly(translator.dialect, left, test.operator, right)
    if is_inexact(translator.mapping, test.left):
        return nearly(
            translator.dialect, left, test.operator, right, translator.dialect.is_float(left)
        )
    result: Sql = COMPARISONS[test.operator](left, right)
    return result


def _with_number(translator: Translation, row: Row, test: f.Compare, number: int | Decimal) -> Sql:
    left, operator = test.left, test.operator
    value = translator.value(row, left)
    term = distributed(left, translator.meanings) if isinstance(left, f.Aggregate) else None
    if family_of(left, translator.view) == "date":
        value = translator.dialect.period(value, "year")
    elif isinstance(term, f.Aggregate) and is_zero_over_nothing(term):
        # If 0 fails the test, NULL gives the same result, so skip the COALESCE. The database can
        # then filter the groups before it joins them.
        value = value if COMPARISONS[operator](0, number) else translator.joined(row, term)
    constant = translator.dialect.constant(int(number) if isinstance(number, int) else number)
    return _compared(translator, row, test, value, constant, None)


def _with_period(
    translator: Translation, row: Row, left: f.Expression, operator: str, span: f.Span
) -> Sql:
    if isinstance(left, f.Field):
        left = f.Field(left.attribute, left.path)
    ends: tuple[date | int, ...] = (span.start, span.end)
    if family_of(left, translator.view) != "date":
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
    right: f.Expression | f.Totals | f.Lookup,
) -> Sql:
    operator, dialect = test.operator, translator.dialect
    kinds = [type_of(each, translator.view) for each in (test.left, right)]

    collation = translator.mapping.collation(attribute_of(test.left, translator.view))

    def aligned(value: Sql, side: int) -> Sql:
        if kinds[side] == "text" and operator in ("=", "<>"):
            text = as_shown(value, (test.left, right)[side], translator.view)
            return dialect.exact(text, collation)
        if FAMILIES[kinds[side]] != "date":
            return value
        return (
            dialect.period(value, "year") if kinds[1 - side] == "year" else dialect.instant(value)
        )

    left = aligned(translator.value(row, test.left), 0)
    match right:
        case f.Lookup(things, of) if operator == "=":
            other = translator.open(things, of)
            where = translator.keep(other, things)
            known = aligned(translator.value(other, of), 1)
            probe, known = (
                without_rounding_error(translator.mapping, each, test.left, right)
                for each in (left, known)
            )
            return translator.statement.is_among([probe], other.select().where(*where), [known])
        case f.Lookup(things, of):
            bound = translator.total(things, f.Figure("max" if ">" in operator else "min", of))
        case _:
            bound = translator.value(row, right)
    return _compared(translator, row, test, left, aligned(bound, 1), right)
