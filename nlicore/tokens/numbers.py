"""Numbers as people write them, in digits or in words."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

_LARGEST = 10**18
_LARGEST_WHOLE = 10**6
_MOST_PERIODS = 999
_DECIMALS = 12
_CURRENCIES = ("$", "€", "£", "₺")
Number = int | Decimal


def is_whole(value: object) -> bool:
    """Whether a value can say how many things there are, as in `at least 3 parts`."""
    return isinstance(value, int) and 0 <= value < _LARGEST_WHOLE


@dataclass(frozen=True)
class NumberStyle:
    """How a language writes numbers, in digits and in words. All its words are folded."""

    point: str
    separator: str
    # The words below a hundred, and those that multiply.
    small: Mapping[str, int]
    scales: Mapping[str, int]
    minus: tuple[str, ...]
    joiners: tuple[str, ...] = ()
    # Words that can stand for one before a scale: `a million`.
    articles: tuple[str, ...] = ()

    @property
    def vocabulary(self) -> set[str]:
        return {
            *self.small,
            *self.scales,
            *self.minus,
            *self.joiners,
            *self.articles,
            *_CURRENCIES,
            self.point,
        }

    def read(self, words: Sequence[str]) -> Number | None:
        if len(words) > 1 and words[0] in _CURRENCIES:
            words = words[1:]
        elif len(words) == 2 and words[1] in ("%", *_CURRENCIES):
            words = words[:1]
        if len(words) > 1 and words[0] in self.articles and words[1] in self.scales:
            words = words[1:]
        sign = -1 if len(words) > 1 and words[0] in self.minus else 1
        words = words[1:] if sign < 0 else words
        if len(words) == 2 and words[0] == self.point:
            words = [f"0{self.point}{words[1]}"]
        value = self._digits(words[0]) if len(words) == 1 else None
        value = self._words(words) if value is None else value
        if value is None or value >= _LARGEST:
            return None
        return sign * int(value) if value == int(value) else sign * value

    def count_periods(self, key: str) -> int:
        """The number in `the past thirty days`, or 0 if it is not one that can stand there."""
        number = self.read(key.split())
        return number if isinstance(number, int) and 0 < number <= _MOST_PERIODS else 0

    def _digits(self, word: str) -> Decimal | None:
        group, point = re.escape(self.separator), re.escape(self.point)
        pattern = rf"([0-9]{{1,19}}|[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}}){{1,6}})"
        found = re.fullmatch(rf"{pattern}(?:{point}([0-9]{{1,{_DECIMALS}}}))?(k)?", word)
        if not found:
            return None
        value = Decimal(f"{found[1].replace(self.separator, '')}.{found[2] or 0}")
        return (value * 1000 if found[3] else value).normalize()

    def _words(self, words: Sequence[str]) -> Decimal | None:
        """Read a number in words. Each must fit the place value left open: not `five twenty`."""
        total, group = Decimal(0), Decimal(0)
        room, last_scale, joined = _LARGEST, _LARGEST, True
        for place, word in enumerate(words):
            digits = self._digits(word) if place == 0 else None
            if word in self.joiners and not joined and (room >= 100) == word.isalpha():
                joined = True
                continue
            if digits is not None:
                group, room = digits, 0
            elif word in self.small and self.small[word] < room and (self.small[word] or not place):
                group += self.small[word]
                room = 10 if self.small[word] % 10 == 0 and self.small[word] >= self._tens else 0
            elif self.scales.get(word) == 100 and group < 100:
                group, room = (group or Decimal(1)) * 100, 100
            elif 100 < self.scales.get(word, 0) < last_scale:
                last_scale = room = self.scales[word]
                total, group = total + (group or 1) * last_scale, Decimal(0)
            else:
                return None
            joined = False
        return None if joined else total + group

    @property
    def _tens(self) -> int:
        """The least word that a unit may follow: twenty in English, ten in Turkish."""
        return 20 if 11 in self.small.values() else 10

    def write(self, number: Number) -> str:
        return format(Decimal(str(number)).normalize(), "f").replace(".", self.point)
