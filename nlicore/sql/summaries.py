"""The query for figures, in all or by group.

Figures over the same things are worked out together. Those over other things are worked out apart
and then merged on the groups, so that no join multiplies rows. Arithmetic and windows come last.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace

import sqlalchemy as sa

from nlicore.dialects.template import Sql, fixed
from nlicore.meaning import form as f
from nlicore.meaning.builders.things import narrow
from nlicore.meaning.expansion import Part, as_arithmetic, operands_of, sides
from nlicore.meaning.series import with_earlier_periods
from nlicore.meaning.types import is_zero_over_nothing
from nlicore.sql import windows
from nlicore.sql.columns import summary_columns
from nlicore.sql.rounding import without_rounding_error
from nlicore.sql.stages import Ordering, Query, Sort, Stage, chosen_column
from nlicore.sql.translator import Translator, plain_figure

# The cell of a plain figure is named by its totals, and by whether it is fit to be compared.
_Cell = tuple[f.Totals, bool]


def summary(translator: Translator, asked: f.Summary, sort: Sort | None) -> Query:
    return _SummaryWriter(translator, asked).query(sort)


class _SummaryWriter:
    def __init__(self, translator: Translator, asked: f.Summary) -> None:
        self.translator = translator
        self.asked = asked
        self.first = asked.totals[0]
        self.columns = summary_columns(asked, translator.view)
        self.shown = [c.expression for c in self.columns if isinstance(c.expression, f.Totals)]
        keys = (each.by for each in asked.order if isinstance(each.by, f.Statistic))
        self.sorted = [f.Totals(self.first.things, (each,)) for each in keys]
        self.windows = [each for each in self.shown if isinstance(each.figures[0], f.Window)]
        self.things, self.wanted = self._rows_to_read()

    def _rows_to_read(self) -> tuple[f.Things, f.Figure | None]:
        """The first totals' things; and if those are more than was asked for, a count of that."""
        things, figure = self.first.things, self.first.figures[0]
        if isinstance(figure, f.Contrast):
            return narrow(things, f.Or(sides(figure))), None
        if isinstance(figure, f.Window) and figure.kind.endswith("growth"):
            view, today = self.translator.view, self.translator.today
            things, lifted = with_earlier_periods(view, things, self.asked.groups, today)
            return things, f.Figure("count", where=lifted) if lifted else None
        return things, None

    def query(self, sort: Sort | None) -> Query:
        needed = [(leaf, False) for each in self.shown for leaf in self._leaves(each)]
        needed += [(leaf, True) for each in self.sorted for leaf in self._leaves(each)]
        needed += [(f.Totals(self.first.things, (self.wanted,)), False)] if self.wanted else []
        parts: dict[f.Totals, list[_Cell]] = {f.Totals(self.first.things, ()): []}
        for cell in dict.fromkeys(needed):
            parts.setdefault(replace(cell[0], figures=()), []).append(cell)
        (stage, keys), *others = (self._started(part, cells) for part, cells in parts.items())
        labels = [each for each in self.columns if not isinstance(each.expression, f.Totals)]
        shown: list[Hashable] = [*map(stage.show, labels), *self.shown]
        order = self._order(stage, keys, shown, sort)
        sorts_by_arithmetic = any(not isinstance(e.figures[0], f.Figure) for e in self.sorted)
        is_nested = bool(others or self.windows or sorts_by_arithmetic)
        is_nested = is_nested or bool(keys and stage.needs_outer_query(self.columns))
        for (each, own), (part, cells) in zip([(stage, keys), *others], parts.items(), strict=True):
            self._finish(each, own, part, cells, is_nested)
        for other, theirs in others:
            _merge(stage, other, dict(zip(keys, theirs, strict=True)))
        self._add_results(stage, keys, is_merged=bool(others and keys))
        return Query(self.columns, stage.body, stage[shown], stage.ordering(order))

    def _leaves(self, total: f.Totals) -> Iterator[f.Totals]:
        """The plain figures that a figure is worked out from, each with its things."""
        figure = total.figures[0]
        figure = figure.of if isinstance(figure, f.Window) else figure
        for part in operands_of(as_arithmetic(figure, self.translator.meanings)):
            if isinstance(part, f.Totals):
                yield from self._leaves(part)
            elif isinstance(part, f.Figure):
                yield replace(total, figures=(part,))

    def _things(self, part: f.Totals) -> f.Things:
        return self.things if part.things == self.first.things else part.things

    def _started(self, part: f.Totals, cells: list[_Cell]) -> tuple[Stage, list[Hashable]]:
        row = self.translator.open(self._things(part), [leaf.figures for leaf, _ in cells])
        stage = Stage(self.translator, row)
        return stage, stage.keys(part.by or self.asked.groups)

    def _order(
        self, stage: Stage, keys: list[Hashable], shown: list[Hashable], sort: Sort | None
    ) -> Ordering:
        if not keys:
            return []
        order: Ordering = []
        if chosen := chosen_column(self.columns, sort):
            order.append((shown[self.columns.index(chosen[0])], chosen[1]))
        for each in self.asked.order:
            if isinstance(each.by, f.Statistic):
                order.append((("rounded", each.by), each.descending))
            else:
                order += [t for t in stage.sorted_by(each.by, each.descending) if t[0] in keys]
        order += [term for group in self.asked.groups for term in stage.sorted_by(group)]
        return order + [(name, False) for name in keys]

    def _finish(
        self, stage: Stage, keys: list[Hashable], part: f.Totals, cells: list[_Cell], nested: bool
    ) -> None:
        """Group the rows of one part, and work out its plain figures."""
        translator, keys = self.translator, list(dict.fromkeys(keys))
        figures = list(dict.fromkeys(plain_figure(leaf.figures[0]) for leaf, _ in cells))
        stage.cells |= dict(zip(figures, translator.operands(stage.row, figures), strict=True))
        stage.start(translator.keep(stage.row, self._things(part)), part.by or self.asked.groups)
        stage.body, groups, operands = translator.for_figures(
            stage.body, stage[keys], figures, stage[figures]
        )
        stage.cells = dict(zip(keys, groups, strict=True))
        for leaf, is_compared in cells:
            figure = plain_figure(leaf.figures[0])
            take = translator.comparable_figure if is_compared else translator.figure
            stage.cells[leaf, is_compared] = take(figure, operands[figures.index(figure)])
        stage.group(keys, cells, nested)

    def _add_results(self, stage: Stage, keys: list[Hashable], is_merged: bool) -> None:
        """Add a cell for each figure that is shown or sorted by."""
        translator = self.translator

        def value(part: Part, total: f.Totals, is_compared: bool) -> Sql:
            match part := as_arithmetic(part, translator.meanings):
                case f.Combined(operator, left, right):
                    operands = (value(each, total, is_compared) for each in (left, right))
                    return translator.dialect.arithmetic(operator, *operands)
                case f.Totals():
                    return value(part.figures[0], part, is_compared)
                case f.Window(_, of):
                    own = value(of, total, is_compared)
                    return windows.over_groups(stage, keys, self.asked, part, own)
                case f.Figure():
                    cell = stage.cells[replace(total, figures=(part,)), is_compared]
                    # A group that only other things have is NULL here.
                    is_zero = is_merged and is_zero_over_nothing(part)
                    return sa.func.coalesce(cell, fixed(0)) if is_zero else cell
                case _:
                    assert isinstance(part, f.Number)
                    return translator.dialect.constant(part)

        for each in self.shown:
            stage.cells[each] = value(each, each, False)
        for each in self.sorted:
            stage.cells["rounded", each.figures[0]] = value(each, each, True)
        if self.windows:
            stage.wrap("compared")
        for figure in dict.fromkeys(each.figures[0] for each in self.sorted):
            name = ("rounded", figure)
            stage.cells[name] = without_rounding_error(
                translator.mapping, stage.cells[name], figure
            )
        if self.wanted:
            count = stage.cells[f.Totals(self.first.things, (self.wanted,)), False]
            stage.body = stage.body.where(count > fixed(0))


def _merge(stage: Stage, other: Stage, keys: dict[Hashable, Hashable]) -> None:
    """Add another stage's figures and groups. `keys` gives its name for each cell of a group."""
    ours = [name for name in stage.cells if name not in keys]
    theirs = [name for name in other.cells if name not in keys.values()]
    statement = stage.translator.statement
    if not keys:  # each has just one row
        (left,), (right,) = stage.body.get_final_froms(), other.body.get_final_froms()
        stage.body = sa.select().select_from(left.join(right, sa.true()))
        stage.cells |= other.cells
        return
    above = [*stage[keys], *stage[ours], *[sa.null()] * len(theirs)]
    below = [*other[keys.values()], *[sa.null()] * len(ours), *other[theirs]]
    halves = ((stage, above), (other, below))
    both = sa.union_all(*(s.body.add_columns(*statement.labelled(row)) for s, row in halves))
    table = statement.derive(both, "together")
    stage.cells = dict(zip([*keys, *ours, *theirs], table.c, strict=True))
    stage.cells |= {name: sa.func.max(stage.cells[name]) for name in ours + theirs}
    stage.body = sa.select().select_from(table)
    stage.group(list(keys), ours + theirs, wrapped=True)
