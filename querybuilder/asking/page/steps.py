"""What a request does to the question: add text, replace a chip, speak, change language."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from nlicore import Database, Reading, Refusal
from nlicore.manifests import manifests
from querybuilder.asking import limits
from querybuilder.asking.dialogue import Dialogue, question_language, refused_span
from querybuilder.asking.page.filtering import matches
from querybuilder.asking.state import PageState, Parameters, joined, text_of

# The parameters that ask for a change. Without them a request only shows its state.
_ACTIONS = ("add", "put", "remove", "slot", "to", "word")


@dataclass(frozen=True, slots=True)
class Step:
    """The state that a request leads to, with any feedback for the user."""

    state: PageState
    notice: str = ""
    # For speech: the (heard, taken) pairs that the decoder changed, and its refusal, if any.
    changes: tuple[tuple[str, str], ...] = ()
    unheard: Refusal | None = None
    wants_help: bool = False
    # If speech was refused: the whole question as each of the alternatives has it.
    said: tuple[str, ...] = ()


def has_action(parameters: Parameters) -> bool:
    return any(name in parameters for name in _ACTIONS)


def act(database: Database, state: PageState, parameters: Parameters) -> Step:
    dialogue = Dialogue.at(database, state)
    if parameters.get("to") in manifests():
        return _switch_language(dialogue, state, parameters["to"])
    if "remove" in parameters or "put" in parameters:
        return _put(dialogue, state, text_of(parameters, "put"))
    if "slot" in parameters:
        return _fill_slot(dialogue, state, parameters)
    if "search" in parameters:  # Without JavaScript, a button filters the menus.
        return Step(state._replace(find=text_of(parameters, "add")))
    if "add" in parameters:
        return _add_typed(dialogue, state, text_of(parameters, "add"))
    if state.word:
        return _open_word(dialogue, state)
    return Step(state)


def replaced_span(dialogue: Dialogue, state: PageState) -> tuple[int, int] | None:
    """The span that a new word replaces: the chosen chip or the refused word. None to append."""
    if state.edited_span:
        return state.edited_span
    refusal = dialogue.refusal(state.q)
    return refused_span(state.q, refusal) if refusal else None


def _prefix(dialogue: Dialogue, state: PageState) -> str:
    span = replaced_span(dialogue, state)
    return state.q[: span[0]].strip() if span else state.q


def _put(dialogue: Dialogue, state: PageState, new: str) -> Step:
    span = replaced_span(dialogue, state)
    if span is None:
        return Step(state.asking(joined(state.q, new)))
    before = state.q[: span[0]]
    if new and dialogue.refusal(joined(before, new)):
        return Step(state.asking(joined(before, new, state.q[span[1] :])))
    text, rest = dialogue.splice(state.q, span, new)
    notice = _("“%(words)s” no longer fitted, and was left out.") % {"words": rest.strip()}
    return Step(state.asking(text), notice if rest.strip() else "")


def _fill_slot(dialogue: Dialogue, state: PageState, parameters: Parameters) -> Step:
    value = text_of(parameters, "value")
    if not value:
        return Step(state)
    if parameters["slot"] == "text":
        value = f"“{value}”" if '"' in value else f'"{value}"'
    return _open_word(dialogue, state._replace(word=value, find=text_of(parameters, "settled")))


def _open_word(dialogue: Dialogue, state: PageState) -> Step:
    """Lists a word's endings, or adds the word at once if there is no choice of ending."""
    forms = dialogue.endings(joined(_prefix(dialogue, state), state.find), state.word)
    if len(forms) > 1:
        if replaced_span(dialogue, state):
            return Step(state)
        # Words typed before it become chips, so they stay in sight.
        return Step(state.asking(joined(state.q, state.find))._replace(word=state.word))
    return _put(dialogue, state, joined(state.find, forms[0].text if forms else state.word))


