"""All that a page shows follows from its query string, so any worker can serve any click."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import quote_plus

from nlicore.facade.questions import KINDS
from nlicore.manifests import manifests

Parameters = Mapping[str, Any]

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")
_INTEGER = re.compile(r"-?[0-9]{1,7}")
_SPAN = re.compile(r"([0-9]{1,5})-([0-9]{1,5})")


class PageState(NamedTuple):
    # The question. `reading` counts from 1.
    lang: str
    after: str = ""
    q: str = ""
    reading: int = 1
    # Set by links whose `q` is a paraphrase. Its meaning is already chosen, so the answer does not
    # list other readings.
    exact: bool = False
    # How its answer is shown. `sort` is a column counted from 1, negative for descending.
    run: bool = False
    page: int = 1
    sort: int = 0
    # What the menus show: the chip being replaced, an opened pane, a word's endings, a filter.
    edit: str = ""
    pane: str = ""
    word: str = ""
    find: str = ""

    @property
    def question(self) -> "PageState":
        return PageState(self.lang, self.after, self.q, self.reading, self.exact)

    @property
    def answer(self) -> "PageState":
        """The part that the answer depends on."""
        return self.question._replace(run=self.run, page=self.page, sort=self.sort)

    @property
    def edited_span(self) -> tuple[int, int] | None:
        span = _SPAN.fullmatch(self.edit)
        if span and int(span[1]) < int(span[2]) <= len(self.q):
            return int(span[1]), int(span[2])
        return None

    def asking(self, q: str) -> "PageState":
        """The state for another question, with the same language and preceding question."""
        return PageState(self.lang, self.after, q.strip())

    def fields(self) -> list[tuple[str, str]]:
        """The parameters that differ from their defaults."""
        defaults = self._field_defaults
        return [
            (name, "1" if value is True else str(value))
            for name, value in zip(self._fields, self, strict=True)
            if value != defaults.get(name)
        ]

    def link(self, **changes: Any) -> str:
        state = self._replace(**changes) if changes else self
        return "?" + "&".join(f"{name}={quote_plus(value)}" for name, value in state.fields())


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def text_of(parameters: Parameters, name: str) -> str:
    return printable(parameters.get(name, "")).strip()


def _integer(parameters: Parameters, name: str, default: int) -> int:
    text = parameters.get(name, "")
    return int(text) if _INTEGER.fullmatch(text) else default


def read_state(parameters: Parameters, default_language: str) -> PageState:
    """A malformed option falls back to its default: a damaged link still shows its question."""
    language, pane = parameters.get("lang", ""), parameters.get("pane", "")
    page, sort = max(1, _integer(parameters, "page", 1)), _integer(parameters, "sort", 0)
    return PageState(
        lang=language if language in manifests() else default_language,
        after=text_of(parameters, "after"),
        q=text_of(parameters, "q"),
        reading=max(1, _integer(parameters, "reading", 1)),
        exact=parameters.get("exact") == "1",
        run=parameters.get("run") == "1" or page > 1 or sort != 0,
        page=page,
        sort=sort,
        edit=text_of(parameters, "edit"),
        pane=pane if pane in KINDS else "",
        word=text_of(parameters, "word"),
        # A space at the end says that the last word is finished.
        find=printable(parameters.get("find", "")).lstrip(),
    )


def joined(*parts: str) -> str:
    return " ".join(part.strip() for part in parts if part.strip())
