"""Conditions, and tests: conditions on a value, `IT`, that is still to be named."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.form import And, Condition, Expression, Field, Not, OneOf, Or, Related, Things

IT = Field("")


@dataclass(frozen=True, slots=True)
class Best(form.Node):
    """A superlative such as `has the highest cost`, not yet attached to the phrase it ranks."""

    entity: str
    rank: form.Rank


def conjuncts(condition: Any) -> tuple[Any, ...]:
    """The parts of a conjunction. Any other condition is one part, and None has none."""
    if condition is None:
        return ()
    return condition.conditions if isinstance(condition, And) else (condition,)


def as_condition(condition: Any) -> Any:
    """Resolve superlatives that no phrase has taken: each ranks all the things of its entity."""
    if isinstance(condition, Best):
        return Related(form.Route(), Things(condition.entity, rank=condition.rank))
    if isinstance(condition, And):
        return conjoin(*map(as_condition, condition.conditions))
    return condition


def _place(condition: Condition | Best) -> tuple[int, str]:
    """Simple conditions come first, so a paraphrase keeps its nested phrases for last."""
    match condition:
        case Not(inner):
            return _place(inner)
        case form.Defined(name):
            return 0, name
        case (
            form.Compare()
            | OneOf()
            | form.Between()
            | form.Matches()
            | form.Missing()
            | form.Flag()
        ):
            return (1, condition.left.attribute) if isinstance(condition.left, Field) else (3, "")
        case And() | Or() | Best():
            return 2, ""
        case Related(route):
            return 4, "/".join(route.path)


def _among_alike(condition: Condition | Best) -> tuple[int, str]:
    """The sort key for ties in `_place`: other tests, then =, > and <, then negations."""
    if isinstance(condition, Best):
        return 0, ""  # these keep their order, since the first that is said ranks the phrase
    if isinstance(condition, form.Compare):
        return 2 + "=><".index(condition.operator[0]), repr(condition)
    return 5 if isinstance(condition, Not) else 1, repr(condition)


def in_order(conditions: Iterable[Any]) -> tuple[Any, ...]:
    """The conditions in canonical order and without repeats, so equal meanings compare equal."""
    places = groupby(sorted(dict.fromkeys(conditions), key=_place), _place)
    groups = (list(group) for _, group in places)
    return tuple(
        each
        for group in groups
        for each in (sorted(group, key=_among_alike) if len(group) > 1 else group)
    )


@builder
def conjoin(*conditions: Any) -> Any:
    parts = in_order(part for condition in conditions for part in conjuncts(condition))
    return And(parts) if len(parts) > 1 else parts[0] if parts else None


@builder
def disjoin(*conditions: Any) -> Any:
    parts: list[Any] = []
    for condition in map(as_condition, conditions):
        parts += condition.conditions if isinstance(condition, Or) else [condition]
    merged = in_order(_merge_alternatives(parts))
    return Or(merged) if len(merged) > 1 else merged[0]


def _merge_alternatives(parts: list[Any]) -> Iterator[Any]:
    values: dict[Expression, tuple[str, ...]] = {}
    related: dict[tuple[form.Route, str], list[Things]] = {}
    for part in parts:
        if isinstance(part, OneOf):
            values[part.left] = (*values.get(part.left, ()), *part.values)
        elif isinstance(part, Related) and part.quantifier == "some" and part.route.path:
            related.setdefault((part.route, part.things.entity), []).append(part.things)
        else:
            yield part
    yield from (OneOf(left, tuple(dict.fromkeys(each))) for left, each in values.items())
    yield from (Related(route, union(*each)) for (route, _), each in related.items())


@builder
def union(*sets: Things) -> Things:
    """The things in any of the sets.

    If one set is unrestricted, the others add nothing. They are kept so that the paraphrase shows
    all that was said.
    """
    if len(set(sets)) == 1:
        return sets[0]
    return Things(sets[0].entity, conjuncts(disjoin(*map(one_of_them, sets))))


@builder
def among(things: Things) -> Any:
    """The condition of being one of these things, or None if they are unrestricted."""
    return Related(form.Route(), things) if things.rank else conjoin(*things.where)


@builder
def one_of_them(things: Things) -> Condition:
    condition: Condition = among(things) or Related(form.Route(), things)
    return condition


@builder
def negate(condition: Any) -> Any:
    return condition.condition if isinstance(condition, Not) else Not(as_condition(condition))


@builder
def neither(first: Any, second: Any) -> Any:
    return negate(disjoin(first, second))


@builder
def apply(test: Any, value: Expression) -> Any:
    if isinstance(test, Not):
        return Not(apply(test.condition, value))
    if isinstance(test, And | Or):
        join = conjoin if isinstance(test, And) else disjoin
        return join(*(apply(each, value) for each in test.conditions))
    if isinstance(test, form.Compare) and isinstance(test.right, form.Aggregate | form.Totals):
        # The figure may be one of the same value, as in `above average`.
        return form.rewrite(test, lambda node: value if node == IT else node)
    return replace(test, left=value)


@builder
def field(attribute: str, period: str | None = None) -> Field:
    return Field(attribute, period=period or "")


@builder
def test_of(attribute: str, test: Any) -> Any:
    return apply(test, Field(attribute))


@builder
def compare(operator: str | None, operand: form.Operand) -> Condition:
    return form.Compare(IT, operator or "=", operand)


@builder
def differs(operand: form.Operand) -> Condition:
    """Against other things' values, it is the complement of being one of them."""
    is_own = isinstance(operand, Expression)
    return form.Compare(IT, "<>", operand) if is_own else Not(form.Compare(IT, "=", operand))


