"""The sorts and facts of a domain, by the names that grammar files use in guards.

A fact maps each of its rows to a cost: what using it adds to a reading's rank. A row that costs
`TYPED` or more is accepted but stays out of the menus.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from nlicore.chart.rules import UNLISTED
from nlicore.domain.model import (
    CLOCKED,
    DATED,
    NUMERIC,
    TEMPORAL,
    Attribute,
    Path,
    Word,
    is_backward,
    read_path,
    reverse,
)
from nlicore.domain.routes import Routes, turning_point
from nlicore.domain.view import View
from nlicore.grammar.figure_facts import FigureFacts
from nlicore.grammar.frames import VerbFacts
from nlicore.grammar.grounding import Fact, Sort
from nlicore.grammar.linking_facts import LinkingFacts
from nlicore.meaning.dq import meanings_of

TYPED = float(UNLISTED)
TYPE_FACTS = {
    "textual": ("text",),
    "numeric": (*NUMERIC, *CLOCKED),
    "summable": ("number", "duration"),
    "ordered": (*NUMERIC, *DATED, *CLOCKED),
    "measurable": ("number", *TEMPORAL, *CLOCKED),
    "temporal": TEMPORAL,
    "chronological": (*TEMPORAL, "time"),
    "clock": ("time",),
    "calendar": DATED,
    "boolean": ("boolean",),
    "calculable": ("number", "year"),
    "hourly": ("moment", "time"),
    "annual": ("year",),
}
# The facts by which an entity enters a question. Their rows cost more for a minor one.
_OF_ENTITY = ("table", "has", "label", "key", "describes", "classifies", "locates", "dates")
_MINOR = 0.25


def _is_amount(attribute: Attribute) -> bool:
    """A number that is usually averaged, such as a level, can also serve as a label."""
    return attribute.type == "number" and attribute.figure != "avg"


def _each(values: Iterable[Any]) -> Fact:
    return {(value,): 0.0 for value in values}


class Facts:
    """A domain's sorts, and its facts, each computed on first use by a `fact_` method."""

    def __init__(self, routes: Routes, language: str, verbs: VerbFacts) -> None:
        self._routes = routes
        self._view = view = routes.view
        self._words = [word for word in view.domain.words if word.language == language]
        self._verbs = verbs
        self._others = (verbs, FigureFacts(routes), LinkingFacts(routes, language))
        valid, measures = meanings_of(view)
        self._definitions = {d.name: d.entity for d in view.domain.definitions if d.name in valid}
        scales = (scale_of(word) for word in self._words if word.kind in ("high", "low"))
        # Menus follow the order of a sort, so the best connected entities come first.
        links = [link for link in view.relationships.values() if link.name not in view.values_of]
        degree = Counter(end for link in links for end in (link.source, link.target))
        is_late = {name: (each.minor, each.kind == "link") for name, each in view.entities.items()}
        tables = sorted(view.tables, key=lambda name: (is_late[name], -degree[name]))
        place = {entity: n for n, entity in enumerate(tables)}
        attributes = sorted(view.attributes, key=lambda a: place[view.attributes[a].entity])
        self.sorts = {
            "entity": Sort([*tables, *view.values_of]),
            "attribute": Sort(attributes),
            "route": Sort(routes.costs),
            "role": Sort(view.named_paths),
            "definition": Sort(self._definitions),
            "measure": Sort(measures),
            "scale": Sort(dict.fromkeys(s for s in scales if self._can_rank(s[0]))),
            "verb": Sort(view.verbs),
            "slot": Sort(self._verbs.slots),
            "frame": Sort(self._verbs.frames),
        }
        self._known: dict[str, Fact | None] = {}

    def _can_rank(self, attribute: str) -> bool:
        found = self._view.attributes.get(attribute)
        return found is not None and found.type in TYPE_FACTS["ordered"]

    def get(self, name: str) -> Fact | None:
        """The rows of the fact with this name, or None if there is no such fact."""
        if name not in self._known:
            methods = (getattr(each, f"fact_{name}", None) for each in (self, *self._others))
            method = next(filter(None, methods), None)
            if name in TYPE_FACTS:
                self._known[name] = self._of_types(name)
            elif method and name in _OF_ENTITY and self._minor:
                rows = method().items()
                self._known[name] = {row: cost + self._minor.get(row[0], 0) for row, cost in rows}
            else:
                self._known[name] = method() if method else None
        return self._known[name]

    def forget(self) -> None:
        """Free the tables, once the grammar is grounded."""
        self._known.clear()

    def _attributes(self, test: Callable[[Attribute], bool]) -> Fact:
        return _each(name for name, each in self._view.attributes.items() if test(each))

    def _of_types(self, name: str) -> Fact:
        # Menus compare a time of day with `before` and `after`, and not as a number.
        typed = {"numeric": "time", "measurable": "time", "calculable": "year"}.get(name)
        return {
            (attribute,): TYPED * (each.type == typed)
            for attribute, each in self._view.attributes.items()
            if each.type in TYPE_FACTS[name]
        }

    @cached_property
    def _minor(self) -> dict[str, float]:
        """The extra cost of each minor entity. If its noun is not listed, nothing of it is."""
        nouns = [word for word in self._words if word.kind == "entity"]
        unlisted = {word.target for word in nouns} - {word.target for word in nouns if word.listed}
        entities = self._view.entities.items()
        return {name: _MINOR + TYPED * (name in unlisted) for name, each in entities if each.minor}

    def _of_kind(self, kind: str) -> Fact:
        return _each(name for name, each in self._view.entities.items() if each.kind == kind)

    @cached_property
    def _foreign_keys(self) -> set[tuple[str, str]]:
        links = self._view.relationships.values()
        return {(link.source, column) for link in links for column in link.columns}

    def fact_table(self) -> Fact:
        """An entity of things, as opposed to the values of an attribute."""
        # Where a link table's noun is also a word for one of its ends, that end is meant.
        links = self._of_kind("link")
        return {(name,): 0.2 * ((name,) in links) for name in self._view.tables}

    def fact_unnamed(self) -> Fact:
        """An entity whose things have no names, as events have none."""
        return _each(each for each in self._view.tables if each not in self._view.labels)

    def fact_agent(self) -> Fact:
        return self._of_kind("agent")

    def fact_site(self) -> Fact:
        return self._of_kind("place")

    def fact_has(self) -> Fact:
        """(entity, attribute). A foreign key costs more, so the thing that it refers to wins."""
        return {
            (each.entity, name): 0.4 * ((each.entity, each.column) in self._foreign_keys)
            for name, each in self._view.attributes.items()
        }

    def fact_label(self) -> Fact:
        """(entity, attribute) that names one of its things: in full, or by one of its names."""
        view = self._view
        parts = {(e, each.id): TYPED + 0.3 for e in view.tables for each in view.names_of(e)}
        # Where a name fits two entities equally, the one declared first wins.
        labels = enumerate(view.labels.items())
        return parts | {row: min(0.01 * place, 0.09) for place, row in labels}

    def fact_key(self) -> Fact:
        keys = ((entity, self._view.keys_of(entity)) for entity in self._view.tables)
        return {(entity, key[0].id): 0.0 for entity, key in keys if len(key) == 1}

    def fact_describes(self) -> Fact:
        """(entity, attribute) whose values can stand before its noun, as in `Jazz tracks`."""
        labels = set(self._view.labels.values())
        return {
            (each.entity, name): 0.0 if each.category and name not in labels else TYPED + 0.2
            for name, each in self._view.attributes.items()
            if each.type == "text"
        }

    def fact_classifies(self) -> Fact:
        attributes = self._view.attributes.values()
        return {(a.entity, a.id): 0.0 for a in attributes if a.category and not a.place}

    def fact_locates(self) -> Fact:
        """(entity, attribute) whose values can follow `in`."""
        return {
            (each.entity, name): 0.0 if each.place else TYPED + 0.5
            for name, each in self._view.attributes.items()
            if each.type == "text" and name != self._view.labels.get(each.entity)
        }

    def fact_place(self) -> Fact:
        return self._attributes(lambda each: each.place)

    def fact_graded(self) -> Fact:
        """A text attribute whose values have an order, as low, medium and high do."""
        return self._attributes(lambda each: bool(each.order))

    def fact_usual(self) -> Fact:
        """An attribute that has a usual figure."""
        summable = TYPE_FACTS["summable"]
        return self._attributes(lambda each: bool(each.figure) and each.type in summable)

    def fact_adds_up(self) -> Fact:
        """An attribute whose usual figure is its total."""
        summable = TYPE_FACTS["summable"]
        return self._attributes(lambda each: each.figure == "sum" and each.type in summable)

    def fact_countable(self) -> Fact:
        """An entity that `how many` can count. The values of an amount are no things to count."""
        values = self._view.values_of
        numbers = {name for name, (each, _) in values.items() if _is_amount(each)}
        return _each(name for name in self._view.entities if name not in numbers)

    def fact_groups(self) -> Fact:
        """An attribute to group by. Menus list those whose values repeat."""
        return {
            (name,): 0.0 if each.category or each.type in ("year", "boolean") else TYPED
            for name, each in self._view.attributes.items()
        }

    def fact_dates(self) -> Fact:
        """(entity, temporal attribute). The first costs least, as do those of unnamed events."""
        return {
            (entity, each.id): min(0.2 * place, 1.0) + 0.8 * (entity in self._view.labels)
            for entity, attributes in self._view.attributes_of.items()
            for place, each in enumerate(a for a in attributes if a.type in TEMPORAL)
        }

    def fact_alike(self) -> Fact:
        """Two attributes of one entity that can be compared."""
        found = {}
        for attributes in self._view.attributes_of.values():
            comparable = [each for each in attributes if each.type != "boolean"][:30]
            for first in comparable:
                for second in comparable:
                    types = {first.type, second.type}
                    if first is not second and (len(types) == 1 or types == set(DATED)):
                        found[first.id, second.id] = TYPED * (first.type in ("text", "code"))
        return found

    def fact_values(self) -> Fact:
        """(entity of values, the entity that has them). Its first date's periods cost least."""
        dates = self.get("dates") or {}
        first: dict[str, float] = {}
        for (entity, _), cost in dates.items():
            first.setdefault(entity, cost)
        return {
            (name, each.entity): self._minor.get(each.entity, 0.0)
            + (
                dates[each.entity, each.id] - first[each.entity]
                if period and each.type in TEMPORAL
                else 0
            )
            for name, (each, period) in self._view.values_of.items()
        }

    def fact_route(self) -> Fact:
        """(route, from, to)."""
        routes = self._routes
        return {
            (path, *routes.ends(path)): cost + TYPED * (path in routes.typed_only)
            for path, cost in routes.costs.items()
        }

    def _routes_that(self, test: Callable[[Any, str, str], bool]) -> Fact:
        return {row: cost for row, cost in (self.get("route") or {}).items() if test(*row)}

    def fact_link(self) -> Fact:
        """A route between two entities of things."""
        values = self._view.values_of
        return self._routes_that(lambda _, a, b: a not in values and b not in values)

    def fact_to_many(self) -> Fact:
        return self._routes_that(lambda path, *_: not self._view.to_one(path))

    def fact_to_one(self) -> Fact:
        links = self.get("link") or {}
        return {row: cost for row, cost in links.items() if self._view.to_one(row[0])}

    def fact_shared(self) -> Fact:
        """A link to something that several things can have in common."""
        links = self.get("link") or {}
        return {row: cost for row, cost in links.items() if not self._view.to_one(reverse(row[0]))}

    def fact_gathers(self) -> Fact:
        """A role that leads to something which several things can have in common."""
        return _each(p for p in self._view.named_paths if not self._view.to_one(reverse(p)))

    def fact_near(self) -> Fact:
        """A link short enough to be left implicit. Menus list only those to the next table."""
        return {
            row: cost if cost < 1.2 or cost >= TYPED else cost + TYPED
            for row, cost in (self.get("link") or {}).items()
            if cost % TYPED < 3.6 and row[1] != row[2]
        }

    def fact_parent(self) -> Fact:
        """A `near` link that leads to at most one thing."""
        near = self.get("near") or {}
        return {row: cost for row, cost in near.items() if self._view.to_one(row[0])}

    def fact_leads(self) -> Fact:
        """(role, from, to)."""
        return {(path, *self._routes.ends(path)): 0.0 for path in self._view.named_paths}

    def fact_twins(self) -> Fact:
        """(route, rival route, from, to): the two keys from one table to another, either way."""
        routes, view = self._routes, self._view
        # Leave out link tables with just two keys. Their direction matters (who likes whom), so the
        # keys are not interchangeable.
        keys = Counter(link.source for link in view.relationships.values() if link.columns)
        pairings = {e for e in view.tables if view.entities[e].kind == "link" and keys[e] == 2}
        return {
            (paths[0], paths[1], source, target): routes.costs[paths[0]]
            for (source, target), paths in routes.between.items()
            if source != target
            and pairings.isdisjoint((source, target))
            and [len(path) for path in paths] == [1, 1]
            and not any(map(routes.is_default, paths))
        }

    def fact_reflexive(self) -> Fact:
        """(role, entity) where the role leads to one other thing of the same entity."""
        ends = ((path, *self._routes.ends(path)) for path in self._view.named_paths)
        return {(p, a): 0.0 for p, a, b in ends if a == b and self._view.to_one(p)}

    def fact_single(self) -> Fact:
        return _each(path for path in self._view.named_paths if self._view.to_one(path))

    def fact_plural(self) -> Fact:
        return _each(path for path in self._view.named_paths if not self._view.to_one(path))

    def fact_own_word(self) -> Fact:
        """A role that is not just called by the noun of what it leads to."""
        nouns = {(w.target, w.text) for w in self._words if w.kind == "entity"}
        texts = {w.target: w.text for w in reversed(self._words) if w.kind == "role"}
        texts |= {"/".join(p): text for p, text in made_up_roles(self._view, self._words).items()}
        return _each(
            path
            for path in self._view.named_paths
            if (text := texts.get("/".join(path)))
            and (self._routes.ends(path)[1], text) not in nouns
        )

    def _to_be_named(self, paths: Iterable[Path]) -> dict[Path, float]:
        """The routes that a question may name, with costs. Menus omit the default routes."""
        routes = self._routes
        return {p: TYPED * routes.is_default(p) for p in paths if routes.needs_naming(p, True)}

    def fact_is_role(self) -> Fact:
        """(route, role) where naming the entities alone would leave the route in doubt."""
        return {(p, p): cost for p, cost in self._to_be_named(self._view.named_paths).items()}

    def fact_is_inverse(self) -> Fact:
        """(route, role) where the route is that role walked backward."""
        roles = self._to_be_named(map(reverse, self._view.named_paths))
        return {(path, reverse(path)): cost for path, cost in roles.items()}

    def fact_marks(self) -> Fact:
        """(route, a role on its way that tells it from its rivals)."""
        named = self._to_be_named(self._routes.costs).items()
        return {(path, (mark,)): cost for path, cost in named if (mark := self._routes.mark(path))}

    def fact_passes(self) -> Fact:
        """(route, an entity on its way) where the route has rivals."""
        doubtful = (path for path in self._routes.costs if not self._routes.is_default(path))
        return {(path, self._view.ends(step)[0]): 0.0 for path in doubtful for step in path[1:]}

    def fact_turns(self) -> Fact:
        """(route, the entity at its turning point)."""
        return {
            (path, self._view.ends(path[turn])[0]): 0.0
            for path in self._routes.costs
            if is_backward(path[0]) and (turn := turning_point(path))
        }

    def fact_defines(self) -> Fact:
        return {(entity, name): 0.0 for name, entity in self._definitions.items()}

    def fact_scales(self) -> Fact:
        """(scale, entity, attribute). Where an adjective fits several, the first costs least."""
        attributes, scales = self._view.attributes, self.sorts["scale"].index
        senses: Counter[tuple[str, str]] = Counter()
        found: dict[tuple[Any, ...], float] = {}
        for word in self._words:
            if word.kind in ("high", "low") and scale_of(word) in scales:
                entity = attributes[word.target].entity
                cost = min(0.2 * senses[entity, word.text], 1.0)
                found.setdefault((scale_of(word), entity, word.target), cost)
                senses[entity, word.text] += 1
        return found


def made_up_roles(view: View, words: Iterable[Word]) -> dict[Path, str]:
    """Words for wordless roles that share both ends, made from their relationships' names.

    Two keys to the same entity cannot both be called by that entity's noun.
    """
    named = {read_path(word.target) for word in words if word.kind == "role"}
    ends = {p: (view.ends(p[0])[0], view.reach("", p)) for p in view.named_paths if p not in named}
    rivals = Counter(ends.values())
    return {p: p[-1].rstrip("^").replace("_", " ") for p in ends if rivals[ends[p]] > 1}


def scale_of(word: Word) -> tuple[str, bool]:
    """The scale of a `high` or `low` word: its attribute, and whether it means high."""
    return word.target, word.kind == "high"
