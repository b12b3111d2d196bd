"""From the user's view to tables and columns: where an entity's rows and values come from."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from weakref import WeakKeyDictionary

import sqlalchemy as sa

from nlicore.dialects.catalogue import ColumnInfo
from nlicore.dialects.dialect import Dialect
from nlicore.dialects.registry import dialect_named
from nlicore.dialects.template import Sql
from nlicore.domain.model import DATED, NUMERIC, Attribute, Path, is_backward, read_path
from nlicore.domain.storage import may_have_strays
from nlicore.domain.view import FULL_NAME, View
from nlicore.mapping import formulas
from nlicore.mapping.conversions import in_order, typed, without_place
from nlicore.sources.connection import Source

VALUE = "value"
_SERIAL = "row_serial"
# Short enough for PostgreSQL's 63 bytes with two-byte letters and a suffix.
_LONGEST_NAME = 28


class Names:
    """Hands out SQL names that differ even where case is ignored."""

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._taken: set[str] = set()

    def fresh(self, wanted: str, avoid: frozenset[str] = frozenset()) -> str:
        name = stem = re.sub(r"\W+", "_", wanted).strip("_")[:_LONGEST_NAME] or VALUE
        number = 1
        while name.lower() in self._taken or name.lower() in avoid:
            number += 1
            name = f"{stem}_{number}"
        self._taken.add(name.lower())
        return self._dialect.identifier(name)


class _Layout:
    """What a view reads from the table of each entity."""

    def __init__(self, view: View) -> None:
        self.entities = view.entities
        self.table_names = frozenset(each.table.lower() for each in view.entities.values())
        self.held: dict[str, list[Attribute]] = defaultdict(list)
        for attribute in view.attributes.values():
            if attribute.name != FULL_NAME:
                holder = view.reach(attribute.entity, read_path(attribute.through))
                self.held[holder].append(attribute)
        self.joining: dict[str, list[str]] = defaultdict(list)
        for link in view.relationships.values():
            if link.name not in view.values_of:
                self.joining[link.source] += link.columns
                self.joining[link.target] += link.target_columns
        stored = [each for each in view.domain.attributes if not each.through and not each.formula]
        self.holds_text = {
            (each.entity, _column_of(each)): each.type == "text" or bool(each.stored_as)
            for each in stored
            if each.stored_as != "other" and each.type in ("text", *NUMERIC)
        }
        self.padded = {(a.entity, _column_of(a)) for a in stored if a.stored_as == "padded"}

    def columns(self, entity: str) -> list[str]:
        names = [*self.entities[entity].key, *self.joining[entity]]
        for each in self.held[entity]:
            names += _columns_of(each)
        return list(dict.fromkeys(names))


_LAYOUTS: WeakKeyDictionary[View, _Layout] = WeakKeyDictionary()


def _column_of(attribute: Attribute) -> str:
    return attribute.column or attribute.name


def _hoisted_name(attribute: Attribute) -> str:
    return f"{attribute.entity} {attribute.name} as read"


def _columns_of(attribute: Attribute) -> list[str]:
    return formulas.columns_of(attribute.formula) if attribute.formula else [_column_of(attribute)]


def equal(left: Iterable[Sql], right: Iterable[Sql]) -> Sql:
    return sa.and_(*(one == other for one, other in zip(left, right, strict=True)))


class TableMapping:
    """The tables of one statement, each under a name of its own.

    Rows of the `numbered` entities get a serial number, which stands in for a key. That is slow,
    so a statement is first built without; `unnumbered` then holds the entities that need one.
    Likewise `unhoisted` holds the attributes to give as `hoisted`: those to convert in a common
    table, where the question does not nest around the conversion.
    """

    def __init__(
        self,
        view: View,
        source: Source,
        today: date,
        numbered: Iterable[str] = (),
        hoisted: Iterable[Attribute] = (),
    ) -> None:
        self.view = view
        self.dialect = dialect_named(source.dialect)
        self._source = source
        self.today = today
        self.numbered = frozenset(numbered)
        self.unnumbered: set[str] = set()
        self.hoisted = sorted(hoisted, key=lambda each: each.id)
        self.unhoisted: set[Attribute] = set()
        self.names = Names(self.dialect)
        self.layout = _LAYOUTS.get(view) or _LAYOUTS.setdefault(view, _Layout(view))

    def column_info(self, entity: str, column: str) -> ColumnInfo | None:
        mapped = self.view.entities[entity]
        return self._source.declared(mapped.schema, mapped.table, column)

    def sources_of(self, attribute: Attribute) -> list[ColumnInfo]:
        """What the catalogue says of the columns that an attribute is read from."""
        if attribute.name == FULL_NAME:
            parts = self.view.names_of(attribute.entity)
            return [each for part in parts for each in self.sources_of(part)]
        holder = self.view.reach(attribute.entity, read_path(attribute.through))
        found = (self.column_info(holder, name) for name in _columns_of(attribute))
        return [each for each in found if each]

    def collation(self, attribute: Attribute | None) -> str:
        """The collation of a text attribute whose database ignores its case. Otherwise empty."""
        sources = self.sources_of(attribute) if attribute and is_text(attribute) else []
        return sources[0].collation if sources and not (attribute and attribute.order) else ""

    def computed(self, formula: str, holder: Row) -> Sql:
        return formulas.to_sql(formula, FormulaScope(holder), self.dialect, self.today)

    def read(self, table: sa.FromClause, stored: Sql, attribute: Attribute) -> Sql:
        """The value of what a table stores, from the table itself if it was hoisted there."""
        if _hoisted_name(attribute) in table.c:
            return table.c[_hoisted_name(attribute)]
        is_converted = may_have_strays(attribute) and not attribute.formula
        if is_converted and self.dialect.has_small_parser and attribute not in self.hoisted:
            self.unhoisted.add(attribute)
        return self._typed(stored, attribute)

    def _typed(self, stored: Sql, attribute: Attribute) -> Sql:
        declared = None if attribute.formula else next(iter(self.sources_of(attribute)), None)
        return typed(self.dialect, stored, attribute, declared, self.view.domain.time_zone)

    def row(self, entity: str) -> Row:
        """A row of the entity, at the start of a new FROM clause."""
        if entity in self.view.values_of:
            attribute, period = self.view.values_of[entity]
            owner = self.row(attribute.entity)
            value = owner.comparable(attribute, period)
            values = owner.select(value.label(VALUE)).where(value.is_not(None)).distinct()
            return Row(self, entity, values.subquery(self.names.fresh(period or attribute.name)))
        row = Row(self, entity, self._table(entity))
        if entity not in self.numbered:
            return row
        serial = sa.func.row_number().over(order_by=row.steady_order() or None).label(_SERIAL)
        return Row(
            self, entity, row.select(*row.table.c, serial).subquery(self.names.fresh(entity))
        )

    def _table(self, name: str) -> sa.FromClause:
        entity, quote = self.view.entities[name], self.dialect.identifier
        shown = self.layout.columns(name)
        read = dict.fromkeys(shown + (formulas.columns_of(entity.filter) if entity.filter else []))
        table = sa.table(
            quote(entity.table),
            *(sa.column(quote(column)) for column in read),
            schema=quote(entity.schema) if entity.schema else None,
        )
        alias = self.names.fresh(entity.table)
        source = table if alias == entity.table and not entity.schema else table.alias(alias)
        converted = [
            self._typed(source.c[_column_of(each)], each).label(_hoisted_name(each))
            for each in self.hoisted
            if self.view.reach(each.entity, read_path(each.through)) == name
        ]
        if not (entity.filter or entity.distinct or converted):
            return source
        rows = sa.select(*([source.c[column] for column in shown] or source.c), *converted)
        if entity.filter:
            rows = rows.where(self.computed(entity.filter, Row(self, name, source)))
        if entity.distinct:
            rows = rows.where(*(source.c[column].is_not(None) for column in entity.key)).distinct()
        if converted:
            return rows.cte(self.names.fresh(name, self.layout.table_names))
        return rows.subquery(self.names.fresh(name))


class _Joins:
    """A FROM clause that grows as the rows in it are asked for more."""

    def __init__(self, clause: sa.FromClause) -> None:
        self.clause = clause
        self.count = 0


class Row:
    """One thing of an entity, as a query sees it. Asking for a value may join further tables."""

    def __init__(self, mapping: TableMapping, entity: str, table: sa.FromClause) -> None:
        self.mapping = mapping
        self.dialect = mapping.dialect
        self.entity = entity
        self.key = mapping.view.entities[entity].key
        self.table = table
        self._joins = _Joins(table)
        # For a row that may be absent, the test that it is not.
        self._present: Sql | None = None
        self._neighbours: dict[str, Row] = {}
        # PostgreSQL matches a GROUP BY expression only if its parameters are the same objects.
        self._values: dict[tuple[str, str], Sql] = {}

    def select(self, *columns: Sql) -> sa.Select[*tuple[object, ...]]:
        """A SELECT over this row's FROM clause. Call it last: later joins are not included."""
        return sa.select(*columns).select_from(self._joins.clause)

    def attach(self, table: sa.FromClause, on: Sql, *, optional: bool) -> None:
        self._joins.clause = self._joins.clause.join(table, on, isouter=optional)
        self._joins.count += 1

    def joins_made(self) -> int:
        return self._joins.count

    def side(self, step: str, *, arriving: bool = False) -> list[Sql]:
        """What this row is joined by, when a step leaves it or arrives at it."""
        name = step.rstrip("^")
        link = self.mapping.view.relationships[name]
        if name in self.mapping.view.values_of:
            at_value = self.entity == link.target
            return [
                self.table.c[VALUE]
                if at_value
                else self.comparable(*self.mapping.view.values_of[name])
            ]
        ends = [(link.source, link.columns), (link.target, link.target_columns)]
        (_, own), (other, theirs) = ends[::-1] if is_backward(step) != arriving else ends
        return [self._joining(one, (other, two)) for one, two in zip(own, theirs, strict=True)]

    def _joining(self, column: str, partner: tuple[str, str]) -> Sql:
        """Text that is joined to a number is read as one, and padded text is trimmed."""
        layout, stored = self.mapping.layout, self.table.c[column]
        if layout.holds_text.get((self.entity, column)) and not layout.holds_text.get(
            partner, True
        ):
            return self.dialect.as_number(stored)
        text = sa.func.trim(stored) if (self.entity, column) in layout.padded else stored
        ends = self.mapping.column_info(self.entity, column), self.mapping.column_info(*partner)
        collations = {end.own_collation for end in ends if end and end.own_collation}
        if len(collations) > 1:  # the database refuses to choose between them
            return self.dialect.exact(text, min(end.collation for end in ends if end))
        return text

    def join(self, step: str, *, optional: bool = False) -> Row:
        other = self.mapping.row(self.mapping.view.ends(step)[1])
        arrival = other.side(step, arriving=True)
        self.attach(other._joins.clause, equal(arrival, self.side(step)), optional=optional)
        other._joins = self._joins
        other._present = arrival[0].is_not(None) if optional else None
        return other

    def follow(self, path: Path) -> Row:
        """The row at the end of a path: all NULL where the path leads nowhere."""
        row = self
        for step in path:
            if step not in row._neighbours:
                row._neighbours[step] = row.join(step, optional=True)
            row = row._neighbours[step]
        return row

    def stored(self, attribute: Attribute) -> Sql:
        """An attribute as the database holds it."""
        holder = self.follow(read_path(attribute.through))
        if not attribute.formula:
            return holder.table.c[_column_of(attribute)]
        computed = self.mapping.computed(attribute.formula, holder)
        # A formula such as coalesce gives a value even where an outer join found no row, so test
        # that the row is there.
        return computed if holder._present is None else sa.case((holder._present, computed))

    def value(self, attribute: Attribute, period: str = "") -> Sql:
        """An attribute in its stated type, or the period that a date falls in."""
        if self.entity in self.mapping.view.values_of:
            return without_place(self.table.c[VALUE]) if attribute.order else self.table.c[VALUE]
        if (attribute.id, period) not in self._values:
            value = self._typed(attribute)
            if attribute.falls_in(period):
                value = self.dialect.period(value, period, attribute.type)
            self._values[attribute.id, period] = value
        return self._values[attribute.id, period]

    def _typed(self, attribute: Attribute) -> Sql:
        if attribute.name == FULL_NAME:
            parts = self.mapping.view.names_of(attribute.entity)
            return self.dialect.words([self.value(part) for part in parts])
        holder = self.follow(read_path(attribute.through))
        return self.mapping.read(holder.table, self.stored(attribute), attribute)

    def comparable(self, attribute: Attribute, period: str = "") -> Sql:
        """A value to group and sort by. Text that has an order gets its place put before it."""
        value = self.value(attribute, period)
        if not is_text(attribute):
            return value
        if self.entity in self.mapping.view.values_of:
            return self.table.c[VALUE]
        if (attribute.id, "comparable") not in self._values:
            if attribute.order:
                value = in_order(self.dialect, value, attribute.order)
            exact = self.dialect.exact(value, self.mapping.collation(attribute))
            self._values[attribute.id, "comparable"] = exact
        return self._values[attribute.id, "comparable"]

    def identity(self) -> list[Sql]:
        """Values that tell this thing from all others."""
        return [self.table.c[column] for column in self.key] or [self.serial()]

    def serial(self) -> Sql:
        """One value that tells this thing from all others."""
        if len(self.key) == 1:
            return self.table.c[self.key[0]]
        if self.entity in self.mapping.numbered:
            return self.table.c[_SERIAL]
        self.mapping.unnumbered.add(self.entity)
        return sa.null()

    def steady_order(self) -> Sequence[Sql]:
        """ORDER BY terms that give the same order on every run, with NULLs last."""
        if self.key:
            return self.tiebreak()
        return [term for each in self.tiebreak() for term in self.dialect.nulls_last(each, False)]

    def tiebreak(self) -> Sequence[Sql]:
        """The values that break ties between things: their key, or else all their columns."""
        layout = self.mapping.layout
        own = [each for each in layout.held[self.entity] if not each.through]
        if self.key:
            texts = {each.column for each in own if is_text(each) and not each.stored_as}
            columns = ((name, self.table.c[name]) for name in self.key)
            return [self.dialect.exact(each) if name in texts else each for name, each in columns]
        joining = (self.table.c[name] for name in dict.fromkeys(layout.joining[self.entity]))
        return [*map(self.comparable, own), *joining]


