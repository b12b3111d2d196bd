"""Rows that add up other rows, and so would be counted twice.

A label only makes a row a suspect: a company can be called Total. It is left out if its figures
are the sums of the rows just above it, just below it, or of the rows that share its other cells.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from math import isclose

from nlicore.importing.impressions import Impression, is_value
from nlicore.importing.sheets import Line, Row, Sheet, cell_at, filled
from nlicore.importing.sums import RowSums
from nlicore.importing.total_labels import TotalLabel, label_of
from nlicore.importing.words import plain, words

_REACH = 12  # the most groups that a total of subtotals is sought over, short of all rows
_LEVELS = 6  # the most sets of columns by which rows are grouped
_ENOUGH = 200  # suspects that look alike, to tell that they are data
# Published figures are rounded, so their sums are a little out.
_CLOSE, _CLOSE_IF_BARE = 0.002, 0.02
_UNLABELLED = TotalLabel(0, "", "")
_Key = tuple[tuple[int, str], ...]  # what a row must have in some columns


@dataclass
class _Suspect:
    line: int
    label: TotalLabel
    own: RowSums
    key: _Key
    is_bare: bool  # it lacks text that rows of data have


class TotalFinder:
    def __init__(self, sheet: Sheet, columns: Impression) -> None:
        self._sheet, self._columns = sheet, columns
        self._measures = columns.values - columns.periods
        self._always = (columns.words | columns.periods) & columns.full
        self._suspects: list[_Suspect] = []
        self._summing: list[int] = []
        self._row_count = 0

    def see(self, line: int, row: Row) -> None:
        self._row_count += 1
        if line in self._sheet.summing_lines:
            self._summing.append(line)
        label = label_of(row)
        if not label and self._has_only_figures(row):
            label = _UNLABELLED
        if not label:
            return
        keys = (self._columns.words | self._columns.periods) - {label.column}
        key = {n: _plain(row[n]) for n in sorted(keys) if cell_at(row, n) != ""}
        if label.group:
            key[label.column] = label.group
        lacks = any(cell_at(row, n) == "" for n in self._always)
        is_bare = lacks or (label.column in self._columns.values and label is not _UNLABELLED)
        own = RowSums.of(row, set(range(len(row))) - self._columns.periods)
        self._suspects.append(_Suspect(line, label, own, tuple(key.items()), is_bare))

    def _has_only_figures(self, row: Row) -> bool:
        if not self._always or any(cell_at(row, n) != "" for n in self._always):
            return False
        return all(map(is_value, filled(row)))

    def totals(self, lines: Iterable[Line]) -> set[int]:
        """The lines of the totals. `lines` are those seen before, and are read only if needed."""
        # Where most rows sum the ones before them, that is what the table is about.
        found = set(self._summing) if 3 * len(self._summing) <= 2 * self._row_count else set()
        found |= {each.line for each in self._suspects if self._needs_no_sums(each)}
        if any(each.line not in found and each.own.figures for each in self._suspects):
            found |= self._confirmed(lines, found)
        for each in self._suspects:
            is_plain = each.label.text in words("totals") or each.label.is_sure
            if each.line not in found and is_plain and each.own.figures:
                self._sheet.notes.at(
                    each.line, "kept a row called a total that is not a sum of others"
                )
        return found

    def _needs_no_sums(self, suspect: _Suspect) -> bool:
        label = suspect.label
        if label.is_sure and (suspect.is_bare or (self._measures and not suspect.key)):
            return True
        lacks_values = suspect.line in self._sheet.unsaved_lines and not suspect.own.figures
        is_among_values = label.column in self._columns.values
        return label.text in words("totals") and (lacks_values or is_among_values)

    def _confirmed(self, lines: Iterable[Line], known: set[int]) -> set[int]:
        runs, groups = self._add_up(lines, known)
        suspects, found = self._suspects, set(known)
        # The first round leaves every suspect out of the sums. The second takes those that are
        # still not totals for data, as a film called Total Recall is.
        for with_others in (False, True):
            data = [s.own if with_others and s.line not in found else RowSums() for s in suspects]
            everything = sum(data, groups[()])
            alike: dict[tuple[str, int, bool], list[int]] = defaultdict(list)
            for index, suspect in enumerate(suspects):
                others = everything + RowSums()
                others.add(data[index], -1)
                if others.rows > 1 and _adds_up(suspect, others):
                    found.add(suspect.line)
                elif suspect.line not in found:
                    look = (suspect.label.pattern, suspect.label.column, suspect.is_bare)
                    alike[look].append(index)
            for indexes in alike.values():
                found |= self._agreeing(indexes, runs, groups, data)
        return found

    def _agreeing(
        self,
        indexes: list[int],
        runs: list[RowSums],
        groups: dict[_Key, RowSums],
        data: list[RowSums],
    ) -> set[int]:
        """The totals among suspects that look alike. If only a few add up, that is chance."""
        sizes: dict[int, int] = {}  # by line, how many rows each is the sum of
        for tried, index in enumerate(indexes):
            if tried == _ENOUGH and 2 * len(sizes) < tried:
                return set()
            suspect = self._suspects[index]
            spans = (groups[suspect.key], *_spans(index, runs, data))
            if rows := [each.rows for each in spans if _adds_up(suspect, each)]:
                sizes[suspect.line] = max(rows)
        # A copy of one row is weak evidence, unless others like it add up more, or it is bare.
        is_supported = suspect.is_bare or max(sizes.values(), default=0) > 1
        if suspect.label is _UNLABELLED or not is_supported:
            sizes = {line: size for line, size in sizes.items() if size > 1}
        return set(sizes) if 2 * len(sizes) > len(indexes) else set()

    def _add_up(
        self, lines: Iterable[Line], known: set[int]
    ) -> tuple[list[RowSums], dict[_Key, RowSums]]:
        """The sums of the rows before, between and after the suspects, and of each one's group."""
        suspected = {each.line for each in self._suspects}
        columns = {index for each in self._suspects for index, _ in each.own.figures}
        groups = {key: RowSums() for key in ((), *(each.key for each in self._suspects))}
        counts = Counter(tuple(index for index, _ in key) for key in groups)
        shapes = {(), *(shape for shape, _ in counts.most_common(_LEVELS))}
        runs = [RowSums()]
        for line, row in lines:
            if line in suspected:
                runs.append(RowSums())
            elif line not in known:
                own = RowSums.of(row, columns)
                runs[-1].add(own)
                for shape in shapes:
                    key = tuple((index, _plain(cell_at(row, index))) for index in shape)
                    if key in groups:
                        groups[key].add(own)
        return runs, groups


