"""Settling which things a set of parts is about, and so which sense and route each part has."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from nlicore.domain.model import Path
from nlicore.domain.routes import Routes
from nlicore.engine.nearest.cues import Features, flags
from nlicore.engine.nearest.mentions import Mention, Target, Text
from nlicore.engine.nearest.parts import Part, PartSet
from nlicore.engine.nearest.terms import distance
from nlicore.meaning import form

_ROOTS = 10
_SENSES_OF_A_ROOT = 3
# A part's other sense is tried if its score is within this of the best.
_MARGIN = 2.5


class Binding(NamedTuple):
    """A part with one of its senses, and the path to that from the things asked about.

    A part that has a holder is reached through it: `path` then starts where `holding` ends.
    """

    part: Part
    target: Target | None
    path: Path
    score: float
    features: Features
    holding: Path = ()

    def doubtful(self, least: float) -> Iterator[tuple[Mention, Target]]:
        """The part's mentions that are taken with some doubt, each with what it is taken for."""
        target = self.target
        for word in (self.part.word, self.part.value) if target else ():
            plain = (t for t in word.senses if target and _is_of(t, target)) if word else ()
            yield from ((word, t) for t in plain if word and word.senses[t] > least)


def _is_of(sense: Target, target: Target) -> bool:
    """Whether a target is a mention's sense, or a figure of it."""
    is_same = sense.value in (target.value, getattr(target.value, "of", None))
    return is_same or (sense.entity == target.entity and isinstance(sense.value, form.Thing))


class Outline(NamedTuple):
    """A question before it is built. It lists the things of `root`, or gives their figures."""

    score: float
    features: Features
    root: str
    is_summary: bool
    bindings: tuple[Binding, ...]
    # The words that it accounts for.
    mask: int
    # Whether two tests of one attribute are of different rows: `books from 1999 and from 2020`.
    is_twice: bool = False


