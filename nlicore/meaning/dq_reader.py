"""Reading a D&Q description. Whether its names exist is checked elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from nlicore import limits
from nlicore.domain.model import PERIODS
from nlicore.errors import NotationError
from nlicore.meaning import form as f
from nlicore.meaning import notation
from nlicore.meaning.expansion import filtered
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.periods import SECONDS_IN, UNITS

if TYPE_CHECKING:
    from pyparsing import ParserElement

T = TypeVar("T")
_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_HEAD = r"(?:any|the|what)-(?:N|[1-9][0-9]{0,17})-qual"
_AFTER_A_VALUE = r"[-+*/?<>=!]|(?:between|differs)\b"
_CYCLES = {"weekday": (1, 7), "month_of_year": (1, 12), "time_of_day": (0, 3), "time": (0, 86400)}
# Stands for the entity of an attribute until the description around it is complete.
_UNBOUND = "\0"


@lru_cache(maxsize=2000)
def read_dq(text: str) -> f.Things:
    things: f.Things = notation.parse(_grammar().description, text, "the description")
    return things


@lru_cache(maxsize=2000)
def read_measure(entity: str, meaning: str, restriction: str = "") -> f.Statistic:
    """A figure over those rows of an entity that meet the selection, if one is given."""
    figure = notation.parse(_grammar().statistic, meaning, "the meaning")
    if not any(isinstance(node, f.Figure | f.Measured) for node in f.walk(figure)):
        raise NotationError("the meaning needs a figure, such as sum(…) or count()")
    if restriction.strip():
        figure = filtered(figure, notation.parse(_grammar().selection, restriction, "the filter"))
    statistic: f.Statistic = _bound(figure, entity)
    return statistic


class _Grammar(NamedTuple):
    description: ParserElement
    selection: ParserElement
    statistic: ParserElement


def _bound(value: T, entity: str) -> T:
    def bind(node: Any) -> Any:
        if isinstance(node, f.Field) and node.attribute.startswith(_UNBOUND):
            return replace(node, attribute=entity + node.attribute[1:])
        return node

    return f.rewrite(value, bind)


def _field(path: tuple[str, ...], first: str, second: str | None = None) -> f.Field:
    return f.Field(f"{_UNBOUND}.{first}" if second is None else f"{first}.{second}", path)


def _span(text: str) -> f.Span:
    days = [date.fromisoformat(each) for each in text.split("..")]
    return f.Span(days[0], days[-1] + timedelta(days=1))


def _figure(function: str, *operands: Any) -> f.Figure | f.Measured:
    """The last of the operands is the selections that its rows must meet."""
    *values, where = operands
    if function == "measure":
        if len(values) != 1 or not isinstance(values[0], f.Field) or values[0].path:
            raise ValueError("measure takes the name of a measure")
        return f.Measured(values[0].attribute.partition(".")[2], where)
    percent = values.pop() if function == "percentile" and len(values) == 2 else 0
    if function == "percentile" and percent not in range(1, 100):
        raise ValueError("percentile takes a value, and a whole number from 1 to 99")
    if len(values) != bool(FUNCTIONS[function].accepts):
        raise ValueError("count takes no attribute, and every other figure takes one")
    if values and not isinstance(values[0], f.Expression):
        raise ValueError(f"{function} takes a value of the things")
    return f.Figure(function, next(iter(values), None), int(percent), where)


def _cycle(_: str, part: str, *values: int) -> f.Cycle:
    low, high = _CYCLES[part]
    if not all(low <= each <= high for each in values):
        raise ValueError(f"a {part} is from {low} to {high}")
    return f.Cycle(part, values)


def _test(left: Any, operator: str, *right: Any) -> f.Condition:
    if not isinstance(left, f.Expression):
        raise ValueError("a comparison begins with a value of the thing")
    if operator in ("<>", "!="):
        return f.Not(_test(left, "=", *right))
    if operator == "differs":
        return f.Compare(left, "<>", *right)
    if operator == "between":
        return f.Between(left, *right)
    if operator in ("contains", "starts", "ends"):
        return f.Matches(left, operator, *right)
    if not isinstance(right[0], str):
        return f.Compare(left, operator, *right)
    if operator not in ("=", "in"):
        raise ValueError("text has no order; use = or <>")
    return f.OneOf(left, right)


def _together(things: f.Things) -> f.Condition:
    return things.where[0] if len(things.where) == 1 else f.And(things.where)


def _combined(kind: type[f.And | f.Or], parts: tuple[Any, ...]) -> Any:
    """Selections, or else qualifiers, joined by & or by `or`."""
    if len(parts) == 1 or not isinstance(parts[0], f.Things):
        return parts[0] if len(parts) == 1 else kind(parts)
    if len({each.entity for each in parts}) > 1:
        raise ValueError("these qualifiers are of different entities; relate them with some(…)")
    if kind is f.And:
        return f.Things(parts[0].entity, tuple(one for each in parts for one in each.where))
    return f.Things(parts[0].entity, (f.Or(tuple(map(_together, parts))),))


def _negated(part: Any) -> Any:
    if isinstance(part, f.Things):
        return f.Things(part.entity, (f.Not(_together(part)),))
    return f.Not(part)


def _description(head: str, things: f.Things, direction: str = "", *ranking: Any) -> f.Things:
    determiner, count, _ = head.split("-")
    ties = count == "N" or (determiner, count) == ("the", "1")
    if not direction and not ties:
        raise ValueError(f"{head} needs highest(…) or lowest(…)")
    if not direction:
        return _bound(things, things.entity)
    measure, place, *within = ranking
    if place > 1 and not ties:
        raise ValueError(f"{head} keeps a number of things, so it takes no place")
    rank = f.Rank(measure, direction == "highest", None if ties else int(count), place)
    return _bound(replace(things, rank=replace(rank, within=tuple(within))), things.entity)


def _meaning(element: ParserElement, build: Callable[..., Any]) -> ParserElement:
    import pyparsing as pp

    def act(text: str, at: int, tokens: Any) -> list[Any]:
        try:
            return [build(*tokens)]
        except (ValueError, OverflowError) as error:
            raise pp.ParseFatalException(text, at, str(error)) from None

    return element.set_parse_action(act)


def _logic(atom: ParserElement, what: str) -> ParserElement:
    """Atoms combined by not, & and or, which bind in that order."""
    import pyparsing as pp

    whole = pp.Forward()
    quotation = pp.Regex(f"{notation.TEXT}|{notation.QUOTED_NAME}")
    # A bracket may also open arithmetic, as in (a + b) > 1.
    arithmetic = pp.FollowedBy(pp.nested_expr(ignore_expr=quotation) + pp.Regex(_AFTER_A_VALUE))
    simple = (~arithmetic + pp.Suppress("(") - whole + pp.Suppress(")") | atom).set_name(what)
    negation = pp.Regex(r"not\b(?!\s*[<>=!])").suppress()
    factor = (_meaning(negation - simple, _negated) | simple).set_name(what)
    both = factor + pp.ZeroOrMore(pp.Suppress("&") - factor)
    term = _meaning(both, lambda *parts: _combined(f.And, parts))
    either = term + pp.ZeroOrMore(pp.Regex(r"or\b").suppress() - term)
    whole <<= _meaning(either, lambda *parts: _combined(f.Or, parts))
    return whole


def _arithmetic(operand: ParserElement, kind: type[f.Arithmetic | f.Combined]) -> ParserElement:
    """Operands joined by ??, by * and /, and by + and -, which bind in that order."""
    import pyparsing as pp

    def from_the_left(first: Any, *rest: Any) -> Any:
        for operator, other in zip(rest[::2], rest[1::2], strict=True):
            first = kind(operator, first, other)
        if len(rest) > 2 * limits.NOTATION_NESTING:
            raise ValueError("this arithmetic is too long")
        return first

    whole = pp.Forward()
    level: ParserElement = pp.Suppress("(") - whole + pp.Suppress(")") | operand
    for operators in ("??", "* /", "+ -"):
        level = _meaning(level + pp.ZeroOrMore(pp.one_of(operators) - level), from_the_left)
    whole <<= level
    return whole


@cache
def _grammar() -> _Grammar:
    import pyparsing as pp

    opening, closing, comma = pp.Suppress("("), pp.Suppress(")"), pp.Suppress(",")

    def word(*words: str) -> ParserElement:
        return pp.Regex(rf"(?:{'|'.join(words)})\b").set_name(" or ".join(words))

    def call(words: str, arguments: ParserElement, build: Callable[..., Any]) -> ParserElement:
        return _meaning(word(*words.split()) + opening - arguments + closing, build)

    def several(item: ParserElement) -> ParserElement:
        return item + pp.ZeroOrMore(comma - item)

    quoted = _meaning(pp.Regex(notation.QUOTED_NAME), notation.unquoted)
    name = (pp.Regex(notation.NAME) | quoted).set_name("a name")
    text = _meaning(pp.Regex(notation.TEXT), notation.unquoted).set_name("text in single quotes")
    step = _meaning(name + pp.Opt("^"), lambda *parts: "".join(parts))
    steps = _meaning(pp.ZeroOrMore(step + pp.Suppress("/")), lambda *each: each)
    whole_number = _meaning(pp.Regex("[0-9]{1,6}"), int).set_name("a whole number")
    number = _meaning(pp.Regex(f"(?!{_DAY})-?{notation.NUMBER}"), notation.read_number)
    constant = (
        _meaning(pp.Regex(rf"{_DAY}(?:\.\.{_DAY})?"), _span)
        | call("cycle", word(*_CYCLES) + comma + several(whole_number), _cycle)
        | call(
            "calendar rolling",
            word(*UNITS) + comma + pp.Regex("-?[0-9]{1,6}").set_name("a whole number"),
            lambda kind, unit, count: f.Recent(unit, int(count), kind == "rolling"),
        )
    )
    bound = (constant | number).set_name("a number or a date")

    description, expression, atom = pp.Forward(), pp.Forward(), pp.Forward()
    selection = _logic(atom, "a selection")
    selections = pp.FollowedBy(")") | several(selection)
    path = _meaning(pp.Suppress("."), tuple) | _meaning(steps + step, lambda a, b: (*a, b))
    inside = pp.Opt(pp.Suppress("[") - several(selection) + pp.Suppress("]"))
    route = _meaning(path.set_name("a path") + inside, lambda path, *via: f.Route(path, via))
    figure = word(*FUNCTIONS, "measure") + opening
    where = _meaning(inside.copy(), lambda *conditions: conditions)
    over = description + pp.ZeroOrMore(comma - expression) + closing + where
    # Where no entity follows the slashes, they divide.
    qualified = steps + name + pp.Suppress(".") - name
    field = _meaning(qualified, _field) | _meaning(pp.And([name]), lambda own: _field((), own))
    head = pp.Regex(_HEAD).set_name("any-N-qual or the-1-qual")

    def totals(function: str, things: f.Things, *operands: Any) -> f.Totals:
        return f.Totals(things, (_bound(_figure(function, *operands), things.entity),))

    def aggregate(function: str, way: f.Route, things: f.Things, *operands: Any) -> f.Aggregate:
        return f.Aggregate(way, things, totals(function, things, *operands).figures[0])

    value = (
        _meaning(figure + pp.FollowedBy(head) - over, totals)
        | _meaning(figure - route + comma + over, aggregate)
        | call(" ".join(PERIODS), field, lambda period, each: replace(each, period=period))
        | call("thing", steps + name, lambda _, path, entity: f.Thing(entity, path))
        | call(
            "elapsed",
            word(*SECONDS_IN) + comma + field + pp.Opt(comma - field),
            lambda _, *parts: f.Elapsed(*parts),
        )
        | number
        | field
    ).set_name("an attribute or a figure")
    expression <<= _arithmetic(value, f.Arithmetic)
    own_figure = figure - pp.Opt(several(expression)) + closing + where
    part = (_meaning(own_figure, _figure) | number).set_name("a figure such as sum(…)")
    operand = (
        text
        | constant
        | call(
            "values",
            description + comma + expression,
            lambda _, things, of: f.Lookup(things, _bound(of, things.entity)),
        )
        | expression
    ).set_name("a value")
    test = (
        (pp.one_of("= <> != < <= > >=") | word("differs")) - operand
        | word("in") - opening + several(text) + closing
        | word("between") - bound + word("and").suppress() + bound
        | word("contains", "starts", "ends") - text
    ).set_name("a comparison")
    atom <<= (
        call(
            "some only every",
            route + comma + description,
            lambda quantifier, route, things: f.Related(route, things, quantifier),
        )
        | call("missing", expression, lambda _, left: f.Missing(left))
        | call("true", expression, lambda _, left: f.Flag(left))
        | call("defined", name, lambda _, defined: f.Defined(defined))
        | call("and or", selections, lambda how, *all: f.And(all) if how == "and" else f.Or(all))
        | _meaning(expression - test, _test)
    )
    relation = _meaning(name - opening + selections + closing, lambda e, *all: f.Things(e, all))
    place = pp.Opt(comma + whole_number, 1)
    within = pp.Opt(comma - word("each").suppress() + opening + several(expression) + closing)
    ranking = word("highest", "lowest") + opening + expression + place + within + closing
    rank = pp.Opt(comma - ranking)
    whole = head - opening + _logic(relation, "an entity") + rank + closing
    description <<= _meaning(whole, _description)
    wholes = (description, selection, _arithmetic(part, f.Combined))
    return _Grammar(*(each.parse_with_tabs() for each in wholes))
