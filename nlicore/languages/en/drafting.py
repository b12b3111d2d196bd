"""English names: their singulars and plurals, counts, and verbs."""

from collections.abc import Iterator

from nlicore.drafting.vocabulary import Forms, Vocabulary, Words
from nlicore.languages.en import dictionary, inflection

_KINDS = {
    "agent": dictionary.is_person,
    "organization": dictionary.is_organization,
    "place": dictionary.is_place,
}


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

    def ends_in(self, concept: str, words: Words) -> bool:
        is_kind = _KINDS.get(concept)
        head = self.noun(self.head(words))[-1:]
        return super().ends_in(concept, words) or bool(is_kind and head and is_kind(head[0]))

    def verb(self, word: str) -> str | None:
        return dictionary.as_verb(word) if dictionary.names_a_doing(word) else None

    def doings(self, noun: Words) -> list[str]:
        return list(dictionary.doings(self.noun(self.head(noun))[-1]))

    def doer(self, words: Words) -> Words:
        verb = dictionary.inflected_verb(words[0]) if words[1:] == ("by",) else None
        return tuple(filter(None, [verb and dictionary.doer(verb)]))
