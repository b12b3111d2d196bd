"""The rows of data under a header, without the rows that are there for a reader."""

from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import Any

from nlicore.importing.footnotes import first_footnote
from nlicore.importing.headers import Header
from nlicore.importing.impressions import Impression
from nlicore.importing.sheets import LOOK_AHEAD, Line, MergedCells, Row, Sheet, cell_at, filled
from nlicore.importing.sums import sum_of_the_rest
from nlicore.importing.total_labels import label_of
from nlicore.importing.totals import TotalFinder
from nlicore.importing.words import name_says

_SUMMARY_ROWS = 5000


class SheetBody:
    def __init__(self, sheet: Sheet, header: Header) -> None:
        self._sheet, self._header = sheet, header
        self._left_out: set[int] = set()
        start = [row for _, row in islice(self.lines(), LOOK_AHEAD)]
        unlabelled = [row for row in start if not label_of(row)]
        left = next((n for n, name in enumerate(header.names) if name), 0)
        data = [row for row in unlabelled if len(filled(row)) > 1 and cell_at(row, left) != ""]
        columns = Impression.of(data or unlabelled)
        self.row_count = self._leave_out_the_rest(columns)

    def _leave_out_the_rest(self, columns: Impression) -> int:
        """Find totals, footnotes and headings, and count the rows that remain."""
        sheet, count = self._sheet, 0
        finder, tail, headings = TotalFinder(sheet, columns), deque[Line](maxlen=LOOK_AHEAD), set()
        for line, row in self.lines():
            count += 1
            finder.see(line, row)
            tail.append((line, row))
            if line in sheet.merges and self._is_heading(line, row):
                headings.add(line)
        totals = finder.totals(self.lines())
        if count <= _SUMMARY_ROWS:
            totals |= self._unnamed_total(columns, totals)
        first = first_footnote(sheet, list(tail), columns, totals)
        footnotes = {line for line, _ in tail if first and line >= first} - totals
        for what, lines in (
            ("left out rows of totals", totals),
            ("left out headings within the table", headings - footnotes - totals),
            ("left out notes under the table", footnotes),
        ):
            for line in sorted(lines):
                sheet.notes.at(line, what)
            self._left_out |= lines
        for line in sorted(sheet.unsaved_lines - self._left_out):
            sheet.notes.at(line, "formulas have no saved value, and are missing")
        return count - len(self._left_out)

    def _unnamed_total(self, columns: Impression, totals: set[int]) -> set[int]:
        """A summary may call its total by a name, as a country's above its provinces."""
        lines = [
            each for each in self.lines() if each[0] not in totals and len(filled(each[1])) > 1
        ]
        if not (found := sum_of_the_rest(lines, columns.values - columns.periods)):
            return set()
        line, column_count = found
        if column_count > 1:
            return {line}
        # With one column it may be data, such as a sum that the other rows then spend.
        self._sheet.notes.at(
            line, "kept a row that is the sum of all others; delete it if it is a total"
        )
        return set()

    def _is_heading(self, line: int, row: Row) -> bool:
        """One text, merged across most of the table."""
        width = len(filled(self._header.names))
        spans = (each.right - each.left + 1 for each in self._sheet.merges[line])
        return len(filled(row)) == 1 and max(spans) > max(1, width / 2)

    def lines(self) -> Iterator[Line]:
        sheet, header = self._sheet, self._header
        repeats = [row for row in header.rows if len(header.names) > 1]
        merged: list[tuple[MergedCells, Any]] = []
        is_in_header = False
        for line, row in sheet.lines():
            if line <= header.last_line:
                continue
            # A row of units such as `-` can also be data, unless it follows the header again.
            is_in_header = row in (repeats if is_in_header else repeats[:1])
            if is_in_header:
                sheet.notes.at(line, "left out a repeated header")
                continue
            if sheet.merges:
                merged = [(cells, value) for cells, value in merged if cells.bottom >= line]
                row = self._with_merged(line, row, merged)
                starting = (each for each in sheet.merges.get(line, ()) if each.bottom > line)
                merged += [(each, cell_at(row, each.left)) for each in starting]
            if line not in self._left_out:
                yield line, row

    def _with_merged(self, line: int, row: Row, merged: list[tuple[MergedCells, Any]]) -> Row:
        """A cell that is merged downwards holds for each row, but an amount must add up once."""
        row = list(row)
        for cells, value in merged:
            name = cell_at(self._header.names, cells.left)
            if value == "":
                continue
            row += [""] * (cells.left + 1 - len(row))
            where = f"column “{name or cells.left + 1}”"
            if not isinstance(value, str) and name_says(name, "amounts"):
                row[cells.left] = ""
                self._sheet.notes.at(line, f"{where}: kept a merged amount in its first row only")
            else:
                row[cells.left] = value
                self._sheet.notes.at(line, f"{where}: filled in merged cells from above")
        return row
