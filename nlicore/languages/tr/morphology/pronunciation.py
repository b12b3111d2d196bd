"""How the end of any text is said in Turkish, which decides the affixes that follow it."""

import re

from nlicore.folding import fold, turkish_lower
from nlicore.languages.tr.morphology import rootlist

_LETTER_NAMES = {
    **{vowel: vowel for vowel in "aeıioöuü"},
    **{consonant: consonant + "e" for consonant in "bcçdfgğhjklmnprsştvwyz"},
    "q": "kü",
    "x": "iks",
}
_UNITS = ["sıfır", "bir", "iki", "üç", "dört", "beş", "altı", "yedi", "sekiz", "dokuz"]
_TENS = ["sıfır", "on", "yirmi", "otuz", "kırk", "elli", "altmış", "yetmiş", "seksen", "doksan"]
_BY_ZEROS = ((12, "trilyon"), (9, "milyar"), (6, "milyon"), (3, "bin"), (2, "yüz"))
_SIGNS = {"+": "artı", "₺": "lira", "$": "dolar", "€": "avro", "°": "derece"}
_LAST_PART = re.compile(r"(?:([0-9]+(?:[.,:][0-9]+)*)|([^\W\d_]+)|([+₺$€°]))[^\w+₺$€°]*_*\Z")
_LAST_HUMP = re.compile(r"(?<=[a-zçğıöşü])[A-ZÇĞİÖŞÜ][a-zçğıöşü]*\Z|(?<=[a-zçğıöşü])[A-ZÇĞİÖŞÜ]+\Z")
_SHORT_ENDING = re.compile(r"(?<=[a-zçğıöşü])['’](?=[a-z]\Z)")  # McDonald's is one word
_THOUSANDS = re.compile(r"[0-9]{1,3}(\.[0-9]{3})+")
VOWEL = "[aeıioöuüâîû]"
_CONSONANT = "[^aeıioöuüâîû]"
# Capitals that can be said as a word: YÖK, ASELSAN, SMITH; but not ABD, HCL or IBM.
_SAYABLE = re.compile(rf".+{VOWEL}{_CONSONANT}?|(?=.{{5}}).*{VOWEL}{_CONSONANT}{{2}}")
_LONGEST_PART = 60


def _number(text: str) -> str:
    """The last word of a number: that of the decimals in 12,5, and of the hour in 14:00."""
    text = re.sub(r"(:00)+\Z", "", text)
    digits = text.replace(".", "") if _THOUSANDS.fullmatch(text) else re.split("[.,:]", text)[-1]
    significant = digits.rstrip("0")
    zeros = len(digits) - len(significant)
    if not significant:
        return _UNITS[0]
    if zeros < 2:
        return (_TENS if zeros else _UNITS)[int(significant[-1])]
    return next(word for least, word in _BY_ZEROS if zeros >= least)


def _turkish_letters(word: str) -> str:
    return "".join(c if c in _LETTER_NAMES or c in "âîû" else fold(c) for c in word)


def _lower(word: str) -> str:
    """Lower-case a word. I becomes ı in a Turkish word (AYDIN), and i in a foreign one (SMITH)."""
    turkish = turkish_lower(word)
    if word.isascii() and "I" in word[1:] and not rootlist.roots_of(turkish):
        listed = word[0] + turkish[1:] in rootlist.names()
        return turkish if listed else word.lower()
    return _turkish_letters(turkish)


def _word(word: str) -> str:
    if hump := _LAST_HUMP.search(word):
        word = hump[0]
    lower = _lower(word)
    if word.isupper():
        if sound := rootlist.read_notes(rootlist.abbreviations().get(lower, "")).sound:
            return sound
        if len(lower) > 2 and (
            _SAYABLE.fullmatch(lower) or (len(lower) > 3 and rootlist.roots_of(lower))
        ):
            return lower
    elif sound := rootlist.read_notes(rootlist.names().get(word, "")).sound:
        return sound
    elif re.search(VOWEL, said := re.sub(rf"(?<={_CONSONANT})y(?!{VOWEL})", "i", lower)):
        return said
    return _LETTER_NAMES.get(lower[-1:], "e")


def pronounce(text: str) -> str:
    """The last word that is heard when text is read aloud: `beş` for `CMPE105`.

    Signs without a name are silent. Text in another script gives `e`, so it takes front vowels.
    """
    found = _LAST_PART.search(_SHORT_ENDING.sub("", text[-_LONGEST_PART:]))
    if found is None:
        return "e"
    number, word, sign = found.groups()
    return _number(number) if number else _word(word) if word else _SIGNS[sign]