def _add_typed(dialogue: Dialogue, state: PageState, typed: str) -> Step:
    if not typed:
        return Step(state.question._replace(run=True))
    prefix = _prefix(dialogue, state)
    if dialogue.refusal(joined(prefix, typed)):
        found = matches(dialogue, prefix, typed, size=limits.PANE_ENTRIES, kind=state.pane or None)
        if best := found.best:
            if best.lemma:
                opened = state._replace(word=best.lemma, find=found.settled)
                return _open_word(dialogue, opened)
            return _put(dialogue, state, joined(found.settled, best.text))
        if not state.edit and (fresh := _as_next_question(dialogue, state, typed)):
            return Step(fresh, "" if fresh.after else _("This is a new question."))
    step = _put(dialogue, state, typed)
    # A whole question, typed or pasted at once, is meant to be answered.
    if state.run or (not state.q and isinstance(dialogue.understand(typed), tuple)):
        return Step(step.state._replace(run=True), step.notice)
    return step


def _following(dialogue: Dialogue, state: PageState) -> PageState | None:
    """The state for a follow-up to this question. None if the question is not complete."""
    reading = dialogue.reading(state) if state.q else None
    return PageState(state.lang, reading.paraphrase) if isinstance(reading, Reading) else None


def _as_next_question(dialogue: Dialogue, state: PageState, typed: str) -> PageState | None:
    """Tries text that cannot continue the question as a new question, then as a follow-up.

    A new question must have a question word. A bare noun such as "parts" could be answered too, but
    is more likely a slip, and must not replace the sentence that the user has built.
    """
    afresh = PageState(state.lang, q=typed, run=True)
    alone = Dialogue.at(dialogue.database, afresh)
    if isinstance(alone.understand(typed), tuple):
        return afresh if any(chip.kind == "question" for chip in alone.chips(typed)) else None
    following = _following(dialogue, state)
    if following and isinstance(Dialogue.at(dialogue.database, following).understand(typed), tuple):
        return following._replace(q=typed, run=True)
    return None


def _switch_language(dialogue: Dialogue, state: PageState, language: str) -> Step:
    database = dialogue.database
    if question_language(database, language) == dialogue.language:
        return Step(state.answer._replace(lang=language))
    target = question_language(database, language)
    reading = dialogue.reading(state)
    if isinstance(reading, Reading):
        return Step(PageState(language, q=database.say(reading, target), exact=True))
    notice = _("Only a complete question can be translated, so “%(words)s” was left behind.")
    return Step(PageState(language), notice % {"words": state.q} if state.q else "")


def hear(
    database: Database,
    state: PageState,
    alternatives: Sequence[str],
    choices: Sequence[str],
    *,
    final: bool,
) -> Step:
    """Adds a spoken phrase to the question.

    `state` is the question from before the phrase began. So when the recogniser revises the phrase,
    the new words replace the earlier ones.
    """
    dialogue = Dialogue.at(database, state)
    if not any(alternatives):
        return Step(state.answer)
    if number := database.reading_number(alternatives[0], dialogue.language):
        return Step(state.question._replace(reading=number))
    prefix, language = _prefix(dialogue, state), dialogue.language
    hearing = database.hear(prefix, alternatives, language, dialogue.after, choices=choices)
    if hearing.refusal and not state.edit and (following := _following(dialogue, state)):
        afresh = database.hear("", alternatives, language, following.after)
        if afresh.text and not afresh.refusal:
            state, prefix, hearing = following, "", afresh
    if hearing.text == prefix:
        step = Step(state._replace(find="", word="", run=False))
    elif prefix != state.q and hearing.text.startswith(prefix):
        step = _put(dialogue, state, hearing.text[len(prefix) :].strip())
    else:
        step = Step(state.asking(hearing.text))
    if not final:  # An interim result may change, so hold back its run, help and refusal.
        return Step(step.state, step.notice, hearing.changes)
    return Step(
        step.state._replace(run=hearing.command == "run"),
        step.notice,
        hearing.changes,
        hearing.refusal,
        wants_help=hearing.command == "help",
        said=tuple(joined(prefix, each) for each in alternatives if hearing.refusal),
    )
