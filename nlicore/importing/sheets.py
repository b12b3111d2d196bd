"""A grid of cells, whichever kind of file it came from."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nlicore.importing.notes import SheetNotes

# Text, with "" for an empty cell. A workbook also gives numbers, Percent, time and timedelta.
Row = list[Any]
Line = tuple[int, Row]  # a row with its number in the file
LOOK_AHEAD = 60  # the rows from which a sheet's layout is judged


@dataclass(frozen=True, slots=True)
class Percent:
    shown: float  # 15 for 15%

    def __str__(self) -> str:
        return f"{self.shown:.15g}%"


class MergedCells(NamedTuple):
    """Lines count from 1 and columns from 0. Both ends are included."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True)
class Sheet:
    """`lines` can be called again, so that a large file's rows need never all be in memory."""

    name: str
    lines: Callable[[], Iterator[Line]]  # the rows that are not empty
    notes: SheetNotes
    delimiter: str = ""  # empty for a workbook
    merges: Mapping[int, Sequence[MergedCells]] = field(default_factory=dict)  # by top line
    summing_lines: frozenset[int] = frozenset()  # where a formula adds up its own column
    unsaved_lines: frozenset[int] = frozenset()  # where a formula has no saved value


def cell_at(row: Row, index: int) -> Any:
    return row[index] if index < len(row) else ""


def filled(row: Row) -> list[Any]:
    return [cell for cell in row if cell != ""]


def is_figure(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(re.fullmatch(r"[-+]?\d[\d.,:/ -]*", cell))
