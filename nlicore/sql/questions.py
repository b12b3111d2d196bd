"""The query for each kind of question."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

import sqlalchemy as sa

from nlicore.dialects.template import Sql, Template, fixed
from nlicore.mapping.rows import Row
from nlicore.meaning import form as f
from nlicore.meaning.types import as_field, attribute_of, type_of
from nlicore.sql.columns import ResultColumn, columns_for, listing_columns, without_repeats
from nlicore.sql.rounding import without_rounding_error
from nlicore.sql.statement import Select
from nlicore.sql.translator import MOST_ROWS, Translator

Sort = tuple[int, bool]
# Cells to sort by, each with whether it descends.
_Order = list[tuple[Hashable, bool]]


@dataclass
class Query:
    """A query in parts, so that it can still be paged or counted."""

    columns: list[ResultColumn]
    body: Select
    values: list[Sql]
    order: list[Sql] = field(default_factory=list)
    # For a top N that is shown in its own order: N, and the column that it is ranked by.
    top: tuple[int, int] | None = None


class _Stage:
    """The values that an answer needs, by name, as they pass through nested queries."""

    def __init__(self, translator: Translator, row: Row) -> None:
        self.translator = translator
        self.view = translator.view
        self.row = row
        self.cells: dict[Hashable, Sql] = {}
        self.never_null: set[Hashable] = set()
        self.body: Select = sa.select()

    def __getitem__(self, names: Iterable[Hashable]) -> list[Sql]:
        return [self.cells[name] for name in names]

    def add(self, name: Hashable, values: Iterable[Sql]) -> list[Hashable]:
        named: dict[Hashable, Sql] = {(name, n): value for n, value in enumerate(values)}
        self.cells = named | self.cells
        return list(named)

    def show(self, column: ResultColumn, compared: bool = True) -> Hashable:
        name = (column.expression, column.type)
        if name not in self.cells:
            self.cells[name] = self._value(column, compared)
        return name

    def _value(self, column: ResultColumn, compared: bool) -> Sql:
        shown = column.expression
        match shown:
            case f.Field():
                attribute, row = self.view.attributes[shown.attribute], self.row.follow(shown.path)
                if column.is_as_stored:
                    return row.stored(attribute)
                read = row.comparable if compared or attribute.order else row.value
                return read(attribute, shown.period)
            case f.Aggregate():
                return self.translator.value(self.row, shown)
            case f.Totals() | None:  # not a value of one row
                return fixed(1)

    def identify(self, expressions: Iterable[f.Expression]) -> list[Hashable]:
        """Add the key cells of any things among the expressions, as their names can repeat."""
        things = (e for e in expressions if isinstance(e, f.Thing) and not as_field(e, self.view))
        return [n for t in things for n in self.add(t, self.row.follow(t.path).identity())]

    def groups(self, groups: Sequence[f.Field | f.Thing]) -> list[Hashable]:
        columns = (column for group in groups for column in columns_for(group, self.view, "group"))
        return list(dict.fromkeys([*self.identify(groups), *map(self.show, columns)]))

    def sorted_by(self, expression: f.Expression, descending: bool = False) -> _Order:
        """The sort terms for an expression. A thing sorts by its names, and then by its key."""
        columns = sorted(columns_for(expression, self.view), key=lambda each: each.role != "name")
        match expression:
            case f.Aggregate():
                value = self.translator.value(self.row, expression)
                names = self.add(
                    expression, [without_rounding_error(self.translator.mapping, value, expression)]
                )
            case f.Field() | f.Thing():
                # A formatted value has two columns. Sort by the value, and not by its stored text.
                typed = {each.expression: each for each in reversed(columns)}
                names = [self.show(typed[each.expression]) for each in columns]
        return [(name, descending) for name in names]

    def wrap(self, stem: str) -> None:
        """Turn the query so far into a derived table, and select the same cells from that."""
        table = self.translator.statement.table_of(self.body, list(self.cells.values()), stem)
        self.cells = dict(zip(self.cells, table.c, strict=True))
        self.body = sa.select().select_from(table)

    def needs_outer_query(self, columns: list[ResultColumn]) -> bool:
        """Whether to show and sort the rows of GROUP BY or DISTINCT in a query around it."""
        attributes = (attribute_of(column.expression, self.view) for column in columns)
        has_places = any(each and each.order for each in attributes)
        return has_places or not self.translator.dialect.matches_grouped

    def group(self, keys: list[Hashable], figures: Iterable[Hashable], wrapped: bool) -> None:
        """Group by some cells, and keep those and the `figures`."""
        if not wrapped:
            self.body = self.body.group_by(*self.unique(keys))
            return
        keys = list(dict.fromkeys(keys))
        self.body = self.body.group_by(*self.translator.dialect.group_keys(self[keys]))
        self.cells = {name: self.cells[name] for name in (*keys, *figures)}
        self.wrap("grouped")

    def start(self, where: list[Sql], groups: Sequence[f.Field | f.Thing]) -> None:
        """Fix the FROM clause, with each thing once in each of its groups."""
        repeats = not all(self.view.to_one(group.path) for group in groups)
        if repeats:
            self.add("identity", self.row.identity())
        self.body = self.row.select().where(*where)
        if repeats:
            self.body = self.body.distinct()
            self.wrap("once")

    def unique(self, names: Iterable[Hashable]) -> list[Sql]:
        return list({id(value): value for value in self[names]}.values())

    def ordering(self, order: _Order) -> list[Sql]:
        terms: dict[int, list[Sql]] = {}
        for name, descending in order:
            value = self.cells[name]
            known = [value.desc() if descending else value]
            nullable = self.translator.dialect.nulls_last(value, descending)
            terms.setdefault(id(value), known if name in self.never_null else nullable)
        return [term for each in terms.values() for term in each]


def _chosen(columns: list[ResultColumn], sort: Sort | None) -> tuple[ResultColumn, bool] | None:
    """The column that the user sorts by. A value's stored text sorts by the value."""
    if sort is None or not 0 <= sort[0] < len(columns):
        return None
    return next(c for c in columns if c.expression == columns[sort[0]].expression), sort[1]


