"""The text so far as words and phrases that can each be replaced."""

from collections.abc import Iterator

from nlicore.chart.column import Scan, advance
from nlicore.chart.forest import Forest, Tree
from nlicore.chart.rules import Rule
from nlicore.engine.menus.builder import MenuBuilder
from nlicore.engine.parsing.parser import Parser, ParserState
from nlicore.engine.results import Chip
from nlicore.grammar.grounded import Grounded


def leaves(tree: Tree) -> Iterator[Tree]:
    if not tree.children:
        yield tree
    for child in tree.children:
        yield from leaves(child)


class _Shape:
    """Ranks parses as readings are ranked, without building their meanings."""

    def __init__(self, grounded: Grounded) -> None:
        self._grounded = grounded

    def cost(self, rule: Rule, row: int) -> float:
        return self._grounded.cost(rule, row)

    def of_terminal(self, scan: Scan, value: int) -> None:
        return None

    def of_rule(self, rule: Rule, row: int, children: tuple[Tree, ...]) -> None:
        return None


def _best_parse(parser: Parser, menus: MenuBuilder, state: ParserState) -> list[Tree]:
    """The best parse of the text plus its shortest finish, as a list of at most one tree.

    This runs on every click, so the finish is scanned into the chart as terminals. Spelling it out
    and parsing that text would be slower.
    """
    column = state.full
    if column is None or column.complete:
        return parser.trees(menus.finished(state))[:1]
    for family, value in state.finishing():
        column = advance([Scan(column, family, 1 << value)], column.position + 1) or column
    return Forest(_Shape(parser.sublanguage.grounded), 1).best(column)


def chips_of(parser: Parser, menus: MenuBuilder, state: ParserState) -> tuple[Chip, ...]:
    """One chip for each terminal that the text has in its best parse, once finished."""
    states = list(state.history())[::-1]
    chips = []
    for tree in _best_parse(parser, menus, state):
        for leaf in leaves(tree):
            if leaf.start < min(leaf.end, state.position):
                start, end = (
                    states[leaf.start + 1].start,
                    len(states[min(leaf.end, state.position)].text),
                )
                kind = menus.entries.kind_of(leaf.family, leaf.value)
                chips.append(Chip(state.text[start:end], kind, start, end))
    return tuple(chips)
