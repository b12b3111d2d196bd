"""Things, conditions and expressions as SQL.

A condition becomes SQL that is true exactly where it holds; elsewhere it may be false or NULL.
Related things are reached by membership tests and grouped subqueries, which never multiply rows.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

import sqlalchemy as sa

from nlicore.dialects.template import Sql, Template, all_of, fixed
from nlicore.mapping.rows import VALUE, Row, equal
from nlicore.meaning import form as f
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.types import as_field, is_zero_over_nothing
from nlicore.sql import comparisons, related
from nlicore.sql.rounding import without_residue, without_rounding_error
from nlicore.sql.shapes import Shapes, own_aggregates
from nlicore.sql.statement import Select, StatementBuilder
from nlicore.sql.translation import Translation

MOST_ROWS = 2**62
# SQLite and MariaDB join about 60 tables at most, and plan slowly well before that.
_MOST_JOINS = 5
_Meeting = Callable[[Row, Sequence[f.Condition]], list[Sql]]


def extreme_of(rank: f.Rank) -> f.Figure:
    return f.Figure("max" if rank.descending else "min", rank.measure)


class Translator(Translation):
    """Writes one statement. `Translation` describes the methods that its parts use."""

    def __init__(self, statement: StatementBuilder, definitions: Mapping[str, f.Things]) -> None:
        self.statement = statement
        self.mapping = statement.mapping
        self.view = statement.mapping.view
        self.dialect = statement.dialect
        self.definitions = definitions
        self.today = statement.mapping.today
        self.shapes = Shapes(self.view, definitions)
        # The things whose rank, as translated, may cut a tie.
        self.counted: dict[f.Things, None] = {}
        self._expected: dict[Row, list[f.Aggregate]] = defaultdict(list)
        self._aggregates: dict[tuple[Row, f.Aggregate], Sql] = {}
        self._narrowing: dict[Row, tuple[f.Condition, ...]] = {}

    # Things

    def open(self, things: f.Things, *uses: Any) -> Row:
        aggregates = list(own_aggregates((things, uses)))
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
        self._expected[row] += own_aggregates(things.where)
        return self._selecting(row, things, self.restrictions)

    def among(self, row: Row, things: f.Things) -> list[Sql]:
        self._expected[row] += own_aggregates(things.where)
        return self._selecting(row, things, self.conditions)

    def _selecting(self, row: Row, things: f.Things, meeting: _Meeting) -> list[Sql]:
        rank = things.rank
        if rank is None:
            return meeting(row, things.where)
        if self.shapes.has_plain_best(things):
            best = self.total(f.Things(things.entity, things.where), extreme_of(rank))
            return [*meeting(row, things.where), self.value(row, rank.measure) == best]
        rival = self.open(things)
        measure, where = self.measure_and_rivals(rival, things, rank)
        order = [measure.desc() if rank.descending else measure]
        identity, tiebreak = rival.identity(), rival.steady_order()
        body = rival.select().where(*where)
        if rank.count is not None:
            self.counted[things] = None
            body = body.order_by(*order, *tiebreak).limit(min(rank.count, MOST_ROWS))
            top = self.statement.table_of(body, identity, "top")
            return [self.statement.is_in(row.identity(), sa.select().select_from(top), list(top.c))]
        place = sa.func.rank().over(order_by=order).label("place")
        ranked = self.statement.table_of(body, [*identity, place], "ranked")
        return [self.statement.is_where(row.identity(), ranked, 1)]

    def keep_best_of_each(
        self, row: Row, things: f.Things, rank: f.Rank, groups: Sequence[f.Field | f.Thing]
    ) -> list[Sql]:
        """Like `keep`, but keeps the best of each group, by joining to the group's MAX or MIN.

        Each thing must be in just one group.
        """

        def keys(member: Row) -> list[Sql]:
            named = [g for g in groups if isinstance(g, f.Thing) and not as_field(g, self.view)]
            values = [self.value(member, each) for each in groups if each not in named]
            return values + [key for each in named for key in member.follow(each.path).identity()]

        rival = self.mapping.row(things.entity)
        where, theirs = self.restrictions(rival, things.where), keys(rival)
        extreme = self.figure(extreme_of(rank), self.value(rival, rank.measure))
        body = rival.select().where(*where).group_by(*self.dialect.group_keys(theirs))
        table = self.statement.table_of(body, [*theirs, extreme], "best")
        *group, best = table.c
        where = self.restrictions(row, things.where)
        same = map(self.dialect.same, group, keys(row))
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

    def value(self, row: Row, expression: f.Expression) -> Sql:
        match expression:
            case f.Field(attribute, path, period):
                return row.follow(path).comparable(self.view.attributes[attribute], period)
            case f.Thing(_, path):
                field = as_field(expression, self.view)
                return self.value(row, field) if field else row.follow(path).serial()
            case f.Aggregate():
                value = self.joined(row, expression)
                is_zero = is_zero_over_nothing(expression)
                return sa.func.coalesce(value, fixed(0)) if is_zero else value

    def joined(self, row: Row, aggregate: f.Aggregate) -> Sql:
        if (row, aggregate) not in self._aggregates:
            self._join_figures(row, aggregate)
        return self._aggregates[row, aggregate]

    def operands(self, row: Row, figures: Sequence[f.Figure]) -> list[Sql]:
        self._expected[row] += own_aggregates(figures)
        return [self.value(row, each.of) if each.of else fixed(1) for each in figures]

    def figure(self, figure: f.Figure, operand: Sql) -> Sql:
        pattern = self.dialect.patterns.get(figure.function, FUNCTIONS[figure.function].sql)
        return Template(pattern, operand)

    def comparable_figure(self, figure: f.Figure, operand: Sql) -> Sql:
        """A figure that may be compared or ranked, and not only shown."""
        return without_residue(self.mapping, self.figure(figure, operand), figure, operand)

    def totals(self, things: f.Things, figures: Sequence[f.Figure]) -> tuple[Select, list[Sql]]:
        row = self.open(things, figures)
        where = self.keep(row, things)
        values = list(map(self.figure, figures, self.operands(row, figures)))
        return row.select().where(*where), values

    def total(self, things: f.Things, figure: f.Figure) -> Sql:
        row = self.open(things, [figure])
        where = self.keep(row, things)
        value = self.comparable_figure(figure, *self.operands(row, [figure]))
        return self.statement.scalar(row.select().where(*where), value)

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
        figures = [each.figure for each in aggregates]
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
        self._expected[end] += own_aggregates(figures)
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
                return all_of(self.among(row, self.definitions[name]))
            case f.Related():
                return related.holds(self, row, condition)
            case f.Compare() | f.OneOf() | f.Between() | f.Matches() | f.Missing() | f.Flag():
                return comparisons.holds(self, row, condition)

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
