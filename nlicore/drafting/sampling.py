"""Reading a sample of each table's rows, and leaving out what cannot be read."""

from collections import Counter
from typing import Any

import sqlalchemy as sa

from nlicore.dialects.catalogue import table_clause
from nlicore.dialects.registry import dialect_named
from nlicore.drafting.sketch import DraftColumn, DraftTable, Warn
from nlicore.errors import QueryError, QueryTimeoutError
from nlicore.sources.connection import Source

SAMPLE_ROWS = 500
SAMPLE_SECONDS = 5.0
_SAMPLE_CHARACTERS = 200


def clause_of(table: DraftTable) -> sa.TableClause:
    info = table.info
    return table_clause(info.name, info.schema, [each.name for each in info.columns])


def sample(source: Source, table: DraftTable, warn: Warn) -> None:
    """Read the first rows and, where a key makes that cheap, the last. Secrets are not read."""
    if table.hidden or not table.visible:
        table.hidden = True
        return
    try:
        _read(source, table)
    except QueryTimeoutError:
        pass  # a slow view is still worth asking about
    except QueryError as error:
        source.check()  # a lost connection must end the draft, not hide every table
        _leave_out_unreadable(source, table, warn, str(error))


def _first_rows(source: Source, clause: sa.TableClause, columns: list[DraftColumn]) -> Any:
    cells = (shortened(clause.c[each.info.name], each, source) for each in columns)
    return sa.select(*cells).select_from(clause).limit(SAMPLE_ROWS)


def _read(source: Source, table: DraftTable) -> None:
    clause = clause_of(table)
    query = _first_rows(source, clause, table.visible)
    rows = list(source.rows(query, seconds=SAMPLE_SECONDS))
    table.complete = len(rows) < SAMPLE_ROWS
    if table.key and not table.complete:
        last = query.order_by(*(clause.c[name].desc() for name in table.key))
        rows = list(dict.fromkeys([*rows, *source.rows(last, seconds=SAMPLE_SECONDS)]))
    table.sampled = len(rows)
    for column, values in zip(table.visible, zip(*rows, strict=True), strict=False):
        column.counts = Counter(each for each in values if each is not None)
        column.values = set(column.counts)
        column.filled = column.counted = column.counts.total()


def _leave_out_unreadable(source: Source, table: DraftTable, warn: Warn, cause: str) -> None:
    """Try each column alone: the account may be granted only some, or one may fail to compute."""
    clause, faults = clause_of(table), {}
    for column in table.visible:
        try:
            list(source.rows(_first_rows(source, clause, [column]), seconds=SAMPLE_SECONDS))
        except QueryError as error:
            faults[column] = str(error)
    name = table.info.full_name
    if len(faults) < len(table.visible):
        table.columns = [each for each in table.columns if each not in faults]
        table.unreadable = {each.info.name for each in faults}
        table.key = table.key if table.can_read(table.key) else ()
        try:
            _read(source, table)
        except QueryError as error:
            cause = str(error)
        else:
            for column, fault in faults.items():
                warn(f"The column {name}.{column.info.name} is left out, because {fault}")
            return
    table.hidden = True
    warn(f"The table {name} is left out, because {cause}")


def shortened(value: Any, column: DraftColumn, source: Source) -> Any:
    """A column as it is sampled: long text is cut, and unusual types are read as text."""
    dialect = dialect_named(source.dialect)
    if column.info.type in ("other", "duration", "time"):
        # A dialect that is not known may be unable to read such a value as text.
        value = dialect.as_text(value) if "text" in dialect.patterns else sa.null()
    elif column.info.type == "boolean" and column.info.declared.startswith("BIT"):
        return sa.case((dialect.is_true(value), 1), (value.is_not(None), 0))
    elif column.info.type != "text":
        return dialect.native(value, column.info.reading)
    return dialect.beginning(value, _SAMPLE_CHARACTERS)
