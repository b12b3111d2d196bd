"""Figures by group, and against other groups or periods."""

from dataclasses import replace
from datetime import date, timedelta
from functools import cache

from nlicore.meaning import form as f
from nlicore.meaning.periods import resolve
from tests.support.evaluator.values import change, percentage, rounded, sort_key


class Summing:
    """The rows of one summary."""

    def __init__(self, evaluator, summary):
        self.evaluator, self.summary, self.first = evaluator, summary, summary.totals[0]
        self.groups = cache(self.groups)

    def groups(self, things, by):
        """For each group's values, one of its worlds and its items."""
        evaluator = self.evaluator
        if not by:
            return {(): (None, evaluator.things(things))}
        found = evaluator.groups(evaluator.things(things), by)
        return {tuple(evaluator.value(w[()], g, w) for g in by): (w, list(own)) for w, own in found}

    def members(self, totals, key):
        return self.groups(totals.things, totals.by or self.summary.groups).get(key, (None, []))[1]

    def figure(self, totals, key):
        (figure,) = totals.figures
        if isinstance(figure, f.Window):
            return self.window(replace(totals, figures=(figure.of,)), figure.kind, key)
        return self.evaluator.figure(None, totals, lambda part: self.members(part, key))

    def window(self, totals, kind, key):
        own, groups = self.figure(totals, key), self.summary.groups
        if kind == "share":
            return percentage(own, self.evaluator.figure(None, totals))
        # In these tests, the time is always the last group.
        *others, period = key
        if period is None:
            return None
        if kind == "running":
            keys = self.groups(totals.things, groups)
            earlier = (k for k in keys if list(k[:-1]) == others and k[-1] and k[-1] <= period)
            return sum(self.figure(totals, each) for each in earlier)
        before = (
            *others,
            period_before(period, groups[-1].period or "year", kind == "yearly_growth"),
        )
        # The period before counts even where only the dates of the question leave it out.
        wider = without_whole_periods(totals.things, groups[-1], self.evaluator.today)
        if before[-1] is None or before not in self.groups(wider, groups):
            return None
        return change(own, self.figure(replace(totals, things=wider), before))

    def rows(self, columns):
        summary, rows = self.summary, {}
        for part in parts_of(summary):
            by = part.by or summary.groups
            for key, (world, items) in self.groups(part.things, by).items():
                if key not in rows and (not by or self.is_shown(items)):
                    rows[key] = self.row(
                        key, world, dict(zip(summary.groups, by, strict=True)), columns
                    )
        return list(rows.values())

    def is_shown(self, items):
        """Two periods are contrasted only for the groups that occur in either."""
        figure = self.first.figures[0]
        if not isinstance(figure, f.Contrast):
            return True
        tests = tuple(f.Compare(figure.date, "=", each) for each in (figure.period, figure.base))
        return bool(self.evaluator.meeting(items, f.Or(tests)))

    def row(self, key, world, own, columns):
        """`own` gives each group as the things of `world` reach it."""
        evaluator = self.evaluator

        def cell(column):
            if isinstance(column.expression, f.Totals):
                return self.figure(column.expression, key)
            group, shown = column.within, column.expression
            if group in own and own[group] != group:
                is_thing = isinstance(group, f.Thing)
                shown = replace(shown, path=own[group].path) if is_thing else own[group]
            return evaluator.cell(world[()], replace(column, expression=shown), world)

        order = [
            [sort_key(self.figure(f.Totals(self.first.things, (each.by,)), key), each.descending)]
            if isinstance(each.by, f.Statistic)
            else evaluator.order_of(world[()], replace(each, by=own[each.by]), world)
            for each in (*self.summary.order, *map(f.Order, self.summary.groups))
        ]
        return order, tuple(map(cell, columns))


def parts_of(summary):
    """Its totals, and those that their arithmetic uses."""

    def within(figure):
        if isinstance(figure, f.Combined):
            return [*within(figure.left), *within(figure.right)]
        if isinstance(figure, f.Totals):
            return [figure, *(part for each in figure.figures for part in within(each))]
        return []

    return [part for each in summary.totals for part in within(each)]


def without_whole_periods(things, axis, today):
    """The things without the conditions that only choose some periods of the axis."""
    unit = axis.period or "year"

    def is_whole(bound):
        if not isinstance(bound, f.Span | f.Recent):
            return isinstance(bound, int) and unit not in ("week", "decade")
        span = resolve(bound, today)
        return all(
            rounded(d, unit) != rounded(d - timedelta(1), unit) for d in (span.start, span.end)
        )

    def chooses(test):
        match test:
            case f.Or(parts):
                return all(map(chooses, parts))
            case f.Compare(left, _, bound):
                return left == replace(axis, period="") and is_whole(bound)
            case f.Between(left, low, high):
                return left == replace(axis, period="") and is_whole(low) and is_whole(high)
        return False

    def wider(condition):
        steps = condition.route.path if isinstance(condition, f.Related) else None
        if steps != axis.path[: len(steps or ())] or condition.quantifier != "some":
            return condition
        onward = replace(axis, path=axis.path[len(steps) :])
        return replace(condition, things=without_whole_periods(condition.things, onward, today))

    where = tuple(wider(each) for each in things.where if not chooses(each))
    return things if things.rank else replace(things, where=where)


def period_before(period, unit, a_year_before):
    if isinstance(period, int):
        return period - (10 if unit == "decade" else 1)
    if isinstance(period, date):
        if unit == "day" and a_year_before:
            return (
                None if (period.month, period.day) == (2, 29) else period.replace(period.year - 1)
            )
        return period - timedelta(days=1 if unit == "day" else 364 if a_year_before else 7)
    size = 4 if unit == "quarter" else 12
    number = int(period[:4]) * size + int(period[5:].lstrip("Q")) - 1
    year, part = divmod(number - (size if a_year_before else 1), size)
    return f"{year}-Q{part + 1}" if unit == "quarter" else f"{year}-{part + 1:02}"
