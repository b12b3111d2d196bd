"""A domain's definitions, read and checked against its view."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from nlicore import limits
from nlicore.domain.model import CLOCKED, DATED, NUMERIC, TEMPORAL, Definition, Path, is_backward
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.meaning import form as f
from nlicore.meaning.dq_reader import read_dq
from nlicore.meaning.dq_writer import path_text, value
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.periods import resolve
from nlicore.meaning.types import FAMILIES, type_of

T = TypeVar("T")
_DAYS = (*DATED, "day")
_TEXTS = ("text", "month", "quarter")
_COMPARABLE = (NUMERIC, _DAYS, TEMPORAL, _TEXTS, ("boolean",), ("duration",), ("time",))


def expanded(form: T, definitions: Mapping[str, f.Things]) -> T:
    """The form with each use of a definition spelled out."""

    def spell_out(node: Any) -> Any:
        if isinstance(node, f.Defined):
            return f.Related(f.Route(), expanded(definitions[node.name], definitions))
        return node

    return f.rewrite(form, spell_out)


def load_definitions(view: View) -> tuple[dict[str, f.Things], list[str]]:
    """The definitions that hold in a view, and a message for each that does not."""
    valid: dict[str, f.Things] = {}
    faults: dict[str, str] = {}
    waiting: dict[str, f.Things] = {}
    checker = _Checker(view)
    for definition in view.domain.definitions:
        try:
            waiting[definition.name] = checker.read(definition)
        except NotationError as error:
            faults[definition.name] = str(error)
    uses = {
        name: [node.name for node in f.walk(things) if isinstance(node, f.Defined)]
        for name, things in waiting.items()
    }
    while ready := [name for name in waiting if not any(used in waiting for used in uses[name])]:
        for name in ready:
            things = waiting.pop(name)
            if broken := [used for used in uses[name] if used not in valid]:
                faults[name] = f"it uses “{broken[0]}”, which does not hold"
            elif _is_too_large(expanded(things, valid)):
                faults[name] = "with the definitions that it uses, it is too large or too deep"
            else:
                valid[name] = things
    for name in waiting:
        used = next(each for each in uses[name] if each in waiting)
        faults[name] = f"it uses “{used}”, which leads to a cycle of definitions"
    return valid, [f"definition “{name}”: {fault}" for name, fault in faults.items()]


def _is_too_large(things: f.Things) -> bool:
    size = sum(1 for _ in f.walk(things))
    return size > limits.DEFINITION_PARTS or f.depth(things) > limits.QUESTION_DEPTH


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise NotationError(otherwise)


class _Checker:
    """Raises NotationError at the first part of a form that means nothing in the view."""

    def __init__(self, view: View) -> None:
        self.view = view
        self.entity_of = {each.name: each.entity for each in view.domain.definitions}

    def read(self, definition: Definition) -> f.Things:
        things = read_dq(definition.meaning)
        self.things(things, definition.entity)
        return things

    def things(self, things: f.Things, expected: str | None = None) -> None:
        entity = things.entity
        _require(entity in self.view.entities, f"the entity “{entity}” is unknown or hidden")
        _require(expected in (None, entity), f"“{expected}” is expected where “{entity}” stands")
        for each in things.where:
            self.condition(each, entity)
        if things.rank:
            self.typed(things.rank.measure, entity, (*NUMERIC, *_DAYS, *CLOCKED, *_TEXTS))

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

    def expression(self, expression: f.Expression | f.Totals | f.Lookup, entity: str) -> str:
        match expression:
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

    def single(self, expression: f.Field | f.Thing, entity: str) -> None:
        reached, shown = self.reach(entity, expression.path), value(expression, "")
        _require(self.view.to_one(expression.path), f"{shown} has many values; use some(…)")
        if isinstance(expression, f.Thing):
            belongs = expression.entity == reached
        else:
            attribute = self.view.attributes.get(expression.attribute)
            if attribute is None:
                raise NotationError(f"the attribute {shown} is unknown or hidden")
            _require(attribute.type in TEMPORAL or not expression.period, f"{shown} needs a date")
            own = self.view.values_of.get(reached) == (attribute, expression.period)
            belongs = own or attribute.entity == reached
        _require(belongs, f"{shown} does not belong to “{reached}”")

    def figure(self, figure: f.Figure, entity: str) -> None:
        if figure.of:
            accepts = FUNCTIONS[figure.function].accepts
            self.typed(figure.of, entity, tuple(t for t in FAMILIES if FAMILIES[t] in accepts))

    def typed(self, expression: f.Expression, entity: str, allowed: tuple[str, ...]) -> None:
        kind = self.expression(expression, entity)
        shown = value(expression, entity)
        _require(kind in allowed, f"{shown} is of type {kind}, where {allowed[0]} is needed")

    def comparison(self, left: f.Expression, right: f.Operand | f.Thing, entity: str) -> None:
        match right:
            case f.Span() | f.Recent():
                rounded = ("month", "quarter") if isinstance(left, f.Field) else ()
                self.typed(left, entity, (*_DAYS, "year", *rounded))
                try:
                    resolve(right, date.today())
                except (ValueError, OverflowError):
                    raise NotationError(f"{value(right, entity)} is beyond the calendar") from None
            case f.Field() | f.Thing() | f.Aggregate() | f.Totals() | f.Lookup():
                kind = self.expression(right, entity)
                alike = tuple(each for group in _COMPARABLE if kind in group for each in group)
                _require(alike, f"{value(right, entity)} is a thing; relate it with some(…)")
                self.typed(left, entity, alike)
            case int() | Decimal():
                self.typed(left, entity, (*NUMERIC, *_DAYS, *CLOCKED))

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
            case f.Compare(left, _, right):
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
