"""Whole questions and the headings of their columns in English."""

from nlicore.domain.model import reverse
from nlicore.languages.en.paraphrase.phrases import EnglishPhrases
from nlicore.languages.en.paraphrase.values import listed
from nlicore.languages.verb_uses import is_nested
from nlicore.meaning import form
from nlicore.meaning.form import Aggregate, Field, Figure, Listing, Summary, Things, Totals

Shown = form.Expression | Figure


class EnglishParaphraser(EnglishPhrases):
    def question(self, question: form.Question) -> str:
        if isinstance(question, Listing):
            if summary := self._per_role(question):
                return self._summary(summary)
            return self._listing(question) + self._sorting(question.order)
        if isinstance(question, Summary):
            return self._summary(question) + self._sorting(question.order)
        if isinstance(question, form.Truth):
            things = self.nominal(question.things)
            return f"Are there {'any' if question.exists else 'no'} {things}?"
        if isinstance(question, form.Share):
            return self._share(question)
        topic = f" about {self.noun(question.entity, 'pl')}" if question.entity else ""
        return f"What can I ask{topic}?"

    def absence(self, things: Things) -> str:
        return f"There are no {self.nominal(things)}."

    def label(self, shown: form.Expression | Figure | Totals) -> str:
        if isinstance(shown, Totals | Aggregate):
            figure = shown.figures[0] if isinstance(shown, Totals) else shown.figure
            if figure.of:
                return self.figure(figure)
            if isinstance(shown, Totals):
                return f"number of {self.nominal(shown.things)}"
            role = reverse(shown.route.path)
            if role in self.view.named_paths and self.tie(shown.route).startswith(" whose"):
                return f"number of {self.nominal(shown.things)} ({self.role(role)})"
        return self._shown(shown)

    def _shown(self, shown: Shown) -> str:
        if isinstance(shown, Figure):
            return self.figure(shown)
        if isinstance(shown, Aggregate) or self.view.to_one(shown.path):
            return self.expression(shown)
        # A group of which each thing may be in several.
        said = self.noun(self.view.ends(shown.path[-1])[1], "sg") + self.tie(form.Route(shown.path))
        if isinstance(shown, Field):
            said += f" {self.expression(Field(shown.attribute, period=shown.period))}"
        return said

    def _per_role(self, question: Listing) -> Summary | None:
        """`the number of trips per destination`: `for each place` would not say which."""
        first = question.columns[0] if question.columns else None
        if not isinstance(first, Aggregate) or first.route.via:
            return None
        role, entity = reverse(first.route.path), question.things.entity
        figures = tuple(each.figure for each in question.columns if isinstance(each, Aggregate))
        alike = tuple(Aggregate(first.route, first.things, each) for each in figures)
        is_role = role in self.view.named_paths and self.view.to_one(role) and self.tie(first.route)
        if not is_role or question != Listing(Things(entity), alike):
            return None
        return Summary((Totals(first.things, figures),), (form.Thing(entity, role),))

    def _listing(self, question: Listing) -> str:
        some, columns = question.things, question.columns
        groups = " and ".join(map(self._shown, question.each))
        followed = (question.order or groups) and is_nested((some.where, some.rank))
        things = self.closed(some) if followed else self.things(some)
        said = listed(list(map(self._shown, columns)), ", the ", " and the ")
        if question.distinct:
            said = listed([self.expression(each, "pl") for each in columns])
            text = f"the different {said} of {things}"
        elif not columns:
            text = things
        elif not any(isinstance(each, Aggregate) for each in columns):
            text = f"the {said} of {things}"
        elif some.rank or groups or some.entity in self.view.values_of:
            text = f"{self.closed(some)} and their {said}"
        else:
            each = self.nominal(some, "sg")
            text = f"the {said} for each {f'({each})' if followed else each}"
        return f"Show {text} for each {groups}" if groups else f"Show {text}"

    def _summary(self, question: Summary) -> str:
        several = len(question.totals) > 1
        parts = [
            self.totals(each, several or (bool(question.groups) and is_nested(each.things.where)))
            for each in question.totals
        ]
        groups = " and ".join(map(self._shown, question.groups))
        return "Show the " + " and the ".join(parts) + (f" per {groups}" if groups else "")

    def _share(self, question: form.Share) -> str:
        condition, things = question.condition, question.things
        part = self.restriction(condition, things.entity, "pl")
        simple = not is_nested(condition) and not isinstance(condition, form.And | form.Or)
        return f"Show the percentage of {self.closed(things)} {part if simple else f'({part})'}"

    def _sorting(self, order: tuple[form.Order, ...]) -> str:
        keys = [self._shown(each.by) + " descending" * each.descending for each in order]
        return " sorted by " + " then by ".join(keys) if keys else ""
