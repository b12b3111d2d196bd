"""Figures over time: which group is the time, and which earlier rows a growth needs."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from nlicore.domain.model import CALENDAR_PERIODS, Path
from nlicore.domain.view import View
from nlicore.meaning import form as f
from nlicore.meaning.periods import period_around, resolve
from nlicore.meaning.types import type_of


def time_axis(view: View, groups: Sequence[f.Field | f.Thing]) -> f.Field | None:
    """The last group that is a period of the calendar."""
    fields = (each for each in reversed(groups) if isinstance(each, f.Field))
    return next((each for each in fields if type_of(each, view) in CALENDAR_PERIODS), None)


def with_earlier_periods(
    view: View, things: f.Things, groups: Sequence[f.Field | f.Thing], today: date
) -> tuple[f.Things, tuple[f.Condition, ...]]:
    """The things without those conditions that only choose whole periods, and those conditions.

    `growth per month in 2024` shows only 2024, but sets January against the December before.
    """
    axis = time_axis(view, groups)
    if axis is None or not view.to_one(axis.path):
        return things, ()
    unit = type_of(axis, view)

    def is_whole(bound: f.Operand) -> bool:
        if isinstance(bound, f.Span | f.Recent):
            span = resolve(bound, today)
            return all(period_around(day, unit).start == day for day in (span.start, span.end))
        return isinstance(bound, int) and unit not in ("week", "decade")

    def chooses_periods(condition: f.Condition, path: Path) -> bool:
        if isinstance(condition, f.Or):
            return all(chooses_periods(each, path) for each in condition.conditions)
        if isinstance(condition, f.Compare | f.Between) and is_whole_range(condition):
            return condition.left == f.Field(axis.attribute, path)
        return False

    def is_whole_range(test: f.Compare | f.Between) -> bool:
        bounds = (test.right,) if isinstance(test, f.Compare) else (test.low, test.high)
        return all(map(is_whole, bounds))

    def split(some: f.Things, path: Path) -> tuple[f.Things, list[f.Condition]]:
        """`path` leads from these things to the date."""
        kept: list[f.Condition] = []
        lifted: list[f.Condition] = []
        for each in some.where if some.rank is None else ():
            if chooses_periods(each, path):
                lifted.append(each)
            elif isinstance(each, f.Related) and _leads_toward(each, path):
                inner, taken = split(each.things, path[len(each.route.path) :])
                kept.append(replace(each, things=inner))
                lifted += [replace(each, things=f.Things(inner.entity, (one,))) for one in taken]
            else:
                kept.append(each)
        return (replace(some, where=tuple(kept)) if lifted else some), lifted

    wider, conditions = split(things, axis.path)
    return wider, tuple(conditions)


def _leads_toward(related: f.Related, path: Path) -> bool:
    steps = related.route.path
    return related.quantifier == "some" and not related.route.via and steps == path[: len(steps)]
