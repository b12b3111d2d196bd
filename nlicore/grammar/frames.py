"""The facts about verbs. A slot is a role of a verb; a frame is the set of slots still open."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, permutations

from nlicore.chart.rules import UNLISTED
from nlicore.domain.model import TEMPORAL, Role
from nlicore.domain.view import View
from nlicore.grammar.grounding import Fact

Frame = frozenset[Role]
# The slot for any other condition on a verb's row: `with a grade above 80`.
CIRCUMSTANCE = "#with"
_SUBJECTS = ("subject", "nom")
_OBJECTS = ("object", "acc")


class VerbFacts:
    def __init__(self, view: View, language: str) -> None:
        self._view = view
        self._language = language
        self._slots_of = {
            verb: [*marked, Role(verb, CIRCUMSTANCE)]
            for verb, roles in view.roles.items()
            if (marked := [role for role in roles if role.markers(language)])
        }
        self.slots = [slot for slots in self._slots_of.values() for slot in slots]
        self._of_things = [s for s in self.slots if not s.attribute and s.name != CIRCUMSTANCE]
        self.frames = dict.fromkeys(
            frozenset(some)
            for slots in self._slots_of.values()
            for size in range(len(slots) + 1)
            for some in combinations(slots, size)
        )

    def _marked(self, test: Callable[[str], bool]) -> Fact:
        return {(s,): 0.0 for s in self.slots if any(map(test, s.markers(self._language)))}

    def _without(self, *slots: Role) -> Frame:
        return frozenset(self._slots_of[slots[0].verb]).difference(slots)

    def fact_subject(self) -> Fact:
        return self._marked(lambda marker: marker in _SUBJECTS)

    def fact_direct(self) -> Fact:
        return self._marked(lambda marker: marker in _OBJECTS)

    def fact_oblique(self) -> Fact:
        return self._marked(lambda marker: marker not in (*_SUBJECTS, *_OBJECTS))

    def fact_marker(self) -> Fact:
        """(slot, marker), for a grammar whose markers are a closed feature."""
        return {
            (slot, marker): 0.0 for slot in self.slots for marker in slot.markers(self._language)
        }

    def fact_filler(self) -> Fact:
        """(slot, the entity that fills it)."""
        return {(slot, self._view.role_entity(slot)): 0.0 for slot in self._of_things}

    def fact_valued(self) -> Fact:
        """(slot, the attribute that fills it)."""
        return {(s, self._view.role_attribute(s)): 0.0 for s in self.slots if s.attribute}

    def fact_time(self) -> Fact:
        attributes = self._view.attributes
        return {(s,): 0.0 for s, name in self.fact_valued() if attributes[name].type in TEMPORAL}

    def fact_location(self) -> Fact:
        """A slot that `where` can ask for."""
        view = self._view
        places = [slot for slot, name in self.fact_valued() if view.attributes[name].place]
        places += [slot for slot, name in self.fact_filler() if view.entities[name].kind == "place"]
        return {(slot,): 0.0 for slot in places if (slot,) in self.fact_oblique()}

    def fact_circumstance(self) -> Fact:
        """(slot, the entity of the verb's row), where that row is not itself a role."""
        return {
            (slots[-1], self._view.verbs[verb].entity): 0.0
            for verb, slots in self._slots_of.items()
            if all(slot.path or slot.attribute for slot in slots[:-1])
        }

    def fact_opens(self) -> Fact:
        """(slot, verb, the frame of all its other slots)."""
        return {(slot, slot.verb, self._without(slot)): 0.0 for slot in self.slots}

    def fact_pair(self) -> Fact:
        """(slot, another slot, verb, the frame of the rest)."""
        return {
            (first, second, verb, self._without(first, second)): 0.0
            for verb, slots in self._slots_of.items()
            for first, second in permutations(slots[:-1], 2)
        }

    def fact_fills(self) -> Fact:
        """(frame, one of its slots, the frame that is left)."""
        return {
            (frame, slot, frame - {slot}): 0.0
            for frame in self.frames
            for slot in sorted(frame, key=lambda each: each.name)
        }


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
    cases = [{"nom": subject, "acc": object_}.get(each, each) for each in slot.markers("tr")]
    return replace(slot, tr=", ".join(cases), required=slot.required and "by" not in cases)


class CaseFacts(VerbFacts):
    """Where roles are marked by case and the verb comes last, a frame is the slots filled so far.

    A role has a slot for each case that it takes with some form of its verb.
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
        return any(case in slot.markers(self._language) for case in cases)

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
        """A subject is always needed, but for the agent of a passive."""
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
