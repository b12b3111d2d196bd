"""Dates and times as they are written in files."""

import re
from datetime import UTC, datetime, time, timedelta, timezone
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from nlicore.folding import fold
from nlicore.manifests import manifests
from nlicore.tokens.clocks import clock_text

_TIME = re.compile(
    r"(?:t|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s?([ap]m)?\s?"
    r"(z|utc|gmt)?(?:([-+])(\d\d?)(?::?(\d\d))?)?(?: \([a-z +\d:]+\))?$"
)
_NUMERIC = re.compile(r"(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})", re.ASCII)
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d:\d\d)?", re.ASCII)
_CLOCK = re.compile(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?", re.ASCII)


class WrittenMoment(NamedTuple):
    at: datetime  # with its offset, if it has one
    lacks_century: bool = False  # then `at` is in the 2000s, until its column settles the century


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


def read_moment(text: str, order: str) -> WrittenMoment | None:
    """`order` is that of a date in figures."""
    if not 6 <= len(text) <= 70:
        return None
    try:
        if _ISO.fullmatch(text):
            return WrittenMoment(datetime.fromisoformat(text))
        text = fold(text)
        clock = _TIME.search(text)
        if not (fields := _day(text[: clock.start()] if clock else text, order)):
            return None
        year, month, day = fields
        if len(year) not in (2, 4) or len(day) > 2:
            return None
        start = datetime(int(year) + 2000 * (len(year) == 2), month, int(day))
        return WrittenMoment(_at(start, clock) if clock else start, len(year) == 2)
    except (ValueError, OverflowError):
        return None


def read_clock(text: str) -> timedelta | None:
    """`H:MM` or `H:MM:SS`."""
    clock = _CLOCK.fullmatch(text)
    if not clock:
        return None
    return timedelta(hours=int(clock[1]), minutes=int(clock[2]), seconds=float(clock[3] or 0))


def clock_cell(value: time | timedelta) -> str:
    """A time or a duration as it is stored: in the form in which answers show it."""
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    return clock_text(Decimal(value // timedelta(microseconds=1)).scaleb(-6))


def _day(text: str, order: str) -> tuple[str, int, str] | None:
    if figures := _NUMERIC.fullmatch(text):
        first, separator, second, third = figures.groups()
        if len(first) == 4:
            order = "ymd"
        elif separator == "." and (order == "mdy" or len(first + second + third) < 6):
            return None  # no country puts the month first with dots, and 1.2.10 is a version
        fields = dict(zip(order, (first, second, third), strict=True))
        return fields["y"], int(fields["m"]), fields["d"]
    parts = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text), re.ASCII)
    numbers = [part for part in parts if part.isdigit()]
    if len(numbers) != 2 or len(parts) < 3:
        return None
    months, weekdays = _calendar_names()
    names = [part for part in parts if part.isalpha() and part not in weekdays]
    if len(names) != 1 or names[0] not in months:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return year, months[names[0]], day


def _at(day: datetime, clock: re.Match[str]) -> datetime:
    hour, minute, second, fraction, half, utc, sign, zone_hours, zone_minutes = clock.groups("")
    hours = int(hour) % 12 + 12 * (half == "pm") if half else int(hour)
    microsecond = int(fraction[:6].ljust(6, "0"))
    moment = day.replace(
        hour=hours, minute=int(minute), second=int(second or 0), microsecond=microsecond
    )
    if not utc and not sign:
        return moment
    offset = timedelta(hours=int(zone_hours or 0), minutes=int(zone_minutes or 0))
    if offset > timedelta(hours=14):
        raise ValueError("the end of a span such as 09:00-17:00 is no offset")
    moment = moment.replace(tzinfo=timezone(-offset if sign == "-" else offset))
    moment.astimezone(UTC)  # which overflows at the ends of the calendar
    return moment
