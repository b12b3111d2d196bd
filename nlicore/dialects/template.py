"""SQL that SQLAlchemy has no construct for, written as a pattern."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql import operators
from sqlalchemy.sql.functions import FunctionElement

Sql = sa.ColumnElement[Any]


class Template(FunctionElement[Any]):
    """`pattern` with each {} replaced by an argument. Patterns are constants of this package."""

    inherit_cache = True

    def __init__(self, pattern: str, *arguments: Sql) -> None:
        grouped = (each.self_group(against=operators.getitem) for each in arguments)
        super().__init__(sa.literal_column(pattern), *grouped)


@compiles(Template)
def _render(template: Template, compiler: Any, **options: Any) -> str:
    options.pop("add_to_result_map", None)
    pattern, *arguments = (compiler.process(each, **options) for each in template.clauses)
    return str(pattern).format(*arguments)


def all_of(conditions: Sequence[Sql]) -> Sql:
    return sa.and_(*conditions) if conditions else fixed(1) == fixed(1)


def as_one(values: Sequence[Sql]) -> Sql:
    return values[0] if len(values) == 1 else sa.tuple_(*values)


def fixed(number: int) -> Sql:
    """An integer written into the SQL and not bound. Only for the code's own constants."""
    return sa.literal_column(str(number))
