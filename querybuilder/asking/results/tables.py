"""A result laid out for reading."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from nlicore import Database, Result
from nlicore.facade.questions import Heading
from querybuilder.asking.results.cells import column_format, is_quantity
from querybuilder.asking.state import PageState

if TYPE_CHECKING:
    from babel import Locale


@dataclass(frozen=True, slots=True)
class ResultRow:
    values: tuple[Any, ...]
    # None for NULL, which is shown differently from empty text.
    texts: tuple[str | None, ...]
    # For a group, the link that asks for its rows.
    link: str


@dataclass(frozen=True, slots=True)
class ResultTable:
    headings: tuple[Heading, ...]
    rows: list[ResultRow]

    def columns(self, *roles: str) -> list[int]:
        return [index for index, heading in enumerate(self.headings) if heading.role in roles]

    @property
    def quantities(self) -> list[int]:
        return [index for index, heading in enumerate(self.headings) if is_quantity(heading)]

    @property
    def labels(self) -> list[int]:
        """The columns that say which group or thing a row is about."""
        return self.columns("group", "name") or self.columns("key")

    @property
    def is_figures(self) -> bool:
        """Whether to show it without a table: one row of only figures, or a single cell."""
        alone = len(self.headings) == 1 and not self.labels
        return len(self.rows) == 1 and (alone or len(self.columns("figure")) == len(self.headings))


def lay_out(database: Database, result: Result, state: PageState, locale: "Locale") -> ResultTable:
    formats = [
        column_format(heading, [row[index] for row in result.rows], locale)
        for index, heading in enumerate(result.headings)
    ]
    grouped = any(heading.role == "figure" for heading in result.headings)
    rows = []
    for values in result.rows:
        cells = zip(formats, values, strict=True)
        texts = tuple(None if value is None else text(value) for text, value in cells)
        question = database.drill(result.reading, values) if grouped else None
        rows.append(
            ResultRow(
                values,
                texts,
                PageState(state.lang, q=question, exact=True, run=True).link() if question else "",
            )
        )
    return ResultTable(result.headings, rows)
