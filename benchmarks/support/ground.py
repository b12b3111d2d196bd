"""The grammar that menus list, written out as plain context-free rules, and sentences of it."""

import random
from collections.abc import Iterator
from typing import NamedTuple

from nlicore.chart.column import Column, Scan, advance
from nlicore.chart.finish import Symbol, shortest_finish
from nlicore.chart.masks import bits
from nlicore.chart.rules import Grammar

LONGEST_WALK = 12


class Ground(NamedTuple):
    """Words are numbered from 0 up. Other symbols are negative, and the start is -1."""

    words: list[Symbol]
    rules: dict[int, list[tuple[int, ...]]]


def ground(grammar: Grammar) -> Ground:
    """Only what the start reaches, and no rule twice, so that peers have no needless work."""
    words: dict[Symbol, int] = {}
    others = {(grammar.start, 0): -1}
    queue = list(others)

    def number(symbol: Symbol) -> int:
        if symbol[0] in grammar.terminals:
            return words.setdefault(symbol, len(words))
        if symbol not in others:
            others[symbol] = -1 - len(others)
            queue.append(symbol)
        return others[symbol]

    def bodies(family: str, value: int) -> Iterator[tuple[int, ...]]:
        for rule in grammar.rules_of[family]:
            for row in bits(grammar.listed.rows.get(rule, 0) & rule.head_map.pull(1 << value)):
                values = (each.value(row) for each in rule.maps)
                yield tuple(map(number, zip(rule.body, values, strict=True)))

    rules = {others[symbol]: list(dict.fromkeys(bodies(*symbol))) for symbol in queue}
    return Ground(list(words), rules)


def random_sentence(grammar: Grammar, chance: random.Random) -> list[Symbol]:
    """Any kind of word that can come next, then any word of that kind; then the shortest finish."""
    column, sentence = Column(grammar, grammar.listed), []
    while len(sentence) < LONGEST_WALK and (expected := column.expected()):
        family = chance.choice(sorted(expected))
        value = chance.choice(list(bits(expected[family])))
        sentence.append((family, value))
        column = advance([Scan(column, family, 1 << value)], len(sentence))
    return sentence + shortest_finish(column)
