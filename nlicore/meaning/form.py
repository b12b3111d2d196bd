"""The logical form: a typed, immutable tree in the user's view. docs/meaning.md gives its rules.

Entities, attributes (`entity.name`) and relationships are named as in a `View`. Expressions and
conditions speak of one thing, that of the nearest `Things` around them.

Code that treats each kind of node in its own way uses `match` with no default case. So when a node
joins one of the unions below, mypy names every place that must learn of it.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from nlicore.domain.model import Path


class Node:
    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Span(Node):
    """Whole days: from `start` up to, and without, `end`."""

    start: date
    end: date


@dataclass(frozen=True, slots=True)
class Recent(Node):
    """A span that moves with today.

    The calendar `unit` (day, week, month, quarter, year) that is `count` away from the present
    one; or, if `rolling`, that many units ending with today (negative) or starting with it. Rolling
    with a count of 0, it is the present unit up to today: the year to date.
    """

    unit: str
    count: int
    rolling: bool = False


@dataclass(frozen=True, slots=True)
class Cycle(Node):
    """Times that come round again: some weekdays, a month of any year, a time of day.

    `part` is weekday (Monday is 1), month_of_year, time_of_day (quarters of the day, from 0 for
    the night) or time (seconds from midnight).
    """

    part: str
    values: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Field(Node):
    """An attribute of the thing, or of what `path` leads to. `period` rounds a date.

    A path that leads to many things is allowed only where rows are grouped.
    """

    attribute: str
    path: Path = ()
    period: str = ""


@dataclass(frozen=True, slots=True)
class Thing(Node):
    """What `path` leads to, as a column or a group: its keys and names."""

    entity: str
    path: Path = ()


@dataclass(frozen=True, slots=True)
class Arithmetic(Node):
    """One of `OPERATORS` on two numbers. It is unknown if either is, or if it divides by zero.

    `??` is the exception: it gives the right number where the left is unknown.
    """

    operator: str
    left: Term
    right: Term


@dataclass(frozen=True, slots=True)
class Elapsed(Node):
    """How many of `unit` lie between two dates, with any fraction. With no `end`, until today."""

    unit: str
    start: Field
    end: Field | None = None


@dataclass(frozen=True, slots=True)
class Route(Node):
    """How things are related. `via` holds on the row at the path's turning point."""

    path: Path = ()
    via: tuple[Condition, ...] = ()


@dataclass(frozen=True, slots=True)
class Figure(Node):
    """One of `functions.FUNCTIONS` over those rows that meet `where`.

    `of` is None for a count of the rows. `percent` says which percentile is meant.
    """

    function: str
    of: Expression | None = None
    percent: int = 0
    where: tuple[Condition, ...] = ()


@dataclass(frozen=True, slots=True)
class Measured(Node):
    """The domain's measure of this name, over those rows that meet `where`."""

    name: str
    where: tuple[Condition, ...] = ()


@dataclass(frozen=True, slots=True)
class Combined(Node):
    """Arithmetic on figures, after each has been worked out. `Totals` are over other things."""

    operator: str
    left: Statistic | Totals | Number
    right: Statistic | Totals | Number


@dataclass(frozen=True, slots=True)
class Proportion(Node):
    """The percentage of a figure that comes from the rows that meet the condition."""

    of: Statistic
    condition: Condition


@dataclass(frozen=True, slots=True)
class Window(Node):
    """A group's figure set against that of other groups. `kind` is one of `WINDOWS`.

    All but `share` need a calendar period among the groups, and follow the last such.
    """

    kind: str
    of: Statistic


@dataclass(frozen=True, slots=True)
class Contrast(Node):
    """By what percentage a figure for one period of `date` exceeds that for the `base` period."""

    of: Statistic
    date: Field
    period: Constant
    base: Constant


@dataclass(frozen=True, slots=True)
class Aggregate(Node):
    """A figure over those `things` that the route leads to, each taken once.

    Over no things, counts and sums are 0 and other figures are unknown.
    """

    route: Route
    things: Things
    figure: Statistic


@dataclass(frozen=True, slots=True)
class Totals(Node):
    """Figures over all of `things`. As an operand it has exactly one.

    A summary's groups are those of its first totals. In any others, `by` has the same groups as
    these things reach them.
    """

    things: Things
    figures: tuple[Statistic, ...]
    by: tuple[Field | Thing, ...] = ()


@dataclass(frozen=True, slots=True)
class Lookup(Node):
    """The known values of `of` for other things. `=` matches any, and `>` must exceed all."""

    things: Things
    of: Expression


@dataclass(frozen=True, slots=True)
class Compare(Node):
    """A comparison by = <> < <= > or >=. With a span, `=` is within, `<` before and `>` after.

    Unlike the negation of `=`, `<>` needs both sides to be known.
    """

    left: Expression
    operator: str
    right: Operand


@dataclass(frozen=True, slots=True)
class OneOf(Node):
    """Text that is exactly one of these stored values."""

    left: Expression
    values: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Between(Node):
    """A range test that includes both ends."""

    left: Expression
    low: Constant
    high: Constant


@dataclass(frozen=True, slots=True)
class Matches(Node):
    """A text search, literal and case-insensitive. `how` is contains, starts or ends."""

    left: Expression
    how: str
    text: str


@dataclass(frozen=True, slots=True)
class Missing(Node):
    left: Expression