class Planner:
    def __init__(self, text: Text, routes: Routes) -> None:
        self._text, self._routes, self._view = text, routes, routes.view
        self._nouns = [each for each in text.of_kind("noun") if each.doubt < 0.7]
        self._named = {
            step.rstrip("^") for noun in self._nouns for t in noun.senses for step in t.via
        }
        self._bound: dict[tuple[Part, str, bool], list[Binding]] = {}
        self._paths: dict[tuple[str, str, Path], Path | None] = {}
        self._owners: dict[tuple[Mention, str], Features] = {}

    def plans(self, selection: PartSet) -> Iterator[Outline]:
        shows_figure = any(
            isinstance(target.value, form.Statistic)
            for part in selection.parts
            if part.role == "show"
            for target in list(part.senses)[:1]
        )
        for root in self._roots(selection.parts):
            for is_summary in (False, True)[: 1 + (shows_figure and root in self._view.tables)]:
                choices = [self._bindings(part, root, is_summary) for part in selection.parts]
                if not all(choices):
                    continue
                best = [each[0] for each in choices]
                yield from self._scored(root, is_summary, best)
                for place, (first, *others) in enumerate(choices):
                    for other in others:
                        if other.score > first.score - _MARGIN:
                            yield from self._scored(
                                root, is_summary, [*best[:place], other, *best[place + 1 :]]
                            )

    def _roots(self, parts: tuple[Part, ...]) -> list[str]:
        """The entities that parts name, the values that they show, and what joins them."""
        votes = Counter[str]()
        for part in parts:
            if len(part.senses) > 4 * _SENSES_OF_A_ROOT:
                continue
            for target in sorted(part.senses, key=part.senses.__getitem__)[: 2 * _SENSES_OF_A_ROOT]:
                weight = 1 / (1 + 2 * part.senses[target]) / len(part.senses) ** 0.5
                votes[target.entity] += weight
                if part.role in ("show", "group") and (values := self._values_of(target)):
                    votes[values] += weight
                for other in self._routes.around(target.entity) if part.role == "show" else ():
                    path = self._path(other, target)
                    votes[other] += 0.3 * weight * bool(path and self._view.to_one(path))
        return [entity for entity, weight in votes.most_common(_ROOTS) if weight]

    def _values_of(self, target: Target) -> str | None:
        if not isinstance(target.value, form.Field):
            return None
        name = f"{target.value.attribute}#{target.value.period}"
        return name if name in self._view.values_of else None

    def _path(self, root: str, target: Target) -> Path | None:
        """The nearest route, or one through a role that the text names."""
        key = (root, target.entity, target.via)
        if key not in self._paths:
            routes, paths = self._routes, self._routes.between.get(key[:2], [])

            def cost(path: Path) -> float:
                return routes.costs[path] - any(each.rstrip("^") in self._named for each in path)

            is_own = root == target.entity and target.via not in paths
            self._paths[key] = () if is_own else min(paths, key=cost, default=None)
            if target.via in paths:
                self._paths[key] = target.via
        return self._paths[key]

    def _bindings(self, part: Part, root: str, is_summary: bool) -> list[Binding]:
        key = (part, root, is_summary)
        if key not in self._bound:
            found = [
                b
                for start, holding in self._starts(part, root)
                for t in part.senses
                if (b := self._bind(part, t, start, is_summary, holding))
            ]
            unkeyed = [] if part.senses else [Binding(part, None, (), part.score, part.features)]
            self._bound[key] = (
                sorted(found, key=lambda each: -each.score)[:_SENSES_OF_A_ROOT] or unkeyed
            )
        return self._bound[key]

    def _starts(self, part: Part, root: str) -> Iterator[tuple[str, Path]]:
        """The entity from which a part's path starts, and the path to that."""
        if not part.holder:
            yield root, ()
            return
        for target in sorted(part.holder.senses, key=part.holder.senses.__getitem__)[
            :_SENSES_OF_A_ROOT
        ]:
            holder = self._values_of(target) if part.holder.kind == "attribute" else target.entity
            if holder and holder != root and (path := self._path(root, Target(holder, None))):
                yield holder, path

    def _bind(
        self, part: Part, target: Target, root: str, is_summary: bool, holding: Path
    ) -> Binding | None:
        is_itself = part.role in ("show", "group", "sort") and self._values_of(target) == root
        path = () if is_itself else self._path(root, target)
        if path is None and part.role == "noun":
            path = ()
        if path is None:
            return None
        reach = "own" if not path else "one" if self._view.to_one(path) else "many"
        is_figure = isinstance(target.value, form.Statistic)
        if not _can_be(part.role, reach, is_figure, is_summary):
            return None
        length = sum(self._routes.costs.get(each, 0.0) for each in (path, holding))
        features: Features = (
            ("doubt", part.senses[target]),
            (f"{part.role} doubt", part.senses[target]),
            ("route", length),
            (f"{part.role} route", length),
            *flags(f"{part.role} {'figure' if is_figure else 'plain'} {reach} {is_summary}"),
            *flags(f"{part.role} of type {self._type(target)}"),
            *self._owner(part.word, target.entity),
        )
        score = part.score + self._text.cues.score(features)
        return Binding(part, target, path, score, part.features + features, holding)

    def _type(self, target: Target) -> str:
        value = target.value.of if isinstance(target.value, form.Figure) else target.value
        view, entity = self._view, self._view.entities[target.entity]
        if isinstance(value, form.Measured):
            return "number"
        if not isinstance(value, form.Field):
            return "minor" if entity.minor else "link" if entity.kind == "link" else "thing"
        attribute = view.attributes[value.attribute]
        if attribute.name in entity.names or value.attribute == view.labels.get(entity.name):
            return "label"
        return "key" if entity.key == (attribute.column,) else attribute.type

    def _owner(self, word: Mention, entity: str) -> Features:
        """Where the text names the entity, seen from a word that may be one of its attributes."""
        if (word, entity) not in self._owners:
            nouns = [each for each in self._nouns if not each.mask & word.mask]
            own = [each for each in nouns if any(t.entity == entity for t in each.senses)]
            before = max((each.end for each in nouns if each.start < word.start), default=-1)
            after = min((each.start for each in nouns if each.start > word.start), default=-1)
            places = {
                ("before " if each.end == before else "after ")
                + str(min(distance(self._text, each, word), 2))
                for each in own
                if each.end == before or each.start == after
            }
            places = places or {"elsewhere" if own else "unnamed"}
            self._owners[word, entity] = flags(
                *(f"owner of {word.kind} {each}" for each in sorted(places))
            )
        return self._owners[word, entity]

    def _scored(self, root: str, is_summary: bool, bindings: list[Binding]) -> Iterator[Outline]:
        text, view = self._text, self._view
        used = [each for each in bindings if each.part.role != "noun"]
        shown = [each for each in used if each.part.role == "show" and each.target]
        figures = [
            each for each in shown if each.target and isinstance(each.target.value, form.Statistic)
        ]
        if is_summary and not any(not each.path for each in figures):
            return
        passed = {
            root,
            *(end for each in used for step in each.holding + each.path for end in view.ends(step)),
        }
        passed |= {view.values_of[root][0].entity} if root in view.values_of else set()
        names = self._of_root(root, is_summary, bindings)
        mask = 0
        for each in bindings:
            is_stray = each.part.role == "noun" and each.target and each.target.entity not in passed
            mask |= 0 if is_stray else each.part.mask
            names += ["stray noun"] * bool(is_stray)
        mode = "summary" if is_summary else "values" if root in view.values_of else "listing"
        roles = {each.part.role for each in used} - {"show"}
        roles |= {"figure"} if figures else set()
        roles |= {"column"} if len(shown) > len(figures) else set()
        names += [mode, *(f"{mode} with {each}" for each in roles)]
        names += [f"{one} with {other}" for one in roles for other in roles if one < other]
        names += [f"{mode} says {cue}" for cue in ("each", "distinct", "both") if text.of_kind(cue)]
        names += ["repeated"] * (len(used) - len({(each.part.role, each.target) for each in used}))
        tested = Counter(
            each.target
            for each in used
            if each.part.role == "test" and not view.to_one(each.path) and not each.part.is_negated
        )
        for is_twice in (False, True)[: 1 + (2 in tested.values())]:
            twice = [f"twice {bool(text.of_kind('both'))} {bool(text.of_kind('or'))}"] * is_twice
            left = (
                f"left out {each}"
                for n, each in enumerate(text.classes)
                if each and not mask >> n & 1
            )
            features = flags(*names, *twice, *left)
            score = sum(each.score for each in bindings) + text.cues.score(features)
            yield Outline(score, features, root, is_summary, tuple(bindings), mask, is_twice)

    def _of_root(self, root: str, is_summary: bool, bindings: list[Binding]) -> list[str]:
        view = self._view
        nouns = [
            each.target.entity for each in bindings if each.target and each.part.word.kind == "noun"
        ]
        shown = [each for each in bindings if each.part.role == "show"]
        names = [f"root is {view.entities[root].kind or 'plain'}"]
        names += ["root is first noun"] * (root in nouns[:1]) + ["root is last noun"] * (
            root in nouns[-1:]
        )
        names += ["root is unnamed"] * (root not in nouns and root in view.tables)
        names += ["root has no column"] * bool(shown and all(each.path for each in shown))
        names += ["root is unused"] * all(each.path for each in bindings)
        return [f"{each} {is_summary}" for each in names]


def _can_be(role: str, reach: str, is_figure: bool, is_summary: bool) -> bool:
    """Whether a part can have its role, by how many things its path leads to."""
    if role == "noun":
        return True
    if role == "exists":
        return reach != "own"
    if not is_figure:
        return role in ("test", "rank") or reach != "many" or (is_summary and role != "sort")
    return reach == "own" if is_summary and role in ("show", "sort") else reach == "many"
