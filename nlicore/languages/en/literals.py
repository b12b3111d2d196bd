"""English numbers and periods."""

import re
from datetime import date

from nlicore.meaning.form import Recent, Span
from nlicore.meaning.periods import UNITS, period_around, shifted, unit_of
from nlicore.tokens.clocks import DAY, ClockStyle
from nlicore.tokens.numbers import NumberStyle

_SMALL = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
fifteen sixteen seventeen eighteen nineteen"""
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
NUMBERS = NumberStyle(
    point=".",
    separator=",",
    small={word: n for n, word in enumerate(_SMALL.split())}
    | {word: 10 * n for n, word in enumerate(_TENS.split(), 2)},
    scales={"hundred": 100, "thousand": 10**3, "million": 10**6, "billion": 10**9},
    minus=("-", "minus", "negative"),
    joiners=("and", "-"),
    articles=("a",),
)
CLOCK = ClockStyle(
    NUMBERS,
    units={
        7 * DAY: ("week", "weeks"),
        DAY: ("day", "days", "d"),
        3600: ("hour", "hours", "hr", "hrs", "h"),
        60: ("minute", "minutes", "min", "mins"),
        1: ("second", "seconds", "sec", "secs", "s"),
    },
    ones=("a", "an"),
    halves={"am": 0, "pm": 12},
    named_times={"noon": 12, "midday": 12, "midnight": 0},
    hour_mark="o ' clock",
)
_MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
MONTHS = {
    spelling.lower(): number
    for number, name in enumerate(_MONTH_NAMES, 1)
    for spelling in (name, name[:3], name[:4])
}
_DAYS = {"yesterday": -1, "today": 0, "tomorrow": 1}
_STEPS = {"last": -1, "previous": -1, "this": 0, "current": 0, "next": 1}
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
# How a period is called, where that is not its own name. Paraphrases say the first.
PERIOD_NAMES = {
    "weekday": ("weekday", "day of the week", "day of week"),
    "month_of_year": ("month of the year", "month of year"),
    "time_of_day": ("time of day",),
    "hour": ("hour", "hour of the day", "hour of day"),
}
_UNIT = f"({'|'.join(UNITS)})s?"
DATE_WORDS = frozenset(
    [
        *(*MONTHS, *_DAYS, *_STEPS, *UNITS, *(unit + "s" for unit in UNITS)),
        *(
            "the",
            "past",
            "ago",
            "ahead",
            "of",
            "in",
            "within",
            "during",
            "over",
            "q1",
            "q2",
            "q3",
            "q4",
            *("to", "date", "ytd", "so", "far"),
        ),
    ]
)


def read_relative(key: str) -> Recent | None:
    if key in _DAYS:
        return Recent("day", _DAYS[key])
    to_date = (
        rf"(?:the |this )?{_UNIT} (?:- )?to (?:- )?date|so far this {_UNIT}|this {_UNIT} so far"
    )
    if found := re.fullmatch(to_date, "year to date" if key == "ytd" else key):
        return Recent("".join(found.groups("")), 0, True)
    if found := re.fullmatch(rf"(?:the (?=previous|current))?({'|'.join(_STEPS)}) {_UNIT}", key):
        return Recent(found[2], _STEPS[found[1]])
    if found := re.fullmatch(rf"(?:the )?(past|last|next) (?:(.+) )?{_UNIT}", key):
        count = NUMBERS.count_periods(found[2] or "1")
        return Recent(found[3], count if found[1] == "next" else -count, True) if count else None
    found = re.fullmatch(rf"(.+) {_UNIT} (ago|ahead)", key)
    if found and (count := NUMBERS.count_periods(found[1])):
        return Recent(found[2], count if found[3] == "ahead" else -count)
    return None


def read_decade(key: str) -> Span | None:
    found = re.fullmatch(r"(?:the )?([12][0-9]{2}0)s", key)
    return period_around(date(int(found[1]), 1, 1), "decade") if found else None


def read_ordinal(key: str) -> int | None:
    if found := re.fullmatch(r"([1-9][0-9]?)(?:st|nd|rd|th)", key):
        return int(found[1])
    return next((n for n, word in enumerate(_ORDINALS.split(), 1) if word == key and n > 1), None)


def write_ordinal(number: int) -> str:
    endings = {} if number // 10 == 1 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def write_period(period: Span | Recent) -> str:
    if isinstance(period, Recent):
        return _write_relative(period)
    start, unit = period.start, unit_of(period)
    month = f"{_MONTH_NAMES[start.month - 1]} {start.year}"
    spelled = {
        "day": f"{start.day} {month}",
        "month": month,
        "quarter": f"Q{(start.month + 2) // 3} {start.year}",
        "year": str(start.year),
        "decade": f"the {start.year}s",
    }
    if unit in spelled:
        return spelled[unit]
    days = Span(start, shifted(start, "day", 1)), Span(shifted(period.end, "day", -1), period.end)
    return " to ".join(map(write_period, days))


def _write_relative(period: Recent) -> str:
    size = abs(period.count)
    units = f"{size} {period.unit}{'s' * (size != 1)}"
    if period.rolling and not size:
        return f"the {period.unit} to date"
    if period.rolling:
        return f"the {'next' if period.count > 0 else 'past'} {units}"
    if size > 1:
        return f"{units} {'ahead' if period.count > 0 else 'ago'}"
    if period.unit == "day":
        return list(_DAYS)[period.count + 1]
    return f"{('last', 'this', 'next')[period.count + 1]} {period.unit}"
