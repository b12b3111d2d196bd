"""The geometry of charts. Widths are percentages, so text keeps its size on any screen."""

import math
import re
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from querybuilder.asking import limits
from querybuilder.asking.results.cells import column_format, is_number
from querybuilder.asking.results.tables import ResultRow, ResultTable

if TYPE_CHECKING:
    from babel import Locale

# How far apart `_time` puts one period and the next. Single dates need not follow one another.
_STEPS = {"decade": 10, "year": 1, "quarter": 1, "month": 1, "week": 7, "day": 1, "date": 0}
# Groups that have an order of their own, in which their bars stay.
_CYCLES = ("weekday", "month_of_year", "hour", "time_of_day")
_LABEL_CHARACTERS = 34
_AXIS_LABELS = 4


@dataclass(frozen=True, slots=True)
class Mark:
    """A bar from `x` that is `size` long, or a point at `x` that is `size` high."""

    label: str
    figure: str
    link: str
    x: float
    size: float

    @property
    def short_label(self) -> str:
        long = len(self.label) > _LABEL_CHARACTERS
        return self.label[: _LABEL_CHARACTERS - 1] + "…" if long else self.label


@dataclass(frozen=True, slots=True)
class Chart:
    shape: str  # bars or line
    title: str
    marks: list[Mark]
    # Whether the answer has more groups than are drawn.
    partial: bool
    # For a line: the (height, label) of each gridline, and the marks labelled on the x axis.
    levels: tuple[tuple[float, str], ...] = ()
    named: tuple[Mark, ...] = ()
    # The pairs of marks that are joined, and the (x, width) of each run of periods with no rows.
    strokes: tuple[tuple[Mark, Mark], ...] = ()
    gaps: tuple[tuple[float, float], ...] = ()


def is_series(table: ResultTable) -> bool:
    labels = table.labels
    return len(labels) == 1 and table.headings[labels[0]].type in _STEPS


def is_cycle(table: ResultTable) -> bool:
    labels = table.labels
    return len(labels) == 1 and table.headings[labels[0]].type in _CYCLES


def figure_column(table: ResultTable) -> int | None:
    """The column to draw, if the rows are groups or things that have a figure."""
    figures = (index for index in table.columns("figure") if index in table.quantities)
    return next(figures, None) if table.labels else None


def chart_of(table: ResultTable, locale: "Locale", *, truncated: bool) -> Chart | None:
    figure = figure_column(table)
    if figure is None:
        return None
    rows = [row for row in table.rows if is_number(row.values[figure])]
    if is_series(table):
        period = table.labels[0]
        times = [(_time(row.values[period], table.headings[period].type), row) for row in rows]
        dated = sorted(((t, row) for t, row in times if t is not None), key=lambda pair: pair[0])
        if len(dated) > 1 and dated[0][0] < dated[-1][0]:
            return _line(table, dated, figure, locale, truncated or len(dated) < len(rows))
    return _bars(table, rows, figure, truncated) if len(rows) > 1 else None


def _mark(table: ResultTable, row: ResultRow, figure: int, x: float, size: float) -> Mark:
    texts = (row.texts[index] for index in table.labels)
    label = " · ".join(_("no value") if text is None else text or _("empty") for text in texts)
    return Mark(label, row.texts[figure] or "", row.link, round(x, 2), round(size, 2))


def _bars(table: ResultTable, rows: list[ResultRow], figure: int, truncated: bool) -> Chart:
    shown = rows[: limits.CHART_BARS]
    values = [float(row.values[figure]) for row in shown]
    low = min(0, *values)
    scale = 100 / ((max(0, *values) - low) or 1)
    marks = [
        _mark(table, row, figure, (min(0, value) - low) * scale, abs(value) * scale)
        for row, value in zip(shown, values, strict=True)
    ]
    return Chart("bars", table.headings[figure].label, marks, truncated or len(shown) < len(rows))


def _time(period: object, kind: str) -> float | None:
    """A period's place on the axis, so that missing periods leave a gap."""
    if isinstance(period, date):
        return period.toordinal()
    found = re.fullmatch(r"([0-9]{1,4})(?:-Q?([0-9]+))?", str(period))
    if not found:
        return None
    return int(found[1]) * {"quarter": 4, "month": 12}.get(kind, 1) + int(found[2] or 0)


def _round_levels(low: float, high: float) -> list[float]:
    rough = ((high - low) or 1) / 4
    unit = 10.0 ** math.floor(math.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    first = math.floor(low / step)
    return [step * n for n in range(first, max(first + 1, math.ceil(high / step)) + 1)]


def _line(
    table: ResultTable,
    dated: list[tuple[float, ResultRow]],
    figure: int,
    locale: "Locale",
    partial: bool,
) -> Chart:
    values = [float(row.values[figure]) for _time, row in dated]
    levels = _round_levels(min(0, *values), max(0, *values))
    first, duration = dated[0][0], dated[-1][0] - dated[0][0]

    def height(value: float) -> float:
        return 100 * (value - levels[0]) / (levels[-1] - levels[0])

    marks = [
        _mark(table, row, figure, 100 * (time - first) / duration, height(value))
        for (time, row), value in zip(dated, values, strict=True)
    ]
    named = [marks[0]]
    room = 100 / (_AXIS_LABELS + 0.5)
    for mark in marks[1:-1]:
        if mark.x - named[-1].x >= room and 100 - mark.x >= room:
            named.append(mark)
    heading = table.headings[figure]
    text = column_format(heading, levels, locale)
    lines = tuple((round(height(level), 2), text(level)) for level in levels)
    step = 100 * _STEPS[table.headings[table.labels[0]].type] / duration
    strokes, gaps = [], []
    for before, after in pairwise(marks):
        empty = after.x - before.x - step
        if step and empty > step / 2:
            gaps.append((round(before.x + step / 2, 2), round(empty, 2)))
        else:
            strokes.append((before, after))
    named.append(marks[-1])
    return Chart("line", heading.label, marks, partial, lines, (*named,), (*strokes,), (*gaps,))
