"""Reading a D&Q description. Whether its names exist is checked elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, TypeVar

from nlicore.domain.view import PERIODS
from nlicore.meaning import form as f
from nlicore.meaning import notation
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.periods import UNITS

if TYPE_CHECKING:
    from pyparsing import ParserElement

T = TypeVar("T")
_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_HEAD = r"(?:any|the|what)-(?:N|[1-9][0-9]{0,17})-qual"
# Stands for the entity of an attribute until the description around it is complete.
_UNBOUND = "\0"


@lru_cache(maxsize=2000)
def read_dq(text: str) -> f.Things:
    things: f.Things = notation.parse(_grammar(), text, "the description")
    return things


def _bound(value: T, entity: str) -> T:
    def bind(node: Any) -> Any:
        if isinstance(node, f.Field) and node.attribute.startswith(_UNBOUND):
            return replace(node, attribute=entity + node.attribute[1:])
        return node

    return f.rewrite(value, bind)


def _field(path: tuple[str, ...], first: str, second: str | None = None) -> f.Field:
    if second is None and path:
        raise ValueError("after a path, an attribute is written entity.attribute")
    return f.Field(f"{_UNBOUND}.{first}" if second is None else f"{first}.{second}", path)


def _span(text: str) -> f.Span:
    days = [date.fromisoformat(each) for each in text.split("..")]
    return f.Span(days[0], days[-1] + timedelta(days=1))


def _figure(function: str, things: f.Things, of: f.Expression | None = None) -> f.Figure:
    if (of is None) == bool(FUNCTIONS[function].accepts):
        raise ValueError("count takes no attribute, and every other figure takes one")
    return f.Figure(function, _bound(of, things.entity))


def _test(left: f.Expression, operator: str, *right: Any) -> f.Condition:
    if operator in ("<>", "!="):
        return f.Not(_test(left, "=", *right))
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


def _description(head: str, things: f.Things, direction: str = "", measure: Any = None) -> f.Things:
    determiner, count, _ = head.split("-")
    ties = count == "N" or (determiner, count) == ("the", "1")
    if not direction and not ties:
        raise ValueError(f"{head} needs highest(…) or lowest(…)")
    rank = f.Rank(measure, direction == "highest", None if ties else int(count))
    return _bound(replace(things, rank=rank if direction else None), things.entity)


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
    simple = (pp.Suppress("(") - whole + pp.Suppress(")") | atom).set_name(what)
    negation = pp.Regex(r"not\b(?!\s*[<>=!])").suppress()
    factor = (_meaning(negation - simple, _negated) | simple).set_name(what)
    both = factor + pp.ZeroOrMore(pp.Suppress("&") - factor)
    term = _meaning(both, lambda *parts: _combined(f.And, parts))
    either = term + pp.ZeroOrMore(pp.Regex(r"or\b").suppress() - term)
    whole <<= _meaning(either, lambda *parts: _combined(f.Or, parts))
    return whole


@cache
def _grammar() -> ParserElement:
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
    constant = (
        _meaning(pp.Regex(rf"{_DAY}(?:\.\.{_DAY})?"), _span)
        | _meaning(pp.Regex(f"-?{notation.NUMBER}"), notation.read_number)
        | call(
            "calendar rolling",
            word(*UNITS) + comma + pp.Regex("-?[0-9]{1,6}").set_name("a whole number"),
            lambda kind, unit, count: f.Recent(unit, int(count), kind == "rolling"),
        )
    ).set_name("a number or a date")

    description, expression, atom = pp.Forward(), pp.Forward(), pp.Forward()
    selection = _logic(atom, "a selection")
    selections = pp.FollowedBy(")") | several(selection)
    path = _meaning(pp.Suppress("."), tuple) | _meaning(steps + step, lambda a, b: (*a, b))
    via = pp.Opt(pp.Suppress("[") - several(selection) + pp.Suppress("]"))
    route = _meaning(path.set_name("a path") + via, lambda path, *via: f.Route(path, via))
    figure = word(*FUNCTIONS) + opening
    over = description + pp.Opt(comma - expression) + closing
    field = _meaning(steps + name + pp.Opt(pp.Suppress(".") - name), _field)
    expression <<= (
        _meaning(
            figure - route + comma + over,
            lambda how, route, things, *of: f.Aggregate(route, things, _figure(how, things, *of)),
        )
        | call(" ".join(PERIODS), field, lambda period, each: replace(each, period=period))
        | call("thing", steps + name, lambda _, path, entity: f.Thing(entity, path))
        | field
    ).set_name("an attribute or a figure")
    head = pp.Regex(_HEAD).set_name("any-N-qual or the-1-qual")
    operand = (
        text
        | constant
        | _meaning(
            figure + pp.FollowedBy(head) - over,
            lambda how, things, *of: f.Totals(things, (_figure(how, things, *of),)),
        )
        | call(
            "values",
            description + comma + expression,
            lambda _, things, of: f.Lookup(things, _bound(of, things.entity)),
        )
        | expression
    ).set_name("a value")
    test = (
        pp.one_of("= <> != < <= > >=") - operand
        | word("in") - opening + several(text) + closing
        | word("between") - constant + word("and").suppress() + constant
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
    rank = pp.Opt(comma - word("highest", "lowest") + opening + expression + closing)
    whole = head - opening + _logic(relation, "an entity") + rank + closing
    description <<= _meaning(whole, _description)
    return description.parse_with_tabs()
