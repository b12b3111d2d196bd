"""Grids of cells from delimited text and workbooks, and the header and rows within a grid."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, time
from itertools import islice
from pathlib import Path
from typing import Any

from nlicore import limits
from nlicore.errors import SourceError
from nlicore.importing.decoding import decode
from nlicore.importing.options import ImportOptions

Row = list[Any]  # text, or a workbook's numbers, dates and booleans; "" for an empty cell
_DELIMITERS = "\t;,|"
_LOOK_AHEAD = 60
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    """`lines` can be called again, so that a large file's rows need never all be in memory."""

    name: str
    lines: Callable[[], Iterator[tuple[int, Row]]]  # rows that are not empty, with their numbers
    delimiter: str = ""  # empty for a workbook


def read_sheets(path: Path, options: ImportOptions) -> list[Sheet]:
    if path.stat().st_size > limits.FILE_BYTES:
        raise SourceError(f"it is larger than {limits.FILE_BYTES // 2**20} MB")
    data = path.read_bytes()
    if data.startswith(_OLD_WORKBOOK):
        raise SourceError("it is an old or password-protected workbook; save it as plain XLSX")
    if data.startswith(b"PK\x03\x04") or path.suffix.lower() == ".xlsx":
        return _workbook(data, path.stem)
    return [_delimited(decode(data, options.encoding), path.stem, options.separator)]


def _delimited(text: str, name: str, delimiter: str) -> Sheet:
    if hint := re.match(r'"?sep=(.)"?(?=[\r\n])', text):  # Excel's way of naming the delimiter
        text, delimiter = text[hint.end() :], delimiter or hint[1]
    delimiter = delimiter or _find_delimiter(text[:200_000])
    return Sheet(name, lambda: _text_lines(text, delimiter), delimiter)


def _text_lines(text: str, delimiter: str, strict: bool = True) -> Iterator[tuple[int, Row]]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.CELL_CHARACTERS))
    ended = False

    def physical_lines() -> Iterator[str]:
        nonlocal ended
        yield from (line[0] for line in re.finditer(r"[^\r\n]*(?:\r+\n?|\n)|[^\r\n]+", text))
        ended = True

    reader = csv.reader(physical_lines(), delimiter=delimiter, skipinitialspace=delimiter != " ")
    start = 1
    try:
        for cells in reader:
            if ended and strict:  # only an open quote makes the reader look past the last line
                raise SourceError(f"a quote that opens on line {start} is never closed")
            row = [cell.strip() for cell in cells]
            if any(row) and not re.fullmatch(r"```\w*", row[0]):  # as pasted from a chat
                yield start, row
            start = reader.line_num + 1
    except csv.Error as error:
        raise SourceError(f"line {start} cannot be read: {error}") from None


def _find_delimiter(start: str) -> str:
    """The delimiter that splits most lines into the same number of cells.

    The header is counted too, which tells a comma delimiter from a decimal comma.
    """

    def agreement(delimiter: str) -> float:
        lines = islice(_text_lines(start, delimiter, strict=False), _LOOK_AHEAD)
        widths = [len(row) for _, row in lines]
        counts = Counter(width for width in widths if width > 1)
        if not counts:
            return 0
        width, lines_alike = counts.most_common(1)[0]
        first = next(row for _, row in _text_lines(start, delimiter, False) if len(row) == width)
        if widths[0] == 1 and any(cell[:1].isdigit() for cell in first[1:]) and width == 2:
            return 0  # one column of numbers such as 1,5 under its header
        return lines_alike / len(widths) if 2 * counts.total() >= len(widths) else 0

    best = max(_DELIMITERS, key=agreement)
    # A file of one column has no delimiter, so take one that text never holds.
    return best if agreement(best) else "\x1f"


def _workbook(data: bytes, name: str) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.UNPACKED_WORKBOOK_BYTES:
            raise SourceError(f"it unpacks to over {limits.UNPACKED_WORKBOOK_BYTES // 2**20} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            with closing(book):
                shown = [each for each in book.worksheets if each.sheet_state == "visible"]
                grids = {each.title: rows for each in shown if (rows := _grid(each))}
    except SourceError:
        raise
    except Exception as error:  # a damaged workbook can fail in any of openpyxl's layers
        raise SourceError(f"it is not an XLSX workbook that can be read ({error})") from None
    has_default_name = len(grids) == 1 and re.fullmatch(r"(Sheet|Sayfa) ?\d*", next(iter(grids)))
    return [
        Sheet(name if has_default_name else title, rows.__iter__) for title, rows in grids.items()
    ]


def _grid(worksheet: Any) -> list[tuple[int, Row]]:
    worksheet.reset_dimensions()  # which some programs state wrongly
    rows, cells_read = [], 0
    for number, cells in enumerate(worksheet.iter_rows(), 1):
        cells_read += len(cells) or 1
        if cells_read > limits.SHEET_CELLS:
            raise SourceError(f"{worksheet.title} has more than {limits.SHEET_CELLS:,} cells")
        row = [_cell_value(cell) for cell in cells]
        if any(value != "" for value in row):
            rows.append((number, row))
    return rows


def _cell_value(cell: Any) -> Any:
    value = cell.value
    if value is None or cell.data_type == "e":
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))  # leading zeros that only the format has
    if isinstance(value, datetime):
        return str(value.date() if value.time() == time() else value)
    return value if isinstance(value, int | float) else str(value).strip()


def split_header(sheet: Sheet) -> tuple[int, Row]:
    """The header's line number and cells: the first row full enough not to be a title."""
    start = list(islice(sheet.lines(), _LOOK_AHEAD))
    if not start:
        raise SourceError("it is empty")
    filled = [sum(cell != "" for cell in row) for _, row in start]
    usual = max(Counter(filled).items(), key=lambda each: (each[1], each[0]))[0]
    widths = Counter(len(row) for _, row in start)
    width = max(widths, key=lambda each: (widths[each], each))
    for index, (number, row) in enumerate(start):
        is_title = filled[index] == 1 < usual or 2 * filled[index] < usual
        is_note = bool(sheet.delimiter) and len(row) < min(width, usual) and filled[index] <= 2
        following = start[index + 1][1] if index + 1 < len(start) else []
        # A header can have one name only, as over a data frame's unnamed index.
        heads_numbers = len(row) == width == 2 and all(map(is_figure, following[1:] or [""]))
        if heads_numbers or not (is_title or is_note):
            return number, row
    return start[0]


def is_figure(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(re.fullmatch(r"[-+]?\d[\d.,:/ -]*", cell))
