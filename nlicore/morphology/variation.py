"""Variation rules at work: how a stem and an affix are spelled when they meet."""

from collections.abc import Iterable, Sized
from functools import cache
from itertools import groupby
from typing import NamedTuple

from nlicore import limits
from nlicore.errors import NotationError
from nlicore.morphology.graph import CategoryGraph
from nlicore.morphology.patterns import left_context, letters_of, right_context
from nlicore.morphology.rules import (
    AFFIX_START,
    IN_AFFIX,
    LAST_IN_STEM,
    PLACES,
    STEM_END,
    Morpheme,
    VariationRule,
)


class Affix:
    """A morpheme with its categories resolved."""

    def __init__(self, morpheme: Morpheme, graph: CategoryGraph) -> None:
        self.name = morpheme.name
        self.form = morpheme.form
        self.member = graph.membership(morpheme.categories)
        self.tags = graph.tags(morpheme.categories) + morpheme.tags
        self.derives = bool(self.member & graph.deriving)
        self.only_after = left_context(morpheme.only_after, graph)


def _limit(shapes: Sized) -> None:
    if len(shapes) > limits.AFFIX_SPELLINGS:
        raise NotationError("the variation rules give it too many spellings; split it in two")


def _replacements(rule: VariationRule, graph: CategoryGraph) -> dict[str, str]:
    change = rule.change or ("",)
    if len(rule.to) not in (0, 1, len(change)):
        raise NotationError("give one replacement for all the letters, or one for each")
    to = rule.to if len(rule.to) > 1 else (rule.to or ("",)) * len(change)
    table: dict[str, str] = {}
    for item, new in zip(change, to, strict=True):
        is_category = item.startswith("[") and item.endswith("]")
        if not is_category and set(item) & set("[]"):
            raise NotationError(f'"{item}" is neither letters nor one [category]')
        for old in letters_of(item[1:-1], graph) if is_category else (item,):
            table.setdefault(old, new.replace("&", old))
    if rule.place in (IN_AFFIX, LAST_IN_STEM) and any(len(old) != 1 for old in table):
        raise NotationError(f'"{rule.place}" changes single letters only')
    return table


class Change:
    """A variation rule with its categories and patterns resolved."""

    def __init__(self, rule: VariationRule, graph: CategoryGraph) -> None:
        if rule.place not in PLACES:
            raise NotationError(f"the place must be one of: {', '.join(PLACES)}")
        self.name, self.step, self.place = rule.name, rule.step, rule.place
        self.table = _replacements(rule, graph)
        self.olds = tuple(sorted(self.table, key=len, reverse=True))
        self.left = left_context(rule.left, graph)
        self.right = right_context(rule.right, graph)
        self.stem_is, self.stem_is_not = graph.any_of(rule.stem_is), graph.any_of(rule.stem_is_not)
        self.affix_is = graph.any_of(rule.affix_is)
        self.affix_is_not = graph.any_of(rule.affix_is_not)

    def takes_stem(self, member: int) -> bool:
        return bool(not self.stem_is or member & self.stem_is) and not member & self.stem_is_not

    def takes_affix(self, member: int) -> bool:
        return bool(not self.affix_is or member & self.affix_is) and not member & self.affix_is_not

    def fits(self, before: str, after: str) -> bool:
        return bool(
            (self.left is None or self.left.match(before[::-1]))
            and (self.right is None or self.right.match(after))
        )

    def find(self, text: str) -> tuple[str, str, str] | None:
        """The text before the letters to change, their replacement, and the text after them."""
        if self.place == LAST_IN_STEM:
            at = max(map(text.rfind, self.olds))
            return (text[:at], self.table[text[at]], text[at + 1 :]) if at >= 0 else None
        if self.place == STEM_END and text.endswith(self.olds):
            for old in self.olds:
                if text.endswith(old):
                    return text.removesuffix(old), self.table[old], ""
        if self.place == AFFIX_START and text.startswith(self.olds):
            for old in self.olds:
                if text.startswith(old):
                    return "", self.table[old], text.removeprefix(old)
        return None

    def outcomes(self, text: str) -> set[str]:
        """What the text could be after this rule, in any context."""
        if self.place != IN_AFFIX:
            return {text, "".join(self.find(text) or text)}
        texts = {text}
        for at in reversed(range(len(text))):
            if text[at] in self.table:
                texts |= {each[:at] + self.table[text[at]] + each[at + 1 :] for each in texts}
                _limit(texts)
        return texts


