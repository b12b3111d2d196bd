"""Runs a question and renders its answer: first the rows, then their count, which may be slower."""

from collections.abc import AsyncGenerator, Callable
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import partial

from django.urls import reverse
from django.utils import translation
from markupsafe import Markup

from nlicore import QuerybuilderError, Reading, Refusal, Result
from nlicore.facade.sources import Cancellation
from querybuilder.asking import limits
from querybuilder.asking.caching import FragmentCache
from querybuilder.asking.dialogue import Dialogue, chosen
from querybuilder.asking.rendering import fragments
from querybuilder.asking.results.cells import format_count, is_number, locale_for
from querybuilder.asking.results.charts import Chart, chart_of, figure_column, is_cycle, is_series
from querybuilder.asking.results.tables import ResultTable, lay_out
from querybuilder.asking.state import PageState
from querybuilder.asking.visits import Visit
from querybuilder.asking.workers import running_query


@dataclass(frozen=True, slots=True)
class AnswerPage:
    """An answer as the templates need it."""

    state: PageState
    path: str
    result: Result
    # Each reading's words, with True for those that differ between readings. Empty if there is only
    # one reading, or the link is `exact`.
    readings: list[list[tuple[str, bool]]]
    # The question in a form that needs no `after`, for links and saved questions.
    alone: PageState
    table: ResultTable
    chart: Chart | None
    # Rows before this page, and whether any follow it.
    offset: int
    more: bool
    # None while counting, or if counting failed.
    total: int | None
    counting: bool


@dataclass(frozen=True, slots=True)
class RenderedAnswer:
    html: Markup
    page: AnswerPage | None = None
    # If set, the only fragment that changed since the last stage. The socket sends just this.
    update: Markup | None = None
    unfinished: bool = False


_previews: FragmentCache[Markup] = FragmentCache(2**20, limits.PREVIEW_CACHE_SECONDS, len)


def cached_preview(visit: Visit, state: PageState) -> Markup | None:
    return None if state.run else _previews.get((visit.version, state.answer))


def placeholder(name: str, state: PageState, *arguments: str) -> Markup:
    """What is shown in place of an answer. `name` is nothing, pending, cancelled or failed."""
    html: Markup = getattr(fragments("answer.html", state.lang), name)(state, *arguments)
    return html


async def answering(visit: Visit, state: PageState) -> AsyncGenerator[RenderedAnswer, None]:
    """The answer, and then the same with its total if that needs a second query."""
    state = state.answer
    try:
        with running_query(visit.asker, state.lang) as query:
            shown = await query.call(_first_rows, visit, state, query.cancellation)
            yield shown
            if shown.page and shown.page.counting:
                shown = await query.call(_counted, visit, shown.page, query.cancellation)
                yield shown
    except QuerybuilderError as error:
        yield RenderedAnswer(placeholder("failed", state, str(error)))
    else:
        if not state.run:
            _previews.keep((visit.version, state), shown.html)


def _first_rows(visit: Visit, state: PageState, cancel: Cancellation) -> RenderedAnswer:
    database = visit.database
    readings = Dialogue.at(database, state).understand(state.q)
    if isinstance(readings, Refusal):
        return RenderedAnswer(placeholder("failed", state, readings.message))
    reading = chosen(readings, state)
    is_exact = state.exact and reading.paraphrase == state.q
    state = state._replace(reading=readings.index(reading) + 1)
    locale = locale_for(state.lang, database.domain.locale)
    size = limits.PAGE_ROWS if state.run else limits.PREVIEW_ROWS
    offset = (state.page - 1) * limits.PAGE_ROWS
    sort = (abs(state.sort) - 1, state.sort < 0) if state.sort else None
    run = partial(database.run, reading, sort=sort, paged=True, cancel=cancel)
    result = run(limit=limits.PAGE_ROWS, offset=offset)
    with translation.override(state.lang):
        lay = partial(lay_out, database, state=state, locale=locale)
        table = lay(replace(result, rows=result.rows[:size]))
        chart = None
        if figure_column(table) is not None:
            ordered = bool(sort or getattr(reading.form, "order", ()))
            charted = _charted_rows(table, result, run, ordered=ordered, offset=offset)
            chart = chart_of(lay(charted), locale, truncated=charted.truncated)
    counting = result.truncated or (offset > 0 and not result.rows)
    page = AnswerPage(
        state=state,
        path=reverse("question", args=[visit.source.name]),
        result=result,
        readings=[] if is_exact else _differences(readings),
        alone=_standing_alone(state, reading),
        table=table,
        chart=chart,
        offset=offset,
        more=result.truncated or len(result.rows) > size,
        total=None if counting else offset + len(result.rows),
        counting=counting,
    )
    return RenderedAnswer(_render("answer", visit, page), page, unfinished=counting)


def _charted_rows(
    table: ResultTable, page: Result, run: Callable[..., Result], *, ordered: bool, offset: int
) -> Result:
    """The rows to chart, taken from the whole answer whichever page is shown.

    A line gets every period, up to CHART_POINTS. Bars get the largest groups, or the first ones if
    the question or the user chose an order. Weekdays and the like are all drawn.
    """
    is_whole = not (page.truncated or offset)
    if is_series(table):
        return page if is_whole else run(limit=limits.CHART_POINTS)
    figure, most = figure_column(table), limits.CHART_BARS
    assert figure is not None
    if is_cycle(table):
        return page
    if ordered:
        page = run(limit=most) if offset else page
    elif is_whole:
        known = (row for row in page.rows if is_number(row[figure]))
        page = replace(page, rows=sorted(known, key=lambda row: row[figure], reverse=True))
    else:
        page = run(limit=most, sort=(figure, True))
    return replace(page, rows=page.rows[:most], truncated=page.truncated or len(page.rows) > most)


def _counted(visit: Visit, page: AnswerPage, cancel: Cancellation) -> RenderedAnswer:
    try:
        total = visit.database.count(page.result.reading, cancel=cancel)
    except QuerybuilderError:
        total = None  # Still show the rows. The page then says only that there are more.
    page = replace(page, total=total, counting=False)
    return RenderedAnswer(_render("answer", visit, page), page, _render("extent", visit, page))


def _render(macro: str, visit: Visit, page: AnswerPage) -> Markup:
    locale = locale_for(page.state.lang, visit.database.domain.locale)
    macros = fragments("answer.html", page.state.lang)
    html: Markup = getattr(macros, macro)(page, partial(format_count, locale=locale))
    return html


def _standing_alone(state: PageState, reading: Reading) -> PageState:
    return (
        PageState(state.lang, q=reading.paraphrase, exact=True) if state.after else state.question
    )


def _differences(readings: tuple[Reading, ...]) -> list[list[tuple[str, bool]]]:
    if len(readings) == 1:
        return []
    sentences = [reading.paraphrase.split() for reading in readings]
    marked = []
    for words in sentences:
        shared = set(range(len(words)))
        for other in sentences:
            blocks = SequenceMatcher(None, words, other, autojunk=False).get_matching_blocks()
            shared &= {start + n for start, _, size in blocks for n in range(size)}
        marked.append([(word, index not in shared) for index, word in enumerate(words)])
    return marked
