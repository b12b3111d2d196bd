"""The protocol through which `related` and `comparisons` call back into the translator.

A condition can hold things, which hold conditions again. The protocol allows that recursion without
an import cycle with `Translator`.
"""

from collections.abc import Sequence
from datetime import date
from typing import Any, Protocol

from nlicore.dialects.dialect import Dialect
from nlicore.dialects.template import Sql
from nlicore.domain.view import View
from nlicore.mapping.rows import Row, TableMapping
from nlicore.meaning import form as f
from nlicore.meaning.expansion import Meanings
from nlicore.sql.shapes import Shapes
from nlicore.sql.statement import StatementBuilder


class Translation(Protocol):
    view: View
    dialect: Dialect
    mapping: TableMapping
    statement: StatementBuilder
    shapes: Shapes
    meanings: Meanings
    today: date

    def open(self, things: f.Things, *uses: Any) -> Row:
        """A row that the caller will restrict to `things`, and on which it evaluates `uses`."""

    def keep(self, row: Row, things: f.Things) -> list[Sql]:
        """The WHERE clause that leaves only the things. It may also add inner joins."""

    def among(self, row: Row, things: f.Things) -> list[Sql]:
        """The conditions under which a row is one of the things, where other rows must stay."""

    def restrictions(self, row: Row, conditions: Sequence[f.Condition]) -> list[Sql]:
        """Conditions that all rows must meet. They may become inner joins."""

    def conditions(self, row: Row, conditions: Sequence[f.Condition]) -> list[Sql]:
        """Conditions that only test a row, and never remove it."""

    def value(self, row: Row, expression: f.Term) -> Sql:
        """A value of a row, fit to compare, group and sort."""

    def joined(self, row: Row, aggregate: f.Aggregate) -> Sql:
        """An aggregate as its subquery gives it: NULL over no things."""

    def total(self, things: f.Things, figure: f.Figure) -> Sql:
        """One figure over all the things, as a scalar subquery."""
