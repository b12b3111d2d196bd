"""Questions about the database itself, answered from the view and the lexicon."""

from collections.abc import Callable, Iterator
from typing import Any

from nlicore.domain.model import CLOCKED
from nlicore.engine.results import Heading
from nlicore.engine.sublanguage import Sublanguage
from nlicore.tokens.clocks import clock_text
from nlicore.values.index import ValueIndex

Row = tuple[str, ...]
_EXAMPLES = 3


def about(
    sublanguage: Sublanguage, index: ValueIndex, entity: str | None
) -> tuple[tuple[Heading, ...], list[Row]]:
    """The headings and rows that describe one entity, or all of them if `entity` is None."""
    labels = sublanguage.language.messages["about_headings" if entity else "about_all_headings"]
    rows = _one(sublanguage, index, entity) if entity else _all(sublanguage)
    return tuple(Heading(label, "text", "value") for label in labels), list(rows)


def _word(sublanguage: Sublanguage, base: str, meaning: object) -> str:
    return sublanguage.lexicon.words_for(base, meaning)[0].text


def _all(sublanguage: Sublanguage) -> Iterator[Row]:
    view = sublanguage.view
    near: dict[str, dict[str, None]] = {entity: {} for entity in view.tables}
    for path, cost in sublanguage.routes.costs.items():
        source, target = sublanguage.routes.ends(path)
        if (
            cost < 1.2
            and source in near
            and target in near
            and view.entities[target].kind != "link"
        ):
            near[source][_word(sublanguage, "noun", target)] = None
    for entity in view.tables:
        if view.entities[entity].kind != "link":
            attributes = (
                _word(sublanguage, "attribute", each.id) for each in view.attributes_of[entity]
            )
            yield _word(sublanguage, "noun", entity), ", ".join(attributes), ", ".join(near[entity])


def _one(sublanguage: Sublanguage, index: ValueIndex, entity: str) -> Iterator[Row]:
    view, kinds = sublanguage.view, sublanguage.language.messages["types"]
    for each in view.attributes_of[entity]:
        values = ", ".join(value.text for value in index.common(each.id, _EXAMPLES))
        write: Callable[[Any], str] = clock_text if each.type in CLOCKED else str
        ends = " – ".join(map(write, index.range(each.id) or ()))
        yield _word(sublanguage, "attribute", each.id), kinds[each.type], values or ends
    for name in sublanguage.sorts["measure"].values:
        owner = view.measures[name].entity
        if entity in (owner, *(view.reach("", path) for path in sublanguage.routes.parents(owner))):
            yield _word(sublanguage, "measure", name), kinds["measure"], ""
    for (source, target), paths in sublanguage.routes.between.items():
        if source == entity and target not in view.values_of:
            words = (
                _word(sublanguage, "role", p)
                if p in view.named_paths
                else _word(sublanguage, "noun", target)
                for p in paths
            )
            yield from ((word, kinds["related"], "") for word in dict.fromkeys(words))
    for verb, roles in view.roles.items():
        if any(not role.attribute and view.role_entity(role) == entity for role in roles):
            yield from (
                (w.text, kinds["verb"], "") for w in sublanguage.lexicon.words_for("verb", verb)[:1]
            )
    for definition in view.domain.definitions:
        if definition.entity == entity:
            adjectives = sublanguage.lexicon.words_for("adjective", definition.name)
            yield from ((word.text, kinds["adjective"], "") for word in adjectives[:1])
