"""The words that suggest that a row adds up other rows."""

import re
from dataclasses import dataclass
from functools import cache

from nlicore.folding import fold
from nlicore.importing.sheets import Row
from nlicore.importing.words import plain, words

_LONGEST = 80  # characters
_KINDS = ("sure_totals", "totals", "wholes", "averages")


@dataclass(frozen=True, slots=True)
class TotalLabel:
    column: int
    text: str
    group: str  # `north` in `North total`
    is_sure: bool = False  # no thing is called so
    is_average: bool = False

    @property
    def pattern(self) -> str:
        """`North total` and `South total` share one."""
        return self.text.replace(self.group, "*", 1) if self.group else self.text


@cache
def _any_word() -> re.Pattern[str]:
    last_words = {each.split()[-1] for each in words(*_KINDS)}
    return re.compile(rf"\b(?:{'|'.join(map(re.escape, last_words)) or '(?!)'})(?![a-z])")


@cache
def _labels() -> re.Pattern[str]:
    totals = sorted(words("sure_totals", "totals"), key=len, reverse=True)
    word = "|".join(map(re.escape, totals)) or "(?!)"
    # A label can be in two languages, and end with a footnote's number: `Toplam - Total (1)`.
    return re.compile(rf"(?:({word})(?: (?:{word}))?(?: ?\d| (.*))?|(.*?) ({word})(?: ?\d)?)")


def label_of(row: Row) -> TotalLabel | None:
    if not _any_word().search(" ".join(map(fold, map(str, row)))):
        return None  # nearly every row, so this is made quick
    labels = [
        label
        for column, cell in enumerate(row)
        if isinstance(cell, str) and len(cell) <= _LONGEST
        if (label := _label(column, plain(cell)))
    ]
    return min(labels, key=lambda each: bool(each.group), default=None)


def _label(column: int, text: str) -> TotalLabel | None:
    if text in words("wholes", "averages"):
        return TotalLabel(column, text, "", is_average=text in words("averages"))
    if not (found := _labels().fullmatch(text)):
        return None
    is_sure = (found[1] or found[4]) in words("sure_totals")
    return TotalLabel(column, text, found[2] or found[3] or "", is_sure)
