"""The facts about verbs. A slot is a role of a verb; a frame is the set of slots still open."""

from collections.abc import Callable
from itertools import combinations, permutations

from nlicore.domain.model import TEMPORAL, Role
from nlicore.domain.view import View
from nlicore.grammar.grounding import Fact
from nlicore.manifests import manifests

Frame = frozenset[Role]
# The slot for any other condition on a verb's row: `with a grade above 80`.
CIRCUMSTANCE = "#with"


class VerbFacts:
    """The slots and frames of a domain's verbs in one language, and the facts about them."""

    def __init__(self, view: View, language: str) -> None:
        self._view = view
        self._language = language
        self._markers = manifests()[language].markers
        self._slots_of = {
            verb: [*marked, Role(verb, CIRCUMSTANCE)]
            for verb, roles in view.roles.items()
            if (marked := [role for role in roles if role.markers_in(language)])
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
        return {(s,): 0.0 for s in self.slots if any(map(test, s.markers_in(self._language)))}

    def _without(self, *slots: Role) -> Frame:
        return frozenset(self._slots_of[slots[0].verb]).difference(slots)

    def fact_subject(self) -> Fact:
        return self._marked(lambda marker: marker == self._markers.subject)

    def fact_direct(self) -> Fact:
        return self._marked(lambda marker: marker == self._markers.object)

    def fact_oblique(self) -> Fact:
        return self._marked(
            lambda marker: marker not in (self._markers.subject, self._markers.object)
        )

    def fact_marker(self) -> Fact:
        """(slot, marker), for a grammar whose markers are a closed feature."""
        return {
            (slot, marker): 0.0 for slot in self.slots for marker in slot.markers_in(self._language)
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
