"""Putting case endings on names, numbers and dates, and taking them off however they were typed."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import product

from nlicore.folding import WORD, fold, key_of
from nlicore.languages.base import Stem
from nlicore.languages.tr.morphology.words import possessed_stem
from nlicore.morphology import InflectionError, Morphology

# Each ending's tags. +adj is that of a participle before its noun.
TAGS = {
    "+nom": (),
    "+adj": (),
    **{f"+{case}": (case,) for case in ("acc", "dat", "loc", "abl", "gen", "ins")},
    "+ki": ("loc", "ki"),
    "+with": ("with",),
    "+without": ("without",),
}
# The copula (-dir) adds no meaning to a question, so an ending plus the copula is a variant of that
# ending. Likewise -lik is a variant of -li: `4 kredilik`.
VARIANTS = (
    *((ending, (*TAGS[ending], "cop")) for ending in ("+nom", "+loc", "+gen", "+with")),
    ("+with", ("ness",)),
)

_LETTERS = r"[^\W\d_]+"
_APOSTROPHE = "['’‘ʼ`´]"
TOKEN = re.compile(
    rf"(?:\d+(?:[.,]\d+)+|{WORD}|[^\s('’‘])(?:{_APOSTROPHE}{_LETTERS})+"
    rf"|(?<=[^\s(,])[\"”]{_LETTERS}|\d+(?:[.,]\d+)+(?:{_LETTERS})?|{WORD}|\S"
)
_SET_OFF = re.compile(rf"({_APOSTROPHE}|(?<=[\"”]))({_LETTERS})\Z")
_DECADE = re.compile(r"[12][0-9]{2}0")
_QUOTED = re.compile(r"[\"“](.*)[\"”]", re.DOTALL)
# Sample words that cover each vowel harmony class and kind of final sound. Inflecting them gives
# every spelling of a suffix, and whether it follows a vowel or a consonant.
_SAMPLES = {
    "consonant": ("ev", "kız", "okul", "göz", "ses", "taş", "kuş", "üs"),
    "vowel": ("oda", "dere", "kutu", "ütü"),
}
SAMPLE_NOUNS = (*_SAMPLES["consonant"], *_SAMPLES["vowel"])
_BEFORE_ENDINGS = {(): "", ("p3sg",): "possessive", ("pl",): "plural", ("pl", "p3sg"): "plural"}
_DEVOICED = {"b": "p", "c": "ç", "d": "t", "g": "k", "ğ": "k"}
_VOWELS = "aeiou"
_LONGEST_SUFFIX = 11
_NO_APOSTROPHE = 0.1
_PLURAL = 0.3


class Endings:
    """Adds and removes case endings on text that is not in the lexicon."""

    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self.attach = lru_cache(maxsize=20_000)(self._attach)

    @cached_property
    def _suffixes(self) -> dict[str, set[tuple[str, str]]]:
        """Each folded suffix, with the endings that it spells and what each must follow.

        Vowel harmony is not enforced, so a suffix with the wrong vowel is still read.
        """
        # A time takes -ki without the locative: geçen yılki, bugünkü.
        found = defaultdict(
            set, {each: {("+ki", sound) for sound in _SAMPLES} for each in ("ki", "ku")}
        )
        cases = [each for each in (*TAGS.items(), *VARIANTS) if each[0] not in ("+adj", "+without")]
        for sound, words in _SAMPLES.items():
            for word, (before, after) in product(words, _BEFORE_ENDINGS.items()):
                # A possessive belongs to the name, as in Van Gölü'nde. A plural does not.
                stem = self._morphology.generate(word, "noun", before * (after == "possessive"))
                for ending, tags in cases:
                    with suppress(InflectionError):
                        form = self._morphology.generate(word, "noun", (*before, *tags))
                        if len(form) > len(stem):
                            found[fold(form[len(stem) :])].add((ending, after or sound))
        return dict(found)

    def stems(self, text: str, key: str) -> Iterator[Stem]:
        yield Stem(text, key, "+nom")
        if found := _SET_OFF.search(text):
            stem = text[: found.start()]
            # In 'abc'den, one mark both closes the quotation and sets off the ending.
            stem += found[1] if key.startswith("'") and not key_of(stem).endswith("'") else ""
            if _DECADE.fullmatch(stem) and found[2].startswith(("lar", "ler")):
                stem += found[1] + found[2][:3]  # 1990'larda is not in the year 1990
            for ending in sorted({each for each, _ in self._suffixes.get(fold(found[2]), ())}):
                yield Stem(stem, key_of(stem), ending)
        elif text[-1:].isalpha():
            yield from dict.fromkeys(self._unmarked(text))

    def _unmarked(self, text: str) -> Iterator[Stem]:
        word = text.split()[-1]
        for size in range(1, min(len(word), _LONGEST_SUFFIX + 1)):
            stem, suffix = text[:-size], fold(text[-size:])
            for ending, after in sorted(self._suffixes.get(suffix, ())):
                if _may_follow(word[:-size], after):
                    cost = _PLURAL if after == "plural" else _NO_APOSTROPHE
                    for each in _underlying_stems(stem) if suffix[0] in _VOWELS else (stem,):
                        yield Stem(each, key_of(each), ending, cost)

    def _attach(self, text: str, ending: str | None) -> str:
        """Add an ending to text: after an apostrophe, as for a name (Ankara'da), by default.

        A lower-case word is inflected as a common noun instead, provided that `stems` can recover
        it from the result.
        """
        tags = TAGS[ending or "+nom"]
        if not tags:
            return text
        try:
            if quoted := _QUOTED.fullmatch(text):
                return text + self._as_name(quoted[1].strip() or "x", tags)
            if (last := text.split()[-1]).isalpha() and last.islower():
                stem = possessed_stem(text, self._morphology) if last != text else None
                form = self._morphology.generate(
                    stem or text, "noun", ("p3sg",) * bool(stem) + tags
                )
                if (key_of(text), ending) in {s[1:3] for s in self.stems(form, key_of(form))}:
                    return form
            return f"{text}'{self._as_name(text, tags)}"
        except InflectionError:
            return text

    def _as_name(self, text: str, tags: tuple[str, ...]) -> str:
        return self._morphology.generate(text, "name", tags)[len(text) :].lstrip("'")


def _may_follow(stem: str, sound: str) -> bool:
    """Whether a suffix that must come after `sound` can follow this stem.

    Codes and numerals are not pronounced as they are spelled, so they accept any suffix.
    """
    if not stem.isalpha() or stem.isupper() or sound == "plural":
        return True
    last = fold(stem[-1])
    return last in "iu" if sound == "possessive" else (last in _VOWELS) == (sound == "vowel")


def _underlying_stems(stem: str) -> Iterator[str]:
    """The stem, and what it may have been before a suffix's vowel changed it.

    This undoes voicing (kitab-ı), doubling (hakk-ı) and vowel drop (şehr-e).
    """
    yield stem
    last, end = stem[-1].lower(), fold(stem[-2:])
    if last in _DEVOICED:
        yield stem[:-1] + _DEVOICED[last]
    if len(stem) > 2 and end.isalpha() and not set(end) & set(_VOWELS):
        if end[0] == end[-1]:
            yield stem[:-1]
        else:
            yield from (stem[:-1] + vowel + stem[-1] for vowel in "iu")
