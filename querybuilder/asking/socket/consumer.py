"""The page's socket. Every message but `cancel` gets exactly one reply, in order."""

import asyncio
import logging
from contextlib import aclosing
from dataclasses import replace
from importlib import import_module
from typing import Any

from channels.consumer import get_handler_name
from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings
from django.contrib import auth
from django.db import DatabaseError
from django.http import HttpRequest
from django.utils import translation
from django.utils.translation import gettext_noop

from nlicore import QuerybuilderError, Refusal
from querybuilder.asking.dialogue import question_language
from querybuilder.asking.page import saved_questions
from querybuilder.asking.page.screen import Screen, cached_screen, screen_after, screen_for
from querybuilder.asking.page.steps import Step, has_action, hear
from querybuilder.asking.rendering import fragments
from querybuilder.asking.results.answers import answering, cached_preview, placeholder
from querybuilder.asking.results.nearest import Suggestion, lessons_in, suggesting
from querybuilder.asking.socket.messages import Allowance, Message, MessageError, read_message
from querybuilder.asking.socket.watching import watch
from querybuilder.asking.state import PageState, read_state
from querybuilder.asking.visits import Visit, open_visit
from querybuilder.asking.workers import give_way, in_engine, in_orm
from querybuilder.knowledge import review

logger = logging.getLogger(__name__)

# Marks a frame as the reply to the page's latest message, rather than something pushed.
REPLY = "<!--reply-->"
FORBIDDEN, TOO_FAST, TRY_LATER = 4403, 4429, 4503
_UNEXPECTED = gettext_noop("Something went wrong on the server. Your question is unchanged.")


