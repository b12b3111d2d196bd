"""A query under construction, whose cells keep their names as it is nested."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

import sqlalchemy as sa

from nlicore.dialects.template import Sql, fixed
from nlicore.mapping.rows import Row
from nlicore.meaning import form as f
from nlicore.meaning.types import as_field, attribute_of
from nlicore.sql.columns import ResultColumn, columns_for
from nlicore.sql.rounding import without_rounding_error
from nlicore.sql.statement import Select
from nlicore.sql.translator import Translator

Sort = tuple[int, bool]
# Cells to sort by, each with whether it descends.
Ordering = list[tuple[Hashable, bool]]


@dataclass
class Query:
    """A query in parts, so that it can still be paged or counted."""

    columns: list[ResultColumn]
    body: Select
    values: list[Sql]
    order: list[Sql] = field(default_factory=list)
    # For a top N that is shown in its own order: N, and the column that it is ranked by.
    top: tuple[int, int] | None = None


class Stage:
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
            case f.Aggregate() | f.Arithmetic() | f.Elapsed():
                return self.translator.value(self.row, shown)
            case f.Totals() | None:  # not a value of one row
                return fixed(1)

    def identify(self, expressions: Iterable[f.Expression]) -> list[Hashable]:
        """Add the key cells of any things among the expressions, as their names can repeat."""
        things = (e for e in expressions if isinstance(e, f.Thing) and not as_field(e, self.view))
        return [n for t in things for n in self.add(t, self.row.follow(t.path).identity())]

    def groups(self, groups: Sequence[f.Field | f.Thing]) -> list[Hashable]:
        return list(dict.fromkeys(self.keys(groups)))

    def keys(self, groups: Sequence[f.Field | f.Thing]) -> list[Hashable]:
        """The cells that tell groups apart. Like groups of other things give as many, in order."""
        columns = (column for group in groups for column in columns_for(group, self.view, "group"))
        return [*self.identify(groups), *map(self.show, columns)]

    def sorted_by(self, expression: f.Expression, descending: bool = False) -> Ordering:
        """The sort terms for an expression. A thing sorts by its names, and then by its key."""
        columns = sorted(columns_for(expression, self.view), key=lambda each: each.role != "name")
        match expression:
            case f.Aggregate() | f.Arithmetic() | f.Elapsed():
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

    def ordering(self, order: Ordering) -> list[Sql]:
        terms: dict[int, list[Sql]] = {}
        for name, descending in order:
            value = self.cells[name]
            known = [value.desc() if descending else value]
            nullable = self.translator.dialect.nulls_last(value, descending)
            terms.setdefault(id(value), known if name in self.never_null else nullable)
        return [term for each in terms.values() for term in each]


def chosen_column(
    columns: list[ResultColumn], sort: Sort | None
) -> tuple[ResultColumn, bool] | None:
    """The column that the user sorts by. A value's stored text sorts by the value."""
    if sort is None or not 0 <= sort[0] < len(columns):
        return None
    return next(c for c in columns if c.expression == columns[sort[0]].expression), sort[1]
