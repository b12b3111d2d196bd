"""The text of a file, whatever it was saved as."""

import codecs
import re

from nlicore.errors import SourceError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_START = 4096
# Windows-1252 and 1254 differ in six letters: ÐÝÞðýþ in the first are ĞİŞğış in the second.
_DISPUTED = re.compile("[ÐÝÞðýþ]")
_ONLY_WITH_THOSE = re.compile(
    "[áéíóúæøÁÉÍÓÚÆØ]"
)  # Icelandic and Faroese have them; Turkish has not
_ONLY_TURKISH = re.compile("[çüÇÜ]")
# Other alphabets come out as runs of accents, and other code pages as signs inside words.
_GARBLED = re.compile(r"[À-ÿ]{6}|\b[À-ÿ]{4,}\b|[^\W\d][¡-¦¨-¬¯±³µ¶¸¹»-¿‚ƒ†‡ˆ‰‹›˜][^\W\d]")
_ADVICE = "set the encoding option, for example to windows-1252 (Western) or windows-1254 (Turkish)"


def decode(data: bytes, encoding: str) -> str:
    """A byte-order mark outranks `encoding`, which outranks detection."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "")
    known = marked or encoding or _unmarked_utf16(data[:_START])
    try:
        text = data.decode(known or "utf-8")
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if known:
            raise SourceError(f"line {line} is not in the encoding {known}; {_ADVICE}") from None
        text = _code_page(data, line)
    if "\0" in text:
        raise SourceError("it is not a text file; save it as CSV or XLSX")
    return text.replace("\ufeff", "").replace("\u00a0", " ").rstrip("\x1a")


def _unmarked_utf16(start: bytes) -> str:
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) // 8 or min(even, odd) > len(start) // 20:
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"


def _code_page(data: bytes, line: int) -> str:
    western = data.decode("windows-1252", errors="replace")
    if "\0" in western:
        return western
    as_utf8 = data.decode(errors="ignore")
    if 2 * (len(as_utf8.encode()) - len(as_utf8)) > len(data) - len(as_utf8):
        raise SourceError(f"it is in UTF-8 but for line {line}; mend that line, or save it again")
    odd = re.search("\ufffd", western) or _GARBLED.search(western)
    disputed = _DISPUTED.search(western)
    if not odd and not disputed:
        return western
    is_turkish, is_nordic = _ONLY_TURKISH.search(western), _ONLY_WITH_THOSE.search(western)
    if not odd and not is_nordic:
        return data.decode("windows-1254", errors="replace")
    if not odd and not is_turkish:
        return western
    doubt = odd or disputed
    at = doubt.start() if doubt else 0
    sample = western[max(at - 10, 0) : at + 10].strip().replace("\n", " ").replace("\r", "")
    line = western.count("\n", 0, at) + 1
    raise SourceError(
        f"its encoding is unclear at “{sample}” on line {line}; {_ADVICE}{_likeliest(data)}"
    )


def _likeliest(data: bytes) -> str:
    """Detection by statistics is often wrong on short files, so it only advises."""
    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    return f". It may be {best.encoding}" if best else ""
