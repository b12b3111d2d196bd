"""Reading the names and ranges that a database holds."""

import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

import sqlalchemy as sa

from nlicore import limits
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.domain.model import DATED, Attribute
from nlicore.domain.storage import may_have_strays
from nlicore.domain.view import View
from nlicore.errors import QueryError
from nlicore.folding import turkish_lower
from nlicore.mapping.rows import Row, TableMapping
from nlicore.missing import is_marker
from nlicore.sources.connection import Source
from nlicore.sql.columns import convert

Bound = int | Decimal | date
# A table of up to this many rows is read whole, in one statement.
_SMALL_ROWS = 5000
# A table that takes longer to give those rows, or to go through one column, is left out.
FIRST_ROWS_SECONDS = 10.0
_SCAN_SECONDS = 120.0
_LOOK_UP_SECONDS = 2.0
_LOOK_UP_ROWS = 100
_EXAMPLE_CHARACTERS = 40


class Value(NamedTuple):
    attribute: str
    text: str
    # How many things have it.
    count: int  # type: ignore[assignment]


class Range(NamedTuple):
    attribute: str
    least: Bound
    greatest: Bound


class Unread(NamedTuple):
    """An attribute whose values could not be read, or not in time."""

    attribute: str


class Strays(NamedTuple):
    """The words in a column of numbers or dates, which are read as missing. Markers are none."""

    attribute: str
    count: int  # type: ignore[assignment]
    example: str


Content = Value | Range | Unread | Strays


def by_entity(attributes: Iterable[Attribute]) -> dict[str, list[Attribute]]:
    grouped = defaultdict(list)
    for attribute in attributes:
        grouped[attribute.entity].append(attribute)
    return grouped


def _range(attribute: Attribute, cells: Iterable[Any]) -> Iterator[Range]:
    bounds: list[Any]
    if attribute.type in DATED:
        bounds = [day for cell in cells if isinstance(day := convert(cell, "date"), date)]
    else:
        # Infinities and NaN are no bounds that a user could type.
        bounds = [n for n in cells if isinstance(n, int | float | Decimal) and n == n]
        bounds = [n for n in bounds if abs(n) != float("inf")]
    if bounds:
        ends = [min(bounds), max(bounds)]
        if attribute.type not in DATED:
            ends = [int(end) if end == int(end) else Decimal(str(end)) for end in ends]
        yield Range(attribute.id, *ends)


