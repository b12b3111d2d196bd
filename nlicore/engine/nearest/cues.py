"""What a language gives the search: its function words, its cues, and fitted weights."""

import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from nlicore.folding import fold

# What is known of a candidate, or of a piece of one: names, each with an amount.
Features = tuple[tuple[str, float], ...]
_LONGEST_CUE = 5


def flags(*names: str) -> Features:
    return tuple((name, 1.0) for name in names)


class Cues:
    """The contents of a language's cues.toml and weights.toml."""

    def __init__(self, folder: Path) -> None:
        stated = tomllib.loads((folder / "cues.toml").read_text("utf-8"))
        self.articles = set(fold(stated["articles"]).split())
        self.links: list[str] = stated["links"]
        self._function_words = _pattern(stated["function_words"].split())
        self._cues = {name: _pattern(each.split(",")) for name, each in stated["cues"].items()}
        self.weights: dict[str, float] = tomllib.loads((folder / "weights.toml").read_text("utf-8"))

    def is_function_word(self, word: str) -> bool:
        return word in self.articles or bool(self._function_words.fullmatch(word))

    def find(self, words: Sequence[str]) -> Iterator[tuple[str, int, int]]:
        """Each cue's name, and the words that it starts and ends at."""
        for start in range(len(words)):
            for end in range(start + 1, min(start + _LONGEST_CUE, len(words)) + 1):
                text = " ".join(words[start:end])
                yield from ((n, start, end) for n, cue in self._cues.items() if cue.fullmatch(text))

    def score(self, features: Iterable[tuple[str, float]]) -> float:
        weights = self.weights
        return sum(weights.get(name, 0.0) * amount for name, amount in features)


def _pattern(choices: list[str]) -> re.Pattern[str]:
    """Each choice is a regular expression, in which `*` stands for any ending."""
    folded = (fold(" ".join(each.split())).replace("*", r"[\w']*") for each in choices)
    return re.compile("|".join(folded))


@cache
def cues_in(folder: Path) -> Cues | None:
    """None for a language that has no cues, and so no nearest questions but mended ones."""
    return Cues(folder) if (folder / "cues.toml").exists() else None