class QuestionConsumer(AsyncWebsocketConsumer):
    # No layer has this name, so Channels does not listen on one: a Redis outage would then close
    # the socket. `watch` listens instead, and survives outages.
    channel_layer_alias = "unused"

    def __init__(self) -> None:
        super().__init__()
        self.visit: Visit
        self.is_open = False
        self.allowance = Allowance()
        # `state` is the latest one shown, kept to redraw it after an admin's edit. `answered` is
        # the one whose answer is shown or being fetched.
        self.state: PageState | None = None
        self.answered: PageState | None = None
        # The refused text whose nearest questions are shown or being sought, and those questions.
        self.unanswered: tuple[str, ...] | None = None
        self.suggestions: tuple[Suggestion, ...] = ()
        self.answer_task: asyncio.Task[None] | None = None
        self.watch_task: asyncio.Task[None] | None = None
        self.drawing = asyncio.Lock()

    async def dispatch(self, message: Any) -> None:
        # The base class first closes old ORM connections, on a thread where messages would queue.
        # `in_orm` does that where it is needed.
        await getattr(self, get_handler_name(message))(message)

    async def connect(self) -> None:
        visit = await in_orm(self._open_visit)
        if visit is None:
            await self.close()
            return
        await self.accept()
        self.visit, self.is_open = visit, True
        self.watch_task = asyncio.create_task(watch(visit.source.pk, self._look_again))

    async def disconnect(self, code: int) -> None:
        self.is_open = False
        self._stop_answering()
        if self.watch_task:
            self.watch_task.cancel()

    async def _deliver(self, html: str) -> None:
        if not self.is_open:
            return
        try:
            await self.send(str(html))
        except Exception as error:  # Each server has its own error for a socket that is closing.
            logger.debug("A frame was not delivered: %r", error)

    async def _shut(self, code: int) -> None:
        self.is_open = False
        self._stop_answering()
        await self.close(code)

    def _open_visit(self) -> Visit | None:
        """Reads the session anew each time, so that logging out ends a socket's access."""
        scope: Any = self.scope
        request = HttpRequest()
        sessions = import_module(settings.SESSION_ENGINE)
        request.session = sessions.SessionStore(scope["cookies"].get(settings.SESSION_COOKIE_NAME))
        name, address = scope["url_route"]["kwargs"]["name"], (scope.get("client") or [""])[0]
        return open_visit(auth.get_user(request), name, scope["cookies"], address)

    @property
    def language(self) -> str:
        return self.state.lang if self.state else self.visit.default_language

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if not self.is_open:
            return
        if not self.allowance.take():
            await self._shut(TOO_FAST)
            return
        try:
            message = read_message(text_data)
            async with self.drawing:
                await self._obey(message)
        except MessageError as error:
            await self._complain(error.text(self.language))
        except QuerybuilderError as error:
            await self._complain(str(error))
        except Exception:
            # Closing instead would have the page reconnect and send the same message for ever.
            logger.exception("A message on the question socket failed")
            await self._complain(self._unexpected())

    def _unexpected(self) -> str:
        with translation.override(self.language):
            return translation.gettext(_UNEXPECTED)

    async def _complain(self, text: str, mark: str = REPLY) -> None:
        await self._deliver(mark + str(fragments("question.html", self.language).trouble(text)))

    async def _obey(self, message: Message) -> None:
        if self.unanswered and (taken := await self._taken(message)):
            message = replace(message, do="go", parameters=taken.parameters)
        visit, parameters = self.visit, message.parameters
        state = read_state(parameters, visit.default_language)
        if message.do == "cancel":
            await self._cancel()
        elif message.do == "resume":
            await self._resume(state, message)
        elif message.do == "hear":
            screen = await in_engine(self._heard, state, message)
            await self._show(
                screen, asked=screen.state.run, submitted=message.final, interim=not message.final
            )
        else:
            if has_action(parameters):
                screen = await in_engine(screen_after, visit, state, parameters)
            else:
                screen = await self._screen(state)
            asked = screen.state.run and "find" not in parameters
            await self._show(screen, asked=asked, submitted="add" in parameters)
            if lessons := lessons_in(parameters):
                language = question_language(visit.database, state.lang)
                await self._record(review.log_taken, visit.source, language, *lessons)

    async def _taken(self, message: Message) -> Suggestion | None:
        """The nearest question that the user picks by typing or saying `option 1`."""
        said = message.alternatives[:1] if message.final else (message.parameters.get("add", ""),)
        language = question_language(self.visit.database, self.language)
        number = await in_engine(self.visit.database.option_number, "".join(said), language) or 0
        if number and self.answer_task:  # the search may still be running
            await asyncio.wait([self.answer_task])
        return self.suggestions[number - 1] if 0 < number <= len(self.suggestions) else None

    def _heard(self, state: PageState, message: Message) -> Screen:
        with translation.override(state.lang):
            speech = (message.alternatives, message.choices)
            step = hear(self.visit.database, state, *speech, final=message.final)
        return screen_for(self.visit, step)

    async def _screen(self, state: PageState) -> Screen:
        visit = self.visit
        return cached_screen(visit, state) or await in_engine(screen_for, visit, Step(state))

    async def _resume(self, state: PageState, message: Message) -> None:
        """Handles a page's first message on a socket. Redraws only if the page is out of date."""
        is_current = message.answered and message.revision == str(self.visit.source.revision)
        # For `option 1` to work, this socket must know the nearest questions that the page shows.
        if is_current and not (state.q and (await self._screen(state)).unanswered):
            self.state, self.answered = state, state.answer if state.q else None
            await self._deliver(REPLY)
        else:
            await self._show(await self._screen(state), afresh=True)

    async def _show(
        self,
        screen: Screen,
        *,
        asked: bool = False,
        submitted: bool = False,
        afresh: bool = False,
        interim: bool = False,
        mark: str = REPLY,
    ) -> None:
        """Sends a screen, and starts its answer if that has changed.

        `asked` (the user ran the question) and `afresh` renew the answer even if it is already
        shown. `submitted` (the text is final) logs any refusal for review.
        """
        state = self.state = screen.state
        wanted = state.answer if screen.complete else None
        answer, must_query = "", False
        unanswered = screen.unanswered and screen.unanswered[1]
        # An interim transcript may be the start of `option 1`, so it leaves the suggestions alone.
        is_news = unanswered != self.unanswered and not (interim and self.unanswered)
        if asked or afresh or wanted != self.answered or is_news:
            self._stop_answering()
            self.answered, self.unanswered, self.suggestions = wanted, unanswered, ()
            ready = cached_preview(self.visit, state) if wanted else placeholder("nothing", state)
            answer, must_query = str(ready or placeholder("pending", state)), not ready
        await self._deliver(mark + screen.html + answer)
        if must_query and self.is_open:
            self.answer_task = asyncio.create_task(self._answer(state, asked))
        elif answer and screen.unanswered and self.is_open:
            self.answer_task = asyncio.create_task(self._suggest(state, *screen.unanswered))
        if submitted and screen.refused:
            language = question_language(self.visit.database, state.lang)
            await self._record(review.log_refusal, self.visit.source, language, *screen.refused)

    async def _answer(self, state: PageState, asked: bool) -> None:
        visit, page = self.visit, None
        try:
            if not state.run:
                await give_way()
            async with aclosing(answering(visit, state)) as stages:
                async for shown in stages:
                    await self._deliver(shown.update or shown.html)
                    if asked and shown.page and not page and state.page == 1 and not state.sort:
                        page = shown.page
                        await self._record(saved_questions.keep, visit, page.alone)
                        await self._send_saved_questions(state.lang)
        except Exception:
            logger.exception("An answer failed")
            await self._deliver(placeholder("failed", state, self._unexpected()))

    async def _suggest(self, state: PageState, refusal: Refusal, said: tuple[str, ...]) -> None:
        try:
            if nearest := await suggesting(self.visit, state, refusal, said):
                self.suggestions = nearest.suggestions
                await self._deliver(nearest.html)
        except Exception:  # the refusal is on the page already, and stands without them
            logger.exception("Nearest questions could not be found")

    async def _send_saved_questions(self, language: str) -> None:
        examples = await in_engine(saved_questions.examples, self.visit, language)
        if html := await self._record(
            saved_questions.render_saved_questions, self.visit, language, examples
        ):
            await self._deliver(html)

    async def _record(self, work: Any, *arguments: Any) -> Any:
        """Runs bookkeeping in the product's own database. A failure is logged, not raised.

        The user should get their answer even if, say, it cannot be added to the recent questions.
        """
        try:
            return await in_orm(work, *arguments)
        except DatabaseError as error:
            logger.warning("The product's database did not answer: %s", error)
            return None

    def _stop_answering(self) -> bool:
        return bool(self.answer_task and self.answer_task.cancel())

    async def _cancel(self) -> None:
        if self._stop_answering() and self.state:
            await self._deliver(placeholder("cancelled", self.state))

    async def _look_again(self) -> None:
        if not self.is_open:
            return
        try:
            visit = await in_orm(self._open_visit)
        except Exception:
            # Fail closed. The page reconnects by itself, which checks access again.
            logger.exception("Access could not be checked")
            await self._shut(TRY_LATER)
            return
        if visit is None or visit.source.pk != self.visit.source.pk:
            await self._shut(FORBIDDEN)
            return
        async with self.drawing:
            edited, self.visit = visit.version != self.visit.version, visit
            if edited and self.state:
                await self._redraw(self.state)

    async def _redraw(self, state: PageState) -> None:
        try:
            await self._show(await self._screen(state), afresh=True, mark="")
            await self._send_saved_questions(state.lang)
        except Exception as error:
            logger.exception("New menus could not be drawn")
            known = isinstance(error, QuerybuilderError)
            await self._complain(str(error) if known else self._unexpected(), mark="")
