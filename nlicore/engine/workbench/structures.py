"""A logical form as an LFG functional structure, and as a question frame (Kumar, 1989)."""

from typing import Any

from nlicore.domain.model import Role
from nlicore.engine.sublanguage import Sublanguage
from nlicore.languages.verb_uses import VerbUse, VerbUses
from nlicore.manifests import manifests
from nlicore.meaning import form
from nlicore.meaning.dq_writer import selection

Structure = dict[str, Any]


def _mood(question: form.Question) -> str:
    match question:
        case form.Listing():
            return "listing"
        case form.Summary():
            return "figure"
        case form.Truth():
            return "yes/no"
        case form.Share():
            return "percentage"
        case form.About():
            return "about"


class Structures:
    """A logical form as a functional structure (LFG), and as Kumar's question frame."""

    def __init__(self, sublanguage: Sublanguage) -> None:
        self._sublanguage = sublanguage
        markers = manifests()[sublanguage.language.code].markers
        self._functions = {markers.subject: "SUBJ", markers.object: "OBJ"}
        self._verbs = VerbUses(sublanguage.lexicon, lambda role, condition: True)

    def _word(self, base: str, meaning: object) -> str:
        words = self._sublanguage.lexicon.words_for(base, meaning)
        return words[0].text if words else str(meaning)

    def _use(self, condition: form.Condition) -> VerbUse | None:
        found = (
            self._verbs.find(condition.route, condition.things)
            if isinstance(condition, form.Related)
            else []
        )
        return found[0] if found else None

    def functional(self, question: form.Question) -> Structure:
        structure: Structure = {"MOOD": _mood(question)}
        if things := _topic(question):
            structure["FOCUS"] = self._nominal(things)
        if asked := self._asked(question):
            structure["ASKS"] = ", ".join(asked)
        return structure

    def _nominal(self, things: form.Things) -> Structure:
        structure: Structure = {"PRED": f"‘{self._word('noun', things.entity)}’"}
        for place, condition in enumerate(things.where, 1):
            structure[f"ADJUNCT {place}"] = self._adjunct(condition, things.entity)
        if things.rank:
            degree = "highest" if things.rank.descending else "lowest"
            structure["DEGREE"] = (
                f"{degree} {self._sublanguage.paraphraser.label(things.rank.measure)}"
            )
        return structure

    def _adjunct(self, condition: form.Condition, entity: str) -> Structure:
        match condition:
            case form.Not(inner):
                return {"POLARITY": "negative", **self._adjunct(inner, entity)}
            case form.And(conditions) | form.Or(conditions):
                parts = {str(n): self._adjunct(c, entity) for n, c in enumerate(conditions, 1)}
                return {"CONJ": type(condition).__name__.lower(), **parts}
            case form.Related():
                return self._clause(condition)
            case (
                form.Compare()
                | form.OneOf()
                | form.Between()
                | form.Matches()
                | form.Missing()
                | form.Flag()
                | form.Defined()
            ):
                return {"PRED": selection(condition, entity)}

    def _clause(self, condition: form.Related) -> Structure:
        use = self._use(condition)
        if not use:
            return {
                "PRED": "‘have⟨SUBJ, OBJ⟩’",
                "SUBJ": "↑",
                "OBJ": self._nominal(condition.things),
            }
        row = self._sublanguage.view.verbs[use.gap.verb].entity
        roles = [(use.gap, "↑"), *_filled(use, condition.things)]
        arguments: Structure = {}
        for role, filler in roles:
            marker = role.markers_in(self._sublanguage.language.code)[0]
            said: Any = self._nominal(filler) if isinstance(filler, form.Things) else filler
            function = self._functions.get(marker, f"OBL {marker}")
            arguments[function] = selection(said, row) if role.attribute else said
        arguments |= {
            f"ADJUNCT {n}": self._adjunct(c, row) for n, c in enumerate(use.circumstances, 1)
        }
        governed = ", ".join(name for name in arguments if not name.startswith("ADJUNCT"))
        return {"PRED": f"‘{self._word('verb', use.gap.verb)}⟨{governed}⟩’", **arguments}

    def _asked(self, question: form.Question) -> list[str]:
        shown: tuple[form.Expression | form.Totals, ...]
        match question:
            case form.Listing():
                shown = question.columns
            case form.Summary(totals, groups):
                shown = (*groups, *(form.Totals(t.things, (f,)) for t in totals for f in t.figures))
            case form.Truth() | form.Share() | form.About():
                shown = ()
        return [self._sublanguage.paraphraser.label(each) for each in shown]

    def question_frame(self, question: form.Question) -> Structure:
        frame: Structure = {"question type": _mood(question)}
        if things := _topic(question):
            frame |= self._frame(things)
        return frame | {"details required": ", ".join(self._asked(question)) or "name"}

    def _frame(self, things: form.Things) -> Structure:
        frame: Structure = {"primary object of inquiry": self._word("noun", things.entity)}
        for place, condition in enumerate(things.where, 1):
            use = self._use(condition)
            if use and isinstance(condition, form.Related):
                row = self._sublanguage.view.verbs[use.gap.verb].entity
                cases = {use.gap.name: "the object of inquiry"} | {
                    role.name: selection(filler, row) if role.attribute else self._frame(filler)
                    for role, filler in _filled(use, condition.things)
                }
                frame[f"{place}. action"] = {"act": self._word("verb", use.gap.verb), **cases}
            else:
                slot = (
                    "adjectival"
                    if isinstance(condition, form.Defined | form.Flag)
                    else "possession"
                )
                frame[f"{place}. {slot}"] = selection(condition, things.entity)
        if things.rank:
            frame["superlative"] = self._nominal(form.Things(things.entity, rank=things.rank))[
                "DEGREE"
            ]
        return frame


def _filled(use: VerbUse, things: form.Things) -> list[tuple[Role, Any]]:
    return [(use.main, things), *use.others] if use.main else use.others


def _topic(question: form.Question) -> form.Things | None:
    return next((node for node in form.walk(question) if isinstance(node, form.Things)), None)
