"""Things, conditions and expressions as SQL.

A condition becomes SQL that is true exactly where it holds; elsewhere it may be false or NULL.
Related things are reached by membership tests and grouped subqueries, which never multiply rows.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import reduce
from typing import Any

import sqlalchemy as sa

from nlicore.dialects.template import Sql, Template, all_of, fixed
from nlicore.mapping.rows import VALUE, Row, equal
from nlicore.meaning import form as f
from nlicore.meaning.dq import meanings_of
from nlicore.meaning.expansion import distributed
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.periods import SECONDS_IN
from nlicore.meaning.types import FAMILIES, as_field, attribute_of, is_zero_over_nothing, type_of
from nlicore.sql import comparisons, percentiles, related
from nlicore.sql.rounding import is_inexact, nearly, without_residue, without_rounding_error
from nlicore.sql.shapes import Shapes
from nlicore.sql.statement import Select, StatementBuilder
from nlicore.sql.translation import Translation

MOST_ROWS = 2**62
# SQLite and MariaDB join about 60 tables at most, and plan slowly well before that.
_MOST_JOINS = 5
_Meeting = Callable[[Row, Sequence[f.Condition]], list[Sql]]


def extreme_of(rank: f.Rank) -> f.Figure:
    return f.Figure("max" if rank.descending else "min", rank.measure)


def plain_figure(figure: f.Statistic) -> f.Figure:
    """For a figure that `distributed` gave, which is always plain."""
    assert isinstance(figure, f.Figure)
    return figure


def is_kept(place: Sql, rank: f.Rank) -> Sql:
    """Whether a rank keeps the things in this place."""
    return place == fixed(rank.place) if rank.count is None else place <= min(rank.count, MOST_ROWS)


class Translator(Translation):
    """Writes one statement. `Translation` describes the methods that its parts use."""

    def __init__(self, statement: StatementBuilder) -> None:
        self.statement = statement
        self.mapping = statement.mapping
        self.view = statement.mapping.view
        self.dialect = statement.dialect
        self.meanings = meanings_of(self.view)
        self.today = statement.mapping.today
        self.shapes = Shapes(self.view)
        # The things whose rank, as translated, may cut a tie.
        self.counted: dict[f.Things, None] = {}
        self._expected: dict[Row, list[f.Aggregate]] = defaultdict(list)
        self._aggregates: dict[tuple[Row, f.Aggregate], Sql] = {}
        self._narrowing: dict[Row, tuple[f.Condition, ...]] = {}

    # Things

    def open(self, things: f.Things, *uses: Any) -> Row:
        aggregates = list(self.shapes.own_aggregates((things, uses)))
        row = self._row_with_figures(things.entity, aggregates) or self.mapping.row(things.entity)
        self._expected[row] = aggregates
        self._narrowing[row] = tuple(filter(self.shapes.is_cheap, things.where))
        return row

    def _row_with_figures(self, entity: str, aggregates: list[f.Aggregate]) -> Row | None:
        """For an entity of values, a row whose one GROUP BY also gives its owners' figures."""
        if entity not in self.view.values_of:
            return None
        owners = (f.Route((entity + "^",)), f.Things(self.view.values_of[entity][0].entity))
        shared = list(dict.fromkeys(a for a in aggregates if (a.route, a.things) == owners))
        if not shared:
            return None
        (value,), body, figures = self._grouped(shared, None)
        row = Row(self.mapping, entity, self._keyed(body, [value.label(VALUE)], figures))
        self._remember(row, shared, row.table)
        return row

    def keep(self, row: Row, things: f.Things) -> list[Sql]:
        self._expected[row] += self.shapes.own_aggregates(things.where)
        return self._selecting(row, things, self.restrictions)

    def among(self, row: Row, things: f.Things) -> list[Sql]:
        self._expected[row] += self.shapes.own_aggregates(things.where)
        return self._selecting(row, things, self.conditions)

    def _selecting(self, row: Row, things: f.Things, meeting: _Meeting) -> list[Sql]:
        rank = things.rank
        if rank is None:
            return meeting(row, things.where)
        if self.shapes.has_plain_best(things):
            best = self._best_value(f.Things(things.entity, things.where), rank)
            where, value = meeting(row, things.where), self.value(row, rank.measure)
            is_near = is_inexact(self.mapping, rank.measure)
            return [*where, nearly(self.dialect, value, "=", best) if is_near else value == best]
        rival = self.open(things)
        measure, where = self.measure_and_rivals(rival, things, rank)
        order = [measure.desc() if rank.descending else measure]
        identity, tiebreak = rival.identity(), rival.steady_order()
        groups = self._group_keys(rival, rank.within)
        body = rival.select().where(*where)
        if rank.count is not None:
            self.counted[things] = None
        if rank.count is not None and not groups:
            body = body.order_by(*order, *tiebreak).limit(min(rank.count, MOST_ROWS))
            top = self.statement.table_of(body, identity, "top")
            return [self.statement.is_in(row.identity(), sa.select().select_from(top), list(top.c))]
        if rank.count is not None:
            order += [*tiebreak, *([] if rival.key else identity)]
        place = sa.func.dense_rank().over(partition_by=groups or None, order_by=order)
        ranked = self.statement.table_of(body, [*identity, place.label("place")], "ranked")
        *keys, number = ranked.c
        kept = sa.select().select_from(ranked).where(is_kept(number, rank))
        return [self.statement.is_in(row.identity(), kept, keys)]

    def _best_value(self, things: f.Things, rank: f.Rank) -> Sql:
        """The value in a rank's place, as a scalar subquery."""
        if rank.place == 1:
            return self.total(things, extreme_of(rank))
        row = self.open(things)
        value, where = self.measure_and_rivals(row, things, rank)
        first = fixed(1).desc() if rank.descending else fixed(1)
        in_order = row.select().where(*where).distinct().order_by(first)
        return self.statement.scalar(in_order.limit(1).offset(rank.place - 1), value)

    def _group_keys(self, row: Row, groups: Sequence[f.Field | f.Thing]) -> list[Sql]:
        named = [g for g in groups if isinstance(g, f.Thing) and not as_field(g, self.view)]
        values = [self.value(row, each) for each in groups if each not in named]
        return values + [key for each in named for key in row.follow(each.path).identity()]

    def keep_best_of_each(
        self, row: Row, things: f.Things, rank: f.Rank, groups: Sequence[f.Field | f.Thing]
    ) -> list[Sql]:
        """Like `keep`, but keeps the best of each group, by joining to the group's MAX or MIN.

        Each thing must be in just one group.
        """
        rival = self.mapping.row(things.entity)
        where, theirs = self.restrictions(rival, things.where), self._group_keys(rival, groups)
        extreme = self.figure(extreme_of(rank), self.value(rival, rank.measure))
        body = rival.select().where(*where).group_by(*self.dialect.group_keys(theirs))
        table = self.statement.table_of(body, [*theirs, extreme], "best")
        *group, best = table.c
        where = self.restrictions(row, things.where)
        same = map(self.dialect.same, group, self._group_keys(row, groups))
        row.attach(table, sa.and_(best == self.value(row, rank.measure), *same), optional=False)
        return where

    def measure_and_rivals(self, row: Row, things: f.Things, rank: f.Rank) -> tuple[Sql, list[Sql]]:
        """The SQL for a rank's measure, and the conditions that select the things to rank."""
        where = self.restrictions(row, things.where)
        if not is_zero_over_nothing(rank.measure):
            where.append(self.value(row, rank.measure).is_not(None))
        measure = self.value(row, rank.measure)
        return without_rounding_error(self.mapping, measure, rank.measure), where

    # Expressions

    def value(self, row: Row, expression: f.Term) -> Sql:
        if isinstance(expression, f.Aggregate | f.Totals):
            expression = distributed(expression, self.meanings)
        match expression:
            case int() | Decimal():
                return self.dialect.constant(expression)
            case f.Arithmetic(operator, left, right):
                sides = (self._number(row, each) for each in (left, right))
                return self.dialect.arithmetic(operator, *sides)
            case f.Elapsed(unit, start, end):
                today = fixed((self.today - date(1970, 1, 1)).days * SECONDS_IN["day"])
                since = self.dialect.epoch(self.value(row, start))
                until = self.dialect.epoch(self.value(row, end)) if end else today
                seconds = self.dialect.arithmetic("-", until, since)
                return self.dialect.ratio(seconds, fixed(SECONDS_IN[unit]))
            case f.Totals(things, figures):
                return self.total(things, plain_figure(figures[0]))
            case f.Field(attribute, path, period):
                return row.follow(path).comparable(self.view.attributes[attribute], period)
            case f.Thing(_, path):
                field = as_field(expression, self.view)
                return self.value(row, field) if field else row.follow(path).serial()
            case f.Aggregate():
                value = self.joined(row, expression)
                is_zero = is_zero_over_nothing(expression)
                return sa.func.coalesce(value, fixed(0)) if is_zero else value

    def _number(self, row: Row, term: f.Term) -> Sql:
        """An operand of arithmetic. A database may keep the product of small integers small."""
        value, attribute = self.value(row, term), None
        if isinstance(term, f.Computed):
            attribute = attribute_of(term, self.view)
        sources = self.mapping.sources_of(attribute) if attribute and not attribute.formula else []
        is_integer = isinstance(term, int) and abs(term) < MOST_ROWS
        is_integer = is_integer or any(each.type == "integer" for each in sources)
        return self.dialect.integer(value) if is_integer and self.dialect.overflows else value

    def joined(self, row: Row, aggregate: f.Aggregate) -> Sql:
        figure = plain_figure(aggregate.figure)
        is_own = (aggregate.route, aggregate.things) == (f.Route(), f.Things(row.entity))
        if is_own and figure.function == "sum":  # of the one row
            return self.operands(row, [figure])[0]
        if (row, aggregate) not in self._aggregates:
            self._join_figures(row, aggregate)
        return self._aggregates[row, aggregate]

    def operands(self, row: Row, figures: Sequence[f.Figure]) -> list[Sql]:
        """What each figure takes from a row: NULL if its own conditions leave the row out."""
        self._expected[row] += self.shapes.own_aggregates(figures)
        operands = []
        for each in figures:
            value = self.value(row, each.of) if each.of else fixed(1)
            tests = [self.condition_by_joins(row, test) for test in each.where]
            operands.append(sa.case((all_of(tests), value)) if tests else value)
        return operands

    def for_figures(
        self, body: Select, groups: list[Sql], figures: Sequence[f.Figure], operands: list[Sql]
    ) -> tuple[Select, list[Sql], list[Sql]]:
        """The query, its groups and its operands, ready for the figures to be taken by group."""
        may_nest = self.dialect.nests_in_figures
        is_nested = any(self.shapes.depth(each.where) for each in figures)
        if is_nested and (self.dialect.has_small_parser or not may_nest):
            # The limit keeps the database from moving the subqueries back into the figures.
            body = body if may_nest else body.limit(MOST_ROWS)
            table = self.statement.table_of(body, groups + operands, "tested")
            columns: list[Sql] = list(table.c)
            body = sa.select().select_from(table)
            groups, operands = columns[: len(groups)], columns[len(groups) :]
        return percentiles.weighted(self.statement, body, groups, figures, operands)

    def figure(self, figure: f.Figure, operand: Sql) -> Sql:
        kind = type_of(figure, self.view)
        if figure.function == "avg" and FAMILIES[kind] == "date":
            moment = self.dialect.average_moment(self.dialect.epoch(operand))
            return moment if kind == "moment" else self.dialect.period(moment, "day")
        if (percentile := percentiles.native(self.dialect, figure, operand)) is not None:
            return percentile
        if figure.of is None and figure.where:
            return sa.func.count(operand)
        pattern = self.dialect.patterns.get(figure.function, FUNCTIONS[figure.function].sql)
        return Template(pattern, operand)

    def comparable_figure(self, figure: f.Figure, operand: Sql) -> Sql:
        """A figure that may be compared or ranked, and not only shown."""
        return without_residue(self.mapping, self.figure(figure, operand), figure, operand)

    def total(self, things: f.Things, figure: f.Figure) -> Sql:
        row = self.open(things, [figure])
        where = self.keep(row, things)
        operands = self.operands(row, [figure])
        body = row.select().where(*where)
        body, _, operands = self.for_figures(body, [], [figure], operands)
        return self.statement.scalar(body, self.comparable_figure(figure, *operands))

    def _join_figures(self, row: Row, aggregate: f.Aggregate) -> None:
        shared = [
            each
            for each in dict.fromkeys([aggregate, *self._expected[row]])
            if (each.route, each.things) == (aggregate.route, aggregate.things)
            and (row, each) not in self._aggregates
        ]
        origin, body, figures = self._grouped(shared, row)
        table = self._keyed(body, origin, figures)
        on = equal(list(table.c)[: len(origin)], related.leaving(row, aggregate.route))
        here = self.conditions(row, related.via_at_start(aggregate.route))
        row.attach(table, all_of([on, *here]), optional=True)
        self._remember(row, shared, table)

    def _keyed(self, body: Select, origin: list[Sql], figures: list[Sql]) -> sa.FromClause:
        return self.statement.table_of(body, origin + figures, "figures")

    def _remember(self, row: Row, aggregates: list[f.Aggregate], table: sa.FromClause) -> None:
        for each, column in zip(aggregates, list(table.c)[-len(aggregates) :], strict=True):
            self._aggregates[row, each] = column

    def _grouped(
        self, aggregates: list[f.Aggregate], start: Row | None
    ) -> tuple[list[Sql], Select, list[Sql]]:
        """Group figures by where their route starts. Returns those keys, the query, the figures."""
        route, things = aggregates[0].route, aggregates[0].things
        figures = [plain_figure(each.figure) for each in aggregates]
        joins = related.RouteJoins(self, route, things.entity)
        origin, end, where = joins.origin, joins.end, joins.where
        if start is None:
            where += [each.is_not(None) for each in origin]
        elif self._narrowing.get(start):
            # Without this, a question about one customer would add up the orders of all.
            twin = self.mapping.row(start.entity)
            wanted = self.restrictions(twin, self._narrowing[start])
            leaving = related.leaving(twin, route)
            where.append(self.statement.is_in(origin, twin.select().where(*wanted), leaving))
        self._expected[end] += self.shapes.own_aggregates(figures)
        where += self.keep(end, things)
        operands = self.operands(end, figures)
        body = end.select().where(*where)
        if self.shapes.repeats(route.path) and not all(
            FUNCTIONS[each.function].ignores_repeats for each in figures
        ):
            once = self.statement.table_of(
                body.distinct(), origin + end.identity() + operands, "once"
            )
            columns: list[Sql] = list(once.c)
            origin, operands = columns[: len(origin)], columns[-len(operands) :]
            body = sa.select().select_from(once)
        body, origin, operands = self.for_figures(body, origin, figures, operands)
        values = [
            self.comparable_figure(each, operand).label(f"{each.function}_of")
            for each, operand in zip(figures, operands, strict=True)
        ]
        return origin, body.group_by(*self.dialect.group_keys(origin)), list(values)

    # Conditions

    def restrictions(self, row: Row, conditions: Sequence[f.Condition]) -> list[Sql]:
        """Conditions that all rows must meet, as joins where possible, which are planned better."""
        where: list[Sql] = []
        if self.dialect.intersects and not self.statement.flat:
            for alike in related.starting_alike(conditions):
                where.append(related.all_hold(self, row, alike))
                conditions = [each for each in conditions if each not in alike]
        for each in conditions:
            has_room = not self.statement.flat and row.joins_made() < _MOST_JOINS
            if has_room and isinstance(each, f.Related) and self.shapes.is_joinable(each):
                where += self.keep(reduce(Row.join, each.route.path, row), each.things)
            else:
                where.append(self.condition(row, each))
        return where

    def conditions(self, row: Row, conditions: Sequence[f.Condition]) -> list[Sql]:
        return [self.condition(row, each) for each in conditions]

    def condition(self, row: Row, condition: f.Condition) -> Sql:
        match condition:
            case f.And(parts):
                return all_of(self.conditions(row, parts))
            case f.Or(parts):
                return sa.or_(sa.false(), *self.conditions(row, parts))
            case f.Not(inner):
                return self._complement(row, inner)
            case f.Defined(name):
                return all_of(self.among(row, self.meanings.definitions[name]))
            case f.Related():
                return related.holds(self, row, condition)
            case f.Compare() | f.OneOf() | f.Between() | f.Matches() | f.Missing() | f.Flag():
                return comparisons.holds(self, row, condition)

    def condition_by_joins(self, row: Row, condition: f.Condition) -> Sql:
        """Like `condition`, with outer joins for subqueries, which are slow inside a figure."""
        match condition:
            case f.Related(route, things) if self.shapes.is_joinable(condition):
                end = row.follow(route.path)
                tests = [self.condition_by_joins(end, each) for each in things.where]
                present = end.side(route.path[-1], arriving=True)[0].is_not(None)
                return all_of([present, *(self.among(end, things) if things.rank else tests)])
            case f.Not(inner):
                return self.dialect.untrue(self.condition_by_joins(row, inner))
            case _:
                return self.condition(row, condition)

    def _complement(self, row: Row, condition: f.Condition) -> Sql:
        """The negation of a condition, pushed inward so that a planner can see an anti-join."""
        match condition:
            case f.Not(inner):
                return self.condition(row, inner)
            case f.Or(parts):
                return all_of([self._complement(row, each) for each in parts])
            case f.Missing(left):
                return comparisons.plain(self, row, left).is_not(None)
            case _:  # right for any condition; the cases above only plan better
                return self.dialect.untrue(self.condition(row, condition))
