"""Which rows of a sheet are its header, and what they call each column."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from nlicore.errors import SourceError
from nlicore.importing.impressions import Impression, is_period, is_value, is_word
from nlicore.importing.sheets import (
    LOOK_AHEAD,
    Line,
    MergedCells,
    Row,
    Sheet,
    cell_at,
    filled,
    is_figure,
)
from nlicore.importing.total_labels import label_of
from nlicore.importing.words import plain, words

_UNIT = re.compile(r"[%$€£₺]?|[-=+]+|\([^\d()]{1,10}\)|\[[^\d\[\]]{1,10}\]")
_MOST_ROWS = 4


@dataclass(frozen=True)
class Header:
    names: list[str]  # "" for a column that has none
    rows: list[Row]  # as written, with any row of units
    last_line: int


def find_header(sheet: Sheet) -> Header:
    start = list(islice(sheet.lines(), LOOK_AHEAD))
    if not start:
        raise SourceError("it is empty")
    first = main = last = _main_row(start, sheet)
    while (
        first
        and main - first < _MOST_ROWS
        and _groups_columns(sheet, *start[first - 1 : first + 1])
    ):
        first -= 1
    while last + 1 < len(start) and last - main < _MOST_ROWS:
        below = [row for _, row in start[last + 2 :]]
        if _is_units(start[last + 1][1]):
            break
        if not _continues(sheet, start[first : last + 1], start[last + 1], below):
            break
        last += 1
    if first == last:
        _check_names(sheet, start[main], [row for _, row in start[main + 1 :]])
    names = _names(_spread(sheet, start[first : last + 1]), main - first)
    for line, _ in start[:first]:
        sheet.notes.at(line, "left out what is above the header")
    for line, _ in start[first : last + 1] if first < last else ():
        sheet.notes.at(line, "read several rows as one header")
    while last + 1 < len(start) and _is_units(start[last + 1][1]):
        last += 1
        sheet.notes.at(start[last][0], "left out a row of units")
    return Header(names, [row for _, row in start[first : last + 1]], start[last][0])


def _main_row(start: list[Line], sheet: Sheet) -> int:
    """The first row full enough not to be a title."""
    counts = [len(filled(row)) for _, row in start]
    usual, width = _commonest(counts), _commonest([len(row) for _, row in start])
    for index, (line, row) in enumerate(start):
        is_title = counts[index] == 1 < usual or 2 * counts[index] < usual
        is_note = bool(sheet.delimiter) and len(row) < min(width, usual) and counts[index] <= 2
        following = start[index + 1][1] if index + 1 < len(start) else []
        # A header can have one name only, as over a data frame's unnamed index.
        heads_numbers = len(row) == width == 2 and all(map(is_figure, following[1:] or [""]))
        if (heads_numbers and line not in sheet.merges) or not (is_title or is_note):
            return index
    return 0


def _commonest(sizes: list[int]) -> int:
    """Weighted by size, so that a short table outweighs its titles and footnotes."""
    counts = Counter(sizes)
    repeated = [size for size in counts if counts[size] > 1 and size > 1]
    return max(
        repeated or counts, key=lambda size: (counts[size] * (size if repeated else 1), size)
    )


def _check_names(sheet: Sheet, header: Line, below: list[Row]) -> None:
    """A database's dump has no header, and its first row must not be lost as one."""
    line, row = header
    columns = Impression.of(_likely_data(below))
    tops = {index: cell_at(row, index) for index in columns.values}
    # Years and dates can name columns of other numbers.
    alike = [is_value(top) and is_period(top) == (n in columns.periods) for n, top in tops.items()]
    is_like_data = bool(alike) and all(alike)
    is_all_figures = all(map(is_figure, filled(row))) and row[0] != ""
    if is_all_figures or "\\N" in row or (is_like_data and 0 in tops):
        raise SourceError(f"line {line} holds values; put column names above it")
    if is_like_data:
        sheet.notes.at(line, "took a row for the header though it looks like data")


def _is_units(row: Row) -> bool:
    return all(_UNIT.fullmatch(str(cell)) for cell in row)


def _groups_columns(sheet: Sheet, above: Line, header: Line) -> bool:
    """Whether a sparse row names groups of the columns below it, and so is not a title."""
    (line, row), (header_line, names) = above, header
    starts = [index for index, cell in enumerate(row) if cell != ""]
    left_edge = next(index for index, cell in enumerate(names) if cell != "")
    merges = sheet.merges.get(line, ())
    if any(each.bottom >= header_line for each in merges):
        return True
    if line + 1 != header_line or (len(starts) == 1 and starts[0] <= left_edge):
        return False
    if any(each.right > each.left for each in merges):
        return True
    has_repeats = len(set(filled(names))) < len(filled(names))
    return len(starts) > 1 and (has_repeats or cell_at(names, starts[0]) == "")


