"""The pages. Each works by plain links and forms; scripts only make it quicker."""

import asyncio
from contextlib import aclosing, suppress
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.csrf import get_token
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from markupsafe import Markup

from nlicore import QuerybuilderError, Reading
from nlicore.facade.questions import fold
from querybuilder.asking import limits
from querybuilder.asking.dialogue import Dialogue, question_language
from querybuilder.asking.guarding import remember, secured, visiting
from querybuilder.asking.page import saved_questions
from querybuilder.asking.page.screen import screen_after
from querybuilder.asking.rendering import fragments, render
from querybuilder.asking.results.answers import RenderedAnswer, answering, placeholder
from querybuilder.asking.results.nearest import lessons_in, suggesting
from querybuilder.asking.state import PageState, read_state, text_of
from querybuilder.asking.visits import VISITOR_COOKIE, Visit, new_visitor
from querybuilder.asking.workers import in_engine, in_orm
from querybuilder.demos import DEMOS
from querybuilder.knowledge import access, registry, review

# If the answer is slow, a browser gets the page first, with a Cancel button, and the answer over
# the socket. Other clients, such as curl, wait for the answer. They are told apart by this header,
# which browsers send when they open a page.
_BROWSER_HEADER = "Upgrade-Insecure-Requests"
_PATIENCE_SECONDS = 1.5


def _page(
    request: HttpRequest, template: str, language: str, status: int = 200, /, **context: Any
) -> HttpResponse:
    context |= {"user": request.user, "csrf_token": get_token(request)}
    html = render(template, language, here=request.get_full_path(), **context)
    response = HttpResponse(html, status=status, headers={"Content-Language": language})
    if request.GET.get("to", request.GET.get("lang")) == language:
        remember(response, settings.LANGUAGE_COOKIE_NAME, language, 365)
    return response


@require_safe
def home(request: HttpRequest) -> HttpResponseBase:
    language = read_state(request.GET, translation.get_language_from_request(request)).lang
    sources = sorted(
        access.visible_sources(request.user),
        key=lambda each: (not (each.demo and each.name == DEMOS[0]), fold(each.title or each.name)),
    )
    # The first demo's first example is what a newcomer can click at once.
    examples = (e for s in sources[:1] if s.demo for e in s.example_set.filter(language=language))
    first = next((PageState(language, q=each.question, run=True) for each in examples), None)
    return secured(_page(request, "home.html", language, sources=sources, first=first))


@require_safe
@visiting()
async def question(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    # Without `lang`, a question is read in the database's first language, so that a link means the
    # same to everyone. An empty page takes the browser's language.
    asked = request.GET.get("q") or request.GET.get("after")
    default = visit.default_language if asked else translation.get_language_from_request(request)
    state = read_state(request.GET, default)
    visit = replace(visit, visitor=visit.visitor or new_visitor())
    try:
        screen = await in_engine(screen_after, visit, state, request.GET)
    except QuerybuilderError as error:
        return _page(request, "unavailable.html", state.lang, 503, visit=visit, cause=str(error))
    state, language = screen.state, question_language(visit.database, screen.state.lang)
    if screen.refused and "find" not in request.GET:
        await in_orm(review.log_refusal, visit.source, language, *screen.refused)
    if lessons := lessons_in(request.GET):
        await in_orm(review.log_taken, visit.source, language, *lessons)
    answer = RenderedAnswer(placeholder("nothing", state))
    if screen.unanswered and (nearest := await suggesting(visit, state, *screen.unanswered)):
        answer = RenderedAnswer(nearest.html)
    elif screen.complete:
        waits = "wait" in request.GET or _BROWSER_HEADER not in request.headers
        answer = await _answer(visit, state, None if waits else _PATIENCE_SECONDS)
        # Record it only for a user or a returning cookie. A client that drops cookies would never
        # see its recent questions.
        if state.run and answer.page and (visit.user.pk or VISITOR_COOKIE in request.COOKIES):
            await in_orm(saved_questions.keep, visit, answer.page.alone)
    response = _page(
        request,
        "page.html",
        state.lang,
        visit=visit,
        language=language,
        state=state,
        parts=screen.parts,
        answer=answer.html,
        unfinished=answer.unfinished,
        saved_questions=await _saved_questions(visit, state.lang),
        warnings=await in_orm(registry.warnings_for, visit.source),
    )
    remember(response, VISITOR_COOKIE, visit.visitor, limits.VISITOR_DAYS)
    return response


async def _answer(visit: Visit, state: PageState, patience: float | None) -> RenderedAnswer:
    latest = RenderedAnswer(placeholder("pending", state), unfinished=True)
    with suppress(TimeoutError):
        stages = answering(visit, state._replace(run=True))
        async with asyncio.timeout(patience), aclosing(stages):
            async for shown in stages:
                latest = shown
    return latest


async def _saved_questions(visit: Visit, language: str) -> Markup:
    examples = await in_engine(saved_questions.examples, visit, language)
    return await in_orm(saved_questions.render_saved_questions, visit, language, examples)


async def _done(request: HttpRequest, visit: Visit, state: PageState, notice: str) -> HttpResponse:
    if "HX-Request" not in request.headers:
        return redirect(reverse("question", args=[visit.source.name]) + state.question.link())
    toast = fragments("question.html", state.lang).toast(notice)
    return HttpResponse(toast + await _saved_questions(visit, state.lang))


def _posted_state(request: HttpRequest, visit: Visit) -> PageState:
    state = read_state(request.GET or request.POST, visit.default_language)
    translation.activate(state.lang)
    return state


@require_POST
@visiting()
async def save(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    state = _posted_state(request, visit)
    try:
        reading = await in_engine(Dialogue.at(visit.database, state).reading, state)
    except QuerybuilderError as error:
        return await _done(request, visit, state, str(error))
    if not isinstance(reading, Reading):
        return await _done(request, visit, state, reading.message)
    alone = PageState(state.lang, q=reading.paraphrase) if state.after else state
    if await in_orm(lambda: saved_questions.keep(visit, alone, save=True)):
        return await _done(request, visit, state, _("Saved."))
    full = _("Not saved: it needs cookies, and at most %(count)s questions are kept.")
    return await _done(request, visit, state, full % {"count": limits.SAVED_QUESTIONS})


@require_POST
@visiting()
async def forget(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    state, key = _posted_state(request, visit), request.POST.get("kept", "")
    if key.isdecimal() and len(key) < 18:
        await in_orm(saved_questions.forget, visit, int(key))
    return await _done(request, visit, state, _("Removed."))


@require_POST
@visiting()
async def propose(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    state = _posted_state(request, visit)
    word, meaning = text_of(request.POST, "unknown"), text_of(request.POST, "meaning")
    if not (word and meaning):
        return await _done(request, visit, state, _("Write what the word should mean."))
    language = question_language(visit.database, state.lang)
    await in_orm(review.propose, visit.source, visit.user, language, word, meaning)
    return await _done(request, visit, state, _("Thank you. Your proposal awaits review."))
