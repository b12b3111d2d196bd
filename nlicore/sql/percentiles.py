"""Medians and other percentiles, which interpolate between the two nearest values.

Where a database has no function for them, the rows are numbered first. Each value is then given a
weight, which is 0 for all but those two, and the figure is a plain sum.
"""

from collections.abc import Sequence

import sqlalchemy as sa

from nlicore.dialects.dialect import Dialect
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.meaning import form as f
from nlicore.meaning.functions import FUNCTIONS
from nlicore.sql.statement import Select, StatementBuilder

_MEDIAN = 50


def native(dialect: Dialect, figure: f.Figure, operand: Sql) -> Sql | None:
    """The figure by the database's own function, if it is a percentile and there is one."""
    if not FUNCTIONS[figure.function].by_place or "percentile" not in dialect.patterns:
        return None
    fraction: Sql = sa.literal_column(f"{(figure.percent or _MEDIAN) / 100:.2f}")
    return Template(dialect.patterns["percentile"], operand, fraction)


def weighted(
    statement: StatementBuilder,
    body: Select,
    groups: Sequence[Sql],
    figures: Sequence[f.Figure],
    operands: Sequence[Sql],
) -> tuple[Select, list[Sql], list[Sql]]:
    """The query, its groups and its operands, with those of percentiles weighted if need be."""
    placed = [n for n, each in enumerate(figures) if FUNCTIONS[each.function].by_place]
    if not placed or "percentile" in statement.dialect.patterns:
        return body, list(groups), list(operands)
    partition = list(groups) or None
    distances = []
    for n in placed:
        order = statement.dialect.nulls_last(operands[n], False)
        place = sa.func.row_number().over(partition_by=partition, order_by=order)
        size = sa.func.count(operands[n]).over(partition_by=partition)
        percent = fixed(figures[n].percent or _MEDIAN)
        # In hundredths of a place, so that it is exact.
        distance = Template("abs(100 * ({} - 1) - {} * ({} - 1))", place, percent, size)
        distances.append(distance.label("distance"))
    table = statement.table_of(body, [*groups, *operands, *distances], "placed")
    columns: list[Sql] = list(table.c)
    values = columns[len(groups) : -len(placed)]
    for n, away in zip(placed, columns[-len(placed) :], strict=True):
        share = statement.dialect.ratio(Template("(100 - {})", away), fixed(100))
        values[n] = sa.case((away < fixed(100), Template("({} * {})", values[n], share)))
    return sa.select().select_from(table), columns[: len(groups)], values
