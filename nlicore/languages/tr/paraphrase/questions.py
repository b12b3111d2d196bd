"""Whole questions and the headings of their columns in Turkish."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from nlicore.domain.model import DATED, reverse
from nlicore.languages.tr.literals import UNIT_NAMES
from nlicore.languages.tr.paraphrase.values import words
from nlicore.languages.tr.paraphrase.verb_questions import TurkishVerbQuestions
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import conjuncts
from nlicore.meaning.builders.figures import details
from nlicore.meaning.builders.questions import as_summary
from nlicore.meaning.form import Aggregate, Field, Figure, Listing, Summary, Things, Totals

T = TypeVar("T")


class TurkishParaphraser(TurkishVerbQuestions):
    def question(self, question: form.Question) -> str:
        return _capitalised(self._question(question))

    def _question(self, question: form.Question) -> str:
        match question:
            case Listing():
                summary = self._as_groups(question)
                return self._question(summary) if summary else self._listing_question(question)
            case Summary():
                groups, sorting = self._groups(question.groups), self._sorting(question.order, True)
                return words(groups, self._summary(question), sorting, "göster")
            case form.Truth(things, exists):
                if said := self.whether(question):
                    return f"{said}?"
                subject = self.phrase(things, "+nom", plural=False)
                return f"{subject} {'var mı' if exists else 'olmadığı doğru mu'}?"
            case form.Share(things, condition):
                part = self.closed(Things(things.entity, conjuncts(condition)), "+gen")
                return f"{self.phrase(things, '+nom')} arasında {part} yüzdesini göster"
            case form.About(entity):
                topic = entity and self.phrase(Things(entity), "+nom")
                return f"{topic} hakkında ne sorabilirim?" if topic else "ne sorabilirim?"

    def _listing_question(self, question: Listing) -> str:
        of_things = any(isinstance(each, form.Thing) for each in question.columns)
        asks = (question.distinct or of_things) and not question.order and not question.each
        if asks and (said := self.by_question_words(question)):
            return f"{said}?"
        groups, sorting = self._groups(question.each), self._sorting(question.order, False)
        return words(groups, self._listing(question), sorting, "göster")

    def _as_groups(self, question: Listing) -> Summary | None:
        """The listing as a grouped summary, if its path is no route and so has no other wording."""
        summary = as_summary(self.view, question)
        return (
            summary
            if summary and reverse(summary.groups[0].path) not in self.routes.costs
            else None
        )

    def nominal(self, things: Things) -> str:
        return self.phrase(things, "+nom")

    def absence(self, things: Things) -> str:
        return _capitalised(f"{self.phrase(things, '+nom', plural=False)} yok.")

    def label(self, shown: form.Expression | Figure | Totals) -> str:
        match shown:
            case Totals(things, figures):
                return self.label(figures[0]) if figures[0].of else self._count(things, "+nom")
            case Aggregate(route, things, figure):
                if figure.of:
                    return self.label(figure)
                return words(self.qualifier(route), self._count(things, "+nom"))
            case Figure():
                return self.figure(shown, "+nom", own=False)
            case form.Thing(entity, path) if not path:
                return self.word("noun", entity, "+nom", own=False)
            case form.Thing() | Field():
                return self._group(shown, "+nom")

    def _listing(self, question: Listing) -> str:
        some, columns = question.things, question.columns
        if not columns:
            return self.phrase(some, "+acc")
        plural = question.distinct or not self.is_named(some)
        if (
            columns == details(self.view, some.entity)
            and len(columns) > 2
            and not question.distinct
        ):
            return words(self.phrase(some, "+gen"), "ayrıntılarını")
        if question.distinct or all(isinstance(each, Field) and not each.path for each in columns):
            said = _listed(columns, "+acc", lambda c, end: self.expression(c, end, plural=plural))
            return words(self.phrase(some, "+gen"), "farklı" * question.distinct, said)
        if some.rank or question.each or some.entity in self.view.values_of:
            said = _listed(columns, "+ins", self.expression)
            return words(self.phrase(some, "+acc"), said, "birlikte")
        each = self.phrase(some, "+nom", determiner="her")
        return words(each, "için", _listed(columns, "+acc", self.expression))

    def _count(self, things: Things, ending: str) -> str:
        if things.rank and things.rank.count:
            return words(self.phrase(things, "+gen"), self.core("sayı", ending))
        return words(self.phrase(things, "+nom", plural=False), self.core("sayı", ending))

    def _summary(self, question: Summary) -> str:
        first, *others = question.totals
        if not others and first.figures == (Figure("count"),):
            return self._count(first.things, "+acc")

        def say(total: Totals, ending: str) -> str:
            host = self.closed if total is not first else self.phrase
            return words(host(total.things, "+gen"), _listed(total.figures, ending, self.figure))

        return _listed(question.totals, "+acc", say)

    def _groups(self, groups: Sequence[Field | form.Thing]) -> str:
        return f"{_listed(groups, '+nom', self._group)} bazında" if groups else ""

    def _group(self, group: form.Expression, ending: str) -> str:
        if isinstance(group, Field) and group.period and not group.path:
            attributes = self.view.attributes_of[self.view.attributes[group.attribute].entity]
            if sum(each.type in DATED for each in attributes) == 1:
                return self.core(UNIT_NAMES[group.period], ending, own=False)
        if isinstance(group, Aggregate) or self.view.to_one(group.path):
            return self.expression(group, ending, own=False)
        # The path is to-many, so name the group by a noun and not by a chain of roles.
        qualifier, entity = self.qualifier(form.Route(group.path)), self.view.reach("", group.path)
        if isinstance(group, form.Thing):
            return words(qualifier, self.word("noun", entity, ending, own=False))
        own = self.expression(Field(group.attribute, period=group.period), ending)
        return words(qualifier, self.word("noun", entity, "+gen", own=False), own)

    def _sorting(self, order: tuple[form.Order, ...], of_groups: bool) -> str:
        keys = []
        for each in order:
            if isinstance(each.by, Figure):
                key = self.figure(each.by, "+dat", own=each.by.of is not None)
            else:
                key = (self._group if of_groups else self.expression)(each.by, "+dat")
            keys.append(f"{key} göre {'azalan' if each.descending else 'artan'} sırada")
        return ", sonra ".join(keys)


def _listed(items: Sequence[T], ending: str, say: Callable[[T, str], str]) -> str:
    """Join items with commas and `ve`. All take an accusative; only the last takes other cases."""
    *others, last = items
    before = ", ".join(say(each, ending if ending == "+acc" else "+nom") for each in others)
    return f"{before} ve {say(last, ending)}" if others else say(last, ending)


def _capitalised(text: str) -> str:
    at = len(text) - len(text.lstrip("("))
    return text[:at] + text[at].replace("i", "İ").upper() + text[at + 1 :]
