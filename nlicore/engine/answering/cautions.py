"""Notes that warn of what the data holds: values that could not be read, and numbers in text."""

import re
from collections.abc import Iterator

from nlicore.engine.sublanguage import Sublanguage
from nlicore.meaning import form
from nlicore.values.index import ValueIndex

_EXAMPLES = 20


def cautions(sublanguage: Sublanguage, index: ValueIndex, used: list[form.Node]) -> Iterator[str]:
    """`used` holds every node that the answer rests on or shows."""
    view, message = sublanguage.view, sublanguage.language.message

    def word(attribute: str) -> str:
        return sublanguage.lexicon.words_for("attribute", attribute)[0].text

    for attribute in dict.fromkeys(_attributes(sublanguage, used)):
        if strays := index.strays(attribute):
            yield message(
                "strays", word=word(attribute), example=strays.example, count=strays.count
            )
    keys = (each.by for each in used if isinstance(each, form.Order))
    for attribute in dict.fromkeys(each.attribute for each in keys if isinstance(each, form.Field)):
        texts = [each.text for each in index.common(attribute, _EXAMPLES)]
        if not view.attributes[attribute].order and _sorts_unlike_numbers(texts):
            yield message("sorted_as_text", word=word(attribute))


def _attributes(sublanguage: Sublanguage, used: list[form.Node]) -> Iterator[str]:
    values_of = sublanguage.view.values_of
    for node in used:
        if isinstance(node, form.Field):
            yield node.attribute
        elif isinstance(node, form.Things | form.Thing) and node.entity in values_of:
            yield values_of[node.entity][0].id


def _sorts_unlike_numbers(texts: list[str]) -> bool:
    """Whether most of the texts begin with a figure, and their figures would sort otherwise."""
    figures = sorted(each for each in texts if re.match("[0-9]", each))
    by_value = sorted(figures, key=lambda each: list(map(int, re.findall("[0-9]+", each))))
    return 2 * len(figures) > len(texts) and figures != by_value
