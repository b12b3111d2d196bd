"""Rows added up column by column, before the columns have types."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import time, timedelta
from math import isclose
from typing import Any

from nlicore.importing.dates import clock_cell, read_clock
from nlicore.importing.number_columns import NumberColumn
from nlicore.importing.sheets import Line, Row, cell_at

# Fewer or smaller numbers add up by chance.
_FEWEST_PARTS = 3
_LARGE = 100


@dataclass
class RowSums:
    rows: int = 0
    # By column and decimal mark, since the mark is not settled yet.
    figures: dict[tuple[int, str], float] = field(default_factory=dict)

    @classmethod
    def of(cls, row: Row, columns: Iterable[int]) -> "RowSums":
        figures = {}
        for index in columns:
            cell = cell_at(row, index)
            for mark in ".,":
                if value := _amount(cell, mark):
                    figures[index, mark] = value
        return cls(1, figures)

    def add(self, other: "RowSums", sign: int = 1) -> None:
        self.rows += sign * other.rows
        for place, value in other.figures.items():
            self.figures[place] = self.figures.get(place, 0) + sign * value

    def __add__(self, other: "RowSums") -> "RowSums":
        both = RowSums(self.rows, self.figures.copy())
        both.add(other)
        return both


def sum_of_the_rest(lines: Sequence[Line], columns: Collection[int]) -> tuple[int, int] | None:
    """A first or last line that is exactly the sum of the others, and in how many columns."""
    if len(lines) <= _FEWEST_PARTS:
        return None
    everything = RowSums()
    for _, row in lines:
        everything.add(RowSums.of(row, columns))
    for line, row in (lines[0], lines[-1]):
        own = RowSums.of(row, columns).figures
        halves = {at[0] for at, value in own.items() if isclose(2 * value, everything.figures[at])}
        is_large = any(abs(value) >= _LARGE for value in own.values())
        if is_large and halves == {index for index, _ in own}:
            return line, len(halves)
    return None


def _amount(cell: Any, mark: str) -> float | None:
    if isinstance(cell, time):
        cell = clock_cell(cell)
    if isinstance(cell, str) and ":" in cell:
        cell = read_clock(cell)
    return cell.total_seconds() if isinstance(cell, timedelta) else NumberColumn.value(cell, mark)
