"""Random, well-typed logical forms over world.yaml."""

import random
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from nlicore.domain.model import CALENDAR_PERIODS, PERIODS_OF
from nlicore.domain.routes import Routes
from nlicore.meaning import form as f
from nlicore.meaning.builders.summaries import together
from nlicore.meaning.periods import SECONDS_IN, UNITS, period_around
from tests.support.world import DAYS, DEFINITIONS, MEASURES, TEXTS, VIEW, YEARS

NUMBERS, DATES, TEXT = ("number", "code"), ("date", "moment"), ("text",)
DURATIONS, TIMES = ("duration",), ("time",)
ORDERED = (*NUMBERS, *DATES, *TEXT, *DURATIONS, *TIMES, "year")
ANY = (*ORDERED, "boolean")
# Numbers of a like size, so that subtracting them loses no digits in floating point.
TERMS = ("person.age", "senior.age", "exam.score", "exam.points", "desk.floor", "visit.seconds")
ADDITIVE = ("merit", "late_merit", "elders", "staffed_heads")
CYCLES = {"weekday": range(1, 8), "month_of_year": range(1, 13), "time_of_day": range(4)}
ROUTES = Routes(VIEW)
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
        function = self.pick(["count", "count", "distinct", "sum", "avg", "min", "max", "median"])
        if "number" not in types:
            more = {DURATIONS: ["sum", "avg", "median"], DATES: ["avg"]}.get(types, [])
            function = self.pick(["min", "max", *more])
        elif self.chance(0.15):
            return self.derived(entity, depth)
        if function == "count":
            return f.Figure("count")
        if function == "distinct":
            return f.Figure(
                function,
                self.field(entity, ANY)
                if self.chance(0.5) and entity in VIEW.tables
                else self.thing(entity),
            )
        if function in ("sum", "avg", "median") and types not in (DURATIONS, DATES):
            types = DURATIONS if "duration" in types and self.chance(0.2) else NUMBERS
        of = self.expression(entity, types, depth)
        if of and function == "median" and self.chance(0.5):
            return f.Figure("percentile", of, self.pick([1, 25, 90]))
        return f.Figure(function, of) if of else None

    def measure(self, entity, names=MEASURES):
        own = [name for name in names if VIEW.measures[name].entity == entity]
        return f.Measured(self.pick(own)) if own else None

    def additive(self, entity):
        term = self.term(entity)
        options = [
            f.Figure("count"),
            self.measure(entity, ADDITIVE),
            term and f.Figure("sum", term),
        ]
        return self.pick(list(filter(None, options)))

    def derived(self, entity, depth):
        """A measure, a percentage, or arithmetic on figures."""
        if (measure := self.measure(entity)) and self.chance(0.5):
            return measure
        if self.chance(0.5):
            return f.Proportion(self.additive(entity), self.condition(entity, min(depth, 1)))
        other = self.pick([self.additive(entity), 2, Decimal("0.5")])
        return f.Combined(self.pick("+-*/"), self.additive(entity), other)

    def term(self, entity):
        fields = (self.field(entity, ("number",)) for _ in range(8))
        return next((each for each in fields if each and each.attribute in TERMS), None)

    def calculated(self, entity):
        if self.chance(0.4) and (start := self.field(entity, DATES)):
            end = self.field(entity, DATES) if self.chance(0.7) else None
            return f.Elapsed(self.pick(list(SECONDS_IN)), start, end)
        left, right = self.term(entity), self.pick([self.term(entity) or 3, 2, Decimal("1.5")])
        return left and f.Arithmetic(self.pick(f.OPERATORS), left, right)

    def expression(self, entity, types, depth):
        if "number" in types and self.chance(0.15) and (calculated := self.calculated(entity)):
            return calculated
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
        if types == DATES and self.chance(0.3):
            return self.in_cycle(left)
        if types != TEXT and self.chance(0.15):
            return f.Between(left, self.constant(types), self.constant(types))
        right = self.operand(entity, types, depth)
        operator = "=" if types == TEXT else self.pick(["=", "<", "<=", ">", ">="])
        if isinstance(right, f.Expression) and self.chance(0.3):
            operator = "<>"
        return f.Missing(left) if right is None else f.Compare(left, operator, right)

    def in_cycle(self, date):
        has_time = isinstance(date, f.Field) and VIEW.attributes[date.attribute].type == "moment"
        if has_time and self.chance(0.3):
            return f.Compare(date, self.pick(["<", ">="]), f.Cycle("time", (12 * 3600,)))
        part = self.pick(list(CYCLES)[: 2 + has_time])
        return f.Compare(date, "=", f.Cycle(part, tuple(self.rng.sample(CYCLES[part], 2))))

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
            count, place = self.pick([(None, 1), (None, 1), (None, 2), (1, 1), (3, 1)])
            within = (self.group(entity),) if self.chance(0.2) else ()
            return f.Things(entity, where, f.Rank(measure, self.chance(0.5), count, place, within))
        return f.Things(entity, where)

    def group(self, entity):
        field = self.field(entity, ANY, to_one=self.chance(0.6))
        if field is None or "#" in field.attribute or self.chance(0.4):
            return self.thing(entity, to_one=self.chance(0.6))
        kind = VIEW.attributes[field.attribute].type
        periods = (*PERIODS_OF.get(kind, ()), *[""] * (kind not in DATES))
        return replace(field, period=self.pick(periods))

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

    def over_time(self):
        """A growth or a running total, by a period and perhaps another group."""
        entity = self.pick(["person", "team", "exam"])
        if not (date := self.field(entity, DATES)):
            return self.over_time()
        axis = replace(date, period=self.pick(CALENDAR_PERIODS))
        groups = (*(g for g in self.some(lambda: self.group(entity), 0, 0, 1) if g != axis), axis)
        since = f.Compare(date, ">=", self.pick(YEARS))
        where = self.pick([(), (since,), (f.Not(f.Missing(date)),)])
        kind = self.pick(["growth", "yearly_growth", "running"])
        totals = f.Totals(f.Things(entity, where), (f.Window(kind, self.additive(entity)),))
        return f.Summary((totals,), groups)

    def comparison(self):
        """A summary that sets figures against each other."""
        entity, other = (self.pick(["person", "team", "exam", "visit", "desk"]) for _ in range(2))
        things, figure = self.things(entity, 1), self.additive(entity)
        groups = self.some(lambda: self.group(entity), 1, 1, 2)
        match self.rng.randrange(4):
            case 0 if date := self.field(entity, DATES):
                periods = (period_around(self.pick(DAYS), "year") for _ in range(2))
                figure, groups = f.Contrast(figure, date, *periods), self.pick([(), groups])
            case 1:
                figure = f.Window("share", figure)
            case _:
                theirs = f.Totals(self.things(other, 0), (self.additive(other),))
                ratio = f.Totals(things, (f.Combined("/", figure, theirs),))
                parts = self.pick([(ratio,), (f.Totals(things, (figure,)), theirs)])
                tables = tuple(g for g in groups if "#" not in "".join(g.path))
                found = together(ROUTES, parts, tables)
                return found if isinstance(found, f.Summary) else self.comparison()
        order = self.some(lambda: f.Order(figure, self.chance(0.5)), 0, bool(groups))
        return f.Summary((f.Totals(things, (figure,)),), groups, order)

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
