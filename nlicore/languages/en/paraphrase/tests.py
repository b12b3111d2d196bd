"""The tests on a value in English: what follows `whose price`."""

from decimal import Decimal

from nlicore.domain.model import CLOCKED, DATED
from nlicore.languages.en import inflection
from nlicore.languages.en.literals import CLOCK, NUMBERS, write_period
from nlicore.languages.en.paraphrase.values import EnglishValues
from nlicore.languages.wording import peer_path
from nlicore.meaning import form
from nlicore.meaning.form import Aggregate, Compare, Field, Figure
from nlicore.meaning.periods import unit_of
from nlicore.meaning.types import as_field, is_zero_over_nothing, type_of

UNKNOWN = " (or is unknown)"
_COMPARISONS = {"<": "less than ", "<=": "at most ", ">": "greater than ", ">=": "at least "}
_TIMINGS = {"=": "in ", "<": "before ", "<=": "until ", ">": "after ", ">=": "since "}
_MATCHES = {"contains": "contain", "starts": "start with", "ends": "end with"}
_CYCLES = {"weekday": "on {}", "month_of_year": "in {} of any year", "time_of_day": "in the {}"}


def quoted(text: str) -> str:
    """Text in curly quotes: single ones if it contains a double quotation mark."""
    return f"‘{text}’" if any(mark in text for mark in '"“”') else f"“{text}”"


class EnglishTests(EnglishValues):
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
        if test.operator == "<>":
            return f"different from {operand}"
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
            case form.Cycle(part):
                return _CYCLES.get(part, "at {}").format(said)
            case int() | Decimal():
                return f"in {said}" if timed else said
            case _:
                return f"the same as {said}"

    def _operand(self, operand: form.Operand, left: form.Expression, operator: str = "=") -> str:
        match operand:
            case form.Span() | form.Recent():
                return write_period(operand)
            case form.Cycle("time", (seconds,)):
                return CLOCK.write(seconds, "time")
            case form.Cycle():
                return self.cycles.write(operand)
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
            case Aggregate(figure=Figure(of=of) as figure) if of == left and peer_path(operand):
                return self._of_own_group(operand, figure)
            case form.Arithmetic(sign, form.Totals() as total, int() | Decimal() as times):
                multiple = f"{NUMBERS.write(times)} times" if sign == "*" else "half"
                return f"{multiple} {self._operand(total, left)}"
            case _:
                return f"their {self.expression(operand)}"

    def _of_own_group(self, operand: Aggregate, figure: Figure) -> str:
        path = peer_path(operand)
        group = form.Thing(self.view.reach("", path), path)
        word = self.functions.word_for(figure, self.view)
        return f"the {word} of their {self.group(as_field(group, self.view) or group)}"
