"""The English forms of a domain's words."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache

from nlicore.chart.masks import mask_of
from nlicore.domain.model import Word
from nlicore.domain.view import View
from nlicore.folding import key_of
from nlicore.grammar.grounding import Sort
from nlicore.languages.en import dictionary, inflection
from nlicore.languages.en.literals import PERIOD_NAMES
from nlicore.languages.en.names import EnglishNameWords
from nlicore.tokens.lexicon import SYNONYM_COST, TERMINALS, Lexicon, Match

Overrides = tuple[tuple[str, str], ...]
_NOUNS = ("noun", "attribute", "role", "class", "measure")
_LINKING_VERBS = "Involve"
_MOST_MARKERS = 5
_ANY_FORM = ("unit_verb", "doing", "happening")
# The forms that are accepted in place of another, and at what cost.
_SLIPS = {"sg": {"pl": 0.3}, "pl": {"sg": 0.3}, "past": {"sg": 0.0, "pl": 0.0}}
_FORM_NAMES = {"sg": "singular", "pl": "plural", "an": "with an article", "": "plain"}


@lru_cache(maxsize=50_000)
def _forms(base: str, text: str, overrides: Overrides) -> dict[str, str]:
    if base in _NOUNS:
        plural = dict(overrides).get("plural") or inflection.plural(text)
        return {"sg": text, "pl": plural, "an": inflection.indefinite(text)}
    if base == "verb":
        return inflection.verb_forms(text) | dict(overrides)
    if base == "flag":
        return {"": text, "contrary": f"un{text}"}
    if base in _ANY_FORM:
        return {"": text} | inflection.verb_forms(text) | dict(overrides)
    return inflection.degrees(text) | dict(overrides) if base == "scale" else {"": text}


class EnglishLexicon(Lexicon):
    full_name = ("full name", "name")

    def __init__(
        self, view: View, language: str, sorts: Mapping[str, Sort], phrases: Mapping[str, list[str]]
    ) -> None:
        super().__init__(view, language, sorts, phrases)
        # Many linking verbs are also nouns and stored values, such as `store` and `completed`.
        self.core_words -= {each for each in phrases[_LINKING_VERBS] if " " not in each}
        for slot in sorts["slot"].values:
            markers = ["by" if each == "subject" else each for each in slot.markers_in(language)]
            if prepositions := [each for each in markers if each != "object"]:
                self.add("marker", slot, self.made_up(*prepositions))
        senses = defaultdict(list)
        for base, entries in self.words.items():
            for value, words in entries.items():
                for place, word in enumerate(words):
                    senses[base, word.text, word.forms, SYNONYM_COST * bool(place)].append(value)
                    for synonym in word.synonyms:
                        if base == "attribute" and synonym == "number":
                            # `number of orders` must mean a count, so the synonym `number` is
                            # accepted only after its entity's noun: `order number`.
                            entity = view.attributes[sorts["attribute"].values[value]].entity
                            synonym = f"{self.words_for('noun', entity)[0].text} number"
                        senses[base, synonym, (), SYNONYM_COST].append(value)
        for (base, text, overrides, cost), values in senses.items():
            for spelling, match in _spellings(base, text, overrides, mask_of(values)):
                self.index(spelling, match._replace(cost=match.cost + cost))
        # Such a verb has roles, and must not be read as a mere link too.
        stated = (_forms("verb", text, ()).values() for text in self._stated_verbs)
        for spelling in (each for forms in stated for each in forms):
            self._matches.get(key_of(spelling), {}).pop((_LINKING_VERBS, False, 0.0), None)

    @cached_property
    def _stated_verbs(self) -> set[str]:
        """The listed verbs, but not a draft's guesses, whose roles take nearly any preposition."""
        markers = ((r.verb, r.markers_in(self.language)) for r in self.view.domain.roles)
        guessed = {verb for verb, each in markers if len(each) > _MOST_MARKERS}
        listed = (words[0] for words in self.words["verb"].values() if words[0].listed)
        return {each.text for each in listed if each.target not in guessed}

    def name_words(self, vocabulary: set[str]) -> EnglishNameWords:
        return EnglishNameWords(vocabulary, self.core_words | vocabulary)

    def doings(self, noun: Word) -> Iterator[str]:
        for text in (noun.text, *noun.synonyms[:2]):
            words = text.lower().split()
            head = inflection.singular(words[-1])
            verbs = (*map(dictionary.verb_of, words), dictionary.defining_verb(head))
            verbs += tuple(each for word in words for each in dictionary.doings(word))
            taken = {"be", "have", "do", *self._stated_verbs}
            yield from (each for each in verbs if each and each not in taken)

    def compound(self, modifier: Word, head: Word) -> Word:
        forms = tuple((name, f"{modifier.text} {each}") for name, each in head.forms)
        return replace(head, text=f"{modifier.text} {head.text}", forms=forms, synonyms=())

    def period_of(self, word: Word, period: str) -> Word:
        names = PERIOD_NAMES.get(period, (period,))
        return self.made_up(f"{names[0]} of {word.text}", *names)

    def spell(self, family: str, word: Word, ending: str | None = None) -> str:
        base, _, form = family.partition(".")
        return _forms(base, word.text, word.forms)[form]

    def one(self, word: Word) -> str:
        return inflection.indefinite(word.text)

    def many(self, word: Word) -> str:
        return self.spell("noun.pl", word)

    def forms(self, word: Word) -> list[tuple[str, str]]:
        forms = _forms(TERMINALS.get(word.kind, word.kind), word.text, word.forms)
        return [(_FORM_NAMES.get(name, name), spelling) for name, spelling in forms.items()]


def _spellings(
    base: str, text: str, overrides: Overrides, values: int
) -> Iterator[tuple[str, Match]]:
    if base in _ANY_FORM:
        yield from ((each, Match(base, values)) for each in _forms(base, text, overrides).values())
        return
    for form, spelling in _forms(base, text, overrides).items():
        if form == "an" and base not in ("noun", "attribute"):
            continue
        yield spelling, Match(f"{base}.{form}".rstrip("."), values)
        for other, cost in _SLIPS.get(form, {}).items():
            yield spelling, Match(f"{base}.{other}", values, False, cost * (base != "attribute"))
    if base == "attribute" and " of " not in text and " " in text and not text.endswith(" number"):
        # Also accept a compound that is reordered or has its plural on another word:
        # `types of pet`, `final tables made`. Not so `order number`, because `number of orders` is
        # a count.
        *before, last = text.split(" ")
        for spelling in (
            f"{last} of {' '.join(before)}",
            f"{inflection.plural(' '.join(before))} {last}",
        ):
            for each in {spelling, inflection.plural(spelling), spelling + "s"}:
                yield each, Match("attribute.sg", values, False, 0.3)
    elif base == "flag":
        yield f"in{text}", Match("flag.contrary", values, False)
    elif base == "unit":
        yield inflection.plural(text), Match(base, values, False)
