"""How SQL is written for a database. `Dialect` itself keeps to what SQLAlchemy can translate."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import reduce
from typing import Any

import sqlalchemy as sa

from nlicore.dialects import date_formats
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.errors import QueryError

NUMBER = "'^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)? *$'"
ISO_MOMENT = (
    "'^([1-9][0-9][0-9][0-9]|0[0-9][0-9][1-9])-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"
    "([ T]([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]+)?)?"
    " ?(Z|[-+](0[0-9]|1[0-4])(:?[0-5][0-9])?)?)? *$'"
)
_CLOCK = "^[0-9]+:[0-5][0-9](:[0-5][0-9]([.][0-9]+)?)?$"
# Floating-point figures that agree in this many significant digits are equal.
DIGITS = 13
_ARITHMETIC = {"+": "({} + {})", "-": "({} - {})", "*": "({} * {})", "??": "coalesce({}, {})"}
_LETTER_I = "iIİı"
_LARGEST_INTEGER = 2**63 - 1


def _cases(letter: str) -> str:
    """A letter in either case. English and Turkish pair the i's differently, so all four match."""
    if letter in _LETTER_I:
        return _LETTER_I
    forms = (letter, letter.lower(), letter.upper(), letter.upper().lower())
    return "".join(dict.fromkeys(form for form in forms if len(form) == 1))


def anchored(body: str, how: str, anything: str, start: str = "", end: str = "") -> str:
    return (start if how == "starts" else anything) + body + (end if how == "ends" else anything)


def spelled_out(text: str, escape: Callable[[str], str]) -> str:
    return "".join(f"[{_cases(c)}]" if len(_cases(c)) > 1 else escape(c) for c in text)


def if_in_format(text: Sql, form: str, read: Sql, with_time: bool) -> Sql:
    kind: Any = sa.DateTime if with_time else sa.Date
    return sa.case((text.regexp_match(date_formats.pattern_of(form)), sa.cast(read, kind)))


