"""Formatting an answer's values for a locale."""

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _

from nlicore.facade.questions import Heading

if TYPE_CHECKING:
    from babel import Locale

_MONTH = re.compile(r"([0-9]{4})-(0[1-9]|1[0-2])")
_CLOCK = re.compile(r"([0-9]+)(:.+)")
_FIGURE_DECIMALS = 2
_FORMAT_DECIMALS = {"whole": 0, "money": 2, "percent": 1}
_STORED_DECIMALS = 6
_LARGEST_PLAIN = 10**21


@lru_cache(maxsize=64)
def locale_for(language: str, domain_locale: str) -> "Locale":
    """The domain's locale if it is in this language, as en_GB is in en. Else the language's own."""
    from babel import Locale, UnknownLocaleError

    try:
        locale = Locale.parse(domain_locale.replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        return Locale(language)
    return locale if locale.language == language else Locale(language)


def is_number(cell: Any) -> bool:
    if isinstance(cell, bool) or not isinstance(cell, int | float | Decimal):
        return False
    return Decimal(cell).is_finite()


def is_quantity(heading: Heading) -> bool:
    """Whether to format as a number. Keys, codes and years take no thousands separators."""
    return heading.type == "number" and heading.role != "key"


def format_count(count: int, locale: "Locale") -> str:
    from babel.numbers import format_decimal

    return format_decimal(count, locale=locale)


def column_format(heading: Heading, cells: Sequence[Any], locale: "Locale") -> Callable[[Any], str]:
    """A formatter for a column's non-NULL cells. Numbers get the same decimals, so they line up."""
    from babel.dates import format_date, format_datetime, format_skeleton
    from babel.numbers import format_decimal, get_currency_symbol, is_currency
    from babel.units import format_unit

    most = _FIGURE_DECIMALS if heading.role == "figure" else _STORED_DECIMALS
    numbers = [cell for cell in cells if is_number(cell)]
    decimals = max((len(f"{n:.{most}f}".rstrip("0").partition(".")[2]) for n in numbers), default=0)
    decimals = _FORMAT_DECIMALS.get(heading.format, decimals) if decimals else 0
    pattern = "#,##0" + ("." + "0" * decimals if decimals else "")
    timed = any(isinstance(cell, datetime) and cell.time() != time() for cell in cells)

    def with_unit(number: str) -> str:
        """A currency's sign and the percent sign stand where the locale puts them."""
        if heading.format == "percent":
            sign, layout = "%", locale.percent_formats[None].pattern
        elif heading.format == "money" and is_currency(heading.unit):
            sign = get_currency_symbol(heading.unit, locale)
            layout = locale.currency_formats["standard"].pattern
        else:
            return f"{number}\N{NO-BREAK SPACE}{heading.unit}" if heading.unit else number
        minus, digits = ("-", number[1:]) if number.startswith("-") else ("", number)
        signed = re.sub("[%¤]", lambda _: sign, layout.partition(";")[0])
        return minus + re.sub("[#0][#0,.]*", digits, signed)

    def text(cell: Any) -> str:
        if isinstance(cell, bool):
            return _("Yes") if cell else _("No")
        if is_number(cell) and is_quantity(heading) and abs(cell) < _LARGEST_PLAIN:
            # Show small numbers by significant digits, so that 0.004 does not become 0.00.
            small = 0 < abs(cell) < 10 ** (1 - most) and heading.format not in ("whole", "money")
            return with_unit(format_decimal(cell, "@@#" if small else pattern, locale))
        if isinstance(cell, datetime) and timed:
            return format_datetime(cell, "medium", locale=locale)
        if isinstance(cell, date):
            return format_date(cell, "medium", locale)
        if heading.type == "duration" and (clock := _CLOCK.fullmatch(cell)) and int(clock[1]) >= 48:
            days, hours = divmod(int(clock[1]), 24)
            return f"{format_unit(days, 'duration-day', locale=locale)} {hours:02}{clock[2]}"
        month = _MONTH.fullmatch(str(cell)) if heading.type == "month" else None
        if month and int(month[1]):
            return format_skeleton("yMMM", datetime(int(month[1]), int(month[2]), 1), locale=locale)
        return str(cell)

    return text
