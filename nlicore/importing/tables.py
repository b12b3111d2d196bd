"""One sheet as a table of a SQLite database."""

import sqlite3
import unicodedata
from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import Any

from nlicore import limits
from nlicore.errors import SourceError
from nlicore.importing.bodies import SheetBody
from nlicore.importing.columns import ColumnSurvey, conversions
from nlicore.importing.headers import find_header
from nlicore.importing.options import ImportOptions
from nlicore.importing.sheets import Sheet, cell_at
from nlicore.sources.connection import Progress

_BATCH_CELLS = 40_000


def unique_name(wanted: str, fallback: str, taken: set[str]) -> str:
    visible = "".join(letter for letter in " ".join(wanted.split()) if letter.isprintable())
    base = unicodedata.normalize("NFC", visible) or fallback
    name, count = base, 1
    while name.lower() in taken:
        count += 1
        name = f"{base} {count}"
    taken.add(name.lower())
    return name


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


class TableWriter:
    """A sheet is read three times: to find its data, to learn its types, and to write it."""

    def __init__(self, name: str, sheet: Sheet, options: ImportOptions) -> None:
        self._name, self._sheet, self._options = name, sheet, options
        header = find_header(sheet)
        self._headings = header.names
        self._body = SheetBody(sheet, header)
        self._surveys: list[ColumnSurvey] = []
        self._taken: set[str] = set()
        self._widen(len(self._headings))

    def _widen(self, width: int) -> None:
        if width > limits.FILE_COLUMNS:
            raise SourceError(f"it has more than {limits.FILE_COLUMNS} columns")
        for index in range(len(self._surveys), width):
            name = unique_name(cell_at(self._headings, index), f"column {index + 1}", self._taken)
            self._surveys.append(ColumnSurvey(name, self._options, self._body.row_count))

    def _batches(self) -> Iterator[tuple[list[int], list[tuple[Any, ...]]]]:
        """Line numbers, and each column's cells on those lines."""
        lines, width = self._body.lines(), len(self._headings)
        while batch := list(islice(lines, _BATCH_CELLS // width + 1)):
            for line, row in batch:
                while len(row) > width and row[-1] == "":
                    row.pop()
                if len(row) > width and self._sheet.delimiter:
                    raise SourceError(
                        f"line {line} has {len(row)} cells and the header has {width}; "
                        "quote any cell that holds the delimiter, or set the delimiter option"
                    )
            columns = list(zip_longest(*(row for _, row in batch), fillvalue=""))
            self._widen(len(columns))
            columns += [("",) * len(batch)] * (len(self._surveys) - len(columns))
            yield [line for line, _ in batch], columns

    def write(self, database: sqlite3.Connection, progress: Progress | None) -> None:
        for lines, columns in self._batches():
            for survey, cells in zip(self._surveys, columns, strict=True):
                survey.see(lines, cells)
        surveys = {
            index: each
            for index, each in enumerate(self._surveys)
            if cell_at(self._headings, index) or not each.is_empty
        }
        ways = conversions(list(surveys.values()), self._sheet.delimiter)
        declarations = []
        for survey, way in zip(surveys.values(), ways, strict=True):
            declarations.append(f"{_quoted(survey.name)} {way.declared}")
            for note in way.notes:
                self._sheet.notes.add(f"column “{survey.name}”: {note}")
        database.execute(f"CREATE TABLE {_quoted(self._name)} ({', '.join(declarations)})")
        insert = f"INSERT INTO {_quoted(self._name)} VALUES ({', '.join('?' * len(ways))})"
        done = 0
        for lines, columns in self._batches():
            converted = (way.of_all(columns[n]) for n, way in zip(surveys, ways, strict=True))
            database.executemany(insert, zip(*converted, strict=True))
            done += len(lines)
            if progress:
                progress(f"Importing {self._name}", done, self._body.row_count)
