"""A column as numbers: how they are written, and whether reading them so would lose anything."""

import re
from typing import Any

from nlicore.importing.notes import CellTally
from nlicore.importing.numbers import read_number, unit_of
from nlicore.importing.sheets import Percent
from nlicore.importing.spellings import Spellings
from nlicore.importing.words import name_says

# What SQLite turns into a number in a column of numbers or dates, though it is given as text.
SQLITE_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_DOTTED = re.compile(r"(\d+)\.([1-9]\d{0,2}|0)", re.ASCII)
_REMEMBERED = 50_000


class NumberColumn:
    def __init__(self, name: str, decimal: str) -> None:
        self.spellings = Spellings("number", ".,", decimal, read_number)
        self.percents = CellTally()
        is_measure = name_says(name, "amounts", "measures")
        self.is_named_version = name_says(name, "versions") and not is_measure
        self.has_codes = False  # such as 007, which a number would change
        self.merged_spellings: tuple[str, str] | None = None  # such as 1.1 and 1.10
        self._may_be_versions = not is_measure
        self._has_points = False
        self._dotted: dict[str, str] = {}
        self._with_fractions: set[str] = set()  # the decimal marks by which there are any
        self._units: set[str] = set()

    def see(self, line: int, cell: Any, count: int) -> None:
        if isinstance(cell, str):
            self._see_text(line, cell, count)
        elif isinstance(cell, int | float | Percent):
            if isinstance(cell, Percent):
                self.percents.add(line, str(cell), count)
                self._units.add("%")
            value = cell.shown if isinstance(cell, Percent) else cell
            if value % 1 or abs(value) >= 2**63:
                self._with_fractions.update(".,")
                self._has_points = True
            self.spellings.count += count
        else:
            self.spellings.strays.add(line, str(cell), count)

    def _see_text(self, line: int, text: str, count: int) -> None:
        readings = self.spellings.see(line, text, count)
        if not readings:
            self.has_codes = self.has_codes or bool(
                SQLITE_NUMBER.fullmatch(text) and "." not in text
            )
        elif not text.isdigit():
            self._with_fractions.update(mark for mark, each in readings.items() if each % 1)
            self._units.add(unit_of(text))
            self._has_points |= "." in text
            if self._may_be_versions:
                self._see_dotted(text)

    def _see_dotted(self, text: str) -> None:
        """A sign, a symbol, a comma or a fraction such as .05 shows an amount."""
        if not (dotted := _DOTTED.fullmatch(text)):
            self._may_be_versions = False
        elif fraction := dotted[2].rstrip("0"):
            value = f"{dotted[1]}.{fraction}"
            if len(self._dotted) < _REMEMBERED:
                self._dotted.setdefault(value, text)
            # Halves are typed both ways, and few things reach a fiftieth version.
            if self._dotted.get(value, text) != text and fraction != "5":
                self.merged_spellings = self.merged_spellings or (self._dotted[value], text)

    @property
    def holds_versions(self) -> bool:
        if self.is_named_version:
            return self._has_points
        return self._may_be_versions and bool(self.merged_spellings)

    @property
    def mixes_units(self) -> bool:
        return len(self._units - {""}) > 1

    def declared(self, mark: str) -> str:
        return "NUMERIC" if mark in self._with_fractions else "INTEGER"

    @staticmethod
    def value(cell: Any, mark: str) -> int | float | None:
        if isinstance(cell, Percent):
            return cell.shown
        if isinstance(cell, int | float):
            return cell if abs(cell) < 2**63 else float(cell)
        return read_number(cell, mark) if isinstance(cell, str) else None
