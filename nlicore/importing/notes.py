"""What an import left out or changed, in sentences whose length does not grow with the file."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

_EXAMPLES = 5
_EXAMPLE_LETTERS = 30
_NOTES_PER_SHEET = 30


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted(texts: Iterable[str]) -> str:
    """The first few texts, each shortened and on one line."""
    lines = [" ".join(text.split()) for text in texts]
    cut = [each[:_EXAMPLE_LETTERS] + "…" * (len(each) > _EXAMPLE_LETTERS) for each in lines]
    return ", ".join([f"“{each}”" for each in cut[:_EXAMPLES]] + ["…"] * (len(cut) > _EXAMPLES))


@dataclass
class CellTally:
    """How many cells of some kind a column has, with examples."""

    count: int = 0
    line: int = 0  # of the first
    examples: list[str] = field(default_factory=list)

    def add(self, line: int, text: str, count: int) -> None:
        self.count += count
        self.line = self.line or line
        if len(self.examples) <= _EXAMPLES and text not in self.examples:
            self.examples.append(text)

    def __str__(self) -> str:
        where = "on" if self.count == 1 else "from"
        return f"{counted(self.count, 'cell')} ({quoted(self.examples)}, {where} line {self.line})"


@dataclass
class _LineTally:
    count: int = 0
    last: int = 0
    first_few: list[int] = field(default_factory=list)

    def __str__(self) -> str:
        lines = ", ".join(map(str, self.first_few))
        more = self.count - len(self.first_few)
        return f"line{'s' * (self.count > 1)} {lines}" + (f" and {more:,} more" if more else "")


class SheetNotes:
    def __init__(self) -> None:
        self._lines: dict[str, _LineTally] = defaultdict(_LineTally)
        self._sentences: list[str] = []

    def add(self, sentence: str) -> None:
        self._sentences.append(sentence)

    def at(self, line: int, what: str) -> None:
        """Lines must come in order. One that comes again, in a later pass, counts once."""
        tally = self._lines[what]
        if line > tally.last:
            tally.count, tally.last = tally.count + 1, line
            if len(tally.first_few) < _EXAMPLES:
                tally.first_few.append(line)

    def sentences(self) -> list[str]:
        every = [f"{what} ({lines})" for what, lines in self._lines.items()] + self._sentences
        more = len(every) - _NOTES_PER_SHEET
        return every[:_NOTES_PER_SHEET] + [f"and {counted(more, 'more note')}"] * (more > 0)
