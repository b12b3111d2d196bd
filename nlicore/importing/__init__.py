"""CSV, TSV and XLSX files as the tables of a SQLite database: one for each file or sheet.

`reading` turns a file into sheets of cells. `headers` and `bodies` find the table within a sheet,
`columns` gives each column a type, and `tables` writes the result.
"""

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from nlicore.errors import SourceError
from nlicore.importing.notes import counted, quoted
from nlicore.importing.options import ImportOptions
from nlicore.importing.reading import read_sheets
from nlicore.importing.tables import TableWriter, unique_name
from nlicore.replacing import replacing
from nlicore.sources.connection import Progress

__all__ = ["SUFFIXES", "ImportOptions", "import_files"]

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_DETECTED = ImportOptions()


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
    notes = []
    with replacing(target) as unfinished, closing(sqlite3.connect(unfinished)) as database:
        for path in map(Path, paths):
            where = path.name
            try:
                sheets, hidden = read_sheets(path, options)
                if not sheets:
                    raise SourceError("it is empty")
                if hidden:
                    sheet_count = counted(len(hidden), "hidden sheet")
                    notes.append(f"{where}: left out {sheet_count} ({quoted(hidden)})")
                for sheet in sheets:
                    where = f"{path.name}, sheet {sheet.name}" if len(sheets) > 1 else path.name
                    name = unique_name(sheet.name.removeprefix("sqlite_"), "table", taken)
                    TableWriter(name, sheet, options).write(database, progress)
                    notes += [f"{where}: {each}" for each in sheet.notes.sentences()]
            except OSError as error:
                raise SourceError(f"cannot import {where}: {error.strerror}") from None
            except (SourceError, sqlite3.Error) as error:
                raise SourceError(f"cannot import {where}: {error}") from None
        database.commit()
    return notes
