"""Reading a one-line notation with pyparsing, so that every failure is a `NotationError`."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from nlicore import limits
from nlicore.errors import NotationError

if TYPE_CHECKING:
    from pyparsing import ParserElement

NAME = r"[^\W\d]\w*"
NUMBER = r"\d{1,100}(?:\.\d{1,100})?"
TEXT = r"'(?:[^']|'')*'"
QUOTED_NAME = r'"(?:[^"]|"")+"'
_QUOTES_AND_BRACKETS = re.compile(rf"{TEXT}|{QUOTED_NAME}|[][()]")


def read_number(text: str) -> int | Decimal:
    return Decimal(text) if "." in text else int(text)


def quoted(text: str, mark: str) -> str:
    return mark + text.replace(mark, mark * 2) + mark


def unquoted(text: str) -> str:
    return text[1:-1].replace(text[0] * 2, text[0])


def parse(grammar: ParserElement, text: str, what: str) -> Any:
    from pyparsing import ParseBaseException

    if "\0" in text:
        raise NotationError(f"{what} holds a NUL character")
    nesting = 0
    for mark in _QUOTES_AND_BRACKETS.finditer(text):
        nesting += (mark[0] in "([") - (mark[0] in ")]")
        if nesting > limits.NOTATION_NESTING:
            raise NotationError(f"{what} is nested too deeply at character {mark.end()}")
    try:
        return grammar.parse_string(text, parse_all=True)[0]
    except RecursionError:
        raise NotationError(f"{what} is nested too deeply") from None
    except ParseBaseException as error:
        found = f"“{text[error.loc : error.loc + 20]}”" if error.loc < len(text) else "the end"
        cause = error.msg[:1].lower() + error.msg[1:]
        raise NotationError(
            f"{what} cannot be read at character {error.loc + 1}: {cause}, found {found}"
        ) from None
