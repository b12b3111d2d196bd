"""Days, months, quarters and years as people write them."""

import re
from collections.abc import Mapping
from datetime import date
from functools import cache

from nlicore.meaning.form import Span
from nlicore.meaning.periods import period_around

_YEAR = r"(?P<year>[12]\d{3})"
_MONTH = r"(?P<month>\d\d?)"
_NAME = r"(?P<name>[a-z]+)(?: \.)?"
_DAY = r"(?P<day>\d\d?)"
_PATTERNS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        _YEAR,
        rf"q (?P<quarter>[1-4]) {_YEAR}",
        rf"{_YEAR} [-/.] {_MONTH}(?: [-/.] {_DAY})?",
        rf"{_MONTH} [/.] {_YEAR}",
        rf"(?P<first>\d\d?) [-/.] (?P<second>\d\d?) [-/.] {_YEAR}",
        rf"(?:{_DAY} (?:- )?)?{_NAME} (?:[-,] )?{_YEAR}",
        rf"{_NAME} {_DAY} (?:, )?{_YEAR}",
        rf"{_YEAR} (?:- )?q (?P<quarter>[1-4])",
    )
]


def read_date(key: str, months: Mapping[str, int], locale: str) -> Span | None:
    """Read a day, month, quarter or year. `locale` says if 03/04/2024 is in March or April."""
    spaced = " ".join(re.findall(r"\d+|[a-z]+|\S", key))
    found = next(filter(None, (pattern.fullmatch(spaced) for pattern in _PATTERNS)), None)
    if not found:
        return None
    stated = {name: text for name, text in found.groupdict().items() if text}
    parts = {
        name: months.get(text, 0) if name == "name" else int(text) for name, text in stated.items()
    }
    if "first" in parts:
        order = ("month", "day") if _month_comes_first(locale) else ("day", "month")
        parts |= dict(zip(order, (parts["first"], parts["second"]), strict=True))
    if "name" in parts:
        parts["month"] = parts["name"]
    unit = next(unit for unit in ("day", "month", "quarter", "year") if unit in parts)
    month = parts.get("month", 3 * parts.get("quarter", 1) - 2)
    try:
        return period_around(date(parts["year"], month, parts.get("day", 1)), unit)
    except ValueError:
        return None


@cache
def _month_comes_first(locale: str) -> bool:
    from babel.dates import get_date_format

    pattern = get_date_format("short", locale=locale).pattern
    return pattern.find("M") < pattern.find("d")
