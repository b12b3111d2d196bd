"""What differs between databases. `Dialect` itself keeps to what SQLAlchemy can translate."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import reduce
from typing import Any

import sqlalchemy as sa

from nlicore.dialects import date_formats as formats
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.errors import QueryError

__all__ = ["Dialect", "Sql", "dialect_named"]

_NUMBER = "'^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)? *$'"
_ISO_DAY = "'^[0-9][0-9][0-9][0-9]-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])'"
_LETTER_I = "iIİı"
_LARGEST_INTEGER = 2**63 - 1


def _cases(letter: str) -> str:
    """A letter in either case. English and Turkish pair the i's differently, so all four match."""
    if letter in _LETTER_I:
        return _LETTER_I
    forms = (letter, letter.lower(), letter.upper(), letter.upper().lower())
    return "".join(dict.fromkeys(form for form in forms if len(form) == 1))


def _anchored(body: str, how: str, anything: str, start: str = "", end: str = "") -> str:
    return (start if how == "starts" else anything) + body + (end if how == "ends" else anything)


def _spelled_out(text: str, escape: Callable[[str], str]) -> str:
    return "".join(f"[{_cases(c)}]" if len(_cases(c)) > 1 else escape(c) for c in text)


def _if_in_format(text: Sql, form: str, read: Sql, with_time: bool) -> Sql:
    kind: Any = sa.DateTime if with_time else sa.Date
    return sa.case((text.regexp_match(formats.pattern_of(form)), sa.cast(read, kind)))


class Dialect:
    # Whether to test membership with an uncorrelated IN, and not with EXISTS.
    prefers_in = False
    # Whether to intersect subqueries on one column. SQLite plans only the first of two INs well.
    intersects = False
    most_common_tables = 1000
    # How many IN subqueries the planner can merge into a query's joins in good time.
    most_merged = 1000
    # Whether the operand of COUNT or SUM may hold a subquery.
    nests_in_figures = False
    # The figures that are computed in floating point even over exact numbers.
    inexact: tuple[str, ...] = ()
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

    def exact(self, text: Sql) -> Sql:
        """Text that equals only the same spelling."""
        return self._apply("exact", text, text)

    def same(self, one: Sql, other: Sql) -> Sql:
        """Equal, or both unknown."""
        return self._apply("same", one.is_not_distinct_from(other), one, other)

    def one_of(self, text: Sql, values: Sequence[str]) -> Sql:
        return text == values[0] if len(values) == 1 else text.in_(values)

    def spelled_as(self, text: Sql, values: Sequence[str]) -> Sql:
        return self.one_of(self.exact(text), values)

    def as_text(self, value: Sql) -> Sql:
        return self._apply("text", sa.cast(value, sa.String(4000)), value)

    def as_number(self, text: Sql) -> Sql:
        """Text that is not a number is unknown."""
        return self._apply("number", sa.cast(text, sa.Float), text)

    def as_date(self, text: Sql, form: str, with_time: bool) -> Sql:
        """`form` is "text" for ISO 8601, or else a strftime format."""
        if form != "text":
            return self._formatted(sa.func.trim(text), form, with_time)
        moment = self._apply("moment", sa.cast(text, sa.DateTime), text)
        return moment if with_time else self.period(moment, "day")

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        raise QueryError(f"dates held as {form} cannot be read on this kind of database")

    def instant(self, moment: Sql) -> Sql:
        """A date or a moment in a form that can be compared with another."""
        return self._apply("instant", moment, moment)

    def period(self, moment: Sql, unit: str) -> Sql:
        if unit in self.patterns:
            return Template(self.patterns[unit], moment)
        year, month = sa.extract("year", moment), sa.extract("month", moment)
        if unit in ("year", "day"):
            return year if unit == "year" else sa.cast(moment, sa.Date)
        part: Sql
        if unit == "quarter":
            mark, part = Template("'-Q'"), Template("floor(({} + 2) / 3)", month)
        else:
            mark, part = Template("CASE WHEN {} < 10 THEN '-0' ELSE '-' END", month), month
        return reduce(self.concatenated, (year, mark, part))

    def concatenated(self, first: Sql, second: Sql) -> Sql:
        portable = self.as_text(first).concat(self.as_text(second))
        return self._apply("concatenated", portable, first, second)

    def words(self, parts: Sequence[Sql]) -> Sql:
        """The known parts, a space apart."""
        return Template(f"nullif(concat_ws(' '{', {}' * len(parts)}), '')", *parts)

    def is_true(self, flag: Sql) -> Sql:
        return self._apply("true", flag != fixed(0), flag)

    def untrue(self, condition: Sql) -> Sql:
        """False or unknown."""
        if isinstance(condition, sa.Exists):
            return ~condition
        return self._apply("untrue", self.one_if(condition) == fixed(0), condition)

    def one_if(self, condition: Sql) -> Sql:
        return sa.case((condition, fixed(1)), else_=fixed(0))

    def fraction(self, number: Sql) -> Sql:
        """A number that is not divided or averaged as a whole number."""
        return Template(self.patterns.get("fraction", "({} * 1.0)"), number)

    def ratio(self, above: Sql, below: Sql) -> Sql:
        return Template("({} / nullif({}, 0))", self.fraction(above), below)

    def rounded(self, number: Sql, places: Sql | None = None) -> Sql:
        pattern = self.patterns.get("round", "round({}, {})")
        return Template(pattern, number, fixed(0) if places is None else places)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [self.one_if(value.is_(None)), value.desc() if descending else value]

    def matches(self, value: Sql, how: str, text: str) -> Sql:
        """Databases agree on the case of ASCII letters but i. Other letters are spelled out."""
        doubtful = {c for c in text if c in _LETTER_I or (not c.isascii() and len(_cases(c)) > 1)}
        body = "".join("%" if c in doubtful else "/" + c if c in "%_/" else c.lower() for c in text)
        like = self._like(value, _anchored(body, how, "%"))
        return sa.and_(like, self._matches_cases(value, how, text)) if doubtful else like

    def _like(self, value: Sql, pattern: str) -> Sql:
        return sa.func.lower(self.exact(value)).like(pattern, escape="/")

    def _matches_cases(self, value: Sql, how: str, text: str) -> Sql:
        pattern = _anchored(_spelled_out(text, re.escape), how, "", "^", "$")
        return self._apply(
            "regexp", value.regexp_match(pattern), self.exact(value), sa.literal(pattern)
        )


