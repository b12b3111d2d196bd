"""Turkish."""

from collections.abc import Iterator, Mapping
from typing import Any

from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.folding import turkish_lower
from nlicore.grammar.grounded import base_of
from nlicore.grammar.grounding import Sort
from nlicore.languages.base import Language, Paraphraser, Stem
from nlicore.languages.tr import inflection, literals
from nlicore.languages.tr.endings import TAGS, TOKEN, Endings
from nlicore.languages.tr.frames import CaseFacts
from nlicore.languages.tr.lexicon import TurkishLexicon
from nlicore.languages.tr.paraphrase.questions import TurkishParaphraser
from nlicore.meaning.form import Recent, Span
from nlicore.morphology import Morphology, Rules, shipped_morphology


class Turkish(Language):
    numbers = literals.NUMBERS
    clock = literals.CLOCK
    endings = tuple(TAGS)
    token = TOKEN
    drops_pronouns = True
    verb_facts = CaseFacts
    date_words = literals.DATE_WORDS
    literal_ends = (
        *("2024", "Ocak 2024", "1", "01/2024", "/01/2024", "bir"),
        *("ay", "gün", "önce", "30 gün", "Ocak ayı", "çeyrek"),
        *(":00", "00", "dakika", "saniye"),
        *("sonu", "sonra", "yıllar", "beri", "yana", "yıl", "bu yıl", "kadar bu yıl"),
    )
    recent_periods = (
        *("bugün", "dün", "bu hafta", "geçen hafta", "bu ay", "geçen ay"),
        *("bu yıl", "geçen yıl", "yılbaşından beri", "son 7 gün", "son 30 gün"),
    )

    def __init__(self, code: str, rules: Rules | None = None) -> None:
        super().__init__(code)
        self._morphology = Morphology(rules) if rules else shipped_morphology(code)
        self._endings = Endings(self._morphology)

    def lexicon(
        self, view: View, sorts: Mapping[str, Sort], phrases: Mapping[str, list[str]]
    ) -> TurkishLexicon:
        return TurkishLexicon(view, sorts, phrases, self._morphology)

    def paraphraser(self, lexicon: Any, routes: Routes) -> Paraphraser:
        return TurkishParaphraser(lexicon, routes, self.function_words, self.cycles, self._endings)

    def read_period(self, key: str, locale: str) -> Span | Recent | None:
        """Read a date or period. `locale` is ignored, as Turkish always puts the day first."""
        return literals.read_period(key)

    def read_recent(self, key: str) -> Recent | None:
        return literals.read_relative(key)

    def write_period(self, period: Span | Recent) -> str:
        return literals.write_period(period)

    def read_ordinal(self, key: str) -> int | None:
        return literals.read_ordinal(key)

    def stems(self, text: str, key: str) -> Iterator[Stem]:
        return self._endings.stems(text, key)

    def is_word(self, text: str) -> bool:
        return text.islower() and bool(self._morphology.analyse(text))

    def inflects(self, family: str) -> bool:
        return inflection.inflects(family)

    def has_forms(self, family: str) -> bool:
        return self.inflects(family) or base_of(family) == "verb"

    def lower(self, text: str) -> str:
        return turkish_lower(text)

    def attach(self, text: str, ending: str | None) -> str:
        return self._endings.attach(text, ending)
