"""Attributes, figures and tests in Turkish. Each phrase is given the ending that it is to carry."""

from abc import ABC, abstractmethod
from decimal import Decimal

from nlicore.domain.model import CLOCKED, DATED, Path, reverse
from nlicore.domain.routes import Routes, turning_point
from nlicore.languages.tr.endings import Endings
from nlicore.languages.tr.lexicon import TurkishLexicon
from nlicore.languages.tr.literals import CLOCK, NUMBERS, UNIT_NAMES, write_period
from nlicore.languages.wording import FunctionWords
from nlicore.meaning import form
from nlicore.meaning.form import Aggregate, Compare, Field, Figure, Route, Things, is_constant
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.periods import unit_of
from nlicore.meaning.types import type_of

# For each operator: the word before the operand, its ending, and the word after it.
_COMPARISONS = {
    "=": ("", "+nom", ""),
    "<": ("", "+abl", "küçük"),
    ">": ("", "+abl", "büyük"),
    "<=": ("en fazla", "+nom", ""),
    ">=": ("en az", "+nom", ""),
}
_TIMINGS = {
    "<": ("", "+abl", "önce"),
    ">": ("", "+abl", "sonra"),
    "<=": ("", "+dat", "kadar"),
    ">=": ("", "+abl", "itibaren"),
}


def words(*parts: str) -> str:
    return " ".join(filter(None, parts))


