"""The small language of computed attributes and fixed filters. docs/meaning.md describes it.

A formula is parsed and rebuilt, never pasted into SQL, so a pack cannot run statements.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from decimal import Decimal
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import sqlalchemy as sa

from nlicore import limits
from nlicore.dialects.dialect import Dialect
from nlicore.dialects.template import Sql
from nlicore.errors import NotationError
from nlicore.meaning import notation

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


class _Column(NamedTuple):
    name: str


class _Call(NamedTuple):
    function: str
    arguments: tuple[_Formula, ...]


_Formula = _Column | _Call | str | int | Decimal


def check_formula(text: str) -> None:
    _read(text)


def columns_of(text: str) -> list[str]:
    """The columns that a formula reads."""

    def within(formula: _Formula) -> list[str]:
        if isinstance(formula, _Call):
            return [name for each in formula.arguments for name in within(each)]
        return [formula.name] if isinstance(formula, _Column) else []

    return list(dict.fromkeys(within(_read(text))))


def to_sql(
    text: str, column: Callable[[str], Sql], age: Callable[[str], Sql], dialect: Dialect
) -> Sql:
    """`column` and `age` give, for a column's name, its value and the years since its date."""

    def build(formula: _Formula) -> Sql:
        if isinstance(formula, _Column):
            return column(formula.name)
        if not isinstance(formula, _Call):
            return dialect.constant(formula)
        if formula.function == "age" and isinstance(born := formula.arguments[0], _Column):
            return age(born.name)
        function = special.get(formula.function) or getattr(sa.func, formula.function)
        built: Sql = function(*map(build, formula.arguments))
        return built

    special: dict[str, Callable[..., Any]] = _OPERATORS | {
        "/": dialect.ratio,
        "||": dialect.concatenated,
        "not": dialect.untrue,
        "round": dialect.rounded,
    }
    return build(_read(text))


@lru_cache(maxsize=1000)
def _read(text: str) -> _Formula:
    formula: _Formula = notation.parse(_grammar(), text, "the formula")
    level = [formula]
    for _ in range(limits.NOTATION_NESTING):
        level = [each for call in level if isinstance(call, _Call) for each in call.arguments]
    if level:
        raise NotationError("the formula is nested too deeply")
    return formula


def _call(text: str, at: int, tokens: Any) -> _Call:
    from pyparsing import ParseFatalException

    name, *arguments = tokens
    if name.lower() not in _FUNCTIONS:
        raise ParseFatalException(text, at, f"the functions are {', '.join(sorted(_FUNCTIONS))}")
    least, most = _FUNCTIONS[name.lower()]
    if not least <= len(arguments) <= most:
        raise ParseFatalException(text, at, f"{name} has the wrong number of arguments")
    if name.lower() == "age" and not isinstance(arguments[0], _Column):
        raise ParseFatalException(text, at, "age takes the name of a column of dates")
    return _Call(name.lower(), tuple(arguments))


def _from_the_left(tokens: Any) -> list[_Formula]:
    result, *rest = tokens
    for name, operand in zip(rest[::2], rest[1::2], strict=True):
        result = _Call(name, (result, operand))
    return [result]


def _tested(tokens: Any) -> list[_Formula]:
    value, *test = tokens
    if not test:
        return [value]
    negated = test[0] == "not"
    name, *operands = test[negated:]
    call = _Call(name, (value, *operands))
    return [_Call("not", (call,)) if negated else call]


@cache
def _grammar() -> ParserElement:
    import pyparsing as pp

    def token(pattern: str, meaning: Callable[[str], _Formula]) -> ParserElement:
        return pp.Regex(pattern).set_parse_action(lambda _, __, found: [meaning(found[0])])

    def chain(operand: ParserElement, between: ParserElement) -> ParserElement:
        return (operand + pp.ZeroOrMore(between - operand)).set_parse_action(_from_the_left)

    def prefixed(mark: ParserElement, name: str, operand: ParserElement) -> ParserElement:
        marked = (mark.suppress() - operand).set_parse_action(lambda t: [_Call(name, (t[0],))])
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
        | token(name, _Column)
        | token(notation.QUOTED_NAME, lambda text: _Column(notation.unquoted(text)))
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