_COMMON = {"untrue": "({} IS NOT TRUE)", "avg": "avg({})", "text": "CAST({} AS TEXT)"}


class SQLite(Dialect):
    """Dates are ISO text, which sorts and compares as dates do."""

    prefers_in = True
    intersects = True
    nests_in_figures = True
    inexact = ("sum", "avg")
    patterns = _COMMON | {
        # Comparing with a number converts the text only if all of it is a number.
        "number": "CASE WHEN CAST({0} AS NUMERIC) = {0} THEN CAST({0} AS NUMERIC) END",
        "moment": "CASE WHEN {0} GLOB '[0-9][0-9][0-9][0-9]-[01][0-9]-*' THEN {0} END",
        "instant": "replace(substr({0} || ' 00:00:00', 1, 19), 'T', ' ')",
        "concatenated": "({} || {})",
        "year": "CAST(substr({}, 1, 4) AS INTEGER)",
        "quarter": "(substr({0}, 1, 5) || 'Q' || ((substr({0}, 6, 2) + 2) / 3))",
        "month": "substr({}, 1, 7)",
        "day": "substr({}, 1, 10)",
    }

    def identifier(self, name: str) -> str:
        # SQLAlchemy does not know these as keywords.
        return sa.quoted_name(name, True) if name in ("nothing", "returning") else name

    def constant(self, value: str | int | Decimal | date) -> Sql:
        if isinstance(value, Decimal):
            return sa.literal(float(value))
        return super().constant(value.isoformat() if isinstance(value, date) else value)

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        return formats.read_in_sqlite(text, form, with_time)

    def words(self, parts: Sequence[Sql]) -> Sql:
        spaced = " || ".join(["coalesce(' ' || {}, '')"] * len(parts))
        return Template(f"nullif(substr({spaced}, 2), '')", *parts)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc() if descending else value.nulls_last()]

    def _like(self, value: Sql, pattern: str) -> Sql:
        return value.like(pattern, escape="/" if "/" in pattern else None)

    def _matches_cases(self, value: Sql, how: str, text: str) -> Sql:
        body = _spelled_out(text, lambda c: f"[{c}]" if c in "*?[" else c)
        return value.bool_op("GLOB")(_anchored(body, how, "*"))


