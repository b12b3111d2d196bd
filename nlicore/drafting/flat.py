"""The things that a flat table only mentions: its `Order ID` says that there are orders."""

from collections.abc import Iterator
from dataclasses import replace

import sqlalchemy as sa

from nlicore.dialects.registry import dialect_named
from nlicore.domain.model import DATED
from nlicore.drafting.confirming import SCAN_SECONDS
from nlicore.drafting.sampling import clause_of
from nlicore.drafting.sketch import DraftColumn, DraftLink, DraftTable
from nlicore.drafting.tables import without_owner
from nlicore.drafting.vocabulary import Vocabulary, Words
from nlicore.errors import QueryError
from nlicore.sources.connection import Source

# A column that merely never differs within a thing is the thing's only on this much evidence.
_FEWEST_REPEATS = 10
_FIRST_ROWS = 2000


def mentioned_things(
    source: Source, tables: list[DraftTable], vocabulary: Vocabulary
) -> Iterator[DraftTable]:
    """An entity for each kind of thing, in each table that has no relationships."""
    visible = [each for each in tables if not each.hidden]
    nouns = {each: vocabulary.term(each.noun) for each in visible}
    for table in visible:
        # A table with a declared key among others is part of a design, and no export.
        is_alone = len(visible) == 1 or not table.info.key
        if is_alone and table.listed and table.sampled and not (table.links or table.incoming):
            taken = {noun for each, noun in nouns.items() if each is not table}
            found = list(_FlatTable(source, table, vocabulary).things(taken))
            nouns |= {each: vocabulary.term(each.noun) for each in (table, *found)}
            yield from found


