"""Guessing revenue: from quantities and prices, or else from the amounts of payments."""

from collections.abc import Iterator
from typing import NamedTuple

from nlicore.domain.model import TEMPORAL, Measure, Word
from nlicore.drafting.nouns import without_measure
from nlicore.drafting.sketch import DraftColumn, DraftTable
from nlicore.drafting.vocabulary import Vocabulary, Words, listed
from nlicore.meaning import form as f
from nlicore.meaning.dq_writer import value


class _Guess(NamedTuple):
    # Lower for the better source.
    rank: int
    table: DraftTable
    of: f.Expression


def amount_of(table: DraftTable, vocabulary: Vocabulary) -> str:
    """For things that are sums of money, as payments are, the attribute that says how much."""
    column = _Guesser(vocabulary).amount(table)
    return column.name if column and vocabulary.ends_in("sum of money", table.noun) else ""


def measures(tables: list[DraftTable], vocabulary: Vocabulary) -> Iterator[tuple[Measure, Word]]:
    """At most one measure of what is sold, and one of what is bought from sellers."""
    guesser = _Guesser(vocabulary)
    guesses = filter(None, (guesser.guess(table) for table in tables if not table.minor))
    best: dict[str, _Guess] = {}
    for guess in sorted(guesses, key=lambda each: each.rank):
        best.setdefault("spend" if guesser.is_bought(guess.table) else "revenue", guess)
    # The database's own words keep their meanings.
    taken = {vocabulary.term(table.noun) for table in tables}
    taken |= {vocabulary.term(column.words) for table in tables for column in table.visible}
    for name, (_, table, of) in sorted(best.items()):
        own = listed(vocabulary.own.get(name, ""))
        free = [text for text in own if vocabulary.term(tuple(text.split())) not in taken]
        if free and free[0] == own[0]:
            meaning = value(f.Figure("sum", of), table.name)
            word = Word(vocabulary.language, free[0], "measure", name, synonyms=tuple(free[1:]))
            yield Measure(name, table.name, meaning, format="money", guessed=True), word


def _field(table: DraftTable, column: DraftColumn) -> f.Field:
    return f.Field(table.id_of(column))


def _is_event(table: DraftTable) -> bool:
    return not table.names and any(each.type in TEMPORAL for each in table.columns)


class _Guesser:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary

    def _numbers(self, table: DraftTable) -> Iterator[tuple[DraftColumn, Words]]:
        for column in table.visible:
            if column.type == "number" and not column.through:
                yield column, without_measure(column.short, self._vocabulary)

    def _find(self, table: DraftTable, concept: str) -> DraftColumn | None:
        """The first number whose whole name is a term of the concept, with or without its noun."""
        is_a = self._vocabulary.is_a
        found = (c for c, w in self._numbers(table) if is_a(concept, w) or is_a(concept, c.words))
        return next(found, None)

    def amount(self, table: DraftTable) -> DraftColumn | None:
        return self._find(table, "money amount") or self._find(table, "sum of money")

    def guess(self, table: DraftTable) -> _Guess | None:
        words = self._vocabulary
        # The lines of a deal have no names, and may leave the date to it.
        holders = [table, *(link.target for link in table.links)]
        is_deal = any(
            words.mentions("deal", each.noun) or (_is_event(each) and not table.names)
            for each in holders
        )
        if words.mentions("no deal", table.noun):
            return None
        if is_deal and (total := self._find(table, "line total")):
            return _Guess(0, table, _field(table, total))
        quantity = self._quantity(table)
        if is_deal and quantity and (price := self._price(table)):
            gross = f.Arithmetic("*", _field(table, quantity), price)
            return _Guess(2 if price.path else 0, table, self._discounted(table, gross))
        if words.ends_in("settlement", table.noun) and (amount := self.amount(table)):
            return _Guess(1, table, _field(table, amount))
        return None

    def _quantity(self, table: DraftTable) -> DraftColumn | None:
        mentions = self._vocabulary.mentions
        others = ("kept in stock", "unit price", "discount")
        found = (
            column
            for column, words in self._numbers(table)
            if mentions("units sold", words) and not any(mentions(e, column.words) for e in others)
        )
        return next(found, None)

    def _price(self, table: DraftTable) -> f.Field | None:
        """The table's own price for one unit or, failing that, that of the one thing it sells."""
        words = self._vocabulary

        def of(holder: DraftTable) -> DraftColumn | None:
            prices = [
                column
                for column, name in self._numbers(holder)
                if words.ends_in("unit price", name) and not words.mentions("total", column.words)
                if not words.mentions("side figure", name) and not words.mentions("discount", name)
            ]
            return min(
                prices, key=lambda c: not words.mentions("main figure", c.words), default=None
            )

        if own := of(table):
            return _field(table, own)
        priced = [(link, price) for link in table.links if (price := of(link.target))]
        if len(priced) != 1:
            return None
        ((link, price),) = priced
        return f.Field(link.target.id_of(price), (link.name,))

    def _discounted(self, table: DraftTable, gross: f.Arithmetic) -> f.Arithmetic:
        mentions = self._vocabulary.mentions
        found = (c for c, _ in self._numbers(table) if mentions("discount", c.words))
        if (column := next(found, None)) is None:
            return gross
        discount: f.Expression = _field(table, column)
        if column.filled < table.sampled or not table.complete:
            discount = f.Arithmetic("??", discount, 0)
        largest = max((each for each in column.values if not isinstance(each, str)), default=0)
        is_percentage = column.info.type == "integer" or mentions("percentage", column.words)
        if mentions("money amount", column.words) or largest > (100 if is_percentage else 1):
            return f.Arithmetic("-", gross, discount)
        share = discount if largest <= 1 else f.Arithmetic("/", discount, 100)
        return f.Arithmetic("*", gross, f.Arithmetic("-", 1, share))

    def is_bought(self, table: DraftTable) -> bool:
        """Whether its rows, or the deals that they are lines of, are with a seller."""
        mentions = self._vocabulary.mentions
        deals = [table, *(e.target for e in table.links if mentions("deal", e.target.noun))]
        nouns = (link.target.noun for deal in deals for link in deal.links)
        return any(self._vocabulary.ends_in("seller", noun) for noun in nouns)
