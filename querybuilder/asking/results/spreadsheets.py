"""Rows as CSV and XLSX. In both, text stays text and numbers stay numbers."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import IO, Any

from querybuilder.asking.results.cells import is_number

# Without it Excel reads UTF-8 as the system's code page.
BYTE_ORDER_MARK = "\ufeff"
SHEET_ROWS = 1_048_576
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
# A workbook writes what XML cannot hold, or would change, as `_x000D_`. So an underscore that would
# be read as the start of such an escape needs one too.
_NOT_IN_XML = "\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
_TO_ESCAPE = re.compile(f"[{_NOT_IN_XML}]|_(?=x[0-9A-Fa-f]{{4}}[_{_NOT_IN_XML}])")
CELL_CHARACTERS = 32_767
_POINTER_CHARACTERS = 60
_CONTINUED = "Continued"
# Excel keeps 15 digits of a number, and no date before 1900.
_EXACT_BELOW = 10**15
_FIRST_YEAR = 1900


def csv_lines(rows: Iterable[Sequence[Any]], *, semicolons: bool) -> str:
    """With `semicolons`, for an Excel whose locale writes decimal commas."""

    def text(cell: Any) -> str:
        if cell is None:
            return ""
        if isinstance(cell, bool):
            return "TRUE" if cell else "FALSE"
        if is_number(cell):
            number = f"{cell:f}" if isinstance(cell, Decimal) else str(cell)
            return number.replace(".", ",") if semicolons else number
        return "'" + str(cell) if _FORMULA.match(str(cell)) else str(cell)

    lines = io.StringIO()
    writer = csv.writer(lines, delimiter=";" if semicolons else ",")
    writer.writerows([text(cell) for cell in row] for row in rows)
    return lines.getvalue()


def _workbook_value(cell: Any) -> Any:
    if isinstance(cell, date) and cell.year >= _FIRST_YEAR:
        return cell.replace(tzinfo=None) if isinstance(cell, datetime) else cell
    if cell is None or isinstance(cell, bool):
        return cell
    if is_number(cell) and (isinstance(cell, float) or abs(cell) < _EXACT_BELOW):
        return cell
    return str(cell)


def _escaped(text: str) -> str:
    return _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _length(text: str) -> int:
    """openpyxl counts an escape in full, and Excel counts an emoji twice."""
    return len(_escaped(text).encode("utf-16-le")) // 2


def _pieces(text: str) -> Iterator[str]:
    """Each fits a cell, with room for a pointer."""
    room = CELL_CHARACTERS - _POINTER_CHARACTERS
    while text:
        size = room
        while (length := _length(text[:size])) > room:
            size = size * room // length
        yield text[:size]
        text = text[size:]


class _WorkbookWriter:
    def __init__(self) -> None:
        from openpyxl import Workbook

        self.workbook = Workbook(write_only=True)
        self._continued_rows = 0

    def new_sheet(self, labels: Sequence[str]) -> Any:
        from openpyxl.styles import Font
        from openpyxl.utils import get_column_letter

        answer_sheets = len(self.workbook.worksheets) - bool(self._continued_rows)
        sheet = self.workbook.create_sheet(index=answer_sheets)
        sheet.freeze_panes = "A2"
        header = [self.cell(sheet, label) for label in labels]
        for number, cell in enumerate(header, 1):
            cell.font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(number)].width = 20
        sheet.append(header)
        return sheet

    def cell(self, sheet: Any, value: Any) -> Any:
        value = _workbook_value(value)
        if not isinstance(value, str):
            return value
        is_long = _length(value) > CELL_CHARACTERS
        return _text_cell(sheet, self._continued(value) if is_long else value)

    def _continued(self, text: str) -> str:
        """Put all but the start of a text on the last sheet, and point to it from the start."""
        if not self._continued_rows:
            self.workbook.create_sheet(_CONTINUED)
        sheet = self.workbook[_CONTINUED]
        start, *rest = _pieces(text)
        for piece in rest:
            sheet.append([_text_cell(sheet, piece)])
        first = self._continued_rows + 1
        self._continued_rows += len(rest)
        return f"{start}… [→ {_CONTINUED}!A{first}:A{self._continued_rows}]"


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, _escaped(text))
    cell.data_type = "s"  # Otherwise =1+1 would become a formula, and #N/A an error.
    return cell


def write_workbook(labels: Sequence[str], rows: Iterable[Sequence[Any]], file: IO[bytes]) -> None:
    """Rows that one sheet cannot hold go on to the next, and so does text too long for a cell."""
    writer = _WorkbookWriter()
    sheet = writer.new_sheet(labels)
    try:
        for index, row in enumerate(rows):
            if index and index % (SHEET_ROWS - 1) == 0:
                sheet = writer.new_sheet(labels)
            sheet.append([writer.cell(sheet, value) for value in row])
    finally:
        writer.workbook.save(file)  # Saving is also what removes openpyxl's temporary files.
