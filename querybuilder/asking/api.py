"""The JSON routes. They give the same documents as the `ask` and `next` commands."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.views.decorators.http import require_safe

from nlicore import Answer, Failure, QuerybuilderError, Refusal
from nlicore import limits as engine_limits
from nlicore.facade.sources import Cancellation
from querybuilder.asking.dialogue import Dialogue
from querybuilder.asking.guarding import visiting
from querybuilder.asking.state import PageState, read_state
from querybuilder.asking.visits import Visit
from querybuilder.asking.workers import BusyError, in_engine, in_orm, running_query
from querybuilder.knowledge import review


def _json(document: dict[str, Any], status: int = 200) -> HttpResponse:
    return JsonResponse(document, status=status, json_dumps_params={"ensure_ascii": False})


def _failed(message: str, status: int) -> HttpResponse:
    return _json(Failure(message).as_json(), status)


def _denied(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return _failed("There is no such database, or you may not ask it.", 404)
    return _failed("There is no such public database. Log in to ask the others.", 403)


def _wrong_language(request: HttpRequest, visit: Visit) -> HttpResponse | None:
    languages = visit.database.languages
    if (request.GET.get("lang") or languages[0]) in languages:
        return None
    return _failed(f"lang must be one of this database's languages: {', '.join(languages)}.", 400)


def _ask(visit: Visit, state: PageState, limit: int, cancel: Cancellation) -> Answer | Refusal:
    dialogue = Dialogue.at(visit.database, state)
    readings = dialogue.understand(state.q)
    if isinstance(readings, Refusal):
        return dialogue.with_nearest(readings, [state.q])
    return Answer(tuple(visit.database.run(each, limit=limit, cancel=cancel) for each in readings))


@require_safe
@visiting(_denied)
async def ask(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    if problem := _wrong_language(request, visit):
        return problem
    most = engine_limits.ROWS
    limit = request.GET.get("limit", str(most))
    if not (limit.isdecimal() and len(limit) < 9 and 1 <= int(limit) <= most):
        return _failed(f"limit must be a whole number from 1 to {most}.", 400)
    state = read_state(request.GET, visit.default_language)
    try:
        with running_query(visit.asker, state.lang) as query:
            outcome = await query.call(_ask, visit, state, int(limit), query.cancellation)
    except QuerybuilderError as error:
        return _failed(str(error), 429 if isinstance(error, BusyError) else 503)
    if isinstance(outcome, Refusal):
        await in_orm(review.log_refusal, visit.source, state.lang, state.q, outcome.word)
    return _json(outcome.as_json())


@require_safe
@visiting(_denied)
async def next_words(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    if problem := _wrong_language(request, visit):
        return problem
    state = read_state(request.GET, visit.default_language)
    dialogue = Dialogue.at(visit.database, state)
    try:
        menu = await in_engine(lambda: dialogue.menu(state.q, search=state.find.strip()))
    except QuerybuilderError as error:
        return _failed(str(error), 503)
    return _json(menu.as_json())
