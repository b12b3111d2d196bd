"""Turkish word helpers for the grammar and for drafting: stems, singulars and accents."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice, product

from nlicore.folding import fold, turkish_lower
from nlicore.languages.tr.morphology import rootlist
from nlicore.morphology.engine import Analysis, Morphology, shipped_morphology

_ACCENTED = {"c": "cç", "g": "gğ", "i": "iı", "o": "oö", "s": "sş", "u": "uü"}
_MOST_SPELLINGS = 4096
_NOUN_INFLECTION = {"sg", "pl", "p3sg", "p3pl", "nom"}


def question_particle(word: str, morphology: Morphology | None = None) -> str:
    """The question particle (mı, mi, mu or mü) that agrees with this word or phrase."""
    category = "noun" if _split(word)[1].islower() else "name"
    return (morphology or shipped_morphology()).clitic(word, category, "question particle")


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


def _is_adjective(analysis: Analysis) -> bool:
    return not {"adj", "with", "without"}.isdisjoint(analysis.tags)


def _commonest(analyses: list[Analysis]) -> Analysis:
    return min(analyses, key=lambda each: (_rarity(each.stems[-1]), len(each.stems)))


def possessed_stem(phrase: str, morphology: Morphology | None = None) -> str | None:
    """The phrase without its last word's third person possessive: doğum yılı -> doğum yıl.

    A word that is also a plain noun (kapı, yazı) counts as possessed only after another noun, and
    only if its stem is the commoner word. A plural goes too: ders notları -> ders not.
    """
    morphology = morphology or shipped_morphology()
    before, word = _split(phrase)
    nouns = _nouns(word, morphology)
    possessed = [a for a in nouns if a.tags[-2:-1] == ("p3sg",) and a.stems[-1] != word]
    if not possessed or any(a.stems[-1] == word and "p3sg" in a.tags for a in nouns):
        return None
    stem = _commonest(possessed).stems[-1]
    plain = [a for a in nouns if a.tags[-2:] == ("sg", "nom")]
    if plain and not before.strip():
        return None
    if not all(map(_is_adjective, plain)):
        modifier = morphology.analyse(before.split()[-1])
        if any(map(_is_adjective, modifier)) or _rarity(word) <= _rarity(stem):
            return None
    return before + _cased_like(word, stem)


def singular(phrase: str, morphology: Morphology | None = None) -> str:
    """The singular of a plural: öğrenciler -> öğrenci, ders notları -> ders notu.

    Any other phrase is returned unchanged.
    """
    morphology = morphology or shipped_morphology()
    before, word = _split(phrase)
    nouns = _nouns(word, morphology)
    if not nouns and len(word) > 5 and morphology.generate(word[:-3], "noun", ["pl"]) == word:
        return before + word[:-3]
    plurals = [a for a in nouns if "pl" in a.tags[-3:] and "p3pl" not in a.tags]
    if not plurals:
        return phrase
    best = _commonest(plurals)
    is_root = any(a.stems == (word,) for a in nouns)
    if is_root and _rarity(word) < _rarity(best.stems[-1]):
        return phrase  # dolar is not the plural of do
    tags = ["p3sg"] if "p3sg" in best.tags[-2:] else []
    return before + _cased_like(word, morphology.generate(best.stems[-1], "noun", tags))


def _cased_like(word: str, stem: str) -> str:
    return stem.replace("i", "İ").upper() if word.isupper() else word[0] + stem[1:]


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
        is_noun = analysis.tags[-1:] == ("nom",) and {*analysis.tags[-2:]} <= _NOUN_INFLECTION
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
    """Restore the Turkish letters of ASCII text: ogrenci notlari -> öğrenci notları.

    The result is in lower case. Where several spellings are words, nouns and frequent words are
    preferred. An unknown word, or one that has accents already, keeps its letters.
    """

    def restore(found: re.Match[str]) -> str:
        if not found[0].isascii():
            return turkish_lower(found[0])
        return _restored(fold(found[0]), morphology or shipped_morphology())

    return re.sub(r"[^\W\d_]+", restore, text)