class Joint(NamedTuple):
    stem_end: str
    affix: str
    rules: tuple[str, ...]


Step = tuple[str, tuple[Change, ...]]


class Variation:
    """Applies the variation rules where an affix joins a stem.

    Each step runs once over a joint, from left to right, so no set of rules can loop.
    """

    def __init__(self, rules: Iterable[VariationRule], graph: CategoryGraph) -> None:
        self._changes = sorted(
            (Change(rule, graph) for rule in rules),
            key=lambda change: (change.step, PLACES.index(change.place), change.name),
        )
        self._of_stems = [c for c in self._changes if c.place in (STEM_END, LAST_IN_STEM)]
        self._tested = 0
        for change in self._changes:
            self._tested |= change.stem_is | change.stem_is_not
        self._for_affix = cache(self._changes_for_affix)
        self._for_stem = cache(self._changes_for_stem)
        self._steps = cache(self._steps_for)

    def _changes_for_affix(self, affix: Affix) -> tuple[list[Change], set[str]]:
        """The rules that may matter before this affix, and the shapes that they may give it."""
        changes, shapes = [], {affix.form}
        for change in self._changes:
            if not change.takes_affix(affix.member):
                continue
            if change.place in (STEM_END, LAST_IN_STEM):
                changes.append(change)
                continue
            outcomes = [change.outcomes(shape) for shape in shapes]
            if any(len(each) > 1 for each in outcomes):
                changes.append(change)
                shapes = shapes.union(*outcomes)
                _limit(shapes)
        return changes, shapes

    def _changes_for_stem(self, member: int) -> tuple[list[Change], tuple[str, ...]]:
        """The rules that may change such a stem, and the endings that it needs for any to apply."""
        changes = [change for change in self._of_stems if change.takes_stem(member)]
        endings = (c.olds if c.place == STEM_END else ("",) for c in changes)
        return changes, tuple({ending for each in endings for ending in each})

    def _steps_for(self, member: int, affix: Affix) -> tuple[Step, ...]:
        changes = (change for change in self._for_affix(affix)[0] if change.takes_stem(member))
        steps = groupby(changes, key=lambda change: (change.step, change.place))
        return tuple((place, tuple(group)) for (_, place), group in steps)

    def stem_shapes(self, form: str, member: int) -> list[str]:
        """Every spelling that a later affix could give this morpheme, and perhaps more."""
        shapes = [form]
        changes, endings = self._for_stem(member)
        for change in changes if form.endswith(endings) else ():
            for shape in tuple(shapes):
                if (found := change.find(shape)) and (changed := "".join(found)) not in shapes:
                    shapes.append(changed)
                    _limit(shapes)
        return shapes

    def affix_shapes(self, affix: Affix) -> set[str]:
        """Every spelling that this affix could have in a word, and perhaps more."""
        shapes = self._for_affix(affix)[1]
        return set().union(*(self.stem_shapes(shape, affix.member) for shape in shapes))

    def join(self, head: str, last: str, member: int, affix: Affix) -> Joint | None:
        """Add an affix to the stem `head + last`, whose last morpheme `last` is in `member`."""
        if affix.only_after and not affix.only_after.match((head + last)[::-1]):
            return None
        text = affix.form
        used: list[str] = []
        for place, changes in self._steps(member & self._tested, affix):
            if place == IN_AFFIX:
                text = _change_letters(changes, head + last, text, used)
            elif place == AFFIX_START:
                for change in changes:
                    found = change.find(text)
                    if found and change.fits(head + last, found[2]):
                        text = "".join(found)
                        used.append(change.name)
                        break
            else:
                for change in changes:
                    found = change.find(last)
                    if found and change.fits(head + found[0], found[2] + text):
                        last = "".join(found)
                        used.append(change.name)
                        break
        return Joint(last, text, tuple(used))


def _change_letters(changes: tuple[Change, ...], stem: str, text: str, used: list[str]) -> str:
    """Change an affix's letters from left to right, so that vowel harmony spreads."""
    done = stem
    for at, letter in enumerate(text, 1):
        for change in changes:
            if letter in change.table and change.fits(done, text[at:]):
                letter = change.table[letter]
                used.append(change.name)
                break
        done += letter
    return done[len(stem) :]
