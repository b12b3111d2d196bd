"""The facts about measures, and about which values can be set against each other."""

from collections import defaultdict
from functools import cached_property
from itertools import permutations

from nlicore.domain.model import Attribute, Path
from nlicore.domain.routes import Routes
from nlicore.grammar.grounding import Fact
from nlicore.meaning.dq import meanings_of
from nlicore.meaning.expansion import adds_up
from nlicore.meaning.types import FAMILIES

# More attributes than this with one word, as `name` may have, say nothing of each other.
_NAMESAKES = 12


class FigureFacts:
    """Further `fact_` methods, which `Facts` looks up."""

    def __init__(self, routes: Routes) -> None:
        self._routes = routes
        self._view = routes.view
        self._meanings = meanings_of(routes.view)

    def fact_measures(self) -> Fact:
        """(measure, entity). Where a word fits several, the first costs least."""
        entries = map(self._view.measures.__getitem__, self._meanings.measures)
        return {(m.name, m.entity): min(0.02 * place, 0.2) for place, m in enumerate(entries)}

    def fact_additive(self) -> Fact:
        """A measure that can be split into shares, or kept as a running total."""
        measures = self._meanings.measures.items()
        return {(name,): 0.0 for name, figure in measures if adds_up(figure, self._meanings)}

    def fact_worth(self) -> Fact:
        """(entity, attribute) that says how much a thing is, as a payment's amount does."""
        pairs = ((name, f"{name}.{each.amount}") for name, each in self._view.entities.items())
        return {pair: 0.0 for pair in pairs if pair[1] in self._view.attributes}

    def fact_categorises(self) -> Fact:
        """(entity of values, the attribute that has them), but not the periods of a date."""
        values = self._view.values_of.items()
        return {(name, each.id): 0.0 for name, (each, period) in values if not period}

    def fact_divides(self) -> Fact:
        """(entity of periods that are shorter than a year, the entity with the date, the date)."""
        values = self._view.values_of.items()
        short = ("quarter", "month", "week", "day")
        return {(name, a.entity, a.id): 0.0 for name, (a, period) in values if period in short}

    def fact_when(self) -> Fact:
        """(entity, its first date)."""
        nearest = ((entity, self._routes.nearest_date(entity)) for entity in self._view.tables)
        return {(entity, found[1].id): 0.0 for entity, found in nearest if found and not found[0]}

    def fact_timed(self) -> Fact:
        """An entity whose things fall in months and days, by their own date or a parent's."""
        return {(e,): 0.0 for e in self._view.tables if self._routes.nearest_date(e, "day")}

    def fact_dated(self) -> Fact:
        """(entity, route to the parent whose date it takes, that date), which outranks its own."""
        nearest = ((entity, self._routes.nearest_date(entity)) for entity in self._view.tables)
        return {
            (entity, found[0], found[1].id): -0.3 for entity, found in nearest if found and found[0]
        }

    @cached_property
    def _kinds(self) -> dict[str, set[tuple[str, str]]]:
        """For each attribute that can have a namesake, what any language calls it, and its type.

        A place goes by its last word, as `billing city` does.
        """
        words: dict[str, dict[str, str]] = defaultdict(dict)
        for word in self._view.domain.words:
            if word.kind == "attribute":
                words[word.target].setdefault(word.language, word.text)
        return {
            name: {
                (text.split()[-1] if each.place else text, FAMILIES[each.type])
                for text in words[name].values() or [each.name]
            }
            for name, each in self._view.attributes.items()
            if each.type not in ("boolean", "code")
        }

    def fact_namesakes(self) -> Fact:
        """Two texts or dates of different entities that have the same word."""
        alike: dict[tuple[str, str], list[Attribute]] = defaultdict(list)
        for name, kinds in self._kinds.items():
            for kind in sorted(kinds):
                alike[kind] += [self._view.attributes[name]] * (kind[1] in ("text", "date", "year"))
        groups = (each for each in alike.values() if len(each) <= _NAMESAKES)
        pairs = (pair for each in groups for pair in permutations(each, 2))
        return {(one.id, other.id): 0.0 for one, other in pairs if one.entity != other.entity}

    @cached_property
    def _chains(self) -> list[Path]:
        """The routes to one thing that are a role, or a role of a role."""
        view, costs = self._view, self._routes.costs
        paths = (p for p in costs if (len(p) < 3 or p in view.named_paths) and view.to_one(p))
        return [p for p in paths if p in view.named_paths or set(zip(p)) <= view.named_paths.keys()]

    def fact_counterpart(self) -> Fact:
        """(attribute, route, its namesake in the one thing that the route leads to)."""
        holders: dict[tuple[str, tuple[str, str]], str] = {}
        for name, kinds in self._kinds.items():
            for kind in kinds:
                holders.setdefault((self._view.attributes[name].entity, kind), name)
        return {
            (each.id, path, other): 0.0
            for path in self._chains
            for source, target in [self._routes.ends(path)]
            for each in self._view.attributes_of.get(source, ())
            for kind in sorted(self._kinds.get(each.id, ()))
            if (other := holders.get((target, kind)))
        }

    def fact_spells(self) -> Fact:
        """(route, role) where the route is that role, and leads to one thing."""
        return {(path, path): 0.0 for path in self._chains if path in self._view.named_paths}

    def fact_chains(self) -> Fact:
        """(route, role, role) where the route is one role after another, and leads to one thing."""
        named = self._view.named_paths.keys()
        pairs = (path for path in self._chains if len(path) == 2 and set(zip(path)) <= named)
        return {(path, path[:1], path[1:]): 0.0 for path in pairs}

    def fact_rivals(self) -> Fact:
        """(role, other role, entity) where both lead from it to one thing of the same entity."""
        alike = defaultdict(list)
        for path in self._view.named_paths:
            if self._view.to_one(path):
                alike[self._routes.ends(path)].append(path)
        return {
            (*pair, ends[0]): 0.0
            for ends, paths in alike.items()
            for pair in permutations(paths[:_NAMESAKES], 2)
        }
