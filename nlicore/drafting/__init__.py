"""A first user view and lexicon for a database, from its schema and a sample of its rows."""

from collections.abc import Iterator, Sequence

from nlicore import limits
from nlicore.dialects.catalogue import TableInfo
from nlicore.domain import model
from nlicore.domain.validation import problems, pruned
from nlicore.drafting.confirming import TypeFinder
from nlicore.drafting.flat import mentioned_things
from nlicore.drafting.keys import KeyFinder
from nlicore.drafting.measures import amount_of, measures
from nlicore.drafting.modifiers import modifiers, usual_figure
from nlicore.drafting.nouns import Nouns
from nlicore.drafting.padding import mark_padding
from nlicore.drafting.sampling import sample
from nlicore.drafting.sketch import DraftColumn, DraftTable, Warn
from nlicore.drafting.structure import add_age, classify, inherit, listed_things, mark_minor
from nlicore.drafting.tables import sketch_tables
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
    warn: Warn = lambda _: None,
) -> model.Domain:
    """Draft a domain. `tables` limits it to those named, as `table` or `schema.table`.

    `warn` is told of whatever is left out, or read otherwise than it looks.
    """
    infos = _chosen(reflect(source, schemas, progress), tables, warn)
    vocabulary = vocabulary_for(language)
    sketches = sketch_tables(infos, vocabulary)
    for table in _counting(sketches, "Sampling tables", progress):
        sample(source, table, warn)
    KeyFinder(source, sketches, vocabulary).find()
    for table in _counting(sketches, "Confirming types", progress):
        TypeFinder(source, table, vocabulary, warn).find()
        add_age(table, vocabulary)
    mark_padding(sketches)
    mark_minor(sketches, warn)
    sketches += [things for each in sketches if (things := listed_things(each, vocabulary))]
    sketches += list(mentioned_things(source, sketches, vocabulary))
    for table in sketches:
        classify(table, vocabulary)
    for table in sketches:
        inherit(table, vocabulary)
    domain = _domain(sketches, vocabulary)
    faults = problems(domain)
    for fault in faults:
        warn(f"Left out {fault.message}")
    return pruned(domain) if faults else domain


def _counting(
    tables: list[DraftTable], step: str, progress: Progress | None
) -> Iterator[DraftTable]:
    for done, table in enumerate(tables, 1):
        yield table
        if progress:
            progress(step, done, len(tables))


def _chosen(infos: list[TableInfo], names: Sequence[str] | None, warn: Warn) -> list[TableInfo]:
    """The tables to draft. A partition is left out if the table that holds its rows is not."""
    named = [info for info in infos if not names or info.full_name in names]
    present = {info.name for info in named}
    whole = [info for info in named if not (info.parent and info.parent[1] in present)]
    for info in whole:
        if not info.columns:
            warn(f"The table {info.full_name} is left out, because it has no columns to read")
    if not any(info.columns for info in whole):
        among = f" among {', '.join(names)}" if names else ""
        raise SourceError(f"the database has no tables or views that can be read{among}")
    return [info for info in whole if info.columns]


def _domain(tables: list[DraftTable], vocabulary: Vocabulary) -> model.Domain:
    visible = [table for table in tables if not table.hidden]
    nouns = Nouns(visible, vocabulary)
    drafter: VerbDrafter = vocabulary.manifest.load("verb_drafter", VerbDrafter)(vocabulary)
    verbs = [verb for table in visible if not table.minor for verb in drafter.verbs_of(table)]
    words = [word for table in visible for word in nouns.words(table)]
    words += modifiers(visible, vocabulary, drafter)
    words += [each.word for each in verbs]
    guessed = list(measures(visible, vocabulary))
    words += [word for _, word in guessed]
    return model.Domain(
        languages=(vocabulary.language,),
        locale=vocabulary.manifest.locale,
        entities=tuple(_entity(table, vocabulary) for table in tables),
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
        measures=tuple(measure for measure, _ in guessed),
    )


def _entity(table: DraftTable, vocabulary: Vocabulary) -> model.Entity:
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
        minor=table.minor,
        amount=amount_of(table, vocabulary),
    )


def _attribute(table: DraftTable, column: DraftColumn, vocabulary: Vocabulary) -> model.Attribute:
    is_place = column.type == "text" and vocabulary.ends_in("place", column.words)
    labels = () if column.secret else column.info.labels
    return model.Attribute(
        table.name,
        column.name,
        "" if column.formula else column.info.name,
        column.type,
        column.stored_as,
        column.formula,
        through=column.through.name if column.through else "",
        category=column.category,
        place=is_place and not vocabulary.mentions("not a place", column.words),
        hidden=column.secret,
        order=labels if len(labels) <= limits.ORDERED_VALUES else (),
        figure=usual_figure(column, vocabulary),
    )


def _examples(tables: list[DraftTable], vocabulary: Vocabulary) -> Iterator[model.Example]:
    """Example questions from generic patterns, about the best connected entities."""
    things = [t for t in tables if t.kind != "link" and all(map(str.isalpha, t.noun))]
    things = [each for each in things if not each.minor]
    things.sort(key=lambda table: (not table.names, -len(table.incoming) - len(table.links)))
    for table in things[:_EXAMPLE_TABLES]:
        forms = vocabulary.example_forms(table.noun)
        for pattern in vocabulary.data["examples"]:
            yield model.Example(vocabulary.language, pattern.format(**forms))
