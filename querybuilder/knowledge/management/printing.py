"""Answers, menus and refusals as text for a terminal."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from nlicore import Answer, Failure, Menu, Refusal, Result

MENU_ENTRIES = 40


def plain(value: Any) -> str:
    """Replaces unprintable characters with spaces, so none can move the cursor or break a row."""
    text = "" if value is None else str(value)
    return "".join(letter if letter.isprintable() else " " for letter in text)


def outcome_lines(outcome: Answer | Menu | Refusal | Failure, text: str) -> Iterator[str]:
    if isinstance(outcome, Answer):
        first, *others = outcome.results
        yield from _result_lines(first)
        if others:
            yield "\nIt can also mean:"
            yield from (f"  {plain(each.reading.paraphrase)}" for each in others)
    elif isinstance(outcome, Menu):
        yield from _menu_lines(outcome)
    elif isinstance(outcome, Refusal):
        yield from _refusal_lines(outcome, text)
    else:
        yield plain(outcome.message)


def _result_lines(result: Result) -> Iterator[str]:
    yield plain(result.reading.paraphrase) + "\n"
    if result.truth is not None:
        yield "Yes" if result.truth else "No"
    else:
        header = [plain(heading.label) for heading in result.headings]
        rows = [[plain(cell) for cell in row] for row in result.rows]
        widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
        aligns = [str.rjust if each.type == "number" else str.ljust for each in result.headings]
        for row in (header, ["-" * width for width in widths], *rows):
            cells = zip(aligns, row, widths, strict=True)
            yield "  ".join(align(cell, width) for align, cell, width in cells).rstrip()
        yield f"({len(rows)} {'row' if len(rows) == 1 else 'rows'})"
    yield from map(plain, result.notes)


def _menu_lines(menu: Menu) -> Iterator[str]:
    kinds = defaultdict(list)
    for entry in menu.entries:
        kinds[entry.kind].append(f"<{entry.slot}>" if entry.slot else plain(entry.text))
    for kind, texts in kinds.items():
        more = ", …" if kind in menu.cut or len(texts) > MENU_ENTRIES else ""
        yield f"{kind}: {', '.join(texts[:MENU_ENTRIES])}{more}"
    yield "The question is complete." if menu.complete else f"To finish: {plain(menu.finish)}"


def _refusal_lines(refusal: Refusal, text: str) -> Iterator[str]:
    if refusal.at <= len(text):
        yield plain(text)
        yield " " * refusal.at + "^" * len(refusal.word or " ")
    yield plain(refusal.message)
    for number, each in enumerate(refusal.nearest, 1):
        changes = [f"“{said}” as “{taken}”" for said, taken in each.changed]
        changes += [f"without “{words}”" for words in each.left_out]
        yield plain(f"{number}. {each.question}" + f" ({', '.join(changes)})" * bool(changes))
