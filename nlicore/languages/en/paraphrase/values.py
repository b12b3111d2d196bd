"""Values, figures and the tests on them in English."""

from abc import ABC, abstractmethod

from nlicore.domain.model import DATED, TEMPORAL, Path, reverse
from nlicore.domain.routes import Routes, turning_point
from nlicore.languages.en import inflection
from nlicore.languages.en.lexicon import EnglishLexicon
from nlicore.languages.en.literals import NUMBERS, write_period
from nlicore.languages.verb_uses import is_nested, tested
from nlicore.meaning import form
from nlicore.meaning.form import Aggregate, Compare, Condition, Field, Figure, Route, Things
from nlicore.meaning.periods import unit_of

UNKNOWN = " (or is unknown)"
_COMPARISONS = {"<": "less than ", "<=": "at most ", ">": "greater than ", ">=": "at least "}
_TIMINGS = {"=": "in ", "<": "before ", "<=": "until ", ">": "after ", ">=": "since "}
_MATCHES = {"contains": "contain", "starts": "start with", "ends": "end with"}
_FUNCTIONS = {"sum": "total", "avg": "average", "min": "minimum", "max": "maximum"}
_ALWAYS_KNOWN = ("count", "distinct", "sum")


def listed(parts: list[str], comma: str = ", ", last: str = " and ") -> str:
    return comma.join(parts[:-1]) + last + parts[-1] if len(parts) > 1 else "".join(parts)


def agree(number: str, singular: str, plural: str) -> str:
    return singular if number == "sg" else plural


def quoted(text: str) -> str:
    """Text that holds a quotation mark was either stored so, or typed in single marks."""
    return f"‘{text}’" if any(mark in text for mark in '"“”') else f"“{text}”"


