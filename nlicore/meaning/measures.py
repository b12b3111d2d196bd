"""Between a measure's figure, which filters its own rows, and the totals that a phrase states."""

from dataclasses import replace

from nlicore.domain.model import Measure, reverse
from nlicore.domain.routes import Routes
from nlicore.meaning import form as f
from nlicore.meaning.builders.calculations import calculation
from nlicore.meaning.builders.conditions import among, conjuncts
from nlicore.meaning.builders.things import things
from nlicore.meaning.dq import meanings_of
from nlicore.meaning.dq_writer import value
from nlicore.meaning.expansion import Part, adds_up, filtered, operands_of, percentage
from nlicore.meaning.types import family_of


def as_totals(entity: str, figure: f.Statistic) -> f.Totals:
    """The totals that say in words what a measure's figure is."""

    def stated(part: Part) -> f.Totals | f.Number:
        match part:
            case f.Combined(operator, left, right):
                sides = stated(left), stated(right)
                if all(isinstance(each, f.Number) for each in sides):
                    return f.Totals(f.Things(entity), (part,))
                return calculation(sides[0], operator, sides[1])
            case f.Figure(where=where) | f.Measured(where=where):
                return f.Totals(things(entity, *where), (replace(part, where=()),))
            case _:
                assert isinstance(part, f.Number)
                return part

    totals = stated(figure)
    assert isinstance(totals, f.Totals)
    return totals


def as_measure(routes: Routes, question: f.Question) -> Measure | None:
    """The unnamed measure for a question that asks for one number. None for any other.

    Figures over several entities need one that the others belong to. Their figures are then added
    up for each of its things first.
    """
    meanings = meanings_of(routes.view)
    match question:
        case f.Summary((f.Totals(_, (figure,)) as totals,), ()):
            if family_of(figure, routes.view) != "number":
                return None
        case f.Share(some, condition):
            totals = f.Totals(some, (f.Proportion(f.Figure("count"), condition),))
        case _:
            return None

    def entities(total: f.Totals) -> set[str]:
        others = (each for each in operands_of(total.figures[0]) if isinstance(each, f.Totals))
        return {total.things.entity}.union(*map(entities, others))

    def over(host: str, part: Part, some: f.Things) -> Part | None:
        match part:
            case f.Totals():
                return over(host, part.figures[0], part.things)
            case f.Combined(operator, left, right):
                sides = over(host, left, some), over(host, right, some)
                known = [each for each in sides if each is not None]
                return f.Combined(operator, *known) if len(known) == 2 else None
            case f.Proportion():
                return over(host, percentage(filtered(part.of, part.condition), part.of), some)
            case f.Figure() | f.Measured() if some.entity == host:
                return filtered(part, *conjuncts(among(some)))
            case f.Figure() | f.Measured() if adds_up(part, meanings):
                paths = (p for p in routes.parents(some.entity) if routes.ends(p)[1] == host)
                each = (f.Aggregate(f.Route(reverse(path)), some, part) for path in paths)
                return next((f.Figure("sum", aggregate) for aggregate in each), None)
            case _:
                return part if isinstance(part, f.Number) else None

    for host in sorted(entities(totals) & set(routes.view.tables)):
        if isinstance(found := over(host, totals, totals.things), f.Statistic):
            is_percentage = isinstance(totals.figures[0], f.Proportion)
            return Measure("", host, value(found, host), format="percent" * is_percentage)
    return None
