"""CSV, TSV and the like as a sheet."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, islice

from nlicore import limits
from nlicore.errors import SourceError
from nlicore.importing.notes import SheetNotes
from nlicore.importing.quoting import Records
from nlicore.importing.sheets import LOOK_AHEAD, Line, Row, Sheet, is_figure

_DELIMITERS = "\t;,|"
# The fence around text pasted from a chat, and the end of a PostgreSQL dump.
_NO_ROW = re.compile(r"```\w*|\\\.")


def read_delimited(text: str, name: str, delimiter: str, notes: SheetNotes) -> Sheet:
    if hint := re.match(r'"?sep=(.)"?(?=[\r\n])', text):  # Excel's way of naming the delimiter
        text, delimiter = text[hint.end() :], delimiter or hint[1]
    delimiter = delimiter or _find_delimiter(text[:200_000])
    records = Records(text, delimiter, notes)
    return Sheet(name, lambda: _lines(records), notes, delimiter)


def _lines(records: Records) -> Iterator[Line]:
    for number, cells in records:
        row = list(map(str.strip, cells))
        if max(map(len, row)) > limits.CELL_CHARACTERS:
            raise SourceError(
                f"line {number} has a cell of more than {limits.CELL_CHARACTERS:,} characters"
            )
        if any(row) and not _NO_ROW.fullmatch(row[0]):
            yield number, row


def _find_delimiter(start: str) -> str:
    """The delimiter that splits most lines into the same number of cells."""

    def agreement(delimiter: str) -> float:
        lines = _lines(Records(start, delimiter, SheetNotes(), strict=False))
        return _agreement([row for _, row in islice(lines, LOOK_AHEAD)])

    best = max(_DELIMITERS, key=agreement)
    # A file of one column has no delimiter, so take one that text never holds.
    return best if agreement(best) else "\x1f"


def _agreement(rows: list[Row]) -> float:
    """The header is counted too, which tells a comma delimiter from a decimal comma."""
    counts = Counter(len(row) for row in rows if len(row) > 1)
    if not counts:
        return 0
    width, lines_alike = counts.most_common(1)[0]
    first = next(row for row in rows if len(row) == width)
    if len(rows[0]) == 1 and width == 2 and first[1][:1].isdigit():
        return 0  # one column of numbers such as 1,5 under its header
    is_table = 2 * counts.total() >= len(rows) or _has_table_among_notes(rows, width)
    return lines_alike / len(rows) if is_table else 0


def _has_table_among_notes(rows: list[Row], width: int) -> bool:
    """Whether some lines of this width, one after another, are a header and rows with figures."""
    runs = [list(run) for length, run in groupby(rows, len) if length == width]
    return any(len(run) > 2 and all(any(map(is_figure, row)) for row in run[1:]) for run in runs)
