"""The queries for listings, and for questions of whether and of what percentage."""

from collections.abc import Hashable

import sqlalchemy as sa

from nlicore.dialects.template import Template, fixed
from nlicore.meaning import form as f
from nlicore.sql.columns import ResultColumn, listing_columns
from nlicore.sql.stages import Ordering, Query, Sort, Stage, chosen_column
from nlicore.sql.statement import Select
from nlicore.sql.translator import MOST_ROWS, Translator, is_kept


def listing(translator: Translator, asked: f.Listing, sort: Sort | None, steady: bool) -> Query:
    view, things, rank = translator.view, asked.things, asked.things.rank
    columns = listing_columns(asked, view)
    distinct = asked.distinct and bool(asked.columns)
    row = translator.open(things, asked.columns, asked.order)
    stage = Stage(translator, row)
    groups = stage.groups(asked.each)
    order: Ordering = []
    if chosen := chosen_column(columns, sort):
        order.append((stage.show(chosen[0]), chosen[1]))
    for each in asked.order:
        if not isinstance(each.by, f.Statistic):
            order += stage.sorted_by(each.by, each.descending)
    order += [term for group in asked.each for term in stage.sorted_by(group)]
    order += [(name, False) for name in groups]
    shown = [stage.show(column, compared=distinct) for column in columns]
    apart = groups + stage.identify(asked.columns) if distinct else []
    plain = translator.shapes.has_plain_best(things)
    ranking: Ordering = []
    is_first = rank and rank.place == 1 and isinstance(rank.measure, f.Field)
    if rank is None or rank.within or (plain and not asked.each):
        where, rank = translator.keep(row, things), None
    elif plain and is_first and all(view.to_one(group.path) for group in asked.each):
        where, rank = translator.keep_best_of_each(row, things, rank, asked.each), None
    else:
        measure, where = translator.measure_and_rivals(row, things, rank)
        ranking = [(name, rank.descending) for name in stage.add("measure", [measure])]
    by_key = steady or things.entity in view.values_of or (rank and rank.count is not None)
    tiebreak = [(name, False) for name in stage.add("key", row.tiebreak() if by_key else ())]
    stage.never_null = {name for name, _ in ranking + (tiebreak if row.key else [])}
    stage.start(where, asked.each)
    top = None
    measures = [n for n, column in enumerate(columns) if rank and column.expression == rank.measure]
    if rank and rank.count is not None and measures and not order and not distinct:
        top = (min(rank.count, MOST_ROWS), measures[0])
    elif rank:
        _keep_best(stage, rank, groups, ranking, tiebreak)
    if distinct:
        order += [(name, False) for name in shown if steady]
        _keep_distinct(stage, shown, apart, order, stage.needs_outer_query(columns))
    else:
        order += (ranking if rank and rank.count is not None else []) + tiebreak
    return Query(columns, stage.body, stage[shown], stage.ordering(order), top)


def _keep_best(
    stage: Stage, rank: f.Rank, groups: list[Hashable], ranking: Ordering, tiebreak: Ordering
) -> None:
    count = min(1 if rank.count is None else rank.count, MOST_ROWS)
    order = stage.ordering(ranking if rank.count is None else ranking + tiebreak)
    if rank.count is not None and not groups:
        stage.body = stage.body.order_by(*order).limit(count)
        stage.wrap("top")
        return
    place = sa.func.dense_rank() if rank.count is None else sa.func.row_number()
    window = place.over(partition_by=stage.unique(groups) or None, order_by=order)
    stage.cells["place"] = window.label("place")
    stage.wrap("ranked")
    stage.body = stage.body.where(is_kept(stage.cells["place"], rank))


def _keep_distinct(
    stage: Stage, shown: list[Hashable], apart: list[Hashable], order: Ordering, wrapped: bool
) -> None:
    unshown = {
        name: descending for name, descending in reversed(order) if name not in shown + apart
    }
    if not (unshown or apart or wrapped):
        stage.body = stage.body.distinct()
        return
    for name, descending in unshown.items():
        stage.cells[name] = (sa.func.max if descending else sa.func.min)(stage.cells[name])
    stage.group(shown + apart, unshown, wrapped)


def truth(translator: Translator, asked: f.Truth) -> Query:
    # A best thing exists whenever any thing has a known measure, so there is no need to rank.
    things, rank = asked.things, asked.things.rank
    row = translator.open(things)
    where = (
        translator.measure_and_rivals(row, things, rank)[1]
        if rank and rank.place == 1
        else translator.keep(row, things)
    )
    found = row.select(fixed(1)).where(*where).exists()
    answer = translator.dialect.one_if(found if asked.exists else ~found)
    return Query([ResultColumn(None, "boolean", "figure")], sa.select(), [answer.label("answer")])


def share(translator: Translator, asked: f.Share) -> Query:
    things, count = asked.things, f.Figure("count")
    body: Select = sa.select()
    if translator.shapes.depth(asked.condition):
        # A subquery is better planned in WHERE than inside COUNT, where MariaDB may refuse it.
        among = (f.Related(f.Route(), things),) if things.rank else things.where
        meeting = f.Things(things.entity, (*among, asked.condition))
        part, whole = translator.total(meeting, count), translator.total(things, count)
    else:
        row = translator.open(things)
        where = translator.keep(row, things)
        part = sa.func.count(sa.case((translator.condition(row, asked.condition), fixed(1))))
        body, whole = row.select().where(*where), sa.func.count()
    percentage = translator.dialect.ratio(Template("100 * {}", part), whole)
    return Query([ResultColumn(None, "number", "figure")], body, [percentage.label("percentage")])


def cut_tie(translator: Translator, asked: f.Listing) -> Query:
    """A query that returns a row if a top N omits a thing that ties with one that it keeps."""
    rank = asked.things.rank
    assert rank and rank.count is not None
    count = min(rank.count, MOST_ROWS)
    stage = Stage(translator, translator.open(asked.things))
    each = rank.within or asked.each
    groups = stage.groups(each)
    stage.cells["measure"], where = translator.measure_and_rivals(stage.row, asked.things, rank)
    stage.never_null = {"measure"}
    stage.start(where, each)
    order = stage.ordering([("measure", rank.descending)])
    if not groups:
        stage.body = stage.body.order_by(*order).limit(count + 1)
        stage.wrap("top")
        order = stage.ordering([("measure", rank.descending)])
    for name, place in (("place", sa.func.rank()), ("number", sa.func.row_number())):
        window = place.over(partition_by=stage.unique(groups) or None, order_by=order)
        stage.cells[name] = window.label(name)
    stage.wrap("ranked")
    body = stage.body.where(stage.cells["place"] <= count, stage.cells["number"] > count)
    return Query([ResultColumn(None, "number", "value")], body, [fixed(1)])
