"""Whole questions, columns and figures in English."""

from nlicore.domain.model import Path
from nlicore.languages.en.phrases import Phrases, listed
from nlicore.languages.verb_uses import is_nested
from nlicore.meaning import form
from nlicore.meaning.form import Aggregate, Field, Figure, Listing, Summary, Thing, Things, Totals


class EnglishSpeaker(Phrases):
    def question(self, question: form.Question) -> str:
        if isinstance(question, Listing):
            return self._listing(question)
        if isinstance(question, Summary):
            return self._summary(question)
        if isinstance(question, form.Truth):
            return (
                f"Are there {'any' if question.exists else 'no'} {self.nominal(question.things)}?"
            )
        if isinstance(question, form.Share):
            whole, part = self.closed(question.things), self.restriction(question.condition, "pl")
            simple = not is_nested(question.condition) and not isinstance(
                question.condition, form.And | form.Or
            )
            return f"Show the percentage of {whole} {part if simple else f'({part})'}"
        topic = f" about {self.noun(question.entity, 'pl')}" if question.entity else ""
        return f"What can I ask{topic}?"

    def absence(self, things: Things) -> str:
        return f"There are no {self.nominal(things)}."

    def label(self, shown: form.Expression | Figure | Totals) -> str:
        if isinstance(shown, Totals):
            return self._count_or_figure(shown.things, shown.figures[0])
        if isinstance(shown, Aggregate):
            return self._count_or_figure(shown.things, shown.figure)
        return self.figure(shown) if isinstance(shown, Figure) else self._group(shown)

    def _count_or_figure(self, things: Things, figure: Figure) -> str:
        return self.figure(figure) if figure.of else f"number of {self.nominal(things)}"

    def _listing(self, question: Listing) -> str:
        some, columns = question.things, question.columns
        figures = any(isinstance(each, Aggregate) for each in columns)
        said = listed([self._column(each, some.entity) for each in columns], ", the ", " and the ")
        groups = " and ".join(map(self._group, question.each))
        followed = bool(question.order or groups)
        things = self.closed(some) if followed and is_nested(some.where) else self.things(some)
        if question.distinct:
            said = listed([self._column(each, some.entity, "pl") for each in columns])
            text = f"Show the different {said} of {things}"
        elif not columns:
            text = f"Show {things}"
        elif not figures:
            text = f"Show the {said} of {things}"
        elif some.rank or some.entity in self.view.values_of:
            text = f"Show {self.closed(some)} and their {said}"
        else:
            text = f"Show the {said} for each {self.nominal(some, 'sg')}"
        if groups:
            text += f" for each {groups}"
        keys = [(self._column(each.by, some.entity), each.descending) for each in question.order]
        return text + _sorting(keys)

    def _column(self, shown: form.Expression | Figure, entity: str, number: str = "sg") -> str:
        assert not isinstance(shown, Figure)
        return self.noun(entity, "sg") if shown == Thing(entity) else self.expression(shown, number)

    def _summary(self, question: Summary) -> str:
        parts = [
            self.totals(each, len(question.totals) > 1 or bool(question.groups))
            for each in question.totals
        ]
        text = "Show the " + " and the ".join(parts)
        if question.groups:
            text += " per " + " and ".join(map(self._group, question.groups))
        keys = [
            (
                self.figure(each.by) if isinstance(each.by, Figure) else self._group(each.by),
                each.descending,
            )
            for each in question.order
        ]
        return text + _sorting(keys)

    def _group(self, group: form.Expression) -> str:
        if isinstance(group, Aggregate) or self.view.to_one(group.path):
            return self.expression(group)
        own = (
            f" {self.expression(Field(group.attribute, period=group.period))}"
            if isinstance(group, Field)
            else ""
        )
        return self._far_group(group.path) + own

    def _far_group(self, path: Path) -> str:
        return self.noun(self.view.ends(path[-1])[1], "sg") + self.tie(form.Route(path))


def _sorting(keys: list[tuple[str, bool]]) -> str:
    said = [key + " descending" * descending for key, descending in keys]
    return " sorted by " + " then by ".join(said) if said else ""
