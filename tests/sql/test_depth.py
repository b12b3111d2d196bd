"""Things nested as deeply as a question may be, in each way that they can nest."""

import pytest

from nlicore.limits import QUESTION_DEPTH
from nlicore.meaning import form as f

AGE, COUNT = f.Field("person.age"), f.Figure("count")
STAFF, PEERS = (
    f.Route(("boss^",)),
    f.Route(("exam_person^", "exam_skill", "wish_skill^", "wish_person")),
)
COLOUR = f.Route(("person.colour#", "person.colour#^"))


def people(*where, rank=None):
    return f.Things("person", where, rank)


NESTINGS = {
    "some": lambda inner: people(f.Related(PEERS, inner)),
    "none": lambda inner: people(f.Or((f.Missing(AGE), f.Not(f.Related(STAFF, inner))))),
    "only": lambda inner: people(f.Not(f.Related(STAFF, inner, "only"))),
    "every": lambda inner: people(f.Related(PEERS, inner, "every")),
    "itself": lambda inner: people(f.Related(f.Route(), inner), rank=f.Rank(AGE, True, 5)),
    "values": lambda inner: people(f.Related(COLOUR, inner)),
    "count": lambda inner: people(f.Compare(f.Aggregate(PEERS, inner, COUNT), ">", 0)),
    "average": lambda inner: people(f.Compare(AGE, "<=", f.Totals(inner, (f.Figure("avg", AGE),)))),
    "lookup": lambda inner: people(f.Compare(AGE, "=", f.Lookup(inner, AGE))),
    "best": lambda inner: people(f.Related(PEERS, inner), rank=f.Rank(AGE, True)),
    "most": lambda inner: people(rank=f.Rank(f.Aggregate(PEERS, inner, COUNT), True)),
    "top": lambda inner: people(rank=f.Rank(f.Aggregate(STAFF, inner, COUNT), True, 4)),
}


@pytest.mark.parametrize("nesting", NESTINGS)
@pytest.mark.parametrize("depth", [3, QUESTION_DEPTH])
def test_nested_things_run(world, nesting, depth):
    things = people()
    while f.depth(things) < depth:
        things = NESTINGS[nesting](things)
    world.check(f.Listing(things))


def test_many_conditions_on_related_things_run(world):
    route = f.Route(("person_team", "team_region"))
    regions = (f.Things("region", (f.Compare(f.Field("region.area"), ">", -n),)) for n in range(50))
    world.check(f.Listing(people(*(f.Related(route, each) for each in regions))))
