"""The text of a file, whatever it was saved as."""

import codecs
import re

from nlicore.errors import SourceError
from nlicore.importing.notes import SheetNotes

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_START = 4096
_WESTERN, _TURKISH = "windows-1252", "windows-1254"
# Windows-1252 and 1254 differ in six letters: ÐÝÞðýþ in the first are ĞİŞğış in the second.
_DISPUTED = re.compile("[ÐÝÞðýþ]")
# Icelandic and Faroese have these beside the disputed letters; Turkish has not.
_ONLY_NORDIC = re.compile("[áéíóúæøÁÉÍÓÚÆØ]")
_ONLY_TURKISH = re.compile("[çüÇÜ]")
_TURKISH_WORD = re.compile("[A-Za-zçöüâîûÇÖÜÂÎÛÐÝÞðýþ]+")
# Other alphabets come out as runs of accents, and other code pages as signs inside words.
_GARBLED = re.compile(r"\ufffd|[À-ÿ]{6}|\b[À-ÿ]{4,}\b|[^\W\d][¡-¦¨-¬¯±³µ¶¸¹»-¿‚ƒ†‡ˆ‰‹›˜][^\W\d]")
_WORD = re.compile(r"[A-Za-z\x80-\x9f¡-³µ-\u2012\u2020\u2021\u2030-\U0010ffff‚]+")
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")  # as the surrogateescape handler marks such bytes
_CUT_SHORT = re.compile(rb"[\xc2-\xc5]|[\xe0-\xf4][\x80-\xbf]{1,2}")
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")
_ADVICE = "set the encoding option, for example to windows-1252 (Western) or windows-1254 (Turkish)"


def decode(data: bytes, encoding: str, notes: SheetNotes) -> str:
    """A byte-order mark outranks `encoding`, which outranks detection."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "")
    known = marked or encoding or _unmarked_utf16(data[:_START])
    try:
        text = data.decode(known or "utf-8")
    except UnicodeError:
        if marked == "utf-8" or (not known and _is_partly_utf8(data)):
            text = _mended_utf8(data, notes)
        else:
            text = _with_replacements(data, known, notes) if known else _code_page(data, notes)
    if "\0" in text:
        text = _without_nuls(text, notes)
    return text.replace("\ufeff", "").replace("\u00a0", " ").rstrip("\x1a")


def _without_nuls(text: str, notes: SheetNotes) -> str:
    lines = _lines_with(re.compile("\0"), text)
    if _CONTROL.search(text) or not _are_few(lines, text):
        raise SourceError("it is not a text file; save it as CSV or XLSX")
    for line in lines:
        notes.at(line, "removed NUL characters")
    return text.replace("\0", "")


def _unmarked_utf16(start: bytes) -> str:
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) // 8 or min(even, odd) > len(start) // 20:
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_partly_utf8(data: bytes) -> bool:
    """A code page's bytes can be UTF-8 by chance, but seldom, and hardly ever a Latin letter."""
    valid = data.decode(errors="ignore")
    size = len(valid.encode())
    return 2 * (size - len(valid)) > len(data) - size or bool(re.search("[a-z][À-ş]", valid))


def _mended_utf8(data: bytes, notes: SheetNotes) -> str:
    """Bytes that are not UTF-8 were mostly pasted in from a code page."""
    text = data.decode(errors="surrogateescape")
    words = _words(data.decode(_WESTERN, errors="replace"))
    strays = {each for each in words if not _is_utf8(each)}
    page = _TURKISH if re.search("[ğışİĞŞ]", text) else _page_of(strays) or _WESTERN

    def mended(run: re.Match[str]) -> str:
        raw = run[0].encode(errors="surrogateescape")
        ends_word = not text[run.end() : run.end() + 1].isalpha()
        # More than a few in a row are another alphabet, which the code page would garble.
        letters = raw.decode(_WESTERN, errors="replace")
        if (ends_word and _CUT_SHORT.fullmatch(raw)) or _is_garbled(letters):
            return "\ufffd" * (1 if len(raw) < 4 else len(raw))
        return raw.decode(page, errors="replace")

    for line in _lines_with(_NOT_UTF8, text):
        notes.at(line, f"read bytes that are not UTF-8 as {page}, or replaced them with \ufffd")
    return _NOT_UTF8.sub(mended, text)


