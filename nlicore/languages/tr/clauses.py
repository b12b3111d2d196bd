"""Relationships said with a verb in Turkish, where one says exactly what a form means."""

from abc import abstractmethod
from typing import Any

from nlicore.domain.model import TEMPORAL, Role, read_path
from nlicore.domain.routes import Routes
from nlicore.grammar.frames import CIRCUMSTANCE
from nlicore.languages.tr.endings import Endings
from nlicore.languages.tr.lexicon import TurkishLexicon
from nlicore.languages.tr.values import Values, is_constant, words
from nlicore.languages.verb_uses import VerbUse, VerbUses
from nlicore.meaning import form
from nlicore.meaning.builders.clauses import Fillers, asked, fill, fillers, holds
from nlicore.meaning.builders.things import Amount
from nlicore.meaning.form import Compare, Condition, Field, Route, Things

_YEARS = range(1000, 3000)


def _case(role: Role) -> str:
    markers = role.markers("tr")
    return markers[0] if markers else "ins"


def _order(role: Role) -> tuple[bool, bool, bool]:
    """The subject, then times and other values, then other things, and the object last."""
    return _case(role) != "nom", _case(role) == "acc", not role.attribute


class Clauses(Values):
    def __init__(self, lexicon: TurkishLexicon, routes: Routes, endings: Endings) -> None:
        super().__init__(lexicon, routes, endings)
        self._verbs = VerbUses(lexicon, self._fits_role)

    @abstractmethod
    def amount(self, how_many: Amount, ending: str, negated: bool, first: bool) -> str: ...

    @abstractmethod
    def determined(self, things: Things, word: str, ending: str, first: bool) -> str:
        """A singular noun phrase with a determiner, such as `hangi` or `bir`."""

    def _fits_role(self, role: Role, condition: Condition) -> bool:
        kind = self.view.attributes[self.view.role_attribute(role)].type
        if kind not in TEMPORAL:
            return isinstance(condition, form.OneOf) or is_constant(condition)
        tests = condition.conditions if isinstance(condition, form.Or) else (condition,)
        ends = [getattr(test, name, None) for test in tests for name in ("right", "low", "high")]
        return (
            all(map(is_constant, tests))
            and all(each is None or isinstance(each, form.Node) or each in _YEARS for each in ends)
            and (len(tests) == 1 or all(getattr(each, "operator", "") == "=" for each in tests))
        )

    def by_verb(
        self, condition: Condition, route: Route, how_many: Amount, negated: bool, first: bool
    ) -> str | None:
        """A participle clause that means the condition."""
        assert how_many.things
        uses = self._verbs.find(route, how_many.things)
        for use in sorted(uses, key=lambda each: len(each.circumstances)):
            filled = self._fillers(use, how_many)
            if not filled or not self._is_clear(use.gap, filled):
                continue
            cases = {_case(role) for role, _ in filled}
            has_object = any(_case(role) == "acc" for role in self.view.roles[use.gap.verb])
            # A verb reads badly without its object, but better than a route spelled out.
            is_maimed = has_object and "acc" not in (*cases, _case(use.gap))
            if is_maimed and not route.via and self.routes.is_default(route.path):
                continue
            if holds(self.view, use.gap, filled) == condition:
                voice = "done" if "nom" in cases else "undergoer"
                family = f"verb.{'doer' if _case(use.gap) == 'nom' else voice}"
                verb = self.lexicon.say(f"{family}.{'no' if negated else 'yes'}", use.gap.verb)
                return words(self._arguments(filled, "gen", negated, first), verb)
        return None

    def _fillers(self, use: VerbUse, how_many: Amount) -> Fillers:
        rest = use.circumstances
        if len(rest) > 1 or not all(map(self._is_circumstance, rest)):
            return ()
        return fillers(
            fill(use.main, how_many) if use.main else None,
            *(fill(role, filler) for role, filler in use.others),
            *(fill(Role(use.gap.verb, CIRCUMSTANCE), each) for each in rest),
        )

    def _is_circumstance(self, condition: Condition) -> bool:
        return is_constant(condition) and self.type_of(getattr(condition, "left", None)) == "number"

    def _is_clear(self, gap: Role | None, filled: Fillers) -> bool:
        """Whether the roles that are needed are there, and none could be taken for another."""
        said = [role for role, _ in filled]
        roles = [role for role in self.view.roles[said[0].verb] if role.markers("tr")]
        is_passive = gap is not None and _case(gap) == "acc"
        left = [role for role in roles if role != gap and role not in said]
        if any(
            (_case(role) == "nom" and not is_passive) or (role.required and _case(role) != "nom")
            for role in left
        ):
            return False
        if any(role.name == CIRCUMSTANCE for role in said) and not all(
            r.path or r.attribute for r in roles
        ):
            return False
        kinds = [(_case(role), role.attribute or self.view.role_entity(role)) for role in roles]
        rivals = [
            self.view.role_entity(role)
            for role in left
            if not role.attribute and _case(role) != "nom"
        ]
        in_doubt = gap is not None and _case(gap) != "nom" and self.view.role_entity(gap) in rivals
        return len(set(kinds)) == len(kinds) and not in_doubt

    def _arguments(self, filled: Fillers, subject: str, negated: bool, first: bool) -> str:
        said: list[str] = []
        for role, filler in sorted(filled, key=lambda each: _order(each[0])):
            case = subject if _case(role) == "nom" else _case(role)
            said.append(self._argument(role, filler, f"+{case}", negated, first and not said))
        return words(*said)

    def _argument(self, role: Role, filler: Any, ending: str, negated: bool, first: bool) -> str:
        if isinstance(filler, Amount):
            assert filler.things
            is_any = filler == Amount("some", Things(filler.things.entity))
            if ending == "+acc" and is_any:
                return self.word("noun", filler.things.entity, "+nom", own=False)
            is_unmarked = ending == "+acc" and filler.kind == "counted"
            return self.amount(filler, "+nom" if is_unmarked else ending, negated, first)
        if role.attribute and self.type_of(Field(self.view.role_attribute(role))) in TEMPORAL:
            return self.when(filler)
        if isinstance(filler, form.OneOf):
            return self.names(filler, ending)
        is_equal = isinstance(filler, Compare) and filler.operator == "="
        noun = self.expression(filler.left, "+nom" if ending == "+acc" else ending, own=False)
        return words(self.test(filler), "bir" * (not is_equal), noun)

    def by_question_words(self, question: form.Listing) -> str | None:
        """`Kim hangi dersi veriyor?`"""
        for verb in self.view.verbs.values():
            listed = any(word.listed for word in self.lexicon.words_for("verb", verb.name))
            fits = listed and verb.entity == question.things.entity
            if fits and (said := self._ask_of(verb.name, question)):
                return said
        return None

    def _ask_of(self, verb: str, question: form.Listing) -> str | None:
        roles = [role for role in self.view.roles[verb] if role.markers("tr")]
        by_column: dict[form.Expression, Role] = {
            Field(self.view.role_attribute(role))
            if role.attribute
            else form.Thing(self.view.role_entity(role), read_path(role.path)): role
            for role in roles
        }
        if not all(each in by_column for each in question.columns):
            return None
        wanted = tuple(by_column[each] for each in question.columns)
        known = self._roles_in(question.things, roles)
        if known is None or (len(wanted) == 1 and not wanted[0].attribute):
            return None
        stated = fillers(*(fill(role, filler) for role, filler in known.items()))
        everything = fillers(stated, tuple((role, None) for role in wanted))
        if asked(self.view, wanted, stated) != question or not self._is_clear(None, everything):
            return None
        if any(role.attribute and role in known for role in wanted):
            return None
        questions = [self._question_word(role, known.get(role)) for role in wanted]
        rest = [
            self._argument(role, filler, f"+{_case(role)}", False, False)
            if not _is_any(filler)
            else self.determined(filler.things, "bir", f"+{_case(role)}", False)
            for role, filler in sorted(stated, key=lambda each: _order(each[0]))
            if role not in wanted
        ]
        if any(_case(role) == "acc" and role.attribute and role not in wanted for role in known):
            return None
        return words(*rest, *questions, self.lexicon.say("verb.finite.yes", verb))

    def _roles_in(self, rows: Things, roles: list[Role]) -> dict[Role, Any] | None:
        known: dict[Role, Any] = {}
        for condition in rows.where:
            role = next((r for r in roles if r not in known and self._states(r, condition)), None)
            if role is None:
                return None
            known[role] = condition.things if isinstance(condition, form.Related) else condition
        return known

    def _states(self, role: Role, condition: Condition) -> bool:
        if isinstance(condition, form.Related):
            return not role.attribute and condition.route == Route(read_path(role.path))
        is_own = role.attribute and getattr(condition, "left", None) == Field(
            self.view.role_attribute(role)
        )
        return bool(is_own) and self._fits_role(role, condition)

    def _question_word(self, role: Role, things: Things | None) -> str:
        ending = f"+{_case(role)}"
        if things:
            return self.determined(things, "hangi", ending, True)
        if role.attribute:
            attribute = self.view.role_attribute(role)
            if self.view.attributes[attribute].type in TEMPORAL:
                return "ne zaman"
            return f"hangi {self.word('attribute', attribute, ending, own=False)}"
        kind = self.view.entities[self.view.role_entity(role)].kind
        is_oblique = _case(role) not in ("nom", "acc")
        word = "kim" if kind == "agent" else "nere" if kind == "place" and is_oblique else "ne"
        return self.core(word, ending, own=False)


def _is_any(filler: Any) -> bool:
    return isinstance(filler, Amount) and not (
        filler.things and (filler.things.where or filler.things.rank)
    )