@lru_cache(maxsize=10_000)
def _plain(cell: object) -> str:
    return plain(str(cell))


def _spans(index: int, runs: list[RowSums], data: list[RowSums]) -> Iterator[RowSums]:
    """The sums of ever more rows above a suspect, and then below it."""
    above = range(index - 1, max(index - _REACH, -1), -1)
    yield from accumulate((data[n] + runs[n] for n in above), initial=runs[index])
    below = range(index + 1, min(index + _REACH, len(data)))
    yield from accumulate((data[n] + runs[n + 1] for n in below), initial=runs[index + 1])


def _adds_up(suspect: _Suspect, parts: RowSums) -> bool:
    """Not every figure need be a sum, since a total row also has averages and ratios."""
    label, figures = suspect.label, suspect.own.figures
    if not parts.rows or (label.is_average and not suspect.is_bare):
        return False
    divisor = parts.rows if label.is_average else 1
    is_loose = suspect.is_bare and not label.group and label is not _UNLABELLED
    tolerance = _CLOSE_IF_BARE if is_loose else 1e-9 if label.group else _CLOSE
    agreeing = {
        index
        for (index, mark), value in figures.items()
        if isclose(value, parts.figures.get((index, mark), 0) / divisor, rel_tol=tolerance)
    }
    count = len({index for index, _ in figures})
    if not agreeing or parts.rows == 1:
        return len(agreeing) == count > 0
    largest, _ = max(figures, key=lambda place: abs(figures[place]))
    return suspect.is_bare or largest in agreeing or 2 * len(agreeing) >= count
