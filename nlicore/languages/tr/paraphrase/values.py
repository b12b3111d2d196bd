"""Attributes and figures in Turkish. Each phrase is given the ending that it is to carry."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from nlicore.domain.model import DATED, Path, reverse
from nlicore.domain.routes import Routes, turning_point
from nlicore.languages.tr.endings import Endings
from nlicore.languages.tr.lexicon import TurkishLexicon
from nlicore.languages.tr.literals import NUMBERS, PERIOD_NAMES, write_period
from nlicore.languages.wording import (
    FunctionWords,
    goes_unsaid,
    names_its_owner,
    needs_brackets,
    owners_of,
)
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import conjuncts
from nlicore.meaning.form import Aggregate, Field, Figure, Route, Things, is_count
from nlicore.meaning.functions import FUNCTIONS
from nlicore.tokens.cycles import CycleNames

T = TypeVar("T")
_OPERATORS = {"+": "artı", "-": "eksi", "*": "çarpı", "/": "bölü", "??": "yoksa"}
_WINDOWS = {
    "share": "pay",
    "growth": "büyüme oranı",
    "yearly_growth": "önceki yıla göre büyüme oranı",
    "running": "birikimli toplam",
}


def words(*parts: str) -> str:
    return " ".join(filter(None, parts))


def listed(items: Sequence[T], ending: str, say: Callable[[T, str], str]) -> str:
    """Join items with commas and `ve`. All take an accusative; only the last takes other cases."""
    *others, last = items
    before = ", ".join(say(each, ending if ending == "+acc" else "+nom") for each in others)
    return f"{before} ve {say(last, ending)}" if others else say(last, ending)


class TurkishValues(ABC):
    def __init__(
        self,
        lexicon: TurkishLexicon,
        routes: Routes,
        functions: FunctionWords,
        cycles: CycleNames,
        endings: Endings,
    ) -> None:
        self.functions = functions
        self.cycles = cycles
        self.lexicon = lexicon
        self.routes = routes
        self.view = lexicon.view
        self.attach = endings.attach

    @abstractmethod
    def closed(self, things: Things, ending: str, own: bool = False, first: bool = False) -> str:
        """The noun phrase, bracketed if earlier words could otherwise attach inside it.

        `first` says that no words come before it.
        """

    @abstractmethod
    def counted(self, things: Things, ending: str) -> str:
        """The number of the things: `ders sayısı`."""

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
            case form.Arithmetic():
                infix = self._infix(value, lambda term: self.expression(term, "+nom", own=False))
                return f"({infix}) {self.core('değer', ending)}"
            case form.Elapsed():
                return self._elapsed(value, ending)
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
        return words(*said, self.core(PERIOD_NAMES[period], ending) if period else "")

    def _roles(self, path: Path) -> list[tuple[str, object]]:
        return [("role", each) for each in ([path] if path in self.view.named_paths else zip(path))]

    def _elapsed(self, value: form.Elapsed, ending: str, function: str = "") -> str:
        count = words(function, PERIOD_NAMES[value.unit], self.core("sayı", ending))
        if value.end is None:
            return f"{self.expression(value.start, '+abl', own=False)} bu yana geçen {count}"
        start, end = (self.expression(each, "+nom", own=False) for each in (value.start, value.end))
        return f"{start} ile {end} arasındaki {count}"

    def _infix(self, node: form.Arithmetic | form.Combined, say: Callable[[Any], str]) -> str:
        def side(operand: Any, is_right: bool) -> str:
            if isinstance(operand, form.Number):
                return NUMBERS.write(operand)
            if not isinstance(operand, form.Arithmetic | form.Combined):
                return say(operand)
            said = self._infix(operand, say)
            return f"({said})" if needs_brackets(node.operator, operand, is_right) else said

        return f"{side(node.left, False)} {_OPERATORS[node.operator]} {side(node.right, True)}"

    def _aggregate(self, value: Aggregate, ending: str) -> str:
        things, qualifier = value.things, self.qualifier(value.route)
        owner = self.closed(things, "+gen", own=True)
        if things == Things(things.entity) and is_count(value.figure):
            owner = self.word("noun", things.entity, "+nom", own=False)
        elif things == Things(things.entity) and isinstance(value.figure, form.Measured):
            owner = ""
        elif isinstance(value.figure, form.Measured) and (owners := owners_of(things, self.routes)):
            owner = self.closed(owners, "+gen", own=True)
        return words(qualifier, owner, self.figure(value.figure, ending))

    def figure(self, figure: form.Statistic, ending: str, own: bool = True) -> str:
        """A figure without the things that it is taken over."""
        if isinstance(figure, form.Measured):
            return self.word("measure", figure.name, ending, own)
        assert isinstance(figure, Figure), "any other is said only with its things"
        word = self.functions.word_for(figure, self.view)
        if figure.of is None:
            return self.core(word, ending, own)
        if FUNCTIONS[figure.function].counts:
            link = "+gen" if getattr(figure.of, "path", ()) else "+nom"
            counted = self.expression(figure.of, "+nom", own=False, link=link)
            return words(word, counted, self.core("sayı", ending))
        place = f"{figure.percent}." if figure.percent else ""
        if isinstance(figure.of, form.Elapsed) and figure.of.end:
            return self._elapsed(figure.of, ending, words(place, word))
        return words(place, word, self.expression(figure.of, ending, own, link="+nom"))

    def total(self, things: Things, figure: Any, ending: str) -> str:
        """One figure with its things, which are bracketed if they have clauses."""
        match figure:
            case form.Totals():
                return self.total(figure.things, figure.figures[0], ending)
            case form.Combined():
                infix = self._infix(figure, lambda part: self.total(things, part, "+nom"))
                return f"({infix}) {self.core('değer', ending)}"
            case form.Window(kind, of):
                return words(self.total(things, of, "+gen"), self.core(_WINDOWS[kind], ending))
            case form.Proportion(of, condition):
                meeting = Things(things.entity, conjuncts(condition))
                part = self.closed(owners_of(meeting, self.routes) or meeting, "+gen")
                return words(
                    self.total(things, of, "+nom"), "içinde", part, self.core("pay", ending)
                )
            case form.Contrast(
                of, date, form.Span() | form.Recent() as period, form.Span() | form.Recent() as base
            ):
                periods = f"{write_period(period)} ile {write_period(base)}"
                by = f"{self.group(date, '+dat')} göre"
                return words(
                    self.total(things, of, "+gen"), by, periods, self.core("karşılaştırma", ending)
                )
            case form.Measured() if things == Things(things.entity):
                return self.figure(figure, ending, own=False)
            case form.Measured():
                things = owners_of(things, self.routes) or things
            case _:
                if is_count(figure) and things == Things(things.entity):
                    return self.counted(things, ending)
        return words(self.closed(things, "+gen"), self.figure(figure, ending))

    def heading(self, figure: Any, things: Things) -> str:
        """A figure as the heading of its column, which leaves out the things."""
        match figure:
            case form.Totals():
                return self.heading(figure.figures[0], figure.things)
            case form.Combined():
                return self._infix(figure, lambda part: self.heading(part, things))
            case form.Window(kind, of):
                return words(self.heading(of, things), self.core(_WINDOWS[kind], "+nom"))
            case form.Proportion():
                return "yüzde"
            case form.Contrast():
                return "değişim"
            case Figure(of=None):
                return self.counted(things, "+nom")
            case _:
                return self.figure(figure, "+nom", own=False)

    def group(self, group: Field | form.Thing, ending: str) -> str:
        """What comes before `bazında`. Roles go unsaid where a noun is enough to find the route."""
        path, period = group.path, group.period if isinstance(group, Field) else ""
        if isinstance(group, Field) and period and not path:
            attributes = self.view.attributes_of[self.view.attributes[group.attribute].entity]
            if [each.id for each in attributes if each.type in (*DATED, "time")] == [
                group.attribute
            ]:
                return self.core(PERIOD_NAMES[period], ending, own=False)
        is_unsaid = goes_unsaid(path, self.routes, self.lexicon)
        if self.view.to_one(path) and not is_unsaid:
            return self.expression(group, ending, own=False)
        qualifier, entity = self.qualifier(Route(path)), self.view.reach("", path)
        if isinstance(group, form.Thing):
            return words(qualifier, self.word("noun", entity, ending, own=False))
        own = Field(group.attribute, period=period)
        if is_unsaid and names_its_owner(group, self.lexicon):
            return self.expression(own, ending, own=False)
        owner = self.word("noun", entity, "+nom" if is_unsaid else "+gen", own=False)
        return words(qualifier, owner, self.expression(own, ending))

    def qualifier(self, route: Route) -> str:
        """Which of several routes is meant, and what holds on the way."""
        path = route.path
        if not path:
            return ""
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
