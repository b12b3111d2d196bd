"""Whole questions and the headings of their columns in Turkish."""

from functools import partial

from nlicore.domain.model import reverse
from nlicore.languages.tr.literals import PERIOD_NAMES
from nlicore.languages.tr.paraphrase.values import listed, words
from nlicore.languages.tr.paraphrase.verb_questions import TurkishVerbQuestions
from nlicore.languages.wording import periods_of_own_dates, sorts_by_first_figure
from nlicore.meaning import form
from nlicore.meaning.builders.conditions import conjuncts
from nlicore.meaning.builders.figures import details
from nlicore.meaning.builders.questions import as_summary
from nlicore.meaning.form import (
    Aggregate,
    Field,
    Figure,
    Listing,
    Summary,
    Things,
    Totals,
    is_count,
)


class TurkishParaphraser(TurkishVerbQuestions):
    def question(self, question: form.Question) -> str:
        return _capitalised(self._question(question))

    def _question(self, question: form.Question) -> str:
        match question:
            case Listing():
                summary = self._as_groups(question)
                return self._question(summary) if summary else self._listing_question(question)
            case Summary():
                groups, sorting = self._groups(question), self._sorting(question.order, True)
                if question.order and sorts_by_first_figure(question):
                    sorting = f"{'azalan' if question.order[0].descending else 'artan'} sırada"
                return words(groups, self._summary(question), sorting, "göster")
            case form.Truth(things, exists):
                if said := self.whether(question):
                    return f"{said}?"
                subject = self.phrase(things, "+nom", plural=False)
                return f"{subject} {'var mı' if exists else 'olmadığı doğru mu'}?"
            case form.Share(things, condition):
                return f"{self._share(things, condition)} göster"
            case form.About(entity):
                topic = entity and self.phrase(Things(entity), "+nom")
                return f"{topic} hakkında ne sorabilirim?" if topic else "ne sorabilirim?"

    def _listing_question(self, question: Listing) -> str:
        of_things = any(isinstance(each, form.Thing) for each in question.columns)
        asks = (question.distinct or of_things) and not question.order and not question.each
        if asks and (said := self.by_question_words(question)):
            return f"{said}?"
        groups, sorting = self.grouping(question.each), self._sorting(question.order, False)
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

    def label(self, shown: form.Expression | form.Statistic | Totals) -> str:
        match shown:
            case Totals(things):
                return self.heading(shown, things)
            case Aggregate(route, things, figure):
                return words(self.qualifier(route) * is_count(figure), self.heading(figure, things))
            case form.Arithmetic():
                return self._infix(shown, self.label)
            case form.Elapsed():
                return self.expression(shown, "+nom")
            case form.Thing(entity, path) if not path:
                return self.word("noun", entity, "+nom", own=False)
            case form.Thing() | Field():
                return self.group(shown, "+nom")
            case _:
                return self.figure(shown, "+nom", own=False)

    def figures(self, totals: Totals) -> str:
        return self.total(totals.things, totals.figures[0], "+nom")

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
            said = listed(columns, "+acc", lambda c, end: self.expression(c, end, plural=plural))
            return words(self.phrase(some, "+gen"), "farklı" * question.distinct, said)
        if some.rank or question.each or some.entity in self.view.values_of:
            said = listed(columns, "+ins", self.expression)
            return words(self.phrase(some, "+acc"), said, "birlikte")
        each = self.phrase(some, "+nom", determiner="her")
        return words(each, "için", listed(columns, "+acc", self.expression))

    def _summary(self, question: Summary) -> str:
        first, *others = question.totals
        figure = first.figures[0]
        if not others and first.figures == (Figure("count"),):
            return self.counted(first.things, "+acc")
        if isinstance(figure, form.Proportion) and is_count(figure.of):
            return self._share(first.things, figure.condition)

        def say(total: Totals, ending: str) -> str:
            if len(total.figures) == 1 and not isinstance(total.figures[0], Figure):
                return self.total(total.things, total.figures[0], ending)
            are_measures = all(isinstance(each, form.Measured) for each in total.figures)
            if are_measures and total.things == Things(total.things.entity):
                return listed(total.figures, ending, partial(self.total, total.things))
            host = self.closed if total is not first else self.phrase
            return words(host(total.things, "+gen"), listed(total.figures, ending, self.figure))

        return listed(question.totals, "+acc", say)

    def _share(self, things: Things, condition: form.Condition) -> str:
        part = self.closed(Things(things.entity, conjuncts(condition)), "+gen")
        return f"{self.phrase(things, '+nom')} arasında {part} yüzdesini"

    def _groups(self, question: Summary) -> str:
        periods = periods_of_own_dates(question, self.routes)

        def say(group: Field | form.Thing, ending: str) -> str:
            if group in periods:
                return self.core(PERIOD_NAMES[periods[group]], ending, own=False)
            return self.group(group, ending)

        return f"{listed(question.groups, '+nom', say)} bazında" if question.groups else ""

    def _sorting(self, order: tuple[form.Order, ...], of_groups: bool) -> str:
        keys = []
        for each in order:
            if isinstance(each.by, Figure | form.Measured):
                key = f"{self.figure(each.by, '+dat', own=not is_count(each.by))} göre"
            elif isinstance(each.by, form.Statistic):
                key = ""
            elif of_groups and isinstance(each.by, Field | form.Thing):
                key = f"{self.group(each.by, '+dat')} göre"
            else:
                key = f"{self.expression(each.by, '+dat')} göre"
            keys.append(words(key, "azalan" if each.descending else "artan", "sırada"))
        return ", sonra ".join(keys)


def _capitalised(text: str) -> str:
    at = len(text) - len(text.lstrip("("))
    return text[:at] + text[at].replace("i", "İ").upper() + text[at + 1 :]
