"""Comparing, sorting and calculating with single values. Numbers are exact fractions."""

import operator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import total_ordering

from nlicore.meaning import form as f

OPERATORS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


DAY = 86400
LENGTHS = {"minute": 60, "hour": 3600, "day": DAY, "week": 7 * DAY, "year": Fraction(1461 * DAY, 4)}
LENGTHS["month"] = LENGTHS["year"] / 12
EPOCH = datetime(1970, 1, 1)


@total_ordering
@dataclass
class Descending:
    value: object

    def __lt__(self, other):
        return other.value < self.value


class Graded(str):
    """Text that sorts in a given order. What the order lacks comes after the rest."""

    def __new__(cls, text, order):
        graded = super().__new__(cls, text)
        graded.place = (order.index(text) if text in order else len(order), text)
        return graded

    def __lt__(self, other):
        return self.place < other.place

    def __gt__(self, other):
        return self.place > other.place


def sort_key(value, descending=False):
    return (1, 0) if value is None else (0, Descending(value) if descending else value)


def rounded(value, period):
    if not period or value is None:
        return value
    if not isinstance(value, date):  # a year, or a time of day in seconds
        parts = {"decade": value // 10 * 10, "hour": value // 3600, "time_of_day": value // 21600}
        return parts.get(period, value)
    day, clock = date(value.year, value.month, value.day), moment(value)
    return {
        "decade": value.year // 10 * 10,
        "week": day - timedelta(days=day.weekday()),
        "weekday": day.isoweekday(),
        "month_of_year": day.month,
        "hour": clock.hour,
        "time_of_day": clock.hour // 6,
        "time": (clock - moment(day)).seconds,
        "year": value.year,
        "quarter": f"{value.year}-Q{(value.month + 2) // 3}",
        "month": f"{value:%Y-%m}",
        "day": day,
    }[period]


def moment(value):
    return datetime.combine(value, time()) if type(value) is date else value


def seconds(value):
    return Fraction((moment(value) - EPOCH) // timedelta(microseconds=1), 10**6)


def calculate(sign, left, right):
    left, right = (Fraction(n) if isinstance(n, Decimal) else n for n in (left, right))
    if sign == "??":
        return right if left is None else left
    if left is None or right is None or (sign == "/" and right == 0):
        return None
    return {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": Fraction}[sign](
        left, right
    )


def percentage(part, whole):
    return calculate("/", calculate("*", part, 100), whole)


def change(now, before):
    return percentage(calculate("-", now, before), before)


def percentile(values, percent):
    values = sorted(values)
    place, rest = divmod(Fraction(percent, 100) * (len(values) - 1), 1)
    return values[place] + (rest * (values[place + 1] - values[place]) if rest else 0)


def caseless(text):
    return text.replace("İ", "i").replace("ı", "i").lower()


def compare(left, relation, right):
    if left is None or right is None:
        return False
    if isinstance(right, f.Cycle):
        return any(OPERATORS[relation](rounded(left, right.part), n) for n in right.values)
    if isinstance(right, f.Span):
        first, last = right.start, date.fromordinal(right.end.toordinal() - 1)
        if isinstance(left, date):
            left = rounded(left, "day")
        else:
            first, last = first.year, last.year
        before, after = left < first, left > last
        return OPERATORS[relation](after - before, 0)
    if isinstance(left, date) != isinstance(right, date):
        left, right = rounded(left, "year"), rounded(right, "year")
    right = Fraction(right) if isinstance(right, Decimal) else right
    return OPERATORS[relation](moment(left), moment(right))
