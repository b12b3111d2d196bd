"""The type of each column of a sheet, and how its numbers and dates are written."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from typing import Any

from nlicore.errors import SourceError
from nlicore.importing.dates import read_moment
from nlicore.importing.numbers import read_number, unit_of
from nlicore.importing.options import ImportOptions

# What stands for a missing value. In a column of text only the first few do: NA may be Namibia.
_NOTHING = ("", "NULL", "\\N", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#YOK")
_FILLERS = {*map(str.lower, _NOTHING), "n/a", "na", "nan", "none", "-", "–", "—", "?", "."}
_TRUTHS = {"true": 1, "false": 0, "doğru": 1, "yanlış": 0, "yanliş": 0}
_REMEMBERED = 5000


class Spellings:
    """The ways of writing, such as day first or month first, that fit every value seen so far."""

    def __init__(self, ways: Sequence[str], chosen: str, read: Callable[[str, str], Any]) -> None:
        self._all_ways = ways
        self.ways = [chosen] if chosen else list(ways)
        self.read = read
        self.doubt: tuple[int, str] | None = None  # a value that the ways read differently
        self.misfit: tuple[int, str] | None = None  # one in a way that is already ruled out
        self.strays = False  # some value is not of this kind at all
        self.fitting = 0

    def see(self, line: int, text: str) -> dict[str, Any]:
        """What the value is in each way that is left."""
        if self.strays:
            return {}
        readings = {way: self.read(text, way) for way in self.ways}
        readings = {way: value for way, value in readings.items() if value is not None}
        if not readings:
            self.misfit = self.misfit or (line, text)
            self.strays = all(self.read(text, way) is None for way in self._all_ways)
            return {}
        self.fitting += 1
        if len(readings) < len(self.ways) and self.doubt:
            earlier = {self.read(self.doubt[1], way) for way in readings}
            self.doubt = self.doubt if len(earlier) > 1 else None
        self.ways = list(readings)
        if not self.doubt and len(set(readings.values())) > 1:
            self.doubt = (line, text)
        return readings

    @property
    def fits(self) -> bool:
        return self.fitting > 0 and not self.misfit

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
        self.numbers = Spellings(".,", options.decimal, read_number)
        self.dates = Spellings(("dmy", "mdy"), options.date_order, read_moment)
        self.is_empty = self._is_boolean = self._is_midnight = True
        self._with_fractions: set[str] = set()  # the decimal marks by which there are any
        self._units: set[str] = set()
        self._seen: set[Any] = set()

    def see(self, line: int, cell: Any) -> None:
        if cell in self._seen:
            return
        if len(self._seen) < _REMEMBERED:
            self._seen.add(cell)
        if not isinstance(cell, str):
            self.is_empty = self._is_boolean = False
            self.dates.strays = True
            if cell % 1 or abs(cell) >= 2**63:
                self._with_fractions.update(".,")
            self.numbers.fitting += 1
        elif cell.lower() not in _FILLERS:
            self.is_empty = False
            self._is_boolean &= cell.lower() in _TRUTHS
            if numbers := self.numbers.see(line, cell):
                self._with_fractions.update(mark for mark, each in numbers.items() if each % 1)
                self._units.add(unit_of(cell))
            if moments := self.dates.see(line, cell):
                self._is_midnight &= all(each.time() == time() for each in moments.values())

    def conversion(self, mark: str, order: str) -> Conversion:
        """`mark` and `order` are what the rest of the sheet uses, if that is known."""
        numbers, dates = self.numbers, self.dates
        if self._is_boolean and not self.is_empty:
            return Conversion("BOOLEAN", lambda cell: _TRUTHS.get(cell.lower()))
        if numbers.fits and len(self._units - {""}) <= 1:
            advice = "set the decimal option to . or ,"
            return self._of_numbers(self._way(numbers, mark, "two different numbers", advice))
        if dates.fits and not dates.strays:
            advice = "set the date order option to dmy or mdy"
            return self._of_dates(self._way(dates, order, "two different dates", advice))
        self._refuse_mixture(dates, "date", "date order")
        self._refuse_mixture(numbers, "number", "decimal")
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

    def _refuse_mixture(self, spellings: Spellings, kind: str, option: str) -> None:
        if spellings.misfit and not spellings.strays:
            line, text = spellings.misfit
            raise SourceError(
                f"in the column “{self.name}”, the {kind} “{text}” on line {line} is not written "
                f"like the others, or as the {option} option says; write them all one way"
            )

    def _of_numbers(self, mark: str) -> Conversion:
        def convert(cell: Any) -> Any:
            return read_number(cell, mark) if isinstance(cell, str) else cell

        return Conversion("NUMERIC" if mark in self._with_fractions else "INTEGER", convert)

    def _of_dates(self, order: str) -> Conversion:
        def convert(cell: str) -> str | None:
            moment: datetime | None = read_moment(cell, order)
            return None if moment is None else str(moment.date() if self._is_midnight else moment)

        return Conversion("DATE" if self._is_midnight else "DATETIME", convert)


def conversions(surveys: list[ColumnSurvey], delimiter: str) -> list[Conversion]:
    """Each column's conversion. An ambiguous format follows the sheet's unambiguous columns."""
    marks = {each.numbers.proven for each in surveys} - {""}
    orders = {each.dates.proven for each in surveys} - {""}
    # A comma-delimited file is taken to use decimal points, unless a column shows otherwise.
    mark = marks.pop() if len(marks) == 1 else "." if delimiter == "," and not marks else ""
    order = orders.pop() if len(orders) == 1 else ""
    return [each.conversion(mark, order) for each in surveys]
