"""Order rules at work: an automaton over affixes, whose states are built as words reach them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from nlicore.morphology.graph import CategoryGraph
from nlicore.morphology.rules import OrderRule
from nlicore.morphology.variation import Affix

# The categories of the last morpheme, and of the last morpheme that has letters.
State = tuple[int, int]


class Move(NamedTuple):
    """Any affixes without letters, then one with letters or, as None, the end of the word."""

    silent: tuple[Affix, ...]
    affix: Affix | None
    tags: tuple[str, ...]
    rules: tuple[str, ...]


class _Link(NamedTuple):
    name: str
    first: int
    unless: int
    may_end: bool
    affixes: tuple[Affix, ...]


class OrderAutomaton:
    def __init__(
        self, rules: Iterable[OrderRule], affixes: Sequence[Affix], graph: CategoryGraph
    ) -> None:
        self._links = []
        self._firsts = self._exceptions = 0
        for rule in sorted(rules, key=lambda rule: rule.name):
            first, then, unless = map(graph.any_of, (rule.first, rule.then, rule.unless))
            following = tuple(affix for affix in affixes if affix.member & then)
            self._links.append(_Link(rule.name, first, unless, rule.may_end, following))
            self._firsts |= first
            self._exceptions |= unless
        self.moves = cache(self._moves)
        self.paths = lru_cache(maxsize=10_000)(self._paths)

    def after(self, member: int) -> State:
        """The state after a morpheme with letters. Untested bits are dropped, to share states."""
        return member & self._firsts, member & self._exceptions

    def following(self, state: State) -> dict[Affix | None, str]:
        """What may come directly next, each with the rule that lets it."""
        allowed: dict[Affix | None, str] = {}
        for link in self._links:
            if state[0] & link.first and not state[1] & link.unless:
                for affix in link.affixes + (None,) * link.may_end:
                    allowed.setdefault(affix, link.name)
        return allowed

    def _walk(self, state: State, so_far: Move) -> Iterator[Move]:
        for affix, rule in self.following(state).items():
            tags, rules = so_far.tags + (affix.tags if affix else ()), (*so_far.rules, rule)
            if affix is None or affix.form:
                yield Move(so_far.silent, affix, tags, rules)
            elif affix not in so_far.silent:
                move = Move((*so_far.silent, affix), None, tags, rules)
                yield from self._walk((affix.member & self._firsts, state[1]), move)

    def _moves(self, state: State) -> dict[Affix | None, list[Move]]:
        moves: dict[Affix | None, list[Move]] = {}
        for move in self._walk(state, Move((), None, (), ())):
            moves.setdefault(move.affix, []).append(move)
        return moves

    def _paths(self, state: State, tags: tuple[str, ...]) -> list[tuple[Affix, ...]]:
        """The affixes with letters that can spell these tags, fewest first."""
        return sorted(dict.fromkeys(self._spell(state, tags, ())), key=len)

    def _spell(
        self, state: State, tags: tuple[str, ...], untagged: tuple[Affix, ...]
    ) -> Iterator[tuple[Affix, ...]]:
        for affix, moves in self.moves(state).items():
            for move in moves:
                rest = tags
                for silent in move.silent:
                    if rest[: len(silent.tags)] == silent.tags:
                        rest = rest[len(silent.tags) :]
                if affix is None:
                    if not rest:
                        yield ()
                elif rest[: len(affix.tags)] == affix.tags and affix not in untagged:
                    seen = untagged if affix.tags else (*untagged, affix)
                    paths = self._spell(self.after(affix.member), rest[len(affix.tags) :], seen)
                    yield from ((affix, *path) for path in paths)
