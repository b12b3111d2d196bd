"""Calendar arithmetic for spans of days."""

from calendar import monthrange
from datetime import date, timedelta

from nlicore.meaning.form import Recent, Span

_MONTHS = {"month": 1, "quarter": 3, "year": 12}
_DAYS = {"day": 1, "week": 7}
UNITS = (*_DAYS, *_MONTHS)
_DAY = 86400
# The seconds in each unit that time can be counted in. Months and years have their mean length.
SECONDS_IN = {
    "minute": 60,
    "hour": 3600,
    "day": _DAY,
    "week": 7 * _DAY,
    "month": 1461 * _DAY // 48,
    "year": 1461 * _DAY // 4,
}


def shifted(day: date, unit: str, count: int) -> date:
    if unit in _DAYS:
        return day + timedelta(days=_DAYS[unit] * count)
    year, month = divmod(day.year * 12 + day.month - 1 + _MONTHS[unit] * count, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def period_around(day: date, unit: str) -> Span:
    """The calendar period that holds a day. Weeks start on Monday."""
    if unit == "decade":
        first = day.year // 10 * 10
        return Span(date(max(first, 1), 1, 1), date(min(first + 10, 9999), 1, 1))
    if unit in _DAYS:
        start = day - timedelta(days=day.weekday() % _DAYS[unit])
    else:
        start = date(day.year, day.month - (day.month - 1) % _MONTHS[unit], 1)
    return Span(start, shifted(start, unit, 1))


def unit_of(span: Span) -> str | None:
    """The calendar unit, such as month, that a span covers exactly, or None."""
    return next(
        (unit for unit in (*UNITS, "decade") if period_around(span.start, unit) == span), None
    )


def resolve(period: Span | Recent, today: date) -> Span:
    """The days that a period covers, as of `today`."""
    if isinstance(period, Span):
        return period
    if not period.rolling:
        return period_around(shifted(today, period.unit, period.count), period.unit)
    if period.count > 0:
        return Span(today, shifted(today, period.unit, period.count))
    tomorrow = shifted(today, "day", 1)
    if period.count == 0:
        return Span(period_around(today, period.unit).start, tomorrow)
    return Span(shifted(tomorrow, period.unit, period.count), tomorrow)