class TurkishValues(ABC):
    def __init__(
        self, lexicon: TurkishLexicon, routes: Routes, functions: FunctionWords, endings: Endings
    ) -> None:
        self.functions = functions
        self.lexicon = lexicon
        self.routes = routes
        self.view = lexicon.view
        self.attach = endings.attach

    @abstractmethod
    def closed(self, things: Things, ending: str, own: bool = False, first: bool = False) -> str:
        """The noun phrase, bracketed if earlier words could otherwise attach inside it.

        `first` says that no words come before it.
        """

    def core(self, text: str, ending: str, own: bool = True) -> str:
        """Inflect a noun of the grammar itself, such as `sayı`, that is not in the domain."""
        family = "noun.sg.own" if own else "noun.sg.bare"
        return self.lexicon.spell(family, self.lexicon.made_up(text), ending)

    def word(
        self, base: str, meaning: object, ending: str, own: bool = True, plural: bool = False
    ) -> str:
        """Inflect the domain's word for a meaning. If `own`, it takes the possessive."""
        family = f"{base}.{'pl' if plural else 'sg'}.{'own' if own else 'bare'}"
        return self.lexicon.say(family, meaning, ending)

    def type_of(self, value: form.Expression | None) -> str:
        return self.view.attributes[value.attribute].type if isinstance(value, Field) else ""

    def expression(
        self,
        value: form.Expression,
        ending: str,
        own: bool = True,
        plural: bool = False,
        link: str = "+gen",
    ) -> str:
        """A value as a chain of possessors: `dersin hocasının adı`.

        If `link` is +nom, it is a noun compound instead.
        """
        chain: list[tuple[str, object]]
        match value:
            case Aggregate():
                return self._aggregate(value, ending)
            case Field(attribute, path, period):
                chain = [*self._roles(path), ("attribute", attribute)]
            case form.Thing(_, path):
                chain, period = self._roles(path), ""
        if not chain:
            return self.core("kendi", ending)
        last = len(chain) - (not period)
        said = [
            self.word(
                *each,
                ending if place == last else link,
                own or place > 0,
                plural and place == last,
            )
            if link == "+gen" or place == last
            else self.word(*each, link, own=False)
            for place, each in enumerate(chain)
        ]
        return words(*said, self.core(UNIT_NAMES[period], ending) if period else "")

    def _roles(self, path: Path) -> list[tuple[str, object]]:
        return [("role", each) for each in ([path] if path in self.view.named_paths else zip(path))]

    def _aggregate(self, value: Aggregate, ending: str) -> str:
        things, qualifier = value.things, self.qualifier(value.route)
        if not value.figure.of and things == Things(things.entity):
            counted = self.word("noun", things.entity, "+nom", own=False)
            return words(qualifier, counted, self.figure(value.figure, ending))
        return words(
            qualifier, self.closed(things, "+gen", own=True), self.figure(value.figure, ending)
        )

    def figure(self, figure: Figure, ending: str, own: bool = True) -> str:
        word = self.functions.word_for(figure, self.view)
        if figure.of is None:
            return self.core(word, ending, own)
        if FUNCTIONS[figure.function].counts:
            link = "+gen" if getattr(figure.of, "path", ()) else "+nom"
            counted = self.expression(figure.of, "+nom", own=False, link=link)
            return words(word, counted, self.core("sayı", ending))
        return words(word, self.expression(figure.of, ending, own, link="+nom"))

    def qualifier(self, route: Route) -> str:
        """Which of several routes is meant, and what holds on the way."""
        path = route.path
        row = self.view.ends(path[turning_point(path) or 0])[0]
        via = f"{self.closed(Things(row, route.via), '+nom')} üzerinden" if route.via else ""
        if path not in self.routes.costs or self.routes.is_default(path):
            return via
        return words(self._mark(path, row if via else None), via)

    def _mark(self, path: Path, said: str | None) -> str:
        """Words that tell a route from its rivals. `said` is an entity on it already named."""
        if path in self.view.named_paths:
            return f"{self.word('role', path, '+nom', own=False)} olarak"
        if reverse(path) in self.view.named_paths:
            return f"{self.word('role', reverse(path), '+nom')} olduğu"
        rivals = [each for each in self.routes.between[self.routes.ends(path)] if each != path]
        theirs = {self.view.ends(step)[0] for rival in rivals for step in rival[1:]}
        own = [e for step in path[1:] if (e := self.view.ends(step)[0]) not in theirs]
        if own:
            return (
                "" if said in own else f"{self.word('noun', own[0], '+nom', False, True)} üzerinden"
            )
        mark = self.routes.mark(path)
        return f"{self.word('role', (mark,), '+nom', own=False)} yoluyla" if mark else ""

    def names(self, test: form.OneOf, ending: str = "+nom") -> str:
        attribute = test.left.attribute if isinstance(test.left, Field) else ""
        texts = (self.lexicon.name_of_value(attribute, each) or each for each in test.values)
        *others, last = map(quoted, texts)
        return " veya ".join([*others, self.attach(last, ending)])

    def comparison(self, test: Compare | form.Between) -> str:
        """A comparison as the words between its attribute and `olan`: `5'ten büyük`."""
        if isinstance(test, form.Between):
            low, high = (self._operand(test, each, "+nom") for each in (test.low, test.high))
            return f"{low} ile {high} arasında"
        if test.operator == "=" and not is_constant(test):
            return f"{self._operand(test, test.right, '+ins')} aynı"
        if test.operator == "=" and isinstance(test.right, form.Span | form.Recent):
            return words(write_period(test.right), "" if _is_day(test.right) else "içinde")
        timed = isinstance(test.right, form.Recent) or self.type_of(test.left) in (*DATED, "time")
        return self._compared(test, (_TIMINGS if timed else _COMPARISONS)[test.operator])

    def when(self, test: form.Condition) -> str:
        """A test on a date as an adverbial of a verb: `2024'te`, `dün`."""
        if isinstance(test, form.Or):
            return " veya ".join(
                self._operand(each, each.right, "+loc")
                for each in test.conditions
                if isinstance(each, Compare)
            )
        assert isinstance(test, Compare | form.Between)
        if isinstance(test, form.Between):
            return self.comparison(test)
        if test.operator != "=":
            return self._compared(test, _TIMINGS[test.operator])
        is_adverb = isinstance(test.right, form.Recent) and not test.right.rolling
        return self._operand(test, test.right, "+nom" if is_adverb else "+loc")

    def _compared(self, test: Compare, wording: tuple[str, str, str]) -> str:
        return words(wording[0], self._operand(test, test.right, wording[1]), wording[2])

    def _operand(self, test: Compare | form.Between, operand: form.Operand, ending: str) -> str:
        match operand:
            case form.Lookup(things, of):
                return words(self.closed(things, "+gen"), self.expression(of, ending))
            case form.Totals(things, figures):
                return words(self.closed(things, "+gen"), self.figure(figures[0], ending))
            case Field() if operand.path:
                return self.expression(operand, ending)
            case Field() | Aggregate():
                return words("kendi", self.expression(operand, ending))
            case form.Span() | form.Recent():
                return self.attach(write_period(operand), ending)
            case int() | Decimal():
                kind = type_of(test.left, self.view)
                said = CLOCK.write(operand, kind) if kind in CLOCKED else NUMBERS.write(operand)
                return self.attach(said, ending)


def _is_day(period: form.Span | form.Recent) -> bool:
    if isinstance(period, form.Recent):
        return period.unit == "day" and not period.rolling
    return unit_of(period) == "day"


def quoted(text: str) -> str:
    """Text in quotes, unless it contains one. Such text is a stored value, and parses bare."""
    return text if any(mark in text for mark in '"“”') else f"“{text}”"