def listing(translator: Translator, asked: f.Listing, sort: Sort | None, steady: bool) -> Query:
    view, things, rank = translator.view, asked.things, asked.things.rank
    columns = listing_columns(asked, view)
    distinct = asked.distinct and bool(asked.columns)
    row = translator.open(things, asked.columns, asked.order)
    stage = _Stage(translator, row)
    groups = stage.groups(asked.each)
    order: _Order = []
    if chosen := _chosen(columns, sort):
        order.append((stage.show(chosen[0]), chosen[1]))
    for each in asked.order:
        if not isinstance(each.by, f.Figure):
            order += stage.sorted_by(each.by, each.descending)
    order += [term for group in asked.each for term in stage.sorted_by(group)]
    order += [(name, False) for name in groups]
    shown = [stage.show(column, compared=distinct) for column in columns]
    apart = groups + stage.identify(asked.columns) if distinct else []
    plain = translator.shapes.has_plain_best(things)
    ranking: _Order = []
    if rank is None or (plain and not asked.each):
        where, rank = translator.keep(row, things), None
    elif plain and all(view.to_one(group.path) for group in asked.each):
        where, rank = translator.keep_best_of_each(row, things, rank, asked.each), None
    else:
        measure, where = translator.measure_and_rivals(row, things, rank)
        ranking = [(name, rank.descending) for name in stage.add("measure", [measure])]
    by_key = steady or things.entity in view.values_of or (rank and rank.count is not None)
    tiebreak = [(name, False) for name in stage.add("key", row.tiebreak() if by_key else ())]
    stage.never_null = {name for name, _ in ranking + (tiebreak if row.key else [])}
    stage.start(where, asked.each)
    top = None
    if rank and rank.count is not None and not order and not distinct:
        measures = (n for n, column in enumerate(columns) if column.expression == rank.measure)
        top = (min(rank.count, MOST_ROWS), next(measures, 0))
    elif rank:
        _keep_best(stage, rank, groups, ranking, tiebreak)
    if distinct:
        order += [(name, False) for name in shown if steady]
        _keep_distinct(stage, shown, apart, order, stage.needs_outer_query(columns))
    else:
        order += (ranking if rank and rank.count is not None else []) + tiebreak
    return Query(columns, stage.body, stage[shown], stage.ordering(order), top)


