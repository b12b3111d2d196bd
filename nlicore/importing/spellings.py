"""Which way of writing numbers, or dates, a column uses."""

from collections.abc import Callable, Sequence
from typing import Any

from nlicore.errors import SourceError
from nlicore.importing.notes import CellTally


class Spellings:
    """The ways of writing, such as day first or month first, that fit every value seen so far."""

    def __init__(
        self, kind: str, ways: Sequence[str], chosen: str, read: Callable[[str, str], Any]
    ) -> None:
        self._kind, self._all_ways, self._read = kind, ways, read
        self.ways = [chosen] if chosen else list(ways)
        self._doubt: tuple[int, str] | None = None  # a value that the ways read differently
        self._misfit: tuple[int, str] | None = None  # one in a way that is already ruled out
        self.strays = CellTally()  # values that are not of this kind at all
        self.count = 0  # of the others

    def see(self, line: int, text: str, count: int) -> dict[str, Any]:
        """What the value is in each way that is left."""
        readings = {way: each for way in self.ways if (each := self._read(text, way)) is not None}
        if not readings:
            others = (way for way in self._all_ways if way not in self.ways)
            if all(self._read(text, way) is None for way in others):
                self.strays.add(line, text, count)
                return {}
            self._misfit = self._misfit or (line, text)
        elif len(self.ways) > 1:
            if len(readings) < len(self.ways):
                self.ways, self._doubt = list(readings), None
            elif not self._doubt and len(set(readings.values())) > 1:
                self._doubt = (line, text)
        self.count += count
        return readings

    @property
    def proven(self) -> str:
        """The one way that the values leave, if they leave one."""
        return self.ways[0] if len(self.ways) == 1 and not self._misfit else ""

    def way(self, column: str, usual: str, option: str, choices: str) -> str:
        """The way to read the column. `usual` is that of the rest of the sheet, if it has one."""
        if self._misfit:
            line, text = self._misfit
            raise SourceError(
                f"in the column “{column}”, the {self._kind} “{text}” on line {line} is not "
                f"written like the others, or as the {option} option says; write them all one way"
            )
        if usual in self.ways:
            return usual
        if self._doubt:
            line, text = self._doubt
            raise SourceError(
                f"in the column “{column}”, “{text}” on line {line} can be two different "
                f"{self._kind}s; set the {option} option to {choices}"
            )
        return self.ways[0]