class EnglishValues(ABC):
    def __init__(self, lexicon: EnglishLexicon, routes: Routes) -> None:
        self.lexicon = lexicon
        self.routes = routes
        self.view = lexicon.view

    @abstractmethod
    def things(self, things: Things) -> str: ...

    @abstractmethod
    def closed(self, things: Things) -> str:
        """Things that later words cannot be taken to describe."""

    @abstractmethod
    def nominal(self, things: Things, number: str = "pl") -> str: ...

    def noun(self, entity: str, number: str) -> str:
        return self.lexicon.say(f"noun.{number}", entity)

    def role(self, path: Path, number: str = "sg") -> str:
        return self.lexicon.say(f"role.{number}", path)

    def own_role(self, route: Route, things: Things, number: str) -> str | None:
        """`friends`, where a role has a word of its own and nothing more is said of them."""
        if route.via or things != Things(things.entity) or route.path not in self.view.named_paths:
            return None
        word = self.role(route.path, number)
        own = word != self.noun(things.entity, number) and not self.view.to_one(route.path)
        return word if own else None

    def type_of(self, value: form.Expression | None) -> str:
        return self.view.attributes[value.attribute].type if isinstance(value, Field) else ""

    def is_dated(self, value: form.Expression) -> bool:
        return isinstance(value, Field) and not value.path and self.type_of(value) in TEMPORAL

    def tie(self, route: Route) -> str:
        """What tells a route from its rivals, and what holds on the way."""
        path, said = route.path, ""
        if path in self.routes.costs and not self.routes.is_default(path):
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
        if isinstance(test, form.Matches):
            verb = _MATCHES[test.how]
            said = f"does not {verb}" if negated else inflection.verb_forms(verb)["sg"]
            return f"{said} {quoted(test.text)}{UNKNOWN * negated}"
        known = isinstance(test.left, Aggregate) and test.left.figure.function in _ALWAYS_KNOWN
        unknown = negated and not isinstance(test, form.Missing) and not known
        return f"is{' not' * negated} {self.test(test)}{UNKNOWN * unknown}"

    def test(self, test: Condition, timed: bool = False) -> str:
        """What follows `is`. If `timed`, a year is said as a time and not as a number."""
        left = tested(test)
        if isinstance(test, form.OneOf):
            attribute = left.attribute if isinstance(left, Field) else ""
            names = (self.lexicon.name_of_value(attribute, each) or each for each in test.values)
            return " or ".join(map(quoted, names))
        if isinstance(test, form.Between):
            return f"between {self._operand(test.low)} and {self._operand(test.high)}"
        if not isinstance(test, Compare):
            return "missing" if isinstance(test, form.Missing) else "true"
        right, operand = test.right, self._operand(test.right, test.left, test.operator)
        if test.operator == "=":
            if isinstance(right, form.Recent):
                return "in " * right.rolling + operand
            if isinstance(right, form.Span):
                return f"{'on' if unit_of(right) == 'day' else 'in'} {operand}"
            if isinstance(right, form.Node):
                return f"the same as {operand}"
        if timed or isinstance(right, form.Span | form.Recent) or self.type_of(left) in DATED:
            return _TIMINGS[test.operator] + operand
        return _COMPARISONS.get(test.operator, "") + operand

    def _operand(
        self, operand: form.Operand, left: form.Expression | None = None, operator: str = "="
    ) -> str:
        if isinstance(operand, form.Span | form.Recent):
            return write_period(operand)
        if isinstance(operand, form.Lookup):
            own = isinstance(operand.of, Field) and operand.of == left
            value = "that" if own else f"the {self.expression(operand.of)}"
            things = self.closed(operand.things)
            several = operator != "=" and not operand.things.rank and not things.endswith("”")
            return f"{value} of {things.replace('the', 'all the', 1) if several else things}"
        if isinstance(operand, form.Totals):
            return f"the {self.totals(operand, enclosed=True)}"
        if isinstance(operand, Field | Aggregate):
            return f"their {self.expression(operand)}"
        return NUMBERS.write(operand)

    def expression(self, value: form.Expression, number: str = "sg") -> str:
        if isinstance(value, Aggregate):
            role = not value.figure.of and self.own_role(value.route, value.things, "pl")
            if role:
                return f"number of {role}"
            total = form.Totals(value.things, (value.figure,))
            return self.totals(total, enclosed=True) + self.tie(value.route)
        whole = value.path in self.view.named_paths
        roles = [self.role(path) for path in ([value.path] if whole else zip(value.path))]
        if isinstance(value, form.Thing):
            return " ".join(roles) or self.noun(value.entity, number)
        word = self.lexicon.say(f"attribute.{number}", value.attribute)
        if value.period:
            others = self.view.attributes_of[self.view.attributes[value.attribute].entity]
            only = sum(each.type in TEMPORAL for each in others) == 1
            word = value.period if only and word != value.period else f"{value.period} of {word}"
        return " ".join([*roles, word])

    def figure(self, figure: Figure) -> str:
        if figure.of is None:
            return "number"
        if figure.function == "distinct":
            return f"number of different {self.expression(figure.of, 'pl')}"
        value = self.expression(figure.of)
        if self.is_dated(figure.of):
            return f"{'latest' if figure.function == 'max' else 'earliest'} {value}"
        word = _FUNCTIONS[figure.function]
        return f"sum of the {value}" if word == "total" and "total" in value else f"{word} {value}"

    def totals(self, total: form.Totals, enclosed: bool) -> str:
        """If `enclosed`, more follows that must not seem to describe the things."""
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
            functions = listed([_FUNCTIONS[each.function] for each in total.figures])
            each_thing = self.nominal(things, "sg")
            each_thing = f"({each_thing})" if enclosed and is_nested(things.where) else each_thing
            return f"{functions} {self.expression(of_figures[0])} per {each_thing}"
        if of_figures:
            return f"{said} of ({self.things(things)})"
        return f"{said} of {self.closed(things) if enclosed else self.things(things)}"
