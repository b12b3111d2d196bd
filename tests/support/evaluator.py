"""What a logical form means, worked out naively over Python rows. It shares nothing with the SQL.

Numbers are exact fractions, so a tie here is a true tie.
"""

import operator
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cache, total_ordering
from itertools import groupby

from nlicore.meaning import form as f
from nlicore.meaning.periods import resolve

OPERATORS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


DAY = 86400
LENGTHS = {"minute": 60, "hour": 3600, "day": DAY, "week": 7 * DAY, "year": Fraction(1461 * DAY, 4)}
LENGTHS["month"] = LENGTHS["year"] / 12
EPOCH = datetime(1970, 1, 1)


@dataclass(eq=False)
class Item:
    """One thing: the value of each attribute by name, and of each column that it is joined by."""

    entity: str
    values: dict
    columns: dict


@total_ordering
@dataclass
class Descending:
    value: object

    def __lt__(self, other):
        return other.value < self.value


class Graded(str):
    """Text that sorts in a given order. What the order lacks comes after the rest."""

    def __new__(cls, text, order):
        graded = super().__new__(cls, text)
        graded.place = (order.index(text) if text in order else len(order), text)
        return graded

    def __lt__(self, other):
        return self.place < other.place

    def __gt__(self, other):
        return self.place > other.place


def sort_key(value, descending=False):
    return (1, 0) if value is None else (0, Descending(value) if descending else value)