class ValueReader:
    def __init__(self, source: Source, view: View) -> None:
        self.source = source
        self.view = view

    def _row(self, entity: str) -> Row:
        return TableMapping(self.view, self.source, date.today()).row(entity)

    def contents(self, attributes: list[Attribute]) -> Iterator[Content]:
        """The values, or the range and strays, of each attribute. All must be of one entity."""
        unread = set()
        for each in self._values_and_ranges(attributes):
            unread |= {each.attribute} if isinstance(each, Unread) else set()
            yield each
        for attribute in attributes:
            if may_have_strays(attribute) and attribute.id not in unread:
                with suppress(QueryError):
                    yield from self._strays(attribute)

    def _strays(self, attribute: Attribute) -> Iterator[Strays]:
        row = self._row(attribute.entity)
        stored, value = row.stored(attribute), row.value(attribute)
        text = row.dialect.beginning(row.dialect.as_text(stored), _EXAMPLE_CHARACTERS)
        unfit = (
            row.select(text.label("text")).where(stored.is_not(None), value.is_(None)).subquery()
        )
        counting = sa.select(unfit.c.text, sa.func.count()).group_by(unfit.c.text)
        counts: Counter[str] = Counter()
        with closing(self.source.rows(counting, seconds=_SCAN_SECONDS, stream=True)) as rows:
            # Among counted moments, 0 is a marker too.
            counts.update({text: n for text, n in rows if not is_marker(text) and text != "0"})
        if counts:
            yield Strays(attribute.id, counts.total(), max(sorted(counts), key=counts.__getitem__))

    def _values_and_ranges(self, attributes: list[Attribute]) -> Iterator[Content]:
        deadline = time.monotonic() + FIRST_ROWS_SECONDS
        try:
            rows = self._first_rows(attributes)
        except QueryError:
            self.source.check()
            # Retry each column alone, so that one dropped column does not lose the whole table.
            one_by_one = len(attributes) > 1 and time.monotonic() < deadline
            for each in attributes:
                yield from self._values_and_ranges([each]) if one_by_one else [Unread(each.id)]
            return
        if len(rows) > _SMALL_ROWS:
            yield from self._of_large_table(attributes)
            return
        for attribute, cells in zip(attributes, zip(*rows, strict=True), strict=False):
            if attribute.type == "text":
                yield from self._values(attribute, Counter(cells).items())
            else:
                yield from _range(attribute, cells)

    def _first_rows(self, attributes: list[Attribute]) -> list[tuple[Any, ...]]:
        row = self._row(attributes[0].entity)
        cells = [
            self._cut(row, each) if each.type == "text" else row.value(each) for each in attributes
        ]
        labelled = (cell.label(f"c{number}") for number, cell in enumerate(cells))
        query = row.select(*labelled).limit(_SMALL_ROWS + 1)
        return list(self.source.rows(query, seconds=FIRST_ROWS_SECONDS))

    def _cut(self, row: Row, attribute: Attribute) -> Sql:
        """A text value cut just past the index's limit, enough to tell that it is too long."""
        pattern = f"substr({{}}, 1, {limits.INDEXED_CHARACTERS + 1})"
        return Template(pattern, row.value(attribute))

    def _values(self, attribute: Attribute, counted: Iterable[Sequence[Any]]) -> Iterator[Value]:
        name = attribute.id
        for text, count in counted:
            if isinstance(text, str) and len(text) <= limits.INDEXED_CHARACTERS:
                yield Value(name, text, count)

    def _of_large_table(self, attributes: list[Attribute]) -> Iterator[Content]:
        for number, attribute in enumerate(attributes):
            row, deadline = self._row(attribute.entity), time.monotonic() + _SCAN_SECONDS
            try:
                if attribute.type == "text":
                    text = row.dialect.exact(self._cut(row, attribute))
                    counting = row.select(text, sa.func.count()).group_by(
                        *row.dialect.group_keys([text])
                    )
                    rows = self.source.rows(counting, seconds=_SCAN_SECONDS, stream=True)
                    with closing(rows):
                        yield from self._values(attribute, rows)
                else:
                    value = row.value(attribute)
                    ends = row.select(sa.func.min(value), sa.func.max(value))
                    yield from _range(attribute, *self.source.rows(ends, seconds=_SCAN_SECONDS))
            except QueryError:
                self.source.check()
                if time.monotonic() >= deadline:
                    yield from (Unread(each.id) for each in attributes[number:])
                    return
                yield Unread(attribute.id)

    def named(self, attributes: Iterable[Attribute], texts: Sequence[str]) -> Iterator[Value]:
        """Query for values that equal one of the texts, ignoring case, with a short time-out."""
        deadline = time.monotonic() + _LOOK_UP_SECONDS
        forms = (str, str.lower, str.upper, str.title, turkish_lower)
        spellings = list(dict.fromkeys(form(text) for text in texts for form in forms))
        for entity, own in by_entity(attributes).items():
            if (seconds := deadline - time.monotonic()) <= 0:
                return
            row = self._row(entity)
            cells = [row.dialect.exact(row.value(each)) for each in own]
            tests = [c.in_(spellings) | sa.func.lower(c).in_(spellings) for c in cells]
            shown = [
                sa.case((test, cell)).label(f"c{number}")
                for number, (test, cell) in enumerate(zip(tests, cells, strict=True))
            ]
            query = row.select(*shown).where(sa.or_(*tests)).limit(fixed(_LOOK_UP_ROWS))
            with suppress(QueryError):
                rows = list(self.source.rows(query, seconds=seconds))
                for attribute, found in zip(own, zip(*rows, strict=True), strict=False):
                    counted = Counter(text for text in found if isinstance(text, str))
                    yield from (Value(attribute.id, *each) for each in counted.items())
