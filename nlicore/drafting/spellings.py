"""The ways in which text can spell a number, a date or a time, and the test for each."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from datetime import date, datetime
from functools import partial
from typing import NamedTuple

from nlicore.domain.storage import Picture

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?", re.ASCII)
_ISO = re.compile(
    r"\d{4}-\d\d-\d\d([ T]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?"
    r" ?(?P<offset>Z|[-+]\d\d(:?\d\d)?)?)?",
    re.ASCII,
)
_CLOCK = re.compile(r"\d{1,6}:[0-5]\d:[0-5]\d(\.\d+)?", re.ASCII)
_SHORT_CLOCK = re.compile(r"([01]?\d|2[0-3]):[0-5]\d", re.ASCII)
_SIGNS = re.compile(r"-?([$€£¥₺] ?)?[\d.,]+( ?(?:[$€£¥₺%]|TL|USD|EUR|GBP))?")
_DAY_PATTERNS = (
    *("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%m-%d-%Y", "%Y/%m/%d"),
    *("%B %d, %Y", "%b %d, %Y", "%d %B %Y", "%d %b %Y", "%d-%b-%Y"),
    *("%d/%m/%y", "%m/%d/%y", "%d-%b-%y", "%d %b %y"),
)
_TIME_PATTERNS = ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")
_TRIED = 20


class Spelling(NamedTuple):
    family: str  # number, date or clock
    stored_as: str
    fits: Callable[[str], object]


def spellings(texts: Collection[str], month_may_come_first: bool) -> Iterator[list[Spelling]]:
    """The spellings that some texts may have, in groups of rivals, the plainest group first."""
    yield [Spelling("number", "text", _NUMBER.fullmatch)]
    yield [Spelling("date", "text", is_iso)]
    yield [Spelling("clock", "text", _CLOCK.fullmatch)]
    yield [Spelling("clock", "%H:%M", _SHORT_CLOCK.fullmatch)]
    # Only what fits one of a few texts is tried on them all.
    some = sorted(texts)[:: len(texts) // _TRIED + 1]
    for signs in dict.fromkeys(
        found.groups("") for each in some if (found := _SIGNS.fullmatch(each))
    ):
        pictures = (Picture(signs[0], *marks, signs[1]) for marks in ((",", "."), (".", ",")))
        yield [Spelling("number", str(each), _test_of(each)) for each in pictures]
    days = [each for each in _DAY_PATTERNS if month_may_come_first or not each.startswith("%m")]
    patterns = (day + time for day in days for time in _TIME_PATTERNS)
    dated = [
        each
        for each in some
        if len(each) < 32 and each[-1:].isalnum() and re.search(r"\d.+\d", each)
    ]
    yield [
        Spelling("date", pattern, partial(_reads, pattern))
        for pattern in (patterns if dated else ())
        if any(_reads(pattern, each) for each in dated)
    ]


def is_iso(text: str) -> bool:
    with suppress(ValueError):
        return bool(_ISO.fullmatch(text) and date.fromisoformat(text[:10]))
    return False


def has_offset(text: str) -> bool:
    found = _ISO.fullmatch(text)
    return bool(found and found["offset"])


def _test_of(picture: Picture) -> Callable[[str], object]:
    before, separator, point, after = (re.escape(each.strip()) for each in picture)
    whole = rf"(0|[1-9]\d{{0,14}}|[1-9]\d{{0,2}}({separator}\d{{3}})+)"
    return re.compile(rf"-?({before} ?)?{whole}({point}\d+)?( ?{after})?", re.ASCII).fullmatch


def _reads(pattern: str, text: str) -> bool:
    if any((mark in pattern) != (mark in text.strip()) for mark in "/.-,: "):
        return False  # spares strptime, which keeps only five patterns compiled
    try:
        datetime.strptime(text.strip(), pattern)
    except ValueError:
        return False
    return True
