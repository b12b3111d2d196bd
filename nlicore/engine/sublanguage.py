"""A sublanguage: one language restricted to one domain, with its lexicon and ground grammar."""

from functools import cache, cached_property
from pathlib import Path

from nlicore.chart.masks import bits
from nlicore.domain.routes import Routes
from nlicore.grammar.facts import Facts
from nlicore.grammar.grounded import CONTEXTUAL, DATA, LITERALS, WORDS, Grounded, base_of
from nlicore.grammar.loading import load_schemas
from nlicore.grammar.schemas import Schemas, check_schemas
from nlicore.languages.base import Language, Paraphraser
from nlicore.meaning.builders import BUILDERS
from nlicore.tokens.variants import Variants, vocabulary_of


@cache
def _schemas(folder: Path, endings: tuple[str, ...], cache_folder: Path | None) -> Schemas:
    schemas = load_schemas(folder, cache_folder)
    check_schemas(schemas, {*WORDS, *DATA, *LITERALS, *endings}, CONTEXTUAL, BUILDERS)
    return schemas


class Sublanguage:
    def __init__(self, language: Language, routes: Routes, cache: Path | None) -> None:
        self.language = language
        self.routes = routes
        self.view = routes.view
        self.schemas = _schemas(language.folder / "grammar", language.endings, cache)
        self._facts = Facts(routes, language.code, language.verb_facts(self.view, language.code))
        self.sorts = self._facts.sorts
        self.lexicon = language.lexicon(self.view, self.sorts, self.schemas.phrases)
        self.paraphraser: Paraphraser = language.paraphraser(self.lexicon, routes)

    @cached_property
    def grounded(self) -> Grounded:
        families = {symbol.family for rule in self.schemas.rules for symbol in rule.body}
        grounded = Grounded(self.schemas, self._facts, self.routes, self.lexicon.costs(families))
        self._facts.forget()
        return grounded

    @cached_property
    def variants(self) -> Variants | None:
        style = self.lexicon.name_words(vocabulary_of(self.lexicon))
        return Variants(self.lexicon, style) if style else None

    @cached_property
    def _places(self) -> dict[str, int]:
        """A domain's words come first, then phrases in the order of the grammar's panes."""
        phrases = self.schemas.phrases
        order = {name: n for n, name in enumerate([*WORDS, *self.schemas.panes])}

        def place(family: str) -> tuple[bool, int]:
            name = phrases[family][0] if family in phrases else base_of(family)
            return family in phrases, order.get(name, len(order))

        families = dict.fromkeys(
            symbol.family for rule in self.schemas.rules for symbol in rule.body
        )
        return {family: n for n, family in enumerate(sorted(families, key=place))}

    def place_of(self, family: str) -> int:
        """The position of a terminal in menu order."""
        return self._places[family]

    def attributes_in(self, mask: int) -> list[str]:
        names = self.sorts["attribute"].values
        return [names[n] for n in bits(mask)]
