"""A question in relational algebra, written as the select-project-join lists of Kumar (1989).

Questions range over things, so a join appears as a semijoin. docs/meaning.md lists the operators.
"""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from nlicore.domain.model import is_backward
from nlicore.domain.view import View
from nlicore.meaning import form as f
from nlicore.meaning.dq_writer import name, path_text, selection, value

# A name, or a list of terms.
Term = str | list["Term"]
_WIDTH = 88


def write_algebra(question: f.Question, view: View) -> str:
    return _layout(_Algebra(view).question(question), 0)


def _line(term: Term) -> str:
    return term if isinstance(term, str) else f"({' '.join(map(_line, term))})"


def _layout(term: Term, indent: int) -> str:
    line = _line(term)
    if isinstance(term, str) or len(term) < 2 or indent + len(line) <= _WIDTH:
        return line
    rest = "".join(f"\n{' ' * (indent + 2)}{_layout(each, indent + 2)}" for each in term[1:])
    return f"({_layout(term[0], indent + 1)}{rest})"


class _Algebra:
    def __init__(self, view: View) -> None:
        self.view = view

    def question(self, question: f.Question) -> Term:
        match question:
            case f.Listing(things, columns, order, distinct, each):
                entity = things.entity
                naming = dict.fromkeys([*self.view.keys_of(entity), *self.view.names_of(entity)])
                own = [] if distinct else [f.Field(attribute.id) for attribute in naming]
                shown = self.values(list(dict.fromkeys([*each, *own, *columns])), entity)
                rows = self.ordered(self.things(things, each), order, entity)
                projected: Term = ["project", shown or ["*"], rows]
                return ["distinct", projected] if distinct else projected
            case f.Summary((totals,), groups, order):
                return self.ordered(self.totals(totals, groups), order, totals.things.entity)
            case f.Summary(parts, groups, order):
                each_part = (self.totals(part, part.by or groups) for part in parts)
                together: Term = ["outer-join" if groups else "product", *each_part]
                return self.ordered(together, order, parts[0].things.entity)
            case f.Truth(things, exists):
                return ["exists" if exists else "empty", self.things(things)]
            case f.Share(things, condition):
                whole = self.things(things)
                return ["percentage", self.restricted(whole, (condition,), things.entity), whole]
            case f.About(about):
                return ["select", [["=", "entity", name(about)]], "catalog"] if about else "catalog"

    def ordered(self, rows: Term, order: tuple[f.Order, ...], entity: str) -> Term:
        keys: list[Term] = [
            ["down" if key.descending else "up", self.value(key.by, entity)] for key in order
        ]
        return ["sort", keys, rows] if keys else rows

    def totals(self, totals: f.Totals, groups: tuple[f.Field | f.Thing, ...] = ()) -> Term:
        entity = totals.things.entity
        lists = (self.values(groups, entity), self.values(totals.figures, entity))
        return ["group", *lists, self.things(totals.things)]

    def things(self, things: f.Things, each: tuple[f.Field | f.Thing, ...] = ()) -> Term:
        rows = self.restricted(self.relation(things.entity), things.where, things.entity)
        if rank := things.rank:
            count = [] if rank.count is None else [str(rank.count)]
            count += [f"#{rank.place}"] if rank.place > 1 else []
            each += rank.within
            within: list[Term] = [["each", *self.values(each, things.entity)]] if each else []
            measure = self.value(rank.measure, things.entity)
            return ["highest" if rank.descending else "lowest", *count, measure, *within, rows]
        return rows

    def relation(self, entity: str) -> Term:
        if entity not in self.view.values_of:
            return name(entity)
        attribute, period = self.view.values_of[entity]
        shown = self.value(f.Field(attribute.id, (), period), attribute.entity)
        return ["distinct", ["project", [shown], name(attribute.entity)]]

    def restricted(self, rows: Term, conditions: tuple[f.Condition, ...], entity: str) -> Term:
        """Selections come first; each condition on related things then adds a join."""
        tests: list[Term] = []
        joins: list[tuple[str, f.Related]] = []
        for each in conditions:
            join, inner = (
                ("antijoin", each.condition) if isinstance(each, f.Not) else ("semijoin", each)
            )
            if isinstance(inner, f.Related) and inner.route.path and inner.quantifier == "some":
                joins.append((join, inner))
            else:
                tests.append(self.condition(each, entity))
        rows = ["select", tests, rows] if tests else rows
        for join, related in joins:
            rows = [join, path_text(related.route.path[:1]), rows, self.far_side(related)]
        return rows

    def far_side(self, related: f.Related) -> Term:
        """The rows at the end of a route's first step that lead on to the things."""
        (first, *rest), via = related.route.path, related.route.via
        turns = not rest or not is_backward(rest[0])
        here, later = (via, ()) if turns else ((), via)
        if not rest:
            return self.restricted(self.things(related.things), here, related.things.entity)
        onward = replace(related, route=f.Route(tuple(rest), later))
        return self.things(f.Things(self.view.ends(first)[1], (*here, onward)))

    def along(self, route: f.Route, things: f.Things) -> Term:
        via: list[Term] = [[self.condition(each, "") for each in route.via]] if route.via else []
        return ["along", path_text(route.path) or ".", *via, self.things(things)]

    def condition(self, condition: f.Condition, entity: str) -> Term:
        match condition:
            case f.And(parts) | f.Or(parts):
                word = "and" if isinstance(condition, f.And) else "or"
                return [word, *(self.condition(each, entity) for each in parts)]
            case f.Not(inner):
                return ["not", self.condition(inner, entity)]
            case f.Related(route, things, quantifier):
                return [quantifier, self.along(route, things)]
            case f.Compare(left, operator, right) | f.Matches(left, operator, right):
                return [operator, *self.values([left, right], entity)]
            case f.OneOf(left, values):
                return ["=" if len(values) == 1 else "in", *self.values([left, *values], entity)]
            case f.Between(left, low, high):
                return ["between", *self.values([left, low, high], entity)]
            case f.Missing(left) | f.Flag(left):
                word = "missing" if isinstance(condition, f.Missing) else "true"
                return [word, self.value(left, entity)]
            case f.Defined():
                return selection(condition, entity)

    def values(self, operands: Iterable[f.Computed | f.Constant | str], entity: str) -> list[Term]:
        return [self.value(each, entity) for each in operands]

    def value(self, operand: f.Computed | f.Constant | str, entity: str) -> Term:
        match operand:
            case f.Figure(function, of, percent, where):
                taken: Term = [function, *self.values(filter(None, (of, percent)), entity)]
                return self.restricted_figure(taken, where, entity)
            case f.Measured(measure, where):
                return self.restricted_figure(["measure", name(measure)], where, entity)
            case f.Arithmetic(operator, left, right) | f.Combined(operator, left, right):
                return [operator, *self.values([left, right], entity)]
            case f.Proportion(of, condition):
                return ["percentage", self.condition(condition, entity), self.value(of, entity)]
            case f.Window(kind, of):
                return [kind, self.value(of, entity)]
            case f.Contrast(of, date, period, base):
                return ["contrast", *self.values([of, date, period, base], entity)]
            case f.Aggregate(route, things, figure):
                return ["group", [], [self.value(figure, things.entity)], self.along(route, things)]
            case f.Totals():
                return self.totals(operand)
            case f.Lookup(things, of):
                return ["project", [self.value(of, things.entity)], self.things(things)]
            case f.Field() | f.Thing() | f.Elapsed():
                return value(operand, entity)
            case f.Span() | f.Recent() | f.Cycle() | Decimal() | int() | str():
                return value(operand, entity)

    def restricted_figure(self, figure: Term, where: tuple[f.Condition, ...], entity: str) -> Term:
        tests: Term = [self.condition(each, entity) for each in where]
        return ["filter", tests, figure] if where else figure
