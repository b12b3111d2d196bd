"""What drafting has found out so far. Each stage fills in more of it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from nlicore.dialects.catalogue import ColumnInfo, TableInfo
from nlicore.drafting.vocabulary import Words, pieces


@dataclass(eq=False)
class DraftColumn:
    info: ColumnInfo
    name: str
    words: Words
    short: Words  # without the name of its table
    secret: bool
    values: set[Any] = field(default_factory=set)  # the sample's distinct non-NULL values
    filled: int = 0  # rows of the sample that have a value
    # How many rows hold each value, out of `counted`. That is `filled`, until the whole column
    # has been read for the values that do not fit its type.
    counts: Counter[Any] = field(default_factory=Counter)
    counted: int = 0
    type: str = "text"
    stored_as: str = ""
    link: "DraftLink | None" = None
    category: bool = False
    through: "DraftLink | None" = None  # for a column that is borrowed from another table
    formula: str = ""  # for one that is computed from `info`

    @property
    def variety(self) -> float:
        """Distinct values per filled row: 1 if none repeats, near 0 if a few fill the column."""
        return len(self.values) / self.filled if self.filled else 1.0


@dataclass(eq=False)
class DraftTable:
    info: TableInfo
    name: str
    noun: Words
    columns: list[DraftColumn] = field(default_factory=list)
    key: tuple[str, ...] = ()
    hidden: bool = False
    sampled: int = 0
    complete: bool = False  # the sample is the whole table
    links: list["DraftLink"] = field(default_factory=list)
    incoming: list["DraftLink"] = field(default_factory=list)
    names: list[DraftColumn] = field(default_factory=list)
    is_name_guessed: bool = False  # its naming column is called nothing like a name
    kind: str = ""
    distinct: bool = False
    unreadable: set[str] = field(default_factory=set)  # names of columns
    minor: bool = False
    listed: bool = True
    other_nouns: list[Words] = field(default_factory=list)

    def column(self, name: str) -> DraftColumn | None:
        return next((each for each in self.columns if each.info.name == name), None)

    @property
    def is_empty(self) -> bool:
        return self.complete and not self.sampled

    def can_read(self, columns: tuple[str, ...]) -> bool:
        return self.unreadable.isdisjoint(columns)

    @property
    def key_column(self) -> DraftColumn | None:
        return self.column(self.key[0]) if len(self.key) == 1 else None

    @property
    def visible(self) -> list[DraftColumn]:
        return [each for each in self.columns if not each.secret]

    def id_of(self, column: DraftColumn) -> str:
        return f"{self.name}.{column.name}"


@dataclass(eq=False)
class DraftLink:
    name: str
    source: DraftTable
    target: DraftTable
    columns: tuple[str, ...]
    target_columns: tuple[str, ...]
    guessed: bool
    role: Words = ()  # what the key calls its target, if not by the target's own noun
    is_implied: bool = False  # whether it leads to things that a flat table only mentions


Warn = Callable[[str], None]  # takes a warning for the DBA


class EntryNames:
    """Names for entries, made from the schema's spelling alone so that every draft agrees."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, *parts: str) -> str:
        base = "_".join(pieces(" ".join(parts))).replace("İ", "i").lower() or "unnamed"
        base = f"n{base}" if base[0].isdigit() else base
        name, count = base, 1
        while name in self._taken:
            count += 1
            name = f"{base}_{count}"
        self._taken.add(name)
        return name