def _continues(sheet: Sheet, header: list[Line], candidate: Line, below: list[Row]) -> bool:
    """Whether a row under the header is more of it. A row of data must not be taken for one."""
    line, row = candidate
    above_line, above = header[-1]
    merges = [each for top, _ in header for each in sheet.merges.get(top, ())]
    if any(each.bottom >= line for each in merges):
        return True
    cells = {index: cell for index, cell in enumerate(row) if cell != ""}
    if not below or any(is_value(cell) and not is_period(cell) for cell in cells.values()):
        return False
    below = _likely_data(below)
    columns = Impression.of(below)
    unnamed = {n for n in cells if all(cell_at(each, n) == "" for _, each in header)}
    if len(header) > 1 and unnamed == cells.keys() and 0 in unnamed:
        return True  # the names of a data frame's index
    recurring = {n for n, cell in cells.items() if any(cell_at(each, n) == cell for each in below)}
    spans = [each for each in merges if each.top == above_line and each.right > each.left]
    if not (recurring or columns.periods & cells.keys()) and _names_parts(
        spans, set(cells), unnamed
    ):
        return True
    # Every row of data has a first cell, or else the gap says nothing.
    left_edge = min(columns.values | columns.words, default=0)
    lacks_key = left_edge not in cells and left_edge in columns.full
    names = filled(above)
    is_grouped = bool(unnamed - {left_edge}) or len(set(names)) < len(names)
    if periods := {index for index, cell in cells.items() if is_value(cell)}:
        is_heading = len(periods) > 1 and not periods & columns.periods
        return is_heading and is_grouped and columns.values <= periods | {left_edge}
    wordless = {n for n in columns.values if not any(is_word(cell_at(each, n)) for each in below)}
    if misplaced := [cells[n] for n in wordless & cells.keys() - recurring if is_word(cells[n])]:
        return lacks_key or is_grouped or len(set(misplaced)) > 1 or len(header) > 1
    is_survey = any(plain(cells[n]) in words("responses") for n in cells.keys() - recurring)
    return lacks_key and (is_grouped or (is_survey and left_edge in columns.values))


def _names_parts(spans: list[MergedCells], filled_columns: set[int], unnamed: set[int]) -> bool:
    """Whether a row fills the columns of merged groups, and otherwise only those with no name."""
    spanned = {index for each in spans for index in range(each.left, each.right + 1)}
    is_one_name = len(spans) == 1 and filled_columns == spanned
    return bool(spans) and not is_one_name and spanned <= filled_columns <= spanned | unnamed


def _likely_data(rows: list[Row]) -> list[Row]:
    """Without footnotes, totals and further rows of the header."""
    full = [row for row in rows if len(filled(row)) > 1 and not label_of(row)]
    return [row for row in full if any(map(is_value, row))] or full or rows


def _spread(sheet: Sheet, lines: list[Line]) -> list[list[str]]:
    """The header's rows, with the name of a group over each of its columns."""
    width = max(len(row) for _, row in lines)
    grid = [[str(cell_at(row, index)) for index in range(width)] for _, row in lines]
    for depth, ((line, _), row) in enumerate(zip(lines[:-1], grid, strict=False)):
        spans = [each for each in sheet.merges.get(line, ()) if each.right > each.left]
        for index in range(1, width):
            if spans:
                goes_on = any(each.left < index <= each.right for each in spans)
            else:  # a CSV file has a group's name in its first column only
                has_parts = any(each[index] and each[index - 1] for each in grid[depth + 1 :])
                goes_on = has_parts and all(up[index] == up[index - 1] for up in grid[:depth])
            if goes_on and not row[index]:
                row[index] = row[index - 1]
    return grid


def _names(grid: list[list[str]], main: int) -> list[str]:
    """One row's name for each column where that is enough, and otherwise all its names."""
    columns = [
        list(dict.fromkeys(filter(None, parts))) or [""] for parts in zip(*grid, strict=True)
    ]
    tops, bottoms = Counter(each[0] for each in columns), Counter(each[-1] for each in columns)
    vague = {each[0] for each in columns if bottoms[each[-1]] > 1 or _is_vague(each[-1])}
    names = []
    for index, parts in enumerate(columns):
        if tops[parts[0]] == 1 and parts[0] == grid[main][index]:
            names.append(parts[0])
        else:
            names.append(" ".join(parts) if parts[0] in vague else parts[-1])
    return names


def _is_vague(name: str) -> bool:
    """`Q1`, `2024`, `%` and `max` do not say what they measure."""
    said = plain(name)
    is_general = said in words("subheadings", "responses", "totals", "averages")
    return is_general or not said or any(map(str.isdigit, said))
