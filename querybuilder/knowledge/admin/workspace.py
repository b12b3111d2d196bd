"""The database that a request is about, and what forms need to know of it."""

import threading
from contextlib import suppress
from functools import cached_property
from typing import Any

import sqlalchemy as sa
from cachetools import TTLCache, cached
from django.http import HttpRequest
from django.utils.text import Truncator

from nlicore import Database
from nlicore.errors import SourceError
from nlicore.facade.domains import Domain, View, pruned
from nlicore.facade.sources import TableInfo, reflect, schemas, table_clause
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.registry import connection_to, database_for
from querybuilder.knowledge.store import load_domain
from querybuilder.knowledge.visibility import visible_part

SAMPLES = 3
SAMPLED_ROWS = 100
SAMPLE_CHARACTERS = 24
SAMPLE_SECONDS = 3


@cached(TTLCache(maxsize=8, ttl=20), lock=threading.Lock())
def _tables(source: DataSource, *version: object) -> list[TableInfo]:
    with connection_to(source) as connection:
        used = {"", *source.entity_set.values_list("schema", flat=True)}
        known = {*schemas(connection), ""}
        return reflect(
            connection, sorted(known & used) if connection.driver.schemas_are_databases else None
        )


class Workspace:
    def __init__(self, source: DataSource) -> None:
        self.source = source
        # Why `tables` is empty, if the database could not be read.
        self.unreachable = ""
        self._samples: dict[TableInfo, dict[str, list[str]]] = {}

    @classmethod
    def of(cls, request: HttpRequest) -> "Workspace":
        workspace: Workspace = vars(request)["workspace"]
        return workspace

    def attach(self, request: HttpRequest) -> None:
        vars(request)["workspace"] = self

    @property
    def database(self) -> Database:
        return database_for(self.source)

    @cached_property
    def domain(self) -> Domain:
        return pruned(load_domain(self.source))

    @cached_property
    def visible(self) -> Domain:
        return visible_part(self.domain)

    @cached_property
    def view(self) -> View:
        return View(self.visible)

    @cached_property
    def tables(self) -> dict[tuple[str, str], TableInfo]:
        source = self.source
        try:
            found = _tables(source, source.created, source.revision, self.database.source.stamp())
        except SourceError as error:
            self.unreachable, found = str(error), []
        return {(table.schema, table.name): table for table in found}

    def table_of(self, entity: str, through: str = "") -> TableInfo | None:
        """The table of an entity, or of the one that a path from it leads to."""
        if through:
            step = through.rpartition("/")[2]
            ends = {f"{each.name}^": each.source for each in self.domain.relationships}
            ends |= {each.name: each.target for each in self.domain.relationships}
            entity = ends.get(step, "")
        places = ((e.schema, e.table) for e in self.domain.entities if e.name == entity)
        schema, name = next(places, ("", ""))
        alike = (
            t for t in self.tables.values() if (t.schema, t.name.lower()) == (schema, name.lower())
        )
        return self.tables.get((schema, name)) or next(alike, None)

    def samples(self, table: TableInfo) -> dict[str, list[str]]:
        """A few values of each column. Hidden columns are never read."""
        if table not in self._samples:
            self._samples[table] = {}
            with suppress(SourceError):
                self._samples[table] = self._read_samples(table)
        return self._samples[table]

    def _read_samples(self, table: TableInfo) -> dict[str, list[str]]:
        owners = [each for each in self.domain.entities if each.table.lower() == table.name.lower()]
        if owners and all(each.hidden for each in owners):
            return {}
        hidden = {
            each.column.lower()
            for each in self.domain.attributes
            if each.hidden and self.table_of(each.entity, each.through) == table
        }
        names = [
            c.name for c in table.columns if c.name.lower() not in hidden and c.type != "binary"
        ]
        if not names:
            return {}
        query = sa.select(table_clause(table.name, table.schema, names)).limit(SAMPLED_ROWS)
        rows = list(self.database.source.rows(query, seconds=SAMPLE_SECONDS))
        return {name: _few([row[at] for row in rows]) for at, name in enumerate(names)}

    def column_choices(self, table: TableInfo | None) -> list[tuple[str, str]]:
        if table is None:
            return []
        samples = self.samples(table)
        choices = []
        for column in table.columns:
            label = f"{column.name} ({(column.declared or column.type).lower()})"
            values = ", ".join(samples.get(column.name, ()))
            choices.append((column.name, f"{label}: {values}" if values else label))
        return choices


def _few(values: list[Any]) -> list[str]:
    texts = dict.fromkeys(str(value) for value in values if value is not None)
    return [Truncator(text).chars(SAMPLE_CHARACTERS) for text in list(texts)[:SAMPLES]]