@dataclass(frozen=True, slots=True)
class Flag(Node):
    """A boolean attribute is true."""

    left: Expression


@dataclass(frozen=True, slots=True)
class Defined(Node):
    """The thing is among those that the domain's definition of this name describes."""

    name: str


@dataclass(frozen=True, slots=True)
class Related(Node):
    """The route leads to `some`, `only` or `every` of the things; the last two need at least one.

    With an empty path, the thing is itself among them.
    """

    route: Route
    things: Things
    quantifier: str = "some"


@dataclass(frozen=True, slots=True)
class Not(Node):
    """The complement: it also holds where a value is unknown."""

    condition: Condition


@dataclass(frozen=True, slots=True)
class And(Node):
    conditions: tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class Or(Node):
    conditions: tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class Rank(Node):
    """A superlative: keeps all that tie for best or, with `count`, that many.

    With `count`, ties are broken by key. Things whose measure is unknown are skipped. A `place` of
    2 keeps those with the second best value instead. With `within`, each group has its own best.
    """

    measure: Expression
    descending: bool
    count: int | None = None
    place: int = 1
    within: tuple[Field | Thing, ...] = ()


@dataclass(frozen=True, slots=True)
class Things(Node):
    """The things of an entity that meet every condition and then, among those, the rank."""

    entity: str
    where: tuple[Condition, ...] = ()
    rank: Rank | None = None


@dataclass(frozen=True, slots=True)
class Order(Node):
    """A sort key. Unknown values come last in either direction."""

    by: Expression | Statistic
    descending: bool = False


@dataclass(frozen=True, slots=True)
class Listing(Node):
    """A row for each thing: its keys and names, then `columns` and sort keys.

    With `distinct`, just the different rows of `columns`. With `each`, a row for each thing in
    each of its groups, and the things' rank is taken within the group, unless it has its own.
    """

    things: Things
    columns: tuple[Expression, ...] = ()
    order: tuple[Order, ...] = ()
    distinct: bool = False
    each: tuple[Field | Thing, ...] = ()


@dataclass(frozen=True, slots=True)
class Summary(Node):
    """One row of figures; with `groups`, a row for each group that occurs."""

    totals: tuple[Totals, ...]
    groups: tuple[Field | Thing, ...] = ()
    order: tuple[Order, ...] = ()


@dataclass(frozen=True, slots=True)
class Truth(Node):
    """Whether there are such things or, without `exists`, whether there are none."""

    things: Things
    exists: bool = True


@dataclass(frozen=True, slots=True)
class Share(Node):
    """The percentage of the things that meet the condition."""

    things: Things
    condition: Condition


@dataclass(frozen=True, slots=True)
class About(Node):
    """What can be asked about an entity, or about the whole database."""

    entity: str | None = None


OPERATORS = ("+", "-", "*", "/", "??")
WINDOWS = ("share", "growth", "yearly_growth", "running")
Number = int | Decimal
Constant = Number | Span | Recent | Cycle
Expression = Field | Thing | Aggregate | Arithmetic | Elapsed
Term = Expression | Totals | Number
Operand = Constant | Expression | Totals | Lookup
# A value of many rows together.
Statistic = Figure | Measured | Combined | Proportion | Window | Contrast
# Every value that comes from the data, as opposed to a constant.
Computed = Expression | Statistic | Totals | Lookup
Test = Compare | OneOf | Between | Matches | Missing | Flag
Condition = Test | Defined | Related | Not | And | Or
Question = Listing | Summary | Truth | Share | About

T = TypeVar("T")


def tested(condition: Condition) -> Expression | None:
    """The one value that a test, or several joined by `or`, is about."""
    match condition:
        case Compare() | OneOf() | Between() | Matches() | Missing() | Flag():
            return condition.left
        case Or(parts):
            values = set(map(tested, parts))
            return values.pop() if len(values) == 1 else None
        case Defined() | Related() | Not() | And():
            return None


def is_constant(condition: Condition) -> bool:
    """Whether a condition compares one value with numbers or dates that it states."""
    return isinstance(condition, Between) or (
        isinstance(condition, Compare) and isinstance(condition.right, Constant)
    )


def is_count(figure: Statistic) -> bool:
    return figure == Figure("count")


def is_nested(value: Any) -> bool:
    """Whether a form mentions other things, to which later words might seem to belong."""
    return any(isinstance(node, Things) for node in walk(value))


def _parts(value: Any) -> tuple[Any, ...]:
    if isinstance(value, Node):
        names: tuple[str, ...] = value.__slots__
        return tuple(getattr(value, name) for name in names)
    return value if isinstance(value, tuple) else ()


def walk(value: Any) -> Iterator[Node]:
    """Every node in a form, parents first."""
    if isinstance(value, Node):
        yield value
    for part in _parts(value):
        yield from walk(part)


def depth(value: Any) -> int:
    """How deeply things are nested in a form."""
    return isinstance(value, Things) + max(map(depth, _parts(value)), default=0)


def rewrite(value: T, change: Callable[[Any], Any]) -> T:
    """A copy with `change` applied to every node, children first."""
    result: Any = value
    if isinstance(value, tuple):
        result = tuple(rewrite(part, change) for part in value)
    elif isinstance(value, Node) and dataclasses.is_dataclass(value):
        result = change(type(value)(*(rewrite(part, change) for part in _parts(value))))
    rewritten: T = result
    return rewritten
