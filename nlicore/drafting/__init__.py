"""A first user view and lexicon for a database, from its schema and a sample of its rows."""

from collections.abc import Iterator, Sequence

from nlicore.dialects.catalogue import TableInfo
from nlicore.domain import model
from nlicore.drafting.keys import KeyFinder
from nlicore.drafting.modifiers import modifiers
from nlicore.drafting.nouns import Nouns
from nlicore.drafting.sketch import DraftColumn, DraftTable
from nlicore.drafting.structure import classify, inherit, listed_things
from nlicore.drafting.tables import sample, sketch_tables
from nlicore.drafting.types import infer_type
from nlicore.drafting.verbs import VerbDrafter
from nlicore.drafting.vocabulary import Vocabulary, vocabulary_for
from nlicore.errors import SourceError
from nlicore.sources.connection import Progress, Source
from nlicore.sources.reflection import reflect

__all__ = ["draft"]

_EXAMPLE_TABLES = 2


def draft(
    source: Source,
    language: str = "en",
    *,
    schemas: Sequence[str] | None = None,
    tables: Sequence[str] | None = None,
    progress: Progress | None = None,
) -> model.Domain:
    """Draft a domain. `tables` limits it to those named, as `table` or `schema.table`."""
    infos = _chosen(reflect(source, schemas, progress), tables)
    names = {info.name for info in infos} | {each.name for info in infos for each in info.columns}
    vocabulary = vocabulary_for(language, names)
    sketches = sketch_tables(infos, vocabulary)
    for done, table in enumerate(sketches, 1):
        sample(source, table)
        if progress:
            progress("Sampling tables", done, len(sketches))
    KeyFinder(source, sketches, vocabulary).find()
    for table in sketches:
        for column in table.columns:
            column.type, column.stored_as = infer_type(table, column, vocabulary)
    sketches += [things for each in sketches if (things := listed_things(each, vocabulary))]
    for table in sketches:
        classify(table, vocabulary)
    for table in sketches:
        inherit(table, vocabulary)
    return _domain(sketches, vocabulary)


def _chosen(infos: list[TableInfo], names: Sequence[str] | None) -> list[TableInfo]:
    chosen = [info for info in infos if not names or info.full_name in names]
    if not chosen:
        among = f" among {', '.join(names)}" if names else ""
        raise SourceError(f"the database has no tables or views that can be read{among}")
    return chosen


def _domain(tables: list[DraftTable], vocabulary: Vocabulary) -> model.Domain:
    visible = [table for table in tables if not table.hidden]
    nouns = Nouns(visible, vocabulary)
    drafter: VerbDrafter = vocabulary.manifest.load("verb_drafter", VerbDrafter)(vocabulary)
    verbs = [verb for table in visible for verb in drafter.verbs_of(table)]
    words = [word for table in visible for word in nouns.words(table)]
    words += modifiers(visible, vocabulary, drafter)
    words += [each.word for each in verbs]
    return model.Domain(
        languages=(vocabulary.language,),
        locale=vocabulary.manifest.locale,
        entities=tuple(map(_entity, tables)),
        attributes=tuple(_attribute(t, column, vocabulary) for t in tables for column in t.columns),
        relationships=tuple(
            model.Relationship(
                link.name, t.name, link.target.name, link.columns, link.target_columns, link.guessed
            )
            for t in tables
            for link in t.links
        ),
        verbs=tuple(each.verb for each in verbs),
        roles=tuple(role for each in verbs for role in each.roles),
        words=tuple({model.identify("words", word): word for word in words}.values()),
        examples=tuple(dict.fromkeys(_examples(visible, vocabulary))),
    )


def _entity(table: DraftTable) -> model.Entity:
    names = tuple(column.name for column in table.names)
    info = table.info
    return model.Entity(
        table.name,
        info.name,
        info.schema,
        table.key,
        names,
        table.kind,
        table.distinct,
        hidden=table.hidden,
    )


def _attribute(table: DraftTable, column: DraftColumn, vocabulary: Vocabulary) -> model.Attribute:
    is_place = column.type == "text" and vocabulary.ends_in("place", column.words)
    return model.Attribute(
        table.name,
        column.name,
        column.info.name,
        column.type,
        column.stored_as,
        through=column.through.name if column.through else "",
        category=column.category,
        place=is_place and not vocabulary.mentions("not a place", column.words),
        hidden=column.secret,
    )


def _examples(tables: list[DraftTable], vocabulary: Vocabulary) -> Iterator[model.Example]:
    """Example questions from generic patterns, about the best connected entities."""
    things = [t for t in tables if t.kind != "link" and all(map(str.isalpha, t.noun))]
    things.sort(key=lambda table: (not table.names, -len(table.incoming) - len(table.links)))
    for table in things[:_EXAMPLE_TABLES]:
        forms = vocabulary.example_forms(table.noun)
        for pattern in vocabulary.data["examples"]:
            yield model.Example(vocabulary.language, pattern.format(**forms))
