"""Follow-ups: what a pronoun can refer to, and ellipsis, which changes one test of a question."""

from dataclasses import replace
from typing import Any

from nlicore.domain.model import TEMPORAL
from nlicore.domain.routes import turning_point
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import conjoin, conjuncts, in_order, test_of
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import reached, restrict
from nlicore.meaning.form import Field, Question, Route, Things


def referents(view: View, question: Question) -> dict[str, Things]:
    """The things that a question mentions, by entity. What it asks about comes first."""
    found: dict[str, Things] = {}
    match question:
        case form.Listing(things, columns, distinct=True):
            for column in columns:
                if isinstance(column, form.Thing) and column.path:
                    found.setdefault(column.entity, reached(view, column.path, things))
        case form.Share(things, condition):
            found[things.entity] = restrict(things, condition)
        case form.Listing() | form.Summary() | form.Truth() | form.About():
            pass  # these ask about the first things that they mention
    for node in form.walk(question):
        if isinstance(node, Things) and (node.where or node.rank or not found):
            found.setdefault(node.entity, node)
    return found


def _tested(node: form.Node) -> str | None:
    """The one attribute that a condition tests, if that is all it does."""
    value = form.tested(node) if isinstance(node, form.Condition) else None
    return value.attribute if isinstance(value, Field) and not value.path else None


def _row_entity(view: View, node: form.Node) -> str | None:
    if isinstance(node, Route) and (turn := turning_point(node.path)):
        return view.ends(node.path[turn])[0]
    return node.entity if isinstance(node, Things) else None


def replaceable(view: View, question: Question) -> dict[str, bool]:
    """The attributes that an ellipsis can give a value, and whether each has one already."""
    nodes = list(form.walk(question))
    found = {attribute: True for node in nodes if (attribute := _tested(node))}
    for entity in filter(None, (_row_entity(view, node) for node in nodes)):
        for each in view.attributes_of[entity]:
            if each.type in TEMPORAL or each.category:
                found.setdefault(each.id, False)
    return found


@builder
def instead(view: View, question: Question, attribute: str, test: Any, said: str = "") -> Question:
    """The question with this test in place of those on the attribute, or else added."""
    new = test_of(attribute, test)
    bare = isinstance(new, form.Compare) and new.operator == "=" and said == "bare"

    def swap(node: Any) -> Any:
        if isinstance(node, form.And):
            return conjoin(*node.conditions)
        if isinstance(node, Things):
            return replace(node, where=in_order(conjuncts(conjoin(*node.where))))
        if _tested(node) != attribute:
            return node
        # After `older than 40`, `and 50` changes the number and not the comparison.
        if isinstance(node, form.Compare) and isinstance(new, form.Compare) and bare:
            return replace(new, operator=node.operator)
        return new

    if replaceable(view, question)[attribute]:
        return form.rewrite(question, swap)
    entity = view.attributes[attribute].entity
    target = next(node for node in form.walk(question) if _row_entity(view, node) == entity)

    def add(node: Any) -> Any:
        if node != target:
            return node
        if isinstance(node, Route):
            return replace(node, via=conjuncts(conjoin(*node.via, new)))
        return restrict(node, new)

    return form.rewrite(question, add)
