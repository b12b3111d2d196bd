"""Dates and times as they are written in files."""

import re
from datetime import datetime, timedelta
from functools import cache

from nlicore.folding import fold
from nlicore.manifests import manifests

_TIME = re.compile(
    r"(?:t|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s?([ap]m)?\s?(z|utc|[-+]\d\d:?\d\d)?$"
)
_NUMERIC = re.compile(r"(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})", re.ASCII)
_PIVOT = 69  # two-digit years from here on are in the 1900s, as POSIX has it


@cache
def _calendar_names() -> tuple[dict[str, int], set[str]]:
    """Months by their names, and the names of days, in every installed language."""
    from babel.dates import get_day_names, get_month_names

    months, days = {"sept": 9}, set()
    for locale in (each.locale for each in manifests().values()):
        for width in ("wide", "abbreviated"):
            months |= {fold(v): k for k, v in get_month_names(width, locale=locale).items()}
            days |= set(map(fold, get_day_names(width, locale=locale).values()))
    return months, days - months.keys()


def read_moment(text: str, order: str) -> datetime | None:
    """`order` is that of a date in figures. A time with an offset is given in UTC."""
    if not 6 <= len(text) <= 50:
        return None
    text = fold(text)
    clock = _TIME.search(text)
    day = _day(text[: clock.start()] if clock else text, order)
    if day is None:
        return None
    try:
        return _at(datetime(*day), clock) if clock else datetime(*day)
    except (ValueError, OverflowError):
        return None


def _day(text: str, order: str) -> tuple[int, int, int] | None:
    if figures := _NUMERIC.fullmatch(text):
        first, separator, second, third = figures.groups()
        if len(first) == 4:
            order = "ymd"
        elif separator == "." and (order == "mdy" or len(first + second + third) < 6):
            return None  # no country puts the month first with dots, and 1.2.10 is a version
        fields = dict(zip(order, (first, second, third), strict=True))
        return _dated(fields["y"], int(fields["m"]), fields["d"])
    parts = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text), re.ASCII)
    numbers = [part for part in parts if part.isdigit()]
    if len(numbers) != 2 or len(parts) < 3:
        return None
    months, weekdays = _calendar_names()
    names = [part for part in parts if part.isalpha() and part not in weekdays]
    if len(names) != 1 or names[0] not in months:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return _dated(year, months[names[0]], day)


def _dated(year: str, month: int, day: str) -> tuple[int, int, int] | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 1900 if int(year) >= _PIVOT else 2000
    return century + int(year), month, int(day)


def _at(day: datetime, clock: re.Match[str]) -> datetime:
    hour, minute, second, fraction, half, zone = clock.groups("")
    hours = int(hour) % 12 + 12 * (half == "pm") if half else int(hour)
    microsecond = int(fraction[:6].ljust(6, "0"))
    moment = day.replace(
        hour=hours, minute=int(minute), second=int(second or 0), microsecond=microsecond
    )
    if zone[:1] in ("+", "-"):
        moment -= int(f"{zone[0]}1") * timedelta(hours=int(zone[1:3]), minutes=int(zone[-2:]))
    return moment
