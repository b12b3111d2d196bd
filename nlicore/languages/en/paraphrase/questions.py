"""Whole questions and the headings of their columns in English."""

from dataclasses import replace

from nlicore.domain.model import reverse
from nlicore.languages.en.paraphrase.phrases import EnglishPhrases
from nlicore.languages.en.paraphrase.values import listed
from nlicore.meaning import form
from nlicore.meaning.builders.questions import as_summary
from nlicore.meaning.form import (
    Aggregate,
    Field,
    Figure,
    Listing,
    Summary,
    Things,
    Totals,
    is_nested,
)

Shown = form.Expression | Figure


class EnglishParaphraser(EnglishPhrases):
    def question(self, question: form.Question) -> str:
        match question:
            case Listing():
                if summary := self._per_role(question):
                    return self.question(summary)
                return self._listing(question) + self._sorting(question.order)
            case Summary():
                return self._summary(question) + self._sorting(question.order)
            case form.Truth(things, exists):
                return f"Are there {'any' if exists else 'no'} {self.nominal(things)}?"
            case form.Share():
                return self._share(question)
            case form.About(entity):
                topic = f" about {self.noun(entity, 'pl')}" if entity else ""
                return f"What can I ask{topic}?"

    def absence(self, things: Things) -> str:
        return f"There are no {self.nominal(things)}."

    def label(self, shown: form.Expression | Figure | Totals) -> str:
        match shown:
            case Totals(things, figures):
                figure = figures[0]
                return self.figure(figure) if figure.of else f"number of {self.nominal(things)}"
            case Aggregate(route, things, figure):
                if figure.of:
                    return self.figure(figure)
                role = reverse(route.path)
                if role in self.view.named_paths and self.qualifier(route).startswith(" whose"):
                    return f"number of {self.nominal(things)} ({self.role(role)})"
                return self._shown(shown)
            case Field() | form.Thing() | Figure():
                return self._shown(shown)

    def _shown(self, shown: Shown) -> str:
        match shown:
            case Figure():
                return self.figure(shown)
            case Field() | form.Thing() if not self.view.to_one(shown.path):
                return self._overlapping_group(shown)
            case Field() | form.Thing() | Aggregate():
                return self.expression(shown)

    def _overlapping_group(self, group: Field | form.Thing) -> str:
        """Name a group that is reached by a to-many path. It takes a noun, not a role chain."""
        said = self.noun(self.view.reach("", group.path), "sg")
        said += self.qualifier(form.Route(group.path))
        if isinstance(group, Field):
            said += f" {self.expression(replace(group, path=()))}"
        return said

    def _per_role(self, question: Listing) -> Summary | None:
        """The listing as a grouped summary, if only that wording shows which role is meant.

        `the number of trips per destination` names the role. `for each place` would not.
        """
        summary = as_summary(self.view, question)
        if summary is None:
            return None
        role = summary.groups[0].path
        route = form.Route(reverse(role))
        is_role = role in self.view.named_paths and self.view.to_one(role) and self.qualifier(route)
        # A chain of roles, as in `per plant bed`, may not be one of the known routes. Then only the
        # grouped wording can be parsed.
        return summary if is_role or route.path not in self.routes.costs else None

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
