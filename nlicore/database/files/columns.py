"""The type of each column of a sheet, and how its numbers and dates are written."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime, time
from typing import Any

from nlicore.database.files.dates import read_moment
from nlicore.database.files.numbers import read_number, unit_of
from nlicore.database.files.options import ImportOptions
from nlicore.errors import SourceError

# What stands for a missing value. In a column of text only the first few do: NA may be Namibia.
_NOTHING = ("", "NULL", "\\N", "#N/A")
_FILLERS = {"", "null", "\\n", "#n/a", "n/a", "na", "nan", "none", "-", "–", "—", "?", "."}
_TRUTHS = {"true": 1, "false": 0, "doğru": 1, "yanlış": 0, "yanliş": 0}
_REMEMBERED = 5000
_STRAYS = 0.02  # a share of other values so small that they are mistakes, and not the column's kind


class Spellings:
    """The ways of writing, such as day first or month first, that fit every value seen so far."""

    def __init__(self, ways: Iterable[str], read: Callable[[str, str], Any]) -> None:
        self.ways = list(ways)
        self.read = read
        self._all_ways = tuple(self.ways)
        self.doubt: tuple[int, str] | None = None  # a value that the ways read differently
        self.stray: tuple[int, str] | None = None  # the first that none of them reads
        self.fitting = self.strays = 0
        self.mixed = False

    def see(self, line: int, text: str) -> list[Any]:
        if self.strays > 20 + self.fitting:
            return []
        readings = {way: self.read(text, way) for way in self.ways}
        readings = {way: value for way, value in readings.items() if value is not None}
        if not readings:
            self.strays += 1
            self.stray = self.stray or (line, text)
            self.mixed |= any(self.read(text, way) is not None for way in self._all_ways)
            return []
        self.fitting += 1
        if len(readings) < len(self.ways) and self.doubt:
            earlier = {self.read(self.doubt[1], way) for way in readings}
            self.doubt = self.doubt if len(earlier) > 1 else None
        self.ways = list(readings)
        if not self.doubt and len(set(readings.values())) > 1:
            self.doubt = (line, text)
        return list(readings.values())

    @property
    def fits(self) -> bool:
        return not self.strays

    @property
    def proven(self) -> str:
        """The one way that the values leave, if they leave one."""
        return self.ways[0] if self.fits and len(self.ways) == 1 else ""


@dataclass(frozen=True)
class Conversion:
    declared: str
    convert: Callable[[Any], Any]


class ColumnSurvey:
    def __init__(self, name: str, options: ImportOptions) -> None:
        self.name = name
        self.numbers = Spellings(options.decimal or ".,", read_number)
        self.dates = Spellings(options.date_order.split() or ("dmy", "mdy"), read_moment)
        self.is_empty = self._is_boolean = self._is_whole = self._is_midnight = True
        self._has_leading_zeros = False
        self._units: set[str] = set()
        self._seen: set[Any] = set()

    def see(self, line: int, cell: Any) -> None:
        if cell in self._seen:
            return
        if len(self._seen) < _REMEMBERED:
            self._seen.add(cell)
        if not isinstance(cell, str):
            self.is_empty = self._is_boolean = False
            self._is_whole &= cell % 1 == 0 and abs(cell) < 2**63
            self.numbers.fitting += 1
        elif cell.lower() not in _FILLERS:
            self.is_empty = False
            self._is_boolean &= cell.lower() in _TRUTHS
            self._has_leading_zeros |= cell[0] == "0" and cell[1:2].isdigit()
            if numbers := self.numbers.see(line, cell):
                self._is_whole &= all(each % 1 == 0 for each in numbers)
                self._units.add(unit_of(cell))
            elif moments := self.dates.see(line, cell):
                self._is_midnight &= moments[0].time() == time()

    def conversion(self, mark: str, order: str) -> Conversion:
        """`mark` and `order` are what the rest of the sheet uses, if that is known."""
        numbers, dates = self.numbers, self.dates
        if self._is_boolean and not self.is_empty:
            return Conversion("BOOLEAN", lambda cell: _TRUTHS.get(cell.lower()))
        if numbers.fits and numbers.fitting and len(self._units - {""}) <= 1:
            advice = "set the decimal option to . or ,"
            return self._of_numbers(self._way(numbers, mark, "two different numbers", advice))
        if dates.fits and dates.fitting and not numbers.fitting:
            advice = "set the date order option to dmy or mdy"
            return self._of_dates(self._way(dates, order, "two different dates", advice))
        self._refuse_near_miss(dates, "date")
        if not self._has_leading_zeros:
            self._refuse_near_miss(numbers, "number")
        return Conversion("TEXT", lambda cell: None if cell in _NOTHING else str(cell))

    def _way(self, spellings: Spellings, usual: str, meanings: str, advice: str) -> str:
        if usual in spellings.ways:
            return usual
        if spellings.doubt:
            line, text = spellings.doubt
            raise SourceError(
                f"in the column “{self.name}”, “{text}” on line {line} can be {meanings}; {advice}"
            )
        return spellings.ways[0]

    def _refuse_near_miss(self, spellings: Spellings, kind: str) -> None:
        """As text, a column with one slip could not be summed or compared, and nobody be told."""
        if not spellings.stray or not spellings.fitting:
            return
        line, text = spellings.stray
        is_slip = spellings.strays <= _STRAYS * spellings.fitting and not re.search(
            "[^\\W\\d]", text
        )
        if is_slip or (
            spellings.mixed and spellings.strays <= spellings.fitting and kind == "date"
        ):
            raise SourceError(
                f"in the column “{self.name}”, “{text}” on line {line} is not a {kind} "
                "written like the others; correct it or leave it empty"
            )

    def _of_numbers(self, mark: str) -> Conversion:
        def convert(cell: Any) -> Any:
            return read_number(cell, mark) if isinstance(cell, str) else cell

        return Conversion("INTEGER" if self._is_whole else "NUMERIC", convert)

    def _of_dates(self, order: str) -> Conversion:
        def convert(cell: str) -> str | None:
            moment: datetime | None = read_moment(cell, order)
            return None if moment is None else str(moment.date() if self._is_midnight else moment)

        return Conversion("DATE" if self._is_midnight else "DATETIME", convert)


def conversions(surveys: list[ColumnSurvey], delimiter: str) -> list[Conversion]:
    """A column that could be read two ways follows the columns beside it that cannot."""
    marks = {each.numbers.proven for each in surveys if each.numbers.fitting} - {""}
    orders = {each.dates.proven for each in surveys if each.dates.fitting} - {""}
    # Where commas part the cells, decimals have points.
    mark = marks.pop() if len(marks) == 1 else "." if delimiter == "," and not marks else ""
    order = orders.pop() if len(orders) == 1 else ""
    return [each.conversion(mark, order) for each in surveys]
