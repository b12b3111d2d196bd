"""Random, well-typed logical forms over world.yaml."""

import random
from datetime import timedelta
from decimal import Decimal

from nlicore.domain.view import PERIODS
from nlicore.meaning import form as f
from nlicore.meaning.periods import UNITS, period_around
from tests.support.world import DAYS, DEFINITIONS, TEXTS, VIEW, YEARS

NUMBERS, DATES, TEXT = ("number", "code"), ("date", "moment"), ("text",)
DURATIONS, TIMES = ("duration",), ("time",)
ORDERED = (*NUMBERS, *DATES, *TEXT, *DURATIONS, *TIMES, "year")
ANY = (*ORDERED, "boolean")
STEPS = {entity: [] for entity in VIEW.entities}
for _step in (name + mark for name in VIEW.relationships for mark in ("", "^")):
    # The relationships between tables would otherwise be outnumbered by those to values.
    STEPS[VIEW.ends(_step)[0]] += [_step] * (1 if "#" in _step else 6)


class Forms:
    """`depth` is how many more levels of things a part may hold."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.pick = self.rng.choice

    def chance(self, probability):
        return self.rng.random() < probability

    def some(self, make, *counts):
        return tuple(dict.fromkeys(make() for _ in range(self.pick(counts))))

    def entity(self):
        return self.pick(
            [*VIEW.tables, "person", "person", "team", self.pick(list(VIEW.values_of))]
        )

    def path(self, entity, length, to_one=False):
        path = ()
        for _ in range(length):
            steps = [s for s in STEPS[VIEW.reach(entity, path)] if not to_one or VIEW.to_one((s,))]
            path += (self.pick(steps),) if steps else ()
        return path

    def route(self, entity):
        """A route, and the entity that it reaches."""
        path = self.path(entity, self.pick([0, 1, 1, 1, 1, 2, 2, 2, 3]))
        turns = len(path) == 2 and path[0].endswith("^") and not path[1].endswith("^")
        via = self.some(lambda: self.condition(VIEW.reach(entity, path[:1]), 0), 0, turns)
        return f.Route(path, via), VIEW.reach(entity, path)

    def field(self, entity, types, to_one=True):
        for length in self.rng.choices([0, 0, 0, 1, 1, 2], k=12):
            path = self.path(entity, length, to_one)
            end = VIEW.reach(entity, path)
            if fitting := [
                a for a in VIEW.attributes.values() if a.entity == end and a.type in types
            ]:
                attribute = self.pick(fitting)
                return f.Field(attribute.id, path)
        return None

    def thing(self, entity, to_one=True):
        path = self.path(entity, self.pick([0, 1, 1, 1, 2]), to_one)
        return f.Thing(VIEW.reach(entity, path), path)

    def figure(self, entity, types, depth):
        function = self.pick(["count", "count", "distinct", "sum", "avg", "min", "max"])
        if "number" not in types:
            function = self.pick(["min", "max", *["sum", "avg"] * (types == DURATIONS)])
        if function == "count":
            return f.Figure("count")
        if function == "distinct":
            return f.Figure(
                function,
                self.field(entity, ANY)
                if self.chance(0.5) and entity in VIEW.tables
                else self.thing(entity),
            )
        if function in ("sum", "avg") and types != DURATIONS:
            types = DURATIONS if "duration" in types and self.chance(0.2) else NUMBERS
        of = self.expression(entity, types, depth)
        return f.Figure(function, of) if of else None

    def expression(self, entity, types, depth):
        if depth > 0 and self.chance(0.4):
            route, end = self.route(entity)
            if figure := self.figure(end, types, depth - 1):
                return f.Aggregate(route, self.things(end, depth - 1), figure)
        return self.field(entity, types)

    def constant(self, types):
        if types == NUMBERS:
            fractions = ("0.3", "1.5", "0.0000000003", "30000000.3")
            return self.pick([0, 1, 1, 2, 3, *map(Decimal, fractions), 10**30])
        if types in (DURATIONS, TIMES):
            return self.pick([90, 5400, 10800, 36000])
        day = self.pick(DAYS)
        return self.pick(
            [
                self.pick(YEARS),
                period_around(day, self.pick(UNITS)),
                f.Span(day, day + timedelta(days=60)),
                f.Recent(self.pick(UNITS), self.pick([-2, -1, 1]), self.chance(0.5)),
            ]
        )

    def operand(self, entity, types, depth):
        other = self.entity()
        if depth > 0 and self.chance(0.25) and (of := self.expression(other, types, depth - 1)):
            return f.Lookup(self.things(other, depth - 1), of)
        if depth > 0 and self.chance(0.3) and (figure := self.figure(other, types, depth - 1)):
            return f.Totals(self.things(other, depth - 1), (figure,))
        if types == TEXT or self.chance(0.2):
            return self.expression(entity, types, depth)
        return self.constant(types)

    def test(self, entity, depth):
        types = self.pick(
            [NUMBERS, NUMBERS, DATES, ("year",), TEXT, TEXT, ("boolean",), DURATIONS, TIMES]
        )
        left = self.expression(entity, types, depth * (types != ("boolean",)))
        if left is None or self.chance(0.08):
            return f.Missing(left or self.thing(entity))
        if types == ("boolean",):
            return f.Flag(left)
        if types == TEXT and self.chance(0.4):
            return f.OneOf(
                left,
                self.some(lambda: self.pick([*TEXTS, "Ada Stone", "a", "low", "high"]), 1, 3, 5),
            )
        if types == TEXT and self.chance(0.7):
            pieces = ["a", "AD", "á", "I", "iz", "şİ", "%", "_", "*[", "'", "\\", "/", "a s", "E"]
            return f.Matches(left, self.pick(["contains", "starts", "ends"]), self.pick(pieces))
        if types != TEXT and self.chance(0.15):
            return f.Between(left, self.constant(types), self.constant(types))
        right = self.operand(entity, types, depth)
        operator = "=" if types == TEXT else self.pick(["=", "<", "<=", ">", ">="])
        return f.Missing(left) if right is None else f.Compare(left, operator, right)

    def condition(self, entity, depth):
        if self.chance(0.2):
            return f.Not(self.condition(entity, depth))
        if self.chance(0.15):
            kind = self.pick([f.And, f.Or, f.Or])
            return kind((self.condition(entity, depth), self.condition(entity, 0)))
        defined = [name for name, things in DEFINITIONS.items() if things.entity == entity]
        if defined and self.chance(0.08):
            return f.Defined(self.pick(defined))
        if depth > 0 and self.chance(0.5):
            route, end = self.route(entity)
            quantifier = self.pick(["some", "some", "only", "every"])
            return f.Related(route, self.things(end, depth - 1), quantifier)
        return self.test(entity, depth)

    def things(self, entity, depth):
        where = self.some(lambda: self.condition(entity, depth), 0, 0, 1, 1, 1, 2)
        if self.chance(0.25) and (measure := self.expression(entity, ORDERED, depth)):
            return f.Things(
                entity, where, f.Rank(measure, self.chance(0.5), self.pick([None, None, 1, 3]))
            )
        return f.Things(entity, where)

    def group(self, entity):
        field = self.field(entity, ANY, to_one=self.chance(0.6))
        if field is None or "#" in field.attribute or self.chance(0.4):
            return self.thing(entity, to_one=self.chance(0.6))
        dated = VIEW.attributes[field.attribute].type in DATES
        return f.Field(field.attribute, field.path, self.pick(PERIODS) if dated else "")

    def column(self, entity, depth):
        return (self.chance(0.8) and self.expression(entity, ORDERED, depth)) or self.thing(entity)

    def orders(self, make):
        return self.some(lambda: f.Order(make(), self.chance(0.5)), 0, 0, 1, 2)

    def listing(self, depth=2):
        entity = self.entity()
        columns = self.some(lambda: self.column(entity, depth), 0, 1, 2)
        each = self.some(lambda: self.group(entity), 0, 0, 0, 1, 2)
        if columns and not each and self.chance(0.3):
            order = self.orders(
                lambda: self.pick([*columns, self.field(entity, NUMBERS) or columns[0]])
            )
            return f.Listing(self.things(entity, depth), columns, order, distinct=True)
        order = self.orders(lambda: self.column(entity, depth))
        return f.Listing(self.things(entity, depth), columns, order, each=each)

    def totals(self, depth):
        entity = self.entity()
        figures = self.some(lambda: self.figure(entity, ORDERED, depth) or f.Figure("count"), 1, 3)
        return f.Totals(self.things(entity, depth), figures)

    def question(self, depth=2):
        entity = self.entity()
        match self.rng.randrange(10):
            case 0:
                return f.Truth(self.things(entity, depth), self.chance(0.5))
            case 1:
                return f.Share(self.things(entity, depth), self.condition(entity, depth))
            case 2:
                return f.Summary(self.some(lambda: self.totals(depth), 1, 2))
            case 3 | 4:
                totals = self.totals(depth)
                groups = self.some(lambda: self.group(totals.things.entity), 1, 2)
                return f.Summary(
                    (totals,), groups, self.orders(lambda: self.pick(groups + totals.figures))
                )
        return self.listing(depth)
