"""Whole questions and the headings of their columns in English."""

from nlicore.domain.model import reverse
from nlicore.languages.en.paraphrase.phrases import EnglishPhrases
from nlicore.languages.en.paraphrase.values import listed, period_name
from nlicore.languages.wording import periods_of_own_dates, sorts_by_first_figure
from nlicore.meaning import form
from nlicore.meaning.builders.questions import as_summary
from nlicore.meaning.form import (
    Aggregate,
    Field,
    Listing,
    Summary,
    Things,
    Totals,
    is_count,
    is_nested,
)

Shown = form.Expression | form.Statistic


class EnglishParaphraser(EnglishPhrases):
    def question(self, question: form.Question) -> str:
        match question:
            case Listing():
                if summary := self._per_role(question):
                    return self.question(summary)
                return self._listing(question) + self._sorting(question.order)
            case Summary():
                return self._summary(question) + self._group_sorting(question)
            case form.Truth(things, exists):
                return f"Are there {'any' if exists else 'no'} {self.nominal(things)}?"
            case form.Share(things, condition):
                return f"Show the {self._share(things, condition)}"
            case form.About(entity):
                topic = f" about {self.noun(entity, 'pl')}" if entity else ""
                return f"What can I ask{topic}?"

    def absence(self, things: Things) -> str:
        return f"There are no {self.nominal(things)}."

    def label(self, shown: form.Expression | form.Statistic | Totals) -> str:
        match shown:
            case Totals(things, figures):
                return self.heading(figures[0], things)
            case Aggregate(route, things, figure):
                if not is_count(figure):
                    return self.heading(figure, things)
                role = reverse(route.path)
                if role in self.view.named_paths and self.qualifier(route).startswith(" whose"):
                    return f"number of {self.nominal(things)} ({self.role(role)})"
                return self._shown(shown)
            case Field() | form.Thing():
                return self.group(shown)
            case _:
                return self._shown(shown)

    def figures(self, totals: Totals) -> str:
        return f"the {self.totals(totals, enclosed=False)}"

    def _shown(self, shown: Shown) -> str:
        if isinstance(shown, form.Statistic):
            return self.figure(shown)
        if isinstance(shown, Field | form.Thing) and not self.view.to_one(shown.path):
            return self.group(shown)
        return self.expression(shown)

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
        groups = " and ".join(map(self.group, question.each))
        followed = (question.order or groups) and is_nested((some.where, some.rank))
        things = self.closed(some) if followed else self.things(some)
        said = listed(list(map(self._shown, columns)), ", the ", " and the ")
        if question.distinct:
            said = listed([self.expression(each, "pl") for each in columns])
            text = f"the different {said} of {things}"
        elif not columns:
            text = things
        elif not any(isinstance(each, Aggregate) for each in form.walk(columns)):
            text = f"the {said} of {things}"
        elif some.rank or groups or some.entity in self.view.values_of:
            text = f"{self.closed(some)} and their {said}"
        else:
            each = self.nominal(some, "sg")
            text = f"the {said} for each {f'({each})' if followed else each}"
        return f"Show {text} for each {groups}" if groups else f"Show {text}"

    def _summary(self, question: Summary) -> str:
        several, first = len(question.totals) > 1, question.totals[0]
        parts = [
            self.totals(each, several or (bool(question.groups) and is_nested(each.things.where)))
            for each in question.totals
        ]
        if isinstance(figure := first.figures[0], form.Proportion) and is_count(figure.of):
            parts = [self._share(first.things, figure.condition)]
        periods = periods_of_own_dates(question, self.routes)
        groups = " and ".join(
            period_name(periods[each]) if each in periods else self.group(each)
            for each in question.groups
        )
        return "Show the " + " and the ".join(parts) + (f" per {groups}" if groups else "")

    def _share(self, things: Things, condition: form.Condition) -> str:
        part = self.restriction(condition, things.entity, "pl")
        simple = not is_nested(condition) and not isinstance(condition, form.And | form.Or)
        return f"percentage of {self.closed(things)} {part if simple else f'({part})'}"

    def _sorting(self, order: tuple[form.Order, ...]) -> str:
        keys = [self._shown(each.by) + " descending" * each.descending for each in order]
        return " sorted by " + " then by ".join(keys) if keys else ""

    def _group_sorting(self, question: Summary) -> str:
        said = ""
        for each in question.order:
            if sorts_by_first_figure(question):
                said += f" in {'descending' if each.descending else 'ascending'} order"
            else:
                said += f" {'then' if said else 'sorted'} by {self._key(each.by)}"
                said += " descending" * each.descending
        return said

    def _key(self, key: Shown) -> str:
        return self.group(key) if isinstance(key, Field | form.Thing) else self._shown(key)
