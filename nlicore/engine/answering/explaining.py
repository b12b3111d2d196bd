"""Explaining an empty answer, by finding the simplest presupposition that fails."""

from collections.abc import Iterator
from dataclasses import replace

from nlicore.domain.routes import turning_point
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.form import Related, Route, Things


def assumptions(view: View, things: Things) -> list[Things]:
    """The sets that cannot be empty unless `things` is empty too, the simplest first."""
    found = dict.fromkeys(_assumed(view, things))
    return sorted(found, key=lambda each: sum(1 for _ in form.walk(each)))


def _assumed(view: View, things: Things) -> Iterator[Things]:
    for condition in things.where:
        yield Things(things.entity, (condition,))
        # `suppliers of red parts` also presupposes that there are red parts. Other kinds of
        # condition have no such inner set.
        if isinstance(condition, Related):
            if condition.things.where or condition.things.rank:
                yield from _assumed(view, condition.things)
            route = condition.route
            if route.via and (turn := turning_point(route.path)):
                row = view.ends(route.path[turn])[0]
                for each in route.via:
                    on_the_way = Related(Route(route.path[:turn]), Things(row, (each,)))
                    yield Things(things.entity, (on_the_way,))
                yield Things(things.entity, (replace(condition, route=Route(route.path)),))
    yield replace(things, rank=None)
    yield things
