"""Rows as CSV and XLSX. In both, text stays text and numbers stay numbers."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import IO, Any

from querybuilder.asking.results.cells import is_number

# Without it Excel reads UTF-8 as the system's code page.
BYTE_ORDER_MARK = "\ufeff"
SHEET_ROWS = 1_048_576
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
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
    return _NOT_IN_XML.sub("\ufffd", str(cell))


def write_workbook(labels: Sequence[str], rows: Iterable[Sequence[Any]], file: IO[bytes]) -> None:
    """Rows that one sheet cannot hold go on to the next."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)

    def cell_for(sheet: Any, value: Any) -> Any:
        value = _workbook_value(value)
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(sheet, value)
        cell.data_type = "s"  # Otherwise =1+1 would become a formula, and #N/A an error.
        return cell

    def new_sheet() -> Any:
        sheet = workbook.create_sheet()
        sheet.freeze_panes = "A2"
        header = [cell_for(sheet, label) for label in labels]
        for number, cell in enumerate(header, 1):
            cell.font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(number)].width = 20
        sheet.append(header)
        return sheet

    sheet = new_sheet()
    try:
        for index, row in enumerate(rows):
            if index and index % (SHEET_ROWS - 1) == 0:
                sheet = new_sheet()
            sheet.append([cell_for(sheet, value) for value in row])
    finally:
        workbook.save(file)  # Saving is also what removes openpyxl's temporary files.
