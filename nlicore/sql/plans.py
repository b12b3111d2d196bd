"""A question as statements that can be run, and the reading of their rows."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property, partial
from typing import Any, NamedTuple

import sqlalchemy as sa

from nlicore.dialects.template import fixed
from nlicore.domain.model import Attribute
from nlicore.domain.view import View
from nlicore.mapping.rows import VALUE, TableMapping
from nlicore.meaning import form as f
from nlicore.sources.connection import Source
from nlicore.sql import questions, summaries
from nlicore.sql.columns import ResultColumn, convert
from nlicore.sql.comparisons import as_shown
from nlicore.sql.rounding import are_tied
from nlicore.sql.shapes import Shapes
from nlicore.sql.stages import Query, Sort
from nlicore.sql.statement import Select, StatementBuilder
from nlicore.sql.translator import Translator

Asked = f.Listing | f.Summary | f.Truth | f.Share
_DEEPEST_IN_PLACE = 3


class Page(NamedTuple):
    rows: list[tuple[Any, ...]]
    truncated: bool
    # Whether a top N left out a thing that ties with one that it kept.
    cut_tie: bool


@dataclass(frozen=True)
class _Setting:
    view: View
    source: Source
    today: date

    def plan(self, question: Asked, write: Callable[[Translator], Query]) -> "Plan":
        flat = Shapes(self.view).depth(question) > _DEEPEST_IN_PLACE
        numbered: set[str] = set()
        hoisted: set[Attribute] = set()
        while True:
            tables = TableMapping(self.view, self.source, self.today, numbered, hoisted)
            translator = Translator(StatementBuilder(tables, flat))
            query = write(translator)
            if not (tables.unnumbered or tables.unhoisted):
                return Plan(self, question, translator, query)
            numbered |= tables.unnumbered
            hoisted |= tables.unhoisted


class Plan:
    """The SQL for one question. `statement` gives the whole answer, and `read` one page."""

    def __init__(
        self, setting: _Setting, question: Asked, translator: Translator, query: Query
    ) -> None:
        self.columns = tuple(query.columns)
        self._setting = setting
        self._question = question
        self._builder = translator.statement
        self._counted = translator.counted
        self._query = query
        # Untyped, so that cells reach `convert` as the driver gave them.
        view, untyped = setting.view, sa.types.NullType()
        values = [
            sa.type_coerce(as_shown(value, c.expression, view), untyped).label(_name(c, value))
            for c, value in zip(query.columns, query.values, strict=True)
        ]
        self._rows = query.body.add_columns(*self._builder.labelled(values))
        self._sorted = self._builder.finish(self._rows.order_by(*query.order))

    @cached_property
    def statement(self) -> Select:
        return self._sorted.limit(self._query.top[0]) if self._query.top else self._sorted

    def page(self, limit: int, offset: int = 0) -> Select:
        if self._query.top:
            limit = max(0, min(limit, self._query.top[0] - offset))
        return self._sorted.limit(limit).offset(offset or None)

    @cached_property
    def counting(self) -> Select:
        """The statement that counts the rows of the whole answer."""
        rows = self._rows
        if isinstance(self._question, f.Listing) and not self._question.distinct:
            rows = self._query.body.add_columns(fixed(1).label("one"))
        if self._query.top:
            rows = rows.limit(self._query.top[0])
        answer = rows.subquery(self._builder.mapping.names.fresh("answer"))
        return self._builder.finish(sa.select(sa.func.count()).select_from(answer))

    def convert(self, row: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(map(convert, row, self._types))

    @cached_property
    def _types(self) -> list[str]:
        return [column.type for column in self.columns]

    def read(
        self, run: Callable[[Select], Iterable[Sequence[Any]]], limit: int, offset: int = 0
    ) -> Page:
        """Fetch a page of at most `limit` converted rows. `run` executes a statement.

        For a plain top N, fetching one extra row shows whether the limit cut a tie. Any other top N
        needs a separate query for that.
        """
        top = self._query.top
        if top is None or not offset < top[0] <= offset + limit:
            rows = list(map(self.convert, run(self.page(limit + 1, offset))))
            return Page(rows[:limit], len(rows) > limit, self._probe_for_cut_ties(run, own=True))
        wanted = top[0] - offset
        rows = list(map(self.convert, run(self._sorted.limit(wanted + 1).offset(offset or None))))
        tied = len(rows) > wanted and are_tied(rows[-2][top[1]], rows[-1][top[1]])
        return Page(rows[:wanted], False, tied or self._probe_for_cut_ties(run, own=False))

    def _probe_for_cut_ties(
        self, run: Callable[[Select], Iterable[Sequence[Any]]], own: bool
    ) -> bool:
        tops = [f.Listing(things) for things in self._counted]
        asked = self._question
        if own and isinstance(asked, f.Listing) and asked.things.rank and asked.things.rank.count:
            tops.append(asked)
        probes = (self._setting.plan(top, partial(questions.cut_tie, asked=top)) for top in tops)
        return any(list(run(probe.page(1))) for probe in probes)


def _name(column: ResultColumn, value: object) -> str:
    shown = column.expression
    match shown:
        case f.Field(attribute, _, period):
            return period or attribute.split(".", 1)[1]
        case f.Aggregate(_, _, figure):
            return _name_of_figure(figure)
        case f.Totals(_, figures):
            return _name_of_figure(figures[0])
        case _:
            return getattr(value, "name", VALUE)


def _name_of_figure(figure: f.Statistic) -> str:
    if isinstance(figure, f.Measured | f.Window):
        return figure.name if isinstance(figure, f.Measured) else figure.kind
    if not isinstance(figure, f.Figure):
        return "figure"
    of = figure.of.attribute.split(".", 1)[1] if isinstance(figure.of, f.Field) else ""
    return f"{figure.function}_{of}" if of else figure.function


def plan(
    question: Asked,
    view: View,
    source: Source,
    today: date,
    *,
    sort: Sort | None = None,
    steady: bool = False,
) -> Plan:
    """Translate a question into SQL.

    `sort` is a column's index and whether it descends. `steady` makes the order deterministic, for
    paging.
    """

    def write(translator: Translator) -> Query:
        match question:
            case f.Listing():
                return questions.listing(translator, question, sort, steady)
            case f.Summary():
                return summaries.summary(translator, question, sort)
            case f.Truth():
                return questions.truth(translator, question)
            case f.Share():
                return questions.share(translator, question)

    return _Setting(view, source, today).plan(question, write)
