"""Adding to a refusal what the user could ask instead."""

from collections.abc import Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

from nlicore import limits
from nlicore.engine.interpreting.interpreter import Interpreter
from nlicore.engine.nearest.cues import cues_in
from nlicore.engine.nearest.finder import Finder
from nlicore.engine.results import Refusal
from nlicore.meaning.form import Question

_ALTERNATIVES = 3
_TOPICS = 5
_finders: WeakKeyDictionary[Interpreter, Finder] = WeakKeyDictionary()


def with_nearest(
    interpreter: Interpreter, refusal: Refusal, texts: Sequence[str], earlier: Question | None
) -> Refusal:
    language = interpreter.sublanguage.language
    said = [each for each in texts if each.strip() and not interpreter.beyond_limits(each)]
    if not said or not (cues := cues_in(language.folder)):
        return refusal
    if interpreter not in _finders:
        _finders[interpreter] = Finder(interpreter, cues)
    short = [each for each in said if len(language.token.findall(each)) <= limits.NEAREST_TOKENS]
    if nearest := _finders[interpreter].nearest(short[:_ALTERNATIVES], earlier):
        return replace(refusal, nearest=nearest)
    about = language.message("nothing_near", topics=", ".join(topics(interpreter)))
    return replace(refusal, message=f"{refusal.message} {about}", about=about)


def topics(interpreter: Interpreter) -> list[str]:
    """The nouns of the main things, which a sort lists first."""
    sublanguage = interpreter.sublanguage
    entities = sublanguage.sorts["entity"].values[: len(sublanguage.view.tables)]
    nouns = (sublanguage.lexicon.words_for("noun", each)[0] for each in entities)
    return [sublanguage.lexicon.many(each) for each in nouns if each.listed][:_TOPICS]
