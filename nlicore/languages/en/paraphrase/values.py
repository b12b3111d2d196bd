"""Values and figures in English."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nlicore.domain.model import TEMPORAL, Path, reverse
from nlicore.domain.routes import Routes, turning_point
from nlicore.languages.en.lexicon import EnglishLexicon
from nlicore.languages.en.literals import NUMBERS, PERIOD_NAMES, write_ordinal, write_period
from nlicore.languages.wording import (
    FunctionWords,
    goes_unsaid,
    names_its_owner,
    needs_brackets,
    owners_of,
)
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import conjuncts
from nlicore.meaning.form import Aggregate, Field, Figure, Route, Things, is_count, is_nested
from nlicore.meaning.functions import FUNCTIONS
from nlicore.tokens.cycles import CycleNames

_TIMES = (*TEMPORAL, "time")
_OPERATORS = {"+": "plus", "-": "minus", "*": "times", "/": "divided by", "??": "or else"}
_WINDOWS = {
    "share": "share of",
    "growth": "growth of",
    "yearly_growth": "year-over-year growth of",
    "running": "running total of",
}


def listed(parts: list[str], comma: str = ", ", last: str = " and ") -> str:
    return comma.join(parts[:-1]) + last + parts[-1] if len(parts) > 1 else "".join(parts)


def agree(number: str, singular: str, plural: str) -> str:
    return singular if number == "sg" else plural


class EnglishValues(ABC):
    def __init__(
        self, lexicon: EnglishLexicon, routes: Routes, functions: FunctionWords, cycles: CycleNames
    ) -> None:
        self.cycles = cycles
        self.functions = functions
        self.lexicon = lexicon
        self.routes = routes
        self.view = lexicon.view

    @abstractmethod
    def things(self, things: Things) -> str: ...

    @abstractmethod
    def closed(self, things: Things) -> str:
        """The noun phrase, bracketed if later words could otherwise attach inside it."""

    @abstractmethod
    def nominal(self, things: Things, number: str = "pl") -> str: ...

    def noun(self, entity: str, number: str) -> str:
        return self.lexicon.say(f"noun.{number}", entity)

    def role(self, path: Path, number: str = "sg") -> str:
        return self.lexicon.say(f"role.{number}", path)

    def own_role(self, route: Route, things: Things, number: str) -> str | None:
        """The word for a to-many role, such as `friends`, if it can replace the noun phrase.

        It can if it differs from the entity's noun, and the things have no conditions.
        """
        if route.via or things != Things(things.entity) or route.path not in self.view.named_paths:
            return None
        word = self.role(route.path, number)
        own = word != self.noun(things.entity, number) and not self.view.to_one(route.path)
        return word if own else None

    def type_of(self, value: form.Expression | None) -> str:
        return self.view.attributes[value.attribute].type if isinstance(value, Field) else ""

    def is_dated(self, value: form.Expression) -> bool:
        return isinstance(value, Field) and not value.path and self.type_of(value) in _TIMES

    def qualifier(self, route: Route, counted: bool = False) -> str:
        """Words that tell a route from its rivals (`as origin`), and what holds on the way."""
        path, said = route.path, ""
        if path in self.routes.costs and self.routes.needs_naming(path, counted):
            if path in self.view.named_paths:
                said = f" as {self.role(path)}"
            elif reverse(path) in self.view.named_paths:
                said = f" whose {self.role(reverse(path))} they are"
            elif mark := self.routes.mark(path):
                said = f" by way of {self.role((mark,))}"
        if route.via:
            row = self.view.ends(path[turning_point(path) or 0])[0]
            said += f" through ({self.things(Things(row, route.via))})"
        return said

    def expression(self, value: form.Expression, number: str = "sg") -> str:
        match value:
            case Aggregate(route, things, figure):
                if role := is_count(figure) and self.own_role(route, things, "pl"):
                    return f"number of {role}"
                total = self.totals(form.Totals(things, (figure,)), enclosed=True)
                return total + self.qualifier(route, counted=True)
            case form.Thing(entity, path):
                return " ".join(self._roles(path)) or self.noun(entity, number)
            case Field(_, path, period) if not (path and period):
                return " ".join([*self._roles(path), self._attribute(value, number)])
            case Field(_, _, period):
                return f"{period_name(period)} of {self.expression(replace(value, period=''))}"
            case form.Elapsed(unit, start, None):
                return f"number of {unit}s since {self._date(start)}"
            case form.Elapsed(unit, start, end):
                assert end
                return f"number of {unit}s from {self._date(start)} to {self._date(end)}"
            case form.Arithmetic():
                return self._arithmetic(value, self._term, "")

    def _term(self, term: Any) -> str:
        if isinstance(term, form.Totals):
            return f"the {self.totals(term, enclosed=True)}"
        return self.expression(term)

    def _arithmetic(
        self, node: form.Arithmetic | form.Combined, say: Callable[[Any], str], article: str
    ) -> str:
        """`article` goes before each operand but the first, which gets it from what precedes."""

        def side(operand: Any, is_right: bool) -> str:
            if isinstance(operand, form.Number):
                return NUMBERS.write(operand)
            if not isinstance(operand, form.Arithmetic | form.Combined):
                return article * is_right + say(operand)
            said = self._arithmetic(operand, say, article)
            is_open = needs_brackets(node.operator, operand, is_right) and not _is_closed(operand)
            has_article = is_right and not _is_constant(operand) and not _is_closed(operand)
            return f"({said})" if is_open else article * has_article + said

        said = f"{side(node.left, False)} {_OPERATORS[node.operator]} {side(node.right, True)}"
        return f"({said})" if _is_closed(node) else said

    def group(self, group: Field | form.Thing) -> str:
        """What follows `per`. Where a noun is enough to find the route, the roles go unsaid."""
        noun = self.noun(self.view.reach("", group.path), "sg") if group.path else ""
        if not self.view.to_one(group.path):
            noun += self.qualifier(Route(group.path))
        elif not goes_unsaid(group.path, self.routes, self.lexicon):
            return self.expression(group)
        elif isinstance(group, Field):
            word = self.lexicon.say("attribute.sg", group.attribute)
            said = word if names_its_owner(group, self.lexicon) else f"{noun} {word}"
            return f"{period_name(group.period)} of {said}" if group.period else said
        is_field = isinstance(group, Field)
        return f"{noun} {self.expression(replace(group, path=()))}" if is_field else noun

    def _roles(self, path: Path) -> list[str]:
        return [
            self.role(each) for each in ([path] if path in self.view.named_paths else zip(path))
        ]

    def _attribute(self, field: Field, number: str) -> str:
        word = self.lexicon.say(f"attribute.{number}", field.attribute)
        entity = self.view.attributes[field.attribute].entity
        if word == "number" and not field.path:  # `the number of the orders` would count them
            return f"{self.noun(entity, 'sg')} number"
        if not field.period:
            return word
        others = self.view.attributes_of[entity]
        is_only_date = [each.id for each in others if each.type in _TIMES] == [field.attribute]
        period = period_name(field.period)
        is_bare = is_only_date and word != period
        return period if is_bare else f"{period} of {self._date(replace(field, period=''))}"

    def _date(self, field: Field) -> str:
        """Where there are several dates, one that is called just `date` gets its owner's noun."""
        said = self.expression(field)
        owner = self.view.attributes[field.attribute].entity
        return f"{self.noun(owner, 'sg')} {said}" if said in ("date", "time") else said

    def figure(self, figure: form.Statistic) -> str:
        """A figure without the things that it is taken over."""
        match figure:
            case form.Measured(name):
                return self.lexicon.say("measure.sg", name)
            case Figure():
                return self._plain_figure(figure)
            case _:
                raise AssertionError(f"{figure} is said only with its things")

    def _function(self, figure: Figure) -> str:
        word = self.functions.word_for(figure, self.view)
        return f"{write_ordinal(figure.percent)} {word} of the" if figure.percent else word

    def _plain_figure(self, figure: Figure) -> str:
        word, of = self._function(figure), figure.of
        if of is None:
            return word
        value = self.expression(of, "pl" if FUNCTIONS[figure.function].counts else "sg")
        if isinstance(of, form.Arithmetic):
            value = value if _is_closed(of) else f"({value})"
            return f"{word} {value}" if figure.percent else f"{word} of {value}"
        return f"sum of the {value}" if word == "total" and "total" in value else f"{word} {value}"

    def totals(self, total: form.Totals, enclosed: bool) -> str:
        """Figures over things, in words. `enclosed` brackets the things, as more will follow."""
        things, figures = total.things, total.figures

        def of_these(part: Any) -> str:
            own = part if isinstance(part, form.Totals) else form.Totals(things, (part,))
            said = self.totals(own, enclosed=True)
            is_open = isinstance(own.figures[0], form.Combined) and not _is_closed(own.figures[0])
            return f"({said})" if is_open else said

        if not all(isinstance(each, Figure | form.Measured) for each in figures[1:]):
            return " and the ".join(map(of_these, figures))
        more = "".join(f" and the {of_these(each)}" for each in figures[1:])
        match figures[0]:
            case form.Combined() as combined:
                return self._arithmetic(combined, of_these, "the ") + more
            case form.Window(kind, of):
                return f"{_WINDOWS[kind]} the {of_these(of)}"
            case form.Proportion(of, condition):
                meeting = Things(things.entity, conjuncts(condition))
                part = self.closed(owners_of(meeting, self.routes) or meeting)
                return f"percentage of the {of_these(of)} that is from {part}"
            case form.Contrast(of, date, period, base):
                assert isinstance(period, form.Span | form.Recent)
                assert isinstance(base, form.Span | form.Recent)
                periods = f"{write_period(period)} compared with {write_period(base)}"
                return f"{of_these(of)} for {periods} (by {self.group(date)})"
            case _:
                return self._plain_totals(total, enclosed)

    def _plain_totals(self, total: form.Totals, enclosed: bool) -> str:
        things, figures = total.things, total.figures
        if figures == (Figure("count"),):
            if things.rank:
                return f"number of {self.closed(things) if enclosed else self.things(things)}"
            text = self.nominal(things)
            is_open = enclosed and self.closed(things).startswith("(")
            return f"number of ({text})" if is_open else f"number of {text}"
        said = listed([self.figure(each) for each in figures])
        plain = [each for each in figures if isinstance(each, Figure)]
        if not plain and things == Things(things.entity):
            return said
        if not plain:
            things = owners_of(things, self.routes) or things
        of_figures = [each.of for each in plain if isinstance(each.of, Aggregate)]
        if len(of_figures) == len(figures) and len(set(of_figures)) == 1:
            functions = listed(list(map(self._function, plain)))
            each_thing = self.nominal(things, "sg")
            if enclosed and (things.rank or is_nested(things.where)):
                each_thing = f"({each_thing})"
            return f"{functions} {self.expression(of_figures[0])} per {each_thing}"
        if of_figures:
            return f"{said} of ({self.things(things)})"
        return f"{said} of {self.closed(things) if enclosed else self.things(things)}"

    def heading(self, figure: form.Statistic, things: Things) -> str:
        """A figure as the heading of its column, which leaves out the things."""

        def short(part: Any) -> str:
            is_own = not isinstance(part, form.Totals)
            return (
                self.heading(part, things) if is_own else self.heading(part.figures[0], part.things)
            )

        match figure:
            case form.Combined():
                return self._arithmetic(figure, short, "")
            case form.Window(kind, of):
                return f"{_WINDOWS[kind]} {short(of)}"
            case form.Proportion():
                return "percentage"
            case form.Contrast():
                return "change"
            case Figure(of=None):
                return f"number of {self.nominal(things)}"
            case _:
                return self.figure(figure)


def period_name(period: str) -> str:
    return PERIOD_NAMES.get(period, (period,))[0]


def _is_closed(node: form.Arithmetic | form.Combined) -> bool:
    """Whether it is always bracketed: `the 1 minus discount` would not read."""
    begins_with_number = isinstance(node.left, form.Number) and not _is_constant(node)
    return begins_with_number or node.operator == "??"


def _is_constant(node: object) -> bool:
    if isinstance(node, form.Arithmetic | form.Combined):
        return _is_constant(node.left) and _is_constant(node.right)
    return isinstance(node, form.Number)
