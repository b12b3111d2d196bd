"""The nearest questions of a refused text, shown where its answer would have been.

The search runs among the queries, and not on the thread that draws menus.
"""

import json
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from markupsafe import Markup

from nlicore import Nearest, QuerybuilderError, Refusal
from querybuilder.asking.dialogue import Dialogue
from querybuilder.asking.rendering import fragments
from querybuilder.asking.state import PageState, Parameters, printable
from querybuilder.asking.visits import Visit
from querybuilder.asking.workers import running_query

_LESSONS = 5


class Suggestion(NamedTuple):
    """A nearest question, and the parameters of the link that takes it."""

    nearest: Nearest
    parameters: dict[str, str]

    @property
    def link(self) -> str:
        return "?" + urlencode(self.parameters)


class Suggested(NamedTuple):
    html: Markup
    suggestions: tuple[Suggestion, ...] = ()


def _suggestion(state: PageState, said: str, nearest: Nearest) -> Suggestion:
    # What was left out has no word of its own, so the lesson for it is the whole question.
    lessons = [*nearest.changed, *((words, nearest.question) for words in nearest.left_out)]
    asked = PageState(state.lang, q=nearest.question, exact=True, run=True)
    taught = {"instead": said, "lessons": json.dumps(lessons[:_LESSONS], ensure_ascii=False)}
    return Suggestion(nearest, dict(asked.fields()) | taught)


def lessons_in(parameters: Parameters) -> tuple[str, list[tuple[str, str]]] | None:
    """If a link takes a suggestion: the refused text, and each of its words with what it meant."""
    try:
        pairs = json.loads(parameters.get("lessons", ""))[:_LESSONS]
        lessons = [(printable(word), printable(meaning)) for word, meaning in pairs]
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    said = printable(parameters.get("instead", "")).strip()
    return (said, [each for each in lessons if each[0] in said]) if said else None


def suggested(visit: Visit, state: PageState, refusal: Refusal, said: Sequence[str]) -> Suggested:
    dialogue = Dialogue.at(visit.database, state)
    refusal = dialogue.with_nearest(refusal, said)
    suggestions = tuple(_suggestion(state, said[0], each) for each in refusal.nearest)
    macros = fragments("answer.html", state.lang)
    return Suggested(macros.nearest(refusal, suggestions, dialogue.language), suggestions)


async def suggesting(
    visit: Visit, state: PageState, refusal: Refusal, said: Sequence[str]
) -> Suggested | None:
    """None if the user has too many queries running, or the values cannot be read."""
    try:
        with running_query(visit.asker, state.lang) as query:
            return await query.call(suggested, visit, state, refusal, said)
    except QuerybuilderError:
        return None
