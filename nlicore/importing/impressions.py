"""A first impression of each column, from a few rows. It serves to tell data from other rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from nlicore.importing.dates import read_moment
from nlicore.importing.numbers import read_number
from nlicore.importing.sheets import Row, cell_at, is_figure
from nlicore.missing import is_marker


def is_value(cell: Any) -> bool:
    """Whether the cell is a number, a date or a time."""
    if is_figure(cell):
        return True
    return any(read_number(cell, mark) is not None for mark in ".,") or is_period(cell)


def is_period(cell: Any) -> bool:
    text = str(cell)
    is_year = re.fullmatch(r"(19|20)\d\d", text)
    return bool(is_year or read_moment(text, "dmy") or read_moment(text, "mdy"))


def is_word(cell: Any) -> bool:
    return not is_value(cell) and not is_marker(cell)


@dataclass(frozen=True)
class Impression:
    """Each field holds the indexes of columns."""

    values: frozenset[int]  # mostly numbers, dates or times
    periods: frozenset[int]  # of those, the years and dates
    words: frozenset[int]
    full: frozenset[int]  # with no empty cell

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Impression":
        values, periods, words, full = set(), set(), set(), set()
        for index in range(max(map(len, rows), default=0)):
            cells = [cell_at(row, index) for row in rows]
            figures = list(filter(is_value, cells))
            word_count = sum(map(is_word, cells))
            if figures and len(figures) >= 2 * word_count:
                values.add(index)
                if all(map(is_period, figures)):
                    periods.add(index)
            elif word_count:
                words.add(index)
            if "" not in cells:
                full.add(index)
        return cls(*map(frozenset, (values, periods, words, full)))
