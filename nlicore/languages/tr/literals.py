"""Turkish numbers and periods. Text to be read is already folded, and has no case ending."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from nlicore.folding import fold
from nlicore.meaning.form import Recent, Span
from nlicore.meaning.periods import period_around, shifted, unit_of
from nlicore.tokens.clocks import DAY, ClockStyle
from nlicore.tokens.dates import read_date
from nlicore.tokens.numbers import Number, NumberStyle

_ONES = ("bir", "iki", "uc", "dort", "bes", "alti", "yedi", "sekiz", "dokuz")
_TENS = ("on", "yirmi", "otuz", "kirk", "elli", "altmis", "yetmis", "seksen", "doksan")
_SCALES = {"yuz": 100, "bin": 10**3, "milyon": 10**6, "milyar": 10**9}
# Numbers are often written as one word: onbeş, ikiyüz.
_JOINED = {
    first + second: (first, second)
    for firsts, seconds in ((_TENS, _ONES), ((*_ONES, *_TENS), _SCALES), (("yuz",), _TENS))
    for first in firsts
    for second in seconds
}
_POINT, _HALF = "virgul", "bucuk"
_CURRENCIES = ("tl", "lira")


class TurkishNumbers(NumberStyle):
    @property
    def vocabulary(self) -> set[str]:
        return super().vocabulary | {*_JOINED, _POINT, _HALF, *_CURRENCIES}

    def read(self, words: Sequence[str]) -> Number | None:
        words = [part for word in words for part in _JOINED.get(word, (word,))]
        if len(words) > 1 and words[-1] in _CURRENCIES:
            words.pop()
        elif len(words) > 1 and words[0] == "%":
            words.pop(0)
        if words[-1:] == [_HALF]:
            words[-1:] = [_POINT, "5"]
        if _POINT in words:
            return self._decimal(words[: words.index(_POINT)], words[words.index(_POINT) + 1 :])
        found = super().read(words)
        if found is None and words and re.fullmatch(r"[0-9]+\.[0-9]+", words[-1]):
            # A full stop that cannot be grouping thousands is a decimal point.
            return super().read([*words[:-1], words[-1].replace(".", ",")])
        return found

    def _decimal(self, before: list[str], after: list[str]) -> Number | None:
        zeros = next((n for n, word in enumerate(after[:-1]) if word != "sifir"), len(after) - 1)
        whole, part = super().read(before), super().read(after[zeros:])
        if not isinstance(whole, int) or not isinstance(part, int) or part < 0:
            return None
        digits = after[0] if len(after) == 1 and after[0].isdigit() else f"{'0' * zeros}{part}"
        sign = ["-"] if before[0] in self.minus else []
        return super().read([*sign, f"{abs(Decimal(whole))},{digits}"])


NUMBERS = TurkishNumbers(
    point=",",
    separator=".",
    small={word: n for n, word in enumerate(("sifir", *_ONES))}
    | {word: 10 * n for n, word in enumerate(_TENS, 1)},
    scales=_SCALES,
    minus=("-", "eksi"),
)
CLOCK = ClockStyle(
    NUMBERS,
    units={
        7 * DAY: ("hafta", "hafta"),
        DAY: ("gün", "gün"),
        3600: ("saat", "saat", "sa"),
        60: ("dakika", "dakika", "dk"),
        1: ("saniye", "saniye", "sn"),
    },
    hour_mark="saat",
)
_MONTH_NAMES = (
    *("Ocak", "Şubat", "Mart", "Nisan", "Mayıs", "Haziran"),
    *("Temmuz", "Ağustos", "Eylül", "Ekim", "Kasım", "Aralık"),
)
MONTHS = {fold(name): number for number, name in enumerate(_MONTH_NAMES, 1)}
UNIT_NAMES = {"day": "gün", "week": "hafta", "month": "ay", "quarter": "çeyrek", "year": "yıl"}
PERIOD_NAMES = UNIT_NAMES | {
    "decade": "on yıl",
    "weekday": "hafta günü",
    "month_of_year": "takvim ayı",
    "hour": "saat",
    "time_of_day": "gün dilimi",
    "minute": "dakika",
}
_ORDINALS = "ikinci ucuncu dorduncu besinci altinci yedinci sekizinci dokuzuncu onuncu"
# The vowel of -li after each decade's last word: bin, on, yirmi and so on.
_DECADE_VOWELS = "iuiuıiıiiı"
_UNITS = {fold(name): unit for unit, name in UNIT_NAMES.items()} | {"sene": "year"}
_DAY_NAMES = ("dün", "bugün", "yarın")
_DAYS = {fold(name): step for step, name in enumerate(_DAY_NAMES, -1)}
_STEPS = {"gecen": -1, "gectigimiz": -1, "onceki": -1, "bu": 0, "gelecek": 1, "onumuzdeki": 1}
_QUARTERS = {"ilk": 1, "birinci": 1, "ikinci": 2, "ucuncu": 3, "dorduncu": 4, "son": 4}
# Head nouns that add nothing to a date, and are dropped: `2024 yılının Mart ayı` means `2024 Mart`.
_HEADS = ("yili", "yilinin", "senesi", "senesinin", "ayi", "gunu", "tarihi")
_UNIT = f"({'|'.join(_UNITS)})"
_FORMATS = {
    "day": "{day} {month} {year}",
    "month": "{month} {year}",
    "quarter": "{year} {quarter}. çeyrek",
    "year": "{year}",
}
DATE_WORDS = frozenset(
    [
        *(*MONTHS, *_UNITS, *_DAYS, *_STEPS, *_QUARTERS, *_HEADS),
        *("once", "sonra", "ceyregi", "'", "un", "in", "nin", "nun"),
        *("li", "lu", "lar", "ler", "yillar", "sonu", "sonlari", "ici", "ogleden"),
        *("bugune", "kadar", "yilbasindan", "basindan", "beri", "yana"),
    ]
)


def read_period(key: str) -> Span | Recent | None:
    if relative := read_relative(key):
        return relative
    if found := re.fullmatch(r"([12][0-9]{2}0) ' (?:l[ae]r|l[iu] yillar)", key):
        return period_around(date(int(found[1]), 1, 1), "decade")
    plain = re.sub(rf"(?<=\d) ' n?[iu]n(?= )| (?:{'|'.join(_HEADS)})\b", "", key)
    ordinal = rf"([1-4]) \.|({'|'.join(_QUARTERS)})"
    if found := re.fullmatch(rf"(\d{{4}}) (?:{ordinal}) ceyre(?:k|gi)", plain):
        plain = f"{found[1]} q{found[2] or _QUARTERS[found[3]]}"
    elif found := re.fullmatch(r"(\d{4}) ([a-z]+)", plain):
        plain = f"{found[2]} {found[1]}"
    return read_date(_in_digits(plain), MONTHS, "tr_TR")


def _in_digits(key: str) -> str:
    """Rewrite a day and a year that are in words as digits: `beş mart iki bin yirmi dört`."""
    parts = re.split(rf"\b({'|'.join(MONTHS)})\b", key)
    numbers = (NUMBERS.read(part.split()) if part.strip()[:1].isalpha() else None for part in parts)
    return " ".join(part if n is None else str(n) for part, n in zip(parts, numbers, strict=True))


def read_relative(key: str) -> Recent | None:
    if key in _DAYS:
        return Recent("day", _DAYS[key])
    to_date = rf"bugune kadar bu {_UNIT}|{_UNIT} ?basindan (?:beri|bu yana|bugune)"
    if found := re.fullmatch(to_date, key):
        return Recent(_UNITS[found[1] or found[2]], 0, True)
    if found := re.fullmatch(rf"({'|'.join(_STEPS)}) {_UNIT}", key):
        return Recent(_UNITS[found[2]], _STEPS[found[1]])
    if found := re.fullmatch(rf"(son|gecen|gectigimiz|gelecek|onumuzdeki) (.+) {_UNIT}", key):
        count = NUMBERS.count_periods(found[2]) * _STEPS.get(found[1], -1)
        return Recent(_UNITS[found[3]], count, True) if count else None
    found = re.fullmatch(rf"(.+) {_UNIT} (once|sonra)", key)
    if found and (count := NUMBERS.count_periods(found[1])):
        return Recent(_UNITS[found[2]], -count if found[3] == "once" else count)
    return None


def read_ordinal(key: str) -> int | None:
    if found := re.fullmatch(r"([1-9][0-9]?) (?:\.|' [iu]?nc[iu])", key):
        return int(found[1])
    return next((n for n, word in enumerate(_ORDINALS.split(), 2) if word == key), None)


def write_period(period: Span | Recent) -> str:
    if isinstance(period, Recent):
        return _write_relative(period)
    if (unit := unit_of(period) or "") in _FORMATS:
        return _write_date(period.start, unit)
    if unit == "decade":
        year = period.start.year
        vowel = "ü" if year % 1000 and not year % 100 else _DECADE_VOWELS[year // 10 % 10]
        return f"{year}'l{vowel} yıllar"
    last = shifted(period.end, "day", -1)
    return f"{_write_date(period.start, 'day')} – {_write_date(last, 'day')}"


def _write_date(day: date, unit: str) -> str:
    month, quarter = _MONTH_NAMES[day.month - 1], (day.month + 2) // 3
    return _FORMATS[unit].format(day=day.day, month=month, quarter=quarter, year=day.year)


def _write_relative(period: Recent) -> str:
    size, unit, ahead = abs(period.count), UNIT_NAMES[period.unit], period.count > 0
    if period.rolling and not size:
        return f"bugüne kadar bu {unit}"
    if period.rolling:
        return f"{'önümüzdeki' if ahead else 'son'} {size} {unit}"
    if size > 1:
        return f"{size} {unit} {'sonra' if ahead else 'önce'}"
    if period.unit == "day":
        return _DAY_NAMES[period.count + 1]
    return f"{('geçen', 'bu', 'gelecek')[period.count + 1]} {unit}"
