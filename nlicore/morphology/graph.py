"""The category graph. Membership is a bit mask, where Alkım (2006) uses products of primes."""

from collections.abc import Iterable

from nlicore.morphology.rules import Category


class CategoryGraph:
    """Categories with their ancestors, tags and letters.

    It tolerates cycles and unknown names, so that `check_rules` can use it to report them.
    """

    def __init__(self, categories: Iterable[Category]) -> None:
        self.categories = {each.name: each for each in sorted(categories, key=lambda c: c.name)}
        self._bit = {name: 1 << place for place, name in enumerate(self.categories)}
        self.ancestors = {name: self._ancestors(name) for name in self.categories}
        self._membership: dict[tuple[str, ...], int] = {}
        self._letters = dict.fromkeys(self.categories, "")
        for name, category in self.categories.items():
            for wider in {name, *self.ancestors[name]}:
                self._letters[wider] += category.letters
        self.deriving = self.any_of(c.name for c in self.categories.values() if c.derives)

    def _ancestors(self, name: str) -> list[str]:
        """A category's ancestors, nearest first. A category on a cycle is its own ancestor."""
        found: list[str] = []
        waiting = list(self.categories[name].parents)
        for parent in waiting:
            if parent in self.categories and parent not in found:
                found.append(parent)
                waiting.extend(self.categories[parent].parents)
        return found

    def _lineage(self, names: Iterable[str]) -> list[str]:
        known = (name for name in names if name in self.categories)
        return [each for name in known for each in (*reversed(self.ancestors[name]), name)]

    def any_of(self, names: Iterable[str]) -> int:
        """The mask of these categories. It overlaps the `membership` of whatever is in one."""
        return sum({self._bit.get(name, 0) for name in names})

    def membership(self, names: tuple[str, ...]) -> int:
        """The bits of these categories and of all their ancestors."""
        if names not in self._membership:
            self._membership[names] = self.any_of(self._lineage(names))
        return self._membership[names]

    def tags(self, names: Iterable[str]) -> tuple[str, ...]:
        tags = (tag for name in self._lineage(names) for tag in self.categories[name].tags)
        return tuple(dict.fromkeys(tags))

    def letters(self, name: str) -> str:
        return self._letters.get(name, "")
