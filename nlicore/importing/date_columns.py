"""A column as dates or moments: what its offsets and two-digit years mean."""

from collections import defaultdict
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from typing import Any

from nlicore import limits
from nlicore.importing.dates import WrittenMoment, read_moment
from nlicore.importing.spellings import Spellings
from nlicore.importing.words import name_says

_MANY_DECADES = 50


class DateColumn:
    def __init__(self, name: str, order: str) -> None:
        self.spellings = Spellings("date", ("dmy", "mdy"), order, read_moment)
        self._is_birth = name_says(name, "births")
        self.is_dotted_and_short = True  # every date is like 10.11.12
        self._is_midnight = True
        self._offsets: set[timedelta | None] = set()
        self._years: dict[bool, set[int]] = defaultdict(set)  # by whether they lack a century

    def see(self, line: int, cell: Any, count: int) -> None:
        if not isinstance(cell, str):
            self.spellings.strays.add(line, str(cell), count)
        elif readings := self.spellings.see(line, cell, count):
            # The ways differ in the day and month only.
            at, lacks_century = next(iter(readings.values()))
            self.is_dotted_and_short &= lacks_century and cell.count(".") == 2
            self._is_midnight &= at.time() == time()
            self._offsets.add(at.utcoffset())
            self._years[lacks_century].add(at.year)

    @cached_property
    def _in_utc(self) -> bool:
        """Moments that share one offset keep their clock time, and so their day."""
        offsets = self._offsets - {None}
        return len(offsets) > 1 or offsets == {timedelta()}

    @cached_property
    def _latest(self) -> date:
        """The last day that a two-digit year can mean."""
        today = date.today()
        ahead = date(today.year + limits.YEARS_AHEAD, today.month, min(today.day, 28))
        short = (year - 100 * (year > ahead.year) for year in self._years[True])
        earliest = min([*short, *self._years[False]])
        return today if self._is_birth or earliest <= today.year - _MANY_DECADES else ahead

    @cached_property
    def declared(self) -> str:
        return "DATE" if self._is_midnight and not self._in_utc else "DATETIME"

    def value(self, cell: Any, order: str) -> str | None:
        moment = read_moment(cell, order) if isinstance(cell, str) else None
        if moment is None:
            return None
        at = self._in_century(moment)
        if at.tzinfo and self._in_utc:
            return f"{at.astimezone(UTC).replace(tzinfo=None)}Z"
        return str(at.date() if self.declared == "DATE" else at.replace(tzinfo=None))

    def _in_century(self, moment: WrittenMoment) -> datetime:
        at = moment.at
        is_too_late = moment.lacks_century and at.date() > self._latest
        return at.replace(year=at.year - 100) if is_too_late else at

    def notes(self) -> list[str]:
        notes, offsets = [], [each for each in self._offsets if each is not None]
        if self._years[True]:
            last = self._latest
            notes.append(f"read two-digit years as {last.year - 100} to {last.year}, up to {last}")
        if len(offsets) > 1:
            notes.append(f"converted moments with {len(offsets)} different offsets to UTC")
        elif offsets and not self._in_utc:
            hours, minutes = divmod(abs(offsets[0]) // timedelta(minutes=1), 60)
            offset = f"{'-' if offsets[0] < timedelta() else '+'}{hours:02}:{minutes:02}"
            notes.append(f"kept the times as written, and dropped their offset of {offset}")
        if self._in_utc and None in self._offsets:
            notes.append("some moments have no offset, and are kept as written")
        return notes
