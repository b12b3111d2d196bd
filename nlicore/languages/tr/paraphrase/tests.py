"""The tests on a value in Turkish: what stands between `fiyatı` and `olan`."""

from decimal import Decimal

from nlicore.domain.model import CLOCKED, DATED
from nlicore.languages.tr.literals import CLOCK, NUMBERS, write_period
from nlicore.languages.tr.paraphrase.values import TurkishValues, words
from nlicore.languages.wording import goes_unsaid, peer_path
from nlicore.meaning import form
from nlicore.meaning.form import Aggregate, Compare, Field, Figure, is_constant
from nlicore.meaning.periods import unit_of
from nlicore.meaning.types import as_field, type_of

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
_CYCLES = {"month_of_year": "herhangi bir yılın {} ayında", "time_of_day": "{} saatlerinde"}


class TurkishTests(TurkishValues):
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
        if test.operator == "<>":
            return f"{self._operand(test, test.right, '+abl')} farklı"
        if test.operator == "=" and not is_constant(test):
            return f"{self._operand(test, test.right, '+ins')} aynı"
        if test.operator == "=" and isinstance(test.right, form.Cycle):
            return self._operand(test, test.right, "+nom")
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
        if isinstance(test, form.Between) or isinstance(test.right, form.Cycle):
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
            case form.Arithmetic(operator, form.Totals() as total, int() | Decimal() as n):
                part = f"{NUMBERS.write(n)} {self.core('kat', ending)}"
                part = part if operator == "*" else self.core("yarı", ending)
                return words(self._operand(test, total, "+gen"), part)
            case Aggregate(figure=Figure(of=of) as figure) if of == test.left and peer_path(
                operand
            ):
                path = peer_path(operand)
                group = form.Thing(self.view.reach("", path), path)
                owner = self.expression(as_field(group, self.view) or group, "+gen")
                if goes_unsaid(path, self.routes, self.lexicon):
                    owner = self.word("noun", group.entity, "+gen")
                word = self.functions.word_for(figure, self.view)
                return words("kendi", owner, self.core(word, ending))
            case form.Cycle("time", (seconds,)):
                return self.attach(CLOCK.write(seconds, "time"), ending)
            case form.Cycle(part):
                return _CYCLES.get(part, "{}").format(self.cycles.write(operand))
            case Field() if operand.path:
                return self.expression(operand, ending)
            case form.Span() | form.Recent():
                return self.attach(write_period(operand), ending)
            case int() | Decimal():
                kind = type_of(test.left, self.view)
                said = CLOCK.write(operand, kind) if kind in CLOCKED else NUMBERS.write(operand)
                return self.attach(said, ending)
            case _:
                return words("kendi", self.expression(operand, ending))


def _is_day(period: form.Span | form.Recent) -> bool:
    if isinstance(period, form.Recent):
        return period.unit == "day" and not period.rolling
    return unit_of(period) == "day"


def quoted(text: str) -> str:
    """Text in quotes, unless it contains one. Such text is a stored value, and parses bare."""
    return text if any(mark in text for mark in '"“”') else f"“{text}”"
