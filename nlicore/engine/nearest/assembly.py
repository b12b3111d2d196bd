"""Building the logical form of a plan, with the builders that the grammars use."""

from dataclasses import replace
from typing import Any, NamedTuple

from nlicore.domain.model import Path, reverse
from nlicore.domain.routes import Routes, turning_point
from nlicore.engine.nearest.mentions import Text
from nlicore.engine.nearest.plans import Binding, Outline
from nlicore.meaning import form
from nlicore.meaning.builders import conditions, figures, questions, things


class _Condition(NamedTuple):
    """A condition on what `path` leads to. One that is negated holds if there is no such thing."""

    path: Path
    condition: Any
    binding: Binding
    is_negated: bool


class Assembly:
    def __init__(self, plan: Outline, text: Text, routes: Routes) -> None:
        self._plan, self._text, self._routes, self._view = plan, text, routes, routes.view
        # The words that it accounts for: those of the plan, and the cues that join its parts.
        self.mask = plan.mask
        tests = [each for each in self._of("test") if not _is_figure(each)]
        self._conditions = self._with_alternatives([self._condition(each) for each in tests])
        self._placed: set[int] = set()

    def _of(self, role: str) -> list[Binding]:
        return [each for each in self._plan.bindings if each.part.role == role]

    def question(self) -> form.Question:
        plan = self._plan
        shown = [self._value(each) for each in self._of("show")]
        groups = [self._value(each) for each in self._of("group")]
        orders = tuple(self._order(each, shown) for each in self._of("sort"))
        related = [
            *map(
                self._of_related,
                (*self._of("exists"), *self._of("rank"), *filter(_is_figure, self._of("test"))),
            )
        ]
        free = [each for n, each in enumerate(self._conditions) if n not in self._placed]
        some = things.things(plan.root, *self._joined(free, ()), *related)
        if plan.is_summary:
            wanted = tuple(each for each in shown if isinstance(each, form.Statistic))
            groups = [
                each for each in (*shown, *groups) if each not in (*wanted, form.Thing(plan.root))
            ]
            total = figures.totals(some, wanted)
            self._use(
                "distinct",
                any(
                    isinstance(e, form.Figure) and e.function in ("distinct", "count")
                    for e in wanted
                ),
            )
            return (
                questions.grouped(self._view, total, tuple(groups), orders)
                if groups
                else questions.summary(total)
            )
        groups = [each for each in groups if each != form.Thing(plan.root)]
        listing = questions.listing(some, tuple(shown), () if some.rank else tuple(groups))
        if some.rank and groups:
            listing = questions.in_each(
                replace(listing, columns=tuple(c for c in listing.columns if c not in groups)),
                tuple(groups),
            )
        is_plain = listing.columns and all(isinstance(each, form.Field) for each in shown)
        is_plain = is_plain and not (listing.each or orders)
        if self._use("distinct", is_plain or plan.root in self._view.values_of) and is_plain:
            listing = replace(listing, distinct=True)
        return questions.sorted_by(listing, orders)

    def _use(self, cue: str, applies: object = True, between: int = -1) -> bool:
        """Account for the cues of a kind, if there are any and they apply."""
        found = [each for each in self._text.of_kind(cue) if applies and each.mask & between]
        for each in found:
            self.mask |= each.mask
        return bool(found)

    def _value(self, binding: Binding) -> Any:
        assert binding.target
        value, path, root = binding.target.value, binding.path, self._plan.root
        if isinstance(value, form.Statistic):
            if not path:
                return value
            way, some = self._related_things(binding)
            return form.Aggregate(way, some, value)
        if root in self._view.values_of and not path:
            return form.Thing(root)
        return things.through(self._view, path, value)

    def _order(self, binding: Binding, shown: list[Any]) -> form.Order:
        counts = [each for each in shown if isinstance(each, form.Statistic | form.Aggregate)]
        key = self._value(binding) if binding.target else next(iter(counts + shown), None)
        return form.Order(key, binding.part.detail)  # type: ignore[arg-type]

    def _condition(self, binding: Binding) -> _Condition:
        assert binding.target
        part, value = binding.part, binding.target.value
        test = (
            value
            if isinstance(value, form.Defined)
            else conditions.apply(part.detail[binding.target], value)
        )
        if part.is_negated and self._view.to_one(binding.path):
            return _Condition(binding.path, conditions.negate(test), binding, False)
        return _Condition(binding.path, test, binding, part.is_negated)

    def _with_alternatives(self, found: list[_Condition]) -> list[_Condition]:
        """Join neighbours that have `or` between them, or that give one attribute two values."""
        joined: list[_Condition] = []
        for each in found:
            if not joined or self._plan.is_twice:
                joined.append(each)
                continue
            last = joined[-1]
            between = (1 << each.binding.part.mask.bit_length()) - (
                1 << min(last.binding.part.start, each.binding.part.start)
            )
            is_alike = last.path == each.path and last.is_negated == each.is_negated
            are_values = (
                is_alike
                and last.binding.target == each.binding.target
                and all(_is_equality(one.condition) for one in (last, each))
            )
            if not (self._use("or", between=between & ~self._plan.mask) or are_values):
                joined.append(each)
            elif is_alike:
                joined[-1] = last._replace(
                    condition=conditions.disjoin(last.condition, each.condition)
                )
            else:
                either = conditions.disjoin(*(self._joined([one], ())[0] for one in (last, each)))
                joined[-1] = _Condition((), either, each.binding, False)
        self._use("both", self._plan.is_twice or len(joined) > 1)
        return joined

    def _within(self, path: Path, condition: Any) -> Any:
        """A condition at the end of a path, which may be longer than any route."""
        if path and path not in self._routes.costs and len(path) > 1:
            return self._within(path[:1], self._within(path[1:], condition))
        return things.within(self._view, path, condition) if path else condition

    def _joined(self, found: list[_Condition], start: Path) -> list[Any]:
        """The conditions as they hold at the end of `start`. Those on one row are put together."""
        own: list[Any] = []
        rows: dict[Path, list[_Condition]] = {}
        targets = [each.binding.target for each in found]
        for each in sorted(found, key=lambda each: len(each.path)):
            rest = each.path[len(start) :]
            is_apart = self._plan.is_twice and targets.count(each.binding.target) == 2
            if each.is_negated or is_apart or not rest:
                condition = self._within(rest, each.condition)
                own.append(conditions.negate(condition) if each.is_negated else condition)
            else:
                shared = (p for p in rows if each.path[: len(p)] == p and not self._view.to_one(p))
                rows.setdefault(next(shared, each.path), []).append(each)
        for path, together in rows.items():
            inner = conditions.conjoin(*self._joined(together, path))
            own.append(self._within(path[len(start) :], inner))
        return own

    def _related_things(self, binding: Binding) -> tuple[form.Route, form.Things]:
        """The things that a part counts or requires, with the conditions that lie on its way."""
        assert binding.target
        path = binding.path
        turn = path[: turning_point(path) or 0]
        inside, on_the_way = [], []
        for place, each in enumerate(() if binding.holding else self._conditions):
            if self._plan.is_twice or each.is_negated:
                continue
            if each.path[: len(path)] == path:
                inside.append(each)
            elif turn and each.path[: len(turn)] == turn:
                on_the_way.append(each)
            elif each.path == path[: len(each.path)] and self._is_parent(path, each.path):
                up = self._within(reverse(path[len(each.path) :]), each.condition)
                inside.append(each._replace(path=path, condition=up))
            else:
                continue
            self._placed.add(place)
        via = conditions.conjuncts(conditions.conjoin(*self._joined(on_the_way, turn)))
        return form.Route(path, via), things.things(
            binding.target.entity, *self._joined(inside, path)
        )

    def _is_parent(self, path: Path, part: Path) -> bool:
        """Whether the start of a path leads to what its end belongs to: the orders of lines."""
        return not self._view.to_one(part) and self._view.to_one(reverse(path[len(part) :]))

    def _of_related(self, binding: Binding) -> Any:
        """The condition of a part that requires, ranks by or tests other things."""
        assert binding.target
        part, view, root = binding.part, self._view, self._plan.root
        start, direction = view.reach(root, binding.holding), "up" if part.detail else "down"
        if part.role == "exists":
            condition = things.relate(view, *self._related_things(binding))
        elif part.role == "test":
            condition = conditions.apply(part.detail[binding.target], self._value(binding))
        elif _is_figure(binding) or not binding.path:
            condition = things.best(start, direction, self._value(binding))
        else:
            best = things.best(binding.target.entity, direction, binding.target.value)
            condition = self._within(binding.path, best)
        if part.count:
            condition = things.first_few(part.count, condition)
        if binding.holding:
            condition = things.relate(view, binding.holding, things.things(start, condition))
        return conditions.negate(condition) if part.is_negated else condition


def _is_figure(binding: Binding) -> bool:
    return binding.target is not None and isinstance(binding.target.value, form.Statistic)


def _is_equality(test: Any) -> bool:
    is_comparison = isinstance(test, form.Compare) and test.operator == "="
    return is_comparison or isinstance(test, form.OneOf | form.Or)
