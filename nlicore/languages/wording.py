"""The words with which a language says each function of the logical form."""

from collections.abc import Mapping

from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.meaning.form import Figure
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.types import family_of


class FunctionWords:
    """`stated` gives each function one word, or a word for each family of type that it accepts.

    Nothing has a default: a function that came to accept dates must be given a word for them.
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
