"""Notes that say how an answer's figures were worked out, where its paraphrase does not."""

from collections.abc import Iterator
from dataclasses import replace

from nlicore.engine.sublanguage import Sublanguage
from nlicore.meaning import form
from nlicore.meaning.dq import meanings_of
from nlicore.meaning.measures import as_totals


def workings(sublanguage: Sublanguage, question: form.Question) -> Iterator[str]:
    view, message = sublanguage.view, sublanguage.language.message
    label = sublanguage.paraphraser.label
    meanings = meanings_of(view)
    used = list(dict.fromkeys(n.name for n in form.walk(question) if isinstance(n, form.Measured)))
    for name in used:  # which grows by the measures that these use
        entry, figure = view.measures[name], meanings.measures[name]
        inner = (node.name for node in form.walk(figure) if isinstance(node, form.Measured))
        used += [each for each in dict.fromkeys(inner) if each not in used]
        yield message(
            "guessed_measure" if entry.guessed else "measure_means",
            word=label(form.Measured(name)),
            formula=sublanguage.paraphraser.figures(as_totals(entry.entity, figure)),
        )
    if isinstance(question, form.Summary):
        for part in (node for node in form.walk(question.totals) if isinstance(node, form.Totals)):
            for group, own in zip(question.groups, part.by, strict=False):
                if isinstance(own, form.Field) and _is_another_date(own, group):
                    date = label(form.Field(own.attribute))
                    yield message("own_date", figure=label(part), date=date)


def _is_another_date(own: form.Field, group: form.Field | form.Thing) -> bool:
    return isinstance(group, form.Field) and replace(own, path=group.path) != group
