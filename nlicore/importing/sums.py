"""Rows added up column by column, before the columns have types."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import time, timedelta
from typing import Any

from nlicore.importing.dates import clock_text, read_clock
from nlicore.importing.number_columns import NumberColumn
from nlicore.importing.sheets import Row, cell_at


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


def _amount(cell: Any, mark: str) -> float | None:
    if isinstance(cell, time):
        cell = clock_text(cell)
    if isinstance(cell, str) and ":" in cell:
        cell = read_clock(cell)
    return cell.total_seconds() if isinstance(cell, timedelta) else NumberColumn.value(cell, mark)
