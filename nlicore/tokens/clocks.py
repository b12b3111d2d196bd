"""Durations and times of day as people write them. Both are read as numbers of seconds."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from nlicore.folding import fold
from nlicore.tokens.numbers import Number, NumberStyle

DAY = 86400
_DIGITS = re.compile(r"(\d{1,6}) : ([0-5]\d)(?: : ([0-5]\d))?", re.ASCII)
_LONGEST = 10**12
_LONGEST_IN_FIGURES = 10**9


class Seconds(int):
    """A number that was written as a duration or a time, and so suits nothing else."""


def clock_text(seconds: int | float | Decimal) -> str:
    """Hours, minutes and seconds: 08:30:00, 100:00:00 or -00:00:01.5."""
    exact = Decimal(str(seconds))
    if not exact.is_finite():
        return str(seconds)
    whole, fraction = divmod(round(abs(exact) * 10**6), 10**6)
    text = f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02}"
    return "-" * (exact < 0) + text + f".{fraction:06}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class ClockStyle:
    """How a language writes durations and times. Figures such as 9:30 need no words."""

    numbers: NumberStyle
    # For the seconds in each unit, from the largest: its word for one, for several, and others.
    units: Mapping[int, tuple[str, ...]] = field(default_factory=dict)
    ones: tuple[str, ...] = ()  # the words for one before a unit: an hour
    # The hours that a word after a time adds to it, such as 12 for pm.
    halves: Mapping[str, int] = field(default_factory=dict)
    named_times: Mapping[str, int] = field(default_factory=dict)
    # The word that can stand before or after a whole hour: o'clock.
    hour_mark: str = ""

    @property
    def vocabulary(self) -> set[str]:
        words = (*self._sizes, *self.ones, *self.halves, *self.named_times)
        return {":", *words, *self.hour_mark.split()}

    @cached_property
    def _sizes(self) -> dict[str, int]:
        return {fold(word): size for size, words in self.units.items() for word in words}

    def read_duration(self, key: str) -> Number | None:
        """`2 days`, `1 hour and 30 minutes`, `1.5h` or `1:30:00`."""
        if (found := read_clock(key)) is not None:
            return found
        sizes, total, last = self._sizes, Decimal(0), _LONGEST
        words: list[str] = []
        for word in re.sub(r"(?<=\d)(?=[a-jl-z])", " ", key).split():
            if word not in sizes:
                words.append(word)
                continue
            if last < _LONGEST and words and words[0] in self.numbers.joiners:
                del words[0]
            is_one = len(words) == 1 and words[0] in self.ones
            count = 1 if is_one else self.numbers.read(words)
            if count is None or sizes[word] >= last or (count < 0 and last < _LONGEST):
                return None
            total, last, words = total + count * sizes[word], sizes[word], []
        if words or last == _LONGEST or abs(total) >= _LONGEST:
            return None
        return Seconds(total) if total == int(total) else total

    def read_time(self, key: str) -> Seconds | None:
        """`09:30`, `9:30 pm`, `9pm` or `noon`."""
        if key in self.named_times:
            return Seconds(self.named_times[key] * 3600)
        found = re.fullmatch(r"(.*\d) ?([a-z]+)", key)
        half = self.halves.get(found[2]) if found else None
        digits = found[1] if found and half is not None else key
        if self.hour_mark:
            digits = digits.removeprefix(f"{self.hour_mark} ").removesuffix(f" {self.hour_mark}")
        seconds = read_clock(f"{digits} : 00" if digits != key and ":" not in digits else digits)
        if seconds is None or half is None:
            return seconds if seconds is not None and seconds <= DAY else None
        return Seconds(seconds % (DAY // 2) + half * 3600) if 3600 <= seconds < 13 * 3600 else None

    def write(self, seconds: Number, kind: str) -> str:
        """A duration, or with the `kind` time a time of day, in a form that reads back."""
        rest = Decimal(seconds)
        fits_figures = not rest % 1 and 0 <= rest <= (DAY if self.units else _LONGEST_IN_FIGURES)
        if fits_figures and (kind == "time" or not self.units):
            return clock_text(rest).removesuffix("" if rest % 60 else ":00")
        if not self.units or abs(rest) >= _LONGEST:
            return self.numbers.write(seconds)
        parts: list[str] = []
        for size, (one, several, *_) in self.units.items():
            # Weeks are read, but a long duration is easier to judge in days.
            count = rest if size == 1 else max(rest, Decimal(0)) // size * (size <= DAY)
            rest -= count * size
            if count or (size == 1 and not parts):
                parts.append(f"{self.numbers.write(count)} {one if count == 1 else several}")
        return " ".join(parts)


def read_clock(key: str) -> Seconds | None:
    """Hours and minutes, and perhaps seconds, in figures."""
    found = _DIGITS.fullmatch(key)
    return (
        Seconds(int(found[1]) * 3600 + int(found[2]) * 60 + int(found[3] or 0)) if found else None
    )
