"""Renders all of the page but the answer: chips, controls, feedback and menu panes."""

from dataclasses import dataclass, replace

from django.utils import translation
from markupsafe import Markup

from nlicore import Menu, Refusal
from nlicore.facade.questions import Chip
from nlicore.manifests import manifests
from querybuilder.asking import limits
from querybuilder.asking.caching import FragmentCache
from querybuilder.asking.dialogue import Dialogue, refused_span
from querybuilder.asking.page.filtering import FilteredMenu, matches
from querybuilder.asking.page.panes import render_panes
from querybuilder.asking.page.steps import Step, act
from querybuilder.asking.rendering import fragments
from querybuilder.asking.state import PageState, Parameters
from querybuilder.asking.visits import Visit


@dataclass(frozen=True, slots=True)
class Sentence:
    """The question as the templates need it."""

    language: str
    chips: tuple[Chip, ...]
    complete: bool
    finish: str
    # The word that cannot be taken, and the text after it.
    refused: str
    rest: str
    refusal: Refusal | None
    back: str

    @property
    def cause(self) -> str:
        """Why it was refused. Suggestions and examples are left to the buttons and menus."""
        return (self.refusal.cause or self.refusal.message) if self.refusal else ""


@dataclass(frozen=True, slots=True)
class Screen:
    state: PageState
    complete: bool
    # The question and its refused word, to log in the linguists' review queue.
    refused: tuple[str, str] | None
    parts: dict[str, Markup]
    # The refusal to find nearest questions for, and the text or a recogniser's alternatives.
    unanswered: tuple[Refusal, tuple[str, ...]] | None = None

    @property
    def html(self) -> str:
        return "".join(self.parts.values())


_screens: FragmentCache[Screen] = FragmentCache(
    3 * 2**20, limits.MENU_CACHE_SECONDS, lambda screen: sum(map(len, screen.parts.values()))
)


def cached_screen(visit: Visit, state: PageState) -> Screen | None:
    return _screens.get((visit.version, state))


def screen_after(visit: Visit, state: PageState, parameters: Parameters) -> Screen:
    language = parameters["to"] if parameters.get("to") in manifests() else state.lang
    with translation.override(language):
        step = act(visit.database, state, parameters)
    return screen_for(visit, step)


def screen_for(visit: Visit, step: Step) -> Screen:
    if step != Step(step.state):
        return _draw(visit, step)
    key = (visit.version, step.state)
    return _screens.get(key) or _screens.keep(key, _draw(visit, step))


def _draw(visit: Visit, step: Step) -> Screen:
    state = step.state
    dialogue = Dialogue.at(visit.database, state)
    whole = dialogue.menu(state.q, size=limits.PANE_ENTRIES, endings=False)
    sentence = _sentence(dialogue, state, whole)
    span = state.edited_span
    if span is None and isinstance(whole, Refusal):
        span = refused_span(state.q, whole)
    prefix = state.q[: span[0]].strip() if span else state.q
    if isinstance(whole, Menu) and not (span or state.find or state.pane):
        found = FilteredMenu(whole)
    else:
        size = limits.OPEN_PANE_ENTRIES if state.pane else limits.PANE_ENTRIES
        # While a word's endings are listed, the typed text comes before that word. The space marks
        # it as finished, so that it does not filter the menus.
        typed = state.find + " " if state.word else state.find
        found = matches(dialogue, prefix, typed, size=size, kind=state.pane or None)
    if step.unheard:
        sentence = replace(sentence, refusal=step.unheard)

    macros = fragments("question.html", state.lang)
    parts = {
        "state": macros.state(step, sentence, found, visit.source.revision),
        "sentence": macros.sentence(state, sentence),
        "controls": macros.controls(state, sentence),
        "feedback": macros.feedback(step, sentence, found, visit.source.name),
        "languages": macros.languages(state.question.link()),
        "panes": render_panes(dialogue, state, prefix, span, found),
    }
    refused = None
    if sentence.refusal and sentence.refusal.word:
        word = sentence.refusal.word
        refused = (f"{state.q} {word}".strip() if step.unheard else state.q, word)
    said = step.said if step.unheard else (state.q,)
    unanswered = (sentence.refusal, said) if sentence.refusal else None
    return Screen(state, sentence.complete, refused, parts, unanswered)


def _sentence(dialogue: Dialogue, state: PageState, menu: Menu | Refusal) -> Sentence:
    chips = dialogue.chips(state.q) if state.q else ()
    if isinstance(menu, Refusal):
        start, end = refused_span(state.q, menu)
        chips = tuple(chip for chip in chips if chip.end <= start)
        # The first words of an unfinished name have no chip of their own. Give them one, so that
        # they stay on the page.
        taken = chips[-1].end if chips else 0
        if begun := state.q[taken:start].strip():
            chips += (Chip(begun, "word", taken, start),)
        back = state.asking(state.q[:start]).link()
        return Sentence(
            dialogue.language, chips, False, "", state.q[start:end], state.q[end:], menu, back
        )
    # Text can be a whole sentence and still be refused, as a far-fetched one is.
    early = None
    if state.q and (state.run or menu.complete):
        understood = dialogue.understand(state.q)
        early = understood if isinstance(understood, Refusal) else None
    rest = state.q[chips[-1].end if chips else 0 :].strip()
    if rest.strip("?.!"):
        chips += (Chip(rest, "word", len(state.q) - len(rest), len(state.q)),)
    previous = (
        state.asking(state.q[: chips[-1].start]) if chips else PageState(state.lang, q=state.after)
    )
    return Sentence(
        dialogue.language,
        chips,
        menu.complete and not early,
        menu.finish,
        "",
        "",
        early,
        previous.link(),
    )
