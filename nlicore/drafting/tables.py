"""The first stage: nouns for tables, words for columns, and a sample of rows."""

from collections import Counter
from typing import Any

import sqlalchemy as sa

from nlicore.dialects.catalogue import TableInfo, table_clause
from nlicore.dialects.registry import dialect_named
from nlicore.drafting.sketch import DraftColumn, DraftTable, EntryNames
from nlicore.drafting.vocabulary import Vocabulary, Words, secret_parts
from nlicore.errors import QueryError
from nlicore.sources.connection import Source

SAMPLE_ROWS = 500
SAMPLE_SECONDS = 5.0
_SAMPLE_CHARACTERS = 200


def sketch_tables(infos: list[TableInfo], vocabulary: Vocabulary) -> list[DraftTable]:
    """A `DraftTable` for each table, with its noun and the words of its columns."""
    names = EntryNames()
    tables = []
    for info, noun in zip(infos, _nouns(infos, vocabulary), strict=True):
        table = DraftTable(info, names.new(info.schema, info.name), noun, key=info.key)
        table.hidden = vocabulary.is_a("bookkeeping table", vocabulary.spelt(info.name))
        column_names = EntryNames()
        for column in info.columns:
            if column.type != "binary":
                words = vocabulary.words(column.name) or ("column",)
                short = _without_owner(words, table, vocabulary)
                secret = _is_secret(column.name, column.type, vocabulary)
                table.columns.append(
                    DraftColumn(column, column_names.new(column.name), words, short, secret)
                )
        tables.append(table)
    return tables


def _nouns(infos: list[TableInfo], vocabulary: Vocabulary) -> list[Words]:
    """The shortest noun for each table that no other table has a better claim to."""
    choices = []
    for info in infos:
        whole = bare = vocabulary.words(info.name) or ("table",)
        if len(bare) > 1 and vocabulary.is_a("table prefix", bare[:1]):
            bare = bare[1:]
        has_tail = len(bare) > 1 and vocabulary.is_a("table tail", bare[-1:])
        options = (bare[:-1] if has_tail else bare, bare, whole, vocabulary.words(info.full_name))
        choices.append([vocabulary.noun(option or whole) for option in options])
    for _ in range(3):
        claims = Counter(options[0] for options in choices)
        choices = [options[1:] if claims[options[0]] > 1 else options for options in choices]
    return [options[0] for options in choices]


def _without_owner(words: Words, table: DraftTable, vocabulary: Vocabulary) -> Words:
    """Strip the table's noun: `name` from `customer name`, `cust name` or `name of customer`."""
    for size in range(len(words) - 1, 0, -1):
        if is_called(table, words[:size], vocabulary) and words[size].isalpha():
            is_noun = not vocabulary.is_a("preposition", words[size : size + 1])
            return words[size:] if is_noun else words
    head = vocabulary.head(words)
    return head if is_called(table, words[len(head) + 1 :], vocabulary) else words


def is_called(table: DraftTable, words: Words, vocabulary: Vocabulary) -> bool:
    """Whether words are a table's noun, the end of it, or an abbreviation."""
    term, noun = vocabulary.term(words), vocabulary.term(table.noun)
    if not term or f" {noun}".endswith(f" {term}"):
        return bool(term)
    initials = "".join(word[0] for word in table.noun)
    is_short = noun.startswith(term) and " " not in noun[len(term) :]
    return term == initials or (is_short and (len(term) < 3 or not vocabulary.is_general(term)))


def _is_secret(name: str, kind: str, vocabulary: Vocabulary) -> bool:
    if kind in ("boolean", "date", "moment"):
        return False
    for words in (vocabulary.spelt(name), vocabulary.words(name)):
        if vocabulary.is_a("secret alone", words) and kind != "number":
            return True
        # `token_id` and `token_count` give nothing away.
        harmless = words[-1:] in (("id",), ("count",)) and kind == "integer"
        if vocabulary.mentions("secret", words) and not harmless:
            return True
    return any(part in name.lower() for part in secret_parts())


def clause_of(table: DraftTable) -> sa.TableClause:
    info = table.info
    return table_clause(info.name, info.schema, [each.name for each in info.columns])


def sample(source: Source, table: DraftTable) -> None:
    """Read the first rows and, where a key makes that cheap, the last. Secrets are not read."""
    columns = table.visible
    if table.hidden or not columns:
        table.hidden = True
        return
    clause = clause_of(table)
    query = sa.select(*(_shortened(clause.c[c.info.name], c, source) for c in columns))
    try:
        rows = list(source.rows(query.limit(SAMPLE_ROWS), seconds=SAMPLE_SECONDS))
        table.complete = len(rows) < SAMPLE_ROWS
        if table.key and not table.complete:
            last = query.order_by(*(clause.c[name].desc() for name in table.key))
            rows += source.rows(last.limit(SAMPLE_ROWS), seconds=SAMPLE_SECONDS)
            rows = list(dict.fromkeys(rows))
    except QueryError:
        # A slow view is still worth asking about; a table that cannot be read at all is not.
        table.hidden = not _is_readable(source, query)
        return
    table.sampled = len(rows)
    for column, values in zip(columns, zip(*rows, strict=True), strict=False):
        column.values = set(values) - {None}
        column.filled = len(values) - values.count(None)


def _shortened(value: Any, column: DraftColumn, source: Source) -> Any:
    dialect = dialect_named(source.dialect)
    if column.info.type == "other":
        # A dialect that is not known may be unable to read such a value as text.
        value = dialect.as_text(value) if "text" in dialect.patterns else sa.null()
    elif column.info.type != "text":
        return value
    return dialect.beginning(value, _SAMPLE_CHARACTERS)


def _is_readable(source: Source, query: sa.Select[Any]) -> bool:
    try:
        list(source.rows(query.limit(0), seconds=SAMPLE_SECONDS))
    except QueryError:
        source.check()  # a lost connection must end the draft, not hide every table
        return False
    return True
