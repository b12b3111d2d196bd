"""Trying an attribute's formula before it is saved: its names, its types and a few results."""

from dataclasses import replace
from datetime import date
from typing import Any

from nlicore.dialects.catalogue import TableInfo
from nlicore.domain.model import DATED, Attribute, Domain, read_path
from nlicore.domain.validation import problems
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.mapping.formulas import (
    COMPARISONS,
    Call,
    Formula,
    RelatedValue,
    TableColumn,
    columns_of,
    read_formula,
)
from nlicore.mapping.rows import FormulaScope, TableMapping
from nlicore.sources.connection import Source

_ROWS = 8
_SECONDS = 3.0
_NUMBER, _TEXT, _DATE, _TRUTH = "a number", "text", "a date", "yes or no"
# For each type of attribute or class of column. Any other is not checked.
_KINDS = {
    **dict.fromkeys(("number", "integer", "code", "year"), _NUMBER),
    **dict.fromkeys(DATED, _DATE),
    "text": _TEXT,
    "boolean": _TRUTH,
}
# What each function takes, if it takes one kind, and what it gives.
_SIGNATURES = {
    **dict.fromkeys(("+", "-", "*", "/", "negative", "abs", "round"), (_NUMBER, _NUMBER)),
    **dict.fromkeys(("lower", "upper", "trim"), (_TEXT, _TEXT)),
    **dict.fromkeys((*COMPARISONS, "in", "null", "and", "or", "not"), ("", _TRUTH)),
    "length": (_TEXT, _NUMBER),
    "age": (_DATE, _NUMBER),
    "||": ("", _TEXT),
}


def try_formula(
    domain: Domain, source: Source, table: TableInfo, attribute: Attribute
) -> tuple[list[str], list[tuple[Any, ...]]]:
    """Headings and a few rows: the visible columns that the formula reads, then its result.

    Raises `NotationError` if it does not fit `table`, and `SourceError` if it fails there.
    """
    formula = read_formula(attribute.formula)
    others = tuple(each for each in domain.attributes if each.id != attribute.id)
    domain = replace(domain, attributes=(*others, attribute))
    for problem in problems(domain):
        if problem.identity == (attribute.entity, attribute.name):
            raise NotationError(problem.message.partition(": ")[2])
    shown: dict[str, Any] = {
        part: tuple(replace(each, hidden=False) for each in getattr(domain, part))
        for part in ("entities", "attributes", "relationships")
    }
    mapping = TableMapping(View(replace(domain, **shown)), source, date.today())
    row = mapping.row(attribute.entity)
    holder = row.follow(read_path(attribute.through))
    kind = _Types(FormulaScope(holder), table).of(formula)
    wanted = _KINDS.get(attribute.type, "")
    if not attribute.stored_as and not _fits(kind, wanted):
        raise NotationError(f"it gives {kind}, but the attribute's type is {attribute.type}")
    hidden = {each.column for each in others if each.hidden and each.entity == holder.entity}
    columns = [name for name in columns_of(attribute.formula) if name not in hidden]
    values = [*(holder.table.c[name] for name in columns), row.value(attribute)]
    rows = source.rows(row.select(*values).limit(_ROWS), seconds=_SECONDS)
    return [*columns, attribute.name], list(map(tuple, rows))


def _fits(kind: str, wanted: str) -> bool:
    """An empty kind is unknown. A flag is often held as 0 or 1."""
    return not (kind and wanted) or kind == wanted or {kind, wanted} == {_NUMBER, _TRUTH}


class _Types:
    def __init__(self, scope: FormulaScope, table: TableInfo) -> None:
        self._scope = scope
        self._table = table

    def of(self, formula: Formula) -> str:
        """The kind of value that a formula gives, or nothing if that is unknown."""
        if isinstance(formula, RelatedValue):
            attribute = self._scope.attribute(formula)
            return _KINDS.get(attribute.type, "") if attribute else ""
        if isinstance(formula, TableColumn):
            return self._of_column(formula)
        if not isinstance(formula, Call):
            return _TEXT if isinstance(formula, str) else _NUMBER
        name, kinds = formula.function, [self.of(each) for each in formula.arguments]
        if name == "-" and kinds == [_DATE, _DATE]:
            return _NUMBER
        if name in (*COMPARISONS, "in"):
            self._common(name, formula.arguments)
        if name not in _SIGNATURES:  # it gives one of its arguments
            return self._common(name, formula.arguments[name == "if" :])
        takes, gives = _SIGNATURES[name]
        if wrong := next((kind for kind in kinds if not _fits(kind, takes)), ""):
            also = ", or two dates" * (name == "-")
            raise NotationError(f"“{name}” needs {takes}{also}, and is given {wrong}")
        return gives

    def _of_column(self, column: TableColumn) -> str:
        found = self._table.column(column.name)
        if found is None:
            raise NotationError(
                f"the table {self._table.name} has no column “{column.name}”; "
                "an attribute of a related thing is written relationship.attribute"
            )
        if self._scope.holds_dates(column):
            return _DATE
        # SQLite has no dates of its own. Until an attribute maps them, they are text.
        return _TEXT if found.type in DATED else _KINDS.get(found.type, "")

    def _common(self, name: str, formulas: tuple[Formula, ...]) -> str:
        """The kind that they all have. Text in quotes may stand for a date."""
        kinds = [self.of(each) for each in formulas]
        if _DATE in kinds:
            kinds = [
                _DATE if isinstance(f, str) else k for f, k in zip(formulas, kinds, strict=True)
            ]
        first = next(filter(None, kinds), "")
        if other := next((kind for kind in kinds if not _fits(kind, first)), ""):
            raise NotationError(f"“{name}” mixes {first} with {other}")
        return first
