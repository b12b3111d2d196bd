"""Numbers as people say them: decimals, years, digit by digit, ordinals."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from nlicore.tokens.numbers import Number, NumberStyle

Words = tuple[str, ...]
_YEARS = range(1100, 2200)
_LONGEST = 16
_HALF = Decimal("0.5")


@dataclass(frozen=True)
class SpokenNumbers:
    """Reads spoken numbers and writes them in digits. All its words are folded."""

    style: NumberStyle
    point: Sequence[str]
    zero: Sequence[str]
    article: Sequence[str]
    # After a number (`and a half`), then before a word that multiplies (`half a`).
    half: Sequence[Words]
    repeats: Mapping[str, int]
    units: Mapping[str, str]
    ordinals: Mapping[str, str]
    # Words that sound like a number's word: `for` gives `four`.
    sound_alikes: Mapping[str, str]

    @cached_property
    def _word(self) -> re.Pattern[str]:
        words = sorted([*self.style.small, *self.style.scales], key=len, reverse=True)
        return re.compile("|".join(words))

    @cached_property
    def _vocabulary(self) -> set[str]:
        said = (self.point, self.zero, self.article, self.repeats, self.units, self.ordinals)
        return self.style.vocabulary.union(*said, *self.half, self.sound_alikes)

    def apart(self, words: Sequence[str]) -> Words:
        """Split each number that was written as one word, such as `twentyfive`."""
        pieces = ((word, self._word.findall(word)) for word in words)
        return tuple(
            each for word, found in pieces for each in (found if "".join(found) == word else [word])
        )

    def is_number(self, word: str) -> bool:
        return word[:1].isdigit() or not self._word.sub("", word)

    def may_hold(self, word: str) -> bool:
        return word in self._vocabulary or self.is_number(word)

    def written(self, said: Sequence[str]) -> str | None:
        """The number in digits, as it would be typed."""
        words = self.apart(said)
        if not 0 < len(words) <= _LONGEST or not all(map(self.may_hold, words)):
            return None
        if words[-1] in self.units:
            number = self.written(words[:-1])
            return number and self.units[words[-1]].format(number)
        if words[-1] in self.ordinals:
            return self._ordinal(words)
        meant = self.as_meant(words)
        amount = self._amount(meant)
        if amount is not None:
            return self.style.write(amount)
        digits = self.digits(meant) if len(words) > 1 else ""
        is_year = len(digits) == 4 and int(digits) in _YEARS and self._is_tens(meant[0])
        # `five to ten` is not 5210, and `5 6` is not 56.
        is_plain = meant == words and all(word.isalpha() for word in words)
        return digits if digits and (is_year or is_plain) else None

    def as_meant(self, words: Words) -> Words:
        return tuple(self.sound_alikes.get(word, word) for word in words)

    def _is_tens(self, word: str) -> bool:
        return 10 < (self.style.read([word]) or 0) < 100

    def _ordinal(self, words: Words) -> str | None:
        last = self.ordinals[words[-1]]
        if len(words) == 1:
            return last
        tens = self.style.read(words[:-1])
        is_unit = not last[1].isdigit()
        return f"{tens // 10}{last}" if tens and tens % 10 == 0 and is_unit else None

    def _amount(self, words: Words) -> Number | None:
        style = self.style
        if len(words) > 1 and words[0] in style.minus:
            amount = None if words[1] in style.minus else self._amount(words[1:])
            return amount and -amount
        if len(words) > 1 and words[0] in self.article and words[1] in style.scales:
            words = words[1:]
        whole = style.read(words)
        if whole is not None:
            return whole
        if len(words) > 1 and words[-1] in style.scales:
            fraction = _HALF if words[:-1] in self.half[1:] else self._fraction(words[:-1])
            return fraction and fraction * style.scales[words[-1]]
        return self._fraction(words)

    def _fraction(self, words: Words) -> Decimal | None:
        half = self.half[0]
        if words[-len(half) :] == half and words != half:
            whole = self.style.read(words[: -len(half)])
            # `a million and a half` does not mean 1000000.5, so skip multiples of 100.
            if isinstance(whole, int) and whole % 100:
                return whole + _HALF
        for at, word in enumerate(words[:-1]):
            if word in self.point:
                before = words[:at]
                whole = 0 if not before or before[0] in self.zero else self._amount(before)
                decimals = self.digits(words[at + 1 :])
                if isinstance(whole, int) and decimals and (whole or at <= 1):
                    return Decimal(f"{whole}.{decimals}")
        return None

    def digits(self, words: Words) -> str:
        """The digits of groups said in a row, as in `eighty eighty six`, or nothing."""
        digits, at = "", 0
        while at < len(words):
            times = self.repeats.get(words[at], 1)
            at += times > 1
            group, length = self._group(words[at:])
            if not length:
                return ""
            digits, at = digits + group * times, at + length
        return digits

    def _group(self, words: Words) -> tuple[str, int]:
        if words and words[0] in self.zero:
            return "0", 1
        for length in range(len(words), 0, -1):
            if length == 1 and words[0].isascii() and words[0].isdigit():
                return words[0], 1
            number = self.style.read(words[:length])
            if isinstance(number, int) and number >= 0:
                return str(number), length
        return "", 0
