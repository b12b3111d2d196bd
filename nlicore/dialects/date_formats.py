"""Reading dates that are held as text in a strftime format."""

import re
import string
from datetime import date
from typing import NamedTuple

import sqlalchemy as sa

from nlicore import limits
from nlicore.dialects.template import Sql, Template, fixed


class _Code(NamedTuple):
    pattern: str
    width: int
    postgresql: str
    mysql: str


_SIXTY = "[0-5]?[0-9]"
_TWELVE = "(0?[1-9]|1[0-2])"
_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_FEBRUARY = "(0?2|feb[a-z]*)"
_NOT_BY_FOUR = "([02468][1235679]|[13579][01345789])"
_COMMON_YEAR = f"(([0-9]{{2}})?{_NOT_BY_FOUR}|{_NOT_BY_FOUR}00)"
# The year (empty for any), month and day of each kind of date that does not exist.
_NO_SUCH_DAYS = (
    ("", "(0?[469]|11|(apr|jun|sep|nov)[a-z]*)", "31"),
    ("", _FEBRUARY, "3[01]"),
    (_COMMON_YEAR, _FEBRUARY, "29"),
)
_CODES = {
    "%Y": _Code("[1-9][0-9]{3}", 4, "YYYY", "%Y"),
    "%y": _Code("[0-9]{2}", 2, "YY", "%y"),
    "%m": _Code(_TWELVE, 2, "MM", "%m"),
    "%b": _Code(f"({'|'.join(name[:3] for name in _MONTH_NAMES)})", 3, "Mon", "%b"),
    "%B": _Code(f"({'|'.join(_MONTH_NAMES)})", 3, "FMMonth", "%M"),
    "%d": _Code("(0?[1-9]|[12][0-9]|3[01])", 2, "DD", "%d"),
    "%H": _Code("([01]?[0-9]|2[0-3])", 2, "HH24", "%H"),
    "%I": _Code(_TWELVE, 2, "HH12", "%h"),
    "%M": _Code(_SIXTY, 2, "MI", "%i"),
    "%S": _Code(_SIXTY, 2, "SS", "%s"),
    "%p": _Code("[ap]m", 2, "AM", "%p"),
}
_LETTERED = ("%b", "%B", "%p")
_MONTH = "((instr('..janfebmaraprmayjunjulaugsepoctnovdec', lower(substr({}, 1, 3)))) / 3)"
# The day of a year and month, if it exists. SQLite's own functions take 30 February.
_DAY = (
    "CASE WHEN {2} < 29 OR {2} <= CAST(strftime('%d', printf('%d-%02d-01', {0}, {1}), "
    "'+1 month', '-1 day') AS INTEGER) THEN {2} END"
)


def _pieces(form: str) -> list[str]:
    return re.findall(r"%.|[^%]+", form)


def pattern_of(form: str) -> str:
    """A regular expression for a real date in this format. PostgreSQL fails on any other."""
    usual = {code: each.pattern for code, each in _CODES.items()}

    def spelled(codes: dict[str, str]) -> str:
        return "".join(codes.get(p) or usual.get(p) or re.escape(p) for p in _pieces(form))

    impossible = (
        spelled({"%Y": year, "%y": year, "%m": month, "%b": month, "%B": month, "%d": day})
        for year, month, day in _NO_SUCH_DAYS
    )
    has_days = "%d" in form and re.search("%[mbB]", form)
    unless = f"(?!({'|'.join(impossible)})$)" if has_days else ""
    return f"(?i)^{unless}{spelled({})}$"


def last_short_year() -> int:
    """The latest year that two digits can mean."""
    return date.today().year + limits.YEARS_AHEAD


def for_postgresql(form: str) -> str:
    def literally(piece: str) -> str:
        return re.sub(r"[A-Za-z]+", r'"\g<0>"', piece)

    return "".join(_CODES[p].postgresql if p in _CODES else literally(p) for p in _pieces(form))


def for_mysql(form: str) -> str:
    return "".join(_CODES[p].mysql if p in _CODES else p for p in _pieces(form))


def read_in_sqlite(text: Sql, form: str, with_time: bool) -> Sql:
    """SQLite has no strptime, so peel the fields off one by one. Leading zeros are optional."""
    fields: dict[str, Sql] = {}
    rest = text
    pieces = _pieces(form)
    for piece, following in zip(pieces, [*pieces[1:], ""], strict=True):
        if piece not in _CODES:
            rest = sa.func.substr(rest, fixed(len(piece) + 1))
        elif following in _CODES and (piece in _LETTERED) == (following in _LETTERED):
            width = _CODES[piece].width
            fields[piece] = sa.func.substr(rest, fixed(1), fixed(width))
            rest = sa.func.substr(rest, fixed(width + 1))
        else:
            fields[piece] = rest
            own = string.ascii_letters if piece in _LETTERED else string.digits
            rest = Template(f"ltrim({{}}, '{own}')", rest)

    def number(code: str, otherwise: int) -> Sql:
        return sa.cast(fields[code], sa.Integer) if code in fields else fixed(otherwise)

    year, month, hour = number("%Y", 1900), number("%m", 1), number("%H", 0)
    if "%y" in fields:
        first = last_short_year() - 99
        year = Template(f"(({{}} + {-first % 100}) % 100 + {first})", number("%y", 0))
    if names := [fields[code] for code in ("%b", "%B") if code in fields]:
        month = Template(_MONTH, names[0])
    if "%I" in fields:
        hour = Template("({} % 12 + 12 * ({} LIKE '%pm%'))", number("%I", 0), text)
    day = (Template("nullif({}, 0)", year), month, Template(_DAY, year, month, number("%d", 1)))
    if not with_time:
        return Template("date(printf('%d-%02d-%02d', {}, {}, {}))", *day)
    pattern = "datetime(printf('%d-%02d-%02d %02d:%02d:%02d', {}, {}, {}, {}, {}, {}))"
    return Template(pattern, *day, hour, number("%M", 0), number("%S", 0))