class _FlatTable:
    def __init__(self, source: Source, table: DraftTable, vocabulary: Vocabulary) -> None:
        self.source, self.table, self.vocabulary = source, table, vocabulary

    def things(self, taken: set[str]) -> Iterator[DraftTable]:
        keys = {
            noun: key
            for noun, key in self._keys().items()
            if self.vocabulary.term(noun) not in taken
        }
        if own := self._own_noun(keys):
            self._rename(own)
            self.table.key = self.table.key or (keys[own].info.name,)
        for noun, key in keys.items():
            if noun != own:
                if self.vocabulary.term(noun) == self.vocabulary.term(self.table.noun):
                    self.table.noun = (*noun, *self.vocabulary.own["line"].split())
                yield self._entity(noun, key, set(keys) - {noun})
        for column in self.table.columns:
            column.short = without_owner(column.words, self.table, self.vocabulary)

    def _noun_before(self, column: DraftColumn, concept: str) -> Words:
        """`order` for `order id`, if the last word is of the concept."""
        vocabulary, words = self.vocabulary, column.words
        noun = vocabulary.noun(words[:-1]) if vocabulary.is_a(concept, words[-1:]) else ()
        is_no_thing = any(vocabulary.ends_in(each, noun) for each in ("vague", "no thing"))
        is_label = vocabulary.is_a("identifier", words) or vocabulary.is_a("name", words)
        return () if is_no_thing or is_label or not all(map(str.isalpha, noun)) else noun

    def _keys(self) -> dict[Words, DraftColumn]:
        """For each noun, the column that tells its things apart: an id, or else a name."""
        columns = [
            c for c in self.table.visible if c.type in ("text", "code", "number") and c.filled
        ]
        keys: dict[Words, DraftColumn] = {}
        for column in columns:
            noun = self._noun_before(column, "key")
            # A repeated `country code` is a way to say the country, which is already a category.
            is_id = self.vocabulary.is_a("id", column.words[-1:]) or column.variety == 1
            is_count = column.type == "number" and self.vocabulary.is_plural(column.words[:-1])
            if noun and is_id and not is_count:
                keys.setdefault(noun, column)
        for column in columns:
            noun = self._noun_before(column, "name word")
            if (
                noun
                and column.type == "text"
                and column.variety < 1
                and column.short == column.words
            ):
                keys.setdefault(noun, column)
        return keys

    def _own_noun(self, keys: dict[Words, DraftColumn]) -> Words:
        """The noun of which each row is one, if a column says so."""
        term, table = self.vocabulary.term, self.table
        unique = [noun for noun, key in keys.items() if self._is_unique(key)]
        own = [noun for noun in unique if term(noun) == term(table.noun)]
        return next(iter(own or ([] if table.key else unique)), ())

    def _is_unique(self, key: DraftColumn) -> bool:
        if len(key.values) < self.table.sampled or self.table.complete:
            return len(key.values) == self.table.sampled
        stored = clause_of(self.table).c[key.info.name]
        return self._first(sa.select(sa.func.count() - sa.func.count(stored.distinct()))) == (0,)

    def _rename(self, noun: Words) -> None:
        table, term = self.table, self.vocabulary.term
        if all(term(each.words) != term(table.noun) for each in table.columns):
            table.other_nouns.append(table.noun)
        table.noun = noun

    def _entity(self, noun: Words, key: DraftColumn, others: set[Words]) -> DraftTable:
        table, columns = self.table, (key.info.name,)
        name = f"{table.name}__{key.name}"
        things = DraftTable(
            table.info, name, noun, [], columns, sampled=len(key.values), distinct=True
        )
        key.type = "code" if key.type == "number" else key.type
        link = DraftLink(name, table, things, columns, columns, guessed=False, is_implied=True)
        for column in (key, *self._dependents(noun, key, others)):
            short = without_owner(column.words, things, self.vocabulary)
            things.columns.append(
                replace(column, short=short, filled=len(column.values), link=None)
            )
            is_name = self.vocabulary.is_a("name", short) or short == noun
            if column is key or is_name:
                column.link = link
        table.links.append(link)
        things.incoming.append(link)
        return things

    def _dependents(self, noun: Words, key: DraftColumn, others: set[Words]) -> list[DraftColumn]:
        """The columns that have one value for each thing, and so can be its attributes too."""
        # A server's rows may change, so there only a column's name can show whose it is.
        repeats = key.filled - len(key.values)
        is_evident = self.source.driver.is_file and repeats >= _FEWEST_REPEATS

        def may_depend(column: DraftColumn) -> bool:
            if any(column.words[: len(each)] == each for each in others) or column.formula:
                return False
            is_named = self.vocabulary.noun(column.words[: len(noun)]) == noun
            # An amount would be added up once for each thing, or once for each row, by accident.
            return column.type in ("text", *DATED) and (is_named or is_evident)

        columns = [each for each in self.table.visible if each is not key and may_depend(each)]
        for limit in (_FIRST_ROWS, None):
            if columns:
                varying = self._varying(key, columns, limit) or [1] * len(columns)
                columns = [
                    each for each, varies in zip(columns, varying, strict=True) if not varies
                ]
        return columns

    def _varying(
        self, key: DraftColumn, columns: list[DraftColumn], limit: int | None
    ) -> tuple[int, ...] | None:
        """For each column, whether some key has more than one value of it."""
        dialect, clause = dialect_named(self.source.dialect), clause_of(self.table)
        stored = [clause.c[each.info.name] for each in (key, *columns)]
        labelled = (dialect.as_text(each).label(f"c{n}") for n, each in enumerate(stored))
        own, *cells = sa.select(*labelled).where(stored[0].is_not(None)).limit(limit).subquery().c
        known = (sa.func.coalesce(cell, "\x01") for cell in cells)
        tests = (dialect.one_if(sa.func.min(each) != sa.func.max(each)) for each in known)
        groups = sa.select(*(each.label(f"v{n}") for n, each in enumerate(tests))).group_by(own)
        return self._first(sa.select(*map(sa.func.max, groups.subquery().c)))

    def _first(self, query: sa.Select[*tuple[int, ...]]) -> tuple[int, ...] | None:
        try:
            return next(self.source.rows(query, seconds=SCAN_SECONDS))
        except QueryError:  # too slow to be sure of, so nothing is guessed
            return None
