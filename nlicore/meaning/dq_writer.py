"""Writing a logical form as D&Q. `entity` is always that of the thing being spoken of."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from nlicore.domain.model import Path, is_backward
from nlicore.meaning import form as f
from nlicore.meaning.notation import NAME, quoted


def write_dq(form: f.Question | f.Things) -> str:
    match form:
        case f.Things():
            return _description(form)
        case f.Listing(things, columns, order, distinct, each):
            shown = f"{'distinct ' * distinct}[{_values(columns, things.entity)}]"
            rest = [*_rank(things), *_arrangement(each, order, things.entity)]
            return _call(f"what-{_count(things)}-qual", shown, _qualifier(things), *rest)
        case f.Summary(totals, groups, order):
            figures = [replace(each, figures=(one,)) for each in totals for one in each.figures]
            rest = _arrangement(groups, order, totals[0].things.entity)
            return _call(f"what-{'N' if groups else 1}-qual", f"[{_values(figures, '')}]", *rest)
        case f.Truth(things, exists):
            return _call("exists" if exists else "not exists", _description(things))
        case f.Share(things, condition):
            return _call("percentage", _description(things), selection(condition, things.entity))
        case f.About(entity):
            return _call("about", name(entity) if entity else "")


def name(text: str) -> str:
    plain = re.fullmatch(NAME, text) and text not in ("and", "not", "or")
    return text if plain else quoted(text, '"')


def path_text(path: Path) -> str:
    return "/".join(name(s[:-1]) + "^" if is_backward(s) else name(s) for s in path)


def _call(function: str, *arguments: str) -> str:
    return f"{function}({', '.join(arguments)})"


def _count(things: f.Things) -> str:
    return "N" if things.rank is None or things.rank.count is None else str(things.rank.count)


def _description(things: f.Things) -> str:
    head = "the-1" if things.rank and things.rank.count is None else f"any-{_count(things)}"
    return _call(f"{head}-qual", _qualifier(things), *_rank(things))


def _qualifier(things: f.Things) -> str:
    return _call(name(things.entity), *(selection(each, things.entity) for each in things.where))


def _rank(things: f.Things) -> list[str]:
    if things.rank is None:
        return []
    direction = "highest" if things.rank.descending else "lowest"
    place = [str(things.rank.place)] if things.rank.place > 1 else []
    within = _arrangement(things.rank.within, (), things.entity)
    return [_call(direction, value(things.rank.measure, things.entity), *place, *within)]


def _arrangement(
    groups: tuple[f.Expression, ...], order: tuple[f.Order, ...], entity: str
) -> list[str]:
    sorting = (_call("down" if key.descending else "up", value(key.by, entity)) for key in order)
    return [*([_call("each", _values(groups, entity))] if groups else []), *sorting]


def _route(route: f.Route) -> str:
    return (path_text(route.path) or ".") + _selections(route.via, "")


def _values(values: Iterable[f.Computed | f.Constant | str], entity: str) -> str:
    return ", ".join(value(each, entity) for each in values)


def _figure(figure: f.Statistic, entity: str, *over: str) -> str:
    """`over` says which rows it is taken over, unless they are those being spoken of."""
    match figure:
        case f.Figure(function, of, percent, where):
            operands = [value(each, entity) for each in (of, percent) if each]
            return _call(function, *over, *operands) + _selections(where, entity)
        case f.Measured(measure, where):
            return _call("measure", *over, name(measure)) + _selections(where, entity)
        case f.Combined():
            return _call("figure", *over, value(figure, entity))
        case f.Proportion(of, condition):
            return _call("proportion", *over, value(of, entity), selection(condition, entity))
        case f.Window(kind, of):
            return _call(kind, *over, value(of, entity))
        case f.Contrast(of, date, period, base):
            return _call("contrast", *over, _values((of, date, period, base), entity))


def _selections(conditions: tuple[f.Condition, ...], entity: str) -> str:
    return f"[{', '.join(selection(each, entity) for each in conditions)}]" if conditions else ""


def _field(field: f.Field, entity: str) -> str:
    if not field.path and field.attribute.startswith(entity + "."):
        text = name(field.attribute[len(entity) + 1 :])
    else:
        text = ".".join(map(name, field.attribute.split(".", 1)))
        text = f"{path_text(field.path)}/{text}" if field.path else text
    return _call(field.period, text) if field.period else text


def value(operand: f.Computed | f.Constant | str, entity: str) -> str:
    match operand:
        case f.Field():
            return _field(operand, entity)
        case f.Thing(other, path):
            return _call("thing", f"{path_text(path)}/{name(other)}" if path else name(other))
        case f.Arithmetic(operator, left, right) | f.Combined(operator, left, right):
            other = value(right, entity)
            # Unbracketed, `a / b.c` would be read as a path.
            is_path = operator == "/" and isinstance(right, f.Field) and "." in other
            return f"({value(left, entity)} {operator} {f'({other})' if is_path else other})"
        case f.Elapsed(unit, start, end):
            return _call("elapsed", unit, _values([start, *([end] if end else [])], entity))
        case f.Figure() | f.Measured() | f.Proportion() | f.Window() | f.Contrast():
            return _figure(operand, entity)
        case f.Aggregate(route, things, figure):
            return _figure(figure, things.entity, _route(route), _description(things))
        case f.Totals(things, figures, by):
            groups = _arrangement(by, (), things.entity)
            return _figure(figures[0], things.entity, _description(things), *groups)
        case f.Lookup(things, of):
            return _call("values", _description(things), value(of, things.entity))
        case f.Span(start, end):
            last = end - timedelta(days=1)
            return str(start) if start == last else f"{start}..{last}"
        case f.Recent(unit, count, rolling):
            return _call("rolling" if rolling else "calendar", unit, str(count))
        case f.Cycle(part, values):
            return _call("cycle", part, *map(str, values))
        case str():
            return quoted(operand, "'")
        case Decimal():
            return format(operand, "f")
        case int():
            return str(operand)


def selection(condition: f.Condition, entity: str) -> str:
    match condition:
        case f.Compare(left, operator, right):
            mark = "differs" if operator == "<>" else operator
            return f"{value(left, entity)} {mark} {value(right, entity)}"
        case f.OneOf(left, (text,)):
            return f"{value(left, entity)} = {value(text, entity)}"
        case f.OneOf(left, values):
            return f"{value(left, entity)} in ({_values(values, entity)})"
        case f.Between(left, low, high):
            return f"{value(left, entity)} between {value(low, entity)} and {value(high, entity)}"
        case f.Matches(left, how, text):
            return f"{value(left, entity)} {how} {value(text, entity)}"
        case f.Missing(left):
            return _call("missing", value(left, entity))
        case f.Flag(left):
            return _call("true", value(left, entity))
        case f.Defined(defined):
            return _call("defined", name(defined))
        case f.Related(route, things, quantifier):
            return _call(quantifier, _route(route), _description(things))
        case f.Not(inner):
            return f"not({selection(inner, entity)})"
        case f.And(parts) | f.Or(parts):
            texts = [selection(each, entity) for each in parts]
            word, mark = ("and", " & ") if isinstance(condition, f.And) else ("or", " or ")
            return f"({mark.join(texts)})" if len(texts) > 1 else _call(word, *texts)
