"""The base for drafting verbs. Each language decides which schema names suggest one."""

from collections.abc import Iterator
from dataclasses import dataclass

from nlicore.domain.model import Role, Verb, Word
from nlicore.drafting.sketch import DraftColumn, DraftTable
from nlicore.drafting.vocabulary import Vocabulary


@dataclass(frozen=True)
class DraftedVerb:
    verb: Verb
    roles: tuple[Role, ...]
    word: Word


class VerbDrafter:
    """Drafts no verbs. A language that can draft them subclasses this."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary

    def verbs_of(self, table: DraftTable) -> Iterator[DraftedVerb]:
        """The verbs whose roles hold on the rows of a table."""
        yield from ()

    def attribute_verbs(self, table: DraftTable, column: DraftColumn) -> list[str]:
        """Verbs that stand for an attribute: `cost` for a price, `hire` for `hire_date`."""
        return []
