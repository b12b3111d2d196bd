"""Questions that read best with a finite verb in Turkish.

A wording is used only if the grammar's builders turn it back into the same logical form.
"""

from typing import Any

from nlicore.domain.model import Role, read_path
from nlicore.languages.tr.paraphrase.clauses import case_of
from nlicore.languages.tr.paraphrase.phrases import TurkishPhrases
from nlicore.languages.tr.paraphrase.values import words
from nlicore.meaning import form
from nlicore.meaning.builders.cases import Clause, interrogative
from nlicore.meaning.builders.clauses import asked, fill, fillers
from nlicore.meaning.builders.things import Amount
from nlicore.meaning.form import Condition, Related, Route, Things, tested

_WHERE = ("+dat", "+loc", "+abl")


class TurkishVerbQuestions(TurkishPhrases):
    def whether(self, question: form.Truth) -> str | None:
        """A yes/no question with a verb, if one fits: `Ali kitabı okula götürdü mü`."""
        *before, last = question.things.where or (None,)
        subject = Things(question.things.entity, tuple(each for each in before if each))
        if not isinstance(last, Related) or not self.is_named(subject):
            return None
        use = self.verb_for(last, last.route, Amount(last.quantifier, last.things))
        if not use or case_of(use[0]) != "nom":
            return None
        filled = fill(use[0], subject, use[1])
        if interrogative(self.view, Clause(filled, False)) != question:
            return None
        verb = self.lexicon.say("verb.finite.yes", use[0].verb)
        return words(self.arguments(filled), verb, self.lexicon.after(verb, "mı"))

    def by_question_words(self, question: form.Listing) -> str | None:
        """A listing asked with question words, if a verb fits: `hangi hoca hangi dersi veriyor`."""
        for verb in self.view.verbs.values():
            fits = verb.entity == question.things.entity and self.lexicon.words_for(
                "verb", verb.name
            )
            if fits and (said := self._ask_with(verb.name, question)):
                return said
        return None

    def _column(self, role: Role) -> form.Expression:
        if role.attribute:
            return self.field_of(role)
        return form.Thing(self.view.role_entity(role), read_path(role.path))

    def _ask_with(self, verb: str, question: form.Listing) -> str | None:
        roles = {self._column(role): role for role in self.roles_of(verb)}
        wanted = tuple(roles[each] for each in question.columns if each in roles)
        if not question.distinct:  # the row itself is asked for too
            shown = (form.Thing(question.things.entity), *question.columns)
            wanted = tuple(role for column, role in roles.items() if column in shown)
        # A single question word for things would parse as a listing of those things, and not of the
        # verb's rows.
        if len(wanted) < 2 and not any(role.attribute for role in wanted):
            return None
        known = self._known(question.things, list(roles.values()))
        stated = fillers(*(fill(role, filler) for role, filler in known.items()))
        if any(role in known and (role.attribute or known[role].rank) for role in wanted):
            return None
        if asked(self.view, wanted, stated) != question or not self.is_clear([*known, *wanted]):
            return None
        return words(
            self.arguments(tuple(each for each in stated if each[0] not in wanted), last=False),
            *(self._question_word(role, known.get(role)) for role in wanted),
            self.lexicon.say("verb.finite.yes", verb),
        )

    def _known(self, rows: Things, roles: list[Role]) -> dict[Role, Any]:
        """What fills each role. A role that is the row itself takes the conditions left over."""
        known: dict[Role, Any] = {}
        left = []
        for condition in rows.where:
            role = next((r for r in roles if r not in known and self._states(r, condition)), None)
            if role:
                known[role] = condition.things if isinstance(condition, Related) else condition
            else:
                left.append(condition)
        itself = (role for role in roles if not role.path and not role.attribute)
        return known | dict.fromkeys(itself, Things(rows.entity, tuple(left)))

    def _states(self, role: Role, condition: Condition) -> bool:
        if role.attribute:
            return tested(condition) == self.field_of(role) and self.fits_role(role, condition)
        way = Route(read_path(role.path))
        return bool(role.path) and isinstance(condition, Related) and condition.route == way

    def _question_word(self, role: Role, things: Things | None) -> str:
        ending = f"+{case_of(role)}"
        if self.is_time(role):
            return "ne zaman"
        if role.attribute:
            return f"hangi {self.expression(self.field_of(role), ending, own=False)}"
        entity = self.view.role_entity(role)
        if not things and self.view.entities[entity].kind == "place" and ending in _WHERE:
            return self.core("nere", ending, own=False)
        things = things or Things(entity)
        return self.bracketed(things, self.phrase(things, ending, determiner="hangi"), False)
