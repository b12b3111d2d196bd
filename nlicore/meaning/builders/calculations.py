"""Arithmetic, and comparisons with values that are worked out."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nlicore.domain.model import Path, reverse
from nlicore.domain.view import View
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import IT, apply, conjoin, negate
from nlicore.meaning.builders.figures import figure
from nlicore.meaning.builders.registry import builder
from nlicore.meaning.builders.things import narrow
from nlicore.meaning.form import Compare, Field, Things, Totals

# Operands with an operator between each two.
Chain = tuple[Any, ...]
_TIGHTEST_FIRST = (("??",), ("*", "/"), ("+", "-"))


@builder
def chain(*parts: Any) -> Chain:
    return tuple(each for part in parts for each in (part if isinstance(part, tuple) else (part,)))


def _folded(parts: Chain, combine: Callable[[str, Any, Any], Any]) -> Any:
    for operators in _TIGHTEST_FIRST:
        kept = [parts[0]]
        for operator, right in zip(parts[1::2], parts[2::2], strict=True):
            if operator not in operators:
                kept += [operator, right]
                continue
            left = kept.pop()
            # `2 times price` is `price times 2`.
            swaps = isinstance(left, form.Number) and not isinstance(right, form.Number)
            operands = (right, left) if swaps and operator in "+*" else (left, right)
            kept.append(combine(operator, *operands))
        parts = tuple(kept)
    return parts[0]


@builder
def formula(*parts: Any) -> form.Arithmetic:
    """Arithmetic on the values of a thing, with the usual precedence."""
    result: form.Arithmetic = _folded(chain(*parts), form.Arithmetic)
    return result


@builder
def calculation(*parts: Any) -> Totals:
    """Arithmetic on totals. It counts as a figure over the things of the first."""
    whole = chain(*parts)
    things = next(each.things for each in whole if isinstance(each, Totals))
    own = (e.figures[0] if isinstance(e, Totals) and e.things == things else e for e in whole)
    return Totals(things, (_folded(tuple(own), form.Combined),))


@builder
def elapsed(unit: str, start: Field, end: Field | None = None) -> form.Elapsed:
    return form.Elapsed(unit, start, end)


@builder
def rounded(date: Field, period: str) -> Field:
    return replace(date, period=period)


@builder
def dated_apart(date: Field, how: Chain) -> Any:
    """`a date more than 6 days after another`. However short, the time runs in that direction."""
    test, unit, operator, other = how
    start, end = (other, date) if operator == ">" else (date, other)
    gap = form.Elapsed(unit, start, end)
    is_short = isinstance(test, Compare) and "<" in test.operator
    return conjoin(apply(test, gap), Compare(gap, ">=", 0) if is_short else None)


@builder
def overall(function: str, entity: str) -> Totals:
    """A figure of the value being tested, over all the things: `above average`."""
    return Totals(Things(entity), (figure(function, IT),))


@builder
def among_peers(
    view: View, function: str, path: Path, value: form.Expression | None = None
) -> form.Aggregate:
    """The same over the things that the path leads to the same place: `of their own group`."""
    peers = Things(view.ends(path[0])[0])
    return form.Aggregate(form.Route(path + reverse(path)), peers, figure(function, value or IT))


@builder
def shared_values(
    attribute: str, some: Things, other: str, others: Things, polarity: str | None = None
) -> form.Listing:
    """The values that these things have and, unless the polarity is `no`, the others have too."""
    test = Compare(Field(attribute), "=", form.Lookup(others, Field(other)))
    known = negate(form.Missing(Field(attribute)))
    condition = conjoin(negate(test), known) if polarity == "no" else test
    return form.Listing(narrow(some, condition), (Field(attribute),), distinct=True)