def rounded(value, period):
    if not period or value is None:
        return value
    if not isinstance(value, date):  # a year, or a time of day in seconds
        parts = {"decade": value // 10 * 10, "hour": value // 3600, "time_of_day": value // 21600}
        return parts.get(period, value)
    day, clock = date(value.year, value.month, value.day), moment(value)
    return {
        "decade": value.year // 10 * 10,
        "week": day - timedelta(days=day.weekday()),
        "weekday": day.isoweekday(),
        "month_of_year": day.month,
        "hour": clock.hour,
        "time_of_day": clock.hour // 6,
        "time": (clock - moment(day)).seconds,
        "year": value.year,
        "quarter": f"{value.year}-Q{(value.month + 2) // 3}",
        "month": f"{value:%Y-%m}",
        "day": day,
    }[period]


def moment(value):
    return datetime.combine(value, time()) if type(value) is date else value


def seconds(value):
    return Fraction((moment(value) - EPOCH) // timedelta(microseconds=1), 10**6)


def calculate(sign, left, right):
    left, right = (Fraction(n) if isinstance(n, Decimal) else n for n in (left, right))
    if sign == "??":
        return right if left is None else left
    if left is None or right is None or (sign == "/" and right == 0):
        return None
    return {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": Fraction}[sign](
        left, right
    )


def percentage(part, whole):
    return calculate("/", calculate("*", part, 100), whole)


def change(now, before):
    return percentage(calculate("-", now, before), before)


def percentile(values, percent):
    values = sorted(values)
    place, rest = divmod(Fraction(percent, 100) * (len(values) - 1), 1)
    return values[place] + (rest * (values[place + 1] - values[place]) if rest else 0)


def caseless(text):
    return text.replace("İ", "i").replace("ı", "i").lower()


def compare(left, relation, right):
    if left is None or right is None:
        return False
    if isinstance(right, f.Cycle):
        return any(OPERATORS[relation](rounded(left, right.part), n) for n in right.values)
    if isinstance(right, f.Span):
        first, last = right.start, date.fromordinal(right.end.toordinal() - 1)
        if isinstance(left, date):
            left = rounded(left, "day")
        else:
            first, last = first.year, last.year
        before, after = left < first, left > last
        return OPERATORS[relation](after - before, 0)
    if isinstance(left, date) != isinstance(right, date):
        left, right = rounded(left, "year"), rounded(right, "year")
    right = Fraction(right) if isinstance(right, Decimal) else right
    return OPERATORS[relation](moment(left), moment(right))


class Evaluator:
    def __init__(self, view, items, meanings, today):
        self.view, self.today = view, today
        self.definitions, self.measures = meanings
        self.items = dict(items)
        for entity, (attribute, period) in view.values_of.items():
            values = {self.own(each, attribute.id, period) for each in items[attribute.entity]}
            self.items[entity] = [Item(entity, {}, {"value": v}) for v in values - {None}]
        self.things = cache(self.things)
        self.step = cache(self.step)

    def own(self, item, attribute, period=""):
        if item is None:
            return None
        if item.entity in self.view.values_of:
            return item.columns["value"]
        if attribute.endswith(".#name"):
            parts = (self.own(item, each.id) for each in self.view.names_of(item.entity))
            return " ".join(str(part) for part in parts if part is not None) or None
        return rounded(item.values[attribute.split(".", 1)[1]], period)

    def step(self, item, step):
        link = self.view.relationships[step.rstrip("^")]

        def linked(source, target):
            if link.name in self.view.values_of:
                attribute, period = self.view.values_of[link.name]
                keys = [self.own(source, attribute.id, period)]
            else:
                keys = [source.columns[column] for column in link.columns]
            return None not in keys and keys == [target.columns[c] for c in link.target_columns]

        if step.endswith("^"):
            return [each for each in self.items[link.source] if linked(each, item)]
        return [each for each in self.items[link.target] if linked(item, each)]

    def reached(self, item, route):
        path, here = list(route.path), {item}
        while path and path[0].endswith("^"):
            step = path.pop(0)
            here = {other for each in here for other in self.step(each, step)}
        here = {each for each in here if all(self.holds(each, c) for c in route.via)}
        for step in path:
            here = {other for each in here for other in self.step(each, step)}
        return here

    def worlds(self, item, paths):
        """Each way to choose one thing, or None where there is none, along all of the paths."""
        worlds = [{(): item}]
        for path in sorted({p[:n] for p in paths for n in range(1, len(p) + 1)}):
            worlds = [
                world | {path: other}
                for world in worlds
                for other in (world[path[:-1]] and self.step(world[path[:-1]], path[-1])) or [None]
            ]
        return worlds

    def value(self, item, expression, world=None):
        match expression:
            case int() | Decimal():
                return Fraction(expression)
            case f.Aggregate(route, things, figure):
                return self.figure(self.reached(item, route) & set(self.things(things)), figure)
            case f.Totals(things, (figure,)):
                return self.figure(self.things(things), figure)
            case f.Arithmetic(sign, left, right):
                return calculate(sign, self.value(item, left), self.value(item, right))
            case f.Elapsed(unit, start, end):
                dates = self.value(item, start), self.value(item, end) if end else self.today
                return (
                    None
                    if None in dates
                    else (seconds(dates[1]) - seconds(dates[0])) / LENGTHS[unit]
                )
        if world is None:
            (world,) = self.worlds(item, [expression.path])
        end = world[expression.path]
        if isinstance(expression, f.Field):
            return self.own(end, expression.attribute, expression.period)
        return end.columns["value"] if end and expression.entity in self.view.values_of else end

    def meeting(self, items, *conditions):
        return [each for each in items if all(self.holds(each, c) for c in conditions)]

    def figure(self, items, figure, others=None):
        """`others` gives, for totals over other things, those that are in the same group."""
        match figure:
            case int() | Decimal():
                return figure
            case f.Totals(things, (own,)):
                return self.figure(others(figure) if others else self.things(things), own, others)
            case f.Measured(name, where):
                return self.figure(self.meeting(items, *where), self.measures[name])
            case f.Combined(sign, left, right):
                return calculate(sign, *(self.figure(items, e, others) for e in (left, right)))
            case f.Proportion(of, condition):
                part = self.figure(self.meeting(items, condition), of)
                return percentage(part, self.figure(items, of))
            case f.Contrast(of, when):
                tests = (f.Compare(when, "=", each) for each in (figure.period, figure.base))
                return change(*(self.figure(self.meeting(items, test), of) for test in tests))
        return self.plain_figure(self.meeting(items, *figure.where), figure)

    def plain_figure(self, items, figure):
        if figure.of is None:
            return len(items)
        values = [v for each in items if (v := self.value(each, figure.of)) is not None]
        if figure.function == "distinct":
            return len(set(values))
        if figure.function == "sum":
            return sum(values)
        if not values:
            return None
        if figure.function in ("median", "percentile"):
            return percentile(values, figure.percent or 50)
        if figure.function == "avg" and isinstance(values[0], date):
            middle = EPOCH + timedelta(seconds=sum(map(seconds, values)) // len(values))
            return middle if isinstance(values[0], datetime) else middle.date()
        if figure.function == "avg":
            return Fraction(sum(values), len(values))
        return {"min": min, "max": max}[figure.function](values)

    def holds(self, item, condition):
        match condition:
            case f.And(parts):
                return all(self.holds(item, each) for each in parts)
            case f.Or(parts):
                return any(self.holds(item, each) for each in parts)
            case f.Not(inner):
                return not self.holds(item, inner)
            case f.Defined(name):
                return item in self.things(self.definitions[name])
            case f.Related(route, things, quantifier):
                reached, wanted = self.reached(item, route), set(self.things(things))
                extra = {"some": set(), "only": reached - wanted, "every": wanted - reached}
                return bool(reached & wanted) and not extra[quantifier]
            case f.Between(left, low, high):
                return self.compares(item, left, ">=", low) and self.compares(
                    item, left, "<=", high
                )
            case f.Compare(left, relation, right):
                return self.compares(item, left, relation, right)
        value = self.value(item, condition.left)
        match condition:
            case f.Missing():
                return value is None
            case _ if value is None:
                return False
            case f.Flag(left):
                return value == (self.view.attributes[left.attribute].stored_as or True)
            case f.OneOf(_, values):
                return str(value) in values
            case f.Matches(_, how, text):
                value = value if how == "contains" else str(value).strip()
                test = {
                    "contains": str.__contains__,
                    "starts": str.startswith,
                    "ends": str.endswith,
                }
                return test[how](caseless(str(value)), caseless(text))

    def compares(self, item, left, relation, right):
        if isinstance(right, f.Span | f.Recent):
            right = resolve(right, self.today)
            left = f.Field(left.attribute, left.path) if isinstance(left, f.Field) else left
        value = self.value(item, left)
        if isinstance(right, f.Lookup):
            others = [self.value(each, right.of) for each in self.things(right.things)]
            tests = [compare(value, relation, other) for other in others if other is not None]
            return any(tests) and (relation == "=" or all(tests))
        if isinstance(right, f.Totals | f.Expression):
            right = self.value(item, right)
        return compare(value, relation, right)

    def key(self, item):
        key = self.view.entities[item.entity].key
        return [sort_key(v) for v in [item.columns[c] for c in key] or item.values.values()]

    def best(self, items, rank):
        """The items that a rank keeps, and whether it cuts a tie."""
        if rank is None:
            return items, False
        if rank.within:
            groups = self.groups(items, rank.within)
            bests = [self.best(list(members), replace(rank, within=())) for _, members in groups]
            kept = dict.fromkeys(each for best, _ in bests for each in best)
            return list(kept), any(cut for _, cut in bests)
        measures = {each: self.value(each, rank.measure) for each in items}
        known = [each for each in items if measures[each] is not None]
        known.sort(key=lambda each: (sort_key(measures[each], rank.descending), self.key(each)))
        if rank.count is None:
            place = list(dict.fromkeys(measures[each] for each in known))[rank.place - 1 :][:1]
            return [each for each in known if measures[each] in place], False
        kept, rest = known[: rank.count], known[rank.count :]
        return kept, bool(rest) and measures[rest[0]] == measures[kept[-1]]

    def candidates(self, things):
        return [i for i in self.items[things.entity] if all(self.holds(i, c) for c in things.where)]

    def things(self, things):
        return self.best(self.candidates(things), things.rank)[0]

    def groups(self, items, groups):
        """For each group that occurs, one of its worlds and its items."""
        found = {}
        for item in items:
            for world in self.worlds(item, [group.path for group in groups]):
                key = tuple(self.value(item, group, world) for group in groups)
                found.setdefault(key, (world, {}))[1][item] = world
        return list(found.values())

    def cuts_tie(self, listing):
        groups = self.groups(self.candidates(listing.things), listing.each)
        return any(self.best(list(items), listing.things.rank)[1] for _, items in groups)

    def cell(self, item, column, world):
        if column.expression is None:
            return 1
        if not isinstance(column.expression, f.Field):
            return self.value(item, column.expression)
        path = column.expression.path
        known = max((path[:n] for n in range(len(path) + 1) if path[:n] in world), key=len)
        start, rest = world[known], path[len(known) :]
        end = self.worlds(start, [rest])[0][rest]
        attribute = self.view.attributes[column.expression.attribute]
        if column.is_as_stored:
            return end and end.columns[attribute.column]
        return self.own(end, attribute.id, column.expression.period)

    def order_of(self, item, order, world):
        """A thing sorts by its names, and a full name by its parts."""
        by, names = order.by, []
        if isinstance(by, f.Thing) and by.entity not in self.view.values_of:
            names = self.view.names_of(by.entity) + self.view.keys_of(by.entity)
            names = names or self.view.attributes_of[by.entity]
        elif isinstance(by, f.Field) and by.attribute.endswith(".#name"):
            names = self.view.names_of(by.attribute.split(".")[0])
        known = world if getattr(by, "path", None) in world else None
        parts = [f.Field(each.id, by.path) for each in names] or [by]
        parts = [
            part
            for part in parts
            if not isinstance(part, f.Thing) or part.entity in self.view.values_of
        ]
        return [sort_key(self.value(item, part, known), order.descending) for part in parts]

    def answer(self, question, columns):
        """Runs of rows. The runs are in order, and the rows within one are in any order."""
        match question:
            case f.Truth(things, exists):
                return [[(bool(self.things(things)) == exists,)]]
            case f.Share(things, condition):
                tests = [self.holds(each, condition) for each in self.things(things)]
                return [[(Fraction(100 * sum(tests), len(tests)) if tests else None,)]]
        listed = isinstance(question, f.Listing)
        rows = self.listing(question, columns) if listed else Summing(self, question).rows(columns)
        rows.sort(key=lambda row: row[0])
        return [[cells for _, cells in run] for _, run in groupby(rows, lambda row: row[0])]

    def listing(self, listing, columns):
        things, rows = listing.things, {}
        orders = [*listing.order, *map(f.Order, listing.each)]
        distinct = listing.distinct and listing.columns
        if not distinct and not listing.each:
            ranked = things.rank and things.rank.count and not things.rank.within
            orders += [f.Order(things.rank.measure, things.rank.descending)] if ranked else []
            orders += [f.Order(f.Thing(things.entity))] * (things.entity in self.view.values_of)
        candidates, rank = self.candidates(things), things.rank
        if rank and rank.within:
            candidates, rank = self.things(things), None
        for number, (_, items) in enumerate(self.groups(candidates, listing.each)):
            for item in self.best(list(items), rank)[0]:
                cells = tuple(self.cell(item, column, items[item]) for column in columns)
                apart = [self.value(item, c) for c in listing.columns if isinstance(c, f.Thing)]
                identity = (number, cells, *apart) if distinct else (number, item)
                order = [self.order_of(item, each, items[item]) for each in orders]
                if identity in rows:
                    order = list(map(min, order, rows[identity][0]))
                rows[identity] = (order, cells)
        return list(rows.values())


class Summing:
    """The rows of one summary."""

    def __init__(self, evaluator, summary):
        self.evaluator, self.summary, self.first = evaluator, summary, summary.totals[0]
        self.groups = cache(self.groups)

    def groups(self, things, by):
        """For each group's values, one of its worlds and its items."""
        evaluator = self.evaluator
        if not by:
            return {(): (None, evaluator.things(things))}
        found = evaluator.groups(evaluator.things(things), by)
        return {tuple(evaluator.value(w[()], g, w) for g in by): (w, list(own)) for w, own in found}

    def members(self, totals, key):
        return self.groups(totals.things, totals.by or self.summary.groups).get(key, (None, []))[1]

    def figure(self, totals, key):
        (figure,) = totals.figures
        if isinstance(figure, f.Window):
            return self.window(replace(totals, figures=(figure.of,)), figure.kind, key)
        return self.evaluator.figure(None, totals, lambda part: self.members(part, key))

    def window(self, totals, kind, key):
        own, groups = self.figure(totals, key), self.summary.groups
        if kind == "share":
            return percentage(own, self.evaluator.figure(None, totals))
        # In these tests, the time is always the last group.
        *others, period = key
        if period is None:
            return None
        if kind == "running":
            keys = self.groups(totals.things, groups)
            earlier = (k for k in keys if list(k[:-1]) == others and k[-1] and k[-1] <= period)
            return sum(self.figure(totals, each) for each in earlier)
        before = (
            *others,
            period_before(period, groups[-1].period or "year", kind == "yearly_growth"),
        )
        # The period before counts even where only the dates of the question leave it out.
        wider = without_whole_periods(totals.things, groups[-1], self.evaluator.today)
        if before[-1] is None or before not in self.groups(wider, groups):
            return None
        return change(own, self.figure(replace(totals, things=wider), before))

    def rows(self, columns):
        summary, rows = self.summary, {}
        for part in parts_of(summary):
            by = part.by or summary.groups
            for key, (world, items) in self.groups(part.things, by).items():
                if key not in rows and (not by or self.is_shown(items)):
                    rows[key] = self.row(
                        key, world, dict(zip(summary.groups, by, strict=True)), columns
                    )
        return list(rows.values())

    def is_shown(self, items):
        """Two periods are contrasted only for the groups that occur in either."""
        figure = self.first.figures[0]
        if not isinstance(figure, f.Contrast):
            return True
        tests = tuple(f.Compare(figure.date, "=", each) for each in (figure.period, figure.base))
        return bool(self.evaluator.meeting(items, f.Or(tests)))

    def row(self, key, world, own, columns):
        """`own` gives each group as the things of `world` reach it."""
        evaluator = self.evaluator

        def cell(column):
            if isinstance(column.expression, f.Totals):
                return self.figure(column.expression, key)
            group, shown = column.within, column.expression
            if group in own and own[group] != group:
                is_thing = isinstance(group, f.Thing)
                shown = replace(shown, path=own[group].path) if is_thing else own[group]
            return evaluator.cell(world[()], replace(column, expression=shown), world)

        order = [
            [sort_key(self.figure(f.Totals(self.first.things, (each.by,)), key), each.descending)]
            if isinstance(each.by, f.Statistic)
            else evaluator.order_of(world[()], replace(each, by=own[each.by]), world)
            for each in (*self.summary.order, *map(f.Order, self.summary.groups))
        ]
        return order, tuple(map(cell, columns))


def parts_of(summary):
    """Its totals, and those that their arithmetic uses."""

    def within(figure):
        if isinstance(figure, f.Combined):
            return [*within(figure.left), *within(figure.right)]
        if isinstance(figure, f.Totals):
            return [figure, *(part for each in figure.figures for part in within(each))]
        return []

    return [part for each in summary.totals for part in within(each)]


def without_whole_periods(things, axis, today):
    """The things without the conditions that only choose some periods of the axis."""
    unit = axis.period or "year"

    def is_whole(bound):
        if not isinstance(bound, f.Span | f.Recent):
            return isinstance(bound, int) and unit not in ("week", "decade")
        span = resolve(bound, today)
        return all(
            rounded(d, unit) != rounded(d - timedelta(1), unit) for d in (span.start, span.end)
        )

    def chooses(test):
        match test:
            case f.Or(parts):
                return all(map(chooses, parts))
            case f.Compare(left, _, bound):
                return left == replace(axis, period="") and is_whole(bound)
            case f.Between(left, low, high):
                return left == replace(axis, period="") and is_whole(low) and is_whole(high)
        return False

    def wider(condition):
        steps = condition.route.path if isinstance(condition, f.Related) else None
        if steps != axis.path[: len(steps or ())] or condition.quantifier != "some":
            return condition
        onward = replace(axis, path=axis.path[len(steps) :])
        return replace(condition, things=without_whole_periods(condition.things, onward, today))

    where = tuple(wider(each) for each in things.where if not chooses(each))
    return things if things.rank else replace(things, where=where)


def period_before(period, unit, a_year_before):
    if isinstance(period, int):
        return period - (10 if unit == "decade" else 1)
    if isinstance(period, date):
        if unit == "day" and a_year_before:
            return (
                None if (period.month, period.day) == (2, 29) else period.replace(period.year - 1)
            )
        return period - timedelta(days=1 if unit == "day" else 364 if a_year_before else 7)
    size = 4 if unit == "quarter" else 12
    number = int(period[:4]) * size + int(period[5:].lstrip("Q")) - 1
    year, part = divmod(number - (size if a_year_before else 1), size)
    return f"{year}-Q{part + 1}" if unit == "quarter" else f"{year}-{part + 1:02}"
