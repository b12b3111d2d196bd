"""What a part of a question can be about: an attribute, some things, or a figure."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from nlicore.domain.view import View
from nlicore.engine.nearest.cues import Features, flags
from nlicore.engine.nearest.mentions import Mention, Target, Text
from nlicore.meaning import form
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.types import family_of

COUNT = form.Figure("count")
_FUNCTIONS = {"sum": "sum", "avg": "avg", "median": "median", "most": "max", "least": "min"}
_REACH = 7


@dataclass(frozen=True, eq=False)
class Term:
    """`word` names it, and `pieces` are all its mentions, that one among them."""

    kind: str
    word: Mention
    senses: dict[Target, float]
    pieces: tuple[Mention, ...]
    features: Features = ()

    @property
    def mask(self) -> int:
        return mask_of_all(self.pieces)

    @property
    def start(self) -> int:
        return min(each.start for each in self.pieces)

    @property
    def end(self) -> int:
        return max(each.end for each in self.pieces)


def mask_of_all(mentions: Iterable[Mention]) -> int:
    mask = 0
    for each in mentions:
        mask |= each.mask
    return mask


def distance(text: Text, one: Mention | Term, other: Mention | Term) -> int:
    """How many words that say something lie between two, counting each function word as a half."""
    first, last = min(one.end, other.end), max(one.start, other.start)
    return (sum(2 - idle for idle in text.is_idle[first:last]) + 1) // 2


def placing(name: str, text: Text, piece: Mention | Term, word: Mention | Term) -> Features:
    """The features of where a piece stands, seen from the word that it goes with."""
    apart = distance(text, piece, word)
    side = "before" if piece.start < word.start else "after"
    crosses = text.sentence_of(piece.start) != text.sentence_of(word.start)
    return (f"{name} {side} {min(apart, 3)}", 1.0), ("apart", apart + 3 * crosses)


def beside(text: Text, word: Mention | Term, *kinds: str, reach: int = _REACH) -> list[Mention]:
    """The mentions of some kinds that are near enough to go with a word."""
    others = (each for each in text.of_kind(*kinds) if not each.mask & word.mask)
    return [each for each in others if distance(text, each, word) <= reach]


def terms_of(text: Text, view: View) -> list[Term]:
    plain = [Term(m.kind, m, m.senses, (m,)) for m in text.of_kind("attribute", "noun", "measure")]
    return plain + [each for term in plain for each in _figures(text, view, term)]


def as_count(term: Term) -> Term:
    """Things as their number, as in `more than 3 books`."""
    senses = {each._replace(value=COUNT): doubt for each, doubt in term.senses.items()}
    return replace(term, kind="count", senses=senses)


def _figures(text: Text, view: View, term: Term) -> Iterator[Term]:
    def said_with(cue: Mention, kind: str, senses: dict[Target, float]) -> Iterator[Term]:
        features = placing(f"{cue.kind} of {term.kind}", text, cue, term)
        if senses:
            yield Term(kind, term.word, senses, (term.word, cue), features)

    for cue in beside(text, term, "count", reach=4):
        if term.kind == "noun":
            yield from said_with(cue, "count", as_count(term).senses)
        elif term.kind == "attribute":
            yield from said_with(cue, "distinct", _applied("distinct", term, view))
            yield from said_with(cue, "counted sum", _applied("sum", term, view))
            numbers = {t: d for t, d in term.senses.items() if family_of(t.value, view) == "number"}
            yield from said_with(cue, "counted attribute", numbers)
    for cue in beside(text, term, *_FUNCTIONS):
        function = _FUNCTIONS[cue.kind]
        if term.kind == "attribute":
            yield from said_with(cue, function, _applied(function, term, view))
        elif function == "sum":
            yield from said_with(
                cue, "sum", as_count(term).senses if term.kind == "noun" else term.senses
            )


def _applied(function: str, term: Term, view: View) -> dict[Target, float]:
    """The figures that a function gives of the senses whose type it takes."""
    accepts = set(FUNCTIONS[function].accepts) - ({"text"} if function != "distinct" else set())
    return {
        target._replace(value=form.Figure(function, target.value)): doubt
        for target, doubt in term.senses.items()
        if family_of(target.value, view) in accepts
        if function == "distinct" or view.attributes[target.value.attribute].type != "code"
    }


def usual_figure(term: Term, view: View) -> Term | None:
    """An amount as its total or its average, where no word says which."""
    senses = {
        target._replace(value=form.Figure(attribute.figure, target.value)): doubt
        for target, doubt in term.senses.items()
        if isinstance(target.value, form.Field)
        if (attribute := view.attributes[target.value.attribute]).figure
    }
    return (
        replace(term, kind="usual", senses=senses, features=term.features + flags("usual"))
        if senses
        else None
    )
