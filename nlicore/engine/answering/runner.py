"""Running a reading: its rows, their headings, and the notes that go with them."""

from collections.abc import Generator, Iterator, Sequence
from datetime import date, datetime
from functools import lru_cache
from typing import Any
from zoneinfo import ZoneInfo

from nlicore import limits
from nlicore.engine.answering.about import about
from nlicore.engine.answering.cautions import cautions
from nlicore.engine.answering.explaining import assumptions
from nlicore.engine.answering.headings import headings_of, named, unnamed
from nlicore.engine.answering.workings import workings
from nlicore.engine.results import Heading, Reading, Result
from nlicore.engine.sublanguage import Sublanguage
from nlicore.errors import QueryCancelledError, QueryError
from nlicore.meaning import form
from nlicore.meaning.dq import meanings_of
from nlicore.meaning.expansion import expanded
from nlicore.meaning.periods import resolve
from nlicore.sources.connection import Cancellation, Source
from nlicore.sql import Plan, ResultColumn, plan
from nlicore.values.index import ValueIndex

Row = tuple[Any, ...]
Sort = tuple[int, bool]
_EXPLAINING_SECONDS = 2.0


class Runner:
    """Plans and runs the readings of one sublanguage against the database."""

    def __init__(self, sublanguage: Sublanguage, source: Source, index: ValueIndex) -> None:
        self._sublanguage = sublanguage
        self._message = sublanguage.language.message
        self._source = source
        self._index = index
        self._columns = lru_cache(maxsize=50)(lambda question: self.plan(question).columns)

    def _today(self) -> date:
        return datetime.now(ZoneInfo(self._sublanguage.view.domain.time_zone)).date()

    def plan(self, question: form.Question, sort: Sort | None = None, steady: bool = False) -> Plan:
        assert not isinstance(question, form.About)
        setting = (self._sublanguage.view, self._source, self._today())
        return plan(question, *setting, sort=sort, steady=steady)

    def cells(self, question: form.Question, row: Sequence[Any]) -> list[tuple[ResultColumn, Any]]:
        """A row of the answer, column by column, as the database gave it."""
        language, pairs = self._sublanguage.language, zip(self._columns(question), row, strict=True)
        return [(column, unnamed(language, column, cell)) for column, cell in pairs]

    def run(
        self,
        reading: Reading,
        limit: int,
        offset: int,
        sort: Sort | None,
        paged: bool,
        cancel: Cancellation | None,
    ) -> Result:
        question = reading.form
        if isinstance(question, form.About):
            headings, every = about(self._sublanguage, self._index, question.entity)
            if sort and 0 <= sort[0] < len(headings):
                every.sort(key=lambda row: row[sort[0]], reverse=sort[1])
            return Result(
                reading,
                "",
                headings,
                list(every[offset : offset + limit]),
                len(every) > offset + limit,
            )
        planned = self.plan(question, sort, paged)
        page = planned.read(
            lambda statement: self._source.rows(statement, cancel=cancel), limit, offset
        )
        truth = bool(page.rows[0][0]) if isinstance(question, form.Truth) and page.rows else None
        notes = [*self._periods(question), *workings(self._sublanguage, question)]
        shown = tuple(column.expression for column in planned.columns)
        used = list(form.walk((expanded(question, meanings_of(self._sublanguage.view)), shown)))
        notes += cautions(self._sublanguage, self._index, used)
        if page.cut_tie:
            notes.append(self._message("tie_cut"))
        if page.truncated and not paged:
            notes.append(self._message("rows_cut", count=limit))
        if not offset and not page.truncated and (things := _found_nothing(question, page.rows)):
            notes += self._explain(things, cancel, certain=not page.rows)
        sql = self._source.text(planned.statement)
        headings = headings_of(self._sublanguage, question, planned.columns)
        rows = list(named(self._sublanguage.language, planned.columns, page.rows))
        return Result(reading, sql, headings, rows, page.truncated, truth, tuple(notes))

    def count(self, question: form.Question, cancel: Cancellation | None) -> int:
        if isinstance(question, form.About):
            return len(about(self._sublanguage, self._index, question.entity)[1])
        ((count,),) = self._source.rows(self.plan(question).counting, cancel=cancel)
        return int(count)

    def stream(
        self, question: form.Question, cancel: Cancellation | None
    ) -> tuple[tuple[Heading, ...], Generator[Row, None, None]]:
        if isinstance(question, form.About):
            headings, every = about(self._sublanguage, self._index, question.entity)
            return headings, (row for row in every)
        planned, language = self.plan(question), self._sublanguage.language

        def rows() -> Generator[Row, None, None]:
            fetched = self._source.rows(planned.statement, cancel=cancel, stream=True)
            try:
                yield from named(language, planned.columns, map(planned.convert, fetched))
            finally:
                fetched.close()

        return headings_of(self._sublanguage, question, planned.columns), rows()

    def _periods(self, question: form.Question) -> Iterator[str]:
        write = self._sublanguage.language.write_period
        for period in dict.fromkeys(n for n in form.walk(question) if isinstance(n, form.Recent)):
            yield self._message(
                "period_means", period=write(period), days=write(resolve(period, self._today()))
            )

    def _explain(
        self, things: form.Things, cancel: Cancellation | None, certain: bool
    ) -> list[str]:
        """A note that says why the answer is empty: the simplest presupposition that fails.

        The note is optional, so an error in its queries does not fail the answer. If no such
        presupposition is found and the answer is `certain` to be empty, the note is about `things`
        as a whole.
        """
        candidates = assumptions(self._sublanguage.view, things)
        for each in candidates[: limits.EXPLAINING_QUERIES]:
            statement = self.plan(form.Truth(each)).statement
            try:
                found = list(
                    self._source.rows(statement, cancel=cancel, seconds=_EXPLAINING_SECONDS)
                )
            except QueryCancelledError:
                raise
            except QueryError:
                break
            if not found[0][0]:
                return [self._sublanguage.paraphraser.absence(each)]
        return [self._sublanguage.paraphraser.absence(things)] if certain else []


def _found_nothing(question: form.Question, rows: list[Row]) -> form.Things | None:
    """The things asked about, if the answer is empty or holds only NULLs and zeros."""
    match question:
        case form.Listing(things):
            return None if rows else things
        case form.Summary(totals, groups):
            return None if any(any(row) or groups for row in rows) else totals[0].things
        case form.Share(things):
            return things if rows == [(None,)] else None
        case form.Truth() | form.About():
            return None
