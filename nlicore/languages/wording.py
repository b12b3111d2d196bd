"""The words with which a language says each function of the logical form."""

from collections.abc import Mapping

from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.meaning.form import Figure
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.types import family_of


class FunctionWords:
    """A language's word for each aggregate function, checked when the language loads.

    `stated` gives each function one word, or a word for each family of type that it accepts. There
    are no defaults, so a function that gains a family, such as dates, fails here until it has a
    word for it.
    """

    def __init__(self, stated: Mapping[str, str | Mapping[str, str]], where: str) -> None:
        self._words: dict[tuple[str, str], str] = {}
        for name, function in FUNCTIONS.items():
            words = stated.get(name, {})
            for family in function.accepts or ("",):
                word = words if isinstance(words, str) else words.get(family)
                if not word:
                    of = f" of a {family}" if words else ""
                    raise NotationError(f"{where}: [functions] has no word for {name}{of}")
                self._words[name, family] = word

    def word_for(self, figure: Figure, view: View) -> str:
        return self._words[figure.function, family_of(figure.of, view) if figure.of else ""]