def _is_utf8(western: str) -> bool:
    return "\ufffd" not in western.encode(_WESTERN, errors="ignore").decode(errors="replace")


def _with_replacements(data: bytes, encoding: str, notes: SheetNotes) -> str:
    try:
        text = data.decode(encoding, errors="replace")
    except UnicodeError:  # a few codecs, such as idna, cannot replace
        raise SourceError(f"it is not in the encoding {encoding}; {_ADVICE}") from None
    lines = _lines_with(re.compile("\ufffd"), text)
    if not _are_few(lines, text):
        raise SourceError(
            f"line {min(lines, default=1)} is not in the encoding {encoding}; {_ADVICE}"
        )
    for line in lines:
        notes.at(line, f"replaced bytes that are not {encoding} with \ufffd")
    return text


def _code_page(data: bytes, notes: SheetNotes) -> str:
    western = data.decode(_WESTERN, errors="replace")
    if "\0" in western and _CONTROL.search(western):
        return western  # to be refused as not text
    words = _words(western)
    odd = set(filter(_is_garbled, words))
    page = _page_of(words - odd)
    is_rare = len(odd) <= max(1, len(words) // 20) and _line_count(western) > 2
    if not page or (odd and not is_rare):
        doubted = odd or set(filter(_DISPUTED.search, words))
        first = next(each for each in _WORD.finditer(western) if each[0] in doubted)
        line = western.count("\n", 0, first.start()) + 1
        raise SourceError(
            f"its encoding is unclear at “{first[0][:30]}” on line {line}; "
            f"{_ADVICE}{_likeliest(data)}"
        )
    if odd:
        for line in _lines_with(re.compile("|".join(map(re.escape, odd))), western):
            notes.at(line, f"a word may be garbled, since it does not read well as {page}")
    return data.decode(page, errors="replace")


def _words(western: str) -> set[str]:
    """The different words that are not plain ASCII."""
    return {word for word in set(_WORD.findall(western)) if not word.isascii()}


def _is_garbled(word: str) -> bool:
    """Some Turkish words, such as üçüş and ışığı, have no plain letter."""
    is_turkish = _TURKISH_WORD.fullmatch(word) and not re.search("[âîûÂÎÛ].*[âîûÂÎÛ]", word)
    return bool(_GARBLED.search(word)) and not is_turkish


def _page_of(words: set[str]) -> str:
    """The code page of words that were read as Windows-1252, or "" if they do not tell."""
    if not any(map(_DISPUTED.search, words)):
        return _WESTERN
    nordic = sum(len(_ONLY_NORDIC.findall(word)) for word in words)
    turkish = [word for word in words if _TURKISH_WORD.fullmatch(word)]
    letters = sum(len(_DISPUTED.findall(word) + _ONLY_TURKISH.findall(word)) for word in turkish)
    # A Turkish file may name a José, but no word of it has both kinds of letter.
    has_both = any(_DISPUTED.search(word) and _ONLY_NORDIC.search(word) for word in words)
    if letters > nordic * (5 if has_both else 1) or not nordic:
        return _TURKISH
    return "" if any(map(_ONLY_TURKISH.search, words)) else _WESTERN


def _lines_with(pattern: re.Pattern[str], text: str) -> list[int]:
    lines = re.split(r"\r+\n?|\n", text)
    return [number for number, line in enumerate(lines, 1) if pattern.search(line)]


def _are_few(lines: list[int], text: str) -> bool:
    """Whether a file is good but for these lines."""
    count = _line_count(text)
    return count > 2 and len(lines) <= max(1, count // 50)


def _line_count(text: str) -> int:
    return len(text.splitlines())


def _likeliest(data: bytes) -> str:
    """Detection by statistics is often wrong on short files, so it only advises."""
    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    return f". It may be {best.encoding}" if best else ""
