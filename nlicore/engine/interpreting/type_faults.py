"""Refusals that an attribute's type causes: text used as a number, or a duration with no unit."""

from collections.abc import Iterable
from itertools import islice

from nlicore.domain.model import CLOCKED, Attribute
from nlicore.engine.menus.builder import MenuBuilder
from nlicore.engine.parsing.parser import Parser, ParserState
from nlicore.folding import key_of
from nlicore.grammar.grounded import base_of, is_ending

# How many words before the fault its attribute may stand, and how many its word may have.
_NEAR = 6
_EXAMPLES = 50


class TypeFaults:
    def __init__(self, parser: Parser, menus: MenuBuilder) -> None:
        self._parser = parser
        self._menus = menus
        self._sublanguage = parser.sublanguage
        self._language = parser.sublanguage.language

    def cause(self, state: ParserState, text: str, at: int) -> str | None:
        """A message, if a type is why `state` cannot take the text from the offset `at`."""
        tokens = [each.span() for each in islice(self._language.token.finditer(text, at), _NEAR)]
        if self._is_added_up(state.text, ""):  # `total size`
            for said in (text[at:end] for _, end in reversed(tokens)):
                edges = self._parser.lattice.edges(said, key_of(said), state.context)
                if named := self._attributes((edge.family, edge.values) for edge in edges):
                    return self._only_text(named)
        named = self._last_named(state)
        if named and self._is_added_up("", text[at:]):  # `bedenlerin toplamı`
            return self._only_text(named)
        numbers = (text[start:end] for start, end in tokens[:3] if text[start].isdigit())
        last = state.text[state.start :].strip()
        number = last if last[:1].isdigit() else next(numbers, None)
        if not (number and named):
            return None
        if all(each.type in CLOCKED for each in named):  # `a duration of more than 5`
            bit = self._sublanguage.lexicon.bit("attribute", named[0].id)
            example = next(self._menus.entries.slots("number", bit)).entry.text
            return self._language.message("needs_unit", word=number, example=example)
        has_figures = any(each[:1].isdigit() for each in self._examples(named[0]))
        return self._only_text(named) if has_figures else None  # `size over 40`

    def _attributes(self, terminals: Iterable[tuple[str, int]]) -> list[Attribute]:
        masks = (mask for family, mask in terminals if base_of(family) == "attribute")
        names = (name for mask in masks for name in self._sublanguage.attributes_in(mask))
        return [self._sublanguage.view.attributes[name] for name in names]

    def _last_named(self, state: ParserState) -> list[Attribute]:
        """The attributes that the nearest attribute word before the fault can mean."""
        for each in islice(state.history(), _NEAR):
            scans = list(each.full.scans) if each.full else []
            scans += [stem for s in scans if is_ending(s.family) for stem in s.origin.scans]
            if named := self._attributes((scan.family, scan.values) for scan in scans):
                return named
        return []

    def _is_added_up(self, before: str, after: str) -> bool:
        """Whether the last word of `before`, or the first of `after`, asks for a sum or average."""
        words = (*key_of(before).split()[-1:], *key_of(after).split()[:1])
        functions = self._language.messages["functions"]
        return any(word.startswith(key_of(functions[f])) for word in words for f in ("sum", "avg"))

    def _examples(self, attribute: Attribute) -> list[str]:
        return [each.text for each in self._parser.index.common(attribute.id, _EXAMPLES)]

    def _only_text(self, attributes: list[Attribute]) -> str | None:
        examples = self._examples(attributes[0])
        if not examples or any(each.type != "text" for each in attributes):
            return None
        word = self._sublanguage.lexicon.words_for("attribute", attributes[0].id)[0].text
        example = next((each for each in examples if not each.isdigit()), examples[0])
        return self._language.message("only_text", word=word, example=example)
