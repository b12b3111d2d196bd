"""The small language of computed attributes and fixed filters. docs/meaning.md describes it.

A formula is parsed and rebuilt, never pasted into SQL, so a pack cannot run statements.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

import sqlalchemy as sa

from nlicore import limits
from nlicore.dialects.dialect import Dialect
from nlicore.dialects.template import Sql, fixed
from nlicore.domain.model import RELATED_ATTRIBUTE, Path
from nlicore.errors import NotationError
from nlicore.meaning import notation
from nlicore.meaning.periods import SECONDS_IN

if TYPE_CHECKING:
    from pyparsing import ParserElement

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "!=": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}
_OPERATORS: dict[str, Callable[..., Any]] = {
    **COMPARISONS,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "negative": operator.neg,
    "and": sa.and_,
    "or": sa.or_,
    "null": lambda value: value.is_(None),
    "in": lambda value, *options: value.in_(options),
    "if": lambda condition, then, otherwise: sa.case((condition, then), else_=otherwise),
    "length": sa.func.char_length,
}
# The least and the most arguments that each function takes.
_FUNCTIONS = {
    **dict.fromkeys(("abs", "age", "length", "lower", "trim", "upper"), (1, 1)),
    "coalesce": (2, 20),
    "if": (3, 3),
    "nullif": (2, 2),
    "round": (1, 2),
}
_KEYWORDS = ("and", "or", "not", "is", "in", "null", "true", "false")


class TableColumn(NamedTuple):
    name: str


class RelatedValue(NamedTuple):
    """An attribute of the thing that some relationships lead to."""

    path: Path
    attribute: str


class Call(NamedTuple):
    function: str
    arguments: tuple[Formula, ...]


Formula = TableColumn | RelatedValue | Call | str | int | Decimal


def columns_of(text: str) -> list[str]:
    """The columns that a formula reads from its own table."""

    def within(formula: Formula) -> list[str]:
        if isinstance(formula, Call):
            return [name for each in formula.arguments for name in within(each)]
        return [formula.name] if isinstance(formula, TableColumn) else []

    return list(dict.fromkeys(within(read_formula(text))))


def is_date(formula: Formula, holds_dates: Callable[[TableColumn | RelatedValue], bool]) -> bool:
    if isinstance(formula, Call) and formula.function in ("coalesce", "nullif", "if"):
        options = formula.arguments[formula.function == "if" :]
        return any(is_date(each, holds_dates) for each in options)
    return isinstance(formula, TableColumn | RelatedValue) and holds_dates(formula)


class Scope(Protocol):
    """What the names in a formula stand for."""

    def holds_dates(self, name: TableColumn | RelatedValue) -> bool: ...

    def value(self, name: TableColumn | RelatedValue, as_date: bool) -> Sql:
        """A column is given as it is stored, unless it is wanted `as_date`."""


def to_sql(text: str, scope: Scope, dialect: Dialect, today: date) -> Sql:
    def build(formula: Formula, as_date: bool = False) -> Sql:
        if isinstance(formula, TableColumn | RelatedValue):
            return scope.value(formula, as_date)
        if not isinstance(formula, Call):
            return dialect.constant(formula)
        name, arguments = formula
        if name == "age":
            return dialect.whole_years(build(arguments[0], True), today)
        if name == "-" and all(is_date(each, scope.holds_dates) for each in arguments):
            seconds = (dialect.epoch(build(each, True)) for each in arguments)
            return dialect.ratio(dialect.arithmetic("-", *seconds), fixed(SECONDS_IN["day"]))
        function = special.get(name) or getattr(sa.func, name)
        built: Sql = function(*(build(each, as_date) for each in arguments))
        return built

    special: dict[str, Callable[..., Any]] = _OPERATORS | {
        "/": dialect.ratio,
        "||": dialect.concatenated,
        "not": dialect.untrue,
        "round": dialect.rounded,
    }
    return build(read_formula(text))


@lru_cache(maxsize=1000)
def read_formula(text: str) -> Formula:
    formula: Formula = notation.parse(_grammar(), text, "the formula")
    level = [formula]
    for _ in range(limits.NOTATION_NESTING):
        level = [each for call in level if isinstance(call, Call) for each in call.arguments]
    if level:
        raise NotationError("the formula is nested too deeply")
    return formula


def _call(text: str, at: int, tokens: Any) -> Call:
    from pyparsing import ParseFatalException

    name, *arguments = tokens
    if name.lower() not in _FUNCTIONS:
        raise ParseFatalException(text, at, f"the functions are {', '.join(sorted(_FUNCTIONS))}")
    least, most = _FUNCTIONS[name.lower()]
    if not least <= len(arguments) <= most:
        raise ParseFatalException(text, at, f"{name} has the wrong number of arguments")
    if name.lower() == "age" and not isinstance(arguments[0], TableColumn | RelatedValue):
        raise ParseFatalException(text, at, "age takes the name of a column of dates")
    return Call(name.lower(), tuple(arguments))


def _related(text: str) -> RelatedValue:
    *path, attribute = text.split(".")
    return RelatedValue(tuple(path), attribute)


def _from_the_left(tokens: Any) -> list[Formula]:
    result, *rest = tokens
    for name, operand in zip(rest[::2], rest[1::2], strict=True):
        result = Call(name, (result, operand))
    return [result]


def _tested(tokens: Any) -> list[Formula]:
    value, *test = tokens
    if not test:
        return [value]
    negated = test[0] == "not"
    name, *operands = test[negated:]
    call = Call(name, (value, *operands))
    return [Call("not", (call,)) if negated else call]


@cache
def _grammar() -> ParserElement:
    import pyparsing as pp

    def token(pattern: str, meaning: Callable[[str], Formula]) -> ParserElement:
        return pp.Regex(pattern).set_parse_action(lambda _, __, found: [meaning(found[0])])

    def chain(operand: ParserElement, between: ParserElement) -> ParserElement:
        return (operand + pp.ZeroOrMore(between - operand)).set_parse_action(_from_the_left)

    def prefixed(mark: ParserElement, name: str, operand: ParserElement) -> ParserElement:
        marked = (mark.suppress() - operand).set_parse_action(lambda t: [Call(name, (t[0],))])
        return (marked | operand).set_name("a value")

    word = {each: token(rf"(?i:{each})\b", str.lower).set_name(f"“{each}”") for each in _KEYWORDS}
    name = rf"(?!(?i:{'|'.join(_KEYWORDS)})\b){notation.NAME}"
    formula = pp.Forward()
    opening, closing = pp.Suppress("("), pp.Suppress(")")
    arguments = formula + pp.ZeroOrMore(pp.Suppress(",") - formula) + closing
    atom = (
        token(notation.NUMBER, notation.read_number)
        | token(notation.TEXT, notation.unquoted)
        | token(r"(?i:true|false)\b", lambda text: text.lower() == "true")
        | (pp.Regex(name) + opening - arguments).set_parse_action(_call)
        | token(RELATED_ATTRIBUTE, _related)
        | token(name, TableColumn)
        | token(notation.QUOTED_NAME, lambda text: TableColumn(notation.unquoted(text)))
        | opening - formula + closing
    ).set_name("a value")
    product = chain(prefixed(pp.Literal("-"), "negative", atom), pp.one_of("* /"))
    value = chain(product, pp.one_of("+ - ||"))
    test = (
        pp.one_of(list(COMPARISONS)) - value
        | word["is"].suppress() - pp.Opt(word["not"]) + word["null"]
        | pp.Opt(word["not"]) + word["in"] - opening + arguments
    )
    condition = prefixed(word["not"], "not", (value + pp.Opt(test)).set_parse_action(_tested))
    formula <<= chain(chain(condition, word["and"]), word["or"])
    return formula.parse_with_tabs()
