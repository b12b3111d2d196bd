"""What a column holds, judged by its declared type, its name and a sample of its values."""

import re
from collections.abc import Collection
from datetime import datetime
from decimal import Decimal
from typing import Any

from nlicore.drafting.keys import without_key_word
from nlicore.drafting.sketch import DraftColumn, DraftTable
from nlicore.drafting.vocabulary import Vocabulary

FILLERS = ("", "null", "none", "n/a", "na", "nan", "-", "?")
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?", re.ASCII)
_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?Z?)?", re.ASCII)
_DAY_PATTERNS = (
    *("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%m-%d-%Y", "%Y/%m/%d"),
    *("%B %d, %Y", "%b %d, %Y", "%d %B %Y", "%d %b %Y", "%d-%b-%Y"),
)
_TIME_PATTERNS = ("", " %H:%M", " %H:%M:%S")
_YEARS = range(1000, 2200)
Typed = tuple[str, str]  # an attribute's type, and how it is stored


def infer_type(table: DraftTable, column: DraftColumn, vocabulary: Vocabulary) -> Typed:
    """A column's attribute type, and its `stored_as`."""
    declared = column.info.type
    if declared == "other":
        return "text", "other"
    texts = {each for each in column.values if isinstance(each, str)}
    numbers = {each for each in column.values if isinstance(each, int | float | Decimal)}
    stored_as = "text" if texts or declared == "text" else ""
    texts = {each for each in texts if each.strip().lower() not in FILLERS}
    if texts:
        return _type_of_text(table, column, texts, numbers, vocabulary)
    if declared in ("date", "moment") and not numbers:
        return declared, stored_as
    if declared == "boolean" and numbers <= {0, 1}:
        return "boolean", ""
    if declared in ("text", "unknown") and not numbers:
        return "text", ""
    is_plain = not column.link and column.info.name not in table.key
    if is_plain and numbers <= {0, 1} and declared != "number" and _is_flag(column, vocabulary):
        return "boolean", "1"
    return _type_of_number(table, column, numbers, vocabulary), stored_as


def _type_of_text(
    table: DraftTable,
    column: DraftColumn,
    texts: set[str],
    numbers: set[Any],
    vocabulary: Vocabulary,
) -> Typed:
    # SQLite lets a column that is declared as something else hold text.
    plain = ("text", "other" if numbers else "")
    if truth := _true_value(column, texts, vocabulary):
        return "boolean", truth
    if all(map(_NUMBER.fullmatch, texts)):
        is_label = vocabulary.mentions("stays text", column.words) and not (
            vocabulary.ends_in("quantity", column.words) or column.words[-1] == "id"
        )
        if is_label and column.info.type in ("text", "unknown"):
            return plain
        return _type_of_number(table, column, numbers | set(map(float, texts)), vocabulary), "text"
    if numbers:
        return plain
    if all(map(_ISO.fullmatch, texts)):
        kind = "moment" if column.info.type == "moment" or max(map(len, texts)) > 10 else "date"
        is_native = column.info.type in ("date", "moment") and texts == column.values
        return kind, "" if is_native else "text"
    if pattern := _date_pattern(texts, vocabulary):
        return "moment" if "%H" in pattern else "date", pattern
    return plain


def _is_flag(column: DraftColumn, vocabulary: Vocabulary) -> bool:
    words = column.short
    return (
        column.info.type == "boolean"
        or vocabulary.is_a("flag", words)
        or (len(words) > 1 and vocabulary.is_a("flag prefix", words[:1]))
        or (len(words) > 1 and vocabulary.is_a("possession prefix", words[:1]))
        or vocabulary.ends_in("flag tail", words)
        or (column.values == {0, 1} and len(words) == 1 and vocabulary.is_participle(words[0]))
    )


def _true_value(column: DraftColumn, texts: set[str], vocabulary: Vocabulary) -> str | None:
    if len(texts) > 2:
        return None
    is_flag = _is_flag(column, vocabulary)
    if is_flag and texts <= {"0", "1"}:
        return "1"
    trues = [each for each in texts if vocabulary.is_a("true", (each.lower(),))]
    falses = [each for each in texts if vocabulary.is_a("false", (each.lower(),))]
    if len(trues) == 1 and len(trues + falses) == len(texts) and (falses or is_flag):
        return trues[0]
    return None


def _type_of_number(
    table: DraftTable, column: DraftColumn, numbers: Collection[Any], vocabulary: Vocabulary
) -> str:
    words = column.words
    if column.link:
        return "code"
    if not all(each == each and abs(each) < 1e30 and each % 1 == 0 for each in numbers):
        return "number"
    years = sum(int(each) in _YEARS for each in numbers)
    is_year = any(vocabulary.is_a("year", (w,)) and not vocabulary.is_plural((w,)) for w in words)
    if is_year and years >= 0.8 * len(numbers) and (numbers or vocabulary.ends_in("year", words)):
        return "year"
    if numbers and years == len(numbers) and min(numbers) > 1500:
        is_amount = vocabulary.ends_in("quantity", words) or vocabulary.ends_in("key", words)
        if vocabulary.mentions("time", words) and not is_amount:
            return "year"
    is_numbering = without_key_word(words, vocabulary) != words and (
        column.info.name in table.key
        or vocabulary.is_a("key", column.short)
        or vocabulary.spelt(column.info.name)[-1:] in (("no",), ("id",))
    )
    is_code = column is table.key_column or is_numbering or vocabulary.ends_in("identifier", words)
    return "code" if is_code else "number"


def _date_pattern(texts: set[str], vocabulary: Vocabulary) -> str | None:
    """The one strptime pattern that fits every value. None if day and month are ambiguous."""
    if not all(len(text) < 30 and re.search(r"\b\d{4}\b", text) for text in texts):
        return None
    days = [p for p in _DAY_PATTERNS if vocabulary.month_may_come_first or not p.startswith("%m")]
    patterns = [day + time for day in days for time in _TIME_PATTERNS]
    for text in texts:
        patterns = [pattern for pattern in patterns if _reads(pattern, text)]
        if not patterns:
            return None
    return patterns[0] if len(patterns) == 1 or "%B" in patterns[0] else None


def _reads(pattern: str, text: str) -> bool:
    if any(mark in pattern and mark not in text for mark in "/.-,: "):
        return False  # spares strptime, which keeps only five patterns compiled
    try:
        datetime.strptime(text.strip(), pattern)
    except ValueError:
        return False
    return True