def _keep_best(
    stage: _Stage, rank: f.Rank, groups: list[Hashable], ranking: _Order, tiebreak: _Order
) -> None:
    count = min(1 if rank.count is None else rank.count, MOST_ROWS)
    order = stage.ordering(ranking if rank.count is None else ranking + tiebreak)
    if rank.count is not None and not groups:
        stage.body = stage.body.order_by(*order).limit(count)
        stage.wrap("top")
        return
    place = sa.func.rank() if rank.count is None else sa.func.row_number()
    window = place.over(partition_by=stage.unique(groups) or None, order_by=order)
    stage.cells["place"] = window.label("place")
    stage.wrap("ranked")
    stage.body = stage.body.where(stage.cells["place"] <= count)


def _keep_distinct(
    stage: _Stage, shown: list[Hashable], apart: list[Hashable], order: _Order, wrapped: bool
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


def _figure_columns(totals: f.Totals, translator: Translator) -> list[ResultColumn]:
    return [
        ResultColumn(f.Totals(totals.things, (figure,)), type_of(figure, translator.view), "figure")
        for figure in totals.figures
    ]


def totals(translator: Translator, summary: f.Summary) -> Query:
    columns = [column for each in summary.totals for column in _figure_columns(each, translator)]
    parts = [translator.totals(each.things, each.figures) for each in summary.totals]
    if len(parts) == 1:
        return Query(columns, *parts[0])
    tables = [translator.statement.table_of(body, values, "totals") for body, values in parts]
    together = tables[0]
    for table in tables[1:]:
        together = together.join(table, sa.true())
    return Query(columns, sa.select().select_from(together), [c for t in tables for c in t.c])


def grouped(translator: Translator, summary: f.Summary, sort: Sort | None) -> Query:
    view, (asked,) = translator.view, summary.totals
    sorting = (each.by for each in summary.order if isinstance(each.by, f.Figure))
    figures = tuple(dict.fromkeys([*asked.figures, *sorting]))
    row = translator.open(asked.things, figures)
    stage = _Stage(translator, row)
    groups = stage.groups(summary.groups)
    labels = without_repeats(c for each in summary.groups for c in columns_for(each, view, "group"))
    columns = labels + _figure_columns(f.Totals(asked.things, figures), translator)
    shown: list[Hashable] = [*map(stage.show, labels), *figures]
    order: _Order = []
    if chosen := _chosen(columns, sort):
        order.append((shown[columns.index(chosen[0])], chosen[1]))
    for each in summary.order:
        if isinstance(each.by, f.Figure):
            order.append((("rounded", each.by), each.descending))
        else:
            order += [
                term for term in stage.sorted_by(each.by, each.descending) if term[0] in groups
            ]
    order += [term for group in summary.groups for term in stage.sorted_by(group)]
    order += [(name, False) for name in groups]
    stage.cells |= dict(zip(figures, translator.operands(row, figures), strict=True))
    stage.start(translator.keep(row, asked.things), summary.groups)
    for figure in figures:
        operand = stage.cells[figure]
        stage.cells[figure] = translator.figure(figure, operand)
        comparable = translator.comparable_figure(figure, operand)
        stage.cells["rounded", figure] = without_rounding_error(
            translator.mapping, comparable, figure
        )
    stage.group(groups, (*shown, *dict(order)), stage.needs_outer_query(columns))
    return Query(columns, stage.body, stage[shown], stage.ordering(order))


def truth(translator: Translator, asked: f.Truth) -> Query:
    # A best thing exists whenever any thing has a known measure, so there is no need to rank.
    things, rank = asked.things, asked.things.rank
    row = translator.open(things)
    where = (
        translator.measure_and_rivals(row, things, rank)[1]
        if rank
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
    stage = _Stage(translator, translator.open(asked.things))
    groups = stage.groups(asked.each)
    stage.cells["measure"], where = translator.measure_and_rivals(stage.row, asked.things, rank)
    stage.never_null = {"measure"}
    stage.start(where, asked.each)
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
