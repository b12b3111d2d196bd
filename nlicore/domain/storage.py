"""The ways in which a column can hold an attribute of another type: the values of `stored_as`."""

import re
from datetime import datetime
from typing import NamedTuple

from nlicore.domain.model import CLOCKED, DATED, NUMERIC, Attribute

_DATE_FIELDS = "YymbBdHIMSp"  # those that every database can read
_PICTURE = re.compile(r"([^\d.,]*)1([.,' ]?)234([.,])5([^\d.,]*)")


class Count(NamedTuple):
    """A moment held as a number."""

    seconds: float  # in one unit
    start: float  # the number that stands for the start of 1970
    is_instant: bool  # whether it counts in UTC, and not in local time


COUNTS = {
    "unix": Count(1, 0, True),
    "unix ms": Count(0.001, 0, True),
    "excel": Count(86400, 25569, False),
    "julian": Count(86400, 2440587.5, False),
}


class Picture(NamedTuple):
    """How numbers are written in text, as `$1,234.5` or `1.234,5 TL` shows it."""

    before: str
    separator: str
    point: str
    after: str

    def __str__(self) -> str:
        return f"{self.before}1{self.separator}234{self.point}5{self.after}"


def picture_of(stored_as: str) -> Picture | None:
    found = _PICTURE.fullmatch(stored_as)
    return Picture(*found.groups()) if found and found[2] != found[3] else None


def has_own_spelling(attribute: Attribute) -> bool:
    """Whether the stored text looks so unlike the value that an answer shows both."""
    if attribute.type in NUMERIC:
        return picture_of(attribute.stored_as) is not None
    return attribute.type in (*DATED, *CLOCKED) and "%" in attribute.stored_as


def may_have_strays(attribute: Attribute) -> bool:
    """Whether each value is converted, and read as missing if it does not fit."""
    return bool(attribute.stored_as) and attribute.type in (*NUMERIC, *DATED, *CLOCKED)


def storage_fault(attribute: Attribute) -> str:
    """Why `stored_as` does not suit the attribute's type. Empty if it does."""
    kind, stored = attribute.type, attribute.stored_as
    if stored in ("", "text", "other") or kind == "boolean":
        return ""
    if kind in DATED:
        known = ", ".join(f"“{each}”" for each in ("text", *COUNTS))
        is_known = stored in COUNTS or _is_date_pattern(stored)
        return "" if is_known else f"“{stored}” is neither {known} nor a pattern such as %d/%m/%Y"
    if kind in NUMERIC:
        is_known, more = bool(picture_of(stored)), "a picture such as “1.234,5”"
    else:
        own = "padded" if kind == "text" else "%H:%M"
        is_known, more = stored == own, f"“{own}”"
    return (
        "" if is_known else f"a {kind} can be stored as “text”, “other” or {more}, not “{stored}”"
    )


def _is_date_pattern(pattern: str) -> bool:
    if not set(re.findall("%(.?)", pattern, re.DOTALL)) <= set(_DATE_FIELDS):
        return False
    try:
        sample = datetime(2024, 3, 25)
        return datetime.strptime(sample.strftime(pattern), pattern).year == sample.year
    except (ValueError, re.error):
        return False
