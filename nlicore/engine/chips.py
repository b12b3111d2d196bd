"""The text so far as words and phrases that can each be replaced."""

from collections.abc import Iterator

from nlicore.chart.forest import Tree
from nlicore.engine.menus import Menus
from nlicore.engine.reader import Reader, State
from nlicore.engine.results import Chip


def leaves(tree: Tree) -> Iterator[Tree]:
    if not tree.children:
        yield tree
    for child in tree.children:
        yield from leaves(child)


def chips_of(reader: Reader, menus: Menus, state: State) -> tuple[Chip, ...]:
    """The terminals of the best parse of the text with its finish."""
    states = list(state.history())[::-1]
    chips = []
    for tree in reader.trees(menus.finished(state))[:1]:
        for leaf in leaves(tree):
            if leaf.start < min(leaf.end, state.position):
                start, end = (
                    states[leaf.start + 1].start,
                    len(states[min(leaf.end, state.position)].text),
                )
                kind = menus.entries.kind_of(leaf.family, leaf.value)
                chips.append(Chip(state.text[start:end], kind, start, end))
    return tuple(chips)