class FormulaScope:
    """What the names in a formula stand for, on one row."""

    def __init__(self, row: Row) -> None:
        self._row = row
        self._mapping = row.mapping
        self._view = row.mapping.view

    def attribute(self, name: formulas.TableColumn | formulas.RelatedValue) -> Attribute | None:
        """The related attribute; for a column, the date that it is mapped as, if any."""
        if isinstance(name, formulas.RelatedValue):
            return self._view.attributes[f"{self._view.reach('', name.path)}.{name.attribute}"]
        dates = (a for a in self._view.domain.attributes if a.type in DATED and not a.through)
        place = (self._row.entity, name.name.lower())
        return next((a for a in dates if (a.entity, a.column.lower()) == place), None)

    def declared(self, name: formulas.TableColumn | formulas.RelatedValue) -> ColumnInfo | None:
        if isinstance(name, formulas.RelatedValue):
            return None
        return self._mapping.column_info(self._row.entity, name.name)

    def holds_dates(self, name: formulas.TableColumn | formulas.RelatedValue) -> bool:
        found = self.attribute(name) or self.declared(name)
        return found is not None and found.type in DATED

    def value(self, name: formulas.TableColumn | formulas.RelatedValue, as_date: bool) -> Sql:
        row, attribute = self._row, self.attribute(name)
        if isinstance(name, formulas.RelatedValue):
            assert attribute
            return row.follow(name.path).value(attribute)
        stored, info = row.table.c[name.name], self.declared(name)
        if as_date and attribute:
            return self._mapping.read(row.table, stored, attribute)
        return (
            row.dialect.native(stored, info.reading) if info and info.type == "number" else stored
        )


def is_text(attribute: Attribute) -> bool:
    return attribute.type == "text" or (attribute.type == "boolean" and bool(attribute.stored_as))
