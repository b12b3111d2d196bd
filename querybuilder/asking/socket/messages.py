"""What a page may send over its socket, and how often. docs/routes.md describes the protocol."""

import json
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

from django.utils import translation
from django.utils.translation import gettext_noop

from nlicore.limits import ALTERNATIVES
from querybuilder.asking import limits
from querybuilder.asking.state import printable

_VERBS = ("go", "hear", "resume", "cancel")
_MOST_CHOICES = 99
_MOST_PARAMETERS = 30


class MessageError(ValueError):
    """A message cannot be used."""

    def text(self, language: str) -> str:
        with translation.override(language):
            return translation.gettext(str(self)) % {"size": limits.MESSAGE_BYTES // 2**10}


@dataclass(frozen=True, slots=True)
class Message:
    do: str
    parameters: dict[str, str]
    # For `hear`: the recogniser's alternatives, the numbered menu entries, and whether the phrase
    # is final.
    alternatives: tuple[str, ...]
    choices: tuple[str, ...]
    final: bool
    # For `resume`: the revision of the menus on the page, and whether it already has its answer.
    revision: str
    answered: bool


def read_message(text: str | None) -> Message:
    if text and len(text.encode(errors="replace")) > limits.MESSAGE_BYTES:
        raise MessageError(gettext_noop("That is too long: a message may hold %(size)s KiB."))
    try:
        return _message(json.loads(text or ""))
    except (ValueError, TypeError, RecursionError) as error:
        raise MessageError(
            gettext_noop("The page sent something unreadable. Reload it.")
        ) from error


def _message(data: Any) -> Message:
    if not isinstance(data, dict) or data.get("do") not in _VERBS:
        raise ValueError("unknown verb")
    query = _field(data, "query", "").removeprefix("?")
    return Message(
        do=data["do"],
        parameters=dict(parse_qsl(query, keep_blank_values=True, max_num_fields=_MOST_PARAMETERS)),
        alternatives=_texts(data, "alternatives")[:ALTERNATIVES],
        choices=_texts(data, "choices")[:_MOST_CHOICES],
        final=_field(data, "final", False),
        revision=_field(data, "revision", ""),
        answered=_field(data, "answered", False),
    )


def _field(data: dict[str, Any], name: str, default: Any) -> Any:
    value = data.get(name, default)
    if not isinstance(value, type(default)):
        raise TypeError(name)
    return value


def _texts(data: dict[str, Any], name: str) -> tuple[str, ...]:
    return tuple(printable(text).strip() for text in _field(data, name, []))


class Allowance:
    """A token bucket for the messages of one socket."""

    def __init__(self) -> None:
        self._tokens = float(limits.MESSAGE_BURST)
        self._counted = time.monotonic()

    def take(self) -> bool:
        now = time.monotonic()
        earned = (now - self._counted) * limits.MESSAGES_PER_SECOND
        self._tokens, self._counted = min(limits.MESSAGE_BURST, self._tokens + earned) - 1, now
        return self._tokens >= 0
