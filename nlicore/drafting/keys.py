"""Keys and relationships: those declared, and those that names and values suggest."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any

import sqlalchemy as sa

from nlicore.drafting.sampling import SAMPLE_SECONDS, clause_of
from nlicore.drafting.sketch import DraftColumn, DraftLink, DraftTable, EntryNames
from nlicore.drafting.tables import is_called
from nlicore.drafting.vocabulary import Vocabulary, Words
from nlicore.errors import QueryError
from nlicore.sources.connection import Source

_PROBED_VALUES = 100
_FOUND_BY_NAME = 0.8  # real data has orphans
_FOUND_BY_VALUES = 0.95
_FEWEST_VALUES = 3


def without_key_word(words: Words, vocabulary: Vocabulary) -> Words:
    """Strip key words: `customer` from `customer id`, `id customer` or `fk customer id`."""
    while words and vocabulary.is_a("key", words[-1:]):
        words = words[:-1]
    return words[1:] if words[:1] in (("id",), ("fk",)) else words


def storage(column: DraftColumn) -> str:
    """A column's storage class. A link is guessed only between columns of the same class."""
    if column.info.type == "unknown" and column.values:
        return "integer" if all(isinstance(each, int) for each in column.values) else "text"
    return column.info.declared if column.info.type == "other" else column.info.type


def _trimmed(values: set[Any]) -> set[Any]:
    return {each.strip(" ") if isinstance(each, str) else each for each in values}


