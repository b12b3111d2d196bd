"""A database's tables, columns and keys, described the same way for every dialect."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

# The first pattern that a declared type matches gives its class.
_TYPE_CLASSES = {
    "other": r"\[|ARRAY|^(STRUCT|MAP|UNION|INTERVAL|POINT|JSON|BIT\b)|RANGE",
    "boolean": r"^BOOL|^TINYINT\(1\)",
    "moment": r"^(TIMESTAMP|DATETIME|SMALLDATETIME)",
    "date": r"^DATE\b",
    "integer": r"^(UNSIGNED BIG |U?(TINY|SMALL|MEDIUM|BIG|HUGE)?)(INT(EGER|\d*)|SERIAL)\b|^YEAR",
    "number": r"^(NUM|DEC|REAL|FLOAT|DOUBLE)",
    "text": r"^\w* ?(CHAR|TEXT|CLOB|STRING)",
    "binary": r"BLOB|BYTEA|BINARY|^IMAGE|GEOMETRY|VECTOR",
}
# A driver's own types: for a pattern of the declared type, its class and its `reading`.
NativeTypes = Mapping[str, tuple[str, str]]


@dataclass(frozen=True, slots=True)
class ColumnInfo:
    name: str
    # A key of _TYPE_CLASSES, "duration", "time", or "unknown" where only the values can tell.
    type: str
    declared: str = ""
    # For a type that does not compare or add as it stands, the dialect's pattern that converts it.
    reading: str = ""
    own_collation: str = ""
    # If that ignores case, the collation to compare by, which ignores nothing else.
    collation: str = ""
    labels: tuple[str, ...] = ()  # an enum's values, in their order
    comment: str = ""


@dataclass(frozen=True, slots=True)
class ForeignKey:
    columns: tuple[str, ...]
    table: str
    schema: str
    target_columns: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class TableInfo:
    name: str
    schema: str = ""  # empty for the connection's default schema
    is_view: bool = False
    columns: tuple[ColumnInfo, ...] = ()
    key: tuple[str, ...] = ()
    foreign_keys: tuple[ForeignKey, ...] = ()
    comment: str = ""
    # For a partition or an inherited child, the schema and name of the table that holds its rows.
    parent: tuple[str, str] | None = None

    @property
    def full_name(self) -> str:
        return f"{self.schema}.{self.name}" if self.schema else self.name

    def column(self, name: str) -> ColumnInfo | None:
        """The column of that name, or failing that, of that name in another case."""
        alike = [each for each in self.columns if each.name.lower() == name.lower()]
        return next((each for each in alike if each.name == name), alike[0] if alike else None)


def table_clause(name: str, schema: str, columns: Sequence[str]) -> sa.TableClause:
    """A table to select from, whose values come as the driver gives them."""
    quoted: list[sa.ColumnClause[Any]] = [sa.column(sa.quoted_name(c, True)) for c in columns]
    owner = sa.quoted_name(schema, True) if schema else None
    return sa.table(sa.quoted_name(name, True), *quoted, schema=owner)


def column_info(
    name: str, declared: str, fallback: str = "other", native: NativeTypes | None = None
) -> ColumnInfo:
    """`fallback` is the class of a declared type that is not known."""
    for mark, (kind, reading) in (native or {}).items():
        if re.fullmatch(mark, declared.upper()):
            return ColumnInfo(name, kind, declared, reading)
    matches = (kind for kind, mark in _TYPE_CLASSES.items() if re.search(mark, declared.upper()))
    return ColumnInfo(name, next(matches, fallback), declared)


def enum_info(name: str, declared: str) -> ColumnInfo:
    """A column declared as ENUM('a', 'b')."""
    quoted = re.findall(r"'((?:[^']|'')*)'", declared)
    labels = tuple(each.replace("''", "'") for each in quoted)
    return ColumnInfo(name, "other", "ENUM", labels=labels)
