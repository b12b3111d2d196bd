"""Noun phrases and conditions in Turkish, with brackets wherever attachment is ambiguous."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from nlicore.domain.model import DATED, reverse
from nlicore.languages.tr.paraphrase.clauses import TurkishClauses
from nlicore.languages.tr.paraphrase.tests import quoted
from nlicore.languages.tr.paraphrase.values import listed, words
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import IT, conjoin, conjuncts
from nlicore.meaning.builders.things import Amount, within
from nlicore.meaning.form import (
    Aggregate,
    Compare,
    Condition,
    Field,
    Not,
    Related,
    Things,
    is_nested,
)
from nlicore.meaning.types import is_zero_over_nothing
from nlicore.tokens.numbers import is_whole

_MATCHES = {
    "contains": ("içeren", "içermeyen"),
    "starts": ("ile başlayan", "ile başlamayan"),
    "ends": ("ile biten", "ile bitmeyen"),
}
_COUNTS = {"=": "tam", "<=": "en fazla", ">=": "en az"}
_BEING = ("olan", "olmayan")
_UNKNOWN = "(veya bilinmeyen)"
_DEEPEST_OPEN = 3


class _Parts(NamedTuple):
    """The conditions of a phrase, by where they are said."""

    clauses: list[Condition]
    adjectives: list[str]
    name: form.OneOf | None
    # The definition whose noun is said in place of the entity's.
    kind: str | None


class TurkishPhrases(TurkishClauses):
    def _adjective(self, condition: Condition) -> str | None:
        if isinstance(condition, form.Defined):
            found = self.lexicon.words_for("adjective", condition.name)
        elif isinstance(condition, form.Flag) and isinstance(condition.left, Field):
            found = self.lexicon.words_for("flag", condition.left.attribute)
        else:
            return None
        return found[0].text if found else None

    def _parts(self, things: Things) -> _Parts:
        label = Field(self.view.labels.get(things.entity, ""))
        parts = _Parts([], [], None, None)
        for each in things.where:
            if adjective := self._adjective(each):
                parts.adjectives.append(adjective)
            elif isinstance(each, form.OneOf) and each.left == label and not parts.name:
                parts = parts._replace(name=each)
            elif isinstance(each, form.Defined) and not (parts.kind or self._adjective(each)):
                parts = parts._replace(kind=each.name)
            else:
                parts.clauses.append(each)
        return parts

    def is_named(self, things: Things) -> bool:
        """Whether the things are described by their name and nothing else."""
        return not things.rank and things.where == (self._parts(things).name,)

    def phrase(
        self,
        things: Things,
        ending: str,
        own: bool = False,
        determiner: str = "",
        plural: bool | None = None,
    ) -> str:
        """The noun phrase for things, with a case ending. If `own`, its noun is possessed."""
        parts, rank = self._parts(things), things.rank
        if plural is None:
            is_one = self.is_named(things) and not own
            plural = not (determiner or is_one or (rank and rank.count))
        if rank:
            rivals = Things(things.entity, tuple(parts.clauses))
            among = f"{self.phrase(rivals, '+nom')} arasında" * bool(parts.clauses)
            is_own = not (getattr(rank.measure, "path", ()) or rank.within or rank.place > 1)
            is_dated = is_own and self.type_of(rank.measure) in (*DATED, "time")
            extreme = (("en düşük", "en yüksek"), ("en erken", "en geç"))[is_dated][rank.descending]
            measure = self.expression(rank.measure, "+nom")
            place, groups = f"{rank.place}." * (rank.place > 1), self.grouping(rank.within)
            front = words(among, groups, measure, place, extreme, "olan", str(rank.count or ""))
        else:
            front = self._joined(parts.clauses, things.entity, "ve", True)
        name = f"{self.names(parts.name)} adlı" if parts.name else ""
        head = ("class", parts.kind) if parts.kind else ("noun", things.entity)
        noun = self.word(*head, ending, own, plural)
        return words(front, determiner, name, *parts.adjectives, noun)

    def grouping(self, groups: Sequence[Field | form.Thing]) -> str:
        return f"{listed(groups, '+nom', self.group)} bazında" if groups else ""

    def counted(self, things: Things, ending: str) -> str:
        if things.rank and things.rank.count:
            return words(self.phrase(things, "+gen"), self.core("sayı", ending))
        return words(self.phrase(things, "+nom", plural=False), self.core("sayı", ending))

    def bracketed(self, things: Things, text: str, first: bool) -> str:
        """Bracket a phrase that has clauses, unless it has just one and nothing precedes it."""
        clauses = self._parts(things).clauses
        size = sum(len(getattr(each, "conditions", ())) or 1 for each in clauses) + bool(
            things.rank
        )
        may_stay_open = first and form.depth(things) <= _DEEPEST_OPEN
        return f"({text})" if size > (1 if may_stay_open else 0) else text

    def closed(self, things: Things, ending: str, own: bool = False, first: bool = False) -> str:
        return self.bracketed(things, self.phrase(things, ending, own), first)

    def amount(
        self, how_many: Amount, ending: str, negated: bool, first: bool, own: bool = False
    ) -> str:
        things, kind = how_many.things, how_many.kind
        assert things
        if kind == "only" and _is_open(things):
            return f"yalnızca ({self.phrase(things, ending)})"
        if kind == "only":
            text = f"yalnızca {self.phrase(things, ending, own)}"
        elif kind == "every" and things.rank and things.rank.count:
            return words(self.closed(things, "+gen", first=first), self.core("tamam", ending))
        elif kind == "every":
            text = self.phrase(things, ending, determiner="bütün", plural=True)
        elif kind == "counted":
            text = self.phrase(things, ending, own, self._counted(how_many.detail))
        elif things.rank or self.is_named(things):
            text = self.phrase(things, ending, own, plural=False if own else None)
        else:
            article = "" if own and not things.where else "hiçbir" if negated else "bir"
            text = self.phrase(things, ending, own, article, plural=False)
        return self.bracketed(things, text, first)

    def _counted(self, test: Compare) -> str:
        if test.operator in _COUNTS:
            return f"{_COUNTS[test.operator]} {test.right}"
        return words(
            self.attach(str(test.right), "+abl"), "fazla" if test.operator == ">" else "az"
        )

    def _joined(self, conditions: list[Condition], entity: str, word: str, first: bool) -> str:
        """Join conditions with `word`.

        Conditions on related things go first, where no earlier words can attach to their noun
        phrase.
        """
        said: list[str] = []
        for each in sorted(conditions, key=lambda each: not _is_related(each)):
            is_mixed = isinstance(each, form.And | form.Or) and len(conditions) > 1
            alone = first and len(conditions) == 1
            text = self.restriction(each, entity, False, is_mixed or alone or (first and not said))
            said.append(f"({text})" if is_mixed else text)
        return f" {word} ".join(said)

    def restriction(self, condition: Condition, entity: str, negated: bool, first: bool) -> str:
        """A condition as words that precede a noun: `fiyatı 5 olan`."""
        be = _BEING[negated]
        if adjective := self._adjective(condition):
            return f"{adjective} {be}"
        match condition:
            case Not(inner):
                return self.restriction(inner, entity, not negated, first)
            case form.And(parts) | form.Or(parts) if not negated:
                word = "ve" if isinstance(condition, form.And) else "veya"
                return self._joined(list(parts), entity, word, first)
            case form.And() | form.Or() | form.Defined():
                return f"{self.closed(Things(entity, conjuncts(condition)), '+nom')} arasında {be}"
            case Related(route, things) if not route.path:
                return f"{self.closed(things, '+nom')} arasında {be}"
            case Related(route, things, quantifier):
                return self._related(condition, route, Amount(quantifier, things), negated, first)
            case Compare(Aggregate(route, things)) if _is_count(condition):
                how_many = Amount("counted", things, replace(condition, left=IT))
                return self._related(condition, route, how_many, negated, first)
            case (
                Compare()
                | form.OneOf()
                | form.Between()
                | form.Matches()
                | form.Missing()
                | form.Flag()
            ):
                return self._tested(condition, negated)

    def _tested(self, test: form.Test, negated: bool) -> str:
        be = _BEING[negated]
        match test:
            case form.Matches(_, how, text):
                said = f"{quoted(text)} {_MATCHES[how][negated]}"
            case form.Missing():
                said = f"boş {be}"
            case form.Flag():
                said = f"doğru {be}"
            case form.OneOf():
                said = f"{self.names(test)} {be}"
            case Compare() | form.Between():
                said = f"{self.comparison(test)} {be}"
        is_known = isinstance(test, form.Missing) or is_zero_over_nothing(test.left)
        unknown = _UNKNOWN if negated and not is_known else ""
        return words(self.expression(test.left, "+nom"), said, unknown)

    def _related(
        self, condition: Condition, route: form.Route, how_many: Amount, negated: bool, first: bool
    ) -> str:
        if use := self.verb_for(condition, route, how_many):
            return self.participle(*use, negated, first)
        things, path, be = how_many.things, route.path, _BEING[negated]
        assert things
        to_one, qualifier = self.view.to_one(path), self.qualifier(route)
        if to_one and how_many.kind == "some" and not route.via and path in self.view.named_paths:
            return self._by_role(path, things, negated)
        if qualifier and not route.via and reverse(path) in self.view.named_paths:
            role = self.word("role", reverse(path), "+nom")
            return words(self.amount(how_many, "+gen", negated, first), role, be)
        is_whole = how_many.kind == "every" or (how_many.kind == "only" and _is_open(things))
        if not (qualifier or to_one or is_whole or (things.rank and things.rank.count)):
            return words(self.amount(how_many, "+nom", negated, first, own=True), be)
        return words(self.amount(how_many, "+ins", negated, first), qualifier, "ilişkili", be)

    def _by_role(self, path: tuple[str, ...], things: Things, negated: bool) -> str:
        role, be = self.word("role", path, "+nom"), _BEING[negated]
        only = conjoin(*things.where)
        if only is None and not things.rank:
            return f"{role} {be}"
        if self.is_named(things):
            return words(role, self.names(only), be, _UNKNOWN * negated)
        is_plain = isinstance(only, Compare | form.OneOf | form.Between) and not is_nested(only)
        if (
            is_plain
            and not things.rank
            and within(self.view, path, only) == Related(form.Route(path), things)
        ):
            return words(self.word("role", path, "+gen"), self._tested(only, negated))
        return words(role, self.amount(Amount("some", things), "+nom", False, False), be)


def _is_open(things: Things) -> bool:
    """Whether the phrase may begin with a nested one, to which `yalnızca` could attach."""
    return is_nested(things.where) or bool(things.rank and things.where)


def _is_related(condition: Condition) -> bool:
    return isinstance(condition.condition if isinstance(condition, Not) else condition, Related)


def _is_count(test: form.Test) -> bool:
    """Whether a test can be said as `en az 2 …`."""
    if not isinstance(test, Compare) or not isinstance(test.left, Aggregate):
        return False
    rank = test.left.things.rank
    return form.is_count(test.left.figure) and is_whole(test.right) and not (rank and rank.count)
