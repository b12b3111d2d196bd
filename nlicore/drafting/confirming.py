"""A sample only proposes a column's type. This tests the proposal on all of the column's rows."""

from collections import Counter
from contextlib import closing
from typing import Any

import sqlalchemy as sa

from nlicore.dialects.registry import dialect_named
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.domain.model import DATED
from nlicore.drafting.sampling import clause_of, shortened
from nlicore.drafting.sketch import DraftColumn, DraftTable, Warn
from nlicore.drafting.types import COUNTED, Judgement, TypeJudge
from nlicore.drafting.vocabulary import Vocabulary
from nlicore.errors import QueryError
from nlicore.missing import RARE
from nlicore.sources.connection import Source

SCAN_SECONDS = 60.0
# A sample's words may be bunched, so a type is still proposed if up to this share do not fit.
_DOUBTFUL = 0.5
_MISFITS_KEPT = 500
_ROUNDS = 3


class TypeFinder:
    """Sets the type of each of a table's columns, and how it is stored."""

    def __init__(
        self, source: Source, table: DraftTable, vocabulary: Vocabulary, warn: Warn
    ) -> None:
        self.source, self.table, self.vocabulary, self.warn = source, table, vocabulary, warn
        self.dialect = dialect_named(source.dialect)
        self.clause = clause_of(table)
        # Once one column could not be read in time, the others are not tried.
        self._failure = "" if table.sampled or table.complete else "its first rows came too slowly"

    def find(self) -> None:
        guarded = []
        for column in self.table.columns:
            judged = self._judge(column, RARE)
            if not (self.table.complete or self.table.hidden or column.secret):
                try:
                    judged = self._confirmed(column)
                except QueryError as error:
                    self.source.check()
                    self._failure = self._failure or str(error)
                    judged = self._guarded(column, judged)
                    guarded += [column.info.name] if judged.stored_as else []
            column.type, column.stored_as = judged.type, judged.stored_as
            if judged.doubt:
                place = f"{self.table.info.full_name}.{column.info.name}"
                self.warn(f"The column {place} is read as text, because {judged.doubt}.")
        if guarded:
            self.warn(
                f"The types in {self.table.info.full_name} were not confirmed, because "
                f"{self._failure}. Each value of {', '.join(guarded)} is checked as it is read."
            )

    def _judge(self, column: DraftColumn, tolerance: float) -> Judgement:
        if column.info.type in DATED and not self._may_stray(column):
            return Judgement(column.info.type)
        return TypeJudge(self.table, column, self.vocabulary, tolerance).judge()

    def _may_stray(self, column: DraftColumn) -> bool:
        """Whether the database lets the column hold what its declared type does not."""
        driver = self.source.driver
        return driver.types_are_hints or (driver.has_zero_dates and column.info.type in DATED)

    def _confirmed(self, column: DraftColumn) -> Judgement:
        """Judge again with the values that do not fit, until they no longer change the verdict."""
        judged = self._judge(column, _DOUBTFUL)
        for _ in range(_ROUNDS):
            if misfits := self._misfits(column, judged):
                stored = self.clause.c[column.info.name]
                ((column.counted,),) = self._rows(sa.select(sa.func.count(stored)))
                column.counts = Counter({**column.counts, **misfits})
                column.values |= misfits.keys()
            last, judged = judged, self._judge(column, RARE)
            if (last.type, last.stored_as) == (judged.type, judged.stored_as):
                return judged
        return self._guarded(column, judged)

    def _guarded(self, column: DraftColumn, judged: Judgement) -> Judgement:
        """A judgement that cannot give a wrong number, whatever the unread rows hold."""
        if judged.type == "boolean" and column.info.type not in ("boolean", "text"):
            judged = Judgement("number")
        is_open = self._may_stray(column) and judged.type not in ("text", "boolean", "code")
        return Judgement(judged.type, judged.stored_as or "text") if is_open else judged

    def _rows(self, query: sa.Select[*tuple[Any, ...]]) -> Any:
        if self._failure:
            raise QueryError(self._failure)
        return self.source.rows(query, seconds=SCAN_SECONDS, stream=True)

    def _misfits(self, column: DraftColumn, judged: Judgement) -> Counter[Any]:
        """The values that may change the judgement, with their counts over the whole column."""
        stored = self.clause.c[column.info.name]
        suspect = self._suspect(column, judged, stored)
        misfits: Counter[Any] = Counter()
        if suspect is None:
            return misfits
        value = shortened(stored, column, self.source)
        value = self.dialect.exact(value) if column.info.type == "text" else value
        suspects = sa.select(value.label("value")).where(stored.is_not(None), suspect).subquery()
        counting = sa.select(suspects.c.value, sa.func.count()).group_by(suspects.c.value)
        kept = None
        with closing(self._rows(counting)) as rows:
            for each, count in rows:
                if not (judged.fits and judged.fits(each)):
                    # Beyond the limit only the count matters, so it goes to the last one kept.
                    kept = each if len(misfits) < _MISFITS_KEPT else kept
                    misfits[kept] += count
        return misfits

    def _suspect(self, column: DraftColumn, judged: Judgement, stored: Sql) -> Sql | None:
        """The test for rows that might not fit, which spares reading the rest. None if none can."""
        declared, dialect = column.info.type, self.dialect
        is_loose = self._may_stray(column)
        if judged.fits is None:
            return self._oddly_spelt(column, stored) if judged.type == "text" else None
        if declared in ("text", "time") or judged.type == "text":
            return sa.true()
        if judged.type == "boolean" and not judged.stored_as:
            is_strict = declared == "boolean" and "TINYINT" not in column.info.declared
            return None if is_strict and not is_loose else stored.not_in([fixed(0), fixed(1)])
        if judged.stored_as in COUNTED:
            return sa.true()
        if not is_loose:
            return None
        if judged.type in DATED and judged.stored_as in ("", "text"):
            read = dialect.iso_moment(dialect.as_text(stored), "UTC")
            if not self.source.driver.types_are_hints:
                return read.is_(None)
            return (
                read if judged.type == "moment" else dialect.period(read, "day")
            ).is_distinct_from(stored)
        return Template("(typeof({}) NOT IN ('integer', 'real'))", stored)

    def _oddly_spelt(self, column: DraftColumn, stored: Sql) -> Sql | None:
        """For text: the test for padding, where that matters, and for values that are no text."""
        tests: list[Sql] = []
        joins = column.link or column.info.name in self.table.key
        if column.info.type in ("text", "unknown") and (joins or column.variety < 0.9):
            tests.append(sa.func.char_length(stored) != sa.func.char_length(sa.func.trim(stored)))
        if self.source.driver.types_are_hints and column.info.type not in ("text", "other"):
            tests.append(Template("(typeof({}) <> 'text')", stored))
        return sa.or_(*tests) if tests else None
