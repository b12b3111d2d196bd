"""Listings that are put together from several phrases, or added to by a second sentence."""

from dataclasses import dataclass, replace
from typing import Any

from nlicore.domain.model import Path
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import among
from nlicore.meaning.builders.figures import join
from nlicore.meaning.builders.questions import listing, showing, sorted_by
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.summaries import Unanswerable
from nlicore.meaning.builders.things import Amount, relate, restrict, things, through
from nlicore.meaning.form import Field, Listing, Thing, Things


@dataclass(frozen=True, slots=True)
class ListItem:
    """One phrase of a list: the columns that it asks for, and what it requires of the rows."""

    columns: tuple[form.Expression, ...]
    condition: Any = None


@builder
def part(columns: Any, some: Things | None = None) -> ListItem:
    return ListItem(join(columns), some and among(some))


@builder
def far_part(view: View, path: Path, columns: Any, some: Things) -> ListItem:
    """Plain columns of the one thing that a path leads to or, with none, that thing itself."""
    wanted = join(columns) or (Thing(some.entity),)
    condition = relate(view, path, some) if some.where or some.rank else None
    return ListItem(tuple(through(view, path, each) for each in wanted), condition)


@builder
def of_parts(entity: str, parts: tuple[ListItem, ...]) -> Listing:
    return listing(things(entity, *(p.condition for p in parts)), *(p.columns for p in parts))


@builder
def from_among(some: Things, question: Listing) -> Listing:
    """The question asked of only these things: `among the …, which is the cheapest`."""
    return replace(question, things=restrict(question.things, among(some)))


@builder
def with_count(
    question: Listing, columns: Any = None, orders: Any = None
) -> Listing | Unanswerable:
    """Also show `the number`: the count that the listing shows, tests or ranks by."""
    parts = (*question.columns, question.things.rank and question.things.rank.measure)
    values = (*parts, *map(form.tested, question.things.where))
    counts = [e for e in values if isinstance(e, form.Aggregate) and form.is_count(e.figure)]
    if len(set(counts)) != 1:
        return Unanswerable("no_count")
    is_ranked_by = counts[0] in parts[-1:]  # and so is shown already
    return sorted_by(showing(question, columns, () if is_ranked_by else counts[0]), orders)


@builder
def each_of(some: Things, pair: tuple[Any, Any]) -> Amount:
    """Some of the things for each of two conditions: `books from both 1999 and 2020`."""
    return Amount("both", parts=tuple(Amount("some", restrict(some, each)) for each in pair))


@builder
def fields(*attributes: Any) -> tuple[Field, ...]:
    return tuple(Field(each) for each in join(*attributes))


def without_empty_groups(question: form.Question) -> Listing | None:
    """The other reading of `authors and their number of books`: only those who have any."""
    if not isinstance(question, Listing) or question.things.rank or question.each:
        return None
    figures = [each for each in question.columns if isinstance(each, form.Aggregate)]
    counted = {form.Related(each.route, each.things) for each in figures if each.route.path}
    is_required = any(map(form.is_nested, question.things.where))
    if len(counted) != 1 or is_required:
        return None
    return replace(question, things=restrict(question.things, *counted))
