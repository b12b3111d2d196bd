"""Builders for languages that mark roles by case, such as Turkish.

Question words and quantifiers stay in place instead of moving to the front, so what a clause asks
is known only once all of its phrases have been read.
"""

from dataclasses import dataclass, replace
from typing import Any

from nlicore.domain.model import Path, Role, read_path, reverse
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.clauses import Fillers, asked, count_each, fill, fillers, holds, rows
from nlicore.meaning.builders.conditions import Best, negate
from nlicore.meaning.builders.figures import count
from nlicore.meaning.builders.questions import all_hold, exists, listing, share, summary
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import Amount, narrow, quantify, relate, restrict, things
from nlicore.meaning.form import Things


@dataclass(frozen=True, slots=True)
class Sought:
    """A phrase with a question word: which, count or share of things, or an attribute's value."""

    kind: str
    things: Any = None


@dataclass(frozen=True, slots=True)
class Clause:
    """A verb's filled roles, in the order in which they were said, and its polarity."""

    filled: Fillers
    negated: bool


@builder
def sought(kind: str, some: Things | None = None) -> Sought:
    return Sought(kind, some)


@builder
def signed(polarity: str, condition: Any) -> Any:
    return negate(condition) if polarity == "no" else condition


@builder
def answering(question: Sought, condition: Any = None) -> form.Question:
    if question.kind == "share":
        return share(question.things, condition)
    found = narrow(question.things, condition)
    return summary(count(found)) if question.kind == "count" else listing(found)


@builder
def amount_where(how_many: Amount, condition: Any) -> Amount:
    assert how_many.things
    return replace(how_many, things=restrict(how_many.things, condition))


@builder
def some_or(quantifier: Amount | None, some: Things) -> Amount:
    return quantify(quantifier or Amount("some"), some)


@builder
def all_of_them(every: Amount, condition: Any) -> form.Truth:
    assert every.things
    return all_hold(every.things, condition)


@builder
def within_some(view: View, path: Path, condition: Any) -> Any:
    """The path leads to something of which the condition holds, even a negative one."""
    return relate(view, path, things(view.reach("", path), condition))


def _role(view: View, slot: Role) -> Role:
    """The verb's own role for a slot, which may have another case, as in a passive."""
    return next((role for role in view.roles[slot.verb] if role.name == slot.name), slot)


@builder
def in_role(view: View, slot: Role, filler: Any) -> Fillers:
    return fill(_role(view, slot), filler)


@builder
def on_row(slot: Role, condition: Any) -> Fillers:
    """A condition on the verb's row that stands in a slot's place."""
    return fill(Role(slot.verb, slot.name), condition)


@builder
def clause(polarity: str, filled: Fillers | None = None) -> Clause:
    return Clause(fillers(filled), polarity == "no")


@builder
def with_more(said: Clause, more: Fillers) -> Clause:
    return replace(said, filled=fillers(said.filled, more))


@builder
def said_of(view: View, gap: Role, said: Clause) -> Any:
    """The condition on whatever fills the gap. Any other filler of the gap is ignored."""
    role = _role(view, gap)
    others = tuple(each for each in said.filled if each[0] != role)
    if any(isinstance(filler, Best) for _, filler in others):
        # `CMPE100'den en yüksek notu alan` ranks the rows that the rest of the clause describes.
        condition = relate(view, reverse(read_path(role.path)), rows(view, role, others))
    else:
        condition = holds(view, role, others)
    return negate(condition) if said.negated else condition


@builder
def count_in_role(view: View, own: Role, counted: Role, some: Things) -> form.Expression:
    """For each thing in role `own`, the count of those in `counted`: `aldığı ders sayısı`."""
    everyone = Things(view.role_entity(own))
    return count_each(view, _role(view, own), everyone, _role(view, counted), some).columns[0]


@builder
def times(view: View, *groups: Fillers) -> form.Summary:
    return summary(count(rows(view, groups[0][0][0], *groups)))


@builder
def interrogative(view: View, said: Clause) -> form.Question:
    filled = said.filled if said.negated else _distributed(said.filled)
    wanted = {role: each for role, each in filled if isinstance(each, Sought)}
    if not wanted:
        return _whether(view, said)
    rest = tuple(each for each in filled if each[0] not in wanted)
    (role, first), *others = sorted(wanted.items(), key=lambda each: each[1].kind == "count")
    if first.things and not others:
        return answering(first, said_of(view, role, said))
    if others and others[-1][1].kind == "count":
        counted, some = others[-1]
        return count_each(view, role, first.things, counted, some.things, rest)
    known = fillers(*(fill(r, each.things) for r, each in wanted.items() if each.things))
    return asked(view, tuple(wanted), known, rest)


def _distributed(filled: Fillers) -> Fillers:
    """Turn `her` (each) before a question word into `which`, to answer for each thing."""
    last = max((n for n, (_, each) in enumerate(filled) if isinstance(each, Sought)), default=0)
    return tuple(
        (role, Sought("which", each.things))
        if place < last and isinstance(each, Amount) and each.detail == "each"
        else (role, each)
        for place, (role, each) in enumerate(filled)
    )


def _whether(view: View, said: Clause) -> form.Truth:
    """The yes/no question for a clause that has no question word.

    If the first stated role has `every`, it asks whether the clause holds of them all. Otherwise it
    asks whether anything fills the first unquantified role, or failing that the first unstated one.
    """
    filled = dict(said.filled)
    roles = [role for role in view.roles[said.filled[0][0].verb] if not role.attribute]
    stated = [role for role in roles if role in filled]
    if stated and filled[stated[0]].kind == "every":
        return all_of_them(filled[stated[0]], said_of(view, stated[0], said))
    for role in stated:
        if filled[role].kind == "some":
            return exists(filled[role].things, said_of(view, role, said))
    for role in roles:
        if role not in filled:
            return exists(Things(view.role_entity(role)), said_of(view, role, said))
    return form.Truth(rows(view, said.filled[0][0], said.filled), not said.negated)
