"""The facts that let a general verb, or a shortened name, stand for what the domain has."""

from collections import Counter, defaultdict
from functools import cached_property
from itertools import permutations

from nlicore.domain.model import Path
from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.grammar.grounding import Fact

_FARTHEST = 2.7
_SIBLINGS = 8


def siblings(view: View, language: str) -> list[dict[str, str]]:
    """Each set of attributes of one entity whose words end alike, with what comes before that."""
    sets: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for word in view.domain.words:
        if (
            word.kind == "attribute"
            and word.language == language
            and word.target in view.attributes
        ):
            first, _, last = word.text.rpartition(" ")
            if first:
                sets[view.attributes[word.target].entity, last].setdefault(word.target, first)
    return [each for each in sets.values() if 1 < len(each) <= _SIBLINGS]


class LinkingFacts:
    """Further `fact_` methods, which `Facts` looks up."""

    def __init__(self, routes: Routes, language: str) -> None:
        self._routes = routes
        self._view = routes.view
        self._language = language

    @cached_property
    def _sole(self) -> dict[Path, float]:
        routes = self._routes
        return {
            path: cost
            for path, cost in routes.costs.items()
            if cost < _FARTHEST and path not in routes.typed_only and routes.is_default(path)
            if len(set(routes.ends(path))) == 2 and routes.ends(path)[1] not in self._view.values_of
        }

    def fact_sole(self) -> Fact:
        """(route, from, to) where it is short and leads to things, and no other is as near."""
        return {(path, *self._routes.ends(path)): cost for path, cost in self._sole.items()}

    def fact_concerns(self) -> Fact:
        """(a `sole` route, an entity on it)."""
        return {(p, end): 0.0 for p in self._sole for step in p for end in self._view.ends(step)}

    def fact_uses(self) -> Fact:
        """(route, entity, the only entity that refers to it), by which it is common or rare."""
        links = self._view.relationships.values()
        referred = Counter(link.target for link in links)
        return {
            ((f"{link.name}^",), link.target, link.source): 1.0
            for link in links
            if referred[link.target] == 1 and link.source != link.target
            if link.name not in self._view.one_to_one
        }

    def fact_siblings(self) -> Fact:
        """Two attributes of one entity whose words end alike, as first name and last name do."""
        sets = siblings(self._view, self._language)
        return {pair: 0.0 for each in sets for pair in permutations(each, 2)}
