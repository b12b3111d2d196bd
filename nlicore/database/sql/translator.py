"""Things, conditions and expressions as SQL.

A condition becomes SQL that is true exactly where it holds; elsewhere it may be false or NULL.
Related things are reached by membership tests and grouped subqueries, which never multiply rows.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import pairwise, takewhile
from typing import Any

import sqlalchemy as sa

from nlicore.database.mapping import VALUE, Row, equal
from nlicore.database.sql.comparisons import PLACES, compared, with_constant
from nlicore.database.sql.template import Sql, fixed
from nlicore.database.sql.workspace import Select, Workspace
from nlicore.domain.model import DATED, Path, is_backward
from nlicore.domain.view import View
from nlicore.meaning import form as f
from nlicore.meaning.dq_definitions import expanded
from nlicore.meaning.types import as_field, figure_in, type_of

MOST_ROWS = 2**62
_ZERO_OVER_NOTHING = ("count", "distinct", "sum")
_MOVED_BY_REPEATS = ("count", "sum", "avg")


def _own_aggregates(value: Any) -> Iterator[f.Aggregate]:
    """The aggregates that speak of the thing at hand, and not of things nested in it."""
    if isinstance(value, f.Aggregate):
        yield value
    elif isinstance(value, tuple | list):
        for part in value:
            yield from _own_aggregates(part)
    elif isinstance(value, f.Node) and not isinstance(value, f.Related | f.Totals | f.Lookup):
        names: tuple[str, ...] = value.__slots__
        yield from _own_aggregates([getattr(value, name) for name in names])


def _repeats(path: Path, view: View) -> bool:
    """Whether a path can lead from one thing to another in more than one way."""
    steps = [step for step in path if step.rstrip("^") not in view.one_to_one]
    turns = [pair for pair in pairwise(steps) if is_backward(pair[0]) and not is_backward(pair[1])]
    if len(steps) != 2 or not turns:
        return bool(turns)
    back, on = (view.relationships[step.rstrip("^")] for step in steps)
    key = view.entities[back.source].key
    return not (key and back.source == on.source and set(key) <= {*back.columns, *on.columns})


def _all(conditions: Sequence[Sql]) -> Sql:
    return sa.and_(*conditions) if conditions else fixed(1) == fixed(1)


class Translator:
    def __init__(self, space: Workspace, definitions: Mapping[str, f.Things], today: date) -> None:
        self.space = space
        self.mapping = space.mapping
        self.view = space.mapping.view
        self.dialect = space.dialect
        self.definitions = definitions
        self.today = today
        # The things whose rank, as translated, may cut a tie.
        self.counted: dict[f.Things, None] = {}
        self._expected: dict[Row, list[f.Aggregate]] = defaultdict(list)
        self._aggregates: dict[tuple[Row, f.Aggregate], Sql] = {}
        self._narrowing: dict[Row, tuple[f.Condition, ...]] = {}

    # Things

    def open(self, things: f.Things, *uses: Any) -> Row:
        """A row that the caller will restrict to `things`, and on which it evaluates `uses`."""
        aggregates = list(_own_aggregates((things, uses)))
        row = self._row_with_figures(things.entity, aggregates) or self.mapping.row(things.entity)
        self._expected[row] = aggregates
        self._narrowing[row] = tuple(filter(self._is_cheap, things.where))
        return row

    def _row_with_figures(self, entity: str, aggregates: list[f.Aggregate]) -> Row | None:
        """The values of an attribute come with the figures over their owners, in one pass."""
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

    def _is_cheap(self, condition: f.Condition) -> bool:
        """Whether a condition is small enough to be stated twice."""
        whole = expanded(condition, self.definitions)
        costly = f.Aggregate | f.Totals | f.Lookup | f.Rank
        return f.depth(whole) <= 1 and not any(isinstance(node, costly) for node in f.walk(whole))

    def has_subquery(self, conditions: Sequence[f.Condition]) -> bool:
        """Such conditions stay outside COUNT and SUM, where MariaDB may refuse them."""
        return f.depth(expanded(tuple(conditions), self.definitions)) > 0

    def conditions(self, row: Row, conditions: Sequence[f.Condition]) -> list[Sql]:
        return [self.condition(row, each) for each in conditions]

    def among(self, row: Row, things: f.Things) -> list[Sql]:
        """The conditions under which a row is one of the things."""
        self._expected[row] += _own_aggregates(things.where)
        rank = things.rank
        if rank is None:
            return self.conditions(row, things.where)
        if self.has_plain_best(things):
            extreme = f.Figure("max" if rank.descending else "min", rank.measure)
            best = self.total(f.Things(things.entity, things.where), extreme)
            return [*self.conditions(row, things.where), self.value(row, rank.measure) == best]
        rival = self.open(things)
        measure, where = self.contest(rival, things, rank)
        order = [measure.desc() if rank.descending else measure]
        identity, tiebreak = rival.identity(), rival.steady_order()
        body = rival.select().where(*where)
        if rank.count is not None:
            self.counted[things] = None
            body = body.order_by(*order, *tiebreak).limit(min(rank.count, MOST_ROWS))
            top = self.space.table_of(body, identity, "top")
            return [self.space.is_in(row.identity(), sa.select().select_from(top), list(top.c))]
        place = sa.func.rank().over(order_by=order).label("place")
        ranked = self.space.table_of(body, [*identity, place], "ranked")
        return [self.space.is_where(row.identity(), ranked, 1)]

    def has_plain_best(self, things: f.Things) -> bool:
        """Whether to compare with MAX or MIN, which needs no sort but reads the things twice."""
        rank = things.rank
        plain = rank is not None and rank.count is None and isinstance(rank.measure, f.Field)
        return plain and all(map(self._is_cheap, things.where))

    def contest(self, row: Row, things: f.Things, rank: f.Rank) -> tuple[Sql, list[Sql]]:
        """What things are ranked by, and the conditions for taking part."""
        where = self.conditions(row, things.where)
        figure = figure_in(rank.measure)
        if not figure or figure.function not in _ZERO_OVER_NOTHING:
            where.append(self.value(row, rank.measure).is_not(None))
        return self.settled(self.value(row, rank.measure), rank.measure), where

    # Expressions

    def value(self, row: Row, expression: f.Expression) -> Sql:
        if isinstance(expression, f.Field):
            attribute = self.view.attributes[expression.attribute]
            return row.follow(expression.path).comparable(attribute, expression.period)
        if isinstance(expression, f.Thing):
            field = as_field(expression, self.view)
            return self.value(row, field) if field else row.follow(expression.path).serial()
        if (row, expression) not in self._aggregates:
            self._join_figures(row, expression)
        return self._aggregates[row, expression]

    def is_inexact(self, value: object) -> bool:
        if isinstance(value, f.Lookup):
            return self.is_inexact(value.of)
        figure = figure_in(value)
        if figure is None or figure.function in ("count", "distinct"):
            return False
        return figure.function in self.dialect.inexact or self.is_inexact(figure.of)

    def settled(self, value: Sql, *meanings: object) -> Sql:
        """A value without the rounding error that would break its ties."""
        inexact = any(map(self.is_inexact, meanings))
        return self.dialect.rounded(value, fixed(PLACES)) if inexact else value

    def operands(self, row: Row, figures: Sequence[f.Figure]) -> list[Sql]:
        self._expected[row] += _own_aggregates(figures)
        return [self.value(row, each.of) if each.of else fixed(1) for each in figures]

    def figure(self, figure: f.Figure, operand: Sql) -> Sql:
        result: Sql
        if figure.of is None:
            result = sa.func.count()
        elif figure.function == "distinct":
            result = sa.func.count(operand.distinct())
        elif figure.function == "avg":
            result = self.dialect.average(operand)
        elif figure.function == "sum":
            result = sa.func.coalesce(sa.func.sum(operand), fixed(0))
        else:
            result = getattr(sa.func, figure.function)(operand)
        return result

    def totals(self, things: f.Things, figures: Sequence[f.Figure]) -> tuple[Select, list[Sql]]:
        row = self.open(things, figures)
        where = self.among(row, things)
        values = list(map(self.figure, figures, self.operands(row, figures)))
        return row.select().where(*where), values

    def total(self, things: f.Things, figure: f.Figure) -> Sql:
        body, (value,) = self.totals(things, [figure])
        return self.space.scalar(body, value)

    def _join_figures(self, row: Row, aggregate: f.Aggregate) -> None:
        shared = [
            each
            for each in dict.fromkeys([aggregate, *self._expected[row]])
            if (each.route, each.things) == (aggregate.route, aggregate.things)
            and (row, each) not in self._aggregates
        ]
        origin, body, figures = self._grouped(shared, row)
        table = self._keyed(body, origin, figures)
        on = equal(list(table.c)[: len(origin)], self._leaving(row, aggregate.route))
        row.attach(table, _all([on, *self._via_at_start(row, aggregate.route)]), optional=True)
        self._remember(row, shared, table)

    def _keyed(self, body: Select, origin: list[Sql], figures: list[Sql]) -> sa.FromClause:
        return self.space.table_of(body, origin + figures, "figures")

    def _remember(self, row: Row, aggregates: list[f.Aggregate], table: sa.FromClause) -> None:
        for each, column in zip(aggregates, list(table.c)[-len(aggregates) :], strict=True):
            zero = each.figure.function in _ZERO_OVER_NOTHING and table is not row.table
            self._aggregates[row, each] = sa.func.coalesce(column, fixed(0)) if zero else column

    def _grouped(
        self, aggregates: list[f.Aggregate], start: Row | None
    ) -> tuple[list[Sql], Select, list[Sql]]:
        """Figures over one route by where it starts: that origin, the query, the figures."""
        route, things = aggregates[0].route, aggregates[0].things
        figures = [each.figure for each in aggregates]
        origin, end, where = self._travel(route, things.entity)
        if start is None:
            where += [each.is_not(None) for each in origin]
        elif self._narrowing.get(start):
            # Without this, a question about one customer would add up the orders of all.
            twin = self.mapping.row(start.entity)
            wanted = self.conditions(twin, self._narrowing[start])
            leaving = self._leaving(twin, route)
            where.append(self.space.is_in(origin, twin.select().where(*wanted), leaving))
        self._expected[end] += _own_aggregates(figures)
        where += self.among(end, things)
        operands = self.operands(end, figures)
        body = end.select().where(*where)
        if _repeats(route.path, self.view) and any(
            each.function in _MOVED_BY_REPEATS for each in figures
        ):
            once = self.space.table_of(body.distinct(), origin + end.identity() + operands, "once")
            columns: list[Sql] = list(once.c)
            origin, operands = columns[: len(origin)], columns[-len(operands) :]
            body = sa.select().select_from(once)
        values = [
            self.figure(each, operand).label(f"{each.function}_of")
            for each, operand in zip(figures, operands, strict=True)
        ]
        return origin, body.group_by(*origin), list(values)

    # Routes

    def _leaving(self, row: Row, route: f.Route) -> list[Sql]:
        return row.side(route.path[0]) if route.path else row.identity()

    def _via_at_start(self, row: Row, route: f.Route) -> list[Sql]:
        return [] if route.path and is_backward(route.path[0]) else self.conditions(row, route.via)

    def _travel(self, route: f.Route, entity: str) -> tuple[list[Sql], Row, list[Sql]]:
        """A route in a new FROM clause: what `_leaving` matches, its end, its conditions."""
        if not route.path:
            row = self.mapping.row(entity)
            return row.identity(), row, []
        rows = [self.mapping.row(self.view.ends(route.path[0])[1])]
        for step in route.path[1:]:
            rows.append(rows[-1].join(step))
        turn = len(list(takewhile(is_backward, route.path)))
        where = self.conditions(rows[turn - 1], route.via) if turn else []
        return rows[0].side(route.path[0], arriving=True), rows[-1], where

    def _related(self, row: Row, related: f.Related) -> Sql:
        route, things = related.route, related.things
        here = self._via_at_start(row, route)
        if not route.path and related.quantifier != "every":
            return _all(here + self.among(row, things))
        origin, end, where = self._travel(route, things.entity)
        leaving = self._leaving(row, route)
        if related.quantifier == "some":
            where += self.among(end, things)
            return _all([*here, self.space.is_among(leaving, end.select().where(*where), origin)])
        if related.quantifier == "every":
            exceptions = self._unreached(end, things)
            body = end.select().where(*where)
        else:
            fits: Sql = self.dialect.one_if(_all(self.among(end, things))).label("fits")
            body = end.select().where(*where)
            if things.rank or self.has_subquery(things.where):
                *origin, fits = self.space.table_of(body.distinct(), [*origin, fits], "met").c
                body = sa.select()
            exceptions = sa.func.count() - sa.func.sum(fits)
        body = body.group_by(*origin)
        tally = self.space.table_of(body, [*origin, exceptions.label("exceptions")], "tally")
        return _all([*here, self.space.is_where(leaving, tally, 0)])

    def _unreached(self, end: Row, things: f.Things) -> Sql:
        """In a group of routes, how many of the things none of them ends at."""
        row = self.open(things)
        where, identity = self.among(row, things), row.identity()
        number = sa.func.row_number().over(order_by=identity).label("number")
        size = sa.func.count().over().label("size")
        columns = [*identity, *([number] if len(identity) > 1 else []), size]
        wanted = self.space.table_of(row.select().where(*where), columns, "wanted")
        end.attach(wanted, equal(list(wanted.c)[: len(identity)], end.identity()), optional=False)
        *_, which, total = wanted.c
        return sa.func.max(total) - sa.func.count(which.distinct())

    # Conditions

    def condition(self, row: Row, condition: f.Condition) -> Sql:
        match condition:
            case f.And(parts):
                return _all(self.conditions(row, parts))
            case f.Or(parts):
                return sa.or_(sa.false(), *self.conditions(row, parts))
            case f.Not(inner):
                return self._complement(row, inner)
            case f.Defined(name):
                return _all(self.among(row, self.definitions[name]))
            case f.Related():
                return self._related(row, condition)
            case f.Between(left, low, high):
                ends = (f.Compare(left, ">=", low), f.Compare(left, "<=", high))
                return _all(self.conditions(row, ends))
            case f.Compare():
                return self._compare(row, condition)
            case f.Missing(left):
                return self._plain(row, left).is_(None)
            case f.OneOf(left, values):
                return self.dialect.spelled_as(self._text(row, left), values)
            case f.Matches(left, how, text):
                return self.dialect.matches(self._text(row, left), how, text)
            case f.Flag(left):
                if isinstance(left, f.Field) and (
                    yes := self.view.attributes[left.attribute].stored_as
                ):
                    return self.dialect.spelled_as(self._plain(row, left), [yes])
                return self.dialect.is_true(self._plain(row, left))

    def _complement(self, row: Row, condition: f.Condition) -> Sql:
        """Negation moves inward, where a planner can see an anti-join."""
        match condition:
            case f.Not(inner):
                return self.condition(row, inner)
            case f.Or(parts):
                return _all([self._complement(row, each) for each in parts])
            case f.Missing(left):
                return self._plain(row, left).is_not(None)
        return self.dialect.untrue(self.condition(row, condition))

    def _plain(self, row: Row, expression: f.Expression) -> Sql:
        """A value that is only tested, and so need not sort or count as `value` does."""
        if isinstance(expression, f.Thing) and expression.entity not in self.view.values_of:
            return row.follow(expression.path).identity()[0]
        if not isinstance(expression, f.Field):
            return self.value(row, expression)
        attribute = self.view.attributes[expression.attribute]
        return row.follow(expression.path).value(attribute, expression.period)

    def _text(self, row: Row, expression: f.Expression) -> Sql:
        value = self._plain(row, expression)
        textual = type_of(expression, self.view) in ("text", "month", "quarter")
        return value if textual else self.dialect.as_text(value)

    def _compare(self, row: Row, test: f.Compare) -> Sql:
        operator, right = test.operator, test.right
        inexact = self.is_inexact(test.left) or self.is_inexact(right)
        if not isinstance(right, f.Field | f.Aggregate | f.Totals | f.Lookup):
            subject = test.left
            if isinstance(subject, f.Field) and isinstance(right, f.Span | f.Recent):
                subject = f.Field(subject.attribute, subject.path)
            value, kind = self.value(row, subject), type_of(subject, self.view)
            return with_constant(value, kind, operator, right, self.dialect, self.today, inexact)
        kinds = [type_of(each, self.view) for each in (test.left, right)]

        def aligned(value: Sql, side: int) -> Sql:
            if kinds[side] not in DATED:
                return value
            with_year = kinds[1 - side] == "year"
            return self.dialect.period(value, "year") if with_year else self.dialect.instant(value)

        left = aligned(self.value(row, test.left), 0)
        if isinstance(right, f.Lookup) and operator == "=":
            other = self.open(right.things, right.of)
            where = self.among(other, right.things)
            known = self.settled(aligned(self.value(other, right.of), 1), test.left, right)
            probe = self.settled(left, test.left, right)
            return self.space.is_among([probe], other.select().where(*where), [known])
        if isinstance(right, f.Lookup):
            bound = self.total(
                right.things, f.Figure("max" if ">" in operator else "min", right.of)
            )
        elif isinstance(right, f.Totals):
            bound = self.total(right.things, right.figures[0])
        else:
            bound = self.value(row, right)
        return compared(left, operator, aligned(bound, 1), inexact)
