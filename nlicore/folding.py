"""One spelling for text that differs only in case, accents, apostrophes or spacing."""

import re
import unicodedata
from functools import lru_cache

TOKEN = re.compile(r"\d+(?:[.,]\d+)+|[\w\u0300-\u036f]+|\S")
_PLAIN = str.maketrans("İIı’‘ʼ`´“”„−–øØłŁđĐ", "iii'''''\"\"\"--oolldd")


@lru_cache(maxsize=50_000)
def _fold_accented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_PLAIN).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def fold(text: str) -> str:
    return text.lower().replace("`", "'") if text.isascii() else _fold_accented(text)


def key_of(text: str) -> str:
    """The folded tokens of a phrase, one space apart: what every index is keyed by."""
    return " ".join(fold(token) for token in TOKEN.findall(text))


def turkish_lower(text: str) -> str:
    return text.replace("İ", "i").replace("I", "ı").lower()
