"""The parts of one statement under construction: its common tables and subqueries."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from nlicore.dialects.template import Sql, Template, as_one, fixed
from nlicore.mapping.rows import VALUE, Names, TableMapping, equal

Select = sa.Select[*tuple[Any, ...]]
_FENCE_EVERY = 4


class StatementBuilder:
    """Collects one statement's common table expressions, and builds its subqueries.

    With `flat`, every subquery becomes a common table. Nested in place, deep questions overflow
    SQLite's parser and Python's stack, and MariaDB tries to order all their joins at once. Both
    databases also copy a common table for each mention, so no part of a question that may be deep
    is ever mentioned twice.
    """

    def __init__(self, mapping: TableMapping, flat: bool) -> None:
        self.mapping = mapping
        self.dialect = mapping.dialect
        self.flat = flat
        self._common: list[sa.CTE] = []
        self._tests = 0

    def labelled(self, values: Sequence[Sql]) -> list[Sql]:
        names = Names(self.dialect)
        return [each.label(names.fresh(getattr(each, "name", None) or VALUE)) for each in values]

    def derive(
        self, query: Select | sa.CompoundSelect[*tuple[Any, ...]], stem: str
    ) -> sa.FromClause:
        """The query as a table, with the same columns in the same order."""
        name = self.mapping.names.fresh(stem, self.mapping.layout.table_names)
        if len(self._common) == self.dialect.most_common_tables:
            return query.subquery(name)
        common = query.cte(name)
        # PostgreSQL plans an inlined CTE twice for each OR around it, which grows exponentially.
        # Materialising every few CTEs bounds that.
        fence = self.flat and len(self._common) % _FENCE_EVERY == _FENCE_EVERY - 1
        self._common.append(
            common.prefix_with("MATERIALIZED", dialect="postgresql") if fence else common
        )
        # Referring to it by name alone keeps SQLAlchemy's tree shallow too.
        return sa.table(name, *(sa.column(each.name) for each in query.selected_columns))

    def table_of(self, body: Select, values: Sequence[Sql], stem: str) -> sa.FromClause:
        return self.derive(body.add_columns(*self.labelled(values)), stem)

    def scalar(self, body: Select, value: Sql) -> Sql:
        if self.flat:
            return sa.select(*self.table_of(body, [value], "figure").c).scalar_subquery()
        return body.add_columns(value).correlate(None).scalar_subquery()

    def is_among(self, left: Sequence[Sql], body: Select, values: Sequence[Sql]) -> Sql:
        """Whether `left` equals the `values` in some row of `body`."""
        if self.flat:
            table = self.table_of(body.distinct(), values, "matching")
            body, values = sa.select().select_from(table), list(table.c)
        return self.is_in(left, body, values)

    def is_where(self, left: Sequence[Sql], table: sa.FromClause, last: int) -> Sql:
        """Whether the table has a row whose last column is `last`, and whose others are `left`."""
        *values, final = table.c
        return self.is_in(left, sa.select().select_from(table).where(final == fixed(last)), values)

    def is_in(self, left: Sequence[Sql], body: Select, values: Sequence[Sql]) -> Sql:
        """As `is_among`, for a query that is simple enough to stay in place."""
        if self.dialect.prefers_in:
            test = as_one(left).in_(body.add_columns(*values).correlate(None))
            self._tests += 1
            # IS TRUE keeps a subquery out of the search for a join order.
            return (
                Template("({} IS TRUE)", test) if self._tests > self.dialect.most_merged else test
            )
        own = body.get_final_froms()
        return body.add_columns(fixed(1)).where(equal(values, left)).correlate_except(*own).exists()

    def finish(self, query: Select) -> Select:
        return query.add_cte(*self._common)
