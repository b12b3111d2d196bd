"""Spelling out definitions, measures and percentages, down to arithmetic on plain figures."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from nlicore.meaning import form as f
from nlicore.meaning.functions import FUNCTIONS

T = TypeVar("T")
Part = f.Statistic | f.Totals | f.Number


class Meanings(NamedTuple):
    """What a domain's definitions and measures stand for, by name."""

    definitions: Mapping[str, f.Things]
    measures: Mapping[str, f.Statistic]


def expanded(form: T, meanings: Meanings) -> T:
    """The form with each use of a definition or a measure spelled out."""

    def spell_out(node: Any) -> Any:
        if isinstance(node, f.Defined):
            return f.Related(f.Route(), expanded(meanings.definitions[node.name], meanings))
        if isinstance(node, f.Measured):
            return filtered(expanded(meanings.measures[node.name], meanings), *node.where)
        return node

    return f.rewrite(form, spell_out)


def filtered(figure: T, *conditions: f.Condition) -> T:
    """The figure over only those of its rows that meet the conditions."""
    result: Any = figure
    match figure:
        case f.Figure(where=where) | f.Measured(where=where):
            result = replace(result, where=(*where, *conditions))
        case f.Combined(operator, left, right):
            result = f.Combined(operator, filtered(left, *conditions), filtered(right, *conditions))
        case f.Proportion(of) | f.Contrast(of) | f.Window(of=of):
            result = replace(result, of=filtered(of, *conditions))
        case _:  # a number, or the totals of other things
            pass
    narrowed: T = result
    return narrowed


def sides(contrast: f.Contrast) -> tuple[f.Condition, f.Condition]:
    """The conditions of being in each of the two periods."""
    return f.Compare(contrast.date, "=", contrast.period), f.Compare(
        contrast.date, "=", contrast.base
    )


def as_arithmetic(figure: Part, meanings: Meanings) -> Part:
    """A figure as arithmetic on `Figure`s, and on other things' `Totals`. A window stays one."""
    match figure:
        case f.Measured(name, where):
            return as_arithmetic(filtered(meanings.measures[name], *where), meanings)
        case f.Proportion(of, condition):
            return as_arithmetic(percentage(filtered(of, condition), of), meanings)
        case f.Contrast(of):
            now, base = (filtered(of, each) for each in sides(figure))
            return as_arithmetic(percentage(f.Combined("-", now, base), base), meanings)
        case f.Combined(operator, left, right):
            return f.Combined(operator, *(as_arithmetic(each, meanings) for each in (left, right)))
        case _:
            return figure


def percentage(part: f.Statistic, whole: f.Statistic) -> f.Combined:
    return f.Combined("/", f.Combined("*", part, 100), whole)


def distributed(value: f.Aggregate | f.Totals, meanings: Meanings) -> f.Term:
    """The same value, as arithmetic on aggregates or totals that each have one plain `Figure`."""

    def over_the_things(part: Part) -> f.Term:
        if isinstance(part, f.Combined):
            sides = over_the_things(part.left), over_the_things(part.right)
            return f.Arithmetic(part.operator, *sides)
        if isinstance(part, f.Totals):
            return distributed(part, meanings)
        if not isinstance(part, f.Statistic):
            return part
        if isinstance(value, f.Totals):
            return f.Totals(value.things, (part,))
        return replace(value, figure=part)

    figure = value.figures[0] if isinstance(value, f.Totals) else value.figure
    return over_the_things(as_arithmetic(figure, meanings))


def operands_of(figure: Part) -> Iterator[Part]:
    """What arithmetic on figures is done on, from the left."""
    if isinstance(figure, f.Combined):
        yield from operands_of(figure.left)
        yield from operands_of(figure.right)
    else:
        yield figure


def adds_up(figure: Part, meanings: Meanings) -> bool:
    """Whether the figure for some rows is the sum of those for their parts."""
    match as_arithmetic(figure, meanings):
        case f.Figure(function):
            return FUNCTIONS[function].adds_up
        case f.Combined("+" | "-", left, right):
            return adds_up(left, meanings) and adds_up(right, meanings)
        case f.Combined("*" | "/", left, right):
            return isinstance(right, f.Number) and adds_up(left, meanings)
        case _:
            return False
