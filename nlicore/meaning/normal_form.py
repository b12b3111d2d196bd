"""One form for whole questions that mean the same, so that they are one reading."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import conjoin, conjuncts, disjoin
from nlicore.meaning.builders.questions import summary
from nlicore.meaning.form import Field, Listing, OneOf, Question, Related, Route, Things

# Whether an attribute holds a text in some row.
IsStored = Callable[[str, str], bool]


def normal_form(question: Question, view: View, is_stored: IsStored) -> Question:
    """Rewrite a whole question in canonical form.

    Builders cannot do this during the parse, because they see neither later words nor the data.
    """

    def simplify(node: Any) -> Any:
        if isinstance(node, OneOf):
            return _by_name(node, view, is_stored)
        if isinstance(node, form.Summary) and not node.groups:
            return _as_share(summary(tuple(_as_different(each, view) for each in node.totals)))
        merged = _merged(node)
        return _unwrapped(merged) if isinstance(merged, Things) else merged

    simplified = form.rewrite(question, simplify)
    if isinstance(question, Listing) and isinstance(simplified, Listing) and question.each:
        # With groups, the rank of the listed things is taken within each. An inner rank is not.
        where, rank = form.rewrite((question.things.where, question.things.rank), simplify)
        return replace(simplified, things=_merged(Things(question.things.entity, where, rank)))
    if isinstance(simplified, Listing) and (rank := simplified.things.rank) and rank.within:
        # The best of each group are listed with their groups.
        things = replace(simplified.things, rank=replace(rank, within=()))
        if not (simplified.distinct or simplified.each):
            return replace(simplified, things=things, each=rank.within)
    return simplified


def _as_share(question: form.Summary) -> form.Summary | form.Share:
    match question.totals:
        case (form.Totals(things, (form.Proportion(of, condition),)),) if form.is_count(of):
            return form.Share(things, condition)
        case _:
            return question


def _by_name(test: OneOf, view: View, is_stored: IsStored) -> form.Condition:
    """Rewrite a test of a foreign key that holds names as a relation to the named things."""
    if isinstance(test.left, Field) and not test.left.path:
        step, label = view.keys_to_names.get(test.left.attribute, ("", ""))
        if step and all(is_stored(label, each) for each in test.values):
            named = Things(view.ends(step)[1], (replace(test, left=Field(label)),))
            return Related(Route((step,)), named)
    return test


def _as_different(totals: form.Totals, view: View) -> form.Totals:
    """Rewrite `how many countries` to `how many different countries`, so the paraphrase says so."""
    entity = totals.things.entity
    attribute, period = view.values_of.get(entity, (None, ""))
    if attribute and not period and totals == form.Totals(Things(entity), (form.Figure("count"),)):
        return form.Totals(
            Things(attribute.entity), (form.Figure("distinct", Field(attribute.id)),)
        )
    return totals


def _merged(node: Any) -> Any:
    """Merge conditions that rewriting has made alike, as the builders would have."""
    if isinstance(node, form.And | form.Or) and node.conditions:
        return (conjoin if isinstance(node, form.And) else disjoin)(*node.conditions)
    if isinstance(node, Things):
        return replace(node, where=conjuncts(conjoin(*node.where)))
    return replace(node, via=conjuncts(conjoin(*node.via))) if isinstance(node, Route) else node


def _unwrapped(things: Things) -> Things:
    """Simplify `parts that are among the 3 cheapest parts` to `the 3 cheapest parts`."""
    only = things.where[0] if len(things.where) == 1 and not things.rank else None
    if isinstance(only, Related) and only == Related(Route(), only.things):
        return only.things
    return things
