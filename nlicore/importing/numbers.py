"""Numbers as they are written in files: with either decimal mark, grouping, signs and symbols."""

import re
from unicodedata import normalize

_SYMBOL = r"(?:[$€£¥₺]|TL|USD|EUR|GBP)"
_SHAPE = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+−])?(?P<before>{_SYMBOL}|%)?\s?(?P<inner>-)?"
    r"(?P<digits>[.,]?\d[\d.,'’ ]*?)(?P<power>[eE][-+]\d\d?)?(?P<last>-)?"
    rf"\s?(?P<after>{_SYMBOL}|%)?(?(open)\))"
)
_GROUPED = {
    mark: re.compile(
        r"(?P<whole>|0|[1-9]\d*"
        rf"|[1-9]\d{{0,2}}(?P<by>[{other}'’ ])\d{{3}}((?P=by)\d{{3}})*"
        rf"|[1-9]\d?([{other}]\d\d)+,\d{{3}})"  # lakhs and crores
        rf"([{mark}](?P<part>\d+))?",
        re.ASCII,
    )
    for mark, other in ((".", ","), (",", "."))
}
_PLAIN_WHOLE = re.compile(r"-?[1-9]\d{0,17}|0", re.ASCII)
_PLAIN_FRACTION = re.compile(r"-?(?:[1-9]\d{0,17}|0)([.,])\d+", re.ASCII)
_LONGEST_WHOLE = 18  # digits; a longer one is an identifier, and would lose its last digits


def read_number(text: str, mark: str) -> int | float | None:
    """With `mark` as the decimal mark. Leading zeros make text, since they would be lost."""
    if _PLAIN_WHOLE.fullmatch(text):
        return int(text)
    if (fraction := _PLAIN_FRACTION.fullmatch(text)) and fraction[1] == mark:
        return float(text.replace(",", "."))
    shape = _SHAPE.fullmatch(normalize("NFKC", text)) if len(text) < 50 else None
    grouped = _GROUPED[mark].fullmatch(shape["digits"]) if shape else None
    if not shape or not grouped:
        return None
    whole, part = re.sub(r"\D", "", grouped["whole"]), grouped["part"]
    is_phone = shape["sign"] == "+" and len(whole) > 8 and not part
    if len(whole) > _LONGEST_WHOLE or is_phone:
        return None
    is_negative = shape["open"] or shape["inner"] or shape["last"] or shape["sign"] in ("-", "−")
    power = shape["power"] or ""
    value = float(f"{whole}.{part or 0}{power}") if part or power else int(whole)
    return -value if is_negative else value


def unit_of(text: str) -> str:
    """The currency or percent sign with a number."""
    shape = None if text[:1].isdigit() and text[-1].isdigit() else _SHAPE.fullmatch(text)
    return (shape["before"] or shape["after"] or "") if shape else ""
