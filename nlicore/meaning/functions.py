"""The functions that a `Figure` can apply: the type rule and the SQL of each.

Each language must give them words under `[functions]` in its messages.toml, or it fails to load.
"""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Function:
    # The families of type (see types.py) that its operand can have. With none, it counts things.
    accepts: tuple[str, ...]
    # {0} is the operand. A dialect overrides this with a pattern under the function's name.
    sql: str
    # The families of operand whose type the result has too. For any other, it is a number.
    keeps: tuple[str, ...] = ()
    # Whether the result is a count: an exact whole number, worded with a plural.
    counts: bool = False
    # Whether the result over no known values is 0. Otherwise it is unknown.
    zero_over_nothing: bool = False
    # Whether the result stays the same when a row is taken twice, so that joins may repeat rows.
    ignores_repeats: bool = False
    # Whether the result for some rows is the sum of those for their parts.
    adds_up: bool = False
    # Whether it is found by a value's place among the others, sorted. See sql/percentiles.py.
    by_place: bool = False


_AMOUNTS = ("number", "year", "duration")
_ORDERED = (*_AMOUNTS, "date", "time", "text")
_ANY = (*_ORDERED, "cycle", "boolean", "thing")

FUNCTIONS = {
    "count": Function((), "count(*)", counts=True, zero_over_nothing=True, adds_up=True),
    "distinct": Function(
        _ANY, "count(DISTINCT {0})", counts=True, zero_over_nothing=True, ignores_repeats=True
    ),
    "sum": Function(
        _AMOUNTS, "coalesce(sum({0}), 0)", ("duration",), zero_over_nothing=True, adds_up=True
    ),
    "avg": Function((*_AMOUNTS, "time", "date"), "avg({0} * 1.0)", ("duration", "time", "date")),
    "median": Function(_AMOUNTS, "sum({0})", ("duration",), by_place=True),
    "percentile": Function(_AMOUNTS, "sum({0})", ("duration",), by_place=True),
    "min": Function(_ORDERED, "min({0})", _ORDERED, ignores_repeats=True),
    "max": Function(_ORDERED, "max({0})", _ORDERED, ignores_repeats=True),
}
