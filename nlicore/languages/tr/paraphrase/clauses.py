"""Relationships said with a verb in Turkish, where one says exactly what a form means."""

from abc import abstractmethod
from functools import cached_property
from typing import Any

from nlicore.domain.model import TEMPORAL, Role
from nlicore.languages.tr.paraphrase.tests import TurkishTests
from nlicore.languages.tr.paraphrase.values import words
from nlicore.languages.verb_uses import VerbUse, VerbUses
from nlicore.meaning import form
from nlicore.meaning.builders.clauses import Fillers, holds
from nlicore.meaning.builders.things import Amount
from nlicore.meaning.form import Compare, Condition, Field, Route, Things, is_constant, tested

_YEARS = range(1000, 3000)


def case_of(role: Role) -> str:
    markers = role.markers_in("tr")
    return markers[0] if markers else "ins"


class TurkishClauses(TurkishTests):
    @cached_property
    def _verbs(self) -> VerbUses:
        return VerbUses(self.lexicon, self.fits_role)

    @abstractmethod
    def amount(self, how_many: Amount, ending: str, negated: bool, first: bool) -> str: ...

    def roles_of(self, verb: str) -> list[Role]:
        return [role for role in self.view.roles[verb] if role.markers_in("tr")]

    def is_time(self, role: Role) -> bool:
        return bool(role.attribute) and self.type_of(self.field_of(role)) in TEMPORAL

    def field_of(self, role: Role) -> Field:
        return Field(self.view.role_attribute(role))

    def fits_role(self, role: Role, condition: Condition) -> bool:
        """Whether a test of the role's attribute can be said as a phrase of the clause."""
        if not self.is_time(role):
            return isinstance(condition, form.OneOf) or is_constant(condition)
        tests = condition.conditions if isinstance(condition, form.Or) else (condition,)
        ends = [getattr(test, name, None) for test in tests for name in ("right", "low", "high")]
        return (
            all(map(is_constant, tests))
            and all(each is None or isinstance(each, form.Node) or each in _YEARS for each in ends)
            and (len(tests) == 1 or all(getattr(each, "operator", "") == "=" for each in tests))
        )

    def verb_for(
        self, condition: Condition, route: Route, how_many: Amount
    ) -> tuple[Role, Fillers] | None:
        """The gap and the fillers of a clause that means exactly this condition, if any."""
        assert how_many.things
        uses = self._verbs.find(route, how_many.things)
        for use in sorted(uses, key=lambda each: len(each.circumstances)):
            filled = self._fillers(use, how_many)
            said = [role for role, _ in filled]
            if not filled or not self.is_clear(said, use.gap):
                continue
            # A verb reads badly without its object, but better than a route spelled out.
            unsaid = {*self.roles_of(use.gap.verb)} - {*said, use.gap}
            if "acc" in map(case_of, unsaid) and not self.qualifier(route):
                continue
            if holds(self.view, use.gap, filled) == condition:
                return use.gap, filled
        return None

    def participle(self, gap: Role, filled: Fillers, negated: bool, first: bool) -> str:
        """A relative clause: the fillers, then the participle that suits the gap's role."""
        voice = "done" if any(case_of(role) == "nom" for role, _ in filled) else "undergoer"
        family = f"verb.{'doer' if case_of(gap) == 'nom' else voice}.{'no' if negated else 'yes'}"
        said = self.arguments(filled, "gen", negated=negated, first=first)
        return words(said, self.lexicon.say(family, gap.verb))

    def _fillers(self, use: VerbUse, how_many: Amount) -> Fillers:
        rest = use.circumstances
        row_is_role = any(not (r.path or r.attribute) for r in self.roles_of(use.gap.verb))
        if rest and (len(rest) > 1 or row_is_role or not self._is_circumstance(rest[0])):
            return ()
        return use.fillers(how_many)

    def _is_circumstance(self, condition: Condition) -> bool:
        return is_constant(condition) and self.type_of(tested(condition)) == "number"

    def is_clear(self, said: list[Role], gap: Role | None = None) -> bool:
        """Whether a clause with these roles has all that it needs, and is unambiguous."""
        roles, entity_of = self.roles_of(said[0].verb), self.view.role_entity
        left = [role for role in roles if role != gap and role not in said]
        others = [role for role in left if case_of(role) != "nom"]
        # The subject can be omitted only if the gap is the object, which makes the clause passive.
        if any(r.required for r in others) or (
            left != others and not (gap and case_of(gap) == "acc")
        ):
            return False
        # A -dik participle does not mark which role is the gap, so no other omitted role may have
        # the same entity.
        rivals = [entity_of(role) for role in others if not role.attribute]
        if gap and case_of(gap) != "nom" and entity_of(gap) in rivals:
            return False
        return len({(case_of(r), r.attribute or entity_of(r)) for r in roles}) == len(roles)

    def arguments(
        self,
        filled: Fillers,
        subject: str = "nom",
        *,
        negated: bool = False,
        first: bool = True,
        last: bool = True,
    ) -> str:
        """A verb's phrases in order: the subject, times and values, other things, the object.

        If the verb comes straight after them (`last`), an indefinite object has no case ending.
        """

        def order(role: Role) -> tuple[bool, bool, bool, int]:
            roles, case = self.roles_of(role.verb), case_of(role)
            return case != "nom", case == "acc", not role.attribute, [*roles, role].index(role)

        said: list[str] = []
        for role, filler in sorted(filled, key=lambda each: order(each[0])):
            ending = f"+{subject if case_of(role) == 'nom' else case_of(role)}"
            unmarked = "+nom" if last and ending == "+acc" else ending
            if not isinstance(filler, Amount):
                said.append(self._value(role, filler, unmarked))
            elif filler.things and ending != unmarked and _is_anything(filler):
                said.append(self.word("noun", filler.things.entity, unmarked, own=False))
            else:
                ending = unmarked if filler.kind == "counted" else ending
                said.append(self.amount(filler, ending, negated, first and not said))
        return words(*said)

    def _value(self, role: Role, test: Any, ending: str) -> str:
        if self.is_time(role):
            return self.when(test)
        if isinstance(test, form.OneOf):
            return self.names(test, ending)
        ends_in_number = isinstance(test, Compare) and "=" in test.operator
        noun = self.expression(test.left, ending, own=False)
        return words(self.comparison(test), "" if ends_in_number else "bir", noun)


def _is_anything(filler: Amount) -> bool:
    return filler.things is not None and filler == Amount("some", Things(filler.things.entity))
