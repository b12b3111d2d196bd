"""Noun phrases and conditions in English, with brackets wherever attachment is ambiguous."""

from dataclasses import replace
from functools import cached_property

from nlicore.domain.model import reverse
from nlicore.languages.en import inflection
from nlicore.languages.en.literals import write_ordinal
from nlicore.languages.en.paraphrase.clauses import EnglishClauses
from nlicore.languages.en.paraphrase.tests import UNKNOWN, EnglishTests
from nlicore.languages.en.paraphrase.values import agree
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import IT
from nlicore.meaning.builders.things import Amount
from nlicore.meaning.form import Aggregate, Condition, Field, Not, OneOf, Related, Things, is_nested
from nlicore.tokens.numbers import is_whole

_COUNTS = {"=": "exactly", "<": "fewer than", "<=": "at most", ">": "more than", ">=": "at least"}


class EnglishPhrases(EnglishTests):
    @cached_property
    def _clauses(self) -> EnglishClauses:
        return EnglishClauses(self)

    def _name(self, things: Things) -> OneOf | None:
        label = Field(self.view.labels.get(things.entity, ""))
        return next((c for c in things.where if isinstance(c, OneOf) and c.left == label), None)

    def _only_name(self, things: Things) -> OneOf | None:
        """The test of the things' name, if that is their whole description."""
        name = self._name(things)
        return name if not things.rank and things.where == (name,) else None

    def things(self, things: Things) -> str:
        if name := self._only_name(things):
            return f"the {self.noun(things.entity, 'sg')} {self.names(name)}"
        rank = things.rank
        if not rank:
            return f"the {self.nominal(things)}"
        the = f"the {rank.count}" if rank.count else "the"
        if superlative := self._superlative(rank):
            return f"{the} {superlative} {self.nominal(replace(things, rank=None))}"
        return f"{the} {self._ranked(things, 'pl', rank)}"

    def closed(self, things: Things) -> str:
        text = self.things(things)
        bare = all(map(self._adjective, things.where))
        bare = bare and (not things.rank or bool(self._superlative(things.rank)))
        return text if bare or self._only_name(things) else f"({text})"

    def nominal(self, things: Things, number: str = "pl") -> str:
        noun = self.noun(things.entity, number)
        if things.rank and things.rank.count:
            return f"{noun} that {agree(number, 'is', 'are')} among {self.things(things)}"
        if things.rank:
            return self._ranked(things, number, things.rank)
        parts = [*filter(None, map(self._adjective, things.where)), noun]
        if name := self._name(things):
            parts.append(f"named {self.names(name)}")
        if after := [each for each in things.where if each != name and not self._adjective(each)]:
            said = self._joined(after, "and", things.entity, number)
            # Without brackets, `named X whose A or whose B` could also mean (X and A) or B.
            is_mixed = name and len(after) == 1 and isinstance(after[0], form.Or)
            parts.append(f"({said})" if is_mixed else said)
        return " ".join(parts)

    def _superlative(self, rank: form.Rank) -> str | None:
        if (
            not isinstance(rank.measure, Field)
            or rank.measure.path
            or rank.place > 1
            or rank.within
        ):
            return None
        words = self.lexicon.words_for("scale", (rank.measure.attribute, rank.descending))
        # `largest` does not say what is measured. Use such a word only if it is listed, and no
        # other attribute of the entity shares it.
        if not words or not words[0].listed:
            return None
        owner = self.view.attributes[rank.measure.attribute].entity
        rivals = (
            self.lexicon.words_for("scale", (each.id, descending))
            for each in self.view.attributes_of[owner]
            if each.id != rank.measure.attribute
            for descending in (True, False)
        )
        is_shared = any(word.text == words[0].text for each in rivals for word in each)
        return None if is_shared else self.lexicon.spell("scale.superlative", words[0])

    def _ranked(self, things: Things, number: str, rank: form.Rank) -> str:
        among = self.nominal(replace(things, rank=None), number)
        extremes = ("earliest", "latest") if self.is_dated(rank.measure) else ("lowest", "highest")
        among = f"({among})" if is_nested(things.where) or _has_alternatives(things) else among
        place = f"{write_ordinal(rank.place)} " * (rank.place > 1)
        said = (
            f"{among} with the {place}{extremes[rank.descending]} {self.expression(rank.measure)}"
        )
        return (
            f"{said} in each {' and '.join(map(self.group, rank.within))}" if rank.within else said
        )

    def _adjective(self, condition: Condition) -> str | None:
        words = []
        if isinstance(condition, form.Defined):
            words = self.lexicon.words_for("adjective", condition.name)
        elif isinstance(condition, form.Flag) and isinstance(condition.left, Field):
            words = self.lexicon.words_for("flag", condition.left.attribute)
        return words[0].text if words else None

    def _joined(self, conditions: list[Condition], word: str, entity: str, number: str) -> str:
        parts = []
        for place, condition in enumerate(conditions, 1):
            text = self.restriction(condition, entity, number)
            mixed = isinstance(condition, form.And | form.Or) and len(conditions) > 1
            followed = place < len(conditions) and self._is_open(condition)
            parts.append(f"({text})" if mixed or followed else text)
        return f" {word} ".join(parts)

    def _is_open(self, condition: Condition) -> bool:
        nested = (node for node in form.walk(condition) if isinstance(node, Things))
        return any((each.where or each.rank) and not self._only_name(each) for each in nested)

    def restriction(
        self, condition: Condition, entity: str, number: str, negated: bool = False
    ) -> str:
        """A condition as words that follow a noun: `whose cost is 5`, `that are red`."""
        be = f"that {agree(number, 'is', 'are')}{' not' * negated}"
        if adjective := self._adjective(condition):
            return f"{be} {adjective}"
        match condition:
            case Not(inner):
                return self.restriction(inner, entity, number, not negated)
            case form.And(parts) | form.Or(parts):
                both = isinstance(condition, form.And)
                if negated:
                    those = Things(entity, parts if both else (condition,))
                    return f"{be} among ({self.things(those)})"
                return self._joined(list(parts), "and" if both else "or", entity, number)
            case form.Defined(name):
                words = self.lexicon.words_for("class", name)
                noun = self.lexicon.spell("class.pl", words[0]) if words else name
                return f"{be} among the {noun}"
            case Related(route, things) if not route.path:
                return f"{be} among {self.things(things)}"
            case Related():
                return self._related(condition, number, negated)
            case form.Compare(
                Aggregate(route, things, form.Figure("count", where=())), _, count
            ) if is_whole(count):
                how_many = Amount("counted", things, replace(condition, left=IT))
                return self._quantified(condition, route, how_many, number, negated)
            case (
                form.Compare()
                | OneOf()
                | form.Between()
                | form.Matches()
                | form.Missing()
                | form.Flag()
            ):
                return self._tested(condition, negated)

    def _tested(self, test: form.Test, negated: bool) -> str:
        return f"whose {self.expression(test.left)} {self.predicate(test, negated)}"

    def _quantified(
        self, condition: Condition, route: form.Route, how_many: Amount, number: str, negated: bool
    ) -> str:
        """A quantified relationship: `that supply more than 2 parts`, `that have only …`."""
        things = how_many.things
        assert things
        quantifier, of_them = _quantifier(how_many)
        use = self._clauses.find(condition, route, how_many)
        if not use and isinstance(condition, form.Compare) and self.view.to_one(route.path):
            # `that have 3 students` is not said of a route that leads to at most one.
            return self._tested(condition, negated)
        qualifier = self.qualifier(route, counted=True)
        if not use and (role := self.own_role(route, things, of_them)):
            return f"{_have(number, negated)} {quantifier} {role}"
        text = self.nominal(things, of_them)
        followed = use.others or use.circumstances if use else qualifier
        if things.rank and things.rank.count and how_many.kind == "counted":
            text = f"of {self.closed(things)}"
        elif followed and self.closed(things).startswith("("):
            text = f"({text})"
        if use:
            return self._clauses.say(use, f"{quantifier} {text}", number, negated)
        return f"{_have(number, negated)} {quantifier} {text}{qualifier}"

    def _related(self, related: Related, number: str, negated: bool) -> str:
        route, things = related.route, related.things
        if related.quantifier != "some":
            how_many = Amount(related.quantifier, things)
            return self._quantified(related, route, how_many, number, negated)
        named, qualifier = bool(self._only_name(things)), self.qualifier(route)
        use = self._clauses.find(related, route, Amount("some", things))
        amount = self.things(things) if named or things.rank else self.nominal(things)
        if use:
            last = "subject" in use.gap.markers_in("en") or "object" in use.gap.markers_in("en")
            if not last or use.others or use.circumstances:
                amount = self.closed(things)
            return self._clauses.say(use, amount, number, negated, one=named)
        if self.view.to_one(route.path) and not route.via:
            if route.path in self.view.named_paths:
                return self._filled(self.role(route.path), things, negated)
            if not qualifier:
                word = "in" if things.entity in self.view.values_of else "of"
                return f"{'not ' * negated}{word} {self.things(things)}"
        if role := self.own_role(route, things, "pl"):
            return f"{_have(number, negated)} {role}"
        inverse = reverse(route.path)
        if qualifier and not route.via and inverse in self.view.named_paths:
            role = self.role(inverse)
            if role != self.noun(self.view.ends(route.path[0])[0], "sg"):
                be = f"that {agree(number, 'is', 'are')}{' not' * negated}"
                return f"{be} the {role} of {self.things(things)}"
        return f"{_have(number, negated)} {self.closed(things) if qualifier else amount}{qualifier}"

    def _filled(self, role: str, things: Things, negated: bool) -> str:
        if not things.where and not things.rank:
            return f"with no {role}" if negated else f"with {inflection.indefinite(role)}"
        if name := self._only_name(things):
            return f"whose {role} is{' not' * negated} {self.names(name)}{UNKNOWN * negated}"
        if negated:
            return f"whose {role} is not among {self.closed(things)}{UNKNOWN}"
        return f"whose {role} is among {self.things(things)}"


def _quantifier(how_many: Amount) -> tuple[str, str]:
    """The quantifier's words, and the grammatical number of the noun after them."""
    if how_many.kind != "counted":
        return how_many.kind, "pl" if how_many.kind == "only" else "sg"
    count = how_many.detail.right
    return f"{_COUNTS[how_many.detail.operator]} {count}", "sg" if count == 1 else "pl"


def _have(number: str, negated: bool) -> str:
    if negated:
        return f"that {agree(number, 'does', 'do')} not have"
    return f"that {agree(number, 'has', 'have')}"


def _has_alternatives(things: Things) -> bool:
    return any(isinstance(each, form.Or) for each in things.where)