class KeyFinder:
    """Adds declared foreign keys to the tables, then guesses missing keys and links."""

    def __init__(self, source: Source, tables: list[DraftTable], vocabulary: Vocabulary) -> None:
        self.source = source
        self.tables = tables
        self.vocabulary = vocabulary
        self._names = EntryNames()
        self._nouns = {vocabulary.term(table.noun) for table in tables}
        self._unique: dict[DraftColumn, bool] = {}
        self._by_noun: dict[str, list[DraftTable]] = defaultdict(list)
        self._by_key: dict[str, list[DraftTable]] = defaultdict(list)
        self._by_value: dict[object, list[DraftTable]] = defaultdict(list)

    def find(self) -> None:
        by_place = {(each.info.schema, each.info.name): each for each in self.tables}
        for table in self.tables:
            for key in table.info.foreign_keys:
                target = by_place.get((key.schema, key.table))
                if target and table.can_read(key.columns) and target.can_read(key.target_columns):
                    self._add(table, target, key.columns, key.target_columns, guessed=False)
        visible = [each for each in self.tables if not each.hidden]
        for table in visible:
            table.key = table.key or self._guess_key(table)
            if not table.info.is_view:
                self._index(table)
        for table in visible:
            declared = {name for key in table.info.foreign_keys for name in key.columns}
            for column in table.visible:
                if column.info.name not in declared:
                    self._guess_link(table, column)

    def _add(
        self,
        table: DraftTable,
        target: DraftTable,
        own: tuple[str, ...],
        others: tuple[str, ...],
        guessed: bool,
    ) -> None:
        link = DraftLink(self._names.new(table.name, *own), table, target, own, others, guessed)
        table.links.append(link)
        target.incoming.append(link)
        column = table.column(own[0])
        if column and len(own) == 1:
            column.link = link
            role = without_key_word(column.words, self.vocabulary)
            is_plain = is_called(target, role, self.vocabulary) or (
                own == others and table is not target
            )
            link.role = () if is_plain else role

    def _guess_key(self, table: DraftTable) -> tuple[str, ...]:
        def own(concept: str) -> Iterator[DraftColumn]:
            for column in table.visible:
                # In `film_actor`, `actor_id` looks like the table's own key, but is an actor's.
                owner = self.vocabulary.term(column.words[: -len(column.short)])
                is_foreign = owner in self._nouns and owner != self.vocabulary.term(table.noun)
                is_foreign = is_foreign and not table.info.is_view
                if not (column.link or is_foreign) and self.vocabulary.is_a(concept, column.short):
                    yield column

        # A plain `name` may just happen not to repeat; `state_name` in `state` is meant as a key.
        named = (each for each in own("name") if each.short != each.words)
        candidate = next(own("key"), None) or next(named, None)
        return (candidate.info.name,) if candidate and self._is_unique(table, candidate) else ()

    def _is_unique(self, table: DraftTable, column: DraftColumn) -> bool:
        if column is table.key_column:
            return True
        if len(column.values) < table.sampled or table.complete:
            return len(column.values) == table.sampled
        if column not in self._unique:
            values = clause_of(table).c[column.info.name]
            spare = sa.select(sa.func.count() - sa.func.count(values.distinct()))
            self._unique[column] = self._number(spare) == 0
        return self._unique[column]

    def _number(self, query: sa.Select[int]) -> int | None:
        try:
            return int(next(self.source.rows(query, seconds=SAMPLE_SECONDS))[0])
        except QueryError:  # too slow to be sure of, so nothing is guessed
            return None

    def _index(self, table: DraftTable) -> None:
        self._by_noun[self.vocabulary.term(table.noun)].append(table)
        key = table.key_column
        if key is None or key.link:
            return
        if without_key_word(key.words, self.vocabulary):
            self._by_key[self.vocabulary.term(key.words)].append(table)
        # Skip integer keys that hold small numbers. Nearly every table has those, so matching them
        # is no evidence of a link.
        if storage(key) == "text" or key.values.isdisjoint(range(10)):
            for value in _trimmed(key.values):
                if not (isinstance(value, str) and value.isdigit()):
                    self._by_value[value].append(table)

    def _guess_link(self, table: DraftTable, column: DraftColumn) -> None:
        if column.info.type in ("boolean", "date", "moment", "duration", "time"):
            return
        is_key = column is table.key_column
        if is_key and self.vocabulary.is_a("key", column.short) and column.short == column.words:
            return
        for target, other, share in self._candidates(table, column):
            if other is column or storage(other) != storage(column):
                continue
            if is_key and (column.short != column.words or self._leads_to(target, table)):
                continue
            if self._holds(target, other, column, share) and self._is_unique(target, other):
                self._add(table, target, (column.info.name,), (other.info.name,), guessed=True)
                return

    @staticmethod
    def _leads_to(table: DraftTable, target: DraftTable) -> bool:
        return any(link.target is target for link in table.links)

    def _candidates(
        self, table: DraftTable, column: DraftColumn
    ) -> Iterator[tuple[DraftTable, DraftColumn, float]]:
        """Columns that this one may refer to, each with the share of values that it must hold."""
        vocabulary, words = self.vocabulary, column.words
        base = without_key_word(words, vocabulary)
        looks_like_key = base != words
        if not looks_like_key and not column.values:
            return
        is_name = len(words) > 1 and vocabulary.is_a("name", words[-1:])
        base = words[:-1] if is_name else base
        targets = list(self._by_key.get(vocabulary.term(words), ()) if looks_like_key else ())
        is_text = storage(column) == "text"
        # A plural such as `products` counts things; it does not refer to one.
        if looks_like_key or not vocabulary.is_plural(base):
            starts = range(len(base) if looks_like_key or is_text else 1)
            for start in starts:
                targets += self._by_noun.get(vocabulary.term(base[start:]), ())
        targets = [each for each in targets if each is not table or column.short == words]
        if vocabulary.is_a("own kind", base) and (looks_like_key or column.variety < 1):
            targets.append(table)
        for target in sorted(targets, key=lambda each: each.info.schema != table.info.schema):
            alike = (each for each in target.visible if each.words == words and not each.link)
            names = (each for each in target.visible if vocabulary.is_a("name", each.short))
            for other in (target.key_column, next(alike, None), next(names, None)):
                if other:
                    yield target, other, _FOUND_BY_NAME
        if (is_text or looks_like_key) and column is not table.key_column:
            yield from self._holders(column)

    def _holders(self, column: DraftColumn) -> Iterator[tuple[DraftTable, DraftColumn, float]]:
        """The one table, if there is just one, whose key has this column's values."""
        values = sorted(_trimmed(column.values), key=str)[:_PROBED_VALUES]
        if len(values) < _FEWEST_VALUES or len(self._by_value.get(values[0], ())) > _PROBED_VALUES:
            return
        votes = Counter(table for value in values for table in self._by_value.get(value, ()))
        holders = [
            table for table, count in votes.items() if count >= len(values) * _FOUND_BY_VALUES
        ]
        if len(holders) == 1 and (key := holders[0].key_column):
            yield holders[0], key, _FOUND_BY_VALUES

    def _holds(
        self, target: DraftTable, other: DraftColumn, column: DraftColumn, share: float
    ) -> bool:
        values = _trimmed(column.values) - {"", 0}  # these often stand for "none"
        if not values:
            return other is target.key_column and not column.values
        if len(values & _trimmed(other.values)) >= share * len(values):
            return True
        if target.complete:
            return False
        probe = list(islice(sorted(values, key=str), 0, None, len(values) // _PROBED_VALUES + 1))
        stored = clause_of(target).c[other.info.name]
        compared = sa.cast(stored, sa.Text) if other.info.type == "other" else stored
        found = self._number(sa.select(sa.func.count(stored.distinct())).where(compared.in_(probe)))
        return (found or 0) >= share * len(probe)
