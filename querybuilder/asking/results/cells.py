"""Values as a reader in a locale expects them."""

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
_FIGURE_DECIMALS = 2
_STORED_DECIMALS = 6
_LARGEST_PLAIN = 10**21


@lru_cache(maxsize=64)
def locale_for(language: str, domain_locale: str) -> "Locale":
    """The domain's own locale, as long as it is one of the interface's language."""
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
    """Keys, codes and years are written with digits, but take no separators."""
    return heading.type == "number" and heading.role != "key"


def format_count(count: int, locale: "Locale") -> str:
    from babel.numbers import format_decimal

    return format_decimal(count, locale=locale)


def column_format(heading: Heading, cells: Sequence[Any], locale: "Locale") -> Callable[[Any], str]:
    """Formats the known cells of one column. Numbers get the same decimals, and so line up."""
    from babel.dates import format_date, format_datetime, format_skeleton
    from babel.numbers import format_decimal

    most = _FIGURE_DECIMALS if heading.role == "figure" else _STORED_DECIMALS
    numbers = [cell for cell in cells if is_number(cell)]
    decimals = max((len(f"{n:.{most}f}".rstrip("0").partition(".")[2]) for n in numbers), default=0)
    pattern = "#,##0" + ("." + "0" * decimals if decimals else "")
    timed = any(isinstance(cell, datetime) and cell.time() != time() for cell in cells)

    def text(cell: Any) -> str:
        if isinstance(cell, bool):
            return _("Yes") if cell else _("No")
        if is_number(cell) and is_quantity(heading) and abs(cell) < _LARGEST_PLAIN:
            # Rounding must not turn a small number into nothing.
            small = 0 < abs(cell) < 10 ** (1 - most)
            return format_decimal(cell, "@@#" if small else pattern, locale)
        if isinstance(cell, datetime) and timed:
            return format_datetime(cell, "medium", locale=locale)
        if isinstance(cell, date):
            return format_date(cell, "medium", locale)
        month = _MONTH.fullmatch(str(cell)) if heading.type == "month" else None
        if month and int(month[1]):
            return format_skeleton("yMMM", datetime(int(month[1]), int(month[2]), 1), locale=locale)
        return str(cell)

    return text