@builder
def equals(value: Any) -> Condition:
    return OneOf(IT, value) if isinstance(value, tuple) else form.Compare(IT, "=", value)


@builder
def between(low: Any, high: Any) -> Condition:
    """The ends may come in either order."""
    if isinstance(low, form.Span) and isinstance(high, form.Span):
        backwards = low.start > high.start
    else:
        backwards = (
            not isinstance(low, form.Node) and not isinstance(high, form.Node) and low > high
        )
    return form.Between(IT, high, low) if backwards else form.Between(IT, low, high)


@builder
def matches(how: str, text: str) -> Condition:
    return form.Matches(IT, how, text)


@builder
def missing() -> Condition:
    return form.Missing(IT)


@builder
def nothing_of(view: View, attribute: str) -> Any:
    is_amount = view.attributes[attribute].type == "number"
    return test_of(attribute, disjoin(missing(), equals(0)) if is_amount else missing())


@builder
def flag(attribute: str) -> Condition:
    return form.Flag(Field(attribute))


@builder
def truth() -> Condition:
    return form.Flag(IT)


@builder
def untruth() -> Condition:
    """The test for false. Unlike `not true`, it excludes missing values."""
    return And((Not(truth()), Not(missing())))


@builder
def defined(name: str) -> Condition:
    return form.Defined(name)


@builder
def both_tests(first: Any, second: Any) -> Any:
    """Two tests joined by `and`. Between equalities it means `or`, as both cannot hold."""
    return (disjoin if _is_equality(first) and _is_equality(second) else conjoin)(first, second)


def _is_equality(test: Any) -> bool:
    if isinstance(test, Or):
        return all(map(_is_equality, test.conditions))
    return isinstance(test, OneOf) or (isinstance(test, form.Compare) and test.operator == "=")


@builder
def toward(scale: tuple[str, bool], operand: form.Operand) -> Condition:
    """The test for a comparative: `cheaper than`. A scale is (attribute, whether high)."""
    return form.Compare(IT, ">" if scale[1] else "<", operand)


@builder
def beyond(view: View, attribute: str, operator: str, values: tuple[str, ...]) -> Any:
    """The test for `higher than medium`: being one of the values that lie so in the order."""
    order = view.attributes[attribute].order
    place = order.index(values[0]) if values[0] in order else len(order)
    wanted = (*order[:place] * ("<" in operator), *order[place + 1 :] * (">" in operator))
    wanted = tuple(each for each in order if each in wanted or (each in values and "=" in operator))
    return OneOf(IT, wanted) if wanted else conjoin(Not(OneOf(IT, order)), Not(missing()))


@builder
def than_any(test: form.Compare) -> Condition:
    """The test for `greater than any`, read as greater than at least one of them."""
    assert isinstance(test.right, form.Lookup)
    figure = form.Figure("min" if ">" in test.operator else "max", test.right.of)
    return replace(test, right=form.Totals(test.right.things, (figure,)))
