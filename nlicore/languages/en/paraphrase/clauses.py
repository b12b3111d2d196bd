"""Relationships said with a verb."""

from nlicore.domain.model import TEMPORAL, Role
from nlicore.languages.en.paraphrase.tests import EnglishTests
from nlicore.languages.en.paraphrase.values import agree
from nlicore.languages.verb_uses import VerbUse, VerbUses
from nlicore.meaning import form
from nlicore.meaning.builders.clauses import holds
from nlicore.meaning.builders.things import Amount
from nlicore.meaning.form import Compare, Condition, Field, Route, is_constant


def _is_subject(role: Role | None) -> bool:
    return role is not None and "subject" in role.markers_in("en")


def _is_object(role: Role) -> bool:
    return "object" in role.markers_in("en")


class EnglishClauses:
    """Finds a verb for a relationship, and words it as a relative clause."""

    def __init__(self, values: EnglishTests) -> None:
        self._values = values
        self._lexicon = values.lexicon
        self._uses = VerbUses(values.lexicon, self._fits_role)

    def find(self, condition: Condition, route: Route, how_many: Amount) -> VerbUse | None:
        """A use of a verb that means exactly the condition: active if possible, else passive."""
        assert how_many.things
        uses = [
            use
            for use in self._uses.find(route, how_many.things)
            if self._is_sayable(use, quantified=how_many.kind != "some")
            and holds(self._lexicon.view, use.gap, use.fillers(how_many)) == condition
        ]
        return min(uses, key=lambda use: not _is_subject(use.gap), default=None)

    def _is_sayable(self, use: VerbUse, quantified: bool) -> bool:
        if len(use.circumstances) > 1 or not all(map(is_constant, use.circumstances)):
            return False
        if not all(isinstance(form.tested(each), Field) for each in use.circumstances):
            return False
        if _is_subject(use.gap) or _is_object(use.gap):
            # An object without a preposition must directly follow the verb, and the main role's
            # phrase already stands there.
            late_object = any(_is_object(role) and not self._marker(role) for role, _ in use.others)
            return not late_object and bool(use.main or not quantified)
        return _is_subject(use.main) and not quantified

    def _fits_role(self, role: Role, condition: Condition) -> bool:
        view = self._lexicon.view
        if view.attributes[view.role_attribute(role)].type not in TEMPORAL:
            return isinstance(condition, form.OneOf)
        if not isinstance(condition, form.Or):
            return is_constant(condition)
        return all(
            isinstance(each, Compare) and each.operator == "=" and is_constant(each)
            for each in condition.conditions
        )

    def _marker(self, role: Role) -> str:
        words = self._lexicon.words_for("marker", role)
        return words[0].text if words else ""

    def _marked(self, role: Role, text: str) -> str:
        return text if role.markers_in("en")[0] == "object" else f"{self._marker(role)} {text}"

    def say(self, use: VerbUse, amount: str, number: str, negated: bool, one: bool = False) -> str:
        """The relative clause, `that …`. `amount` fills the main role, and is singular if `one`."""
        rest = self._rest(use)
        main = [self._marked(use.main, amount)] if use.main else []
        if _is_subject(use.gap):
            said = [self._finite(use, number, negated), *main, *rest]
        elif _is_object(use.gap):
            participle = self._lexicon.say("verb.participle", use.gap.verb)
            said = [agree(number, "is", "are") + " not" * negated, participle, *main, *rest]
        else:
            verb = self._finite(use, "sg" if one else "pl", negated)
            said = [amount, verb, *rest, self._marker(use.gap)]
        return " ".join(["that", *said])

    def _finite(self, use: VerbUse, number: str, negated: bool) -> str:
        verb = self._lexicon.say("verb.pl" if negated else f"verb.{number}", use.gap.verb)
        return f"{agree(number, 'does', 'do')} not {verb}" if negated else verb

    def _rest(self, use: VerbUse) -> list[str]:
        roles = self._lexicon.view.roles[use.gap.verb]
        in_order = sorted(
            use.others, key=lambda each: (not _is_object(each[0]), roles.index(each[0]))
        )
        said = [
            self._detail(role, filler)
            if role.attribute
            else self._marked(role, self._values.closed(filler))
            for role, filler in in_order
        ]
        for each in use.circumstances:
            assert isinstance(each, Compare | form.Between) and isinstance(each.left, Field)
            attribute = self._lexicon.say("attribute.an", each.left.attribute)
            of = "" if self._values.type_of(each.left) in ("date", "moment") else "of "
            said.append(f"with {attribute} {of}{self._values.comparison(each)}")
        return said

    def _detail(self, role: Role, condition: Condition) -> str:
        if isinstance(condition, form.OneOf):
            return f"{self._marker(role)} {self._values.names(condition)}"
        tests = condition.conditions if isinstance(condition, form.Or) else (condition,)
        times = [each for each in tests if isinstance(each, Compare | form.Between)]
        assert len(times) == len(tests)
        return " or ".join(self._values.comparison(each, timed=True) for each in times)
