"""A workbook's cell as its user sees it, which depends on its number format."""

import re
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any

from nlicore.importing.sheets import Percent
from nlicore.missing import NOTHING

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
# Quoted text, escaped or padding characters, and colours and locales in brackets.
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')
_LONGEST_DURATION = timedelta(days=1000)


def shown_value(cell: Any, epoch: datetime) -> Any:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return value if value in NOTHING else "#N/A"
    if isinstance(value, str):
        return _unescaped(value).replace("\u00a0", " ").strip()
    if isinstance(value, bool):
        return str(value).lower()
    codes = _codes(cell.number_format or "")
    if not isinstance(value, int | float):
        return _temporal(value, codes, epoch)
    if "%" in codes:
        return Percent(float(Decimal(f"{value:.15g}") * 100))
    if isinstance(value, int) and re.fullmatch("00+", codes):
        return str(value).zfill(len(codes))  # leading zeros that only the format has
    return value


@lru_cache(maxsize=1000)
def _codes(number_format: str) -> str:
    return _DECORATION.sub("", number_format.lower()).partition(";")[0]


def _unescaped(text: str) -> str:
    """A workbook writes a character that XML cannot hold as `_x000D_`."""
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    paired = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return re.sub("\r+\n?", "\n", paired).replace("\0", "\ufffd")


def _temporal(value: Any, codes: str, epoch: datetime) -> Any:
    """A time of day, elapsed time, or a date as ISO text."""
    is_elapsed = "[" in codes or ("s" in codes and not re.search("[hdy]", codes))
    if isinstance(value, time) and is_elapsed:
        return datetime.combine(epoch, value) - epoch
    if isinstance(value, time) and re.search("[dy]", codes) and value == time():
        return "0000-00-00"  # day zero, which a formula gives for an empty cell
    if not isinstance(value, datetime):
        return value if isinstance(value, time | timedelta) else str(value)
    is_clock = re.search("[hs]", codes) and not re.search("[dy]", codes)
    if is_clock and (is_elapsed or value - epoch < _LONGEST_DURATION):
        # h:mm shows 25 hours as 1:00, but the cell holds them all.
        # Excel counts a 29 February 1900, so its earlier days are one out.
        return value - epoch - timedelta(days=epoch < value < datetime(1900, 3, 1))
    return str(value.date() if value.time() == time() else value)
