"""The parts that a question may have, each made of a few mentions, and the best sets of them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import combinations
from typing import Any, NamedTuple

from nlicore.chart.masks import bits
from nlicore.domain.view import View
from nlicore.engine.nearest.cues import Features, flags
from nlicore.engine.nearest.mentions import Mention, Target, Text
from nlicore.engine.nearest.terms import (
    COUNT,
    Term,
    as_count,
    beside,
    distance,
    mask_of_all,
    placing,
    terms_of,
    usual_figure,
)
from nlicore.meaning import form
from nlicore.meaning.builders import conditions
from nlicore.meaning.periods import period_around
from nlicore.meaning.types import family_of

_OPERATORS = (">", "<", ">=", "<=")
_ORDERING = ("sort", "descending", "ascending")
_ORDERED = ("number", "year", "date", "duration", "time")
_YEARS = range(1000, 2200)
_REACH = 6
_BEAM = 40
_RIVALS = 24


@dataclass(eq=False)
class Part:
    """One thing that a question does with one of `senses`.

    `role` is show, test, rank, sort, group, exists, or noun for one that only says whose the other
    parts are. `detail` is a test's condition for each sense, or whether a rank has the highest.
    """

    role: str
    senses: dict[Target, float]
    word: Mention
    mask: int
    features: Features
    detail: Any = None
    is_negated: bool = False
    count: int | None = None
    # The words that it shares with an earlier part of its role, as `weight` does `average` in
    # `average height and weight`.
    borrowed: int = 0
    # Whose count it is, if not that of the things asked about.
    holder: Mention | None = None
    # The stored value that a test looks for.
    value: Mention | None = None
    score: float = field(default=0.0, init=False)

    @property
    def start(self) -> int:
        return (self.mask & -self.mask).bit_length() - 1


class Test(NamedTuple):
    """A condition whose subject is still to be found. `of` gives it for a target, if it fits."""

    kind: str
    word: Mention
    mask: int
    features: Features
    of: Callable[[Target], Any]


class Parts:
    """Proposes parts for a text."""

    def __init__(self, text: Text, view: View) -> None:
        self._text, self._view = text, view
        self._terms = terms_of(text, view)
        usual = (usual_figure(each, view) for each in self._terms if each.kind == "attribute")
        counts = (as_count(each) for each in self._terms if each.kind == "noun")
        plain = [each for each in self._terms if each.kind != "noun"]
        self._quantities = [*plain, *counts, *filter(None, usual)]

    def all(self) -> Iterator[Part]:
        yield from self._shown()
        yield from self._sorted()
        yield from self._ranked()
        for part in (*self._tested(), *self._existing()):
            yield part
            for cue in beside(self._text, part.word, "not", reach=_REACH):
                # In Turkish the verb itself holds the negation.
                yield self._negated(part, cue)
            if own := [each for each in self._text.of_kind("not") if each.mask == part.word.mask]:
                yield self._negated(part, own[0])

    def _negated(self, part: Part, cue: Mention) -> Part:
        features = part.features + placing(f"not {part.role}", self._text, cue, part.word)
        return replace(part, mask=part.mask | cue.mask, features=features, is_negated=True)

    def _part(
        self, role: str, term: Term, mask: int = 0, more: Features = (), **details: Any
    ) -> Part:
        text, name = self._text, f"{role} {term.kind}"
        before = next(
            (n for n in reversed(range(term.start)) if text.words[n] not in text.cues.articles), -1
        )
        setting = flags(
            name,
            f"{role} after {self._setting(before)}",
            f"{role} before {self._setting(term.end)}",
            f"{role} with ending {term.word.ending}",
            f"{role} in sentence {min(text.sentence_of(term.start), 1)}",
        )
        features = (*term.features, *setting, *more, ("words", term.word.end - term.word.start - 1))
        senses = details.pop("senses", term.senses)
        return Part(role, senses, term.word, term.mask | mask, features, **details)

    def _setting(self, place: int) -> str:
        """A neighbouring function word, or else the class of the word there."""
        text = self._text
        if not 0 <= place < len(text.words):
            return "nothing"
        return text.words[place][:6] if text.is_idle[place] else text.classes[place].upper()

    def _near(self, word: Mention, terms: list[Term], taken: int = 0) -> list[Term]:
        free = (each for each in terms if not each.mask & (word.mask | taken))
        return [each for each in free if distance(self._text, each, word) <= _REACH]

    def _anything(self, word: Mention, kind: str, families: tuple[str, ...]) -> Term:
        """A term for a word that implies one: some date for `latest`, some things for `count`."""
        view = self._view
        if families:
            fields = (
                Target(each.entity, form.Field(name)) for name, each in view.attributes.items()
            )
            targets = [each for each in fields if family_of(each.value, view) in families]
        else:
            targets = [Target(entity, COUNT) for entity in view.tables]
        return Term(kind, word, dict.fromkeys(targets, 0.0), (word,))

    def _shown(self) -> Iterator[Part]:
        text = self._text
        for term in self._terms:
            part = self._part("show", term)
            yield part
            for piece in term.pieces if len(term.pieces) > 1 else ():
                features = part.features + flags(f"show borrows {piece is term.word}")
                yield replace(
                    part, mask=part.mask & ~piece.mask, borrowed=piece.mask, features=features
                )
            if term.kind == "noun":
                yield self._part("noun", term)
            if term.kind in ("attribute", "noun"):
                for cue in beside(text, term, "each", reach=2):
                    yield self._part("group", term, cue.mask, placing("each", text, cue, term))
            if term.kind == "attribute" and (usual := usual_figure(term, self._view)):
                yield self._part("show", usual)
        for cue in text.of_kind("count"):
            yield self._part("show", self._anything(cue, "bare count", ()))

    def _sorted(self) -> Iterator[Part]:
        text = self._text
        cues = text.of_kind(*_ORDERING)
        mask, is_descending = mask_of_all(cues), bool(text.of_kind("descending"))
        kinds = flags(*{f"sort has {cue.kind}" for cue in cues})
        for first in cues[:1]:
            yield self._part(
                "sort", Term("no key", first, {}, (first,)), mask, kinds, detail=is_descending
            )
        bare = [self._anything(each, "bare count", ()) for each in text.of_kind("count")]
        for term in (*self._quantities, *bare) if cues else ():
            others = [each for each in cues if not each.mask & term.mask]
            cue = min(others, key=lambda each: distance(text, each, term), default=None)
            if cue and distance(text, cue, term) <= _REACH:
                features = kinds + placing("sort", text, cue, term)
                part = self._part("sort", term, mask, features, detail=is_descending)
                yield part
                yield replace(
                    part,
                    mask=term.mask,
                    borrowed=cue.mask,
                    features=part.features + flags("second key"),
                )

    def _ranked(self) -> Iterator[Part]:
        text = self._text
        for part in self._superlatives():
            yield part
            for number in beside(text, part.word, "number", reach=4):
                if isinstance(number.payload, int) and 1 <= number.payload <= 100:
                    features = part.features + placing("top", text, number, part.word)
                    yield replace(
                        part, mask=part.mask | number.mask, features=features, count=number.payload
                    )
            yield from self._held(part)

    def _superlatives(self) -> Iterator[Part]:
        text = self._text
        for scale in text.of_kind("scale"):
            for is_high in set(scale.payload.values()):
                senses = {t: d for t, d in scale.senses.items() if scale.payload[t] == is_high}
                yield self._part("rank", Term("scale", scale, senses, (scale,)), detail=is_high)
        for cue in text.of_kind("most", "least"):
            is_high, terms = cue.kind == "most", self._near(cue, self._quantities)
            others = beside(text, cue, "common", "count", reach=1)
            terms += [self._anything(each, each.kind + " alone", ()) for each in (*others, cue)]
            if any(each.mask == cue.mask for each in text.of_kind("recent")):
                terms.append(self._anything(cue, "recent", ("date", "year")))
            for term in terms:
                senses = {t: d for t, d in term.senses.items() if self._family(t) in _ORDERED}
                kind = term.kind if term.kind == "measure" else term.kind == "count"
                features = placing(f"best {kind}", text, cue, term)
                if senses:
                    yield self._part(
                        "rank", term, cue.mask, features, senses=senses, detail=is_high
                    )

    def _held(self, part: Part) -> Iterator[Part]:
        """A count may be that of other things: `students of the school with the most teachers`."""
        if any(target.value == COUNT for target in part.senses):
            for holder in beside(self._text, part.word, "noun", "attribute", reach=4):
                if not holder.mask & part.mask and holder.doubt < 0.5:
                    features = part.features + placing("holder", self._text, holder, part.word)
                    yield replace(
                        part, mask=part.mask | holder.mask, features=features, holder=holder
                    )

    def _family(self, target: Target) -> str:
        return family_of(target.value, self._view)

    def _existing(self) -> Iterator[Part]:
        text = self._text
        for term in self._terms:
            if term.kind == "noun":
                yield self._part("exists", term)
            elif term.kind == "attribute":
                booleans = {t: d for t, d in term.senses.items() if self._family(t) == "boolean"}
                yield from self._tests_of(term, "flag", booleans, conditions.truth())
                for cue in beside(text, term, "missing", "not", reach=2):
                    yield from self._tests_of(
                        term, cue.kind, term.senses, conditions.missing(), cue.mask
                    )
        for flag in text.of_kind("flag"):
            yield from self._tests_of(
                Term("flag", flag, flag.senses, (flag,)), "flag", flag.senses, conditions.truth()
            )

    def _tests_of(
        self, term: Term, kind: str, senses: dict[Target, float], test: Any, mask: int = 0
    ) -> Iterator[Part]:
        if senses:
            detail = dict.fromkeys(senses, test)
            yield self._part(
                "test", term, mask, flags(f"test is {kind}"), senses=senses, detail=detail
            )

    def _tested(self) -> Iterator[Part]:
        text = self._text
        for test in Tests(text, self._view).all():
            for term in (*self._near(test.word, self._quantities, test.mask), *self._implied(test)):
                found = ((target, test.of(target)) for target in term.senses)
                detail = {target: condition for target, condition in found if condition}
                if not detail:
                    continue
                senses = {t: term.senses[t] + test.word.senses.get(t, 0.0) for t in detail}
                features = (*test.features, (f"test {test.kind} of {term.kind}", 1.0))
                if term.word is not test.word:
                    features += placing(
                        f"subject of {test.kind} {term.kind == 'count'}", text, term, test.word
                    )
                part = self._part("test", term, test.mask, features, senses=senses, detail=detail)
                part.value = test.word if test.kind == "value" else None
                yield part
                yield from self._held(part)
                if not term.mask & test.mask:
                    yield replace(
                        part,
                        mask=test.mask,
                        borrowed=term.mask,
                        features=part.features + flags("test borrows"),
                    )

    def _implied(self, test: Test) -> Iterator[Term]:
        """The subjects that a test can have without a word for one."""
        word, text = test.word, self._text
        if test.kind == "value":
            yield Term("itself", word, dict.fromkeys(word.senses, 0.0), (word,))
        if test.kind in ("year", "date"):
            yield self._anything(word, "some date", ("date", "year"))
        for scale in (
            beside(text, word, "scale", reach=2) if test.kind in ("number", "average") else ()
        ):
            yield Term("scale", scale, scale.senses, (scale,))
        for cue in beside(text, word, "count", reach=1) if test.kind == "number" else ():
            yield self._anything(cue, "bare count", ())
        for noun in beside(text, word, "noun", reach=3) if test.kind != "value" else ():
            view, senses = self._view, dict[Target, float]()
            for target, doubt in noun.senses.items():
                own = [each.id for each in view.keys_of(target.entity)[:1]]
                own = (
                    own
                    if test.kind == "number"
                    else [*filter(None, [view.labels.get(target.entity)])]
                )
                senses |= {target._replace(value=form.Field(each)): doubt for each in own}
            yield Term("key", noun, senses, (noun,))


class Tests:
    """Proposes tests for the values, numbers, dates and quotations of a text."""

    def __init__(self, text: Text, view: View) -> None:
        self._text, self._view = text, view

    def all(self) -> Iterator[Test]:
        text = self._text
        for value in text.of_kind("value"):
            yield Test("value", value, value.mask, (), self._equal_to(value))
        years = {each.mask for each in text.of_kind("number")}
        literals = [
            *text.of_kind("number"),
            *(d for d in text.of_kind("date") if d.mask not in years),
        ]
        for literal in literals:
            yield from self._compared(literal, literal.payload)
        for cue in text.of_kind("twice"):
            yield from self._compared(cue, 2)
        for cue in text.of_kind("several"):
            yield self._comparing(cue, cue.mask, (), ">", 1)
        for low, high in combinations(sorted(literals, key=lambda each: each.start), 2):
            if low.end <= high.start and distance(text, low, high) <= 1:
                yield self._between(low, high)
        yield from self._with_average()
        yield from self._with_attributes()
        yield from self._searches()

    def _equal_to(self, value: Mention) -> Callable[[Target], Any]:
        return lambda target: target in value.payload and conditions.equals(value.payload[target])

    def _kind(self, literal: Any) -> str:
        is_year = isinstance(literal, int) and literal in _YEARS
        return "date" if isinstance(literal, form.Node) else "year" if is_year else "number"

    def _fitted(self, literal: Any, target: Target) -> Any:
        """A number or period as the target can be compared with it, or None."""
        family, kind = family_of(target.value, self._view), self._kind(literal)
        if family == "date" and kind == "year":
            return period_around(date(literal, 1, 1), "year")
        fits = {"number": ("number",), "year": ("number", "year"), "date": ("date",)}
        return literal if family in fits[kind] else None

    def _comparing(
        self, word: Mention, mask: int, features: Features, operator: str, literal: Any
    ) -> Test:
        def of(target: Target) -> Any:
            fitted = self._fitted(literal, target)
            return fitted is not None and conditions.compare(operator, fitted)

        return Test(self._kind(literal), word, mask, features, of)

    def _compared(self, word: Mention, literal: Any) -> Iterator[Test]:
        text = self._text
        yield self._comparing(word, word.mask, flags(f"no operator {word.ending}"), "=", literal)
        for cue in beside(text, word, *_OPERATORS, reach=3):
            features = placing(f"operator {len(cue.kind)}", text, cue, word) + flags(
                f"operator {word.ending}"
            )
            yield self._comparing(word, word.mask | cue.mask, features, cue.kind, literal)
        for scale in beside(text, word, "scale", reach=2):
            for is_high in set(scale.payload.values()):
                features = placing("comparative", text, scale, word)
                yield self._comparing(word, word.mask, features, ">" if is_high else "<", literal)

    def _between(self, low: Mention, high: Mention) -> Test:
        def of(target: Target) -> Any:
            ends = [self._fitted(each.payload, target) for each in (low, high)]
            return None not in ends and conditions.between(*ends)

        cues = [
            *beside(self._text, low, "between", reach=1),
            *beside(self._text, high, "between", reach=1),
        ]
        mask = mask_of_all([low, high, *cues[:1]])
        return Test(self._kind(low.payload), low, mask, flags(f"between {bool(cues)}"), of)

    def _with_average(self) -> Iterator[Test]:
        text = self._text
        for average in text.of_kind("avg"):
            for cue in beside(text, average, *_OPERATORS, reach=2):

                def of(target: Target, operator: str = cue.kind) -> Any:
                    is_number = (
                        isinstance(target.value, form.Field)
                        and family_of(target.value, self._view) == "number"
                    )
                    mean = form.Totals(
                        form.Things(target.entity), (form.Figure("avg", target.value),)
                    )
                    return is_number and conditions.compare(operator, mean)

                yield Test(
                    "average",
                    average,
                    average.mask | cue.mask,
                    placing("than average", text, cue, average),
                    of,
                )

    def _with_attributes(self) -> Iterator[Test]:
        text, view = self._text, self._view
        for cue in text.of_kind(">", "<"):
            for other in beside(text, cue, "attribute", reach=2):
                ranked = sorted(other.senses, key=other.senses.__getitem__)

                def of(
                    target: Target, operator: str = cue.kind, ranked: list[Target] = ranked
                ) -> Any:
                    family = isinstance(target.value, form.Field) and family_of(target.value, view)
                    alike = (t for t in ranked if t.entity == target.entity and t != target)
                    found = next((t for t in alike if family_of(t.value, view) == family), None)
                    return (
                        family in _ORDERED and found and conditions.compare(operator, found.value)
                    )

                features = (*placing("than attribute", text, other, cue), ("doubt", other.doubt))
                yield Test("attribute", cue, cue.mask | other.mask, features, of)

    def _searches(self) -> Iterator[Test]:
        text = self._text
        unknown = [
            n for n, each in enumerate(text.classes) if each in ("unknown", "doubtful", "value")
        ]
        bare = [Mention("bare text", n, n + 1, {}, text.said(n, n + 1)) for n in unknown]
        for word in (*text.of_kind("text"), *bare):
            cues = beside(
                text, word, "contains", "starts", "ends", reach=3 if word.kind == "text" else 1
            )
            for cue in (*cues, *[word][: word.kind == "text"]):
                how = "contains" if cue is word else cue.kind
                mask = mask_of_all([word, cue, *(each for each in cues if each.kind == "contains")])

                def of(target: Target, how: str = how, sought: str = word.payload) -> Any:
                    is_text = isinstance(target.value, form.Field) and not target.value.period
                    return (
                        is_text
                        and family_of(target.value, self._view) == "text"
                        and conditions.matches(how, sought)
                    )

                yield Test("search", word, mask, flags(f"search {word.kind} {cue.kind}"), of)


class PartSet(NamedTuple):
    """Parts that share no words. `gain` is their score, with that of the words they account for."""

    gain: float
    mask: int
    parts: tuple[Part, ...]


def selections(text: Text, view: View) -> list[PartSet]:
    """The best sets of parts, by a beam search from the first word to the last."""
    cues = text.cues
    worth = [-cues.weights.get(f"left out {each}", 0.0) if each else 0.0 for each in text.classes]
    starting: dict[int, list[tuple[float, Part]]] = defaultdict(list)
    for part in Parts(text, view).all():
        part.score = cues.score(part.features)
        doubt = cues.weights["doubt"] * min(part.senses.values(), default=0.0)
        starting[part.start].append(
            (part.score + doubt + sum(worth[n] for n in bits(part.mask)), part)
        )
    beam = [PartSet(0.0, 0, ())]
    for start in sorted(starting):
        best = sorted(starting[start], key=lambda each: -each[0])[:_RIVALS]
        beam += [
            PartSet(chosen.gain + gain, chosen.mask | part.mask, (*chosen.parts, part))
            for chosen in beam
            for gain, part in best
            if not chosen.mask & part.mask and _fits(part, chosen.parts)
        ]
        beam = sorted(beam, key=lambda each: -each.gain)[:_BEAM]
    return [each for each in beam if each.parts]


def _fits(part: Part, others: tuple[Part, ...]) -> bool:
    alike = [each for each in others if each.role == part.role]
    if part.borrowed:
        return any(
            (each.mask & part.borrowed == part.borrowed and each.word is not part.word)
            or each.word is part.word
            for each in alike
        )
    return not (alike and part.role == "rank")
