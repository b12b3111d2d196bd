"""CSV, TSV and XLSX files as the tables of a SQLite database: one for each file or sheet."""

import re
import sqlite3
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from nlicore import limits
from nlicore.errors import SourceError
from nlicore.importing.columns import ColumnSurvey, conversions
from nlicore.importing.options import ImportOptions
from nlicore.importing.sheets import Row, Sheet, is_figure, read_sheets, split_header
from nlicore.replacing import replacing
from nlicore.sources.connection import Progress

__all__ = ["SUFFIXES", "ImportOptions", "import_files"]

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_DETECTED = ImportOptions()
_PROGRESS_ROWS = 20_000
_UNIT = re.compile(r"[-%$€£₺]?|\([^\d()]{1,10}\)|\[[^\d\[\]]{1,10}\]")
_TOTALS = ("total", "totals", "grand total", "sum", "toplam", "genel toplam")


def import_files(
    paths: Sequence[Path | str],
    target: Path,
    options: ImportOptions = _DETECTED,
    progress: Progress | None = None,
) -> list[str]:
    """Replace `target` with a database of the files. If any of them fails, nothing changes.

    Returns notes for the DBA on what was left out or changed.
    """
    options.check()
    if not paths:
        raise SourceError("there are no files to import")
    taken: set[str] = set()
    with replacing(target) as unfinished, closing(sqlite3.connect(unfinished)) as database:
        for path in map(Path, paths):
            where = path.name
            try:
                sheets = read_sheets(path, options)
                if not sheets:
                    raise SourceError("it is empty")
                for sheet in sheets:
                    where = f"{path.name}, sheet {sheet.name}" if len(sheets) > 1 else path.name
                    name = _unique(sheet.name.removeprefix("sqlite_"), "table", taken)
                    _Table(name, sheet, options).write(database, progress)
            except OSError as error:
                raise SourceError(f"cannot import {where}: {error.strerror}") from None
            except (SourceError, sqlite3.Error) as error:
                raise SourceError(f"cannot import {where}: {error}") from None
        database.commit()
    return []


def _unique(wanted: str, fallback: str, taken: set[str]) -> str:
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


class _Table:
    """A sheet is read twice: once to learn what its columns hold, and once to write them."""

    def __init__(self, name: str, sheet: Sheet, options: ImportOptions) -> None:
        self.name, self.sheet, self.options = name, sheet, options
        self.header_line, self.header = split_header(sheet)
        self.surveys: list[ColumnSurvey] = []
        self._taken: set[str] = set()
        self._widen(len(self.header))

    def _widen(self, width: int) -> None:
        if width > limits.FILE_COLUMNS:
            raise SourceError(f"it has more than {limits.FILE_COLUMNS} columns")
        for index in range(len(self.surveys), width):
            name = _unique(self._heading(index), f"column {index + 1}", self._taken)
            self.surveys.append(ColumnSurvey(name, self.options))

    def _heading(self, index: int) -> str:
        return str(self.header[index]) if index < len(self.header) else ""

    def _rows(self) -> Iterator[tuple[int, Row]]:
        """The data rows, without a row of units, a repeated header or a final row of totals."""
        held: tuple[int, Row] | None = None
        for line, row in self.sheet.lines():
            if line > self.header_line and (row != self.header or len(row) == 1):
                if not held and all(_UNIT.fullmatch(str(cell)) for cell in row):
                    continue
                if held:
                    yield held
                held = line, row
        if held and not self._is_total(held[1]):
            yield held

    def _is_total(self, row: Row) -> bool:
        label, *rest = (cell for cell in row if cell != "")
        if str(label).lower().rstrip(":") not in _TOTALS or not rest:
            return False
        return not any(isinstance(cell, str) and not any(map(str.isdigit, cell)) for cell in rest)

    def _survey(self) -> int:
        count = 0
        for line, row in self._rows():
            count += 1
            while len(row) > len(self.header) and row[-1] == "":
                row.pop()
            if len(row) > len(self.header) and self.sheet.delimiter:
                raise SourceError(
                    f"line {line} has {len(row)} cells and the header has {len(self.header)}; "
                    "quote any cell that holds the delimiter, or set the delimiter option"
                )
            self._widen(len(row))
            for survey, cell in zip(self.surveys, row, strict=False):
                survey.see(line, cell)
        return count

    def write(self, database: sqlite3.Connection, progress: Progress | None) -> None:
        if all(is_figure(cell) for cell in self.header if cell != "") and self.header[0] != "":
            raise SourceError(f"line {self.header_line} holds values; put column names above it")
        count = self._survey()
        kept = [n for n, each in enumerate(self.surveys) if self._heading(n) or not each.is_empty]
        surveys = [self.surveys[index] for index in kept]
        ways = conversions(surveys, self.sheet.delimiter)
        columns = (f"{_quoted(s.name)} {w.declared}" for s, w in zip(surveys, ways, strict=True))
        database.execute(f"CREATE TABLE {_quoted(self.name)} ({', '.join(columns)})")
        converters = [(index, way.convert) for index, way in zip(kept, ways, strict=True)]

        def values() -> Iterator[Row]:
            for done, (_, row) in enumerate(self._rows(), 1):
                yield [convert(row[n]) if n < len(row) else None for n, convert in converters]
                if progress and (done % _PROGRESS_ROWS == 0 or done == count):
                    progress(f"Importing {self.name}", done, count)

        marks = ", ".join("?" * len(kept))
        database.executemany(f"INSERT INTO {_quoted(self.name)} VALUES ({marks})", values())
