"""A language's speech.toml, and the ways in which a recogniser may have written a name."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, islice, product
from pathlib import Path
from typing import Any

from nlicore.folding import fold, key_of
from nlicore.tokens.numbers import NumberStyle
from nlicore.tokens.sounds import Accent
from nlicore.tokens.spoken_numbers import SpokenNumbers, Words

_PIECE = re.compile(r"\d+|[^\W\d_]+")
_CODE = re.compile(r"([a-z]{2,3})(?: - )?([0-9]+)")
_RUN = re.compile(r"[^\W_](?:[\w ,.'&/+-]*[^\W_])?")
_SPELLINGS = 32
_NOTHING_STATED = """
fillers = []
hedges = []
prefixes = []
homophones = []
commands = { choose = [] }
readings = { phrases = [], numbers = [] }
letters = {}
signs = {}
sounds = { metaphone = false, confused = [], faint = "", respell = [] }

[numbers]
point = []
zero = []
article = []
half = []
repeats = {}
units = {}
ordinals = {}
"""


def pieces(key: str) -> Words:
    """The runs of letters and of digits in a key. An apostrophe does not split a run."""
    return tuple(_PIECE.findall(key.replace(" ' ", "")))


def is_run_of_words(key: str) -> bool:
    """Whether the text can be taken by its letters, without losing a sign such as `>` or `-`."""
    return bool(_RUN.fullmatch(key))


def _keys(phrases: Iterable[str]) -> list[str]:
    return [key_of(phrase) for phrase in phrases]


class Speech:
    """A language's fillers, commands, homophones and sounds, from its speech.toml.

    Phrases are keyed by `key_of`. Without the file, corrections use only spelling and sound.
    """

    def __init__(self, file: Path, style: NumberStyle) -> None:
        stated = tomllib.loads(file.read_text("utf-8") if file.exists() else _NOTHING_STATED)
        self.fillers = frozenset(_keys(stated["fillers"]))
        self.hedges = frozenset(_keys(stated["hedges"]))
        self.prefixes = frozenset(_keys(stated["prefixes"]))
        self.choosing = [phrase.split() for phrase in _keys(stated["commands"].pop("choose"))]
        readings = stated["readings"]
        self._readings = {
            key_of(phrase.replace("#", said)): number
            for phrase in readings["phrases"]
            for number, spellings in enumerate(readings["numbers"], 1)
            for said in spellings.split()
        }
        self.commands = {
            key: command for command, said in stated["commands"].items() for key in _keys(said)
        }
        self.homophones: dict[str, list[str]] = defaultdict(list)
        for group in map(str.split, stated["homophones"]):
            for word in group:
                self.homophones[key_of(word)] += [other for other in group if other != word]
        self._letters: dict[str, list[str]] = defaultdict(list)
        for letter, names in stated["letters"].items():
            for name in _keys(names.split()):
                self._letters[name].append(letter)
        self._names = {
            letter: fold(names.split()[0])
            for letter, names in stated["letters"].items()
            if letter not in "aeiou"
        }
        self._signs = {ord(sign): f" {fold(name)} " for sign, name in stated["signs"].items()}
        self.numbers = self._numbers(stated["numbers"], style)
        rules = [(re.compile(pattern), new) for pattern, new in stated["sounds"].pop("respell")]
        self.accent = Accent(rules, **stated["sounds"])

    def option_number(self, words: list[str]) -> int | None:
        """The number that folded words such as `option two` pick, if they do."""
        for pattern in self.choosing:
            before = pattern.index("#")
            end = len(words) - len(pattern[before + 1 :])
            if end > before and [*words[:before], "#", *words[end:]] == pattern:
                written = self.numbers.written(words[before:end]) or ""
                number = re.fullmatch(r"([0-9]{1,4})\D*", written)
                # In `the second one`, `one` is a pronoun. In `twenty one` it is part of the number,
                # so the pattern does not apply.
                is_counting = self.numbers.is_number(words[-1]) and end < len(words)
                if number and not (is_counting and written.isdigit()):
                    return int(number[1])
        return None

    def reading_number(self, transcript: str) -> int | None:
        return self._readings.get(key_of(transcript).removesuffix(" ."))

    def _numbers(self, stated: dict[str, Any], style: NumberStyle) -> SpokenNumbers:
        lists = {name: _keys(stated[name]) for name in ("point", "zero", "article")}
        tables = {
            name: {fold(word): meaning for word, meaning in stated[name].items()}
            for name in ("repeats", "units", "ordinals")
        }
        sound_alikes = {
            word: other
            for word, others in self.homophones.items()
            for other in _keys(others)
            if other in style.small and word.isalpha() and word not in style.small
        }
        half = [tuple(key.split()) for key in _keys(stated["half"])]
        return SpokenNumbers(style, half=half, sound_alikes=sound_alikes, **lists, **tables)  # type: ignore[arg-type]

    def sayings(self, key: str) -> set[Words]:
        """A stored name with its signs silent or said, and its numbers in words or in digits."""
        signs = {sign: name for sign, name in self._signs.items() if chr(sign) in key}
        spoken = [{}, signs, *({sign: name} for sign, name in signs.items())]
        said = {pieces(key.translate(each)) for each in spoken}
        if code := _CODE.fullmatch(key):
            said.add((*(self._names.get(letter, letter) for letter in code[1]), code[2]))
        return said | {self.in_digits(words) for words in said}

    def with_signs_said(self, key: str) -> Words:
        return pieces(key.translate(self._signs))

    def in_digits(self, words: Words) -> Words:
        found: list[str] = []
        for is_number, group in groupby(words, self.numbers.is_number):
            run = tuple(group)
            digits = is_number and self.numbers.digits(self.numbers.apart(run))
            found += [digits] if digits else run
        return tuple(found)

    def spellings(self, words: Words) -> Iterator[str]:
        """The words run together, each taken as itself, a letter, a homophone or digits."""
        for found in islice(self._spell(self.numbers.apart(words)), _SPELLINGS):
            yield from map("".join, islice(product(*found), _SPELLINGS))

    def _spell(self, words: Words) -> Iterator[list[list[str]]]:
        """The options for each word. Numbers are read in runs: `eighty six` is 86, not 80 and 6."""
        if not words:
            yield []
            return
        numbers, word = self.numbers, words[0]
        run = next((n for n, each in enumerate(words) if not numbers.may_hold(each)), len(words))
        for length in range(run, 0, -1):
            if digits := numbers.digits(numbers.as_meant(words[:length])):
                yield from ([[digits], *rest] for rest in self._spell(words[length:]))
                break
        if not word.isdigit():
            alike = [each for each in self.homophones.get(word, ()) if each.isalpha()]
            ways = [*self._letters.get(word, ()), word, *map(fold, alike)]
            yield from ([ways, *rest] for rest in self._spell(words[1:]))
