"""The type of each column of a sheet, judged from all its cells."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import time, timedelta
from typing import Any

from nlicore.folding import fold
from nlicore.importing.date_columns import DateColumn
from nlicore.importing.dates import clock_cell, read_clock
from nlicore.importing.notes import CellTally, quoted
from nlicore.importing.number_columns import SQLITE_NUMBER, NumberColumn
from nlicore.importing.options import ImportOptions
from nlicore.importing.spellings import Spellings
from nlicore.importing.words import words
from nlicore.missing import NOTHING, RARE, is_marker

_NOTABLE = 0.2  # up to this share, the DBA is told why the column is text


@dataclass(frozen=True)
class Conversion:
    declared: str
    convert: Callable[[Any], Any]
    notes: list[str] = field(default_factory=list)

    def of_all(self, cells: Sequence[Any]) -> Iterator[Any]:
        """Each different cell is converted once."""
        values = {cell: self.convert(cell) for cell in set(cells)}
        return map(values.__getitem__, cells)


class ColumnSurvey:
    def __init__(self, name: str, options: ImportOptions, row_count: int) -> None:
        self.name = name
        self.numbers = NumberColumn(name, options.decimal)
        self.dates = DateColumn(name, options.date_order)
        self._open: list[NumberColumn | DateColumn] = [self.numbers, self.dates]
        self._row_count = row_count
        self._filled = 0  # with markers
        self._markers, self._nulls = CellTally(), CellTally()
        self._is_boolean = True
        self._clocks: Counter[type] = Counter()
        self._not_clocks = CellTally()

    @property
    def is_empty(self) -> bool:
        return self._filled == self._nulls.count

    def see(self, lines: Sequence[int], cells: Sequence[Any]) -> None:
        """Take in some cells. Each different one is read once."""
        first_lines = dict(zip(reversed(cells), reversed(lines), strict=True))
        for cell, count in Counter(cells).items():
            if cell != "":
                self._see(first_lines[cell], cell, count)
        # Most columns are soon known not to be numbers, or not dates.
        self._open = [each for each in self._open if not self._is_ruled_out(each.spellings)]

    def _is_ruled_out(self, spellings: Spellings) -> bool:
        share = _NOTABLE if spellings.count else RARE
        return spellings.strays.count > share * self._row_count

    def _see(self, line: int, cell: Any, count: int) -> None:
        self._filled += count
        if isinstance(cell, str) and is_marker(cell):
            self._markers.add(line, cell, count)
            if cell in NOTHING:
                self._nulls.add(line, cell, count)
            return
        if self._is_boolean:
            self._is_boolean = isinstance(cell, str) and fold(cell) in words("true", "false")
        if isinstance(cell, time | timedelta):
            self._clocks[type(cell)] += count
        elif self._not_clocks.count <= RARE * self._row_count and _clock(cell) is None:
            self._not_clocks.add(line, str(cell), count)
        for each in self._open:
            each.see(line, cell, count)

    def holds(self, kind: NumberColumn | DateColumn, share: float = RARE) -> bool:
        """Whether all the cells are of a kind, but for markers and this share of words."""
        spellings = kind.spellings
        is_rare = spellings.strays.count <= min(share * self._filled, spellings.count)
        return kind in self._open and spellings.count > 0 and is_rare

    @property
    def holds_numbers(self) -> bool:
        numbers = self.numbers
        is_text = numbers.has_codes or numbers.mixes_units or numbers.holds_versions
        return self.holds(numbers) and not is_text

    @property
    def holds_dates(self) -> bool:
        # 10.11.12 under the name of a version is not a date.
        is_version = self.numbers.is_named_version and self.dates.is_dotted_and_short
        return self.holds(self.dates) and not is_version

    def conversion(self, mark: str, order: str) -> Conversion:
        """`mark` and `order` are what the rest of the sheet uses, if that is known."""
        if self._is_boolean and self._filled > self._markers.count:
            return self._typed("BOOLEAN", _truth, CellTally(), [])
        if self._clocks and self._not_clocks.count <= RARE * self._filled:
            declared = "DURATION TEXT" if timedelta in self._clocks else "TIME TEXT"
            return self._typed(declared, _clock, self._not_clocks, [])
        if self.holds_numbers:
            return self._of_numbers(
                self.numbers.spellings.way(self.name, mark, "decimal", ". or ,")
            )
        if self.holds_dates:
            return self._of_dates(
                self.dates.spellings.way(self.name, order, "date order", "dmy or mdy")
            )
        notes = [f"read {self._nulls} as missing"] if self._nulls.count else []
        return Conversion("TEXT", _text, notes + self._why_text())

    def _of_numbers(self, mark: str) -> Conversion:
        numbers, notes = self.numbers, []
        if numbers.percents.count:
            notes.append(f"read {numbers.percents} as shown, so that 15% is 15")
            if numbers.percents.count < numbers.spellings.count:
                notes.append("its other numbers are not shown as percentages, and are unchanged")
        strays = numbers.spellings.strays
        return self._typed(numbers.declared(mark), lambda c: numbers.value(c, mark), strays, notes)

    def _of_dates(self, order: str) -> Conversion:
        dates = self.dates
        strays = dates.spellings.strays
        return self._typed(dates.declared, lambda c: dates.value(c, order), strays, dates.notes())

    def _typed(
        self, declared: str, read: Callable[[Any], Any], strays: CellTally, notes: list[str]
    ) -> Conversion:
        """Markers become missing values, and rare words stay as they are."""

        def convert(cell: Any) -> Any:
            value = read(cell)
            if value is not None or not strays.count:
                return value
            # SQLite would store 2024 among dates as a number, which is a day in 4708 BC to it.
            text = _text(cell) or ""
            return None if is_marker(text) or SQLITE_NUMBER.fullmatch(text) else text

        if self._markers.count:
            notes.append(f"read {self._markers} as missing")
        if strays.count:
            notes.append(f"could not read {strays} like the rest; answers leave them out")
        return Conversion(declared, convert, notes)

    def _why_text(self) -> list[str]:
        numbers = self.numbers
        if self.holds(numbers) and numbers.mixes_units:
            return ["kept as text, since its numbers have different units"]
        if numbers.is_named_version or numbers.has_codes:
            return []
        if self.holds(numbers) and numbers.merged_spellings:
            return [f"kept as text, since {quoted(numbers.merged_spellings)} would be one number"]
        nearly = [k.spellings for k in self._open if self.holds(k, _NOTABLE)]
        return [f"kept as text because of {each.strays}" for each in nearly]


def _truth(cell: str) -> int | None:
    return None if is_marker(cell) else int(fold(cell) in words("true"))


def _clock(cell: Any) -> str | None:
    value = read_clock(cell) if isinstance(cell, str) else cell
    return clock_cell(value) if isinstance(value, time | timedelta) else None


def _text(cell: Any) -> str | None:
    if isinstance(cell, str):
        return None if cell in NOTHING else cell
    return clock_cell(cell) if isinstance(cell, time | timedelta) else str(cell)


def conversions(surveys: list[ColumnSurvey], delimiter: str) -> list[Conversion]:
    """Each column's conversion. An ambiguous format follows the sheet's unambiguous columns."""
    marks = {each.numbers.spellings.proven for each in surveys if each.holds_numbers} - {""}
    orders = {each.dates.spellings.proven for each in surveys if each.holds_dates} - {""}
    # A comma-delimited file is taken to use decimal points, unless a column shows otherwise.
    mark = marks.pop() if len(marks) == 1 else "." if delimiter == "," and not marks else ""
    order = orders.pop() if len(orders) == 1 else ""
    return [each.conversion(mark, order) for each in surveys]
