"""An answer's columns in the words of its language: their headings, and the names of weekdays."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from nlicore.engine.results import Heading
from nlicore.engine.sublanguage import Sublanguage
from nlicore.folding import key_of
from nlicore.languages.base import Language
from nlicore.meaning import form
from nlicore.meaning.types import FAMILIES, figure_in
from nlicore.sql import ResultColumn

Row = tuple[Any, ...]


def headings_of(
    sublanguage: Sublanguage, question: form.Question, columns: Sequence[ResultColumn]
) -> tuple[Heading, ...]:
    return tuple(
        Heading(
            _label(sublanguage, question, each),
            each.type,
            each.role,
            *_unit_and_format(sublanguage, question, each),
        )
        for each in columns
    )


def _label(sublanguage: Sublanguage, question: form.Question, column: ResultColumn) -> str:
    language, shown = sublanguage.language, column.expression
    if shown is None:
        return language.message("percentage" if isinstance(question, form.Share) else "answer")
    label = sublanguage.paraphraser.label(shown)
    if (when := column.period) is not None:
        said = language.write_period(when) if isinstance(when, form.Span | form.Recent) else when
        return f"{label}, {said}"
    return language.message("as_stored", label=label) if column.is_as_stored else label


def _unit_and_format(
    sublanguage: Sublanguage, question: form.Question, column: ResultColumn
) -> tuple[str, str]:
    figure = figure_in(column.expression)
    while True:
        match figure:
            case form.Measured(name):
                return sublanguage.view.measures[name].unit, sublanguage.view.measures[name].format
            case form.Window("running", of):
                figure = of
            case form.Figure(function, form.Aggregate() as of) if function != "distinct":
                figure = of.figure
            case form.Window() | form.Proportion() | form.Contrast():
                return "", "percent"
            case _:
                return "", "percent" if isinstance(question, form.Share) else ""


def named(
    language: Language, columns: Sequence[ResultColumn], rows: Iterable[Row]
) -> Iterator[Row]:
    """The rows with names for weekdays and the like, which SQL gives as numbers to sort by."""
    cyclic = [n for n, column in enumerate(columns) if FAMILIES[column.type] == "cycle"]
    for row in rows:
        names = {
            n: language.cycles.write(form.Cycle(columns[n].type, (row[n],)))
            for n in cyclic
            if isinstance(row[n], int)
        }
        yield tuple(names.get(n, cell) for n, cell in enumerate(row)) if names else row


def unnamed(language: Language, column: ResultColumn, cell: Any) -> Any:
    """The inverse of `named`, for one cell."""
    is_name = FAMILIES[column.type] == "cycle" and isinstance(cell, str)
    cycle = language.cycles.read(key_of(cell)) if is_name else None
    return cycle.values[0] if cycle else cell
