"""Splitting a name whose words are run together, by how frequent words are in the language."""

import math
from collections.abc import Callable, Mapping
from functools import cache

from nlicore.folding import fold

# Frequencies are on the Zipf scale: 3 is once in a million words, and each step is ten times more.
COMMON = 3.8
# A word at least this frequent is never split: not `cover age`, nor `news paper`.
_WHOLE = 3.0
# Below this, text has a word mostly where its writer left out a space.
_RARE = 2.2
# How frequent a part must be, by its length. Short runs of letters are often words by chance.
_LEAST = {3: 4.3, 4: 3.4, 5: 3.0, 6: 2.6}
_LEAST_OF_LONG = 2.0
_LISTED = 4.5  # what a word of the drafting lists counts as, if it is rarer
# Names are not running text: `card id` is likelier than `car did`.
_MOST = 5.5
_TAIL = 6.5
_LONGEST = 60


@cache
def frequencies(language: str) -> Mapping[str, float]:
    """The share of running text that each folded word has. Empty if wordfreq lacks the language."""
    import wordfreq

    if language not in wordfreq.available_languages():
        return {}
    shares = wordfreq.get_frequency_dict(language)
    accented = {fold(word): share for word, share in reversed(shares.items()) if not word.isascii()}
    return shares | {word: max(share, shares.get(word, 0)) for word, share in accented.items()}


def zipf(word: str, language: str) -> float:
    share = frequencies(language).get(fold(word))
    return math.log10(share) + 9 if share else 0.0


class Splitter:
    """`is_listed` knows the words of the drafting lists, and `is_a` their concepts."""

    def __init__(
        self, language: str, is_listed: Callable[[str], bool], is_a: Callable[[str, str], bool]
    ) -> None:
        self._language = language
        self._is_listed = is_listed
        self._is_a = is_a

    def split(self, word: str) -> tuple[str, ...]:
        if not 4 < len(word) <= _LONGEST or not word.isalpha() or self._is_listed(word):
            return (word,)
        own = zipf(word, self._language)
        parts = self._likeliest(word) if own < _WHOLE else ()
        if not parts or self._is_a("suffix", parts[-1]):
            return (word,)
        return parts if own < _RARE or self._is_a("tail", parts[-1]) else (word,)

    def _likeliest(self, word: str) -> tuple[str, ...]:
        """The likeliest way to make the word of two or more others, if there is one."""
        best: dict[int, tuple[float, tuple[str, ...]]] = {0: (0.0, ())}
        for end in range(2, len(word) + 1):
            ways = [
                (cost + 9 - frequency, (*parts, word[start:end]))
                for start, (cost, parts) in best.items()
                if end - start < len(word) and (frequency := self._as_part(word, start, end))
            ]
            if ways:
                best[end] = min(ways)
        return best.get(len(word), (0.0, ()))[1]

    def _as_part(self, word: str, start: int, end: int) -> float:
        """A part's frequency, or 0 if it is too rare to be taken for a word."""
        part = word[start:end]
        frequency = zipf(part, self._language)
        if end == len(word) and self._is_a("tail", part):
            return _TAIL
        if len(part) < 3:
            is_joint = frequency > 6.5 and end < len(word) and self._is_listed(part)
            return _LISTED if len(part) == 2 and (is_joint or self._is_a("tail", part)) else 0.0
        if self._is_listed(part):
            frequency = max(frequency, _LISTED)
        return min(frequency, _MOST) if frequency >= _LEAST.get(len(part), _LEAST_OF_LONG) else 0.0
