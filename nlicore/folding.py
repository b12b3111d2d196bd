"""One spelling for text that differs only in case, accents, apostrophes or spacing."""

import re
import unicodedata
from functools import lru_cache

# Many scripts write accents and vowels as marks, which belong to a word though `\w` omits them.
_MARKS = "".join(c for c in map(chr, range(0x300, 0x1E00)) if unicodedata.category(c)[0] == "M")
WORD = rf"[\w{_MARKS}]+"
TOKEN = re.compile(rf"\d+(?:[.,]\d+)+|{WORD}|\S")
_PLAIN = str.maketrans("İIı’‘ʼ`´“”„−–øØłŁđĐ", "iii'''''\"\"\"--oolldd")


@lru_cache(maxsize=50_000)
def _fold_accented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_PLAIN).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def fold(text: str) -> str:
    return text.lower().replace("`", "'") if text.isascii() else _fold_accented(text)


def key_of(text: str) -> str:
    """The folded tokens of a phrase, one space apart: what every index is keyed by."""
    tokens = TOKEN.findall(text)
    if text.isascii():
        return " ".join(map(fold, tokens))
    # Each token gives one word, even if folding empties it (a lone accent) or adds a space.
    return " ".join("".join(fold(token).split()) or token for token in tokens)


def turkish_lower(text: str) -> str:
    return text.replace("İ", "i").replace("I", "ı").lower()


def shared_letters(one: str, other: str) -> int:
    """How many letters two words begin alike with."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((place for place, (a, b) in pairs if a != b), min(len(one), len(other)))
