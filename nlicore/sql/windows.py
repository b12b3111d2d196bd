"""A group's figure against those of other groups: its share, its growth and its running total."""

from collections.abc import Hashable

import sqlalchemy as sa

from nlicore.dialects.dialect import Dialect
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.meaning import form as f
from nlicore.meaning.expansion import adds_up
from nlicore.meaning.periods import SECONDS_IN
from nlicore.meaning.series import time_axis
from nlicore.meaning.types import type_of
from nlicore.sql.stages import Stage

# How far apart `_number_of` puts a period from the one before it, and from that a year before.
_STEPS = {
    "decade": (10, 10),
    "year": (1, 1),
    "quarter": (1, 4),
    "month": (1, 12),
    "week": (7, 364),
    "day": (1, 10_000),
}


def over_groups(
    stage: Stage, keys: list[Hashable], asked: f.Summary, window: f.Window, value: Sql
) -> Sql:
    """`stage` has a row for each group, in which `value` is the window's own figure."""
    translator, view, dialect = stage.translator, stage.view, stage.translator.dialect
    if window.kind == "share":
        splits = all(view.to_one(group.path) for group in asked.groups)
        if splits and adds_up(window.of, translator.meanings):
            return _percentage(dialect, value, sa.func.sum(value).over())
        whole = f.Totals(asked.totals[0].things, (window.of,))
        return _percentage(dialect, value, translator.value(stage.row, whole))
    axis = time_axis(view, asked.groups)
    assert axis
    unit = type_of(axis, view)
    period = stage.cells[axis, unit]
    apart = [each for each in stage.unique(keys) if each is not period] or None
    if window.kind == "running":
        dated = sa.case((period.is_not(None), value))
        so_far = sa.func.sum(dated).over(partition_by=apart, order_by=period)
        return sa.case((period.is_not(None), so_far))
    is_yearly = window.kind == "yearly_growth"
    number, step = _number_of(dialect, period, unit, is_yearly), _STEPS[unit][is_yearly]
    frame = f"ORDER BY {{}} RANGE BETWEEN {step} PRECEDING AND {step} PRECEDING"
    partition = f"PARTITION BY {', '.join(['{}'] * len(apart))} " if apart else ""
    before = Template(f"max({{}}) OVER ({partition}{frame})", value, *apart or (), number)
    change = _percentage(dialect, dialect.arithmetic("-", value, before), before)
    return sa.case((period.is_not(None), change))


def _percentage(dialect: Dialect, part: Sql, whole: Sql) -> Sql:
    return dialect.ratio(dialect.arithmetic("*", part, fixed(100)), whole)


def _number_of(dialect: Dialect, period: Sql, unit: str, is_yearly: bool) -> Sql:
    """A number for a period. Those that follow one another are equally far apart."""

    def digits(start: int, length: int) -> Sql:
        return dialect.integer(sa.func.substr(dialect.as_text(period), fixed(start), fixed(length)))

    if unit in ("quarter", "month"):
        part = digits(7, 1) if unit == "quarter" else digits(6, 2)
        return Template("({} * {} + {})", digits(1, 4), fixed(_STEPS[unit][1]), part)
    if unit == "day" and is_yearly:  # the same date, though years differ in length
        return Template("(10000 * {} + 100 * {} + {})", digits(1, 4), digits(6, 2), digits(9, 2))
    if unit in ("week", "day"):
        return dialect.integer(dialect.ratio(dialect.epoch(period), fixed(SECONDS_IN["day"])))
    return period
