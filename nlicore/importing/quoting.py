"""The records of delimited text, also where its quotes break the rules.

Python's csv module takes any quote at the start of a cell to open it, so one stray quote swallows
every line up to the next. Here a record is first checked to be well formed.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from nlicore.errors import SourceError
from nlicore.importing.notes import SheetNotes
from nlicore.importing.sheets import LOOK_AHEAD, is_figure

_LINE = re.compile(r"([^\r\n]*)(?:\r+\n?|\n|\Z)")
_BREAK = re.compile(r"\r+\n?|\n")
_ESCAPE = re.compile(r'\\(.)|""', re.DOTALL)
_ESCAPED_LETTERS = {"n": "\n", "r": "\r", "t": "\t", "0": ""}


class Quoting:
    """One way to write cells: quotes within them are doubled, or also follow a backslash."""

    def __init__(self, delimiter: str, backslashes: bool = False) -> None:
        self.delimiter, self.backslashes = delimiter, backslashes
        self.escapes = _ESCAPED_LETTERS | {each: each for each in "\\\"'\r\n" + delimiter}
        mark, pad = re.escape(delimiter), "" if delimiter == " " else " *+"
        self._dialect = csv.reader(
            (), delimiter=delimiter, skipinitialspace=bool(pad), strict=True
        ).dialect
        inside = r'(?:[^"\\]++|\\.|"")*+' if backslashes else r'(?:[^"]++|"")*+'
        bare = rf"(?:[^{mark}\r\n\\]++|\\.?)*+" if backslashes else rf"[^{mark}\r\n]*+"
        cell = rf'(?:{pad}"{inside}"{pad}|(?!{pad}"){bare})'
        self.record = re.compile(rf"({cell}(?:{mark}{cell})*+)(?:\r+\n?|\n|\Z)", re.DOTALL)
        self._cells = re.compile(rf'{mark}(?:{pad}"({inside})"{pad}|({bare}))', re.DOTALL)
        # A quote closes a cell only before a delimiter, as in "Pipe 12" long".
        self._loose_cells = re.compile(rf'{mark}(?:{pad}"(.*?)"{pad}(?={mark}|$)|({bare}))')
        self._tight_cells = re.compile(rf'{mark}(?:{pad}"({inside})"{pad}(?={mark}|$)|({bare}))')

    def split(self, record: str) -> list[str]:
        return self._split(self._cells, record)

    def split_simple(self, line: str) -> list[str] | None:
        """A quick way for a line that is a whole record, with no escapes."""
        try:
            return next(csv.reader((line,), self._dialect))
        except csv.Error:
            return None

    def mendings(self, line: str) -> Iterator[list[str]]:
        """The ways to read a line that is not well formed, likeliest first."""
        if self.delimiter == "\t":  # such files mostly do not quote at all
            yield self._split(self._tight_cells, line)
        yield self._split(self._loose_cells, line)
        yield self._split(self._tight_cells, line)
        yield line.split(self.delimiter)

    def widths(self, text: str) -> Iterator[int]:
        """The number of cells in each record, and 0 for each line that starts none."""
        position = 0
        while position < len(text) and (line := _LINE.match(text, position)):
            record = self.record.match(text, position)
            if line[1]:
                yield len(self.split(record[1])) if record else 0
            position = (record or line).end()

    def usual_width(self, text: str) -> int:
        widths = Counter(islice(self.widths(text), LOOK_AHEAD))
        return max(widths, key=lambda width: width * widths[width], default=0)

    def faults(self, text: str) -> int:
        usual = self.usual_width(text)
        return sum(not 0 < width <= usual for width in self.widths(text))

    def _split(self, cells: re.Pattern[str], record: str) -> list[str]:
        found = cells.findall(self.delimiter + record)
        if self.backslashes:
            return [_ESCAPE.sub(self._unescaped, inside or bare) for inside, bare in found]
        return [bare or inside.replace('""', '"') for inside, bare in found]

    def _unescaped(self, escape: re.Match[str]) -> str:
        return self.escapes.get(escape[1], escape[0]) if escape[1] else '"'


def _quoting_of(text: str, delimiter: str) -> Quoting:
    r"""A backslash is an ordinary character, as in "C:\files\", unless the file needs escapes.

    `\N` marks a database's dump, which escapes too if each of its backslashes can be an escape.
    """
    usual, escaping = Quoting(delimiter), Quoting(delimiter, backslashes=True)
    escaped = set(re.findall(r"\\(.)", text, re.DOTALL))
    if {"N"} < escaped <= {"N", ".", *escaping.escapes}:
        return escaping if escaping.faults(text) <= usual.faults(text) else usual
    if escaped & {'"', delimiter} and (faults := usual.faults(text)):
        return escaping if escaping.faults(text) < faults else usual
    return usual


class Records:
    """The cells of each record, with the line that it starts on."""

    def __init__(self, text: str, delimiter: str, notes: SheetNotes, strict: bool = True) -> None:
        self._text, self._notes, self._strict = text, notes, strict
        self._quoting = _quoting_of(text, delimiter)
        self._width = self._quoting.usual_width(text)

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        text, quoting = self._text, self._quoting
        position, number = 0, 1
        while position < len(text) and (line := _LINE.match(text, position)):
            is_escaped = quoting.backslashes and "\\" in line[1].replace("\\N", "")
            if is_escaped:
                self._notes.at(number, "read backslashes as escapes")
            end, breaks = line.end(), 0
            if '"' not in line[1] and not is_escaped:
                cells = line[1].split(quoting.delimiter)
            elif not is_escaped and (simple := quoting.split_simple(line[1])):
                cells = simple
            elif (record := quoting.record.match(text, position)) and (
                record.end() == end or not self._swallows_rows(record[1])
            ):
                cells, end = quoting.split(record[1]), record.end()
                breaks = 0 if end == line.end() else len(_BREAK.findall(record[1]))
            else:
                cells = self._mended(number, line[1])
            yield number, cells
            position, number = end, number + 1 + breaks

    def _swallows_rows(self, record: str) -> bool:
        """Whether what looks like a cell of several lines is whole rows between stray quotes."""
        rows = [line.split(self._quoting.delimiter) for line in _BREAK.split(record) if line]
        if self._width < 2 or any(len(row) != self._width for row in rows):
            return False
        # An address of two lines can have just the right commas, but not its figures in line too.
        shapes = {tuple(map(is_figure, row)) for row in rows}
        in_line = any(map(all, zip(*shapes, strict=True)))
        return self._quoting.delimiter == "\t" or (in_line and (len(shapes) == 1 or len(rows) > 3))

    def _mended(self, number: int, line: str) -> list[str]:
        readings = list(self._quoting.mendings(line))
        cells = next((each for each in readings if len(each) == self._width), readings[0])
        unclosed = [each.strip()[1:] for each in cells if re.fullmatch(r' *"[^"]*', each)]
        # Before a number, or in a line of the wrong width, the quote is no part of the text.
        is_cut_short = unclosed and (len(cells) != self._width or is_figure(unclosed[0]))
        if self._strict and is_cut_short and self._quoting.delimiter != "\t":
            raise SourceError(f"a quote that opens on line {number} is never closed")
        self._notes.at(number, "kept stray quotes as part of the text")
        return cells
