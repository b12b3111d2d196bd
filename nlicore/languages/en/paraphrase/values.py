"""Values, figures and the tests on them in English."""

from abc import ABC, abstractmethod
from decimal import Decimal

from nlicore.domain.model import CLOCKED, DATED, TEMPORAL, Path, reverse
from nlicore.domain.routes import Routes, turning_point
from nlicore.languages.en import inflection
from nlicore.languages.en.lexicon import EnglishLexicon
from nlicore.languages.en.literals import CLOCK, NUMBERS, write_period
from nlicore.languages.wording import FunctionWords
from nlicore.meaning import form
from nlicore.meaning.form import (
    Aggregate,
    Compare,
    Field,
    Figure,
    Route,
    Things,
    is_nested,
)
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.periods import unit_of
from nlicore.meaning.types import is_zero_over_nothing, type_of

UNKNOWN = " (or is unknown)"
_COMPARISONS = {"<": "less than ", "<=": "at most ", ">": "greater than ", ">=": "at least "}
_TIMINGS = {"=": "in ", "<": "before ", "<=": "until ", ">": "after ", ">=": "since "}
_TIMES = (*TEMPORAL, "time")
_MATCHES = {"contains": "contain", "starts": "start with", "ends": "end with"}


def listed(parts: list[str], comma: str = ", ", last: str = " and ") -> str:
    return comma.join(parts[:-1]) + last + parts[-1] if len(parts) > 1 else "".join(parts)


def agree(number: str, singular: str, plural: str) -> str:
    return singular if number == "sg" else plural


def quoted(text: str) -> str:
    """Text in curly quotes: single ones if it contains a double quotation mark."""
    return f"‘{text}’" if any(mark in text for mark in '"“”') else f"“{text}”"


class EnglishValues(ABC):
    def __init__(self, lexicon: EnglishLexicon, routes: Routes, functions: FunctionWords) -> None:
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

    def predicate(self, test: form.Test, negated: bool) -> str:
        match test:
            case form.Matches(_, how, text):
                verb = _MATCHES[how]
                said = f"does not {verb}" if negated else inflection.verb_forms(verb)["sg"]
                return f"{said} {quoted(text)}{UNKNOWN * negated}"
            case form.Missing():
                return f"is{' not' * negated} missing"
            case form.Flag():
                said = "true"
            case form.OneOf():
                said = self.names(test)
            case Compare() | form.Between():
                said = self.comparison(test)
        may_be_unknown = negated and not is_zero_over_nothing(test.left)
        return f"is{' not' * negated} {said}{UNKNOWN * may_be_unknown}"

    def names(self, test: form.OneOf) -> str:
        attribute = test.left.attribute if isinstance(test.left, Field) else ""
        names = (self.lexicon.name_of_value(attribute, each) or each for each in test.values)
        return " or ".join(map(quoted, names))

    def comparison(self, test: Compare | form.Between, timed: bool = False) -> str:
        """What follows `is`. If `timed`, a year is said as a time and not as a number."""
        if isinstance(test, form.Between):
            low, high = (self._operand(each, test.left) for each in (test.low, test.high))
            return f"between {low} and {high}"
        right, operand = test.right, self._operand(test.right, test.left, test.operator)
        if test.operator == "=":
            return self._equal_to(right, operand, timed)
        timed = timed or self.type_of(test.left) in (*DATED, "time")
        if timed or isinstance(right, form.Span | form.Recent):
            return _TIMINGS[test.operator] + operand
        return _COMPARISONS[test.operator] + operand

    def _equal_to(self, operand: form.Operand, said: str, timed: bool) -> str:
        match operand:
            case form.Recent():
                return f"in {said}" if operand.rolling else said
            case form.Span():
                return f"{'on' if unit_of(operand) == 'day' else 'in'} {said}"
            case Field() | Aggregate() | form.Totals() | form.Lookup():
                return f"the same as {said}"
            case int() | Decimal():
                return f"in {said}" if timed else said

    def _operand(self, operand: form.Operand, left: form.Expression, operator: str = "=") -> str:
        match operand:
            case form.Span() | form.Recent():
                return write_period(operand)
            case int() | Decimal():
                kind = type_of(left, self.view)
                return CLOCK.write(operand, kind) if kind in CLOCKED else NUMBERS.write(operand)
            case form.Lookup(things, of):
                is_same_value = isinstance(of, Field) and of == left
                value = "that" if is_same_value else f"the {self.expression(of)}"
                said = self.closed(things)
                several = operator != "=" and not things.rank and not said.endswith(("”", "’"))
                return f"{value} of {said.replace('the', 'all the', 1) if several else said}"
            case form.Totals():
                return f"the {self.totals(operand, enclosed=True)}"
            case Field() | Aggregate():
                return f"their {self.expression(operand)}"

    def expression(self, value: form.Expression, number: str = "sg") -> str:
        match value:
            case Aggregate(route, things, figure):
                if role := not figure.of and self.own_role(route, things, "pl"):
                    return f"number of {role}"
                total = self.totals(form.Totals(things, (figure,)), enclosed=True)
                return total + self.qualifier(route, counted=True)
            case form.Thing(entity, path):
                return " ".join(self._roles(path)) or self.noun(entity, number)
            case Field():
                return " ".join([*self._roles(value.path), self._attribute(value, number)])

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
        is_only_date = sum(each.type in TEMPORAL for each in others) == 1
        return (
            field.period if is_only_date and word != field.period else f"{field.period} of {word}"
        )

    def figure(self, figure: Figure) -> str:
        word = self.functions.word_for(figure, self.view)
        if figure.of is None:
            return word
        value = self.expression(figure.of, "pl" if FUNCTIONS[figure.function].counts else "sg")
        return f"sum of the {value}" if word == "total" and "total" in value else f"{word} {value}"

    def totals(self, total: form.Totals, enclosed: bool) -> str:
        """Figures over things, in words. `enclosed` brackets the things, as more will follow."""
        things = total.things
        if total.figures == (Figure("count"),):
            if things.rank:
                return f"number of {self.closed(things) if enclosed else self.things(things)}"
            text = self.nominal(things)
            is_open = enclosed and self.closed(things).startswith("(")
            return f"number of ({text})" if is_open else f"number of {text}"
        said = listed([self.figure(each) for each in total.figures])
        of_figures = [each.of for each in total.figures if isinstance(each.of, Aggregate)]
        if len(of_figures) == len(total.figures) and len(set(of_figures)) == 1:
            functions = listed([self.functions.word_for(each, self.view) for each in total.figures])
            each_thing = self.nominal(things, "sg")
            each_thing = f"({each_thing})" if enclosed and is_nested(things.where) else each_thing
            return f"{functions} {self.expression(of_figures[0])} per {each_thing}"
        if of_figures:
            return f"{said} of ({self.things(things)})"
        return f"{said} of {self.closed(things) if enclosed else self.things(things)}"
