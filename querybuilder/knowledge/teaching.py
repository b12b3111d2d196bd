"""Adding a word in one step. Each function runs inside `edits.editing`."""

import re
from collections.abc import Iterable, Iterator
from itertools import count

from nlicore.facade.domains import model
from nlicore.facade.drafts import vocabulary_for
from nlicore.facade.questions import fold, key_of
from querybuilder.knowledge.models import DataSource, Definition, Word


def nouns_and_words(domain: model.Domain, language: str) -> list[model.Word]:
    """A language's words, plus the own name of each entity and attribute that has no word."""
    words = [word for word in domain.words if word.language == language]
    named = {(word.kind, word.target) for word in words}
    owners = [("entity", each.name, each.name) for each in domain.entities]
    owners += [("attribute", each.id, each.name) for each in domain.attributes]
    return words + [
        model.Word(language, name.replace("_", " "), kind, target)
        for kind, target, name in owners
        if (kind, target) not in named
    ]


def singular(text: str, language: str) -> str:
    """A guess at the dictionary form of a refused word, for the linguist to correct."""
    vocabulary = vocabulary_for(language)
    before, space, last = text.rpartition(" ")
    return before + space + vocabulary.singular(last) if last.isalpha() else text


def teach_synonym(source: DataSource, text: str, known: model.Word) -> None:
    identity = {name: getattr(known, name) for name in model.IDENTITY["words"]}
    word = Word.objects.get_or_create(database=source, **identity)[0]
    word.synonyms.get_or_create(text=text)


def teach_value(source: DataSource, language: str, text: str, attribute: str, value: str) -> None:
    source.word_set.create(
        language=language, text=text, kind="value", target=attribute, value=value, listed=False
    )


def teach_definition(
    source: DataSource, word: model.Word, meaning: model.Definition, domain: model.Domain
) -> Definition:
    """`word` gives the language, text and kind. Its target is the definition made here."""
    definition = source.definition_set.create(
        name=next(_free_names(source.definition_set.values_list("name", flat=True), word.text)),
        entity=source.entity_set.get(name=meaning.entity),
        meaning=meaning.meaning,
    )
    text = _without_noun(word, meaning.entity, domain) if word.kind == "adjective" else word.text
    source.word_set.create(
        language=word.language, text=text, kind=word.kind, target=definition.name
    )
    return definition


def teach_measure(source: DataSource, language: str, text: str) -> str:
    """Add the word, and give the name for its new measure."""
    name = next(_free_names(source.measure_set.values_list("name", flat=True), text))
    source.word_set.create(language=language, text=text, kind="measure", target=name)
    return name


def teach_verb(source: DataSource, language: str, text: str) -> str:
    """Add the word, and give the name for its new verb."""
    name = next(_free_names(source.verb_set.values_list("name", flat=True), text))
    source.word_set.create(language=language, text=text, kind="verb", target=name)
    return name


def _free_names(names: Iterable[str], text: str) -> Iterator[str]:
    taken, stem = set(names), "_".join(re.findall(r"\w+", fold(text))) or "word"
    candidates = (f"{stem}_{number}" if number > 1 else stem for number in count(1))
    return (name for name in candidates if name not in taken)


def _without_noun(word: model.Word, entity: str, domain: model.Domain) -> str:
    """Drop the entity's noun from the end of an adjective: "good course" teaches "good"."""
    nouns = {
        key_of(text)
        for each in nouns_and_words(domain, word.language)
        if (each.kind, each.target) == ("entity", entity)
        for text in (each.text, *each.synonyms)
    }
    parts = word.text.split()
    ends = (end for end in range(1, len(parts)) if key_of(" ".join(parts[end:])) in nouns)
    return " ".join(parts[: next(ends, len(parts))])
