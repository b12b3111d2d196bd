"""The facts about Turkish verbs, whose roles change case with the form of the verb."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from nlicore.chart.rules import UNLISTED
from nlicore.domain.model import Role
from nlicore.domain.view import View
from nlicore.grammar.frames import CIRCUMSTANCE, Frame, VerbFacts
from nlicore.grammar.grounding import Fact

# The case that a verb's subject and its object take with each form of the verb. `they` is the
# nominative of a plural subject, and `by` the agent of a passive, which may be left out.
_CASES = {
    "finite": ("nom", "acc"),
    "plural": ("they", "acc"),
    "passive": ("by", "nom"),
    "doer": ("nom", "acc"),
    "done": ("gen", "acc"),
    "undergoer": ("by", "nom"),
}


def _recased(slot: Role, subject: str, object_: str) -> Role:
    cases = [{"nom": subject, "acc": object_}.get(each, each) for each in slot.markers_in("tr")]
    if cases == slot.markers_in("tr"):
        return slot
    markers = dict(slot.markers) | {"tr": ", ".join(cases)}
    required = slot.required and "by" not in cases
    return replace(slot, markers=tuple(markers.items()), required=required)


class CaseFacts(VerbFacts):
    """Verb facts for a language that marks roles by case and puts the verb last.

    Here a frame is the slots filled so far, not those still open. A role has one slot for each case
    that it takes with some form of its verb.
    """

    def __init__(self, view: View, language: str) -> None:
        super().__init__(view, language)
        self._forms = {
            (form, verb): [_recased(slot, *cases) for slot in slots]
            for verb, slots in self._slots_of.items()
            for form, cases in _CASES.items()
        }
        self.slots = list(dict.fromkeys(slot for each in self._forms.values() for slot in each))
        self._of_things = [s for s in self.slots if not s.attribute and s.name != CIRCUMSTANCE]
        self.frames = dict.fromkeys([frozenset(), *(row[2] for row in self.fact_fits())])

    def _has(self, slot: Role, *cases: str) -> bool:
        return any(case in slot.markers_in(self._language) for case in cases)

    def fact_subject(self) -> Fact:
        own = {slot for slots in self._slots_of.values() for slot in slots}
        return {(slot,): 0.0 for slot in self.slots if slot in own and self._has(slot, "nom")}

    def fact_oblique(self) -> Fact:
        return self._marked(lambda marker: marker in ("dat", "loc", "abl", "ins"))

    def fact_alone(self) -> Fact:
        """(frame, its only slot)."""
        return {(frozenset([slot]), slot): 0.0 for slot in self.slots}

    def fact_aside(self) -> Fact:
        """A frame without a phrase in the nominative."""
        return {(f,): 0.0 for f in self.frames if not any(self._has(slot, "nom") for slot in f)}

    def fact_fits(self) -> Fact:
        """(form, verb, a frame of slots that the form has)."""
        return {
            (form, verb, frozenset(some)): 0.0
            for (form, verb), slots in self._forms.items()
            for size in range(1, len(slots) + 1)
            for some in combinations(slots, size)
        }

    def _is_complete(self, form: str, verb: str, frame: Frame) -> bool:
        """Whether a frame has the required slots and a subject, which a passive may omit."""
        subject = _CASES[form][0]
        return all(
            slot in frame
            for slot in self._forms[form, verb]
            if slot.required or (subject != "by" and self._has(slot, subject))
        )

    def fact_complete(self) -> Fact:
        """(form, verb, a frame with every slot that is required). Menus require the object too."""
        return {
            (form, verb, frame): float(UNLISTED)
            * any(self._has(slot, "acc") and slot not in frame for slot in self._forms[form, verb])
            for form, verb, frame in self.fact_fits()
            if self._is_complete(form, verb, frame)
        }

    def _left_out(self) -> Iterator[tuple[tuple[str, Role, str, Frame], float]]:
        for (form, verb, frame), cost in self.fact_complete().items():
            for slot in self._forms[form, verb] if form in ("doer", "done", "undergoer") else ():
                is_subject = self._has(slot, _CASES[form][0])
                if slot in frame and slot.name != CIRCUMSTANCE and is_subject == (form == "doer"):
                    yield (form, slot, verb, frame - {slot}), cost

    def fact_gaps(self) -> Fact:
        """(participle, the slot that it leaves out, verb, the frame of those that it fills)."""
        return {row: cost for row, cost in self._left_out() if row[3]}

    def fact_suffices(self) -> Fact:
        """(participle, the slot that it leaves out, verb) where it needs no other."""
        return {row[:3]: 0.0 for row, _ in self._left_out() if not row[3]}

    def fact_most_often(self) -> Fact:
        """(the object of a passive, its agent, verb): `en çok alınan` counts the agents."""
        return {
            (gap, agent, verb): 0.0
            for form, gap, verb in self.fact_suffices()
            for agent in self._forms[form, verb]
            if form == "undergoer" and self._has(gap, "nom") and self._has(agent, "by")
        }