class Dialect:
    # Whether to test membership with an uncorrelated IN, and not with EXISTS.
    prefers_in = False
    # Whether to intersect subqueries on one column. SQLite plans only the first of two INs well.
    intersects = False
    # Whether its parser overflows on a converted value inside a few more functions.
    has_small_parser = False
    # Whether arithmetic on integer columns is done in their own type, and fails beyond its range.
    overflows = True
    most_common_tables = 1000
    # How many IN subqueries the planner can merge into a query's joins in good time.
    most_merged = 1000
    # Whether the operand of COUNT or SUM may hold a subquery.
    nests_in_figures = False
    # The figures that are computed in floating point even over exact numbers.
    inexact: tuple[str, ...] = ()
    # The readings of native types (see `ColumnInfo`) that leave a number in floating point, and
    # "converted" if numbers in text and formulas do.
    floating: tuple[str, ...] = ()
    # Whether the database sees that an expression which a query shows or sorts by is one that it
    # groups by. If not, groups are given by position, and sorted in an outer query.
    matches_grouped = True
    # Patterns in which {0} is the operand. Where one is missing, a portable form is used.
    patterns: dict[str, str] = {}

    def _apply(self, name: str, otherwise: Sql, *operands: Sql) -> Sql:
        return Template(self.patterns[name], *operands) if name in self.patterns else otherwise

    def identifier(self, name: str) -> str:
        return name

    def constant(self, value: str | int | Decimal | date) -> Sql:
        if isinstance(value, int) and abs(value) > _LARGEST_INTEGER:
            return self.constant(Decimal(value))
        return sa.literal(value)

    def _required(self, name: str, what: str, *operands: Sql) -> Sql:
        if name not in self.patterns:
            raise QueryError(f"{what} cannot be read on this kind of database")
        return Template(self.patterns[name], *operands)

    def native(self, column: Sql, reading: str) -> Sql:
        """A column of a native type, in a form that compares and adds as its user expects."""
        return self._apply(reading, column, column)

    def exact(self, text: Sql, collation: str = "") -> Sql:
        """Text that equals only the same spelling or, with a `collation`, that in any case."""
        return self._apply("exact", text, text)

    def same(self, one: Sql, other: Sql) -> Sql:
        """Equal, or both unknown."""
        return self._apply("same", one.is_not_distinct_from(other), one, other)

    def one_of(self, text: Sql, values: Sequence[str]) -> Sql:
        return text == values[0] if len(values) == 1 else text.in_(values)

    def spelled_as(self, text: Sql, values: Sequence[str], collation: str = "") -> Sql:
        return self.one_of(self.exact(text, collation), values)

    def as_text(self, value: Sql) -> Sql:
        return self._apply("text", sa.cast(value, sa.String(4000)), value)

    def beginning(self, text: Sql, characters: int) -> Sql:
        """The start of a text, where the dialect knows how to cut one."""
        return self._apply("beginning", text, text, fixed(characters))

    def as_number(self, text: Sql) -> Sql:
        """Text read as a number. Text that is not a number gives NULL."""
        return self._apply("number", sa.cast(text, sa.Float), text)

    def unless_number(self, stored: Sql, read: Sql) -> Sql:
        """What was `read` from text, or the stored value where a column can hold both."""
        return self._apply("unless number", read, stored, read)

    def fits(self, text: Sql, pattern: str) -> Sql:
        return text.regexp_match(pattern)

    def as_seconds(self, text: Sql) -> Sql:
        """Text such as 1:30:05 read as a number of seconds. Other text gives NULL."""
        return sa.case((self.fits(text, _CLOCK), self._required("clock", "times in text", text)))

    def iso_moment(self, text: Sql, zone: str) -> Sql:
        """ISO 8601 text read as a local time in `zone`, which is also that of the session."""
        return self._apply("moment", sa.cast(text, sa.DateTime), text)

    def unix_time(self, seconds: Sql, zone: str) -> Sql:
        return self._required("unix", "Unix times", seconds)

    def after_1970(self, seconds: Sql) -> Sql:
        """The moment so long after the start of 1970, with no regard to time zones."""
        return self._required("after 1970", "day numbers", seconds)

    def as_date(self, text: Sql, form: str, with_time: bool) -> Sql:
        """Text read by a strftime format. Text that does not fit gives NULL."""
        read = self._formatted(sa.func.trim(text), form, with_time)
        if "%y" not in form:
            return read
        # Databases put two-digit years as late as 2069.
        too_late = self.constant(date(date_formats.last_short_year() + 1, 1, 1))
        earlier = self._required("century earlier", "two-digit years", read)
        return sa.case((read >= too_late, earlier), else_=read)

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        raise QueryError(f"dates held as {form} cannot be read on this kind of database")

    def instant(self, moment: Sql) -> Sql:
        """A date or a moment in a form that can be compared with another."""
        return self._apply("instant", moment, moment)

    def period(self, moment: Sql, unit: str, kind: str = "moment") -> Sql:
        """The period that a value of this kind falls in or, for the unit `time`, its seconds."""
        if unit == kind:
            return moment
        if unit == "decade":
            return Template("(10 * {})", self._quotient(self.period(moment, "year", kind), 10))
        if unit == "time_of_day":
            return self._quotient(self.period(moment, "hour", kind), 6)
        if kind == "time":
            return self._quotient(moment, 3600)
        if unit in self.patterns or unit not in ("year", "quarter", "month", "day"):
            return self._required(unit, f"the {unit.replace('_', ' ')} of a date", moment)
        year, month = sa.extract("year", moment), sa.extract("month", moment)
        if unit in ("year", "day"):
            return year if unit == "year" else sa.cast(moment, sa.Date)
        part: Sql
        if unit == "quarter":
            mark, part = Template("'-Q'"), Template("floor(({} + 2) / 3)", month)
        else:
            mark, part = Template("CASE WHEN {} < 10 THEN '-0' ELSE '-' END", month), month
        return reduce(self.concatenated, (year, mark, part))

    def _quotient(self, number: Sql, by: int) -> Sql:
        """Whole-number division of a number that is not negative."""
        return Template(self.patterns.get("quotient", "floor({} / {}.0)"), number, fixed(by))

    def epoch(self, moment: Sql) -> Sql:
        """The seconds from the start of 1970 to a date, with no regard to time zones."""
        return self._required("epoch", "differences of dates", moment)

    def average_moment(self, seconds: Sql) -> Sql:
        """The average of some results of `epoch`, as a moment in whole seconds."""
        portable = self.after_1970(Template("floor(avg({}))", seconds))
        return self._apply("average moment", portable, seconds)

    def integer(self, digits: Sql) -> Sql:
        """An integer, or text that is one, in a type that arithmetic will not overflow."""
        return Template(self.patterns.get("integer", "CAST({} AS BIGINT)"), digits)

    def whole_years(self, since: Sql, today: date) -> Sql:
        is_before_anniversary = self._required("month and day", "ages", since) > f"{today:%m-%d}"
        years = Template("({} - {})", fixed(today.year), self.period(since, "year"))
        return Template("({} - {})", years, self.one_if(is_before_anniversary))

    def concatenated(self, first: Sql, second: Sql) -> Sql:
        portable = self.as_text(first).concat(self.as_text(second))
        return self._apply("concatenated", portable, first, second)

    def words(self, parts: Sequence[Sql]) -> Sql:
        """The non-NULL parts joined by spaces, or NULL if there are none."""
        return Template(f"nullif(concat_ws(' '{', {}' * len(parts)}), '')", *parts)

    def is_true(self, flag: Sql) -> Sql:
        return self._apply("true", flag != fixed(0), flag)

    def untrue(self, condition: Sql) -> Sql:
        """The test that a condition is false or NULL."""
        if isinstance(condition, sa.Exists):
            return ~condition
        return self._apply("untrue", self.one_if(condition) == fixed(0), condition)

    def one_if(self, condition: Sql) -> Sql:
        return sa.case((condition, fixed(1)), else_=fixed(0))

    def fraction(self, number: Sql) -> Sql:
        """A number converted so that dividing it does not use integer arithmetic."""
        return Template(self.patterns.get("fraction", "({} * 1.0)"), number)

    def ratio(self, above: Sql, below: Sql) -> Sql:
        return Template("({} / nullif({}, 0))", self.fraction(above), below)

    def arithmetic(self, operator: str, left: Sql, right: Sql) -> Sql:
        if operator == "/":
            return self.ratio(left, right)
        return Template(_ARITHMETIC[operator], left, right)

    def rounded(self, number: Sql, places: Sql | None = None) -> Sql:
        pattern = self.patterns.get("round", "round({}, {})")
        return Template(pattern, number, fixed(0) if places is None else places)

    def is_float(self, number: Sql) -> Sql | None:
        """The test that a figure is inexact, where that depends on the values that were added."""
        return Template(self.patterns["is_float"], number) if "is_float" in self.patterns else None

    def significant(self, number: Sql, scale: Sql) -> Sql:
        """A number rounded where `scale` has the last of its `DIGITS` significant digits."""
        if "grid" not in self.patterns:
            return number
        rounds: Sql = Template("(abs({}) BETWEEN 1e-290 AND 1e290)", scale)
        if (is_float := self.is_float(number)) is not None:
            rounds = sa.and_(is_float, rounds)
        grid = Template(self.patterns["grid"], scale)
        return sa.case((rounds, Template("(round({0} * {1}) / {1})", number, grid)), else_=number)

    def group_keys(self, first_columns: Sequence[Sql]) -> Sequence[Sql]:
        """The GROUP BY terms for a query that groups by its first columns."""
        places = range(1, len(first_columns) + 1)
        return first_columns if self.matches_grouped else list(map(fixed, places))

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [self.one_if(value.is_(None)), value.desc() if descending else value]

    def matches(self, value: Sql, how: str, text: str) -> Sql:
        """A case-insensitive contains, starts or ends test.

        Databases fold case alike only for ASCII letters other than i. Any other letter is a
        wildcard in the LIKE, and a second test checks it against each of its cases.
        """
        doubtful = {c for c in text if c in _LETTER_I or (not c.isascii() and len(_cases(c)) > 1)}
        body = "".join("%" if c in doubtful else "/" + c if c in "%_/" else c.lower() for c in text)
        if how != "contains" and text == text.strip():  # padding is no part of a value
            value = sa.func.ltrim(value) if how == "starts" else sa.func.rtrim(value)
        value = self._apply("searchable", value, value)
        like = self._like(value, anchored(body, how, "%"))
        return sa.and_(like, self._matches_cases(value, how, text)) if doubtful else like

    def _like(self, value: Sql, pattern: str) -> Sql:
        return sa.func.lower(self.exact(value)).like(pattern, escape="/")

    def _matches_cases(self, value: Sql, how: str, text: str) -> Sql:
        pattern = anchored(spelled_out(text, re.escape), how, "", "^", "$")
        return self._apply(
            "regexp", value.regexp_match(pattern), self.exact(value), sa.literal(pattern)
        )


COMMON_PATTERNS = {
    "untrue": "({} IS NOT TRUE)",
    "avg": "avg({})",
    "text": "CAST({} AS TEXT)",
    "beginning": "substr({}, 1, {})",
    # What to multiply a number by, to have DIGITS digits before the point.
    "grid": f"power(10e0, {DIGITS - 1} - floor(log10(abs({{}}))))",
}
