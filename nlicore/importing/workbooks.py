"""The visible sheets of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from contextlib import closing
from dataclasses import replace
from typing import Any

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import column_index_from_string
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import iterparse

from nlicore import limits
from nlicore.errors import SourceError
from nlicore.importing.notes import SheetNotes
from nlicore.importing.sheets import Line, MergedCells, Sheet
from nlicore.importing.workbook_cells import shown_value

# openpyxl gives merged cells and formulas only by loading a sheet whole, and without the formulas'
# values. They are therefore picked out of the sheet's XML.
_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")
_FORMULA = re.compile(
    rb"""\sr=["']([A-Z]+)(\d+)["'][^<>]*>\s*<(?:\w+:)?f\b[^<>]*?(?:/>|>([^<]*)</[\w:]+>)"""
    rb"\s*(<(?:\w+:)?v\b[^<>]*(?<!/)>(?!<))?"
)
_SUM = re.compile(rb"[=+]?(?:SUM\(|SUBTOTAL\(\d+,)([A-Z\d$:, ]+)\)")
_TABLE_TOTAL = re.compile(rb"SUBTOTAL\(\d+,[^\[\]()]*\[[^@\[\]]+\]\)")


class _WorkbookReader(ExcelReader):
    def read_strings(self) -> None:
        """openpyxl half undoes the escapes in shared text, after which `_x000D_` is ambiguous."""
        package: Any = self.package
        if (part := package.find(SHARED_STRINGS)) is None:
            return
        with self.archive.open(part.PartName[1:]) as source:
            for _, node in iterparse(source):
                if node.tag == f"{{{SHEET_MAIN_NS}}}si":
                    text: Any = Text.from_tree(node)
                    self.shared_strings.append(text.content)
                    node.clear()


def read_workbook(data: bytes, name: str) -> tuple[list[Sheet], list[str]]:
    """The visible sheets that hold anything, and the names of the hidden ones."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.UNPACKED_WORKBOOK_BYTES:
            raise SourceError(f"it unpacks to over {limits.UNPACKED_WORKBOOK_BYTES // 2**20} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            reader = _WorkbookReader(io.BytesIO(data), read_only=True, data_only=True)
            reader.read()
            with closing(reader.wb) as book:
                hidden = [each.title for each in book.worksheets if each.sheet_state != "visible"]
                shown = [each for each in book.worksheets if each.title not in hidden]
                sheets = [_sheet(each, rows) for each in shown if (rows := _grid(each))]
    except SourceError:
        raise
    except Exception as error:  # a damaged workbook can fail in any of openpyxl's layers
        raise SourceError(f"it is not an XLSX workbook that can be read ({error})") from None
    if len(sheets) == 1 and re.fullmatch(r"(Sheet|Sayfa) ?\d*", sheets[0].name):
        sheets = [replace(sheets[0], name=name)]
    return sheets, hidden


def _grid(worksheet: Any) -> list[Line]:
    worksheet.reset_dimensions()  # which some programs state wrongly
    rows, cells_read = [], 0
    for number, cells in enumerate(worksheet.iter_rows(), 1):
        cells_read += len(cells) or 1
        if cells_read > limits.SHEET_CELLS:
            raise SourceError(f"{worksheet.title} has more than {limits.SHEET_CELLS:,} cells")
        row = [shown_value(cell, worksheet.parent.epoch) for cell in cells]
        if any(value != "" for value in row):
            rows.append((number, row))
    return rows


def _sheet(worksheet: Any, rows: list[Line]) -> Sheet:
    with worksheet._get_source() as source:
        xml = source.read()
    merges = defaultdict(list)
    for left, top, right, bottom in _MERGE.findall(xml):
        columns = (column_index_from_string(each.decode()) - 1 for each in (left, right))
        merges[int(top)].append(MergedCells(int(top), int(bottom), *columns))
    summing, unsaved = set(), set()
    for found in _FORMULA.finditer(xml):
        column, line, formula, value = found.groups(b"")
        if _sums_own_column(formula, column):
            summing.add(int(line))
        if not value and not re.search(rb"""\st=["']str""", found[0]):  # empty text is a value
            unsaved.add(int(line))
    return Sheet(
        worksheet.title,
        rows.__iter__,
        SheetNotes(),
        merges=dict(merges),
        summing_lines=frozenset(summing),
        unsaved_lines=frozenset(unsaved),
    )


def _sums_own_column(formula: bytes, column: bytes) -> bool:
    """A sum across a row, or a running total of another column, belongs to a row of data."""
    if cells := _SUM.fullmatch(formula):
        return set(re.findall(rb"[A-Z]+", cells[1])) == {column}
    return bool(_TABLE_TOTAL.fullmatch(formula))
