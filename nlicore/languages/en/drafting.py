"""English names: their singulars and plurals, counts, and verbs."""

import re
from collections.abc import Iterator

from nlicore.drafting.vocabulary import Forms, Vocabulary, Words
from nlicore.languages.en import inflection


class EnglishVocabulary(Vocabulary):
    month_may_come_first = True
    has_decimal_point = True

    def _general_words(self) -> Iterator[str]:
        yield from super()._general_words()
        yield from inflection.irregular()["plurals"]
        yield from inflection.irregular()["singulars"]

    def singular(self, word: str) -> str:
        return inflection.singular(word)

    def _plural(self, words: Words) -> str:
        return " ".join((*words[:-1], inflection.plural(words[-1])))

    def head(self, words: Words) -> Words:
        return words[: words.index("of")] if "of" in words[1:] else words

    def example_forms(self, noun: Words) -> dict[str, str]:
        return {"plural": inflection.plural(self.phrase(noun))}

    def noun_forms(self, words: Words) -> Forms:
        """A plural override for a name that is plural already, such as `sales`."""
        return (("plural", self.phrase(words)),) if self.is_plural(self.head(words)) else ()

    def unit_forms(self, words: Words) -> Forms:
        """A plural override for a unit whose first word is plural already: `years old`."""
        return (("plural", self.phrase(words)),) if self.is_plural(words[:1]) else ()

    def counted(self, words: Words, is_whole: bool) -> Words:
        if len(words) > 1 and self.is_a("counting", words[:1]):
            return words[2:] if words[1] == "of" else words[1:]
        if len(words) > 1 and words[-1] == "count":
            return tuple(self._plural(self.noun(words[:-1])).split())
        is_bare_plural = self.is_plural(words) and words[-2:-1] != ("in",) and "of" not in words
        return words if is_whole and is_bare_plural else ()

    def count_names(self, things: Words) -> list[Words]:
        return [("number", "of", *things), (*self.noun(things), "count")]

    def with_head_first(self, words: Words) -> Iterator[Words]:
        if self.is_a("of head", words[-1:]):
            joint = () if self.is_participle(words[-2]) else ("of",)  # date shipped
            yield (words[-1], *joint, *words[:-1])

    def is_participle(self, word: str) -> bool:
        return word.endswith("ed")

    def is_undergoer(self, word: str) -> bool:
        return word.endswith(("ed", "ee"))

    def verb(self, word: str) -> str | None:
        known = self._sets["verb"]
        if base := self._tables["verb nouns"].get(word):
            return str(base)
        if inflection.irregular_base(word) in known:
            return inflection.irregular_base(word)
        stem = re.sub("(ing|ed|es|s)$", "", word)
        bases = (word, word[:-1], stem, stem + "e", stem[:-1], stem[:-1] + "y")
        return next((base for base in (bases if stem != word else [word]) if base in known), None)
