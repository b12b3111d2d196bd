"""How alike two spellings sound."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import jellyfish
from rapidfuzz import process
from rapidfuzz.distance import OSA, Levenshtein

T = TypeVar("T")
_VOWELS = re.compile("[aeiou]+")
_FAINT = re.compile("[aeiouh]")
_DOUBLED = re.compile(r"([^\W\d])\1+")
_VOICELESS = str.maketrans("bdgvz", "ptkfs")
# Consonants of a key that are heard for one another. In Metaphone, 0 is th and x is sh.
_CONFUSED = ("mn", "lr", "pbf", "ptk", "tf0", "sf0", "sxj", "tx", "kj", "fw", "sc")
# Keys of these lengths may differ by one sound, and by two.
_ONE_SLIP, _TWO_SLIPS = 4, 9


class Sound(NamedTuple):
    """A phonetic form. `key` is the consonants alone; `respelled` has rough vowels too."""

    key: str
    respelled: str
    digits: str

    @property
    def syllables(self) -> int:
        return len(_VOWELS.findall(self.respelled))

    @property
    def slips(self) -> int:
        return (len(self.key) >= _ONE_SLIP) + (len(self.key) >= _TWO_SLIPS)

    def similarity(self, other: "Sound") -> float:
        return OSA.normalized_similarity(self.respelled, other.respelled)

    def likeness(self, other: "Sound") -> float:
        """How easily one is misheard as the other, from 0 (not at all) to 1."""
        shorter, longer = sorted((self.respelled, other.respelled), key=len)
        # Never match across a prefix, which may reverse the sense (`inactive`, `active`), or across
        # different digits.
        if self.digits != other.digits or (shorter != longer and longer.endswith(shorter)):
            return 0.0
        slips, similarity = OSA.distance(self.key, other.key), self.similarity(other)
        if slips > min(self.slips, other.slips) or self.key[:1] != other.key[:1]:
            return 0.0
        swaps = (each for each in Levenshtein.editops(self.key, other.key) if each.tag == "replace")
        for swap in swaps:
            pair = {self.key[swap.src_pos], other.key[swap.dest_pos]}
            if not any(pair <= set(group) for group in _CONFUSED):
                return 0.0
        if self.syllables != other.syllables:
            least = 0.85 if slips else 0.8
        else:
            least = 0.7 if slips else 0.5 if len(self.key) > 2 else 0.66
        return similarity - 0.05 * slips if similarity >= least else 0.0


@dataclass(frozen=True)
class Accent:
    """A language's rules for turning spelling into a `Sound`."""

    respell: Sequence[tuple[re.Pattern[str], str]]
    metaphone: bool
    confused: Sequence[str]
    faint: str

    def sound(self, words: Sequence[str]) -> Sound:
        """The sound of folded words, said without a pause."""
        respelled = _DOUBLED.sub(r"\1", "".join(map(self._respelled, words)))
        if self.metaphone:
            key = "".join(map(jellyfish.metaphone, words)).lower()
        else:
            key = respelled.translate(_VOICELESS)
        first = "a" if _VOWELS.match(key) else key[:1]
        key = _DOUBLED.sub(r"\1", first + _FAINT.sub("", key[1:]))
        return Sound(key, respelled, "".join(re.findall(r"\d", respelled)))

    def slips(self, word: str) -> Iterator[str]:
        """The spellings that are one easily misheard letter away."""
        for at, letter in enumerate(word):
            others = {other for group in self.confused if letter in group for other in group}
            if letter in self.faint:
                others.add("")
            others.update(letter + faint for faint in self.faint)
            yield from (word[:at] + other + word[at + 1 :] for other in sorted(others - {letter}))

    def _respelled(self, word: str) -> str:
        for pattern, replacement in self.respell:
            word = pattern.sub(replacement, word)
        return word


class SoundBook(Generic[T]):
    """A phonetic index: finds the entries that sound like what was heard."""

    def __init__(self, entries: Iterable[tuple[Sound, T]]) -> None:
        self._entries: dict[str, list[tuple[Sound, T]]] = defaultdict(list)
        for sound, thing in entries:
            self._entries[sound.key].append((sound, thing))
        self._keys: dict[str, list[str]] = defaultdict(list)
        for key in self._entries:
            self._keys[key[:1]].append(key)

    def like(self, heard: Sound) -> Iterator[tuple[float, Sound, T]]:
        keys = self._keys.get(heard.key[:1], [])
        near = process.extract(
            heard.key, keys, scorer=OSA.distance, score_cutoff=heard.slips, limit=None
        )
        for key, _, _ in near:
            for sound, thing in self._entries[key]:
                if likeness := heard.likeness(sound):
                    yield likeness, sound, thing
