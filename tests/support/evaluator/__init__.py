"""What a logical form means, worked out naively over Python rows. It shares nothing with the SQL.

Numbers are exact fractions, so a tie here is a true tie.
"""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import groupby

from nlicore.meaning import form as f
from nlicore.meaning.periods import resolve
from tests.support.evaluator.summaries import Summing
from tests.support.evaluator.values import (
    EPOCH,
    LENGTHS,
    calculate,
    caseless,
    change,
    compare,
    percentage,
    percentile,
    rounded,
    seconds,
    sort_key,
)


@dataclass(eq=False)
class Item:
    """One thing: the value of each attribute by name, and of each column that it is joined by."""

    entity: str
    values: dict
    columns: dict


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
