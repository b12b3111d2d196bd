"""The names of weekdays, months and times of day."""

from collections.abc import Mapping
from typing import Any

from nlicore.folding import key_of
from nlicore.meaning.form import Cycle

_FIRST = {"weekday": 1, "month_of_year": 1, "time_of_day": 0}
_SPANS = {"weekend": Cycle("weekday", (6, 7)), "working_days": Cycle("weekday", (1, 2, 3, 4, 5))}


class CycleNames:
    """`stated` is `[cycles]` in a language's messages. Of `a|b`, the first spelling is written."""

    def __init__(self, stated: Mapping[str, Any]) -> None:
        spelled = {
            Cycle(part, (number,)): text
            for part, first in _FIRST.items()
            for number, text in enumerate(stated.get(part, ()), first)
        }
        spelled |= {cycle: stated[name] for name, cycle in _SPANS.items() if name in stated}
        self._names = {cycle: text.split("|")[0] for cycle, text in spelled.items()}
        self._cycles = {
            key_of(e): cycle for cycle, text in spelled.items() for e in text.split("|")
        }

    def read(self, key: str) -> Cycle | None:
        return self._cycles.get(key)

    def write(self, cycle: Cycle) -> str:
        """Its name. In a language that has none for it, its numbers."""
        each = (self._names.get(Cycle(cycle.part, (n,)), str(n)) for n in cycle.values)
        return self._names.get(cycle) or ", ".join(each)

    def of(self, part: str) -> list[str]:
        return [name for cycle, name in self._names.items() if cycle.part == part]
