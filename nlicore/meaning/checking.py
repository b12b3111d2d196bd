"""Whether a form that was read from text means something in a view."""

from datetime import date
from decimal import Decimal

from nlicore.domain.model import CLOCKED, DATED, NUMERIC, TEMPORAL, Path, is_backward
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.meaning import form as f
from nlicore.meaning.dq_writer import path_text, value
from nlicore.meaning.expansion import Part
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.periods import resolve
from nlicore.meaning.types import FAMILIES, type_of

_DAYS = (*DATED, "day", "week")
_TEXTS = ("text", "month", "quarter")
_NUMBERS = (*NUMERIC, "hour", "decade")
_COMPARABLE = (_NUMBERS, _DAYS, TEMPORAL, _TEXTS, ("boolean",), ("duration",), ("time",))


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise NotationError(otherwise)


class Checker:
    """Raises NotationError at the first part of a form that means nothing in the view."""

    def __init__(self, view: View) -> None:
        self.view = view
        self.entity_of = {each.name: each.entity for each in view.domain.definitions}

    def things(self, things: f.Things, expected: str | None = None) -> None:
        entity = things.entity
        _require(entity in self.view.entities, f"the entity “{entity}” is unknown or hidden")
        _require(expected in (None, entity), f"“{expected}” is expected where “{entity}” stands")
        for each in things.where:
            self.condition(each, entity)
        if things.rank:
            self.typed(things.rank.measure, entity, (*_NUMBERS, *_DAYS, *CLOCKED, *_TEXTS))
            for group in things.rank.within:
                _require(isinstance(group, f.Field | f.Thing), "a group is an attribute or a thing")
                self.single(group, entity, to_one=False)

    def reach(self, entity: str, path: Path) -> str:
        for step in path:
            name = path_text((step,))
            _require(self.view.knows((step,)), f"the relationship {name} is unknown or hidden")
            start, end = self.view.ends(step)
            _require(start == entity, f"{name} starts at “{start}”, not at “{entity}”")
            entity = end
        return entity

    def route(self, route: f.Route, things: f.Things, entity: str) -> None:
        self.things(things, self.reach(entity, route.path))
        for step in route.path:
            if not is_backward(step):
                break
            entity = self.view.ends(step)[1]
        for each in route.via:
            self.condition(each, entity)

    def expression(self, expression: f.Term | f.Lookup, entity: str) -> str:
        match expression:
            case int() | Decimal():
                return "number"
            case f.Arithmetic(_, left, right):
                self.typed(left, entity, _NUMBERS)
                self.typed(right, entity, _NUMBERS)
            case f.Elapsed(_, start, end):
                self.typed(start, entity, DATED)
                self.typed(end or start, entity, DATED)
            case f.Aggregate(route, things, figure):
                self.route(route, things, entity)
                self.figure(figure, things.entity)
            case f.Totals(things, figures):
                self.things(things)
                self.figure(figures[0], things.entity)
            case f.Lookup(things, of):
                self.things(things)
                self.expression(of, things.entity)
            case f.Field() | f.Thing():
                self.single(expression, entity)
        return type_of(expression, self.view)

    def single(self, expression: f.Field | f.Thing, entity: str, to_one: bool = True) -> None:
        reached, shown = self.reach(entity, expression.path), value(expression, "")
        is_single = self.view.to_one(expression.path) or not to_one
        _require(is_single, f"{shown} has many values; use some(…)")
        if isinstance(expression, f.Thing):
            belongs = expression.entity == reached
        else:
            attribute = self.view.attributes.get(expression.attribute)
            if attribute is None:
                raise NotationError(f"the attribute {shown} is unknown or hidden")
            is_rounded = attribute.type == "year" or attribute.falls_in(expression.period)
            _require(is_rounded or not expression.period, f"{shown} needs a date")
            own = self.view.values_of.get(reached) == (attribute, expression.period)
            belongs = own or attribute.entity == reached
        _require(belongs, f"{shown} does not belong to “{reached}”")

    def figure(self, figure: Part, entity: str) -> None:
        match figure:
            case f.Figure(function, of):
                accepts = FUNCTIONS[function].accepts
                if of:
                    self.typed(of, entity, tuple(t for t in FAMILIES if FAMILIES[t] in accepts))
            case f.Measured(name):
                known = self.view.measures.get(name)
                _require(known and known.entity == entity, f"“{entity}” has no measure “{name}”")
            case f.Combined(_, left, right):
                self.numeric(left, entity)
                self.numeric(right, entity)
            case _:  # a number: D&Q can state no other kind of figure
                pass
        for each in figure.where if isinstance(figure, f.Figure | f.Measured) else ():
            self.condition(each, entity)

    def numeric(self, figure: Part, entity: str) -> None:
        self.figure(figure, entity)
        kind = "number" if isinstance(figure, f.Number) else type_of(figure, self.view)
        shown = value(figure, entity)
        _require(kind in _NUMBERS, f"{shown} is of type {kind}, where number is needed")

    def typed(self, expression: f.Term, entity: str, allowed: tuple[str, ...]) -> None:
        kind = self.expression(expression, entity)
        shown = value(expression, entity)
        _require(kind in allowed, f"{shown} is of type {kind}, where {allowed[0]} is needed")

    def comparison(self, left: f.Expression, right: f.Operand, entity: str) -> None:
        match right:
            case f.Span() | f.Recent():
                rounded = ("month", "quarter") if isinstance(left, f.Field) else ()
                self.typed(left, entity, (*_DAYS, "year", *rounded))
                try:
                    resolve(right, date.today())
                except (ValueError, OverflowError):
                    raise NotationError(f"{value(right, entity)} is beyond the calendar") from None
            case f.Cycle(part):
                self.typed(left, entity, ("moment", "time") if part.startswith("time") else DATED)
            case int() | Decimal():
                self.typed(left, entity, (*_NUMBERS, *_DAYS, *CLOCKED))
            case f.Thing(other) if isinstance(left, f.Thing) and left.entity == other:
                self.single(left, entity)
                self.single(right, entity)
            case _:
                kind = self.expression(right, entity)
                alike = tuple(each for group in _COMPARABLE if kind in group for each in group)
                _require(alike, f"{value(right, entity)} is a thing; relate it with some(…)")
                self.typed(left, entity, alike)

    def condition(self, condition: f.Condition, entity: str) -> None:
        match condition:
            case f.And(parts) | f.Or(parts):
                for each in parts:
                    self.condition(each, entity)
            case f.Not(inner):
                self.condition(inner, entity)
            case f.Defined(name):
                _require(self.entity_of.get(name) == entity, f"“{entity}” has no “{name}”")
            case f.Related(route, things):
                self.route(route, things, entity)
            case f.Compare(left, operator, right):
                is_own = isinstance(right, f.Expression)
                _require(is_own or operator != "<>", "differs compares two values of the thing")
                self.comparison(left, right, entity)
            case f.Between(left, low, high):
                self.comparison(left, low, entity)
                self.comparison(left, high, entity)
            case f.OneOf(left) | f.Matches(left):
                self.typed(left, entity, _TEXTS)
            case f.Flag(left):
                self.typed(left, entity, ("boolean",))
            case f.Missing(left):
                self.expression(left, entity)
