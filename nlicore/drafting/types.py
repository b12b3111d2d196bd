"""What a column holds, judged by its declared type, its name and the values seen so far."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from nlicore.drafting.keys import without_key_word
from nlicore.drafting.sketch import DraftColumn, DraftTable
from nlicore.drafting.spellings import Spelling, has_offset, spellings
from nlicore.drafting.vocabulary import Vocabulary
from nlicore.missing import RARE, is_marker

_YEARS = range(1000, 2200)
# The numbers that are taken for moments, by how they count. The first three need a date's name.
COUNTED = {
    "%Y%m%d": (19000101, 21001231),
    "excel": (2300, 73050),
    "julian": (2415020, 2488070),
    "unix": (10**8, 4102444800),
    "unix ms": (10**11, 4102444800000),
}


@dataclass(frozen=True)
class Judgement:
    type: str
    stored_as: str = ""
    # Whether a further value would leave the judgement as it is. None if any would.
    fits: Callable[[Any], object] | None = None
    doubt: str = ""  # why the column is text although it looks like something else


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal)


class TypeJudge:
    """Judges one column. `tolerance` is the share of its values that may fail to fit."""

    def __init__(
        self, table: DraftTable, column: DraftColumn, vocabulary: Vocabulary, tolerance: float
    ) -> None:
        self.table, self.column, self.vocabulary = table, column, vocabulary
        self.declared = column.info.type
        self.allowed = tolerance * column.counted
        self.numbers = {each for each in column.counts if is_number(each)}
        self.all_texts = {each for each in column.counts if isinstance(each, str)}
        self.texts = {each for each in self.all_texts if not is_marker(each)}
        # SQLite lets a column hold values of any type.
        is_mixed = len(self.all_texts) < len(column.counts)
        self.plain = Judgement("text", "other" if is_mixed else "")

    def judge(self) -> Judgement:
        declared = self.declared
        if declared == "other":
            return Judgement("text", "other")
        if declared in ("duration", "time"):
            return self._of_clocks("") if declared == "time" else Judgement("duration")
        if self.texts:
            return self._of_texts()
        guard = "text" if self.all_texts or declared == "text" else ""
        if not self.numbers and declared in ("date", "moment"):
            return Judgement(declared, guard, lambda value: False)
        if not self.numbers and declared in ("text", "unknown"):
            return Judgement("text", self.plain.stored_as, is_blank)
        if self._is_flag_of_numbers():
            allowed = {0, -1 if -1 in self.numbers else 1}
            return Judgement("boolean", str(sum(allowed)) if guard else "", allowed.__contains__)
        return self._of_numbers(self.numbers, guard, is_number)

    def _strays(self, fits: Callable[[str], object]) -> int:
        return sum(self.column.counts[each] for each in self.texts if not fits(each))

    def _of_texts(self) -> Judgement:
        if truth := self._true_value():
            return Judgement("boolean", truth, self.all_texts.__contains__)
        for rivals in spellings(self.texts, self.vocabulary.month_may_come_first):
            strays = {each: self._strays(each.fits) for each in rivals}
            fewest = min(strays.values(), default=0)
            best = [each for each in rivals if strays[each] == fewest <= self.allowed]
            is_plausible = best and (any(map(best[0].fits, self.texts)) or self.numbers)
            if is_plausible and (judged := self._spelt(best)):
                return judged
        return self.plain

    def _spelt(self, rivals: list[Spelling]) -> Judgement | None:
        """The judgement for text in one of these spellings, which all fit it equally well."""
        chosen = rivals[0]

        def fits(value: Any) -> object:
            if not isinstance(value, str):
                return chosen.family == "number" and is_number(value)
            return all(each.fits(value) for each in rivals)

        if chosen.family == "number":
            # 1,234 is read as the draft's language would read it.
            chosen = rivals[0 if self.vocabulary.has_decimal_point else -1]
            return self._of_written_numbers(chosen, fits)
        if self.numbers:
            counted = self._counted(self.numbers) if chosen.stored_as == "text" else None
            if counted and chosen.family == "date" and "%" not in counted.stored_as:
                return Judgement("moment", counted.stored_as)
            if sum(self.column.counts[each] for each in self.numbers) > self.allowed:
                return None
        if chosen.family == "clock":
            return self._of_clocks(chosen.stored_as, fits)
        if chosen.stored_as == "text":
            return self._of_iso_dates(fits)
        if len({each.stored_as.replace("%B", "%b") for each in rivals}) > 1:
            return Judgement("text", "", fits, "its dates could have the day or the month first")
        return Judgement("moment" if "%M" in chosen.stored_as else "date", chosen.stored_as, fits)

    def _of_written_numbers(self, spelling: Spelling, fits: Callable[[Any], object]) -> Judgement:
        vocabulary, words = self.vocabulary, self.column.words
        written = {each for each in self.texts if spelling.fits(each)}
        is_quantity = vocabulary.ends_in("quantity", words) or vocabulary.ends_in("averaged", words)
        is_label = vocabulary.mentions("stays text", words) and words[-1] != "id"
        is_label |= vocabulary.ends_in("version", words) and any("." in each for each in written)
        if self.declared in ("text", "unknown") and is_label and not is_quantity:
            return self.plain
        if spelling.stored_as != "text":
            is_list = self.column.link or vocabulary.ends_in("identifier", words)
            return self.plain if is_list else Judgement("number", spelling.stored_as, fits)
        # Reading 1.1 and 1.10 as numbers would make one version of two.
        fractions = {each for each in written if "." in each}
        if len(set(map(float, fractions))) < len(fractions) and not is_quantity:
            return self.plain
        judged = self._of_numbers(self.numbers | set(map(float, written)), "text", fits)
        # A code is never added up, and nothing would be gained by losing some of its values.
        return self.plain if judged.type == "code" and written != self.texts else judged

    def _of_iso_dates(self, fits: Callable[[Any], object]) -> Judgement:
        dates = set(filter(fits, self.texts))
        kind = "moment" if self.declared == "moment" or max(map(len, dates)) > 10 else "date"
        # Text compares as its dates do only if all of it is written alike.
        shapes = {_shape(each) for each in dates}
        is_alike = len(shapes) == 1 and not any(map(has_offset, dates))
        if self.declared in ("date", "moment") and is_alike and dates == set(self.column.counts):
            return Judgement(kind, "", lambda value: fits(value) and _shape(value) in shapes)
        return Judgement(kind, "text", lambda v: fits(v) and (kind == "moment" or len(v) == 10))

    def _of_clocks(self, stored_as: str, fits: Callable[[Any], object] = bool) -> Judgement:
        vocabulary, column = self.vocabulary, self.column
        is_named = (
            vocabulary.mentions("duration", column.words) or "DURATION" in column.info.declared
        )
        if stored_as == "%H:%M":
            # 4:30 could as well be minutes and seconds, or a score.
            is_time = vocabulary.mentions("time of day", column.words) and not is_named
            is_padded = all(len(each) == 5 for each in self.texts if fits(each))
            return Judgement("time", stored_as, fits) if is_time and is_padded else self.plain
        hours = (re.match(r"-|2[4-9]|[3-9]\d|\d{3}", each) for each in filter(fits, self.texts))
        if is_named or any(hours):
            return Judgement("duration", stored_as, fits if stored_as else None)
        return Judgement("time", stored_as, lambda v: fits(v) and re.match(r"([01]?\d|2[0-3]):", v))

    def _is_named_as_flag(self) -> bool:
        vocabulary, words = self.vocabulary, self.column.short
        is_participle = len(words) == 1 and vocabulary.is_participle(words[0])
        return (
            self.declared == "boolean"
            or vocabulary.is_a("flag", words)
            or (len(words) > 1 and vocabulary.is_a("flag prefix", words[:1]))
            or (len(words) > 1 and vocabulary.is_a("possession prefix", words[:1]))
            or vocabulary.ends_in("flag tail", words)
            or (is_participle and set(self.column.counts) in ({0, 1}, {0, -1}))
        )

    def _is_flag_of_numbers(self) -> bool:
        if not (self.numbers <= {0, 1} or self.numbers <= {0, -1}):
            return False
        is_plain = not self.column.link and self.column.info.name not in self.table.key
        is_whole = self.declared != "number" or self.numbers in ({0, 1}, {0, -1})
        return self.declared == "boolean" or (is_plain and is_whole and self._is_named_as_flag())

    def _true_value(self) -> str | None:
        texts, is_a = self.texts, self.vocabulary.is_a
        if len(texts) > 2 or self.numbers:
            return None
        is_flag = self._is_named_as_flag()
        if is_flag and texts <= {"0", "1"}:
            return "1"
        trues = [each for each in texts if is_a("true", (each.lower(),))]
        falses = [each for each in texts if is_a("false", (each.lower(),))]
        if len(trues) == 1 and len(trues + falses) == len(texts) and (falses or is_flag):
            return trues[0]
        return None

    def _counted(self, numbers: Collection[Any]) -> Judgement | None:
        """The judgement for numbers that count days or seconds, under a date's name or type."""
        vocabulary, words = self.vocabulary, self.column.words
        if self.column.link or any(
            vocabulary.ends_in(c, words) for c in ("quantity", "identifier")
        ):
            return None
        is_declared = self.declared in ("date", "moment")
        is_date = is_declared or vocabulary.names_a_date(words)
        is_moment = vocabulary.mentions("moment", words) and not vocabulary.mentions(
            "duration", words
        )
        known = [each for each in numbers if each]
        for way, (low, high) in COUNTED.items():
            is_unix = way.startswith("unix")
            outside = sum(self.column.counts[n] or 1 for n in known if not low <= n <= high)
            if (
                known
                and outside <= RARE * self.column.counted
                and (is_date or (is_unix and is_moment))
            ):
                has_time = is_unix or (way != "julian" and any(each % 1 for each in known))
                is_julian_time = way == "julian" and any(each % 1 != 0.5 for each in known)
                kind = "moment" if has_time or is_julian_time else "date"
                return Judgement(kind, way, _within(low, high, kind == "moment" or way == "julian"))
        return None

    def _of_numbers(
        self, numbers: Collection[Any], stored_as: str, fits: Callable[[Any], object]
    ) -> Judgement:
        return self._counted(numbers) or Judgement(self._kind_of(numbers), stored_as, fits)

    def _kind_of(self, numbers: Collection[Any]) -> str:
        table, column, vocabulary = self.table, self.column, self.vocabulary
        words = column.words
        if column.link:
            return "code"
        if not all(each == each and abs(each) < 1e30 and not int(each) - each for each in numbers):
            return "number"
        years = sum(int(each) in _YEARS for each in numbers)
        is_year = any(
            vocabulary.is_a("year", (w,)) and not vocabulary.is_plural((w,)) for w in words
        )
        if (
            is_year
            and years >= 0.8 * len(numbers)
            and (numbers or vocabulary.ends_in("year", words))
        ):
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
        is_code = (
            column is table.key_column or is_numbering or vocabulary.ends_in("identifier", words)
        )
        return "code" if is_code else "number"


def is_blank(value: Any) -> bool:
    return isinstance(value, str) and is_marker(value)


def _shape(moment: str) -> tuple[str, bool, bool]:
    return moment[10:11], len(moment) > 16, has_offset(moment)


def _within(low: int, high: int, may_have_fraction: bool) -> Callable[[Any], bool]:
    def fits(value: Any) -> bool:
        is_written = isinstance(value, str) and re.fullmatch(r"\d+(\.\d+)?", value, re.ASCII)
        number = float(value) if is_written or is_number(value) else -1
        return low <= number <= high and (may_have_fraction or not number % 1)

    return fits
