"""Builders for clauses. All the roles of a verb are tested on the same row of its entity."""

from dataclasses import replace
from typing import Any

from nlicore.domain.model import Role, read_path, reverse
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import as_condition, conjoin, conjuncts, negate, test_of
from nlicore.meaning.builders.figures import count, measure
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import Amount, narrow, relate, things
from nlicore.meaning.form import Field, Route, Things

# Pairs of a role and its filler. The filler is an `Amount` for a role of things, a test for an
# attribute's role, and otherwise a condition on the verb's row.
Fillers = tuple[tuple[Role, Any], ...]


@builder
def fill(role: Role, filler: Any, *others: Fillers | None) -> Fillers:
    filler = Amount("some", filler) if isinstance(filler, Things) else filler
    return ((role, filler), *fillers(*others))


@builder
def fillers(*groups: Fillers | None) -> Fillers:
    return tuple(each for group in groups for each in group or ())


def _on_row(view: View, filled: Fillers) -> Any:
    conditions = []
    for role, filler in filled:
        if isinstance(filler, Amount):
            everything = not role.path and filler == Amount("some", Things(view.role_entity(role)))
            conditions.append(None if everything else relate(view, read_path(role.path), filler))
        else:
            attribute = role.attribute and view.role_attribute(role)
            conditions.append(test_of(attribute, filler) if attribute else filler)
    return conjoin(*conditions)


def _restricted(how_many: Amount, condition: Any) -> Amount:
    if how_many.things:
        return replace(how_many, things=narrow(how_many.things, as_condition(condition)))
    return replace(how_many, parts=tuple(_restricted(part, condition) for part in how_many.parts))


@builder
def holds(view: View, gap: Role, *groups: Fillers | None) -> Any:
    """The condition on whatever fills `gap`. At most one filler may be quantified."""
    filled = fillers(*groups)
    inward = reverse(read_path(gap.path))
    order = view.roles[gap.verb]
    candidates = [each for each in filled if isinstance(each[1], Amount)]
    if not candidates and not inward:
        # The gap is the verb's row itself, as in `courses that are taught`. That holds only if
        # something fills another role, so require one.
        others = [role for role in order if role.path and role != gap][:1]
        candidates = [(role, Amount("some", Things(view.role_entity(role)))) for role in others]
    if not (candidates or inward or filled):
        times = [Field(view.role_attribute(role)) for role in order if role.attribute]
        filled = ((Role(gap.verb, ""), form.Not(form.Missing(times[0]))),) if times else ()
    if not candidates:
        return relate(view, inward, rows(view, gap, filled))
    main = min(candidates, key=lambda each: (each[1].kind == "some", order.index(each[0])))
    rest = _on_row(view, tuple(each for each in filled if each is not main))
    outward = read_path(main[0].path)
    if not inward:
        if main[1].kind == "not":
            return negate(conjoin(rest, relate(view, outward, main[1].parts[0])))
        return conjoin(rest, relate(view, outward, main[1]))
    if not outward:
        return relate(view, inward, _restricted(main[1], rest))
    return relate(view, Route(inward + outward, conjuncts(as_condition(rest))), main[1])


@builder
def rows(view: View, role: Role, *groups: Fillers | None) -> Things:
    """The rows of a role's verb on which the fillers hold."""
    return things(view.verbs[role.verb].entity, _on_row(view, fillers(*groups)))


@builder
def asked(view: View, roles: tuple[Role, ...], *groups: Fillers | None) -> form.Listing:
    """The listing for question words in some roles: `when did …`, `who takes which course`."""
    columns = tuple(
        Field(view.role_attribute(role))
        if role.attribute
        else form.Thing(view.role_entity(role), read_path(role.path))
        for role in roles
    )
    restricted = tuple(
        (role, filler)
        for role, filler in fillers(*groups)
        if role not in roles or filler.things.where or filler.things.rank
    )
    some = rows(view, roles[0], restricted)
    if form.Thing(some.entity) not in columns:
        return form.Listing(some, columns, distinct=True)
    # `who reports to whom`: the row is itself a role, and counts only if it has the other.
    others = [each for each in columns if each != form.Thing(some.entity)]
    related = [each for each in others if isinstance(each, form.Thing)]
    present = conjoin(*(form.Related(Route(each.path), Things(each.entity)) for each in related))
    return form.Listing(narrow(some, present), tuple(others))


@builder
def count_each(
    view: View, role: Role, each: Things, counted: Role, some: Things, *groups: Fillers | None
) -> form.Listing:
    """A listing with a count for each thing: `how many courses does each student take`."""
    inward, outward = reverse(read_path(role.path)), read_path(counted.path)
    rest = as_condition(_on_row(view, fillers(*groups)))
    way = Route(inward + outward, conjuncts(rest) if inward and outward else ())
    each = each if inward else narrow(each, rest)
    some = some if outward else narrow(some, rest)
    return form.Listing(each, (measure(way, count(some)),))