class PostgreSQL(Dialect):
    nests_in_figures = True
    patterns = _COMMON | {
        # Unlike IS NOT DISTINCT FROM, this can be hashed.
        "same": "(ARRAY[{}] = ARRAY[{}])",
        "number": f"CASE WHEN {{0}} ~ {_NUMBER} THEN CAST({{0}} AS NUMERIC) END",
        "moment": f"CASE WHEN {{0}} ~ {_ISO_DAY} THEN CAST({{0}} AS TIMESTAMP) END",
        # An untyped '0' suits a boolean column and a number column alike.
        "true": "({} <> '0')",
        "round": "round(CAST({} AS NUMERIC), {})",
        "year": "CAST(date_part('year', {}) AS INTEGER)",
        "quarter": """to_char({}, 'YYYY-"Q"Q')""",
        "month": "to_char({}, 'YYYY-MM')",
    }

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        read = sa.func.to_timestamp(text, formats.for_postgresql(form))
        return _if_in_format(text, form, read, with_time)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc().nulls_last() if descending else value]


class DuckDB(PostgreSQL):
    inexact = ("avg",)
    patterns = _COMMON | {
        "number": "TRY_CAST({} AS DOUBLE)",
        "moment": "TRY_CAST({} AS TIMESTAMP)",
        "regexp": "regexp_matches({}, {})",
        "true": "CAST({} AS BOOLEAN)",
        "year": "year({})",
        "quarter": "(year({0}) || '-Q' || quarter({0}))",
        "month": "strftime({}, '%Y-%m')",
    }

    def identifier(self, name: str) -> str:
        # Its driver knows only the keywords of PostgreSQL.
        return sa.quoted_name(name, True)

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        return sa.cast(sa.func.try_strptime(text, form), sa.DateTime if with_time else sa.Date)


class MySQL(Dialect):
    prefers_in = True
    most_common_tables = 64
    most_merged = 3
    inexact = ("avg",)
    patterns = {
        "untrue": _COMMON["untrue"],
        "text": "CAST({} AS CHAR)",
        # The usual collations take é for e and A for a.
        "exact": "(CONVERT({} USING utf8mb4) COLLATE utf8mb4_bin)",
        # Exact division keeps only four more decimal places.
        "fraction": "({} * 1e0)",
        "avg": "avg({} * 1e0)",
        "number": f"CASE WHEN {{0}} REGEXP {_NUMBER} THEN {{0}} * 1e0 END",
        "moment": f"CASE WHEN {{0}} REGEXP {_ISO_DAY} THEN CAST({{0}} AS DATETIME) END",
        "concatenated": "concat({}, {})",
        "year": "year({})",
        "quarter": "concat(year({0}), '-Q', quarter({0}))",
        "month": "date_format({}, '%Y-%m')",
    }

    def spelled_as(self, text: Sql, values: Sequence[str]) -> Sql:
        exactly = super().spelled_as(text, values)
        # The loose test can use an index, but fails on letters outside the column's character set.
        return sa.and_(self.one_of(text, values), exactly) if "".join(values).isascii() else exactly

    def _formatted(self, text: Sql, form: str, with_time: bool) -> Sql:
        read = sa.func.str_to_date(text, formats.for_mysql(form))
        return _if_in_format(text, form, read, with_time)

    def nulls_last(self, value: Sql, descending: bool) -> list[Sql]:
        return [value.desc()] if descending else [value.is_(None), value]


_DIALECTS = {"sqlite": SQLite, "postgresql": PostgreSQL, "duckdb": DuckDB, "mysql": MySQL}


def dialect_named(name: str) -> Dialect:
    return _DIALECTS.get(name, Dialect)()
