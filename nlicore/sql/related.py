"""Routes to related things, and the conditions some, only and every."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import takewhile

import sqlalchemy as sa

from nlicore.dialects.template import Sql, all_of, as_one
from nlicore.domain.model import is_backward
from nlicore.mapping.rows import Row, equal
from nlicore.meaning import form as f
from nlicore.sql.statement import Select
from nlicore.sql.translation import Translation


def leaving(row: Row, route: f.Route) -> list[Sql]:
    """The values of a row that are matched against `RouteJoins.origin`."""
    return row.side(route.path[0]) if route.path else row.identity()


def via_at_start(route: f.Route) -> tuple[f.Condition, ...]:
    """The route's `via` conditions if they apply to the starting row, otherwise none.

    They apply there unless the path begins with a backward step.
    """
    return () if route.path and is_backward(route.path[0]) else route.via


class RouteJoins:
    """A route's joins in a new FROM clause, from the far side of its first step to its `end`."""

    def __init__(self, translator: Translation, route: f.Route, entity: str) -> None:
        path, view = route.path, translator.view
        rows = [translator.mapping.row(view.reach(entity, path[:1]))]
        for step in path[1:]:
            rows.append(rows[-1].join(step))
        turn = len(list(takewhile(is_backward, path)))
        self.origin = rows[0].side(path[0], arriving=True) if path else rows[0].identity()
        self.end = rows[-1]
        self.where = translator.restrictions(rows[turn - 1], route.via) if turn else []

    def body(self) -> Select:
        return self.end.select().where(*self.where)


def holds(translator: Translation, row: Row, related: f.Related) -> Sql:
    """The SQL condition that a row is related to some, only or every one of the things."""
    route, things, statement = related.route, related.things, translator.statement
    here = translator.conditions(row, via_at_start(route))
    if not route.path and related.quantifier != "every":
        return all_of(here + translator.among(row, things))
    joins = RouteJoins(translator, route, things.entity)
    if related.quantifier == "some":
        joins.where += translator.keep(joins.end, things)
        return all_of([*here, statement.is_among(leaving(row, route), joins.body(), joins.origin)])
    tally = _others if related.quantifier == "only" else _unreached
    body, origin, exceptions = tally(translator, joins, related)
    columns = [*origin, exceptions.label("exceptions")]
    table = statement.table_of(
        body.group_by(*translator.dialect.group_keys(origin)), columns, "tally"
    )
    return all_of([*here, statement.is_where(leaving(row, route), table, 0)])


def starting_alike(conditions: Sequence[f.Condition]) -> list[list[f.Related]]:
    """The conditions of the kind `some` that share a first, backward step with another."""
    by_step = defaultdict(list)
    for each in conditions:
        if isinstance(each, f.Related) and each.quantifier == "some":
            by_step["".join(each.route.path[:1])].append(each)
    return [alike for step, alike in by_step.items() if len(alike) > 1 and is_backward(step)]


def all_hold(translator: Translation, row: Row, alike: list[f.Related]) -> Sql:
    """One IN test for a group from `starting_alike`, over the INTERSECT of their subqueries."""
    origins = []
    for each in alike:
        joins = RouteJoins(translator, each.route, each.things.entity)
        joins.where += translator.keep(joins.end, each.things)
        origins.append(joins.body().add_columns(*joins.origin).correlate(None))
    return as_one(leaving(row, alike[0].route)).in_(sa.intersect(*origins))


def _others(
    translator: Translation, joins: RouteJoins, related: f.Related
) -> tuple[Select, list[Sql], Sql]:
    """For each origin, a count of the ends that are not among the things."""
    things, dialect = related.things, translator.dialect
    fits: Sql = dialect.one_if(all_of(translator.among(joins.end, things))).label("fits")
    body, origin = joins.body(), joins.origin
    if not dialect.nests_in_figures and (things.rank or translator.shapes.depth(things.where)):
        met: list[Sql] = list(
            translator.statement.table_of(body.distinct(), [*origin, fits], "met").c
        )
        body, origin, fits = sa.select(), met[:-1], met[-1]
    return body, origin, sa.func.count() - sa.func.sum(fits)


def _unreached(
    translator: Translation, joins: RouteJoins, related: f.Related
) -> tuple[Select, list[Sql], Sql]:
    """For each origin that reaches some of the things, a count of those that it does not."""
    things, end, shapes = related.things, joins.end, translator.shapes
    if (
        not things.rank
        and shapes.is_cheap(*things.where)
        and not shapes.repeats(related.route.path)
    ):
        joins.where += translator.keep(end, things)
        missed = translator.total(things, f.Figure("count")) - sa.func.count()
        return joins.body(), joins.origin, missed
    row = translator.open(things)
    where, identity = translator.keep(row, things), row.identity()
    number = sa.func.row_number().over(order_by=identity).label("number")
    size = sa.func.count().over().label("size")
    columns = [*identity, *([number] if len(identity) > 1 else []), size]
    wanted = translator.statement.table_of(row.select().where(*where), columns, "wanted")
    end.attach(wanted, equal(list(wanted.c)[: len(identity)], end.identity()), optional=False)
    *_, which, total = wanted.c
    return joins.body(), joins.origin, sa.func.max(total) - sa.func.count(which.distinct())
