"""Small questions about Turkish words, for the grammar and for drafting from table names."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice, product

from nlicore.folding import fold, turkish_lower
from nlicore.morphology.engine import Analysis, Morphology, shipped_morphology
from nlicore.morphology.tr import rootlist

_ACCENTED = {"c": "cç", "g": "gğ", "i": "iı", "o": "oö", "s": "sş", "u": "uü"}
_MOST_SPELLINGS = 4096
_NOUN_INFLECTION = {"sg", "pl", "p3sg", "p3pl", "nom"}


def question_particle(word: str, morphology: Morphology | None = None) -> str:
    """mı, mi, mu or mü, as it is written after this word or phrase."""
    return (morphology or shipped_morphology()).clitic(word, "noun", "question particle")


def _nouns(word: str, morphology: Morphology) -> list[Analysis]:
    """The analyses as a noun in the nominative, with no possessor but the third person."""
    return [
        analysis
        for analysis in morphology.analyse(word)
        if analysis.tags[-1:] == ("nom",)
        and not {"p1sg", "p2sg", "p1pl", "p2pl"} & {*analysis.tags}
    ]


def _split(phrase: str) -> tuple[str, str]:
    before, space, word = phrase.rpartition(" ")
    return before + space, word


def possessed_stem(phrase: str, morphology: Morphology | None = None) -> str | None:
    """The phrase without its last word's third person possessive: doğum yılı -> doğum yıl.

    A word that is also a plain noun (kapı, yazı) is not possessed when it stands alone. After
    another word it is, unless that word is an adjective: ders adı, but dış kapı.
    """
    morphology = morphology or shipped_morphology()
    before, word = _split(phrase)
    nouns = _nouns(word, morphology)
    stems = [a.stems[-1] for a in nouns if a.tags[-3:] == ("sg", "p3sg", "nom")]
    stems = [stem for stem in stems if stem != word]
    if not stems:
        return None
    if any(a.tags[-2:] == ("sg", "nom") for a in nouns):
        modifier = morphology.analyse(before.split()[-1]) if before.strip() else []
        if not before or any({"adj", "with", "without"} & {*a.tags} for a in modifier):
            return None
    return before + min(stems, key=_rarity)


def singular(phrase: str, morphology: Morphology | None = None) -> str:
    """öğrenciler -> öğrenci; ders notları -> ders notu. Anything else is left as it is."""
    morphology = morphology or shipped_morphology()
    before, word = _split(phrase)
    plurals = [a for a in _nouns(word, morphology) if "pl" in a.tags[-3:] and "p3pl" not in a.tags]
    if not plurals:
        return phrase
    best = min(plurals, key=lambda analysis: _rarity(analysis.stems[-1]))
    tags = ["p3sg"] if "p3sg" in best.tags[-2:] else []
    return before + morphology.generate(best.stems[-1], "noun", tags)


@cache
def _ranks() -> dict[str, int]:
    return {word: rank for rank, word in reversed(list(enumerate(rootlist.frequent_words())))}


def _rarity(word: str) -> int:
    return _ranks().get(word, len(rootlist.frequent_words()))


def _spellings(word: str) -> Iterator[str]:
    letters = (_ACCENTED.get(letter, letter) for letter in word)
    return map("".join, islice(product(*letters), _MOST_SPELLINGS))


def _restored(word: str, morphology: Morphology) -> str:
    def oddness(spelling: str, analysis: Analysis) -> tuple[bool, bool, int, int, int]:
        is_noun = analysis.tags[-1] == "nom" and {*analysis.tags[-2:]} <= _NOUN_INFLECTION
        rarity = min(_rarity(spelling), _rarity(analysis.stems[-1]))
        is_derived = len(analysis.stems) > 1
        return not is_noun, is_derived, rarity, _rarity(spelling), len(analysis.morphemes)

    found = [
        (oddness(spelling, analysis), spelling)
        for spelling in _spellings(word)
        for analysis in morphology.analyse(spelling)
    ]
    return min(found, key=lambda each: each[0])[1] if found else word


def restore_accents(text: str, morphology: Morphology | None = None) -> str:
    """ogrenci notlari -> öğrenci notları, in lower case.

    Nouns and common words win. An unknown word, or one that has accents, keeps its letters.
    """

    def restore(found: re.Match[str]) -> str:
        if not found[0].isascii():
            return turkish_lower(found[0])
        return _restored(fold(found[0]), morphology or shipped_morphology())

    return re.sub(r"[^\W\d_]+", restore, text)
