"""The geometry of charts. Widths are percentages, so text keeps its size on any screen."""

import math
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from querybuilder.asking import limits
from querybuilder.asking.results.cells import column_format, is_number
from querybuilder.asking.results.tables import ResultRow, ResultTable

if TYPE_CHECKING:
    from babel import Locale

# What the number after the year is divided by: 4 for 2023-Q2, and 12 for 2023-05 or 2023-05-17.
_PERIODS = {"year": 1, "quarter": 4, "month": 12, "day": 12, "date": 12}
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


def is_series(table: ResultTable) -> bool:
    labels = table.labels
    return len(labels) == 1 and table.headings[labels[0]].type in _PERIODS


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
    """A period's place on the axis, in years, so that missing periods leave a gap."""
    numbers = [int(digits) for digits in re.findall(r"[0-9]{1,4}", str(period))[:3]]
    if not numbers:
        return None
    year, part, day = (*numbers, 1, 1)[:3]
    return year + (part - 1 + (day - 1) / 31) / _PERIODS[kind]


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
    return Chart("line", heading.label, marks, partial, lines, (*named, marks[-1]))
